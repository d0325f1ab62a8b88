using System.Text.RegularExpressions;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Cgats;

/// <summary>Reads what ArgyllCMS's spotread prints on the terminal: a line of results for each reading, among its prompts.</summary>
internal static partial class SpotreadLog
{
    public static bool Recognises(ReadOnlySpan<char> text) => text.Contains("Result is XYZ:", StringComparison.Ordinal);

    public static Table Read(ReadOnlyMemory<char> text, InputLimits limits)
    {
        var table = new Table(limits.Source, ["XYZ_X", "XYZ_Y", "XYZ_Z"]);
        foreach (var (i, line) in text.ToString().ReplaceLineEndings("\n").Split('\n').Index())
        {
            if (Recognises(line))
            {
                var match = Result().Match(line);
                limits.CountRow(table.Columns.Count);
                table.Rows.Add(Row.Of(i + 1, match.Groups["value"].Captures.Select(value => value.Value)));
            }
        }

        return table;
    }

    [GeneratedRegex(@"XYZ:(?:\s+(?<value>-?[0-9.]+)){3}")]
    private static partial Regex Result();
}
