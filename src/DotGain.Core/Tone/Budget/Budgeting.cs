using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>Works out a ramp's <see cref="GainBudget"/>.</summary>
internal static class Budgeting
{
    // Tone values alone do not say how dark the solid is, so it is taken as anything from newsprint's yellow to a glossy black.
    private static readonly InkOnPaper PalestSolid = new(0.6, 0.6 * Math.Pow(10, -0.6));
    private static readonly InkOnPaper DarkestSolid = new(0.9, 0.9 * Math.Pow(10, -2.5));

    /// <returns>Null for a covering ink, and for SCTV alone: the gain of neither is light that a dot has caught.</returns>
    public static GainBudget? Of(Ramp ramp, KnownOptics optics, SplitRoute? insisted)
    {
        if (ramp.IsLighterThanGround || ramp.IsSctvOnly)
        {
            return null;
        }

        var (area, total) = ramp.Midtone;
        if (ramp.HasPrintedAreas && insisted is null or SplitRoute.MeasuredAreas)
        {
            var light = total - ramp.GainAt(area, step => step.PrintedArea - step.NominalArea)!.Value;
            return new(area, total, new(light, light), BudgetEvidence.MeasuredAreas);
        }

        var palest = ramp.HasReflectances ? ramp.Bands() : new(PalestSolid);
        var darkest = ramp.HasReflectances ? palest : new(DarkestSolid);
        double? Light(OpticsCase account, InkBands ink) => optics.Light(account, ink, area, area + total);

        // Spectra cannot tell soaked ink from larger dots, so their range must allow for it.
        var deepest = insisted == SplitRoute.Spectra ? optics.Deepest : optics.Most.Surface;
        var most = Math.Max(Light(OpticsCase.FullSpreading(deepest), darkest) ?? 0, 0);
        GainBudget Between(double? low, double? high, BudgetEvidence evidence)
        {
            var least = Math.Clamp((low ?? 0) - KnownOptics.Allowance, 0, most);
            return new(area, total, new(least, Math.Clamp((high ?? most) + KnownOptics.Allowance, least, most)), evidence);
        }

        double? BySpectra(Surface surface)
        {
            var steps = SpectralSplit.Split(ramp, surface).Steps.ToDictionary(step => step.NominalArea);
            return total - ramp.GainAt(area, step => steps.GetValueOrDefault(step.NominalArea)?.PhysicalGain);
        }

        if (insisted == SplitRoute.Spectra && BySpectra(optics.Least.Surface) is { } first)
        {
            var second = BySpectra(deepest) ?? most;
            return Between(Math.Min(first, second), Math.Max(first, second), BudgetEvidence.Spectra);
        }

        return optics.Evidence == BudgetEvidence.Nothing
            ? new(area, total, new(0, most), BudgetEvidence.Nothing)
            : Between(Light(optics.Least, palest), Light(optics.Most, darkest), optics.Evidence);
    }

    /// <summary>How much more of the midtone is light under the other surface than under the one that was taken, as a fraction.</summary>
    public static double? OtherSurfaceShift(Ramp ramp, KnownOptics optics)
    {
        if (ramp.IsLighterThanGround || ramp.IsSctvOnly)
        {
            return null;
        }

        var (area, total) = ramp.Midtone;
        var ink = ramp.HasReflectances ? ramp.Bands() : new(DarkestSolid);
        var taken = optics.Taken.Paper is null ? OpticsCase.FullSpreading(optics.Taken.Surface) : optics.Taken;
        var other = taken with { Surface = taken.Surface.Other };
        return optics.Light(other, ink, area, area + total) - optics.Light(taken, ink, area, area + total);
    }
}
