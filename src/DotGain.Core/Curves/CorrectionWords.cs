using DotGain.Measurements;

namespace DotGain.Curves;

/// <summary>Says in plain words what a correction does, and how far to trust it.</summary>
internal static class CorrectionWords
{
    private const double NoticeableMiss = 0.01;
    private const double WidestGap = 0.26;
    private const double NarrowLightnessRange = 20;

    public static string Conclusion(PressCorrection correction)
    {
        var midtones = correction.Inks.Select(ink => Invariant($"{100 * ink.Curve.At(0.5):0.0}% for {ink.Name}"));
        var miss = correction.Inks.Max(ink => ink.WorstMiss().Before);
        var plate = $"a 50% tint goes to the plate as {string.Join(", ", midtones)}";
        return correction.Options.ScreenChange is { } change
            ? $"This is a prediction for {change.To}, from a print at {change.From}: to reach {correction.Aim.Name}, {plate}."
            : Invariant($"The print is up to {100 * miss:0.0} points from {correction.Aim.Name}; to reach it, {plate}.");
    }

    public static IEnumerable<Notice> Warnings(InkCorrection ink, PressCorrection correction)
    {
        foreach (var flaw in ink.Flaws)
        {
            yield return flaw.Describe(ink.Name, ink.InkLimit);
        }

        var (before, after) = ink.Measured.Zip(ink.Measured.Skip(1)).MaxBy(pair => pair.Second.Input - pair.First.Input);
        if (after.Input - before.Input > WidestGap)
        {
            yield return Notice.Warning(
                "few-steps",
                Invariant($"{ink.Name} has no step between {100 * before.Input:0.#} and {100 * after.Input:0.#}%, ")
                + "so the curve there rests on the usual shape of dot gain.");
        }

        if (ink.Scatter > NoticeableMiss)
        {
            yield return Notice.Warning(
                "steps-scatter",
                Invariant($"{ink.Name}: the steps lie {100 * ink.Scatter:0.0} points (rms) off the smooth ramp, ")
                + "and the curve may be off by as much. Average more prints.");
        }

        if (ink.Flaws.IsEmpty && ink.WorstMiss().Expected is > NoticeableMiss and var miss)
        {
            var missed = Notice.Warning("aim-missed", Invariant($"{ink.Name} is expected to miss the aim by up to {100 * miss:0.0} points."));
            yield return correction.Options.Inputs.IsEmpty
                ? missed
                : (missed with { Text = $"{missed.Text} More points would follow the correction more closely." }).About("points");
        }

        var range = SmoothedRamp.Lightness(ink.Ramp.Steps[0]) - SmoothedRamp.Lightness(ink.Ramp.Steps[^1]);
        if (correction.Aim.Scale == ToneScale.Lightness && range < NarrowLightnessRange)
        {
            yield return Notice.Warning(
                "narrow-lightness",
                Invariant($"{ink.Name} spans only {range:0.0} units of L*, so L* is a poor guide to its tints. Linear SCTV suits it better."))
                .About("aim", "sctv");
        }
    }

    public static IEnumerable<Notice> Assumptions(PressCorrection correction, DeviceSpace device)
    {
        var options = correction.Options;
        if (options.ScreenChange is { } change)
        {
            var spreads = string.Join(", ", correction.Inks.Select(ink => Invariant($"{ink.Spread!.Value.Micrometres:0.0} µm for {ink.Name}")));
            yield return Notice.Assumption(
                "screen-not-measured",
                $"These curves are a prediction: {change.To} was not measured. They take light to spread as in the paper {change.Paper.Name}, "
                + $"and ink to spread as far on both screens ({spreads}{(change.Spread is null ? ", from the measured 50% tint" : "")}). "
                + "Check them on the first print.");
        }

        yield return options.Previous is { } previous
            ? Notice.Assumption(
                "previous-curves",
                $"The chart was printed through {Path.GetFileName(previous.Source)}. The new curves include it: load them in its place.")
            : Notice.Assumption("no-previous-curves", "The chart was printed with no curve. If it went through one, give that too.")
                .About("previous");
        yield return Notice.Assumption(
            "press-repeats",
            "The expected result holds if the press prints again as it printed this chart, and is uncertain by about the scatter of the readings.");
        var scales = correction.Aim.Scale switch
        {
            ToneScale.ToneValue => correction.Inks.GroupBy(ink => ink.Ramp.Basis, ink => ink.Name)
                .Select(inks => $"Tone values of {string.Join(", ", inks)}: {inks.Key}."),
            ToneScale.Lightness when correction.Inks[0].Ramp.Steps[0].Lab is null =>
                ["L* is computed from the file's density or reflectance, as if the ink were neutral."],
            _ => [$"Colours are for {options.Condition}."],
        };
        foreach (var sentence in scales)
        {
            yield return Notice.Assumption("tone-basis", sentence);
        }

        if (correction.Inks.Any(ink => ink.InkLimit < 1))
        {
            yield return Notice.Assumption("limited-solid", "Under an ink limit, the limited tint is the solid that the aim refers to.");
        }

        if (device.IsRgb)
        {
            var grey = correction.Inks[0].Name == Ink.Grey.Name ? ", and the grey curve serves all three signals" : "";
            yield return Notice.Assumption("rgb-curves", $"For this RGB printer, 0% is paper (the largest signal){grey}.");
        }
    }
}
