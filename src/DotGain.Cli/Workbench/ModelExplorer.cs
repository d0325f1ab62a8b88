using DotGain.Cli.Frame;
using DotGain.Formats.Measurements;
using DotGain.Prediction;
using DotGain.Reports;
using DotGain.Tone;
using Microsoft.AspNetCore.Http;

namespace DotGain.Cli.Workbench;

/// <summary>Answers the sliders of an empirical model: its curves, and how far they are from the user's points.</summary>
internal sealed class ModelExplorer(Workspace workspace)
{
    private const int Steps = 100;

    // A fit takes n up to 1000, but nearly all of the change in the curve lies below this.
    private const double LongestSlider = 10;

    // Every drag needs the same file's fits.
    private Analysed? last;

    public JsonObject Answer(IQueryCollection query)
    {
        double? Number(string key) => Quantity.Fraction.Parse(query[key].ToString());
        var name = ToneModels.Empirical.FirstOrDefault(known => known == query["model"])
            ?? throw DotGainException.Of("no-such-model", "There is no such empirical model.");
        var result = query["file"].ToString() is [_, ..] id ? Analyse(id) : null;
        InkTone[] inks = [.. result?.Inks.Where(ink => !ink.Models.IsEmpty) ?? []];
        var ink = result is null ? null : inks.ElementAtOrDefault((int)(Number("ink") ?? 0)) ?? throw DotGainException.Of(
            "no-models", "The models need the reflectances of a transparent ink, and this file has none.");

        var setup = new ModelSetup { Ink = ink?.Ramp.Print ?? new(Number("paper") ?? 1, Math.Pow(10, -Number("density") ?? -1.4)) };
        var parameters = ModelComparison.ParametersOf(name, setup);

        // The range of Nonaka's k moves with the solid, and a slider then stops at its new end.
        var values =
            parameters.Select(range => (range.Key, Value: Math.Clamp(Number(range.Key) ?? range.Usual, range.Least, range.Most))).ToList();
        var curve = ModelComparison.Of([name], setup with { Values = [.. values] }).Curves.Single();
        var best = ink?.Models.FirstOrDefault(model => model.Name == name);
        var miss = ink is null ? default((double Mean, double? Parts)?) : curve.Miss(ink.Ramp);

        var answer = Columns(curve, ink?.Ramp);
        answer["model"] = name;
        answer["models"] = Json.Array(ToneModels.Empirical);
        answer["inks"] = Json.Array(inks.Select(other => other.Name));
        answer["parameters"] = Json.Array(parameters.Zip(values), pair => Slider(pair.First, pair.Second.Value));
        answer["best"] =
            best is null ? null : Json.Object(best.Parameters, fitted => fitted.Key, fitted => Math.Round(fitted.Estimate.Value, 3));
        answer["midtone"] = curve.At(0.5).Reflectance;
        answer["midtoneTvi"] = curve.At(0.5).Tvi;
        answer["rms"] = miss?.Mean;
        answer["rmsOfParts"] = miss?.Parts;
        answer["notes"] = Json.Array(Notes(result, ink).Select(workspace.WithoutPaths));
        answer["command"] = Form.Show(Words(curve).Select(word => (Word)word));
        return answer;
    }

    private static JsonObject Slider(ModelParameter parameter, double value) => new()
    {
        ["key"] = parameter.Key,
        ["meaning"] = parameter.Meaning,
        ["least"] = parameter.Least,
        ["most"] = Math.Min(parameter.Most, LongestSlider),
        ["value"] = value,
    };

    /// <summary>The plots share one list of areas, so it holds the measured ones too.</summary>
    private static JsonObject Columns(ModelCurve curve, Ramp? ramp)
    {
        var measured = (ramp?.Steps ?? []).Select(step =>
            (Area: ramp!.HasPrintedAreas ? step.PrintedArea ?? step.NominalArea : step.NominalArea, Step: (RampStep?)step));
        var rows = Enumerable.Range(0, Steps + 1).Select(i => (Area: (double)i / Steps, Step: (RampStep?)null)).Concat(measured)
            .OrderBy(row => row.Area).Select(row => (Tint: curve.At(row.Area), row.Step)).ToList();
        JsonArray Column(Func<ModelTint, RampStep?, double?> value) => Json.Array(rows, row => value(row.Tint, row.Step));
        var linear = new MurrayDaviesModel(curve.Print);
        return new()
        {
            ["area"] = Column((tint, _) => tint.Area),
            ["murrayDavies"] = Column((tint, _) => linear.Reflectance(tint.Area)),
            ["reflectance"] = Column((tint, _) => tint.Reflectance),
            ["inkReflectance"] = Column((tint, _) => tint.InkReflectance),
            ["paperReflectance"] = Column((tint, _) => tint.PaperReflectance),
            ["lost"] = Column((tint, _) => curve.Correction(tint.Area)),
            ["measured"] = Column((_, step) => step?.Reflectance),
            ["measuredInk"] = Column((_, step) => step?.InkReflectance),
            ["measuredPaper"] = Column((_, step) => step?.PaperReflectance),
            ["measuredLost"] = Column((tint, step) => linear.Reflectance(tint.Area) - step?.Reflectance),
        };
    }

    private static IEnumerable<string> Notes(ToneResult? result, InkTone? ink) => result is null || ink is null
        ? ["Choose a table of F and R, with Ri and Rp if you have them, to see the model over your own points."]
        :
        [
            .. result.Warnings,
            ink.Ramp.HasPrintedAreas
                ? "The points are at their measured dot areas."
                : "The points are at their nominal areas, so a parameter that fits them also holds any growth of the dots.",
            $"Reflectance here is {ink.Ramp.Band}.",
            .. ink.Notes,
        ];

    private static IEnumerable<string> Words(ModelCurve curve) =>
    [
        "predict", "--model", curve.Name,
        .. curve.Values.SelectMany(value => new[] { "--set", Invariant($"{value.Key}={value.Value:0.######}") }),
        "--paper-reflectance", Invariant($"{curve.Print.Paper:0.######}"),
        "--solid-reflectance", Invariant($"{curve.Print.Solid:0.######}"),
        "--report", "model.html",
    ];

    private ToneResult Analyse(string id)
    {
        var upload = workspace.FindUpload(id) ?? throw Workspace.Gone;
        try
        {
            var known = last is { } earlier && earlier.Id == id ? earlier : new(id, ToneAnalysis.Run(MeasurementFile.Read(upload.Path)));
            last = known;
            return known.Result;
        }
        catch (DotGainException error)
        {
            throw DotGainException.Of(error.Notice.Code, workspace.WithoutPaths(error.Message), error);
        }
    }

    private sealed record Analysed(string Id, ToneResult Result);
}
