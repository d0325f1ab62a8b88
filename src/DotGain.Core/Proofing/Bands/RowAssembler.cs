using System.Numerics;
using System.Runtime.InteropServices;

namespace DotGain.Proofing.Bands;

/// <summary>Takes a row of the proof, and the same row as it would be if light did not spread.</summary>
internal delegate void RowTaker(ReadOnlySpan<float> spread, ReadOnlySpan<float> unspread);

/// <summary>Adds the tiles' shares up into the proof's rows, hands each on when it is whole, and keeps the means and the pictures.</summary>
internal sealed class RowAssembler(PlateProof proof, Window window, RowTaker? takeRow)
{
    private readonly int channels = proof.Inks.Channels;
    private readonly float[] spread = new float[proof.Width * proof.Inks.Channels];
    private readonly float[] unspread = new float[proof.Width * proof.Inks.Channels];
    private readonly double[] spreadMean = new double[proof.Inks.Channels];
    private readonly double[] unspreadMean = new double[proof.Inks.Channels];
    private readonly TintFactors? factors = proof.Correction is { } correction ? new(correction, window) : null;

    /// <summary>What one band gives to a row, before it is corrected.</summary>
    private readonly float[] share = new float[proof.Correction is null ? 0 : proof.Width * proof.Inks.Channels];

    /// <summary>What must be found of a band before it is added.</summary>
    public TintLevels[] Levels => factors?.Levels ?? [];

    public ProofPictures? Pictures { get; } = proof.Options.KeepPictures ? new(proof) : null;

    public MeanAppearance Mean => Appearance(spreadMean);

    public MeanAppearance MeanWithoutSpreading => Appearance(unspreadMean);

    /// <summary>Bands must come in order. A row that goes on into the next band is kept until then.</summary>
    public void Add(int band, TileOutput[] tiles)
    {
        var (top, bottom) = window.ShownRows(band);
        var (first, unfinished) = (window.Rows.First(top), bottom < window.Rows.End ? window.Rows.First(bottom) : window.Rows.Count);
        for (var y = first; y <= window.Rows.Last(bottom - 1); y++)
        {
            foreach (var tile in tiles)
            {
                AddTo((factors is null ? spread : share).AsSpan(tile.First * channels), tile.Row(band, y - first, isSpread: true));
                AddTo(unspread.AsSpan(tile.First * channels), tile.Row(band, y - first, isSpread: false));
            }

            if (factors is not null)
            {
                factors.Apply(band, y, share, channels);
                AddTo(spread, share);
                Array.Clear(share);
            }

            if (y < unfinished)
            {
                Finish(y);
            }
        }
    }

    private static void AddTo(Span<float> sum, ReadOnlySpan<float> values)
    {
        var quads = MemoryMarshal.Cast<float, Vector4>(values);
        var sums = MemoryMarshal.Cast<float, Vector4>(sum);
        for (var i = 0; i < quads.Length; i++)
        {
            sums[i] += quads[i];
        }

        for (var i = 4 * quads.Length; i < values.Length; i++)
        {
            sum[i] += values[i];
        }
    }

    private void Finish(int y)
    {
        AddToMean(spreadMean, spread, y);
        AddToMean(unspreadMean, unspread, y);
        Pictures?.Add(spread, unspread);
        takeRow?.Invoke(spread, unspread);
        Array.Clear(spread);
        Array.Clear(unspread);
    }

    /// <summary>By area, since the last row and column may be of another size than the rest.</summary>
    private void AddToMean(double[] mean, float[] row, int y)
    {
        var (columns, rows) = (window.Columns, window.Rows);
        for (var channel = 0; channel < channels; channel++)
        {
            // Two sums, since each addition must wait for the one before it.
            var (even, odd, i, last) = (0.0, 0.0, channel, row.Length - channels + channel);
            for (; i + channels < last; i += 2 * channels)
            {
                even += row[i];
                odd += row[i + channels];
            }

            var sum = even + odd + (i < last ? row[i] : 0);
            var rowMean = ((sum * columns.Step) + (row[last] * (columns.End - columns.Edge(columns.Count - 1)))) / columns.Length;
            mean[channel] += rowMean * (rows.Edge(y + 1) - rows.Edge(y)) / rows.Length;
        }
    }

    private MeanAppearance Appearance(double[] mean)
    {
        var colour = proof.Inks.ColourOf(channels == 1 ? [(float)mean[0]] : [(float)mean[0], (float)mean[1], (float)mean[2]]);
        return new(colour.Y, colour.ToLab(proof.Inks.Condition.White));
    }
}
