using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Tests.Printers;

namespace DotGain.Tests.Pressroom;

public class PressRunTests
{
    private static readonly double[][] Ramps =
    [
        .. Enumerable.Range(0, 4).SelectMany(_ => Enumerable.Range(0, 11), (ink, step) =>
            Enumerable.Range(0, 4).Select(channel => channel == ink ? step / 10.0 : 0).ToArray()),
    ];

    [Fact]
    public void A_sheet_on_which_one_ink_has_moved_is_named_and_left_out()
    {
        var run = Pool([Sheet("a", 0), Sheet("b", 0.005), Sheet("c", 0.08), Sheet("d", -0.005)]);
        Assert.Equal([2], run.OddSheets);
        Assert.StartsWith("c ", Assert.Single(run.Pooled.Notices, notice => notice.Code == "odd-sheet").Text, StringComparison.Ordinal);
        Assert.Equal(3 * Ramps.Length, run.Pooled.Patches.Length);
        Assert.InRange(run.Scatter!.Value, 0.01, 0.2);
    }

    [Fact]
    public void A_steady_drift_has_no_odd_sheet_and_of_two_sheets_neither_is_blamed()
    {
        Assert.Empty(Pool(Enumerable.Range(0, 6).Select(sheet => Sheet(Invariant($"{sheet}"), 0.01 * sheet))).Notices);
        var two = Pool([Sheet("a", 0), Sheet("b", 0.12)]);
        Assert.Equal(["sheets-disagree"], two.Notices.Codes());
        Assert.Equal(2 * Ramps.Length, two.Pooled.Patches.Length);
        Assert.Equal(["same-sheet-twice"], Pool([Sheet("a", 0), Sheet("b", 0)]).Notices.Codes());
    }

    [Fact]
    public void Sheets_read_under_different_conditions_are_pooled_with_a_warning() => Assert.Equal(
        ["conditions-differ"],
        Pool([Sheet("a", 0), Sheet("b", 0.002) with { Mode = MeasurementMode.M1 }, Sheet("c", 0.004) with { Mode = MeasurementMode.M2 }])
            .Pooled.Notices.Codes());

    [Fact]
    public void The_scatter_is_that_of_one_sheet_about_the_truth()
    {
        var random = new Random(1);
        var truth = SyntheticPress.Chart(4, 200).WithoutSpectra();
        var white = truth.Condition.White;
        Patch Noisy(Patch patch)
        {
            var colour = patch.Xyz!.Value.ToLab(white);
            return patch with { Xyz = (colour with { L = colour.L + MathNet.Numerics.Distributions.Normal.Sample(random, 0, 0.5) }).ToXyz(white) };
        }

        var sheets = Enumerable.Range(0, 3).Select(_ => truth with { Patches = [.. truth.Patches.Select(Noisy)] }).ToList();
        var expected = sheets.SelectMany(sheet => sheet.Patches.Zip(truth.Patches))
            .Average(pair => ColourDifference.DeltaE00(pair.First.Xyz!.Value.ToLab(white), pair.Second.Xyz!.Value.ToLab(white)));
        Assert.Equal(expected, Pool(sheets).Scatter!.Value, 0.1 * expected);
    }

    [Fact]
    public void Inks_are_paired_by_name_and_sheets_of_other_inks_or_readings_are_refused()
    {
        var sheet = Sheet("a", 0);
        var reversed = Sheet("b", 0.001) with { Device = new(["Schwarz", "Y", "M", "C"]) };
        reversed = reversed with { Patches = [.. reversed.Patches.Select(patch => patch with { Device = [.. patch.Device.Reverse()] })] };
        Assert.InRange(Pool([sheet, reversed.WithoutSpectra()]).Scatter!.Value, 0, 0.02);

        string Refusal(MeasurementSet other) => Assert.Throws<DotGainException>(() => Pool([sheet, other])).Notice.Code;
        Assert.Equal("sheets-differ-in-inks", Refusal(sheet with { Device = new(["Cyan", "Magenta", "Yellow", "Orange"]) }));
        Assert.Equal(
            "sheets-read-differently",
            Refusal(sheet with { Patches = [.. sheet.Patches.Select(patch => patch with { Spectrum = null, Reflectance = 0.5 })] }));
    }

    /// <summary>Four ramps, with magenta's dots larger by a fraction at the midtone.</summary>
    private static MeasurementSet Sheet(string name, double gain)
    {
        Spectrum Print(double[] device) => SyntheticPress.Print([device[0], device[1] + (gain * double.SinPi(device[1])), device[2], device[3]]);
        return SyntheticPress.Measure(Ramps, Print) with { Source = name };
    }

    private static PressRun Pool(IEnumerable<MeasurementSet> sheets) => PressRun.Of(sheets, TestContext.Current.CancellationToken);
}
