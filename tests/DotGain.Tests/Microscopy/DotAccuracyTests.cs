using CsCheck;
using DotGain.Imaging;
using DotGain.Microscopy;
using DotGain.Microscopy.Finding;
using static DotGain.Tests.Microscopy.SyntheticTint;

namespace DotGain.Tests.Microscopy;

public class DotAccuracyTests
{
    [Theory]
    [InlineData(Dot.Round, 0.08, 24, 15)]
    [InlineData(Dot.Round, 0.3, 19.3, 75.4)]
    [InlineData(Dot.Chequer, 0.5, 23, 44)]
    [InlineData(Dot.Chequer, 0.9, 25, 3)]
    [InlineData(Dot.Line, 0.7, 21, 120)]
    [InlineData(Dot.Random, 0.4, 25, 0)]
    public void A_known_tint_is_recovered(Dot dot, double area, double pitch, double angle)
    {
        var tint = new SyntheticTint(area, dot, pitch, angle);
        var (picture, trueArea, truth) = tint.Print();

        var result = DotSeries.Measure(ImageOf("tint", picture), tint.Calibrated);

        Assert.Empty(result.Warnings);
        Assert.Equal(trueArea, result.Area!.Value, 0.005);
        Assert.Equal(truth.Mean, result.Reflectance, 0.005);
        Assert.Equal(truth.Ink, result.InkReflectance!.Value, 0.005);
        Assert.Equal(truth.Paper, result.PaperReflectance!.Value, 0.005);
        Assert.Equal(1, result.PaperK!.Value.Millimetres / (tint.K * PixelMillimetres), 0.05);
        Assert.Equal(tint.Transmittance, result.Detail!.MeanTransmittance, 0.015);
        Assert.Equal(dot == Dot.Random ? PrintKind.Fm : PrintKind.Am, result.Kind);
        if (dot != Dot.Random)
        {
            Assert.Equal(dot == Dot.Line, result.Screen!.IsLines);
            Assert.Equal(1, result.Screen.Ruling!.Value.PerMillimetre * pitch * PixelMillimetres, 0.003);
            Assert.Equal(angle, result.Screen.Angle, 0.2);
        }
    }

    [Fact]
    public void Any_screen_is_found_far_finer_than_a_bin() => Gen.Select(Gen.Double[10, 36], Gen.Double[1, 89], Gen.Double[0.03, 0.7]).Holds(
        drawn =>
        {
            var (pitch, angle, area) = drawn;
            var screen = Assert.Single(new ChannelView(new SyntheticTint(area, Dot.Round, pitch, angle).Print().Picture, 1).Screens);
            Assert.Equal(1, screen.Pitch / pitch, 0.003);
            Assert.Equal(angle, screen.Angle, 0.2);
        },
        cases: 15);

    [Fact]
    public void The_parts_mix_to_the_mean_and_exposure_scales_only_reflectances()
    {
        var picture = new SyntheticTint(0.35).Print().Picture;

        var (bright, dim) = (DotSeries.Measure(ImageOf("a", picture)), DotSeries.Measure(ImageOf("b", Plane((x, y) => picture[x, y] / 4))));

        Assert.Equal(picture.Pixels.Average(), ((bright.Area * bright.InkReflectance) + ((1 - bright.Area) * bright.PaperReflectance))!.Value, 1e-4);
        Assert.Equal(bright.Area!.Value, dim.Area!.Value, 1e-4);
        Assert.Equal(bright.InkReflectance!.Value, 4 * dim.InkReflectance!.Value, 1e-4);
        Assert.Null(bright.PaperK);
    }

    [Fact]
    public void Dots_and_holes_have_their_size_roundness_and_edge()
    {
        var discs = DotSeries.Measure(new SyntheticTint(0.3) { Blur = 1.2 }.Image()).Detail!;
        var squares = DotSeries.Measure(new SyntheticTint(0.56, Dot.Chequer).Image()).Detail!;

        Assert.Equal(22 * Math.Sqrt(4 * 0.3 / Math.PI), discs.Shape!.DiameterPixels, 0.2);
        Assert.InRange(discs.Shape.Roundness, 0.96, 1);
        Assert.Equal(2.563 * Math.Sqrt((1.2 * 1.2) + (1.0 / 12)), discs.EdgeWidthPixels, 0.15);
        Assert.Equal((false, true), (discs.Shape.AreHoles, squares.Shape!.AreHoles));
        Assert.InRange(squares.Shape.Roundness, 0.8, 0.95);
    }

