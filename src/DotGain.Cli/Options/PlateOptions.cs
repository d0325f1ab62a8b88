using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Curves;
using DotGain.Formats.Curves;
using DotGain.Formats.Plates;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Screens;
using DotGain.Separation;

namespace DotGain.Cli.Options;

/// <summary>The plates of a proof, with whatever must stay open while they are read.</summary>
internal sealed record ProofJob(ImmutableArray<Plate> Plates, IDisposable? Source = null) : IDisposable
{
    public ImmutableArray<SpotRecipe> Recipes { get; init; } = [];

    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>The inks and layers that are left out.</summary>
    public ImmutableArray<string> Skipped { get; init; } = [];

    /// <summary>A screen that was named for plates which have one already, and so can only be that of the press's chart.</summary>
    public Screen? NamedScreen { get; init; }

    /// <summary>Writes a document's plates to <see cref="KeptPaths"/>, if the user asked for them.</summary>
    public Action? Keep { get; init; }

    public ImmutableArray<string> KeptPaths { get; init; } = [];

    public void Dispose() => Source?.Dispose();
}

/// <summary>The options that make plates of what a proof is given: 1-bit files, a document to rip, or an image to screen.</summary>
internal sealed class PlateOptions
{
    private static readonly Frequency UsualResolution = Frequency.FromPerInch(2400);
    private static readonly Screen UsualScreen = new(ScreenKind.Round, Frequency.FromPerInch(150));

    private readonly Option<Frequency?> resolution =
        Quantity.Resolution.Option("--dpi", "The plates' resolution, in place of their own. Default for a document or an image: 2400.");

    private readonly Option<bool> negative = new("--negative") { Description = "The plates are negatives, in which white stands for ink." };
    private readonly ScreenOptions screens = new();
    private readonly SeparationOptions separation = new();
    private readonly Option<int?> page = Quantity.Count.Option("--page", "The page of a document. Default: 1.");
    private readonly OutputOption kept = new("--plates-out", "PLATE.tif", "Keep a document's plates, as PLATE(Cyan).tif and so on.");
    private readonly Option<Length?> width = Quantity.Length.Option("--width", "How wide to print an image. Default: as its own resolution says.");
    private readonly Option<PageBox?> box = Quantity
        .Choice(("trim", PageBox.Trim), ("bleed", PageBox.Bleed), ("crop", PageBox.Crop), ("media", PageBox.Media))
        .Option("--box", "The part of a PDF's page to show. Default: media.");

    private readonly Option<string[]> skip =
        new("--skip") { HelpName = "NAME", Description = "An ink or a layer to leave out, such as a cut line or a varnish. May be repeated." };

    private readonly Option<string> curve =
        new("--curve") { HelpName = "FILE", Description = "Curves to apply to a document or an image before it is screened." };

    private readonly Option<double?> timeLimit = Quantity.Number.Option(
        "--time-limit", "The most seconds of processor time for each run of Ghostscript. Default: from 10, by the size of the job.");

    public void AddTo(Command command)
    {
        command.Add(resolution);
        command.Add(negative);
        screens.AddTo(command);
        command.Add(curve);
        command.Add(skip);
        command.Add(page);
        command.Add(box);
        command.Add(timeLimit);
        command.Add(kept);
        command.Add(width);
        separation.AddTo(command);
    }

