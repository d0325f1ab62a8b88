using DotGain.Colorimetry;
using DotGain.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace DotGain.Scanning;

/// <summary>
/// Fits a scanner's response: a smooth rising curve, then a gain and an offset for its flare, or for colours a matrix and an offset.
/// </summary>
/// <param name="source">Whether the readings are a table's or a scanned grey scale's.</param>
/// <param name="name">What to call them in messages.</param>
/// <param name="notices">What reading them gave rise to.</param>
internal sealed class ResponseFitter(ResponseSource source, string name, ImmutableArray<Notice> notices)
{
    // A gamma, a gain and an offset need three steps. With fewer than six, nothing is left to check them by.
    private const int FewestSteps = 3;
    private const int EnoughSteps = 6;

    // In C*: paper and grey scales lie below the first, and a colour that fixes a matrix above the second.
    private const double GreyChroma = 8;
    private const double StrongChroma = 20;

    // Where no colour is known, a patch is grey if its stored values differ by less than this.
    private const double GreyImbalance = 0.08;

    // A mean error in reflectance that is more than a point of tone value. The flare of a real flatbed leaves about 0.005.
    private const double PoorFit = 0.012;

    // Holds the curve's bends at zero unless the readings ask for them: a bend of 0.1 costs as much as an error of 0.001.
    private const double Stiffness = 0.01;

    // A curve is its gamma, its toe and three bends. Each bend changes the slope by up to 30%, so that the curve always rises.
    private static readonly double[] Start = [2, 0, 0, 0, 0];
    private static readonly double[] Lowest = [0.5, 0, -0.3, -0.3, -0.3];
    private static readonly double[] Highest = [4, 0.3, 0.3, 0.3, 0.3];

    private static readonly Xyz White = default(ViewingCondition).White;

    private string Setting => source == ResponseSource.Table ? "scanner" : "grey-scale";

    public ScannerResponse Fit(ScannerReading[] readings)
    {
        static bool IsClipped(ScannerReading reading) => Enumerable.Range(0, 3).Any(channel => reading[channel] is <= 0 or >= 1);
        if (readings.Any(reading => !double.IsFinite(reading.Red + reading.Green + reading.Blue)
            || reading.Reflectance is not (>= 0 and <= 2)))
        {
            throw DotGainException.Of("scanner-value-impossible", $"{name}: a value is no number, or no reflectance. Correct it.")
                .About(Setting);
        }

        var unclipped = Array.FindAll(readings, reading => !IsClipped(reading));
        readings = Steps(unclipped) >= FewestSteps ? unclipped : readings;
        return SpansColours(readings) ? FitColours(Checked(readings)) : FitGreys(Checked(Greys(readings)));
    }

    /// <summary>The form of sRGB's curve, with a power and a toe, on values that are first bent by a few sines.</summary>
    private static double Curve(double[] shape, double value)
    {
        var (gamma, toe) = (shape[0], shape[1]);
        var bent = value;
        for (var k = 1; k + 1 < shape.Length; k++)
        {
            bent += shape[k + 1] * double.SinPi(k * value) / (k * Math.PI);
        }

        return Math.Pow(Math.Max(bent + toe, 0) / (1 + toe), gamma);
    }

    private static int Steps(ScannerReading[] readings) => readings.DistinctBy(reading => Math.Round(50 * reading.Green)).Count();

    private static Lab? LabOf(ScannerReading reading) => reading.Colour?.ToLab(White);

    /// <summary>
    /// Whether there are strong colours in each quarter of the circle of hues, and twice as many readings as a row has unknowns.
    /// </summary>
    private static bool SpansColours(ScannerReading[] readings) => readings.Length >= 8 && readings.All(reading => reading.Colour is not null)
        && readings.Any(reading => Math.Abs(reading.Red - reading.Blue) > GreyImbalance)
        && readings.Select(reading => LabOf(reading)!.Value).Where(lab => lab.Chroma > StrongChroma)
            .DistinctBy(lab => (lab.A > 0, lab.B > 0)).Count() == 4;

    /// <summary>Densities with no greys among them are one ink's own ramp, which serves for that ink.</summary>
    private static ScannerReading[] Greys(ScannerReading[] readings)
    {
        static bool IsGrey(ScannerReading reading) => LabOf(reading) is { } lab ? lab.Chroma < GreyChroma
            : Math.Max(Math.Abs(reading.Red - reading.Green), Math.Abs(reading.Blue - reading.Green)) < GreyImbalance;

        var greys = Array.FindAll(readings, IsGrey);
        return Steps(greys) >= EnoughSteps || readings.Any(reading => reading.Colour is not null) ? greys : readings;
    }

    /// <summary>One curve for all the inputs, and for each output the multiples of them and of 1.</summary>
    private static (double[] Shape, double[][] Rows) Solve(double[][] inputs, double[][] outputs, int steps)
    {
        // Errors in the light tones matter most to tone values, but those of a dark patch are smaller: a cube root lies between.
        var weights = Array.ConvertAll(outputs, output => Array.ConvertAll(output, value => 1 / Math.Cbrt(Math.Max(value, 0) + 0.02)));
        (double[] Multiples, double[] Residuals)[] Linear(double[] shape)
        {
            double[][] columns =
                [.. inputs.Select(input => Array.ConvertAll(input, value => Curve(shape, value))), [.. inputs[0].Select(_ => 1.0)]];
            double[] Weighted(double[] values, int output) => [.. values.Zip(weights[output], (value, weight) => value * weight)];
            return [.. outputs.Select((output, i) =>
                NormalEquations.Fit([.. columns.Select(column => Weighted(column, i))], Weighted(output, i)))];
        }

        // Each parameter beyond the gamma takes two more steps.
        var free = Math.Clamp(1 + ((steps - FewestSteps) / 2), 1, Start.Length);
        var shape = LeastSquares.Fit(
            trial => [.. Linear(trial).SelectMany(fit => fit.Residuals), .. trial.Skip(2).Select(bend => Stiffness * bend)],
            Start, [.. Lowest[..free], .. Start[free..]], [.. Highest[..free], .. Start[free..]], tolerance: 1e-6).Parameters;
        return ([.. shape], [.. Linear([.. shape]).Select(fit => fit.Multiples)]);
    }

