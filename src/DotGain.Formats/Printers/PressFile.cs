using DotGain.Formats.Icc;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Formats.Printers;

/// <summary>Reads a press or a reference from a measurement file, a saved model, or any printer's ICC profile.</summary>
/// <remarks>A profile is known by the measurements that it carries if its table agrees with them, or else by that table.</remarks>
public static class PressFile
{
    /// <summary>Reads a file, whose kind is told by its content.</summary>
    /// <exception cref="DotGainException">The file is unreadable, damaged or ambiguous, or is the profile of something other than a printer.</exception>
    public static Press Read(string path, MeasurementReadOptions? options = null) => Read(InputBytes.Read(path), path, options);

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="options">Choices that a measurement file leaves open.</param>
    /// <exception cref="DotGainException">The file is damaged or ambiguous, or is the profile of something other than a printer.</exception>
    public static Press Read(Stream stream, string name, MeasurementReadOptions? options = null) => Read(InputBytes.Read(stream, name), name, options);

    private static Press Read(ArraySegment<byte> bytes, string source, MeasurementReadOptions? options)
    {
        using var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
        if (ProfileTarget.Recognises(bytes))
        {
            return FromProfile(new(bytes, source), () => MeasurementFile.Read(stream, source, options));
        }

        return IsJson(bytes) && FileKind.Of(bytes) is var kind && kind != FileKind.SavedPaper && kind != FileKind.SavedOptics
            ? Press.Of(PrinterModelFile.Read(stream, source), source)
            : Press.Of(MeasurementFile.Read(stream, source, options));
    }

    private static Press FromProfile(IccReader profile, Func<MeasurementSet> measurements)
    {
        IccPrinterModel.CheckIsPrinter(profile);
        if (!ProfileTarget.IsIn(profile))
        {
            return FromTable(profile, "The profile carries no measurements");
        }

        try
        {
            var set = measurements();
            if (ProfileReadings.WarningOf(set) is { } warning)
            {
                return FromTable(profile, "The profile's readings are out of date", warning);
            }

            var isUsable = set.Device.Count > 0 && set.HasColour;
            return isUsable ? Press.Of(set) : FromTable(profile, "The profile's patches lack their inks or their colours");
        }
        catch (DotGainException error) when (IccPrinterModel.HasTable(profile) && !error.Notice.Settings.Any(setting => setting.Name == "condition"))
        {
            return FromTable(profile, "The profile's measurements are only named, or cannot be read");
        }
    }

    private static Press FromTable(IccReader profile, string reason, params Notice[] warnings)
    {
        var model = IccPrinterModel.Read(profile);
        var taken = Notice.Assumption("profile-table", $"{reason}, so colours come from its table, absolute colorimetric, for D50 and 2°.");
        return Press.Of(model, profile.Source, [.. warnings, taken.For(profile.Source), .. model.Notices]);
    }

    /// <summary>Whether a brace comes first, after any byte-order mark and white space, in UTF-8 or UTF-16.</summary>
    private static bool IsJson(ReadOnlySpan<byte> bytes) =>
        bytes.TrimStart<byte>([0xEF, 0xBB, 0xBF, 0xFF, 0xFE, 0, (byte)' ', (byte)'\t', (byte)'\r', (byte)'\n']) is [(byte)'{', not (byte)'\\', ..];
}
