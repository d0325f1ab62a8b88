using System.Text.RegularExpressions;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Names the inks of numbered fields, such as 7CLR_1, from the keywords that vendors use.</summary>
internal static partial class ChannelNames
{
    /// <summary>The name of channel <paramref name="number"/>, from 1, among <paramref name="count"/>.</summary>
    public static string Of(Table table, int number, int count) =>
        (ProcessColour(table, number, count) ?? Logo(table, number) ?? Plus(table, number, count)) is { } name
            ? CellText.InkOf(name).Name
            : Invariant($"{Ink.Unnamed} {number}");

    /// <summary>ISO 28178: PROCESSCOLOR_ID "7 5 Orange".</summary>
    private static string? ProcessColour(Table table, int number, int count) => table.Keywords
        .Where(keyword => keyword.Key == "PROCESSCOLOR_ID")
        .Select(keyword => keyword.Value.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries))
        .FirstOrDefault(parts => parts is [var of, var index, _] && CellText.Number(of) == count && CellText.Number(index) == number)?[2];

    /// <summary>ProfileMaker: LGOMCCHANNEL05 "InkName = 'Orange'".</summary>
    private static string? Logo(Table table, int number) =>
        LogoName().Match(table.Keyword(Invariant($"LGOMCCHANNEL{number:00}")) ?? "") is { Success: true } match
            ? match.Groups[1].Value
            : null;

    /// <summary>i1Profiler names only the inks that follow C, M, Y and K: PLUS_1_COLOR Pink|50|70|0.</summary>
    private static string? Plus(Table table, int number, int count)
    {
        string? Extra(int place) => table.Keyword(Invariant($"PLUS_{place}_COLOR"))?.Split('|')[0].Trim() is [_, ..] name ? name : null;
        var process = Ink.Process.Length;
        return count <= process || Extra(1) is null
            ? null : number is >= 1 && number <= process ? Ink.Process[number - 1].Name : Extra(number - process);
    }

    [GeneratedRegex(@"InkName\s*=\s*'([^']+)'")]
    private static partial Regex LogoName();
}
