using DotGain.Optics;

namespace DotGain.Printers.Classic;

/// <summary>Clapper and Yule's equation with Demichel's areas, and a gain curve for each ink.</summary>
internal sealed class ClapperYuleMixing(double[][] solids, Surface surface, double[] values) : Mixing
{
    private readonly InkLayer[][] layers = Overprints.Layers(solids, surface);
    private readonly GainCurves curves = new(values);

    public override void Reflect(ReadOnlySpan<double> device, Span<double> bands)
    {
        Span<double> areas = stackalloc double[device.Length];
        for (var ink = 0; ink < device.Length; ink++)
        {
            areas[ink] = curves.Area(ink, device[ink]);
        }

        var shares = Demichel.Shares(areas, stackalloc double[1 << device.Length]);
        for (var band = 0; band < bands.Length; band++)
        {
            bands[band] = Overprints.Tint(layers[band], shares, mixing: 1);
        }
    }
}
