using System.Text.Json;
using NetVips;

namespace DotGain.Tests.Scanning;

/// <summary>What the tests of scans share: a folder, a small chart, and the check of tone values.</summary>
public abstract class ScanTestBase : IDisposable
{
    private protected ScratchFolder Folder { get; } = new();

    private protected string List => Folder["chart.txt"];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>One of the synthetic scans, or a table that goes with one.</summary>
    private protected static string Sample(string name) => Files.InRepository($"tests/DotGain.Tests/Scanning/Samples/{name}");

    private protected static double Gain(JsonElement scan) => Assert.Single(scan.Items("inks")).Number("gain");

    private protected static double[] Device(JsonElement patch) => [.. patch.Items("device").Select(value => value.GetDouble())];

    private protected static double[] Pair(JsonElement parent, string key) => [.. parent.Items(key).Select(value => value.GetDouble())];

    /// <summary>Works each tone value out from the reflectances, as a script would, and compares it with the simulated press's.</summary>
    private protected static void AssertTones(JsonElement scan, double tolerance = 0.005, int loneInk = 3)
    {
        var patches = scan.Items("patches")
            .Select(patch => (Device: Device(patch), R: patch.Number("reflectance"), Tone: patch.Number("toneValue"))).ToArray();
        var paper = patches.First(patch => patch.Device.Max() == 0).R;
        Assert.All(patches.Where(patch => patch.Device.Max() > 0), patch =>
        {
            var channel = Array.IndexOf(patch.Device, patch.Device.Max());
            var tone = (paper - patch.R) / (paper - patches.Single(solid => solid.Device[channel] == 1).R);
            Assert.Equal(Flatbed.ToneValue(patch.Device.Length == 1 ? loneInk : channel, patch.Device[channel]), tone, tolerance);
            Assert.Equal(tone, patch.Tone, tolerance);
        });
    }

    /// <summary>Makes a small chart with <see cref="List"/>, and prints it.</summary>
    private protected Image Print(string inks = "K", int steps = 11, int loneInk = 3)
    {
        DotGainCli.Json(
            "chart", "--inks", inks, "--steps", $"{steps}", "--width", "80", "--patch-size",
            "7", "--bits", "16", "--out", List, "--image", Folder["chart.tif"]);
        return Flatbed.Print(Folder["chart.tif"], loneInk);
    }
}
