using DotGain.Formats.Cgats;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>A table with the meaning of its columns. Headings such as Y, B and R mean different things in different company.</summary>
/// <param name="Table">The table.</param>
/// <param name="Columns">The columns that hold anything.</param>
internal sealed record Layout(Table Table, List<Column> Columns)
{
    // Headings such as 485 and 286 are spot inks, not wavelengths, if there are fewer than this and they make no spectrum.
    private const int FewBands = 8;

    public bool HasReadings => Columns.Exists(column => column.IsReading);

    public bool HasDeviceValues => Columns.Exists(column => column.Role is Role.Tint or Role.Step or Role.Area or Role.Ink or Role.Signal);

    public static Layout Of(Table table)
    {
        var parsed = table.Columns.Select((name, index) => ColumnNames.Parse(name) with { Index = index })
            .Where(column => !IsEmpty(table, column))
            .ToList();
        var columns = parsed.Select((column, position) => InCompany(table, parsed, position)).ToList();

        // The XYZ in Argyll's charts are guesses, made to help lay the chart out.
        return new(table, table.Identifier is "CTI1" or "CTI2" ? columns.FindAll(column => !column.IsMeasured) : columns);
    }

    /// <summary>Names the columns that a user may think were read, and were not.</summary>
    public void NoteOmissions(Notes notes)
    {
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

    public string Heading(Column column) => CellText.Quote(Table.Columns[column.Index]);

    /// <summary>The column's numbers, passing over any other cells.</summary>
    public List<double> Numbers(Column column) => [.. Table.Rows.Select(row => CellText.Number(row[column.Index])).OfType<double>()];

    /// <summary>Whether the column only counts its rows, or the steps of a wedge: whole numbers from 0 or 1, with hardly a gap.</summary>
    public bool IsCount(Column column) =>
        Numbers(column).Distinct().ToList() is { Count: > 2 } values && values.TrueForAll(double.IsInteger)
        && values.Min() is 0 or 1 && values.Max() <= 1.25 * values.Count;

    /// <summary>The layout once for each repeat of its readings.</summary>
    public List<Layout> Repeats() => Columns.Where(column => column.IsReading).Select(column => column.Repeat).Distinct().ToList() is [_, _, ..] repeats
        ? [.. repeats.Where(repeat => repeat.Length > 0).Select(repeat =>
            this with { Columns = Columns.FindAll(column => column.Repeat == repeat || column.Repeat.Length == 0) })]
        : [this];

    /// <summary>An instrument writes dashes in the columns that it cannot measure.</summary>
    private static bool IsEmpty(Table table, Column column) =>
        table.Rows.TrueForAll(row => row[column.Index].IsEmpty || (column.IsMeasured && CellText.IsMissing(row[column.Index])));

    private static Column InCompany(Table table, List<Column> columns, int position)
    {
        var column = columns[position];
        bool Has(string key) => columns.Exists(other => other.Key == key);
        bool HasRole(Role role) => columns.Exists(other => other.Role == role);
        var before = position > 0 ? columns[position - 1].Key : "";
        var after = position + 1 < columns.Count ? columns[position + 1].Key : "";
        bool IsAlone() => columns.Count(other => other.Key == column.Key && other.Condition == column.Condition) == 1;
        bool IsRgb() => Has("r") && Has("g") && Has("b");
        bool IsChromaticity() => table.Columns[column.Index] == column.Key && table.Columns.Contains("x") && table.Columns.Contains("Y")
            && !Has("m");
        bool IsLuminance() => HasRole(Role.X) ? IsAlone() || before == "x" || after == "z" : columns.Count(other => other.Role == Role.Ink) == 1;
        bool HasTintWords() => table.Rows.Select(row => row[column.Index].ToString()).All(cell => PatchNames.Tint(cell) is { Ink: "" } || PatchNames.IsSolidDensity(cell))
            && table.Rows.Exists(row => CellText.Number(row[column.Index]) > InputLimits.Inks || CellText.IsPercent(row[column.Index]));
        bool HasPlainerTint() => columns.Exists(other => other.Role == Role.Tint && other.Key is not ("file" or "screen"));
        bool Varies() => table.Rows.Select(row => CellText.Number(row[column.Index])).OfType<double>().Distinct().Skip(1).Any();
        bool IsSameAs(Column other) => table.Rows.TrueForAll(row => CellText.Number(row[column.Index]) == CellText.Number(row[other.Index]));
        bool FollowsTwin(Func<Column, bool> also) =>
            columns.Take(position).Any(other => other.Role == column.Role && other.Label == column.Label && other.Condition == column.Condition && also(other));
        bool IsSetting() => table.Rows.Count > 1 && table.Rows.TrueForAll(row => row[column.Index] is [>= 'A', ..] && row[column.Index].SequenceEqual(table.Rows[0][column.Index]));
        bool Counts() => table.Rows.Index().All(row => CellText.Number(row.Item[column.Index]) == row.Index + 1) && table.Rows.Count > 2;
        bool IsInkNumber() => table.Columns[column.Index].All(char.IsAsciiDigit) && columns.FindAll(other => other.Role == Role.Band) is var bands
            && (bands.Count < 3 || (bands.Count < FewBands && !SpectrumColumns.SpanColours(bands)));
        return column.Key switch
        {
            _ when column is { IsDeviceField: true, Label: "" } => column with
            {
                Label = ChannelNames.Of(table, column.Place!.Value, columns.Count(other => other is { IsDeviceField: true, Label: "" })),
            },
            _ when column.IsDeviceField && ArgyllInks.Named(table, table.Columns[column.Index].Split('_')[^1]) is var (name, place) =>
                column with { Label = name, Place = place },
            "key" when columns.Count(other => other.Role == Role.Ink) == 1 || Has("k") || Has("black") => column with { Role = Role.Id, Label = "" },
            _ when column.Role == Role.Band && IsInkNumber() => column with { Role = Role.Unknown },
            _ when column.IsMeasured && IsSetting() => column with { Role = Role.Unused },
            _ when column.Role == Role.L && after is "c" or "labc" && FollowsTwin(IsSameAs) => column with { Role = Role.Unused },
            "xyycapy" when HasRole(Role.Z) => column with { Role = Role.Unused },
            "reading" or "measurement" when Counts() => column with { Role = Role.Id, Label = "" },
            "x" or "y" when IsChromaticity() => column with { Role = column.Key == "x" ? Role.ChromaticityX : Role.ChromaticityY, Label = "" },
            "y" when IsLuminance() => column with { Role = Role.Y, Label = "" },
            "c" when table.Columns[column.Index].Contains('*') || after is "h" or "hab" => column with { Role = Role.Chroma, Label = "" },
            "dc" or "db" when Has("dl") || Has("da") => column with { Role = Role.Unused },
            "f" or "measuredarea" or "measureddotarea" when HasRole(Role.Reflectance) => column with { Role = Role.PrintedArea },
            "r" when IsRgb() => column with { Role = Role.Ink, Label = DeviceSpace.Rgb.Channels[0] },
            "b" when IsRgb() && (IsAlone() || before == "g") => column with { Role = Role.Ink, Label = DeviceSpace.Rgb.Channels[2] },
            "a" or "b" when !HasRole(Role.L) => column with { Role = Role.Unknown },
            "file" or "screen" when HasPlainerTint() || (!Varies() && table.Rows.Count > 1) => column with { Role = Role.Unknown },
            _ when column.Role == Role.Tint && FollowsTwin(IsSameAs) => column with { Role = Role.Unused },
            "soll" when FollowsTwin(_ => true) => column with { Role = Role.Unknown, Aside = Aside.Aim },
            "" or "percent" or "tonwert" or "rasterwert" or "flächendeckung" when column.Role == Role.Tint && FollowsTwin(other => !IsSameAs(other)) =>
                column with { Role = Role.Area, Key = "tonevalue" },
            "target" when position == 0 && !HasRole(Role.Tint) && HasTintWords() => column with { Role = Role.Tint },
            _ when column.Role == Role.InkName && !HasRole(Role.Tint) && HasTintWords() => column with { Role = Role.Tint },
            "patch" or "sample" when columns.Count(other => other.Role == Role.Name) > 1 => column with { Role = Role.Id },
            _ => column,
        };
    }
}
