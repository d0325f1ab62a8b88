using DotGain.Formats.Tables;

namespace DotGain.Formats.Papers;

/// <summary>A kind of column whose heading is a name, a unit, or a name and then a unit, as in "x (mm)" or "ruling_lpi".</summary>
/// <param name="Names">In lower case, letters and digits only.</param>
/// <param name="Units">Written the same way, each with what one of it is worth.</param>
internal sealed record UnitColumn(string[] Names, params (string Unit, double Worth)[] Units)
{
    /// <summary>Names that mean this column only with a unit after them, as "f" does beside a column "F".</summary>
    public string[] NamesNeedingUnit { get; init; } = [];

    /// <summary>
    /// The one table in a file that has any of these columns. With no heading that is known, the columns are taken as <paramref name="unnamed"/>.
    /// </summary>
    public static Table ReadTable(ArraySegment<byte> bytes, string path, TableReadOptions? options, UnitColumn[] columns, string[] unnamed)
    {
        bool IsKnown(string heading) => columns.Any(column => column.Matches(heading));
        var tables = TableFile.ReadAll(bytes, path, IsKnown, options ?? new()).FindAll(table => table.Columns.Any(IsKnown));
        if (tables.Count > 0)
        {
            return tables.Count == 1 ? tables[0] : throw TableFile.Ambiguous(tables);
        }

        if (TableFile.ReadAll(bytes, path, IsKnown, (options ?? new()) with { Columns = unnamed }) is not [var plain]
            || plain.Rows.Exists(row => row.Cells.Length > unnamed.Length))
        {
            throw DotGainException.Of(
                "not-this-table",
                $"{path} is neither a TIFF, PNG or JPEG image, nor a table with the columns {string.Join(" and ", unnamed)}. "
                + "Name them in a row, or give the columns' names.").About("columns");
        }

        plain.Notices.Add(Notice.Warning(
            "columns-assumed",
            $"{path} has no headings that are known, so its columns are taken as {string.Join(" and ", unnamed)}.").About("columns"));
        return plain;
    }

    public bool Matches(string heading) => WorthOf(heading) is not null || Names.Any(name => Table.IsNamed(heading, name));

    public int? In(Table table) => Enumerable.Range(0, table.Columns.Count).Cast<int?>().FirstOrDefault(column => Matches(table.Columns[column!.Value]));

    /// <summary>What one of the heading's unit is worth; null if it names none.</summary>
    /// <exception cref="DotGainException">It has something in brackets that is no known unit.</exception>
    public double? Worth(Table table, int column) => WorthOf(table.Columns[column]) ?? (Names.Contains(CellText.Key(table.Columns[column]))
        ? null
        : throw table.Error("unknown-unit", $"the unit of column {CellText.Quote(table.Columns[column])} is unknown. "
            + $"Use one of {string.Join(", ", Units.DistinctBy(unit => unit.Worth).Select(unit => unit.Unit))}."));

    private double? WorthOf(string heading)
    {
        var key = CellText.Key(heading);
        string[] prefixes = ["", .. Names, .. NamesNeedingUnit];
        return Units.Where(unit => prefixes.Any(prefix => key == prefix + unit.Unit)).Select(unit => (double?)unit.Worth).FirstOrDefault();
    }
}
