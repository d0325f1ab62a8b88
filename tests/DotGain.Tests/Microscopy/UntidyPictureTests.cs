using DotGain.Imaging;
using DotGain.Microscopy;
using static DotGain.Tests.Microscopy.SyntheticTint;

namespace DotGain.Tests.Microscopy;

public class UntidyPictureTests
{
    private static readonly ImagePlane Tint = new SyntheticTint(0.3, Pitch: 18).Print().Picture;

    [Theory]
    [InlineData(0, PrintKind.Paper)]
    [InlineData(1, PrintKind.Solid)]
    public void Paper_and_solid_are_not_noise_cut_in_half(double area, PrintKind kind)
    {
        var tint = new SyntheticTint(area) { Noise = 0.03 };
        var even = tint.Print().Picture;
        var untidy = ImageOf("patch", Plane((x, y) => even[x, y] * (1 - (0.3 * Radius(x, y) * Radius(x, y))) * Specks(x, y)));

        Assert.All([DotSeries.Measure(ImageOf("patch", even), tint.Calibrated), DotSeries.Measure(untidy)], result => Assert.Equal((kind, area), (result.Kind, result.Area)));
    }

    [Fact]
    public void Uneven_light_is_evened_out_with_no_white_frame()
    {
        var result = DotSeries.Measure(ImageOf("tint", Plane((x, y) => Tint[x, y] * (1 - (0.25 * Radius(x, y) * Radius(x, y)) - (0.001 * x)))));

        Assert.Equal(0.3, result.Area!.Value, 0.005);
        Assert.Contains("light-evened", result.Notices.Codes(NoticeLevel.Note));
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(0.9, false)]
    [InlineData(0.9, true)]
    [InlineData(1.2, false)]
    public void An_eyepieces_ring_is_not_ink(double radius, bool withWhite)
    {
        double Light(int x, int y) => 0.002 + (1 / (1 + Math.Exp((Radius(x, y) - radius) / 0.015)));
        var settings = new DotSettings { Calibration = new() { White = withWhite ? ImageOf("white", Plane(Light)) : null } };

        var result = DotSeries.Measure(ImageOf("tint", Plane((x, y) => Tint[x, y] * Light(x, y))), settings);

        Assert.Equal(0.3, result.Area!.Value, 0.006);
        Assert.Equal(18, result.Screen!.PitchPixels, 0.05);
        Assert.Contains("round-field", result.Notices.Codes(NoticeLevel.Note));
    }

    [Fact]
    public void A_picture_that_is_dark_on_one_side_has_no_ring()
    {
        var result = DotSeries.Measure(ImageOf("edge", Plane((x, y) => x + (0.1 * y) < 110 ? 0.01 : 0.8)));

        Assert.Contains("not-flat", result.Notices.Codes());
    }

    [Fact]
    public void Dust_is_painted_over_unless_it_is_wanted()
    {
        var dusty = ImageOf("tint", Plane((x, y) => Tint[x, y] * Specks(x, y)));

        var (clean, mended, kept) = (DotSeries.Measure(ImageOf("tint", Tint)), DotSeries.Measure(dusty), DotSeries.Measure(dusty, new() { KeepDust = true }));

        Assert.Empty(clean.Notes);
        Assert.Equal(clean.Area!.Value, mended.Area!.Value, 0.002);
        Assert.True(kept.Area > clean.Area + 0.005);
    }

    [Fact]
    public void Yellow_is_measured_in_blue_unless_the_user_chooses()
    {
        ImagePlane Through(double transmittance) => new SyntheticTint(0.3) { Transmittance = transmittance }.Print().Picture;
        var yellow = ImageOf("yellow", Through(0.98), Through(0.8), Through(0.25));

        var (auto, green) = (DotSeries.Measure(yellow), DotSeries.Measure(yellow, new() { Channel = ImageChannel.Green }));

        Assert.Equal((ImageChannel.Blue, "yellow"), (auto.Channel, Assert.Single(auto.Screens).Ink));
        Assert.Equal(ImageChannel.Green, green.Channel);
        Assert.True(green.Reflectance > auto.Reflectance + 0.1);
    }

    [Fact]
    public void An_overprint_gives_each_inks_screen()
    {
        (string Ink, double Angle, double[] Absorbs)[] inks = [("cyan", 15, [1, 0.4, 0.1]), ("magenta", 75, [0.1, 1, 0.4]), ("yellow", 0, [0, 0.1, 1])];
        var pictures = Array.ConvertAll(inks, ink => new SyntheticTint(0.3, Pitch: 14, Angle: ink.Angle).Print().Picture);
        ImagePlane Channel(int channel) => Plane((x, y) => inks.Zip(pictures).Aggregate(1.0, (light, ink) => light * Math.Pow(ink.Second[x, y], ink.First.Absorbs[channel])));

        var result = DotSeries.Measure(ImageOf("overprint", Channel(0), Channel(1), Channel(2)));

        Assert.Equal(inks.Select(ink => (ink.Ink, 14.0, ink.Angle)), result.Screens.Select(screen => (screen.Ink!, Math.Round(screen.PitchPixels, 1), Math.Round(screen.Angle))).Order());
        Assert.Contains("overprint", result.Notices.Codes());
    }

