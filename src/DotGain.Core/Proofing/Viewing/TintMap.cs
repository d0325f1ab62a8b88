using System.Numerics;
using DotGain.Proofing.Tints;
using DotGain.Screens;

namespace DotGain.Proofing.Viewing;

/// <summary>A square of the page in which some plate is a halftone.</summary>
/// <param name="Left">In plate pixels.</param>
/// <param name="Top">The same.</param>
/// <param name="Areas">The fraction that is ink on each plate.</param>
/// <param name="Tints">A bit for each plate that is a halftone there, and not paper, a solid or line work.</param>
internal sealed record TintSquare(int Left, int Top, float[] Areas, int Tints)
{
    /// <summary>Each plate's rows, if the square is kept as a sample.</summary>
    public ulong[][] Bits { get; init; } = [];

    public bool IsTint(int ink) => ((Tints >> ink) & 1) == 1;

    public bool IsInked(int ink, int pixel) => ((Bits[ink][pixel >> 6] >> pixel) & 1) == 1;

    public TintSample Sample(int ink, int side) =>
        new(side, [.. Enumerable.Range(0, side * side).Select(pixel => IsInked(ink, pixel) ? 1f : 0)], Areas[ink]);
}

/// <summary>Watches the plates' rows go by, notes where they hold halftones, and keeps a few squares of them whole.</summary>
internal sealed class TintMap
{
    private const int Parts = 4;

    /// <summary>A square's side is near this many millimetres, or periods of the coarsest screen if that is more.</summary>
    private const double UsualSide = 2.7;
    private const int FewestPeriods = 10;

    /// <summary>The parts of a tint or a photograph differ by less than this in area; those of type and line work, by more.</summary>
    private const double Shaded = 0.3;

    /// <summary>And those of a tint that is flat enough to show its grain alone, by less than this.</summary>
    private const double Flat = 0.12;

    /// <summary>The pixels in each set of samples: twelve squares at 2400 dpi. Their transforms take a few hundredths of a second.</summary>
    private const int SampledPixels = 12 << 16;
    private const int FewestSamples = 3;

    private readonly PlateProof proof;
    private readonly (int Left, int Top) origin;
    private readonly int words;
    private readonly int ringRows;
    private readonly ulong[][] rings;
    private readonly Best[] midtones;
    private readonly Best[] flats;
    private int measuredRows;

    /// <param name="proof">The proof.</param>
    /// <param name="origin">The plate pixel at which the rows begin.</param>
    /// <param name="size">Their pixels, and how many they are.</param>
    /// <param name="rowsAhead">The most rows that are given before they are measured.</param>
    public TintMap(PlateProof proof, (int Left, int Top) origin, (int Width, int Height) size, int rowsAhead)
    {
        (this.proof, this.origin) = (proof, origin);
        var periods = (proof.Press?.Screens.AsEnumerable<Screen?>() ?? proof.Plates.Select(plate => plate.Screen))
            .Select(screen => FewestPeriods * screen?.Ruling.Period.Millimetres ?? 0);
        var pixels = periods.Append(UsualSide).Max() * proof.Plates[0].HorizontalResolution.PerMillimetre;
        Side = 1 << Math.Clamp(Math.Min((int)Math.Round(Math.Log2(pixels)), int.Log2(Math.Min(size.Width, size.Height))), 6, 10);
        words = size.Width / Side * Side / 64;
        ringRows = Side * (2 + (rowsAhead / Side));
        rings = [.. proof.Plates.Select(_ => new ulong[ringRows * words])];
        midtones = [.. rings.Select(_ => new Best(FewestSamples))];
        flats = [.. Enumerable.Range(0, rings.Length + 1).Select(_ => new Best(Math.Clamp(SampledPixels / (Side * Side), FewestSamples, 48)))];
    }

    /// <summary>Plate pixels along a square.</summary>
    public int Side { get; }

    public List<TintSquare> Squares { get; } = [];

    /// <summary>Where a plate's row is to be put. It may be shorter than the row.</summary>
    public Span<ulong> Row(int ink, int y) => rings[ink].AsSpan(y % ringRows * words, words);

    /// <summary>The samples that show a plate's screen best.</summary>
    public IEnumerable<TintSquare> Midtones(int ink) => midtones[ink].Squares;

