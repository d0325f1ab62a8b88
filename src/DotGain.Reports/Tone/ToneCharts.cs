using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>The plots of a tone analysis.</summary>
internal static class ToneCharts
{
    public static readonly Series Zero = new(null, Mark.Line, Colour.Muted, [(0, 0), (100, 0)]) { Name = "Zero" };

    private static readonly Axis Nominal = new("Nominal area (%)", 0, 100);
    private static readonly Mark[] AimMarks = [Mark.Dashed, Mark.Dotted, Mark.Line];
    public static readonly Colour LightColour = new(0xE8, 0xA8, 0x38);
    public static readonly Colour InkColour = new(0x3F, 0x6C, 0xB0);

    public static Chart Tvi(ToneResult result)
    {
        var aims = result.Inks.Where(ink => ink.HasAim && !ink.Ramp.LacksNominalAreas)
            .Select(ink => ink.NearestAim).Distinct().OrderBy(aim => aim.Name, StringComparer.Ordinal)
            .Select((aim, i) => Series.Curve(
                $"ISO 12647-2 curve {aim.Name}", AimMarks[i % AimMarks.Length], Colour.Muted, 0, 100, x => 100 * aim.Tvi(x / 100)));
        var alike = result.Inks.DistinctBy(ColourOf).Count() < result.Inks.Length;
        var inks = result.Inks.Select((ink, i) =>
        {
            var steps = ink.Ramp.Trusted.ToList();
            var points = steps.Select(step => (100 * step.NominalArea, 100 * step.Tvi));
            return new Series(ink.Name, Mark.LineAndPoints, alike ? Colour.Series(i) : ColourOf(ink), points)
            {
                Errors = steps.Exists(step => step.Scatter > 0.001) ? steps.Select(step => 100 * step.Scatter ?? 0) : null,
            };
        }).ToList();
        var misread = result.Inks.SelectMany(ink => ink.Ramp.Steps).Where(step => step.LooksMisread)
            .Select(step => (100 * step.NominalArea, 100 * step.Tvi));
        var (title, axis) = result.Inks.All(ink => ink.Ramp.IsSctvOnly) ? ("SCTV less the tint", "Points") : ("Tone value increase", "TVI (points)");
        return new(title, Nominal, new(axis), [.. aims, .. inks, .. Misread(misread)])
        {
            Caption = "How much nearer the solid each tint looks than its nominal area says."
                + (inks.Exists(series => series.Errors is not null) ? " Bars show the standard deviation of repeated patches." : ""),
        };
    }

    /// <summary>Null if no ink has a budget.</summary>
    public static RangeChart? Budget(ToneResult result)
    {
        static RangeBar Bar(string kind, Colour colour, GainRange range) => new(kind, colour, 100 * range.Low, 100 * range.High);
        static RangeRow Row(string name, GainBudget budget) => new(
            budget.NominalArea == 0.5 ? name : Invariant($"{name}, at {100 * budget.NominalArea:0.#}%"),
            100 * budget.Total,
            [Bar("Light", LightColour, budget.Light), Bar("Ink", InkColour, budget.Ink)]);

        ImmutableArray<RangeRow> rows = [.. result.Inks.Where(ink => ink.Budget is not null).Select(ink => Row(ink.Name, ink.Budget!))];
        return rows.IsEmpty ? null : new("How much is light, and how much is ink", "Gain at 50% (points)", "The whole gain", rows)
        {
            Caption = "Each part lies somewhere on its bar, and the two add up to the whole.",
        };
    }

    public static Chart Split(InkTone ink)
    {
        Series Of(string label, Colour colour, Func<SplitStep, double?> gain) =>
            new(label, Mark.LineAndPoints, colour, ink.Split.Steps.Select(step => (100 * step.NominalArea, 100 * gain(step) ?? double.NaN)));
        return new($"{ink.Name}: physical and optical gain", Nominal, new("Gain (points)"),
        [
            Zero,
            Of("Total", Colour.Text, step => step.ToneValue - step.NominalArea),
            Of("Physical: the dots grew", InkColour, step => step.PhysicalGain),
            Of("Optical: light spread", LightColour, step => step.OpticalGain),
        ]);
    }

    public static Chart ScreenConstant(ScreenConstantFit fit) => new("w against k·f", new("k·f", 0), new("w", 0, 1.02),
    [
        Series.Curve(
            Invariant($"1 − exp(−{fit.A.Value:0.000}·k·f)"),
            Mark.Line, Colour.Series(0), 0, 1.1 * fit.Points.Max(point => point.KTimesRuling), fit.W),
        new("Measured ramps", Mark.Points, Colour.Text, fit.Points),
    ]);

    private static Colour ColourOf(InkTone ink) => Colour.OfInk(ink.Ramp.Name, ink.Ramp.Steps[^1].Lab);

    private static IEnumerable<Series> Misread(IEnumerable<(double, double)> points) =>
        points.Any() ? [new("Looks misread", Mark.Rings, Colour.Series(4), points)] : [];
}