    private ScannerReading[] Checked(ScannerReading[] readings)
    {
        const double LeastCorrelation = 0.7;
        if (Steps(readings) < FewestSteps)
        {
            throw DotGainException.Of(
                "scanner-too-few",
                $"{name} has too few different greys for a curve. Give {EnoughSteps} or more from white to black, or a colour chart.")
                .About(Setting);
        }

        var correlation = Correlation.Spearman(
            readings.Select(reading => reading.Red + (2 * reading.Green) + reading.Blue), readings.Select(reading => reading.Reflectance));
        return correlation > LeastCorrelation ? readings : throw DotGainException.Of(
            "scanner-not-rising",
            $"{name}: the scanner's values do not rise as the patches get lighter. Check that each row holds the same patch's two readings.")
            .About(Setting);
    }

    private ScannerResponse FitGreys(ScannerReading[] greys)
    {
        static double Known(ScannerReading grey, int channel) =>
            grey.Filters is { } filters ? new[] { filters.Red, filters.Green, filters.Blue }[channel] : grey.Reflectance;

        var fits = Enumerable.Range(0, 3)
            .Select(channel =>
                Solve([[.. greys.Select(grey => grey[channel])]], [[.. greys.Select(grey => Known(grey, channel))]], Steps(greys)))
            .ToArray();
        double ToLight(int channel, double value) =>
            (fits[channel].Rows[0][0] * Curve(fits[channel].Shape, value)) + fits[channel].Rows[0][1];
        var error = greys.Average(grey => Math.Abs(ToLight(1, grey.Green) - Known(grey, 1)));
        return Describe(greys, error, ToLight, null);
    }

    private ScannerResponse FitColours(ScannerReading[] readings)
    {
        double[] Each(Func<Xyz, double> part) => Array.ConvertAll(readings, reading => part(reading.Colour!.Value));
        var (shape, rows) = Solve(
            [.. Enumerable.Range(0, 3).Select(channel => Array.ConvertAll(readings, reading => reading[channel]))],
            [Each(colour => colour.X), Each(colour => colour.Y), Each(colour => colour.Z)],
            Math.Min(Steps(readings), readings.Length / 2));
        var mix = Matrix<double>.Build.Dense(3, 3, (row, column) => rows[row][column]);

        // With these, each channel reads Y for a grey, and 0 for a perfect black.
        var gains = mix.Solve(Vector<double>.Build.Dense([White.X, White.Y, White.Z]));
        var flare = mix.Solve(Vector<double>.Build.Dense(3, row => -rows[row][3]));
        if (!gains.All(gain => gain > 0 && double.IsFinite(gain)))
        {
            throw DotGainException.Of("scanner-not-rising",
                $"{name}: its colours do not follow the scanner's values. Check the columns' names.")
                .About(Setting);
        }

        double ToLight(int channel, double value) => (Curve(shape, value) - flare[channel]) / gains[channel];
        Xyz ToColour(double[] light)
        {
            double Row(int row) => Enumerable.Range(0, 3).Sum(channel => rows[row][channel] * gains[channel] * light[channel]);
            return new(Row(0), Row(1), Row(2));
        }

        var error = readings.Average(reading =>
            Math.Abs(ToColour([ToLight(0, reading.Red), ToLight(1, reading.Green), ToLight(2, reading.Blue)]).Y - reading.Colour!.Value.Y));
        return Describe(readings, error, ToLight, lights => Array.ConvertAll(lights, ToColour));
    }

    private ScannerResponse Describe(ScannerReading[] readings, double error, Func<int,
        double, double> toLight, Func<double[][], Xyz[]>? toColours)
    {
        var kind = toColours is null ? "steps" : "colours";
        var sameSettings = source == ResponseSource.Table ? " The scan must have been made with the same settings." : "";
        List<Notice> all =
        [
            .. notices,
            Notice.Assumption(
                "scanner-response",
                Invariant($"The scanner's curve is fitted to {readings.Length} {kind} of {name}, ")
                + Invariant($"and misses their reflectance by {error:0.000} on average.{sameSettings}")),
        ];
        if (Steps(readings) < EnoughSteps)
        {
            all.Add(Notice.Warning("scanner-few-steps",
                $"{name} has so few steps that the scanner's curve cannot be checked. Give {EnoughSteps} or more.")
                .About(Setting));
        }

        if (error > PoorFit)
        {
            all.Add(Notice.Warning(
                "scanner-fit-poor",
                Invariant($"{name} fits no smooth curve, so tone values may be {100 * error:0} points out or more. ")
                + "Check it for a mistyped or shifted row.")
                .About(Setting));
        }

        return new(source, $"the curve of {name}", toLight)
        {
            ToColours = toColours,
            Span = (readings.Min(reading => reading.Reflectance), readings.Max(reading => reading.Reflectance)),
            Notices = [.. all],
        };
    }
}
