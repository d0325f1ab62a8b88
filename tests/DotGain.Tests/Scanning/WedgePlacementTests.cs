using System.Numerics;
using DotGain.Formats.Images;
using DotGain.Formats.Scans;
using DotGain.Scanning;
using NetVips;

namespace DotGain.Tests.Scanning;

public sealed class WedgePlacementTests(ITestOutputHelper output) : ScanTestBase
{
    [Fact]
    public void Of_a_hundred_untidy_wedges_none_is_read_in_the_wrong_place_and_nine_in_ten_are_read()
    {
        List<string> wrong = [], refused = [];
        foreach (var seed in Enumerable.Range(0, 100))
        {
            var wedge = new DrawnWedge(seed);
            using var image = ScanFile.Open(new MemoryStream(wedge.Scan()), $"{seed}, {wedge}", ImageEncoding.Srgb);
            try
            {
                var scan = ChartScan.Measure(
                    [image], new() { Grid = wedge.Grid, Chart = wedge.List }, null, TestContext.Current.CancellationToken);
                bool IsAt(ScannedPatch step, Vector2 centre) =>
                    Vector2.Distance(new((float)step.Centre.X, (float)step.Centre.Y), centre) < wedge.Tolerance;
                if (scan.Inks is not [var ink] || !ink.Steps.Zip(wedge.Centres, IsAt).All(isAt => isAt))
                {
                    wrong.Add($"{image.Name}: {scan.Inks.Length} inks from {scan.Patches[0].Centre}, not one from {wedge.Centres[0]} to {wedge.Centres[^1]}");
                }
            }
            catch (DotGainException error)
            {
                Assert.Contains(new Setting("corners"), error.Notice.Settings);
                refused.Add(error.Message);
            }
        }

        output.WriteLine(string.Join('\n', refused));
        Assert.Empty(wrong);
        Assert.InRange(refused.Count, 0, 10);
    }

    [Theory]
    [InlineData("blank-highlights.png", "9x9", 60, 145, 380, 465)]
    [InlineData("mostly-solid.png", "9x9", 67, 112, 339, 384)]
    [InlineData("scale-under-chart.png", "1x24", 34, 380, 678, 380)]
    public void A_wedge_is_placed_by_the_order_of_its_steps(string name, string grid, double left, double top, double right, double bottom)
    {
        var scan = DotGainCli.Json("scan", Sample(name), "--encoding", "srgb", "--grid", grid);

        var patches = scan.Items("patches");
        double[] found = [.. Pair(patches[0], "centre"), .. Pair(patches[^1], "centre")];
        Assert.All(found.Zip([left, top, right, bottom]), pair => Assert.Equal(pair.Second, pair.First, 1.5));
        Assert.Single(scan.Items("inks"));
    }

    [Fact]
    public void A_wedge_that_runs_on_from_row_to_row_is_one_ramp()
    {
        var scan = DotGainCli.Json("scan", Sample("blocked-wedge.png"), "--encoding", "srgb", "--grid", "9x9");

        Assert.Single(scan.Items("inks"));
        Assert.All(scan.Items("patches").Index(), patch => Assert.Equal(1 - (patch.Index / 80.0), Device(patch.Item).Single(), 1e-6));
    }

    [Theory]
    [InlineData(3, 7, true)]
    [InlineData(16, 16, true)]
    [InlineData(3, 7, false)]
    public void A_wedge_runs_to_and_fro_only_if_more_than_the_lamp_says_so(int rows, int columns, bool snakes)
    {
        // The straight wedge has all its tints in its middle row. The light falls by 2% against the way that they darken.
        int Step(int cell) => snakes && cell / columns % 2 == 1 ? cell + columns - 1 - (2 * (cell % columns)) : cell;
        double Tone(int step) => snakes ? step / ((rows * columns) - 1.0) : Math.Clamp((step - 6) / 8.0, 0, 1);
        double Lamp(int cell) => snakes ? 1 : 0.98 + (0.02 * (cell % columns) / columns);
        double[][] cells =
            [.. Enumerable.Range(0, rows * columns).Select(cell => new[] { (0.9 - (0.75 * Tone(Step(cell)))) * Lamp(cell) })];

        var reading = new GridEvidence(GridOrder.All(new(rows, columns)), null).Judge(cells);

        Assert.Equal(Enumerable.Range(0, rows * columns), reading.Order.Cells.Select(Step));
    }

    [Fact]
    public void Ticks_beside_a_chart_of_fine_steps_are_not_taken_for_its_columns()
    {
        var scan = DotGainCli.Json(
            "scan", Sample("strip-chart.png"), "--encoding", "srgb", "--grid", "18x15", "--chart", Sample("strip-chart.csv"));

        Assert.All(Pair(scan.Items("patches")[0], "centre").Zip([82.0, 62]), pair => Assert.Equal(pair.Second, pair.First, 1.5));
        Assert.Equal(0.223, Gain(scan), 0.003);
    }

