using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>A table with the meaning of its columns. Headings such as Y, B and R mean different things in different company.</summary>
/// <param name="Table">The table.</param>
/// <param name="Columns">The columns that hold anything.</param>
internal sealed record Layout(Table Table, List<Column> Columns)
{
    // A column of step numbers may skip one in five, where patches were not read.
    private const double MostSkipped = 1.25;

    /// <summary>The columns that give each patch's screen, if the table is a ladder. They are not among <see cref="Columns"/>.</summary>
    public ScreenColumns? Screens { get; private init; }

    /// <summary>The column that says which rows are over black, if some are. It is not among <see cref="Columns"/>.</summary>
    public GroundColumn? Ground { get; private init; }

    public bool HasReadings => Columns.Exists(column => column.IsReading);

    public bool HasDeviceValues => Columns.Exists(column => column.Role is Role.Tint or Role.Step or Role.Area or Role.Ink or Role.Signal);

    public static Layout Of(Table table)
    {
        var screens = ScreenColumns.Of(table);
        var ground = GroundColumn.Of(table);
        var parsed = table.Columns.Select((name, index) => ColumnNames.Parse(name) with { Index = index })
            .Where(column => !IsEmpty(table, column) && screens?.Holds(column.Index) != true && column.Index != ground?.Index)
            .ToList();
        var columns = parsed.Select((_, position) => new HeadingInCompany(table, parsed, position).Meaning()).ToList();

        // The XYZ in Argyll's charts are guesses, made to help lay the chart out.
        return new(table, table.Identifier is "CTI1" or "CTI2" ? columns.FindAll(column => !column.IsMeasured) : columns)
        {
            Screens = screens,
            Ground = ground,
        };
    }

    /// <summary>Names the columns that a user may think were read, and were not.</summary>
    public void NoteOmissions(Notes notes)
    {
        Screens?.NoteOmissions(notes);
        if (Screens is null)
        {
            ScreenColumns.NoteTooFew(Table, All(Role.InkName) is [var ink, ..] ? ink.Index : null, notes);
        }

        var empty = Enumerable.Range(0, Table.Columns.Count).Except(Columns.Select(column => column.Index))
            .Select(index => ColumnNames.Parse(Table.Columns[index]) with { Index = index })
            .Where(column => column.Role is Role.Ink or Role.Signal or (>= Role.L and <= Role.Reflectance) && IsEmpty(Table, column))
            .Select(Heading)
            .ToList();
        if (empty.Count > 0)
        {
            notes.Warn("column-empty", $"These columns are empty, and are left out: {CellText.List(empty)}.");
        }

        int Count(Role role) => Columns.Count(column => column.Role == role && column.Aside == Aside.None);
        if (Count(Role.A) != Count(Role.B))
        {
            notes.Warn("lab-incomplete", "Only one of a* and b* is there, so the file gives no Lab.");
        }
    }

    public List<Column> All(Role role) => Columns.FindAll(column => column.Role == role);

    /// <summary>The one column with this role, if there is one.</summary>
    /// <exception cref="DotGainException">There are two.</exception>
    public Column? Single(Role role) => All(role) switch
    {
        [] => null,
        [var only] => only,
        var several => throw Twice(several[0], several[1]),
    };

    public DotGainException Twice(Column first, Column second) => Table.Error(
        "same-quantity-twice",
        Invariant($"columns {first.Index + 1} and {second.Index + 1}, {Heading(first)} and {Heading(second)}, seem to hold the same quantity. ")
        + "Remove one, put each ink's name in its headings, or rename them all.").About("columns");

    /// <summary>The ink zone of each row, if the table names any. A spreadsheet's merged cell names it in the first row only.</summary>
    public Func<Row, string?> Zones()
    {
        if (All(Role.Zone) is not [var column, ..])
        {
            return _ => null;
        }

        var zones = new Dictionary<Row, string>(
            Table.Rows.Zip(RampRows.InkNames(this, column), (row, zone) => KeyValuePair.Create(row, zone.Trim())),
            ReferenceEqualityComparer.Instance);
        return row => zones.GetValueOrDefault(row) is [_, ..] zone ? zone : null;
    }

    public string Heading(Column column) => CellText.Quote(Table.Columns[column.Index]);

    /// <summary>The column's numbers, passing over any other cells.</summary>
    public List<double> Numbers(Column column) => [.. Table.Rows.Select(row => CellText.Number(row[column.Index])).OfType<double>()];

    /// <summary>Whether the column only counts its rows, or the steps of a wedge: whole numbers from 0 or 1, with hardly a gap.</summary>
    public bool IsCount(Column column) =>
        Numbers(column).Distinct().ToList() is { Count: > 2 } values && values.TrueForAll(double.IsInteger)
        && values.Min() is 0 or 1 && values.Max() <= MostSkipped * values.Count;

    /// <summary>The layout once for each repeat of its readings.</summary>
    public List<Layout> Repeats() =>
        Columns.Where(column => column.IsReading).Select(column => column.Repeat).Distinct().ToList() is [_, _, ..] repeats
        ? [.. repeats.Where(repeat => repeat.Length > 0).Select(repeat =>
            this with { Columns = Columns.FindAll(column => column.Repeat == repeat || column.Repeat.Length == 0) })]
        : [this];

    /// <summary>An instrument writes dashes in the columns that it cannot measure.</summary>
    private static bool IsEmpty(Table table, Column column) =>
        table.Rows.TrueForAll(row => row[column.Index].IsEmpty || (column.IsMeasured && CellText.IsMissing(row[column.Index])));
}
