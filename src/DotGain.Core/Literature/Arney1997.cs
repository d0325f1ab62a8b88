using DotGain.Tone;

namespace DotGain.Literature;

/// <summary>What the paper on probabilities prints. It gives no fitted number.</summary>
internal static class Arney1997
{
    public static Publication Paper { get; } =
        new("Arney1997", "J. S. Arney", "A probability description of the Yule–Nielsen effect", "41, 633–636 (1997)")
        {
            Equations =
            [
                new("1, 2, 5–7", "As in the earlier papers", "", Recipe.OfModel(ToneModels.ExpandedW), nameof(ExpandedModel)),
                new("3, 4", "The MTF with m = 2, and its point spread", "PSF = (2π/k²)·K₀(2πr/k)",
                    new Recipe("predict").With("paper-m", "2"), nameof(DotGain.Paper.PowerLawMtf)),
                new("8–13", "Ri and Rp from the probabilities", "Pi = 1 − Pp·Fp/F; Rp = Rg[1 − Pp(1−T)]; Ri = Rg·T[1 − Pi(1−T)]",
                    new("predict"), nameof(Optics.InkLayer)),
                new("14, 16, 17", "A law for the paper", "Pp = 1 − Fp^w", Recipe.OfModel(ToneModels.ProbabilityPaper),
                    nameof(ProbabilityModel)),
                new("15, 18, 19", "A law for the ink", "Pi = F^w", Recipe.OfModel(ToneModels.ProbabilityInk), nameof(ProbabilityModel)),
                new("20–22", "Their blend", "Pp = F(2 − Fp^w − F^w)", Recipe.OfModel(ToneModels.Probability), nameof(ProbabilityModel)),
                new("", "Left open: Pp from the point spread", "", new("predict"), nameof(Screens.ScreenTints)),
            ],
            Tables = () => [new("I, II", "The photons' routes", "They hold the terms of eqs. 8 to 10, and no numbers.", null)],
            FiguresLeftOut = [("2", "a diagram")],
        };
}
