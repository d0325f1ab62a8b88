using DotGain.Curves;
using DotGain.Formats.Curves;
using DotGain.Numerics;
using DotGain.Tests.Readers;
using DotGain.Tone;

namespace DotGain.Tests.Curves;

public class HighlightTests
{
    private const string Midtones = "10,28\n20,42\n30,54\n50,73\n70,87\n90,97\n100,100\n";
    private const string Jump = "Tint,Tone value\n0,0\n1,12\n2,14\n5,19\n" + Midtones;
    private const string Lost = "Tint,Tone value\n0,0\n1,0\n2,0\n3,14\n5,18\n" + Midtones;

    [Theory]
    [InlineData(Jump, "highlight-jump", 0, 0.01, 0.12)]
    [InlineData(Lost, "lost-dots", 0.02, 0.03, 0.14)]
    public void Flexo_highlights_are_named_and_expected_as_they_were_read(
        string text, string code, double lostUpTo, double smallest, double jump)
    {
        var correction = Correct(text);
        var ink = correction.Inks[0];
        Assert.Equal([code], correction.Notices.Codes());
        Assert.Equal([lostUpTo, smallest, jump], [ink.Highlight!.LostUpTo, ink.Highlight.SmallestDot, ink.Highlight.Jump], (a, b) =>
            Math.Abs(a - b) < 1e-9);

        double[] tints = [.. ink.Ramp.Steps.Select(step => step.NominalArea)];
        double[] readings = [.. ink.Ramp.Steps.Select(step => step.ToneValue)];
        Assert.All(ink.Curve.Points[1..], point =>
        {
            Assert.InRange(point.Output, smallest, 1);
            Assert.Equal(LookUp.At(tints, readings, point.Output), ink.Expected(point.Input), point.Output <= 0.1 ? 0.005 : 0.012);
        });
        Assert.Equal(Press.IsoA(0.25), ink.Expected(0.25), 0.001);
    }

    [Theory]
    [InlineData(CurveFormat.Csv)]
    [InlineData(CurveFormat.Iso18620)]
    [InlineData(CurveFormat.Curve3)]
    [InlineData(CurveFormat.DeviceLink)]
    public void No_level_of_a_file_falls_below_the_minimum_dot(CurveFormat format)
    {
        using var file = new MemoryStream();
        CurveFile.Write(file, Correct(Jump, 0.04), new() { Format = format });
        var curve = CurveFile.Read(new MemoryStream(file.ToArray()), "x").Curves[0];
        Assert.Equal(0, curve.At(0));
        Assert.Equal(0.04, curve.At(1 / 255.0), 0.002);
        Assert.All(Enumerable.Range(1, 254), level => Assert.InRange(curve.At(level / 255.0), 0.04, curve.At((level + 1) / 255.0) - 1e-5));
    }

    [Fact]
    public void A_second_round_keeps_the_minimum_dot_of_the_first()
    {
        var first = Correct(Jump, 0.04).ToCurveSet();
        var second = PressCorrection.Of(Press.Offset.Read(), CurveAim.NoGain, new() { Previous = first }).Inks[0];
        Assert.Equal(0.04, second.MinimumDot, 0.002);
        Assert.InRange(second.Exact(1 / 255.0), 0.04, 0.043);
    }

    [Fact]
    public void Without_a_minimum_dot_the_unmeasured_dots_are_called_uncertain()
    {
        var ink = Correct(Jump, 0).Inks[0];
        Assert.InRange(ink.Curve.At(0.04), 0.001, 0.009);
        Assert.InRange(ink.Uncertainty(0.04), 0.06, 0.15);
        Assert.InRange(ink.Uncertainty(0.5), 0, 0.02);
    }

    [Fact]
    public void Steep_gain_and_one_misread_step_are_no_jump()
    {
        Assert.Null(PressCorrection.Of(Press.YuleNielsen(area => Math.Pow(area, 0.7), 2.5, 1.8).Read(), CurveAim.NoGain).Inks[0].Highlight);
        Assert.Null(Correct("Tint,Tone value\n0,0\n2,8\n5,8.3\n10,16.1\n20,30.5\n50,66\n80,91\n100,100\n").Inks[0].Highlight);
    }

    [Fact]
    public void The_uncertainty_holds_the_print_about_nineteen_times_in_twenty()
    {
        var press = Press.YuleNielsen(area => area + (0.08 * double.SinPi(area)), 1.8, 1.5);
        var trials = Enumerable.Range(0, 30).Select(seed => PressCorrection.Of(press.Read(0.004, seed), CurveAim.NoGain).Inks[0])
            .SelectMany(ink => new[] { 0.1, 0.3, 0.5, 0.7, 0.9 }, (ink, input) =>
                (Miss: Math.Abs(press.ToneValue(ink.Curve.At(input)) - ink.Expected(input)), Claimed: ink.Uncertainty(input)))
            .ToList();
        Assert.InRange(trials.Count(trial => trial.Miss <= trial.Claimed) / (double)trials.Count, 0.87, 1);
        Assert.InRange(trials.Average(trial => trial.Claimed) / trials.Average(trial => trial.Miss), 1, 4);
    }

    private static PressCorrection Correct(string text, params ImmutableArray<double> minimumDot) =>
        PressCorrection.Of(Sample.Read(text), CurveAim.Iso(IsoCurve.A), new() { MinimumDots = minimumDot });
}
