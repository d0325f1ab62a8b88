using System.Text.Json;
using DotGain.Formats.Curves;

namespace DotGain.Tests.Readers;

/// <summary>Whole synthetic files of the kinds that pressrooms and vendors make, through the command. Their gains were set when they were made.</summary>
public class PressroomFileTests
{
    [Theory]
    [InlineData("sound.csv", "Ink 21.2")]
    [InlineData("density-and-dot-area.csv", "Ink 20.8")]
    [InlineData("solid-density-beside-tone-values.csv", "Black 21.2")]
    [InlineData("density-row-over-tone-values.csv", "Cyan 20.0, Magenta 19.8, Yellow 20.0, Black 21.2")]
    [InlineData("blank-corner.csv", "Cyan 20.0, Magenta 20.0, Yellow 20.0, Black 21.0")]
    [InlineData("gain-per-ink.csv --readings gain", "Cyan 20.0, Magenta 19.8, Yellow 20.0, Black 21.2")]
    [InlineData("average-and-ideal-columns.csv", "Cyan 20.0, Magenta 19.8, Yellow 20.0, Black 21.2")]
    [InlineData("nix-export.csv", "Cyan 20.7")]
    [InlineData("wedge-step-numbers.csv --even-steps", "Ink 21.2")]
    [InlineData("wedge-no-tints.txt --even-steps", "Ink 21.2")]
    [InlineData("measurements-in-cxf-tag.icc", "Black 21.2")]
    [InlineData("unmeasured-chart-readings.csv --device-values unmeasured-chart.rwxf", "Black 21.2")]
    [InlineData("one-untidy-sheet.xlsx --table Good", "Ink 21.2")]
    [InlineData("renamed-readings.txt --device-values renamed-chart.txt", "Black 21.2")]
    public void A_file_gives_the_gains_that_it_was_made_with(string arguments, string gains) => Assert.Equal(gains, Gains(Tone(arguments)));

    [Theory]
    [InlineData("spot-names.csv", "PANTONE 300 C,PANTONE 219 C", "PANTONE 300 C 20.7")]
    [InlineData("cmyk-plus-one.txt", "Cyan,Magenta,Yellow,Black,Pink", "Magenta 17.8")]
    [InlineData("four-ramps-no-ink-column.csv", "Cyan,Magenta,Yellow,Black", "Black 21.2")]
    [InlineData("units-dash.csv", "Cyan,Warm Red", "Cyan")]
    public void Inks_get_their_names(string file, string inks, string gain)
    {
        var result = Tone(file);
        Assert.Equal(inks.Split(','), result.Items("inks").Select(ink => ink.Text("name")));
        Assert.Contains(gain, Gains(result));
    }

    [Theory]
    [InlineData("unread-solid.ti3", "no-solid", null)]
    [InlineData("gain-per-ink.csv", "readings-in-doubt", "readings gain")]
    [InlineData("scanner-greys.csv", "readings-in-doubt", "readings srgb")]
    [InlineData("wedge-step-numbers.csv", "steps-not-tints", "even-steps")]
    [InlineData("wedge-no-tints.txt", "no-device-values", "even-steps")]
    [InlineData("one-untidy-sheet.xlsx", "row-width", "table")]
    [InlineData("display.ti3", "not-a-print", null)]
    [InlineData("illUL30.cxf", "illuminant-in-doubt", "lab-for")]
    [InlineData("illCustom.cxf", "illuminant-in-doubt", "lab-for")]
    public void A_refusal_names_its_cause_and_its_remedy(string file, string code, string? remedy)
    {
        var error = DotGainCli.Error("tone", Sample.PathOf(file));
        Assert.Equal(code, error.Code);
        Assert.True(remedy is null || error.Settings.Any(setting => $"{setting.Name} {setting.Value}".Trim() == remedy));
    }

    [Theory]
    [InlineData("ctv-column.csv --aim sctv", 0.452)]
    [InlineData("sctv-column.csv --aim sctv", 0.452)]
    [InlineData("scanner-greys.csv --aim linear --readings srgb", 0.36)]
    public void A_curve_goes_the_right_way(string arguments, double output)
    {
        using var folder = new ScratchFolder();
        DotGainCli.Json(["curve", .. Arguments(arguments), "--out", folder["curve.csv"]]);
        Assert.Equal(output, CurveFile.Read(folder["curve.csv"]).Curves[0].At(0.5), 0.003);
    }

    [Fact]
    public void An_iso_aim_is_refused_for_sctv() => Assert.Contains("SCTV", DotGainCli.Error("curve", Sample.PathOf("ctv-column.csv"), "--aim", "iso-a").Text);

    [Fact]
    public void Pixel_values_taken_as_reflectances_draw_a_warning() =>
        Assert.Contains("pixel-values-as-reflectance", Tone("scanner-greys.csv --readings reflectance --reading-scale 255").Codes());

    [Fact]
    public void The_sheet_at_fault_is_named() => Assert.Contains("\"Working\"", DotGainCli.Error("tone", Sample.PathOf("one-untidy-sheet.xlsx")).Text);

    private static string[] Arguments(string line) => [.. line.Split(' ').Select(word => word.Contains('.') ? Sample.PathOf(word) : word)];

    private static JsonElement Tone(string arguments) => DotGainCli.Json(["tone", .. Arguments(arguments)]);

    private static string Gains(JsonElement result) => string.Join(", ", result.Items("inks").Select(ink =>
        Invariant($"{ink.Text("name")} {100 * (ink.Items("steps").Single(step => step.Number("nominal") == 0.5).Number("toneValue") - 0.5):0.0}")));
}
