using DotGain.Imaging;
using DotGain.Microscopy.Fitting;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Microscopy;

/// <summary>How ink is told from paper.</summary>
public enum DotMethod
{
    /// <summary>
    /// The threshold with which a model of spreading light and camera blur best explains the pixels;
    /// Ri and Rp are means with that blur taken out.
    /// </summary>
    Fit,

    /// <summary>The threshold at the histogram's saddle; Ri and Rp are its peaks. Arney1996b, appendix; Nonaka1999.</summary>
    Saddle,

    /// <summary>The threshold at the steepest gradient; Ri and Rp are the histogram's peaks. Arney1995, appendix A.</summary>
    Gradient,
}

/// <summary>What is known besides the micrographs, and how to measure them. Every part is optional.</summary>
public sealed record DotSettings
{
    /// <summary>The white and dark frames, the scale and the region. It is applied to each image, and to <see cref="Solid"/>.</summary>
    public Calibration Calibration { get; init; } = new();

    /// <summary>A picture of the solid ink, with the same light and exposure.</summary>
    public LinearImage? Solid { get; init; }

    /// <summary>Where each image shows bare paper. Reflectances are then relative to that, whatever the image's exposure.</summary>
    /// <remarks>With this or <see cref="SolidRegion"/>, the tint is the calibration's region, or else is found in the rest of the image.</remarks>
    public ImageRegion? WhiteRegion { get; init; }

    /// <summary>Where each image shows the solid ink.</summary>
    public ImageRegion? SolidRegion { get; init; }

    /// <summary>The shape of the plate's dots, for the ink's spread; null for the one that the printed outlines are most like.</summary>
    public ScreenKind? ScreenKind { get; init; }

    /// <summary>What reflects light back into the paper. Null if that is not known: none is then taken, and a warning says where it matters.</summary>
    public Surface? Surface { get; init; }

    /// <summary>The channel to measure; null for the one with the most contrast.</summary>
    public ImageChannel? Channel { get; init; }

    /// <summary>How ink is told from paper.</summary>
    public DotMethod Method { get; init; }

    /// <summary>
    /// The standard deviation of the camera's blur, in pixels.
    /// Softness beyond it then counts as the ink's; if null, all softness is the camera's.
    /// </summary>
    public double? CameraBlurPixels { get; init; }

    /// <summary>The m of the paper's MTF, at which k is fitted.</summary>
    public double MtfExponent { get; init; } = PowerLawMtf.UsualExponent;

    /// <summary>Averages over whole screen cells however many the field holds, and not only where it holds few.</summary>
    public bool AlwaysWholeCells { get; init; }

    /// <summary>Counts specks and missing dots as part of the print, where they would be painted over.</summary>
    public bool KeepDust { get; init; }

    /// <summary>
    /// Whether the images are the many small grey patches of one scan. They are then measured on all cores, and each is fitted in a
    /// smaller window, since k and the spread come from them all.
    /// </summary>
    internal bool ArePatches { get; init; }

    /// <summary>The paper's level is its true reflectance only if that of the white was given.</summary>
    internal PrintPhysics Physics(double? paperLevel) => new(
        Surface ?? default, Calibration.WhiteReflectance is not null && paperLevel > 0 ? paperLevel.Value : PrintPhysics.UsualPaper, MtfExponent);

    internal void Check()
    {
        if (Solid is not null && SolidRegion is not null)
        {
            throw DotGainException.Of("two-solids", "The solid is given both as a picture and as a region. Give one.").About("solid").About("solid-region");
        }

        if (CameraBlurPixels is not (null or (>= 0 and <= 50)))
        {
            var problem = Invariant($"The camera's blur cannot be {CameraBlurPixels} pixels. ")
                + "Give its standard deviation, from 0 to 50; a sharp camera has about 0.6.";
            throw DotGainException.Of("camera-blur-range", problem).About("camera-blur");
        }

        if (MtfExponent is not (>= 0.5 and <= 4))
        {
            var problem = Invariant($"The MTF's exponent m must lie between 0.5 and 4, not {MtfExponent}. Papers lie between 1 and 2.");
            throw DotGainException.Of("exponent-range", problem).About("paper-m");
        }
    }
}
