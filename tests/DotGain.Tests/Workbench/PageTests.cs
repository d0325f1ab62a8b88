using System.Text.Json;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DotGain.Tests.Workbench;

public sealed class PageTests(Browser browser) : IClassFixture<Browser>
{
    private const string EdgeFile = "synthetic-edge.png";
    private const string TintFile = "synthetic-40.png";
    private const string PlateFiles = "synthetic-plate*";

    /// <summary>Opens a tab, and checks its numbers and its file against those of the command that it shows.</summary>
    private static async Task<JsonElement> AssertSameAsCommand(WorkbenchPage bench, string tab, string? file = null)
    {
        await bench.OpenTab(tab);
        await bench.Idle();
        await Expect(bench.Conclusion).Not.ToBeEmptyAsync();
        var expected = await bench.AssertSameAsCommand();
        if (file is not null)
        {
            // A profile's header holds the time at which it was made.
            var skipped = file.EndsWith(".icc", StringComparison.Ordinal) ? 128 : 0;
            Assert.Equal(File.ReadAllBytes(bench.Folder[file])[skipped..], File.ReadAllBytes(await bench.Download(file))[skipped..]);
        }

        return expected;
    }

    private static async Task AssertZoomsToTheDots(WorkbenchPage bench)
    {
        const string Picture = "document.getElementById('proof').toDataURL()";
        await bench.Press("Zoom");
        await Expect(bench.Page.Locator("#zoom-scale")).Not.ToBeEmptyAsync();
        await bench.Press("The dots");
        var enlarged = await bench.Page.EvaluateAsync<string>(Picture);
        await Expect(bench.Page.Locator("#zoom-state")).ToContainTextAsync("Shown at");
        Assert.NotEqual(enlarged, await bench.Page.EvaluateAsync<string>(Picture));
    }

