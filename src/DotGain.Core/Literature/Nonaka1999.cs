using DotGain.Printers.Classic;
using DotGain.Tone;

namespace DotGain.Literature;

/// <summary>One row of Table I: the quadratic's k, (1 − T)², Rogers' 1 − s, and n.</summary>
internal sealed record NonakaInk(string Name, double Gain, double AbsorbedSquared, double OneLessS, double N)
{
    /// <summary>Relative to the paper, and rounded so that it can be typed.</summary>
    public InkOnPaper Print => new(1, Math.Round(Math.Pow(1 - Math.Sqrt(AbsorbedSquared), 2), 5));

    public ImmutableArray<(string Key, double Value)> Values => [("k", Gain), ("s", Math.Round(1 - OneLessS, 2)), ("n", N)];
}

/// <summary>What the paper on Pollak's equation prints.</summary>
internal static class Nonaka1999
{
    /// <summary>The three corrections that Table I and Figs. 1 to 4 compare.</summary>
    public static ImmutableArray<string> Corrections { get; } = [ToneModels.Quadratic, ToneModels.Rogers, ToneModels.YuleNielsen];

    /// <summary>Table I.</summary>
    public static ImmutableArray<NonakaInk> Inks { get; } =
    [
        new("Cyan", 0.60, 0.68, 0.85, 1.82), new("Magenta", 0.38, 0.67, 0.48, 1.42),
        new("Yellow", 0.64, 0.64, 1.00, 1.95), new("Black", 0.40, 0.71, 0.48, 1.42),
    ];

    /// <summary>Table II: the dot areas of cyan, magenta, yellow and black.</summary>
    public static ImmutableArray<(string Name, double[] Areas)> Patches { get; } =
    [
        ("3-A", [0.47, 1.00, 0.85, 0.24]), ("3-B", [0.43, 0.94, 0.90, 0.21]), ("3-C", [0.36, 0.80, 1.00, 0.09]),
        ("3-D", [0.61, 0.71, 1.00, 0.20]), ("3-E", [0.75, 0.58, 1.00, 0.18]), ("3-F", [0.88, 0.45, 0.88, 0.21]),
        ("3-G", [0.90, 0.63, 0.77, 0.29]), ("3-H", [1.00, 0.67, 0.51, 0.21]), ("3-I", [1.00, 0.75, 0.02, 0.00]),
        ("3-J", [1.00, 1.00, 0.00, 0.08]), ("3-K", [0.67, 1.00, 0.21, 0.17]), ("3-L", [0.53, 1.00, 0.56, 0.25]),
    ];

    public static Publication Paper { get; } = new(
        "Nonaka1999", "M. Nonaka and M. Isoda", "Introducing correction for optical dot gain into Pollak's equation", "43, 120–126 (1999)")
    {
        Equations =
        [
            new("1", "Neugebauer, with Demichel's areas", "R = Σ area × solid, over the 16 overprints",
                new Recipe("model fit").With("kind", "neugebauer"), nameof(NeugebauerMixing)),
            new("2", "Pollak's product", "R = Rg·Π (1 − F + F·Rs), over the inks", Recipe.OfModel("pollak"), nameof(PollakMixing)),
            new("3, 4, 10, 11", "The quadratic correction", "R/Rg = 1 − F + F·T² − k·F·Fp", Recipe.OfModel(ToneModels.Quadratic),
                nameof(QuadraticModel)),
            new("5–9, 13", "Rogers' correction", "R/Rg = 1 − F + F·T² − (1−T)²·F(1 − F^(1−s))", Recipe.OfModel(ToneModels.Rogers),
                nameof(ProbabilityModel)),
            new("12", "Yule–Nielsen as a correction", "", Recipe.OfModel(ToneModels.YuleNielsen), nameof(YuleNielsenModel)),
            new("14–16", "The corrected Pollak", "Through red, cyan's term loses k·c₁(1 − c₁), with c₁ = 1 − (1 − c)(1 − bk)",
                Recipe.OfModel("pollak-corrected"), nameof(PollakMixing)),
            new("", "Dot area over whole cells, and yellow by its channel", "", new Recipe("dots").With("whole-cells"), "Microscopy"),
            new("", "Left open: trapping, and the failure of additivity", "", new Recipe("model fit").With("pair-terms"),
                nameof(Printers.Overprint)),
        ],
        Tables = () => [TableI(), TableII()],
        FiguresLeftOut = [("5–8, 10–12", "they need the solids through all three filters, which are not tabulated"), ("9", "a diagram")],
    };

    private static PublishedTable TableI()
    {
        static double[] Lost(NonakaInk ink) =>
        [
            .. Prediction.ModelComparison.Of(Corrections, new() { Ink = ink.Print, Values = ink.Values, Areas = [0.5] })
                .Curves.Select(curve => curve.Correction(0.5)),
        ];
        return new(
            "I",
            "The three corrections' parameters",
            "The paper chose each parameter so that the three agree near half coverage. "
            + "The last three columns are ours: the reflectance that each takes off there.",
            Recipe.OfModel(string.Join(',', Corrections)))
        {
            Corner = "Ink",
            Columns =
            [
                ("k", "0.00"), ("(1 − T)²", "0.00"), ("1 − s", "0.00"), ("n", "0.00"),
                ("Quadratic", "0.000"), ("Rogers", "0.000"), ("Yule–Nielsen", "0.000"),
            ],
            Rows = [.. Inks.Select(ink => (ink.Name, (double[])[ink.Gain, ink.AbsorbedSquared, ink.OneLessS, ink.N, .. Lost(ink)]))],
        };
    }

    private static PublishedTable TableII() => new(
        "II",
        "The dot areas of twelve mixtures",
        "Their reflectances are only in Figs. 10 to 12. Given solids of your own, the corrected Pollak is evaluated at these areas.",
        Recipe.OfModel("pollak-corrected"))
    {
        Corner = "Patch",
        Columns = [.. Inks.Select(ink => (ink.Name, "0.00"))],
        Rows = Patches,
    };
}
