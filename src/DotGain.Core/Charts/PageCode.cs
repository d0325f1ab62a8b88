using System.Text;
using DotGain.Measurements;

namespace DotGain.Charts;

/// <summary>
/// The row of bars that tells a scan which chart, page and layout it shows, and which way round. It is a hash and not a message,
/// so a scan is matched against it and a few spoilt bars do no harm. Printed sheets depend on it: it must never change.
/// </summary>
internal static class PageCode
{
    /// <summary>The first bars, which stand for the patches and the page's number.</summary>
    public const int ChartBits = 28;

    /// <summary>The rest, which stand for the layout.</summary>
    public const int LayoutBits = 12;

    public const int Bits = ChartBits + LayoutBits;

    /// <summary>How far a bar lies along the way from the bottom left mark to the bottom right one, whatever the layout.</summary>
    public static double Position(int bit) => double.Lerp(0.1, 0.9, (bit + 0.5) / Bits);

    /// <summary>Which bars are printed.</summary>
    public static bool[] Of(ChartPage page)
    {
        var chart = Hash(Invariant($"{Fingerprint(page.Chart)} {page.Index}"));
        var layout = Hash(Invariant($"{page.Side:0.00} {page.Width:0.00} {page.First} {page.Count}"));
        return [.. Enumerable.Range(0, Bits).Select(bit => (((bit < ChartBits ? chart : layout) >> bit) & 1) == 1)];
    }

    /// <summary>A .ti1 reorders the inks and renames all but the process inks, and calls a lone ink black. None of that counts.</summary>
    private static ulong Fingerprint(TestChart chart)
    {
        // Steps of 0.1%, offset so that no usual tint lies where a list's rounding could tip it.
        static int Level(double amount) => (int)((1000 * amount) + 0.3137);

        var sum = 0UL;
        foreach (var (channel, name) in chart.Device.Channels.Index())
        {
            var ink = Ink.Named(name);
            var label = chart.Device.IsRgb || (ink.IsProcess && chart.Device.Count > 1) ? ink.Letters : "";
            sum += Hash(label + string.Join(' ', chart.Patches.Select(patch => Level(patch.Device[channel]))));
        }

        return sum;
    }

    /// <summary>FNV-1a, then the last step of SplitMix64, so that every bit depends on all the text.</summary>
    private static ulong Hash(string text)
    {
        var hash = Encoding.UTF8.GetBytes(text).Aggregate(0xCBF29CE484222325, (sum, letter) => (sum ^ letter) * 0x100000001B3);
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
        return hash ^ (hash >> 31);
    }
}
