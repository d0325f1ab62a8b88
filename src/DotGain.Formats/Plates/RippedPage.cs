using System.Text.RegularExpressions;
using DotGain.Formats.Tiffs;
using DotGain.Measurements;
using DotGain.Proofing;
using DotGain.Screens;

namespace DotGain.Formats.Plates;

/// <summary>How to rip a document.</summary>
public sealed record RipOptions
{
    /// <summary>The screens of cyan, magenta, yellow and black; spot inks take black's. By default round dots at 150 lpi, at the usual angles.</summary>
    public ImmutableArray<Screen> Screens { get; init; } = [];

    /// <summary>The plates' pixels per distance.</summary>
    public Frequency Resolution { get; init; } = Frequency.FromPerInch(2400);

    /// <summary>The page, from 1. By default the first, with a warning if there are more.</summary>
    public int? Page { get; init; }

    /// <summary>The folders in which Ghostscript is looked for. By default the PATH.</summary>
    public string? SearchPath { get; init; } = Environment.GetEnvironmentVariable("PATH");
}

/// <summary>A page of a PDF or PostScript file as 1-bit plates, made by Ghostscript. They lie in a temporary folder until this is disposed.</summary>
public sealed partial class RippedPage : IDisposable
{
    private readonly DirectoryInfo folder;
    private readonly string source;
    private readonly Dictionary<Plate, string> files = [];

    private RippedPage(string source)
    {
        this.source = source;
        folder = Directory.CreateTempSubdirectory("dotgain-rip-");
    }

    /// <summary>The plates that have ink, each named as page(Cyan): the process inks first.</summary>
    public ImmutableArray<Plate> Plates { get; private set; } = [];

    /// <summary>The document's alternate colour for each of its spot inks.</summary>
    public ImmutableArray<SpotRecipe> Spots { get; private set; } = [];

    /// <summary>What was taken for granted in ripping, and what went wrong.</summary>
    public ImmutableArray<Notice> Notices { get; private set; } = [];

    /// <summary>Whether a file is a PDF, PostScript or EPS, by its first bytes. PostScript need not begin with its mark, so text is judged by its name.</summary>
    public static bool IsDocument(string path) => File.Exists(path) && new FileInfo(path).Length > 0 && IsDocument(FileKind.Of(path), path);

