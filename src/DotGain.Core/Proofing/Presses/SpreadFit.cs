using DotGain.Colorimetry;
using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Proofing.Tints;
using DotGain.Screens;

namespace DotGain.Proofing.Presses;

/// <summary>One ink's tints on a press, and the spread that explains them on any paper.</summary>
internal sealed class SpreadFit
{
    /// <summary>The tints that are fitted. Beyond them plates lose dots and shadows fill in, which no one spread describes.</summary>
    public static readonly double[] Areas = [0.25, 0.5, 0.75];

    /// <summary>Each round leaves under a fifth of the last one's error.</summary>
    private const int Rounds = 2;

    /// <summary>An ink that is this much lighter than its ground is a white, and no varnish.</summary>
    private const double Covering = 1.1;

    private readonly GrowthTable growth;
    private readonly double[][] wanted;
    private readonly double[] paper;
    private readonly double[] solid;

    /// <summary>Tone is read in the channel that the ink changes most.</summary>
    private readonly int channel;
    private readonly bool covers;

    /// <param name="ink">The ink alone.</param>
    /// <param name="growth">How the chart's screen grows.</param>
    /// <param name="press">The press's channels for an area on the plate.</param>
    public SpreadFit(ProofInks ink, GrowthTable growth, Func<double, double[]> press)
    {
        Ink = ink;
        this.growth = growth;
        wanted = Array.ConvertAll(Areas, area => press(area));
        var ends = new FlatTints(ink, default);
        paper = ends.Rendered([new(0, 1)]);
        solid = ends.Rendered([new(1, 1)]);
        covers = solid.Sum() > Covering * paper.Sum();
        channel = Enumerable.Range(0, paper.Length).MinBy(each => covers ? paper[each] / solid[each] : solid[each] / paper[each]);
    }

    public ProofInks Ink { get; }

    /// <summary>The spread of smooth dots, and the mean square ΔE00 that it leaves.</summary>
    public (Length Spread, double Error) On(Mtf mtf, FlatTints tints)
    {
        var printed = growth.On(mtf);
        var spread = Solve(printed, tints, 0);
        var white = Ink.Condition.White;
        Lab Colour(double[] channels) => Ink.ColourOf([.. channels.Select(value => (float)value)]).ToLab(white);
        return (spread, wanted.Select((colour, i) => Math.Pow(ColourDifference.DeltaE00(Colour(colour), Colour(tints.Exact([printed(i, spread)]))), 2)).Average());
    }

    /// <summary>The spread of the plates' pixels: that of smooth dots, solved again for what a proof of the ramp shows them to differ by.</summary>
    public Length OnPixels(Mtf mtf, FlatTints tints, ScreenRamp ramp, Func<Length, Length> possible)
    {
        var printed = growth.On(mtf);
        var spread = possible(Solve(printed, tints, 0));
        for (var round = 0; round < Rounds; round++)
        {
            var curve = ramp.Printed(spread, mtf);
            var at = spread;
            spread = possible(Solve(printed, tints, Excess(tints, i => curve.At(Areas[i])) - Excess(tints, i => printed(i, at))));
        }

        return spread;
    }

    private Length Solve(Func<int, Length, TintGeometry> printed, FlatTints tints, double offset)
    {
        double At(Length spread) => Excess(tints, i => printed(i, spread)) + offset;
        return SpreadSolver.Solve(growth.Screen, At) ?? (At(Length.Zero) > 0 ? growth.Least : growth.Most);
    }

    /// <summary>By how much the physics' tone values pass the press's, on average.</summary>
    private double Excess(FlatTints tints, Func<int, TintGeometry> printed)
    {
        var sum = 0.0;
        for (var i = 0; i < Areas.Length; i++)
        {
            sum += wanted[i][channel] - tints.Exact([printed(i)])[channel];
        }

        // An ink that is no darker than the paper, such as a varnish, has no tone to fit.
        return sum / Areas.Length / (covers ? paper[channel] - solid[channel] : Math.Max(paper[channel] - solid[channel], 1e-3));
    }
}

/// <summary>A screen's fitted tints at a few spreads, between which any spread on any paper is interpolated.</summary>
internal sealed class GrowthTable
{
    /// <summary>In periods: from dots that lose half their area to a midtone that is all but closed.</summary>
    private static readonly double[] Shares = [-0.12, -0.05, 0, 0.03, 0.06, 0.1, 0.16, 0.25];

    private readonly ScreenTints[] tints;

    public GrowthTable(Screen screen)
    {
        Screen = screen;
        tints = Array.ConvertAll(Shares, share => screen.Tints(SpreadFit.Areas, Spread(share)));
    }

    public Screen Screen { get; }

    public Length Least => Spread(Shares[0]);

    public Length Most => Spread(Shares[^1]);

    /// <summary>A tint's geometry, by its number and the spread.</summary>
    public Func<int, Length, TintGeometry> On(Mtf paper)
    {
        var known = Array.ConvertAll(tints, each => each.On(paper));
        return (tint, spread) =>
        {
            var (below, beyond) = LookUp.Locate(Shares, spread.Millimetres * Screen.Ruling.PerMillimetre);
            return TintGeometry.Between(known[below][tint], known[below + 1][tint], beyond);
        };
    }

    private Length Spread(double share) => Length.FromMillimetres(share / Screen.Ruling.PerMillimetre);
}
