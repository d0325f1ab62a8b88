using DotGain.Numerics;

namespace DotGain.Paper.Measuring;

/// <summary>A paper's MTF from how the paper between opaque lines darkens as they get finer. Arney1996a, the third and most precise method.</summary>
public static class LineScreenMethod
{
    private const int MostReadings = 500;

    /// <summary>The method is good to about this fraction of k, however well the readings agree.</summary>
    private const double LeastRealDifference = 0.05;

    /// <summary>Fits Rp = R0·S(Fp, MTF) to the readings. Arney1996a, eq. 9.</summary>
    /// <param name="readings">One for each screen and direction; repeats are welcome.</param>
    /// <param name="bareReflectance">R0, the bare paper's reflectance as a fraction. If it is null it is fitted, which takes three rulings or more.</param>
    /// <param name="machineAngle">The machine direction, in degrees counter-clockwise from horizontal, for readings that have an angle but no direction.</param>
    /// <exception cref="DotGainException">A reading is impossible, or the readings do not fix k.</exception>
    public static LineScreenMeasurement Fit(IEnumerable<LineReading> readings, double? bareReflectance = null, double machineAngle = 90)
    {
        LineReading[] all = [.. readings.OrderBy(reading => reading.Ruling.PerMillimetre)];
        Check(all, bareReflectance);
        List<Notice> notices =
        [
            Notice.Assumption("close-contact", "The screens are taken to lie in close contact with a stack of the paper."),
            .. all.SelectMany(reading => reading.Notices).Distinct(),
        ];
        if (all.All(reading => reading is { Direction: null, Angle: not null }) && all.Any(reading => IsAcross(reading.Angle!.Value, all[0].Angle!.Value)))
        {
            all = Array.ConvertAll(all,
                reading => reading with { Direction = IsAcross(reading.Angle!.Value, machineAngle) ? PaperDirection.Cross : PaperDirection.Machine });
            notices.Add(Notice.Assumption("machine-direction", Invariant(
                $"The machine direction is taken to run at {machineAngle:0.#}° from horizontal.")).About("machine-angle"));
        }

        var usual = FitLaw(all, bareReflectance, freeExponent: false);
        var products = Array.ConvertAll(all, reading => reading.Ruling.PerMillimetre * usual.K.Value);
        if (products.Max() < 0.005 || products.Min() > 50)
        {
            throw DotGainException.Of(
                "k-not-fixed",
                "These readings do not fix k: Rp should fall from the bare paper's reflectance towards (1 − F) times that as the lines get finer. "
                + "Check the rulings' unit, F and the bare paper's reflectance.").About("area").About("paper-reflectance");
        }

        var free = Rulings(all) >= (bareReflectance is null ? 4 : 3) ? FitLaw(all, bareReflectance, freeExponent: true) : null;
        return new([.. all], usual, free, Compare(all, usual.BareReflectance), [], [])
        {
            Notices = [.. notices, .. Doubts(all, usual, free, bareReflectance is null)],
        };
    }

    private static bool IsAcross(double angle, double other) => Math.Abs(double.SinPi((angle - other) / 180)) > Math.Sqrt(0.5);

    private static int Rulings(LineReading[] sorted) =>
        1 + sorted.Zip(sorted.Skip(1)).Count(pair => pair.Second.Ruling.PerMillimetre > 1.03 * pair.First.Ruling.PerMillimetre);

    private static void Check(LineReading[] all, double? bareReflectance)
    {
        if (all.Length is 0 or > MostReadings)
        {
            throw DotGainException.Of("count-of-readings", Invariant(
                $"The line-screen method takes from 1 to {MostReadings} readings, not {all.Length}."));
        }

        foreach (var bad in all.Where(it => it is not { Ruling.PerMillimetre: > 1e-6 and < 1e6, Area: >= 0.01 and <= 0.99, PaperReflectance: > 0 and < 1e12 }))
        {
            throw DotGainException.Of(
                "impossible-reading",
                Invariant($"{bad.Name}: a screen of {bad.Ruling} with F = {bad.Area:G4} and Rp = {bad.PaperReflectance:G4} is impossible. ")
                + "The ruling and Rp are above 0, and F is a fraction between 0.01 and 0.99.");
        }

        if (all.FirstOrDefault(reading => !reading.HasScale) is { } unscaled && all.Any(reading => reading.HasScale))
        {
            throw DotGainException.Of("scale-needed", $"{unscaled.Name} has no scale, while other images have. Give the size of a pixel.")
                .About("pixel-size");
        }

        if (bareReflectance is not (null or (> 0 and <= 1.5)))
        {
            throw DotGainException.Of("impossible-bare-paper", Invariant(
                $"The bare paper's reflectance cannot be {bareReflectance:G4}. Give a fraction such as 0.87, or 87%."))
                .About("paper-reflectance");
        }

        if (bareReflectance is null && Rulings(all) < 3)
        {
            throw DotGainException.Of(
                "bare-paper-needed",
                "With under three rulings, the bare paper's reflectance must be known. Give a white frame for images, or its value for a table.")
                .About("white").About("paper-reflectance");
        }
    }

