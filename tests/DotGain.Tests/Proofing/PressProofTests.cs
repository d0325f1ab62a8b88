using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Proofing.Tints;
using DotGain.Screens;
using static DotGain.Tests.Proofing.ProofAccuracyTests;

namespace DotGain.Tests.Proofing;

/// <summary>Proofs matched to synthetic presses: one that obeys the physics, and one that gains far otherwise.</summary>
public sealed class PressProofTests
{
    private const int Side = 768;

    private static readonly double[] Angles = [15, 75, 0, 45];
    private static readonly double[] TrueSpreads = [3, 6.5, -1.5, 9];
    private static readonly PowerLawMtf Paper = new(Length.FromMillimetres(0.3));
    private static readonly PrinterSolids Solids = PlainProof.SyntheticSolids(4);
    private static readonly ProofOptions Spreading = new() { InkSpreads = [.. TrueSpreads.Select(spread => (Length?)Length.FromMicrometres(spread))] };
    private static readonly Press Unphysical = Press.Of(new LopsidedPress(), "lopsided");

    [Fact]
    public void A_simulated_press_gives_back_its_spreads_and_its_page()
    {
        var page = Plates(Side, (ink, x, y) => (x / 256, y / 256) switch
        {
            (0, 0) => 0.5,
            (1, 0) => 0.15 * (ink + 1),
            (2, 0) => ink < 2 ? 1 : 0,
            (0, 1) => ink == 3 && IsType(x, y) ? 1 : 0,
            (1, 1) => ink == 0 ? 0.4 : ink == 3 && IsType(x, y) ? 1 : 0,
            (2, 1) => ink == 3 && !IsType(x, y) ? 1 : 0,
            (0, 2) => ink == 3 && (x % 61 == 0 || (x + y) % 97 < 2) ? 1 : 0,
            (1, 2) => ink == 1 ? x % 256 / 256.0 : 0,
            _ => 0,
        });

        var proof = PlateProof.OnPress(page, Press.Of(SimulatedChart()), new() { Paper = Paper }, cancellation: TestContext.Current.CancellationToken);

        Assert.All(proof.SpreadLengths, (spread, ink) => Assert.Equal(TrueSpreads[ink], spread.Micrometres, 0.5));
        AssertWithin(0.3, 1.5, Differences(Pixels(new(page, ProofInks.OfPlates(Solids, page), Paper, Spreading)), Pixels(proof)));
        Assert.InRange(proof.Press!.PhysicsAlone!.Mean, 0, 0.4);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(77)]
    [InlineData(2400)]
    public void Flat_tints_are_the_presss_where_the_physics_are_not(double dpi)
    {
        double[] tones = [0.3, 0.6, 0.8, 0];
        var result = Render(OnPress(Plates(512, (ink, _, _) => tones[ink]), new() { Resolution = Frequency.FromPerInch(dpi) }));
        var wanted = new LopsidedPress().PredictLab([.. result.Plates.Select(plate => plate.Coverage)]);
        Assert.InRange(ColourDifference.DeltaE00(wanted, result.Mean.Lab), 0, 0.4);
        Assert.InRange(result.Proof.Press!.PhysicsAlone!.Mean, 1, 20);
    }

    [Fact]
    public void Paper_solids_type_and_edges_are_left_to_the_optics()
    {
        var page = Plates(Side, (ink, x, y) => y < 200 ? (x < 400 ? 0.5 : 0) : y < 500 ? (x > 203 && ink < 2 ? 1 : 0) : ink == 3 && IsType(x, y) ? 1 : 0);
        var proof = OnPress(page);
        var physics = new PlateProof(page, proof.Inks, Paper, new() { InkSpreads = [.. proof.SpreadLengths.Select(spread => (Length?)spread)] });
        double[] changes = [.. Differences(Pixels(physics), Pixels(proof))];
        bool IsInTint(int pixel) => pixel / proof.Width <= 200 / 8 && pixel % proof.Width <= 400 / 8;
        Assert.InRange(changes.Where((_, pixel) => !IsInTint(pixel)).Max(), 0, 0.01);
        Assert.InRange(changes.Where((_, pixel) => IsInTint(pixel)).Average(), 1, 20);
    }

