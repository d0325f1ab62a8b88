using System.Globalization;
using DotGain.Prediction;

namespace DotGain.Reports;

/// <summary>Predictions in tables and sentences, for a terminal or a page.</summary>
internal static class PredictionWording
{
    private const int MostRows = 30;

    /// <summary>One prediction's tints. A whole scale is thinned to the usual steps.</summary>
    public static Table Tints(TonePrediction prediction)
    {
        var spreads = prediction.Setup.Spread != Length.Zero;
        ImmutableArray<Cell> printed = spreads ? ["Printed %"] : [];
        ImmutableArray<Cell> colour = prediction.Midtone.Lab is null ? [] : ["L*", "a*", "b*"];
        ImmutableArray<Cell> range = prediction.ToneRange(prediction.Midtone) is null ? [] : ["TVI from", "to"];
        return new(["Area %", .. printed, "R %", "Ri %", "Rp %", "Pi", "Pp", "TVI", .. range, .. colour], Shown(prediction).Select(tint => (ImmutableArray<Cell>)
        [
            new Cell(Area(tint)) { Swatches = tint.Swatch is { } swatch ? [Colour.Of(swatch)] : [] },
            .. printed.Select(_ => (Cell)Percent(tint.PrintedArea)),
            Percent(tint.Reflectance.Mean),
            tint.PrintedArea > 0 ? Percent(tint.Reflectance.Ink) : "–",
            tint.PrintedArea < 1 ? Percent(tint.Reflectance.Paper) : "–",
            tint.PrintedArea > 0 ? Fixed(tint.InkProbability, 3) : "–",
            tint.PrintedArea < 1 ? Fixed(tint.PaperProbability, 3) : "–",
            Percent(tint.Tvi),
            .. prediction.ToneRange(tint) is var (low, high)
                ? [Percent(low - tint.NominalArea), Percent(high - tint.NominalArea)]
                : Array.Empty<Cell>(),
            .. tint.Lab is { } lab ? [Fixed(lab.L, 1), Fixed(lab.A, 1), Fixed(lab.B, 1)] : Array.Empty<Cell>(),
        ]));
    }

    /// <summary>The midtone of each prediction, and its constants.</summary>
    public static Table Midtones(IReadOnlyList<TonePrediction> predictions) => new(
        ["Setup", "Area %", "TVI", "Physical", "Optical", "Per µm of spread", "w", "v", "n", "Effect %", "A"],
        predictions.Select(prediction => (ImmutableArray<Cell>)
        [
            Label(prediction, predictions),
            Area(prediction.Midtone),
            Percent(prediction.Midtone.Tvi) + Doubt(prediction, less: prediction.Midtone.NominalArea),
            Percent(prediction.Midtone.PhysicalGain),
            Percent(prediction.Midtone.OpticalGain),
            Percent(prediction.TviPerMicrometre()),
            .. Constants(prediction).Select(constant => (Cell)constant.Value.TrimEnd('%')),
        ]));

    /// <summary>The TVI of each prediction over the scale, a row each.</summary>
    public static Table Gains(IReadOnlyList<TonePrediction> predictions)
    {
        var shown = Shown(predictions.MaxBy(prediction => prediction.Points.Length)!).ToArray();

        // Paper and solid gain nothing, and their columns would push a whole scale past a terminal's width.
        var columns = shown.Length > 10 ? Array.FindAll(shown, tint => tint.NominalArea is > 0 and < 1) : shown;
        Cell Tvi(TonePrediction prediction, double area) => prediction.Points.FirstOrDefault(tint => tint.NominalArea == area) is { } tint ? Percent(tint.Tvi) : "–";
        return new(
            ["TVI at", .. columns.Select(tint => (Cell)$"{Area(tint)}%")],
            predictions.Select(prediction => (ImmutableArray<Cell>)[Label(prediction, predictions), .. columns.Select(tint => Tvi(prediction, tint.NominalArea))]));
    }

    /// <summary>w, v, n, the size of the effect and A, each with its name.</summary>
    public static ImmutableArray<(string Label, string Value)> Constants(TonePrediction prediction) =>
    [
        ("w", Fixed(prediction.W, 3)),
        ("v", Fixed(prediction.V, 3)),
        ("n", Fixed(prediction.N, 2)),
        ("Yule–Nielsen effect", Fixed(100 * prediction.Effect, 0) + "%"),
        ("screen constant A", Fixed(prediction.Setup.Screen.Kind.Constant, 3)),
    ];

