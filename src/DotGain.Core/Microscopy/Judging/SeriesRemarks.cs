using DotGain.Microscopy.Fitting;

namespace DotGain.Microscopy.Judging;

/// <summary>What is to be said of a series as a whole.</summary>
internal static class SeriesRemarks
{
    /// <summary>How the numbers were got, and what k rests on or lacks.</summary>
    public static IEnumerable<Notice> Of(DotSeries series)
    {
        if (series.Images.All(image => image.Detail is null))
        {
            return [];
        }

        var method = series.Method switch
        {
            DotMethod.Saddle => "The threshold is at the histogram's saddle, and Ri and Rp are its peaks.",
            DotMethod.Gradient => "The threshold is at the steepest gradient, and Ri and Rp are the histogram's peaks.",
            _ => "The threshold is fitted with a model of spreading light and blur, and Ri and Rp are means with the blur taken out.",
        };
        return
        [
            Notice.Note("method", $"{method} ± is how far F moves when the threshold moves by a tenth of the step from ink to paper."),
            series.PaperMtf is null ? Needs(series, "For the paper's k, give") : Sensitivity(series),
            .. OnSurface(series),
        ];
    }

    /// <summary>What the ink's spread rests on, or lacks.</summary>
    public static IEnumerable<Notice> OnSpread(DotSeries series)
    {
        if (series.SpreadScreen is not { } screen)
        {
            var lacksOnlyScale = series.Images.Any(image => image is { NominalArea: > 0 and < 1, PixelSize: null, Detail.IsResolved: true });
            return lacksOnlyScale ? [Notice.Note("no-spread", "For the ink's spread, give a scale.").About("pixel-size")] : [];
        }

        var source = series.Settings.ScreenKind is null ? "which the printed outlines are most like" : "as given";
        var text = $"The spread takes the nominal values to be the plate's own areas, with no curve between, and the screen to be {screen}, {source}.";
        return [Notice.Assumption("spread-screen", text).About("screen")];
    }

    public static DotGainException NoPaper(DotSeries series)
    {
        var needs = Needs(series, "There is no k to save: it needs");
        return needs.Settings.Aggregate(DotGainException.Of(needs.Code, needs.Text), (error, setting) => error.About(setting.Name));
    }

    /// <summary>Which surface k leans on, and a warning if the pictures speak against it, or if nobody chose it and they cannot.</summary>
    public static IEnumerable<Notice> OnSurface(DotSeries series)
    {
        if ((series.PaperMtf?.K, series.PaperKOtherwise) is not ({ } k, { } otherK))
        {
            yield break;
        }

        var (taken, other) = (series.Surface, series.Surface.Other);
        var otherwise = Invariant($"k would be {otherK.Millimetres:0.000} mm");
        yield return taken.Assumption(otherwise);
        if (taken.Reflects && series.Settings.Calibration.WhiteReflectance is null)
        {
            var text = Invariant($"For the light that the surface sends back, the paper is taken to reflect {100 * PrintPhysics.UsualPaper:0}%.");
            yield return Notice.Assumption("paper-reflectance-assumed", text).About("white-reflectance");
        }

        if (Math.Abs(Math.Log(k.Millimetres / otherK.Millimetres)) < Math.Log(PaperKVerdict.SameK))
        {
            yield break;
        }

        var votes = series.Images.Sum(image => image.Verdict?.Favours ?? 0);
        var both = Invariant($"k is {k.Millimetres:0.000} mm with {taken}, and {otherK.Millimetres:0.000} mm with {other}");
        var index = Invariant($"{other.InkIndex}");
        if (votes < 0)
        {
            yield return Notice.Warning("other-surface-fits", $"{both}, which fits the pictures clearly better. Take that one.").About("ink-index", index);
        }
        else if (votes == 0)
        {
            var level = series.Settings.Surface is null ? NoticeLevel.Warning : NoticeLevel.Note;
            var text = $"{both}, and the pictures cannot choose between the two. A tint that had less light than the paper also looks like a surface. "
                + "Predict with the same surface as you measure with.";
            yield return new Notice("surface-undecided", level, text).About("ink-index");
        }
    }

    private static Notice Sensitivity(DotSeries series)
    {
        var shares = series.Images.Select(image => 100 * image.PaperKSensitivity).ToArray();
        var (least, most) = (Invariant($"{shares.Min():0}"), Invariant($"{shares.Max():0}"));
        return Notice.Note("k-sensitivity", "k takes the dots to be as dense as the solid. A change of 1% in the light between tint and paper "
            + $"moves a tint's k by {(least == most ? least : $"{least} to {most}")}%.");
    }

    private static Notice Needs(DotSeries series, string opening)
    {
        (bool IsMissing, string What, string Setting)[] needs =
        [
            (series.Levels.Papers.IsEmpty, "bare paper", "white"),
            (series.Levels.Solids.IsEmpty, "a solid", "solid"),
            (series.Images.All(image => image.PixelSize is null), "a scale", "pixel-size"),
        ];
        var missing = Array.FindAll(needs, need => need.IsMissing);
        string[] words = [.. missing.Select(need => need.What).DefaultIfEmpty("a flat tint of one ink with resolved dots, free of the doubts that are named")];
        var list = words.Length == 1 ? words[0] : $"{string.Join(", ", words[..^1])} and {words[^1]}";
        return missing.Aggregate(Notice.Note("no-paper-k", $"{opening} {list}."), (notice, need) => notice.About(need.Setting));
    }
}