    public ProofJob Open(Invocation call, string[] files, Press? press, string? pressPath)
    {
        var hasPress = pressPath is not null;
        var isDocument = files.Length == 1 && RippedPage.IsDocument(files[0]);
        var isImage = files.Length == 1 && !isDocument && (screens.IsGiven(call) || hasPress) && !PlateFile.IsPlate(files[0]);
        var isSeparated = isImage && hasPress && !press!.Device.IsRgb && IsRgb(files[0]);
        if (separation.IsGiven(call) && !isSeparated)
        {
            const string Problem =
                "An intent, ink limits and a black rule are for an RGB picture that is proofed on a press. Leave them out.";
            throw DotGainException.Of("nothing-to-separate", Problem);
        }

        if (call.Has(width) && !isImage)
        {
            throw DotGainException.Of("width-for-plates", "A width is for an image that is screened. Plates and documents have their own size.").About("width");
        }

        if ((call.Has(page) || call.Has(kept)) && !isDocument)
        {
            throw DotGainException.Of("page-for-plates", "Only a PDF or PostScript file has pages to choose from, and plates to keep.")
                .About(call.Has(page) ? "page" : "plates-out");
        }

        if ((call.Has(box) || call.Has(timeLimit)) && !isDocument)
        {
            throw DotGainException.Of("box-for-plates", "Only a PDF or PostScript file has boxes to choose from, and is ripped.")
                .About(call.Has(box) ? "box" : "time-limit");
        }

        if (isDocument || isImage)
        {
            return call.Value(negative)
                ? throw DotGainException.Of("negative-for-plates", "Only 1-bit plates can be negatives.").About("negative")
                : isDocument ? Ripped(call, files[0], press)
                : Screened(call, files[0], press, isSeparated ? separation.Read(call, pressPath!, () => press!) : null);
        }

        var job = Printing(call, Array.ConvertAll(files, file => PlateFile.Open(file, call.Value(resolution), call.Value(negative))));
        return call.Has(curve)
            ? throw DotGainException.Of("curve-for-plates", "Curves apply before screening. Give the document or the image, not its 1-bit plates.")
                .About("curve")
            : !screens.IsGiven(call) ? job
            : hasPress ? job with { NamedScreen = screens.Read(call) }
            : throw DotGainException.Of("screen-for-plates", "A screen is for a document or a continuous-tone image. 1-bit plates have one already: leave it out.")
                .About("screen");
    }

    private static bool IsRgb(string path)
    {
        using var picture = ContoneFile.Open(path);
        return picture.IsRgb;
    }

    private ProofJob Printing(Invocation call, IEnumerable<Plate> all, IDisposable? source = null)
    {
        var (plates, skipped, notices) = new SkippedNames(call.Value(skip) ?? []).ApplyTo(all);
        return new(plates, source) { Skipped = skipped, Notices = notices };
    }

    private CurveSet? Curves(Invocation call) => call.Value(curve) is { } path ? CurveFile.Read(path) : null;

    private ProofJob Ripped(Invocation call, string path, Press? press)
    {
        const double MostSeconds = 1e6;
        var device = call.Value(resolution) ?? UsualResolution;
        var options = new RipOptions
        {
            ScreenSet = screens.ReadSet(call, [.. Ink.Process.Select(ink => ink.Name)], device, UsualScreen),
            Resolution = device,
            Page = call.Value(page),
            Box = call.Value(box) ?? PageBox.Media,
            Press = press,
            Curves = Curves(call),
            Skip = [.. call.Value(skip) ?? []],
            TimeLimit = call.Value(timeLimit) switch
            {
                null => null,
                > 0 and var seconds => TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds)),
                _ => throw DotGainException.Of("time-limit-range", "A time limit is a number of seconds above 0.").About("time-limit"),
            },
        };
        var ripped = call.WithProgress("Ripping", _ => RippedPage.Read(path, options, call.Cancellation));
        var job = new ProofJob(ripped.Plates, ripped) { Recipes = ripped.Spots, Notices = ripped.Notices, Skipped = ripped.Skipped };
        if (call.Value(kept) is not { } name)
        {
            return job;
        }

        try
        {
            foreach (var each in ripped.PathsFor(name))
            {
                call.CheckOutput(each);
            }

            return job with { KeptPaths = ripped.PathsFor(name), Keep = () => ripped.Save(name) };
        }
        catch
        {
            job.Dispose();
            throw;
        }
    }

    private ProofJob Screened(Invocation call, string path, Press? press, PictureSeparation? toInks)
    {
        var device = call.Value(resolution) ?? UsualResolution;
        ContoneImage Open() => toInks is not null ? SeparatedPicture.Open(path, () => toInks)
            : press is null ? ContoneFile.Open(path)
            : ContoneFile.Open(path, press.Device);
        var picture = Open();
        var source = (IDisposable)picture;
        try
        {
            var chosen = screens.ReadForPicture(call, picture.Inks, Open, device, UsualScreen);
            var job = Printing(
                call, ScreenedPlates.Of(new(Curves(call)?.ApplyTo(picture) ?? picture, chosen, device, call.Value(width))), source);
            return toInks is null ? job : job with { Notices = job.Notices.Add(toInks.Assumption) };
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }
}
