using System.Text.RegularExpressions;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Patches' names, and the tints that some files keep in them.</summary>
internal static partial class PatchNames
{
    private const int LongestName = 200;
    private const int MostNames = 10_000;

    // A control strip's other names are its overprints and greys.
    private const double LeastShareOfTints = 0.6;

    private static readonly string[] Papers = ("paper paperwhite whitepaper substrate media mediawhite unprinted stock "
        + "papier papierweiß papierweiss substrat bedruckstoff support papel sustrato carta").Split(' ');

    /// <summary>Names each row by its number, or else its name, or else its place in the table.</summary>
    public static Func<Row, int, string> For(Layout layout)
    {
        var column = layout.All(Role.Id).Concat(layout.All(Role.Name)).Concat(layout.All(Role.Location)).FirstOrDefault();
        return (row, index) => column is null || row[column.Index].IsEmpty
            ? Invariant($"{index + 1}")
            : CellText.OneLine(CsvWriter.Unguarded(row[column.Index]).ToString());
    }

    /// <summary>The ink and tint in a cell such as "50", "50%", "Cyan 50", "50% K", "Paper" or "Solid"; null if it holds none.</summary>
    public static (string Ink, double Tint)? Tint(string name)
    {
        if (CellText.Number(name) is { } tint)
        {
            return ("", tint);
        }

        var bare = (name.EndsWith("%)", StringComparison.Ordinal) ? name[..^1].Replace('(', ' ') : name.Split('(')[0]).Trim();
        if (IsPaper(bare) || CellText.Key(bare) == "white" || IsSolid(bare))
        {
            return ("", IsSolid(bare) ? 100 : 0);
        }

        if (bare.Split(' ', '_').ToList() is [_, _, ..] words && words.RemoveAll(IsSolid) == 1 && !IsSolidDensity(bare))
        {
            var rest = string.Join(' ', words);
            return (rest is "100" or "100%" ? "" : rest, 100);
        }

        return bare.Length < LongestName && InkAndTint().Match(bare) is { Success: true } match
            && CellText.Number(match.Groups["tint"].ValueSpan) is { } amount
            ? (match.Groups["ink"].Value, amount)
            : null;
    }

    /// <summary>The same for a column of names, in which an ink's name alone is its solid if other names are its tints.</summary>
    public static List<(string Ink, double Tint)?> Tints(List<string> names)
    {
        var tints = names.ConvertAll(Tint);
        var inks = tints.Where(tint => tint is { Ink.Length: > 0, Tint: < 100 }).Select(tint => CellText.InkOf(tint!.Value.Ink))
            .ToHashSet();
        return [.. names.Zip(tints, (name, tint) => name.Length < LongestName && inks.Contains(CellText.InkOf(name)) ? (name, 100) : tint)];
    }

    public static bool IsPaper(string name) => Papers.Contains(CellText.Key(name));

    public static bool IsSolid(string name) =>
        CellText.Key(name.Split('(')[0]) is "solid" or "vollton" or "aplat" or "sólido" or "solido" or "pieno";

    /// <summary>Whether a label among the tints heads a row of the solids' densities.</summary>
    public static bool IsSolidDensity(string label) =>
        label is [>= 'A', ..] && ColumnNames.Parse(string.Join(' ', label.Split(' ', '_').Where(word => !IsSolid(word))))
            is { Role: Role.Density or Role.SolidDensity, Label: "", Aside: Aside.None };

    /// <summary>A column of names that run from paper to 100, and do not merely count the patches.</summary>
    public static Column? ColumnOfTints(Layout layout) =>
        layout.Columns.Find(
            column => column.Role is Role.Name or Role.Id or Role.Unknown or Role.InkName && HoldsTints(layout, column)) is { } names
            ? names with { Role = Role.Name }
            : null;

    private static bool HoldsTints(Layout layout, Column column)
    {
        // An ink has at most 101 tints in whole percent, so a far longer list is no set of ramps.
        if (layout.Table.Rows.Count > MostNames)
        {
            return false;
        }

        var names = layout.Table.Rows.ConvertAll(row => row[column.Index].ToString());
        if (column.Role == Role.Unknown && names.TrueForAll(name => name.Length == 0 || CellText.Number(name) is not null))
        {
            return false;
        }

        var all = Tints(names);
        var tints = all.Where(tint => tint?.Tint is >= 0 and <= 100).Select(tint => tint!.Value).ToList();
        var inks = tints.Where(tint => tint.Tint > 0).GroupBy(tint => tint.Ink, tint => tint.Tint).ToList();
        var hasEnds = tints.Exists(tint => tint.Tint == 0)
            && inks.Where(ink => ink.Contains(100)).Sum(ink => ink.Count()) > inks.Sum(ink => ink.Count()) / 2;
        var isMarked = names.Count(name => name.Contains('%')) > names.Count / 2;
        return tints.Count >= LeastShareOfTints * names.Count && !all.Exists(tint => tint is { Ink: "", Tint: < 0 or > 100 })
            && (isMarked || (hasEnds && inks.TrueForAll(ink => ink.Distinct().Count() < 100)));
    }

    [GeneratedRegex(@"^(?<ink>.*?)[\s_:-]*(?<tint>[0-9]+(?:[.,][0-9]+)?)\s*%$|^(?<tint>[0-9]+(?:[.,][0-9]+)?)\s*%[\s_:-]*(?<ink>.+)$"
        + @"|^(?<ink>.*?)[\s_:-]*(?<tint>[0-9]+(?:[.,][0-9]+)?)$|^(?<tint>[0-9]+)[\s_:-]*(?<ink>[CMYK])$")]
    private static partial Regex InkAndTint();
}
