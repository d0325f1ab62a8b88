using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>Chooses a route from total gain to its physical and optical parts, and follows it.</summary>
internal static class GainSplitter
{
    public static GainSplit Split(Ramp ramp, ToneOptions options, FittedModel? scattering)
    {
        var hasPaper = options is { Paper: not null, Screen: not null } && ramp.HasOptics;
        var hasSpectra = ramp.HasOptics && SpectralSplit.CanUse(ramp);
        return options.Route switch
        {
            null or SplitRoute.MeasuredAreas when ramp.HasPrintedAreas => FromAreas(ramp, scattering),
            null or SplitRoute.PaperAndScreen when hasPaper => FromPaper(ramp, options.Screen!, options.Paper!, options.TakenSurface),
            null or SplitRoute.Spectra when hasSpectra => FromSpectra(ramp, options.TakenSurface),
            null => new(null, [], "One reading of each tint cannot tell a dot that grew from light that spread. "
                + "Splitting each step needs measured dot areas, the paper's k and the screen, or spectra."),
            SplitRoute.MeasuredAreas => throw DotGainException.Of(
                "split-needs-areas", $"{ramp.Name} has no measured dot area for every tint. 'dotgain dots' measures them.").About("split"),
            SplitRoute.PaperAndScreen => throw DotGainException.Of(
                "split-needs-paper", "That split needs densities or colours, the paper's k and the screen, and a white ink's solid over black.")
                .About("paper-k").About("ruling"),
            _ => throw DotGainException.Of(
                "split-needs-spectra", $"{ramp.Name} has no usable spectra from 430 to 700 nm, so its gain cannot be split by them.")
                .About("split"),
        };
    }

    private static GainSplit FromAreas(Ramp ramp, FittedModel? scattering)
    {
        var lacksNominal = ramp.LacksNominalAreas;
        var explanation = lacksNominal
            ? "The tints are their measured dot areas, so all the gain shown is optical. Physical gain is unknown without the areas on the plate."
            : "The gain is split by the measured dot areas: physical gain is measured less nominal area, and optical gain is the rest.";
        ImmutableArray<SplitStep> steps = lacksNominal
            ? []
            : [.. ramp.Tints.Select(step => new SplitStep(step.NominalArea, step.ToneValue, step.PrintedArea))];
        return new(lacksNominal ? null : SplitRoute.MeasuredAreas, steps, explanation)
        {
            PaperK = scattering?.Parameters[0] is { Bound: null } k ? k.Estimate : null,
        };
    }

    /// <summary>Finds, for each tint by itself, how far the ink must have spread for the print to be as dark as it is.</summary>
    private static GainSplit FromPaper(Ramp ramp, Screen screen, Mtf paper, Surface surface)
    {
        var ink = ramp.Bands(surface);
        double? Printed(InkBands bands, double nominalArea, double toneValue) =>
            SpreadSolver.FromTones(screen, paper, new MeasuredTint(bands, nominalArea, toneValue)) is { } spread
                ? screen.PrintedArea(nominalArea, spread)
                : null;
        SplitStep Solve(RampStep step) => Printed(ink, step.NominalArea, step.ToneValue) is { } area
            ? new(step.NominalArea, step.ToneValue, area)
            : new(step.NominalArea, step.ToneValue, null) { Declined = "no size of dot gives this tone" };

        var split = new GainSplit(
            SplitRoute.PaperAndScreen,
            [.. ramp.Tints.Select(Solve)],
            $"The gain is split by the known paper (k = {paper.K}) and screen ({screen}). It assumes sharp dots as dense as the solid; "
            + "whatever the paper's spread of light does not explain counts as physical.");
        return WithOtherSurface(split, surface, step => Printed(ink.Under(surface.Other), step.NominalArea, step.ToneValue));
    }

    private static GainSplit FromSpectra(Ramp ramp, Surface surface) => WithOtherSurface(
        SpectralSplit.Split(ramp, surface),
        surface,
        step => SpectralSplit.SplitOne(ramp, surface.Other, step.NominalArea).PrintedArea);

    /// <summary>Says which surface a split is for, and where its midtone would be under the other.</summary>
    private static GainSplit WithOtherSurface(GainSplit split, Surface surface, Func<SplitStep, double?> otherArea)
    {
        if (split.Midtone is not { } step)
        {
            return split;
        }

        var other = otherArea(step);
        var otherwise = other is { } area
            ? $"its physical gain would be {ToneWords.Points(area - step.NominalArea)} points, not {ToneWords.Points(step.PhysicalGain!.Value)}"
            : "it could not be split";
        return split with
        {
            Explanation = Invariant(
                $"{split.Explanation} It is for {surface}. Take the {100 * step.NominalArea:0.#}% tint: with {surface.Other}, {otherwise}."),
            OtherSurfaceShift = step.PrintedArea - other,
        };
    }
}