    [Theory]
    [InlineData("9x9", "60,145,380,145,60,465,380,465", 0)]
    [InlineData("9x9", "380,465,60,465,380,145,60,145", 80)]
    public void Corners_give_what_the_search_does_from_either_end(string grid, string corners, int first)
    {
        string[] command = ["scan", Sample("blank-highlights.png"), "--encoding", "srgb", "--grid", grid];

        var (found, pointed) = (DotGainCli.Json(command), DotGainCli.Json([.. command, "--corners", corners]));

        Assert.Equal([60, 145], Pair(pointed.Items("patches")[first], "centre"));
        Assert.Equal(Gain(found), Gain(pointed), 0.001);
    }

    [Theory]
    [InlineData("34,380,678,380,34,380,678,380")]
    [InlineData("34,380,678,380")]
    public void Of_two_wedges_alike_neither_is_read_until_one_is_pointed_at(string corners)
    {
        var sheet = Image.NewFromFile(Sample("scale-under-chart.png"));
        sheet.Join(sheet, Enums.Direction.Vertical).WriteToFile(Folder["two.png"]);
        string[] command = ["scan", Folder["two.png"], "--encoding", "srgb", "--grid", "1x24"];

        var refusal = DotGainCli.Error(command);
        var pointed = DotGainCli.Json([.. command, "--corners", corners]);

        Assert.Equal(("grid-ambiguous", "corners"), (refusal.Code, refusal.Settings[0].Name));
        Assert.Equal([34 + (28 * 10), 380], Pair(pointed.Items("patches")[10], "centre"));
        Assert.Single(pointed.Items("inks"));
    }

    [Theory]
    [InlineData("60,145,380,145,380,465,60,465")]
    [InlineData("60,145,380,145,60,465,380,4650")]
    [InlineData("60,145,380,145")]
    public void Points_that_cannot_be_the_corners_are_refused(string corners) => Assert.Equal(
        "corners-impossible", DotGainCli.Error("scan", Sample("blank-highlights.png"), "--grid", "9x9", "--corners", corners).Code);

    [Fact]
    public void Readings_that_no_print_has_give_no_curve()
    {
        // The last of a hundred steps, on which every tone value rests, is nearly paper.
        var levels = Enumerable.Range(0, 100).Select(step => step < 99 ? 230.0 - (2 * step) : 110).ToArray();
        Image.NewFromArray(levels).Rot270().Zoom(10, 10).Cast(Enums.BandFormat.Uchar).Copy(interpretation: Enums.Interpretation.Bw)
            .WriteToFile(Folder["wedge.png"]);
        var list =
            Folder.Write("list.csv", "Name,K\n" + string.Concat(levels.Select((_, step) => Invariant($"P{step},{100 * step / 99.0}\n"))));

        var refusal = DotGainCli.Error(
            "scan", Folder["wedge.png"], "--encoding", "linear", "--grid", "1x100", "--chart", list, "--corners", "5,5,995,5");

        Assert.Equal("readings-absurd", refusal.Code);
    }

    [Theory]
    [InlineData("-d0 -s51 -e2 -f0", "-ii1 -r -pA4", 2)]
    [InlineData("-d0 -s51 -e2 -f0", "-iSS -s -pA4", -3)]
    [InlineData("-d4 -s11 -f60", "-ii1 -pA4", 91)]
    [InlineData("-d4 -s11 -f60", "-iSS -s -pA4", 180)]
    [InlineData("-d0 -s51 -e2 -f0", "-iCM -p100x200", 1)]
    public void Printtargs_sheets_are_read_from_their_list(string patches, string layout, double angle)
    {
        OutsideProgram.Run("targen", [.. patches.Split(' '), "sheet"], Folder.Root);
        OutsideProgram.Run("printtarg", [.. layout.Split(' '), "-R1", "-M6", "-T80", "sheet"], Folder.Root);
        var pages = Directory.GetFiles(Folder.Root, "sheet*.tif").OrderDescending()
            .Select(page => new Flatbed { Angle = angle, Dpi = 80 }.Scan(Flatbed.Print(page), page + ".png")).ToArray();

        var scan = DotGainCli.Json(["scan", .. pages, "--chart", Folder["sheet.ti2"]]);

        var inks = scan.Items("inks");
        Assert.Equal(patches.StartsWith("-d0", StringComparison.Ordinal) ? 1 : 4, inks.Length);
        Assert.All(inks.Index(), ink =>
            Assert.Equal(Flatbed.ToneValue(ink.Index + 4 - inks.Length, 0.5) - 0.5, ink.Item.Number("gain"), 0.005));
    }

    [Theory]
    [InlineData("--grid", "10x2")]
    [InlineData]
    public void Shuffled_patches_are_found_by_their_places(params string[] grid) => Assert.Equal(
        0.15, Gain(DotGainCli.Json(["scan", Sample("shuffled.png"), "--encoding", "srgb", "--chart", Sample("shuffled.ti2"), .. grid])),
            0.003);
}
