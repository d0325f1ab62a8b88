using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>Works out a ramp's <see cref="GainBudget"/>.</summary>
internal static class Budgeting
{
    // Tone values alone do not say how dark the solid is, so it is taken as anything from newsprint's yellow to a glossy black.
    private static readonly InkOnPaper PalestSolid = new(0.6, 0.6 * Math.Pow(10, -0.6));
    private static readonly InkOnPaper DarkestSolid = new(0.9, 0.9 * Math.Pow(10, -2.5));

    /// <returns>Null for a covering ink whose solid over black is not known, and for SCTV alone.</returns>
    public static GainBudget? Of(Ramp ramp, KnownOptics optics, SplitRoute? insisted)
    {
        if (ramp.LacksOverBlack || ramp.IsSctvOnly)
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

        if (ramp.OverBlack is not null && insisted != SplitRoute.Spectra)
        {
            return OfScatteringInk(ramp, optics);
        }

        // Spectra cannot tell soaked ink from larger dots, so their range must allow for it.
        var deepest = insisted == SplitRoute.Spectra ? optics.Deepest : optics.Most.Surface;
        var full = Light(OpticsCase.FullSpreading(deepest), darkest) ?? 0;
        var most = ramp.IsLighterThanGround ? Math.Min(full, 0) : Math.Max(full, 0);
        GainBudget Between(double? low, double? high, BudgetEvidence evidence) => new(area, total, Allowed(low ?? 0, high ?? most, most), evidence);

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
            ? new(area, total, Allowed(Math.Min(most, 0), Math.Max(most, 0), most), BudgetEvidence.Nothing)
            : Between(Light(optics.Least, palest), Light(optics.Most, darkest), optics.Evidence);
    }

    /// <summary>The part that is light, from the total and the ink's. Spreading only darkens, so on a covering ink it is 0 or less.</summary>
    public static GainRange LightBeside(GainRange ink, double total, Ramp ramp) => ramp.IsLighterThanGround
        ? new(Math.Min(total - ink.High, 0), Math.Min(total - ink.Low, 0))
        : new(Math.Max(total - ink.High, 0), Math.Max(total - ink.Low, 0));

    /// <summary>How much more of the midtone is light under the other surface than under the one that was taken, as a fraction.</summary>
    public static double? OtherSurfaceShift(Ramp ramp, KnownOptics optics)
    {
        if (ramp.LacksOverBlack || ramp.IsSctvOnly)
        {
            return null;
        }

        var (area, total) = ramp.Midtone;
        var ink = ramp.HasReflectances ? ramp.Bands() : new(DarkestSolid);
        var taken = optics.Taken.Paper is null ? OpticsCase.FullSpreading(optics.Taken.Surface) : optics.Taken;
        var other = taken with { Surface = taken.Surface.Other };
        return optics.Light(other, ink, area, area + total) - optics.Light(taken, ink, area, area + total);
    }

    /// <summary>A surface may deepen such an ink's shadow or lighten it, so every paper is tried under both.</summary>
    /// <returns>Null if no dots would give the midtone's tone.</returns>
    private static GainBudget? OfScatteringInk(Ramp ramp, KnownOptics optics)
    {
        var (area, total) = ramp.Midtone;
        double[] Lights(params OpticsCase[] accounts) =>
        [
            .. accounts.SelectMany(account => new[] { optics.Least.Surface, optics.Most.Surface }.Distinct()
                .Select(surface => optics.Light(account with { Surface = surface }, ramp.Bands(), area, area + total))).OfType<double>(),
        ];

        if (Lights(OpticsCase.FullSpreading(default)) is not [_, ..] full)
        {
            return null;
        }

        var most = full.MaxBy(Math.Abs);
        double[] found = optics.Evidence != BudgetEvidence.Nothing && Lights(optics.Least, optics.Most) is [_, ..] some ? some : [0, most];
        return new(area, total, Allowed(found.Min(), found.Max(), most), optics.Evidence);
    }

    /// <summary>A range of light, wider by the equations' error, and kept between none and the most that light can do.</summary>
    private static GainRange Allowed(double low, double high, double most)
    {
        var (floor, ceiling) = (Math.Min(most, 0), Math.Max(most, 0));
        var least = Math.Clamp(low - KnownOptics.Allowance, floor, ceiling);
        return new(least, Math.Clamp(high + KnownOptics.Allowance, least, ceiling));
    }
}
