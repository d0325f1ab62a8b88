using System.Numerics;
using DotGain.Imaging;
using DotGain.Microscopy.Finding;

namespace DotGain.Microscopy;

/// <summary>Small pictures of a measurement, for a report.</summary>
/// <param name="Image">The middle of the field, under even light.</param>
/// <param name="IsWhole">Whether that is all of it.</param>
/// <param name="Coverage">Each of its pixels' share of ink; null where there are no dots.</param>
/// <param name="Spectrum">The power spectrum around zero frequency, from 0 to 1 over six decades.</param>
/// <param name="SpectrumReach">The frequency at the spectrum's edge, in cycles/pixel.</param>
internal sealed record DotPictures(ImagePlane Image, bool IsWhole, ImagePlane? Coverage, ImagePlane Spectrum, double SpectrumReach)
{
    private const int SpectrumSide = 301;
    private const double Decades = 6;

    public static DotPictures Of(Specimen specimen, ImagePlane? coverage)
    {
        var (image, spectrum) = (specimen.Outline.Image, specimen.View.Spectrum);
        var reach = coverage is null ? spectrum.Nyquist : Math.Min(spectrum.Nyquist, 4.5 / specimen.View.Period);
        var logarithms = new float[SpectrumSide * SpectrumSide];
        for (var i = 0; i < logarithms.Length; i++)
        {
            var place = new Complex((i % SpectrumSide) - (SpectrumSide / 2), (SpectrumSide / 2) - (i / SpectrumSide)) / (SpectrumSide / 2);
            logarithms[i] = (float)Math.Log10(spectrum.At(place * reach) + 1e-30);
        }

        var top = logarithms.Max();
        var levels = Array.ConvertAll(logarithms, value => (float)Math.Max(0, 1 + ((value - top) / Decades)));
        var shown = image.Crop(specimen.Middle);
        return new(shown, shown.Pixels.Length == image.Pixels.Length, coverage, new(SpectrumSide, SpectrumSide, levels), reach);
    }
}
