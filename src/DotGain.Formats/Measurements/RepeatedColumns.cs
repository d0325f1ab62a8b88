using System.Text.RegularExpressions;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Finds columns that are further readings of the same patches: "Density 1, Density 2", "C1, C2", "Sheet A", "Left, Right".</summary>
internal static partial class RepeatedColumns
{
    private const string RepeatWord = @"(?<!\p{L})(?:sheet|run|rep|repeat|reading|read|measurement|meas|sample|trial|test|pull|strip|scan|copy"
        + @"|print|pass|set|bogen|messung|probe|feuille|mesure|hoja|pliego|lectura|medida|foglio|misura|no|nr)";

    /// <summary>Numbers after these words tell inks or prints apart.</summary>
    private static readonly string[] NumberedThings =
        "ink spot colour color farbe unit station deck plate channel pms pantone hks gray grey paper screen press curve".Split(' ');

    /// <summary>The layout with each repeat read as its heading would be without the number.</summary>
    public static Layout Mark(Layout layout)
    {
        var candidates = layout.Columns.Where(column => !column.IsDeviceField && column.Role != Role.Band)
            .SelectMany(column => Marks(layout.Table.Columns[column.Index]).Select(mark => (Column: column, mark.Stem, mark.Mark)))
            .GroupBy(entry => CellText.Key(entry.Stem))
            .Where(series => IsSeries([.. series.Select(entry => entry.Mark)]) && IsRepeatable(layout, series.First().Stem))
            .ToList();

        // M1 and M2 are measurement conditions, unless they are magenta's beside C1 and C2.
        var hasLetters = candidates.Exists(series => series.Key is "c" or "y" or "k");
        var repeats = candidates.Where(series => series.Any(entry => entry.Column.Condition is null) || (hasLetters && series.Key == "m"))
            .SelectMany(series => series)
            .DistinctBy(entry => entry.Column.Index)
            .ToDictionary(entry => entry.Column.Index);
        if (repeats.Count == 0)
        {
            return layout;
        }

        var stems = layout.Table.Columns.Select((heading, index) =>
            !repeats.TryGetValue(index, out var repeat) ? heading : repeat.Stem.Any(char.IsLetter) ? repeat.Stem : "Measured").ToList();
        var columns = Layout.Of(layout.Table.With(stems, layout.Table.Rows)).Columns.ConvertAll(column =>
            !repeats.TryGetValue(column.Index, out var repeat) ? column : column with
            {
                Repeat = repeat.Mark,
                Label = column.Role == Role.Unknown ? HeadingWords.InkIn(repeat.Stem) : column.Label,
            });

        // Beside its repeats, a column of the same quantity is their mean.
        bool SumsUp(Column column) => column is { Repeat: "", IsMeasured: true }
            && columns.Exists(other => other.Repeat.Length > 0 && (other.Role, other.Label) == (column.Role, column.Label));
        layout.Table.Notices.Add(Notice.Assumption(
            "columns-are-repeats",
            $"These columns are taken as repeated readings of the same patches: {CellText.List([.. repeats.Values.Select(repeat => layout.Heading(repeat.Column))])}."));
        return layout with { Columns = columns.FindAll(column => !SumsUp(column)) };
    }

    private static IEnumerable<(string Stem, string Mark)> Marks(string heading) => Marker().Matches(heading[..Math.Min(heading.Length, 100)])
        .Select(match => (heading.Remove(match.Index, match.Length).Trim(' ', '_', '-', '.', '#'), match.Groups["mark"].Value.ToLowerInvariant()));

    /// <summary>Numbers that count from 1, letters from A, or places on the sheet.</summary>
    private static bool IsSeries(List<string> marks) => marks.Count > 1 && marks.Distinct().Count() == marks.Count
        && (marks.TrueForAll(mark => mark.Length > 1 && char.IsLetter(mark[0]))
            || marks.Select(mark => CellText.Number(mark) ?? mark[0] - 'a' + 1).Order().Index().All(mark => mark.Item == mark.Index + 1));

    /// <summary>A reading may be repeated anywhere. A column named after an ink is a reading only beside tints.</summary>
    private static bool IsRepeatable(Layout layout, string stem)
    {
        var column = ColumnNames.Parse(stem);
        var besideTints = layout.Columns.Exists(other => other.Role is Role.Tint or Role.Step) || layout.Table.Columns[0].Length == 0;
        var isNumberedThing = stem.Split(' ', '_').Any(word => NumberedThings.Contains(CellText.Key(word)));
        return !stem.Any(char.IsLetter)
            || (!isNumberedThing && (column.IsMeasured || column.Role == Role.Area || column.Key == "y" || (column.Role is Role.Ink or Role.Unknown && besideTints)));
    }

    [GeneratedRegex(
        $@"(?:{RepeatWord}[\s_#.-]*)?(?<![0-9])(?<mark>[1-9][0-9]?)(?![0-9%°])(?:st|nd|rd|th)?(?:\s*{RepeatWord}(?!\p{{L}}))?"
            + $@"|{RepeatWord}[\s_#.-]+(?<mark>[a-h])(?![\p{{L}}*])"
            + @"|(?<!\p{L})(?<mark>left|cent(?:re|er)|middle|right|top|bottom|front|back|links|mitte|rechts|gauche|droite|os|ds|gs)(?!\p{L})",
        RegexOptions.IgnoreCase)]
    private static partial Regex Marker();
}
