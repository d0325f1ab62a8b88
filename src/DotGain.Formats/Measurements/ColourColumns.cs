using DotGain.Colorimetry;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>The columns of a table that hold Lab, LCh, XYZ or xyY. Lab comes first, as it keeps more digits of dark colours.</summary>
internal sealed class ColourColumns
{
    private const double BrightestXyz = 2.5;

    // No real colour has a smaller y.
    private const double LeastChromaticity = 0.004;

    private readonly Table table;
    private readonly int[]? lab;
    private readonly bool isPolar;
    private readonly int[]? xyz;
    private readonly bool isChromaticity;
    private readonly ReadingScale? xyzScale;

    private ColourColumns(Layout layout, MeasurementReadOptions options)
    {
        table = layout.Table;
        var cartesian = Three(layout, Role.L, Role.A, Role.B);
        lab = cartesian ?? Three(layout, Role.L, Role.Chroma, Role.Hue);
        isPolar = cartesian is null;
        var tristimulus = Three(layout, Role.X, Role.Y, Role.Z);
        xyz = tristimulus ?? Three(layout, Role.ChromaticityX, Role.Y, Role.ChromaticityY);
        isChromaticity = tristimulus is null;
        xyzScale = xyz is null ? null : new(table, tristimulus ?? [xyz[1]], options.ReadingScale, BrightestXyz);
    }

    /// <summary>The illuminant and observer of the colours.</summary>
    public ViewingCondition Condition { get; private set; }

    /// <summary>Null if the table has no colours, or has colours that cannot be used beside spectra that can.</summary>
    public static ColourColumns? Find(Layout layout, bool hasSpectra, MeasurementReadOptions options, Notes notes)
    {
        var columns = new ColourColumns(layout, options);
        if (columns.lab is null && columns.xyz is null)
        {
            return null;
        }

        var (declared, problem) = options.Colorimetry is { } given ? (given, null) : DeclaredColorimetry.Of(layout);
        if (problem is not null)
        {
            return hasSpectra ? null : throw layout.Table.Error("illuminant-in-doubt", problem).About("lab-for");
        }

        var implied = declared is null ? columns.Implied() : null;
        columns.Condition = declared ?? implied ?? default;
        var what = columns.lab is not null ? "Lab" : Invariant($"XYZ, on the scale 0–{columns.xyzScale!.Scale},");
        notes.Add(
            hasSpectra ? Notice.Assumption(
                "colours-from-spectra", "Colours are computed from the spectra, not taken from the file's Lab or XYZ.")
            : declared is not null ? Notice.Assumption("illuminant-declared", $"{what} is for {columns.Condition}.")
            : implied is not null
                ? Notice.Assumption("illuminant-implied", $"The file names no illuminant, but its XYZ and Lab agree only under {implied}.")
            : Notice.Assumption("illuminant-assumed", $"The file names no illuminant or observer, so {what} is taken to be for D50, 2°.")
                .About("lab-for"));
        return columns;
    }

    /// <summary>The row's colour; null, and the column of the gap, if a part is missing.</summary>
    public Xyz? Read(Row row, ref int? gap) => lab is not null ? ReadLab(row, ref gap)?.ToXyz(Condition.White) : ReadXyz(row, ref gap);

    /// <summary>A cell of L*, which is refused if it cannot be one.</summary>
    public static double? Lightness(Table table, Row row, int column) => Within(table, row, column, -1, 130);

    private static double? Within(Table table, Row row, int column, double low, double high) =>
        table.Number(row, column) is var value && (value < low || value > high)
        ? throw table.Error(
            "reading-out-of-range",
            row,
            column,
            $"{CellText.Quote(row[column])} is outside the range of CIELAB. Correct it, or check the columns' names.")
        : value;

    private static int[]? Three(Layout layout, params Role[] roles) =>
        Array.TrueForAll(roles, role => layout.All(role).Count > 0) ? Array.ConvertAll(roles, role => layout.Single(role)!.Index) : null;

    private static int FirstGap(Row row, int[] columns) => Array.Find(columns, column => CellText.Number(row[column]) is null);

    private Lab? ReadLab(Row row, ref int? gap)
    {
        var cells = (Lightness(table, row, lab![0]), Within(table, row, lab[1], -200, 200), Within(
            table, row, lab[2], -200, isPolar ? 360 : 200));
        if (cells is ({ } l, { } a, { } b))
        {
            return isPolar ? new(l, a * double.CosPi(b / 180), a * double.SinPi(b / 180)) : new(l, a, b);
        }

        gap ??= FirstGap(row, lab);
        return null;
    }

    private Xyz? ReadXyz(Row row, ref int? gap)
    {
        var colour = isChromaticity ? ReadXyy(row)
            : (xyzScale!.Read(row, xyz![0]), xyzScale.Read(row, xyz[1]), xyzScale.Read(row, xyz[2])) is ({ } x, { } y, { } z) ? new(x, y, z)
            : null;
        gap ??= colour is null ? FirstGap(row, xyz!) : null;
        return colour;
    }

    private Xyz? ReadXyy(Row row) => (table.Number(row, xyz![0]), table.Number(row, xyz[2]), xyzScale!.Read(row, xyz[1])) switch
    {
        (_, _, 0) => default(Xyz),
        ( >= 0 and <= 1 and var x, >= LeastChromaticity and <= 1 and var y, { } luminance) =>
            new(x / y * luminance, luminance, (1 - x - y) / y * luminance),
        ({ }, { }, { }) =>
            throw table.Error("reading-out-of-range", row, "x and y must lie between 0 and 1. Correct them, or check the columns' names."),
        _ => null,
    };

    private ViewingCondition? Implied()
    {
        int? gap = null;
        return lab is not null && xyz is not null && table.Rows.MaxBy(row => CellText.Number(row[lab[0]])) is { } lightest
            && (ReadXyz(lightest, ref gap), ReadLab(lightest, ref gap)) is ({ } colour, { } coordinates)
            ? DeclaredColorimetry.Implied(colour, coordinates)
            : null;
    }
}
