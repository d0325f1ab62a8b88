using DotGain.Curves;
using DotGain.Measurements;
using DotGain.Pressroom;

namespace DotGain.Reports;

/// <summary>Presents correction curves.</summary>
public static class CurveDocument
{
    private const int MostRows = 26;

    private static readonly Axis Input = new("Input (%)", 0, 100);
    private static readonly double[] UsualRows = [0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1];
    private static readonly double[] HighlightRows = [0.01, 0.02];

    /// <summary>The curves and what they achieve; then for each ink the print before, its aim and the expected result.</summary>
    public static ResultDocument ToDocument(this PressCorrection correction) => new(
        correction.IsPrediction ? "Predicted correction curves" : "Correction curves",
        correction.Source,
        correction.Conclusion,
        correction.Notices,
        page => SetOut(page, correction),
        () => CurveJson.Of(correction));

    /// <summary>Each ink's output at the main inputs, in percent.</summary>
    internal static Table Curves(PressCorrection correction) => new(
        ["Input %", .. correction.Inks.Select(ink => (Cell)ink.Name)],
        Rows(correction.Inks.MaxBy(ink => ink.MinimumDot)!)
            .Select(input =>
                (ImmutableArray<Cell>)[Invariant($"{100 * input:0.##}"), .. correction.Inks.Select(ink => Percent(ink.Curve.At(input)))]));

    /// <summary>One row for each ink: how far it is from the aim, and how noisy its readings are, in points.</summary>
    internal static Table Summary(PressCorrection correction) => new(
        ["Ink", "50% before", "50% aim", "Worst miss before", "Scatter of readings", "Suggested ink limit %"],
        correction.Inks.Select(ink => (ImmutableArray<Cell>)
        [
            ink.Name,
            Percent(ink.Before(0.5)),
            Percent(ink.Aim(0.5)),
            Percent(ink.WorstMiss().Before),
            Invariant($"{100 * ink.Scatter:0.00}"),
            ink.Flaws is [.., { InkLimit: { } limit }] ? Percent(limit) : "–",
        ]));

    /// <summary>ΔE00 and the weighted errors of the greys, before and after. It has no rows if the chart has no overprints.</summary>
    internal static Table Scores(PressCorrection correction)
    {
        var colours = correction.Method == CurveMethod.GreyBalance ? "ΔE00 of the greys" : "ΔE00 from the reference";
        var limit = Invariant($"{GreyError.UsualLimit.Mean:0.0} / {GreyError.UsualLimit.Max:0.0}");
        (string Name, Func<PrintScore?, GreyError?> Of, string Limit)[] measures =
        [
            (colours, score => score?.DeltaE00 is { } errors ? new(errors.Mean, errors.Max) : null, "–"),
            ("Cast of the greys, wΔCh from TR015", score => score?.Greys?.Chroma, limit),
            ("Their lightness, wΔL* from TR015", score => score?.Greys?.CmyLightness, limit),
            ("Black's lightness, wΔL* from TR015", score => score?.Greys?.BlackLightness, limit),
        ];
        static IEnumerable<Cell> Cells(GreyError? error) => [Invariant($"{error?.Mean:0.00}"), Invariant($"{error?.Max:0.00}")];
        return new(
            ["Whole print", "Mean before", "Max before", "Mean after", "Max after", "Usual limits"],
            measures.Where(measure => measure.Of(correction.After) is not null).Select(measure => (ImmutableArray<Cell>)
                [measure.Name, .. Cells(measure.Of(correction.Before)), .. Cells(measure.Of(correction.After)), measure.Limit]));
    }

    private static void SetOut(Outline page, PressCorrection correction)
    {
        page.Only(Shown.InText, _ => page.Table(Curves(correction))).Table(Summary(correction));
        if (correction is { Before: { } before, After: { } after })
        {
            page.Heading("The whole print").Table(Scores(correction));
            if (before.Greys is not null && after.Greys is not null)
            {
                page.Figures(() => [GreyCast(before.Greys, after.Greys), GreyLightness(before.Greys, after.Greys)]);
            }

            page.Only(Shown.AsDetail, _ => page.Subheading("What curves cannot mend").Table(Solids(correction)));
        }

        foreach (var ink in correction.Inks)
        {
            page.Heading(ink.Name).Figures(() => [Gain(ink, correction), Correction(ink, correction)]);
        }

        page.Details().Heading("The numbers");
        foreach (var ink in correction.Inks)
        {
            page.Subheading($"{ink.Name}: {ScaleName(correction)} and curve, in percent").Table(Steps(ink, correction.IsPrediction));
        }
    }

    private static Table Solids(PressCorrection correction) => new(
        ["Paper or solid", "ΔE00 from the reference"],
        correction.BeyondCurves.Select(solid => (ImmutableArray<Cell>)[solid.Name, Invariant($"{solid.DeltaE00:0.0}")]));

    private static Chart GreyCast(GreyBalance before, GreyBalance after) => new(
        "Cast of the three-colour greys",
        new("Cyan (%)", 0, 100),
        new("Difference from TR015"),
        [
            .. BeforeAndAfter("a*", Colour.OfInk(Ink.Magenta.Name), before.Cmy, after.Cmy, step => step.Printed.A - step.Aim.A),
            .. BeforeAndAfter("b*", Colour.OfInk(Ink.Cyan.Name), before.Cmy, after.Cmy, step => step.Printed.B - step.Aim.B),
        ]);

