using System.Numerics;
using DotGain.Colorimetry;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Proofing;
using DotGain.Screens;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;

namespace DotGain.Tests.Proofing;

/// <summary>Proofs under a surface, of opaque inks and of soft edges, against u = PSF ∗ (t − b·u) iterated until it settles.</summary>
public class PictureEquationTests
{
    private const int Period = 512;
    private const double Pixel = 25.4 / 2400;

    private static readonly InkOnPaper Black = new(0.85, 0.04);

    [Theory]
    [InlineData(0.18, 1.4, 0, 300)]
    [InlineData(0.18, 1.4, 3, 300)]
    [InlineData(0.25, 1.7, 0, 300)]
    [InlineData(0.25, 1.7, 3, 300)]
    [InlineData(0.25, 1.7, 3, 2400)]
    [InlineData(0.55, 1.6, 3, 300)]
    public void A_line_takes_or_gives_the_light_of_the_converged_equation(double k, double m, double soak, int dpi)
    {
        var paper = new PowerLawMtf(Length.FromMillimetres(k), m);
        var options = new ProofOptions { Surface = new(1.5, soak), Resolution = Frequency.FromPerInch(dpi) };
        foreach (var (width, start, isReversed) in
            from width in (int[])[2, 5, 10, 19] from start in (int[])[248, 251] from isReversed in (bool[])[false, true] select (width, start, isReversed))
        {
            bool IsInk(int x) => (x >= start && x < start + width) != isReversed;
            var ground = isReversed ? Black.Solid : Black.Paper;
            var expected = Converged(Black, options.Surface, paper, Period, x => IsInk(x) ? 1 : 0) - ground;

            // One of the two lies across the page, and the other down it.
            var plate = start % 2 == 0 ? Drawn(Period, 16, (x, _) => IsInk(x)) : Drawn(16, Period, (_, y) => IsInk(y));
            var found = new PlateProof([plate], ProofInks.Of(Black), paper, options).Render(cancellation: TestContext.Current.CancellationToken).Mean.Reflectance - ground;
            Assert.InRange(found / expected, 0.96, 1.04);
        }
    }

    [Theory]
    [InlineData(4, 7, 0, 1.5)]
    [InlineData(0, 3, 0, 1.5)]
    [InlineData(-6, 5, 0, 1)]
    [InlineData(12, 12, 0, 1)]
    [InlineData(4, 7, 1, 1.5)]
    public void Soft_lines_are_those_of_the_converged_equation(double spread, double edge, double soak, double index)
    {
        const int Fine = 16;
        var (paper, surface) = (new PowerLawMtf(Length.FromMillimetres(0.25)), new Surface(index, soak));
        var options = new ProofOptions { Surface = surface, InkSpread = Length.FromMicrometres(spread), SoftEdges = [Length.FromMicrometres(edge)] };
        var found = new PlateProof([Drawn(Period, 16, (x, _) => x % 16 is >= 4 and < 12)], ProofInks.Of(Black), paper, options).Render(cancellation: TestContext.Current.CancellationToken);

        double Depth(int x) => (1000 * Pixel * (4 - Math.Abs(((x + 0.5) / Fine) - 8))) + spread;
        Assert.Equal(Converged(Black, surface, paper, 16 * Fine, x => Normal.CDF(0, edge, Depth(x)), Pixel / Fine), found.Mean.Reflectance, 0.004);
    }

    [Theory]
    [InlineData(0.77, 0.318, 0.292, 1, 0.5f)]
    [InlineData(0.77, 0.318, 0.292, 1.5, 0.25f)]
    [InlineData(0.3, 0.844, 0.833, 1, 0.5f)]
    [InlineData(0.85, 0.914, 0.833, 1, 0.75f)]
    [InlineData(0.3, 0.712, 0.671, 1.5, 0.5f)]
    public void Flat_tints_of_an_opaque_ink_are_as_predicted(double ground, double solid, double overBlack, double index, float area)
    {
        var (screen, paper) = (new Screen(ScreenKind.Round, Frequency.FromPerInch(150)), new PowerLawMtf(Length.FromMillimetres(0.25)));
        var ink = new InkOnPaper(ground, solid, overBlack);
        var plates = ScreenedPlates.Of(new(new FlatImage(area), [screen], TestPlates.Dpi2400));

        var found = new PlateProof(plates, ProofInks.Of(ink), paper, new() { Surface = new(index) }).Render(cancellation: TestContext.Current.CancellationToken);

        var setup = new PrintSetup(screen, new("paper", paper), ink) { Surface = new(index) };
        Assert.Equal(TonePrediction.Of(setup, [area], cancellation: TestContext.Current.CancellationToken).Points[0].Reflectance.Mean, found.Mean.Reflectance, 0.005);
    }

