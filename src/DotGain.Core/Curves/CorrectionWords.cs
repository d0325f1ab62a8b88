using DotGain.Measurements;

namespace DotGain.Curves;

/// <summary>Says in plain words what a correction does, and how far to trust it.</summary>
internal static class CorrectionWords
{
    private const double NoticeableMiss = 0.01;

    // A ramp in quarters is the coarsest in common use.
    private const double WidestGap = 0.26;

    // In L*. Yellow spans less than this.
    private const double NarrowLightnessRange = 20;

    // A RIP that joins the paper to a first point beyond this makes dots below the minimum at several 8-bit levels.
    private const double LateFirstPoint = 0.0101;

    public static string Conclusion(PressCorrection correction)
    {
        var midtones = string.Join(", ", correction.Inks.Select(ink => Invariant($"{100 * ink.Curve.At(0.5):0.0}% for {ink.Name}")));
        var plate = $"a 50% tint goes to the plate as {midtones}";
        var miss = correction.Inks.Max(ink => ink.WorstMiss().Before);
        var result = correction switch
        {
            { Options.ScreenChange: { } change } =>
                $"This is a prediction for {change.To}, from a print at {change.From}: to reach {correction.AimName}, {plate}. "
                + Range(correction, change),
            { Method: CurveMethod.Tone } =>
                Invariant($"The print is up to {100 * miss:0.0} points from {correction.AimName}; to reach it, {plate}."),
            { Method: CurveMethod.GreyBalance } => $"For near-neutral greys, after CGATS TR015, {plate}.",
            _ => $"To come nearest {correction.AimName}, {plate}.",
        };
        var leftOut = correction.Uncorrected is [_, ..] names ? $" There is no new curve for {string.Join(", ", names)}." : "";
        return $"{result}{leftOut} {ScoreWords.Summary(correction)}".TrimEnd();
    }

    public static IEnumerable<Notice> Warnings(InkCorrection ink, PressCorrection correction)
    {
        if (ink.Highlight is { } highlight)
        {
            yield return highlight.Describe(ink.Name, ink.KeepsAboveHighlight, ink.MinimumDot);
        }

        if (ink.MinimumDot > 0 && ink.Curve.Points[1].Input > LateFirstPoint)
        {
            yield return Notice.Warning(
                "minimum-dot-between-points",
                Invariant($"The curve's first point after 0 is at {100 * ink.Curve.Points[1].Input:0.##}%, ")
                + "and the RIP will make dots smaller than the minimum on its way there. "
                + "Add a point at 0.4%, or set the minimum dot in the RIP too.").About("points");
        }

        foreach (var flaw in ink.Flaws.Where(flaw => ink.Highlight is null || flaw.From > 0))
        {
            yield return flaw.Describe(ink.Name, ink.InkLimit);
        }

        double[] steps = [.. ink.Printed.Steps.Select(step => step.Tint)];
        var (before, after) = steps.Zip(steps.Skip(1)).MaxBy(pair => pair.Second - pair.First);
        if (after - before > WidestGap)
        {
            yield return Notice.Warning(
                "few-steps",
                Invariant($"{ink.Name} has no step between {100 * before:0.#} and {100 * after:0.#}%, ")
                + "so the curve there rests on the usual shape of dot gain.");
        }

        if (ink.Scatter > NoticeableMiss)
        {
            yield return Notice.Warning(
                "steps-scatter",
                Invariant($"{ink.Name}: the steps lie {100 * ink.Scatter:0.0} points (rms) off the smooth ramp, ")
                + "and the curve may be off by as much. Average more prints.");
        }

        if (ink.Flaws.IsEmpty && ink.MinimumDot == 0 && ink.WorstMiss().Expected is > NoticeableMiss and var miss)
        {
            var missed =
                Notice.Warning("aim-missed", Invariant($"{ink.Name} is expected to miss the aim by up to {100 * miss:0.0} points."));
            yield return correction.Options.Inputs.IsEmpty
                ? missed
                : (missed with { Text = $"{missed.Text} More points would follow the correction more closely." }).About("points");
        }

        var range = SmoothedRamp.LightnessRange(ink.Ramp);
        if (correction.Scale == ToneScale.Lightness && range < NarrowLightnessRange)
        {
            yield return Notice.Warning(
                "narrow-lightness",
                Invariant(
                    $"{ink.Name} spans only {range:0.0} units of L*, so L* is a poor guide to its tints. Linear SCTV suits it better."))
                .About("aim", "sctv");
        }
    }

