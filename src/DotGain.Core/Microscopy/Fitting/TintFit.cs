using DotGain.Imaging;
using DotGain.Microscopy.Finding;
using DotGain.Numerics;

namespace DotGain.Microscopy.Fitting;

/// <summary>A <see cref="TintModel"/> fitted to the pixels, with the paper and the ink left free.</summary>
internal sealed class TintFit
{
    private const int MostPixels = 30_000;
    private const int Iterations = 20;
    private const double Tolerance = 2e-5;

    /// <summary>A miss of over this share of the paper's level is dust or a flaw, and counts by its size and not by its square.</summary>
    private const double LargeMiss = 0.1;

    /// <summary>k over the pitch: common papers and screens lie within a factor of 2.5 of this.</summary>
    private const double UsualSpread = 2;

    /// <summary>Added to ln(k/pitch), so that the parameter is never near 0, where its derivative would be taken over too small a step.</summary>
    private const double SpreadOffset = 5;

    /// <summary>A smaller window holds too few cells of this pitch, in pixels; or of the second, if k is wanted.</summary>
    private const double CoarsePitch = 40, CoarsePitchForK = 16;

    /// <summary>The same where many tints share in giving k, and eight cells across will do for each.</summary>
    private const double CoarsePitchInScan = 32;

    /// <summary>A paper whose MTF is no power law can look sharpened by a little less than this amount.</summary>
    private const double LeastSharpening = 0.22;

    /// <summary>Most cameras sharpen their gamma-encoded values.</summary>
    private const double UsualEncoded = 0.7;

    /// <summary>The same for a halo at the widest, which a paper mimics best; and where no k is wanted, so that little is lost by missing it.</summary>
    private const double SureHaloShare = 0.3;

    /// <summary>A field of fewer cells across than this is likely to show a coarse screen or single drops.</summary>
    private const double SparseField = 12;

    /// <summary>A redrawn outline must leave less than the first share as much, and a short k the second: a few odd dots can tip a near tie.</summary>
    private const double ClearlyBetter = 0.8, FarBetter = 0.6;

    /// <summary>The m of a thin coated paper.</summary>
    private const double LowExponent = 1.4;

    /// <summary>An outline with narrow gaps settles in this many rounds.</summary>
    private const int Redrawings = 3;

    /// <summary>The places of the parameters.</summary>
    private const int Level = 0, Paper = 1, Ink = 2, Spread = 3, Blur = 4, Amount = 5, Radius = 6, Encoded = 7;

    /// <summary>Sharpening is believed if it explains this share of what the fit had left. A ragged edge or JPEG gives it far less.</summary>
    private const double LeastHaloShare = 0.1;

    /// <summary>An outline that misplaces less of the field than this is not worth drawing again.</summary>
    private const double NoticeableArea = 0.005;

    private static readonly int[] Mask = [Amount, Radius, Encoded];
    private static readonly (double Least, double Most) SpreadLimits = (SpreadOffset + Math.Log(0.02), SpreadOffset + Math.Log(30));

    private readonly Outline outline;
    private readonly InkOnPaper? print;
    private readonly double? cameraBlur;
    private readonly int[] sample;
    private readonly double[] weights;
    private readonly double penaltyWeight;
    private readonly double period;
    private readonly CancellationToken cancellation;

    /// <param name="specimen">The tint.</param>
    /// <param name="physics">The paper and its surface.</param>
    /// <param name="settings">What is known of the camera and the series.</param>
    /// <param name="print">The paper and the solid, if they are known.</param>
    /// <param name="cancellation">Stops the fit.</param>
    public TintFit(Specimen specimen, PrintPhysics physics, DotSettings settings, InkOnPaper? print, CancellationToken cancellation)
    {
        this.print = print;
        this.cancellation = cancellation;
        outline = specimen.Outline;
        period = specimen.Period;
        cameraBlur = settings.CameraBlurPixels / specimen.Bin;
        var side = period > (print is null ? CoarsePitch : settings.ArePatches ? CoarsePitchInScan : CoarsePitchForK) ? 512 : 256;
        Model = new(outline, Planes.Around(specimen.Centre, side, outline.Image.Width, outline.Image.Height));
        sample = Sample();

        // The noise of light grows as its square root.
        var around = Model.Observed.Blurred(0.7);
        weights = Array.ConvertAll(sample, i => 1 / Math.Sqrt(outline.Light * (float.MaxNumber(around.Pixels[i], 0) + (0.3 * outline.Light))));
        penaltyWeight = 0.15 * Math.Min(1, Math.Pow(20 * outline.Blur / period, 2));

        // With k free from the start, the fit can fall into a false minimum in which a very short spread stands in for the blur.
        var transmittance = print?.Transmittance ?? Math.Clamp(0.7 * outline.Dark / outline.Light, 0.05, 0.9);
        physics = physics with { RoughSolidShare = transmittance * transmittance };
        var start = Start(physics, transmittance);
        var held = Fit(physics, start, iterations: 4, holdsSpread: true);
        var best = Fit(physics, held.Parameters, Iterations);
        if (print is null && specimen.Across < SparseField * period && Unpack(physics, best.Parameters).PaperK > period)
        {
            // Among large dots k may be far shorter than their spacing, and blur can then stand in for it.
            start[Spread] -= Math.Log(5);
            var shorter = Fit(physics, start, iterations: 4, holdsSpread: true);
            best = shorter.SumOfSquares < FarBetter * best.SumOfSquares ? Fit(physics, shorter.Parameters, Iterations) : best;
        }

        Threshold = Unpack(physics, best.Parameters).Threshold;
        best = WithNarrowGaps(physics, best);
        best = WithSharpening(physics, best, start[Spread]) ?? best;
        Optics = Unpack(physics, best.Parameters);
    }

