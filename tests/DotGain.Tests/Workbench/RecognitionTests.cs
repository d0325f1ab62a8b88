using System.IO.Enumeration;
using DotGain.Cli.Frame;
using DotGain.Cli.Workbench;

namespace DotGain.Tests.Workbench;

/// <summary>Each file is dropped alone. It must start the right job, or get a remark or an error that is true of it.</summary>
public sealed class RecognitionTests : IDisposable
{
    /// <summary>The first pattern that fits a file's path says what should happen: a flow, a remark's code, or a flow and its error's code.</summary>
    private static readonly (string Pattern, string Expected)[] Examples =
    [
        ("README.md", "ramp: *"),
        ("FOGRA39L.ti3", "chart"),
        ("*-patches.ti3", "chart"),
        ("*-five-inks.csv", "chart"),
        ("synthetic-box/*.tif", "plates"),
        ("synthetic-box/*.ps", "plates: *"),
        ("spot-colours.csv", "ramp: no-device-values"),
        ("*-cmyk-*.tif", "screen"),
        ("*-cyan-solid.csv", "ramp: no-tint"),
        ("*-thresholds.png", "other-picture"),
        ("*-wedge.png", "other-picture"),
        ("*-paper.png", "even-picture"),
        ("*-solid.png", "even-picture"),
        ("*-light-table.png", "even-picture"),
        ("*-sheet.png", "even-picture"),
        ("synthetic-dots/*", "dots"),
        ("*-edge.png", "edge"),
        ("*-spot.png", "spot"),
        ("*-lines.csv", "lines"),
        ("*-plate-*", "plates"),
        ("*-scan.jpg", "scan: *"),
        ("*-scan-chart.txt", "only-chart"),
        ("*-scanner.csv", "only-scanner"),
        ("*-poster.tif", "screen"),
        ("*-poster.ps", "plates*"),
        ("*-ramps.csv", "ramp"),
        ("*-microdensitometer.csv", "ramp"),
        ("*-ladder.csv", "ladder"),
        ("synthetic-run/*", "ramp"),
    ];

    private static readonly (string Pattern, string Expected)[] ThirdParty =
    [
        ("curves/*", "only-curves"),
        ("indigo/curves.csv", "only-curves"),
        ("indigo/*.csv", "chart"),
        ("images/edges/*.tif", "edge"),
        ("images/formats/cmyk-*", "screen"),
        ("images/formats/testfax4.tiff", "plates"),
        ("images/formats/*group4.tiff", "plates: plate-no-resolution"),
        ("images/formats/*-1b.tiff", "plates: plate-no-resolution"),
        ("images/formats/*nuclei*", "even-picture"),
        ("images/formats/*", "other-picture"),
        ("images/prints/flatbed-chart.jpg", "other-picture"),
        ("images/prints/*", "dots"),
        ("measurements/P2P51.txt", "only-chart"),
        ("measurements/colorburst0.txt", "ramp: no-column-names"),
        ("measurements/no-device.cxf", "ramp: no-device-values"),
        ("measurements/grey-*", "ramp"),
        ("measurements/spot-*", "ramp"),
        ("measurements/*", "chart"),
        ("tables/ciede2000-pairs.txt", "ramp: no-device-values"),

        // A scanner's table has the very columns of an RGB printer's chart.
        ("tables/scanner-*", "chart"),

        // Licences and notes: any refusal is true of them.
        ("*", "ramp: *"),
    ];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public Task Every_example_is_seen_for_what_it_is() => AssertAll(Files.InRepository("examples"), Examples);

    [Fact]
    public Task Every_third_party_file_is_seen_for_what_it_is() => AssertAll(Files.ThirdParty(""), ThirdParty);

    [Fact]
    public void Every_field_is_an_option_of_its_command() => Assert.Empty(
        from step in Flows.All.SelectMany(flow => flow.Steps)
        from option in step.Fields.SelectMany(OptionFields.FlagsOf)
        where !OptionFields.CommandOf(step).Options.Any(known => known.Name == option || known.Aliases.Contains(option))
        select $"{step.Command} {option}");

