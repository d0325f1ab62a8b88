using System.Numerics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>One column of tiles' share of the proof's pixels, for the band in work and the band before it. Neighbours may share a pixel.</summary>
internal sealed unsafe class TileOutput
{
    private const int Quad = 4;

    private readonly int channels;
    private readonly Window window;
    private readonly float* values;

    public TileOutput(Arena arena, Window window, int tile, int channels)
    {
        this.window = window;
        this.channels = channels;
        Tile = tile;
        var (axis, origin) = (window.Columns, tile * Bands.Tile.Width);
        var (left, right) = (Math.Max(origin, axis.Start), Math.Min(origin + Bands.Tile.Width, axis.End));
        First = axis.First(left);
        Count = axis.Last(right - 1) + 1 - First;
        Pixels = arena.Take<Pixel>(Count);
        values = arena.Take<float>(4L * MostRows(window) * Count * channels);
        var weights = arena.Take<float>(Bands.Tile.Width + ((Quad + 2) * Count));
        for (var i = 0; i < Count; i++)
        {
            var (from, to) = (Math.Max((int)axis.Edge(First + i), left), Math.Min((int)Math.Ceiling(axis.Edge(First + i + 1)), right));
            Pixels[i] = new() { Weights = weights, Start = from - origin, Length = to - from };
            for (var x = from; x < to; x++)
            {
                Pixels[i].Share += weights[x - from] = axis.Share(First + i, x);
            }

            weights += Window.Cells(to - from, Quad) * Quad;
        }
    }

    public int Tile { get; }

    /// <summary>The first column of the proof that the tile touches.</summary>
    public int First { get; }

    /// <summary>How many columns it touches.</summary>
    public int Count { get; }

    public Pixel* Pixels { get; }

    /// <summary>The most rows of the proof that a band touches.</summary>
    public static int MostRows(Window window) => Math.Min((int)Math.Ceiling(window.BandRows / window.Rows.Step) + 1, window.Rows.Count);

    /// <summary>The tile's share of a proof row, counted from the first that the band touches, with the channels of a pixel together.</summary>
    public float* Values(int band, int row, bool isSpread) => values + (((row * 4L) + (2 * (band & 1)) + (isSpread ? 1 : 0)) * Count * channels);

    /// <inheritdoc cref="Values"/>
    public Span<float> Row(int band, int row, bool isSpread) => new(Values(band, row, isSpread), Count * channels);

    /// <summary>Averages the sums of plate rows along each of the proof's pixels.</summary>
    public void Take(int band, RowRing sums, bool isSpread)
    {
        for (var row = 0; row < MostRows(window); row++)
        {
            for (var channel = 0; channel < channels; channel++)
            {
                Average(sums.Slot((row * channels) + channel), Values(band, row, isSpread) + channel);
            }
        }
    }

    private void Average(float* sum, float* row)
    {
        for (var pixel = Pixels; pixel < Pixels + Count; pixel++, row += channels)
        {
            var total = Vector4.Zero;
            for (var i = 0; i < pixel->Length; i += Quad)
            {
                total += *(Vector4*)(sum + pixel->Start + i) * *(Vector4*)(pixel->Weights + i);
            }

            *row = total.X + total.Y + total.Z + total.W;
        }
    }

    /// <summary>The columns of the tile that give to one of the proof's.</summary>
    internal struct Pixel
    {
        /// <summary>Each column's share, and then zeros up to a multiple of four.</summary>
        public float* Weights;
        public int Start;
        public int Length;

        /// <summary>The sum of the shares.</summary>
        public float Share;
    }
}
