using System.Numerics.Tensors;
using DotGain.Proofing.Optics;

namespace DotGain.Proofing.Bands;

/// <summary>Brings one plate's rows into the window: shifted, spread into grades, and counted.</summary>
internal sealed class PlateFeed : IDisposable
{
    private readonly Plate plate;
    private readonly PixelShift shift;
    private readonly InkSpread spread;
    private readonly Window window;
    private readonly int ink;
    private readonly int firstPlane;
    private readonly CellCounts? counts;
    private readonly IPlateReader reader;

    /// <summary>The latest rows, shifted. Where dots shrink, the bits stand for paper.</summary>
    private readonly ulong[][] recent;

    /// <summary>The same inverted, where a soft edge thins the ink near paper.</summary>
    private readonly ulong[][] gaps;
    private readonly ulong[] scratch;
    private readonly ulong[][] planes;
    private int next;

    public PlateFeed(PlateProof proof, int ink, Window window)
    {
        (plate, shift, spread, this.window) = (proof.Plates[ink], proof.Shifts[ink], proof.Spreads[ink], window);
        this.ink = ink;
        firstPlane = proof.Spreads.Take(ink).Sum(before => before.Bits);
        counts = window.Counts[ink];
        recent = [.. new ulong[(2 * spread.Rows) + 1][].Select(_ => new ulong[plate.Words])];
        gaps = spread.FirstEroded < spread.HalfWidths.Length ? Array.ConvertAll(recent, _ => new ulong[plate.Words]) : [];
        scratch = new ulong[plate.Words];
        planes = [.. new ulong[spread.Bits][].Select(_ => window.Bits.NewRow())];
        reader = plate.OpenReader();
    }

    /// <summary>The shown pixels so far that are ink on the plate.</summary>
    public long Inked { get; private set; }

    /// <summary>The shown area so far that ink covers once it has spread, in pixels.</summary>
    public double Covered { get; private set; }

    /// <summary>Fills rows of the window, which must lie below those filled before.</summary>
    public void Fill(int top, int bottom)
    {
        for (var y = top; y < bottom; y++)
        {
            var row = window.Top + y;
            for (next = Math.Max(next, row - spread.Rows); next <= row + spread.Rows && next < plate.Height; next++)
            {
                Read(next, recent[next % recent.Length]);
                if (gaps.Length > 0)
                {
                    recent[next % recent.Length].CopyTo(gaps[next % gaps.Length], 0);
                    BitRow.Invert(gaps[next % gaps.Length], plate.Width);
                }
            }

            var own = InWindow(recent[row % recent.Length]);
            counts?.Add(y, own, spread.Shrinks);
            Watch(own, window.DotOnDot.Row(ink, y));
            Watch(own, window.TintMap.Row(ink, y));
            var marked = Shown(own, y);
            Inked += spread.Shrinks ? Shown(y) - marked : marked;
            if (spread.Rows == 0)
            {
                own.CopyTo(Plane(0));
                Covered += marked;
            }
            else
            {
                Grade(y);
            }

            for (var bit = 0; bit < planes.Length; bit++)
            {
                window.Bits.Store(y, firstPlane + bit, planes[bit]);
            }
        }
    }

    public void Dispose() => reader.Dispose();

    private void Watch(ReadOnlySpan<ulong> own, Span<ulong> watched)
    {
        own[..watched.Length].CopyTo(watched);
        if (spread.Shrinks)
        {
            TensorPrimitives.OnesComplement<ulong>(watched, watched);
        }
    }

    /// <summary>Where a shifted plate has left the page, the paper is bare.</summary>
    private void Read(int y, Span<ulong> row)
    {
        row.Clear();
        if ((uint)(y - shift.Down) < plate.Height)
        {
            reader.Read(y - shift.Down, shift.Right == 0 ? row : scratch);
            if (shift.Right != 0)
            {
                BitRow.Overlay(scratch, row, shift.Right);
                BitRow.ClearPast(row, plate.Width);
            }
        }

        if (spread.Shrinks)
        {
            BitRow.Invert(row, plate.Width);
        }
    }

    /// <summary>The pixels of each grade or more lie within those of the grade before, so each grade flips the bits in which its number differs.</summary>
    private void Grade(int y)
    {
        for (var bit = 0; bit < spread.Bits; bit++)
        {
            Plane(bit).Clear();
        }

        Covered += spread.Coverage[0] * Shown(y);
        for (var grade = 1; grade < spread.HalfWidths.Length; grade++)
        {
            Grow(grade < spread.FirstEroded ? recent : gaps, window.Top + y, spread.HalfWidths[grade]);
            if (grade >= spread.FirstEroded)
            {
                BitRow.Invert(scratch, plate.Width);
            }

            var reached = InWindow(scratch);
            Covered += (spread.Coverage[grade] - spread.Coverage[grade - 1]) * Shown(reached, y);
            for (var bit = 0; (grade ^ (grade - 1)) >> bit != 0; bit++)
            {
                BitRow.Xor(reached, Plane(bit));
            }
        }
    }

    /// <summary>Dilates into the scratch row. The rows that reach farthest sideways go in first, and so are widened most often.</summary>
    private void Grow(ulong[][] rows, int y, int[] halfWidths)
    {
        scratch.AsSpan().Clear();
        for (var halfWidth = halfWidths[0]; halfWidth >= 0; halfWidth--)
        {
            if (halfWidth < halfWidths[0])
            {
                BitRow.Widen(scratch);
            }

            for (var row = Math.Max(y - spread.Rows, 0); row <= y + spread.Rows && row < plate.Height; row++)
            {
                if (halfWidths[Math.Abs(row - y)] == halfWidth)
                {
                    BitRow.Or(rows[row % rows.Length], scratch);
                }
            }
        }
    }

    private Span<ulong> Plane(int bit) => planes[bit].AsSpan(1, window.Words);

    private Span<ulong> InWindow(ulong[] row) => row.AsSpan(window.Left / 64, window.Words);

    private int Shown(int y) => y >= window.Rows.Start && y < window.Rows.End ? window.Columns.Length : 0;

    private int Shown(ReadOnlySpan<ulong> row, int y) => Shown(y) > 0 ? BitRow.Count(row, window.Columns.Start, window.Columns.End) : 0;
}
