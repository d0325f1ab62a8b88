using System.Numerics;
using System.Runtime.CompilerServices;
using DotGain.Proofing.Rows;
using DotGain.Proofing.Tints;

namespace DotGain.Proofing.Bands;

/// <summary>Takes the screen out of one plate: finds, for each cell of a band, the area of the tint that it lies in.</summary>
/// <remarks>
/// A plain blur would take the edge of a solid for a midtone, and the correction of that would be a halo. So paper, solids and
/// what is too narrow to be a tint, such as type, are first set apart by morphological openings. They count as 0 or 1.
/// Where two tints meet, a cell takes the level of the nearer side.
/// </remarks>
internal sealed class TintLevels
{
    private const int BlurRadius = 2;

    /// <summary>The narrowest tint holds the whole blur.</summary>
    private const int NarrowestTint = (2 * BlurRadius) + 1;

    /// <summary>How far a cell looks for levels that the blur has not mixed.</summary>
    private const int Outlook = BlurRadius + 1;

    /// <summary>Levels within the outlook that differ by more than this are of two tints, and not of one with its ripple or gradient.</summary>
    private const ushort Step = TintCorrection.Full / 10;

    private readonly Window window;
    private readonly CellCounts counts;
    private readonly int cell;
    private readonly (int Short, int Long) gap;
    private readonly int margin;
    private readonly int stride;
    private readonly int length;
    private readonly ushort[] areas;
    private readonly ushort[] tints;
    private readonly ushort[] smooth;
    private readonly ushort[] lowest;
    private readonly ushort[] highest;
    private readonly ushort[][] results;

    public TintLevels(TintCorrection correction, Window window, CellCounts counts)
    {
        (this.window, this.counts) = (window, counts);
        (cell, gap) = (correction.Cell, correction.Gap);
        margin = Margin(correction);
        stride = Window.Cells(window.Width, cell) + (2 * margin);
        length = stride * ((window.BandRows / cell) + (2 * margin));
        ushort[] Plane() => new ushort[length + (margin * stride) + (2 * Vector<ushort>.Count)];
        areas = Plane();
        tints = Plane();
        smooth = Plane();
        lowest = Plane();
        highest = Plane();
        results = [Plane(), Plane()];
    }

    private interface IJoin
    {
        static abstract Vector<ushort> Of(Vector<ushort> first, Vector<ushort> second);
    }

    /// <summary>How many cells away a cell can still change a level.</summary>
    public static int Margin(TintCorrection correction) => correction.Gap.Long - 1 + NarrowestTint - 1 + Outlook;

    /// <summary>The levels of the band in work or the band before it.</summary>
    public ushort[] Of(int band) => results[band & 1];

