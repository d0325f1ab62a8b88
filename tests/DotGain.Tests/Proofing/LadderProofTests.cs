using DotGain.Charts;
using DotGain.Curves;
using DotGain.Formats.Optics;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Tests.Proofing;

/// <summary>A proof beside the ladder, and beside the curves for another screen.</summary>
public class LadderProofTests
{
    private static readonly LadderChart Ladder = LadderChart.Of(new(["Cyan"]), TestPlates.Dpi2400);

    [Theory]
    [InlineData(0.25, 3, 0, 1)]
    [InlineData(0.45, 6, 4, 1.5)]
    public void Our_ladder_gives_back_the_physics_that_it_was_proofed_with(double k, double spread, double edge, double index)
    {
        var solids = PrinterSolids.Of(PressFile.Read(Files.InRepository("examples/FOGRA39L.ti3")).Patches, cancellation: TestContext.Current.CancellationToken);
        var options = new ProofOptions { Surface = new(index), InkSpread = Length.FromMicrometres(spread), SoftEdges = [Length.FromMicrometres(edge)] };

        var found = LadderAnalysis.Run(Proofed(ProofInks.Of(solids, ["Cyan"]), k, options), cancellation: TestContext.Current.CancellationToken).Optics;

        Assert.InRange(found.Paper.K.Millimetres / k, 0.85, 1.15);
        Assert.Equal(spread, found.Inks[0].Spread.Micrometres, 1.0);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(1.5, true)]
    [InlineData(1.5, false)]
    public void Read_in_one_band_its_ranges_hold_the_spread_and_the_ink(double index, bool isSurfaceKnown)
    {
        var options = new ProofOptions { Surface = new(index), InkSpread = Length.FromMicrometres(3) };
        var readings = Proofed(ProofInks.Of(new InkOnPaper(0.85, 0.04)), 0.25, options);

        var ink = LadderAnalysis.Run(readings, new() { Surface = isSurfaceKnown ? options.Surface : null }, TestContext.Current.CancellationToken).Inks[0];

        // A disc of half a cell, whose radius grows by 3 µm in a period of 169.3.
        var grown = Math.PI * Math.Pow(Math.Sqrt(0.5 / Math.PI) + (3 / 169.3), 2);
        Assert.InRange(grown - 0.5, ink.Budget.Ink.Low, ink.Budget.Ink.High);
        Assert.InRange(0.003, ink.Spread.Low, ink.Spread.High);
    }

    [Theory]
    [InlineData(0.77, 0.318, 0.292)]
    [InlineData(0.3, 0.712, 0.671)]
    public void A_ladder_of_an_ink_that_scatters_gives_back_its_paper(double ground, double solid, double overBlack)
    {
        var readings = Proofed(ProofInks.Of(new InkOnPaper(ground, solid, overBlack)), 0.25, new() { Surface = Surface.Film });

        var found = LadderAnalysis.Run(readings.WithSolidOverBlack(overBlack), cancellation: TestContext.Current.CancellationToken);

        Assert.InRange(found.Optics.Paper.K.Millimetres / 0.25, 0.85, 1.15);
        Assert.InRange(0, found.Inks[0].Budget.Ink.Low, found.Inks[0].Budget.Ink.High);
        Assert.Equal(overBlack, found.Optics.Inks[0].Print.SolidOverBlack, 1e-9);
    }

