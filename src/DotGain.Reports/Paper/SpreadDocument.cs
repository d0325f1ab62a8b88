using DotGain.Imaging;
using DotGain.Paper.Measuring;
using static DotGain.Reports.PaperWording;

namespace DotGain.Reports;

/// <summary>Presents the measurement of an edge or a spot.</summary>
public static class SpreadDocument
{
    /// <summary>The measured MTF, and each shape's fit to it.</summary>
    public static ResultDocument ToDocument(this SpreadMeasurement result) => new(
        $"Paper MTF from a projected {(result.IsSpot ? "spot" : "edge")}", Path.GetFileName(result.Name), Conclusion(result), result.Notices,
        page => page
            .Facts(
                ("k", K(result.PowerLaw.K.Value, result.HasScale)),
                ("m", Number(result.PowerLaw.Exponent!.Value.Value)),
                ("Best shape", Name(result.Fits[0].Shape)),
                ("Field to each side", Invariant($"{result.Reach.Millimetres / result.PowerLaw.K.Value:0.0} k")))
            .Figures(() =>
                [Transfer(result), Profile(result), Residuals(result), .. result.Picture is { } picture ? [Photograph(result, picture)] : (Figure[])[]])
            .Heading("Fits to the profile")
            .Table(Fits(result)),
        () => ToJson(result));

    /// <summary>The answer in a sentence.</summary>
    internal static string Conclusion(SpreadMeasurement result) =>
        Invariant($"Light spreads with k = {K(result.PowerLaw.K.Value, result.HasScale)} and m = {result.PowerLaw.Exponent?.Value:0.00}")
        + (result.Mtf50 is { } half ? $"; the measured MTF falls to one half at {Number(half.PerMillimetre)} cycles/{Unit(result.HasScale)}." : ".");

    /// <summary>Each shape's fit, best first.</summary>
    internal static Table Fits(SpreadMeasurement result) => new(
        ["Shape", result.HasScale ? "k (mm)" : "k (pixels)", "95% interval", "m", "95% interval", "Misfit (%)"],
        result.Fits.Select(fit => ImmutableArray.Create<Cell>(
            Name(fit.Shape), Number(fit.K.Value), Interval(fit.K), Number(fit.Exponent?.Value ?? double.NaN), Interval(fit.Exponent),
            Invariant($"{100 * fit.Rms:0.000}"))));

    private static Mark MarkOf(ShapeFit fit) => fit.Shape == MtfShape.PowerLaw ? Mark.Line : Mark.Dashed;

    private static Colour ColourOf(ShapeFit fit) => Colour.Series((int)fit.Shape);

    private static Axis Distance(SpreadMeasurement result) =>
        new($"Distance from the {(result.IsSpot ? "spot" : "edge")} ({(result.HasScale ? "mm" : "pixels")})", result.IsSpot ? 0 : -Span(result), Span(result));

    private static double Span(SpreadMeasurement result) => Math.Min(result.Reach.Millimetres, 1.5 * result.PowerLaw.K.Value);

    private static IEnumerable<(double Distance, double Measured, double Fitted)> Shown(SpreadMeasurement result, ShapeFit fit) =>
        fit.Profile.Where(point => Math.Abs(point.Distance) <= Span(result));

    private static Chart Transfer(SpreadMeasurement result)
    {
        var highest = Math.Max(Math.Min(5 / result.PowerLaw.K.Value, result.Measured[^1].Frequency.PerMillimetre), 1 / result.PowerLaw.K.Value);
        var points = result.Measured.Where(point => point.Frequency.PerMillimetre <= highest).ToArray();
        var measured = new Series("Measured", Mark.Points, Colour.Text, points.Select(point => (point.Frequency.PerMillimetre, point.Value)))
        {
            Errors = points.Select(point => double.IsNaN(point.Uncertainty) ? 0 : point.Uncertainty),
        };
        return MtfChart("MTF", highest, result.HasScale,
            [measured, .. result.Fits.Select(fit => Curve(Name(fit.Shape), MarkOf(fit), ColourOf(fit), fit.Mtf, highest))]) with
        {
            Caption = result.Picture is null ? null : "Bars are 95% intervals, from how the parts of the image differ.",
        };
    }

