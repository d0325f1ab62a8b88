using System.Text.RegularExpressions;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Keeps M0, M1, M2 and M3 readings apart, whether they come in separate tables, rows or columns.</summary>
internal static partial class Conditions
{
    private static readonly MeasurementMode[] All = Enum.GetValues<MeasurementMode>();

    /// <summary>The condition that a text names, if it names just one.</summary>
    public static MeasurementMode? Named(string text) =>
        text.AsSpan().ContainsAny('M', 'm') && Mention().Matches(text).Select(match => match.Value[1..]).Distinct().ToList() is [var digit]
            ? (MeasurementMode)(digit[0] - '0')
            : null;

    /// <summary>The condition that a filter in the instrument makes; null for any other filter, and for none.</summary>
    public static MeasurementMode? OfFilter(string name) => CellText.Key(name) switch
    {
        "uv" or "uvcut" or "uvexcluded" or "filteruvexcluded" => MeasurementMode.M2,
        "pol" or "polarized" or "polarised" or "polarizer" or "polariser" => MeasurementMode.M3,
        _ => null,
    };

    public static string Without(string heading) => Mention().Replace(heading, " ");

    /// <summary>The tables cut down to one condition: the user's, or else M1, which ISO 12647-2 asks for, or else the first.</summary>
    public static (List<Layout> Layouts, MeasurementMode? Mode) Select(List<Layout> layouts, MeasurementMode? wanted, Notes notes)
    {
        var parts = layouts.SelectMany(Split).ToList();
        var present = Array.FindAll(All, condition => parts.Exists(part => part.Condition == condition));
        if (present.Length == 0)
        {
            return (layouts, null);
        }

        var chosen = wanted ?? (present.Contains(MeasurementMode.M1) ? MeasurementMode.M1 : present[0]);
        if (!present.Contains(chosen))
        {
            throw layouts[0].Table.Error(
                "no-such-condition", $"it has no {chosen} readings, only {string.Join(" and ", present)}. Choose among those.")
                    .About("condition");
        }

        if (wanted is null && present.Length > 1)
        {
            notes.Warn(
                "several-conditions",
                $"The file holds {string.Join(" and ", present)} readings. Only the {chosen} readings are used.",
                "condition");
        }
        else
        {
            notes.Assume("measurement-condition", $"The measurement condition is {chosen}.");
        }

        return ([.. parts.Where(part => part.Condition is null || part.Condition == chosen)
            .Select(part => part.Layout)], chosen);
    }

    private static IEnumerable<Part> Split(Layout layout)
    {
        var ofColumns =
            Array.FindAll(All, condition => layout.Columns.Exists(column => column.IsMeasured && column.Condition == condition));
        if (ofColumns.Length > 0)
        {
            return ofColumns.Select(condition => new Part(condition, layout with { Columns = ColumnsUnder(layout, condition) }));
        }

        if (ConditionColumn(layout) is not { } column)
        {
            return [new(layout.HasReadings || layout.HasDeviceValues ? OfTable(layout.Table) : null, layout)];
        }

        var byRow = layout.Table.Rows.ToLookup(row => OfCell(row[column.Index].ToString()));
        return byRow[null].FirstOrDefault() is { } unnamed
            ? throw layout.Table.Error(
                "condition-missing",
                unnamed,
                column.Index,
                "this row names no measurement condition, though others do. Write M0, M1, M2 or M3.")
            : byRow.Select(rows => new Part(rows.Key, layout with { Table = layout.Table.With(rows) }));
    }

    /// <summary>A column that names no condition stays, unless one that names this condition holds the same quantity.</summary>
    private static List<Column> ColumnsUnder(Layout layout, MeasurementMode condition) => layout.Columns.FindAll(column =>
        column.Condition == condition || !column.IsMeasured
        || (column.Condition is null && !layout.Columns.Exists(other => other.Condition == condition && other.Role == column.Role)));

    /// <summary>A column of conditions, under whatever heading; or of names that all end in one, as "A1_M0" does.</summary>
    private static Column? ConditionColumn(Layout layout) => layout.Columns.Find(column => column.Role switch
    {
        Role.Condition => layout.Table.Rows.Exists(row => OfCell(row[column.Index].ToString()) is not null),
        Role.Unknown or Role.Unused => layout.Table.Rows.TrueForAll(row => Named(row[column.Index].ToString()) is not null),
        Role.Name or Role.Id =>
            layout.Table.Rows.TrueForAll(row => row[column.Index].Length > 3 && Named(row[column.Index].ToString()) is not null),
        _ => false,
    });

    /// <summary>The condition that a cell or a filter's name stands for.</summary>
    private static MeasurementMode? OfCell(string text) =>
        Named(text) ?? (CellText.Key(text) is "no" or "nofilter" or "uvincluded" ? MeasurementMode.M0 : OfFilter(text));

    private static MeasurementMode? OfTable(Table table)
    {
        var statements = table.Keywords
            .Where(keyword =>
                keyword.Key is "MEASUREMENT_CONDITION" or "MEASUREMENT_MODE" or "MEASUREMENT_SOURCE" or "FILTER" or "INSTRUMENT_FILTER"
                or "INSTRUMENTATION")
            .Select(keyword => keyword.Value)
            .ToList();
        var named = statements.Append(table.Title).Concat(table.Remarks.Where(line => AboutCondition().IsMatch(line))).Select(Named);
        var filters = statements.Select(text => FilterSetting().Match(text) is { Success: true } match ? match.Groups[1].Value : text)
            .Select(OfFilter);
        var isPolarised = CellText.Key(table.Keyword("POLARIZATION") ?? "") is "yes" or "true";
        return named.Append(isPolarised ? MeasurementMode.M3 : null).Concat(filters)
            .FirstOrDefault(condition => condition is not null);
    }

    [GeneratedRegex(@"condition|bedingung|condición|\bmode\b|filter", RegexOptions.IgnoreCase)]
    private static partial Regex AboutCondition();

    [GeneratedRegex(@"Filter\s*=\s*(\w+)", RegexOptions.IgnoreCase)]
    private static partial Regex FilterSetting();

    [GeneratedRegex("(?<![A-Za-z0-9])[Mm][0-3](?![A-Za-z0-9])(?<!/..)")]
    private static partial Regex Mention();

    private sealed record Part(MeasurementMode? Condition, Layout Layout);
}
