using System.Text;
using DotGain.Formats.Tiffs;

namespace DotGain.Formats;

/// <summary>What a file is, by its first bytes, so that a reader that is given the wrong kind can say where it belongs.</summary>
public sealed class FileKind
{
    private const int HeadLength = 1024;
    private const string ImageCommands =
        "`dotgain dots` takes a micrograph, `dotgain scan` a scanned chart, and `dotgain screen` a picture to halftone.";
    private const string ConvertImage = $"Save it as TIFF or PNG. Then {ImageCommands}";

    private FileKind(string name, string advice) => (Name, Advice) = (name, advice);

    internal static FileKind Png { get; } = new("a PNG image", ImageCommands);

    internal static FileKind Jpeg { get; } = new("a JPEG image", ImageCommands);

    internal static FileKind Tiff { get; } = new("a TIFF image", ImageCommands);

    internal static FileKind Plate { get; } = new("a 1-bit TIFF plate", "`dotgain proof` takes it.");

    /// <summary>A PDF.</summary>
    public static FileKind Pdf { get; } =
        new("a PDF", "`dotgain proof` takes a job to print. If it is a report of readings, export those as CSV or CGATS.");

    /// <summary>PostScript, encapsulated or not.</summary>
    public static FileKind PostScript { get; } = new("PostScript", "`dotgain proof` takes a job to print.");

    /// <summary>An ICC profile, of any class.</summary>
    public static FileKind IccProfile { get; } =
        new("an ICC profile", "`dotgain tone`, `check`, `curve` and `model` take a printer's profile.");

    /// <summary>A printer model that DotGain saved.</summary>
    public static FileKind SavedModel { get; } =
        new("a saved printer model", "`dotgain model predict`, `model check`, `model invert` and `model icc` take it, as their first file.");

    /// <summary>A paper that DotGain saved.</summary>
    public static FileKind SavedPaper { get; } = new("a saved paper", "`dotgain predict` and `dotgain proof` take it, as their paper.");

    /// <summary>The optics that DotGain saved from a ladder.</summary>
    public static FileKind SavedOptics { get; } =
        new("a ladder's saved optics", "`dotgain predict`, `tone`, `curve` and `proof` take it, as their optics.");

    internal static FileKind PhotoshopCurves { get; } =
        new("a file of Photoshop curves", "`dotgain curve` takes it, as the previous curves.");

    internal static FileKind Workbook { get; } =
        new("an Excel workbook", "`dotgain tone`, `check`, `curve` and `model fit` take readings.");

    /// <summary>CGATS, CxF, CSV or any other text.</summary>
    internal static FileKind Text { get; } =
        new("a text file", "If it holds readings, `dotgain tone`, `check`, `curve` and `model fit` take it.");

    /// <summary>The kind, for a sentence: "a PNG image".</summary>
    public string Name { get; }

    /// <summary>Which command takes it, or what to turn it into.</summary>
    internal string Advice { get; }

    /// <summary>The error "wrong-kind-of-file", for a file that does not begin as the reader's own kind does.</summary>
    /// <param name="path">The file.</param>
    /// <param name="wanted">What the reader takes, such as "a 1-bit TIFF plate".</param>
    internal static DotGainException Refusal(string path, string wanted) => Refusal(Of(path), path, wanted);

    /// <summary>The same, for a kind that is already known; null stands for no known kind.</summary>
    internal static DotGainException Refusal(FileKind? kind, string source, string wanted) => DotGainException.Of(
        "wrong-kind-of-file",
        kind is null
            ? $"{source} is not {wanted}, nor any other kind of file that DotGain knows. Check the name, or export it again."
            : $"{source} is {kind.Name}, not {wanted}. {kind.Advice}");

