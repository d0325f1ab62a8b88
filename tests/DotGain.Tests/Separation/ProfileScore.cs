using DotGain.Colorimetry;

namespace DotGain.Tests.Separation;

/// <summary>What the eye sees of a profile, with sRGB sent through it by Little CMS. Inks are in percent, and colours relative to the paper.</summary>
internal sealed class ProfileScore
{
    private const int Steps = 128;

    private static readonly double[][] Corners = [[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1], [1, 0, 1]];

    private readonly double[][][] inks;
    private readonly Lab[][] colours;

    /// <param name="path">The profile.</param>
    /// <param name="intent">Perceptual, or relative colorimetric, which is taken with black point compensation.</param>
    public ProfileScore(string path, int intent)
    {
        var engine = new ColourEngine(path) { CompensatesBlack = intent == ColourEngine.Relative };
        var plain = new ColourEngine(path);
        var device = engine.FromSrgb(Ramps().SelectMany(ramp => ramp).Select(rgb => Array.ConvertAll(rgb, value => 255 * value)), intent);
        var isRgb = device[0].Length == 3;
        double[] Ink(double[] values) => isRgb ? Array.ConvertAll(values, signal => 100 - (signal / 2.55)) : values;
        inks = [.. device.Select(Ink).Chunk(Steps + 1)];
        colours = [.. plain.ToColour(device, ColourEngine.Relative).Chunk(Steps + 1)];

        var rest = new double[device[0].Length - 3];
        double[][] solids = [.. Corners.Select(
            rgb => isRgb ? Array.ConvertAll(rgb, value => 255 * value) : [.. rgb.Select(value => 100 - (100 * value)), .. rest])];
        ForeignInk = solids.Zip(engine.ToItself(solids, intent))
            .SelectMany(pair => Ink(pair.First).Zip(Ink(pair.Second)))
            .Max(ink => ink.First == 0 ? ink.Second : 0);
    }

    /// <summary>The most foreign ink when the printer's own six solids are sent back to inks.</summary>
    public double ForeignInk { get; }

    /// <summary>The 99th percentile of the second difference of ink, at steps of 1/32 of a ramp.</summary>
    public double Kink
    {
        get
        {
            var bends = inks.SelectMany(ramp => Enumerable.Range(0, Steps - 7).Select(
                i => ramp[i].Select((first, ink) => Math.Abs(first - (2 * ramp[i + 4][ink]) + ramp[i + 8][ink])).Max())).Order().ToArray();
            return bends[(int)(0.99 * bends.Length)];
        }
    }

    /// <summary>How many ramps have an ink that turns by over 1% more than four times.</summary>
    public int RipplingRamps => inks.Count(ramp => ramp[0].Select((_, ink) => Turns(ramp.Select(step => step[ink]).ToArray())).Max() > 4);

    /// <summary>The most that L* turns back on any ramp.</summary>
    public double Reversal => colours.Max(ramp => ramp.Select((colour, i) => colour.L - ramp[..(i + 1)].Min(earlier => earlier.L)).Max());

    /// <summary>The inks at each step of the grey ramp.</summary>
    public double[][] Greys => inks[0];

    public double DirtInYellow => inks[1 + 6][^1] is var yellow ? yellow[0] + yellow.Skip(3).Sum() : 0;

    public double BlackInTints => inks[1..37].SelectMany(ramp => ramp).Max(step => step[3]);

    public double CornerChroma => Enumerable.Range(0, 6).Average(corner => colours[1 + (6 * corner)][^1].Chroma);

    public Lab Blue => colours[1 + 24][^1];

    public Lab Black => colours[0][^1];

    /// <summary>L* from sRGB's grey 0 to its grey 16.</summary>
    public double Shadow => colours[0][^9].L - Black.L;

    /// <summary>Grey; white to 36 hues; those to black; and five tints of 12 hues to black.</summary>
    private static IEnumerable<double[][]> Ramps()
    {
        static double[] Mix(double[] from, double[] to, double share) => [.. from.Zip(to, (first, second) => double.Lerp(first, second, share))];
        double[] white = [1, 1, 1], black = [0, 0, 0];
        var hues = Enumerable.Range(0, 36).Select(hue => Mix(Corners[hue / 6], Corners[((hue / 6) + 1) % 6], hue % 6 / 6.0)).ToList();
        var tints = hues.Where((_, hue) => hue % 3 == 0).SelectMany(hue => Enumerable.Range(1, 5).Select(tint => Mix(hue, white, tint / 6.0)));
        (double[] From, double[] To)[] ends = [(white, black), .. hues.Select(hue => (white, hue)), .. hues.Concat(tints).Select(hue => (hue, black))];
        return ends.Select(ramp => Enumerable.Range(0, Steps + 1).Select(step => Mix(ramp.From, ramp.To, (double)step / Steps)).ToArray());
    }

    private static int Turns(double[] ink)
    {
        var (count, direction, extreme) = (0, 1, ink[0]);
        foreach (var value in ink)
        {
            if (direction * (value - extreme) < -1)
            {
                count++;
                direction = -direction;
            }

            extreme = direction * (value - extreme) > 0 ? value : extreme;
        }

        return count;
    }
}
