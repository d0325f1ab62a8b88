using Microsoft.Playwright;

namespace DotGain.Tests.Workbench;

/// <summary>Seeded runs of whatever a user might do, in any order.</summary>
public sealed class RandomUseTests(Browser browser) : IClassFixture<Browser>
{
    private const int Steps = 30;

    private const string RolesById =
        "[...document.querySelectorAll('#files li')].map(row => `${row.dataset.id} ${row.dataset.role}`)";

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_result_is_marked_stale_or_is_that_of_its_command_and_no_role_changes_by_itself(int seed)
    {
        await using var bench = await browser.OpenAsync();
        var (random, page) = (new Random(seed), bench.Page);
        var pool = Pool(bench.Folder);
        Stack<Dictionary<string, string>> seen = [];
        List<string> done = [];
        var compared = 0;
        for (var step = 0; step < Steps; step++)
        {
            var before = await Roles(page);
            var (action, recast) = await Act(bench, random, pool, before.Count);
            await bench.Idle();
            done.Add(action);
            var after = await Roles(page);
            var story = string.Join(", ", done);
            var kept = after.Where(file => file.Key == recast || before.GetValueOrDefault(file.Key, file.Value) == file.Value);
            Assert.True(action == "undo" ? IsKnown(after, [before, .. seen]) : kept.Count() == after.Count, story);
            Assert.True(action != "reload" || before.SequenceEqual(after), story);
            seen.Push(before);

            if (await page.Locator("#result:not(.stale) #downloads a").CountAsync() > 0)
            {
                await bench.AssertSameAsCommand();
                await AssertCommandIsTheForms(bench, story);
                compared++;
            }
        }

        Assert.InRange(compared, 5, Steps);
    }

    private static bool IsKnown(Dictionary<string, string> roles, IEnumerable<Dictionary<string, string>> earlier) =>
        earlier.Any(other => other.SequenceEqual(roles));

    /// <summary>Small files of every kind that a pressroom's job takes.</summary>
    private static string[] Pool(ScratchFolder folder)
    {
        string Ramp(string name, double gain) => folder.Write(name, "Tint,Black\n" + string.Concat(
            from tint in new[] { 0, 10, 25, 40, 50, 60, 75, 90, 100 }
            let area = (tint / 100.0) + (4 * gain * tint * (100 - tint) / 1e4)
            select Invariant($"{tint},{0.05 - Math.Log10(1 - (area * 0.97)):0.000}\n")));
        string[] ramps = [Ramp("start.csv", 0.14), Ramp("middle.csv", 0.16), Ramp("end.csv", 0.19), Ramp("other.csv", 0.1)];
        DotGainCli.Json("curve", ramps[0], "--aim", "linear", "--out", folder["first.ted"]);
        DotGainCli.Json("check", "--write-limits", folder["ours.csv"]);
        return [.. ramps, folder["first.ted"], folder["ours.csv"]];
    }

    private static async Task<Dictionary<string, string>> Roles(IPage page) =>
        (await page.EvaluateAsync<string[]>(RolesById)).Select(row => row.Split(' ')).ToDictionary(row => row[0], row => row[1]);

    /// <returns>What was done, and the file that the user gave another role by it.</returns>
    private static async Task<(string Action, string? Recast)> Act(WorkbenchPage bench, Random random, string[] pool, int files)
    {
        var page = bench.Page;
        async Task<string?> Choose(ILocator list, Func<string, bool> isWanted)
        {
            var values = await list.IsVisibleAsync() ? await list.EvaluateAsync<string[]>("list => [...list.options].map(option => option.value)") : [];
            return Array.FindAll(values, value => isWanted(value)) is [_, ..] some ? (await list.SelectOptionAsync(some[random.Next(some.Length)]))[0] : null;
        }

        var row = page.Locator("#files li").Nth(random.Next(Math.Max(files, 1)));
        switch (files == 0 ? 0 : random.Next(10))
        {
            case 0 or 1:
                string[] dropped = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => pool[random.Next(pool.Length)]).Distinct()];
                await bench.Add(dropped);
                return ($"drop {string.Join(" and ", dropped.Select(Path.GetFileName))}", null);
            case 2:
                await row.GetByRole(AriaRole.Button, new() { Name = "Remove" }).ClickAsync();
                return ("remove", null);
            case 3:
                var id = await row.GetAttributeAsync("data-id");
                return ($"role {await Choose(row.Locator("select"), _ => true)}", id);
            case 4:
                var aim = await Choose(page.Locator("#setting--aim"), value => value is not ("+" or "g7"));
                return ($"aim {aim}", aim);
            case 5:
                return ($"show {await Choose(page.Locator("#flow"), value => value is "ramp" or "check")}", null);
            case 6:
                await (await page.Locator("#setting--job").IsVisibleAsync() ? page.FillAsync("#setting--job", $"Job {random.Next(9)}") : Task.CompletedTask);
                return ("name", null);
            case 7:
                await page.ReloadAsync(new() { WaitUntil = WaitUntilState.NetworkIdle });
                return ("reload", null);
            case 8:
                await (await page.IsEnabledAsync("#undo") ? page.ClickAsync("#undo") : Task.CompletedTask);
                return ("undo", null);
            default:
                await (await page.IsVisibleAsync("#run") ? bench.Run() : Task.CompletedTask);
                await (await page.IsVisibleAsync("#steps button") ? page.Locator("#steps button").Last.ClickAsync() : Task.CompletedTask);
                return ("update", null);
        }
    }

    /// <summary>A fresh result is also that of the job as the page now shows it: its sheets in their order, its aim and its name.</summary>
    private static async Task AssertCommandIsTheForms(WorkbenchPage bench, string story)
    {
        var command = await bench.Command.InnerTextAsync();
        var sheets = await bench.Page.Locator("#files li[data-role=subject]:not(.idle) > span").AllInnerTextsAsync();
        Assert.True(command.Contains($" {string.Join(' ', sheets)} --", StringComparison.Ordinal), $"{story}: {command}");
        Assert.Equal(sheets.Count + 2, Array.FindIndex(command.Split(' '), word => word.StartsWith("--", StringComparison.Ordinal)));
        if (!command.StartsWith("dotgain tone", StringComparison.Ordinal))
        {
            var aim = await bench.Page.Locator("#setting--aim").EvaluateAsync<string>("list => list.value.length === 32 ? list.selectedOptions[0].text : list.value");
            Assert.Contains($"--aim {aim} ", command, StringComparison.Ordinal);
        }

        if (command.StartsWith("dotgain check", StringComparison.Ordinal))
        {
            var name = await bench.Page.InputValueAsync("#setting--job");
            Assert.Contains(name.Length > 0 ? $"--job '{name}'" : "--write-limits", command, StringComparison.Ordinal);
            Assert.Equal(name.Length > 0, command.Contains("--job", StringComparison.Ordinal));
        }
    }
}