    [Fact]
    public void The_profile_of_sharp_dots_is_a_step_though_their_reflectance_slopes()
    {
        var tint = new SyntheticTint(0.3, Pitch: 26);

        var profile = DotSeries.Measure(tint.Image(), tint.Calibrated).Detail!.EdgeProfile.ToDictionary(point => point.Pixels);

        Assert.All(new double[] { -5, -3 }, pixels => Assert.Equal(tint.Transmittance, profile[pixels].Transmittance, 0.01));
        Assert.All(new double[] { 3, 7 }, pixels => Assert.Equal(1, profile[pixels].Transmittance, 0.015));
        Assert.True(profile[7].Reflectance > profile[3].Reflectance + 0.03);
    }

    [Fact]
    public void With_the_cameras_blur_known_soft_ink_raises_the_mean_transmittance_of_small_dots()
    {
        var tint = new SyntheticTint(0.2, Pitch: 26) { InkBlur = 1.2 };
        var (picture, _, truth) = tint.Print();

        var result = DotSeries.Measure(ImageOf("soft", picture), tint.Calibrated with { CameraBlurPixels = tint.Blur });

        // A Gaussian edge moves σ/√(2π) of ink out across each unit of a dot's outline.
        var lost = 2 / (26 * Math.Sqrt(0.2 / Math.PI)) * 1.2 / Math.Sqrt(Math.Tau);
        Assert.Equal(0.25 + (0.75 * lost), result.Detail!.MeanTransmittance, 0.015);
        Assert.Equal(truth.Ink, result.InkReflectance!.Value, 0.01);
    }

    [Theory]
    [InlineData(DotMethod.Saddle)]
    [InlineData(DotMethod.Gradient)]
    public void The_papers_methods_read_the_peaks_of_a_histogram(DotMethod method)
    {
        // With no spreading, the peaks are the solid and the paper.
        var (picture, area, _) = new SyntheticTint(0.4) { K = 0 }.Print();

        var result = DotSeries.Measure(ImageOf("tint", picture), new() { Method = method });

        Assert.Equal(SyntheticTint.Paper * 0.25 * 0.25, result.InkReflectance!.Value, 0.01);
        Assert.Equal(SyntheticTint.Paper, result.PaperReflectance!.Value, 0.01);
        Assert.Equal(picture.Pixels.Count(value => value < result.Detail!.Threshold) / (double)picture.Pixels.Length, result.Area!.Value, 0.001);
        Assert.Equal(area, result.Area.Value, 0.03);
    }

    [Fact]
    public void The_sensitivity_is_how_far_a_tenth_of_the_step_moves_the_edge()
    {
        var detail = DotSeries.Measure(new SyntheticTint(0.5, Dot.Line) { K = 0, Blur = 1.5 }.Image()).Detail!;

        // 60% of a Gaussian edge lies 0.253σ from its middle, and a cell has two edges.
        Assert.Equal(2 * 0.253 * 1.53 / 22, detail.AreaSensitivity, 0.005);
    }

    [Fact]
    public void Few_cells_are_averaged_whole()
    {
        var (picture, areaOfField, _) = new SyntheticTint(0.3, Pitch: 62, Angle: 2).Print();

        var result = DotSeries.Measure(ImageOf("tint", picture));

        Assert.True(Math.Abs(areaOfField - 0.3) > 0.015);
        Assert.Equal(0.3, result.Area!.Value, 0.004);
    }

    [Theory]
    [InlineData(16)]
    [InlineData(260)]
    public void A_large_image_is_measured_at_either_scale(double pitch)
    {
        const int Wide = 2200;
        var radius = pitch * Math.Sqrt(0.3 / Math.PI);
        var (sin, cos) = double.SinCosPi(30 / 180.0);
        var pixels = new float[Wide * Wide];
        for (var i = 0; i < pixels.Length; i++)
        {
            var (u, v) = (((i % Wide * cos) - (i / Wide * sin)) / pitch, ((i % Wide * sin) + (i / Wide * cos)) / pitch);
            (u, v) = (u - Math.Round(u), v - Math.Round(v));
            pixels[i] = (float)double.Lerp(0.1, 0.7, Math.Clamp(0.5 + (((pitch * Math.Sqrt((u * u) + (v * v))) - radius) / 1.5), 0, 1));
        }

        var result = DotSeries.Measure(new LinearImage("large", new ImagePlane(Wide, Wide, pixels)));

        Assert.Equal(0.3, result.Area!.Value, 0.005);
        Assert.Equal(1, result.Screen!.PitchPixels / pitch, 0.003);
        Assert.Equal(30, result.Screen.Angle, 0.2);
        Assert.Equal(1, result.Detail!.Shape!.DiameterPixels / (2 * radius), 0.02);
    }
}
