using System.Numerics;
using System.Runtime.CompilerServices;
using DotGain.Imaging;

namespace DotGain.Microscopy.Finding;

/// <summary>Tells an AM screen from drops on a printer's grid. Both have sharp peaks in their spectrum, but only the screen has a dot at every site.</summary>
internal static class LatticeSites
{
    private const int Probes = 160;

    /// <summary>In a finer lattice, a pixel's own place in the cell decides its level.</summary>
    private const double FinestPitch = 4;

    /// <summary>The lattice's phase is taken over this many cells each way, so that it follows a bent or tilted picture.</summary>
    private const int Reach = 2;

    private const int SamplesPerCell = 4;

    /// <summary>A bare site is lighter than a drop by this share of the picture's range, even in dim light and among other drops' shade.</summary>
    private const double BareStep = 0.35;

    /// <summary>Of the pairs of neighbouring sites that have any ink, the share in which one is bare.</summary>
    public static double UnlikeShare(Lattice screen, ImagePlane plane)
    {
        if (screen.Pitch < FinestPitch)
        {
            return 0;
        }

        var levels = plane.SortedSample();
        var (ink, paper) = (levels.Quantile(0.005), levels.Quantile(0.995));
        var (inked, unlike) = (0, 0);
        foreach (var (x, y) in plane.Scatter(Probes))
        {
            var (u, v) = NearestSite(screen, plane, x, y);
            var own = Darkest(screen, plane, u, v);
            foreach (var other in new[] { Darkest(screen, plane, u + 1, v), Darkest(screen, plane, u, v + 1) })
            {
                if (Math.Min(own, other) < (ink + paper) / 2)
                {
                    inked++;
                    unlike += Math.Abs(own - other) > BareStep * (paper - ink) ? 1 : 0;
                }
            }
        }

        return inked == 0 ? 0 : (double)unlike / inked;
    }

    /// <summary>The middle of the nearest dot, in cells: where the lattice's waves are darkest around a pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double U, double V) NearestSite(Lattice screen, ImagePlane plane, int x, int y)
    {
        const int Steps = Reach * SamplesPerCell;
        var (u, v) = screen.ToCells(x + 0.5, y + 0.5);
        var (alongU, alongV) = (screen.ToPixels(1.0 / SamplesPerCell, 0), screen.ToPixels(0, 1.0 / SamplesPerCell));
        Span<Complex> turns = [1, Complex.ImaginaryOne, -1, -Complex.ImaginaryOne];
        Complex first = 0, second = 0, firstOfEven = 0, secondOfEven = 0;
        var (weights, light) = (double.Epsilon, 0.0);
        for (var j = -Steps; j <= Steps; j++)
        {
            for (var i = -Steps; i <= Steps; i++)
            {
                var value = plane.At((int)Math.Round(x + (i * alongU.X) + (j * alongV.X)), (int)Math.Round(y + (i * alongU.Y) + (j * alongV.Y)));
                if (!float.IsNaN(value))
                {
                    double weight = (Steps - Math.Abs(i)) * (Steps - Math.Abs(j));
                    weights += weight;
                    light += weight * value;
                    first += weight * value * turns[i & 3];
                    second += weight * value * turns[j & 3];
                    firstOfEven += weight * turns[i & 3];
                    secondOfEven += weight * turns[j & 3];
                }
            }
        }

        double Offset(Complex wave, Complex ofEven) => ((light / weights * ofEven) - wave).Phase / Math.Tau;
        return (u + Offset(first, firstOfEven), screen.IsLines ? v : v + Offset(second, secondOfEven));
    }

    /// <summary>The darkest level about a site, which allows for a dot that is a little out of place. NaN at the field's edge.</summary>
    private static double Darkest(Lattice screen, ImagePlane plane, double u, double v)
    {
        const double Slack = 0.12;
        var darkest = double.PositiveInfinity;
        for (var i = 0; i < 9; i++)
        {
            var (x, y) = screen.ToPixels(u + (Slack * ((i % 3) - 1)), v + (Slack * ((i / 3) - 1)));
            darkest = Math.Min(darkest, plane.At((int)Math.Floor(x), (int)Math.Floor(y)));
        }

        return darkest;
    }
}
