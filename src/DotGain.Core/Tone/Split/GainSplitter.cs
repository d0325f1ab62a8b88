using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>Chooses a route from total gain to its physical and optical parts, and follows it.</summary>
internal static class GainSplitter
{
    public static GainSplit Split(Ramp ramp, ToneOptions options, FittedModel? scattering)
    {
        var hasPaper = options is { Paper: not null, Screen: not null } && ramp.HasReflectances;
        var hasSpectra = SpectralSplit.CanUse(ramp);
        return options.Route switch
        {
            null or SplitRoute.MeasuredAreas when ramp.HasPrintedAreas => FromAreas(ramp, scattering),
            null or SplitRoute.PaperAndScreen when hasPaper => FromPaper(ramp, options.Screen!, options.Paper!, options.Surface),
            null or SplitRoute.Spectra when hasSpectra => SpectralSplit.Split(ramp, options.Surface),
            null => new(null, [], "One reading of each tint cannot tell a dot that grew from light that spread. "
                + "Splitting the two needs measured dot areas, the paper's k and the screen, or spectra."),
            SplitRoute.MeasuredAreas => throw new DotGainException($"{ramp.Name} has no measured dot area for every tint. 'dotgain dots' measures them."),
            SplitRoute.PaperAndScreen => throw new DotGainException("That split needs densities or colours, the paper (--paper or --paper-k) and the screen (--screen, --ruling)."),
            _ => throw new DotGainException($"{ramp.Name} has no spectra from 430 to 700 nm, so its gain cannot be split by them."),
        };
    }

    private static GainSplit FromAreas(Ramp ramp, FittedModel? scattering)
    {
        // A file with one column of areas has it as both, which is no evidence that the dots kept their size.
        var lacksNominal = ramp.Tints.All(step => Math.Abs(step.PrintedArea!.Value - step.NominalArea) < 1e-8);
        var explanation = lacksNominal
            ? "The tints are their measured dot areas, so all the gain shown is optical. Physical gain is unknown without the areas on the plate."
            : "The gain is split by the measured dot areas: physical gain is measured less nominal area, and optical gain is the rest.";
        ImmutableArray<SplitStep> steps = lacksNominal ? [] : [.. ramp.Tints.Select(step => new SplitStep(step.NominalArea, step.ToneValue, step.PrintedArea))];
        return new(lacksNominal ? null : SplitRoute.MeasuredAreas, steps, explanation)
        {
            PaperK = scattering?.Parameters[0] is { Bound: null } k ? k.Estimate : null,
        };
    }

    /// <summary>Finds, for each tint by itself, how far the ink must have spread for the print to be as dark as it is.</summary>
    private static GainSplit FromPaper(Ramp ramp, Screen screen, Mtf paper, Surface surface)
    {
        var ink = ramp.Bands(surface);
        SplitStep Solve(RampStep step) => SpreadSolver.FromTones(screen, paper, new MeasuredTint(ink, step.NominalArea, step.ToneValue)) is { } spread
            ? new(step.NominalArea, step.ToneValue, screen.PrintedArea(step.NominalArea, spread))
            : new(step.NominalArea, step.ToneValue, null) { Declined = "no size of dot gives this tone" };

        return new(
            SplitRoute.PaperAndScreen,
            [.. ramp.Tints.Select(Solve)],
            $"The gain is split by the known paper (k = {paper.K}) and screen ({screen}). It assumes sharp dots as dense as the solid; "
            + "whatever the paper's spread of light does not explain counts as physical.");
    }
}
