using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Curves;

/// <summary>Settles which curves a chart was printed through: the user's, or else those that its own file records.</summary>
internal static class PreviousCurves
{
    // Two copies of one curve, each rounded by its format, lie closer than this.
    private const double SameCurve = 0.005;

    public static CurveSet? Of(Press press, CurveSet? given, List<Notice> notices)
    {
        var recorded = press.Measurements?.Calibration is { } calibration ? Recorded(calibration, press) : null;
        if (given is null)
        {
            return recorded;
        }

        notices.AddRange(given.Notices.Concat(given.Borrowings(press.Device)));
        bool Differs(ToneCurve curve, int channel) =>
            ToneCurve.EvenInputs(21).Any(input => Math.Abs(curve.At(input) - given.For(press.Device, channel).At(input)) > SameCurve);
        if (recorded is not null && recorded.Curves.Where(Differs).Any())
        {
            notices.Add(Notice.Warning(
                "previous-curves-differ",
                $"{Path.GetFileName(press.Source)} records that it was printed through other curves than {Path.GetFileName(given.Source)}. "
                + "The ones that you gave are used, and its own are left out.").About("previous"));
        }

        return given;
    }

    private static CurveSet Recorded(DeviceCalibration calibration, Press press)
    {
        var source = $"the calibration in {Path.GetFileName(press.Source)}";
        try
        {
            var curves = calibration.Outputs.Select(
                outputs => new ToneCurve(calibration.Inputs.Zip(outputs, (input, output) => new CurvePoint(input, output))));
            return new(press.Device, [.. curves]) { Source = source };
        }
        catch (DotGainException error)
        {
            throw error.For($"In {source}");
        }
    }
}
