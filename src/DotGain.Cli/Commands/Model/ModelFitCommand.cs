using System.CommandLine;
using System.Text.Json.Nodes;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Model;

internal sealed class ModelFitCommand : DotGainCommand
{
    private const int MostOverprints = 11;

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Measured patches of 1 to 8 inks, or of an RGB printer. Several files are sheets of one run.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly OutputOption output = new("--out", "MODEL.json", "Save the model.");
    private readonly Option<bool> compare = new("--compare") { Description = "Also rank every kind on these patches." };
    private readonly Option<bool> pairTerms = new("--pair-terms") { Description = "Give pollak-corrected a term for each measured overprint of two inks." };
    private readonly SurfaceOptions surface = new();
    private readonly ViewingOptions viewing = new();
    private readonly MeasurementOptions measurements = new();
    private readonly Option<PrinterModelKind?> kind;

    public ModelFitCommand()
        : base("fit", "Fit a printer model to measured patches, and say how well it predicts others.", "dotgain model fit chart.ti3 --out model.json")
    {
        var kinds = Quantity.Choice([.. Enum.GetValues<PrinterModelKind>().Select(value => (value.Name(), value))]);
        kind = (kinds with { HelpName = "KIND" }).Option("--kind", $"The model: {kinds.Expected}. Default: auto, the most accurate.");
        Add(files);
        Add(output);
        Add(kind);
        Add(pairTerms);
        surface.AddTo(this);
        Add(compare);
        viewing.AddTo(this);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var run = PressRun.Of(call.Value(files).Select(name => measurements.ReadPress(call, name).Patches));
        var options = new PrinterFitOptions
        {
            Kind = call.Value(kind) ?? PrinterModelKind.Auto,
            PairTerms = call.Value(pairTerms),
            Surface = surface.Read(call),
            Compare = call.Value(compare),
            Condition = viewing.Read(call, PrinterFit.DefaultCondition(run.Pooled)),
        };
        var fit = call.WithProgress("Fitting", progress => PrinterFit.OfRun(run, options, progress, call.Cancellation));
        var path = call.Value(output);
        if (path is not null)
        {
            PrinterModelFile.Write(path, fit.Model);
        }

        return new() { Notices = fit.Notices, Text = text => ToText(text, fit, path), Json = () => ToJson(fit), Report = () => ModelReport.Page(fit) };
    }

    private static void ToText(TextOutput text, PrinterFit fit, string? path)
    {
        var model = fit.Model;
        if (model.Kind is PrinterModelKind.Pollak or PrinterModelKind.PollakCorrected || fit.Ranking.Length > 0)
        {
            WriteOverprints(text, fit);
        }

        if (model.Parameters.Length > 0)
        {
            text.Table(ModelTables.Parameters(model));
        }

        if (fit.Misread.Length > 0)
        {
            text.Line("Left out as misread:");
            text.Table(ModelTables.Errors(fit.Misread, model.Device));
        }

        if (model.CrossValidated is { } errors)
        {
            text.Table(fit.Ranking.Length > 0 ? ModelTables.Ranking(fit) : ModelTables.Summary("Cross-validated", errors));
        }

        text.Notes(fit.LeftOut.IsEmpty ? fit.Notices : fit.Notices.Add(Notice.Note("cross-validation", ModelReport.Method(fit))));
        text.Line(ModelReport.Conclusion(fit));
        var contents = model.Wavelengths is null ? "colours" : "spectra and colours";
        text.Line(path is null ? "Add --out model.json to save it." : $"Wrote {path}, with {contents} for {model.Condition}.");
    }

    private static void WriteOverprints(TextOutput text, PrinterFit fit)
    {
        if (fit.Overprints.Length > 0)
        {
            text.Line(ModelReport.OverprintNote + (fit.Overprints.Length > MostOverprints ? " These depart most; --report lists all." : ""));
            var shown = fit.Overprints.Length > MostOverprints
                ? fit.Overprints.OrderByDescending(overprint => overprint.DeltaE00).Take(MostOverprints)
                : fit.Overprints;
            text.Table(ModelTables.Overprints(shown));
        }
    }

    private static JsonObject ToJson(PrinterFit fit) => new()
    {
        ["kind"] = fit.Model.Kind.Name(),
        ["channels"] = Json.Array(fit.Model.Device.Channels),
        ["condition"] = fit.Model.Condition.ToString(),
        ["measurementCondition"] = fit.Model.Mode?.ToString(),
        ["spectral"] = fit.Model.Wavelengths is not null,
        ["patches"] = fit.Measurements.Patches.Length,
        ["crossValidated"] = ModelJson.Errors(fit.Model.CrossValidated),
        ["leaveOneOut"] = ModelJson.Errors(fit.LeaveOneOut),
        ["run"] = fit.Run is { } run ? new JsonObject { ["sheets"] = run.Sheets, ["scatter"] = run.Scatter, ["modelError"] = run.ModelError } : null,
        ["inferredSolids"] = Json.Array(fit.Model.InferredSolids),
        ["misread"] = ModelJson.Patches(fit.Model.Device, fit.Misread),
        ["parameters"] = Json.Array(fit.Model.Parameters, parameter => new JsonObject { ["name"] = parameter.Name, ["value"] = parameter.Value }),
        ["overprints"] = Json.Array(fit.Overprints, overprint => new JsonObject
        {
            ["name"] = overprint.Name,
            ["measured"] = ModelJson.Lab(overprint.Measured),
            ["product"] = ModelJson.Lab(overprint.Product),
            ["deltaE00"] = overprint.DeltaE00,
            ["summedDensity"] = overprint.SummedDensity,
            ["density"] = overprint.Density,
            ["trap"] = overprint.Trap,
        }),
        ["ranking"] = Json.Array(fit.Ranking, score => new JsonObject
        {
            ["kind"] = score.Kind.Name(),
            ["pairTerms"] = score.PairTerms,
            ["crossValidated"] = ModelJson.Errors(score.CrossValidated),
        }),
    };
}
