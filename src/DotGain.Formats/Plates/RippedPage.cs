using DotGain.Formats.Plates.Ripping;
using DotGain.Formats.Tiffs;
using DotGain.Proofing;

namespace DotGain.Formats.Plates;

/// <summary>A page of a PDF or PostScript file as 1-bit plates, by way of Ghostscript. They lie in a temporary folder until this is disposed.</summary>
public sealed partial class RippedPage : IDisposable
{
    private readonly RipFolder folder;

    private RippedPage(RipFolder folder, PageRip rip)
    {
        this.folder = folder;
        Plates = [.. rip.Plates];
        Spots = rip.Spots;
        Skipped = rip.Skipped;
        Notices = rip.Notices;
    }

    /// <summary>The plates that have ink, each named as page(Cyan): the process inks first.</summary>
    public ImmutableArray<Plate> Plates { get; }

    /// <summary>The document's alternate colour for each of its spot inks.</summary>
    public ImmutableArray<SpotRecipe> Spots { get; }

    /// <summary>The inks and layers that were left out: the document's processing steps, and those of <see cref="RipOptions.Skip"/>.</summary>
    public ImmutableArray<string> Skipped { get; }

    /// <summary>What was taken for granted in ripping, and what went wrong.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Whether a file is a PDF, PostScript or EPS, by its first bytes. PostScript need not begin with its mark, so text is judged by its name.</summary>
    public static bool IsDocument(string path) => File.Exists(path) && new FileInfo(path).Length > 0 && IsDocument(FileKind.Of(path), path);

    /// <summary>Rips one page of a file.</summary>
    /// <exception cref="DotGainException">Ghostscript is not installed or fails, the file is no document, or the page is missing or too large.</exception>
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
    /// <param name="options">The screens, the resolution, the page and the rest.</param>
    /// <param name="cancellation">Stops Ghostscript.</param>
    /// <exception cref="DotGainException">Ghostscript is not installed or fails, the data are no document, or the page is missing or too large.</exception>
    public static RippedPage Read(Stream stream, string name, RipOptions? options = null, CancellationToken cancellation = default)
    {
        RipFolder? folder = null;
        try
        {
            folder = new();
            using (var copy = File.Create(folder[RipDocument.Original]))
            {
                stream.CopyTo(copy);
            }

            var kind = FileKind.Of(folder[RipDocument.Original]);
            var page = IsDocument(kind, name)
                ? new RippedPage(folder, new(folder, name, kind == FileKind.Pdf, options ?? new(), cancellation))
                : throw FileKind.Refusal(kind, name, "a PDF or PostScript");
            folder = null;
            return page;
        }
        catch (IOException error) when (RipFolder.IsFull(error))
        {
            throw RipFolder.Full(name, error);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw folder is { WasFull: true } ? RipFolder.Full(name, error)
                : DotGainException.Of("rip-failed", $"Ghostscript's separations of {name} are not whole. Try another version of it.", error);
        }
        finally
        {
            folder?.Dispose();
        }
    }

    /// <summary>The files that <see cref="Save"/> makes: for job.tif, job(Cyan).tif and so on, in the order of <see cref="Plates"/>.</summary>
    /// <exception cref="DotGainException">The name does not end in .tif.</exception>
    public ImmutableArray<string> PathsFor(string path) => TiffWriter.IsTiffName(path)
        ? [.. Plates.Cast<StoredPlate>().Select(plate => $"{Path.ChangeExtension(path, null)}({Escaped(plate.InkName)}){Path.GetExtension(path)}")]
        : throw DotGainException.Of("output-type", $"Cannot write {path}: plates are TIFF files. End its name in .tif.").About("plates-out");

    /// <summary>Keeps the plates, so that the page can be proofed again without ripping it. None appears unless all could be written.</summary>
    /// <exception cref="DotGainException">A file cannot be written.</exception>
    public void Save(string path)
    {
        List<TiffWriter> writers = [];
        try
        {
            foreach (var (plate, name) in Plates.Zip(PathsFor(path)))
            {
                writers.Add(((StoredPlate)plate).Export(name));
            }

            writers.ForEach(writer => writer.Commit());
        }
        finally
        {
            writers.ForEach(writer => writer.Dispose());
        }
    }

    /// <summary>Removes the plates' files.</summary>
    public void Dispose() => folder.Dispose();

    private static bool IsDocument(FileKind? kind, string name) => kind == FileKind.Pdf || kind == FileKind.PostScript
        || ((kind is null || kind == FileKind.Text) && Path.GetExtension(name).ToUpperInvariant() is ".PS" or ".EPS" or ".PDF");

    /// <summary>As Ghostscript names its own files: a byte that is unfit for a file's name is %XX.</summary>
    private static string Escaped(string ink) => string.Concat(System.Text.Encoding.UTF8.GetBytes(ink).Select(each =>
        each is < 0x20 or > 0x7E || "%/\\:*?\"<>|".Contains((char)each) ? Invariant($"%{each:X2}") : $"{(char)each}"));
}
