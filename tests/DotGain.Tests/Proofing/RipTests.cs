using System.Text.Json;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Formats.Plates;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Proofing.Tints;
using DotGain.Screens;

namespace DotGain.Tests.Proofing;

/// <summary>Documents through Ghostscript, and its plates beside real presses.</summary>
public sealed class RipTests : IDisposable
{
    private static readonly string[] Solids = ["--paper-k", "0.3", "--solids", Files.InRepository("examples/FOGRA39L.ti3")];
    private static readonly string Job = Files.InRepository("tests/DotGain.Tests/Proofing/Samples/job.ps");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Without_Ghostscript_a_document_is_refused() =>
        Assert.Equal("no-ghostscript", Assert.Throws<DotGainException>(() => Rip(Job, new() { SearchPath = folder.Root })).Notice.Code);

    [Fact]
    public void Spots_take_their_alternate_colours_unless_given_and_their_plates_can_be_proofed_again()
    {
        OutsideProgram.Find("gs");
        var json = DotGainCli.Json(["proof", Job, .. Solids, "--dpi", "1200", "--spot", "pantone 300 c=40,-10,-60", "--plates-out", folder["kept.tif"]]);
        var plates = json.Items("plates").ToDictionary(plate => plate.Text("ink")!);

        // Full cyan and yellow, which on FOGRA39 is L*a*b* 50, −65, 27.
        Assert.InRange(ColourDifference.DeltaE00(new(50, -65, 27), Colour(plates["Grün 50%"], "solid")), 0, 0.1);
        Assert.InRange(ColourDifference.DeltaE00(new(40, -10, -60), Colour(plates["pantone 300 c"], "solid")), 0, 0.1);
        Assert.Equal(0.125, plates["Cyan"].Number("coverage"), 0.003);

        var spots = plates.Values.Where(plate => plate.GetProperty("isSpot").GetBoolean())
            .SelectMany(plate => new[] { "--spot", $"{plate.Text("ink")}={string.Join(',', plate.Items("solid"))}" });
        var again = DotGainCli.Json(["proof", .. plates.Values.Select(plate => plate.Text("savedAs")!), .. Solids, .. spots]);
        Assert.InRange(ColourDifference.DeltaE00(Colour(json, "lab"), Colour(again, "lab")), 0, 0.01);
    }

    [Fact]
    public void A_PDFs_spot_in_Lab_keeps_a_colour_that_process_inks_cannot_make()
    {
        OutsideProgram.Find("gs");
        const string Content = "/A cs 1 scn 0 0 9 9 re f";
        using var page = Rip(folder.Write("-odd %d name.pdf", $"""
            %PDF-1.4
            1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj
            2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj
            3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Contents 4 0 R/Resources<</ColorSpace<</A[/Separation/Orange#20021
            [/Lab<</WhitePoint[0.9642 1 0.8249]/Range[-128 127 -128 127]>>]<</FunctionType 2/Domain[0 1]/N 1/C0[100 0 0]/C1[61 66 85]>>]>>>>>>endobj
            4 0 obj<</Length {Content.Length}>>stream
            {Content}
            endstream endobj
            trailer<</Root 1 0 R>>
            %%EOF
            """));
        Assert.EndsWith("(Orange 021)", Assert.Single(page.Plates).Name);
        Assert.InRange(ColourDifference.DeltaE00(new(61, 66, 85), Assert.Single(page.Spots).Colour!.Value), 0, 0.1);
    }

    [Theory]
    [InlineData("elliptical", 120, 30)]
    [InlineData("fm", 600, 0)]
    public void The_users_screen_is_used_whatever_the_document_asks_for(string kind, double lpi, double angle)
    {
        OutsideProgram.Find("gs");
        var screen = new Screen(ScreenKind.Named(kind), Frequency.FromPerInch(lpi), angle);
        var path = Document("20 0 {pop} setscreen {0.5 mul} settransfer 0 0 0 0.45 setcmykcolor 0 0 18 18 rectfill showpage");
        using var page = Rip(path, new() { Screens = [screen, screen, screen, screen] });
        var pixels = TestPlates.Pixels(Assert.Single(page.Plates));
        var found = new ScreenSurvey([Plate.FromPixels("", 600, 600, TestPlates.Dpi2400, (x, y) => pixels[y, x])], null, CancellationToken.None).Screens[0];
        Assert.Equal(0.45, pixels.Cast<bool>().Count(isInked => isInked) / (double)pixels.Length, 0.005);
        Assert.Equal(kind, found.Kind.Name);
        Assert.Equal(lpi, found.Ruling.PerInch, 0.02 * lpi);
        Assert.Equal(angle, found.Angle, 1.0);
    }

