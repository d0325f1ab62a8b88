using System.Text;
using System.Text.Unicode;

namespace DotGain.Formats.Tables;

/// <summary>
/// A file's bytes as text: by its byte-order mark, else as the user says, else as UTF-16, UTF-8 or Windows-1252, whichever fits.
/// </summary>
internal sealed class TextDecoder
{
    private readonly string source;
    private readonly Encoding encoding;
    private readonly ArraySegment<byte> bytes;

    public TextDecoder(ArraySegment<byte> file, string source, string? encodingName)
    {
        var chosen = encodingName is null ? null : Named(encodingName);
        var known = Marked(file) ?? chosen ?? Unmarked(file) ?? Declared(file);
        (this.source, encoding) = (source, known ?? Named("windows-1252"));
        Assumption = known is not null ? null : Notice.Assumption(
            "code-page-guessed", "The text is not Unicode, so it is read as Windows-1252. If names look wrong, name its code page.")
                .About("text-encoding");

        // Some programs pad with NULs, and DOS ended a file with Ctrl-Z. A wide character's own zero bytes stay.
        var unit = encoding.GetByteCount("0");
        var end = Math.Min((file.AsSpan().TrimEnd("\0\u001A"u8).Length + unit - 1) / unit * unit, file.Count);
        bytes = file[Math.Min(file.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0, end)..end];
    }

    /// <summary>The guess that was made, if one was.</summary>
    public Notice? Assumption { get; }

    /// <summary>Enough of the text to tell its kind.</summary>
    public string Start => encoding.GetString(bytes[..Math.Min(bytes.Count, 1024)]);

    public TextReader Open() => new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), encoding);

    /// <exception cref="DotGainException">The file is empty, or is not text.</exception>
    public string ReadAll()
    {
        var text = encoding.GetString(bytes);
        if (text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var position)
        {
            throw DotGainException.Of(
                "not-text",
                Invariant($"{source}, line {text.AsSpan(0, position).Count('\n') + 1}: there is a NUL byte, so the file is damaged or is not text. ")
                + "Give a CGATS, CxF, CSV, Excel or ICC file.");
        }

        return string.IsNullOrWhiteSpace(text)
            ? throw DotGainException.Of("empty-file", $"{source}: the file is empty. Export it again.")
            : text;
    }

    private static Encoding? Marked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding? Unmarked(ReadOnlySpan<byte> bytes)
    {
        // Tables are mostly digits, and in UTF-16 every other byte of those is zero.
        var start = bytes[..Math.Min(bytes.Length, 512)].TrimEnd((byte)0);
        Span<int> zeros = [0, 0];
        for (var i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        return Math.Abs(zeros[1] - zeros[0]) > start.Length / 4 ? (zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode)
            : Utf8.IsValid(bytes) ? Encoding.UTF8
            : null;
    }

    /// <summary>The code page that an XML file names for itself.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("<?xml"u8)
            && Encoding.ASCII.GetString(bytes[..Math.Min(bytes.Length, 100)]).Split('"', '\'') is [_, _, var key, var name, ..]
            && key.Contains("encoding")
            ? CodePagesEncodingProvider.Instance.GetEncoding(name)
            : null;

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw DotGainException.Of(
                "unknown-encoding",
                $"{CellText.Quote(name)} is not a text encoding. Give one such as utf-8, windows-1250 or shift_jis.",
                error).About("text-encoding");
        }
    }
}