    [Fact]
    public void Moire_survives_the_correction()
    {
        Plate Tint(string name, double angle) => Plate.FromPixels(name, 1024, 256, TestPlates.Dpi2400, TestPlates.Screen(16, angle, (_, _) => 0.5));
        Plate[] plates = [Tint("Cyan", 15), Tint("Black", 17)];
        var options = new ProofOptions { Resolution = Frequency.FromPerInch(37.5) };
        var proof = OnPress(plates, options);
        static double Swing(float[] xyz) => xyz.Where((_, i) => i % 3 == 1).Max() / xyz.Where((_, i) => i % 3 == 1).Min();
        var physics = Swing(Pixels(new(plates, proof.Inks, Paper, options with { InkSpreads = [.. proof.SpreadLengths.Select(spread => (Length?)spread)] })));
        Assert.InRange(physics, 1.1, 9);
        Assert.Equal(physics, Swing(Pixels(proof)), 0.03);
    }

    [Fact]
    public void A_chart_printed_through_a_curve_or_a_finer_screen_makes_the_same_plates_print_otherwise()
    {
        Plate[] plates = [Plates(256, (_, _, _) => 0.4)[0]];
        Lab Printed(PressOptions known) =>
            Render(PlateProof.OnPress(plates, Unphysical, known with { Paper = Paper }, cancellation: TestContext.Current.CancellationToken)).Mean.Lab;
        var area = Render(OnPress(plates)).Plates[0].Coverage;
        var curves = new CurveSet(DeviceSpace.Cmyk, [.. Enumerable.Repeat(new ToneCurve([new(0, 0), new(0.5, area), new(1, 1)]), 4)]);
        Assert.InRange(ColourDifference.DeltaE00(new LopsidedPress().PredictLab([0.5, 0, 0, 0]), Printed(new() { ChartCurves = curves })), 0, 0.3);
        Assert.InRange(Printed(new() { ChartScreen = new(ScreenKind.Cosine, Frequency.FromPerInch(250)) }).L - Printed(new()).L, 0.5, 9);
    }

    [Theory]
    [InlineData("round", 133, 0.45)]
    [InlineData("euclidean", 175, 0.5)]
    [InlineData("elliptical", 100, 0.55)]
    [InlineData("line", 45, 0.3)]
    [InlineData("fm", 600, 0.3)]
    public void A_plates_screen_is_found_in_its_tint(string kind, double lpi, float area)
    {
        var screen = new Screen(ScreenKind.Named(kind), Frequency.FromPerInch(lpi), 0);
        var pixels = TestPlates.Pixels(ScreenedPlates.Of(new(new FlatImage(area), [screen], TestPlates.Dpi2400, Length.FromInches(0.25)))[0]);
        var survey = new ScreenSurvey([Plate.FromPixels("", 600, 600, TestPlates.Dpi2400, (x, y) => pixels[y, x])], null, CancellationToken.None);
        Assert.Equal((true, kind), (survey.IsFound, survey.Screens[0].Kind.Name));
        Assert.Equal(lpi, survey.Screens[0].Ruling.PerInch, 0.015 * lpi);
    }

    [Fact]
    public void Plates_with_no_tint_say_that_the_screen_is_a_guess() =>
        Assert.Contains("press-screen-unknown", OnPress(Plates(Side, (ink, x, y) => ink == 3 && IsType(x, y) ? 1 : 0)).Notices.Codes());

