using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Csv;
using DotGain.Formats.Images;
using DotGain.Formats.Papers;
using DotGain.Imaging;
using DotGain.Microscopy;
using DotGain.Paper;
using DotGain.Reports;
using DotGain.Screens;

namespace DotGain.Cli.Commands;

internal sealed class DotsCommand : DotGainCommand
{
    private readonly Argument<string[]> paths = new("IMAGE") { Arity = ArgumentArity.OneOrMore, Description = "Micrographs of flat tints, or a folder of them." };
    private readonly CalibrationOptions calibration = new();
    private readonly SurfaceOptions surface = new();
    private readonly Option<string> solid = new("--solid") { HelpName = "IMAGE", Description = "A picture of the solid ink, with the same light and exposure." };
    private readonly Option<ImageRegion?> whiteRegion = CalibrationOptions.Rectangle.Option(
        "--white-region", "Where each image shows bare paper. The tint is then --region, or is found in the rest.");

    private readonly Option<ImageRegion?> solidRegion = CalibrationOptions.Rectangle.Option("--solid-region", "Where each image shows the solid ink.");
    private readonly Option<string> screen = new("--screen")
    {
        HelpName = "NAME",
        Description = $"The plate's dots, for the ink's spread: {string.Join(", ", ScreenKind.All)}. Default: the one most like the print.",
    };

    private readonly Option<ImageChannel?> channel = Quantity
        .Choice(("red", ImageChannel.Red), ("green", ImageChannel.Green), ("blue", ImageChannel.Blue), ("auto", ImageChannel.Luminance))
        .Option("--channel", "The channel of a colour image to measure. Default: auto, the one with the most contrast.");

    private readonly Option<DotMethod?> method = Quantity.Choice(("fit", DotMethod.Fit), ("saddle", DotMethod.Saddle), ("gradient", DotMethod.Gradient))
        .Option("--method", "Where the threshold goes: fitted with a model of the optics (the default), at the histogram's saddle, or at the steepest gradient.");

    private readonly Option<double[]> nominal =
        Quantity.Fraction.ListOption("--nominal", "The images' nominal values in order, such as 10%,25%,50%. Default: from their names.");
    private readonly Option<double?> cameraBlur =
        Quantity.Number.Option("--camera-blur",
            "The camera's blur, as a standard deviation in pixels; softness beyond it is the ink's. Default: all of it is the camera's.");

    private readonly Option<double?> exponent = Quantity.Number.Option("--paper-m", "The exponent m of the paper's MTF, at which k is fitted. Default: 1.7.");
    private readonly Option<bool> wholeCells = new("--whole-cells") { Description = "Average over whole screen cells even if the field is 8 or more across." };
    private readonly Option<bool> keepDust = new("--keep-dust") { Description = "Count specks and missing dots as part of the print." };
    private readonly OutputOption rampOut = new("--out", "ramp.csv", "Write the series as a ramp for 'dotgain tone'.");
    private readonly OutputOption paperOut = new("--paper-out", "paper.json", "Save the paper's k, for --paper in other commands.");

    public DotsCommand()
        : base("dots", "Measure printed dots in micrographs: area, reflectances, screen, the ink's spread and the paper's k.",
            "dotgain dots tints/ --white paper.tif --solid solid.tif --out ramp.csv")
    {
        Add(paths);
        calibration.AddTo(this);
        surface.AddTo(this);
        Option[] options =
            [solid, whiteRegion, solidRegion, channel, method, nominal, screen, cameraBlur, exponent, wholeCells, keepDust, rampOut, paperOut];
        foreach (var option in options)
        {
            Add(option);
        }
    }

    protected override Outcome Run(Invocation call)
    {
        var settings = Settings(call);
        LinearImage?[] frames = [settings.Calibration.White, settings.Calibration.Dark, settings.Solid];
        var files = ImageSeries.List(call.Value(paths), frames.OfType<LinearImage>().Select(frame => frame.Name));
        call.CheckOutputOptions(files);

        Micrograph[] images = [.. files.Zip(Nominals(call, files.Length), (file, area) => new Micrograph(file, () => calibration.ReadImage(call, file), area))];
        var series = call.WithProgress("Measuring dots", progress => DotSeries.Measure(images, settings, progress, call.Cancellation));
        var (written, notices) = Save(call, series);
        return new(series.ToDocument().With(notices)) { Written = written, NextStep = ForPredict(series) };
    }

    private static string? ForPredict(DotSeries series)
    {
        if (series is not { Spread: { } spread, SpreadScreen: { } screen })
        {
            return null;
        }

        var size = screen.DotSize is { } dot ? Invariant($"--dot-size {dot.Micrometres:0.#}um") : Invariant($"--ruling {screen.Ruling.PerInch:0.#}lpi");
        return Invariant($"For predict: --screen {screen.Kind} {size} --spread {spread.Micrometres:0.0}um");
    }

    private DotSettings Settings(Invocation call) => new()
    {
        Calibration = calibration.Read(call),
        Solid = call.Value(solid) is { } path ? calibration.ReadImage(call, path) : null,
        Channel = call.Value(channel) is { } chosen and not ImageChannel.Luminance ? chosen : null,
        WhiteRegion = call.Value(whiteRegion),
        SolidRegion = call.Value(solidRegion),
        ScreenKind = call.Value(screen) is { } kind ? ScreenKind.Named(kind) : null,
        Surface = surface.Read(call),
        Method = call.Value(method) ?? DotMethod.Fit,
        CameraBlurPixels = call.Value(cameraBlur),
        MtfExponent = call.Value(exponent) ?? PowerLawMtf.UsualExponent,
        AlwaysWholeCells = call.Value(wholeCells),
        KeepDust = call.Value(keepDust),
    };

    private IEnumerable<double?> Nominals(Invocation call, int count)
    {
        var areas = call.Value(nominal) ?? [];
        if (areas.Length != 0 && areas.Length != count)
        {
            var problem = Invariant($"There are {areas.Length} nominal values for {count} images. Give one value for each image, in order.");
            throw DotGainException.Of("nominal-count", problem).About("nominal");
        }

        // 10,25,50 can only mean percent.
        var scale = areas.Any(area => area > 1) && areas.All(area => area is 0 or (>= 1 and <= 100)) ? 100 : 1;
        return areas.Length == 0 ? new double?[count] : areas.Select(area => (double?)area / scale);
    }

    /// <summary>Writes the files that were asked for. That there is no k to save must not cost the user the rest of the result.</summary>
    private (List<string> Written, List<Notice> Notices) Save(Invocation call, DotSeries series)
    {
        List<string> written = [];
        List<Notice> notices = [];
        if (call.Value(rampOut) is { } rampPath)
        {
            var ramp = series.ToRamp();
            RampFile.Write(rampPath, ramp);
            written.Add(rampPath);
            notices.AddRange(ramp.Notices);
        }

        if (call.Value(paperOut) is not { } paperPath)
        {
            return (written, notices);
        }

        if (series.PaperMtf is null)
        {
            var older = File.Exists(paperPath) ? " The file that is there is an older one." : "";
            notices.Add(Notice.Warning("paper-not-saved", $"{Path.GetFileName(paperPath)} was not written, since the pictures give no k.{older}"));
            return (written, notices);
        }

        PaperFile.Write(paperPath, series.ToPaper(Path.GetFileNameWithoutExtension(paperPath)));
        return ([.. written, paperPath], notices);
    }
}
