using DotGain.Paper.Measuring;

namespace DotGain.Tests.Paper;

public class LineScreenMethodTests
{
    private static readonly double[] Rulings = [0.984, 1.58, 2.56, 3.35, 3.94, 5.24];

    [Theory]
    [InlineData(2.1, 0.75, 88)]
    [InlineData(3.3, 0.5, 0)]
    [InlineData(7.0, 0.75, 135)]
    public void An_image_gives_its_ruling_area_and_reflectance_even_from_under_three_periods(double ruling, double area, double degrees)
    {
        var reading = LineReading.Measure(Scenes.Lines(ruling, area, 0.5, degrees));

        Assert.Equal(ruling, reading.Ruling.PerMillimetre, 0.001 * ruling);
        Assert.Equal(0, double.SinPi((reading.Angle!.Value - degrees) / 180), 0.002);
        Assert.Equal(area, reading.Area, 0.001);
        Assert.Equal(0.85 * Scenes.BetweenLines(ruling, area, 0.5), reading.PaperReflectance, 0.002);
    }

    [Fact]
    public void Uneven_light_with_no_white_frame_does_not_change_a_coarse_screens_reading()
    {
        var lines = Scenes.Lines(2.1, 0.75, 0.5).Channel();
        var lit = Scenes.Picture(256, 256, 0, (x, y) => lines[(int)x + 128, (int)y + 128] * (1.1 - (1.2 * x * x / (256 * 256))));
        Assert.Equal(0.85 * Scenes.BetweenLines(2.1, 0.75, 0.5), LineReading.Measure(lit).PaperReflectance, 0.003);
    }

    [Fact]
    public void Bare_paper_that_was_not_seen_through_the_film_is_suspected()
    {
        Assert.Empty(LineScreenMethod.Fit(Readings(0.5, m: 1.3), 0.85).Warnings);
        Assert.Contains("bare-paper-level", LineScreenMethod.Fit(Readings(0.5), 0.95).Notices.Codes());
    }

    [Theory]
    [InlineData(0.85)]
    [InlineData(null)]
    public void K_and_m_come_back_with_or_without_the_bare_paper(double? bare)
    {
        var free = LineScreenMethod.Fit(Readings(0.3, 1.2), bare).Free!;

        Assert.Equal(0.3, free.K.Value, 0.003);
        Assert.Equal(1.2, free.Mtf.Exponent, 0.01);
        Assert.Equal(0.85, free.BareReflectance, 0.002);
    }

    [Theory]
    [InlineData(0.60, 0.002, true)]
    [InlineData(0.51, 0.0, false)]
    [InlineData(0.55, 0.03, false)]
    public void Directions_differ_only_beyond_the_scatter_and_the_methods_accuracy(double crossK, double scatter, bool differ)
    {
        var readings = Readings(0.5, scatter: scatter).Select(reading => reading with { Angle = 92 })
            .Concat(Readings(crossK, scatter: scatter).Select(reading => reading with { Angle = 178 }));
        var directions = LineScreenMethod.Fit(readings, 0.85).Directions!;

        Assert.Equal(differ, directions.Differ);
        Assert.Equal(crossK / 0.5, directions.Cross.K.Value / directions.Machine.K.Value, 0.01);
    }

    [Fact]
    public void One_screen_gives_k_but_neither_m_nor_an_interval()
    {
        var result = LineScreenMethod.Fit(Readings(0.5).Take(1), 0.85);

        Assert.Equal(0.5, result.Usual.K.Value, 0.002);
        Assert.Equal(double.NaN, result.Usual.K.Low);
        Assert.Null(result.Free);
    }

    [Theory]
    [InlineData(0.86)]
    [InlineData(0.2)]
    public void Readings_beyond_what_any_paper_gives_are_refused(double between) => Assert.Equal(
        "k-not-fixed",
        Assert.Throws<DotGainException>(() => LineScreenMethod.Fit(Readings(0.5).Select(it => it with { PaperReflectance = between }), 0.85)).Notice.Code);

    private static IEnumerable<LineReading> Readings(double k, double m = 1.7, double scatter = 0) => Rulings.Select((ruling, i) =>
        new LineReading(Frequency.FromPerMillimetre(ruling), 0.75, (0.85 * Scenes.BetweenLines(ruling, 0.75, k, m)) + (i % 2 == 0 ? scatter : -scatter)));
}
