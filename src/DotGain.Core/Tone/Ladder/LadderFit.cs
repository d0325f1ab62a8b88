using System.Numerics.Tensors;
using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Screens;
using MathNet.Numerics.Statistics;

namespace DotGain.Tone;

/// <summary>Fits a <see cref="LadderModel"/> to its readings, and predicts each rung from the others.</summary>
internal sealed class LadderFit
{
    // In tone value: how much one patch of a good print differs from its neighbour, in all bands alike.
    private const double Unevenness = 0.003;

    // In tone value: how well the optics give the difference between a patch's bands.
    private const double BandError = 0.004;

    // In mm. A spot of this size holds no whole number of coarse lines, so their reading depends on where it fell.
    private const double UsualAperture = 4.5;

    // In tone value times µm. FM's dots are mostly corners, and how ink fills those is not known: exact squares and a proof's rounded ones
    // differ by 2 to 3 points at 20 µm. Trusted like lines, such dots would move the spread by 1 µm.
    private const double CornerError = 0.5;

    // A tint that shows less than this share of its area did not print, and one above the other cannot be told from the solid.
    private const double LostBelow = 0.4;
    private const double FilledAbove = 0.99;

    // A patch is misread if it misses the fit by this many robust standard deviations, and by this much tone value.
    private const double StrayDeviations = 6;
    private const double StrayTone = 0.03;

    // If more than one patch in so many strays, it is the theory that fails, and the held-out error must show it.
    private const int PatchesForOneStray = 10;

    private readonly InkRungs[] inks;
    private readonly CancellationToken cancellation;
    private readonly RungState[][] states;
    private readonly double[] lower;
    private readonly double[] upper;
    private Used[] used;

    public LadderFit(InkRungs[] inks, ToneOptions options, CancellationToken cancellation)
    {
        this.inks = inks;
        this.cancellation = cancellation;
        Model = new(inks, options);
        lower = [.. Model.Unknowns.Select(unknown => unknown.Least)];
        upper = [.. Model.Unknowns.Select(unknown => unknown.Most)];
        states = [.. inks.Select(ink => ink.Readings.Select(StateOf).ToArray())];
        used = InUse();

        // A soak and a soft edge both darken fine rulings, so the search starts once from each.
        Best = new[] { Start(Surface.Film.Bounce, softEdge: 4), Start(4 * Surface.Film.Bounce, softEdge: 1) }
            .Select(Fit).MinBy(fit => fit.SumOfSquares)!;
        for (var allowed = used.Length / PatchesForOneStray; allowed > 0 && Stray() is { } stray; allowed--)
        {
            states[stray.Ink][stray.Index] = RungState.Misread;
            used = InUse();
            Best = Fit(Best.Parameters);
        }

        HeldOutMisses = HoldOut();
    }

    public LadderModel Model { get; }

    /// <summary>The minimum. Its residuals are in standard deviations: first each patch's basis, then the other bands, then the priors.</summary>
    public LeastSquaresFit Best { get; }

    /// <summary>For each ink's readings, the tone value that the other rungs predict less the one measured; null for those not used.</summary>
    public double?[][] HeldOutMisses { get; }

    /// <summary>How many times larger the misses are than a good print's would be; at least 1.</summary>
    public double Roughness => Math.Max(1, Math.Sqrt(Best.Residuals.Take(used.Length).Average(miss => miss * miss)));

    public RungState State(int ink, int reading) => states[ink][reading];

    /// <summary>The best fit in which one ink's edge is sharp. The surface and the other inks are held.</summary>
    public double[] WithSharpEdge(int ink)
    {
        double[] start = [.. Best.Parameters];
        start[LadderModel.SoftEdge(ink)] = 0;
        int[] free = [LadderModel.LogK, LadderModel.Exponent, LadderModel.Spread(ink)];
        double[] Bounds(double[] usual) => [.. start.Select((value, i) => free.Contains(i) ? usual[i] : value)];
        return LeastSquares.Fit(Residuals, start, Bounds(lower), Bounds(upper), iterations: 10, tolerance: 1e-3).Parameters;
    }

    private static RungState StateOf(RungReading reading) =>
        reading.Tones[0] < LostBelow * reading.Area ? RungState.Lost : reading.Tones[0] > FilledAbove ? RungState.FilledIn : RungState.Fitted;

    /// <summary>The standard deviation of a reading. A disc passes the screen's first harmonic as J₁(x)/x, in a random phase.</summary>
    private static double Deviation(Screen screen)
    {
        var x = Math.PI * UsualAperture * screen.Ruling.PerMillimetre;
        var ripple = 2 / Math.PI * Math.Sqrt(2 / (Math.PI * x)) / x;
        return double.Hypot(Unevenness, screen.DotSize is { } dot ? CornerError / dot.Micrometres : ripple / Math.Sqrt(2));
    }

