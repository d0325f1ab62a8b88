using DotGain.Measurements;
using DotGain.Pressroom;

namespace DotGain.History;

/// <summary>Something that has moved on a press, and has not come back.</summary>
/// <param name="Indicator">What has moved.</param>
/// <param name="Since">The likeliest first run of the shift.</param>
/// <param name="Before">Its mean before, in the indicator's unit.</param>
/// <param name="Now">Its mean over the last few runs of the shift.</param>
/// <param name="Remedy">What it calls for; null if it has moved towards the aim, or seems to have come back.</param>
/// <param name="Text">All of that, in a sentence or two.</param>
public sealed record Signal(Indicator Indicator, KeptRun Since, double Before, double Now, Remedy? Remedy, string Text)
{
    // Enough to steady the figure, and few enough to follow a drift.
    private const int RecentRuns = 4;

    // A run within so many standard deviations of the centre is an ordinary one.
    private const double Ordinary = 2;

    internal static ImmutableArray<Signal> Among(IEnumerable<ControlChart> charts)
    {
        var shifts = charts.Select(chart => new Shift(chart.Indicator, chart.Shift())).Where(shift => !shift.Points.IsEmpty).ToList();
        return [.. shifts.Select(shift => Of(shift, shifts.FindAll(other => !other.HasReturned)))];
    }

    private static Signal Of(Shift shift, List<Shift> all)
    {
        var (indicator, since) = (shift.Indicator, shift.Points[0].Run);
        var (remedy, advice) = Advice(shift, all);
        var unit = indicator.Kind switch
        {
            IndicatorKind.Gain => " points",
            IndicatorKind.SolidHue => "°",
            IndicatorKind.SolidColourDensity => " (from XYZ, so not a densitometer's figures)",
            _ => "",
        };
        var text = Invariant($"{indicator.Name} has {(shift.Now > shift.Before ? "risen" : "fallen")} ")
            + Invariant($"from {indicator.Shown(shift.Before)} to {indicator.Shown(shift.Now)}{unit} ")
            + Invariant($"since {since.Date} (run {since.Number}). {advice}");
        return new(indicator, since, shift.Before, shift.Now, remedy, text);
    }

    private static (Remedy? Remedy, string Advice) Advice(Shift shift, List<Shift> all)
    {
        var (kind, ink) = (shift.Indicator.Kind, shift.Indicator.Ink);
        if (shift.HasReturned)
        {
            return (null, "The last run is back near its usual level, so wait for the next.");
        }

        if (shift.Points.Length == 1)
        {
            return (Pressroom.Remedy.MeasureAgain, "Only the last run shows it, so measure another sheet before you change anything.");
        }

        bool Concerns(Shift other) =>
            ink is null ? other.Indicator.Ink is { IsProcess: true } own && own != Ink.Black : other.Indicator.Ink == ink;
        var solid = all.Find(other => other.Indicator.IsDensity && Concerns(other));
        return kind switch
        {
            IndicatorKind.SolidDensity or IndicatorKind.SolidColourDensity =>
                (Pressroom.Remedy.InkDensity, "This calls for ink: bring the density back. No curve changes a solid."),
            _ when solid is not null =>
                (Pressroom.Remedy.InkDensity, $"This calls for ink first, since the density of {solid.Indicator.Ink} has moved too."),
            IndicatorKind.SolidHue =>
                (Pressroom.Remedy.Ink, "This calls for ink: look for a new batch, or for another ink in it. No curve changes a solid."),
            IndicatorKind.Gain when shift.Points[^1].Aim is { } aim && Math.Abs(shift.Now - aim) < Math.Abs(shift.Before - aim) =>
                (null, $"That is nearer the aim of {shift.Indicator.Shown(aim)}, so it calls for nothing yet."),
            _ when all.Find(other => other.Indicator.Kind == IndicatorKind.SolidHue && ink is null && Concerns(other)) is { } hue =>
                (Pressroom.Remedy.Ink, $"This calls for ink first, since the hue of {hue.Indicator.Ink} has moved too."),
            _ when all.Find(other => other.Indicator.Kind == IndicatorKind.Gain && ink is null && Concerns(other)) is { } gain =>
                (Advice(gain, all).Remedy, $"The gain of {gain.Indicator.Ink} has moved too, so see to that."),
            _ => (Pressroom.Remedy.Curves,
                "No change of a solid's density explains it, so it calls for new curves, unless the press has a fault."),
        };
    }

    private sealed record Shift(Indicator Indicator, ImmutableArray<ChartPoint> Points)
    {
        public double Before => Points[^1].Centre!.Value;

        public double Now => Points.TakeLast(RecentRuns).Average(point => point.Value);

        /// <summary>Whether the last run is an ordinary one, and much nearer the old level than the new.</summary>
        public bool HasReturned => Points is [_, .., var last] && Math.Abs(last.Value - Before) is var miss
            && miss < Ordinary * last.Scatter && miss < Math.Abs(last.Value - Now) / 2;
    }
}