    [Fact]
    public void Saved_optics_give_a_proof_the_tone_of_a_prediction()
    {
        using var folder = new ScratchFolder();
        var paper = new PowerLawMtf(Length.FromMillimetres(0.3));
        var ink = new InkOptics("Pastel", Length.FromMicrometres(4), Length.FromMicrometres(3), new(0.77, 0.318, 0.292)) { HeldOut = 0.01 };
        OpticsFile.Write(folder["optics.json"], new(paper, Surface.Film, [ink]));
        var screen = new Screen(ScreenKind.Round, Frequency.FromPerInch(150));
        var plate = TestPlates.Write(folder["plate.tif"], ScreenedPlates.Of(new(new FlatImage(0.5f), [screen], TestPlates.Dpi2400))[0]);

        var proof = DotGainCli.Json("proof", plate, "--optics", folder["optics.json"]);

        var predicted = DotGainCli.Json("predict", "--optics", folder["optics.json"], "--ruling", "150", "--area", "0.5").Items("points")[0];
        var range = proof.Items("plates")[0].Items("midtoneRange");
        Assert.Equal(predicted.Number("reflectance"), proof.Number("reflectance"), 0.005);
        Assert.InRange(predicted.Number("toneValue"), range[0].GetDouble(), range[1].GetDouble());
    }

    [Fact]
    public void Under_another_screen_a_proof_shows_what_the_curves_correct()
    {
        var press = PressFile.Read(Files.InRepository("examples/FOGRA39L.ti3"));
        var (round, fm) = (new Screen(ScreenKind.Round, Frequency.FromPerInch(150)), new Screen(ScreenKind.BlueNoise, Length.FromInches(2.0 / 2400)));
        var curves = PressCorrection.OfPress(press, CurveAim.Of(DotGain.Pressroom.PressAim.Iso(IsoCurve.A)), new() { ScreenChange = ScreenChange.On(PaperClass.Coated, round, fm), SkipsOverprints = true }, cancellation: TestContext.Current.CancellationToken);
        var plates = ScreenedPlates.Of(new(new FlatImage((float)curves.Inks[0].Curve.At(0.5)), [fm], TestPlates.Dpi2400));

        var proof = PlateProof.OnPress(plates, press, new() { Inks = ["Cyan"], ChartScreen = round }, new() { PaperClass = PaperClass.Coated }, cancellation: TestContext.Current.CancellationToken);

        // ISO 12647-2's curve A takes 50% to 66%.
        var white = proof.Inks.Condition.White;
        double Red(DotGain.Colorimetry.Lab colour) => colour.ToXyz(white).X - (0.55 * colour.ToXyz(white).Z);
        Assert.Equal(0.66, (Red(new(95, 0, -2)) - Red(proof.Render(cancellation: TestContext.Current.CancellationToken).Mean.Lab)) / (Red(new(95, 0, -2)) - Red(new(55, -37, -50))), 0.01);
    }

    private static MeasurementSet Proofed(ProofInks ink, double k, ProofOptions options)
    {
        Patch Read(Patch patch, PixelTint? tint)
        {
            var plate = tint is null ? Plate.FromPixels("end", 16, 16, TestPlates.Dpi2400, (_, _) => patch.Device[0] > 0) : Repeated(tint);
            var mean = new PlateProof([plate], ink, new PowerLawMtf(Length.FromMillimetres(k)), options).Render().Mean;
            return ink.Channels == 1 ? patch with { Reflectance = mean.Reflectance } : patch with { Xyz = mean.Lab.ToXyz(ink.Condition.White) };
        }

        return new(Ladder.Chart.Device, [.. Ladder.Chart.Patches.Zip(Ladder.Patterns, Read)]);
    }

    /// <summary>Whole periods of a rung, from the middle of a line, so that its mirror image continues it.</summary>
    private static Plate Repeated(PixelTint tint)
    {
        var side = tint.Period * (int)Math.Ceiling(480.0 / tint.Period);
        var (across, down) = (tint.Screen.Direction == LineDirection.Across ? 16 : side, tint.Screen.Direction == LineDirection.Along ? 16 : side);
        var half = tint.Screen.Direction is null ? 0 : (int)Math.Round(tint.Area * tint.Period) / 2;
        return Plate.FromPixels("rung", across, down, TestPlates.Dpi2400, (x, y) => tint.IsInk((x + half) % tint.Period, (y + half) % tint.Period));
    }
}
