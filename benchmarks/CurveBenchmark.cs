using DotGain.Curves;
using DotGain.Measurements;
using DotGain.Numerics;
using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Pressroom;
using DotGain.Printers;
using DotGain.Screens;
using DotGain.Tone;
using MathNet.Numerics.Distributions;

namespace DotGain.Benchmarks;

/// <summary>How near one round of curves brings synthetic presses to ISO curve A, from 21 steps read with noise of 0.002 in density.</summary>
internal sealed class CurveBenchmark : IBenchmark
{
    private const int Trials = 100;
    private const double Noise = 0.002;

    private static readonly double[] Steps = [.. ToneCurve.EvenInputs(21)];

    private static readonly double[] Grid = Response.Grid(200);

    private static readonly Lazy<double[]> RoundDots = new(() =>
    {
        var paper = new NamedPaper("coated", new PowerLawMtf(Length.FromMillimetres(0.25)));
        var screen = new Screen(ScreenKind.Round, Frequency.FromPerMillimetre(150 / 25.4));
        var setup = new PrintSetup(screen, paper, new InkOnPaper(0.87, 0.03)) { Spread = Length.FromMicrometres(4) };
        return [.. TonePrediction.Of(setup, Grid).Points.Select(tint => tint.Reflectance.Mean)];
    });

    private static readonly (string Name, Func<double, double> Reflectance)[] Presses =
    [
        ("Yule-Nielsen, n 2, parabolic spread", x => YuleNielsen(x + (0.24 * x * (1 - x)), 2, 1.5)),
        ("Yule-Nielsen, n 2.7, heavy spread", x => YuleNielsen(x + (0.4 * x * (1 - x)), 2.7, 1.8)),
        ("Yule-Nielsen, n 1.8, sine spread", x => YuleNielsen(x + (0.08 * double.SinPi(x)), 1.8, 1.5)),
        ("Yule-Nielsen, n 1.8, spread by perimeter", x => YuleNielsen(Math.Min(x + (0.12 * Math.Sqrt(x * (1 - x))), 1), 1.8, 1.4)),
        ("round dots at 150 lpi, 4 um of spread", x => LookUp.At(Grid, RoundDots.Value, x)),
        ("ISO curve C", x => 1 - (0.96 * (x + IsoCurve.C.Tvi(x)))),
        ("expanded Murray-Davies, w 0.4", x => (0.2 * x * (1 - (0.8 * Math.Pow(x, 0.4)))) + ((1 - x) * (0.2 + (0.8 * Math.Pow(1 - x, 0.4))))),
        ("fills in at 85%", x => YuleNielsen(Math.Min(x / 0.85, 1), 2, 1.6)),
        ("gamma 0.7", x => 1 - (0.96 * Math.Pow(x, 0.7))),
    ];

    public string Name => "curve";

    public void Run(Bench bench)
    {
        foreach (var (name, press) in Presses)
        {
            var (ours, plain) = (new List<double>(), new List<double>());
            var covered = 0;
            for (var seed = 0; seed < Trials; seed++)
            {
                var random = new Random(seed);
                var readings = Array.ConvertAll(Steps, step => press(step) * Math.Pow(10, Noise * Normal.Sample(random, 0, 1)));
                var set = new MeasurementSet(new(["Black"]), [.. Steps.Zip(readings, (step, reading) => new Patch("", [step]) { Reflectance = reading })]);
                var ink = PressCorrection.For(Press.Of(set), PressAim.Iso(IsoCurve.A)).Inks[0];
                ours.Add(Miss(press, ink.Curve.At));
                covered += Steps[1..^1].Count(step => Math.Abs(Tone(press, ink.Curve.At(step)) - ink.Expected(step)) <= ink.Uncertainty(step));

                var unsmoothed = new Response(Steps, Array.ConvertAll(readings, reading => readings[0] - reading));
                plain.Add(Miss(press, input => unsmoothed.InputFor(Aim(input))));
            }

            var share = 100.0 * covered / (Trials * (Steps.Length - 2));
            Bench.Report($"{name}: {Summary(ours)}, {share:0}% of steps within their uncertainty; joining the readings by straight lines: {Summary(plain)}");
        }
    }

    private static double YuleNielsen(double area, double n, double density) => Math.Pow(1 - (area * (1 - Math.Pow(10, -density / n))), n);

    private static double Aim(double input) => input + IsoCurve.A.Tvi(input);

    private static double Tone(Func<double, double> press, double area) => (press(0) - press(area)) / (press(0) - press(1));

    private static double Miss(Func<double, double> press, Func<double, double> curve) =>
        100 * Steps.Max(step => Math.Abs(Tone(press, curve(step)) - Aim(step)));

    private static string Summary(List<double> misses) =>
        Invariant($"median worst step {misses.Order().ElementAt(Trials / 2):0.00} points, {misses.Count(miss => miss <= 0.7)} of {Trials} within 0.7");
}
