using DotGain.Prediction;
using DotGain.Tone;
using MathNet.Numerics.RootFinding;

namespace DotGain.Literature;

/// <summary>What the paper on the expanded Murray–Davies model prints.</summary>
internal static class Arney1995
{
    /// <summary>The figures of R, Ri and Rp, with the w and v of their captions.</summary>
    public static ImmutableArray<(int Figure, string Print, double W, double V)> Fits { get; } =
    [
        (4, "ink jet, 65 lpi", 0.526, 0), (8, "offset, 65 lpi", 0.225, 0), (9, "thermal wax, 65 lpi", 0.443, 0),
        (10, "offset, 150 lpi", 0.357, 0.30), (12, "thermal wax, 65 lpi", 0.31, 0.10), (13, "stochastic, 330 lpi", 0.654, 0.003),
    ];

    public static Publication Paper { get; } = new(
        "Arney1995",
        "J. S. Arney, P. G. Engeldrum and H. Zeng",
        "An expanded Murray–Davies model of tone reproduction in halftone imaging",
        "39, 502–508 (1995)")
    {
        Equations =
        [
            new("1", "Murray–Davies", "R = F·Rs + Fp·Rg", Recipe.OfModel(ToneModels.MurrayDavies), nameof(MurrayDaviesModel)),
            new("2", "Yule–Nielsen", "R^(1/n) = F·Rs^(1/n) + Fp·Rg^(1/n)", Recipe.OfModel(ToneModels.YuleNielsen),
                nameof(YuleNielsenModel)),
            new("3–5", "R, F, Ri and Rp from the histogram", "R = ∫ r·H(r) dr", new("dots"), "Microscopy"),
            new("6", "R from its parts", "R = F·Ri + Fp·Rp", new("tone"), nameof(TintReflectance), nameof(InkTone)),
            new("7, 8", "The expanded model, with w", "Ri = Rg·T[1 − (1−T)F^w]; Rp = Rg[1 − (1−T)(1 − Fp^w)]",
                Recipe.OfModel(ToneModels.ExpandedW), nameof(ExpandedModel), nameof(Observations)),
            new("9, 10", "With v for soft edges",
                "Ri = Rg[1 − (1−T)F^w][1 − (1−T)F^v]; Rp = Rg[1 − (1−T)(1 − Fp^w)][1 − (1−T)(1 − Fp^v)]",
                Recipe.OfModel(ToneModels.ExpandedWV), nameof(ExpandedModel)),
            new("", "Dark and white frames; the threshold at the steepest gradient", "", new Recipe("dots").With("method", "gradient"),
                nameof(Imaging.Calibration), "Microscopy"),
            new("", "Left open: the dots' profile of T, and T against F", "", new("dots"), "Microscopy"),
        ],
        Numbers = () =>
        [
            new("Discussion", "n that equals w = v = 0", 1, EqualN(0, 0), Expanded("w=0")),
            new("Discussion", "n that equals w = 1, v = 0", 2, EqualN(1, 0), Expanded("w=1")),
        ],
        Tables = () => [TableI()],
        FiguresLeftOut =
        [
            ("1–3", "a micrograph and its histograms"), ("5, 11", "diagrams"), ("6, 7", "measured points, which are not tabulated"),
        ],
    };

    private static Recipe Expanded(string values) => Recipe.OfModel(ToneModels.ExpandedWV).With("set", values);

    /// <summary>The n of the Yule–Nielsen curve that meets the expanded model's at half coverage.</summary>
    private static double EqualN(double w, double v)
    {
        var midtone = new ExpandedModel(ModelSetup.UsualPrint, w, v).Reflectance(0.5);
        return Brent.FindRoot(n => new YuleNielsenModel(ModelSetup.UsualPrint, n).Reflectance(0.5) - midtone, 0.5, 10);
    }

    private static PublishedTable TableI()
    {
        static double NOf(int figure) => Fits.Where(fit => fit.Figure == figure).Select(fit => EqualN(fit.W, fit.V)).Single();
        return new(
            "I",
            "The rms error in R of eqs. 1, 2 and 6",
            "The errors need the measured points, so they cannot be recomputed; tone gives the same three for a table of your own. "
            + "Our n is that of the curve in Fig. 9, 4, 8, 10 or 13 at half coverage, with T = 0.2. It is no check of the published n, "
            + "which was fitted to R, while those curves were fitted to Ri and Rp.",
            new("tone"))
        {
            Corner = "Print",
            Columns =
                [("Eq. 1", "0.000"), ("Eq. 2", "0.000"), ("Eq. 6", "0.000"), ("Published n", "0.00"), ("Our n, from w and v", "0.00")],
            Rows =
            [
                ("Thermal transfer, 65 lpi", [0.063, 0.020, 0.016, 1.45, NOf(9)]),
                ("Ink jet, 65 lpi", [0.045, 0.016, 0.019, 1.62, NOf(4)]),
                ("Ink jet, 100 lpi", [0.047, 0.021, 0.027, 1.70, double.NaN]),
                ("Offset, 65 lpi", [0.026, 0.019, 0.024, 1.60, NOf(8)]),
                ("Offset, 150 lpi", [0.017, 0.015, 0.010, 1.40, NOf(10)]),
                ("Offset lines, 60 lpi", [0.012, 0.008, 0.009, 2.0, double.NaN]),
                ("Stochastic, 330 dpi", [0.055, 0.016, 0.009, 2.0, NOf(13)]),
            ],
        };
    }
}
