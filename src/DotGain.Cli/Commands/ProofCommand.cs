using System.CommandLine;
using System.Text.Json.Nodes;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Colorimetry;
using DotGain.Formats.Plates;
using DotGain.Formats.Printers;
using DotGain.Formats.Proofs;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Reports;
using DotGain.Tone;

namespace DotGain.Cli.Commands;

internal sealed class ProofCommand : DotGainCommand
{
    private readonly Argument<string[]> files = new("PLATE")
    {
        Description = "One to eight 1-bit TIFF separations; or one grey or CMYK image, with --screen.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly PaperOptions paper = new();
    private readonly InkOptions ink = new();
    private readonly Option<string> solids =
        new("--solids") { HelpName = "FILE", Description = "Measurements of the inks' solids and overprints, or a saved model." };
    private readonly Option<string> inkNames =
        new("--inks") { HelpName = "NAMES", Description = "Each plate's ink, such as Black,Cyan. Default: by the files' names, else in order." };
    private readonly ProofingOptions proofing = new();
    private readonly OutputOption output = new("--out", "FILE.png|.tif", "The proof to write, in sRGB with its profile.");
    private readonly Option<bool> linear = new("--linear") { Description = "Write a TIFF of floats: reflectance for one plate, else XYZ." };
    private readonly Option<Frequency?> resolution =
        Quantity.Resolution.Option("--dpi", "The plates' resolution, in place of their own. Default for an image: 2400.");
    private readonly Option<bool> negative = new("--negative") { Description = "The plates are negatives, in which white stands for ink." };
    private readonly ScreenOptions screens = new();
    private readonly Option<Length?> width = Quantity.Length.Option("--width", "How wide to print an image. Default: as its own resolution says.");
    private readonly ViewingOptions viewing = new();
    private readonly MeasurementOptions measurements = new();

    public ProofCommand()
        : base("proof", "Show how 1-bit plates will look on a paper.",
            "dotgain proof job-C.tif job-M.tif job-Y.tif job-K.tif --paper-k 0.3 --solids press.txt --out proof.png")
    {
        Add(files);
        paper.AddTo(this);
        ink.AddTo(this);
        Add(solids);
        Add(inkNames);
        proofing.AddTo(this);
        Add(output);
        Add(linear);
        Add(resolution);
        Add(negative);
        screens.AddTo(this);
        Add(width);
        viewing.AddTo(this);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var path = call.Value(output);
        if (path is not null)
        {
            ProofFile.CheckName(path, call.Value(linear));
        }

        var mtf = paper.Read(call) ?? throw DotGainException.Of("no-paper", "A proof needs a paper. Name one.").About("paper-k").About("paper");
        using var picture = OpenPicture(call);
        var plates = picture is null
            ? [.. call.Value(files).Select(file => PlateFile.Open(file, call.Value(resolution), call.Value(negative)))]
            : Screened(call, picture);
        var (inks, warnings, assumptions) = ReadInks(call, plates);
        var proof = new PlateProof(plates, inks, mtf, proofing.Read(call, inks));
        var result = call.WithProgress("Proofing", progress =>
            path is null ? proof.Render(null, progress, call.Cancellation) : ProofFile.Write(path, proof, call.Value(linear), progress, call.Cancellation));
        return new()
        {
            Notices = [.. warnings.Select(text => Notice.Warning(Notice.Uncoded, text)), .. proof.Notices],
            Text = text =>
            {
                text.Table(ProofReport.Plates(result));
                text.Line(ProofReport.Conclusion(result));
                text.Notes([.. ProofReport.Assumptions(result), .. assumptions]);
                text.Line(path is null
                    ? "To see the proof, give --out proof.png."
                    : Invariant($"Wrote {path}: {proof.Width} × {proof.Height} pixels at {proof.Resolution.PerInch:0.##} dpi."));
            },
            Json = () => ToJson(result, assumptions),
            Report = () => ProofReport.Page(result, string.Join(", ", call.Value(files).Select(Path.GetFileName)), assumptions),
        };
    }

    private static JsonObject ToJson(ProofResult result, string[] assumptions)
    {
        JsonObject Appearance(MeanAppearance mean) => result.Proof.Inks.Channels == 1
            ? new() { ["reflectance"] = mean.Reflectance }
            : new() { ["reflectance"] = mean.Reflectance, ["lab"] = new JsonArray(mean.Lab.L, mean.Lab.A, mean.Lab.B) };
        var (document, region) = (Appearance(result.Mean), result.Proof.Region);
        document["withoutSpreading"] = Appearance(result.MeanWithoutSpreading);
        document["plates"] = Json.Array(result.Plates, plate => new JsonObject
        {
            ["file"] = plate.Name,
            ["ink"] = plate.Ink,
            ["coverage"] = plate.Coverage,
            ["printedCoverage"] = plate.PrintedCoverage,
            ["shift"] = new JsonArray(plate.Shift.Right.Millimetres, plate.Shift.Down.Millimetres),
        });
        document["widthPixels"] = result.Proof.Width;
        document["heightPixels"] = result.Proof.Height;
        document["resolution"] = result.Proof.Resolution.PerMillimetre;
        document["region"] = new JsonArray(region.Left.Millimetres, region.Top.Millimetres, region.Width.Millimetres, region.Height.Millimetres);
        document["assumptions"] = Json.Array([.. ProofReport.Assumptions(result), .. assumptions]);
        return document;
    }

    /// <summary>A pipe has no length, and is left unread.</summary>
    private static bool IsJson(string path)
    {
        using var text = File.Exists(path) && new FileInfo(path).Length > 0 ? new StreamReader(path) : null;
        return text?.Peek() == '{' || path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The continuous-tone image, if a screen was named.</summary>
    private ContoneFile? OpenPicture(Invocation call) => (screens.IsGiven(call), call.Value(files)) switch
    {
        (false, _) when call.Has(width) => throw DotGainException.Of("width-for-plates", "--width sizes an image that is screened. Plates are sized by their resolution: see --dpi."),
        (false, _) => null,
        (true, [var file]) when !PlateFile.IsPlate(file) && !call.Value(negative) => ContoneFile.Open(file),
        _ => throw DotGainException.Of("screen-for-plates",
            "A screen is for one continuous-tone image, grey or CMYK, and not a negative. For 1-bit plates, leave out --screen and its options."),
    };

    private ImmutableArray<Plate> Screened(Invocation call, ContoneFile picture)
    {
        var device = call.Value(resolution) ?? Frequency.FromPerInch(2400);
        return ScreenedPlates.Of(new(picture, screens.ReadForInks(call, picture.Inks, device), device, call.Value(width)));
    }

    private (ProofInks Inks, string[] Warnings, string[] Assumptions) ReadInks(Invocation call, ImmutableArray<Plate> plates)
    {
        var (print, path) = (ink.Read(call), call.Value(solids));
        if ((print is null) == (path is null) || (print is not null && call.Has(inkNames)))
        {
            throw DotGainException.Of("no-inks",
                "Give either --solids, with a measurement file or a saved model, or for one plate --paper-reflectance and --solid-reflectance.");
        }

        if (print is not null)
        {
            return (ProofInks.Of(print), [], []);
        }

        if (IsJson(path!))
        {
            var model = PrinterModelFile.Read(path!);
            return (Matched(call, PrinterSolids.Of(model.Under(viewing.Read(call, model.Condition))), plates), [.. model.Warnings], []);
        }

        var set = measurements.Read(call, path!);
        if (plates.Length == 1 && set.Patches.All(patch => patch is { Spectrum: null, Xyz: null }))
        {
            return (ProofInks.Of(RampSet.Find(set), call.Value(inkNames) ?? plates[0].Name), [.. set.Warnings], [.. set.Assumptions]);
        }

        var condition = viewing.Read(call, set.Patches.Any(patch => patch.Spectrum is not null) ? default(ViewingCondition) : set.Condition);
        return (Matched(call, PrinterSolids.Of(set, condition, call.Cancellation), plates), [.. set.Warnings], [.. set.Assumptions]);
    }

    private ProofInks Matched(Invocation call, PrinterSolids printer, ImmutableArray<Plate> plates)
    {
        if (call.Value(inkNames)?.Split(',', StringSplitOptions.TrimEntries) is not { } names)
        {
            return ProofInks.OfPlates(printer, plates);
        }

        return names.Length == plates.Length
            ? ProofInks.Of(printer, names)
            : throw DotGainException.Of("ink-count", Invariant($"--inks names {names.Length} ink(s) for {plates.Length} plate(s). Give one for each, in their order."));
    }
}
