using DotGain.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace DotGain.Optics;

/// <summary>
/// A flat tint whose ink thins out towards its edges. At a depth d inside a dot its thickness is Φ(d/σ) of the solid's.
/// </summary>
/// <remarks>
/// The dot is taken as a stack of nested sharp dots, with a zone of even thickness between each contour and the next. Each zone has
/// one mean u, as the whole dot has in <see cref="InkLayer"/>, so that u = 1 − PSF ∗ (what ink takes) is a small linear system.
/// </remarks>
internal sealed class SoftDots
{
    /// <summary>Which of the <see cref="Contours"/> is the dot's own outline, at half the solid's thickness.</summary>
    public const int Outline = 3;

    private const int Zones = 6;

    // A zone with less area than this holds nothing but rounding.
    private const double LeastArea = 1e-9;

    private readonly double[] areas = new double[Zones];
    private readonly double[] passages = new double[Zones * Zones];
    private readonly double[] thicknesses;
    private readonly double outlineArea;

    /// <param name="contours">The sharp dot inside each of the <see cref="Contours"/>.</param>
    /// <param name="ringMixing">X/(F(1−F)) for the ring between two contours, from how many σ wide it is and its area.</param>
    /// <param name="soakShare">See <see cref="SoakShare"/>.</param>
    public SoftDots(ReadOnlySpan<TintGeometry> contours, Func<int, double, double> ringMixing, double soakShare)
    {
        // The probability that light enters inside one contour and leaves inside another. The last row and column are of no dot at all.
        const int Side = Zones + 1;
        Span<double> kept = stackalloc double[Side * Side];
        for (var outer = 0; outer < Zones; outer++)
        {
            for (var inner = outer; inner < Zones; inner++)
            {
                var ring = Math.Max(contours[outer].Area - contours[inner].Area, 0);
                var ringCrossing = ring > 0 ? ring * (1 - ring) * ringMixing(inner - outer, ring) : 0;

                // X is a quadratic form in the mask, so the cross term follows from the two dots and their difference.
                var (first, second) = (contours[outer].Crossing, contours[inner].Crossing);
                var escaping = Math.Clamp((first + second - ringCrossing) / 2, 0, Math.Max(Math.Min(first, second), 0));
                kept[(outer * Side) + inner] = kept[(inner * Side) + outer] = contours[inner].Area - escaping;
            }
        }

        for (var i = 0; i < Zones; i++)
        {
            areas[i] = contours[i].Area - (i + 1 < Zones ? contours[i + 1].Area : 0);
            for (var j = 0; j < Zones; j++)
            {
                var at = (i * Side) + j;
                passages[(i * Zones) + j] = kept[at] - kept[at + 1] - kept[at + Side] + kept[at + Side + 1];
            }
        }

        outlineArea = contours[Outline].Area;
        thicknesses = soakShare > 0 ? WithVolume(double.Lerp(Volume([.. Thicknesses]), outlineArea, soakShare)) : [.. Thicknesses];
    }

    /// <summary>How far each contour lies outside the dot's outline, in σ. A thin film of a strong ink still shows, so more lie outside.</summary>
    public static ImmutableArray<double> Contours { get; } = [3, 2, 1, 0, -1, -2];

    /// <summary>The thickness of the zone just inside each contour, as a share of the solid's.</summary>
    public static ImmutableArray<double> Thicknesses { get; } = [.. Profile(inwards: 0)];

    /// <summary>
    /// Light crosses soaked ink at a slant, which blurs a sharp edge much as thinning ink does. This is that blur's variance in µm².
    /// It is empirical, from photons in ink 5 µm deep in coated paper and 20 µm deep in uncoated.
    /// </summary>
    public static double BlurOfSoak(double soak) => soak > 0 ? (12 * soak) + (6 * soak * soak) : 0;

    /// <summary>
    /// How much of a soft edge's variance a soak explains. Ink that thins out adds to a small dot, but a soak's blur only moves ink about.
    /// </summary>
    public static double SoakShare(Length softEdge, Surface surface) =>
        surface.Reflects && softEdge != Length.Zero ? Math.Min(BlurOfSoak(surface.Soak) / Math.Pow(softEdge.Micrometres, 2), 1) : 0;

    /// <summary>R, and its means inside and outside the dots' outline, for one band of an ink.</summary>
    public TintReflectance Tint(InkLayer solid)
    {
        Span<InkLayer> ink = stackalloc InkLayer[Zones];
        for (var zone = 0; zone < Zones; zone++)
        {
            ink[zone] = solid.AtThickness(thicknesses[zone]);
        }

        Span<double> below = stackalloc double[Zones];
        LightBelow(ink, below);

        // The PSF moves light and loses none, so what the zones do not hold is below bare paper.
        double inside = 0, outside = 0, belowPaper = 1;
        for (var zone = 0; zone < Zones; zone++)
        {
            belowPaper -= areas[zone] * (ink[zone].Taken(below[zone]) + below[zone]);
            (zone < Outline ? ref outside : ref inside) += areas[zone] * ink[zone].Reflectance(below[zone], cover: 1);
        }

        outside += solid.Reflectance(belowPaper, cover: 0);
        var mean = inside + outside;
        return new(mean, outlineArea > LeastArea ? inside / outlineArea : mean, outlineArea < 1 - LeastArea ? outside / (1 - outlineArea) : mean);
    }

    /// <summary>Each zone's thickness, with the edge moved inwards by some σ.</summary>
    private static double[] Profile(double inwards) => [.. Contours[..^1].Select(outside => Normal.CDF(0, 1, 0.5 - outside - inwards)), 1];

    private double Volume(double[] profile) => LeastSquares.Dot(areas, profile);

    /// <summary>The profile that holds this much ink, or as nearly as moving the edge by up to 2σ can.</summary>
    private double[] WithVolume(double volume)
    {
        const double Furthest = 2;
        double Excess(double inwards) => Volume(Profile(inwards)) - volume;
        return Profile(
            Excess(Furthest) >= 0 ? Furthest : Excess(-Furthest) <= 0 ? -Furthest : Brent.FindRoot(Excess, -Furthest, Furthest, 1e-12));
    }

    /// <summary>Solves A_i·u_i = A_i − Σ P_ij·(1 − t_j + b_j·u_j). The areas A dominate the diagonal, so it needs no pivots.</summary>
    private void LightBelow(ReadOnlySpan<InkLayer> ink, Span<double> below)
    {
        Span<double> matrix = stackalloc double[Zones * Zones];
        for (var i = 0; i < Zones; i++)
        {
            below[i] = matrix[(i * Zones) + i] = 1;
            for (var j = 0; j < Zones && areas[i] > LeastArea; j++)
            {
                var share = passages[(i * Zones) + j] / areas[i];
                below[i] -= share * ink[j].Taken(0);
                matrix[(i * Zones) + j] += share * ink[j].Drain;
            }
        }

        for (var pivot = 0; pivot < Zones; pivot++)
        {
            for (var i = pivot + 1; i < Zones; i++)
            {
                var factor = matrix[(i * Zones) + pivot] / matrix[(pivot * Zones) + pivot];
                below[i] -= factor * below[pivot];
                for (var j = pivot + 1; j < Zones; j++)
                {
                    matrix[(i * Zones) + j] -= factor * matrix[(pivot * Zones) + j];
                }
            }
        }

        for (var i = Zones - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < Zones; j++)
            {
                below[i] -= matrix[(i * Zones) + j] * below[j];
            }

            below[i] /= matrix[(i * Zones) + i];
        }
    }
}
