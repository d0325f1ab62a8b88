using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>The budget of an ordinary ramp, on a paper whose optics a ladder has measured.</summary>
internal static class LadderBudget
{
    // In tone value: about how much one run may differ from the next.
    private const double UsualDrift = 0.04;

    /// <summary>The options with the ladder's paper and surface in their places, and a screen.</summary>
    /// <exception cref="DotGainException">They give a paper or a surface of their own too.</exception>
    public static ToneOptions Settled(ToneOptions options) => options switch
    {
        { Optics: null } => options,
        { Paper: null, PaperClass: null, PaperExponent: null, Surface: null, Optics: var optics } =>
            options with { Paper = optics.Paper, Surface = optics.Surface, Screen = options.Screen ?? LadderAnalysis.UsualScreen },
        _ => throw DotGainException.Of("optics-given-twice", "The optics already give the paper and its surface. Give only one of the two.")
            .About("optics").About("paper"),
    };

    /// <summary>The ramp may be of another day than the ladder, so its ink spreads as far as its own midtone says.</summary>
    /// <returns>Null if the ladder did not hold this ink, or the ramp has better evidence of its own.</returns>
    public static GainBudget? Of(Ramp ramp, ToneOptions options)
    {
        if (options is not { Optics: { } optics, Screen: { } screen, Route: null or SplitRoute.PaperAndScreen }
            || ramp.LacksOverBlack || ramp.IsSctvOnly || (ramp.HasPrintedAreas && options.Route is null)
                || optics.Find(ramp.Name) is not { } ink)
        {
            return null;
        }

        var (area, total) = ramp.Midtone;
        var bands = ramp.HasReflectances ? ramp.Bands() : new(ink.Print);
        double Gain(InkPhysics physics) => physics.ToneValues(bands, screen, [area])[0] - area;
        InkPhysics? Matched(InkPhysics physics) =>
            SpreadSolver.Solve(screen, spread => Gain(physics with { Spread = spread }) - total) is { } found
                ? physics with { Spread = found }
                : null;

        if (Matched(optics.Physics(ink)) is not { } likeliest)
        {
            return null;
        }

        var part = InkShare.Range(
            likeliest, ink.Alternatives.Select(Matched).OfType<InkPhysics>(), ink.HeldOut, optics.SoakIsUnknown, Gain);
        return new(area, total, Budgeting.LightBeside(part, total, ramp), BudgetEvidence.Ladder);
    }

    /// <summary>What was taken for granted in using the optics, and where the ramps do not bear them out.</summary>
    /// <param name="inks">The ramps.</param>
    /// <param name="options">The options as the user gave them.</param>
    public static IEnumerable<Notice> Notices(IEnumerable<Ramp> inks, ToneOptions options)
    {
        if (options.Optics is not { } optics)
        {
            yield break;
        }

        var screen = options.Screen ?? LadderAnalysis.UsualScreen;
        if (options.Screen is null)
        {
            yield return Notice.Assumption("ladder-screen", $"The ramps are taken to be of {screen}, since no screen was given.")
                .About("screen").About("ruling");
        }

        foreach (var ramp in inks.Where(ramp => ramp.HasOptics))
        {
            var notice = optics.Find(ramp.Name) is { } ink
                ? Mismatch(ramp, optics, ink, screen, ramp.Midtone.NominalArea)
                : Notice.Warning("ink-not-in-optics",
                    $"{optics.Source} does not hold {ramp.Name}, so only its paper and surface are used for that ink.");
            if (notice is not null)
            {
                yield return notice;
            }
        }
    }

    /// <summary>A warning if a ramp's midtone, which had this area on the plate, is far from what the ladder predicts.</summary>
    public static Notice? Mismatch(Ramp ramp, PrintOptics optics, InkOptics ink, Screen screen, double plateArea)
    {
        var excess = ramp.Midtone.NominalArea + ramp.Midtone.Tvi - optics.Physics(ink).ToneValues(ramp.Bands(), screen, [plateArea])[0];
        return Math.Abs(excess) <= UsualDrift ? null : Notice.Warning(
            "ramp-unlike-ladder",
            $"{ramp.Name} prints {ToneWords.Points(Math.Abs(excess))} points {(excess > 0 ? "darker" : "lighter")} "
            + $"than its ladder predicts for {screen}. "
            + "The press has changed, a curve was in use, or the paper or the screen is another.");
    }
}
