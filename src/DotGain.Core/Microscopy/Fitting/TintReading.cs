namespace DotGain.Microscopy.Fitting;

/// <summary>What one way of telling ink from paper gives: its threshold, F, Ri and Rp.</summary>
internal sealed record TintReading(double Threshold, double Area, double Ink, double Paper)
{
    /// <summary>The reading by each method. The saddle is missing where the histogram's peaks have merged.</summary>
    public static Dictionary<DotMethod, TintReading> ByMethod(FieldTotals totals, CameraEffects camera, double fittedThreshold, double steepestLevel)
    {
        var histogram = totals.Histogram;
        var area = Math.Clamp(totals.Area + (camera.MissedInk * totals.Edges), 1e-9, 1 - 1e-9);
        var (ink, paper, saddle) = histogram.Peaks(steepestLevel);
        var lightOfInk = Math.Max(0, totals.LightUnderInk - (camera.LeakIntoInk * totals.Edges));
        Dictionary<DotMethod, TintReading> readings = new()
        {
            [DotMethod.Fit] = new(fittedThreshold, area, lightOfInk / area, (Mean(totals, camera) - lightOfInk) / (1 - area)),
            [DotMethod.Gradient] = new(steepestLevel, histogram.ShareBelow(steepestLevel), ink, paper),
        };
        if (saddle is { } threshold)
        {
            readings[DotMethod.Saddle] = new(threshold, histogram.ShareBelow(threshold), ink, paper);
        }

        return readings;
    }

    /// <summary>R.</summary>
    public static double Mean(FieldTotals totals, CameraEffects camera) => totals.Reflectance - (camera.AddedLight * totals.Edges);
}
