using System.Globalization;
using DotGain.Colorimetry;
using DotGain.Formats.Icc;
using DotGain.Formats.Images;
using NetVips;

namespace DotGain.Tests.Scanning;

public sealed class EmbeddedProfileTests : ScanTestBase
{
    [Theory]
    [InlineData("scan-lut.jpg", "r")]
    [InlineData("scan-lut.jpg", "a")]
    [InlineData("scan-matrix.jpg", "r")]
    [InlineData("scan-matrix.jpg", "a")]
    public void A_profile_gives_the_colours_that_ArgyllCMS_does(string scan, string intent)
    {
        File.WriteAllBytes(Folder["scanner.icc"], ProfileOf(scan));
        var profile = IccPictureProfile.Read(ProfileOf(scan), scan);
        var random = new Random(1);
        double[][] values =
            [.. Enumerable.Range(0, 60).Select(_ => new[] { random.NextDouble(), random.NextDouble(), random.NextDouble() })];

        var input = string.Concat(values.Select(rgb => Invariant($"{rgb[0]} {rgb[1]} {rgb[2]}\n")));
        var lines = OutsideProgram.Run("icclu", ["-v0", "-ff", $"-i{intent}", "-pl", Folder["scanner.icc"]], Folder[""], input).Output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(values.Length, lines.Length);
        Assert.All(values.Zip(lines), pair =>
        {
            var theirs = Array.ConvertAll(pair.Second.Split(' ')[..3], part => double.Parse(part, CultureInfo.InvariantCulture));
            var ours =
                intent == "r" ? profile.RelativeLab(pair.First) : profile.Absolute(pair.First).ToLab(default(ViewingCondition).White);
            Assert.InRange(ColourDifference.DeltaE76(ours, new(theirs[0], theirs[1], theirs[2])), 0, 0.05);
        });
    }

    [Fact]
    public void A_table_profile_gives_the_gain_that_the_scanners_own_readings_do()
    {
        var byProfile = DotGainCli.Json("scan", Sample("scan-lut.jpg"), "--chart", ExampleScan.Chart);
        var byTable =
            DotGainCli.Json("scan", Sample("scan-lut.jpg"), "--chart", ExampleScan.Chart, "--scanner", Sample("scanner-gamma15.ti3"));

        Assert.Equal("profile", byProfile.Text("response"));
        Assert.Equal(0.126, Gain(byProfile), 0.01);
        Assert.Equal(0.126, Gain(byTable), 0.01);
    }

    [Fact]
    public void A_paper_whiter_than_a_profiles_table_is_extrapolated_with_a_warning()
    {
        // This scanner's light is its values to the power 1.5, so 1.06 times the values is 1.09 times the light, and the same gain.
        var lighter =
            Tagged(((Image.NewFromFile(Sample("scan-lut.jpg")) * 1.06) + 0.5).Cast(Enums.BandFormat.Uchar), ProfileOf("scan-lut.jpg"));

        var scan = DotGainCli.Json("scan", lighter, "--chart", ExampleScan.Chart);

        Assert.Equal(0.126, Gain(scan), 0.01);
        Assert.Contains("scanner-extrapolated", scan.Codes());
        Assert.Contains("scanner-extrapolated", ImageReader.Read(lighter).Notices.Codes());
    }

    [Fact]
    public void A_matrix_profile_gives_the_paper_in_absolute_terms()
    {
        var paper = DotGainCli.Json("scan", Sample("scan-matrix.jpg"), "--chart", ExampleScan.Chart).Items("patches")
            .First(patch => Device(patch).Max() == 0);

        Assert.Equal(0.849, paper.Number("reflectance"), 0.003);
        Assert.All(Pair(paper, "lab").Zip([93.8, -0.2, 1.8]), pair => Assert.Equal(pair.Second, pair.First, 0.15));
    }

    [Theory]
    [InlineData("scan-lut.jpg")]
    [InlineData("scan-matrix.jpg")]
    public void A_micrograph_is_read_by_its_profile_in_absolute_terms(string scan)
    {
        File.WriteAllBytes(Folder["scanner.icc"], ProfileOf(scan));
        var theirs = OutsideProgram.Run("icclu", ["-v0", "-ff", "-ia", "-px", Folder["scanner.icc"]], Folder[""], "0.4 0.4 0.4\n").Output;

        var image = ImageReader.Read(Tagged((Image.Black(4, 4, 3) + 102).Cast(Enums.BandFormat.Uchar), ProfileOf(scan)));

        Assert.Equal(double.Parse(theirs.Split(' ')[1], CultureInfo.InvariantCulture), image.Channel()[0, 0], 0.002);
    }

    [Fact]
    public void A_profile_that_cannot_be_used_is_said_to_be()
    {
        var profile = ProfileOf("scan-lut.jpg");
        "none"u8.CopyTo(profile.AsSpan(profile.AsSpan().IndexOf("A2B0"u8)));

        var scan = DotGainCli.Json("scan", Tagged(Image.NewFromFile(Sample("scan-lut.jpg")), profile), "--chart", ExampleScan.Chart);

        Assert.Equal("guess", scan.Text("response"));
        Assert.Contains("profile-unreadable", scan.Codes());
    }

    [Fact]
    public void Readings_beyond_a_scanners_table_draw_a_warning() => Assert.Contains(
        "scanner-extrapolated",
        DotGainCli.Json("scan", ExampleScan.Image, "--chart", ExampleScan.Chart, "--scanner", Sample("scanner-light-greys.csv")).Codes());

    private static byte[] ProfileOf(string scan) => (byte[])Image.NewFromFile(Sample(scan)).Get("icc-profile-data");

    private string Tagged(Image image, byte[] profile)
    {
        image.Copy(interpretation: Enums.Interpretation.Srgb).Mutate(tagged => tagged.Set(GValue.BlobType, "icc-profile-data", profile))
            .Tiffsave(Folder["tagged.tif"]);
        return Folder["tagged.tif"];
    }
}
