using DotGain.Cli.Workbench;
using Microsoft.Playwright;

namespace DotGain.Tests.Workbench;

/// <summary>One server and one Chromium for all the tests of the page.</summary>
public sealed class Browser : IAsyncDisposable
{
    private readonly ScratchFolder home = new();
    private WorkbenchServer? server;
    private IPlaywright? playwright;
    private IBrowser? chromium;

    internal string Store => home["presses.db"];

    /// <summary>Stops the program. The next page starts it again, as on another day.</summary>
    internal void Restart()
    {
        server?.Dispose();
        server = null;
    }

    /// <param name="link">The address of another program's workbench; by default that of one in this process.</param>
    internal async Task<WorkbenchPage> OpenAsync(string? link = null)
    {
        link ??= (server ??= new(0, Store)).Link;
        var program = OutsideProgram.Find("chromium");
        playwright ??= await Playwright.CreateAsync();
        chromium ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
        var page = new WorkbenchPage(await chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1024, Height = 768 } }), link.Split('#')[0]);
        await page.Page.GotoAsync(link);
        await page.Ready();
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await (chromium?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        server?.Dispose();
        home.Dispose();
    }
}
