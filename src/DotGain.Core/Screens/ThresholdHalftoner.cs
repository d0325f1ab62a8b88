namespace DotGain.Screens;

/// <summary>Screens by comparing each pixel with a repeating threshold array.</summary>
/// <param name="width">Device pixels in a row.</param>
/// <param name="array">The thresholds.</param>
/// <param name="pixelsPerDot">Device pixels across one of the array's.</param>
/// <param name="shifts">How many times to move the array, by a step that never brings it back.</param>
internal sealed class ThresholdHalftoner(int width, ThresholdArray array, int pixelsPerDot, int shifts) : Halftoner(width)
{
    private readonly float[] thresholds = new float[width];
    private readonly int left = ScreenSet.Shift(shifts, array).Left;
    private readonly int top = ScreenSet.Shift(shifts, array).Top;
    private int row;

    protected override void Screen(ReadOnlySpan<float> areas, Span<byte> bits)
    {
        if (row % pixelsPerDot == 0)
        {
            Repeat(array.Row(((row / pixelsPerDot) + top) % array.Height));
        }

        Compare(areas, thresholds, bits);
        row++;
    }

    private void Repeat(ReadOnlySpan<float> row)
    {
        var filled = 0;
        for (var dot = 0; dot < row.Length; dot++)
        {
            var threshold = row[dot + left < row.Length ? dot + left : dot + left - row.Length];
            for (var end = Math.Min(filled + pixelsPerDot, Width); filled < end; filled++)
            {
                thresholds[filled] = threshold;
            }
        }

        for (; filled < Width; filled *= 2)
        {
            Array.Copy(thresholds, 0, thresholds, filled, Math.Min(filled, Width - filled));
        }
    }
}
