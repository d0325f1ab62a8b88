using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Reads a group of columns that may be on 0–1 or 0–100, such as a spectrum or XYZ.</summary>
internal sealed class ReadingScale
{
    // Brighteners and fluorescent inks pass 1, and no print is so dark that three patches in four stay under 2.5%.
    private const double Boundary = 2.5;
    private const int SampledRows = 2000;

    private readonly Table table;
    private readonly double ceiling;

    /// <param name="table">The table.</param>
    /// <param name="columns">The columns that share a scale.</param>
    /// <param name="given">The scale, if the user or the file states it.</param>
    /// <param name="ceiling">The most that a value can be, as a fraction.</param>
    public ReadingScale(Table table, int[] columns, double? given, double ceiling)
    {
        (this.table, this.ceiling) = (table, ceiling);
        var stride = (table.Rows.Count / SampledRows) + 1;
        var (read, high) = (0, 0);
        for (var i = 0; i < table.Rows.Count; i += stride)
        {
            var row = table.Rows[i];
            read += Array.Exists(columns, column => CellText.Number(row[column]) > 0) ? 1 : 0;
            high += Array.Exists(
                columns, column => CellText.IsPercent(row[column]) || CellText.Number(row[column]) > Math.Min(Boundary, ceiling)) ? 1 : 0;
        }

        Scale = given ?? (high > 0 && 4 * high >= read ? 100 : 1);
    }

    public double Scale { get; }

    /// <summary>A cell as a fraction; null if it is empty or NaN.</summary>
    public double? Read(Row row, int column)
    {
        var value = table.Number(row, column) / (CellText.IsPercent(row[column]) ? 100 : Scale);

        // An instrument's noise takes the darkest readings a little below zero.
        return value < -0.05 || value > ceiling ? throw OutOfRange(row, column) : value;
    }

    /// <summary>Giving 255 as the scale of a scan's values would read them as light, which they are not.</summary>
    private DotGainException OutOfRange(Row row, int column)
    {
        var fault = Invariant($"{CellText.Quote(row[column])} cannot be a reading on the scale 0–{Scale}.");
        var isEightBit = Scale == 100 && table.Rows.TrueForAll(each => CellText.Number(each[column]) is null or (>= 0 and <= 255));
        return isEightBit && ceiling < Boundary
            ? table.Error("reading-out-of-range", row, column, $"{fault} Correct it; or if these are a scan's sRGB values, say so.")
                .About("readings", "srgb")
            : table.Error("reading-out-of-range", row, column, $"{fault} Correct it, or give the scale.").About("reading-scale");
    }
}
