using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.History;

/// <summary>One indicator in two runs.</summary>
/// <param name="Indicator">The indicator.</param>
/// <param name="First">Its value in the first run.</param>
/// <param name="Second">Its value in the second.</param>
/// <param name="UsualDifference">
/// The most that two runs of this press differ by, 19 times in 20; null if its history is too short to say.
/// </param>
public sealed record LevelChange(Indicator Indicator, double First, double Second, double? UsualDifference)
{
    /// <summary>The second less the first.</summary>
    public double Change => Indicator.Difference(Second, First);

    /// <summary>Whether the change is larger than <see cref="UsualDifference"/>.</summary>
    public bool IsUnusual => Math.Abs(Change) > UsualDifference;
}

/// <summary>Two runs of one press, side by side.</summary>
public sealed class RunComparison
{
    // 1.96 standard deviations of a difference, which has √2 times a run's own.
    private const double UsualInScatters = 2.77;

    /// <summary>Compares two of a history's runs, given each one's readings.</summary>
    /// <exception cref="DotGainException">The two have nothing in common to compare.</exception>
    public RunComparison(
        PressHistory history, KeptRun first, IEnumerable<MeasurementSet> firstSheets, KeptRun second,
        IEnumerable<MeasurementSet> secondSheets)
    {
        double? Usual(Indicator indicator) =>
            UsualInScatters * history.Charts.FirstOrDefault(chart => chart.Indicator == indicator)?.Points.Select(point => point.Scatter)
                .LastOrDefault(scatter => scatter is not null);
        (Press, First, Second) = (history.Name, first, second);
        Changes = [.. first.Levels
            .Join(second.Levels, level => level.Indicator, level => level.Indicator,
                (one, other) => (one.Indicator, one.Value, Other: other.Value))
            .OrderBy(pair => pair.Indicator.Kind)
            .Select(pair => new LevelChange(pair.Indicator, pair.Value, pair.Other, Usual(pair.Indicator)))];
        MeasurementSet[] before = [.. firstSheets], after = [.. secondSheets];
        Device = before[0].Device;
        Patches = SharedPatches(before, after);
        if (Changes.IsEmpty && Patches.IsEmpty)
        {
            throw DotGainException.Of(
                "runs-not-comparable", Invariant($"Runs {first.Number} and {second.Number} share no ink that was read in the same way."));
        }

        var alone = first.Levels.Concat(second.Levels).Select(level => level.Indicator).Except(Changes.Select(change => change.Indicator));
        LeftOut = [.. alone.Select(indicator => indicator.Name).Distinct()];
        Notice?[] notices =
        [
            MeasurementModes.Mismatch(Invariant($"Run {first.Number}"), before[0].Mode, Invariant($"run {second.Number}"), after[0].Mode),
            history.CurvesOf(first) == history.CurvesOf(second)
                ? null
                : Notice.Note("curves-between-runs", "The curves were changed between these runs."),
        ];
        Notices = [.. notices.OfType<Notice>()];
    }

    /// <summary>The press's name.</summary>
    public string Press { get; }

    /// <summary>The run that is compared with.</summary>
    public KeptRun First { get; }

    /// <summary>The run that is compared.</summary>
    public KeptRun Second { get; }

    /// <summary>The indicators that both runs have.</summary>
    public ImmutableArray<LevelChange> Changes { get; }

    /// <summary>The names of the indicators that only one has, or that were read differently.</summary>
    public ImmutableArray<string> LeftOut { get; }

    /// <summary>The channels of the first run, which are those of <see cref="Patches"/>.</summary>
    public DeviceSpace Device { get; }

    /// <summary>The patches whose colours both runs have, with the first run's mean as measured and the second's as predicted.</summary>
    public ImmutableArray<PatchError> Patches { get; }

    /// <summary>What bears on the comparison.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>How the second run differs from the first, in a sentence or two.</summary>
    public string Conclusion
    {
        get
        {
            var gain = Changes.Where(change => change.Indicator.Kind == IndicatorKind.Gain).MaxBy(change => Math.Abs(change.Change));
            var unusual = Changes.Where(change => change.IsUnusual).Select(change => change.Indicator.Name).ToList();
            string?[] sentences =
            [
                gain is null ? null : Invariant($"From run {First.Number} to run {Second.Number}, gain changed most in ")
                    + Invariant($"{gain.Indicator.Ink}: {100 * gain.Change:+0.0;−0.0;0.0} points."),
                Patches.IsEmpty ? null : Invariant(
                    $"The {Patches.Length} patches of both differ by {ErrorSummary.Of(Patches).Mean:0.0} ΔE00 on average."),
                unusual.Count > 0 ? $"More than this press's usual scatter: {string.Join(", ", unusual)}."
                    : Changes.Any(change => change.UsualDifference is not null) ? "That is within this press's usual scatter." : null,
                LeftOut.IsEmpty ? null : $"Not compared, since they were not read alike in both: {string.Join(", ", LeftOut)}.",
            ];
            return string.Join(' ', sentences.OfType<string>());
        }
    }

    private static ImmutableArray<PatchError> SharedPatches(MeasurementSet[] before, MeasurementSet[] after)
    {
        if (before.Concat(after).Where(sheet => sheet.IsTiedToCondition).Select(sheet => sheet.Condition).Distinct()
            .ToList() is not { Count: < 2 } tied)
        {
            return [];
        }

        var condition = tied.FirstOrDefault();
        IEnumerable<(string Key, Patch Patch, Lab Colour)> Means(MeasurementSet[] sheets) =>
            from sheet in sheets
            let pairing = InkPairing.Of(before[0].Device, sheet.Device)
            from patch in sheet.Patches
            let amounts = pairing.ToOurs(patch.Device)
            where patch.HasColour && amounts is not null
            group (Patch: new Patch(patch.Name, [.. amounts]), Colour: sheet.ColourOf(patch, condition)!.Value)
                by string.Join(' ', amounts.Select(amount => Invariant($"{amount:0.000}"))) into repeats
            select (repeats.Key, repeats.First().Patch, Xyz.Mean([.. repeats.Select(repeat => repeat.Colour)]).ToLab(condition.White));
        return [.. Means(before)
            .Join(Means(after), one => one.Key, other => other.Key, (one, other) => new PatchError(one.Patch, one.Colour, other.Colour))];
    }
}
