using DotGain.Formats.Plates.Pdf;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>One page of a document, found, measured and made ready for Ghostscript to separate.</summary>
internal sealed class RipDocument
{
    /// <summary>Under a name of ours, no part of the user's can be taken for an option, a pipe or a pattern.</summary>
    public const string Original = "document";

    /// <summary>The most pixels in a plate: more than a B0 sheet has at 2400 dpi.</summary>
    private const double MostPixels = 16e9;

    private const double ProbeDpi = 18;

    /// <summary>A glance shows small type at this resolution, and has a lower one only to stay within so many pixels.</summary>
    private const double FinestGlance = 72;
    private const double MostGlancePixels = 1e6;

    /// <summary>PostScript does not list its spots, and those beyond Ghostscript's room for them would become CMYK.</summary>
    private const int MostSpots = 28;

    private const string Copy = "copy.pdf";
    private const string CurvesMark = "DotGain: curves";

    /// <summary>Turns away a program's screens, which may hold curves, and its curves, of which it tells once.</summary>
    private const string Prologue = $$"""
        %!PS
        /DotGain 2 dict def DotGain /silent true put
        DotGain /refuse {
          mark exch { 0.5 exch exec 0.5 sub abs 0.005 gt //DotGain /silent get and { (\n{{CurvesMark}}\n) print //DotGain /silent false put } if }
          stopped cleartomark
        } bind put
        /settransfer DotGain /refuse get def
        /setcolortransfer { 4 { //DotGain /refuse get exec } repeat } bind def
        /sethalftone { pop } bind def

        """;

    private static readonly TimeSpan DiscardInterval = TimeSpan.FromMilliseconds(200);

    private readonly RipFolder folder;
    private readonly RipOptions options;
    private readonly Ghostscript ghostscript;
    private readonly List<GhostscriptLog> logs = [];
    private readonly int number;
    private readonly double squareInches;

    /// <exception cref="DotGainException">Ghostscript fails, or the page is missing or too large.</exception>
    public RipDocument(RipFolder folder, string source, bool isPdf, RipOptions options, SkippedNames skip, CancellationToken cancellation)
    {
        (this.folder, Source, IsPdf, this.options, number) = (folder, source, isPdf, options, options.Page ?? 1);
        ghostscript = new(source, options.SearchPath, folder, cancellation);
        Pdf = isPdf ? PdfPage.Read(folder[Original], number, skip, folder[Copy]) : null;

        // A box that is missing is the crop box, and that in turn the media box. ISO 32000-1, 14.11.2.
        Box = !isPdf ? PageBox.Media
            : Pdf is null || options.Box == PageBox.Media || Pdf.Boxes.Contains(options.Box) ? options.Box
            : Pdf.Boxes.Contains(PageBox.Crop) ? PageBox.Crop : PageBox.Media;
        File.WriteAllText(folder["prologue.ps"], Prologue);
        File.WriteAllBytes(folder[AlternateColours.ProfileName], AlternateColours.Profile());
        HasMore = Probe();
        using var probe = new FiledSeparations(folder, "probe-1");
        squareInches = probe.Width / ProbeDpi * probe.Height / ProbeDpi;
        CheckSize(probe.Width / ProbeDpi, probe.Height / ProbeDpi);
        InkedAsGiven = Pdf is { AbsentLayers.IsEmpty: false } ? new Glance(probe, ProbeDpi).Inked : [];
    }

    public string Source { get; }

    public bool IsPdf { get; }

    /// <summary>Null for PostScript, and for a PDF that only Ghostscript can read.</summary>
    public PdfPage? Pdf { get; }

    /// <summary>The box that is ripped.</summary>
    public PageBox Box { get; }

    public bool HasMore { get; }

    /// <summary>If layers are left out, the inks that printed before.</summary>
    public ImmutableArray<string> InkedAsGiven { get; }

    /// <summary>What Ghostscript printed on its first run, which has the spots' colours.</summary>
    public GhostscriptLog FirstLog => logs[0];

    /// <summary>Less one about the layers' expressions, which a copy no longer has.</summary>
    public IEnumerable<string> Complaints => logs.SelectMany(log => log.Complaints)
        .Where(line => Pdf is not { IsChanged: true } || !line.Contains("OCMD contains VE", StringComparison.Ordinal));

    public bool HasCurves => Pdf?.HadCurves ?? FirstLog.Text.Contains(CurvesMark, StringComparison.Ordinal);

    /// <param name="colours">The arguments that choose the profile.</param>
    public Glance Glance(IEnumerable<string> colours)
    {
        var dpi = Math.Round(Math.Min(Math.Min(FinestGlance, options.Resolution.PerInch), Math.Sqrt(MostGlancePixels / squareInches)), 2);
        Run(dpi, [.. colours, .. Filed("glance.tif", "pack", MostSpots)]);
        using var page = new FiledSeparations(folder, "glance");
        return new(page, dpi);
    }

