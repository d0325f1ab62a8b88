using System.Text;
using UglyToad.PdfPig.Tokens;

namespace DotGain.Formats.Plates.Pdf;

/// <summary>Writes a plain PDF of objects that another was parsed into. Streams keep their bytes and filters. ISO 32000-1, 7.3 and 7.5.</summary>
/// <remarks>PdfPig's own writer rounds numbers and encodes strings again, which spoils fine matrices and tables of indexed colours.</remarks>
internal sealed class PdfWriter(Stream file)
{
    /// <param name="objects">Numbered from 1, which is the catalog.</param>
    public void Write(IReadOnlyList<IToken> objects)
    {
        Put("%PDF-1.7\n");
        var table = new StringBuilder(Invariant($"xref\n0 {objects.Count + 1}\n0000000000 65535 f \n"));
        foreach (var (index, token) in objects.Index())
        {
            table.Append(Invariant($"{file.Position:D10} 00000 n \n"));
            Put(Invariant($"{index + 1} 0 obj\n"));
            Put(token);
            Put("\nendobj\n");
        }

        Put(Invariant($"{table}trailer\n<< /Size {objects.Count + 1} /Root 1 0 R >>\nstartxref\n{file.Position}\n%%EOF\n"));
    }

    private static string Name(byte[] bytes) =>
        $"/{string.Concat(bytes.Select(each => char.IsAsciiLetterOrDigit((char)each) ? $"{(char)each}" : Invariant($"#{each:X2}")))} ";

    /// <summary>The parser reads a name as UTF-8, or else as Windows-1252. Content refers to it by its bytes, so a key is written both ways.</summary>
    private static IEnumerable<string> Spellings(string key) => Ascii.IsValid(key)
        ? [Name(Encoding.ASCII.GetBytes(key))]
        : [Name(Encoding.UTF8.GetBytes(key)), Name(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(key))];

    private void Put(string text) => file.Write(Encoding.ASCII.GetBytes(text));

    private void Put(IToken token)
    {
        switch (token)
        {
            case StreamToken stream:
                Put(stream.StreamDictionary.With("Length", new NumericToken(stream.Data.Length)));
                Put("\nstream\n");
                file.Write(stream.Data.Span);
                Put("\nendstream");
                break;
            case DictionaryToken dictionary:
                Put("<< ");
                foreach (var (key, value) in dictionary.Data.SelectMany(entry => Spellings(entry.Key), (entry, key) => (key, entry.Value)))
                {
                    Put(key);
                    Put(value);
                }

                Put(">> ");
                break;
            case ArrayToken array:
                Put("[ ");
                foreach (var item in array.Data)
                {
                    Put(item);
                }

                Put("] ");
                break;
            default:
                Put(token switch
                {
                    NameToken name => Name(Encoding.UTF8.GetBytes(name.Data)),
                    NumericToken number => Invariant($"{number.Data:0.###############} "),
                    StringToken text => $"<{Convert.ToHexString(text.GetBytes())}> ",
                    HexToken text => $"<{Convert.ToHexString(text.Bytes)}> ",
                    BooleanToken truth => truth.Data ? "true " : "false ",
                    IndirectReferenceToken reference => Invariant($"{reference.Data.ObjectNumber} 0 R "),
                    CommentToken => "",
                    _ => "null ",
                });
                break;
        }
    }
}