    [Fact]
    public async Task A_ramp_gives_its_gain_and_a_curve_in_the_chosen_format()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("Ramp");
        var tone = await AssertSameAsCommand(bench, "Dot gain");
        await Expect(bench.Conclusion).ToHaveTextAsync(tone.Text("conclusion")!);
        Assert.Equal(File.ReadAllText(bench.Folder["tone.html"]), File.ReadAllText(await bench.Download("Report")));
        await bench.Field("Aim").SelectOptionAsync("iso-b");
        await bench.Field("Curve format").SelectOptionAsync("curve.acv");
        await AssertSameAsCommand(bench, "Correction curve", "curve.acv");
    }

    [Fact]
    public async Task A_chart_gives_a_model_and_a_profile()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("Chart");
        await AssertSameAsCommand(bench, "Printer model", "model.json");
        await bench.Field("Black limit").FillAsync("95");
        await bench.Field("Black generation").SelectOptionAsync("heavy");
        await bench.Run();
        await AssertSameAsCommand(bench, "ICC profile", "profile.icc");
        await Expect(bench.Page.Locator("#command")).ToContainTextAsync("--black heavy --black-limit 95%");
    }

    [Fact]
    public async Task Micrographs_give_their_dots_and_a_paper()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("Micrographs");
        await AssertSameAsCommand(bench, "Dots", "ramp.csv");
        Assert.Equal(File.ReadAllText(bench.Folder["paper.json"]), File.ReadAllText(await bench.Download("paper.json")));
    }

    [Fact]
    public async Task Plates_give_a_proof()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose(PlateFiles, "synthetic-50-patches.ti3");
        await bench.Run();
        await AssertSameAsCommand(bench, "Proof", "proof.png");
        await AssertZoomsToTheDots(bench);
        Assert.EndsWith("Black-zoom.png", await bench.Download("Save this view", AriaRole.Button), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_document_gives_a_proof()
    {
        OutsideProgram.Find("gs");
        await using var bench = await browser.OpenAsync();
        var job = bench.Folder.Write("job.ps", "%!PS\n<< /PageSize [36 36] >> setpagedevice 0.4 0.2 0 0.1 setcmykcolor 0 0 36 36 rectfill showpage\n");
        await bench.Add(job, Files.InRepository("examples/synthetic-50-patches.ti3"));
        await bench.Run();
        await AssertSameAsCommand(bench, "Proof", "proof.png");
        await AssertZoomsToTheDots(bench);
    }

    [Fact]
    public async Task Several_sheets_are_checked()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("sheet-*.txt");
        Assert.True((await AssertSameAsCommand(bench, "Check", "limits.csv")).GetProperty("within").GetBoolean());

        // A verdict against the press is a result, and no error.
        await bench.Field("Aim").SelectOptionAsync("iso-e");
        await bench.Idle();
        Assert.False(JsonElement.Parse(File.ReadAllText(await bench.Download("JSON"))).GetProperty("within").GetBoolean());
    }

    [Fact]
    public async Task A_second_round_takes_earlier_curves_and_a_reference_and_outlives_a_reload()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("Ramp");
        await bench.Press("Correction curve");
        await bench.Page.SetInputFilesAsync("#picker", await bench.Download("curve.csv"));
        await bench.Press("Correction curve");
        await Expect(bench.Page.Locator("#command")).ToContainTextAsync("--previous page-synthetic-ramps-curve.csv");

        await bench.AddTo("Aim", Files.InRepository("examples/FOGRA39L.ti3"));
        await bench.Run();
        await Expect(bench.Field("Match the reference by")).ToBeVisibleAsync();
        await AssertSameAsCommand(bench, "Correction curve", "curve.csv");
        await Expect(bench.Page.Locator("#command")).ToContainTextAsync("synthetic-ramps.csv --aim FOGRA39L.ti3 --previous page-synthetic-ramps-curve.csv");

        var (command, report) = (await bench.Page.Locator("#command").InnerTextAsync(), await bench.Page.Locator("#report").GetAttributeAsync("src"));
        await bench.Page.ReloadAsync();
        await Expect(bench.Page.Locator("#command")).ToHaveTextAsync(command);
        await Expect(bench.Page.Locator("#report")).ToHaveAttributeAsync("src", report!);
        await Expect(bench.Page.Locator("#files li")).ToHaveCountAsync(3);
    }

    [Fact]
    public async Task A_chart_to_print_needs_no_file()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("A chart to print");
        await bench.Field("Inks").FillAsync("grey");
        await bench.Run();
        await AssertSameAsCommand(bench, "Chart", "chart.tif");
        await Expect(bench.Page.Locator("#command")).ToContainTextAsync("--ramps --inks grey");
    }

    [Fact]
    public async Task A_scan_with_its_list_gives_readings_and_a_curve()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-scan*");
        await bench.Run();
        await AssertSameAsCommand(bench, "Scan", "ramp.csv");
        await AssertSameAsCommand(bench, "Correction curve", "curve.csv");
    }

    [Fact]
    public async Task A_ladder_gives_optics_that_predict_another_screen()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-ladder.csv");
        await AssertSameAsCommand(bench, "Ink and light");
        await bench.Press("Predict with these optics");
        await Expect(bench.Field("Its ink")).ToHaveValueAsync("Cyan");
        await bench.Field("Screen").SelectOptionAsync("fm");
        await AssertSameAsCommand(bench, "Prediction");
        await Expect(bench.Command).ToContainTextAsync("--optics optics.json --ink Cyan --screen fm");
    }

    [Fact]
    public async Task A_library_and_a_press_give_recipes()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-50-patches.ti3", "spot-colours.csv");
        await bench.Field("Most inks in a recipe").FillAsync("2");
        await bench.Run();
        await AssertSameAsCommand(bench, "Recipes", "recipes.csv");
        await Expect(bench.Command).ToContainTextAsync("model invert synthetic-50-patches.ti3 spot-colours.csv --max-inks 2");
    }

    [Fact]
    public async Task A_model_is_drawn_with_no_file_and_its_figures_come_as_one_archive()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("Draw the papers' models");
        await AssertSameAsCommand(bench, "Models");
        using var archive = System.IO.Compression.ZipFile.OpenRead(await bench.Download("figures.zip"));
        Assert.Equal(Directory.GetFiles(bench.Folder["figures"]).Select(Path.GetFileName).Order(), archive.Entries.Select(entry => entry.Name).Order());
    }

    [Fact]
    public async Task Formation_gives_its_transmittance_with_no_thickness()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-sheet.png", "synthetic-light-table.png");
        await AssertSameAsCommand(bench, "Paper");
        await Expect(bench.Command).ToContainTextAsync("formation synthetic-sheet.png --white synthetic-light-table.png --report");
    }

    [Fact]
    public async Task Two_bare_columns_are_tints_and_densities()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Paste("0\t0\n50\t0,5\n100\t1,5\n");
        await Expect(bench.Conclusion).ToContainTextAsync("20.6 points");
        await Expect(bench.Page.Locator("#file-remark")).ToContainTextAsync("taken as tints and densities");
    }

    [Fact]
    public async Task A_report_can_be_printed()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("Press run");
        await Expect(bench.Conclusion).Not.ToBeEmptyAsync();
        await bench.Page.EvaluateAsync("document.getElementById('report').contentWindow.print = () => { document.body.dataset.printed = 'yes'; }; undefined");
        await bench.Press("Print");
        await Expect(bench.Page.Locator("body")).ToHaveAttributeAsync("data-printed", "yes");
    }

    [Fact]
    public async Task Four_clicks_give_a_wedges_corners()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-grey-wedge.png");
        await bench.Field("Show").SelectOptionAsync("scan");
        await bench.Press("Corners");
        await Expect(bench.Page.Locator("#image")).Not.ToHaveAttributeAsync("width", "0");
        var image = DotGain.Formats.Images.ImageReader.Read(WorkbenchPage.Example("synthetic-grey-wedge.png"));
        var box = (await bench.Page.Locator("#image").BoundingBoxAsync())!;
        var zoom = Math.Min(box.Width / image.Width, box.Height / image.Height);
        int[] corners = [10, 10, image.Width - 10, 10, 10, image.Height - 10, image.Width - 10, image.Height - 10];
        foreach (var point in corners.Chunk(2))
        {
            await bench.Page.Mouse.ClickAsync(
                box.X + (box.Width / 2) + (zoom * (point[0] - (image.Width / 2f))), box.Y + (box.Height / 2) + (zoom * (point[1] - (image.Height / 2f))));
        }

        await Expect(bench.Field("Centres of its corner patches")).ToHaveValueAsync(string.Join(',', corners));
    }

    [Fact]
    public async Task A_lone_micrograph_is_measured_and_a_bare_number_is_in_the_unit_shown()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose(TintFile);
        await Expect(bench.Conclusion).Not.ToBeEmptyAsync();

        await bench.Field("Pixel size").FillAsync("0.01");
        await bench.Press("Update");
        await Expect(bench.Field("Pixel size")).ToHaveAttributeAsync("aria-invalid", "true");
        await bench.Field("Pixel size").FillAsync("10,5");
        await bench.Press("Update");
        await Expect(bench.Page.Locator("#command")).ToContainTextAsync("--pixel-size 10.5um");
    }

    [Fact]
    public async Task An_edge_gives_a_paper_that_can_be_explored()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("Edge");
        await AssertSameAsCommand(bench, "Paper", "paper.json");
        await bench.Press("Explore this paper");
        await Expect(bench.Page.Locator("#explore-command")).ToContainTextAsync("--paper paper.json");
        await AssertExploredAsCommand(bench);
    }

    [Fact]
    public async Task Pasted_rows_are_read_and_their_names_stay_text()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Paste("Ink\tTint\tDensity\n<img src=x>\t0\t0\n<img src=x>\t50\t0,5\n<img src=x>\t100\t1,5\n");
        await Expect(bench.Conclusion).ToContainTextAsync("20.6 points for <img src=x>");
        await bench.Press("New job");
        await bench.Page.SetInputFilesAsync("#picker", new FilePayload { Name = "<b>&'.csv", MimeType = "text/csv", Buffer = "nothing\n"u8.ToArray() });
        await Expect(bench.Page.GetByRole(AriaRole.Alert).Filter(new() { HasText = ".csv" })).ToContainTextAsync(OperatingSystem.IsWindows() ? "_b_&'.csv" : "<b>&'.csv");
        await Expect(bench.Page.Locator("#measure aside b")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task An_error_appears_beside_its_cause_and_what_was_entered_stays()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-plate-Black.tif");
        await bench.Field("Resolution of the proof").FillAsync("200");
        await bench.Field("Light spread in the paper, k").FillAsync("-3");
        await bench.Page.Keyboard.PressAsync("Enter");
        await Expect(bench.Field("Light spread in the paper, k")).ToHaveAccessibleDescriptionAsync(new System.Text.RegularExpressions.Regex("not '-3'"));
        await Expect(bench.Field("Light spread in the paper, k")).ToHaveValueAsync("-3");
        await Expect(bench.Field("Resolution of the proof")).ToHaveValueAsync("200");
    }

    [Fact]
    public async Task Long_work_shows_progress_and_can_be_cancelled()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("FOGRA39L.ti3");
        await Expect(bench.Page.Locator("#needs")).ToContainTextAsync("then start");
        await bench.Page.RunAndWaitForResponseAsync(() => bench.Press("Start"), "**/api/jobs");
        await Expect(bench.Page.Locator("#progress")).ToBeVisibleAsync();
        var reply = await bench.Page.RunAndWaitForResponseAsync(() => bench.Press("Cancel"), response => response.Request.Method == "DELETE");
        Assert.Equal("cancelled", (await reply.JsonAsync())!.Value.Text("state"));
        await Expect(bench.Page.Locator("#remark")).ToContainTextAsync("Cancelled");
    }

    [Fact]
    public async Task A_drag_sets_the_region_and_two_clicks_set_the_scale()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose(EdgeFile);
        await bench.Press("Region and scale");
        await Expect(bench.Page.Locator("#image")).Not.ToHaveAttributeAsync("width", "0");
        var image = DotGain.Formats.Images.ImageReader.Read(Directory.GetFiles(Files.InRepository("examples"), EdgeFile, SearchOption.AllDirectories)[0]);
        async Task MoveTo(int x, int y)
        {
            var box = (await bench.Page.Locator("#image").BoundingBoxAsync())!;
            var zoom = Math.Min(box.Width / image.Width, box.Height / image.Height);
            await bench.Page.Mouse.MoveAsync(box.X + (box.Width / 2) + (zoom * (x - (image.Width / 2f))), box.Y + (box.Height / 2) + (zoom * (y - (image.Height / 2f))));
        }

        await MoveTo(10, 20);
        await bench.Page.Mouse.DownAsync();
        await MoveTo(image.Width - 10, image.Height - 20);
        await bench.Page.Mouse.UpAsync();
        await Expect(bench.Field("Region: x, y, width, height")).ToHaveValueAsync(Invariant($"10,20,{image.Width - 20},{image.Height - 40}"));
        await bench.Idle();

        await bench.Press("Scale");
        foreach (var (x, y) in new[] { (20, 20), (100, 80) })
        {
            await MoveTo(x, y);
            await bench.Page.Mouse.DownAsync();
            await bench.Page.Mouse.UpAsync();
        }

        await bench.Field("The marked length is").FillAsync("2");
        await bench.Press("Set the scale");
        await Expect(bench.Field("Pixel size")).ToHaveValueAsync("20");
        await AssertSameAsCommand(bench, "Paper");
        await Expect(bench.Page.Locator("#command")).ToContainTextAsync("--pixel-size 20um --region 10,20,");
    }

    [Fact]
    public async Task Sliders_move_the_prediction_by_keyboard_and_a_setting_can_be_pinned()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("Explore");
        var before = await AssertExploredAsCommand(bench);
        await bench.Press("Pin to compare");
        await bench.Field("Light spread in the paper, k").PressAsync("End");
        await bench.Field("Physical spread of the ink").PressAsync("ArrowRight");
        await bench.Field("Screen").SelectOptionAsync("fm");
        await Expect(bench.Page.Locator("#explore-command")).ToContainTextAsync("--paper-k 2 --paper-reflectance 90% --solid-density 1.5 --screen fm --dot-size 20um --spread 0.5um");
        Assert.NotEqual(before, await AssertExploredAsCommand(bench));
        await Expect(bench.Page.Locator("#readout small").First).ToHaveTextAsync($"pinned: {before}");
        await Expect(bench.Page.Locator("#pinned-values dd")).ToHaveTextAsync(["By its k", "0.25 mm", "round", "150 lpi", "0 µm", "1.5 D", "90 %", "1", "30 %"]);
        Assert.True(await bench.Page.EvaluateAsync<bool>("document.getElementById('dots').toDataURL() !== document.getElementById('pinned-dots').toDataURL()"));
        Assert.Equal(File.ReadAllText(bench.Folder["predict.html"]), File.ReadAllText(await bench.Download("Download report", AriaRole.Button)));
    }

    private static async Task<string> AssertExploredAsCommand(WorkbenchPage bench)
    {
        await Expect(bench.Page.Locator("#explore-command")).Not.ToBeEmptyAsync();
        var midtone = (await bench.RunShownCommand("#explore-command")).Items("points").Single(point => Math.Abs(point.Number("area") - 0.5) < 1e-9);
        var tvi = Invariant($"{100 * midtone.Number("tvi"):0.0} points");
        await Expect(bench.Page.Locator("#readout dd").First).ToContainTextAsync(tvi);
        return tvi;
    }
}