    public TintModel Model { get; }

    public TintOptics Optics { get; }

    /// <summary>Cameras sharpen over a few times their blur. A wider halo cannot be told from the paper's own spreading of light.</summary>
    private double WidestHalo => Math.Max(4, 3.5 * outline.Blur);

    /// <summary>Whether the picture is sharpened over a greater width than can be undone.</summary>
    public bool HasWideHalo => Optics.Sharpening?.Radius >= WidestHalo;

    /// <summary>The one threshold that suits the whole field best.</summary>
    public double Threshold { get; }

    /// <summary>What separates the means under <see cref="Threshold"/> from the print's own, as the window shows it.</summary>
    public CameraEffects WithoutCamera()
    {
        double[] plain = [.. Model.Draw(Optics with { Sharpening = null })];
        var picture = Optics.Sharpening is null ? plain : Model.Draw(Optics);
        var layers = Model.LayersOf(Optics);
        var response = Model.ResponseOf(Optics);
        var counted = outline.Coverage(Threshold, Model.Window).Pixels;
        var width = Model.Window.Width;

        // In a pixel that the outline crosses, the part inside is darker than the whole: fully so at a sharp edge, and hardly at a soft one.
        var sharpness = 1 / double.Hypot(1, 5 * Optics.InkBlur);
        var (leak, added, transmitted, missed) = (0.0, 0.0, 0.0, 0.0);
        var (edges, area) = (1e-9, 1e-9);
        foreach (var i in Model.Inner.Where(i => !float.IsNaN(counted[i])))
        {
            var coverage = layers.Coverage[i];
            var observed = Model.Observed.Pixels[i];
            var inside = response.At(layers.Spread[i], layers.Ink[i] + (sharpness * (1 - coverage))) + observed - picture[i];
            var change = i > width ? Math.Abs(counted[i] - counted[i - 1]) + Math.Abs(counted[i] - counted[i - width]) : 0;
            leak += (counted[i] * observed) - (coverage * inside);
            added += picture[i] - plain[i];
            missed += coverage - counted[i];
            edges += float.IsNaN(change) ? 0 : change;
            transmitted += coverage * inside / response.At(layers.Spread[i], ink: 0);
            area += coverage;
        }

        var transmittance = Math.Clamp(transmitted / area, 0, 1);
        var solidShare = Optics.SolidShare * Math.Pow(transmittance / response.Transmittance, 2);
        return new(leak / edges, added / edges, missed / edges, transmittance, solidShare);
    }

    /// <summary>The share of the window that the outline has on the wrong side, to judge by the large misses.</summary>
    private double Misplaced(TintOptics optics)
    {
        var picture = Model.Draw(optics);
        var layers = Model.LayersOf(optics);
        var response = Model.ResponseOf(optics);
        return Math.Abs(Model.Inner.Average(i =>
            (Model.Observed.Pixels[i] - picture[i]) / (response.At(layers.Spread[i], ink: 1) - response.At(layers.Spread[i], ink: 0))));
    }

    /// <summary>Each parameter is scaled to about 1.</summary>
    private TintOptics Unpack(PrintPhysics physics, double[] p) => new(
        physics,
        Threshold: outline.SteepestLevel + ((p[Level] - 1) * outline.Step),
        Paper: p[Paper] * outline.Light,
        SolidShare: p[Ink] * p[Ink],
        PaperK: Math.Exp(p[Spread] - SpreadOffset) * period,
        CameraBlur: cameraBlur ?? p[Blur],
        InkBlur: cameraBlur is null ? 0 : p[Blur])
    {
        Sharpening = p[Amount] > 0 ? new(p[Amount], p[Radius], p[Encoded]) : null,
    };

