using DotGain.Formats.Cgats;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>The CAL table that ArgyllCMS puts after the patches of a chart that was printed through curves.</summary>
internal static class EmbeddedCalibration
{
    /// <summary>Null if the file has none.</summary>
    public static DeviceCalibration? Find(List<Table> tables, DeviceSpace device, Notes notes)
    {
        if (tables.Skip(1).FirstOrDefault(table => table.Identifier == "CAL") is not { } table || device.Count == 0)
        {
            return null;
        }

        var input = Enumerable.Range(0, table.Columns.Count)
            .FirstOrDefault(column => table.Columns[column].EndsWith("_I", StringComparison.Ordinal), -1);
        var outputs = Enumerable.Range(0, table.Columns.Count).Where(column => column != input).ToList();
        if (input < 0 || outputs.Count != device.Count || table.Rows.Count < 2)
        {
            notes.Warn("calibration-not-read", "The file carries calibration curves that do not match its inks, and they are passed over.");
            return null;
        }

        // Argyll's RGB and W count light, and its inks count ink.
        var countsLight = device.IsRgb || table.Columns[input] == "W_I";
        double Amount(Row row, int column) =>
            Math.Clamp(table.RequiredNumber(row, column), 0, 1) is var value && countsLight ? 1 - value : value;
        var rows = table.Rows.OrderBy(row => Amount(row, input)).ToList();
        ImmutableArray<double> Amounts(int column) => [.. rows.Select(row => Amount(row, column))];

        notes.Assume(
            "embedded-calibration",
            "The chart was printed through the calibration curves in its file. Its device values are those before the curves.");
        return new(Amounts(
            input), [.. new ArgyllInks(device).Columns.Zip(outputs).OrderBy(ink => ink.First.Channel).Select(ink => Amounts(ink.Second))]);
    }

    /// <summary>The table that follows the patches in a .ti3; empty if the set has no calibration.</summary>
    public static string ToText(MeasurementSet set)
    {
        if (set.Calibration is not { } curves)
        {
            return "";
        }

        var inks = new ArgyllInks(set.Device);
        var cgats = new CgatsWriter("CAL", [$"{inks.Space}_I", .. inks.Columns.Select(column => $"{inks.Space}_{column.Code}")])
            .Keyword("DEVICE_CLASS", "OUTPUT")
            .Keyword("COLOR_REP", inks.ColorRep);
        foreach (var (i, input) in curves.Inputs.Index().OrderBy(point => set.Device.Signal(point.Item)))
        {
            cgats.Row([set.Device.Signal(input), .. inks.Columns.Select(
                column => (object)set.Device.Signal(curves.Outputs[column.Channel][i]))]);
        }

        return cgats.ToString();
    }
}
