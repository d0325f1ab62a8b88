using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Tests.Separation;

/// <summary>
/// A synthetic printer that shares no code or form with the fitted models: inks absorb over smooth bands, later inks trap imperfectly,
/// dots grow more on ink than on paper, and the surface reflects a little.
/// </summary>
internal sealed class SimulatedPress : PrinterModel
{
    private const double Surface = 0.009;
    private static readonly double[] Bands = [.. Enumerable.Range(0, 9).Select(band => 420 + (30.0 * band))];

    // Smooth stand-ins for the colour-matching functions.
    private static readonly double[][] Eye =
    [
        Normalised(nm => Bell(nm, 598, 50) + (0.25 * Bell(nm, 445, 28))), Normalised(nm => Bell(nm, 558, 60)), Normalised(nm => Bell(nm, 452, 33)),
    ];

    private readonly double[][] primaries;
    private readonly double[] gains;
    private readonly double exponent;

    public SimulatedPress(DeviceSpace device, int seed = 1, ViewingCondition condition = default)
        : base(device, condition)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        exponent = Between(1.6, 3);
        gains = [.. device.Channels.Select(_ => Between(0.05, 0.16))];
        var (strength, trapping) = (Between(0.85, 1.15), Between(0.75, 0.92));
        double Reflectance(int mask, double nm)
        {
            var densities = device.Channels.Where((_, ink) => ((mask >> ink) & 1) == 1).Select(name => Density(device.IsRgb ? Complement(name) : name, nm));
            return Surface + ((0.84 + (0.04 * Bell(nm, 440, 40))) * Math.Pow(10, -strength * densities.Select((density, layer) => density * Math.Pow(trapping, layer)).Sum()));
        }

        primaries = [.. Enumerable.Range(0, 1 << device.Count).Select(mask => Array.ConvertAll(Bands, nm => Math.Pow(Reflectance(mask, nm), 1 / exponent)))];
    }

    public static SimulatedPress Cmyk { get; } = new(DeviceSpace.Cmyk);

    /// <summary>Inks drawn evenly from all that are under the limit.</summary>
    public static double[][] RandomInks(int channels, int count, double limit = 8, int seed = 7)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, int.MaxValue).Select(_ => Enumerable.Range(0, channels).Select(_ => random.NextDouble()).ToArray()).Where(inks => inks.Sum() <= limit).Take(count)];
    }

    /// <summary>Prints patches and reads them, with noise of the given standard deviation in L*, a* and b*.</summary>
    public MeasurementSet Measure(IEnumerable<ImmutableArray<double>> patches, double noise, int seed)
    {
        var normal = new MathNet.Numerics.Distributions.Normal(0, noise, new Random(seed));
        Xyz Read(Lab colour) => new Lab(colour.L + normal.Sample(), colour.A + normal.Sample(), colour.B + normal.Sample()).ToXyz(Condition.White);
        return new(Device, [.. patches.Select((inks, i) => new Patch(Invariant($"{i + 1}"), inks) { Xyz = Read(PredictLab(inks.AsSpan())) })]);
    }

    protected override Lab LabAt(ReadOnlySpan<double> device)
    {
        Span<double> areas = stackalloc double[primaries.Length];
        var (total, mixed) = (System.Numerics.Tensors.TensorPrimitives.Sum(device), new double[Bands.Length]);
        areas[0] = 1;
        for (var ink = 0; ink < device.Length; ink++)
        {
            var area = device[ink] + (gains[ink] * (1 + (0.6 * (total - device[ink]) / device.Length)) * Math.Sin(Math.PI * device[ink]) * (1.2 - (0.4 * device[ink])));
            for (var mask = 0; mask < 1 << ink; mask++)
            {
                (areas[mask], areas[mask | (1 << ink)]) = (areas[mask] * (1 - area), areas[mask] * area);
            }
        }

        for (var mask = 0; mask < areas.Length; mask++)
        {
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd<double>(primaries[mask], areas[mask], mixed, mixed);
        }

        var spectrum = Array.ConvertAll(mixed, value => Math.Pow(value, exponent));
        double Seen(int by) => System.Numerics.Tensors.TensorPrimitives.Dot<double>(Eye[by], spectrum);
        return new Xyz(Seen(0), Seen(1), Seen(2)).ToLab(new(1, 1, 1));
    }

    private static double Density(string ink, double nm) => ink switch
    {
        "Cyan" => 0.1 + (1.6 * Bell(Math.Min(nm, 620), 620, 75)),
        "Magenta" => 0.03 + (1.6 * Bell(nm, 545, 48)) + (0.6 * Bell(nm, 440, 60)),
        "Yellow" => 0.01 + (1.4 * Bell(Math.Max(nm, 450), 450, 42)),
        "Orange" => 0.02 + (1.4 * Bell(Math.Max(nm, 500), 500, 55)),
        "Green" => 0.1 + (1.5 * Bell(Math.Min(nm, 630), 630, 60)) + Bell(nm, 420, 45),
        "Violet" => 0.35 + (1.7 * Bell(nm, 570, 70)),
        "Red" => 0.04 + (1.5 * Bell(Math.Max(nm, 540), 540, 42)),
        "Light cyan" => 0.3 * Density("Cyan", nm),
        "Light magenta" => 0.3 * Density("Magenta", nm),
        _ => 1.8 + (0.0004 * (550 - nm)),
    };

    private static string Complement(string signal) => signal switch { "Red" => "Cyan", "Green" => "Magenta", _ => "Yellow" };

    private static double Bell(double nm, double centre, double width) => Math.Exp(-Math.Pow((nm - centre) / width, 2));

    private static double[] Normalised(Func<double, double> curve) => [.. Bands.Select(nm => curve(nm) / Bands.Sum(curve))];
}
