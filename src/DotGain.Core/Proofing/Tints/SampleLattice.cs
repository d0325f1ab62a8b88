using System.Numerics;
using System.Numerics.Tensors;
using DotGain.Numerics;
using DotGain.Screens;

namespace DotGain.Proofing.Tints;

/// <summary>The square lattice of an AM screen in a sample of a tint.</summary>
internal sealed class SampleLattice
{
    /// <summary>One wave and its mirror image hold 8% of the variance of a 4% tint of dots, and under 2% of an FM tint's.</summary>
    private const double LeastShare = 0.05;

    /// <summary>In pixels. Finer lattices are the textures of error diffusion.</summary>
    private const double ShortestPeriod = 3.5;

    /// <summary>With fewer periods in a sample, it is type or a pattern as likely as a screen.</summary>
    private const double FewestPeriods = 3.5;

    private readonly TintSample sample;
    private readonly Wave first;
    private readonly Wave second;

    private SampleLattice(TintSample sample, double across, double down, Plate plate)
    {
        this.sample = sample;
        var (columns, rows) = (plate.HorizontalResolution.PerMillimetre, plate.VerticalResolution.PerMillimetre);
        first = WaveAt(sample, across, down);
        second = WaveAt(sample, -down * rows / columns, across * columns / rows);
        Ruling = Frequency.FromPerMillimetre(double.Hypot(across * columns, down * rows));
        Angle = (double.RadiansToDegrees(Math.Atan2(-down * rows, across * columns)) + 360) % 90;
    }

    public Frequency Ruling { get; }

    /// <summary>Degrees counter-clockwise, from 0 up to 90.</summary>
    public double Angle { get; }

    /// <summary>Null if the sample has no lattice.</summary>
    public static SampleLattice? Of(TintSample sample, Plate plate)
    {
        var (across, down) = Strongest(sample);

        // Within a bin of the peak, the logarithm of a windowed wave's amplitude is nearly a parabola.
        for (var step = 0.5 / sample.Side; step > 0.1 / sample.Side; step /= 3)
        {
            double Height(double x, double y) => Math.Log(WaveAt(sample, across + x, down + y).Amplitude.Magnitude + 1e-12);
            double Offset(double before, double at, double after) =>
                2 * at > before + after ? step * Math.Clamp((after - before) / (2 * ((2 * at) - before - after)), -1, 1) : 0;
            var here = Height(0, 0);
            (across, down) = (across + Offset(Height(-step, 0), here, Height(step, 0)), down + Offset(Height(0, -step), here, Height(0, step)));
        }

        var period = 1 / double.Hypot(across, down);
        var share = 2 * Math.Pow(WaveAt(sample, across, down).Amplitude.Magnitude, 2) / (sample.Area * (1 - sample.Area));
        return share >= LeastShare && period >= ShortestPeriod && period * FewestPeriods <= sample.Side ? new(sample, across, down, plate) : null;
    }

    /// <summary>The share of the sample's pixels that dots of this shape would get wrong, turned whichever way fits better.</summary>
    public double Misfit(ScreenKind kind)
    {
        var order = DotOrder.Of(kind)!;
        var (along, across) = (first.Amplitude.Phase / Math.Tau, second.Amplitude.Phase / Math.Tau);
        var (wrong, wrongTurned) = (0, 0);
        for (var y = 0; y < sample.Side; y++)
        {
            for (var x = 0; x < sample.Side; x++)
            {
                var u = (first.Across * x) + (first.Down * y) + along;
                var v = (second.Across * x) + (second.Down * y) + across;
                var isInked = sample.Pixels[(y * sample.Side) + x] > 0;
                wrong += order.At(u, v) < sample.Area == isInked ? 0 : 1;
                wrongTurned += order.At(v, u) < sample.Area == isInked ? 0 : 1;
            }
        }

        return (double)Math.Min(wrong, wrongTurned) / sample.Pixels.Length;
    }

    /// <summary>In cycles a pixel. The harmonics of small dots are nearly as strong as their fundamental, so low frequencies are favoured.</summary>
    private static (double Across, double Down) Strongest(TintSample sample)
    {
        var side = sample.Side;
        var window = Hann(side);
        var plane = new FourierPlane(side, side);
        for (var y = 0; y < side; y++)
        {
            var row = plane.Row(y);
            for (var x = 0; x < side; x++)
            {
                row[x] = (sample.Pixels[(y * side) + x] - sample.Area) * window[x] * window[y];
            }
        }

        plane.Forward();
        var (best, across, down) = (0.0, 1, 0);
        for (var row = 0; row < side; row++)
        {
            var bins = plane.SpectrumRow(row);
            var y = row <= side / 2 ? row : row - side;
            for (var x = 0; x < bins.Length; x++)
            {
                var score = ((bins[x].Real * bins[x].Real) + (bins[x].Imaginary * bins[x].Imaginary)) / ((x * x) + (y * y) + 1);
                (best, across, down) = score > best && Math.Abs(x) + Math.Abs(y) > 2 ? (score, x, y) : (best, across, down);
            }
        }

        return ((double)across / side, (double)down / side);
    }

    private static double[] Hann(int side) => [.. Enumerable.Range(0, side).Select(i => 1 - double.CosPi(2 * (i + 0.5) / side))];

    private static Wave WaveAt(TintSample sample, double across, double down)
    {
        var window = Hann(sample.Side);
        var (cosines, sines) = (new float[sample.Side], new float[sample.Side]);
        for (var x = 0; x < sample.Side; x++)
        {
            var (sine, cosine) = Math.SinCos(Math.Tau * across * x);
            (cosines[x], sines[x]) = ((float)(window[x] * cosine), (float)(window[x] * sine));
        }

        var (sum, row) = (Complex.Zero, new float[sample.Side]);
        for (var y = 0; y < sample.Side; y++)
        {
            TensorPrimitives.Subtract(sample.Pixels.AsSpan(y * sample.Side, sample.Side), (float)sample.Area, row);
            var ofRow = new Complex(TensorPrimitives.Dot(row, cosines), -TensorPrimitives.Dot(row, sines));
            sum += ofRow * Complex.FromPolarCoordinates(window[y], -Math.Tau * down * y);
        }

        return new(across, down, sum / sample.Pixels.Length);
    }

    private sealed record Wave(double Across, double Down, Complex Amplitude);
}
