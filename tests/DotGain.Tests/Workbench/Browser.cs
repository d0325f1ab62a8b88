using System.Text.Json;
using DotGain.Cli.Workbench;
using Microsoft.Playwright;

namespace DotGain.Tests.Workbench;

/// <summary>One server and one Chromium for all the tests of the page.</summary>
public sealed class Browser : IAsyncDisposable
{
    private readonly WorkbenchServer server = new(0);
    private IPlaywright? playwright;
    private IBrowser? chromium;

    internal async Task<WorkbenchPage> OpenAsync()
    {
        var program = OutsideProgram.Find("chromium");
        playwright ??= await Playwright.CreateAsync();
        chromium ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
        var page = new WorkbenchPage(await chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1024, Height = 768 } }), server.Address);
        await page.Page.GotoAsync(server.Address);
        await page.Page.Locator("#cards button").First.WaitForAsync();
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await (chromium?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        server.Dispose();
    }
}

/// <summary>The workbench as a user meets it. On closing it checks that no script failed, and that nothing was fetched from elsewhere.</summary>
internal sealed class WorkbenchPage : IAsyncDisposable
{
    private readonly List<string> faults = [];

    public WorkbenchPage(IPage page, string address)
    {
        Page = page;
        Assertions.SetDefaultExpectTimeout(120_000);
        page.SetDefaultTimeout(120_000);
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) => faults.AddRange(message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []);
        page.Request += (_, request) => faults.AddRange(request.Url.StartsWith(address, StringComparison.Ordinal) || request.Url.StartsWith("data:", StringComparison.Ordinal) ? [] : [request.Url]);
    }

    public IPage Page { get; }

    public ScratchFolder Folder { get; } = new();

    public ILocator Conclusion => Page.FrameLocator("#report").Locator(".conclusion");

    public Task Press(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public Task OpenTab(string name) =>
        Page.GetByRole(AriaRole.Navigation, new() { Name = "Result" }).GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true }).Filter(new() { Visible = true });

    public Task Idle() => Assertions.Expect(Page.Locator("#working")).ToBeHiddenAsync();

    /// <summary>Chooses files from the examples, whose names match the patterns.</summary>
    public async Task Choose(params string[] patterns)
    {
        await Page.SetInputFilesAsync("#picker", patterns.SelectMany(pattern => Directory.GetFiles(Files.InRepository("examples"), pattern, SearchOption.AllDirectories)));
        await Idle();
    }

    /// <summary>Clicks a download, and gives the path of the saved file.</summary>
    public async Task<string> Download(string name, AriaRole role = AriaRole.Link)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Page.GetByRole(role, new() { Name = role == AriaRole.Link ? $"↓ {name}" : name, Exact = true }).ClickAsync());
        await download.SaveAsAsync(Folder[$"page-{download.SuggestedFilename}"]);
        return Folder[$"page-{download.SuggestedFilename}"];
    }

    /// <summary>Runs the line that the page shows, on the examples' own files and with its outputs in <see cref="Folder"/>.</summary>
    public async Task<JsonElement> RunShownCommand(string selector = "#command")
    {
        string Locate(string word) => !Path.HasExtension(word) || char.IsAsciiDigit(word[0]) ? word
            : Directory.GetFiles(Files.InRepository("examples"), word, SearchOption.AllDirectories).FirstOrDefault() ?? Folder[word];
        var words = (await Page.Locator(selector).InnerTextAsync()).Split(' ');
        Assert.Equal("dotgain", words[0]);
        return DotGainCli.Json([.. words[1..].Select(Locate)]);
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Folder.Dispose();
        Assert.Empty(faults);
    }
}