    /// <summary>A message can advise any option of its command, so each needs a field in some form.</summary>
    [Fact]
    public void Every_option_has_a_field_but_those_that_the_page_has_in_another_way()
    {
        var missing = Flows.All.SelectMany(flow => flow.Steps).GroupBy(step => step.Command).SelectMany(steps =>
            from option in OptionFields.CommandOf(steps.First()).Options
            where option is not OutputOption && option.Name is not ("--json" or "--details" or "--figures" or "--store")
            where !steps.SelectMany(step => step.Fields).SelectMany(OptionFields.FlagsOf).Any(flag => flag == option.Name || option.Aliases.Contains(flag))
            select $"{steps.Key} {option.Name}");

        // Curves are recorded from the Presses view, and a linear proof cannot be shown.
        Assert.Equal(["curve --date", "curve --last", "curve --record", "proof --linear"], missing.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void No_form_has_two_fields_of_one_name_and_none_names_a_flag() => Assert.All(Flows.All, flow =>
    {
        Assert.All(flow.Steps, step => Assert.Distinct(step.Fields.Select(field => field.Option)));
        Assert.All(flow.Fields, field => Assert.DoesNotContain("--", field.Label + field.Hint + OptionFields.InWords(field.Help, flow.Fields), StringComparison.Ordinal));
    });

    /// <summary>Steps that share a name share a value, so one of them would lose its field.</summary>
    [Fact]
    public void Steps_share_a_name_only_for_one_and_the_same_field() => Assert.Empty(
        from flow in Flows.All
        from namesakes in flow.Steps.SelectMany(step => step.Fields).GroupBy(field => field.Option)
        where namesakes.Any(field => !field.IsFixed) && namesakes.DistinctBy(field => field.Label).Count() > 1
        select $"{flow.Name} {namesakes.Key}");

    [Theory]
    [InlineData("", "--spot inks=inks.csv --out")]
    [InlineData("Orange; Green", "--spot Orange=inks.csv --spot Green=inks.csv --out")]
    public async Task A_spot_ramp_goes_under_the_names_given_or_else_its_own(string names, string expected)
    {
        await using var content = File.OpenRead(Files.InRepository("examples/synthetic-ramps.csv"));
        var upload = await workspace.AddAsync("inks.csv", content, TestContext.Current.CancellationToken);
        var form = new Form(new("plates", [], new() { ["--spot@ramps"] = upload.Id, ["--spot@names"] = names }), workspace);
        Assert.Contains($"300dpi {expected}", Form.Show(form.Words(form.Flow.Steps[0], workspace.Root, [])), StringComparison.Ordinal);
    }

    private async Task AssertAll(string folder, (string Pattern, string Expected)[] table)
    {
        List<string> wrong = [];
        foreach (var path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            var name = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
            var expected = table.FirstOrDefault(row => FileSystemName.MatchesSimpleExpression(row.Pattern, name)).Expected;
            var outcome = await Drop(path);
            wrong.AddRange(FileSystemName.MatchesSimpleExpression(expected, outcome) ? [] : [$"{name} gave '{outcome}'"]);
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    private async Task<string> Drop(string path)
    {
        await using var content = File.OpenRead(path);
        var upload = await workspace.AddAsync(path, content, TestContext.Current.CancellationToken);
        if (upload.Seen.Flow is not { } flow)
        {
            return upload.Seen.Remark?.Code ?? upload.Seen.Kind.ToString();
        }

        // Fitting every chart would take minutes, and the tests of models do that.
        if (flow == ColourFlows.Chart)
        {
            return flow.Name;
        }

        var first = flow.Steps[0];
        var options = first.Fields.Where(field => field.Initial.Length > 0).ToDictionary(field => field.Option, field => (string?)(field.Initial + field.Unit.Typed));
        if (flow == PlateFlows.Plates)
        {
            options.Remove("--ruling");
        }

        var job = workspace.Start(new(new(flow.Name, [upload.Id], options), workspace));
        await job.Finished;
        return job.Results[0].Error is { } error ? $"{flow.Name}: {error.Code}" : flow.Name;
    }
}