    private static Chart GreyLightness(GreyBalance before, GreyBalance after) => new(
        "Lightness of the greys",
        new("Cyan or black (%)", 0, 100),
        new("L* less TR015's"),
        [
            .. BeforeAndAfter("CMY", Colour.OfInk(Ink.Cyan.Name), before.Cmy, after.Cmy, step => step.Printed.L - step.Aim.L),
            .. BeforeAndAfter("K", Colour.OfInk(Ink.Black.Name), before.Black, after.Black, step => step.Printed.L - step.Aim.L),
        ]);

    private static Series[] BeforeAndAfter(
        string name, Colour colour, ImmutableArray<GreyStep> before, ImmutableArray<GreyStep> after, Func<GreyStep, double> error) =>
            after.IsEmpty ? [] :
    [
        new($"{name} before", Mark.Dashed, colour, before.Select(step => (100 * step.Tone, error(step)))),
        new($"{name} after", Mark.Line, colour, after.Select(step => (100 * step.Tone, error(step)))),
    ];

    private static Table Steps(InkCorrection ink, bool hasRange) => new(
        ["Input", "Before", "Aim", "Curve's output", .. hasRange ? ["Least", "Most"] : Array.Empty<Cell>(), "Change", "Expected", "±"],
        Rows(ink).Select(input => (ImmutableArray<Cell>)
        [
            Invariant($"{100 * input:0.##}"),
            Percent(ink.Before(input)),
            Percent(ink.Aim(input)),
            Percent(ink.Curve.At(input)),
            .. hasRange && ink.OutputRange(input) is var (low, high) ? [Percent(low), Percent(high)] : Array.Empty<Cell>(),
            Percent(ink.Curve.At(input) - input),
            Percent(ink.Expected(input)),
            Percent(ink.Uncertainty(input)),
        ]));

    private static IEnumerable<double> Rows(InkCorrection ink) =>
        ink.Curve.Points.Length <= MostRows ? ink.Curve.Points.Select(point => point.Input)
        : ink.MinimumDot > 0 ? UsualRows.Union(HighlightRows).Order()
        : UsualRows;

    private static Chart Gain(InkCorrection ink, PressCorrection correction)
    {
        var colour = ColourOf(ink);
        var screens = correction.Options.ScreenChange;
        Series Line(string label, Mark mark, Colour shade, Func<double, double> value) =>
            Series.Curve(label, mark, shade, 0, 100, input => (100 * value(input / 100)) - input);
        return new("Before, aim and expected result", Input, new($"{ScaleName(correction)} less input (points)"),
        [
            Band("Expected, 19 times in 20", colour, input =>
                (ink.Expected(input) - ink.Uncertainty(input), ink.Expected(input) + ink.Uncertainty(input))),
            new(screens is null ? "Measured" : $"Measured at {screens.From}", Mark.Points, colour, ink.Printed.Steps.Select(step =>
                (100 * step.Tint, 100 * (step.Value - step.Tint)))),
            Line(screens is null ? "Before" : $"Before, predicted at {screens.To}", Mark.Line, colour, ink.Before),
            Line("Aim", Mark.Dashed, Colour.Muted, ink.Aim),
            new("Expected", Mark.Rings, colour, ToneCurve.EvenInputs(21).Select(input =>
                (100 * input, 100 * (ink.Expected(input) - input)))),
        ]);
    }

    private static Chart Correction(InkCorrection ink, PressCorrection correction)
    {
        Series Line(string label, Mark mark, Colour shade, ToneCurve curve) =>
            Series.Curve(label, mark, shade, 0, 100, input => (100 * curve.At(input / 100)) - input);
        Series[] previous = correction.Options.Previous is null ? [] : [Line("Previous curve", Mark.Dashed, Colour.Muted, ink.Previous)];
        Series[] range = correction.IsPrediction ? [Band("Over plausible papers", ColourOf(ink), ink.OutputRange)] : [];
        return new("Correction", Input, new("Output to the plate less input (points)"),
        [
            .. range,
            Line("No change", Mark.Dotted, Colour.Muted, ToneCurve.Identity),
            .. previous,
            Line("New curve", Mark.Line, ColourOf(ink), ink.Curve),
        ]);
    }

    /// <summary>A range of values less the input, in points.</summary>
    private static Series Band(string label, Colour colour, Func<double, (double Low, double High)> range) => Series.Band(
        label, colour, from input in ToneCurve.EvenInputs(101)
                       let ends = range(input)
                       select (100 * input, 100 * (ends.Low - input), 100 * (ends.High - input)));

    private static Colour ColourOf(InkCorrection ink) => Colour.OfInk(ink.Name, ink.Ramp.Steps[^1].Lab);

    private static string ScaleName(PressCorrection correction) => correction.Scale switch
    {
        ToneScale.ToneValue => "Tone value",
        ToneScale.Sctv => "SCTV",
        _ => "Share of the L* range",
    };

    private static Cell Percent(double fraction) => Invariant($"{Math.Round(100 * fraction, 1) + 0.0:0.0}");
}
