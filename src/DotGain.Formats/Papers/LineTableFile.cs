using DotGain.Formats.Tables;
using DotGain.Paper.Measuring;

namespace DotGain.Formats.Papers;

/// <summary>The contents of a table of line-screen readings.</summary>
/// <param name="Readings">One for each screen and direction.</param>
/// <param name="BareReflectance">R0 as a fraction, from a column of that name or a row with a ruling of 0; null if there is neither.</param>
public sealed record LineTable(ImmutableArray<LineReading> Readings, double? BareReflectance);

/// <summary>A table of ruling and Rp, and perhaps F, R0 and the direction.</summary>
public static class LineTableFile
{
    /// <summary>F of the screens in Arney1996a.</summary>
    private const double UsualArea = 0.75;

    private const double PerInch = 1 / Length.MillimetresPerInch;

    private static readonly UnitColumn Ruling = new(
        ["ruling", "frequency", "screenruling", "screenfrequency", "linefrequency", "spatialfrequency", "freq", "omega", "ω", "ω0"],
        ("lpi", PerInch), ("linesin", PerInch), ("linesinch", PerInch), ("linesperinch", PerInch),
        ("lpcm", 0.1), ("lcm", 0.1), ("linescm", 0.1), ("linespercm", 0.1),
        ("cpmm", 1), ("lpmm", 1), ("cyclesmm", 1), ("cyclespermm", 1), ("cymm", 1), ("linesmm", 1), ("linespermm", 1), ("1mm", 1), ("mm1", 1), ("permm", 1))
    {
        NamesNeedingUnit = ["f", "screen", "lines", "linescreen"],
    };

    private static readonly string[] ReflectanceNames = ["Rp", "paper reflectance", "reflectance", "R"];
    private static readonly string[] AreaNames = ["F", "area", "dot area", "line area", "coverage"];
    private static readonly string[] MachineNames = ["MD", "machine", "machine direction"];
    private static readonly string[] CrossNames = ["CD", "XD", "cross", "cross direction"];

    /// <summary>Reads the table.</summary>
    /// <param name="path">A CSV, CGATS or workbook file.</param>
    /// <param name="area">F as a fraction, in place of the table's. With neither, 0.75 is assumed.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <exception cref="DotGainException">The file is no such table.</exception>
    public static LineTable Read(string path, double? area = null, TableReadOptions? options = null) =>
        Read(InputBytes.Read(path), path, area, options);

    /// <summary>Reads the table from a stream, and leaves the stream open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="area">F as a fraction, in place of the table's. With neither, 0.75 is assumed.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <exception cref="DotGainException">The file is no such table.</exception>
    public static LineTable Read(Stream stream, string name, double? area = null, TableReadOptions? options = null) =>
        Read(InputBytes.Read(stream, name), name, area, options);

    internal static bool IsRuling(string heading) => Ruling.Matches(heading);

    private static LineTable Read(ArraySegment<byte> bytes, string name, double? area, TableReadOptions? options)
    {
        var table = UnitColumn.ReadTable(bytes, name, options, [Ruling], ["ruling", "Rp"]);
        var ruling = Ruling.In(table)!.Value;
        var worth = Ruling.Worth(table, ruling) ?? GuessUnit(table, ruling);
        var (areaOf, directions) = (Areas(table, area), table.Find("direction", "orientation", "angle"));
        var readings = (from source in ReflectanceColumns(table)
                        let reflectance = Fractions(table, source.Column)
                        from row in table.Rows
                        where source.Direction is null || table.Number(row, source.Column) is not null
                        let frequency = Frequency.FromPerMillimetre(worth * table.RequiredNumber(row, ruling))
                        let isBare = frequency.PerMillimetre == 0
                        select Oriented(new(frequency, isBare ? 0 : areaOf(row), reflectance(row))
                        {
                            Name = Invariant($"{name}, line {row.Line}"),
                            Direction = source.Direction,
                        }, table, row, isBare ? null : directions)).ToLookup(reading => reading.Ruling.PerMillimetre == 0);
        var bare = table.Find("R0", "Rg", "bare paper") is { } column
            ? table.Rows.Where(row => table.Number(row, column) is not null).Select(Fractions(table, column)).Cast<double?>().Average()
            : readings[true].Average(reading => (double?)reading.PaperReflectance);
        ImmutableArray<Notice> notices = [.. table.Notices];
        return new([.. readings[false].Select(reading => reading with { Notices = notices })], bare);
    }

