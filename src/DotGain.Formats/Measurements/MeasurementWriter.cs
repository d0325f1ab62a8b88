using System.Globalization;
using System.Text;
using DotGain.Colorimetry;
using DotGain.Formats.Cgats;
using DotGain.Formats.Cxf;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>A kind of file that patches are written as.</summary>
public enum MeasurementFormat
{
    /// <summary>CGATS.17.</summary>
    Cgats,

    /// <summary>CSV, with commas and decimal points.</summary>
    Csv,

    /// <summary>ArgyllCMS's .ti3.</summary>
    Argyll,

    /// <summary>CxF3. Ramps of single inks are written as CxF/X-4's spot inks.</summary>
    Cxf,
}

/// <summary>Writes patches, with their device values and readings, so that <see cref="MeasurementFile"/> reads the same back.</summary>
public static class MeasurementWriter
{
    /// <summary>The endings of the kinds of file that it writes.</summary>
    public static IReadOnlyList<string> Endings { get; } = [".csv", ".txt", ".cgats", ".ti3", ".cxf"];

    /// <summary>Writes CSV for a name that ends in .csv, Argyll's dialect for .ti3, CxF for .cxf, and otherwise CGATS.17.</summary>
    /// <param name="path">The file.</param>
    /// <param name="set">The patches.</param>
    /// <param name="description">What they are, for the file's header.</param>
    /// <exception cref="DotGainException">The name ends as another kind of file does, or the file could not be written.</exception>
    public static void Write(string path, MeasurementSet set, string description)
    {
        FileEndings.Check(path, Endings);
        OutputFile.WriteText(path, Text(path, set, description));
    }

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="format">The kind of file.</param>
    /// <param name="set">The patches.</param>
    /// <param name="description">What they are, for the file's header.</param>
    /// <exception cref="DotGainException">The format cannot hold so many inks.</exception>
    public static void Write(Stream stream, MeasurementFormat format, MeasurementSet set, string description) =>
        stream.Write(Encoding.UTF8.GetBytes(Text(format, set, description, null)));

    /// <summary>The text of the file that a name's ending asks for.</summary>
    /// <param name="name">The file's name.</param>
    /// <param name="set">The patches.</param>
    /// <param name="description">What they are.</param>
    /// <param name="extra">One more keyword. In CSV it is a last column, with its value in the first row.</param>
    internal static string Text(string name, MeasurementSet set, string description, Keyword? extra = null) =>
        Text(FormatOf(name), set, description, extra);

    /// <summary>The text of a file. Only CSV and CGATS take the columns in <paramref name="more"/>, which follow the readings.</summary>
    internal static string Text(MeasurementFormat format, MeasurementSet set, string description, Keyword? extra, params Field[] more) =>
        format switch
        {
            MeasurementFormat.Csv => ToCsv(set, extra, more),
            MeasurementFormat.Argyll => ToArgyll(set, description, extra),
            MeasurementFormat.Cxf => new CxfWriter(set).ToText(description),
            _ => ToCgats(set, description, extra, more),
        };

