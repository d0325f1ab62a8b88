using DotGain.Colorimetry;

namespace DotGain.Measurements;

/// <summary>One printed patch: what was asked for, and whatever was measured of it. Areas and reflectances are fractions.</summary>
/// <param name="Name">The patch's name or number in its file.</param>
/// <param name="Device">The amount of each channel, 0 (paper) to 1 (solid). See <see cref="DeviceSpace"/>.</param>
public sealed record Patch(string Name, ImmutableArray<double> Device)
{
    /// <summary>The line or row of the file that holds the patch, from 1; 0 when it came from no file.</summary>
    public int Line { get; init; }

    /// <summary>The channel whose ramp alone this reading belongs to, if any: paper read through cyan's filter says nothing of yellow's ramp.</summary>
    internal int? RampChannel { get; init; }

    /// <summary>The patch's own screen, on a ladder.</summary>
    public PatchScreen? Screen { get; init; }

    /// <summary>The ink zone that it lies in, if it is of a colour bar whose file says so.</summary>
    public string? Zone { get; init; }

    /// <summary>Whether it is printed over black. A chart's list holds such patches, and a file of readings keeps them apart.</summary>
    public bool IsOverBlack { get; init; }

    /// <summary>The measured spectrum.</summary>
    public Spectrum? Spectrum { get; init; }

    /// <summary>The colour that the file gives as XYZ or Lab, under <see cref="MeasurementSet.Condition"/>.</summary>
    public Xyz? Xyz { get; init; }

    /// <summary>One reflectance, read directly or as 10^−density.</summary>
    public double? Reflectance { get; init; }

    /// <summary>Reflectances through a densitometer's filters.</summary>
    public FilterReflectances? Filters { get; init; }

    /// <summary>F, the area that ink really covers, as measured under a microscope.</summary>
    public double? PrintedArea { get; init; }

    /// <summary>Ri, the mean reflectance of the dots.</summary>
    public double? InkReflectance { get; init; }

    /// <summary>Rp, the mean reflectance of the paper between the dots.</summary>
    public double? PaperReflectance { get; init; }

    /// <summary>Whether it has a spectrum, XYZ or Lab.</summary>
    public bool HasColour => Spectrum is not null || Xyz is not null;

    /// <summary>Whether it has a density or a reflectance, through one filter or several.</summary>
    public bool HasDensity => Reflectance is not null || Filters is not null;
}
