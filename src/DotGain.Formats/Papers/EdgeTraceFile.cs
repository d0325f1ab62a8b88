using DotGain.Formats.Tables;
using DotGain.Paper.Measuring;

namespace DotGain.Formats.Papers;

/// <summary>A table of position and light across an edge.</summary>
public static class EdgeTraceFile
{
    private const double Pixels = 0;

    private static readonly UnitColumn Position = new(
        ["position", "distance", "x", "pos"],
        ("mm", 1), ("um", 0.001), ("µm", 0.001), ("μm", 0.001), ("micron", 0.001), ("microns", 0.001), ("cm", 10),
        ("in", 25.4), ("inch", 25.4), ("inches", 25.4), ("px", Pixels), ("pixel", Pixels), ("pixels", Pixels));

    private static readonly UnitColumn Light =
        new(["value", "reflectance", "intensity", "signal", "light", "flux", "counts", "grayvalue", "greyvalue", "esf", "r", "y"]);
    private static readonly UnitColumn Density = new(["density", "opticaldensity", "absorbance", "od", "d"]);

    /// <summary>
    /// Reads a trace. Positions are in the unit that their heading names, or else in mm; values are proportional to light, unless headed "density".
    /// </summary>
    /// <param name="path">A CSV, CGATS or workbook file.</param>
    /// <param name="pixelSize">The length of one unit of position, where the heading says pixels or names no unit.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <exception cref="DotGainException">The file is no such table.</exception>
    public static EdgeTrace Read(string path, Length? pixelSize = null, TableReadOptions? options = null) =>
        Read(InputBytes.Read(path), path, pixelSize, options);

    /// <summary>Reads a trace from a stream, as from a file, and leaves the stream open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="pixelSize">The length of one unit of position, where the heading says pixels or names no unit.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <exception cref="DotGainException">The file is no such table.</exception>
    public static EdgeTrace Read(Stream stream, string name, Length? pixelSize = null, TableReadOptions? options = null) =>
        Read(InputBytes.Read(stream, name), name, pixelSize, options);

    private static EdgeTrace Read(ArraySegment<byte> bytes, string name, Length? pixelSize, TableReadOptions? options)
    {
        var table = UnitColumn.ReadTable(bytes, name, options, [Position], ["position", "value"]);
        var position = Position.In(table)!.Value;
        var light = Light.In(table)
            ?? Density.In(table)
            ?? (table.Columns.Count == 2 ? 1 - position : throw table.Error("no-light-column", "no column holds the light. Head one \"value\"."));
        var isDensity = Density.Matches(table.Columns[light]);
        var samples = table.Rows.Select(row => (table.RequiredNumber(row, position), table.RequiredNumber(row, light)))
            .Select(sample => isDensity ? (sample.Item1, Math.Pow(10, -sample.Item2)) : sample).ToImmutableArray();
        table.Notices.Add(Notice.Assumption(
            "trace-values", isDensity ? "Densities are turned into light as 10^−D." : "The values are taken as proportional to light."));
        var unit = Unit(table, Position.Worth(table, position), pixelSize);
        return new(name, samples, unit) { Notices = [.. table.Notices] };
    }

    private static Length? Unit(Table table, double? millimetres, Length? pixelSize)
    {
        switch (millimetres, pixelSize)
        {
            case (_, { Millimetres: not (>= 1e-6 and <= 1000) }):
                throw DotGainException.Of("impossible-pixel-size", $"A pixel cannot be {pixelSize} wide. Give its size on the paper, such as 5um.")
                    .About("pixel-size");
            case ( > 0, not null):
                throw table.Error("unit-given-twice", "its positions have their own unit. Leave out the size of a pixel.").About("pixel-size");
            case (null, null):
                table.Notices.Add(Notice.Warning(
                    "unit-assumed",
                    $"{table.Source}: the positions name no unit, so mm was assumed. "
                    + "If that is wrong, head them \"position (um)\", or give the size of a pixel.").About("pixel-size"));
                return Length.FromMillimetres(1);
            default:
                return millimetres > 0 ? Length.FromMillimetres(millimetres.Value) : pixelSize;
        }
    }
}
