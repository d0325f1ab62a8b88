using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Tone;
using static DotGain.Tests.Tone.SyntheticRamp;

namespace DotGain.Tests.Tone;

public class RampTests
{
    private static readonly YuleNielsenModel Press = new(Print, 1.8);

    private static MeasurementSet Shifted(MeasurementSet ramp, params (int Index, double By)[] errors) => ramp with
    {
        Patches = [.. ramp.Patches.Select((patch, i) => patch with { Reflectance = patch.Reflectance + errors.Where(error => error.Index == i).Sum(error => error.By) })],
    };

    private static MeasurementSet Readings(params (double Area, double Reflectance)[] rows) =>
        new(new(["Black"]), [.. rows.Select((row, i) => new Patch($"P{i}", [row.Area]) { Reflectance = row.Reflectance })]);

    [Fact]
    public void Repeats_are_averaged_and_their_scatter_is_given()
    {
        var step = RampSet.Find(Readings((0, 0.9), (0.5, 0.38), (1, 0.1), (0.5, 0.42))).Ramps[0].Steps[1];
        Assert.Equal((2, 0.625), (step.Readings, Math.Round(step.ToneValue, 9)));
        Assert.Equal(0.025 * Math.Sqrt(2), step.Scatter!.Value, 1e-9);
    }

    [Theory]
    [InlineData(11, 4, 0.06)]
    [InlineData(11, 1, -0.08)]
    [InlineData(11, 9, 0.05)]
    [InlineData(21, 10, -0.03)]
    [InlineData(7, 3, 0.15)]
    [InlineData(5, 2, 0.35)]
    [InlineData(6, 2, -0.2)]
    public void A_misread_step_is_named_and_does_not_drag_the_fit(int steps, int index, double error)
    {
        var result = ToneAnalysis.Run(Shifted(Of(Press.Reflectance, steps), (index, error)));
        Assert.Equal([index], result.Inks[0].Ramp.Steps.Index().Where(step => step.Item.LooksMisread).Select(step => step.Index));
        Assert.Contains($"patch P{index})", Assert.Single(result.Notices, notice => notice.Code == "misread-step").Text, StringComparison.Ordinal);
        Assert.Equal(1.8, result.Inks[0].Model("yule-nielsen")["n"].Value, 1e-5);
    }

    [Fact]
    public void Two_swapped_patches_are_both_found_in_noise()
    {
        var gap = Press.Reflectance(0.3) - Press.Reflectance(0.35);
        var ramp = RampSet.Find(Shifted(Noisy(Press, 0.002, new(5)), (6, -gap), (7, gap))).Ramps[0];
        Assert.Equal([0.3, 0.35], ramp.Steps.Where(step => step.LooksMisread).Select(step => step.NominalArea));
    }

