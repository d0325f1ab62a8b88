using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Tone;
using MathNet.Numerics.Interpolation;

namespace DotGain.Proofing;

/// <summary>A spot ink's measured tints.</summary>
internal sealed class SpotRamp
{
    // Two readings of one paper differ by less than this ΔE00.
    private const double OtherPaper = 1.5;

    private readonly (double Area, Lab Colour)[] steps;
    private readonly Xyz white;

    private SpotRamp(Ramp ramp, MeasurementSet readings, ImmutableArray<Notice> notices, Xyz white)
    {
        (Readings, Ink, Notices, this.white) = (readings, ramp.Ink, notices, white);
        steps = [.. ramp.Trusted.Select(step => (step.NominalArea, step.Lab ?? throw NoColours(readings)))];
        SolidSpectrum = ramp.Steps[^1].Spectrum;
        OverBlack = ramp.OverBlack?.InBands(ramp.Definition.Condition);
    }

    /// <summary>The file that it came from.</summary>
    public MeasurementSet Readings { get; }

    /// <summary>What that file calls the ink.</summary>
    public Ink Ink { get; }

    public ImmutableArray<Notice> Notices { get; }

    public Lab Solid => steps[^1].Colour;

    public Spectrum? SolidSpectrum { get; }

    /// <summary>Its solid over black, if that was read and it scatters light.</summary>
    public SolidOverBlack? OverBlack { get; }

    /// <summary>The ramp of the ink of this name, or else the only one.</summary>
    /// <exception cref="DotGainException">The readings have no colours under that light, or no such ramp.</exception>
    public static SpotRamp Of(string name, MeasurementSet readings, ViewingCondition condition)
    {
        if (!readings.HasColour || readings.Device.IsRgb)
        {
            throw NoColours(readings);
        }

        var found = RampSet.Find(readings, condition);
        var ramp = found.Ramps.FirstOrDefault(each => each.Ink == Ink.Named(name)) ?? (found.Ramps is [var only] ? only : throw DotGainException.Of(
            "spot-not-in-file",
            $"{readings.Source} has ramps of {string.Join(", ", found.Ramps.Select(each => each.Name))}, and none of {name}.").About("spot"));
        var warnings = readings.Notices.Union(found.Notices).Where(notice => notice.Level == NoticeLevel.Warning);
        return new(ramp, readings, [.. warnings.Select(notice => notice.For(name))], condition.White);
    }

    /// <summary>X, Y and Z for an area on the plate: the measured tints as they are, between the press's paper and the solid.</summary>
    public Func<double, double[]> On(Lab paper)
    {
        CubicSpline Through(Func<Lab, double> axis) => CubicSpline.InterpolatePchipSorted(
            Array.ConvertAll(steps, step => step.Area), Array.ConvertAll(steps, step => axis(step.Area == 0 ? paper : step.Colour)));
        var (l, a, b) = (Through(colour => colour.L), Through(colour => colour.A), Through(colour => colour.B));
        return area =>
        {
            var (x, y, z) = new Lab(l.Interpolate(area), a.Interpolate(area), b.Interpolate(area)).ToXyz(white);
            return [x, y, z];
        };
    }

    /// <summary>A warning, if it was measured on a paper that is not this one.</summary>
    public IEnumerable<Notice> Doubts(string name, Lab paper)
    {
        if (ColourDifference.DeltaE00(paper, steps[0].Colour) is > OtherPaper and var miss)
        {
            var text = Invariant($"{name} was measured on a paper {miss:0.0} ΔE00 from the press's. ")
                + "Its tints are shown as they were measured, so the lightest may be that far out.";
            yield return Notice.Warning("spot-other-paper", text).About("spot");
        }
    }

    private static DotGainException NoColours(MeasurementSet readings) =>
        DotGainException.Of("spot-needs-colours", $"{readings.Source} is not an ink's ramp with Lab or spectra, which a spot needs.").About("spot");
}
