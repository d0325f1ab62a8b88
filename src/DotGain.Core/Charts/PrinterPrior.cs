using DotGain.Measurements;

namespace DotGain.Charts;

/// <summary>What is unknown about a printer before it is measured, as a covariance in ΔE² between the colours of two patches.</summary>
/// <remarks>It has the three parts of a fitted model: the solids and their overprints, each ink's gain, and a smooth remainder. It knows no real printer.</remarks>
internal sealed class PrinterPrior(DeviceSpace device)
{
    /// <summary>The variance of one reading.</summary>
    public const double Noise = 0.04;

    private const double SolidVariance = 25;
    private const double GainVariance = 9;
    private const double RemainderVariance = 1;

    // The part of an ink's gain that depends on the inks under it.
    private const double GainOnOthers = 0.3;

    // Over how much of an ink's range its gain, and the remainder, stay alike.
    private const double GainRange = 0.4;
    private const double RemainderRange = 0.6;

    // How much of a change in the other inks a solid of this one hides.
    private readonly double[] hiding = [.. device.Channels.Select(name => Ink.Named(name) == Ink.Black ? 0.75 : 0.25)];

    public double Covariance(double[] first, double[] second)
    {
        var (solids, seen, squaredDistance, gains, gainsOnOthers) = (1.0, 1.0, 0.0, 0.0, 0.0);
        for (var ink = 0; ink < first.Length; ink++)
        {
            var (x, y) = (first[ink], second[ink]);
            var (apart, through) = ((x - y) * (x - y), (1 - (hiding[ink] * x)) * (1 - (hiding[ink] * y)));
            // Demichel's areas of two patches, multiplied and summed over the primaries, factor by ink. The blend with 1 makes neighbouring primaries alike.
            var shared = double.Lerp((x * y) + ((1 - x) * (1 - y)), 1, 0.5);
            var gain = 16 * x * (1 - x) * y * (1 - y) / (1 + (apart / (GainRange * GainRange))) / through;
            (solids, seen, squaredDistance) = (solids * shared, seen * through, squaredDistance + apart);
            (gains, gainsOnOthers) = (gains + gain, gainsOnOthers + (gain / shared));
        }

        // Matérn, with ν = 5/2.
        var distance = Math.Sqrt(5 * squaredDistance) / RemainderRange;
        var remainder = (1 + distance + (distance * distance / 3)) * Math.Exp(-distance);
        return (SolidVariance * solids) + (seen * GainVariance * (gains + (GainOnOthers * solids * gainsOnOthers)))
            + (Math.Sqrt(seen) * RemainderVariance * remainder);
    }
}
