using DotGain.Formats.Cgats;
using DotGain.Formats.Csv;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Writes patches, with their device values and any colours and spectra, so that <see cref="MeasurementFile"/> reads the same back.</summary>
public static class MeasurementWriter
{
    /// <summary>Writes CSV for a name that ends in .csv, Argyll's dialect for .ti3, and CGATS.17 for any other.</summary>
    /// <param name="path">The file.</param>
    /// <param name="set">The patches.</param>
    /// <param name="description">What they are, for the file's header.</param>
    /// <exception cref="DotGainException">The file could not be written.</exception>
    public static void Write(string path, MeasurementSet set, string description)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        OutputFile.WriteText(path, extension == ".csv" ? ToCsv(set) : ToCgats(set, description, forArgyll: extension == ".ti3"));
    }

    /// <summary>CGATS's name for a device space, such as CMYK or 7CLR, and for each of its channels.</summary>
    internal static (string Space, string[] Fields) DeviceFields(DeviceSpace device)
    {
        var letters = string.Concat(device.Channels.Select(name => Ink.Named(name).Letters ?? "?"));
        var (space, channels) = device switch
        {
            { IsRgb: true } => ("RGB", "RGB"),
            _ when letters is "CMYK" or "CMY" => (letters, letters),
            _ when letters is "K" => ("GRAY", letters),
            _ => (Invariant($"{device.Count}CLR"), null),
        };
        return (space, [.. device.Channels.Select((_, i) => channels is null ? Invariant($"{space}_{i + 1}") : $"{space}_{channels[i]}")]);
    }

    /// <summary>Adds the keywords that name numbered channels.</summary>
    internal static void NameInks(CgatsWriter cgats, DeviceSpace device)
    {
        foreach (var (i, name) in DeviceFields(device).Space.EndsWith("CLR", StringComparison.Ordinal) ? device.Channels.Index() : [])
        {
            cgats.Keyword("PROCESSCOLOR_ID", Invariant($"{device.Count} {i + 1} {name}"));
        }
    }

    private static string ToCsv(MeasurementSet set)
    {
        var (space, fields) = DeviceFields(set.Device);
        var device = space.EndsWith("CLR", StringComparison.Ordinal) ? set.Device.Channels.Select(name => $"{ColumnNames.InkPrefix} {name}") : fields;
        var under = set.Condition == default ? "" : $" ({set.Condition})";
        var csv = new CsvWriter(
            ["SAMPLE_ID", .. device, .. ColourFields(set).Select(field => field + under), .. Bands(set).Select(band => Invariant($"SPECTRAL_{band}"))]);
        foreach (var patch in set.Patches)
        {
            csv.Row([patch.Name, .. Values(set, patch, 255, 1).Select(value => (object)Math.Round(value, 6))]);
        }

        return csv.ToString();
    }

    internal static string ToCgats(MeasurementSet set, string description, bool forArgyll)
    {
        var (space, fields) = DeviceFields(set.Device);
        var bands = Bands(set);
        var spectral = bands.Select(band => forArgyll ? Invariant($"SPEC_{band:0}") : Invariant($"SPECTRAL_NM{band:0.##}"));
        var cgats = new CgatsWriter(forArgyll ? "CTI3" : "CGATS.17", ["SAMPLE_ID", .. fields, .. ColourFields(set), .. spectral])
            .Keyword("ORIGINATOR", "DotGain")
            .Keyword("DESCRIPTOR", description);
        if (forArgyll)
        {
            cgats.Keyword("DEVICE_CLASS", "OUTPUT").Keyword("COLOR_REP", $"{space switch { "RGB" => "iRGB", "GRAY" => "K", _ => space }}_LAB");
        }

        if (forArgyll && bands.Length > 0)
        {
            cgats.Keyword("SPECTRAL_BANDS", Invariant($"{bands.Length}"))
                .Keyword("SPECTRAL_START_NM", Invariant($"{bands[0]}"))
                .Keyword("SPECTRAL_END_NM", Invariant($"{bands[^1]}"));
        }

        if (ColourFields(set).Length > 0)
        {
            cgats.Keyword("ILLUMINATION_NAME", $"{set.Condition.Illuminant}").Keyword("OBSERVER_ANGLE", set.Condition.Observer == default ? "2" : "10");
        }

        if (set.Mode is { } mode)
        {
            cgats.Keyword("MEASUREMENT_SOURCE", $"MeasurementCondition={mode}");
        }

        NameInks(cgats, set.Device);
        foreach (var patch in set.Patches)
        {
            object id = int.TryParse(patch.Name, System.Globalization.CultureInfo.InvariantCulture, out var number) ? number : patch.Name;
            cgats.Row([id, .. Values(set, patch, forArgyll ? 100 : 255, forArgyll ? 100 : 1).Cast<object>()]);
        }

        return cgats.ToString();
    }

    private static string[] ColourFields(MeasurementSet set) =>
        set.Patches is [{ Xyz: not null } or { Spectrum: not null }, ..] ? ["LAB_L", "LAB_A", "LAB_B"] : [];

    private static ImmutableArray<double> Bands(MeasurementSet set) => set.Patches is [{ Spectrum: { } spectrum }, ..] ? spectrum.Wavelengths.Nanometres : [];

    private static IEnumerable<double> Values(MeasurementSet set, Patch patch, double rgbScale, double spectrumScale) =>
    [
        .. patch.Device.Select(amount => (set.Device.IsRgb ? rgbScale : 100) * set.Device.Signal(amount)),
        .. set.ColourOf(patch, set.Condition)?.ToLab(set.Condition.White) is { } lab ? [lab.L, lab.A, lab.B] : Array.Empty<double>(),
        .. (patch.Spectrum?.Reflectances ?? []).Select(reflectance => spectrumScale * reflectance),
    ];
}
