using DotGain.Imaging;
using DotGain.Microscopy.Finding;

namespace DotGain.Microscopy.Judging;

/// <summary>Measures an image with no dots. Only its level can say whether it is paper, a solid or a blurred tint.</summary>
internal static class EvenPatch
{
    /// <summary>With nothing to compare it with, an image brighter than this share of full scale is taken as paper.</summary>
    private const double DimmestPaper = 0.25;

    /// <summary>Above this share of the paper's level a patch is paper, and within the second of it, the same paper under the same light.</summary>
    private const double LikePaper = 0.92, SamePaper = 0.03;

    /// <summary>A patch within this share of the range from the solid is one.</summary>
    private const double SameSolid = 0.025;

    /// <summary>In its own channel, a process ink reflects less than this share of what the paper does.</summary>
    private const double LightestSolid = 0.4;

    public static DotMeasurement Measure(Specimen specimen, PrintLevels levels, ImageChannel? chosen, ImageChannel? seriesChannel)
    {
        var survey = specimen.Survey;
        double Relative(ImageChannel each) => survey.Level(each) / (levels.Paper(each) ?? 1);
        var darkest = survey.Channels.MinBy(Relative);

        // The solid of another ink is light in the series' channel, but is no paper.
        var channel = chosen is { } given && specimen.Image.IsColour ? given
            : seriesChannel is { } usual && specimen.Image.IsColour && Relative(darkest) > 0.5 * Relative(usual) ? usual
            : darkest;
        var level = survey.Level(channel);
        var (kind, doubt) = Judge(level, channel, levels, specimen.View.Screen is not null);
        var screens = kind == PrintKind.Unresolved ? InkScreens.Of(specimen) : [];
        return new(specimen.Image.Name, kind, channel, level)
        {
            Area = kind switch { PrintKind.Paper => 0, PrintKind.Solid => 1, _ => null },
            InkReflectance = kind == PrintKind.Solid ? level : null,
            PaperReflectance = kind == PrintKind.Paper ? level : null,
            Screen = screens.FirstOrDefault(),
            Screens = screens,
            Histogram = ReflectanceHistogram.Of(survey.Overview(channel)),
            Notices = doubt is null ? [] : [doubt],
            Pictures = DotPictures.Of(specimen, null) with { Image = survey.Overview(channel), IsWhole = true },
        };
    }

    private static (PrintKind Kind, Notice? Doubt) Judge(double level, ImageChannel channel, PrintLevels levels, bool hasFaintScreen)
    {
        const string NotResolved = "the dots are not resolved, so only the mean reflectance is given. Focus, or magnify more.";
        static Notice Taken(string shade, string kind, string pictures) => Notice.Warning("even-patch-guessed",
            $"no dots show and it is {shade}, so it is taken as {kind}. A tint whose dots are not resolved would look the same; "
            + $"give {pictures} to tell them apart.");

        var (paper, solid) = (levels.Paper(channel), levels.Solid(channel));
        if (level / paper is > LikePaper and var share)
        {
            var text = Invariant($"no dots show, so it is taken as bare paper, but it reads {100 * share:0}% of the paper's level. ")
                + "Check the focus, the light and the exposure.";
            return (PrintKind.Paper, Math.Abs(share - 1) > SamePaper || hasFaintScreen ? Notice.Warning("paper-level-differs", text) : null);
        }

        if (level < solid + (SameSolid * ((paper ?? 1) - solid)))
        {
            return (PrintKind.Solid, null);
        }

        if (hasFaintScreen || (paper is not null && solid is not null))
        {
            return (PrintKind.Unresolved, Notice.Warning("not-resolved", NotResolved));
        }

        if (paper is not null)
        {
            return level < LightestSolid * paper
                ? (PrintKind.Solid, Taken("dark", "a solid", "a picture of the solid").About("solid"))
                : (PrintKind.Unresolved, Notice.Warning("not-resolved", $"{NotResolved} If it is the solid of a light ink, give it as the solid.").About("solid"));
        }

        return level > DimmestPaper || solid is not null
            ? (PrintKind.Paper, Taken("light", "bare paper", "a picture of the paper").About("white"))
            : (PrintKind.Solid, Taken("dark", "a solid", "pictures of the paper and the solid").About("white").About("solid"));
    }
}
