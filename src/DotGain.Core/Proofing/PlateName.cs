using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace DotGain.Proofing;

/// <summary>A plate's file name without its folder and type, cut into words.</summary>
internal sealed class PlateName
{
    /// <summary>A bracket with so few digits numbers a copy or a page; an ink's number has more.</summary>
    private const int MostCopyDigits = 2;

    private readonly string text;
    private readonly List<Word> words = [];

    public PlateName(string path)
    {
        var isTiff = Path.GetExtension(path).ToUpperInvariant() is ".TIF" or ".TIFF" or ".BTF" or ".TF8";
        text = Unescaped(isTiff ? Path.GetFileNameWithoutExtension(path) : Path.GetFileName(path));
        Label = LastBracket(text);
        for (var i = 0; i < text.Length; i++)
        {
            if (!IsInWord(text[i]))
            {
                continue;
            }

            if (i == 0 || StartsWord(text[i - 1], text[i]))
            {
                words.Add(new(i));
            }

            words[^1].End = i + 1;
        }
    }

    /// <summary>What stands in brackets at the end, as in job(Warm Red C): there a RIP gives the ink's whole name.</summary>
    public string? Label { get; }

    /// <summary>How many runs of letters or of digits there are. A capital after a small letter starts one too.</summary>
    public int Count => words.Count;

    /// <summary>One word, in capitals.</summary>
    public string this[int word] => Phrase(word, word + 1).ToUpperInvariant();

    /// <summary>Ghostscript writes a byte that is unfit for a file's name as %XX. The bytes are UTF-8, or in older documents Latin-1.</summary>
    public static string Unescaped(string name)
    {
        if (!name.Contains('%'))
        {
            return name;
        }

        var bytes = Encoding.UTF8.GetBytes(name);
        var count = 0;
        for (var i = 0; i < bytes.Length; i++, count++)
        {
            var isEscape = bytes[i] == '%' && i + 2 < bytes.Length
                && Convert.FromHexString(bytes.AsSpan(i + 1, 2), bytes.AsSpan(count, 1), out _, out _) == OperationStatus.Done;
            bytes[count] = isEscape ? bytes[count] : bytes[i];
            i += isEscape ? 2 : 0;
        }

        return (Utf8.IsValid(bytes.AsSpan(0, count)) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes, 0, count);
    }

    /// <summary>The text from one word up to another, as it was written.</summary>
    public string Phrase(int start, int end) => start < end ? text[words[start].Start..words[end - 1].End] : "";

    /// <summary>Whether one space, and nothing else, comes before a word.</summary>
    public bool FollowsSpace(int word) => word > 0 && word < Count && text[words[word - 1].End..words[word].Start] == " ";

    private static string? LastBracket(string name)
    {
        var (open, depth) = (name.Length - 1, name.EndsWith(')') ? 1 : 0);
        while (depth > 0 && --open >= 0)
        {
            depth += name[open] switch { ')' => 1, '(' => -1, _ => 0 };
        }

        // File managers put a space before "(copy)", and RIPs put none before an ink.
        var label = open >= 0 && open < name.Length - 1 && (open == 0 || name[open - 1] != ' ') ? name[(open + 1)..^1].Trim() : "";
        return label.Length <= MostCopyDigits && !label.AsSpan().ContainsAnyExceptInRange('0', '9') ? null : label;
    }

    private static bool IsInWord(char letter) => char.IsLetterOrDigit(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;

    private static bool StartsWord(char before, char letter) =>
        !IsInWord(before) || char.IsDigit(letter) != char.IsDigit(before) || (char.IsUpper(letter) && char.IsLower(before));

    private sealed class Word(int start)
    {
        public int Start => start;

        public int End { get; set; }
    }
}
