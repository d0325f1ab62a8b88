using DotGain.Curves;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Curves;

/// <summary>Writes and reads correction curves: CSV, CGATS, Argyll's .cal and Photoshop's .acv.</summary>
public static class CurveFile
{
    /// <summary>Writes the curves in the format that the name's ending asks for: .csv, .txt (CGATS), .cal or .acv.</summary>
    /// <returns>Warnings, where the format cannot hold the curves exactly.</returns>
    /// <exception cref="DotGainException">The ending is unknown, the format cannot hold these inks or points, or the file could not be written.</exception>
    public static ImmutableArray<string> Write(string path, PressCorrection correction)
    {
        List<string> warnings = [];
        var description = correction.Options.ScreenChange is { } change
            ? $"Prediction for {change.To}: curves to {correction.Aim.Name}, from {correction.Source}"
            : $"Curves to {correction.Aim.Name}, from {correction.Source}";
        var eightBit = ToneCurve.EvenInputs(256);
        var bytes = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" => Utf8(CurveTableWriter.ToCsv(correction.ToCurveSet())),
            ".txt" or ".cgats" => Utf8(CurveTableWriter.ToCgats(correction.ToCurveSet(), description)),
            ".cal" => Utf8(ArgyllCalibration.ToText(correction.ToCurveSet(eightBit), description)),
            ".acv" => PhotoshopCurves.ToBytes(correction.ToCurveSet(eightBit), mayChoosePoints: correction.Options.Inputs.IsEmpty, warnings),
            _ => throw DotGainException.Of(
                "unknown-format",
                $"Cannot write {path}: its ending names no format of curves. Use .csv, .txt (CGATS), .cal (Argyll) or .acv (Photoshop)."),
        };
        OutputFile.Write(path, stream => stream.Write(bytes));
        return [.. warnings];
    }

    /// <summary>Reads curves in any of those formats, or from a workbook. The kind is told by content.</summary>
    /// <exception cref="DotGainException">The file is unreadable, or its curves do not rise.</exception>
    public static CurveSet Read(string path) => Read(InputBytes.Read(path), path);

    internal static CurveSet Read(ArraySegment<byte> bytes, string source) =>
        (PhotoshopCurves.Recognises(bytes) ? PhotoshopCurves.Read(bytes, source) : CurveTableReader.Read(bytes, source)) with { Source = source };

    /// <summary>A curve from a file's points, in any order, with the file and ink named if they make none.</summary>
    internal static ToneCurve Curve(IEnumerable<CurvePoint> points, string source, string ink)
    {
        try
        {
            var curve = new ToneCurve(points.OrderBy(point => point.Input));
            return curve.At(1) >= PressCorrection.LeastInkLimit
                ? curve
                : throw DotGainException.Of("not-a-curve", Invariant($"It sends a solid to {100 * curve.At(1):0.##}%, so these are readings, or outputs on another scale."));
        }
        catch (DotGainException error)
        {
            throw DotGainException.Of(error.Notice.Code, $"{source}, curve {CellText.Quote(ink)}: {error.Message} Give the curve that the chart was printed through.", error);
        }
    }

    private static byte[] Utf8(string text) => System.Text.Encoding.UTF8.GetBytes(text);
}
