using DotGain.Microscopy.Finding;
using DotGain.Microscopy.Fitting;
using DotGain.Optics;

namespace DotGain.Microscopy.Judging;

/// <summary>A tint's k, once the other things that could have given its levels are ruled out.</summary>
/// <param name="K">Under the surface that was taken.</param>
/// <param name="Sensitivity">The share by which 1% of exposure moves it.</param>
/// <param name="OtherK">Under <see cref="Surface.Other"/>.</param>
/// <param name="Favours">1 if the picture clearly fits the surface that was taken better, −1 if the other, and 0 if it cannot choose.</param>
internal sealed record PaperKVerdict(Length K, double Sensitivity, Length OtherK, int Favours)
{
    /// <summary>Beyond these multiples of the pitch, the levels hardly depend on k.</summary>
    private const double ShortestInPitches = 0.03, LongestInPitches = 15;

    /// <summary>A spread under this many times the blur cannot be told from it.</summary>
    private const double ShortestInBlurs = 3;

    /// <summary>Two values of k within this factor count as the same: a paper's own m, which is not fitted, moves it nearly as far.</summary>
    public const double SameK = 1.15;

    /// <summary>A bent tone curve moves k further than an exposure that mimics it, so a picture for display is held to this.</summary>
    private const double SameRenderedK = 1.1;

    /// <summary>
    /// Light from a lamp at 45° crosses the ink at a slant, and leaves straight up. In a photon Monte Carlo, that makes the dots lighter by
    /// up to these factors. A phone's tone curve does the same, and is the likelier cause in a picture for display.
    /// </summary>
    private const double SlantInAir = 1.15, SlantUnderSurface = 1.1;

    /// <summary>If the exposure could account for this factor in k, none is given.</summary>
    private const double HopelessK = 2;

    /// <summary>The misfit that noise and a paper's own m leave in a correct picture, as a share of the paper's level.</summary>
    private const double UsualMisfit = 0.002;

    /// <summary>One account beats another if its misfit is smaller by this factor.</summary>
    private const double ClearlyBetter = 1.5;

    /// <summary>Null if k is withheld, in which case a warning says why.</summary>
    public static PaperKVerdict? Of(Specimen specimen, TintFit fit, InkOnPaper print, Length pixel, List<Notice> notices)
    {
        Length OnPaper(LevelAccount account) => Length.FromMillimetres(account.K * specimen.Bin * pixel.Millimetres);

        var levels = new LevelFit(fit.Model, fit.Optics, print, specimen.Period);
        var surface = fit.Optics.Physics.Surface;
        var taken = levels.AsPictured(surface);
        var other = levels.AsPictured(surface.Other);
        var isRendered = specimen.Image.IsRendered;

        // Where the picture is not at once explained, all that a correct one could owe to its paper and its lamp is allowed.
        var isPlain = taken.Misfit < UsualMisfit;
        LevelAccount AtBest(Surface each) => levels.OnAnyPaper(each, each.Reflects ? SlantUnderSurface : isRendered ? 1 : SlantInAir);
        var (takenAtBest, otherAtBest) = isPlain ? (taken, other) : (AtBest(surface), AtBest(surface.Other));
        var favours = Beats(takenAtBest, otherAtBest) ? 1 : Beats(otherAtBest, takenAtBest) ? -1 : 0;
        var (best, bestSurface) = takenAtBest.Misfit <= otherAtBest.Misfit ? (takenAtBest, surface) : (otherAtBest, surface.Other);
        var exposed = isPlain ? best : levels.AtAnyExposure(bestSurface);
        if (fit.HasWideHalo || (fit.Optics.Sharpening is not null && Math.Min(best.Misfit, exposed.Misfit) > 2 * UsualMisfit))
        {
            notices.Add(Notice.Warning("sharpened", "k is withheld: the camera sharpened the picture in a way that cannot be undone, which lowers k. "
                + "Turn sharpening off, or save raw files."));
            return null;
        }

        if (Beats(exposed, best) && Differ(exposed, best, isRendered ? SameRenderedK : SameK))
        {
            var both = $"the levels of the paper and the solid give a k of {OnPaper(best)}, but the pattern of the dots gives {OnPaper(exposed)}";
            var isTooLight = exposed.K > best.K;
            var isBent = isRendered && isTooLight;
            notices.Add(isBent ? BentTones(both) : Doubtful(both, isTooLight));
            if (isBent || Differ(exposed, best, HopelessK))
            {
                return null;
            }
        }

        if (OutOfReach(taken.K, specimen.Period, fit.Optics.EdgeBlur) is { } unreachable)
        {
            var instead = $"no k fits it with {surface}, but {OnPaper(other)} does with {surface.Other}. Take that one.";
            var fitsOther = favours < 0 && OutOfReach(other.K, specimen.Period, fit.Optics.EdgeBlur) is null;
            notices.Add(fitsOther ? Notice.Warning("other-surface-fits", instead).About("ink-index", Invariant($"{surface.Other.InkIndex}")) : unreachable);
            return null;
        }

        return new(OnPaper(taken), levels.Sensitivity(surface), OnPaper(other), favours);
    }

    private static Notice BentTones(string sign) => Notice.Warning("tones-bent",
        $"k is withheld: {sign}. The camera bends its tones, as phones do, or the tint had other light than the paper; Ri and Rp are off too, "
        + "and a tone curve can move F by 2 points. "
        + "Save raw or linear files, and fix the exposure or take the paper from the same picture.").About("encoding").About("white-region");

    private static Notice Doubtful(string sign, bool isTooLight)
    {
        var (cause, setting) = isTooLight
            ? ("The dots are much thinner than the solid, or the tint had more light than the paper, or a dark level was not taken off.", "dark")
            : ("The tint had less light than the paper, or the camera adds contrast, or the ink has soaked in, which deepens its shade.", "soak");
        return Notice.Warning("k-doubtful", $"k is doubtful: {sign}. {cause}").About(setting);
    }

    private static bool Beats(LevelAccount one, LevelAccount other) =>
        double.Hypot(other.Misfit, UsualMisfit) > ClearlyBetter * double.Hypot(one.Misfit, UsualMisfit);

    private static bool Differ(LevelAccount one, LevelAccount other, double factor) => Math.Abs(Math.Log(one.K / other.K)) > Math.Log(factor);

    private static Notice? OutOfReach(double k, double pitch, double blur)
    {
        if (k <= LongestInPitches * pitch && k >= ShortestInPitches * pitch && k >= ShortestInBlurs * blur)
        {
            return null;
        }

        var (cause, remedy) = k > pitch
            ? ("light spreads over many cells", "use a coarser screen")
            : ("light spreads less than the camera blurs", "magnify more");
        return Notice.Warning(
            "k-out-of-reach", $"k cannot be told from this tint, since {cause}. Check that the paper and the solid had the same exposure, or {remedy}.");
    }
}
