using System.CommandLine;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using DotGain.Cli.Frame;
using DotGain.Formats.Measurements;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Reports;
using DotGain.Tone;

namespace DotGain.Tests.Frame;

/// <summary>Text, JSON and report are three forms of one document.</summary>
public sealed partial class DocumentTests : IDisposable
{
    private const string Ramp = "Ink,Tint,Density\nINK,0,0.05\nINK,25,0.22\nINK,50,0.45\nINK,75,0.82\nINK,100,1.5\n";

    private static readonly string[] Lines =
    [
        "tone @synthetic-ramps.csv",
        "check @synthetic-run/sheet-1.txt --aim iso-a",
        "curve @synthetic-ramps.csv --aim iso-a",
        "history Press --store +presses.db",
        "history Press --store +presses.db --compare 1,2",
        "paper km --thickness 100um --over-black 0.76 --stack 0.88",
        "paper edge @synthetic-edge.png",
        "paper spot @synthetic-spot.png",
        "paper lines @synthetic-lines.csv",
        "paper formation @synthetic-sheet.png --white @synthetic-light-table.png",
        "paper list",
        "reproduce",
        "predict --paper-k 0.25 --paper-reflectance 0.9 --solid-reflectance 0.04 --ruling 150 --spread 40um",
        "screen @synthetic-grey-wedge.png --ruling 100 --dpi 600 --width 20 --out +plate.tif",
        "dots @synthetic-dots/synthetic-40.png",
        "tone @../benchmarks/Validation/ladders/coated-1.5-spread-4-edge-4.csv",
        "chart --ladder --inks K --dpi 300 --out +ladder.txt",
        "chart --ramps --inks K --steps 5",
        "scan @synthetic-scan.jpg --chart @synthetic-scan-chart.txt",
        "scan @synthetic-scan.jpg --grid 3x8 --corners 52,150,548,132,58,322,554,304",
        "model fit @synthetic-50-patches.ti3 --kind neugebauer",
        "model predict +model.json --device 0.4,0.3,0.3,0",
        "model check +model.json @synthetic-50-patches.ti3",
        "model invert +model.json --lab 50,90,0",
        "model icc +model.json --grid 9 --out +press.icc",
        "separate @synthetic-scan.jpg --press +model.json --out +inks.tif",
        "proof @synthetic-plate-Black.tif --paper-k 0.25 --paper-reflectance 0.9 --solid-reflectance 0.04",
    ];

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> CommandLines => [.. Lines];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_command_is_tried()
    {
        static IEnumerable<string> Names(Command command, string before) => command.Subcommands
            .SelectMany(inner => inner is DotGainCommand ? [before + inner.Name] : Names(inner, $"{inner.Name} "));
        Assert.Equal(["serve"], Names(App.Commands(), "").Where(name => !Lines.Any(line => $"{line} ".StartsWith($"{name} ", StringComparison.Ordinal))));
    }

    /// <summary>Not every one of these inputs draws a warning, so one more is put into each document.</summary>
    [Theory]
    [MemberData(nameof(CommandLines))]
    public void Text_JSON_and_report_have_the_same_notices_and_a_second_run_gives_the_same(string line)
    {
        if (line.Contains("+model.json", StringComparison.Ordinal))
        {
            DotGainCli.Json("model", "fit", Example("synthetic-50-patches.ti3"), "--kind", "neugebauer", "--out", folder["model.json"]);
        }

        foreach (var sheet in line.StartsWith("history", StringComparison.Ordinal) ? ["sheet-1.txt", "sheet-2.txt"] : Array.Empty<string>())
        {
            DotGainCli.Run("check", Example($"synthetic-run/{sheet}"), "--aim", "iso-a", "--record", "Press", "--store", folder["presses.db"]);
        }

        string[] words = [.. line.Split(' ').Select(word => word[0] == '@' ? Example(word[1..]) : word[0] == '+' ? folder[word[1..]] : word)];
        var (text, errors) = RunWithWarning([.. words, "--details", "--report", folder["first.html"]]);
        var json = JsonElement.Parse(RunWithWarning([.. words, "--json", "--report", folder["second.html"]]).Output);
        var page = File.ReadAllText(folder["first.html"]);

        string[] warnings = [.. json.Items("notices").Where(notice => notice.Text("level") == "warning").Select(notice => notice.Text("text")!)];
        Assert.NotEmpty(warnings);
        Assert.Equal(json.Items("warnings").Select(warning => $"warning: {warning}"), errors.Split(Environment.NewLine)[..^1]);
        Assert.Equal(warnings, Item().Matches(WarningList().Match(page).Value).Select(item => WebUtility.HtmlDecode(item.Groups[1].Value)));
        foreach (var remark in json.Items("notices").Select(notice => notice.Text("text")!).Except(warnings))
        {
            Assert.Contains(Spaces().Replace(remark, " ").TrimEnd('.'), Spaces().Replace(text, " "), StringComparison.Ordinal);
            Assert.Contains(WebUtility.HtmlEncode(remark), page, StringComparison.Ordinal);
        }

        Assert.Equal(page, File.ReadAllText(folder["second.html"]));
    }

