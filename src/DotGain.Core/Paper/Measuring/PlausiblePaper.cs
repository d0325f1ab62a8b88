namespace DotGain.Paper.Measuring;

/// <summary>Doubts about a result that no paper gives, whichever method gave it.</summary>
internal static class PlausiblePaper
{
    // In mm. Well outside the papers measured, yet well inside what a length in the wrong unit gives.
    private const double LeastK = 0.05;
    private const double MostK = 5;

    // Papers lie between 1 and 2, and a fit is good to about a tenth.
    private const double LeastExponent = 0.9;
    private const double MostExponent = 2.2;

    /// <summary>A warning if there is no scale, or if k is so far from any paper's that the scale's unit is probably wrong.</summary>
    /// <param name="k">In mm if there is a scale.</param>
    /// <param name="hasScale">Whether there is one.</param>
    public static IEnumerable<Notice> ScaleDoubts(double k, bool hasScale)
    {
        if (!hasScale)
        {
            yield return Notice.Warning(
                "no-scale",
                "There is no scale, so the results are per pixel. For millimetres, photograph a ruler and give the size of a pixel, such as 5um.")
                .About("pixel-size");
        }
        else if (k is < LeastK or > MostK)
        {
            yield return Notice.Warning("implausible-k", Invariant(
                $"k = {k:G3} mm is outside the range of papers, 0.2 to 2 mm. Check the scale: a bare length is mm, and 5um is 0.005."))
                .About("pixel-size");
        }
    }

    public static Notice[] ExponentDoubts(double? m, string advice) => m is < LeastExponent or > MostExponent
        ? [Notice.Warning("implausible-m", Invariant($"The fitted m, {m:0.00}, is outside the range of papers, 1 to 2. {advice}"))]
        : [];
}
