using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Prediction;

namespace DotGain.Formats.Csv;

/// <summary>Writes a ramp of one ink, measured or predicted, as CSV that <see cref="MeasurementFile"/> reads.</summary>
public static class RampFile
{
    /// <summary>Writes a row for each patch: Lab and any spectrum if it has a colour, and otherwise F, R, Ri and Rp as fractions.</summary>
    /// <exception cref="DotGainException">The name does not end in .csv, or the file could not be written.</exception>
    public static void Write(string path, MeasurementSet ramp)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(ramp.Device.Count, 1);
        if (!Path.GetExtension(path).Equals(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw DotGainException.Of("unknown-ending", $"A ramp is written as CSV, so it cannot be {path}. End its name in .csv.");
        }

        if (ramp.Patches is [{ Spectrum: not null } or { Xyz: not null }, ..])
        {
            MeasurementWriter.Write(path, ramp, "Tints");
            return;
        }

        var csv = new CsvWriter("Nominal", "PrintedArea", "Reflectance", "InkReflectance", "PaperReflectance", "Ink");
        foreach (var patch in ramp.Patches)
        {
            double?[] numbers = [patch.Device[0], patch.PrintedArea, patch.Reflectance, patch.InkReflectance, patch.PaperReflectance];
            csv.Row([.. numbers.Select(number => number is { } value ? Math.Round(value, 6) : (object?)null), ramp.Device.Channels[0]]);
        }

        OutputFile.WriteText(path, csv.ToString());
    }

    /// <summary>Writes predicted tints as if they had been measured.</summary>
    /// <exception cref="DotGainException">The name does not end in .csv, or the file could not be written.</exception>
    public static void Write(string path, TonePrediction prediction)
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
        Write(path, new MeasurementSet(new([ink.Name ?? Ink.Unnamed.Name]), [.. patches]) { Condition = ink.Condition });
    }
}