    /// <summary>What happens to the midtone, in a sentence or two.</summary>
    public static string Conclusion(IReadOnlyList<TonePrediction> predictions) => predictions switch
    {
        [var one] => Gain(one),

        // 1-bit tiles of different areas have no tint in common to compare.
        _ when predictions.DistinctBy(prediction => prediction.Midtone.NominalArea).Count() > 1 => string.Join(' ', predictions.Select(Gain)),
        [var from, var to] => Change(from, to) + SpreadLeftOut(from, to),
        _ => Range(predictions),
    };

    internal static string Describe(TonePrediction prediction) => $"{prediction.Setup.Screen} on {prediction.Setup.Paper.Name}";

    /// <summary>What sets one prediction apart from the others.</summary>
    internal static string Label(TonePrediction prediction, IReadOnlyList<TonePrediction> all) =>
        all.All(other => other.Setup.Paper == prediction.Setup.Paper) ? prediction.Setup.Screen.ToString()
        : all.All(other => other.Setup.Screen == prediction.Setup.Screen) ? prediction.Setup.Paper.Name
        : Describe(prediction);

    internal static string Percent(double fraction) => Fixed(100 * fraction, 1);

    internal static string Area(PredictedTint tint) => Invariant($"{100 * tint.NominalArea:0.##}");

    private static string Gain(TonePrediction prediction)
    {
        var tint = prediction.Midtone;
        var cause = prediction.Setup.Spread == Length.Zero ? "all of it optical" : $"{Percent(tint.PhysicalGain)} physical and {Percent(tint.OpticalGain)} optical";
        return $"With {Describe(prediction)}, a {Area(tint)}% tint looks like {Percent(tint.ToneValue)}%{Doubt(prediction)}: "
            + $"a gain of {Percent(tint.Tvi)} points, {cause}.";
    }

    /// <summary>The range of the midtone's tone value, in brackets, where a ladder gives one.</summary>
    private static string Doubt(TonePrediction prediction, double less = 0) =>
        prediction.ToneRange(prediction.Midtone) is var (low, high) ? $" ({Percent(low - less)} to {Percent(high - less)})" : "";

    private static string Change(TonePrediction from, TonePrediction to)
    {
        var change = to.Midtone.Tvi - from.Midtone.Tvi;
        var going = $"Going from {Label(from, [from, to])} to {Label(to, [from, to])}";
        var looks = $"a {Area(to.Midtone)}% tint looks like {Percent(to.Midtone.ToneValue)}%{Doubt(to)}";
        return Math.Abs(change) < 5e-4
            ? $"{going} leaves the midtones as they are: {looks}."
            : $"{going} {(change > 0 ? "darkens" : "lightens")} the midtones by {Percent(Math.Abs(change))} points: "
                + $"{looks} instead of {Percent(from.Midtone.ToneValue)}%.";
    }

    /// <summary>On a press screens differ mostly by physical gain, so a comparison without spread must not pass for the whole answer.</summary>
    private static string SpreadLeftOut(TonePrediction from, TonePrediction to) => from.Setup.Spread != Length.Zero || from.Setup.Screen == to.Setup.Screen
        ? ""
        : $" That is from light alone: each µm of ink spread adds about "
            + $"{Percent(from.TviPerMicrometre())} points to the first and {Percent(to.TviPerMicrometre())} to the second.";

    private static string Range(IReadOnlyList<TonePrediction> predictions)
    {
        var (least, most) = (predictions.MinBy(prediction => prediction.Midtone.Tvi)!, predictions.MaxBy(prediction => prediction.Midtone.Tvi)!);
        return $"The midtone gains from {Percent(least.Midtone.Tvi)} points with {Label(least, predictions)} "
            + $"to {Percent(most.Midtone.Tvi)} with {Label(most, predictions)}."
            + SpreadLeftOut(least, most);
    }

    private static IEnumerable<PredictedTint> Shown(TonePrediction prediction) => prediction.Points.Length <= MostRows
        ? prediction.Points
        : prediction.Points.Where(tint => Math.Round(100 * tint.NominalArea, 6) is var percent && (percent % 10 == 0 || percent is 5 or 25 or 75 or 95));

    // Adding zero turns a rounded −0 into 0.
    private static string Fixed(double value, int decimals) =>
        double.IsFinite(value) ? (Math.Round(value, decimals) + 0.0).ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture) : "∞";
}
