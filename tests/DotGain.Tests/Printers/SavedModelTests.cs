using System.Text.Json.Nodes;
using DotGain.Formats.Printers;
using DotGain.Printers;

namespace DotGain.Tests.Printers;

/// <summary>The samples are models of <see cref="SyntheticPress"/> that each version of the format saved. They are never made again.</summary>
public sealed class SavedModelTests : IDisposable
{
    private static readonly double[] Device = [0.3, 0.6, 0.45, 0.2];

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Names =>
        ["auto-spectra", "auto-colours", "neugebauer", "pollak", "pollak-corrected", "yule-nielsen", "probability", "ink-spreading", "ink-spreading-spectra"];

    public static string Sample(string name) => Files.InRepository($"tests/DotGain.Tests/Printers/Samples/version-1-{name}.json");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("auto-spectra", 61.22674, 37.77926, -48.01823, 0.1975808)]
    [InlineData("auto-colours", 52.02813, 17.72212, -9.45073, null)]
    [InlineData("neugebauer", 69.85941, 20.52074, -6.59723, null)]
    [InlineData("pollak", 69.94675, 28.15269, -34.16969, null)]
    [InlineData("pollak-corrected", 52.81310, 22.95476, -8.43298, null)]
    [InlineData("yule-nielsen", 61.28463, 37.75179, -47.99761, 0.1985043)]
    [InlineData("probability", 61.16850, 37.50006, -47.68103, null)]
    [InlineData("ink-spreading", 60.10878, 25.83966, -10.57301, null)]
    public void A_version_1_model_predicts_what_it_did_when_it_was_saved(string name, double l, double a, double b, double? reflectanceAt560)
    {
        var model = PrinterModelFile.Read(Sample(name));
        var device = Device[..model.Device.Count];
        var colour = model.PredictLab(device);

        Assert.Equal([l, a, b], [colour.L, colour.A, colour.B], (pinned, found) => Math.Abs(pinned - found) < 1e-4);
        Assert.Equal(reflectanceAt560 ?? -1, model.PredictSpectrum(device)?.Reflectances[8] ?? -1, 1e-6);
    }

    [Theory]
    [InlineData("auto-spectra", 0.1)]
    [InlineData("ink-spreading-spectra", 0.3)]
    public void A_version_1_model_still_predicts_its_press(string name, double error) =>
        Assert.InRange(SyntheticPress.ErrorOf(PrinterModelFile.Read(Sample(name))), 0, error);

    [Fact]
    public void A_version_2_model_keeps_its_surface_its_condition_and_its_measurements()
    {
        var path = Files.InRepository("tests/DotGain.Tests/Printers/Samples/version-2-clapper-yule.json");
        var model = PrinterModelFile.Read(path);
        PrinterModelFile.Write(folder["again.json"], model);

        Assert.Equal((DotGain.Measurements.MeasurementMode.M1, 8), (model.Mode, model.Measurements!.Patches.Length));
        Assert.Equal(61.86575, model.PredictLab([0.3, 0.6]).L, 1e-4);
        Assert.Equal(File.ReadAllLines(path), File.ReadAllLines(folder["again.json"]));
    }

    /// <summary>An optional member that was renamed in C# would load as absent, and be missing here.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void A_version_1_model_is_saved_again_under_the_same_names(string name)
    {
        PrinterModelFile.Write(folder["again.json"], PrinterModelFile.Read(Sample(name)));
        Assert.Equal(File.ReadAllLines(Sample(name)), File.ReadAllLines(folder["again.json"]));
    }

    [Fact]
    public void The_samples_hold_every_kind_illuminant_and_observer()
    {
        var models = Directory.GetFiles(Path.GetDirectoryName(Sample(""))!).Select(PrinterModelFile.Read).ToList();
        Assert.Equal(Enum.GetValues<PrinterModelKind>(), models.Select(model => model.Kind).Distinct().Order());
        Assert.Equal(Enum.GetValues<DotGain.Colorimetry.Illuminant>(), models.Select(model => model.Condition.Illuminant).Distinct().Order());
        Assert.Equal(Enum.GetValues<DotGain.Colorimetry.Observer>(), models.Select(model => model.Condition.Observer).Distinct().Order());
    }

    [Fact]
    public void A_model_survives_another_programs_way_of_writing_it()
    {
        var members = JsonNode.Parse(File.ReadAllText(Sample("pollak")))!.AsObject();
        var reversed = new JsonObject(members.Reverse().Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone())));
        var text = reversed.ToJsonString().Replace("\"pedestal\":[0,0,", "\"pedestal\":\r\n[-0.0,0e0,").Replace("Cyan", "\\u0043yan");
        File.WriteAllText(folder["other.json"], text, System.Text.Encoding.Unicode);

        Assert.Contains("-0.0,0e0", text);
        Assert.Equal("Cyan", PrinterModelFile.Read(folder["other.json"]).Device.Channels[0]);
    }

    [Fact]
    public void Damage_to_any_part_of_a_model_is_refused()
    {
        var text = File.ReadAllText(Sample("auto-spectra"));
        var count = Parts(JsonNode.Parse(text)!).Count();
        JsonNode?[] replacements = [null, 0.123, new JsonArray(), "x"];
        foreach (var (part, replacement) in Enumerable.Range(0, count).SelectMany(part => replacements.Select(replacement => (part, replacement))))
        {
            var document = JsonNode.Parse(text)!;
            var node = Parts(document).ElementAt(part);
            if (!JsonNode.DeepEquals(node, replacement))
            {
                node.ReplaceWith(replacement?.DeepClone());
                Assert.Throws<DotGainException>(() => PrinterModelFile.Read(folder.Write("damaged.json", document.ToJsonString())));
            }
        }

        Assert.Equal("damaged-file", DotGainCli.Error("model", "predict", folder.Write("cut.json", text[..^200]), "--device", "0,0").Code);
    }

    /// <summary>Every member, and the first item of every list.</summary>
    private static IEnumerable<JsonNode> Parts(JsonNode node) =>
        (node switch { JsonObject members => members.Select(member => member.Value!), JsonArray items => items.Take(1).Select(item => item!), _ => [] })
        .SelectMany(child => Parts(child).Prepend(child));
}