    /// <summary>A bare ruling is lpi, but no screen for this method is under 15 lpi.</summary>
    private static double GuessUnit(Table table, int column)
    {
        var isMetric = table.Rows.TrueForAll(row => table.RequiredNumber(row, column) < 15);
        table.Notices.Add(isMetric
            ? Notice.Warning(
                "unit-assumed",
                $"{table.Source}: the rulings name no unit and are all under 15, so cycles/mm was assumed. Head them \"ruling (lpi)\" if that is wrong.")
            : Notice.Assumption("rulings-in-lpi", "The rulings name no unit, and are taken as lpi."));
        return isMetric ? 1 : PerInch;
    }

    private static Func<Row, double> Areas(Table table, double? given)
    {
        var columns = Enumerable.Range(0, table.Columns.Count)
            .Where(column => !Ruling.Matches(table.Columns[column]) && AreaNames.Any(name => Table.IsNamed(table.Columns[column], name)));
        if (given is null && columns.ToArray() is [var first, ..])
        {
            return Fractions(table, first);
        }

        if (given is null)
        {
            table.Notices.Add(Notice.Warning(
                "area-assumed",
                $"{table.Source} has no column F, so the lines are assumed to cover 75%. k depends on it: give their true area.").About("area"));
        }

        return _ => given ?? UsualArea;
    }

    private static (int Column, PaperDirection? Direction)[] ReflectanceColumns(Table table)
    {
        int? Along(string[] names) => table.Find([.. names.SelectMany(name => (string[])[name, $"Rp {name}", $"{name} Rp"])]);

        return (Along(MachineNames), Along(CrossNames)) is ({ } machine, { } cross)
            ? [(machine, PaperDirection.Machine), (cross, PaperDirection.Cross)]
            : [(table.Find(ReflectanceNames)
                ?? throw table.Error("no-rp-column", "no column holds the paper's reflectance between the lines. Head one \"Rp\"."), null)];
    }

    /// <summary>A column with a value above 1.5 is in percent.</summary>
    private static Func<Row, double> Fractions(Table table, int column)
    {
        var isPercent = table.Rows.Exists(row => table.Number(row, column) > 1.5);
        if (isPercent)
        {
            table.Notices.Add(Notice.Assumption("column-in-percent", $"Column {CellText.Quote(table.Columns[column])} is taken as percent."));
        }

        return row => table.RequiredNumber(row, column) / (isPercent ? 100 : 1) is >= 0 and <= 1.5 and var fraction
            ? fraction
            : throw table.Error("not-a-fraction", row, column, "this is neither a fraction nor a percentage. Correct it, or remove the row.");
    }

    private static LineReading Oriented(LineReading reading, Table table, Row row, int? column)
    {
        if (column is null || row[column.Value].IsEmpty)
        {
            return reading;
        }

        var text = row[column.Value].ToString();
        return MachineNames.Any(name => Table.IsNamed(text, name)) ? reading with { Direction = PaperDirection.Machine }
            : CrossNames.Any(name => Table.IsNamed(text, name)) ? reading with { Direction = PaperDirection.Cross }
            : CellText.Number(text) is { } angle ? reading with { Angle = angle }
            : throw table.Error("not-a-direction", row, column.Value, $"{CellText.Quote(text)} is no direction. Write MD, CD or an angle in degrees.");
    }
}
