using DotGain.Charts;
using DotGain.Measurements;

namespace DotGain.Scanning;

/// <summary>Says what each cell of a grid is: a patch of a list, a step of an even wedge, or only a numbered patch.</summary>
/// <param name="Chart">The patches.</param>
/// <param name="Cells">For each of them its cell, counted row by row.</param>
/// <param name="Notice">What was assumed.</param>
internal sealed record GridChart(TestChart Chart, int[] Cells, Notice Notice)
{
    public static GridChart Listed(TestChart chart, GridReading reading) => new(
        chart, reading.Order.Cells[..chart.Patches.Length],
            Notice.Assumption("grid-order", $"The list's patches are taken to run {reading.Order.Words}."));

    /// <summary>
    /// With no list, patches that darken in order are even steps from paper to solid: of one ink, or of one in each row or column.
    /// </summary>
    public static GridChart Guessed(GridReading reading)
    {
        var (order, length) = (reading.Order.Cells, reading.Steps);
        int[] cells = [.. order.Order()];
        if (!reading.Holds)
        {
            var numbered = new TestChart(new([]), [.. cells.Select(cell => new Patch(Invariant($"{cell + 1}"), []))], null);
            var text = "The patches are numbered row by row from the top left. For tone values, give the list of their inks.";
            return new(numbered, cells, Notice.Note("grid-unlisted", text).About("chart"));
        }

        var inks = cells.Length / length;
        var device =
            new DeviceSpace([.. Enumerable.Range(1, inks).Select(ink => inks == 1 ? Ink.Unnamed.Name : Invariant($"{Ink.Unnamed} {ink}"))]);
        Patch Step(int cell)
        {
            var (ink, step) = Math.DivRem(Array.IndexOf(order, cell), length);
            return new(Invariant($"{cell + 1}"), [.. Enumerable.Range(0, inks).Select(other => other == ink ? step / (length - 1.0) : 0)]);
        }

        var ramps = inks == 1 ? "" : Invariant($"{inks} ramps of ");
        var way = reading.Order.Line == cells.Length ? "" : $", {reading.Order.Words}";
        var rest = cells.Length % reading.Order.Line == 0 ? "" : ", with the rest of the last line empty";
        var steps = Invariant($"The patches are taken as {ramps}{length} even steps from bare paper to solid{way}{rest}. ")
            + "If they are not, give their list.";
        return new(new(device, [.. cells.Select(Step)], null), cells, Notice.Assumption("even-steps", steps).About("chart"));
    }
}
