namespace DotGain.Proofing.Viewing;

/// <summary>Blends a proof's screens as the eye does, in linear light as its rows go by, and leaves type and lines sharp.</summary>
/// <remarks>
/// Only the narrowest of the eye's Gaussians is used. The wider ones act on what a display can show, and the viewer brings those.
/// A display enlarges the page, so type that was blurred as well would be harder to read than in print. What the Gaussian takes away is therefore
/// split into a fine and a middle band, which are put back around line work. A screen has nearly all of its power in the fine band, and leaves
/// the blurred picture level. An edge or a line has power at every scale.
/// </remarks>
internal sealed class EyeFilter
{
    /// <summary>A finer picture than this is a close view, in which the dots are wanted.</summary>
    private const double FinestDpi = 400;

    /// <summary>In standard deviations. A shorter kernel would let through as much of a screen as the Gaussian itself does.</summary>
    private const double Reach = 3.2;

    /// <summary>The blur that parts the bands, as a share of the eye's. At 40 cm it leaves a seventh of a screen of 133 lpi.</summary>
    private const double PartingShare = 0.4;

    /// <summary>And in pixels, the least blur that takes out a pattern as fine as the pixels themselves.</summary>
    private const double LeastParting = 0.7;

    /// <summary>Power is averaged over a Gaussian of so many times the eye's blur, cut off early, so that FM's clumps are not taken for lines.</summary>
    private const double Neighbourhood = 1.5;
    private const double NeighbourhoodReach = 2;

    /// <summary>The power of a ripple too faint for eight bits to show.</summary>
    private const float Faint = 1e-6f;

    /// <summary>The fine band's power, the middle band's, and that of the blurred picture's slope.</summary>
    private const int Powers = 3;

    /// <summary>The slope's power over both bands'. It is under 0.04 in screens of 133 lpi and finer, 0.11 at a hairline, and 1 at an edge.</summary>
    private static readonly Threshold LineWork = new(0.06f, 0.11f);

    /// <summary>The middle band's power over the fine one's. Type on a tint passes this, and a moiré, which has slopes too, does not.</summary>
    private static readonly Threshold AmongDots = new(0.06f, 0.14f);

    /// <summary>The same ratio is 0.3 at a hairline on bare paper, where the fine band holds no dots.</summary>
    private static readonly Threshold FreeOfDots = new(0.18f, 0.3f);

    private readonly Action<ReadOnlySpan<float>> takeRow;
    private readonly RowBlur parting;
    private readonly RowBlur eye;
    private readonly RowBlur neighbourhood;
    private readonly (float[] Sharp, float[] Parted, float[] Blurred)[] recent;
    private readonly float[] powers;

    /// <summary>The blurred picture's last row, summed over its channels.</summary>
    private readonly float[] above;
    private readonly float variance;
    private readonly int channels;
    private int given;

    private EyeFilter(PlateProof proof, Action<ReadOnlySpan<float>> takeRow)
    {
        this.takeRow = takeRow;
        channels = proof.Inks.Channels;
        var size = (proof.Width, proof.Height, channels);
        var deviation = proof.Eye.Blur.Millimetres * proof.Resolution.PerMillimetre;
        variance = (float)(deviation * deviation);
        parting = new(size, Math.Min(Math.Max(PartingShare * deviation, LeastParting), deviation), Reach, KeepParted);
        eye = new(size, deviation, Reach, MeasurePowers);
        neighbourhood = new((proof.Width, proof.Height, Powers), Neighbourhood * deviation, NeighbourhoodReach, Blend);
        float[] Row() => new float[proof.Width * channels];
        recent = [.. Enumerable.Range(0, Math.Min(eye.Radius + neighbourhood.Radius + 1, proof.Height)).Select(_ => (Row(), Row(), Row()))];
        powers = new float[proof.Width * Powers];
        above = new float[proof.Width];
    }

    /// <summary>Whether a proof shows a whole page from afar, and not a close view.</summary>
    public static bool Suits(PlateProof proof) => proof.Options.Region is null && proof.Grid.Columns.Step > 1 && proof.Resolution.PerInch <= FinestDpi;

    /// <summary>Puts the filter before a taker of rows, if it suits the proof. The last rows are passed on with the last that is given.</summary>
    public static Action<ReadOnlySpan<float>> Before(Action<ReadOnlySpan<float>> takeRow, PlateProof proof) =>
        Suits(proof) ? new EyeFilter(proof, takeRow).Add : takeRow;

    private void Add(ReadOnlySpan<float> row)
    {
        row.CopyTo(recent[given++ % recent.Length].Sharp);
        parting.Add(row);
        eye.Add(row);
    }

    private void KeepParted(int y, float[] row) => row.CopyTo(recent[y % recent.Length].Parted, 0);

    private void MeasurePowers(int y, float[] row)
    {
        var (sharp, parted, blurred) = recent[y % recent.Length];
        row.CopyTo(blurred, 0);
        for (int x = 0, i = 0; x < above.Length; x++)
        {
            var (fine, middle, level) = (0f, 0f, 0f);
            for (var end = i + channels; i < end; i++)
            {
                fine += sharp[i] - parted[i];
                middle += parted[i] - row[i];
                level += row[i];
            }

            var across = x == 0 ? 0 : level - above[x - 1];
            var down = y == 0 ? 0 : level - above[x];
            above[x] = level;
            powers[Powers * x] = fine * fine;
            powers[(Powers * x) + 1] = middle * middle;
            powers[(Powers * x) + 2] = variance * ((across * across) + (down * down));
        }

        neighbourhood.Add(powers);
    }

    private void Blend(int y, float[] around)
    {
        var (sharp, parted, shown) = recent[y % recent.Length];
        for (var x = 0; x < above.Length; x++)
        {
            var (fine, middle, slope) = (around[Powers * x] + Faint, around[(Powers * x) + 1], around[(Powers * x) + 2]);
            if (slope <= LineWork.None * (fine + middle))
            {
                continue;
            }

            var lineWork = LineWork.Passed(slope / (fine + middle));
            var middleShare = lineWork * AmongDots.Passed(middle / fine);
            var fineShare = lineWork * FreeOfDots.Passed(middle / fine);
            for (var i = x * channels; i < (x + 1) * channels; i++)
            {
                shown[i] += (middleShare * (parted[i] - shown[i])) + (fineShare * (sharp[i] - parted[i]));
            }
        }

        takeRow(shown);
    }

    /// <summary>A threshold that is passed gradually, so that it leaves no seam in the picture.</summary>
    private readonly record struct Threshold(float None, float All)
    {
        public float Passed(float ratio) => Math.Clamp((ratio - None) / (All - None), 0, 1);
    }
}
