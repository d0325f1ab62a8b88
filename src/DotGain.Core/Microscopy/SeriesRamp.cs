using DotGain.Measurements;
using MathNet.Numerics.Statistics;

namespace DotGain.Microscopy;

/// <summary>Turns measured micrographs into the patches of a ramp.</summary>
internal static class SeriesRamp
{
    public static MeasurementSet Of(DotSeries series)
    {
        List<Notice> warnings = [];
        var tints = series.Images.Where(image => image.Kind is not (PrintKind.Paper or PrintKind.Solid) || image.NominalArea is > 0 and < 1).ToList();
        warnings.AddRange(tints.Where(IsUnusable)
            .Select(tint => Notice.Warning(
                "left-out-of-ramp", $"{tint.Name} is left out of the ramp: it is no flat tint of one ink, or has neither dots nor a nominal value.")));
        tints.RemoveAll(IsUnusable);
        if (tints.Count == 0)
        {
            const string Problem = "A ramp needs at least one flat tint of one ink, and no image shows one. Ask for no ramp to see what each image gave.";
            throw DotGainException.Of("no-flat-tint", Problem).About("out");
        }

        if (tints.Exists(tint => tint.Channel != tints[0].Channel))
        {
            const string Problem = "The images show inks of different colours, and a ramp has one. Measure each ink's series by itself, or name one channel.";
            throw DotGainException.Of("several-inks", Problem).About("channel").About("out");
        }

        if (tints.Exists(tint => tint.NominalArea is null))
        {
            const string Doubt = "Tints with no nominal value have their measured area in its place, so the ramp shows no physical gain for them. "
                + "Name the files like cyan-40.tif, or give their nominal values.";
            warnings.Add(Notice.Warning("no-nominal", Doubt).About("nominal"));
        }

        var (paper, solid) = Ends(series, tints, warnings);
        Patch[] patches =
        [
            new("paper", [0]) { PrintedArea = 0, Reflectance = paper, PaperReflectance = paper },
            .. tints.Select(ToPatch).OrderBy(patch => patch.Device[0]),
            new("solid", [1]) { PrintedArea = 1, Reflectance = solid, InkReflectance = solid },
        ];
        var ink = tints.Select(tint => tint.Screen?.Ink).OfType<string>().CountBy(name => name).OrderByDescending(name => name.Value).FirstOrDefault().Key;
        return new(new([(ink is null ? Ink.Unnamed : Ink.Named(ink)).Name]), [.. patches]) { Source = "the micrographs", Notices = [.. warnings] };
    }

    private static bool IsUnusable(DotMeasurement tint) =>
        tint is { Detail.IsFlat: false } or { Kind: PrintKind.Am or PrintKind.Fm, Area: null } || tint.Screens.Length > 1 || (tint.NominalArea ?? tint.Area) is null;

    private static Patch ToPatch(DotMeasurement tint)
    {
        var patch = new Patch(Path.GetFileName(tint.Name), [tint.NominalArea ?? tint.Area!.Value]) { Reflectance = tint.Reflectance };
        return tint.Detail is { IsResolved: false } ? patch
            : patch with { PrintedArea = tint.Area, InkReflectance = tint.InkReflectance, PaperReflectance = tint.PaperReflectance };
    }

    /// <summary>The paper and the solid as pictured, or else as the tints imply them.</summary>
    private static (double Paper, double Solid) Ends(DotSeries series, List<DotMeasurement> tints, List<Notice> warnings)
    {
        var channel = tints[0].Channel;
        double? Pictured(PrintKind kind) =>
            series.Images.Where(image => image.Kind == kind && image.Channel == channel).Average(image => (double?)image.Reflectance);
        double Implied(string what, string setting, Func<TintDetail[], double> estimate)
        {
            TintDetail[] details = [.. tints.OrderBy(tint => tint.Area).Select(tint => tint.Detail).OfType<TintDetail>().Where(detail => detail.IsResolved)];
            var doubt = $"No picture shows {what}, so the ramp's row for it is estimated from the dots. Give one.";
            warnings.Add(Notice.Warning("end-estimated", doubt).About(setting));
            return details.Length > 0 ? estimate(details)
                : throw DotGainException.Of("end-missing", $"A ramp needs {what}, and no picture shows it. Give one.").About(setting).About("out");
        }

        var paper = series.Levels.Paper(channel) ?? Pictured(PrintKind.Paper)
            ?? Implied("the bare paper", "white", details => details.Select(detail => detail.ImpliedPaper).Median());
        var solid = series.Levels.Solid(channel) ?? Pictured(PrintKind.Solid)
            ?? Implied("the solid", "solid", details => paper * details[^1].ImpliedSolidShare);
        return (paper, solid);
    }
}