    /// <summary>The kind of file that a name's ending asks for.</summary>
    internal static MeasurementFormat FormatOf(string name) => Path.GetExtension(name).ToLowerInvariant() switch
    {
        ".csv" => MeasurementFormat.Csv,
        ".ti3" => MeasurementFormat.Argyll,
        ".cxf" => MeasurementFormat.Cxf,
        _ => MeasurementFormat.Cgats,
    };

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
        foreach (var (i, name) in IsNumbered(device) ? device.Channels.Index() : [])
        {
            cgats.Keyword("PROCESSCOLOR_ID", Invariant($"{device.Count} {i + 1} {name}"));
        }
    }

    /// <summary>The text of a CGATS.17 file. A calibration follows the patches, as it does in Argyll's files.</summary>
    internal static string ToCgats(MeasurementSet set, string description, Keyword? extra = null, params Field[] more)
    {
        List<Field> fields =
        [
            .. DeviceFields(set.Device).Fields.Select((name, channel) => Signal(set, name, channel, rgbScale: 255)),
            .. Readings(set, "", band => Invariant($"SPECTRAL_NM{band:0.##}"), spectrumScale: 1),
            .. more,
        ];
        var cgats = Table("CGATS.17", set, fields, description, extra);
        NameInks(cgats, set.Device);
        return $"{cgats}{EmbeddedCalibration.ToText(set)}";
    }

    private static bool IsNumbered(DeviceSpace device) => DeviceFields(device).Space.EndsWith("CLR", StringComparison.Ordinal);

    private static string ToCsv(MeasurementSet set, Keyword? extra, Field[] more)
    {
        var device = IsNumbered(set.Device)
            ? set.Device.Channels.Select(name => $"{ColumnNames.InkPrefix} {name}")
            : DeviceFields(set.Device).Fields;
        var under = set.Condition == default ? "" : $" ({set.Condition})";
        List<Field> fields =
        [
            .. device.Select((name, channel) => Signal(set, name, channel, rgbScale: 255)),
            .. Readings(set, under, band => Invariant($"SPECTRAL_{band}"), spectrumScale: 1),
            .. more,
        ];
        string[] mode = set.Mode is null ? [] : ["Condition"];
        string[] last = extra is null ? [] : [extra.Key];
        var screens = ScreenColumns.Headings(set);
        var ground = GroundColumn.Headings(set);
        var csv = new CsvWriter(["SAMPLE_ID", .. fields.Select(field => field.Name), .. screens, .. ground, .. mode, .. last]);
        foreach (var (i, patch) in set.Patches.Index())
        {
            var numbers = fields.Select(field => (object)Math.Round(field.Value(patch), 6));
            object?[] remarks = [.. mode.Select(_ => $"{set.Mode}"), .. last.Select(_ => i == 0 ? extra!.Value : null)];
            csv.Row([patch.Name, .. numbers, .. ScreenColumns.Cells(patch, screens), .. GroundColumn.Cells(patch, ground), .. remarks]);
        }

        return csv.ToString();
    }

    private static string ToArgyll(MeasurementSet set, string description, Keyword? extra)
    {
        var inks = new ArgyllInks(set.Device);
        List<Field> fields =
        [
            .. inks.Fields.Zip(inks.Columns, (name, column) => Signal(set, name, column.Channel, rgbScale: 100)),
            .. Readings(set, "", band => Invariant($"SPEC_{band:0}"), spectrumScale: 100),
        ];
        var cgats = Table("CTI3", set, fields, description, extra).Keyword("DEVICE_CLASS", "OUTPUT")
            .Keyword("COLOR_REP", $"{inks.ColorRep}_LAB");
        if (set.Patches is [{ Spectrum.Wavelengths.Nanometres: var bands }, ..])
        {
            cgats.Keyword("SPECTRAL_BANDS", Invariant($"{bands.Length}"))
                .Keyword("SPECTRAL_START_NM", Invariant($"{bands[0]}"))
                .Keyword("SPECTRAL_END_NM", Invariant($"{bands[^1]}"));
        }

        return $"{inks.NameInks(cgats)}{EmbeddedCalibration.ToText(set)}";
    }

    private static CgatsWriter Table(string identifier, MeasurementSet set, List<Field> fields, string description, Keyword? extra)
    {
        var screens = ScreenColumns.Headings(set, isCgats: true);
        var ground = GroundColumn.Headings(set, isCgats: true);
        string[] zone = set.Patches.Any(patch => patch.Zone is not null) ? ["ZONE"] : [];
        var cgats = new CgatsWriter(identifier, ["SAMPLE_ID", .. zone, .. fields.Select(field => field.Name), .. screens, .. ground])
            .Keyword("ORIGINATOR", "DotGain")
            .Keyword("DESCRIPTOR", description);
        if (set.Date is { } date)
        {
            cgats.Keyword(Provenance.DateKeyword, date.Iso);
        }

        if (set.Instrument is { } instrument)
        {
            cgats.Keyword(Provenance.InstrumentKeyword, instrument);
        }

        if (HasColours(set))
        {
            cgats.Keyword("ILLUMINATION_NAME", $"{set.Condition.Illuminant}")
                .Keyword("OBSERVER_ANGLE", set.Condition.Observer == default ? "2" : "10");
        }

        if (set.Mode is { } mode)
        {
            cgats.Keyword("MEASUREMENT_SOURCE", $"MeasurementCondition={mode}");
        }

        if (extra is not null)
        {
            cgats.Keyword(extra.Key, extra.Value);
        }

        foreach (var patch in set.Patches)
        {
            object id = int.TryParse(patch.Name, CultureInfo.InvariantCulture, out var number) ? number : patch.Name;
            cgats.Row(
            [
                id,
                .. zone.Select(_ => patch.Zone ?? ""),
                .. fields.Select(field => (object)field.Value(patch)),
                .. ScreenColumns.Cells(patch, screens, isCgats: true),
                .. GroundColumn.Cells(patch, ground),
            ]);
        }

        return cgats;
    }

    private static bool HasColours(MeasurementSet set) => set.Patches is [{ Xyz: not null } or { Spectrum: not null }, ..];

    private static Field Signal(MeasurementSet set, string name, int channel, double rgbScale) =>
        new(name, patch => (set.Device.IsRgb ? rgbScale : 100) * set.Device.Signal(patch.Device[channel]));

    /// <summary>Colours and spectra; or, where there are none, what a densitometer read.</summary>
    private static List<Field> Readings(MeasurementSet set, string under, Func<double, string> bandName, double spectrumScale)
    {
        if (!HasColours(set))
        {
            return Densitometry(set);
        }

        Lab Lab(Patch patch) => set.ColourOf(patch, set.Condition)?.ToLab(set.Condition.White) ?? new(double.NaN, double.NaN, double.NaN);
        var bands = set.Patches[0].Spectrum?.Wavelengths.Nanometres ?? [];
        return
        [
            new($"LAB_L{under}", patch => Lab(patch).L),
            new($"LAB_A{under}", patch => Lab(patch).A),
            new($"LAB_B{under}", patch => Lab(patch).B),
            .. bands.Select((band, i) => new Field(bandName(band), patch => spectrumScale * patch.Spectrum?.Reflectances[i] ?? double.NaN)),
        ];
    }

    private static List<Field> Densitometry(MeasurementSet set)
    {
        static double Density(double? reflectance) => -Math.Log10(reflectance ?? double.NaN);
        List<Field> fields =
        [
            set.HasOnlyToneValues
                ? new(set.ToneValuesAreSctv ? "SCTV" : "MEASURED_TONE_VALUE", patch => 100 * ToneValues.Of(patch.Reflectance ?? double.NaN))
                : new("REFLECTANCE", patch => patch.Reflectance ?? double.NaN),
            new("D_RED", patch => Density(patch.Filters?.Red)),
            new("D_GREEN", patch => Density(patch.Filters?.Green)),
            new("D_BLUE", patch => Density(patch.Filters?.Blue)),
            new("D_VIS", patch => Density(patch.Filters?.Visual)),
        ];
        return fields.FindAll(field => set.Patches.Any(patch => double.IsFinite(field.Value(patch))));
    }

    /// <summary>A column of numbers.</summary>
    internal sealed record Field(string Name, Func<Patch, double> Value);
}