    private Used[] InUse()
    {
        Used[] found = [.. inks.SelectMany((ink, i) => ink.Readings
            .Select((reading, index) => new Used(i, index, reading, Deviation(reading.Screen)))
            .Where(patch => states[i][patch.Index] == RungState.Fitted))];
        return Array.Find([.. inks.Index()], ink =>
            found.Where(patch => patch.Ink == ink.Index).DistinctBy(patch => patch.Reading.Screen).Count() < InkRungs.LeastScreens).Item is { } poor
            ? throw DotGainException.Of("ladder-not-printed", Invariant(
                $"{poor.Name}: fewer than {InkRungs.LeastScreens} of its screens printed as tints, and the rest read as paper or as the solid. ")
                + "Check that the readings are those of this ladder, or print one with coarser rulings.")
            : found;
    }

    private double[] Start(double bounce, double softEdge)
    {
        double[] values = [.. Model.Unknowns.Select(unknown => unknown.Usual)];
        values[LadderModel.Bounce] = bounce;
        for (var ink = 0; ink < inks.Length; ink++)
        {
            values[LadderModel.SoftEdge(ink)] = softEdge;
        }

        return values;
    }

    private LeastSquaresFit Fit(double[] start) => LeastSquares.Fit(Residuals, start, lower, upper, iterations: 60, tolerance: 1e-4);

    private double[] Residuals(double[] values)
    {
        cancellation.ThrowIfCancellationRequested();
        double[][][] tones = [.. inks.Select((_, ink) => Model.Tones(values, ink))];
        double Miss(Used patch, int band) => tones[patch.Ink][patch.Index][band] - patch.Reading.Tones[band];
        return
        [
            .. used.Select(patch => Miss(patch, 0) / patch.Deviation),
            .. used.SelectMany(patch => inks[patch.Ink].Bands.SideWeights.Select(
                (weight, side) => weight * (Miss(patch, side + 1) - Miss(patch, 0)) / BandError)),
            .. Model.Unknowns.Select((unknown, i) => (values[i] - unknown.Usual) / unknown.Deviation),
        ];
    }

    private Used? Stray()
    {
        const double DeviationsInMedian = 0.6745;
        double[] misses = [.. Best.Residuals.Take(used.Length).Select(Math.Abs)];
        var worst = Array.IndexOf(misses, misses.Max());
        var isStray = misses[worst] > StrayDeviations * Math.Max(misses.Median() / DeviationsInMedian, 1)
            && misses[worst] * used[worst].Deviation > StrayTone;
        return isStray ? used[worst] : null;
    }

    /// <summary>Refits without each screen in turn, for all inks at once. So near the minimum, the model is taken as linear.</summary>
    private double?[][] HoldOut()
    {
        Screen?[] screenOf =
        [
            .. used.Select(patch => patch.Reading.Screen),
            .. used.SelectMany(patch => inks[patch.Ink].Bands.SideWeights.Select(_ => patch.Reading.Screen)),
            .. Model.Unknowns.Select(_ => (Screen?)null),
        ];
        double?[][] misses = [.. inks.Select(ink => new double?[ink.Readings.Length])];
        foreach (var rung in used.Index().GroupBy(patch => patch.Item.Reading.Screen))
        {
            cancellation.ThrowIfCancellationRequested();
            double[] counts = [.. screenOf.Select(screen => screen == rung.Key ? 0.0 : 1)];
            double[] Without(double[] values)
            {
                var residuals = Linearised(values);
                TensorPrimitives.Multiply<double>(residuals, counts, residuals);
                return residuals;
            }

            var predicted = Linearised(LeastSquares.Fit(Without, Best.Parameters, lower, upper, iterations: 10, tolerance: 1e-4).Parameters);
            foreach (var (row, patch) in rung)
            {
                misses[patch.Ink][patch.Index] = predicted[row] * patch.Deviation;
            }
        }

        return misses;
    }

    private double[] Linearised(double[] values)
    {
        double[] residuals = [.. Best.Residuals];
        for (var i = 0; i < values.Length; i++)
        {
            TensorPrimitives.MultiplyAdd<double>(Best.Jacobian[i], values[i] - Best.Parameters[i], residuals, residuals);
        }

        return residuals;
    }

    /// <summary>A reading that the fit uses, with its ink, its place among that ink's readings, and its standard deviation.</summary>
    private sealed record Used(int Ink, int Index, RungReading Reading, double Deviation);
}