    /// <summary>Where a band's row of cells begins in its levels.</summary>
    public int Start(int row) => ((row + margin) * stride) + margin;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int band)
    {
        Gather(band);
        var full = new Vector<ushort>(TintCorrection.Full);
        for (var i = 0; i < length; i += Vector<ushort>.Count)
        {
            var area = Load(areas, i);
            Vector.Equals(area, Vector<ushort>.Zero).CopyTo(lowest, i);
            Vector.Equals(area, full).CopyTo(highest, i);
        }

        Array.Fill(tints, ushort.MaxValue);
        SetApart(lowest);
        SetApart(highest);

        // What the erosion leaves are the cells whose blur lies wholly in tints.
        Centred<Least>(tints, BlurRadius);
        areas.CopyTo(smooth, 0);
        for (var pass = 0; pass < 2 * BlurRadius; pass++)
        {
            Slide<Mean>(smooth, 2, 2);
        }

        Shift(smooth, BlurRadius, BlurRadius);
        for (var i = 0; i < length; i += Vector<ushort>.Count)
        {
            (Load(smooth, i) | ~Load(tints, i)).CopyTo(lowest, i);
            (Load(smooth, i) & Load(tints, i)).CopyTo(highest, i);
        }

        Centred<Least>(lowest, Outlook);
        Centred<Greatest>(highest, Outlook);
        Centred<Greatest>(tints, BlurRadius);
        var levels = Of(band);
        for (var i = Start(0); i < Start(window.BandRows / cell); i += Vector<ushort>.Count)
        {
            var (low, high) = (Load(lowest, i), Load(highest, i));
            var level = Vector.Min(Vector.Max(Load(smooth, i), low), high);
            var nearer = Vector.ConditionalSelect(Vector.GreaterThan(level - low, high - level), high, low);
            level = Vector.ConditionalSelect(Vector.GreaterThan(high - low, new(Step)), nearer, level);
            Vector.ConditionalSelect(Load(tints, i), level, Vector.GreaterThan(Load(areas, i), full >> 1) & full).CopyTo(levels, i);
        }
    }

    private static Vector<ushort> Load(ushort[] plane, int index) => new(plane, index);

    /// <summary>The cells' areas. One that the page's edge cuts is taken from its mirror image.</summary>
    private void Gather(int band)
    {
        var squares = cell / CellCounts.Side;
        var (across, down) = (Math.Max(window.Width / CellCounts.Side, 1), Math.Max(window.Height / CellCounts.Side, 1));
        var scale = TintCorrection.Full / (cell * cell);
        var whole = Math.Min(across / squares, stride - margin);
        Array.Clear(areas);
        for (var line = 0; line < length / stride * squares; line++)
        {
            var source = counts[RowRing.Mirror((((band * window.BandRows / cell) - margin) * squares) + line, down)];
            var target = areas.AsSpan(line / squares * stride, stride);
            for (var part = 0; part < squares; part++)
            {
                var inside = target.Slice(margin, whole);
                for (int x = 0, from = part; x < inside.Length; x++, from += squares)
                {
                    inside[x] += (ushort)(scale * source[from]);
                }

                for (var x = 0; x < stride; x = x + 1 == margin ? margin + whole : x + 1)
                {
                    target[x] += (ushort)(scale * source[RowRing.Mirror(((x - margin) * squares) + part, across)]);
                }
            }
        }
    }

    /// <summary>Takes out of the tints every gap, lying or upright, that fits within the marked cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetApart(ushort[] marked)
    {
        foreach (var (width, height) in (ReadOnlySpan<(int, int)>)[(gap.Short, gap.Long), (gap.Long, gap.Short)])
        {
            marked.CopyTo(smooth, 0);
            Slide<Least>(smooth, width, height);
            Slide<Greatest>(smooth, width, height);
            Shift(smooth, width - 1, height - 1);
            for (var i = 0; i < length; i += Vector<ushort>.Count)
            {
                Vector.AndNot(Load(tints, i), Load(smooth, i)).CopyTo(tints, i);
            }
        }
    }

    private void Centred<TJoin>(ushort[] plane, int radius)
        where TJoin : IJoin
    {
        Slide<TJoin>(plane, (2 * radius) + 1, (2 * radius) + 1);
        Shift(plane, radius, radius);
    }

    /// <summary>Joins each rectangle of cells into its top left one, doubling the reach with each pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Slide<TJoin>(ushort[] plane, int width, int height)
        where TJoin : IJoin
    {
        fixed (ushort* first = plane)
        {
            for (var reach = 1; reach < Math.Max(width, height); reach *= 2)
            {
                nint right = Math.Clamp(width - reach, 0, reach), down = Math.Clamp(height - reach, 0, reach) * stride;
                for (ushort* at = first, end = first + length; at < end; at += Vector<ushort>.Count)
                {
                    var (upper, lower) = (TJoin.Of(Vector.Load(at), Vector.Load(at + right)), TJoin.Of(Vector.Load(at + down), Vector.Load(at + down + right)));
                    TJoin.Of(upper, lower).Store(at);
                }
            }
        }
    }

    /// <summary>Moves every cell right and down.</summary>
    private void Shift(ushort[] plane, int right, int down) => Array.Copy(plane, 0, plane, (down * stride) + right, length - (down * stride) - right);

    private readonly struct Least : IJoin
    {
        public static Vector<ushort> Of(Vector<ushort> first, Vector<ushort> second) => Vector.Min(first, second);
    }

    private readonly struct Greatest : IJoin
    {
        public static Vector<ushort> Of(Vector<ushort> first, Vector<ushort> second) => Vector.Max(first, second);
    }

    private readonly struct Mean : IJoin
    {
        public static Vector<ushort> Of(Vector<ushort> first, Vector<ushort> second) => (first + second) >> 1;
    }
}
