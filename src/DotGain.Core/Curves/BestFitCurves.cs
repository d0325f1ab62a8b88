using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Pressroom;

namespace DotGain.Curves;

/// <summary>The smooth curves that give the least mean ΔE00 from a reference, with the greys held within their limits.</summary>
internal sealed class BestFitCurves
{
    // Five free numbers an ink. More gain under 0.02 ΔE00, and follow the faults of one sheet.
    private const int Pieces = 4;
    private const double Stiffness = 0.05;
    private const int MostPatches = 900;

    // The greys are held to this share of their limits, which leaves the run some room.
    private const double HeldShare = 0.85;

    // An excess of 0.1 costs as much as 0.25 in the mean ΔE00, which is about all that giving the greys up could gain.
    private const double Firmness = 5;

    // In ΔE00: rounds the corner that the mean has where a patch is exact.
    private const double Softening = 0.1;

    private readonly DeviceSpace device;
    private readonly Func<double[], Lab> print;
    private readonly WholePrint whole;
    private readonly CancellationToken cancellation;
    private readonly PressColour[] patches;
    private readonly Dictionary<SplineCurves, double> scores = [];

    public BestFitCurves(DeviceSpace device, Func<double[], Lab> print, WholePrint whole, CancellationToken cancellation)
    {
        this.device = device;
        this.print = print;
        this.whole = whole;
        this.cancellation = cancellation;

        // The golden ratio keeps in step with no chart's layout.
        var golden = (Math.Sqrt(5) - 1) / 2;
        patches = [.. whole.Patches.Where((_, i) => i * golden % 1 < (double)MostPatches / whole.Patches.Length)];
    }

    /// <summary>The curves. They are never further from the reference than no curves are.</summary>
    /// <param name="referenceGreys">The reference's own greys, if they can be known. They are asked for only if the limits bind.</param>
    /// <param name="notices">Where to say what holding the greys cost.</param>
    public SplineCurves Fit(Func<GreyBalance?> referenceGreys, List<Notice> notices)
    {
        const double NoticeableCost = 0.05;
        var none = new SplineCurves(whole.Channels, Pieces);
        var free = Fit(none, null);
        var fitted = free;
        var usual = GreyError.UsualLimit;
        GreyError[] limits = [.. Enumerable.Repeat(new GreyError(HeldShare * usual.Mean, HeldShare * usual.Max), 3)];
        if (GreyBalance.AppliesTo(device) && Exceeds(free, limits))
        {
            // A reference that was not built to these greys could never be matched within their limits.
            limits = Loosened(limits, referenceGreys());
            fitted = Exceeds(free, limits) ? Fit(free, limits) : free;
            fitted = Score(fitted) <= Score(none) ? fitted : Fit(none, Loosened(limits, Greys(none)));
        }

        fitted = Score(fitted) <= Score(none) ? fitted : none;
        if (Score(fitted) - Score(free) is > NoticeableCost and var cost)
        {
            notices.Add(Notice.Note("greys-held", Invariant($"Holding the greys to their limits adds {cost:0.00} to the mean ΔE00.")));
        }

        return fitted;
    }

    private static GreyError[] Errors(GreyBalance greys) => [greys.CmyLightness, greys.Chroma, greys.BlackLightness ?? default];

    private static GreyError[] Loosened(GreyError[] limits, GreyBalance? greys) => greys is null
        ? limits
        : [.. limits.Zip(Errors(greys), (limit, error) => new GreyError(Math.Max(limit.Mean, error.Mean), Math.Max(limit.Max, error.Max)))];

    /// <summary>How far one scale's mean, and each of its steps, is beyond its limit.</summary>
    private static IEnumerable<double> Excess(IEnumerable<double> errors, GreyError limit)
    {
        double[] sizes = [.. errors.Select(Math.Abs)];
        return sizes.Length == 0
            ? []
            : sizes.Select(size => size - limit.Max).Append(sizes.Average() - limit.Mean).Select(over => Firmness * Math.Max(over, 0));
    }

    private double Score(SplineCurves curves) =>
        scores.TryGetValue(curves, out var known)
            ? known
            : scores[curves] = whole.Compare(amounts => print(curves.Apply(amounts))).Mean;

    private GreyBalance Greys(SplineCurves curves) => GreyBalance.Of(device, amounts => print(curves.Apply(amounts)));

    private bool Exceeds(SplineCurves curves, GreyError[] limits) =>
        Errors(Greys(curves)).Zip(limits).Any(scale => scale.First.Mean > scale.Second.Mean || scale.First.Max > scale.Second.Max);

    private SplineCurves Fit(SplineCurves start, GreyError[]? limits)
    {
        double[][] amounts = [.. patches.Select(patch => patch.Device)];
        if (limits is null)
        {
            return start.Fit(print, amounts, ColourMisses, Stiffness, cancellation);
        }

        // The curves leave the paper and the solids alone, so the greys' aims stay as they are.
        var scales = new GreyScales(device);
        var (cmy, black) = Greys(start);
        IEnumerable<double> GreyMisses(Lab[] colours)
        {
            var greys = cmy.Select((step, i) => step with { Printed = colours[patches.Length + i] }).ToList();
            var blacks = black.Select((step, i) => step with { Printed = colours[patches.Length + cmy.Length + i] });
            return Excess(greys.Select(step => step.LightnessError), limits[0])
                .Concat(Excess(greys.Select(step => step.ChromaError), limits[1]))
                .Concat(Excess(blacks.Select(step => step.LightnessError), limits[2]));
        }

        amounts = [.. amounts, .. cmy.Select(step => scales.Grey(step.Tone)), .. black.Select(step => scales.Black(step.Tone))];
        return start.Fit(print, amounts, colours => ColourMisses(colours).Concat(GreyMisses(colours)), Stiffness, cancellation);
    }

    /// <summary>Three numbers a patch that point the way of its error, and whose squares sum to the mean ΔE00.</summary>
    private double[] ColourMisses(Lab[] colours)
    {
        var misses = new double[3 * patches.Length];
        for (var i = 0; i < patches.Length; i++)
        {
            var (printed, wanted) = (colours[i], patches[i].Lab);
            var size = double.Hypot(ColourDifference.DeltaE00(wanted, printed), Softening) - Softening;
            var scale = Math.Sqrt(size / patches.Length) / Math.Max(ColourDifference.DeltaE76(wanted, printed), 1e-12);
            misses[3 * i] = scale * (printed.L - wanted.L);
            misses[(3 * i) + 1] = scale * (printed.A - wanted.A);
            misses[(3 * i) + 2] = scale * (printed.B - wanted.B);
        }

        return misses;
    }
}
