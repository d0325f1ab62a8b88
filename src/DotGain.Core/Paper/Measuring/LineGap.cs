using System.Numerics;
using DotGain.Imaging;
using DotGain.Numerics;
using FftFlat;
using MathNet.Numerics;

namespace DotGain.Paper.Measuring;

/// <summary>The clear gap between opaque lines, from one folded period.</summary>
/// <remarks>
/// A threshold would misplace its sides, since the paper is darker beside a line than between two. So the whole profile is fitted:
/// the gap, times the light that the paper spreads into it (Arney1996a, eq. 8), blurred by the camera.
/// </remarks>
/// <param name="Width">Fp, as a fraction of the period.</param>
/// <param name="Floor">The value under the lines.</param>
/// <param name="Blur">The camera's blur, as a standard deviation in periods.</param>
internal sealed record LineGap(double Width, double Floor, double Blur)
{
    private const int Samples = 2048;

    /// <param name="fold">The period.</param>
    /// <param name="white">The value of the bare paper, roughly, if that is known.</param>
    public static LineGap Fit(LineFold fold, double? white)
    {
        var (even, transform) = (fold.Even, new RealFourierTransform(Samples));
        var threshold = double.Lerp(even.Min(), even.Max(), 0.35);
        var width = (double)even.Count(value => value > threshold) / even.Length;
        var centre = even.Select((value, i) => Complex.FromPolarCoordinates(value, Math.Tau * (i + 0.5) / even.Length)).Aggregate(Complex.Add).Phase / Math.Tau;
        var (values, ones) = (Array.ConvertAll(fold.Profile, point => point.Value), Array.ConvertAll(fold.Profile, _ => 1.0));
        (double[] Multiples, double[] Residuals) Solve(double[] trial)
        {
            var period = Period(transform, trial[0], new PowerLawMtf(Length.FromMillimetres(Math.Exp(trial[2])), trial[3]), trial[4]);
            return NormalEquations.Fit([ones, Array.ConvertAll(fold.Profile, point => At(period, point.Phase - trial[1]))], values);
        }

        // Nothing is sharper than a pixel's aperture, or than a bin of the fold.
        var sharpest = 0.29 / Math.Min(fold.Period, even.Length);
        var best = SpreadRanges((fold.Mean - even.Min()) / width / (white - even.Min()), width).Select(spread => LeastSquares.Fit(
            trial => Solve(trial).Residuals,
            [width, centre, spread.Start, PowerLawMtf.UsualExponent, 3 * sharpest],
            [0.01, centre - 0.25, spread.Least, 0.8, sharpest],
            [0.99, centre + 0.25, spread.Most, 2.2, 0.5],
            iterations: 30)).MinBy(fit => fit.SumOfSquares)!.Parameters;
        return new(best[0], Solve(best).Multiples[0], best[4]);
    }

    /// <summary>
    /// Where to look for ln(k·f). The gap is flat both when light hardly spreads and when it spreads far, and the two give different widths.
    /// How much of the bare paper's light it retains tells them apart; without that, both are tried.
    /// </summary>
    private static (double Least, double Start, double Most)[] SpreadRanges(double? retained, double width)
    {
        if (retained is null)
        {
            return [(-7, -1.5, 4), (-7, 1.2, 4)];
        }

        var nearest = Enumerable.Range(-8, 13).Select(i => i / 2.0).MinBy(log => Math.Abs(
            new LineSeries(Frequency.FromPerMillimetre(Math.Exp(log)), new PowerLawMtf(Length.FromMillimetres(1))).Retained(width) - retained.Value));
        return [(nearest > -2 ? nearest - 1.2 : -7, nearest, 4)];
    }

    /// <summary>One period, with the gap centred on phase 0.</summary>
    private static double[] Period(RealFourierTransform transform, double width, Mtf paper, double blur)
    {
        var data = new double[Samples + 2];
        var spectrum = System.Runtime.InteropServices.MemoryMarshal.Cast<double, Complex>(data.AsSpan());
        for (var n = 0; n < spectrum.Length; n++)
        {
            spectrum[n] = Samples * width * Trig.Sinc(n * width) * paper.At(n);
        }

        transform.Inverse(spectrum);
        for (var i = 0; i < Samples; i++)
        {
            data[i] *= Math.Clamp((width * Samples / 2) - Math.Min(i, Samples - i) + 0.5, 0, 1);
        }

        transform.Forward(data);
        var camera = GaussianBlur.Transfer(blur * blur);
        for (var n = 0; n < spectrum.Length; n++)
        {
            spectrum[n] *= camera(n);
        }

        transform.Inverse(spectrum);
        return data;
    }

    private static double At(double[] period, double phase)
    {
        var position = (phase - Math.Floor(phase)) * Samples;
        return double.Lerp(period[(int)position % Samples], period[((int)position + 1) % Samples], position - (int)position);
    }
}
