using System.Text.RegularExpressions;
using DotGain.Curves;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>Reads QuadToneRIP's .quad, as the many programs that make one write it.</summary>
internal static partial class QuadReader
{
    private const string Mark = "## QuadToneRIP";
    private const int Levels = CurveExport.Levels;

    // The last ink may be this many zeros short. With fewer still the file was cut, perhaps before that ink's first drop.
    private const int MostMissing = 2;

    // A file that names no inks may have more than the usual eight, as newer printers do.
    private const int MostInks = 12;

    private static readonly string[] UsualInks = ["K", "C", "M", "Y", "LC", "LM", "LK", "LLK"];

    /// <summary>
    /// Whether the comments that open a text have the driver's mark, or end in the title of black's curve. With neither, a column of
    /// bare numbers is known only by its name.
    /// </summary>
    public static bool Recognises(string text, string source)
    {
        var lines = CurveText.Lines(text).Select(line => line.Text);
        var comments = lines.TakeWhile(line => line[0] == '#').ToList();
        return comments.Exists(Header().IsMatch) || (comments.Count > 0 && TitleOf(comments[^1]) == UsualInks[0])
            || (source.EndsWith(".quad", StringComparison.OrdinalIgnoreCase)
                && lines.Skip(comments.Count).FirstOrDefault()?.All(char.IsAsciiDigit) == true);
    }

    public static CurveSet Read(string text, string source)
    {
        var lines = CurveText.Lines(text).ToList();
        var opening = lines.Select(line => CellText.OneLine(line.Text)).TakeWhile(line => line.StartsWith('#')).ToList();
        var header = opening.Find(Header().IsMatch) ?? Mark;
        var blocks = Blocks(lines, source);
        var inks = Inks(Header().Match(header).Groups[1].Value, blocks);

        // Comments between the inks are optional, and some files have them elsewhere too.
        List<Notice> notices = [];
        var amounts = blocks.Count == inks.Length
            ? blocks.Select((block, ink) => Whole(block.Amounts, inks[ink], ink == inks.Length - 1, source, notices)).ToArray()
            : [.. blocks.SelectMany(block => block.Amounts).Chunk(Levels)];
        if (amounts.Length != inks.Length || amounts[^1].Length != Levels)
        {
            throw CurveText.Damaged(
                source,
                    Invariant($"it is for {inks.Length} inks, of {Levels} values each, but has {amounts.Sum(ink => ink.Length)} values"));
        }

        return new(new([Ink.Grey.Name]), [ToneCurve.Identity])
        {
            Split = new([.. inks], [.. amounts], [.. opening.Where(line => line != header && TitleOf(line) is null)], header),
            Notices = [.. notices],
        };
    }

    private static string? TitleOf(string comment) => Title().Match(comment) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>The runs of values between comments.</summary>
    private static List<Block> Blocks(List<(int Number, string Text)> lines, string source)
    {
        List<Block> blocks = [];
        var (isNew, title) = (true, (string?)null);
        foreach (var (number, line) in lines)
        {
            if (line[0] == '#')
            {
                (isNew, title) = (true, TitleOf(line) ?? title);
                continue;
            }

            blocks.AddRange(isNew ? [new(title, [])] : []);
            (isNew, title) = (false, null);
            blocks[^1].Amounts.Add(CellText.Number(line.Split('#')[0].Trim()) is >= 0 and <= ushort.MaxValue and var amount
                ? amount
                : throw CurveText.Damaged(Invariant($"{source}, line {number}"), $"{CellText.Quote(line)} is no amount from 0 to 65535"));
        }

        return blocks;
    }

    /// <summary>The header lists them, or in old files gives a letter to each, with small ones for light inks, or says nothing.</summary>
    private static string[] Inks(string listed, List<Block> blocks)
    {
        var count = (int)Math.Round((double)blocks.Sum(block => block.Amounts.Count) / Levels);
        var names = listed.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            [] =>
                [.. UsualInks, .. Enumerable.Range(1, Math.Min(count, MostInks)).Skip(UsualInks.Length).Select(ink => Invariant($"{ink}"))],
            [var word] when count > 1 || word.StartsWith("KCMY", StringComparison.Ordinal) =>
                [.. word.Select(letter => char.IsLower(letter) ? $"L{char.ToUpperInvariant(letter)}" : $"{letter}")],
            var several => several,
        };

        // Where the header is silent or leaves inks out, the curves' own titles serve. More names than curves mean a file cut short.
        var areMissing = listed.Length == 0 ? count != UsualInks.Length : names.Length < count;
        return areMissing && blocks.Count == count && count > 0 && blocks.TrueForAll(block => block.Title is not null)
            ? [.. blocks.Select(block => block.Title!)]
            : names;
    }

    /// <summary>An ink that is never laid loses nothing by a value more or less.</summary>
    private static double[] Whole(List<double> amounts, string ink, bool isLast, string source, List<Notice> notices)
    {
        if (amounts.Count == Levels)
        {
            return [.. amounts];
        }

        var fault = Invariant($"the ink {CellText.Quote(ink)} has {amounts.Count} values, not {Levels}");
        if (amounts.Exists(amount => amount > 0) || (isLast && amounts.Count < Levels - MostMissing))
        {
            throw CurveText.Damaged(source, fault);
        }

        notices.Add(Notice.Warning("quad-ink-uneven", $"{Path.GetFileName(source)}: {fault}. All are zero, so it is taken as unused."));
        return new double[Levels];
    }

    [GeneratedRegex(@"^##\s*QuadToneRIP\b\s*(.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Header();

    [GeneratedRegex(@"^#\s*(\w{1,4})\s+curve$", RegexOptions.IgnoreCase)]
    private static partial Regex Title();

    private sealed record Block(string? Title, List<double> Amounts);
}
