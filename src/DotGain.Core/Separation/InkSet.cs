namespace DotGain.Separation;

/// <summary>Moves amounts between a few of a printer's channels and all of them.</summary>
internal static class InkSet
{
    /// <summary>The amounts of these channels, among <paramref name="count"/> of which the rest have none.</summary>
    public static double[] InAll(this int[] channels, ReadOnlySpan<double> amounts, int count)
    {
        var device = new double[count];
        for (var i = 0; i < channels.Length; i++)
        {
            device[channels[i]] = amounts[i];
        }

        return device;
    }
}
