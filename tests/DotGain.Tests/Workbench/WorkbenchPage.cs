using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace DotGain.Tests.Workbench;

/// <summary>The workbench as a user meets it. On closing it checks that no script failed, and that nothing was fetched from elsewhere.</summary>
internal sealed partial class WorkbenchPage : IAsyncDisposable
{
    private readonly List<string> faults = [];

    public WorkbenchPage(IPage page, string address)
    {
        Page = page;
        Assertions.SetDefaultExpectTimeout(120_000);
        page.SetDefaultTimeout(120_000);
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) => faults.AddRange(message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []);
        page.Request += (_, request) => faults.AddRange(request.Url.StartsWith(address, StringComparison.Ordinal) || request.Url.Split(':')[0] is "data" or "blob" ? [] : [request.Url]);
    }

    public IPage Page { get; }

    public ScratchFolder Folder { get; } = new();

    public ILocator Conclusion => Page.FrameLocator("#report").Locator(".conclusion");

    public ILocator Command => Page.Locator("#command");

    public static string Example(string name) => Files.InRepository($"examples/{name}");

    public Task Ready() => Page.Locator("body[data-ready]").WaitForAsync();

    public Task Press(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).First.ClickAsync();

    /// <summary>Presses the button that starts or updates the job, and waits for its end.</summary>
    public async Task Run()
    {
        await Page.Locator("#run").ClickAsync();
        await Idle();
    }

    /// <summary>Each file's name and role, in the order shown.</summary>
    public Task<string[]> Roles() => Page.EvaluateAsync<string[]>(
        "[...document.querySelectorAll('#files li')].map(row => `${row.firstChild.textContent}: ${row.querySelector('select').selectedOptions[0].text}`)");

    public async Task Add(params string[] paths)
    {
        await Page.SetInputFilesAsync("#picker", paths);
        await Idle();
    }

    /// <summary>Gives a file to a field, through its last choice.</summary>
    public async Task AddTo(string label, string path)
    {
        var chooser = await Page.RunAndWaitForFileChooserAsync(() => Field(label).SelectOptionAsync("+"));
        await chooser.SetFilesAsync(path);
        await Assertions.Expect(Field(label).Locator("option:checked")).ToHaveTextAsync(Path.GetFileName(path));
        await Idle();
    }

    /// <summary>Drags files or folders onto an element, as the desktop does.</summary>
    public async Task Drop(ILocator target, params string[] paths)
    {
        var box = (await target.BoundingBoxAsync())!;
        var browser = await Page.Context.NewCDPSessionAsync(Page);
        foreach (var type in new[] { "dragEnter", "dragOver", "drop" })
        {
            var data = new Dictionary<string, object> { ["items"] = Array.Empty<object>(), ["files"] = paths, ["dragOperationsMask"] = 1 };
            await browser.SendAsync("Input.dispatchDragEvent", new() { ["type"] = type, ["x"] = box.X + 10, ["y"] = box.Y + 10, ["data"] = data });
        }
    }

    public async Task Paste(string rows, string into = "body")
    {
        await Page.Locator(into).EvaluateAsync(
            """
            (node, rows) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData('text/plain', rows);
              const isLeftToTheField = node.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
              if (isLeftToTheField && node.matches('input')) {
                node.focus();
                document.execCommand('insertText', false, rows);
              }
            }
            """,
            rows);
        await Idle();
    }

    /// <summary>The JSON of the tab on show.</summary>
    public async Task<JsonElement> Numbers() => JsonElement.Parse(await Page.EvaluateAsync<string>(
        "async () => (await fetch([...document.querySelectorAll('#downloads a')].find(link => link.textContent === 'JSON').href)).text()"));

    public Task OpenTab(string name) =>
        Page.GetByRole(AriaRole.Navigation, new() { Name = "Result" }).GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true }).Filter(new() { Visible = true });

    public Task Idle() => Assertions.Expect(Page.Locator("#working")).ToBeHiddenAsync();

    /// <summary>Chooses files from the examples, whose names match the patterns.</summary>
    public Task Choose(params string[] patterns) =>
        Add([.. patterns.SelectMany(pattern => Directory.GetFiles(Example(""), pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal))]);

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
        string Locate(string word) => word == "figures" ? Folder[word]
            : !Path.HasExtension(word) || char.IsAsciiDigit(word[0]) || word.Contains('=', StringComparison.Ordinal) ? word
            : Directory.GetFiles(Example(""), word, SearchOption.AllDirectories).FirstOrDefault() ?? Folder[word];
        string[] words = [.. ShellWord().Matches(await Page.Locator(selector).InnerTextAsync()).Select(word => word.Value.Trim('\''))];
        Assert.Equal("dotgain", words[0]);
        var run = DotGainCli.Run([.. words[1..].Select(Locate), "--json"]);
        Assert.True(run.Output.Length > 0, run.Error);
        return JsonElement.Parse(run.Output);
    }

    /// <summary>Checks the numbers of the tab on show against those of the command that it shows.</summary>
    public async Task<JsonElement> AssertSameAsCommand()
    {
        static IEnumerable<double> In(JsonElement node) => node.ValueKind switch
        {
            JsonValueKind.Number => [node.GetDouble()],
            JsonValueKind.Array => node.EnumerateArray().SelectMany(In),
            JsonValueKind.Object => node.EnumerateObject().SelectMany(member => In(member.Value)),
            _ => [],
        };

        var expected = await RunShownCommand();
        Assert.NotEmpty(In(expected));
        Assert.Equal(In(expected), In(await Numbers()), (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a));
        return expected;
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Folder.Dispose();
        Assert.Empty(faults);
    }

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex ShellWord();
}
