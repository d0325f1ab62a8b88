using DotGain.Colorimetry;

namespace DotGain.Pressroom;

/// <summary>The near-neutral aim of CGATS TR015, on which G7 rests: the greys that a press should print, given its paper and solids.</summary>
/// <remarks>Tones are fractions. On the three-colour scale a tone is cyan's, and magenta and yellow are at <see cref="Partner"/>.</remarks>
/// <param name="Paper">The bare paper.</param>
/// <param name="CmySolid">The overprint of solid cyan, magenta and yellow.</param>
/// <param name="BlackSolid">Solid black.</param>
public sealed record NeutralAim(Lab Paper, Lab CmySolid, Lab BlackSolid)
{
    private const double Midtone = 0.5;

    private static readonly Scale CmyScale = new(0.24321, 0.02246, 0.00670, 0.956649);
    private static readonly Scale BlackScale = new(0.19421, 0.00967, 0.00555, 0.978223);

    /// <summary>The steps on which greys are judged: those of the P2P51 chart, from paper to solid.</summary>
    public static ImmutableArray<double> Tones { get; } =
    [
        0, 0.02, 0.04, 0.06, 0.08, 0.10, 0.15, 0.20, 0.25, 0.30, 0.35, 0.40, 0.45,
        0.50, 0.55, 0.60, 0.65, 0.70, 0.75, 0.80, 0.85, 0.90, 0.95, 0.98, 1,
    ];

    /// <summary>The amount of magenta, and of yellow, that makes a grey with this much cyan: 0.4 for 0.5.</summary>
    public static double Partner(double tone) => tone * (0.7470 + (tone * (-0.0410 + (0.2940 * tone))));

    /// <summary>How much an error counts: fully up to the midtone, and falling to a quarter at the solid.</summary>
    public static double Weight(double tone) => 1 - (0.75 * ShadowShare(tone));

    /// <summary>The colour of the three-colour grey. The paper's cast fades as the ink covers it, and the solid's takes over at the end.</summary>
    public Lab Grey(double tone)
    {
        var solidShare = Math.Pow(ShadowShare(tone), 4);
        return new(
            CmyScale.Lightness(tone, Paper.L, CmySolid.L),
            (Paper.A * (1 - tone)) + (CmySolid.A * solidShare),
            (Paper.B * (1 - tone)) + (CmySolid.B * solidShare));
    }

    /// <summary>The L* of a tint of black alone.</summary>
    public double BlackLightness(double tone) => BlackScale.Lightness(tone, Paper.L, BlackSolid.L);

    private static double ShadowShare(double tone) => Math.Max(0, tone - Midtone) / (1 - Midtone);

    /// <summary>A neutral print density curve, in TR015's symbols: the three terms of its gain, and the range of its reference print.</summary>
    private sealed record Scale(double A, double B, double C, double R)
    {
        public double Lightness(double x, double paperLightness, double solidLightness)
        {
            var paper = Lab.Expand((paperLightness + 16) / 116);
            var solid = Lab.Expand((solidLightness + 16) / 116);
            return (116 * Lab.Compress(paper * RelativeLuminance(x, Math.Clamp(solid / paper, 0, 1)))) - 16;
        }

        /// <summary>Highlights follow the reference print on every press. Below Yc the curve bends to meet this press's solid.</summary>
        private double RelativeLuminance(double x, double r)
        {
            var gain = (4 * A * x * (1 - x)) + (21 * B * x * (x - 1) * (x - 0.5)) + (64 * C * x * (1 - x) * (x - 0.5) * (x - 0.5));
            var yr = 1 - (R * (x + gain));
            var ra = 1 - r;
            var yc = Math.Pow(0.7 + (0.3 * Math.Cbrt(r)), 3);
            var q = Math.Max(0, (yc - yr) / (yc - 1 + R));
            return yr - ((ra - R) * Math.Pow(q, 1 + (ra / 2)));
        }
    }
}
