using DotGain.Curves;
using DotGain.Formats.Cgats;

namespace DotGain.Formats.Curves;

/// <summary>Writes curves as an ArgyllCMS calibration (.cal).</summary>
internal static class ArgyllCalibration
{
    public static string ToText(CurveExport export, CurveFormat format)
    {
        var set = export.Correction.ToCurveSet(ToneCurve.EvenInputs(CurveExport.Levels));
        var inputs = set.Curves[0].Points.Select(point => point.Input).ToList();
        if (inputs.Where((input, i) => Math.Abs(input - (i / (inputs.Count - 1.0))) > 1e-6).Any())
        {
            throw DotGainException.Of(
                "uneven-points", "Argyll takes a .cal file's points to be evenly spaced. Ask for a count of points, or for none.")
                .About("points");
        }

        var inks = new ArgyllInks(set.Device);
        var isWhite = set.Curves.Length == 1 && IsWhite(export, format);
        var space = isWhite ? "W" : inks.Space;
        var cgats = new CgatsWriter("CAL", [$"{space}_I", .. inks.Columns.Select(column => $"{space}_{(isWhite ? "W" : column.Code)}")])
            .Keyword("DESCRIPTOR", export.Description)
            .Keyword("ORIGINATOR", "DotGain")
            .Keyword("DEVICE_CLASS", "OUTPUT")
            .Keyword("COLOR_REP", isWhite ? space : inks.ColorRep);
        if (set.Curves.Length > 1)
        {
            inks.NameInks(cgats);
        }

        double Signal(double amount) => isWhite ? 1 - amount : set.Device.Signal(amount);
        foreach (var input in inputs)
        {
            cgats.Row([input, .. inks.Columns.Select(column => (object)Signal(set.Curves[column.Channel].At(Signal(input))))]);
        }

        export.Notices.AddRange(inks.Notices);
        return cgats.ToString();
    }

    /// <summary>
    /// printtarg refuses a W curve beside a K chart, but applycal turns a K curve round on a grey profile without a word. So K is chosen
    /// unasked only where the user already works in it.
    /// </summary>
    private static bool IsWhite(CurveExport export, CurveFormat format)
    {
        var correction = export.Correction;
        var isArgyllChart = correction.Source.Contains(".ti3", StringComparison.OrdinalIgnoreCase);
        var isWhite = format == CurveFormat.Argyll
            ? correction.Options.Previous?.CountsLight ?? !isArgyllChart
            : format == CurveFormat.ArgyllW;
        var which = isWhite
            ? Notice.Note("cal-counts-light", "The .cal file counts light (W), as applycal needs for a grey profile. "
                + "For printtarg and a chart of black ink, ask for the form that counts ink.").About("format", "cal-k")
            : Notice.Note("cal-counts-ink", "The .cal file counts ink (K), as printtarg needs for a chart of black ink. "
                + "applycal would apply it backwards to a grey profile: for that, ask for the form that counts light.")
                    .About("format", "cal-w");
        export.Notices.Add(format == CurveFormat.Argyll && !isWhite ? which with { Level = NoticeLevel.Warning } : which);
        return isWhite;
    }
}
