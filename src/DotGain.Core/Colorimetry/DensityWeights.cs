using DotGain.Numerics;

namespace DotGain.Colorimetry;

/// <summary>Weights that turn an instrument's bands into the reflectance that a densitometer sees, after ISO 5-3.</summary>
/// <remarks>
/// The filter's logarithm and the spectrum are interpolated linearly to 1 nm, and the spectrum is held at its end values outside its
/// range. A plain sum at 10 nm would differ by up to 0.007 in density.
/// </remarks>
internal static class DensityWeights
{
    public const int FilterCount = 4;
    public const int StatusCount = 3;

    private const int Step = 10;

    private static readonly Response WideRed = new(
        560, [0.500, 1.778, 2.653, 4.477, 5.000, 4.929, 4.740, 4.398, 4.000, 3.699, 3.176, 2.699, 2.477, 2.176, 1.699, 1.000, 0.500]);

    private static readonly Response WideGreen = new(
        470, [0.500, 3.000, 3.699, 4.447, 4.833, 4.964, 5.000, 4.944, 4.820, 4.623, 4.342, 3.954, 3.398, 2.845, 1.954, 1.000, 0.500]);

    private static readonly Response BlueT = new(340,
    [
        0.500, 1.000, 1.301, 2.000, 2.477, 3.176, 3.778, 4.230, 4.602, 4.778, 4.914,
        4.973, 5.000, 4.987, 4.929, 4.813, 4.602, 4.255, 3.699, 2.301, 1.602, 0.500,
    ]);

    private static readonly Response BlueE = new(
        370, [1.000, 2.431, 3.431, 4.114, 4.477, 4.778, 4.914, 5.000, 4.959, 4.881, 4.672, 4.255, 3.778, 2.903, 1.699, 1.000]);

    private static readonly Response RedA = new(
        590, [-0.132, 2.568, 4.638, 5.000, 4.871, 4.604, 4.286, 3.900, 3.551, 3.165, 2.776, 2.383, 1.970, 1.551, 1.141, 0.741, 0.341]);

    private static readonly Response GreenA = new(490, [-0.550, 1.650, 3.822, 4.782, 5.000, 4.906, 4.644, 4.221, 3.609, 2.766, 1.579, -0.121]);

    private static readonly Response BlueA = new(410, [-0.198, 3.602, 4.819, 5.000, 4.912, 4.620, 4.040, 2.989, 1.566, 0.165]);

    private static readonly Response Visual = new(400,
    [
        0.500, 1.322, 1.914, 2.447, 2.811, 3.090, 3.346, 3.582, 3.818, 4.041, 4.276, 4.513, 4.702, 4.825, 4.905, 4.957, 4.989, 5.000, 4.989,
        4.956, 4.902, 4.827, 4.731, 4.593, 4.433, 4.238, 4.013, 3.749, 3.490, 3.188, 2.901, 2.622, 2.334, 2.041, 1.732, 1.431, 1.146, 0.500,
    ]);

    /// <summary>One weight for each band. They add up to 1.</summary>
    public static double[] For(ImmutableArray<double> bands, DensityStatus status, DensityFilter filter)
    {
        var response = ResponseOf(status, filter);
        var weights = new double[bands.Length];
        for (var nanometres = response.First; nanometres <= response.Last; nanometres++)
        {
            var (below, share) = LookUp.Locate(bands.AsSpan(), nanometres);
            weights[below] += (1 - share) * response.At(nanometres);
            weights[below + 1] += share * response.At(nanometres);
        }

        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    private static Response ResponseOf(DensityStatus status, DensityFilter filter) => (filter, status) switch
    {
        (DensityFilter.Red, DensityStatus.A) => RedA,
        (DensityFilter.Red, _) => WideRed,
        (DensityFilter.Green, DensityStatus.A) => GreenA,
        (DensityFilter.Green, _) => WideGreen,
        (DensityFilter.Blue, DensityStatus.A) => BlueA,
        (DensityFilter.Blue, DensityStatus.E) => BlueE,
        (DensityFilter.Blue, _) => BlueT,
        _ => Visual,
    };

    /// <summary>The spectral product of lamp, filter and receiver, as log10 every 10 nm from <paramref name="First"/>; zero outside.</summary>
    private sealed record Response(int First, double[] Logarithms)
    {
        public int Last => First + (Step * (Logarithms.Length - 1));

        public double At(int nanometres)
        {
            var row = Math.Min((nanometres - First) / Step, Logarithms.Length - 2);
            var share = ((nanometres - First) / (double)Step) - row;
            return Math.Pow(10, double.Lerp(Logarithms[row], Logarithms[row + 1], share));
        }
    }
}
