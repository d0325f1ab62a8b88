using System.Globalization;
using static DotGain.Tests.Workbench.WorkbenchPage;
using static Microsoft.Playwright.Assertions;

namespace DotGain.Tests.Workbench;

/// <summary>The second thing that a user does: each file keeps its role, and each job its own settings.</summary>
public sealed class SecondJobTests(Browser browser) : IClassFixture<Browser>
{
    private static string Sheet(int number) => Example(Invariant($"synthetic-run/sheet-{number}.txt"));

    private static string Copy(WorkbenchPage bench, string from, string name)
    {
        File.Copy(from, bench.Folder[name]);
        return bench.Folder[name];
    }

    [Fact]
    public async Task A_reference_that_is_no_longer_the_aim_is_no_sheet()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-ramps.csv");
        await bench.AddTo("Aim", Example("FOGRA39L.ti3"));
        await bench.Field("Aim").SelectOptionAsync("iso-a");
        await bench.OpenTab("Correction curve");
        await Expect(bench.Command).ToContainTextAsync("curve synthetic-ramps.csv --aim iso-a");
        await bench.Field("Show").SelectOptionAsync("check");
        await Expect(bench.Command).ToContainTextAsync("check synthetic-ramps.csv --aim iso-a");
        Assert.Equal(["synthetic-ramps.csv: Sheet", "FOGRA39L.ti3: Aim"], await bench.Roles());
    }

    [Fact]
    public async Task The_next_sheets_are_checked_with_the_same_aim_and_limits()
    {
        await using var bench = await browser.OpenAsync();
        DotGainCli.Json("check", "--write-limits", bench.Folder["ours.csv"]);
        await bench.Add(Sheet(1), Sheet(2), bench.Folder["ours.csv"]);
        await bench.AddTo("Aim", Example("synthetic-50-patches.ti3"));
        await bench.Add(Sheet(3));
        await Expect(bench.Command).ToContainTextAsync("check sheet-1.txt sheet-2.txt sheet-3.txt --aim synthetic-50-patches.ti3 --limits ours.csv");
        await bench.Press("Use in place of the earlier ones");
        await Expect(bench.Command).ToContainTextAsync("check sheet-3.txt --aim synthetic-50-patches.ti3 --limits ours.csv");
        await bench.AssertSameAsCommand();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Curves_with_their_sheets_make_a_second_round(bool together)
    {
        await using var bench = await browser.OpenAsync();
        DotGainCli.Json("curve", Example("synthetic-ramps.csv"), "--aim", "iso-b", "--out", bench.Folder["first.ted"]);
        string[] sheets = [Copy(bench, Example("synthetic-ramps.csv"), "a.csv"), Copy(bench, Example("synthetic-ramps.csv"), "b.csv")];
        await bench.Add(together ? [.. sheets, bench.Folder["first.ted"]] : sheets);
        await (together ? Task.CompletedTask : bench.Add(bench.Folder["first.ted"]));
        await Expect(bench.Command).ToContainTextAsync("curve a.csv b.csv --aim iso-a --previous first.ted --out curve.ted");
    }

    [Fact]
    public async Task A_check_is_kept_without_the_files_that_it_did_not_use()
    {
        await using var bench = await browser.OpenAsync();
        DotGainCli.Json("curve", Example("synthetic-ramps.csv"), "--aim", "iso-b", "--out", bench.Folder["first.ted"]);
        await bench.Add(Example("synthetic-ramps.csv"), bench.Folder["first.ted"]);
        await bench.Field("Show").SelectOptionAsync("check");
        await bench.Press("Keep in a press’s history");
        await Expect(bench.Page.Locator("#press-files li > span")).ToHaveTextAsync(["synthetic-ramps.csv"]);
    }

    [Fact]
    public async Task Files_of_another_job_start_it_and_are_offered_the_press()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-scan.jpg", "synthetic-scanner.csv");
        await bench.Choose("synthetic-ramps.csv");
        Assert.Equal(["synthetic-ramps.csv: Sheet"], await bench.Roles());
        await bench.Choose("synthetic-ladder.csv");
        Assert.Equal(["synthetic-ladder.csv: Readings"], await bench.Roles());

        await bench.Press("New job");
        await bench.Choose("synthetic-50-patches.ti3");
        await bench.Choose("spot-colours.csv");
        await bench.Press("Find recipes on synthetic-50-patches.ti3");
        Assert.Equal(
            ["spot-colours.csv: Library of colours", "synthetic-50-patches.ti3: The press's chart, model or profile"], await bench.Roles());
    }

    [Fact]
    public async Task A_proof_keeps_its_press_beside_spot_ramps_and_after_another_press_is_removed()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-plate-Black.tif", "FOGRA39L.ti3");
        await bench.Choose("synthetic-ramps.csv");
        Assert.Equal("synthetic-ramps.csv: Spot ramps", (await bench.Roles())[^1]);
        await bench.Choose("synthetic-50-patches.ti3");
        await bench.Press("Remove synthetic-50-patches.ti3");
        await Expect(bench.Field("The press's chart, model or profile").Locator("option:checked")).ToHaveTextAsync("FOGRA39L.ti3");
    }

    [Fact]
    public async Task Zooming_on_a_part_of_a_page_stays_in_that_part()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-plate-Black.tif");
        await bench.Page.Locator("#fields summary").First.ClickAsync();
        await bench.Field("Only a part: left, top, width, height").FillAsync("10,12,4,3");
        await bench.Field("Resolution of the proof").FillAsync("100");
        await bench.Run();
        var request = await bench.Page.RunAndWaitForRequestAsync(
            () => bench.OpenTab("Zoom"), asked => asked.Url.Contains("region=", StringComparison.Ordinal));
        var region = System.Web.HttpUtility.ParseQueryString(new Uri(request.Url).Query)["region"]!.Split(',');
        Assert.Equal([10, 12, 4, 3], region.Select(length => Math.Round(double.Parse(length, CultureInfo.InvariantCulture))));
    }

    [Theory]
    [InlineData("sheet-1.txt", "sheet-2.txt", "Sheet")]
    [InlineData("synthetic-plate-Cyan.tif", "synthetic-plate-Black.tif", "To proof")]
    [InlineData("synthetic-40.png", "synthetic-60.png", "Micrograph")]
    [InlineData("synthetic-plate-Cyan.tif", "FOGRA39L.ti3", "The press's chart, model or profile")]
    [InlineData("sheet-1.txt", "FOGRA39L.ti3", "Aim")]
    public async Task One_more_file_joins_and_that_can_be_undone(string first, string second, string role)
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose(first);
        var before = await bench.Roles();
        await bench.Choose(second);
        Assert.Equal(before.Append($"{second}: {role}"), await bench.Roles());
        await bench.Press("Undo");
        Assert.Equal(before, await bench.Roles());
    }

    [Fact]
    public async Task Typing_marks_the_result_stale_and_nothing_stale_can_be_downloaded()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Add(Sheet(1), Sheet(2));
        await bench.Field("Name of the job").FillAsync("Spring");
        await Expect(bench.Page.Locator("#needs")).ToContainTextAsync("Out of date");
        await Expect(bench.Page.Locator("#downloads a")).ToHaveCountAsync(0);
        await bench.Run();
        var report = await bench.Download("Report");
        Assert.EndsWith("Spring-check.html", report, StringComparison.Ordinal);
        Assert.Contains("Spring", File.ReadAllText(report), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_explored_paper_and_a_guessed_k_leave_no_trace()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Press("Edge");
        await bench.Press("Explore this paper");
        await Expect(bench.Page.Locator("#explore-command")).ToContainTextAsync("--paper paper.json");
        await bench.Choose("synthetic-plate-Black.tif");
        await bench.Run();
        await Expect(bench.Command).ToContainTextAsync("--paper-k 0.25");
        await bench.Choose("synthetic-50-patches.ti3");
        await bench.Run();
        await Expect(bench.Command).ToContainTextAsync("proof synthetic-plate-Black.tif --press synthetic-50-patches.ti3 --out-dpi");
        await bench.Press("New job");
        await bench.Choose("synthetic-ramps.csv");
        await Expect(bench.Command).ToHaveTextAsync("dotgain tone synthetic-ramps.csv --report tone.html");
    }

    [Fact]
    public async Task A_folder_gives_its_files()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Drop(bench.Page.Locator("h1"), Example("synthetic-run"));
        await Expect(bench.Command).ToContainTextAsync("check sheet-1.txt sheet-2.txt sheet-3.txt");
    }

    [Fact]
    public async Task A_newspaper_is_no_white_frame()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Choose("synthetic-40.png");
        await bench.Add(Copy(bench, Example("synthetic-dots/synthetic-60.png"), "newspaper.png"), Example("synthetic-dots/synthetic-paper.png"));
        Assert.Equal(["synthetic-40.png: Micrograph", "newspaper.png: Micrograph", "synthetic-paper.png: White frame"], await bench.Roles());
    }

    [Theory]
    [InlineData("Spring; second run", "Spring; second run")]
    [InlineData("#4711", "#4711")]
    [InlineData("--json", "--json")]
    [InlineData("Spring\nsecond run", "Spring second run")]
    public async Task A_jobs_name_is_text(string pasted, string name)
    {
        await using var bench = await browser.OpenAsync();
        await bench.Add(Sheet(1), Sheet(2));
        await bench.Paste(pasted, "#setting--job");
        await bench.Run();
        await Expect(bench.Page.FrameLocator("#report").Locator("body")).ToContainTextAsync(name);
        Assert.Equal(2, (await bench.Roles()).Length);
    }

    [Fact]
    public async Task Sheets_keep_the_order_given_and_it_can_be_changed_by_keyboard()
    {
        await using var bench = await browser.OpenAsync();
        await bench.Add(Copy(bench, Sheet(1), "start.txt"), Copy(bench, Sheet(2), "middle.txt"), Copy(bench, Sheet(3), "end.txt"));
        await Expect(bench.Command).ToContainTextAsync("check start.txt middle.txt end.txt");

        // From the top of the page, with nothing but Tab and Enter.
        for (var presses = 0; await bench.Page.EvaluateAsync<string?>("document.activeElement.ariaLabel") != "Move end.txt earlier"; presses++)
        {
            Assert.InRange(presses, 0, 40);
            await bench.Page.Keyboard.PressAsync("Tab");
        }

        await bench.Page.Keyboard.PressAsync("Enter");
        await bench.Page.Keyboard.PressAsync("Enter");
        await Expect(bench.Command).ToContainTextAsync("check end.txt start.txt middle.txt");
        await bench.Page.Keyboard.PressAsync("Control+z");
        await Expect(bench.Command).ToContainTextAsync("check start.txt end.txt middle.txt");
    }

    [Fact]
    public async Task Yesterdays_check_is_there_and_sheets_dropped_on_the_press_are_checked_with_its_aim()
    {
        await using (var first = await browser.OpenAsync())
        {
            await first.Add(Sheet(1), Sheet(2));
            await first.Field("Aim").SelectOptionAsync("iso-b");
            await Expect(first.Command).ToContainTextAsync("iso-b");
            await first.Press("Keep in a press’s history");
            await first.Field("Press").FillAsync("Press <2>");
            await first.Press("Check and record");
            await Expect(first.Page.Locator("#press-runs button")).ToHaveCountAsync(1);
        }

        browser.Restart();
        await using var bench = await browser.OpenAsync();
        await bench.Press("Press <2>");
        await bench.Page.Locator("#press-runs button").ClickAsync();
        await Expect(bench.Page.Locator("#press-command")).ToContainTextAsync("--run 1");
        await Expect(bench.Page.FrameLocator("#press-report").Locator("body")).ToContainTextAsync("curve B");

        await bench.Drop(bench.Page.Locator("#press-list button"), Sheet(3));
        await Expect(bench.Page.Locator("#press-runs button")).ToHaveCountAsync(2);
        var runs = DotGainCli.Json("history", "Press <2>", "--store", browser.Store).Items("runs");
        Assert.All(runs, run => Assert.Contains("curve B", run.Text("aim"), StringComparison.Ordinal));
    }
}
