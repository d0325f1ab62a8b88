using System.Globalization;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>Presents what a ladder found.</summary>
public static class LadderDocument
{
    private const int RulingsDrawn = 30;

    private static readonly Axis Ruling = new("Ruling (lpi)", 0);

    /// <summary>First each ink's budget and edges, and gain against ruling; then, as details, every patch beside its prediction.</summary>
    public static ResultDocument ToDocument(this LadderResult result) => new(
        "Ink and light, from a ladder",
        Invariant($"{Path.GetFileName(result.Optics.Source)}, {result.Patches:N0} patches"),
        result.Conclusion,
        result.Notices,
        page => SetOut(page, result),
        () => LadderJson.Of(result));

    private static void SetOut(Outline page, LadderResult result)
    {
        page.Paragraph($"The gain at 50% on {result.Screen} and its parts, in points, and each ink's edges:").Table(Summary(result));
        page.Paragraph($"The paper has k = {Interval(result.PaperK, 1, 2)} mm and m = {Interval(result.PaperExponent, 1, 2)}, "
            + $"with {Surface(result)}.");
        page.Figures(() => result.Inks.SelectMany(ink => new[] { Stacked(ink), Misses(ink) }));

        page.Details().Heading("Every patch");
        page.Paragraph(
            "Gains are in points. Held out is the gain that the other screens predict, and Miss is that less the measured gain.");
        foreach (var ink in result.Inks)
        {
            page.Subheading($"{ink.Name}: {ink.Basis}").Table(Patches(ink));
        }
    }

    private static string Surface(LadderResult result) => result.Optics.Surface switch
    {
        { Reflects: false } => "no surface to reflect light back in",
        { Soak: 0, InkIndex: var index } => Invariant($"a surface of index {index:0.00}"),
        var soaked => Invariant($"a surface of index {soaked.InkIndex:0.##} and a soak of {Interval(result.Soak, 1, 1)}"),
    };

    private static Table Summary(LadderResult result) => new(
        ["Name", "Gain", "Light", "Ink", "Spread µm", "Soft edge µm", "Held out", "Basis"],
        result.Inks.Select(ink => (ImmutableArray<Cell>)
        [
            ink.Name,
            Points(ink.Budget.Total),
            ink.Budget.Light.ToString(),
            ink.Budget.Ink.ToString(),
            Interval(ink.Spread, 1000, 1),
            Interval(ink.SoftEdge, 1000, 1),
            Points(ink.Optics.HeldOut),
            ink.Basis,
        ]));

    private static Table Patches(LadderInk ink) => new(
        ["Screen", "Tint %", "Gain", "Ink", "Light", "Held out", "Miss", "Remark"],
        ink.Tints.Select(tint => (ImmutableArray<Cell>)
        [
            tint.Direction is { } direction ? $"{tint.Screen}, {Json.Word(direction)}" : tint.Screen.ToString(),
            Points(tint.NominalArea),
            Points(tint.ToneValue - tint.NominalArea),
            Points(tint.InkGain),
            Points(tint.Fitted - tint.NominalArea - tint.InkGain),
            Points(tint.HeldOut - tint.NominalArea),
            Points(tint.HeldOut - tint.ToneValue),
            tint.State switch
            {
                RungState.Lost => "lost",
                RungState.FilledIn => "filled in",
                RungState.Misread => "looks misread",
                _ => "",
            },
        ]));

    /// <summary>Arney1996b, Fig. 8, with the two parts apart.</summary>
    private static Chart Stacked(LadderInk ink)
    {
        const double NearMidtone = 0.06;
        var finest = ink.Tints.Where(tint => tint.Screen.Kind.HasRuling).Select(tint => tint.Screen.Ruling.PerInch).DefaultIfEmpty(300)
            .Max();
        (double Lpi, double Total, double Ink)[] gains =
        [
            (0, 0, 0),
            .. from step in Enumerable.Range(1, RulingsDrawn)
               let lpi = finest * step / RulingsDrawn
               let gain = ink.Gain(new(ScreenKind.Line, Frequency.FromPerInch(lpi)), 0.5)
               select (lpi, 100 * gain.Total, 100 * gain.Ink),
        ];
        var measured = ink.Tints.Where(tint => tint.Screen.Kind == ScreenKind.Line && Math.Abs(tint.NominalArea - 0.5) < NearMidtone);
        return new($"{ink.Name}: gain against ruling", Ruling, new("Gain of 50% lines (points)"),
        [
            Series.Band("Light", ToneCharts.LightColour, gains.Select(at => (at.Lpi, at.Ink, at.Total))),
            Series.Band("Ink", ToneCharts.InkColour, gains.Select(at => (at.Lpi, 0.0, at.Ink))),
            new(null, Mark.Line, ToneCharts.InkColour, gains.Select(at => (at.Lpi, at.Ink))),
            new("Both, as fitted", Mark.Line, Colour.Text, gains.Select(at => (at.Lpi, at.Total))),
            new("Measured", Mark.Points, Colour.Text,
                measured.Select(tint => (tint.Screen.Ruling.PerInch, 100 * (tint.ToneValue - tint.NominalArea)))),
        ])
        {
            Caption = "Ink's gain grows with the length of the edges, and so with the ruling. Light's, which is stacked on it, levels off.",
        };
    }

    private static Chart Misses(LadderInk ink) => new(
        $"{ink.Name}: each rung predicted from the others",
        Ruling,
        new("Predicted less measured (points)"),
        [
            new(null, Mark.Line, Colour.Muted, [(0, 0), (ink.Tints.Max(tint => tint.Screen.Ruling.PerInch), 0)]),
            .. ink.Tints.GroupBy(tint => tint.Screen.Kind).Select((alike, i) => new Series(
                alike.Key.Name, i == 0 ? Mark.Points : Mark.Rings, Colour.Series(i),
                alike.Select(tint => (tint.Screen.Ruling.PerInch, (100 * (tint.HeldOut - tint.ToneValue)) ?? double.NaN)))),
        ])
    {
        Caption = "This tests the theory on this press. Coarse lines scatter most, since the aperture holds no whole number of them. "
            + "FM stands at one cycle to two dots.",
    };

    private static string Interval(Estimate estimate, double scale, int decimals)
    {
        string Number(double value) => (Math.Round(scale * value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return estimate.Low < estimate.High
            ? $"{Number(estimate.Value)} ({Number(estimate.Low)} to {Number(estimate.High)})"
            : Number(estimate.Value);
    }

    private static string Points(double? fraction) => fraction is { } value ? ToneWords.Points(Math.Round(value, 3) + 0.0) : "–";
}