    private double[] Start(PrintPhysics physics, double transmittance)
    {
        var paper = 1 / (1 - (0.8 * outline.DarkShare * (1 - transmittance)));
        double[] start = [1, paper, transmittance, SpreadOffset + Math.Log(UsualSpread), outline.Blur, 0, 1, UsualEncoded];
        if (print is not null)
        {
            var k = new LevelFit(Model, Unpack(physics, start), print, period, isFitted: false).AsPictured(physics.Surface).K;
            start[Paper] = print.Paper / outline.Light;
            start[Spread] = Math.Clamp(SpreadOffset + Math.Log(k / period), SpreadLimits.Least, SpreadLimits.Most);
        }

        return start;
    }

    /// <summary>Sharpening is fitted only if the start has some.</summary>
    private LeastSquaresFit Fit(PrintPhysics physics, double[] from, int iterations, bool holdsSpread = false)
    {
        double[] lower = [0.6, 0.8, 0.005, SpreadLimits.Least, 0.1, 0.01, 0.8, 0];
        double[] upper = [1.4, 30, 0.98, SpreadLimits.Most, 1 + (period / 4), 5, WidestHalo, 1.3];
        int[] held = [.. holdsSpread ? [Spread] : (int[])[], .. from[Amount] == 0 ? Mask : []];
        foreach (var i in held)
        {
            lower[i] = upper[i] = from[i];
        }

        return LeastSquares.Fit(p => Misses(Unpack(physics, p)), from, lower, upper, iterations, Tolerance);
    }

    /// <summary>The fit on an outline that follows the light below the dots, if one threshold misplaces much and that clearly does better.</summary>
    private LeastSquaresFit WithNarrowGaps(PrintPhysics physics, LeastSquaresFit plain)
    {
        var fit = plain;
        for (var round = 0; round < Redrawings && Misplaced(Unpack(physics, fit.Parameters)) > NoticeableArea; round++)
        {
            Model.DivideByLight(Unpack(physics, fit.Parameters));
            fit = Fit(physics, fit.Parameters, iterations: 3);
        }

        if (ReferenceEquals(fit, plain) || fit.SumOfSquares < ClearlyBetter * plain.SumOfSquares)
        {
            return fit;
        }

        Model.UseOneThreshold();
        return plain;
    }

    /// <summary>The fit with an unsharp mask, if the picture clearly has one.</summary>
    private LeastSquaresFit? WithSharpening(PrintPhysics physics, LeastSquaresFit plain, double spread)
    {
        if (!HintsAtHalo(physics, plain))
        {
            return null;
        }

        // A wide, weak halo trades against k along a narrow valley, so the fit starts narrow, with k held.
        double[] from = [.. plain.Parameters];
        from[Spread] = spread;
        from[Blur] += 0.3;
        from[Amount] = 0.7;
        from[Radius] = WidestHalo / 2;
        var sharpened = Fit(physics, Fit(physics, from, iterations: 4, holdsSpread: true).Parameters, Iterations);
        if (print is null && sharpened.IsOnBound(Radius))
        {
            // With the paper and the ink both free, so wide a halo can mimic too much else.
            return null;
        }

        var share = sharpened.IsOnBound(Radius) || print is null ? SureHaloShare : LeastHaloShare;
        bool Beats(LeastSquaresFit other) => Left(physics, sharpened) < (1 - share) * Left(physics, other);

        // A surface or a lower m also lightens the dots' rims, so the camera is blamed only for what those do not explain.
        PrintPhysics[] rivals = [physics with { Exponent = LowExponent }, physics with { Exponent = LowExponent, Surface = physics.Surface.Other }];

        // Nor for undoing a spread of light that was never there, as on film.
        double[] unspread = [.. plain.Parameters];
        unspread[Paper] = 1;
        unspread[Ink] = Math.Sqrt(Math.Max(outline.Dark, 0) / outline.Light);
        unspread[Spread] = SpreadLimits.Least;
        var isSharpened = sharpened.Parameters[Amount] > LeastSharpening && Beats(plain)
            && Beats(Fit(physics, unspread, iterations: 5, holdsSpread: true))
            && rivals.All(rival => Beats(Fit(rival, plain.Parameters, iterations: 4)));
        return isSharpened ? sharpened : null;
    }

    /// <summary>What a fit leaves unexplained, without its penalty.</summary>
    private double Left(PrintPhysics physics, LeastSquaresFit fit) => fit.SumOfSquares / Math.Pow(Penalty(Unpack(physics, fit.Parameters)), 2);

