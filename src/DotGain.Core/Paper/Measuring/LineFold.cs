using DotGain.Imaging;
using DotGain.Numerics;
using MathNet.Numerics.Interpolation;

namespace DotGain.Paper.Measuring;

/// <summary>An image of straight lines folded into one period. Every phase counts alike, so a part period at the field's rim biases nothing.</summary>
internal sealed class LineFold
{
    private const int MostPixels = 2_000_000;
    private const int SpectrumSide = 1024;

    private readonly ImagePlane plane;
    private readonly int rowStride;

    private LineFold(ImagePlane plane, double across, double down)
    {
        (this.plane, Across, Down) = (plane, across, down);
        rowStride = 1 + ((plane.Pixels.Length - 1) / MostPixels);
        var bins = (int)Math.Clamp(3 * Period, 16, 512);
        var (counts, phases, sums) = (new double[bins], new double[bins], new double[bins]);
        Visit((_, _, phase, value) =>
        {
            var bin = Math.Min((int)(phase * bins), bins - 1);
            (counts[bin], phases[bin], sums[bin]) = (counts[bin] + 1, phases[bin] + phase, sums[bin] + value);
        });
        Profile = [.. Enumerable.Range(0, bins).Where(i => counts[i] > 0).Select(i => (phases[i] / counts[i], sums[i] / counts[i]))];
        var wrapped = Profile.Prepend((Phase: Profile[^1].Phase - 1, Profile[^1].Value)).Append((Phase: Profile[0].Phase + 1, Profile[0].Value)).ToArray();
        var spline = LinearSpline.InterpolateSorted([.. wrapped.Select(point => point.Phase)], [.. wrapped.Select(point => point.Value)]);
        Even = [.. Enumerable.Range(0, bins).Select(i => spline.Interpolate((i + 0.5) / bins))];
        Mean = spline.Integrate(0, 1);
    }

    /// <summary>The lines' frequency across the image, in cycles/pixel.</summary>
    public double Across { get; }

    /// <summary>The same, down the image.</summary>
    public double Down { get; }

    /// <summary>In pixels.</summary>
    public double Period => 1 / double.Hypot(Across, Down);

    /// <summary>How many periods the field shows.</summary>
    public double Periods => (Math.Abs(Across) * plane.Width) + (Math.Abs(Down) * plane.Height);

    /// <summary>The direction of the lines, in degrees counter-clockwise from horizontal, 0 to 180.</summary>
    public double Angle => MathNet.Numerics.Euclid.Modulus(double.RadiansToDegrees(Math.Atan2(Across, Down)), 180);

    /// <summary>The mean value at each phase, 0 to 1, that some pixel has.</summary>
    public (double Phase, double Value)[] Profile { get; }

    /// <summary>The profile at evenly spaced phases.</summary>
    public double[] Even { get; }

    /// <summary>The mean over a whole period.</summary>
    public double Mean { get; }

    /// <summary>The share of the image's variance that the lines account for.</summary>
    public double Explained { get; private set; }

    /// <summary>Folds at the strongest frequency, refined until the periods lie on each other. Null if the image has no pattern at all.</summary>
    public static LineFold? Of(ImagePlane plane)
    {
        var (small, block) = Thumbnail.Of(plane, SpectrumSide);
        var middle = small.Crop(Planes.Around((small.Width / 2.0, small.Height / 2.0), 2 * SpectrumSide, small.Width, small.Height));
        if (Math.Min(small.Width, small.Height) < 4 || new PowerSpectrum(middle, block).Strongest() is not { Frequency: var wave })
        {
            return null;
        }

        var (across, down) = (wave.Real, -wave.Imaginary);
        for (var round = 0; ; round++)
        {
            var fold = new LineFold(plane, across, down);
            var (moreAcross, moreDown) = fold.Correction();
            var slip = (Math.Abs(moreAcross) * plane.Width) + (Math.Abs(moreDown) * plane.Height);
            if (round == 20 || !(slip * fold.Period > 0.02) || slip > 1)
            {
                return fold;
            }

            (across, down) = (across + moreAcross, down + moreDown);
        }
    }

    /// <summary>The same lines with a quadratic change in the light taken out. A coarse screen's few gaps would otherwise sample it unfairly.</summary>
    public LineFold UnderEvenLight()
    {
        double[] Terms(double column, double row)
        {
            var (x, y) = ((column / plane.Width) - 0.5, (row / plane.Height) - 0.5);
            return [1, x, y, (x * x) - (1.0 / 12), (y * y) - (1.0 / 12), x * y];
        }

        var floor = Even.Min();
        var samples = (from at in plane.Scatter(40_000)
                       let bin = (int)(PhaseOf(at.X, at.Y) * Even.Length) % Even.Length
                       select (Light: Even[bin] - floor, Terms: Terms(at.X, at.Y), Value: plane[at.X, at.Y] - floor)).ToArray();
        double[][] columns =
            [.. Enumerable.Range(0, samples[0].Terms.Length).Select(term => Array.ConvertAll(samples, sample => sample.Light * sample.Terms[term]))];
        var shading = NormalEquations.Fit(columns, Array.ConvertAll(samples, sample => sample.Value)).Multiples;

        // All terms but the first have a mean of 0, so the light keeps its mean over the field.
        var pixels = new float[plane.Pixels.Length];
        Parallel.For(0, pixels.Length, i =>
        {
            var light = LeastSquares.Dot(shading, Terms(i % plane.Width, i / plane.Width)) / shading[0];
            pixels[i] = (float)(floor + ((plane.Pixels[i] - floor) / Math.Clamp(light, 0.3, 3)));
        });
        return new(new(plane.Width, plane.Height, pixels), Across, Down) { Explained = Explained };
    }

    private double PhaseOf(int column, int row)
    {
        var cycles = ((column - (plane.Width / 2.0)) * Across) + ((row - (plane.Height / 2.0)) * Down);
        return cycles - Math.Floor(cycles);
    }

    /// <summary>A Gauss–Newton step in the frequency: an error in it shifts the pattern in proportion to the distance from the image's middle.</summary>
    private (double Across, double Down) Correction()
    {
        var bins = Even.Length;
        double xx = 0, xy = 0, yy = 0, xr = 0, yr = 0, left = 0, whole = 0;
        Visit((x, y, phase, value) =>
        {
            var position = (phase * bins) + bins - 0.5;
            var (before, after) = (Even[(int)position % bins], Even[((int)position + 1) % bins]);
            var (slope, residual) = ((after - before) * bins, value - double.Lerp(before, after, position - (int)position));
            (x, y) = (x * slope, y * slope);
            (xx, xy, yy, xr, yr) = (xx + (x * x), xy + (x * y), yy + (y * y), xr + (x * residual), yr + (y * residual));
            (left, whole) = (left + (residual * residual), whole + ((value - Mean) * (value - Mean)));
        });
        Explained = 1 - (left / whole);
        var determinant = (xx * yy) - (xy * xy);
        return (((yy * xr) - (xy * yr)) / determinant, ((xx * yr) - (xy * xr)) / determinant);
    }

    /// <summary>Calls back with each pixel's place from the image's middle, its phase and its value.</summary>
    private void Visit(Action<double, double, double, double> visit)
    {
        for (var row = 0; row < plane.Height; row += rowStride)
        {
            var values = plane.Row(row);
            for (var column = 0; column < values.Length; column++)
            {
                if (!float.IsNaN(values[column]))
                {
                    visit(column - (plane.Width / 2.0), row - (plane.Height / 2.0), PhaseOf(column, row), values[column]);
                }
            }
        }
    }
}
