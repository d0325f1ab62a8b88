using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Cli.Options;

/// <summary>The options that settle what a measurement file leaves open. Most files need none of them.</summary>
internal sealed class MeasurementOptions
{
    private const string StandardInput = "-";

    private readonly Option<string> deviceValues =
        new("--device-values") { HelpName = "FILE", Description = "The chart that was read, if FILE has readings only." };
    private readonly Option<string> table =
        new("--table") { HelpName = "NAME|N", Description = "Which table or sheet to read, if there are several." };
    private readonly Option<string> columns =
        new("--columns") { HelpName = "NAMES", Description = "Names for the columns, such as Tint,Density." };
    private readonly Option<string> textEncoding =
        new("--text-encoding") { HelpName = "NAME", Description = "The file's code page, such as windows-1250." };
    private readonly Option<double?> tintScale =
        Quantity.Number.Option("--tint-scale", "The top of the device values' scale: 1, 100 or 255.");
    private readonly Option<double?> readingScale =
        Quantity.Number.Option("--reading-scale", "White in spectra, XYZ and reflectances: 1 or 100.");

    private readonly Option<int?> paperAt = Quantity.Choice(("zero", 0), ("max", 1))
        .Option("--paper-at", "The device value of bare paper. Default: zero; max for RGB.");

    private readonly Option<MeasurementMode?> condition = Quantity
        .Choice(("M0", MeasurementMode.M0), ("M1", MeasurementMode.M1), ("M2", MeasurementMode.M2), ("M3", MeasurementMode.M3))
        .Option("--condition", "Which readings to use, if there are several. Default: M1.");

    private readonly Option<ReadingKind?> readings = Named("KIND", Quantity.Choice(
            ("density", ReadingKind.Density),
            ("relative-density", ReadingKind.RelativeDensity),
            ("reflectance", ReadingKind.Reflectance),
            ("lstar", ReadingKind.Lightness),
            ("tone-value", ReadingKind.ToneValue),
            ("gain", ReadingKind.Gain),
            ("sctv", ReadingKind.Sctv),
            ("srgb", ReadingKind.Srgb)))
        .Option("--readings", "What columns named after inks hold: density, relative-density, reflectance, lstar, tone-value, gain, sctv or srgb.");

    private readonly Option<bool> evenSteps =
        new("--even-steps") { Description = "The rows are a wedge in equal steps from paper to solid, with no tints given." };

    private readonly Option<ViewingCondition?> labFor = Named("D50/2", Quantity.Choice(
            ("D50/2", new ViewingCondition(Illuminant.D50, Observer.TwoDegree)),
            ("D50/10", new(Illuminant.D50, Observer.TenDegree)),
            ("D65/2", new(Illuminant.D65, Observer.TwoDegree)),
            ("D65/10", new(Illuminant.D65, Observer.TenDegree)),
            ("A/2", new(Illuminant.A, Observer.TwoDegree)),
            ("A/10", new(Illuminant.A, Observer.TenDegree))))
        .Option("--lab-for", "The illuminant and observer of the file's Lab or XYZ, if it does not say.");

    public void AddTo(Command command)
    {
        Option[] options =
            [deviceValues, table, condition, columns, readings, evenSteps, tintScale, paperAt, readingScale, labFor, textEncoding];
        foreach (var option in options)
        {
            command.Add(option);
        }
    }

    /// <summary>Reads a file, or standard input for "-". Show the set's warnings, and its assumptions.</summary>
    /// <param name="call">The run.</param>
    /// <param name="path">The file.</param>
    /// <param name="ignoreReadings">For a command that needs device values only, and every row.</param>
    public MeasurementSet Read(Invocation call, string path, bool ignoreReadings = false) =>
        Read(call, path, Options(call, ignoreReadings));

    /// <summary>Reads the sheets of a run, which may be a thousand.</summary>
    public MeasurementSet[] ReadSheets(Invocation call, string[] paths) => paths is [var only]
        ? [Read(call, only)]
        : call.WithProgress("Reading sheets", progress => paths.Select((path, done) =>
        {
            call.Cancellation.ThrowIfCancellationRequested();
            progress?.Report((double)done / paths.Length);
            return Read(call, path);
        }).ToArray());

    /// <summary>Reads a list of colours to look up, whatever their names say.</summary>
    public MeasurementSet ReadColours(Invocation call, string path) => Read(call, path, Options(call) with { IgnoreDeviceValues = true });

    /// <summary>Reads a second file, such as an aim. Of the options, only --condition holds for it too.</summary>
    public MeasurementSet ReadOther(Invocation call, string path) =>
        MeasurementFile.Read(path, new() { Mode = call.Value(condition) });

    /// <summary>Reads a press: measurements, a saved model or a printer's ICC profile.</summary>
    public Press ReadPress(Invocation call, string path) =>
        path == StandardInput
            ? PressFile.Read(call.Terminal.OpenInput(), "standard input", Options(call))
            : PressFile.Read(path, Options(call));

    /// <summary>Reads a second press, such as a reference. Of the options, only --condition holds for it too.</summary>
    public Press ReadOtherPress(Invocation call, string path) => PressFile.Read(path, new() { Mode = call.Value(condition) });

    private static MeasurementSet Read(Invocation call, string path, MeasurementReadOptions options) =>
        path == StandardInput
            ? MeasurementFile.Read(call.Terminal.OpenInput(), "standard input", options)
            : MeasurementFile.Read(path, options);

    private MeasurementReadOptions Options(Invocation call, bool ignoreReadings = false)
    {
        return new MeasurementReadOptions
        {
            DeviceValuesPath = call.Value(deviceValues),
            Table = call.Value(table),
            Columns = call.Value(columns)?.Split(',', StringSplitOptions.TrimEntries),
            TextEncoding = call.Value(textEncoding),
            TintScale = call.Value(tintScale),
            ReadingScale = call.Value(readingScale),
            LargestIsPaper = call.Value(paperAt) is { } end ? end == 1 : null,
            Mode = call.Value(condition),
            Readings = call.Value(readings),
            EvenSteps = call.Value(evenSteps),
            Colorimetry = call.Value(labFor),
            IgnoreReadings = ignoreReadings,
        };
    }

    private static Quantity<T> Named<T>(string helpName, Quantity<T> quantity)
        where T : struct => quantity with { HelpName = helpName };
}