    public static IEnumerable<Notice> Assumptions(PressCorrection correction, DeviceSpace device)
    {
        var options = correction.Options;
        foreach (var notice in options.ScreenChange is { } change ? OfScreenChange(correction, change) : [])
        {
            yield return notice;
        }

        yield return options.Previous is { } previous
            ? Notice.Assumption(
                "previous-curves",
                $"The chart was printed through {Path.GetFileName(previous.Source)}. "
                + (previous.Split is null
                    ? "The new curves include it: load them in its place."
                    : "The new curve acts before its split among inks."))
            : Notice.Assumption("no-previous-curves", "The chart was printed with no curve. If it went through one, give that too.")
                .About("previous");
        yield return Notice.Assumption(
            "press-repeats",
            "The expected result holds if the press prints again as it printed this chart. "
            + Invariant($"Each ink's own tone is then uncertain by up to {100 * LargestUncertainty(correction):0.0} points."));
        if (correction.Method == CurveMethod.GreyBalance)
        {
            var fade = options.GreyFade < 1
                ? Invariant($"Above {100 * options.GreyFade:0.#}% the correction of the cast fades out")
                : "There is no fade";
            yield return Notice.Assumption(
                "grey-aim", $"The greys' aims follow your own paper and solids. This is no G7 certification. {fade}.")
                .About("fade-from");
        }

        var scales = correction.Scale switch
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

    private static IEnumerable<Notice> OfScreenChange(PressCorrection correction, ScreenChange change)
    {
        var inks = correction.Inks;
        var own = string.Join(", ", inks.Select(ink => Invariant($"{ink.OwnSpread!.Value.Micrometres:0.0} µm for {ink.Name}")));
        var spreads = change.Optics is not null ? $"{own}, from the ladder"
            : change.Spread is { } given ? Invariant($"{given.Micrometres:0.0} µm, as given")
            : inks.Length == 1 ? $"{own}, from the measured midtones"
            : inks.All(ink => ink.Spread == inks[0].Spread) ? Invariant($"{inks[0].Spread!.Value.Micrometres:0.0} µm, the mean of {own}")
            : $"{own}, which differ too much to be pooled";
        yield return Notice.Assumption(
            "screen-not-measured",
            $"These curves are a prediction: {change.To} was not measured. They take light to spread as in the paper {change.Paper.Name}, "
            + $"and ink to spread as far on both screens ({spreads}). Check them on the first print.");
        if (change.Optics is not null)
        {
            yield break;
        }

        var shifts = inks.SelectMany(ink => ToneCurve.EvenInputs(21).Select(ink.OtherSurfaceShift)).OfType<double>().ToList();
        yield return change.Surface.Assumption(shifts.Count == 0
            ? "no spread of ink would explain the print"
            : Invariant($"the curves would move by up to {100 * shifts.Max(Math.Abs):0.0} points")
                + (inks.Any(ink => ink.OtherSurfaceSpread?.Millimetres < 0 && ink.Spread?.Millimetres >= 0)
                    ? ", but dots would have to shrink"
                    : ""));
    }

    private static string Range(PressCorrection correction, ScreenChange change)
    {
        var outputs = correction.Inks.Select(ink => ink.OutputRange(0.5))
            .Select(range => Invariant($"{100 * range.Low:0.0} to {100 * range.High:0.0}"));
        var (least, most) = change.PaperRange;
        var surfaces = change.DeepestSurface == change.Surface ? "" : ", with any surface and soak that the print allows";
        var over = change.Optics is not null
            ? "Over what the ladder allows"
            : Invariant($"It hangs on the paper: for k from {least.K.Millimetres:0.##} to {most.K.Millimetres:0.##} mm{surfaces}");
        return $"{over}, {(correction.Inks.Length == 1 ? "that runs" : "those run")} from {string.Join(", ", outputs)}.";
    }

    private static double LargestUncertainty(PressCorrection correction) =>
        correction.Inks.Max(ink => ToneCurve.EvenInputs(101).Max(ink.Uncertainty));
}
