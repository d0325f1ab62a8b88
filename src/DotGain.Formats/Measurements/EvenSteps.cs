using DotGain.Formats.Tables;
using DotGain.Measurements;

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

        var inkColumn = RampRows.InkColumn(layout, counter);
        var inks = RampRows.InkNames(layout, inkColumn);
        var namesSteps = inks.Count > 2 && inks.Distinct().Count() == inks.Count;
        inks = namesSteps ? InksOfSteps(inks) : inks;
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
        string Cell(int row, int column) => namesSteps && column == inkColumn?.Index ? inks[row] : table.Rows[row][column].ToString();
        var rows =
            table.Rows.Select((row, i) => Row.Of(row.Line, Enumerable.Range(0, width).Select(column => Cell(i, column)).Append(tints[i])));
        return new(table.With([.. table.Columns, "Tint"], rows), [.. rest, new(Role.Tint) { Index = width }]);
    }

    /// <summary>
    /// Names that never recur are those of steps, since a wedge has several of each ink. Without their numbers they may name inks,
    /// as Cyan 1, Cyan 2 … Black 1, Black 2 do. Swatch 1, Swatch 2 … name none.
    /// </summary>
    private static List<string> InksOfSteps(List<string> names)
    {
        const int FewestSteps = 3;
        var stems = names.ConvertAll(name => name.AsSpan().TrimEnd("0123456789%").TrimEnd(" _-#").ToString());
        var wedges = stems.CountBy(stem => stem).ToList();
        return wedges.TrueForAll(wedge => wedge.Value >= FewestSteps) && (wedges.Count > 1 || Ink.UsualNamed(stems[0]) is not null)
            ? stems
            : names.ConvertAll(_ => "");
    }
}
