using DotGain.Charts;
using DotGain.Measurements;
using MathNet.Numerics.Statistics;

namespace DotGain.Scanning;

/// <summary>Says what each cell of a grid is: a patch of a list, a step of an even wedge, or only a numbered patch.</summary>
/// <param name="Chart">The patches.</param>
/// <param name="Cells">For each of them its cell, counted row by row.</param>
/// <param name="Notice">What was assumed.</param>
internal sealed record GridChart(TestChart Chart, int[] Cells, Notice Notice)
{
    // The rank correlation between the lightness that the list's inks suggest and what the scan shows. The right list gives over 0.8.
    private const double LeastAgreement = 0.6;

    // Another order than that of reading must agree better by this, since rows of different inks can look alike.
    private const double ClearlyBetter = 0.03;

    // A wedge may turn back, by noise or where its shadows fill in, by this share of its range in all.
    private const double MostReversal = 0.1;

    /// <exception cref="DotGainException">The list has more patches than the grid, or is of another chart.</exception>
    public static GridChart Matching(TestChart chart, PatchGrid grid, PatchPixels[] cells, string name)
    {
        var expected = chart.Patches.Select(patch => TypicalInks.Colour(chart.Device, patch.Device)).ToArray();
        double Agreement(int[] order)
        {
            double Of(int channel, Func<Colorimetry.Xyz, double> part) =>
                Correlation.Spearman(expected.Select(part), order.Select(cell => cells[cell].Mean(channel)));
            var green = Of(1, colour => colour.Y);
            return cells[0].IsColour && chart.Device.Count > 1 ? (green + Of(0, colour => colour.X) + Of(2, colour => colour.Z)) / 3
                : Correlation.Spearman(expected.Select(colour => colour.X + colour.Y + colour.Z), order.Select(cell => cells[cell].Level));
        }

        var orders = Orders(grid).Select(order => (order.Words, Cells: order.Cells[..expected.Length])).ToArray();
        var (words, best) = orders.MaxBy(order => Agreement(order.Cells) + (order == orders[0] ? ClearlyBetter : 0));
        return Agreement(best) > LeastAgreement
            ? new(chart, best, Notice.Assumption("grid-order", $"The list's patches are taken to run {words}."))
            : throw DotGainException.Of(
                "other-chart",
                $"{name}: its patches do not look like the list's, in any order by rows or columns. Give the list of this chart.")
                .About("chart");
    }

    /// <summary>
    /// With no list, patches that darken steadily are even steps from paper to solid: of one ink, or of one in each row or column.
    /// </summary>
    public static GridChart Guessed(PatchGrid grid, PatchPixels[] cells)
    {
        bool Darkens(int[] run)
        {
            var levels = Array.ConvertAll(run, cell => cells[cell].Level);
            var reversals = levels.Zip(levels.Skip(1), (before, after) => Math.Max(after - before, 0)).Sum();
            return run.Length >= 3 && reversals < MostReversal * (levels[0] - levels[^1]);
        }

        var orders = Orders(grid).ToArray();
        var (_, order, length) = orders.Select(each => each with { Run = cells.Length })
            .Concat(orders.Where(each => each.Run >= cells.Length / each.Run))
            .FirstOrDefault(each => each.Cells.Chunk(each.Run).All(Darkens));
        if (order is null)
        {
            var numbered = new TestChart(new([]), [.. cells.Select((_, cell) => new Patch(Invariant($"{cell + 1}"), []))], null);
            var text = "The patches are numbered row by row from the top left. For tone values, give the list of their inks.";
            return new(numbered, orders[0].Cells, Notice.Note("grid-unlisted", text).About("chart"));
        }

        var inks = cells.Length / length;
        var device =
            new DeviceSpace([.. Enumerable.Range(1, inks).Select(ink => inks == 1 ? Ink.Unnamed.Name : Invariant($"{Ink.Unnamed} {ink}"))]);
        Patch Step(int cell)
        {
            var (ink, step) = Math.DivRem(Array.IndexOf(order, cell), length);
            return new(Invariant($"{cell + 1}"), [.. Enumerable.Range(0, inks).Select(other => other == ink ? step / (length - 1.0) : 0)]);
        }

        var steps = Invariant($"The patches are taken as {length} even steps from bare paper to solid. If they are not, give their list.");
        return new(
            new(device, [.. orders[0].Cells.Select(Step)], null), orders[0].Cells, Notice.Assumption("even-steps", steps).About("chart"));
    }

    /// <summary>The eight ways to go through a grid, that of reading first, each with the length of its lines.</summary>
    private static IEnumerable<(string Words, int[] Cells, int Run)> Orders(PatchGrid grid) =>
        from byRows in (bool[])[true, false]
        from fromTop in (bool[])[true, false]
        from fromLeft in (bool[])[true, false]
        let run = byRows ? grid.Columns : grid.Rows
        let cells =
            from i in Enumerable.Range(0, grid.Rows * grid.Columns)
            let row = byRows ? i / run : i % run
            let column = byRows ? i % run : i / run
            select ((fromTop ? row : grid.Rows - 1 - row) * grid.Columns) + (fromLeft ? column : grid.Columns - 1 - column)
        select ($"{(byRows ? "row by row" : "column by column")} from the {(fromTop ? "top" : "bottom")} {(fromLeft ? "left" : "right")}",
            cells.ToArray(), run);
}