    [Fact]
    public void Pages_are_chosen_and_a_faulty_document_is_named()
    {
        OutsideProgram.Find("gs");
        var path = Document("1 0 0 0 setcmykcolor 0 0 9 9 rectfill showpage 0 1 0 0 setcmykcolor 0 0 9 9 rectfill showpage");
        Assert.Equal(["several-pages"], DotGainCli.Json(["proof", path, .. Solids]).Codes());
        Assert.Equal("Magenta", Assert.Single(DotGainCli.Json(["proof", path, .. Solids, "--page", "2"]).Items("plates")).Text("ink"));
        Assert.Equal("no-such-page", DotGainCli.Error(["proof", path, .. Solids, "--page", "3"]).Code);
        Assert.Equal("rip-failed", DotGainCli.Error(["proof", Document("nonsense showpage"), .. Solids]).Code);
    }

    [Fact]
    public void A_document_cannot_write_files()
    {
        OutsideProgram.Find("gs");
        var target = folder["written.txt"].Replace('\\', '/');
        Assert.Equal("rip-failed", DotGainCli.Error(["proof", Document($"({target}) (w) file closefile showpage"), .. Solids]).Code);
        Assert.False(File.Exists(target));
    }

    [Theory]
    [InlineData("FOGRA51_Spectral.txt", false, 0.4)]
    [InlineData("FOGRA52.txt", true, 1.2)]
    [InlineData("cgats0.txt", false, 0.7)]
    [InlineData("cgats0.txt", true, 3.3)]
    public void Tints_that_the_chart_lacks_proof_as_the_real_press_printed_them(string file, bool rampsOnly, double mean)
    {
        const int Across = 5;
        const int Pixels = 75;
        const int Margin = 12;
        OutsideProgram.Find("gs");
        var set = MeasurementFile.Read(Files.ThirdParty($"measurements/{file}"));
        static bool IsMixedTint(Patch patch) => patch.Device.Count(ink => ink > 0) > 1 && patch.Device.Any(ink => ink is > 0 and < 1);
        var unseen = new Random(1).GetItems<Patch>([.. set.Patches.Where(IsMixedTint)], Across * Across);
        var chart = set with { Patches = set.Patches.RemoveAll(patch => rampsOnly ? IsMixedTint(patch) : unseen.Contains(patch)) };
        var fills = unseen.Select((patch, i) => string.Join(' ', patch.Device.Select(ink => Invariant($"{ink:0.####}")))
            + Invariant($" setcmykcolor {18 * (i % Across)} {18 * (Across - 1 - (i / Across))} 18 18 rectfill"));
        using var page = Rip(Document($"{string.Join('\n', fills)} showpage", 18 * Across));

        var proof = PlateProof.OnPress(page.Plates, Press.Of(chart), cancellation: TestContext.Current.CancellationToken);

        var (xyz, white) = (ProofAccuracyTests.Pixels(proof), proof.Inks.Condition.White);
        double Mean(int patch, int channel) => Enumerable.Range(Margin, Pixels - (2 * Margin)).SelectMany(
            _ => Enumerable.Range(Margin, Pixels - (2 * Margin)),
            (y, x) => xyz[(3 * ((((patch / Across * Pixels) + y) * proof.Width) + (patch % Across * Pixels) + x)) + channel]).Average();
        var errors = unseen.Select((patch, i) => ColourDifference.DeltaE00(
            set.ColourOf(patch, proof.Inks.Condition)!.Value.ToLab(white), new Xyz(Mean(i, 0), Mean(i, 1), Mean(i, 2)).ToLab(white)));
        Assert.InRange(errors.Average(), 0, mean);
        Assert.Equal(rampsOnly, proof.Notices.Codes().Contains("overprints-not-measured"));
    }

    private static RippedPage Rip(string path, RipOptions? options = null) => RippedPage.Read(path, options, TestContext.Current.CancellationToken);

    private static Lab Colour(JsonElement json, string key) =>
        json.Items(key) is [var l, var a, var b] ? new(l.GetDouble(), a.GetDouble(), b.GetDouble()) : default;

    private string Document(string body, int points = 18) =>
        folder.Write("page.ps", Invariant($"%!PS\n<< /PageSize [{points} {points}] >> setpagedevice\n{body}\n"));
}
