using CsCheck;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Screens;

namespace DotGain.Tests.Optics;

public class SoftEdgeTests
{
    // From the picture equation, iterated with NumPy on a raster of one cell whose thickness is Φ(depth/σ).
    [Theory]
    [InlineData("line", 20, 0.5, 0, 5, 0.18, 1.4, 0.5319)]
    [InlineData("line", 150, 0.25, 4, 7, 0.18, 1.4, 0.4776)]
    [InlineData("line", 300, 0.25, 0, 7, 0.5, 1.6, 0.5663)]
    [InlineData("line", 300, 0.7, 4, 5, 0.18, 1.4, 0.9379)]
    [InlineData("round", 150, 0.5, 4, 5, 0.18, 1.4, 0.7457)]
    [InlineData("round", 200, 0.15, 0, 7, 0.18, 1.4, 0.3285)]
    [InlineData("round", 150, 0.7, 8, 7, 0.5, 1.6, 0.9464)]
    [InlineData("round", 85, 0.15, 2, 3, 0.5, 1.6, 0.2946)]
    [InlineData("round", 150, 0.5, 0, 7, 0, 1.7, 0.6113)]
    public void Soft_dots_agree_with_the_picture_equation(
        string kind, double lpi, double area, double spread, double softEdge, double k, double m, double toneValue)
    {
        var setup = Setup(new(ScreenKind.Named(kind), Frequency.FromPerInch(lpi)), new(Length.FromMillimetres(k), m), softEdge);

        Assert.Equal(toneValue, Tone(setup with { Spread = Length.FromMicrometres(spread) }, area), 0.003);
    }

    [Fact]
    public void A_vanishing_soft_edge_is_a_sharp_one()
    {
        var sharp = Setup(new(ScreenKind.Round, Frequency.FromPerInch(150)), new(Length.FromMillimetres(0.2)), 0);

        Assert.Equal(Tone(sharp, 0.4), Tone(sharp with { SoftEdge = Length.FromMicrometres(0.001) }, 0.4), 1e-4);
    }

    [Fact]
    public void A_soft_line_screen_rises_from_paper_to_solid() => Gen.Select(Gen.Double[20, 300], Gen.Double[0, 0.8], Gen.Double[0.1, 15]).Holds(drawn =>
    {
        var (lpi, k, softEdge) = drawn;
        var setup = Setup(new(ScreenKind.Line, Frequency.FromPerInch(lpi)), new(Length.FromMillimetres(k)), softEdge);
        double[] tones = [.. TonePrediction.Of(setup, [0, 0.1, 0.3, 0.5, 0.7, 1]).Points.Select(tint => tint.ToneValue)];

        Assert.Equal(0, tones[0], 1e-9);
        Assert.Equal(1, tones[^1], 1e-9);
        Assert.Equal(tones.Order(), tones);
    });

    private static PrintSetup Setup(Screen screen, PowerLawMtf paper, double softEdge) =>
        new(screen, new("paper", paper), new InkOnPaper(0.85, 0.04)) { Surface = Surface.Film, SoftEdge = Length.FromMicrometres(softEdge) };

    private static double Tone(PrintSetup setup, double area) => TonePrediction.Of(setup, [area]).Points[0].ToneValue;
}
