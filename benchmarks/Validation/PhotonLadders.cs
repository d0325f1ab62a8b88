using System.Globalization;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Prediction;
using DotGain.Reports;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Benchmarks.Validation;

/// <summary>Synthetic ladders of a cyan whose truth is known, beside what the fit makes of them.</summary>
/// <remarks>
/// Sharp dots were shaded by a Monte Carlo of 160,000 photons, and soft ones by the picture equation on a fine grid. Each ladder has
/// its own seed, an unevenness of 0.3 points, and the error of a 4.5 mm aperture.
/// </remarks>
internal static class PhotonLadders
{
    private const int FirstUnseenColumn = 6;

    public static Table Table()
    {
        string[][] rows =
            [.. File.ReadLines(Bench.InRepository("benchmarks/Validation/ladder-truths.csv")).Select(line => line.Split(','))];
        return new(
            ["Read through", "Simulated ink", "Ladders", "Worst unseen tint", "Unseen tints in range", "Error of k, %", "Ink in range",
                "Its width"],
            from isOneFilter in (bool[])[false, true]
            from alike in rows.Skip(1).GroupBy(Kind)
            let filters = isOneFilter ? "One filter" : "Three filters"
            select Row(filters, alike.Key, [.. alike.Select(truth => Score(rows[0], truth, isOneFilter))]));
    }

    private static string Kind(string[] truth) =>
        truth[1].EndsWith("-1.0", StringComparison.Ordinal) ? "No surface"
        : truth[1].EndsWith("-soaked", StringComparison.Ordinal) ? "Soaked in"
        : truth[3] == "0" ? "A film" : "A film, soft edges";

    private static ImmutableArray<Cell> Row(string filters, string kind, Outcome[] ladders) =>
    [
        filters,
        kind,
        Invariant($"{ladders.Length}"),
        Invariant($"{100 * ladders.Max(ladder => ladder.WorstMiss):0.00}"),
        Share([.. ladders.SelectMany(ladder => ladder.UnseenHeld)]),
        Invariant($"{100 * ladders.Min(ladder => ladder.KError):+0;−0;0} to {100 * ladders.Max(ladder => ladder.KError):+0;−0;0}"),
        Share([.. ladders.Select(ladder => ladder.HoldsInk)]),
        Invariant($"{100 * ladders.Min(ladder => ladder.Width):0.0} to {100 * ladders.Max(ladder => ladder.Width):0.0}"),
    ];

    private static string Share(bool[] cases) => Invariant($"{cases.Count(holds => holds)} of {cases.Length}");

    private static Outcome Score(string[] headings, string[] truth, bool isOneFilter)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        static Patch RedOnly(Patch patch) => patch with { Reflectance = patch.Filters!.Value.Red, Filters = null };
        var readings = MeasurementFile.Read(Bench.InRepository($"benchmarks/Validation/ladders/{truth[0]}"));
        var result = LadderAnalysis.Run(isOneFilter ? readings with { Patches = [.. readings.Patches.Select(RedOnly)] } : readings);

        // Each heading is a screen, a ruling and an area.
        var unseen = headings.Zip(truth).Skip(FirstUnseenColumn).Select(column =>
        {
            var (tint, tone) = (column.First.Split(' '), Number(column.Second));
            var screen = new Screen(ScreenKind.Named(tint[0]), Frequency.FromPerInch(Number(tint[1])));
            var prediction = TonePrediction.Of(PrintSetup.Of(result.Optics, screen), [Number(tint[2])]);
            var (low, high) = prediction.ToneRange(prediction.Points[0])!.Value;
            return (Miss: Math.Abs(prediction.Points[0].ToneValue - tone), IsHeld: low <= tone && tone <= high);
        }).ToList();

        var (ink, range) = (Number(truth[5]), result.Inks[0].Budget.Ink);
        return new(
            unseen.Max(tint => tint.Miss), [.. unseen.Select(tint => tint.IsHeld)], (result.PaperK.Value / Number(truth[4])) - 1,
            range.Low <= ink && ink <= range.High, range.High - range.Low);
    }

    private sealed record Outcome(double WorstMiss, bool[] UnseenHeld, double KError, bool HoldsInk, double Width);
}
