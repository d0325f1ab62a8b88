using DotGain.Paper.Measuring;
using static DotGain.Reports.PaperWording;

namespace DotGain.Reports;

/// <summary>Presents a measurement with line screens.</summary>
public static class LineScreenDocument
{
    /// <summary>The fits of k, and the readings behind them.</summary>
    public static ResultDocument ToDocument(this LineScreenMeasurement result) => new(
        "Paper MTF from line screens", Invariant($"{result.Readings.Length} readings"), Conclusion(result), result.Notices, page => page
            .Facts(("k at m = 1.7", K(result.Usual.K.Value, result.HasScale)), ("Fitted m", Number(result.Free?.Mtf.Exponent ?? double.NaN)),
                ("Bare paper", Percent(result.Usual.BareReflectance)))
            .Figures(() => Plots(result))
            .Heading("Fits").Table(Fits(result))
            .Heading("Readings").Table(Readings(result)),
        () => ToJson(result));

    /// <summary>The answer in a sentence or two.</summary>
    internal static string Conclusion(LineScreenMeasurement result)
    {
        string KOf(LineFit fit) => K(fit.K.Value, result.HasScale);
        var free = result.Free is { } both ? Invariant($"; fitted together, k = {KOf(both)} and m = {both.Mtf.Exponent:0.00}") : "";
        var directions = result.Directions is not { } pair ? "" : $" The machine direction ({KOf(pair.Machine)}) and the cross direction ({KOf(pair.Cross)}) "
            + pair.Differ switch
            {
                true => "really differ.",
                false => "differ by no more than the method can tell.",
                null => "have too few readings to tell whether they differ.",
            };
        return $"Light spreads with k = {KOf(result.Usual)} at m = 1.7{free}.{directions}";
    }

    /// <summary>The screens, with the contrast transfer measured and fitted.</summary>
    internal static Table Readings(LineScreenMeasurement result) => new(
        [result.HasScale ? "Ruling (lpi)" : "Period (pixels)", "Direction", "F", "Rp", "CTF", "Fitted CTF", "From"],
        result.Readings.Select(reading => ImmutableArray.Create<Cell>(
            Invariant($"{(result.HasScale ? reading.Ruling.PerInch : reading.Ruling.Period.Millimetres):0.0}"),
            reading.Direction?.ToString() ?? (reading.Angle is { } angle ? Invariant($"{angle:0.0}°") : None),
            Percent(reading.Area),
            Percent(reading.PaperReflectance),
            Invariant($"{result.Usual.Ctf(reading):0.000}"),
            Invariant($"{result.Usual.Ctf(reading.Ruling, reading.Area):0.000}"),
            Path.GetFileName(reading.Name))));

    /// <summary>The fits.</summary>
    internal static Table Fits(LineScreenMeasurement result) => new(
        ["Fit", result.HasScale ? "k (mm)" : "k (pixels)", "95% interval", "m", "95% interval", "Misfit in Rp (%)"],
        Named(result).Select(row => ImmutableArray.Create<Cell>(
            row.Name, Number(row.Fit.K.Value), Interval(row.Fit.K), Number(row.Fit.Mtf.Exponent), Interval(row.Fit.Exponent),
            Invariant($"{100 * row.Fit.Rms:0.00}"))));

    private static Figure[] Plots(LineScreenMeasurement result)
    {
        var (highest, area) = (1.15 * result.Readings[^1].Ruling.PerMillimetre, result.Readings.Average(reading => reading.Area));
        var points = result.Readings.GroupBy(reading => reading.Direction).Select(set => new Series(
            set.Key is null ? "Measured" : $"Measured, {set.Key.Value.ToString().ToLowerInvariant()} direction",
            set.Key == PaperDirection.Cross ? Mark.Rings : Mark.Points,
            Colour.Text,
            set.Select(reading => (reading.Ruling.PerMillimetre, result.Usual.Ctf(reading)))));
        var curves = Named(result).Select((row, i) =>
            Series.Curve(row.Name, i == 0 ? Mark.Line : Mark.Dashed, Colour.Series(i), 0, highest, f => row.Fit.Ctf(Frequency.FromPerMillimetre(f), area)));
        var mtfs = Named(result).Select((row, i) => Curve(row.Name, i == 0 ? Mark.Line : Mark.Dashed, Colour.Series(i), row.Fit.Mtf, highest));
        return
        [
            MtfChart("Contrast transfer (CTF)", highest, result.HasScale, [.. curves, .. points]) with
            {
                Caption = $"The paper between the lines is as bright as bare paper at 1, and fully shaded by them at 0. Curves are for F = {Percent(area)}.",
            },
            MtfChart("MTF", highest, result.HasScale, [.. mtfs]),
        ];
    }

    private static IEnumerable<(string Name, LineFit Fit)> Named(LineScreenMeasurement result)
    {
        (string Name, LineFit? Fit)[] all =
        [
            ("k at m = 1.7", result.Usual), ("k and m", result.Free),
            ("Machine direction", result.Directions?.Machine), ("Cross direction", result.Directions?.Cross),
        ];
        return all.Where(row => row.Fit is not null).Select(row => (row.Name, row.Fit!));
    }

    private static JsonObject ToJson(LineScreenMeasurement result)
    {
        JsonObject K(JsonObject json, string key, LineFit? fit) => PaperJson.WithK(json, key, fit?.K, result.HasScale);
        var document = PaperJson.WithExponent(K(K([], "k", result.Usual), "freeK", result.Free), result.Free?.Exponent);
        document["bareReflectance"] = result.Usual.BareReflectance;
        document["rms"] = result.Usual.Rms;
        document["directions"] = result.Directions is { } pair ? K(K(new() { ["differ"] = pair.Differ }, "machineK", pair.Machine), "crossK", pair.Cross) : null;
        document["screens"] = Json.Array(result.Readings, reading => new JsonObject
        {
            ["file"] = reading.Name,
            ["ruling"] = result.HasScale ? reading.Ruling.PerMillimetre : null,
            ["pitchPixels"] = result.HasScale ? null : reading.Ruling.Period.Millimetres,
            ["angle"] = reading.Angle,
            ["direction"] = reading.Direction?.ToString().ToLowerInvariant(),
            ["area"] = reading.Area,
            ["paperReflectance"] = reading.PaperReflectance,
            ["ctf"] = result.Usual.Ctf(reading),
            ["fittedCtf"] = result.Usual.Ctf(reading.Ruling, reading.Area),
        });
        return document;
    }
}
