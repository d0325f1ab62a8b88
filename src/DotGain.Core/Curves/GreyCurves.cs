using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Pressroom;

namespace DotGain.Curves;

/// <summary>
/// Near-neutral curves after CGATS TR015: those through which a printer's greys come out as the <see cref="NeutralAim"/> asks.
/// </summary>
/// <remarks>
/// All the greys are fitted together. Solved one by one, the shadows' would swing widely, since an ink hardly shows there.
/// </remarks>
internal static class GreyCurves
{
    // Enough to follow a model's greys to 0.1 in L*, a* and b*.
    private const int Pieces = 14;

    // In ΔE for a change of slope of 1: it decides only where the greys do not.
    private const double Stiffness = 0.25;

    // In chroma, at the solid; nothing at the midtone. In the shadows it takes points of yellow to move so small a cast, which
    // nobody can see.
    private const double IgnoredCast = 0.25;

    private static readonly double[] Tones = [.. ToneCurve.EvenInputs(51)];

    /// <param name="device">The printer's channels. Any but C, M, Y and K are left unchanged.</param>
    /// <param name="print">Its colours.</param>
    /// <param name="fadeFrom">The tone from which the cast is corrected less and less.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static SplineCurves Fit(DeviceSpace device, Func<double[], Lab> print, double fadeFrom, CancellationToken cancellation)
    {
        var scales = new GreyScales(device);
        var aim = scales.AimOf(print);
        var uncorrected = Array.ConvertAll(Tones, tone => print(scales.Grey(tone)));
        var greys = Array.ConvertAll(Tones, tone => Faded(aim.Grey(tone), uncorrected, tone, fadeFrom));
        var blacks = Array.ConvertAll(Tones, aim.BlackLightness);
        IEnumerable<double> Misses(Lab[] colours)
        {
            for (var i = 0; i < Tones.Length; i++)
            {
                var weight = NeutralAim.Weight(Tones[i]);
                yield return weight * (colours[i].L - greys[i].L);
                yield return weight * (colours[i].A - greys[i].A);
                yield return weight * (colours[i].B - greys[i].B);
                yield return scales.HasBlack ? weight * (colours[Tones.Length + i].L - blacks[i]) : 0;
            }
        }

        double[][] patches = [.. Tones.Select(scales.Grey), .. scales.HasBlack ? Tones.Select(scales.Black) : []];
        return new SplineCurves(Ink.Process.Select(device.IndexOf).Where(channel => channel >= 0), Pieces)
            .Fit(print, patches, Misses, Stiffness, cancellation);
    }

    /// <summary>Starts gently, so that the curves get no corner.</summary>
    private static double FadeShare(double tone, double from) => tone <= from ? 0 : Math.Pow((tone - from) / (1 - from), 2);

    /// <summary>The aim's lightness, with a share of the cast that the press has by itself at that lightness.</summary>
    private static Lab Faded(Lab aim, Lab[] uncorrected, double tone, double fadeFrom)
    {
        var next = Array.FindIndex(uncorrected, 1, grey => grey.L <= aim.L) is >= 0 and var found ? found : uncorrected.Length - 1;
        var (lighter, darker) = (uncorrected[next - 1], uncorrected[next]);
        var along = lighter.L > darker.L ? Math.Clamp((lighter.L - aim.L) / (lighter.L - darker.L), 0, 1) : 1;
        var castA = double.Lerp(lighter.A, darker.A, along) - aim.A;
        var castB = double.Lerp(lighter.B, darker.B, along) - aim.B;
        var ignored = IgnoredCast * Math.Max((2 * tone) - 1, 0);
        var share = Math.Max(FadeShare(tone, fadeFrom), ignored / Math.Max(double.Hypot(castA, castB), ignored + 1e-9));
        return new(aim.L, aim.A + (share * castA), aim.B + (share * castB));
    }
}
