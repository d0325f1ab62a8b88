using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Formats.Icc;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Formats.History;

// The JSON in a store's blobs. These names are the saved format's, and stay when the library's change.

internal sealed record StoredPatch(
    string Name, double[] Device, int Line = 0, int? RampChannel = null, string? Zone = null, int Bands = 0, double[]? Spectrum = null,
    double[]? Xyz = null, double? Reflectance = null, double[]? Filters = null,
    double? PrintedArea = null, double? InkReflectance = null, double? PaperReflectance = null)
{
    public static StoredPatch Of(Patch patch, List<Wavelengths> bands) => new(patch.Name, [.. patch.Device], patch.Line, patch.RampChannel)
    {
        Zone = patch.Zone,
        Bands = patch.Spectrum is null ? 0 : bands.IndexOf(patch.Spectrum.Wavelengths),
        Spectrum = patch.Spectrum?.Reflectances.ToArray(),
        Xyz = patch.Xyz is var (x, y, z) ? [x, y, z] : null,
        Reflectance = patch.Reflectance,
        Filters = patch.Filters is var (red, green, blue, visual)
            ? visual is null ? [red, green, blue] : [red, green, blue, visual.Value]
            : null,
        PrintedArea = patch.PrintedArea,
        InkReflectance = patch.InkReflectance,
        PaperReflectance = patch.PaperReflectance,
    };

    public Patch ToPatch(Wavelengths[] bands) => new(Name, [.. Device])
    {
        Line = Line,
        RampChannel = RampChannel,
        Zone = Zone,
        Spectrum = Spectrum is null ? null : new(bands[Bands], [.. Spectrum]),
        Xyz = Xyz is [var x, var y, var z] ? new(x, y, z) : null,
        Reflectance = Reflectance,
        Filters = Filters is [var red, var green, var blue, .. var rest]
            ? new(red, green, blue, rest is [var visual] ? visual : null) : null,
        PrintedArea = PrintedArea,
        InkReflectance = InkReflectance,
        PaperReflectance = PaperReflectance,
    };
}

internal sealed record StoredNotice(string Code, NoticeLevel Level, string Text);

