using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>A device value as written, and where it stands.</summary>
internal sealed record DeviceCell(Row Row, int Column, double Value);

/// <summary>Brings device values to 0–1. A scale is taken only where the values leave no doubt of it.</summary>
internal static class TintScale
{
    /// <summary>Gives the top of the scale of a table's RGB, where its file states one.</summary>
    public const string Keyword = "RGB_MAX_RANGE";

    /// <summary>The value that stands for 1, given all the device values.</summary>
    /// <exception cref="DotGainException">The scale is in doubt, or a value lies outside it.</exception>
    public static double Of(Table table, List<DeviceCell> cells, bool isSignal, MeasurementReadOptions options)
    {
        var marked = cells.Exists(cell => CellText.IsPercent(cell.Row[cell.Column]));
        var largest = cells.Aggregate((most, cell) => cell.Value > most.Value ? cell : most);
        var scale = options.TintScale ?? (isSignal ? CellText.Number(table.Keyword(Keyword)) : null)
            ?? (marked ? 100 : Guess(table, largest.Value, isSignal));
        if (scale is null)
        {
            throw table.Error(
                "tint-scale-in-doubt",
                largest.Row,
                largest.Column,
                Invariant($"the largest device value is {largest.Value}, so the scale is neither clearly 0–100 nor 0–255. ")
                + "Correct the value, or give the scale.").About("tint-scale");
        }

        // Rounding in the program that wrote the file can pass an end by a hair.
        if (cells.Find(cell => cell.Value < -1e-4 * scale || cell.Value > 1.0001 * scale) is { } outside)
        {
            throw table.Error("tint-out-of-range", outside.Row, outside.Column, Invariant(
                $"{outside.Value} is outside the scale 0–{scale}. Correct the value, or give another scale.")).About("tint-scale");
        }

        if (options.TintScale is null && scale > 1 && Fraction(cells, marked, largest.Value) is { } small)
        {
            throw table.Error("tint-scale-in-doubt", small.Row, small.Column, Invariant(
                $"{small.Value} looks like a fraction, but line {largest.Row.Line} has {largest.Row[largest.Column].ToString()}. ")
                + "Write all tints on one scale, or give that scale.").About("tint-scale");
        }

        return scale.Value;
    }

    private static double? Guess(Table table, double largest, bool isSignal) => largest switch
    {
        0 => 100,
        <= 1.0001 when !isSignal || table.Identifier != "CxF" => 1,
        _ when isSignal && table.Identifier == "CxF" => 255,
        _ when table.Identifier.StartsWith("CTI", StringComparison.Ordinal) && largest <= 100.01 => 100,
        100 => 100,
        255 or 65535 => largest,
        <= 100.01 => isSignal ? null : 100,
        < 255 when isSignal => 255,
        _ => null,
    };

    /// <summary>A value that seems to be on 0–1 among percentages: 0.5 beside 50%, or a ramp of fractions that ends in 100.</summary>
    private static DeviceCell? Fraction(List<DeviceCell> cells, bool marked, double largest)
    {
        var small = cells.Find(cell => cell.Value is > 0 and < 1 && !CellText.IsPercent(cell.Row[cell.Column]));
        return marked || (cells.Count > 2 && cells.TrueForAll(cell => cell.Value <= 1 || cell.Value == largest)) ? small : null;
    }
}
