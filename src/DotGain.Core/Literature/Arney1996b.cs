using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Literature;

/// <summary>What the paper on the a priori line screen prints.</summary>
internal static class Arney1996b
{
    /// <summary>The constant of eq. 24.</summary>
    public const double A = 0.66;

    /// <summary>The k of the lines' edges in Figs. 4 to 6, in mm.</summary>
    public const double EdgeK = 0.05;

    public static Publication Paper { get; } = new(
        "Arney1996b", "J. S. Arney, C. D. Arney and P. G. Engeldrum", "Modeling the Yule–Nielsen halftone effect", "40, 233–238 (1996)")
    {
        Equations =
        [
            new("1–4", "As in Arney1995", "", Recipe.OfModel(ToneModels.ExpandedWV), nameof(ExpandedModel)),
            new("5–10", "Light through ink and paper", "R(x) = Rg·t(x)·(PSF ∗ t)(x)", new("predict"),
                nameof(Optics.InkLayer), nameof(TintPicture)),
            new("11–18", "The a priori line screen",
                "Rp = Rg[T + (1−T)Gp][T + (1−T)Gi]; Ri = Rg[T + (1−T)Hp][T + (1−T)Hi]; Gp = Fp·Σ sinc²(n·Fp)·MTFi(n·f)·MTFp(n·f)",
                Recipe.OfModel(ToneModels.LineScreen).With("ruling", "60"), nameof(LineScreenModel)),
            new("19–23", "w and v from the MTFs", "w = ln Gp / ln Fp; v = ln Gi / ln Fp", new("predict"), nameof(TonePrediction)),
            new("24", "The constant A, computed and measured", "w = 1 − exp(−A·k·f)", new Recipe("tone").With("kf"),
                nameof(ScreenConstant)),
            new("25–27", "The size of the effect", "(R of eq. 1 − R)/(R of eq. 1 − R at n = 2)", new("tone"), nameof(InkOnPaper)),
            new("", "The threshold at the histogram's saddle", "", new Recipe("dots").With("method", "saddle"), "Microscopy"),
            new("", "Left open: other dot shapes", "", new("predict"), "Screens"),
        ],
        Numbers = Numbers,
        FiguresLeftOut = [("2", "a diagram"), ("3", "a measured histogram"), ("8", "measured points about the line of Fig. 7")],
    };

    private static IEnumerable<PublishedNumber> Numbers()
    {
        var paper = new PowerLawMtf(Length.FromMillimetres(0.25));
        var lines = new LineScreenModel(ModelSetup.UsualPrint, Frequency.FromPerInch(60), paper, Length.FromMillimetres(EdgeK));
        var recipe = new Recipe("predict").With("screen", "line").With("ruling", "60").With("paper-k", "0.25").With("edge-k", "0.05")
            .With("paper-reflectance", "1").With("solid-reflectance", "0.04").With("details");
        return
        [
            new("Fig. 6", "w, taking the 60 lpi of the paper's prints", 0.332, lines.W, recipe),
            new("Fig. 6", "v, likewise", 0.056, lines.V, recipe),
            new("Fig. 7", "A of lines", A, ScreenKind.Line.Constant, recipe),
        ];
    }
}