    [Fact]
    public void Two_tints_side_by_side_are_no_flat_tint_and_give_no_k()
    {
        var darker = new SyntheticTint(0.6, Pitch: 18);
        var right = darker.Print().Picture;

        var result = DotSeries.Measure(ImageOf("step", Plane((x, y) => x < Side / 2 ? Tint[x, y] : right[x, y])), darker.Calibrated);

        Assert.Contains("not-flat", result.Notices.Codes());
        Assert.Null(result.PaperK);
    }

    [Theory]
    [InlineData(2.2, PrintKind.Am)]
    [InlineData(8, PrintKind.Unresolved)]
    public void Blurred_dots_are_said_to_be_so(double blur, PrintKind kind)
    {
        var tint = new SyntheticTint(0.4, Pitch: 12) { Blur = blur };

        var result = DotSeries.Measure(tint.Image(), tint.Calibrated);

        Assert.Equal(kind, result.Kind);
        Assert.Contains("not-resolved", result.Notices.Codes());
        Assert.Null(result.PaperK);
    }

    [Fact]
    public void Merged_peaks_have_no_saddle()
    {
        var result = DotSeries.Measure(new SyntheticTint(0.5, Dot.Chequer, 12) { Blur = 2.5 }.Image(), new() { Method = DotMethod.Saddle });

        Assert.Contains("peaks-merge", result.Notices.Codes());
        Assert.Equal(result.Detail!.AreaByMethod[DotMethod.Gradient], result.Area);
    }

    [Fact]
    public void A_change_of_exposure_casts_doubt_on_k()
    {
        var result = DotSeries.Measure(ImageOf("tint", Plane((x, y) => 1.15 * Tint[x, y])), new SyntheticTint(0.3).Calibrated);

        Assert.Contains("k-doubtful", result.Notices.Codes());
    }

    [Fact]
    public void An_exposure_that_no_paper_explains_is_named_even_without_a_solid()
    {
        var result = DotSeries.Measure(ImageOf("tint", Plane((x, y) => 0.6 * Tint[x, y])), new SyntheticTint(0.3).Calibrated with { Solid = null });
        Assert.Equal(["exposure-differs"], result.Notices.Codes());
    }

    [Fact]
    public void A_few_random_shapes_are_not_called_a_flat_tint_without_a_doubt() =>
        Assert.Contains("few-dots", DotSeries.Measure(new SyntheticTint(0.4, Dot.Random, Pitch: 38).Image()).Notices.Codes());

    [Fact]
    public void A_narrow_strip_is_not_spoilt_by_evening_out_its_light()
    {
        var lit = ImageOf("tint", Plane((x, y) => Tint[x, y] * (1 - (0.25 * Radius(x, y) * Radius(x, y)))));
        var result = DotSeries.Measure(lit, new() { Calibration = new() { Region = new(0, 0, Side, 40) } });
        Assert.Equal(0.3, result.Area!.Value, 0.005);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_blank_border_is_neither_ink_nor_paper(double level)
    {
        var result = DotSeries.Measure(ImageOf("tint", Plane((x, y) => y + (0.1 * x) > 190 ? level : Tint[x, y])));
        Assert.Equal(0.3, result.Area!.Value, 0.005);
        Assert.Contains("border-left-out", result.Notices.Codes(NoticeLevel.Note));
    }

    [Fact]
    public void A_border_that_is_not_blank_draws_a_warning()
    {
        var framed = ImageOf("tint", Plane((x, y) => y is < 20 or > 187 ? 0.65 + (0.05 * Tint[x, y]) : Tint[x, y]));
        var result = DotSeries.Measure(framed, new() { KeepDust = true });
        Assert.Contains("not-flat", result.Notices.Codes());
    }

    [Fact]
    public void Dirt_on_the_white_frame_is_named_and_its_glints_do_not_pass_for_the_paper()
    {
        var white = ImageOf("white", Plane((x, y) => Math.Max(Specks(x, y), 0.15)));
        var result = DotSeries.Measure(ImageOf("tint", Tint), new() { Calibration = new() { White = white, WhiteIsStandard = true } });
        Assert.Equal(0.3, result.Area!.Value, 0.005);
        Assert.Equal(["white-marked"], result.Notices.Codes());
    }

    private static double Radius(int x, int y) => double.Hypot(x - (0.51 * Side), y - (0.49 * Side)) / (Side / 2);

    private static double Specks(int x, int y) =>
        new[] { (30, 40, 7), (150, 33, 4), (90, 120, 9), (170, 170, 6), (50, 160, 5) }.Any(speck => double.Hypot(x - speck.Item1, y - speck.Item2) < speck.Item3) ? 0.05 : 1;
}