    /// <summary>Rips one page of a file.</summary>
    /// <exception cref="DotGainException">Ghostscript is not installed or fails, the file is no document, or it lacks the page.</exception>
    public static RippedPage Read(string path, RipOptions? options = null, CancellationToken cancellation = default)
    {
        try
        {
            using var file = File.OpenRead(path);
            return Read(file, path, options, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DotGainException.Of("cannot-read", $"Cannot rip {path}: {error.Message}", error);
        }
    }

    /// <summary>Rips one page of a document in a stream.</summary>
    /// <param name="stream">The document, from its present position.</param>
    /// <param name="name">What to call it.</param>
    /// <param name="options">The screens, the resolution and the page.</param>
    /// <param name="cancellation">Stops Ghostscript.</param>
    /// <exception cref="DotGainException">Ghostscript is not installed or fails, the data are no document, or it lacks the page.</exception>
    public static RippedPage Read(Stream stream, string name, RipOptions? options = null, CancellationToken cancellation = default)
    {
        var page = new RippedPage(name);
        try
        {
            // Under a name of ours, no part of the user's can be taken for an option, a pipe or a pattern.
            using (var copy = File.Create(page.Inside("document")))
            {
                stream.CopyTo(copy);
            }

            page.Rip(options ?? new(), cancellation);
            return page;
        }
        catch
        {
            page.Dispose();
            throw;
        }
    }

    /// <summary>The files that <see cref="Save"/> makes: for job.tif, job(Cyan).tif and so on, in the order of <see cref="Plates"/>.</summary>
    /// <exception cref="DotGainException">The name does not end in .tif.</exception>
    public ImmutableArray<string> PathsFor(string path) => TiffWriter.IsTiffName(path)
        ? [.. Plates.Select(plate => Path.ChangeExtension(path, null) + Path.ChangeExtension(files[plate]["page".Length..], Path.GetExtension(path)))]
        : throw DotGainException.Of("output-type", $"Cannot write {path}: plates are TIFF files. End its name in .tif.").About("plates-out");

    /// <summary>Keeps the plates, so that the page can be proofed again without ripping it.</summary>
    /// <exception cref="DotGainException">A file cannot be written.</exception>
    public void Save(string path)
    {
        foreach (var (plate, name) in Plates.Zip(PathsFor(path)))
        {
            using var file = File.OpenRead(Inside(files[plate]));
            OutputFile.Write(name, file.CopyTo);
        }
    }

    /// <summary>Removes the plates' files.</summary>
    public void Dispose()
    {
        if (Directory.Exists(folder.FullName))
        {
            folder.Delete(recursive: true);
        }
    }

    [GeneratedRegex(@"^[ *]*(?:Error|ERROR|Unrecoverable error)\b.*|^.*(?:password|[Cc]ouldn't|Loading (?:CID)?[Ff]ont .*substitute|Substituting).*", RegexOptions.Multiline)]
    private static partial Regex Complaint();

    private static bool IsDocument(FileKind? kind, string name) => kind == FileKind.Pdf || kind == FileKind.PostScript
        || ((kind is null || kind == FileKind.Text) && Path.GetExtension(name).ToUpperInvariant() is ".PS" or ".EPS" or ".PDF");

    private static bool HasInk(Plate plate)
    {
        using var reader = plate.OpenReader();
        var row = new ulong[plate.Words];
        for (var y = 0; y < plate.Height; y++)
        {
            reader.Read(y, row);
            if (row.AsSpan().ContainsAnyExcept(0UL))
            {
                return true;
            }
        }

        return false;
    }

    private string Inside(string name) => Path.Combine(folder.FullName, name);

    private void Rip(RipOptions options, CancellationToken cancellation)
    {
        var kind = FileKind.Of(Inside("document"));
        if (!IsDocument(kind, source))
        {
            throw FileKind.Refusal(kind, source, "a PDF or PostScript");
        }

        var usual = new Screen(ScreenKind.Round, Frequency.FromPerInch(150));
        var screens = options.Screens.IsEmpty ? [.. Ink.Process.Select(ink => usual.ForInk(ink.Name))] : options.Screens;
        ArgumentOutOfRangeException.ThrowIfNotEqual(screens.Length, Ink.Process.Length);
        DeviceScreen[] devices = [.. screens.Select(screen => new DeviceScreen(screen, options.Resolution))];
        File.WriteAllText(Inside("screens.ps"), PostScriptScreens.Prologue(devices));

        var ghostscript = new Ghostscript(source, options.SearchPath);
        var number = options.Page ?? 1;
        var hasMore = FindPage(ghostscript, number, cancellation);
        var resolution = Invariant($"-r{options.Resolution.PerInch:0.####}");
        var output = Run(ghostscript, number, number, cancellation, "-sDEVICE=tiffsep1", resolution, "-sOutputFile=page.tif", "-f", "screens.ps");
        Plates = Opened(devices);
        Notices = [.. devices.SelectMany(device => device.Notices).Distinct(), .. Remarks(options, screens[^1], hasMore, output)];
    }

    /// <summary>Rips the page and the next at a few pixels, which gives the spots' colours, and says whether there is a next.</summary>
    private bool FindPage(Ghostscript ghostscript, int number, CancellationToken cancellation)
    {
        File.WriteAllBytes(Inside(AlternateColours.ProfileName), AlternateColours.Profile());
        string[] glance = ["-sDEVICE=tiffsep", "-r18", .. AlternateColours.Arguments, "-sOutputFile=glance-%d.tif"];
        var output = number < 1 ? "" : Run(ghostscript, number, Math.Max(number, number + 1), cancellation, glance);
        var pages = folder.GetFiles("glance-*").Count(file => file.Length > 0 && !file.Name.Contains('('));
        Spots = AlternateColours.In(output);
        if (pages > 0)
        {
            return pages > 1;
        }

        throw Complaint().IsMatch(output) ? Failure(output)
            : number == 1 ? DotGainException.Of("no-such-page", $"{source} prints no page. PostScript must end its page with showpage.")
            : DotGainException.Of("no-such-page", Invariant($"{source} has no page {number}. Choose one that it has, counting from 1.")).About("page");
    }

    private string Run(Ghostscript ghostscript, int first, int last, CancellationToken cancellation, params string[] arguments)
    {
        var (succeeded, output) = ghostscript.Run(
            folder.FullName, [Invariant($"-dFirstPage={first}"), Invariant($"-dLastPage={last}"), "-dEPSCrop", .. arguments, "-f", "document"], cancellation);
        return succeeded ? output : throw Failure(output);
    }

    private DotGainException Failure(string output)
    {
        var cause = Complaint().Match(output) is { Success: true } line ? $": {Quoted(line.Value)}" : "";
        return DotGainException.Of("rip-failed", $"Ghostscript cannot rip {source}{cause}. Check that the file opens and has no password, or export it again.");
    }

    private static string Quoted(string line)
    {
        const int Longest = 160;
        var words = Ghostscript.Decoded(line).Trim(' ', '*', '\r', '.');
        return $"\"{words[..Math.Min(words.Length, Longest)]}\"";
    }

    private ImmutableArray<Plate> Opened(DeviceScreen[] devices)
    {
        var stem = Path.GetFileNameWithoutExtension(source);
        List<(int Place, Plate Plate)> plates = [];
        foreach (var file in folder.GetFiles("page(*).tif").OrderBy(file => file.Name, StringComparer.Ordinal))
        {
            var ink = PlateName.Unescaped(file.Name["page(".Length..^").tif".Length]);
            var place = Ink.Process.IndexOf(Ink.Named(ink));

            // A slash would make a folder of what comes before it.
            var label = ink.Replace("/", "%2F", StringComparison.Ordinal).Replace("\\", "%5C", StringComparison.Ordinal);
            var device = devices[place < 0 ? ^1 : place];
            var screen = device.Requested.Kind.HasRuling ? device.Requested : device.Achieved;
            plates.Add((place < 0 ? devices.Length : place, PlateFile.OpenRipped(file.FullName, $"{stem.TrimEnd()}({label})", device.Resolution, screen)));
            files[plates[^1].Plate] = file.Name;
        }

        ImmutableArray<Plate> inked = [.. plates.OrderBy(each => each.Place).Select(each => each.Plate).Where(HasInk)];
        return !inked.IsEmpty ? inked : throw DotGainException.Of("page-blank", $"The page of {source} is blank. Choose another.").About("page");
    }

    private IEnumerable<Notice> Remarks(RipOptions options, Screen screen, bool hasMore, string output)
    {
        if (hasMore && options.Page is null)
        {
            yield return Notice.Warning("several-pages", $"{source} has more than one page. Only the first is shown, unless you choose another.").About("page");
        }

        if (Complaint().Match(output) is { Success: true } line)
        {
            yield return Notice.Warning("rip-complained", $"Ghostscript says of {source}: {Quoted(line.Value)}. Part of the page may be missing or changed.");
        }

        var remark = Invariant($"Ghostscript ripped the page with {screen} at {options.Resolution.PerInch:0.#} dpi, and no curve. ")
            + "CMYK is printed as it stands; RGB and Lab go through Ghostscript's own profile, and your RIP may separate them otherwise.";
        yield return Notice.Assumption("ripped", remark).About("ruling").About("dpi");
    }
}
