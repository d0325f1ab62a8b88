using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Prediction;

/// <summary>What a reader of a prediction should be told besides its numbers.</summary>
internal static class PredictionRemarks
{
    // Each is ten times or more past anything printed, which is what a length in the wrong unit gives.
    private const double CoarsestLpi = 10;
    private const double FinestLpi = 1000;
    private const double LargestDotMillimetres = 1;
    private const double LargestPaperK = 10;
    private const double LargestEdgeK = 0.5;

    // In reflectance: about how well a reading repeats.
    private const double VisibleDip = 0.002;

    private const double NoArea = 1e-6;

    public static IEnumerable<Notice> Warnings(TonePrediction prediction) =>
        [.. prediction.Setup.Ink.Doubts, .. Units(prediction.Setup), .. LostTones(prediction), .. BeyondEnds(prediction)];

    public static IEnumerable<Notice> Assumptions(TonePrediction prediction)
    {
        var setup = prediction.Setup;
        yield return (setup.Ladder is var (optics, ink)
            ? Notice.Assumption(
                "optics-from-ladder",
                $"The paper, the ink and the press are as they were for the ladder of {optics.Source}, where every edge moved by {setup.Spread}. "
                + $"Ranges are over what its fit allows, and wider by the {ToneWords.Points(ink.HeldOutFor(setup.Screen))} points "
                + "to which it predicted its own rungs.")
            : setup.Spread == Length.Zero
            ? Notice.Assumption(
                "no-spread",
                "The dots print at their size on the plate, so this is optical gain alone. A press adds physical gain: give its spread to include it.")
            : Notice.Assumption(
                "spread-given",
                $"Every edge of the ink moves by {setup.Spread}, and the ink stays as dense as the solid. w, v, n and the effect are those of the light alone."))
            .About(setup.Ladder is null ? "spread" : "optics");

        var print = setup.Ink.Print;
        if (print.SolidOverBlack > 0)
        {
            yield return print.Scattering(setup.Ink.Name ?? "The ink");
        }

        var change = 100 * (prediction.MidtoneToneUnderOtherSurface - prediction.Midtone.ToneValue) * Math.Sign(print.Paper - print.Solid);
        if (setup.Ladder is null)
        {
            yield return setup.Surface.Assumption(Invariant(
                $"the midtone of {setup.Screen} on {setup.Paper.Name} would print {Math.Abs(change):0.0} points {(change < 0 ? "lighter" : "darker")}"));
        }

        if (setup.Surface is { Reflects: false, Soak: > 0 })
        {
            yield return Notice.Warning("soak-without-surface", "The soak changes nothing at an index of 1.").About("ink-index", "1.5");
        }

        yield return setup.SoftEdge != Length.Zero
            ? Notice.Assumption(
                "ink-thins-out",
                $"The ink thins out over {setup.SoftEdge} at each edge. Printed areas and pictures are of its outline at half thickness. "
                + "The physical gain is that outline's, so the optical gain includes the thin ink, which a ladder counts as ink.")
            : setup.EdgeK == Length.Zero
            ? Notice.Assumption("sharp-edges", "The dots have sharp edges.").About("edge-k")
            : Notice.Assumption("soft-edges", $"The dots' edges are blurred with k = {setup.EdgeK}.").About("edge-k");
        if (setup.Ink.Band is { } band)
        {
            yield return Notice.Assumption(
                "broad-band", $"Tone values are {setup.Ink.Basis}. Single reflectances and n are for {band}, a band so broad that n can pass 2.");
            yield return Notice.Assumption("no-fluorescence", "The paper spreads all wavelengths alike, and does not fluoresce.");
        }

        if (setup.Ink.HasAssumedSpectra)
        {
            yield return Notice.Assumption(
                "smooth-spectra",
                "The paper and the solid have no spectra, so smooth ones of their colours are assumed. That can move the gain by about half a point.");
        }

        if (!ScreenKind.All.Contains(setup.Screen.Kind) && setup.Screen.Kind.OnlyArea is null)
        {
            yield return Notice.Assumption(
                "threshold-array", $"{setup.Screen.Kind} is a threshold array, whose lightest pixels take ink first. If yours counts the other way, invert it.");
        }

        if (setup.Screen.Kind.OnlyArea is { } area)
        {
            yield return Notice.Assumption(
                "one-tile", Invariant($"{setup.Screen.Kind} is a 1-bit tile with dark pixels as ink, so every figure is for its one area, {100 * area:0.##}%."));
        }
    }

    private static IEnumerable<Notice> BeyondEnds(TonePrediction prediction)
    {
        var print = prediction.Setup.Ink.Print;
        if (print.SolidOverBlack > 0 && prediction.Points.Any(tint => tint.Reflectance.Mean < Math.Min(print.Paper, print.Solid) - VisibleDip))
        {
            yield return Notice.Warning(
                "tints-darker-than-ends",
                "The dots' shadows make some tints darker than both the ground and the solid. Go by reflectance: tone values leave 0 to 100%.");
        }
    }

    private static IEnumerable<Notice> Units(PrintSetup setup)
    {
        static Notice Doubt(string setting, string text) => Notice.Warning("unlikely-unit", text).About(setting);

        if (setup.Screen.Kind.HasRuling && setup.Screen.Ruling.PerInch is < CoarsestLpi or > FinestLpi)
        {
            yield return Doubt("ruling", $"{setup.Screen.Ruling} is far from the rulings that are printed. For a unit other than lpi, write 60lpcm or 2.4cpmm.");
        }

        if (setup.Screen.DotSize is { Millimetres: > LargestDotMillimetres } dot)
        {
            yield return Doubt("dot-size", $"Dots of {dot} are far larger than those that are printed. For micrometres, write 20um.");
        }

        if (setup.Paper.Mtf.K.Millimetres > LargestPaperK)
        {
            yield return Doubt("paper-k", $"A k of {setup.Paper.Mtf.K} is far beyond any paper's. For micrometres, write 250um.");
        }

        if (setup.EdgeK.Millimetres > LargestEdgeK)
        {
            yield return Doubt("edge-k", $"An edge with k = {setup.EdgeK} is softer than most papers' spread of light. For micrometres, write 50um.");
        }
    }

    private static IEnumerable<Notice> LostTones(TonePrediction prediction)
    {
        var setup = prediction.Setup;
        var tints = prediction.Points.Where(tint => tint.NominalArea is > 0 and < 1).OrderBy(tint => tint.NominalArea).ToList();
        var spreading = $"With a spread of {setup.Spread}, {setup.Screen}";
        if (setup.Spread.Millimetres > 0 && tints.Find(tint => tint.PrintedArea > 1 - NoArea) is { } filled)
        {
            yield return Notice.Warning("fills-in", Invariant($"{spreading} fills in: tints from {100 * filled.NominalArea:0.#}% up print as the solid."));
        }

        if (setup.Spread.Millimetres < 0 && tints.FindLast(tint => tint.PrintedArea < NoArea) is { } lost)
        {
            yield return Notice.Warning(
                "highlights-lost", Invariant($"{spreading} loses its highlights: tints up to {100 * lost.NominalArea:0.#}% do not print."));
        }
    }
}
