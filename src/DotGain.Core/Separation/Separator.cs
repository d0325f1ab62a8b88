using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>Chooses the inks for a colour: the colour comes first, and the black rule decides among the inks that print it.</summary>
internal sealed class Separator
{
    // In ΔE for an ink's whole range. Small, so that a preference gives way to the colour; not zero, so that the answer is unique and continuous.
    private const double BlackWeight = 1;
    private const double ExtraInkWeight = 1.5;
    private const double UnrankedInkWeight = 0.5;
    private const double ReachedCost = 1e-5;

    // Under heavy black the other inks hardly show, and would swing from end to end for a fraction of a ΔE if nothing held them.
    private const double SteadyingWeight = 6;

    private readonly InkSolver solver;
    private readonly InkRoles roles;
    private readonly InkRules rules;
    private readonly double[] weights;
    private readonly int preferredInks;
    private readonly (double[] Device, Lab Colour)[] starts;
    private readonly BlackCurve? blackCurve;

    public Separator(IColourResponse response, InkRoles roles, InkRules rules)
    {
        var inks = Enumerable.Range(0, response.Channels).ToArray();
        (this.roles, this.rules) = (roles, rules);
        solver = new(response, [.. inks.Select(ink => ink == roles.Black ? rules.BlackLimit : 1)], rules.InkLimit ?? double.PositiveInfinity);
        preferredInks = inks.Where(ink => ink == roles.Black || roles.Extra.Contains(ink)).Sum(ink => 1 << ink);
        var unranked = inks.Length - int.PopCount(preferredInks) > 3 ? UnrankedInkWeight : 0;
        weights = [.. inks.Select(ink => ink == roles.Black ? BlackWeight : roles.Extra.Contains(ink) ? ExtraInkWeight : unranked)];
        starts = Starts();
        DarkestGrey = FindDarkestGrey();
        blackCurve = roles.Black is { } black ? new(response, DarkestGrey, black, rules) : null;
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
        var nearest = NearestStart(aim);
        double[] device = [.. nearest.Select((value, ink) => (preferredInks & (1 << ink)) != 0 ? preference.Values[ink] : value)];
        if (solver.Improve(aim, preference with { Frozen = preferredInks }, device) < ReachedCost)
        {
            return device;
        }

        // The gamut's surface has hollows, so the nearest start and the preferred inks can lead to different minima.
        double[] other = [.. nearest];
        return solver.Improve(aim, preference, other) < solver.Improve(aim, preference, device) - ReachedCost ? other : device;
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

        double[][] others = [best, .. starts.OrderBy(start => aim.Cost(start.Colour)).Take(4).Select(start => start.Device)];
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
        if (roles.Black is not { } black || rules.Black == BlackRule.Min)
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
        double[] even = [.. weights.Select((_, ink) => ink == roles.Black ? 1 : roles.Extra.Contains(ink) ? 0 : 0.85)];
        solver.MakeAllowed(even, preferredInks);
        double[] device = [.. even];
        solver.Improve(new(default, LightnessWeight), new(even, [.. even.Select(_ => roles.Black is null ? 0 : EvennessWeight)], preferredInks), device);
        return device;
    }

    private double[] NearestStart(in ColourAim aim)
    {
        var (nearest, least) = (0, double.PositiveInfinity);
        for (var i = 0; i < starts.Length; i++)
        {
            if (aim.Cost(starts[i].Colour) is var cost && cost < least)
            {
                (nearest, least) = (i, cost);
            }
        }

        return starts[nearest].Device;
    }

    /// <summary>A coarse grid over the allowed inks, with its colours.</summary>
    private (double[] Device, Lab Colour)[] Starts()
    {
        var count = weights.Length;
        var levels = count switch { <= 2 => 9, 3 => 6, 4 => 4, <= 7 => 3, _ => 2 };
        return
        [
            .. Enumerable.Range(0, DeviceTable.NodeCount(count, levels)).Select(node =>
            {
                var device = new double[count];
                DeviceTable.Node(node, levels, device);
                solver.MakeAllowed(device);
                return (device, solver.Response.Colour(device));
            }),
        ];
    }
}
