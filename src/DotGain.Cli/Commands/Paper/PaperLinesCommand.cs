using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Images;
using DotGain.Formats.Papers;
using DotGain.Imaging;
using DotGain.Paper.Measuring;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Paper;

internal sealed class PaperLinesCommand : DotGainCommand
{
    private readonly Argument<string[]> files =
        new("TABLE|IMAGES") { Arity = ArgumentArity.OneOrMore, Description = "A table of ruling and Rp, or pictures of line screens, or a folder of them." };
    private readonly Option<string[]> cross = new("--cross")
    {
        HelpName = "TABLE|IMAGES",
        AllowMultipleArgumentsPerToken = true,
        Description = "More of them, with the lines across the machine direction; the others are then along it.",
    };

    private readonly Option<double?> machineAngle =
        Quantity.Angle.Option("--machine-angle", "The machine direction, for images with lines in two directions. Default: 90, upright.");
    private readonly Option<double?> area =
        Quantity.Fraction.Option("--area", "F, the fraction that the lines cover, for a table. Default: its column F, or else 75%.");
    private readonly Option<double?> bare =
        Quantity.Fraction.Option("--paper-reflectance", "The bare paper's reflectance. Default: from the white frame or the table, or else fitted.");
    private readonly Option<bool> freeExponent = new("--free-m") { Description = "Save k and m as fitted together, rather than k at m = 1.7." };
    private readonly CalibrationOptions camera = new();
    private readonly PaperInput input = new();
    private readonly PaperOutput output = new();

    public PaperLinesCommand()
        : base("lines", "Measure a paper's MTF from line screens laid on it: the most precise method.",
            "dotgain paper lines lines-*.tif --white white.tif --dark dark.tif --out paper.json")
    {
        Add(files);
        output.AddTo(this);
        Array.ForEach<Option>([freeExponent, area, bare, cross, machineAngle], Add);
        camera.AddTo(this);
        input.AddTo(this, readsTables: true);
    }

    protected override Outcome Run(Invocation call)
    {
        var calibration = camera.Read(call);
        var (along, across) = (Inputs(call, call.Value(files), calibration), Inputs(call, call.Value(cross) ?? [], calibration));
        LineTable[] sets =
        [
            .. along.Select(path => Read(call, path, calibration, across.Length > 0 ? PaperDirection.Machine : null)),
            .. across.Select(path => Read(call, path, calibration, PaperDirection.Cross)),
        ];
        var result = LineScreenMethod.Fit(sets.SelectMany(set => set.Readings), call.Value(bare) ?? sets.Average(set => set.BareReflectance),
            call.Value(machineAngle) ?? 90);
        return output.Save(call, name => result.ToPaper(name, call.Value(freeExponent)), result.ToDocument());
    }

    /// <summary>The files and the folders' images, without the frames, which a wildcard takes in too.</summary>
    private static ImmutableArray<string> Inputs(Invocation call, string[] paths, Calibration calibration)
    {
        string[] frames = [.. new[] { calibration.White, calibration.Dark }.OfType<LinearImage>().Select(frame => Path.GetFullPath(frame.Name))];
        var inputs = ImageSeries.List(paths, frames).RemoveAll(path => File.Exists(path) && frames.Contains(Path.GetFullPath(path)));
        call.CheckOutputOptions(inputs);
        return inputs;
    }

    private LineTable Read(Invocation call, string path, Calibration calibration, PaperDirection? direction)
    {
        call.Cancellation.ThrowIfCancellationRequested();
        var set = ImageReader.IsImage(path)
            ? ReadImage(call, path, calibration)
            : LineTableFile.Read(path, call.Value(area), input.ForTable(call, path, camera));
        return new(
            [.. set.Readings.Select(reading => reading with { Direction = reading.Direction ?? direction })],
            set.BareReflectance ?? (calibration is { White: null, WhiteIsStandard: false } && !ImageReader.IsImage(path) ? calibration.WhiteReflectance : null));
    }

    private LineTable ReadImage(Invocation call, string path, Calibration calibration)
    {
        if (call.Has(bare) && (calibration.White is null || !calibration.WhiteIsStandard))
        {
            throw DotGainException.Of(
                "bare-paper-is-white-frame",
                "The bare paper's reflectance is for tables, or for a white frame that shows a standard. "
                + "With other images the bare paper is the white frame: give that, and its reflectance.").About("white").About("white-reflectance");
        }

        var image = calibration.Apply(camera.ReadImage(call, path));
        var reading = LineReading.Measure(image, input.Channel(call));
        var unused = Notice.Warning("area-unused", "F was measured in each image. The area that was given is for tables only.").About("area");
        return new(
            [call.Has(area) ? reading with { Notices = reading.Notices.Add(unused) } : reading],
            calibration.WhiteIsStandard ? null : image.WhiteLevel);
    }
}
