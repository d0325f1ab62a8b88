using DotGain.Colorimetry;
using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>Hands a measured ramp to the optics.</summary>
internal static class RampOptics
{
    /// <summary>The ramp's ink, band by band: by its spectra, else by smooth spectra of its colours, else by its one reflectance.</summary>
    public static InkBands Bands(this Ramp ramp, Surface surface = default) => ramp.PlainBands.Under(surface);

    /// <summary>Works them out, with no surface. The ramp keeps the result.</summary>
    public static InkBands Find(Ramp ramp)
    {
        var basis = ramp.Definition;
        Spectrum Assumed(Lab colour) => new(SmoothSpectrum.Bands, [.. SmoothSpectrum.For(colour.ToXyz(basis.Condition.White), basis.Condition)]);
        var overBlack = basis.OfSpectrum is null ? null : ramp.OverBlack?.InBands(basis.Condition);
        var bands = (basis.OfSpectrum, ramp.Steps[0], ramp.Steps[^1]) switch
        {
            (not null, { Spectrum: { } paper }, { Spectrum: { } solid })
                when paper.Wavelengths.Nanometres.SequenceEqual(solid.Wavelengths.Nanometres) => basis.Bands(paper, solid, overBlack),
            (not null, { Lab: { } paper }, { Lab: { } solid }) => basis.Bands(Assumed(paper), Assumed(solid), overBlack),
            _ => new InkBands(ramp.Print),
        };
        return bands.Through(ramp.Print);
    }
}