    private static LineFit FitLaw(LineReading[] readings, double? bare, bool freeExponent)
    {
        var (values, typical) = (Array.ConvertAll(readings, reading => reading.PaperReflectance), readings[readings.Length / 2].Ruling.Period.Millimetres);

        // The parameters are ln(k·f) at the middle ruling, then m if it is free.
        PowerLawMtf Law(double[] trial) => new(Length.FromMillimetres(typical * Math.Exp(trial[0])), freeExponent ? trial[1] : PowerLawMtf.UsualExponent);
        (double Bare, double[] Residuals) Solve(double[] trial)
        {
            var retained = Array.ConvertAll(readings, reading => new LineSeries(reading.Ruling, Law(trial)).Retained(1 - reading.Area));
            var level = bare ?? (LeastSquares.Dot(retained, values) / LeastSquares.SumOfSquares(retained));
            return (level, [.. values.Select((value, i) => value - (level * retained[i]))]);
        }

        var count = freeExponent ? 2 : 1;
        var start = Enumerable.Range(-4, 8).MinBy(log => LeastSquares.SumOfSquares(Solve([log, PowerLawMtf.UsualExponent]).Residuals));
        double[] first = [start, PowerLawMtf.UsualExponent], lower = [-9, ProfileFit.LeastExponent], upper = [7, ProfileFit.MostExponent];
        var fit = LeastSquares.Fit(trial => Solve(trial).Residuals, first[..count], lower[..count], upper[..count]);

        // A fitted R0 costs one more degree of freedom.
        var counted = bare is null ? fit with { Residuals = [Math.Sqrt(fit.SumOfSquares), .. new double[values.Length - 2]] } : fit;
        var log = counted.Estimate(0);
        var k = new Estimate(typical * Math.Exp(log.Value), typical * Math.Exp(log.Low), typical * Math.Exp(log.High));
        return new(Law(fit.Parameters), k, freeExponent ? counted.Estimate(1) : null, Solve(fit.Parameters).Bare, fit.Rms);
    }

    private static DirectionComparison? Compare(LineReading[] all, double bare)
    {
        var sets = Array.ConvertAll([PaperDirection.Machine, PaperDirection.Cross], direction => Array.FindAll(all, reading => reading.Direction == direction));
        if (sets.Any(set => set.Length == 0))
        {
            return null;
        }

        var fits = Array.ConvertAll(sets, set => FitLaw(set, bare, freeExponent: false));
        if (sets.Any(set => set.Length < 2))
        {
            return new(fits[0], fits[1], null);
        }

        var variances = fits.Zip(sets, (fit, set) => 1e-12 + Math.Pow(Math.Log(fit.K.High / fit.K.Low) / 2 / FitIntervals.Reach(1, set.Length - 1), 2)).ToArray();
        var freedom = Math.Pow(variances.Sum(), 2) / variances.Zip(sets, (variance, set) => variance * variance / (set.Length - 1)).Sum();
        var difference = Math.Abs(Math.Log(fits[0].K.Value / fits[1].K.Value));
        return new(fits[0], fits[1], freedom > 0 ? difference > Math.Max(LeastRealDifference, FitIntervals.Reach(variances.Sum(), freedom)) : null);
    }

    private static IEnumerable<Notice> Doubts(LineReading[] all, LineFit usual, LineFit? free, bool bareWasFitted)
    {
        var outside = all.Count(reading => usual.Ctf(reading) is < -0.02 or > 1.02);
        var misfit = (free ?? usual).Rms / usual.BareReflectance;
        (bool Applies, Notice Notice)[] doubts =
        [
            (bareWasFitted, Notice.Warning(
                "bare-paper-fitted",
                Invariant($"The bare paper's reflectance was fitted, as {usual.BareReflectance:0.###}, which makes k less sure. ")
                + "Give a white frame, or that reflectance.").About("white").About("paper-reflectance")),
            (outside > 0, Notice.Warning("ctf-out-of-range", Invariant(
                $"{outside} of the readings have a CTF outside 0 to 1, which no paper gives. Check F and the bare paper's reflectance."))),
            (misfit > 0.02, Notice.Warning(
                "lines-misfit",
                Invariant($"The readings miss the fit by {100 * misfit:0.#}% of the paper's reflectance. ")
                + "Check the screens' contact, F and the bare paper's reflectance.")),
            (free is null, Notice.Warning(
                "few-rulings", "The rulings are too few to fit m, or to check the fit well. Use six, from about 25 to 133 lpi.")),
            (usual.K.High - usual.K.Low > 0.4 * usual.K.Value, Notice.Warning("k-uncertain", "The readings fix k to no better than 20%.")),
        ];
        return
        [
            .. PlausiblePaper.ScaleDoubts(usual.K.Value, all[0].HasScale),
            .. doubts.Where(doubt => doubt.Applies).Select(doubt => doubt.Notice),
            .. bareWasFitted || free is null ? [] : BareDoubts(all, usual, free),
            .. PlausiblePaper.ExponentDoubts(free?.Exponent?.Value, "Check F and the bare paper's reflectance."),
        ];
    }

    /// <summary>The screen's clear film takes a tenth of the light, which passes for more spreading unless the bare paper was seen through it too.</summary>
    private static Notice[] BareDoubts(LineReading[] all, LineFit usual, LineFit free)
    {
        var loose = FitLaw(all, bare: null, freeExponent: false);
        var share = loose.BareReflectance / usual.BareReflectance;
        return Rulings(all) >= 4 && loose.Rms < 0.5 * free.Rms && Math.Abs(share - 1) > 0.03
            ? [Notice.Warning(
                "bare-paper-level",
                Invariant($"The readings fit much better with the bare paper at {100 * share:0}% of its given level, ")
                + Invariant($"and k is then {loose.K.Value / usual.K.Value:0.00} times as large. ")
                + "Measure the bare paper through a clear part of the screen's film, with the same exposure.")]
            : [];
    }
}
