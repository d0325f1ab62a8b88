using DotGain.Paper;
using DotGain.Paper.Measuring;

namespace DotGain.Literature;

/// <summary>What the paper on the MTF of papers prints. Its line-screen measurements are the <see cref="PaperPreset"/>s.</summary>
internal static class Arney1996a
{
    /// <summary>Table I: each paper's S and K per mm, and its published k_R in mm.</summary>
    public static ImmutableArray<(PaperPreset Preset, KubelkaMunk Coefficients, double PublishedK)> Papers { get; } =
    [
        .. PaperPreset.All.Zip<PaperPreset, (double S, double K, double PublishedK)>(
        [
            (52.5, 0.298, 0.46), (43.3, 0.237, 0.53), (14.6, 0.165, 1.11), (35.4, 0.421, 0.50), (5.5, 0.238, 1.67),
            (5.4, 0.230, 1.43), (7.9, 0.227, 0.91), (26.8, 0.130, 0.25), (80.9, 1.317, 0.14), (79.4, 0.597, 0.96),
            (40.8, 0.069, 0.65), (45.1, 0.242, 0.49), (47.9, 0.675, 0.81), (57.4, 0.090, 0.89), (47.2, 0.683, 2.00),
        ]).Select(row => (row.First, new KubelkaMunk(row.Second.S, row.Second.K), row.Second.PublishedK)),
    ];

    public static Publication Paper { get; } = new(
        "Arney1996a", "J. S. Arney, C. D. Arney, M. Katsube and P. G. Engeldrum", "An MTF analysis of papers", "40, 19–25 (1996)")
    {
        Equations =
        [
            new("1, 2", "Point and line spread, and the MTF", "", new("paper"), nameof(Mtf)),
            new("3, 4", "Exponential line spread, and the power law", "LSF = exp(−2π|x|/k); MTF = 1/(1 + (k·f)^m)", new("paper edge"),
                nameof(PowerLawMtf), nameof(GaussianMtf), nameof(ExponentialMtf)),
            new("", "The projected edge and point; the instrument's MTF", "", new("paper spot"),
                nameof(EdgeMethod), nameof(SpotMethod), nameof(Instrument)),
            new("5", "Kubelka–Munk", "a = 1 + K/S; b = √(a² − 1); R∞ = a − b", new("paper km"), nameof(KubelkaMunk)),
            new("6", "Its MTF", "MTF = Σ (R∞^(2i)/i)·[1 + (π·f/(b·S·i))²]^(−3/2) / ln(1/(1 − R∞²))", new("paper km"),
                nameof(KubelkaMunkMtf)),
            new("7–9", "The paper between opaque lines", "Rp = R0·Fp·Σ sinc²(n·Fp)·MTF(n·f)", new("paper lines"), nameof(LineSeries)),
            new("10", "Its contrast, in machine and cross direction", "CTF = (Rp − Fp·R0)/(R0 − Fp·R0)", new("paper lines"),
                nameof(LineScreenMethod)),
            new("", "Formation", "", new("paper formation"), nameof(FormationMeasurement)),
        ],
        Numbers = Numbers,
        Tables = () => [TableI(), TableII()],
        FiguresLeftOut =
        [
            ("1", "another paper's edge trace"), ("3, 5, 9", "measured points, which are not tabulated"), ("4, 7", "diagrams"),
        ],
    };

    public static (PaperPreset Preset, KubelkaMunk Coefficients, double PublishedK) Lettered(char letter) =>
        Papers.Single(paper => paper.Preset.Letter == letter);

    /// <summary>The k, in mm, of the Kubelka–Munk MTF.</summary>
    public static double KOf(KubelkaMunk coefficients) => new KubelkaMunkMtf(coefficients).K.Millimetres;

    public static Recipe RecipeOf(KubelkaMunk paper) =>
        new("paper km", new("scattering", Invariant($"{paper.Scattering}")), new("absorption", Invariant($"{paper.Absorption}")));

    private static IEnumerable<PublishedNumber> Numbers()
    {
        // The paper calls 0.88 a reflectance over black, which with T = 0.25 would create light. It is taken as the stack's.
        static PublishedNumber Formation(string quantity, double published, double transmittance, Func<KubelkaMunk, double> ours) => new(
            "Formation",
            quantity,
            published,
            ours(KubelkaMunk.FromStack(Length.FromMillimetres(0.13), 0.88, transmittance)),
            new("paper km", new("thickness", "0.13"), new("stack", "0.88"), new("transmittance", Invariant($"{transmittance}"))));

        var paperG = Lettered('G').Coefficients;
        return
        [
            new("Fig. 2", "k of paper G from S and K (mm)", 0.99, KOf(paperG), RecipeOf(paperG)),
            Formation("S (per mm), with 0.88 as R∞", 22.0, 0.25, sheet => sheet.Scattering),
            Formation("K (per mm)", 0.160, 0.25, sheet => sheet.Absorption),
            Formation("k (mm)", 0.909, 0.25, KOf),
            Formation("k for T − 0.028 (mm)", 0.833, 0.222, KOf),
            Formation("k for T + 0.028 (mm)", 1.111, 0.278, KOf),
        ];
    }

    private static PublishedTable TableI() => new(
        "I",
        "Fifteen papers, and their k by Kubelka–Munk",
        "Papers A, B, D and L agree within 6%. We cannot reproduce the other eleven, nor Fig. 2. Their S and K look as if the rows had "
        + "been shuffled in print: translucent paper O, for one, is given the S of an opaque sheet. "
        + "k_p was measured with line screens, and the presets use only such measurements.",
        RecipeOf(Papers[0].Coefficients))
    {
        Corner = "Paper",
        Columns =
        [
            ("k_p (mm)", "0.00"), ("S (per mm)", "0.0"), ("K (per mm)", "0.000"),
            ("Published k_R (mm)", "0.00"), ("Ours (mm)", "0.000"), ("Ratio", "0.00"),
        ],
        Rows =
        [
            .. from paper in Papers
               let sheet = paper.Coefficients
               let ours = KOf(sheet)
               select ($"{paper.Preset.Letter}", new[]
               {
                   paper.Preset.Mtf.K.Millimetres, sheet.Scattering, sheet.Absorption, paper.PublishedK, ours, ours / paper.PublishedK,
               }),
        ],
    };

    private static PublishedTable TableII() => new(
        "II", "k in machine and cross direction", "These are measurements, and their readings are not printed.", new("paper lines"))
    {
        Corner = "Paper",
        Columns = [("Machine (mm)", "0.00"), ("Cross (mm)", "0.00")],
        Rows = [("I", [0.21, 0.25]), ("A", [0.51, 0.54]), ("J", [0.37, 0.37]), ("L", [0.36, 0.31])],
    };
}
