using static Microsoft.Playwright.Assertions;

namespace DotGain.Tests.Workbench;

public sealed class ExploreModelsTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task A_models_sliders_move_its_curve_over_the_users_points()
    {
        await using var bench = await browser.OpenAsync();
        var (command, readings) = (bench.Page.Locator("#model-command"), bench.Page.Locator("#model-readout dd"));
        await bench.Press("Explore");
        await bench.Press("The papers’ models");
        await Expect(command).ToContainTextAsync("--model expanded-w --set w=0.5 ");

        // These points lie on Yule–Nielsen's curve for n = 2, which is the expanded model's for w = 1.
        File.WriteAllText(bench.Folder["points.csv"], "Fi,R\n0,1\n0.25,0.64\n0.5,0.36\n0.75,0.16\n1,0.04\n");
        await bench.Page.SetInputFilesAsync("#model-picker", bench.Folder["points.csv"]);
        await Expect(bench.Page.Locator("#model-legend")).ToContainTextAsync("Your R");
        await Expect(readings.Nth(2)).Not.ToHaveTextAsync("0.0000");
        await bench.Field("w: how far light spreads").PressAsync("End");
        await Expect(readings).ToHaveTextAsync(["0.3600", "16.7 points", "0.0000"]);
        Assert.Equal(1.0 / 6, (await bench.RunShownCommand("#model-command")).Number("midtoneTvi"), 1e-6);

        await bench.Page.Locator("#model-model").SelectOptionAsync("yule-nielsen");
        await Expect(command).ToContainTextAsync("n=1.7");
        await bench.Press("Set to the best fit");
        await Expect(bench.Field("n: Yule–Nielsen's n")).ToHaveValueAsync("2");

        await bench.Page.ReloadAsync();
        await Expect(readings).ToHaveTextAsync(["0.3600", "16.7 points", "0.0000"]);
    }
}
