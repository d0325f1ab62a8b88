namespace DotGain.Screens;

/// <summary>Two steps whose multiples, modulo 1, cover a square evenly and never repeat: the inverse powers of the root of x³ = x + 1.</summary>
internal static class Scatter
{
    public const double Across = 0.7548776662;
    public const double Down = 0.5698402910;

    /// <summary>A number from 0 to 1 for each index, as if drawn by lot, but evenly spread over any run of indices.</summary>
    public static double Lot(int index) => index * Across % 1;
}