    [Fact]
    public void Noise_and_real_corners_are_not_called_misread()
    {
        var random = new Random(7);
        var ramps = Enumerable.Range(0, 200).Select(_ => Noisy(Press, 0.006, random));
        Assert.InRange(ramps.Count(ramp => RampSet.Find(ramp).Ramps[0].Steps.Any(step => step.LooksMisread)), 0, 4);
        Assert.All([11, 21, 51], steps =>
        {
            Assert.Empty(RampSet.Find(Of(area => Press.Reflectance(Math.Min(1, area / 0.6)), steps)).Warnings);
            Assert.Empty(RampSet.Find(Of(area => Press.Reflectance(Math.Max(0, (area - 0.1) / 0.9)), steps)).Warnings);
            Assert.Empty(RampSet.Find(Of(area => 0.9 * Math.Pow(0.005, Math.Pow(area, 0.8)), steps)).Warnings);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_stray_repeat_of_the_paper_is_left_out(int goodRepeats)
    {
        var found = RampSet.Find(Readings([(0, 0.55), .. Enumerable.Repeat((0.0, 0.9), goodRepeats), (0.25, 0.6), (0.5, 0.4), (1, 0.1)]));
        Assert.Equal(0.9, found.Ramps[0].Print.Paper, 1e-12);
        Assert.Equal(["stray-repeat"], found.Notices.Codes());
        Assert.Contains("P0", found.Notices[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_solid_a_little_lighter_than_the_last_tint_is_a_reversal_and_is_kept() =>
        Assert.Equal(["ramp-reverses"], RampSet.Find(Shifted(Of(Press.Reflectance, 11), (10, 0.06))).Notices.Codes());

    [Theory]
    [InlineData(21, 0, 0.1, "misread-paper")]
    [InlineData(21, 0, 0.5, "misread-paper")]
    [InlineData(11, 0, 0.2, "misread-paper")]
    [InlineData(5, 0, 0.5, "misread-paper")]
    [InlineData(21, 20, 0.8, "misread-solid")]
    [InlineData(11, 10, 0.7, "misread-solid")]
    [InlineData(6, 5, 0.4, "misread-solid")]
    public void A_paper_or_solid_that_holds_another_patchs_reading_is_named_and_no_tint_is_blamed(int steps, int end, double held, string code)
    {
        var sound = Of(Press.Reflectance, steps);
        var found = RampSet.Find(Shifted(sound, (end, Press.Reflectance(held) - sound.Patches[end].Reflectance!.Value)));
        Assert.Equal([code], found.Notices.Codes());
        Assert.Equal([end], found.Ramps[0].Steps.Index().Where(step => step.Item.LooksMisread).Select(step => step.Index));
        Assert.All(found.Ramps[0].Steps, step => Assert.Equal(Print.ToneValue(Press.Reflectance(step.NominalArea)), step.ToneValue, 0.02));
    }

    [Fact]
    public void In_noise_a_bad_end_is_still_named_and_tints_are_seldom_blamed()
    {
        var random = new Random(8);
        var found = Enumerable.Range(0, 100).Select(i => RampSet.Find(Shifted(Noisy(Press, 0.002, random), i % 2 == 0 ? (0, -0.15) : (20, 0.09)))).ToList();
        Assert.InRange(found.Count(set => set.Notices.Codes() is ["misread-paper" or "misread-solid"]), 95, 100);
    }

    [Theory]
    [InlineData(0.09, "paper-stands-off")]
    [InlineData(-0.04, null)]
    public void A_paper_that_may_be_real_is_kept_and_no_tint_is_blamed_for_it(double error, string? code)
    {
        var found = RampSet.Find(Shifted(Of(Press.Reflectance), (0, error)));
        Assert.Equal(code, found.Notices.Codes().SingleOrDefault());
        Assert.DoesNotContain(found.Ramps[0].Steps, step => step.LooksMisread);
    }

    [Theory]
    [InlineData(0, 0.1, "paper-like-tint")]
    [InlineData(10, 0.9, "solid-like-tint")]
    public void An_end_that_reads_like_its_neighbour_is_doubted(int end, double held, string code)
    {
        var result = ToneAnalysis.Run(Shifted(Of(Press.Reflectance, 11), (end, Press.Reflectance(held) - Press.Reflectance(end / 10.0))));
        Assert.Contains(code, result.Notices.Codes());
        Assert.DoesNotContain(result.Inks[0].Ramp.Steps, step => step.LooksMisread);
    }

    [Fact]
    public void Repeats_that_agree_are_the_print_but_a_gross_misreading_beside_them_is_still_found()
    {
        var uneven = Formats.Measurements.MeasurementFile.Read(Files.InRepository("tests/DotGain.Tests/Tone/Samples/synthetic-uneven-ramp.csv"));
        var found = RampSet.Find(uneven);
        Assert.Equal(["uneven-ramp"], found.Notices.Codes());
        Assert.DoesNotContain(found.Ramps[0].Steps, step => step.LooksMisread);

        var spoilt = RampSet.Find(Shifted(uneven, (uneven.Patches.IndexOf(uneven.Patches.Single(patch => patch.Device[0] == 0.75)), 0.2)));
        Assert.Equal([0.75], spoilt.Ramps[0].Steps.Where(step => step.LooksMisread).Select(step => step.NominalArea));
    }

    [Theory]
    [InlineData("Spot", "solid-not-darker")]
    [InlineData("Cyan", "solid-not-darker")]
    [InlineData("White", null)]
    public void A_dark_ink_read_from_the_wrong_end_is_not_taken_for_white(string ink, string? code)
    {
        var mirrored = Of(area => Press.Reflectance(1 - area)) with { Device = new([ink]) };
        Assert.Equal(code, (Record.Exception(() => RampSet.Find(mirrored)) as DotGainException)?.Notice.Code);
    }

    [Fact]
    public void A_ramp_that_lacks_a_part_says_which()
    {
        static string Refusal(params (double, double)[] rows) => Assert.Throws<DotGainException>(() => RampSet.Find(Readings(rows))).Notice.Code;
        Assert.Equal("no-paper", Refusal((0.5, 0.4), (1, 0.1)));
        Assert.Equal("no-solid", Refusal((0, 0.9), (0.5, 0.4)));
        Assert.Equal("no-tint", Refusal((0, 0.9), (1, 0.1)));
        Assert.Equal("solid-not-darker", Refusal((0, 0.1), (0.5, 0.4), (1, 0.9)));
    }

    [Theory]
    [InlineData(55, -37, -50, "X − 0.55 Z")]
    [InlineData(48, 74, -3, "Y")]
    [InlineData(89, -5, 93, "Z")]
    [InlineData(16, 0, 0, "Y")]
    public void An_unnamed_ink_is_read_as_the_process_ink_that_it_resembles(double l, double a, double b, string basis)
    {
        var white = default(ViewingCondition).White;
        var ramp = OfPatches((patch, area) => patch with { Xyz = new Lab(double.Lerp(95, l, area), a * area, b * area).ToXyz(white) }) with { Device = new(["Spot"]) };
        Assert.Equal($"colorimetric, {basis} (D50, 2°)", RampSet.Find(ramp).Ramps[0].Basis);
    }
}
