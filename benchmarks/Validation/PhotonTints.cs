using System.Globalization;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Screens;

namespace DotGain.Benchmarks.Validation;

/// <summary>Synthetic tints from a Monte Carlo of photons in paper, which has no convolution in it. The tests share this file.</summary>
/// <remarks>800,000 photons a paper, lit at 45° and seen at 0°. A tone value's standard error is at most 0.09 points.</remarks>
internal static class PhotonTints
{
    /// <summary>The papers, each with the surface that it was simulated with. The two soaks are fitted to these tints.</summary>
    public static ImmutableArray<(string Paper, Surface Surface)> Papers { get; } =
    [
        ("coated-1.0", Surface.None), ("uncoated-1.0", Surface.None),
        ("coated-1.5", Surface.Film), ("uncoated-1.5", Surface.Film),
        ("coated-1.5-soaked", new(1.5, 1.9)), ("uncoated-1.5-soaked", new(1.5, 3.33)),
    ];

    /// <summary>The predicted tone value less the Monte Carlo's, in points, for each tint of one paper.</summary>
    public static double[] Misses(string table, string paper, Surface surface) =>
        [.. File.ReadLines(table).Select(line => line.Split(',')).Where(cells => cells[0] == paper).Select(cells => Miss(cells, surface))];

    public static double Rms(IEnumerable<double> misses) => Math.Sqrt(misses.Average(miss => miss * miss));

    private static double Miss(string[] cells, Surface surface)
    {
        double Number(int column) => double.Parse(cells[column], CultureInfo.InvariantCulture);
        var screen = new Screen(ScreenKind.Named(cells[1]), Frequency.FromPerInch(Number(2)));
        var paper = new NamedPaper("", new PowerLawMtf(Length.FromMillimetres(Number(4)), Number(5)));
        var setup = new PrintSetup(screen, paper, new InkOnPaper(Number(6), Number(7))) { Surface = surface };
        return 100 * (TonePrediction.Of(setup, [Number(3)]).Points[0].ToneValue - Number(8));
    }
}
