using DotGain.Colorimetry;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>A ramp on one <see cref="ToneScale"/>, with its noise smoothed away but its plateaus and reversals kept.</summary>
internal sealed class SmoothedRamp
{
    private const int FewestAlone = 5;
    private const double LeastRange = 0.05;

    // A covering ink catches no light from the gaps, so it is smoothed as a pale one, whose reflectance is nearly linear in area.
    private const double PaleSolid = 0.9;

    private static readonly double[] Areas = Curves.Response.Grid(400);

    private readonly string name;
    private readonly double[] values;

    /// <param name="ramp">The ramp.</param>
    /// <param name="measure">Any quantity that changes from paper to solid.</param>
    /// <param name="from">Where the ramp starts to darken.</param>
    /// <param name="to">Where it stops, or is cut off. The part between is smoothed by itself, so that no corner is rounded into it.</param>
    public SmoothedRamp(Ramp ramp, Func<RampStep, double> measure, double from = 0, double to = 1)
    {
        name = ramp.Name;
        var (paper, solid) = (measure(ramp.Steps[0]), measure(ramp.Steps[^1]));
        Samples = [.. ramp.Trusted
            .Select(step => new ScaledStep(step.NominalArea, (paper - measure(step)) / (paper - solid), step.Readings))];
        var depth = ramp.IsLighterThanGround ? PaleSolid : ramp.Print.Solid / ramp.Print.Paper;
        (from, to) = (Samples.Last(sample => sample.Area <= from).Area, Samples.First(sample => sample.Area >= to - 1e-9).Area);
        var inside = Samples.Where(sample => sample.Area >= from && sample.Area <= to)
            .Select(sample => sample with { Area = (sample.Area - from) / (to - from) })
            .ToList();
        if (inside.Count < FewestAlone)
        {
            values = RampSmoother.Smooth(Samples, depth, Areas);
        }
        else
        {
            var part = RampSmoother.Smooth(inside, depth, Array.ConvertAll(Areas, area => Math.Clamp((area - from) / (to - from), 0, 1)));
            double[] areas = [.. Samples.Select(sample => sample.Area)], read = [.. Samples.Select(sample => sample.Value)];
            values = [.. Areas.Select((area, i) => part[i] + (area > to ? Curves.Response.Between(areas, read, area) - inside[^1].Value : 0))];
        }

        Scatter = Math.Sqrt(Samples.Average(sample => Math.Pow(sample.Value - At(sample.Area), 2)));
    }

    /// <summary>The steps that can be trusted, from 0 at the paper's reading to 1 at the solid's.</summary>
    public ImmutableArray<ScaledStep> Samples { get; }

    /// <summary>The root mean square of the steps' distances from the smooth curve.</summary>
    public double Scatter { get; }

    /// <summary>The ramp on a scale, smoothed between the flaws at its ends and no further than <paramref name="limit"/>.</summary>
    /// <exception cref="DotGainException">The ramp's readings cannot give this scale.</exception>
    public static SmoothedRamp Around(ImmutableArray<RampFlaw> flaws, Ramp ramp, ToneScale scale, double limit = 1) =>
        new(ramp, Measure(ramp, scale), flaws is [{ From: 0, To: < 1 } lost, ..] ? lost.To : 0, Math.Min(limit, flaws.LastOrDefault()?.InkLimit ?? 1));

    /// <summary>The smooth value, on the scale of <see cref="Samples"/>.</summary>
    public double At(double area) => Curves.Response.Between(Areas, values, area);

    /// <summary>The smooth value on a scale from 0 at paper to 1 at <paramref name="limit"/>.</summary>
    public double Relative(double value, double limit) => (value - values[0]) / (At(limit) - values[0]);

    /// <summary>The ramp up to <paramref name="limit"/>, stretched to run from 0 to 1 and made to rise.</summary>
    /// <exception cref="DotGainException">The readings are so disordered that, once smoothed, they hardly darken.</exception>
    public Response Response(double limit = 1) => At(limit) - At(0) > LeastRange
        ? new(Areas, Array.ConvertAll(Areas, area => At(limit * area)))
        : throw DotGainException.Of(
            "ramp-disordered",
            $"{name}: the readings do not darken steadily from paper to solid, so no curve can rest on them. Check the patches' order.");

    /// <summary>L* of the step's colour, or else of its one reflectance.</summary>
    public static double Lightness(RampStep step) => step.Lab?.L ?? LightnessOf(step.Reflectance);

    public static double LightnessOf(double reflectance) => (116 * Lab.Compress(reflectance)) - 16;

    private static Func<RampStep, double> Measure(Ramp ramp, ToneScale scale)
    {
        const double LeastLightnessRange = 2;
        return scale switch
        {
            ToneScale.ToneValue => step => step.ToneValue,
            ToneScale.Sctv when ramp.Steps[0].Sctv is not null => step => step.Sctv!.Value,
            ToneScale.Sctv =>
                throw DotGainException.Of("sctv-needs-colours", $"{ramp.Name}: SCTV needs spectra, XYZ or Lab, and this ramp has none. Measure its colours, or choose another aim.")
                    .About("aim"),
            _ when Lightness(ramp.Steps[0]) - Lightness(ramp.Steps[^1]) >= LeastLightnessRange => Lightness,
            _ => throw DotGainException.Of(
                "no-lightness-range",
                $"{ramp.Name}: the solid has nearly the paper's L*, so L* cannot tell its tints apart. Aim at linear SCTV instead.").About("aim", "sctv"),
        };
    }
}