    /// <summary>Rips a page without spots at full resolution, to be read as it comes.</summary>
    public void Stream(IEnumerable<string> colours, Action<Separations> read)
    {
        var isWhole = true;
        var log = Run(options.Resolution.PerInch, [.. colours, "-sDEVICE=pamcmyk32", "-sOutputFile=-"], pixels =>
        {
            try
            {
                using var page = new StreamedSeparations(pixels);
                read(page);
            }
            catch (EndOfStreamException)
            {
                // Ghostscript has stopped, and will say why.
                isWhole = false;
            }
        });
        if (!isWhole)
        {
            throw folder.WasFull ? RipFolder.Full(Source) : log.Failure(Source);
        }
    }

    /// <summary>Rips any page at full resolution, into files.</summary>
    public Separations Separate(IEnumerable<string> colours, int spots)
    {
        using (new Timer(_ => DiscardComposite(), null, DiscardInterval, DiscardInterval))
        {
            string[] arguments = [.. colours, .. Filed("page.tif", "pack", spots), "-dUseBigTIFF"];
            _ = Pdf is { IsCopied: true }
                ? Run(Copy, null, options.Resolution.PerInch, arguments, null)
                : Run(options.Resolution.PerInch, arguments);
        }

        DiscardComposite();
        return new FiledSeparations(folder, "page");
    }

    /// <summary>The device insists on a composite too, of four bytes a pixel. It only ever adds to that file, which can so be kept empty.</summary>
    private void DiscardComposite()
    {
        try
        {
            File.OpenHandle(folder["page.tif"], FileMode.Truncate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is not there yet, or the system does not share it.
        }
    }

    private string[] Filed(string name, string compression, int spots) =>
        ["-sDEVICE=tiffsep", $"-sCompression={compression}", .. IsPdf ? [] : (string[])[Invariant($"-dMaxSpots={spots}")], $"-sOutputFile={name}"];

    /// <summary>Rips the page as it was given at a few pixels, and says whether there is a next.</summary>
    private bool Probe()
    {
        if (number >= 1)
        {
            var last = Pdf is null ? Math.Max(number, number + 1) : number;
            Run(Original, (number, last), ProbeDpi, [.. AlternateColours.Arguments, .. Filed("probe-%d.tif", "lzw", MostSpots)], null);
        }

        bool Has(int page) => new FileInfo(folder[Invariant($"probe-{page}.tif")]) is { Exists: true, Length: > 0 };
        return Has(1) ? Pdf?.HasMore ?? Has(2)
            : folder.WasFull ? throw RipFolder.Full(Source)
            : Pdf is not null || (number == 1 && Complaints.Any()) ? throw FirstLog.Failure(Source)
            : number == 1 ? throw DotGainException.Of("no-such-page", $"{Source} prints no page. PostScript must end its page with showpage.")
            : throw DotGainException.Of("no-such-page", Invariant($"{Source} has no page {number}. Choose one that it has, counting from 1."))
                .About("page");
    }

    private void CheckSize(double width, double height)
    {
        var finest = Math.Min(Math.Sqrt(MostPixels / squareInches), Proofing.Plate.MaxWidth / Math.Max(width, height));
        if (options.Resolution.PerInch > finest)
        {
            var problem = Invariant($"The page of {Source} is {25.4 * width:0} × {25.4 * height:0} mm, which is too large to rip at ")
                + Invariant($"{options.Resolution.PerInch:0.#} dpi. The limit is {MostPixels / 1e9:0} billion pixels a plate, and a million a side. ")
                + Invariant($"Use at most {Math.Floor(finest)} dpi, or a smaller box.");
            throw DotGainException.Of("page-too-large", problem).About("dpi").About("box");
        }
    }

    /// <summary>Told to choose a page, 9.54 and 10.04 lose the spots of one with transparency. So a PDF's only page is not chosen.</summary>
    private GhostscriptLog Run(double dpi, string[] arguments, Action<Stream>? readPixels = null) => Pdf is { IsChanged: true }
        ? Run(Copy, null, dpi, arguments, readPixels)
        : Run(Original, IsPdf && number == 1 && !HasMore ? null : (number, number), dpi, arguments, readPixels);

    private GhostscriptLog Run(string file, (int First, int Last)? pages, double dpi, string[] arguments, Action<Stream>? readPixels)
    {
        const double LeastSeconds = 10;
        const double SecondsPerMillion = 2;
        var work = new FileInfo(folder[Original]).Length + (squareInches * dpi * dpi);
        var limit = options.TimeLimit ?? TimeSpan.FromSeconds(Math.Round(LeastSeconds + (SecondsPerMillion * work / 1e6)));
        string[] all =
        [
            .. pages is var (first, last) ? (string[])[Invariant($"-dFirstPage={first}"), Invariant($"-dLastPage={last}")] : [],
            Invariant($"-r{dpi:0.####}"), "-dEPSCrop",
            .. Box == PageBox.Media ? [] : (string[])[$"-dUse{Box}Box"],
            .. arguments,
            .. IsPdf ? [] : (string[])["-f", "prologue.ps"],
            "-f", file,
        ];
        logs.Add(ghostscript.Run(all, limit, readPixels));
        return logs[^1];
    }
}
