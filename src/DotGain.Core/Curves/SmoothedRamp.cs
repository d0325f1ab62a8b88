using DotGain.Colorimetry;
using DotGain.Numerics;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>A ramp on one <see cref="ToneScale"/>, with its noise smoothed away but its jump, plateaus and reversals kept.</summary>
internal sealed class SmoothedRamp
{
    // Fewer steps than this cannot be smoothed by themselves.
    private const int FewestAlone = 5;
    private const double LeastRange = 0.05;

    // A covering ink catches no light from the gaps, so it is smoothed as a pale one, whose reflectance is nearly linear in area.
    private const double PaleSolid = 0.9;

    // Standard deviations for 95%: more than 1.96, because the noise is itself estimated from about ten spare steps.
    private const double Coverage = 2.25;

    private static readonly double[] Grid = Curves.Response.Grid(400);
    private static readonly double[] CoarseGrid = Curves.Response.Grid(50);

    private readonly string name;
    private readonly Highlight? highlight;
    private readonly RampSmoother smoother;
    private readonly double from;
    private readonly double to;
    private readonly double[] areas;
    private readonly double[] values;
    private readonly Lazy<double[]> deviations;

    /// <param name="ramp">The ramp.</param>
    /// <param name="measure">Any quantity that changes from paper to solid.</param>
    /// <param name="highlight">Its lost dots or jump, if it has any.</param>
    /// <param name="from">Where the ramp starts to darken.</param>
    /// <param name="to">
    /// Where it stops, or is cut off. The part between is smoothed by itself, so that no corner is rounded into it.
    /// </param>
    public SmoothedRamp(Ramp ramp, Func<RampStep, double> measure, Highlight? highlight, double from = 0, double to = 1)
    {
        name = ramp.Name;
        this.highlight = highlight;
        var (paper, solid) = (measure(ramp.Steps[0]), measure(ramp.Steps[^1]));
        bool IsKept(RampStep step) => !step.LooksMisread || step.NominalArea == 1 || step.NominalArea <= (highlight?.SmallestDot ?? 0);
        Samples = [.. ramp.Steps.Where(IsKept)
            .Select(step => new ScaledStep(step.NominalArea, (paper - measure(step)) / (paper - solid), step.Readings))];
        from = Samples.Last(sample => sample.Area <= (highlight?.SmallestDot ?? from)).Area;
        to = Samples.First(sample => sample.Area >= to - 1e-9).Area;
        if (Samples.Count(sample => sample.Area >= from && sample.Area <= to) < FewestAlone)
        {
            (from, to) = (highlight?.SmallestDot ?? 0, 1);
        }

        (this.from, this.to) = (from, to);
        var inside = Samples.Where(sample => sample.Area >= from && sample.Area <= to)
            .Select(sample => sample with { Area = Inside(sample.Area) }).ToList();
        smoother = new(inside, ramp.IsLighterThanGround ? PaleSolid : ramp.Print.Solid / ramp.Print.Paper);

        double[] stepAreas = [.. Samples.Select(sample => sample.Area)];
        double[] readings = [.. Samples.Select(sample => sample.Value)];
        double Value(double area) =>
            area > to ? smoother.At(1) + LookUp.At(stepAreas, readings, area) - inside[^1].Value
            : area < from && highlight is { Jump: > 0 } ? smoother.At(0) * ShareOfJump(area)
            : smoother.At(Inside(area));
        areas = WithCorners(1);
        values = Array.ConvertAll(areas, Value);
        deviations = new(() => Array.ConvertAll(CoarseGrid, smoother.Deviation));
        Scatter = Math.Sqrt(Samples.Average(sample => Math.Pow(sample.Value - At(sample.Area), 2)));
    }

    /// <summary>The steps that can be trusted, from 0 at the paper's reading to 1 at the solid's.</summary>
    public ImmutableArray<ScaledStep> Samples { get; }

    /// <summary>The root mean square of the steps' distances from the smooth curve.</summary>
    public double Scatter { get; }

