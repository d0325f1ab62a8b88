using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Tone;

namespace DotGain.Printers.Classic;

/// <summary>Light enters through one solid and leaves through another, with each ink's probabilities from Arney1997, eq. 22.</summary>
internal sealed class ProbabilityMixing(int inks, double[][] solids, double[] values) : Mixing
{
    private readonly InkLayer[][] layers = Overprints.Layers(solids);
    private readonly GainCurves curves = new(values[inks..]);

    public static IEnumerable<Setting> Settings(DeviceSpace device) =>
        device.Channels.Select(ink => new Setting($"w, {ink}", 0.7, 0, 1, 2)).Concat(GainCurves.Settings(device));

    public override void Reflect(ReadOnlySpan<double> device, Span<double> bands)
    {
        Span<TintGeometry> tints = new TintGeometry[inks];
        for (var ink = 0; ink < inks; ink++)
        {
            var area = curves.Area(ink, device[ink]);
            tints[ink] = new(area, ProbabilityModel.CombinedMixing(area, values[ink]));
        }

        for (var band = 0; band < bands.Length; band++)
        {
            bands[band] = Overprints.Tint(layers[band], tints);
        }
    }
}