    [Fact]
    public void How_a_file_was_laid_out_is_a_detail()
    {
        string[] check = ["check", Example("synthetic-run/sheet-1.txt"), "--aim", "iso-a"];
        Assert.DoesNotContain("on the scale 0–100", DotGainCli.Run(check).Output, StringComparison.Ordinal);
        Assert.Contains("on the scale 0–100", DotGainCli.Run([.. check, "--details"]).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_saved_check_gives_every_form_again()
    {
        var sheets = Directory.GetFiles(Example("synthetic-run")).Order().Select(path => MeasurementFile.Read(path));
        var check = PressCheck.Of([.. sheets], PressAim.Iso(IsoCurve.E), cancellation: TestContext.Current.CancellationToken).ToDocument(new(2026, 3, 2), "Spring <catalogue>")
            .With(Notice.Warning("sample", "Look again.").About("aim", "iso-a"));

        var read = ResultDocument.Load(check.Save());

        Assert.Equal(check.Notices, read.Notices);
        Assert.Equal(check.ToText(new() { HasDetails = true }), read.ToText(new() { HasDetails = true }));
        Assert.Equal(check.ToJson(), read.ToJson());
        Assert.Equal(check.ToHtml(), read.ToHtml());
    }

    [Theory]
    [InlineData("", "result-damaged")]
    [InlineData("[]", "result-damaged")]
    [InlineData("""{"format":"dotgain-paper","version":1}""", "result-damaged")]
    [InlineData("""{"format":"dotgain-result","version":1,"title":"Cut short"}""", "result-damaged")]
    [InlineData("""{"format":"dotgain-result","version":2}""", "result-newer")]
    public void What_is_no_saved_result_is_refused(string saved, string code) =>
        Assert.Equal(code, Assert.Throws<DotGainException>(() => ResultDocument.Load(saved)).Notice.Code);

    [Fact]
    public void Each_plot_stands_alone_with_its_legend_and_its_numbers()
    {
        const string Name = "=<b>&";
        var ramp = folder.Write("ramp.csv", Ramp.Replace("INK", Name, StringComparison.Ordinal));
        DotGainCli.Json("tone", ramp, "--figures", folder["plots"], "--report", folder["tone.html"]);

        var drawings = Directory.GetFiles(folder["plots"], "*.svg").Order().ToList();
        Assert.All(drawings, path => Assert.Equal("{http://www.w3.org/2000/svg}svg", XDocument.Load(path).Root!.Name.ToString()));
        Assert.Contains(XDocument.Load(drawings[0]).Descendants(), element => element.Name.LocalName == "text" && element.Value == Name);

        // Murray and Davies's area of these densities is 62.4%, and a spreadsheet must not take the ink's name for a formula.
        Assert.Contains(File.ReadLines(Path.ChangeExtension(drawings[0], "csv")), row => row.StartsWith($"'{Name},50,12.4", StringComparison.Ordinal));
        var page = File.ReadAllText(folder["tone.html"]);
        Assert.All(Directory.GetFiles(folder["plots"]), path =>
            Assert.Contains($"{Convert.ToBase64String(File.ReadAllBytes(path))}\">", page, StringComparison.Ordinal));
    }

    [Fact]
    public void Figures_need_a_folder_and_a_result_with_no_plot_says_so()
    {
        Assert.Equal("figures-not-a-folder", DotGainCli.Error("paper", "list", "--figures", folder.Write("taken", "")).Code);
        Assert.Equal(["no-plots"], DotGainCli.Json("chart", "--ramps", "--figures", folder["plots"]).Codes());
    }

    [Fact]
    public void A_page_can_leave_out_the_folders_of_its_files()
    {
        var read = MeasurementFile.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Ramp)), @"C:\Users\René\ramp.csv");
        var document = ToneAnalysis.Run(read).ToDocument().With(Notice.Warning("sample", $"{read.Source} is odd.")).WithoutFolders(@"C:\Users\René\");
        Assert.All([document.ToText(), document.ToJson(), document.ToHtml()], form =>
            Assert.Equal((true, false), (form.Contains("ramp.csv is odd", StringComparison.Ordinal), form.Contains("Users", StringComparison.Ordinal))));
    }

    [Fact]
    public void A_press_s_model_is_saved_with_no_cast_and_one_that_cannot_be_is_refused()
    {
        var press = PressFile.Read(Example("synthetic-50-patches.ti3"));
        PrinterModelFile.Write(folder["press.json"], press.Model(cancellation: TestContext.Current.CancellationToken));
        Assert.Equal(DeviceSpace.Cmyk.Channels, PrinterModelFile.Read(folder["press.json"]).Device.Channels);

        var moved = press.Fitted(cancellation: TestContext.Current.CancellationToken).OnPaper(new(90, 0, 4)).Model(cancellation: TestContext.Current.CancellationToken);
        Assert.Equal("model-not-fitted", Assert.Throws<DotGainException>(() => PrinterModelFile.Write(folder["moved.json"], moved)).Notice.Code);
    }

    private static string Example(string name) => Files.InRepository($"examples/{name}");

    private static (string Output, string Error) RunWithWarning(string[] words)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var exitCode = App.Run(words, new(output, error) { Presenting = document => document.With(Notice.Warning("sample", "A <sample>.")) });
        Assert.True(exitCode is 0 or 1, error.ToString());
        return (output.ToString(), error.ToString());
    }

    [GeneratedRegex("<ul class=\"warnings\".*?</ul>")]
    private static partial Regex WarningList();

    [GeneratedRegex("<li>(.*?)</li>")]
    private static partial Regex Item();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