    /// <summary>How the misses change with each parameter that was free, without the part that only the penalty makes.</summary>
    private double[][] Slopes(PrintPhysics physics, LeastSquaresFit fit)
    {
        const double Step = 1e-6;
        double[] Of(int parameter)
        {
            double[] moved = [.. fit.Parameters];
            moved[parameter] += Step;
            var growth = Math.Log(Penalty(Unpack(physics, moved)) / Penalty(Unpack(physics, fit.Parameters))) / Step;
            return [.. fit.Jacobian[parameter].Zip(fit.Residuals, (slope, miss) => slope - (growth * miss))];
        }

        return [.. Enumerable.Range(0, fit.Parameters.Length).Where(i => fit.Lower[i] < fit.Upper[i]).Select(Of)];
    }

    /// <summary>
    /// Whether a fit's residuals look like sharpening, beyond what its own parameters could mimic.
    /// It must show on both sides of the edge, since a drop of ink may well dry with a dark rim.
    /// </summary>
    private bool HintsAtHalo(PrintPhysics physics, LeastSquaresFit fit)
    {
        var optics = Unpack(physics, fit.Parameters);
        double[] plain = [.. Model.Draw(optics)];
        var coverage = Model.LayersOf(optics).Coverage;
        var shortfalls = Array.ConvertAll(fit.Residuals, miss => -miss);
        var slopes = Slopes(physics, fit);
        var share = print is null ? SureHaloShare : LeastHaloShare;
        return new[] { WidestHalo / 3, 0.8 * WidestHalo }.Any(radius =>
        {
            var trial = new Sharpening(0.5, radius, UsualEncoded);
            double[] sharp = [.. plain];
            trial.Apply(sharp, Model.Window.Width);
            double[] Side(bool ink) => [.. sample.Select((i, n) => coverage[i] > 0.5 == ink ? weights[n] * (sharp[i] - plain[i]) / trial.Amount : 0)];
            var (amounts, left) = NormalEquations.Fit([Side(ink: true), Side(ink: false), .. slopes], shortfalls);
            return Math.Min(amounts[0], amounts[1]) > LeastSharpening / 2 && LeastSquares.SumOfSquares(left) < (1 - (share / 2)) * fit.SumOfSquares;
        });
    }

    /// <summary>Mostly pixels near an edge, which say the most, and of which a light or a dark tint has few.</summary>
    private int[] Sample()
    {
        var around = outline.Coverage(outline.SteepestLevel, Model.Window).Blurred(1 + (2 * outline.Blur)).Pixels;
        var byNearness = Model.Inner.ToLookup(i => around[i] is > 0.02f and < 0.98f);
        static int[] Thinned(int[] pixels, int most) => [.. pixels.Where((_, i) => i % ((pixels.Length / most) | 1) == 0)];
        var near = Thinned([.. byNearness[true]], MostPixels);
        return [.. near, .. Thinned([.. byNearness[false]], 1000 + (near.Length / 2))];
    }

    /// <summary>
    /// In fine dots a short spread of light looks much like blur. A mild factor on the misses then decides for a usual k, and for the known
    /// paper and solid. It levels off, so that clear dots overrule it and remain a check on those two.
    /// </summary>
    private double Penalty(TintOptics optics)
    {
        static double Surprise(double ratio, double usualFactor) => Math.Log(1 + Math.Pow(Math.Log(ratio) / Math.Log(usualFactor), 2));
        var known = print is null ? 0
            : Surprise(optics.Paper / print.Paper, 1.1) + Surprise(Math.Sqrt(optics.SolidShare) / Math.Max(print.Transmittance, 0.01), 1.25);
        return 1 + (penaltyWeight * (Surprise(optics.PaperK / period / UsualSpread, 2.5) + known));
    }

    private double[] Misses(TintOptics optics)
    {
        cancellation.ThrowIfCancellationRequested();
        var picture = Model.Draw(optics);
        var observed = Model.Observed.Pixels;
        var scale = Penalty(optics);
        var misses = new double[sample.Length];
        for (var i = 0; i < misses.Length; i++)
        {
            var miss = (picture[sample[i]] - observed[sample[i]]) * weights[i];
            misses[i] = scale * miss / Math.Sqrt(Math.Sqrt(1 + (miss * miss / (LargeMiss * LargeMiss))));
        }

        return misses;
    }
}

/// <summary>What to take off a field's means to undo the camera's blur and sharpening.</summary>
/// <param name="LeakIntoInk">The light that they carry into the dots, for each unit of <see cref="FieldTotals.Edges"/>.</param>
/// <param name="AddedLight">The light that sharpening adds to the whole, likewise.</param>
/// <param name="MissedInk">The ink, or less the paper, in necks and gaps that one threshold puts on the wrong side, likewise.</param>
/// <param name="MeanTransmittance">The dots' mean t without them.</param>
/// <param name="SolidShare">Rs/Rg for a solid of that t.</param>
internal sealed record CameraEffects(double LeakIntoInk, double AddedLight, double MissedInk, double MeanTransmittance, double SolidShare);
