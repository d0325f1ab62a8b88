using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>The numbers of a tone analysis, for a page or a terminal.</summary>
internal static class ToneRows
{
    private const string None = "–";

    // Published data repeat their patches digit for digit, which is no scatter worth a column.
    private const double LeastScatter = 0.0005;

    /// <summary>
    /// One row for each ink: its gain, the parts that are light and ink, and its nearest aim. Columns that would be empty are left
    /// out.
    /// </summary>
    public static Table Summary(ToneResult result) => WithoutEmptyColumns(
        result.Inks,
        ("Name", ink => ink.Name),
        ("25%", ink => Points(ink.TviAt(0.25))),
        ("50%", ink => Points(ink.MidtoneTvi)),
        ("75%", ink => Points(ink.TviAt(0.75))),
        ("Light", ink => SaysAnything(ink) ? ink.Budget!.Light.ToString() : None),
        ("Ink", ink => SaysAnything(ink) && ink.Budget is { } budget && !ink.Ramp.LacksNominalAreas ? budget.Ink.ToString() : None),
        ("ISO curve", ink => ink.AimDistance <= ToneWords.NearAim ? ink.NearestAim.Name : None),
        ("SCTV 50%", ink => Points(0.5 + ink.Ramp.GainAt(0.5, step => step.Sctv - step.NominalArea))),
        ("Paper D", ink => Density(ink.Ramp.Steps[0])),
        ("Solid D", ink => Density(ink.Ramp.Steps[^1])),
        ("Basis", ink => ink.Ramp.Basis));

    /// <summary>A sentence to go above <see cref="Summary"/>.</summary>
    public static string SummaryCaption(ToneResult result) =>
        result.Inks.All(ink => ink.Ramp.IsSctvOnly) ? "Spot colour tone value (SCTV), in percent:"
        : !result.Inks.Any(SaysAnything) ? "Tone value increase, in points:"
        : "Tone value increase, in points, and the parts of the midtone's that are light and ink:";

    /// <summary>One row for each step. Columns that would be empty are left out.</summary>
    public static Table Steps(InkTone ink)
    {
        var split = ink.Split.Steps.ToDictionary(step => step.NominalArea);
        SplitStep? SplitOf(RampStep step) => split.GetValueOrDefault(step.NominalArea);
        var hasScatter = ink.Ramp.Steps.Any(step => step.Scatter >= LeastScatter);
        return WithoutEmptyColumns(
            ink.Ramp.Steps,
            ("Tint %", step => Nominal(step.NominalArea)),
            ("Tone value %", step => Points(ink.Ramp.IsSctvOnly ? null : step.ToneValue)),
            ("TVI", step => Points(ink.Ramp.IsSctvOnly ? null : step.Tvi)),
            ("SCTV %", step => Points(step.Sctv)),
            ("Density", Density),
            ("R %", step => Points(ink.Ramp.HasReflectances ? step.Reflectance : null)),
            ("Ri %", step => Points(step.InkReflectance)),
            ("Rp %", step => Points(step.PaperReflectance)),
            ("Physical", step => Points(SplitOf(step)?.PhysicalGain)),
            ("Optical", step => Points(SplitOf(step)?.OpticalGain)),
            ("Scatter", step => hasScatter && step.Scatter is { } scatter ? Invariant($"±{Points(scatter)} ({step.Readings})") : None),
            ("Remark", step => step.LooksMisread ? Misread(step) : SplitOf(step)?.Declined is { } reason ? $"not split: {reason}" : ""));

        static string Misread(RampStep step) => step.NominalArea is 0 or 1 ? "looks misread; estimated from the tints" : "looks misread";
    }

    /// <summary>The first <paramref name="most"/> models, best first. Models that tie share a rank.</summary>
    public static Table Models(InkTone ink, int most = int.MaxValue) => new(
        ["Rank", "Model", "Fitted to", "rms %", "rms points", "Parameters (95% interval)"],
        ink.Models.Take(most).Select(model => (ImmutableArray<Cell>)
        [
            ink.IsRanked ? Invariant($"{Rank(ink, model)}") : None,
            model.Name,
            string.Join(", ", RankingWords.FittedTo(ink, model)),
            Invariant($"{100 * model.Rms:0.000}"),
            Invariant($"{100 * model.ToneRms:0.00}"),
            string.Join(", ", model.Parameters.Select(Describe)),
        ]));

    /// <summary>A budget that rests on nothing runs from no light to all that there can be, which the conclusion says once for all inks.</summary>
    private static bool SaysAnything(InkTone ink) => ink.Budget is { RestsOn: not BudgetEvidence.Nothing };

    internal static Table WithoutEmptyColumns<T>(ImmutableArray<T> rows, params (string Header, Func<T, string> Text)[] columns)
    {
        var shown = Array.FindAll(columns, column => rows.Select(column.Text).Any(text => text is not (None or "")));
        ImmutableArray<Cell> Cells(T row) => [.. shown.Select(column => (Cell)column.Text(row))];
        return new([.. shown.Select(column => (Cell)column.Header)], rows.Select(Cells));
    }

    private static string Density(RampStep step) => step.Density is { } density ? Invariant($"{Math.Round(density, 3) + 0.0:0.000}") : None;

    private static int Rank(InkTone ink, FittedModel model) => model.TiesWithBest ? 1 : 1 + ink.Models.Count(other => other.TiesWithBest)
        + ink.Models.Where(other => !other.TiesWithBest)
            .TakeWhile(other => other.FittedCount != model.FittedCount || Math.Abs(other.Rms - model.Rms) > 1e-7).Count();

    private static string Describe(FittedParameter parameter)
    {
        var (scale, unit, format) = parameter.Key == "spread"
            ? (1000, " µm", "0.0")
            : (1, $" {parameter.Unit}".TrimEnd(), parameter.Key == "n" ? "0.00" : "0.000");
        string Number(double value) => (scale * value).ToString(format, System.Globalization.CultureInfo.InvariantCulture);
        var (value, low, high) = parameter.Estimate;
        var interval = parameter.IsGiven ? "fixed"
            : double.IsNaN(low) ? "no interval"
            : parameter.Bound is not null && Number(low) == Number(high) ? "on its bound"
            : $"{Number(low)} to {Number(high)}{(parameter.Bound is null ? "" : ", on its bound")}";
        return $"{parameter.Key} = {Number(value)}{unit} ({interval})";
    }

    private static string Nominal(double area) => Invariant($"{100 * area:0.#}");

    private static string Points(double? fraction) => fraction is { } value ? Invariant($"{Math.Round(100 * value, 1) + 0.0:0.0}") : None;
}
