using DotGain.Measurements;
using DotGain.Pressroom;

namespace DotGain.Charts;

/// <summary>The patches from which a printer model learns the greys of CGATS TR015, and how each ink moves them.</summary>
internal static class GreyChart
{
    // In percent.
    private static readonly double[] ColourTints = [10, 25, 50, 75, 90, 100];
    private static readonly double[] BlackTints = [2, 5, 10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90, 95, 100];
    private static readonly double[] Greys = [5, 10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90, 100];
    private static readonly (double Grey, double Step)[] Neighbourhoods =
        [(12.5, 3), (25, 5), (37.5, 5), (50, 5), (62.5, 5), (75, 5), (87.5, 3)];

    // The fewest neighbours that give the slope along each of the three inks.
    private static readonly int[][] Tetrahedron = [[1, -1, -1], [-1, 1, -1], [-1, -1, 1], [1, 1, 1]];

    /// <exception cref="DotGainException">An ink is missing, or the limit leaves no solid of cyan, magenta and yellow.</exception>
    public static IEnumerable<double[]> Patches(DeviceSpace device, double? inkLimit)
    {
        if (!GreyBalance.AppliesTo(device))
        {
            throw DotGainException.Of("grey-needs-cmy", "A chart for grey balance needs cyan, magenta and yellow. Add them.").About("inks");
        }

        if (inkLimit < 3)
        {
            throw DotGainException.Of("grey-needs-solid",
                "The darkest grey is cyan, magenta and yellow at 100% each. Give a limit of 300% or more.")
                .About("ink-limit");
        }

        int[] colours = [.. Ink.Process.Take(3).Select(device.IndexOf)];
        var black = device.IndexOf(Ink.Black);
        double[] Of(IEnumerable<int> channels, params IEnumerable<double> percents)
        {
            var patch = new double[device.Count];
            foreach (var (channel, percent) in channels.Zip(percents))
            {
                patch[channel] = Math.Round(percent / 100, 3);
            }

            return patch;
        }

        static double[] Triplet(double cyan) => [cyan, .. Enumerable.Repeat(100 * NeutralAim.Partner(cyan / 100), 2)];

        var ramps = from ink in Enumerable.Range(0, device.Count) from tint in ink == black ? BlackTints : ColourTints select Of([ink], tint);
        var pairs = from tint in (double[])[50, 100] from absent in colours select Of(colours.Except([absent]), tint, tint);
        var neighbours =
            from around in Neighbourhoods
            from signs in Tetrahedron
            select Of(colours, Triplet(around.Grey).Zip(signs, (percent, sign) => percent + (sign * around.Step)));
        var darkest = Math.Min(100, 100 * ((inkLimit ?? 4) - 1) / 3);
        double[][] withBlack = black < 0 ? []
            : [Of([.. colours, black], 50, 40, 40, 50), Of([.. colours, black], [.. Enumerable.Repeat(Math.Floor(darkest), 3), 100])];

        // Paper and the darkest grey set both ends of the aim, so each is there twice.
        var paper = Of([]);
        return [paper, .. ramps, .. pairs, .. Greys.Select(grey => Of(colours, Triplet(grey))),
            .. neighbours, .. withBlack, Of(colours, Triplet(100)), paper];
    }
}
