using NetVips;

namespace DotGain.Tests.Scanning;

public sealed class GridTests : ScanTestBase
{
    [Theory]
    [InlineData(0, 0, 1.5)]
    [InlineData(0, 30, -4)]
    [InlineData(8, 30, 2)]
    [InlineData(0, 30, 91)]
    [InlineData(0, 45, 180)]
    public void A_wedge_with_no_list_is_even_steps_from_its_lighter_end(int gap, int margin, double angle)
    {
        var image = new Flatbed { Angle = angle, Specks = 6 }.Scan(Flatbed.Print((3, Wedge(21, gap, margin))), Folder["wedge.png"]);

        var scan = DotGainCli.Json("scan", image, "--grid", "1x21");

        AssertTones(scan);
        Assert.Empty(scan.Codes());
        Assert.Contains("even-steps", scan.Codes("assumption"));
    }

    [Fact]
    public void A_list_says_what_a_grid_holds_whichever_way_up_it_lies()
    {
        var wedge = Wedge(6, 6, 6);
        var plates = Enumerable.Range(0, 4).Select(ink => (ink, wedge.Embed(20, 20 + (ink * 56), wedge.Width + 40, (4 * 56) + 46)));
        var image = new Flatbed { Angle = 175 }.Scan(Flatbed.Print([.. plates]), Folder["wedge.png"]);
        string Inks(int ink, int step) => string.Join(',', Enumerable.Range(0, 4).Select(other => other == ink ? 20 * step : 0));
        var rows = from ink in Enumerable.Range(0, 4) from step in Enumerable.Range(0, 6) select Inks(ink, step) + "\n";

        AssertTones(
            DotGainCli.Json("scan", image, "--grid", "4x6", "--chart", Folder.Write("list.csv", "C,M,Y,K\n" + string.Concat(rows))));

        DotGainCli.Json("chart", "--patches", "24", "--out", List);
        Assert.Equal("other-chart", DotGainCli.Error("scan", image, "--grid", "4x6", "--chart", List).Code);
    }

    [Theory]
    [InlineData(2, 3, 1)]
    [InlineData(3, 2, 1)]
    [InlineData(3, 2, 181)]
    public void Spot_inks_keep_the_places_that_their_list_gives_them(int first, int second, double angle)
    {
        var wedge = Wedge(11, 6, 6);
        var plates = new[] { first, second }.Select((ink, row) => (ink, wedge.Embed(20, 20 + (row * 56), wedge.Width + 40, 158)));
        var image = new Flatbed { Angle = angle }.Scan(Flatbed.Print([.. plates]), Folder["wedge.png"]);
        var rows = from ink in (int[])[1, 0] from step in Enumerable.Range(0, 11) select $"{10 * step * ink},{10 * step * (1 - ink)}\n";
        var list = Folder.Write("list.csv", "Ink: Spot A,Ink: Spot B\n" + string.Concat(rows));

        var inks = DotGainCli.Json("scan", image, "--grid", "2x11", "--chart", list).Items("inks");

        Assert.Equal(Flatbed.ToneValue(first, 0.5) - 0.5, inks[0].Number("gain"), 0.005);
        Assert.Equal(Flatbed.ToneValue(second, 0.5) - 0.5, inks[1].Number("gain"), 0.005);
    }

    [Fact]
    public void A_wedge_whose_last_row_is_short_is_one_ramp()
    {
        var tints = Image.Black(300, 240).Cast(Enums.BandFormat.Float);
        for (var step = 0; step < 21; step++)
        {
            tints = tints.Insert(Image.Black(30, 30) + (step / 20.0), 40 + (36 * (step % 6)), 40 + (36 * (step / 6)));
        }

        var scan = DotGainCli.Json("scan", new Flatbed().Scan(Flatbed.Print((3, tints)), Folder["wedge.png"]), "--grid", "4x6");

        Assert.Equal(21, scan.Items("patches").Length);
        AssertTones(scan);
    }

    [Fact]
    public void Corners_read_a_wedge_that_has_no_midtones_at_all()
    {
        var tints = Image.Black(330, 30).Cast(Enums.BandFormat.Float).Insert(Image.Black(150, 30) + 1, 180, 0);
        (230 - (200 * tints)).Cast(Enums.BandFormat.Uchar).Copy(interpretation: Enums.Interpretation.Bw).WriteToFile(Folder["lith.png"]);

        var scan = DotGainCli.Json("scan", Folder["lith.png"], "--grid", "1x11", "--corners", "15,15,315,15");

        Assert.Equal([0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1], scan.Items("patches").Select(patch => Math.Round(patch.Number("toneValue"), 3)));
    }

    [Fact]
    public void A_wrong_count_and_a_blank_sheet_are_refused()
    {
        var image = new Flatbed().Scan(Flatbed.Print((3, Wedge(21, 0, 30))), Folder["wedge.png"]);
        var blank = new Flatbed().Scan(Flatbed.Print((3, 0 * Wedge(21, 0, 30))), Folder["blank.png"]);

        Assert.Equal("grid-doubtful", DotGainCli.Error("scan", image, "--grid", "1x18").Code);
        Assert.Equal("no-grid", DotGainCli.Error("scan", blank, "--grid", "1x21").Code);
    }

    [Fact]
    public void The_cells_of_a_real_chart_are_found_between_its_bars()
    {
        var scan = DotGainCli.Json("scan", Files.ThirdParty("images/prints/flatbed-chart.jpg"), "--grid", "33x29");

        // The chart's corners, read off the picture, are at (124, 307) and (1492, 1864).
        Assert.All(scan.Items("patches").Index(), patch =>
        {
            var (row, column) = Math.DivRem(patch.Index, 29);
            Assert.Equal(double.Lerp(124, 1492, (column + 0.5) / 29), Pair(patch.Item, "centre")[0], 4.0);
            Assert.Equal(double.Lerp(307, 1864, (row + 0.5) / 33), Pair(patch.Item, "centre")[1], 4.0);
        });
        Assert.Equal(("profile", 957, 0), (scan.Text("response"), scan.Items("patches").Length, scan.Codes().Length));
    }

    /// <summary>The tints of a wedge with steps of 30 by 50 pixels.</summary>
    private static Image Wedge(int steps, int gap, int margin)
    {
        var row = Enumerable.Range(0, (steps * (30 + gap)) - gap)
            .Select(x => x % (30 + gap) < 30 ? x / (30 + gap) / (steps - 1.0) : 0).ToArray();
        return Image.NewFromArray(row).Rot270().Cast(Enums.BandFormat.Float).Zoom(1, 50)
            .Embed(margin, margin, row.Length + (2 * margin), 50 + (2 * margin));
    }
}
