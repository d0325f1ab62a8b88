using System.Diagnostics;
using DotGain.Cli.Workbench;
using static Microsoft.Playwright.Assertions;

namespace DotGain.Tests.Workbench;

public sealed class DownloadTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task The_native_downloads_workbench_gives_this_builds_numbers_for_every_example()
    {
        Assert.SkipWhen(NativeDownload.Path is null, "DOTGAIN_DOWNLOAD names no native download.");
        using var home = new ScratchFolder();
        using var server = Process.Start(new ProcessStartInfo(NativeDownload.Path, ["serve", "--store", home["presses.db"]])
        {
            RedirectStandardOutput = true,
            Environment = { ["TMPDIR"] = home.Root },
        })!;
        try
        {
            var line = await server.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken);
            await using var bench = await browser.OpenAsync(line!.Split(' ').Single(word => word.StartsWith("http", StringComparison.Ordinal)));
            foreach (var example in Example.All.OrderBy(example => example.Flow == "check"))
            {
                await bench.Press(example.Title);
                await bench.Idle();
                foreach (var step in Flows.All.Single(flow => flow.Name == example.Flow).Steps)
                {
                    await bench.OpenTab(step.Title);
                    await Expect(bench.Conclusion).Not.ToBeEmptyAsync();
                    NativeDownload.AssertSameNumbers(await bench.RunShownCommand(), await bench.Numbers(), step.Command);
                }
            }

            await bench.Press("Keep in a press’s history");
            await bench.Field("Press").FillAsync("Press 2");
            await bench.Press("Check and record");
            await Expect(bench.Page.Locator("#press-runs button")).ToHaveCountAsync(1);
            await bench.Press("Explore");
            await Expect(bench.Page.Locator("#readout dd").First).ToContainTextAsync("points");
        }
        finally
        {
            server.Kill();
        }
    }
}