    /// <summary>Null if the file is of no known kind, or cannot be read.</summary>
    public static FileKind? Of(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Of(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    /// <inheritdoc cref="Of(Stream)"/>
    internal static FileKind? Of(ArraySegment<byte> bytes) =>
        Of(new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false));

    /// <summary>Null if it is of no known kind. A stream that can seek is read from its start, and left where it was.</summary>
    public static FileKind? Of(Stream file)
    {
        var head = new byte[HeadLength];
        if (!file.CanSeek)
        {
            return OfHead(head.AsSpan(0, file.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false)));
        }

        var position = file.Position;
        file.Position = 0;
        var kind = OfHead(head.AsSpan(0, file.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false)));
        kind = kind == Tiff && IsOneBit(file) ? Plate : kind;
        file.Position = position;
        return kind;
    }

    private static FileKind? OfHead(ReadOnlySpan<byte> head) => Encoding.Latin1.GetString(head) switch
    {
        "" => null,
        ['\x89', 'P', 'N', 'G', ..] => Png,
        ['\xFF', '\xD8', '\xFF', ..] => Jpeg,
        ['I', 'I', '*' or '+', '\0', ..] or ['M', 'M', '\0', '*' or '+', ..] => Tiff,
        ['B', 'M', _, _, _, _, '\0', '\0', '\0', '\0', ..] => new("a BMP image", ConvertImage),
        ['G', 'I', 'F', '8', '7' or '9', 'a', ..] => new("a GIF image", ConvertImage),
        ['R', 'I', 'F', 'F', _, _, _, _, 'W', 'E', 'B', 'P', ..] => new("a WebP image", ConvertImage),
        ['\0', '\0', _, _, 'f', 't', 'y', 'p', ..] => new("a HEIC or AVIF photograph, or a video", ConvertImage),
        ['\0', '\0', '\0', '\f', 'j', 'P', ..] => new("a JPEG 2000 image", ConvertImage),
        ['8', 'B', 'P', 'S', '\0', ..] => new("a Photoshop document", ConvertImage),
        ['P', >= '1' and <= '6', '\n', '#' or (>= '1' and <= '9'), ..] => new("a Netpbm image", ConvertImage),
        ['%', 'P', 'D', 'F', '-', ..] => Pdf,
        ['%', '!', 'P', 'S', ..] or ['%', '!', '\n' or '\r', ..] or ['\xC5', '\xD0', '\xD3', '\xC6', ..] => PostScript,
        ['{', '\\', 'r', 't', 'f', ..] => new("formatted text (RTF)", "Save it as plain text."),
        ['P', 'K', '\x03', '\x04', ..] and var zip => OfZip(zip),
        ['\xD0', '\xCF', '\x11', '\xE0', ..] => Workbook,
        ['\x1F', '\x8B', ..] or ['7', 'z', '\xBC', '\xAF', ..] or ['R', 'a', 'r', '!', '\x1A', ..] =>
            new("a compressed archive", "Unpack it first."),
        { Length: >= 40 } start when start[36..40] == "acsp" && start[..36].Contains('\0') => IccProfile,
        ['\0', '\x04' or '\x01', '\0', > '\0' and < ' ', '\0', ..] => PhotoshopCurves,
        var start when start.Contains("\"dotgain-printer-model\"", StringComparison.Ordinal) => SavedModel,
        var start when start.Contains("\"dotgain-paper\"", StringComparison.Ordinal) => SavedPaper,
        var start when start.Contains("\"dotgain-optics\"", StringComparison.Ordinal) => SavedOptics,
        ['\xFF', '\xFE', ..] or ['\xFE', '\xFF', ..] => Text,
        var start => start.TrimEnd('\0').Contains('\0') ? null : Text,
    };

    /// <summary>Office's documents are ZIP archives, told apart by the names in them.</summary>
    private static FileKind OfZip(string head) => head switch
    {
        _ when head.Contains("opendocument.spreadsheet", StringComparison.Ordinal) =>
            new("an OpenDocument spreadsheet", "Save it as .xlsx or CSV."),
        _ when head.Contains("Index/", StringComparison.Ordinal) && head.Contains(".iwa", StringComparison.Ordinal) =>
            new("a Numbers or Pages document", "Export it as Excel or CSV."),
        _ when head.Contains("word/", StringComparison.Ordinal) => new("a Word document", "Copy its table into a spreadsheet."),
        _ when ((string[])["[Content_Types]", "xl/", "_rels/", "docProps/"]).Any(head.Contains) => Workbook,
        _ => new("a ZIP archive", "Unpack it first."),
    };

    private static bool IsOneBit(Stream tiff)
    {
        try
        {
            return new TiffDirectory(tiff).Number(TiffField.BitsPerSample) is null or 1;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return false;
        }
    }
}
