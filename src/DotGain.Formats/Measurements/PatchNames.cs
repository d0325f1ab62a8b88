using System.Text.RegularExpressions;
using DotGain.Formats.Csv;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Patches' names, and the tints that some files keep in them.</summary>
internal static partial class PatchNames
{
    private const int LongestName = 200;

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

        var bare = name.Split('(')[0].Trim();
        if (IsPaper(bare) || CellText.Key(bare) == "white" || IsSolid(bare))
        {
            return ("", IsSolid(bare) ? 100 : 0);
        }

        return bare.Length < LongestName && InkAndTint().Match(bare) is { Success: true } match && CellText.Number(match.Groups["tint"].ValueSpan) is { } amount
            ? (match.Groups["ink"].Value, amount)
            : null;
    }

    public static bool IsPaper(string name) => CellText.Key(name) is "paper" or "paperwhite" or "substrate" or "papier" or "media" or "unprinted";

    public static bool IsSolid(string name) => CellText.Key(name.Split('(')[0]) is "solid" or "vollton";

    /// <summary>A column of names that run from paper to 100 for every ink, and do not merely count the patches.</summary>
    public static Column? ColumnOfTints(Layout layout) => layout.Columns.Find(column =>
    {
        if (column.Role is not (Role.Name or Role.Id))
        {
            return false;
        }

        var tints = layout.Table.Rows.Select(row => Tint(row[column.Index].ToString()))
            .TakeWhile(tint => tint?.Tint is >= 0 and <= 100)
            .Select(tint => tint!.Value)
            .ToList();
        return tints.Count == layout.Table.Rows.Count && tints.Exists(tint => tint.Tint == 0) && tints.Exists(tint => tint.Tint == 100)
            && tints.Where(tint => tint.Tint > 0).GroupBy(tint => tint.Ink, tint => tint.Tint).All(ink => ink.Contains(100) && ink.Distinct().Count() < 100);
    });

    [GeneratedRegex(@"^(?<ink>.*?)[\s_:-]*(?<tint>[0-9]+(?:[.,][0-9]+)?)\s*%$|^(?<tint>[0-9]+(?:[.,][0-9]+)?)\s*%[\s_:-]*(?<ink>.+)$"
        + @"|^(?<ink>.*?)[\s_:-]*(?<tint>[0-9]+(?:[.,][0-9]+)?)$")]
    private static partial Regex InkAndTint();
}
