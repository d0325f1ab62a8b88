using DotGain.Formats.Papers;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>The columns of a ladder that give each patch's own screen: Screen, Ruling, Dot size and Direction.</summary>
internal sealed class ScreenColumns
{
    // Fewer different screens than this are ramps with a remark beside them.
    private const int LeastScreens = 4;

    // A bare dot size above this is in µm: no FM dot is a millimetre wide.
    private const double LargestDotInMillimetres = 1;

    private static readonly UnitColumn Rulings = new(
        ["ruling", "screenruling", "frequency", "screenfrequency", "linescreen"],
        ("lpi", 1 / Length.FromInches(1).Millimetres), ("lcm", 0.1), ("lpcm", 0.1), ("linescm", 0.1), ("lmm", 1), ("cyclesmm", 1));

    private static readonly UnitColumn DotSizes = new(["dotsize"], ("um", 1e-3), ("µm", 1e-3), ("μm", 1e-3), ("microns", 1e-3), ("mm", 1));

    private readonly Table table;
    private readonly int? kind;
    private readonly int? ruling;
    private readonly int? dotSize;
    private readonly int? direction;

    private ScreenColumns(Table table)
    {
        this.table = table;
        ruling = Rulings.In(table);
        dotSize = DotSizes.In(table) is { } sizes && CellText.Key(table.Columns[sizes]).StartsWith("dot", StringComparison.Ordinal)
            ? sizes
            : null;
        direction = table.Find("direction");

        // Over numbers, "Screen" is the tint.
        kind = table.Find("screen", "shape", "dot shape") is { } names
            && table.Rows.Exists(row => row[names] is [var first, ..] && char.IsLetter(first))
            ? names
            : null;
    }

    /// <summary>Null unless the table has enough different screens to be a ladder.</summary>
    public static ScreenColumns? Of(Table table)
    {
        var columns = new ScreenColumns(table);
        return columns.CountIn(table.Rows) >= LeastScreens ? columns : null;
    }

    /// <summary>Warns of a table that is no ladder, but whose tints of one ink would be pooled across different screens.</summary>
    public static void NoteTooFew(Table table, int? inkColumn, Notes notes)
    {
        var columns = new ScreenColumns(table);
        var most = table.Rows.GroupBy(row => Cell(row, inkColumn)).Select(columns.CountIn).DefaultIfEmpty().Max();
        if (most > 1)
        {
            notes.Warn(
                "ladder-is-short",
                Invariant($"The tints have {most} different screens, and a ladder needs at least {LeastScreens}. ")
                + "So the screens are not read, and all of an ink's tints are taken as one ramp. "
                + "Add screens, or give each a file of its own.");
        }
    }

    /// <summary>
    /// The headings under which these patches' screens are written, in CGATS or else in CSV; none if they have no screens.
    /// </summary>
    public static string[] Headings(MeasurementSet set, bool isCgats = false) =>
        set.Patches.All(patch => patch.Screen is null) ? []
        : isCgats ? ["SCREEN", "RULING_LPI", "DOT_SIZE_UM", "DIRECTION"]
        : ["Screen", "Ruling (lpi)", "Dot size (um)", "Direction"];

    /// <summary>
    /// A patch's cells under some <see cref="Headings"/>. Those that do not apply are empty, or 0 where CGATS needs a number.
    /// </summary>
    public static IEnumerable<object> Cells(Patch patch, string[] headings, bool isCgats = false)
    {
        object Number(double? value) => value is null && !isCgats ? "" : Math.Round(value ?? 0, 4);
        var screen = patch.Screen;
        var direction = screen?.Direction switch { LineDirection.Along => "along", LineDirection.Across => "across", _ => "" };
        return headings is [] ? [] : [screen?.Kind ?? "", Number(screen?.Ruling?.PerInch), Number(screen?.DotSize?.Micrometres), direction];
    }

    public bool Holds(int column) => column == kind || column == ruling || column == dotSize || column == direction;

    /// <summary>Says what was taken for a column that is not there.</summary>
    public void NoteOmissions(Notes notes)
    {
        if (kind is null)
        {
            notes.Warn("ladder-of-lines", "No column is headed Screen, so the tints with a ruling are taken to be lines.");
        }
    }

    /// <summary>A row's screen; null where it has none, as the paper and the solids need not.</summary>
    /// <exception cref="DotGainException">A cell is no ruling, size or direction.</exception>
    public PatchScreen? Read(Row row)
    {
        var perMillimetre = Quantity(row, ruling, Rulings, _ => Rulings.Units[0].Worth);
        var millimetres = Quantity(row, dotSize, DotSizes, size => size > LargestDotInMillimetres ? 1e-3 : 1);
        var name = Cell(row, kind).ToLowerInvariant();
        if (perMillimetre is null && millimetres is null && (name.Length == 0 || PatchNames.IsPaper(name) || PatchNames.IsSolid(name)))
        {
            return null;
        }

        if (name.Length == 0 && kind is { } column)
        {
            throw table.Error("bad-rung", row, column, "the screen is missing. Write line, round or fm.");
        }

        return new(name.Length > 0 ? name : perMillimetre is null ? "fm" : "line")
        {
            Ruling = perMillimetre is { } frequency ? Frequency.FromPerMillimetre(frequency) : null,
            DotSize = millimetres is { } size ? Length.FromMillimetres(size) : null,
            Direction = CellText.Key(Cell(row, direction)) switch
            {
                "" => null,
                "along" or "vertical" => LineDirection.Along,
                "across" or "horizontal" => LineDirection.Across,
                _ => throw table.Error(
                    "bad-rung", row, direction!.Value, "lines run along or across the sheet. Write one of those, or nothing."),
            },
        };
    }

    private int CountIn(IEnumerable<Row> rows) => (ruling ?? dotSize) is null
        ? 0
        : rows.Select(row => (Kind: Cell(row, kind), Ruling: Cell(row, ruling), Size: Cell(row, dotSize)))
            .Where(screen => screen.Ruling.Length + screen.Size.Length > 0).Distinct().Count();

    private static string Cell(Row row, int? column) =>
        column is { } index && !CellText.IsMissing(row[index]) && CellText.Number(row[index]) != 0 ? row[index].ToString() : "";

    /// <summary>A cell's number, times the worth of the unit in the cell, else of that in the heading, else of the usual one.</summary>
    private double? Quantity(Row row, int? column, UnitColumn units, Func<double, double> usualWorth)
    {
        var text = Cell(row, column);
        if (text.Length == 0)
        {
            return null;
        }

        var digits = text.TakeWhile(letter => !char.IsLetter(letter)).Count();
        var unit = CellText.Key(text[digits..]);
        return CellText.Number(text.AsSpan(0, digits).Trim()) is > 0 and var number
            && (unit.Length == 0 || units.Units.Any(known => known.Unit == unit))
            ? number * (unit.Length > 0 ? units.Units.First(known => known.Unit == unit).Worth
                : units.Worth(table, column!.Value) ?? usualWorth(number))
            : throw table.Error(
                "bad-rung", row, column!.Value, $"{CellText.Quote(text)} is no number above 0 in a known unit. Correct it.");
    }
}
