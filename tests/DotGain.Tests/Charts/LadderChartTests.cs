using BitMiracle.LibTiff.Classic;
using DotGain.Charts;
using DotGain.Formats.Charts;
using DotGain.Measurements;

namespace DotGain.Tests.Charts;

public sealed class LadderChartTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ladder.txt")]
    [InlineData("ladder.csv")]
    public void The_list_has_the_area_the_ruling_and_the_direction_that_each_plate_holds(string name)
    {
        const int Dpi = 600;
        DotGainCli.Json("chart", "--ladder", "--inks", "CK", "--dpi", $"{Dpi}", "--out", folder[name]);
        var list = ChartFile.Read(folder[name]);
        var page = Assert.Single(ChartPage.All(list.Chart, list.Layout));
        bool[][][] plates = [Bits(folder["ladder-Cyan.tif"]), Bits(folder["ladder-Black.tif"])];

        Assert.Equal(["fm", "line", "round"], list.Chart.Patches.Select(patch => patch.Screen?.Kind).OfType<string>().Distinct().Order());
        foreach (var (place, patch) in list.Chart.Patches.Index())
        {
            // One repeat, from a little inside the patch. An FM tile is 64 dots wide.
            var (left, top) = (Pixels(page.Patch(place).Left + 0.5), Pixels(page.Patch(place).Top + 0.5));
            var period = Pixels(patch.Screen?.Ruling?.Period.Millimetres ?? 64 * patch.Screen?.DotSize?.Millimetres ?? 1);
            double Share(bool[][] plate, int width, int height) =>
                plate[top..(top + height)].Average(row => row[left..(left + width)].Average(ink => ink ? 1.0 : 0));

            Assert.All(plates.Zip(patch.Device), ink => Assert.Equal(ink.Second, Share(ink.First, period, period), 1e-5));
            if (patch.Screen?.Direction is { } direction)
            {
                var (width, height) = direction == LineDirection.Along ? (period, 1) : (1, period);
                Assert.Equal(patch.Device.Max(), plates.Sum(plate => Share(plate, width, height)), 1e-5);
            }
        }

        static int Pixels(double millimetres) => (int)Math.Round(millimetres * Dpi / 25.4);
    }

    [Fact]
    public void Ghostscript_images_the_PDF_as_the_very_bits_of_the_plates()
    {
        DotGainCli.Json("chart", "--ladder", "--inks", "K,Warm (red)", "--dpi", "600", "--out", folder["ladder.txt"]);

        var run = OutsideProgram.Run("gs", ["-q", "-sDEVICE=tiffsep1", "-r600", "-o", "rip.tif", "ladder.pdf"], folder.Root);

        Assert.Equal(0, run.ExitCode);
        foreach (var ink in new[] { "Black", "Warm" })
        {
            var ours = Bits(Directory.GetFiles(folder.Root, $"ladder-{ink}*.tif").Single());
            var theirs = Bits(Directory.GetFiles(folder.Root, $"rip({ink}*.tif").Single());
            Assert.Equal(ours.Length, theirs.Length);
            Assert.Equal(0, ours.Zip(theirs).Count(rows => !rows.First.AsSpan().SequenceEqual(rows.Second)));
        }
    }

    [Theory]
    [InlineData(2400, 300)]
    [InlineData(2540, 317.5)]
    [InlineData(1200, 300)]
    [InlineData(720, 180)]
    [InlineData(300, 75)]
    public void Four_inks_fit_A4_and_the_rulings_go_as_far_as_the_device_allows(double dpi, double finest)
    {
        var ladder = LadderChart.Of(DeviceSpace.Cmyk, Frequency.FromPerInch(dpi));

        var page = Assert.Single(ChartPage.All(ladder.Chart, ladder.Layout));
        Assert.True(page.Width <= 210 - 20 && page.Height <= 297 - 20);
        Assert.Equal(20, ladder.Rulings[0].PerInch, 0.01);
        Assert.Equal(finest, ladder.Rulings[^1].PerInch, 0.01);
        Assert.Equal(finest < 140 ? ["ladder-is-short"] : [], ladder.Notices.Codes());
    }

    [Theory]
    [InlineData("ladder-needs-inks", "ladder.txt", "--inks", "RGB")]
    [InlineData("resolution-out-of-range", "ladder.txt", "--dpi", "150")]
    [InlineData("patch-size-out-of-range", "ladder.txt", "--patch-size", "6")]
    [InlineData("wrong-ending", "ladder.ti1", "--inks", "K")]
    public void An_impossible_ladder_is_refused_and_leaves_no_file(string code, string name, string option, string value)
    {
        Assert.Equal(code, DotGainCli.Error("chart", "--ladder", "--out", folder[name], option, value).Code);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    /// <summary>Whether each pixel takes ink, by row.</summary>
    private static bool[][] Bits(string path)
    {
        using var tiff = Tiff.Open(path, "r");
        var (width, height) = (tiff.GetField(TiffTag.IMAGEWIDTH)[0].ToInt(), tiff.GetField(TiffTag.IMAGELENGTH)[0].ToInt());
        var ink = (Photometric)tiff.GetField(TiffTag.PHOTOMETRIC)[0].ToInt() == Photometric.MINISWHITE ? 1 : 0;
        var bytes = new byte[tiff.ScanlineSize()];
        var rows = new bool[height][];
        for (var y = 0; y < height; y++)
        {
            Assert.True(tiff.ReadScanline(bytes, y));
            rows[y] = new bool[width];
            for (var x = 0; x < width; x++)
            {
                rows[y][x] = ((bytes[x >> 3] >> (7 - (x & 7))) & 1) == ink;
            }
        }

        return rows;
    }
}
