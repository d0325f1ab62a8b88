using System.Text;
using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Formats.Measurements;
using DotGain.Formats.Plates;
using DotGain.Formats.Plates.Ripping;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Proofing.Tints;
using DotGain.Screens;

namespace DotGain.Tests.Proofing;

/// <summary>What print-ready files hold, and the plates that they must give. The samples are synthetic, and their tints are typed in them.</summary>
public sealed class DocumentTests : IDisposable
{
    private const string Spot = "[/Separation/{0}/DeviceCMYK<</FunctionType 2/Domain[0 1]/C0[0 0 0 0]/C1[0 1 1 0]/N 1>>]";

    private static readonly RipOptions Quick = new()
    {
        Resolution = Frequency.FromPerInch(600),
        ScreenSet = new(new(ScreenKind.Round, Frequency.FromPerInch(60))),
    };

    private readonly ScratchFolder folder = new();

    public DocumentTests() => OutsideProgram.Find("gs");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("spot-beside-transparency.pdf", "Cyan 25, PANTONE 185 C 50", "")]
    [InlineData("opaque-beside-transparency.pdf", "Cyan 50, Magenta 50, Yellow 50, Black 50", "")]
    [InlineData("icc-black.pdf", "Black 100", "output-intent")]
    [InlineData("icc-group.pdf", "Cyan 25, Black 30", "output-intent")]
    [InlineData("output-intent.pdf", "Black 55", "output-intent")]
    [InlineData("transfer.pdf", "Black 50", "document-has-curves")]
    [InlineData("nonprinting-layer.pdf", "Yellow 40", "layers-hidden")]
    [InlineData("layer-expression.pdf", "Yellow 40", "layers-hidden")]
    public void A_page_gives_the_tints_that_it_asks_for(string file, string tints, string code)
    {
        using var page = Rip(Sample(file));
        AssertTints(tints, page);
        Assert.Equal(code, string.Join(' ', page.Notices.Select(notice => notice.Code).Except(["ripped"])));
    }

    [Theory]
    [InlineData("halftone.pdf")]
    [InlineData("own-install.ps")]
    public void A_documents_own_screen_is_not_used(string file)
    {
        using var page = Rip(Sample(file));
        var found = ScreenOn(Assert.Single(page.Plates));
        Assert.Equal(60, found.Ruling.PerInch, 1.0);
        Assert.Equal(45, found.Angle, 1.0);
    }

    [Fact]
    public void Processing_steps_and_named_inks_are_skipped_and_listed()
    {
        using var varnished = Rip(Sample("technical-ink.pdf"));
        AssertTints("Yellow 40", varnished);
        Assert.Equal(["Varnish"], varnished.Skipped);

        var refusal = Refusal(Sample("nine-plates.pdf"), Quick);
        Assert.Contains("Blue1, Crease, Cut, Dimensions, Red1", refusal.Text);
        Assert.Equal(new("skip", "Crease,Cut,Dimensions"), Assert.Single(refusal.Settings));

        using var page = Rip(Sample("nine-plates.pdf"), Quick with { Skip = ["cut, Crease", "Foil"] });
        Assert.Equal(7, page.Plates.Length);
        Assert.Equal(["Crease", "Cut"], page.Skipped);
        Assert.Equal(["nothing-to-skip", "technical-ink"], page.Notices.Where(notice => notice.Level == NoticeLevel.Warning).Select(notice => notice.Code));
    }

    [Fact]
    public void A_later_page_keeps_its_spot_beside_transparency()
    {
        var path = Pdf("/S cs 1 scn 0 0 18 36 re f /T gs 1 0 0 0 k 18 0 18 36 re f",
            $"/ExtGState<</T<</ca .5>>>>/ColorSpace<</S{Spot.Replace("{0}", "Gold")}>>", ["<</Type/Page/Parent 2 0 R>>"], "5 0 R 3 0 R");
        using var page = Rip(path, Quick with { Page = 2 });
        AssertTints("Cyan 25, Gold 50", page);
    }

    [Fact]
    public void Green_and_violet_do_not_print_dot_on_dot_with_black()
    {
        var json = DotGainCli.Json(
            ["proof", Sample("black-with-green.ps"), "--press", Files.ThirdParty("measurements/FOGRA55.txt"), "--region", "1,1,6,6"]);
        double[] lab = [.. json.Items("lab").Select(each => each.GetDouble())];
        Assert.InRange(ColourDifference.DeltaE00(new(58.9, -19.2, -3.1), new(lab[0], lab[1], lab[2])), 0, 1);
        Assert.DoesNotContain("dot-on-dot", json.Codes());
        Assert.Empty(json.Items("moire"));
    }

    [Theory]
    [InlineData(0, 0, 0.5)]
    [InlineData(0.4, 0.4, 0)]
    public void Flat_tints_stay_those_of_the_press_under_a_soft_edge(double cyan, double magenta, double black)
    {
        var page = Pdf(FormattableString.Invariant($"{cyan} {magenta} 0 {black} k 0 0 36 36 re f"), "", []);
        var chart = Files.InRepository("examples/FOGRA39L.ti3");
        var json = DotGainCli.Json(
            ["proof", page, "--press", chart, "--paper-k", "0.17", "--ink-index", "1.5", "--spread", "3um", "--soft-edge", "4um"]);
        double[] lab = [.. json.Items("lab").Select(each => each.GetDouble())];
        var readings = Formats.Measurements.MeasurementFile.Read(chart);
        var patch = readings.Patches.First(patch => patch.Device.SequenceEqual([cyan, magenta, 0, black]));
        var read = patch.Xyz!.Value.ToLab(default(ViewingCondition).White);
        Assert.InRange(ColourDifference.DeltaE00(read, new(lab[0], lab[1], lab[2])), 0, 0.6);
    }

    [Theory]
    [InlineData("Gold=15", true)]
    [InlineData("Gold=45", false)]
    public void Tints_that_print_dot_on_dot_are_not_called_those_of_the_press(string angle, bool isDotOnDot)
    {
        var page = Pdf(".5 0 0 0 k 0 0 36 36 re f /O gs /S cs .5 scn 0 0 36 36 re f",
            $"/ExtGState<</O<</op true>>>>/ColorSpace<</S{Spot.Replace("{0}", "Gold")}>>");
        var chart = Files.InRepository("examples/FOGRA39L.ti3");
        var run = DotGainCli.Run(["proof", page, "--press", chart, "--dpi", "600", "--ruling", "60", "--angle", angle]);
        var text = run.Output.ReplaceLineEndings(" ");
        Assert.Equal(isDotOnDot, text.Contains("but not where plates print dot on dot", StringComparison.Ordinal));
        Assert.Matches(@"Gold is an ink of [^U]*stand-in", text);
    }

    [Fact]
    public void The_trim_box_is_the_finished_page()
    {
        using var page = Rip(Sample("trim-box.pdf"), Quick with { Box = PageBox.Trim });
        AssertTints("Yellow 40", page);
        Assert.Equal((300, 150), (page.Plates[0].Width, page.Plates[0].Height));
    }

    [Fact]
    public void Repairs_are_told_and_limits_are_kept()
    {
        using var page = Rip(Sample("poster-damaged.pdf"));
        Assert.Contains("rip-complained", page.Notices.Codes());
        Assert.Equal("rip-too-slow", Refusal(Sample("never-ends.ps"), Quick with { TimeLimit = TimeSpan.FromSeconds(0.3) }).Code);
        Assert.Equal("page-too-large", Refusal(Sample("page-200-inch.pdf"), new()).Code);
    }

    [Fact]
    public void With_no_output_intent_RGB_is_separated_for_the_press()
    {
        var press = Press.Of(MeasurementFile.Read(Files.InRepository("examples/FOGRA39L.ti3")));
        var model = press.Model(null, TestContext.Current.CancellationToken);
        using var page = Rip(Pdf("/RelativeColorimetric ri /L cs 60 20 -20 sc 0 0 36 36 re f",
            "/ColorSpace<</L[/Lab<</WhitePoint[.9642 1 .8249]/Range[-128 127 -128 127]>>]>>"), Quick with { Press = press });
        double[] inks = [.. Ink.Process.Select(ink => page.Plates.Where(plate => plate.Ink == ink).Sum(Coverage))];

        // Relative to the paper. The compensation for black lightens it by about a unit.
        var printed = model.PredictXyz(inks).ToLab(model.PredictXyz([0, 0, 0, 0]));
        Assert.InRange(ColourDifference.DeltaE00(new(60, 20, -20), printed), 0, 2);
        Assert.Contains(page.Notices, notice => notice.Code == "separated-for-press");

        using var other = Rip(Sample("output-intent.pdf"), Quick with { Press = press });
        Assert.Contains("Synthetic", other.Notices.Single(notice => notice.Code == "output-intent-differs").Text);
    }

    [Fact]
    public void A_page_that_is_changed_keeps_its_names_and_its_other_curves()
    {
        // A soft mask's own TR halves the spot, which is named in UTF-8; a state that is named in Latin-1 has the curve that must go.
        const string Half = "<</FunctionType 2/Domain[0 1]/C0[.5]/C1[.5]/N 1>>";
        using var page = Rip(Pdf(
            "/#E9 gs 0 0 0 .2 k 0 0 18 36 re f /TR gs /#C3#BC cs 1 scn 18 0 18 36 re f",
            $"/ColorSpace<</#C3#BC{Spot.Replace("{0}", "Bl#C3#BCte")}>>/ExtGState<</#E9<</TR{Half}>>/TR<</SMask<</S/Alpha/G 5 0 R/TR{Half}>>>>>>",
            ["<</Subtype/Form/BBox[0 0 36 36]/Group<</S/Transparency>>/Length 14>>stream\n0 0 36 36 re f\nendstream"]));
        AssertTints("Black 10, Blüte 25", page);
    }

    [Fact]
    public void Curves_apply_before_screening_and_a_programs_own_do_not()
    {
        var path = folder.Write("page.ps", $$"""
            %!PS
            << /PageSize [36 36] >> setpagedevice {dup mul} settransfer
            .5 0 0 0 setcmykcolor 0 0 18 36 rectfill
            [/Separation (Gold) /DeviceCMYK {0 exch dup 0}] setcolorspace .5 setcolor 18 0 18 36 rectfill showpage
            """);
        var curves = new CurveSet(DeviceSpace.Cmyk, [new([new(0, 0), new(0.5, 0.3), new(1, 1)]), .. Enumerable.Repeat(ToneCurve.Identity, 3)]);
        using var page = Rip(path, Quick with { Curves = curves });
        AssertTints("Cyan 15, Gold 25", page);
        Assert.Equal(["document-has-curves", "ink-without-curve"], page.Notices.Where(each => each.Level == NoticeLevel.Warning).Select(each => each.Code));
    }

    [Fact]
    public void A_page_that_changes_with_the_resolution_is_doubted()
    {
        using var page = Rip(folder.Write("page.ps", "%!PS\n<< /PageSize [36 36] >> setpagedevice\n"
            + "0 0 0 72 0 dtransform pop 100 gt {.2} {.6} ifelse setcmykcolor 0 0 36 36 rectfill showpage"));
        Assert.Contains("rip-inconsistent", page.Notices.Codes());
    }

    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    public void A_page_of_small_type_is_not_doubted(int points)
    {
        using var page = Rip(folder.Write("page.ps", Invariant($"%!PS\n<< /PageSize [144 144] >> setpagedevice /Times-Roman {points} selectfont\n")
            + Invariant($"0 0 0 .8 setcmykcolor 0 {points} 144 {{ 0 exch moveto 4 {{ (Light spreads in paper, ) show }} repeat }} for showpage")));
        Assert.Empty(page.Notices.Codes());
    }

    [Fact]
    public void Spots_take_the_angle_of_an_ink_that_they_do_not_overlap()
    {
        using var page = Rip(Pdf("/O gs .4 0 .4 .4 k 0 0 36 36 re f /S cs .4 scn 0 0 36 36 re f",
            $"/ExtGState<</O<</op true>>>>/ColorSpace<</S{Spot.Replace("{0}", "Gold")}>>"));
        Assert.Equal(75, ScreenOn(page.Plates[^1]).Angle, 1.0);
    }

    [Theory]
    [InlineData("round", 150)]
    [InlineData("fm", 600)]
    public void Levels_are_screened_into_the_dots_that_areas_are(string kind, double lpi)
    {
        const int Width = 1003;
        var screen = new DeviceScreen(new(ScreenKind.Named(kind), Frequency.FromPerInch(lpi), 15), TestPlates.Dpi2400);
        var (levels, areas) = (new LevelHalftoner(screen, Width, 2, Math.Sqrt), screen.Start(Width, 2));
        var (random, row, got, wanted) = (new Random(1), new byte[Width + 16], new ulong[16], new ulong[16]);
        for (var y = 0; y < 600; y++)
        {
            random.NextBytes(row);
            levels.NextRow(row, got);
            Array.Clear(wanted);
            areas.NextRow([.. row.Select(level => (float)Math.Sqrt(level / 255.0))], System.Runtime.InteropServices.MemoryMarshal.AsBytes(wanted.AsSpan()));
            BitRow.ReverseBitsOfBytes(wanted);
            Assert.Equal(wanted, got);
        }
    }

    [Fact]
    public void An_old_Ghostscript_is_refused() => Assert.Equal("ghostscript-too-old", Assert.Throws<DotGainException>(() =>
        new GhostscriptLog("GPL Ghostscript 9.27 (2019-04-04)\n").CheckVersion("gs")).Notice.Code);

    private static string Sample(string name) => Files.InRepository($"tests/DotGain.Tests/Proofing/Samples/documents/{name}");

    private static RippedPage Rip(string path, RipOptions? options = null) => RippedPage.Read(path, options ?? Quick, TestContext.Current.CancellationToken);

    private static Notice Refusal(string path, RipOptions options) => Assert.Throws<DotGainException>(() => Rip(path, options)).Notice;

    private static double Coverage(Plate plate) => TestPlates.Pixels(plate).Cast<bool>().Average(isInked => isInked ? 1.0 : 0);

    private static Screen ScreenOn(Plate plate)
    {
        var pixels = TestPlates.Pixels(plate);
        var bare = Plate.FromPixels("", plate.Width, plate.Height, plate.HorizontalResolution, (x, y) => pixels[y, x]);
        return new ScreenSurvey([bare], null, CancellationToken.None).Screens[0];
    }

    /// <summary>Each plate is within a point of its percentage, and those that are not listed of 0.</summary>
    private static void AssertTints(string tints, RippedPage page)
    {
        var wanted = tints.Split(", ").ToDictionary(each => Ink.Named(each[..each.LastIndexOf(' ')]), each => int.Parse(each.Split(' ')[^1], null));
        Assert.Empty(wanted.Keys.Except(page.Plates.Select(plate => plate.Ink)));
        Assert.All(page.Plates, plate => Assert.Equal(wanted.GetValueOrDefault(plate.Ink!), 100 * Coverage(plate), 1.0));
    }

    private string Pdf(string content, string resources, string[]? more = null, string kids = "3 0 R")
    {
        string[] objects =
        [
            "<</Type/Catalog/Pages 2 0 R>>", Invariant($"<</Type/Pages/Kids[{kids}]/Count {kids.Count('R')}/MediaBox[0 0 36 36]>>"),
            $"<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<<{resources}>>>>", Invariant($"<</Length {content.Length}>>stream\n{content}\nendstream"),
            .. more ?? [],
        ];
        var (text, table) = (new StringBuilder("%PDF-1.6\n"), new StringBuilder(Invariant($"xref\n0 {objects.Length + 1}\n0000000000 65535 f \n")));
        foreach (var (index, body) in objects.Index())
        {
            table.Append(Invariant($"{text.Length:D10} 00000 n \n"));
            text.Append(Invariant($"{index + 1} 0 obj\n{body}\nendobj\n"));
        }

        return folder.Write("page.pdf", Invariant($"{text}{table}trailer<</Size {objects.Length + 1}/Root 1 0 R>>\nstartxref\n{text.Length}\n%%EOF\n"));
    }
}