    [Fact]
    public void Coloured_lines_are_those_of_every_band_solved_by_itself()
    {
        var (solids, paper) = (PlainProof.SyntheticSolids(4), new PowerLawMtf(Length.FromMillimetres(0.25)));
        int[] periods = [16, 32, 64, 128];
        bool IsInk(int ink, int x) => Math.Abs((x % periods[ink]) - (periods[ink] / 2.0) + 0.5) < (ink == 3 ? 5 : periods[ink] / 4);
        Plate[] plates = [.. periods.Select((_, ink) => Drawn(Period, 16, (x, _) => IsInk(ink, x)))];

        var found = new PlateProof(plates, ProofInks.Of(solids, solids.Device.Channels), paper, new() { Surface = Surface.Film }).Render(cancellation: TestContext.Current.CancellationToken);

        var bare = solids.Solids[0].Spectrum!;
        double Band(int band) => Converged(bare.Reflectances[band], Surface.Film, paper, Pixel, [.. Enumerable.Range(0, 128).Select(x =>
            Passed(bare.Reflectances[band], solids.Solids[Enumerable.Range(0, 4).Sum(ink => IsInk(ink, x) ? 1 << ink : 0)].Spectrum!.Reflectances[band], Surface.Film))]);
        var expected = new Spectrum(bare.Wavelengths, [.. bare.Reflectances.Select((_, band) => Band(band))]).ToXyz().ToLab(solids.Condition.White);
        Assert.InRange(ColourDifference.DeltaE00(expected, found.Mean.Lab), 0, 0.2);
    }

    [Fact]
    public void An_FM_tint_is_that_of_the_converged_equation()
    {
        const int Side = 64;
        var paper = new PowerLawMtf(Length.FromMillimetres(0.2));
        var screen = new Screen(ScreenKind.BlueNoise, Frequency.FromPerInch(300));
        var dots = TestPlates.Pixels(ScreenedPlates.Of(new(new FlatImage(0.3f), [screen], TestPlates.Dpi2400))[0]);
        static int Folded(int at) => Math.Min(at % Side, Side - 1 - (at % Side));
        bool IsInk(int x, int y) => dots[Folded(y), Folded(x)];

        var found = new PlateProof([Drawn(Period, Period, IsInk)], ProofInks.Of(Black), paper, new() { Surface = Surface.Film }).Render(cancellation: TestContext.Current.CancellationToken);

        double[] t = [.. Enumerable.Range(0, Side * Side).Select(i => IsInk(i % Side, i / Side) ? Passed(Black.Paper, Black.Solid, Surface.Film) : 1)];
        Assert.Equal(Converged(Black.Paper, Surface.Film, paper, Pixel, t, rows: Side), found.Mean.Reflectance, 0.005);
    }

    [Fact]
    public void Tiles_and_bands_leave_no_seams()
    {
        var dots = TestPlates.Screen(16, 0, (_, _) => 0.4);
        var options = new ProofOptions { Surface = new(1.5, 3), Resolution = Frequency.FromPerInch(150) };
        var proof = new PlateProof([Drawn(2048, 1280, (x, y) => dots((x % 16) + 8, (y % 16) + 8))], ProofInks.Of(Black), new PowerLawMtf(Length.FromMillimetres(0.1)), options);
        List<float[]> rows = [];

        proof.Render(row => rows.Add(row.ToArray()), cancellation: TestContext.Current.CancellationToken);

        float[] inner = [.. rows[12..^12].SelectMany(row => row[12..^12])];
        Assert.InRange(inner.Max() - inner.Min(), 0, 2e-4);
    }

    private static Plate Drawn(int width, int height, Func<int, int, bool> isInk) => Plate.FromPixels("plate", width, height, TestPlates.Dpi2400, isInk);

    private static double Passed(double paper, double solid, Surface surface) =>
        Math.Sqrt(solid / paper * (1 + (surface.Bounce * paper)) / (1 + (surface.Bounce * solid)));

    private static double Converged(InkOnPaper ink, Surface surface, Mtf mtf, int count, Func<int, double> thickness, double step = Pixel) =>
        Converged(ink.Paper, surface, mtf, step, [.. Enumerable.Range(0, count).Select(x => Math.Pow(Passed(ink.Paper, ink.Solid, surface), thickness(x)))]);

    /// <summary>The mean R of a pattern that repeats: lines, or a square of some rows.</summary>
    private static double Converged(double paper, Surface surface, Mtf mtf, double step, double[] t, int rows = 1)
    {
        var side = t.Length / rows;
        double Cycles(int i) => Math.Min(i, side - i) / (side * step);
        Complex[] Transformed(Complex[] values, Action<Complex[]> transform)
        {
            for (var pass = 0; pass < (rows > 1 ? 2 : 1); pass++)
            {
                Complex[][] lines = [.. values.Chunk(side)];
                Array.ForEach(lines, transform);
                values = [.. values.Select((_, i) => lines[i % rows][i / rows])];
            }

            return values;
        }

        var b = Array.ConvertAll(t, passed => surface.Bounce * paper * (1 - (passed * passed)));
        double[] gains = [.. t.Select((_, i) => mtf.At(Frequency.FromPerMillimetre(double.Hypot(Cycles(i % side), Cycles(i / side)))))];
        var (u, damping) = (Array.ConvertAll(t, _ => 1.0), 2 / (2 + b.Max()));
        for (var round = 0; round < 40; round++)
        {
            Complex[] rate = [.. t.Select((passed, x) => new Complex(passed - (b[x] * u[x]), 0))];
            rate = Transformed([.. Transformed(rate, Fourier.Forward).Zip(gains, (term, gain) => term * gain)], Fourier.Inverse);
            u = [.. u.Zip(rate, (last, next) => double.Lerp(last, next.Real, damping))];
        }

        return paper * u.Zip(t, (light, passed) => light * passed).Average();
    }
}
