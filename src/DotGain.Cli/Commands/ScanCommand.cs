using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Charts;
using DotGain.Formats.Csv;
using DotGain.Formats.Images;
using DotGain.Formats.Measurements;
using DotGain.Formats.Papers;
using DotGain.Formats.Scans;
using DotGain.Imaging;
using DotGain.Reports;
using DotGain.Scanning;
using DotGain.Screens;

namespace DotGain.Cli.Commands;

internal sealed class ScanCommand : DotGainCommand
{
    private static readonly Quantity<PatchGrid> GridSize = new("ROWSxCOLUMNS", "rows and columns, such as 1x21", text =>
        Array.ConvertAll(text.Split(['x', 'X', '×'], StringSplitOptions.TrimEntries),
            part => Quantity.Count.Parse(part)) is [{ } rows, { } columns]
            ? new(rows, columns)
            : null);

    private static readonly Quantity<GridCorners> CornerPoints = new("X,Y,X,Y,X,Y,X,Y", "eight numbers of pixels from the top left", text =>
        Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), part => Quantity.Number.Parse(part)) switch
        {
            [{ } x1, { } y1, { } x2, { } y2, { } x3, { } y3, { } x4, { } y4] => new((x1, y1), (x2, y2), (x3, y3), (x4, y4)),
            [{ } x1, { } y1, { } x2, { } y2] => new((x1, y1), (x2, y2), (x1, y1), (x2, y2)),
            _ => null,
        });

    private readonly Argument<string[]> paths =
        new("IMAGE") { Arity = ArgumentArity.OneOrMore, Description = "The scan: one for each page." };
    private readonly Option<string> chart =
        new("--chart") { HelpName = "FILE", Description = "The list of patches, as 'dotgain chart' wrote it, or ArgyllCMS's .ti2." };
    private readonly Option<PatchGrid?> grid = GridSize.Option("--grid", "The size of a wedge or chart that DotGain did not lay out.");
    private readonly Option<GridCorners?> corners = CornerPoints.Option(
        "--corners", "Where the grid lies: in pixels, the centres of the first and last patch of the first row, then of the last row.");

    private readonly Option<ImageRegion?> region =
        CalibrationOptions.Rectangle.Option("--region", "Search only here, in pixels from the top left.");
    private readonly Option<string> scanner = new("--scanner")
    {
        HelpName = "TABLE",
        Description = "This scanner's R, G and B beside known Lab or densities, such as a grey scale's.",
    };

    private readonly Option<string> greyScale = new("--grey-scale", "--gray-scale")
    {
        HelpName = "FILE|D,D,…",
        Description = "The densities, in order, of a grey scale that lies in the same scan; or a table of its densities or L*.",
    };

    private readonly Option<ImageRegion?> greyScaleRegion =
        CalibrationOptions.Rectangle.Option("--grey-scale-region", "Where the grey scale lies. Default: anywhere beside the chart.");

    private readonly Option<ImageEncoding?> encoding =
        Quantity.Choice(("linear", ImageEncoding.Linear), ("srgb", ImageEncoding.Srgb), ("auto", ImageEncoding.Auto))
            .Option("--encoding", "How pixel values relate to light, if you know. Default: auto, by the embedded profile.");

    private readonly Option<bool> keepLight =
        new("--keep-light") { Description = "Do not even out the lamp and flare by the paper between patches." };
    private readonly Option<bool> noDots = new("--no-dots") { Description = "Do not measure the dots, even where the scan resolves them." };
    private readonly Option<string> screen = new("--screen")
    {
        HelpName = "NAME",
        Description = "The plate's dot shape, for the ink's spread. Default: the one most like the print.",
    };

    private readonly SurfaceOptions surface = new();
    private readonly OutputOption output =
        new("--out", "ramp.csv", "Write the ramps as .csv; or every patch's colour as .txt, .cgats or .ti3.");
    private readonly OutputOption paperOut = new("--paper-out", "paper.json", "Save the paper's k, for --paper in other commands.");

    public ScanCommand()
        : base("scan", "Measure a printed chart or wedge with a flatbed scanner.", "dotgain scan scan.tif --chart chart.txt --out ramp.csv")
    {
        Add(paths);
        foreach (var option in (Option[])[chart, grid, corners, region, scanner, greyScale,
            greyScaleRegion, encoding, keepLight, noDots, screen, output, paperOut])
        {
            Add(option);
        }

        surface.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var wantsColours = WantsColours(call.Value(output));
        var list = call.Value(chart) is { } listPath ? ChartFile.Read(listPath) : null;
        var scan = Measure(call, Settings(call, list));
        var (written, unsaved) = Save(call, scan, wantsColours);

        // How a list's numbers are scaled is of no interest once the marks have confirmed it.
        var listNotices = (list?.Notices ?? []).Where(notice => call.Has(grid) || notice.Level == NoticeLevel.Warning);
        return new(scan.ToDocument().With([.. listNotices, .. unsaved])) { Written = written };
    }

    private static bool WantsColours(string? path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        null or ".csv" => false,
        ".txt" or ".cgats" or ".ti3" => true,
        _ => throw DotGainException.Of("wrong-ending", $"Cannot write {path}: give .csv for ramps, or .txt, .cgats or .ti3 for colours.")
            .About("out"),
    };

    private static ImmutableArray<double> GreyScale(string given)
    {
        const double Densest = 4;
        var densities = Array.ConvertAll(given.Split(',', StringSplitOptions.TrimEntries), part => Quantity.Number.Parse(part));
        return densities[0] is null ? ScannerTable.ReadGreyScale(given)
            : densities.All(density => density is >= 0 and <= Densest) ? [.. densities.Select(density => Math.Pow(10, -density!.Value))]
            : throw DotGainException.Of("grey-scale-conflict", "A grey scale's densities run from 0 to 4. Give them as in 0.05,0.15,0.25.")
                .About("grey-scale");
    }

    private ScanOptions Settings(Invocation call, ChartList? list) => new()
    {
        Chart = list?.Chart,
        Layout = list?.Layout ?? new(),
        Grid = call.Value(grid),
        Corners = call.Value(corners),
        Region = call.Value(region),
        Scanner = call.Value(scanner) is { } table ? ScannerTable.Read(table) : null,
        GreyScale = call.Value(greyScale) is { } steps ? GreyScale(steps) : [],
        GreyScaleRegion = call.Value(greyScaleRegion),
        EvensOut = !call.Value(keepLight),
        MeasuresDots = !call.Value(noDots),
        ScreenKind = call.Value(screen) is { } kind ? ScreenKind.Named(kind) : null,
        Surface = surface.Read(call),
    };

    private ChartScan Measure(Invocation call, ScanOptions options)
    {
        List<ScanImage> scans = [];
        try
        {
            foreach (var path in call.Value(paths))
            {
                scans.Add(ScanFile.Open(path, call.Value(encoding) ?? ImageEncoding.Auto));
            }

            return call.WithProgress("Measuring patches", progress => ChartScan.Measure(scans, options, progress, call.Cancellation));
        }
        finally
        {
            scans.ForEach(scan => scan.Dispose());
        }
    }

    /// <summary>A scan that gives no k still gives its ramps.</summary>
    private (string[] Written, Notice[] Notices) Save(Invocation call, ChartScan scan, bool wantsColours)
    {
        var (path, paperPath) = (call.Value(output), call.Value(paperOut));
        if (wantsColours)
        {
            MeasurementWriter.Write(path!, scan.ToColours(), "Colours estimated from a scan, not read by an instrument");
        }
        else if (path is not null)
        {
            RampFile.Write(path, scan.ToRamps());
        }

        string[] written = path is null ? [] : [path];
        if (paperPath is null)
        {
            return (written, []);
        }

        if (scan.PaperMtf is null)
        {
            var text = $"{Path.GetFileName(paperPath)} was not written, since only resolved dots give a k. Scan at 2400 dpi.";
            return (written, [Notice.Warning("paper-not-saved", text)]);
        }

        PaperFile.Write(paperPath, scan.ToPaper(Path.GetFileNameWithoutExtension(paperPath)));
        return ([.. written, paperPath], []);
    }
}
