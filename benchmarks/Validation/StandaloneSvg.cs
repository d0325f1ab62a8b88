using DotGain.Reports.Plots;

namespace DotGain.Benchmarks.Validation;

internal static class StandaloneSvg
{
    public static string Of(Chart chart) => chart.ToFile("", chart.Draw(400)).Svg;
}
