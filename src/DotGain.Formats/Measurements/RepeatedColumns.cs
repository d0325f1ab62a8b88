using System.Text.RegularExpressions;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>
/// Finds columns that are further readings of the same patches: "Density 1, Density 2", "C1, C2", "Sheet A", "Left, Right".
/// </summary>
internal static partial class RepeatedColumns
{
    private const int LongestHeading = 100;
    private const string RepeatWord =
        @"(?<!\p{L})(?<word>sheet|run|rep|repeat|reading|read|measurement|meas|sample|trial|test|pull|strip|scan|copy"
        + @"|print|pass|set|bogen|messung|probe|feuille|mesure|hoja|pliego|lectura|medida|foglio|misura|no|nr)";

    /// <summary>Numbers after these words tell inks or prints apart.</summary>
    private static readonly string[] NumberedThings =
        "ink spot colour color farbe unit station deck plate channel pms pantone hks gray grey paper screen press curve".Split(' ');

    /// <summary>The layout with each repeat read as its heading would be without the number.</summary>
    public static Layout Mark(Layout layout)
    {
        var candidates = layout.Columns.Where(column => !column.IsDeviceField && column.Role != Role.Band)
            .SelectMany(column => Marks(column, layout.Table.Columns[column.Index]))
            .GroupBy(entry => CellText.Key(entry.Stem))
            .Select(series => WithFirst(layout, series.Key, [.. series]))
            .Where(series => IsSeries(series) && IsRepeatable(layout, series[0].Stem))
            .ToList();

        // M1 and M2 are measurement conditions, unless they are magenta's beside C1 and C2.
        var hasLetters = candidates.Exists(series => CellText.Key(series[0].Stem) is "c" or "y" or "k");
        var repeats = candidates.Where(
            series => series.Exists(entry => entry.Column.Condition is null) || (hasLetters && CellText.Key(series[0].Stem) == "m"))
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
        var headings = repeats.Values.Select(repeat => layout.Heading(repeat.Column)).ToList();
        layout.Table.Notices.Add(Notice.Assumption(
            "columns-are-repeats", $"These columns are taken as repeated readings of the same patches: {CellText.List(headings)}."));
        return layout with { Columns = columns.FindAll(column => !SumsUp(column)) };
    }

    private static IEnumerable<Repeat> Marks(Column column, string heading) =>
        from match in Marker().Matches(heading[..Math.Min(heading.Length, LongestHeading)])
        let stem = heading.Remove(match.Index, match.Length).Trim(' ', '_', '-', '.', '#')
        let mark = match.Groups["mark"].Value.ToLowerInvariant()
        let isNamed = match.Groups["word"].Success || (mark.Length > 1 && char.IsLetter(mark[0]))

        // "LAB_A" and "Cyan b" are no repeats, but "Density A" is.
        where isNamed || char.IsDigit(mark[0]) || ColumnNames.Parse(stem).Role is Role.Density or Role.Area or Role.ToneValue or Role.Gain
        select new Repeat(column, stem, mark, isNamed);

    /// <summary>Spreadsheets leave the first of a series without its number: "Density, Density 2".</summary>
    private static List<Repeat> WithFirst(Layout layout, string key, List<Repeat> series) =>
        key.Length > 0 && series[0].Mark is "1" or "2"
            && layout.Columns.Find(column => column.Index == series[0].Column.Index - 1) is { } first
        && CellText.Key(layout.Table.Columns[first.Index]) == key
            ? [new(first, series[0].Stem, "first", true), .. series.Select(repeat => repeat with { IsNamed = true })]
            : series;

    /// <summary>Numbers that count from 1, letters from A, or any that a word such as "sheet" marks.</summary>
    private static bool IsSeries(List<Repeat> series) =>
        series.Count > 1 && series.DistinctBy(repeat => repeat.Mark).Count() == series.Count
        && (series.TrueForAll(repeat => repeat.IsNamed)
            || series.Select(repeat => CellText.Number(repeat.Mark) ?? (repeat.Mark[0] - 'a' + 1)).Order().Index()
                .All(mark => mark.Item == mark.Index + 1));

    /// <summary>A reading may be repeated anywhere. A column named after an ink is a reading only beside tints.</summary>
    private static bool IsRepeatable(Layout layout, string stem)
    {
        var column = ColumnNames.Parse(stem);
        var besideTints = layout.Columns.Exists(other => other.Role is Role.Tint or Role.Step) || layout.Table.Columns[0].Length == 0;
        var isNumberedThing = stem.Split(' ', '_').Any(word => NumberedThings.Contains(CellText.Key(word)));
        return !stem.Any(char.IsLetter)
            || (!isNumberedThing && (column.IsMeasured || column.Role == Role.Area || column.Key == "y"
                || (column.Role is Role.Ink or Role.Unknown && besideTints)));
    }

    [GeneratedRegex(
        $@"{RepeatWord}[\s_#.-]*(?<mark>[0-9]{{1,5}})(?![0-9%°])|{RepeatWord}[\s_#.-]+(?<mark>[a-h])(?![\p{{L}}*])"
            + $@"|(?:(?<![0-9])(?<mark>[0-9]{{1,2}})(?![0-9%°])(?:st|nd|rd|th)?|\b(?<mark>first|second|third|fourth))(?:\s*{RepeatWord}\b)?"
            + @"|(?<!\p{L})(?<mark>left|cent(?:re|er)|middle|right|top|bottom|front|back|links|mitte|rechts|gauche|droite|os|ds|gs)(?!\p{L})"
            + @"|(?<=[\s_])(?<mark>[a-h])$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Marker();

    /// <summary>A heading, parted into what is read and which time.</summary>
    /// <param name="Column">Its column.</param>
    /// <param name="Stem">The heading without its mark.</param>
    /// <param name="Mark">The number, letter or place on the sheet.</param>
    /// <param name="IsNamed">Whether a word, and not only a number, shows it to be a repeat.</param>
    private sealed record Repeat(Column Column, string Stem, string Mark, bool IsNamed);
}
