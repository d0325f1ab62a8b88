using System.Numerics;

namespace DotGain.Proofing.Tints;

/// <summary>A square of a plate that holds one flat tint.</summary>
/// <param name="Side">Pixels along it.</param>
/// <param name="Pixels">1 for ink and 0 for paper, row by row.</param>
/// <param name="Area">The fraction that is ink.</param>
internal sealed record TintSample(int Side, float[] Pixels, double Area)
{
    /// <summary>A page is searched in at most this many bands, which bounds the time that a press sheet takes.</summary>
    private const int MostBands = 64;
    private const int Enough = 3;
    private const int Parts = 4;

    /// <summary>The sixteenths of a flat tint differ by less than this in area; those of type and pictures, by more.</summary>
    private const double Unevenness = 0.1;

    /// <summary>Larger samples are for coarse screens, whose few periods leave the sixteenths twice as uneven.</summary>
    private const int UsualSide = 256;

    /// <summary>Nearer to paper or solid than this, dots are a pixel or two and show no shape.</summary>
    private const double LeastArea = 0.04;

    /// <summary>Dots of different shapes differ most within this of one half.</summary>
    private const double Midtones = 0.15;

    /// <summary>Up to three samples of a side of 64, 128, 256 … pixels, the nearest to a midtone first.</summary>
    public static List<TintSample> Find(Plate plate, int side, CancellationToken cancellation)
    {
        List<TintSample> best = [];
        var bands = plate.Height / side;
        var rows = new ulong[side * plate.Words];
        using var reader = plate.OpenReader();
        for (var band = 0; band < bands && !(best.Count == Enough && Math.Abs(best[^1].Area - 0.5) < Midtones); band += 1 + (bands / MostBands))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var y = 0; y < side; y++)
            {
                reader.Read((band * side) + y, rows.AsSpan(y * plate.Words, plate.Words));
            }

            for (var left = 0; left + side <= plate.Width; left += side)
            {
                if (FlatArea(rows, plate.Words, left, side) is { } area && (best.Count < Enough || Math.Abs(area - 0.5) < Math.Abs(best[^1].Area - 0.5)))
                {
                    best = [.. best.Append(Cut(rows, plate.Words, left, side, area)).OrderBy(sample => Math.Abs(sample.Area - 0.5)).Take(Enough)];
                }
            }
        }

        return best;
    }

    private static double? FlatArea(ulong[] rows, int words, int left, int side)
    {
        var part = side / Parts;
        var piece = Math.Min(part, 64);
        Span<int> counts = stackalloc int[Parts * Parts];
        for (var x = 0; x < side; x += piece)
        {
            var (column, mask) = (x / part, (ulong.MaxValue >> -piece) << (left + x));
            for (int row = 0, word = (left + x) >> 6; row < Parts; row++)
            {
                for (var y = 0; y < part; y++, word += words)
                {
                    counts[(row * Parts) + column] += BitOperations.PopCount(rows[word] & mask);
                }
            }
        }

        var (least, most, sum) = (int.MaxValue, 0, 0);
        foreach (var count in counts)
        {
            least = Math.Min(least, count);
            most = Math.Max(most, count);
            sum += count;
        }

        var area = (double)sum / (side * side);
        var minority = Math.Min(area, 1 - area);
        return minority >= LeastArea && most - least <= Math.Min(side > UsualSide ? 2 * Unevenness : Unevenness, minority) * part * part ? area : null;
    }

    private static TintSample Cut(ulong[] rows, int words, int left, int side, double area)
    {
        var pixels = new float[side * side];
        for (var y = 0; y < side; y++)
        {
            for (var x = 0; x < side; x++)
            {
                pixels[(y * side) + x] = (rows[(y * words) + ((left + x) >> 6)] >> (left + x)) & 1;
            }
        }

        return new(side, pixels, area);
    }
}
