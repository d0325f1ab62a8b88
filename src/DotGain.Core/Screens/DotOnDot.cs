using System.Numerics;

namespace DotGain.Screens;

/// <summary>
/// Watches the rows of a set of plates go by, and finds inks whose dots do not overlap by chance, as every model of a press takes them to.
/// It counts the bits themselves, in squares where both plates hold an even tint, so it needs to know nothing of their screens.
/// </summary>
internal sealed class DotOnDot
{
    /// <summary>A square has this many parts each way. Overlap is judged part by part, so that a picture's own shading does not count.</summary>
    private const int Parts = 4;

    /// <summary>A part's side in millimetres: four periods of 150 lpi, and less than the gap between lines of type.</summary>
    private const double PartSize = 0.68;

    /// <summary>The parts of a tint differ by less than this in area; those of type and line work, by more.</summary>
    private const double Unevenness = 0.2;

    /// <summary>Plates are far from independent once they are halfway to overlapping as much, or as little, as they could.</summary>
    private const double Halfway = 0.5;

    /// <summary>A change of overprint in less than this fraction of a tint moves its colour by under about 1 ΔE00.</summary>
    private const double LeastExcess = 0.03;

    private readonly IReadOnlyList<string> inks;
    private readonly int part;
    private readonly int words;
    private readonly int squaresAcross;
    private readonly int ringRows;
    private readonly ulong[][] rings;
    private readonly Pair[,] pairs;
    private int measuredRows;

    /// <param name="inks">The plates' inks.</param>
    /// <param name="width">Pixels in a row.</param>
    /// <param name="resolution">The plates' resolution.</param>
    /// <param name="screens">The plates' screens, where they are known.</param>
    /// <param name="rowsAhead">The most rows that are given before they are measured.</param>
    public DotOnDot(IReadOnlyList<string> inks, int width, Frequency resolution, IEnumerable<Screen?> screens, int rowsAhead)
    {
        this.inks = inks;
        var size = screens.Select(screen => 3 * screen?.Ruling.Period.Millimetres ?? 0).Append(PartSize).Max();
        part = 1 << (int)Math.Clamp(Math.Round(Math.Log2(size * resolution.PerMillimetre)), 4, 8);
        squaresAcross = inks.Count > 1 ? width / Side : 0;
        words = squaresAcross * Side / 64;
        ringRows = Side * (2 + (rowsAhead / Side));
        rings = [.. inks.Select(_ => new ulong[ringRows * words])];
        pairs = new Pair[inks.Count, inks.Count];
    }

    private int Side => Parts * part;

    /// <summary>Where a plate's row is to be put. Any order of the bits within a byte will do. It may be shorter than the row.</summary>
    public Span<ulong> Row(int ink, int y) => rings[ink].AsSpan(y % ringRows * words, words);

    /// <summary>Counts in the rows from the top down to here, which all plates have given.</summary>
    public void Measure(int rows)
    {
        var areas = Array.ConvertAll(rings, _ => new double[Parts * Parts]);
        var shared = new double[Parts * Parts];
        List<int> tints = [];
        for (; measuredRows + Side <= rows; measuredRows += Side)
        {
            for (var square = 0; square < squaresAcross; square++)
            {
                tints.Clear();
                for (var ink = 0; ink < rings.Length; ink++)
                {
                    if (IsTint(ink, square, areas[ink]))
                    {
                        foreach (var other in tints)
                        {
                            for (var i = 0; i < shared.Length; i++)
                            {
                                shared[i] = SharedArea(other, ink, square, i);
                            }

                            pairs[other, ink].Add(areas[other], areas[ink], shared);
                        }

                        tints.Add(ink);
                    }
                }
            }
        }
    }

    /// <summary>A warning for each two plates that are far from independent, in the rows measured so far.</summary>
    public IEnumerable<Notice> Notices()
    {
        for (var second = 1; second < inks.Count; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var pair = pairs[first, second];
                if (pair.Largest > LeastExcess && (pair.Excess > Halfway * pair.MostExcess || -pair.Excess > Halfway * pair.MostShortfall))
                {
                    var (way, effect) = pair.Excess > 0 ? ("dot on dot", "lighter") : ("dot between dot", "darker");
                    var (shared, byChance) = (100 * pair.Shared / pair.Squares, 100 * (pair.Shared - pair.Excess) / pair.Squares);
                    var text = Invariant($"{inks[first]} and {inks[second]} print {way}: where both are tints they share {shared:0}% of the paper, ")
                        + Invariant($"and by chance would share {byChance:0}%. Those tints are {effect} than a chart of the press says, ")
                        + "and change with the least misregistration. Give one of the two another angle, or with FM another pattern.";
                    yield return Notice.Warning("dot-on-dot", text).About("angle");
                }
            }
        }
    }

    private bool IsTint(int ink, int square, double[] areas)
    {
        var (least, most) = (1.0, 0.0);
        for (var i = 0; i < areas.Length; i++)
        {
            areas[i] = SharedArea(ink, ink, square, i);
            (least, most) = (Math.Min(least, areas[i]), Math.Max(most, areas[i]));
            if (least == 0 || most == 1 || most - least > Unevenness)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The fraction of one part of a square that is inked on both plates.</summary>
    private double SharedArea(int first, int second, int square, int index)
    {
        var (row, column) = Math.DivRem(index, Parts);
        var (left, top) = ((square * Side) + (column * part), (measuredRows % ringRows) + (row * part));
        var piece = Math.Min(part, 64);
        var (one, other, count) = (rings[first], rings[second], 0);
        for (var x = left; x < left + part; x += piece)
        {
            var mask = (ulong.MaxValue >> (64 - piece)) << (x % 64);
            for (int y = 0, word = (top * words) + (x / 64); y < part; y++, word += words)
            {
                count += BitOperations.PopCount(one[word] & other[word] & mask);
            }
        }

        return (double)count / (part * part);
    }

    /// <summary>Sums of areas, over the squares in which two plates are both tints.</summary>
    private struct Pair
    {
        public int Squares;
        public double Shared;
        public double Excess;
        public double MostExcess;
        public double MostShortfall;
        public double Largest;

        public void Add(double[] first, double[] second, double[] shared)
        {
            var excess = 0.0;
            for (var i = 0; i < shared.Length; i++)
            {
                excess += (shared[i] - (first[i] * second[i])) / shared.Length;
                Shared += shared[i] / shared.Length;
                MostExcess += InkOverlap.MostExcess(first[i], second[i]) / shared.Length;
                MostShortfall += InkOverlap.MostExcess(first[i], 1 - second[i]) / shared.Length;
            }

            Squares++;
            Excess += excess;
            Largest = Math.Max(Largest, Math.Abs(excess));
        }
    }
}
