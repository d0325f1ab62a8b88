using DotGain.Literature;
using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>The model curves of one figure of a paper.</summary>
/// <param name="Number">Its number in the paper.</param>
/// <param name="Subject">What it shows.</param>
/// <param name="Draw">Draws it under a title.</param>
/// <param name="Recipe">The command that draws the same curves; null if only the reproduction does.</param>
internal sealed record PublishedFigure(int Number, string Subject, Func<string, Chart> Draw, Recipe? Recipe = null)
{
    public Chart Chart(Publication paper) => Draw(Invariant($"{paper.Key}, Fig. {Number}: {Subject}")) with
    {
        FileName = Invariant($"{paper.Key.ToLowerInvariant()}-{Number}"),
    };
}

/// <summary>The papers' figures, from the parameters in their captions.</summary>
internal static class PublishedFigures
{
    // The line screens of Arney1996a cover three quarters of the paper, and the finest has 5.24 cycles/mm.
    private const double Gap = 0.25;
    private const double FinestRuling = 6;

    private static readonly Axis Cycles = new("Frequency (cycles/mm)", 0, FinestRuling);
    private static readonly Axis Product = new("k·f", 0, 4);

    public static IEnumerable<PublishedFigure> Of(Publication paper) => paper.Key switch
    {
        nameof(Arney1995) => Arney1995.Fits.Select(fit => Expanded(fit.Figure, fit.Print, fit.W, fit.V)),
        nameof(Arney1996a) => OfPapers(),
        nameof(Arney1996b) => OfLines(),
        nameof(Arney1997) =>
        [
            Models(1, "Murray–Davies and Yule–Nielsen", [ToneModels.MurrayDavies, ToneModels.YuleNielsen], [("n", 1.5)]),
            Models(3, "eqs. 5 and 6, at a w of our own", [ToneModels.ExpandedW], [("w", 0.5)]),
            Models(4, "eq. 14, at a w of our own", [ToneModels.ProbabilityPaper], [("w", 0.5)]),
            Models(5, "eq. 15, at a w of our own", [ToneModels.ProbabilityInk], [("w", 0.5)]),
            Models(6, "eq. 22, at a w of our own", [ToneModels.Probability], [("w", 0.5)]),
        ],
        _ => Nonaka1999.Inks.Select(
            (ink, i) => Models(i + 1, ink.Name.ToLowerInvariant(), Nonaka1999.Corrections, ink.Values, [], ink.Print)),
    };

    private static PublishedFigure Expanded(int number, string subject, double w, double v) => v == 0
        ? Models(number, subject, [ToneModels.ExpandedW], [("w", w)])
        : Models(number, subject, [ToneModels.ExpandedWV], [("w", w), ("v", v)]);

    /// <summary>
    /// The curves and their command come from the same arguments. Only Nonaka's figures have a print, and they show what is lost.
    /// </summary>
    private static PublishedFigure Models(
        int number,
        string subject,
        ImmutableArray<string> models,
        ImmutableArray<(string Key, double Value)> values,
        double[]? cyclesPerMillimetre = null,
        InkOnPaper? print = null)
    {
        var rulings = cyclesPerMillimetre ?? [];
        var setup = new ModelSetup
        {
            Ink = print ?? ModelSetup.UsualPrint,
            Values = values,
            Screens = [.. rulings.Select(ruling => new Screen(ScreenKind.Line, Frequency.FromPerMillimetre(ruling)))],
        };
        var recipe = Recipe.OfModel(string.Join(',', models))
            .With("set", string.Join(',', values.Select(value => Invariant($"{value.Key}={value.Value}"))));
        recipe = rulings is [] ? recipe : recipe.With("ruling", string.Join(',', rulings.Select(ruling => Invariant($"{ruling}cpmm"))));
        recipe = print is null ? recipe : recipe.With("paper-reflectance", "1").With("solid-reflectance", Invariant($"{print.Solid}"));
        Func<string, ImmutableArray<ModelCurve>, Chart> plot = print is null ? ModelCurveCharts.Reflectance : ModelCurveCharts.Correction;
        return new(number, subject, title => plot(title, ModelComparison.Of(models, setup).Curves), recipe);
    }

