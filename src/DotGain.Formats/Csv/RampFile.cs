using System.Text;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Measurements;
using DotGain.Prediction;
using DotGain.Scanning;

namespace DotGain.Formats.Csv;

/// <summary>Writes ramps, measured or predicted, as CSV that <see cref="MeasurementFile"/> reads.</summary>
public static class RampFile
{
    /// <summary>Writes a row for each patch: Lab and any spectrum if it has a colour, and otherwise F, R, Ri and Rp as fractions.</summary>
    /// <param name="path">The file.</param>
    /// <param name="ramp">Patches of one ink each.</param>
    /// <exception cref="DotGainException">The name does not end in .csv, or the file could not be written.</exception>
    public static void Write(string path, MeasurementSet ramp)
    {
        if (!Path.GetExtension(path).Equals(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw DotGainException.Of("unknown-ending", $"A ramp is written as CSV, so it cannot be {path}. End its name in .csv.");
        }

        OutputFile.WriteText(path, ToText(ramp));
    }

    /// <summary>Writes the same as UTF-8 to a stream, and leaves it open.</summary>
    public static void Write(Stream stream, MeasurementSet ramp) => stream.Write(Encoding.UTF8.GetBytes(ToText(ramp)));

    /// <summary>Writes predicted tints as if they had been measured.</summary>
    /// <exception cref="DotGainException">The name does not end in .csv, or the file could not be written.</exception>
    public static void Write(string path, TonePrediction prediction) => Write(path, AsMeasured(prediction));

    /// <summary>Writes the same as UTF-8 to a stream, and leaves it open.</summary>
    public static void Write(Stream stream, TonePrediction prediction) => Write(stream, AsMeasured(prediction));

    /// <summary>Writes a model's tints as if they had been measured.</summary>
    /// <exception cref="DotGainException">The name does not end in .csv, or the file could not be written.</exception>
    public static void Write(string path, ModelCurve curve) => Write(path, curve.AsMeasured());

    private static string ToText(MeasurementSet ramp)
    {
        ArgumentOutOfRangeException.ThrowIfZero(ramp.Device.Count);
        string[] doubt = ramp.Instrument == ChartScan.Uncalibrated ? [ChartScan.Uncalibrated] : [];
        if (ramp.HasOnlyToneValues || ramp.Patches is [{ Spectrum: not null } or { Xyz: not null } or { Filters: not null }, ..])
        {
            return MeasurementWriter.Text(".csv", ramp, "Tints", doubt is [var said] ? new Keyword(Provenance.InstrumentColumn, said) : null);
        }

        var names = ramp.Device.Channels.Select(name => RampRows.IsAside(name) ? $"{ColumnNames.InkPrefix} {name}" : name).ToList();
        var csv = new CsvWriter([
            "Nominal", "PrintedArea", "Reflectance", "InkReflectance", "PaperReflectance", "Ink",
            .. doubt.Select(_ => Provenance.InstrumentColumn),
        ]);
        foreach (var patch in ramp.Patches)
        {
            foreach (var channel in ChannelsOf(patch))
            {
                double?[] numbers =
                    [patch.Device[channel], patch.PrintedArea, patch.Reflectance, patch.InkReflectance, patch.PaperReflectance];
                csv.Row([.. numbers.Select(number => number is { } value ? Math.Round(value, 6) : (object?)null), names[channel], .. doubt]);
            }
        }

        return csv.ToString();
    }

    /// <summary>The ramps that a patch belongs to. Paper that all inks share gets a row in each.</summary>
    private static List<int> ChannelsOf(Patch patch) => Enumerable.Range(0, patch.Device.Length).Where(ink => patch.Device[ink] > 0).ToList() switch
    {
        [] => patch.RampChannel is { } own ? [own] : [.. Enumerable.Range(0, patch.Device.Length)],
        [var only] => [only],
        _ => throw new ArgumentOutOfRangeException(nameof(patch), $"Patch {patch.Name} holds several inks, so it belongs to no ramp."),
    };

    private static MeasurementSet AsMeasured(TonePrediction prediction)
    {
        var ink = prediction.Setup.Ink;
        var patches = prediction.Points.Select((tint, i) => new Patch(Invariant($"{i + 1}"), [tint.NominalArea])
        {
            Spectrum = tint.Spectrum,
            Xyz = tint.Lab?.ToXyz(ink.Condition.White),
            PrintedArea = tint.PrintedArea,
            Reflectance = tint.Reflectance.Mean,
            InkReflectance = tint.PrintedArea > 0 ? tint.Reflectance.Ink : null,
            PaperReflectance = tint.PrintedArea < 1 ? tint.Reflectance.Paper : null,
        });
        return new(new([ink.Name ?? Ink.Unnamed.Name]), [.. patches]) { Condition = ink.Condition };
    }
}
