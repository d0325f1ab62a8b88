using System.Numerics.Tensors;

namespace DotGain.Proofing.Viewing;

/// <summary>Blurs a picture with a Gaussian as its rows go by. Beyond its edges the picture goes on as its mirror image.</summary>
internal sealed class RowBlur
{
    private readonly Action<int, float[]> takeRow;
    private readonly float[] weights;
    private readonly float[][] recent;
    private readonly float[] padded;
    private readonly float[] sum;
    private readonly (int Width, int Height, int Channels) size;
    private int given;
    private int passed;

    /// <param name="size">The picture's pixels, and the values of each.</param>
    /// <param name="deviation">In pixels.</param>
    /// <param name="reach">Where the Gaussian is cut off, in standard deviations.</param>
    /// <param name="takeRow">Given each blurred row with its number. The last rows are passed on with the last that is added.</param>
    public RowBlur((int Width, int Height, int Channels) size, double deviation, double reach, Action<int, float[]> takeRow)
    {
        this.size = size;
        this.takeRow = takeRow;
        Radius = (int)Math.Ceiling(reach * deviation);
        weights = [.. Enumerable.Range(-Radius, (2 * Radius) + 1).Select(x => (float)Math.Exp(-0.5 * Math.Pow(x / deviation, 2)))];
        TensorPrimitives.Divide(weights, TensorPrimitives.Sum(weights), weights);
        sum = new float[size.Width * size.Channels];
        padded = new float[sum.Length + (2 * Radius * size.Channels)];
        recent = [.. weights.Take(size.Height).Select(_ => new float[sum.Length])];
    }

    /// <summary>The rows by which what is passed on lags behind what is added.</summary>
    public int Radius { get; }

    public void Add(ReadOnlySpan<float> row)
    {
        var channels = size.Channels;
        row.CopyTo(padded.AsSpan(Radius * channels));
        for (var step = 1; step <= Radius; step++)
        {
            foreach (var x in (ReadOnlySpan<int>)[-step, size.Width - 1 + step])
            {
                row.Slice(Mirrored(x, size.Width) * channels, channels).CopyTo(padded.AsSpan((Radius + x) * channels));
            }
        }

        var across = recent[given++ % recent.Length];
        Array.Clear(across);
        for (var tap = 0; tap < weights.Length; tap++)
        {
            TensorPrimitives.MultiplyAdd(padded.AsSpan(tap * channels, across.Length), weights[tap], across, across);
        }

        for (; passed < size.Height && (passed + Radius < given || given == size.Height); passed++)
        {
            Array.Clear(sum);
            for (var tap = 0; tap < weights.Length; tap++)
            {
                TensorPrimitives.MultiplyAdd(recent[Mirrored(passed + tap - Radius, size.Height) % recent.Length], weights[tap], sum, sum);
            }

            takeRow(passed, sum);
        }
    }

    private static int Mirrored(int index, int count) =>
        (((index % (2 * count)) + (2 * count)) % (2 * count)) is var place && place < count ? place : (2 * count) - 1 - place;
}
