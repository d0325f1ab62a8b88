using DotGain.Formats.Cgats;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>A table with the meaning of its columns. Headings such as Y, B and R mean different things in different company.</summary>
/// <param name="Table">The table.</param>
/// <param name="Columns">The columns that hold anything.</param>
internal sealed record Layout(Table Table, List<Column> Columns)
{
    public bool HasReadings => Columns.Exists(column => column.IsReading);

    public bool HasDeviceValues => Columns.Exists(column => column.Role is Role.Tint or Role.Step or Role.Area or Role.Ink or Role.Signal);

    public static Layout Of(Table table)
    {
        var parsed = table.Columns.Select((name, index) => ColumnNames.Parse(name) with { Index = index })
            .Where(column => table.Rows.Exists(row => !row[column.Index].IsEmpty))
            .ToList();
        var columns = parsed.Select((column, position) => InCompany(table, parsed, position)).ToList();

        // The XYZ in Argyll's charts are guesses, made to help lay the chart out.
        return new(table, table.Identifier is "CTI1" or "CTI2" ? columns.FindAll(column => !column.IsMeasured) : columns);
    }

    /// <summary>Names the columns that a user may think were read, and were not.</summary>
    public void NoteOmissions(Notes notes)
    {
        var empty = Table.Columns.Where((name, index) => !Columns.Exists(column => column.Index == index) && Table.Rows.TrueForAll(row => row[index].IsEmpty))
            .Where(name => ColumnNames.Parse(name).Role is Role.Ink or Role.Signal or (>= Role.L and <= Role.Reflectance))
            .Select(name => CellText.Quote(name))
            .ToList();
        if (empty.Count > 0)
        {
            notes.Warn("column-empty", $"These columns are empty, and are left out: {CellText.List(empty)}.");
        }

        if (All(Role.A).Count != All(Role.B).Count)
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

    public string Heading(Column column) => CellText.Quote(Table.Columns[column.Index]);

    /// <summary>The column's numbers, passing over any other cells.</summary>
    public List<double> Numbers(Column column) => [.. Table.Rows.Select(row => CellText.Number(row[column.Index])).OfType<double>()];

    private static Column InCompany(Table table, List<Column> columns, int position)
    {
        var column = columns[position];
        bool Has(string key) => columns.Exists(other => other.Key == key);
        bool HasRole(Role role) => columns.Exists(other => other.Role == role);
        var before = position > 0 ? columns[position - 1].Key : "";
        var after = position + 1 < columns.Count ? columns[position + 1].Key : "";
        bool IsAlone() => columns.Count(other => other.Key == column.Key && other.Condition == column.Condition) == 1;
        bool IsRgb() => Has("r") && Has("g") && Has("b");
        bool IsChromaticity() => table.Columns[column.Index] == column.Key && table.Columns.Contains("x") && table.Columns.Contains("Y") && !Has("m");
        bool IsLuminance() => HasRole(Role.X) ? IsAlone() || before == "x" || after == "z" : columns.Count(other => other.Role == Role.Ink) == 1;
        bool HasTintWords() => table.Rows.TrueForAll(row => PatchNames.Tint(row[column.Index].ToString()) is { Ink: "" })
            && table.Rows.Exists(row => CellText.Number(row[column.Index]) > InputLimits.Inks || CellText.IsPercent(row[column.Index]));
        bool HasPlainerTint() => columns.Exists(other => other.Role == Role.Tint && other.Key is not ("file" or "screen"));
        bool Varies() => table.Rows.Select(row => CellText.Number(row[column.Index])).OfType<double>().Distinct().Skip(1).Any();
        return column.Key switch
        {
            _ when column is { IsDeviceField: true, Label: "" } => column with
            {
                Label = ChannelNames.Of(table, column.Place!.Value, columns.Count(other => other is { IsDeviceField: true, Label: "" })),
            },
            _ when column.IsDeviceField && ArgyllInks.Named(table, table.Columns[column.Index].Split('_')[^1]) is var (name, place) =>
                column with { Label = name, Place = place },
            "key" when columns.Count(other => other.Role == Role.Ink) == 1 || Has("k") || Has("black") => column with { Role = Role.Id, Label = "" },
            "x" or "y" when IsChromaticity() => column with { Role = Role.Unused },
            "y" when IsLuminance() => column with { Role = Role.Y, Label = "" },
            "c" when table.Columns[column.Index].Contains('*') || after is "h" or "hab" => column with { Role = Role.Chroma, Label = "" },
            "dc" or "db" when Has("dl") || Has("da") => column with { Role = Role.Unused },
            "f" or "measuredarea" or "measureddotarea" when HasRole(Role.Reflectance) => column with { Role = Role.PrintedArea },
            "r" when IsRgb() => column with { Role = Role.Ink, Label = DeviceSpace.Rgb.Channels[0] },
            "b" when IsRgb() && (IsAlone() || before == "g") => column with { Role = Role.Ink, Label = DeviceSpace.Rgb.Channels[2] },
            "a" or "b" when !HasRole(Role.L) => column with { Role = Role.Unknown },
            "file" or "screen" when HasPlainerTint() || (!Varies() && table.Rows.Count > 1) => column with { Role = Role.Unknown },
            "target" when position == 0 && !HasRole(Role.Tint) && HasTintWords() => column with { Role = Role.Tint },
            _ when column.Role == Role.InkName && !HasRole(Role.Tint) && HasTintWords() => column with { Role = Role.Tint },
            "patch" or "sample" when columns.Count(other => other.Role == Role.Name) > 1 => column with { Role = Role.Id },
            _ => column,
        };
    }
}