    /// <summary>The ramp on a scale, smoothed between the flaws at its ends and no further than <paramref name="limit"/>.</summary>
    /// <exception cref="DotGainException">The ramp's readings cannot give this scale.</exception>
    public static SmoothedRamp Around(ImmutableArray<RampFlaw> flaws, Ramp ramp, ToneScale scale, double limit = 1) => new(
        ramp,
        Measure(ramp, scale),
        Highlight.Find(ramp),
        from: flaws is [{ From: 0, To: < 1 } lost, ..] ? lost.To : 0,
        to: Math.Min(limit, flaws.LastOrDefault()?.InkLimit ?? 1));

    /// <summary>L* of the step's colour, or else of its one reflectance.</summary>
    public static double Lightness(RampStep step) => step.Lab?.L ?? LightnessOf(step.Reflectance);

    public static double LightnessOf(double reflectance) => (116 * Lab.Compress(reflectance)) - 16;

    public static double LightnessRange(Ramp ramp) => Math.Abs(Lightness(ramp.Steps[0]) - Lightness(ramp.Steps[^1]));

    /// <summary>The smooth value, on the scale of <see cref="Samples"/>.</summary>
    public double At(double area) => LookUp.At(areas, values, area);

    /// <summary>The smooth value on a scale from 0 at paper to 1 at <paramref name="limit"/>.</summary>
    public double Relative(double value, double limit) => (value - values[0]) / (At(limit) - values[0]);

    /// <summary>How far the true value may lie from the smooth one, 19 times in 20, on the scale of <see cref="Samples"/>.</summary>
    public double Uncertainty(double area)
    {
        if (highlight is { Jump: > 0 } && area > highlight.LostUpTo && area < from - 1e-9)
        {
            // Such a dot may be lost, or may print as dark as the first one measured.
            return (At(from) * Math.Max(ShareOfJump(area), 1 - ShareOfJump(area))) + (Coverage * smoother.Noise);
        }

        // Where only a part was smoothed, its ends are single readings, and are not the paper and the solid.
        var ofEnds = from > 0 || to < 1 ? smoother.Noise : 0;
        return Coverage * double.Hypot(LookUp.At(CoarseGrid, deviations.Value, Inside(area)), ofEnds);
    }

    /// <summary>The ramp up to <paramref name="limit"/>, stretched to run from 0 to 1 and made to rise.</summary>
    /// <exception cref="DotGainException">The readings are so disordered that, once smoothed, they hardly darken.</exception>
    public Response Response(double limit = 1) => At(limit) - At(0) > LeastRange && WithCorners(limit) is var inputs
        ? new(inputs, Array.ConvertAll(inputs, input => At(limit * input)))
        : throw DotGainException.Of(
            "ramp-disordered",
            $"{name}: the readings do not darken steadily from paper to solid, so no curve can rest on them. Check the patches' order.");

    private static Func<RampStep, double> Measure(Ramp ramp, ToneScale scale)
    {
        const double LeastLightnessRange = 2;
        return scale switch
        {
            ToneScale.ToneValue => step => step.ToneValue,
            ToneScale.Sctv when ramp.Steps[0].Sctv is not null => step => step.Sctv!.Value,
            ToneScale.Sctv when ramp.IsSctvOnly => step => step.ToneValue,
            ToneScale.Sctv => throw DotGainException.Of(
                "sctv-needs-colours",
                $"{ramp.Name}: SCTV needs spectra, XYZ or Lab, and this ramp has none. Measure its colours, or choose another aim.")
                    .About("aim"),
            _ when LightnessRange(ramp) >= LeastLightnessRange => Lightness,
            _ => throw DotGainException.Of(
                "no-lightness-range",
                $"{ramp.Name}: the solid has nearly the paper's L*, so L* cannot tell its tints apart. Aim at linear SCTV instead.")
                .About("aim", "sctv"),
        };
    }

    private double Inside(double area) => Math.Clamp((area - from) / (to - from), 0, 1);

    private double ShareOfJump(double area) => Math.Max(area - highlight!.LostUpTo, 0) / (from - highlight.LostUpTo);

    private double[] WithCorners(double limit) =>
        highlight is null ? Grid : [.. Grid.Union([Math.Min(highlight.LostUpTo / limit, 1), Math.Min(from / limit, 1)]).Order()];
}
