using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Keeps the readings of a monitor or a scanner, which come in the same files, from being taken for a print's.</summary>
internal static class NotAPrint
{
    // A monitor's readings are scaled so that its white is 1, and its black is darker than any ink.
    private const double ScaledWhite = 0.995;
    private const double DarkerThanInk = 0.002;

    public static DotGainException Monitor(string source) => DotGainException.Of(
        "not-a-print",
        $"{source}: these are a monitor's readings, not a print's. A monitor has no dots and no dot gain. Give a printed chart's readings.");

    /// <exception cref="DotGainException">The table says that it is not a print's.</exception>
    public static void Check(Table table)
    {
        static bool Mentions(string text, params string[] words) =>
            words.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
        var deviceClass = table.Keyword("DEVICE_CLASS")?.ToUpperInvariant();
        if (deviceClass is "DISPLAY" or "MONITOR" || table.Keyword("LUMINANCE_XYZ_CDM2") is not null
            || table.Keywords.Any(keyword => keyword.Key.StartsWith("MEAS", StringComparison.Ordinal) && Mentions(keyword.Value, "emissi"))
            || table.Columns.Any(heading => Mentions(heading, "cd/m", "(nits)")))
        {
            throw Monitor(table.Source);
        }

        if (deviceClass is "INPUT" or "EMISINPUT")
        {
            throw table.Error(
                "not-a-print",
                "its RGB values are what a scanner or camera saw, not what a printer was sent. Give a printed chart's readings.");
        }
    }

    /// <summary>Warns of a file that does not say what it is, but reads as a monitor does.</summary>
    public static void Suspect(MeasurementSet set, Notes notes)
    {
        double? Luminance(double amount) => set.Patches.FirstOrDefault(patch => patch.Device.All(own => own == amount))?.Xyz?.Y;
        if (set.Device.IsRgb && Luminance(0) >= ScaledWhite && Luminance(1) < DarkerThanInk)
        {
            notes.Warn(
                "may-be-a-monitor",
                "Its white is perfect and its black is darker than any ink, so these may be a monitor's readings and not a print's.");
        }
    }
}
