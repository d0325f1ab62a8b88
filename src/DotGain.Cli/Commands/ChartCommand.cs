using System.CommandLine;
using DotGain.Charts;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Charts;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class ChartCommand : DotGainCommand
{
    private readonly Option<string> inks = new("--inks")
    {
        HelpName = "INKS",
        Description = "CMYK (the default), RGB, grey, letters such as CMYKOGV, or names such as Black,Silver.",
    };

    private readonly Option<int?> patches =
        Quantity.Count.Option("--patches", "A colour chart of this many patches. Default: 50, or 200 for over four inks.");
    private readonly Option<bool> ramps = new("--ramps") { Description = "A tint ramp of each ink, for tone and curve." };
    private readonly Option<bool> overBlack =
        new("--over-black") { Description = "The ramps again on a solid of black, for toner, pastel and white inks." };
    private readonly Option<int?> steps = Quantity.Count.Option("--steps", "Steps in each ramp, with paper and solid. Default: 21.");
    private readonly Option<double?> inkLimit =
        Quantity.Percentage.Option("--ink-limit", "The most that a patch's inks may add up to, in percent. Default: no limit.");
    private readonly Option<bool> grey =
        new("--grey", "--gray") { Description = "85 patches for near-neutral curves, with curve --aim grey." };
    private readonly Option<bool> microscope = new("--microscope")
    {
        Description = "Ramps in which each tint meets paper and solid, so that one micrograph holds all three. Default: 11 steps.",
    };

    private readonly Option<bool> ladder =
        new("--ladder") { Description = "The same tints at many rulings, which tell ink from light: 1-bit plates, a PDF of them, and their list." };
    private readonly Option<bool> lines = new("--lines") { Description = "The line screens for paper lines, as a 1-bit TIFF." };
    private readonly Option<Frequency[]> rulings =
        Quantity.Ruling.ListOption("--ruling", "The line screens' rulings. Default: 25,40,60,75,100,150.");
    private readonly Option<double?> area = Quantity.Fraction.Option("--area", "The share that the lines cover. Default: 75%.");
    private readonly Option<Frequency?> dpi =
        Quantity.Resolution.Option("--dpi", "The TIFF's resolution. Default: 300, or 2400 for --lines and --ladder.");
    private readonly OutputOption output =
        new("--out", "FILE", "The chart: .ti1 for Argyll, .txt or .cgats for CGATS, .csv, or .tif to print.");
    private readonly OutputOption image = new("--image", "FILE.tif", "The labelled TIFF too, when --out is a list of patches.");
    private readonly ChartLayoutOptions layout = new();

    public ChartCommand()
        : base("chart", "Make a chart to print: patches for a model, tint ramps, a ladder, or line screens.",
            "dotgain chart --inks CMYK --patches 50 --out chart.ti1")
    {
        foreach (var option in (Option[])[inks, patches, ramps, overBlack, steps, grey, microscope,
            inkLimit, output, image, .. layout.All, dpi, ladder, lines, rulings, area])
        {
            Add(option);
        }
    }

    protected override Outcome Run(Invocation call) => call.Value(ladder) ? Ladder(call) : call.Value(lines) ? LineScreens(call) : Patches(call);

    private Outcome Patches(Invocation call)
    {
        Refuse(call, "is for the line screens. Add --lines, or leave it out", rulings, area);
        var (listPath, imagePath) = Destinations(call);
        var chart = Design(call);
        var page = layout.Read(call, call.Value(dpi)) with { IsForMicroscope = call.Value(microscope) };
        var pages = imagePath is null ? [] : ChartImage.Paths(imagePath, chart, page);
        foreach (var path in pages)
        {
            call.CheckOutput(path);
        }

        var isLaidOut = (imagePath is not null || layout.All.Any(call.Has)) && !page.IsForMicroscope;
        var notices = listPath is null ? [] : ChartFile.Write(listPath, chart, isLaidOut ? page : null);
        if (imagePath is not null)
        {
            ChartImage.Write(imagePath, chart, page, call.Cancellation);
        }

        if (call.Value(overBlack))
        {
            notices = notices.Add(Notice.Note("black-first", "Print the black first, and the other inks on top of it once it is dry."));
        }

        string[] files = [.. pages.Prepend(listPath).OfType<string>()];
        return new(chart.ToDocument(files).With(notices)) { Written = files, NextStep = files.Length == 0 ? "Give --out to save them." : null };
    }

    private (string? List, string? Image) Destinations(Invocation call)
    {
        var (first, second) = (call.Value(output), call.Value(image));
        if (first is not null && ChartFile.IsImage(first))
        {
            Refuse(call, "is not needed, since --out is the TIFF already. Give --out a list such as chart.txt, or leave it out", image);
            return (null, first);
        }

        if (second is null)
        {
            // A list carries the layout, for a scan of an image that was made in another call.
            var unused = first is null || call.Value(microscope) ? layout.All : [layout.Bits];
            Refuse(call, "shapes the TIFF, and none was asked for. Add --image chart.tif, or leave it out", [dpi, .. unused]);
        }

        return second is null || ChartFile.IsImage(second)
            ? (first, second)
            : throw DotGainException.Of("wrong-ending", $"Cannot write {second}: the image's name must end in .tif.").About("image");
    }

    private TestChart Design(Invocation call)
    {
        var device = InkLetters.Parse(call.Value(inks) ?? "CMYK");
        if (call.Value(overBlack))
        {
            Refuse(call, "has no meaning with --over-black, which prints each ramp up to its solid. Leave it out", patches, grey, microscope, inkLimit);
            return TestChart.RampsOverBlack(device, call.Value(steps) ?? 21);
        }

        if (call.Value(grey))
        {
            Refuse(call, "has no meaning with --grey, whose patches are fixed. Leave it out", patches, ramps, steps, microscope);
            return TestChart.ForGreyBalance(device, call.Value(inkLimit));
        }

        if (call.Value(microscope))
        {
            Refuse(call, "has no meaning with --microscope, which prints each ink alone up to its solid. Leave it out", patches, inkLimit);
            return TestChart.Ramps(device, call.Value(steps) ?? 11);
        }

        if (call.Value(ramps) || call.Has(steps))
        {
            Refuse(call, "is for a colour chart. Give ramps their number of --steps", patches);
            return TestChart.Ramps(device, call.Value(steps) ?? 21, call.Value(inkLimit));
        }

        var count = call.Value(patches) ?? (device.Count > 4 ? 200 : 50);
        return call.WithProgress(
            "Choosing patches", progress => TestChart.ForModel(device, count, call.Value(inkLimit), progress, call.Cancellation));
    }

    private Outcome Ladder(Invocation call)
    {
        Refuse(call, "has no meaning with --ladder, whose patches are fixed. Leave it out",
            patches, ramps, overBlack, steps, grey, microscope, inkLimit, lines, rulings, area, layout.Bits);
        var (listPath, platePath, pdfPath) = LadderPaths(call);
        var design = LadderChart.Of(
            InkLetters.Parse(call.Value(inks) ?? "CMYK"), call.Value(dpi) ?? Frequency.FromPerInch(2400), layout.Read(call, null, LadderChart.UsualLayout));
        string[] files = [listPath, pdfPath, .. LadderPlates.Paths(platePath, design)];
        Array.ForEach(files, file => call.CheckOutput(file));
        var notices = call.WithProgress("Drawing plates", progress =>
        {
            LadderPlates.Write(platePath, pdfPath, design, progress, call.Cancellation);
            return ChartFile.Write(listPath, design.Chart, design.Layout);
        });
        return new(design.ToDocument(files).With(notices))
        {
            Written = files,
            NextStep = $"Read the patches in order, and give the readings to 'dotgain tone' with --device-values {listPath}.",
        };
    }

    /// <summary>Each name that was given serves by its ending, and the other files take theirs from the last.</summary>
    private (string List, string Plates, string Pdf) LadderPaths(Invocation call)
    {
        string[] given = [.. new[] { call.Value(output), call.Value(image) }.OfType<string>()];
        var byKind = given.ToLookup(path => Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".txt" or ".cgats" or ".csv" => ".txt",
            ".pdf" => ".pdf",
            _ when ChartFile.IsImage(path) => ".tif",
            _ => throw DotGainException.Of(
                "wrong-ending", $"Cannot write {path}: a ladder's list ends in .txt, .cgats or .csv, its plates in .tif, and its PDF in .pdf.").About("out"),
        });
        string Named(string ending) => byKind[ending].FirstOrDefault() ?? Path.ChangeExtension(given[^1], ending);
        return given.Length == 0 ? throw DotGainException.Of("no-output", "A ladder needs a name for its files.").About("out", "ladder.txt")
            : byKind.Count < given.Length ? throw DotGainException.Of("options-conflict", "--out and --image name the same kind of file. Leave one out.")
            : (Named(".txt"), Named(".tif"), Named(".pdf"));
    }

    private Outcome LineScreens(Invocation call)
    {
        Refuse(call, "has no meaning with --lines. Leave it out",
            [inks, patches, ramps, overBlack, steps, grey, microscope, inkLimit, image, .. layout.All]);
        var path = call.Value(output)
            ?? throw DotGainException.Of("no-output", "The line screens need a file. Name one that ends in .tif.").About("out");
        var target = LineScreenTarget.Of(call.Value(dpi) ?? Frequency.FromPerInch(2400), call.Value(rulings), call.Value(area) ?? 0.75);
        LineScreenImage.Write(path, target, call.Cancellation);
        return new(target.ToDocument(path))
        {
            Written = [path],
            NextStep = "Image it on film, lay that on the paper, and give a micrograph of each field to 'dotgain paper lines'.",
        };
    }

    private static void Refuse(Invocation call, string reason, params IEnumerable<Option> options)
    {
        if (options.FirstOrDefault(call.Has) is { } given)
        {
            throw DotGainException.Of("options-conflict", $"{given.Name} {reason}.");
        }
    }
}
