using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Gives a wedge its tints, in equal steps from its first patch to its last.</summary>
internal static class EvenSteps
{
    /// <summary>The layout with a column of tints; unchanged, with a warning, if it has its own.</summary>
    public static Layout WithTints(Layout layout, Notes notes)
    {
        var table = layout.Table;

        // An instrument's running number is a step's only if it starts again for each wedge.
        bool Restarts(Column column) => layout.Numbers(column).Distinct().Count() < table.Rows.Count;
        var counter = layout.Columns.Find(column =>
            (column.Role is Role.Step or Role.Tint || (column.Role is Role.Id or Role.Name && Restarts(column))) && layout.IsCount(column));
        var rest = layout.Columns.FindAll(column => column != counter);
        if (rest.Exists(column => column.Role == Role.Tint || column.IsDeviceField)
            || (layout.HasReadings && ChartTable.Channels(layout).Count > 1))
        {
            notes.Warn("even-steps-not-used", "The file gives its own tints, so those are used, and not even steps.", "even-steps");
            return layout;
        }

        var inks = RampRows.InkNames(layout, RampRows.InkColumn(layout, counter));
        var tints = new string[table.Rows.Count];
        foreach (var wedge in table.Rows.Index().GroupBy(row => inks[row.Index]))
        {
            var places =
                wedge.Select((row, i) => (row.Index, Place: counter is null ? i : CellText.Number(row.Item[counter.Index]))).ToList();
            var (first, last) = (places.Min(row => row.Place), places.Max(row => row.Place));
            foreach (var (index, place) in places)
            {
                tints[index] = place is null ? table.Rows[index][counter!.Index].ToString()
                    : Invariant($"{(last > first ? 100 * (place - first) / (last - first) : 0):R}%");
            }

            if (last > first)
            {
                notes.Assume("even-steps", Invariant(
                    $"The wedge is taken as {last - first + 1} patches from paper to solid, {100 / (last - first):0.##}% apart."));
            }
        }

        var width = table.Columns.Count;
        var rows = table.Rows.Select(
            (row, i) => Row.Of(row.Line, Enumerable.Range(0, width).Select(column => row[column].ToString()).Append(tints[i])));
        return new(table.With([.. table.Columns, "Tint"], rows), [.. rest, new(Role.Tint) { Index = width }]);
    }
}