/// <summary>A sheet's readings. Its calibration is the inputs, and then each channel's outputs.</summary>
internal sealed record StoredSheet(
    string Name, string[] Channels, double[][] Bands, StoredPatch[] Patches, StoredNotice[] Notices, bool IsRgb = false,
    Illuminant Illuminant = default, Observer Observer = default, MeasurementMode? Mode = null, string? Date = null,
    string? Instrument = null,
    bool HasOnlyToneValues = false, bool ToneValuesAreSctv = false, double[][]? Calibration = null, int MissingReadings = 0)
{
    public static StoredSheet Of(MeasurementSet set)
    {
        var name = Path.GetFileName(set.Source);
        var bands = set.Patches.Select(patch => patch.Spectrum?.Wavelengths).OfType<Wavelengths>().Distinct().ToList();
        var notices = set.Notices.Select(notice => new StoredNotice(
            notice.Code, notice.Level, name.Length == 0 ? notice.Text : notice.Text.Replace(set.Source, name, StringComparison.Ordinal)));
        return new(
            name, [.. set.Device.Channels], [.. bands.Select(each => each.Nanometres.ToArray())],
            [.. set.Patches.Select(patch => StoredPatch.Of(patch, bands))], [.. notices], set.Device.IsRgb,
            set.Condition.Illuminant, set.Condition.Observer, set.Mode, set.Date?.Iso, set.Instrument, set.HasOnlyToneValues,
            set.ToneValuesAreSctv,
            set.Calibration is { } curves ? [.. curves.Outputs.Prepend(curves.Inputs).Select(curve => curve.ToArray())] : null,
            set.MissingReadings);
    }

    /// <summary>
    /// The same for the same readings, whatever their file is called, however it is laid out, and in whichever order they stand.
    /// </summary>
    public static string Digest(IEnumerable<MeasurementSet> sheets)
    {
        static string Line(MeasurementSet set, Patch patch)
        {
            double?[] readings = patch switch
            {
                { Spectrum: { } spectrum } => [.. spectrum.Reflectances.Select(value => (double?)value)],
                { Xyz: var (x, y, z) } => [x, y, z],
                _ => [patch.Reflectance, patch.Filters?.Red, patch.Filters?.Green, patch.Filters?.Blue, patch.Filters?.Visual],
            };
            var inks = set.Device.Channels.Zip(patch.Device, (ink, amount) => Invariant($"{ink}={amount:0.######}"))
                .Order(StringComparer.Ordinal);
            return string.Join(' ', inks.Concat(readings.Select(value => Invariant($"{value:0.######}"))));
        }

        var lines = sheets.SelectMany(set => set.Patches, Line).Order(StringComparer.Ordinal);
        return Blob.Digest(System.Text.Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    public MeasurementSet ToSet()
    {
        var bands = Array.ConvertAll(Bands, nanometres => new Wavelengths(nanometres));
        return new(new([.. Channels], IsRgb), [.. Patches.Select(patch => patch.ToPatch(bands))])
        {
            Source = Name,
            Condition = new(Illuminant, Observer),
            Mode = Mode,
            Date = Date is null ? null : MeasuringDate.Parse(Date),
            Instrument = Instrument,
            MissingReadings = MissingReadings,
            HasOnlyToneValues = HasOnlyToneValues,
            ToneValuesAreSctv = ToneValuesAreSctv,
            Calibration = Calibration is [var inputs, .. var outputs]
                ? new([.. inputs], [.. outputs.Select(curve => curve.ToImmutableArray())])
                : null,
            Notices = [.. Notices.Select(notice => new Notice(notice.Code, notice.Level, notice.Text))],
        };
    }
}

/// <summary>An aim, limits and basis. A reference is kept whole, as readings or as the file of its model or profile.</summary>
internal sealed record StoredSetup(
    AimKind Kind, string Name, Dictionary<string, double?> Limits, string? LimitsSource = null, string? Curve = null,
    bool AdaptsToPaper = false,
    StoredSheet? Readings = null, byte[]? File = null, ToneReading? Reading = null, DensityStatus? Status = null)
{
    public static StoredSetup Of(PressSetup setup)
    {
        var (aim, options) = setup;
        var file = aim.Reference is { HasModel: true } known ? FileOf(known.Model()) : null;
        return new(aim.Kind, aim.Name, CheckKind.All.ToDictionary(kind => kind.Name, kind => options.Limits[kind]), options.Limits.Source)
        {
            Curve = aim.Curve?.Name,
            AdaptsToPaper = aim.AdaptsToPaper,
            Readings = file is null && aim.Reference is { } measured ? StoredSheet.Of(measured.Patches) : null,
            File = file,
            Reading = options.Basis.Reading,
            Status = options.Basis.Status,
        };
    }

    public PressSetup ToSetup()
    {
        var aim = Kind switch
        {
            AimKind.NoGain => PressAim.NoGain,
            AimKind.LinearSctv => PressAim.LinearSctv,
            AimKind.LinearLightness => PressAim.LinearLightness,
            AimKind.Grey => PressAim.Grey,
            AimKind.Iso => PressAim.Iso(IsoCurve.All.FirstOrDefault(curve => curve.Name == Curve) ?? throw new JsonException()),
            _ => PressAim.Match(
                File is null ? Press.Of(Readings?.ToSet() ?? throw new JsonException()) : PressFile.Read(new MemoryStream(File), Name),
                AdaptsToPaper),
        };
        var changed = CheckKind.All.Where(kind => Limits.TryGetValue(kind.Name, out var limit) && limit != PressLimits.Usual[kind]);
        var limits = changed.Aggregate(PressLimits.Usual with { Source = LimitsSource }, (set, kind) => set.With(kind, Limits[kind.Name]));
        return new(aim, new() { Limits = limits, Basis = new() { Reading = Reading, Status = Status } });
    }

    private static byte[]? FileOf(PrinterModel model)
    {
        if (model is not FittedPrinterModel fitted)
        {
            return (model as IccPrinterModel)?.Bytes.ToArray();
        }

        using var file = new MemoryStream();
        PrinterModelFile.Write(file, fitted);
        return file.ToArray();
    }
}

/// <summary>Curves, each as its inputs and then its outputs.</summary>
internal sealed record StoredCurves(string[] Channels, double[][][] Curves, bool IsRgb = false)
{
    public static StoredCurves Of(CurveSet set) => new(
        [.. set.Device.Channels],
        [.. set.Curves.Select(
            curve => (double[][])[[.. curve.Points.Select(point => point.Input)], [.. curve.Points.Select(point => point.Output)]])],
        set.Device.IsRgb);

    public CurveSet ToSet(string source) => new(
        new([.. Channels], IsRgb),
        [.. Curves.Select(curve => new ToneCurve(curve[0].Zip(curve[1], (input, output) => new CurvePoint(input, output))))])
    {
        Source = source,
    };
}

/// <summary>Gzip, whose checksum also shows damage that SQLite cannot see.</summary>
internal static class Blob
{
    public static string Digest(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static byte[] Pack<T>(T value, JsonTypeInfo<T> type) => Pack(JsonSerializer.SerializeToUtf8Bytes(value, type));

    public static byte[] Pack(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static T Unpack<T>(object packed, JsonTypeInfo<T> type) =>
        JsonSerializer.Deserialize(Unpack(packed), type) ?? throw new JsonException();

    public static byte[] Unpack(object packed)
    {
        using var gzip = new GZipStream(new MemoryStream((byte[])packed), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        gzip.CopyTo(bytes);
        return bytes.ToArray();
    }
}

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(StoredSetup))]
[JsonSerializable(typeof(StoredCurves))]
internal sealed partial class StoredJson : JsonSerializerContext;
