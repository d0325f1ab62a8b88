using System.Numerics.Tensors;

namespace DotGain.Proofing.Viewing;

/// <summary>Blurs a proof's rows as they go by, in linear light, so that its screens blend as they do in the eye.</summary>
/// <remarks>Only the narrowest of the eye's Gaussians is used. The wider ones act on what a display can show, and the viewer brings those.</remarks>
internal sealed class EyeFilter
{
    /// <summary>A finer picture than this is a close view, in which the dots are wanted.</summary>
    private const double FinestDpi = 400;

    /// <summary>In standard deviations. A shorter kernel would let through as much of a screen as the Gaussian itself does.</summary>
    private const double Reach = 3.2;

    private readonly Action<ReadOnlySpan<float>> takeRow;
    private readonly float[] weights;
    private readonly float[][] recent;
    private readonly float[] padded;
    private readonly float[] sum;
    private readonly (int Width, int Height, int Channels) size;
    private readonly int radius;
    private int given;
    private int passed;

    private EyeFilter(PlateProof proof, Action<ReadOnlySpan<float>> takeRow)
    {
        (this.takeRow, size) = (takeRow, (proof.Width, proof.Height, proof.Inks.Channels));
        var deviation = proof.Eye.Blur.Millimetres * proof.Resolution.PerMillimetre;
        radius = (int)Math.Ceiling(Reach * deviation);
        weights = [.. Enumerable.Range(-radius, (2 * radius) + 1).Select(x => (float)Math.Exp(-0.5 * Math.Pow(x / deviation, 2)))];
        TensorPrimitives.Divide(weights, TensorPrimitives.Sum(weights), weights);
        sum = new float[size.Width * size.Channels];
        padded = new float[sum.Length + (2 * radius * size.Channels)];
        recent = [.. weights.Take(size.Height).Select(_ => new float[sum.Length])];
    }

    /// <summary>Whether a proof shows a whole page from afar, and not a close view.</summary>
    public static bool Suits(PlateProof proof) => proof.Options.Region is null && proof.Grid.Columns.Step > 1 && proof.Resolution.PerInch <= FinestDpi;

    /// <summary>Puts the filter before a taker of rows, if it suits the proof. The last rows are passed on with the last that is given.</summary>
    public static Action<ReadOnlySpan<float>> Before(Action<ReadOnlySpan<float>> takeRow, PlateProof proof) =>
        Suits(proof) ? new EyeFilter(proof, takeRow).Add : takeRow;

    private static int Mirrored(int index, int count) =>
        (((index % (2 * count)) + (2 * count)) % (2 * count)) is var place && place < count ? place : (2 * count) - 1 - place;

    private void Add(ReadOnlySpan<float> row)
    {
        var channels = size.Channels;
        row.CopyTo(padded.AsSpan(radius * channels));
        for (var step = 1; step <= radius; step++)
        {
            foreach (var x in (ReadOnlySpan<int>)[-step, size.Width - 1 + step])
            {
                row.Slice(Mirrored(x, size.Width) * channels, channels).CopyTo(padded.AsSpan((radius + x) * channels));
            }
        }

        var across = recent[given++ % recent.Length];
        Array.Clear(across);
        for (var tap = 0; tap < weights.Length; tap++)
        {
            TensorPrimitives.MultiplyAdd(padded.AsSpan(tap * channels, across.Length), weights[tap], across, across);
        }

        for (; passed < size.Height && (passed + radius < given || given == size.Height); passed++)
        {
            Array.Clear(sum);
            for (var tap = 0; tap < weights.Length; tap++)
            {
                TensorPrimitives.MultiplyAdd(recent[Mirrored(passed + tap - radius, size.Height) % recent.Length], weights[tap], sum, sum);
            }

            takeRow(sum);
        }
    }
}
