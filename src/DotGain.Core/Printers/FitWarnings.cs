namespace DotGain.Printers;

/// <summary>Where the patches leave a model unsupported, which its cross-validated error cannot show.</summary>
internal static class FitWarnings
{
    private const int MostNamed = 8;
    private const int FewTints = 12;

    // In L*, from the paper. Even yellow darkens it by more, and a fluorescent ink lightens it by less.
    private const double LeastDarkening = 1;
    private const double MostLightening = 10;

    /// <summary>A mean ΔE00 that no sound chart gives with the automatic kind.</summary>
    private const double PoorMean = 3;

    public static IEnumerable<Notice> For(FittedPrinterModel model, Sample[] samples, ImmutableArray<PatchError> misread)
    {
        var names = model.Device.Channels;
        if (misread.Length > 0)
        {
            var patches = misread.Select(
                patch => Invariant($"{patch.Patch.Name} ({(patch.Patch.Line > 0 ? Invariant($"line {patch.Patch.Line}, ") : "")}ΔE {patch.DeltaE00:0.0})"));
            yield return Notice.Warning(
                "misread-patches",
                misread.Length == 1
                    ? $"Patch {List(patches)} looks misread, and was left out. Measure it again."
                    : Invariant($"{misread.Length} patches look misread, and were left out: {List(patches)}. Measure them again."));
        }

        if (model.InferredSolids is { Length: > 0 } inferred)
        {
            yield return Notice.Warning(
                "inferred-solids",
                Invariant($"The model infers {inferred.Length} of the {1 << names.Length} solids, for want of a measurement: {List(inferred)}. ")
                    + "One that is far from every patch can be several ΔE out.");
        }

        if (names.Where((_, ink) => !samples.Any(sample => Demichel.IsTint(sample.Device[ink]))).ToList() is { Count: > 0 } untinted)
        {
            yield return Notice.Warning(
                "no-tints",
                $"No tint of {List(untinted)} was measured, so the gain there is assumed. Measure tints near 25, 50 and 75%.");
        }

        var apart = Demichel.Pairs(names.Length).Where(pair => !samples.Any(sample => Math.Min(sample.Device[pair.First], sample.Device[pair.Second]) > 0.1))
            .ToList();
        if (apart.Count > 0)
        {
            yield return Notice.Warning(
                "no-overprints",
                $"No patch prints these together: {List(apart.Select(pair => $"{names[pair.First]} + {names[pair.Second]}"))}. "
                    + "Their mixtures are extrapolated, and the cross-validated error does not cover them.");
        }
        else if (names.Length > 1 && model.CrossValidated is not null
            && !samples.Any(sample => sample.Solid is null && sample.Device.Count(amount => amount > 0) > 1))
        {
            yield return Notice.Warning(
                "no-mixed-tints",
                "Every tint is of one ink, so the cross-validated error does not cover mixtures, whose error is larger. Measure some mixed tints.");
        }

        var paper = model.PredictLab(new double[names.Length]).L;
        if (paper - samples.Min(sample => sample.Colour.L) < LeastDarkening || samples.Max(sample => sample.Colour.L) - paper > MostLightening)
        {
            yield return Notice.Warning(
                "paper-not-lighter",
                Invariant($"The bare paper, at L* {paper:0.0}, is not lighter than the print. ")
                    + "Check the columns of colour, and which end of the device values is paper.").About("paper-at");
        }

        if (model.CrossValidated is { Count: < FewTints } few)
        {
            yield return Notice.Warning(
                "few-tints",
                Invariant($"The cross-validated error rests on only {few.Count} of the patches, so it is itself uncertain."));
        }

        if (model is { Kind: PrinterModelKind.Auto, CrossValidated.Mean: > PoorMean })
        {
            yield return Notice.Warning(
                "poor-fit",
                "The patches predict one another poorly. "
                    + "Check that the readings belong to these device values, in this order, or measure more patches.");
        }
    }

    private static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(MostNamed)) + (all.Count > MostNamed ? Invariant($" and {all.Count - MostNamed} more") : "");
    }
}
