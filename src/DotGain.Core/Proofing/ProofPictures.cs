using DotGain.Colorimetry;
using DotGain.Proofing.Viewing;

namespace DotGain.Proofing;

/// <summary>The proof with and without spreading, reduced by a whole factor in linear light as its rows go by.</summary>
internal sealed class ProofPictures
{
    private const int LongestSide = 1000;

    private readonly PlateProof proof;
    private readonly float[] spread;
    private readonly float[] unspread;
    private readonly Action<ReadOnlySpan<float>> addSpread;
    private readonly Action<ReadOnlySpan<float>> addUnspread;

    public ProofPictures(PlateProof proof)
    {
        this.proof = proof;
        Reduction = (Math.Max(proof.Width, proof.Height) + LongestSide - 1) / LongestSide;
        (Width, Height) = ((proof.Width + Reduction - 1) / Reduction, (proof.Height + Reduction - 1) / Reduction);
        spread = new float[Width * Height * proof.Inks.Channels];
        unspread = new float[spread.Length];
        addSpread = Filling(spread);
        addUnspread = Filling(unspread);
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>The proof's pixels along one side of a picture's pixel.</summary>
    public int Reduction { get; }

    public Xyz Spread(int x, int y) => Pixel(spread, x, y);

    public Xyz Unspread(int x, int y) => Pixel(unspread, x, y);

    /// <summary>Takes the proof's next row.</summary>
    public void Add(ReadOnlySpan<float> spreadRow, ReadOnlySpan<float> unspreadRow)
    {
        addSpread(spreadRow);
        addUnspread(unspreadRow);
    }

    private Action<ReadOnlySpan<float>> Filling(float[] picture)
    {
        var y = 0;
        return EyeFilter.Before(row => Add(picture, y++, row), proof);
    }

    private void Add(float[] picture, int y, ReadOnlySpan<float> row)
    {
        var channels = proof.Inks.Channels;
        var rows = Math.Min(Reduction, proof.Height - (y / Reduction * Reduction));
        for (var x = 0; x < proof.Width; x++)
        {
            var share = 1f / (rows * Math.Min(Reduction, proof.Width - (x / Reduction * Reduction)));
            var pixel = ((y / Reduction * Width) + (x / Reduction)) * channels;
            for (var channel = 0; channel < channels; channel++)
            {
                picture[pixel + channel] += share * row[(x * channels) + channel];
            }
        }
    }

    private Xyz Pixel(float[] picture, int x, int y) => proof.Inks.ColourOf(picture.AsSpan(((y * Width) + x) * proof.Inks.Channels, proof.Inks.Channels));
}
