using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>Chooses the inks for a colour: the colour comes first, and the black rule decides among the inks that print it.</summary>
internal sealed class Separator
{
    // In ΔE for an ink's whole range. Small, so that a preference gives way to the colour; not zero, so that the answer is unique and continuous.
    private const double BlackWeight = 1;
    private const double ReachedCost = 1e-5;

    // Under heavy black the other inks hardly show, and would swing from end to end for a fraction of a ΔE if nothing held them.
    private const double SteadyingWeight = 6;

    private readonly InkSolver solver;
    private readonly int? blackInk;
    private readonly InkRules rules;
    private readonly double[] weights;
    private readonly double[] favouringWeights;
    private readonly int preferredInks;
    private readonly StartingInks starts;
    private readonly BlackCurve? blackCurve;

    /// <param name="response">Up to three inks, or three and then black.</param>
    /// <param name="rules">The limits, and the black rule.</param>
    public Separator(IColourResponse response, InkRules rules)
    {
        var inks = Enumerable.Range(0, response.Channels).ToArray();
        (blackInk, this.rules) = (inks.Length == 4 ? 3 : null, rules);
        solver = new(response, [.. inks.Select(ink => ink == blackInk ? rules.BlackLimit : 1)], rules.InkLimit ?? double.PositiveInfinity);
        preferredInks = inks.Where(ink => ink == blackInk).Sum(ink => 1 << ink);
        weights = [.. inks.Select(ink => ink == blackInk ? BlackWeight : 0)];
        favouringWeights = [.. inks.Select(ink => ink == blackInk ? 0 : BlackWeight)];
        starts = new(solver);
        DarkestGrey = FindDarkestGrey();
        blackCurve = blackInk is { } black ? new(response, DarkestGrey, black, rules) : null;
    }

    /// <summary>The inks of the darkest neutral that the rules allow.</summary>
    public double[] DarkestGrey { get; }

    /// <inheritdoc cref="InkSolver.MakeAllowed"/>
    public void MakeAllowed(Span<double> device) => solver.MakeAllowed(device);

    /// <summary>The inks that come nearest to the aim, for a table whose neighbouring entries must be alike.</summary>
    /// <param name="aim">The colour.</param>
    /// <param name="steadiness">From 0 to 1, how firmly the inks other than black are held to the grey axis's path.</param>
    public double[] Separate(in ColourAim aim, double steadiness = 0)
    {
        var preference = PreferenceFor(aim.Target, steadiness);
        var nearest = starts.Nearest(aim);
        double[] device = [.. nearest.Select((value, ink) => (preferredInks & (1 << ink)) != 0 ? preference.Values[ink] : value)];
        if (solver.Improve(aim, preference with { Frozen = preferredInks }, device) < ReachedCost)
        {
            return device;
        }

        // The gamut's surface has hollows, so the nearest start and the preferred inks can lead to different minima.
        double[] other = [.. nearest];
        return solver.Improve(aim, preference, other) < solver.Improve(aim, preference, device) - ReachedCost ? other : device;
    }

    /// <summary>The inks that come nearest to the aim with as much as they can have of one, whatever the black rule.</summary>
    public double[] Favouring(in ColourAim aim, int favoured)
    {
        double[] device = [.. starts.Nearest(aim)];
        var wanted = new double[device.Length];
        wanted[favoured] = 1;
        solver.Improve(aim, new(wanted, favouringWeights), device);
        return device;
    }

    /// <summary>The inks that print the colour exactly if any do, and otherwise those with the least CIEDE2000.</summary>
    public double[] Match(Lab target)
    {
        var aim = ColourAim.InDeltaE00(target);
        var best = Separate(new ColourAim(target));
        Settle(new ColourAim(target), best);
        var least = aim.Cost(solver.Response.Colour(best));
        if (least < ReachedCost)
        {
            return best;
        }

        double[][] others = [best, .. starts.NearestFirst(aim).Take(4)];
        foreach (var device in others.Select(other => other.ToArray()))
        {
            if (Settle(aim, device) is var cost && cost < least - ReachedCost)
            {
                (best, least) = (device, cost);
            }
        }

        return best;
    }

    /// <summary>Removes the little that the preference costs in colour, moving the preferred inks no more than that takes.</summary>
    private double Settle(in ColourAim aim, double[] device)
    {
        solver.Improve(aim, new([.. device], [.. weights.Select(weight => weight / 50)]), device);
        return aim.Cost(solver.Response.Colour(device));
    }

    private InkPreference PreferenceFor(Lab target, double steadiness)
    {
        var values = new double[weights.Length];
        if (blackInk is not { } black || rules.Black == BlackRule.Min)
        {
            return new(values, weights);
        }

        values[black] = rules.Black == BlackRule.Max ? rules.BlackLimit : blackCurve!.For(target);
        if (steadiness == 0 || rules.Black == BlackRule.Max)
        {
            return new(values, weights);
        }

        var level = blackCurve!.LevelAt(target.L);
        return new(
            [.. DarkestGrey.Select((value, ink) => ink == black ? values[black] : level * value)],
            [.. weights.Select((weight, ink) => ink == black ? weight : steadiness * SteadyingWeight)]);
    }

    /// <summary>Full black, with the other inks near even shares of what the limit leaves; a cast counts for much more than lightness.</summary>
    private double[] FindDarkestGrey()
    {
        const double LightnessWeight = 0.1;
        const double EvennessWeight = 8;
        double[] even = [.. weights.Select((_, ink) => ink == blackInk ? 1 : 0.85)];
        solver.MakeAllowed(even, preferredInks);
        double[] device = [.. even];
        solver.Improve(
            new(default, LightnessWeight), new(even, [.. even.Select(_ => blackInk is null ? 0 : EvennessWeight)], preferredInks), device);
        return device;
    }
}
