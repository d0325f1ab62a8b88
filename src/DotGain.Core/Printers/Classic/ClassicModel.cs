using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers.Classic;

/// <summary>The numbers of a <see cref="ClassicModel"/>.</summary>
/// <param name="Solids">Each solid's spectrum, or its <see cref="SharpBands"/> plus <paramref name="Pedestal"/>.</param>
/// <param name="Pedestal">See <see cref="SharpBands.Pedestal"/>.</param>
/// <param name="Parameters">A value for each of the kind's settings.</param>
/// <param name="Pairs">The solids of two inks that have a term in the corrected Pollak equation.</param>
/// <param name="InkIndex">The surface's refractive index, for Clapper and Yule's equation. Since version 2.</param>
/// <param name="Soak">Its penetration term, likewise.</param>
internal sealed record ClassicData(double[][] Solids, double[] Pedestal, double[] Parameters, int[] Pairs, double? InkIndex = null, double? Soak = null);

/// <summary>A model from the literature: the solids, a rule that mixes them, and a few fitted numbers.</summary>
internal sealed class ClassicModel : IColourPredictor
{
    private readonly Mixing mixing;
    private readonly Triple pedestal;
    private readonly Wavelengths? wavelengths;
    private readonly ViewingCondition condition;

    public ClassicModel(PrinterModelKind kind, ClassicData data, DeviceSpace device, Wavelengths? wavelengths, ViewingCondition condition)
    {
        var settings = Settings(kind, device);
        bool IsWithinBounds(double value, int i) => value >= settings[i].Lower && value <= settings[i].Upper;
        Shape.Require(Shape.Is(data.Solids, 1 << device.Count, wavelengths?.Count ?? 3) && data.Solids.All(solid => solid.Min() > 0), "solids");
        Shape.Require(data.Pedestal.Length == 3, "pedestals");
        Shape.Require(data.Parameters.Length == settings.Length && data.Parameters.Select(IsWithinBounds).All(holds => holds), "parameters");
        (pedestal, this.wavelengths, this.condition) = (Triple.Of(data.Pedestal), wavelengths, condition);
        mixing = kind switch
        {
            PrinterModelKind.Neugebauer => new NeugebauerMixing(data.Solids),
            PrinterModelKind.Pollak or PrinterModelKind.PollakCorrected => new PollakMixing(device, data.Solids, data.Parameters, data.Pairs),
            PrinterModelKind.Probability => new ProbabilityMixing(device.Count, data.Solids, data.Parameters),
            PrinterModelKind.ClapperYule => new ClapperYuleMixing(data.Solids, new(data.InkIndex ?? 1, data.Soak ?? 0), data.Parameters),
            _ => new YuleNielsenMixing(device.Count, data.Solids, data.Parameters),
        };
    }

    public static Setting[] Settings(PrinterModelKind kind, DeviceSpace device) => kind switch
    {
        PrinterModelKind.PollakCorrected => [.. PollakMixing.Settings(device)],
        PrinterModelKind.YuleNielsen => [.. YuleNielsenMixing.Settings(device)],
        PrinterModelKind.Probability => [.. ProbabilityMixing.Settings(device)],
        PrinterModelKind.InkSpreading => [.. YuleNielsenMixing.SettingsWithSpreading(device)],
        PrinterModelKind.ClapperYule => [.. GainCurves.Settings(device)],
        _ => [],
    };

    public Lab Colour(ReadOnlySpan<double> device)
    {
        Span<double> bands = stackalloc double[wavelengths?.Count ?? 3];
        mixing.Reflect(device, bands);
        return wavelengths?.ToXyz(bands, condition).ToLab(condition.White) ?? SharpBands.ToLab(Triple.Of(bands) - pedestal);
    }

    public double[] Spectrum(ReadOnlySpan<double> device)
    {
        var bands = new double[wavelengths!.Count];
        mixing.Reflect(device, bands);
        return bands;
    }
}