    private static IEnumerable<PublishedFigure> OfLines()
    {
        (string, double) edge = ("edgeK", Arney1996b.EdgeK);
        static Series Line(string label, Mark mark, Func<double, double> value) =>
            Series.Curve(label, mark, Colour.Series(0), 0, 4, value);
        static double Empirical(double product) => 1 - Math.Exp(-Arney1996b.A * product);
        var print = ModelSetup.UsualPrint;
        double APriori(double product) => new LineScreenModel(print, Frequency.FromPerMillimetre(1), PowerLaw(product)).W;
        double Effect(double product) => print.YuleNielsenEffect(new ExpandedModel(print, Empirical(product)).Reflectance(0.5));
        return
        [
            Expanded(1, "thermal wax, 65 lpi", 0.35, 0.05),
            Models(4, "two rulings on paper B", [ToneModels.LineScreen], [("paperK", 0.455), edge], [2.4, 7.7]),
            Models(5, "three papers", [ToneModels.LineScreen], [("paperK", 0.263), ("paperK", 0.455), ("paperK", 2), edge], [2.4]),
            Models(6, "a priori and empirical", [ToneModels.LineScreen, ToneModels.ExpandedWV],
                [("paperK", 0.25), edge, ("w", 0.332), ("v", 0.056)], [2.362]),
            new(7, "w against k·f", title =>
                new(title, Product, new("w", 0, 1),
                    [Line("Eq. 22", Mark.Line, APriori), Line("Eq. 24, A = 0.66", Mark.Dashed, Empirical)])),
            new(9, "the size of the effect",
                title => new(title, Product, new("ΔR/ΔRmax", 0, 1), [Line("Eqs. 24 and 27", Mark.Line, Effect)])),
        ];
    }

    private static IEnumerable<PublishedFigure> OfPapers()
    {
        var (paperG, paperI) = (Arney1996a.Lettered('G'), Arney1996a.Lettered('I'));
        return
        [
            new(2, "the MTF of paper G", title => new(title, Cycles, new("MTF", 0, 1),
            [
                Transfer("Eq. 6, from Table I's S and K", Mark.Line, 0, new KubelkaMunkMtf(paperG.Coefficients).At),
                Transfer("Eq. 4, with the caption's k = 0.99 mm", Mark.Dashed, 1, PowerLaw(0.99).At),
            ])),
            new(6, "Rp of paper G under lines", title => new(title, Cycles, new("Rp/R0", 0, 1),
                [Transfer("Eq. 9, F = 0.75", Mark.Line, 0, ruling => new LineSeries(ruling, paperG.Preset.Mtf).Retained(Gap))])),
            new(8, "the CTF of paper G", title => Contrast(title, paperG.Coefficients, paperG.Preset.Mtf)),
            new(10, "the CTF of paper I", title => Contrast(title, paperI.Coefficients, paperI.Preset.FreeMtf)),
            new(11, "the two methods", MethodsCompared),
        ];
    }

    private static PowerLawMtf PowerLaw(double k) => new(Length.FromMillimetres(k));

    private static Series Transfer(string label, Mark mark, int colour, Func<Frequency, double> value) =>
        Series.Curve(label, mark, Colour.Series(colour), 0, FinestRuling, cycles => value(Frequency.FromPerMillimetre(cycles)));

    private static Chart Contrast(string title, KubelkaMunk coefficients, PowerLawMtf measured) =>
        new(title, Cycles, new("MTF or CTF", 0, 1),
        [
            Transfer("CTF, eq. 10", Mark.Dotted, 1, ruling => (new LineSeries(ruling, measured).Retained(Gap) - Gap) / (1 - Gap)),
            Transfer(Invariant($"MTF, eq. 4, k = {measured.K}, m = {measured.Exponent}"), Mark.Dashed, 1, measured.At),
            Transfer("MTF, eq. 6, from Table I's S and K", Mark.Line, 0, new KubelkaMunkMtf(coefficients).At),
        ]);

    private static Chart MethodsCompared(string title) =>
        new(title, new("k from line screens (mm)", 0, 2.2), new("k from Kubelka–Munk (mm)", 0, 2.2),
        [
            new("Equal", Mark.Dashed, Colour.Muted, [(0, 0), (2.2, 2.2)]),
            new("Published k_R", Mark.Points, Colour.Series(0),
                Arney1996a.Papers.Select(row => (row.Preset.FreeMtf.K.Millimetres, row.PublishedK))),
            new("Ours, from S and K", Mark.Rings, Colour.Series(1),
                Arney1996a.Papers.Select(row => (row.Preset.FreeMtf.K.Millimetres, Arney1996a.KOf(row.Coefficients)))),
        ]);
}