    /// <summary>Samples drawn evenly from the flat tints of one plate, or of any.</summary>
    public IEnumerable<TintSquare> FlatTints(int? ink) => flats[ink ?? rings.Length].Squares;

    /// <summary>Counts in the rows from the top down to here, which all plates have given.</summary>
    public void Measure(int rows)
    {
        var (columns, shown) = (proof.Grid.Columns, proof.Grid.Rows);
        for (; measuredRows + Side <= rows; measuredRows += Side)
        {
            var top = origin.Top + measuredRows;
            for (var left = 0; left < 64 * words && top + Side > shown.Start && top < shown.End; left += Side)
            {
                if (origin.Left + left + Side > columns.Start && origin.Left + left < columns.End)
                {
                    Measure(left, top);
                }
            }
        }
    }

    private void Measure(int left, int top)
    {
        var (areas, tints, flatTints, isAllFlat) = (new float[rings.Length], 0, 0, true);
        for (var ink = 0; ink < rings.Length; ink++)
        {
            var (mean, least, most) = Areas(ink, left);
            var isTint = least > 0 && most < 1 && most - least < Shaded;
            var isFlat = isTint && most - least < Math.Min(Flat, Math.Min(mean, 1 - mean));
            areas[ink] = (float)mean;
            tints |= isTint ? 1 << ink : 0;
            flatTints |= isFlat ? 1 << ink : 0;
            isAllFlat &= isFlat || most == 0 || least == 1;
        }

        if (tints == 0)
        {
            return;
        }

        Squares.Add(new(origin.Left + left, top, areas, tints));
        TintSquare? sample = null;
        TintSquare Cut() => sample ??= Squares[^1] with { Bits = Array.ConvertAll(rings, ring => Copy(ring, left)) };

        // By its place, so that the same job is sampled alike under another screen.
        var lot = (((origin.Left + left) / Side * Scatter.Across) + (top / Side * Scatter.Down)) % 1;
        for (var ink = 0; ink < rings.Length; ink++)
        {
            var isFlat = ((flatTints >> ink) & 1) == 1;
            midtones[ink].Offer(Squares[^1].IsTint(ink), Math.Abs(areas[ink] - 0.5) + (isFlat ? 0 : 1), Cut);
            flats[ink].Offer(isFlat, lot, Cut);
        }

        flats[^1].Offer(isAllFlat, lot, Cut);
    }

    private ulong[] Copy(ulong[] ring, int left)
    {
        var bits = new ulong[Side * Side / 64];
        for (var y = 0; y < Side; y++)
        {
            ring.AsSpan((((measuredRows % ringRows) + y) * words) + (left / 64), Side / 64).CopyTo(bits.AsSpan(y * Side / 64));
        }

        return bits;
    }

    /// <summary>The fraction that is ink in a square, and in the lightest and the darkest of its parts.</summary>
    private (double Mean, double Least, double Most) Areas(int ink, int left)
    {
        var (ring, part) = (rings[ink], Side / Parts);
        var (piece, sum, least, most) = (Math.Min(part, 64), 0, int.MaxValue, 0);
        for (var index = 0; index < Parts * Parts; index++)
        {
            var (start, top, count) = (left + (index % Parts * part), (measuredRows % ringRows) + (index / Parts * part), 0);
            for (var x = start; x < start + part; x += piece)
            {
                var mask = (ulong.MaxValue >> (64 - piece)) << (x % 64);
                for (int y = 0, word = (top * words) + (x / 64); y < part; y++, word += words)
                {
                    count += BitOperations.PopCount(ring[word] & mask);
                }
            }

            (sum, least, most) = (sum + count, Math.Min(least, count), Math.Max(most, count));
        }

        return ((double)sum / (Side * Side), (double)least / (part * part), (double)most / (part * part));
    }

    /// <summary>The few squares of the lowest rank.</summary>
    private sealed class Best(int count)
    {
        private readonly List<(double Rank, TintSquare Square)> kept = [];

        public IEnumerable<TintSquare> Squares => kept.Select(each => each.Square);

        public void Offer(bool isFit, double rank, Func<TintSquare> cut)
        {
            if (isFit && (kept.Count < count || rank < kept[^1].Rank))
            {
                kept.Insert(kept.FindLastIndex(each => each.Rank <= rank) + 1, (rank, cut()));
                kept.RemoveRange(Math.Min(count, kept.Count), Math.Max(kept.Count - count, 0));
            }
        }
    }
}