    private static Chart Profile(SpreadMeasurement result)
    {
        double Plotted(double value) => result.IsSpot ? Math.Log10(value) : value;
        return new("Profile", Distance(result), new(result.IsSpot ? "log10 of the light, from its peak" : "Light, from dark side to lit side"),
        [
            new("Measured", Mark.Points, Colour.Muted, Shown(result, result.PowerLaw).Select(point => (point.Distance, Plotted(point.Measured)))),
            new("Power law", Mark.Line, Colour.Series(0), Shown(result, result.PowerLaw).Select(point => (point.Distance, Plotted(point.Fitted)))),
        ]);
    }

    private static Chart Residuals(SpreadMeasurement result)
    {
        var core = result.IsSpot ? 4 * result.Step : 0;
        var lines = result.Fits.Reverse().Select(fit => new Series(Name(fit.Shape), Mark.Line, ColourOf(fit), Shown(result, fit)
            .Where(point => Math.Abs(point.Distance) >= core).Select(point => (point.Distance, 100 * (point.Measured - point.Fitted)))));
        var axis = new Axis("Measured less fitted (% of the height)");
        return new("What each shape leaves over", Distance(result), result.IsSpot ? axis with { Min = -5, Max = 5 } : axis, [.. lines])
        {
            Caption = "The right shape leaves only noise." + (result.IsSpot ? " The core, which shows the beam more than the paper, is left out." : ""),
        };
    }

    private static Picture Photograph(SpreadMeasurement result, Thumbnail small)
    {
        var levels = small.Levels();
        var (black, white) = (levels.Quantile(0.02), levels.Quantile(result.IsSpot ? 1 : 0.99));
        bool IsMarked(double x, double y) => Math.Abs(result.Centre is { } centre
            ? double.Hypot(x - centre.X, y - centre.Y) - (result.PowerLaw.K.Value / result.Step)
            : result.Path!.DistanceOfPixel(x, y)) < 0.7 * small.Block;
        return new("The image", small.Plane.Width, small.Plane.Height, (x, y) =>
            IsMarked(small.ToPixels(x), small.ToPixels(y)) ? Colour.Series(1)
            : (small.Plane[x, y] - black) / (white - black) is > 0 and var light ? Colour.Grey(result.IsSpot ? Math.Sqrt(light) : light) : default)
        {
            Caption = result.IsSpot ? "Brightened to show the halo. The circle has radius k." : "The line is the edge as it was followed.",
        };
    }

    private static JsonObject ToJson(SpreadMeasurement result)
    {
        JsonObject Fit(JsonObject json, ShapeFit fit) => PaperJson.WithExponent(PaperJson.WithK(json, "k", fit.K, result.HasScale), fit.Exponent);
        var (document, pixel) = (Fit([], result.PowerLaw), result.PixelSize.Millimetres);
        document["kPixels"] = result.PowerLaw.K.Value / pixel;
        document["pixelSize"] = result.HasScale ? pixel : null;
        document["mtf50"] = result.HasScale ? result.Mtf50?.PerMillimetre : null;
        document["mtf50CyclesPerPixel"] = result.Mtf50?.PerMillimetre * pixel;
        document["channel"] = result.Channel?.ToString().ToLowerInvariant() ?? (result.Angle is not null || result.IsSpot ? "grey" : null);
        document["angle"] = result.Angle;
        document["fits"] = Json.Array(result.Fits, fit => Fit(new() { ["shape"] = Json.Word(fit.Shape), ["rms"] = fit.Rms }, fit));
        document["frequencyUnit"] = result.HasScale ? "cycles/mm" : "cycles/pixel";
        document["mtf"] = Json.Array(result.Measured, point => new JsonObject
        {
            ["frequency"] = point.Frequency.PerMillimetre,
            ["value"] = point.Value,
            ["uncertainty"] = point.Uncertainty,
            ["cyclesPerPixel"] = point.Frequency.PerMillimetre * pixel,
        });
        return document;
    }
}