    [Theory]
    [InlineData("round", 0.25, 0.15, 0)]
    [InlineData("round", 0.25, 0.5, 0)]
    [InlineData("line", 0.5, 0.8, 3)]
    [InlineData("round", 0.1, 0.3, 2)]
    public void Under_a_surface_a_flat_tint_follows_the_closed_form(string kind, double k, float area, double soak)
    {
        var (screen, paper) = (new Screen(ScreenKind.Named(kind), Frequency.FromPerInch(150)), new PowerLawMtf(Length.FromMillimetres(k)));
        var plates = ScreenedPlates.Of(new(new FlatImage(area), [screen], TestPlates.Dpi2400));
        var result = Render(new(plates, ProofInks.Of(new InkOnPaper(0.85, 0.04)), paper, new() { Surface = new(1.5, soak) }));

        var (s, beta, crossing) = (0.04 / 0.85, 1.47 * (1 + soak) * 0.85, screen.Crossing(area, paper));
        var t = Math.Sqrt(s * (1 + beta) / (1 + (beta * s)));
        var b = beta * (1 - (t * t));
        var expected = 0.85 * (1 - area + (area * s) - (crossing * Math.Pow(1 - t + b, 2) / ((1 + b) * (1 + (b * (1 - (crossing / area)))))));
        Assert.Equal(expected, result.Mean.Reflectance, 0.005);
        Assert.Contains("surface", result.Notices.Codes(NoticeLevel.Assumption));
    }

    [Fact]
    public void A_tint_of_overprints_under_a_surface_is_the_closed_form_for_one_ink()
    {
        InkLayer[] layers = [new(0.85, 0.85, Surface.Film), new(0.85, 0.04, Surface.Film)];
        Assert.Equal(0.326376, DotGain.Optics.Overprints.Tint(layers, [0.5, 0.5], 0.16 / 0.25), 2e-4);
    }

    /// <summary>Strokes of 0.2 mm with the gaps of 8-point type.</summary>
    private static bool IsType(int x, int y) => y % 170 < 120 && (x % 67 < 19 || (y % 170 < 10 && x % 134 < 86));

    private static Plate[] Plates(int side, Func<int, int, int, double> tone) => [.. Angles.Select((angle, ink) =>
        Plate.FromPixels(Solids.Device.Channels[ink], side, side, TestPlates.Dpi2400, TestPlates.Screen(16, angle, (x, y) => tone(ink, x, y))))];

    private static PlateProof OnPress(Plate[] plates, ProofOptions? options = null) =>
        PlateProof.OnPress(plates, Unphysical, new() { Paper = Paper }, options, cancellation: TestContext.Current.CancellationToken);

    private static ProofResult Render(PlateProof proof) => proof.Render(cancellation: TestContext.Current.CancellationToken);

    /// <summary>Ramps, and a grid of three levels, each patch proofed by itself.</summary>
    private static MeasurementSet SimulatedChart()
    {
        double[] steps = [0.1, 0.2, 0.35, 0.65, 0.8, 0.9];
        var grid = Enumerable.Range(0, 81).Select(patch => Angles.Select((_, ink) => patch / (int)Math.Pow(3, ink) % 3 / 2.0).ToArray());
        var ramps = Enumerable.Range(0, 4).SelectMany(_ => steps, (own, step) => Angles.Select((_, ink) => ink == own ? step : 0).ToArray());
        return new(Solids.Device, [.. grid.Concat(ramps).Select(tones =>
        {
            var plates = Plates(256, (ink, _, _) => tones[ink]);
            var result = Render(new(plates, ProofInks.OfPlates(Solids, plates), Paper, Spreading));
            var device = result.Plates.Select((plate, ink) => tones[ink] is 0 or 1 ? tones[ink] : plate.Coverage);
            return tones.All(tone => tone is 0 or 1)
                ? new Patch("", [.. tones]) { Spectrum = Solids.Solids[tones.Select((tone, ink) => (int)tone << ink).Sum()].Spectrum }
                : new Patch("", [.. device]) { Xyz = result.Mean.Lab.ToXyz(default(ViewingCondition).White) };
        })]);
    }

    /// <summary>Neugebauer's mixture with a gain that peaks in the highlights, which no spread and paper give.</summary>
    private sealed class LopsidedPress() : PrinterModel(Solids.Device, default)
    {
        protected override Lab LabAt(ReadOnlySpan<double> device)
        {
            var areas = Demichel.Shares([.. device.ToArray().Select(area => area + (1.8 * area * (1 - area) * (1 - area)))]);
            double Mixed(Func<Xyz, double> channel) => areas.Zip(Solids.Solids, (area, solid) => area * channel(solid.Colour)).Sum();
            return new Xyz(Mixed(xyz => xyz.X), Mixed(xyz => xyz.Y), Mixed(xyz => xyz.Z)).ToLab(Condition.White);
        }
    }
}
