using DotGain.Charts;
using DotGain.Measurements;
using DotGain.Numerics;

namespace DotGain.Scanning;

/// <summary>How well the tones of a grid's cells run in one order.</summary>
/// <param name="Order">The order.</param>
/// <param name="Steps">How many cells make a ramp, or how many the list has.</param>
/// <param name="Misfit">How far the tones lie from the nearest that run as they should, on average, as a share of their range.</param>
/// <param name="Holds">Whether that is near enough to believe.</param>
internal sealed record GridReading(GridOrder Order, int Steps, double Misfit, bool Holds);

/// <summary>
/// Judges a grid's tones: against its list, or else as steps that darken in order. Only their order counts, and equal tones break no
/// order, since blank highlights and blocked shadows are ordinary.
/// </summary>
internal sealed class GridEvidence
{
    // The share of the tones' variance that a list of one ink must explain. Several inks' colours are only guessed, and need the second.
    private const double OneInkAgreement = 0.9;
    private const double LeastAgreement = 0.55;

    // Among a few patches, the best of many places and orders explains this much more by chance, over the root of their number.
    private const double Chance = 1.6;

    // Another order than the first must fit better by this, since rows of different inks can look alike.
    private const double ClearlyBetter = 0.002;

    // Few wedges run to and fro, and uneven light across a blank line can look so. Such an order must fit better by this share of a
    // line's range. Where it is the true one, it does by about four times as much.
    private const double ToAndFroCost = 0.03;

    // An unevenly coated wedge turns back by up to these shares of its range: on average, and at any one step.
    private const double MostMisfit = 0.04;
    private const double MostReversal = 0.35;

    // In stored values: tones that span less than this are one tone.
    private const double LeastRange = 0.06;

    // A ramp that runs on does nearly all its darkening within its lines, and ramps side by side none.
    private const double LeastWithinLines = 0.4;

    private readonly GridOrder[] orders;

    // For grey, red, green and blue: the list's patches from the lightest to the darkest.
    private readonly int[][]? ranks;

    // Where the list is only ramps, and some ink's colour is not known: each ink's patches from paper to solid.
    private readonly int[][]? ramps;

    /// <param name="orders">The ways in which the patches may run.</param>
    /// <param name="chart">Their list, if there is one.</param>
    public GridEvidence(GridOrder[] orders, TestChart? chart)
    {
        this.orders = orders;
        if (chart is not null)
        {
            var colours = chart.Patches.Select(patch => TypicalInks.Colour(chart.Device, patch.Device)).ToArray();
            int[] Rank(Func<Colorimetry.Xyz, double> part) =>
                [.. Enumerable.Range(0, colours.Length).OrderByDescending(i => part(colours[i]))];
            var grey = Rank(colour => colour.X + colour.Y + colour.Z);
            ranks = chart.Device.Count == 1 ? [grey] : [grey, Rank(colour => colour.X), Rank(colour => colour.Y), Rank(colour => colour.Z)];
            ramps = RampsOfUnknownInks(chart);
        }
    }

    public bool HasList => ranks is not null;

    /// <summary>Whether the user has said where the grid lies, so that it cannot be a mere bar.</summary>
    public bool IsPointedAt { get; init; }

    /// <param name="cells">Each cell's values in one channel or three, row by row, on a scale near to lightness.</param>
    public GridReading Judge(double[][] cells)
    {
        var grey = Array.ConvertAll(cells, cell => cell.Average());
        return ranks is null ? AsRamps(grey) : ramps is not null ? InkByInk(cells) : AsListed(ranks.Length > 1 && cells[0].Length > 1
            ? [.. Enumerable.Range(0, 3).Select(channel => (ranks[channel + 1], Array.ConvertAll(cells, cell => cell[channel])))]
            : [(ranks[0], grey)]);
    }

    private static double Cost(GridReading reading) =>
        reading.Misfit + (reading.Order.Snakes ? ToAndFroCost * reading.Order.Line / reading.Order.Cells.Length : 0);

    private static int[][]? RampsOfUnknownInks(TestChart chart)
    {
        var (device, patches) = (chart.Device, chart.Patches);
        if (device.Count == 1 || device.IsRgb || device.Channels.All(name => Ink.UsualNamed(name) is not null)
            || patches.Any(patch => patch.Device.Count(amount => amount > 0) > 1))
        {
            return null;
        }

        int[] Ramp(int ink) =>
        [
            .. Enumerable.Range(0, patches.Length).Where(i => patches[i].Device[ink] == patches[i].Device.Max())
                .OrderBy(i => patches[i].Device[ink]),
        ];

        int[][] found = [.. Enumerable.Range(0, device.Count).Where(ink => patches.Any(patch => patch.Device[ink] > 0)).Select(Ramp)];
        return found.Length > 0 ? found : null;
    }

    /// <summary>How tones that should darken in turn depart from the nearest that do.</summary>
    private Departure Fit(double[] levels, IEnumerable<int> cells)
    {
        double[] darkness = [.. cells.Select(cell => -levels[cell])];
        var fitted = Isotonic.Rising(darkness);
        var (mean, lightest, range) = (darkness.Average(), fitted[0], fitted[^1] - fitted[0]);
        var (sum, worst, squares, variance, tints) = (0.0, 0.0, 0.0, 0.0, 0);
        for (var i = 0; i < darkness.Length; i++)
        {
            var miss = Math.Abs(darkness[i] - fitted[i]);
            sum += miss;
            worst = Math.Max(worst, miss);
            squares += miss * miss;
            variance += (darkness[i] - mean) * (darkness[i] - mean);
            tints += (fitted[i] - lightest) / range is > 0.05 and < 0.95 ? 1 : 0;
        }

        // A bar beside bare paper darkens in order too, but has no tints.
        var span = darkness.Max() - darkness.Min();
        return range >= LeastRange && (IsPointedAt || tints >= Math.Min(2, darkness.Length / 3))
            ? new(sum / darkness.Length / span, worst / span, 1 - (squares / variance), range, variance)
            : new(0.5, 1, 0, range, variance);
    }

    private GridReading AsListed((int[] Rank, double[] Levels)[] channels) => orders.Select(order =>
    {
        var fits = Array.ConvertAll(channels, channel => Fit(channel.Levels, channel.Rank.Select(patch => order.Cells[patch])));
        var count = channels[0].Rank.Length;
        var needed = ranks!.Length == 1 ? OneInkAgreement : Math.Min(LeastAgreement + (Chance / Math.Sqrt(count)), OneInkAgreement);

        // A channel that these inks hardly darken says nothing either way.
        double Weighted(Func<Departure, double> part) => fits.Sum(fit => fit.Variance * part(fit)) / fits.Sum(fit => fit.Variance);
        return fits.Sum(fit => fit.Variance) > 0
            ? new GridReading(order, count, Weighted(fit => fit.Mean), Weighted(fit => fit.Explained) > needed)
            : new(order, count, fits[0].Mean, false);
    }).MinBy(reading => Cost(reading) - (reading.Order == orders[0] ? ClearlyBetter : 0))!;

    /// <summary>
    /// Each ink need only darken, in the channel that shows it best. Nothing then tells one ink from another, so the first order that
    /// holds is taken: as the list reads, or else upside down, before any that mirrors it.
    /// </summary>
    private GridReading InkByInk(double[][] cells)
    {
        var channels = Enumerable.Range(0, cells[0].Length).Select(channel => Array.ConvertAll(cells, cell => cell[channel])).ToArray();
        GridReading Reading(GridOrder order)
        {
            var fits = Array.ConvertAll(ramps!, ramp =>
                channels.Select(levels => Fit(levels, ramp.Select(patch => order.Cells[patch]))).MaxBy(fit => fit.Variance));
            return new(order, ranks![0].Length, fits.Average(fit => fit.Mean), fits.All(fit => fit.Explained > OneInkAgreement));
        }

        bool IsUpsideDown(GridOrder order) => order.Cells.Zip(orders[0].Cells).All(pair => pair.First + pair.Second == cells.Length - 1);
        var readings = orders.OrderByDescending(order => order == orders[0] || IsUpsideDown(order)).Select(Reading).ToList();
        return readings.Find(reading => reading.Holds) ?? readings.MinBy(reading => reading.Misfit)!;
    }

    private GridReading RunningOn(double[] levels, GridOrder order)
    {
        var fit = Fit(levels, order.Cells);
        var within = order.Cells.Chunk(order.Line).Sum(line => levels[line[0]] - levels[line[^1]]);
        var runsOn = order.Line == levels.Length || within > LeastWithinLines * fit.Range;
        return new(order, order.Cells.Length, fit.Mean, fit.Holds && runsOn);
    }

    /// <summary>One ramp whose last line is short, as 101 steps in rows of ten are; null if the tones are not that.</summary>
    private GridReading? EndingShort(double[] levels)
    {
        var lightEnough = double.Lerp(levels.Max(), levels.Min(), MostReversal);
        var readings =
            from order in orders
            let empty = Enumerable.Reverse(order.Cells).TakeWhile(cell => levels[cell] > lightEnough).Count()
            where empty > 0 && empty < order.Line && order.Line < levels.Length
            select RunningOn(levels, order with { Cells = order.Cells[..^empty] });
        return readings.Where(reading => reading.Holds).MinBy(Cost);
    }

    /// <summary>One ramp that runs on from line to line if the tones allow it, and else one in each line.</summary>
    private GridReading AsRamps(double[] levels)
    {
        GridReading SideBySide(GridOrder order)
        {
            var fits = order.Cells.Chunk(order.Line).Select(line => Fit(levels, line)).ToArray();

            // Each ramp starts on the same paper.
            var papers = order.Cells.Chunk(order.Line).Select(line => levels[line[0]]).ToArray();
            var share = papers.Max() - papers.Min() < MostReversal * fits.Min(fit => fit.Range);
            return new(order, order.Line, fits.Average(fit => fit.Mean), share && fits.All(fit => fit.Holds));
        }

        var one = orders.Select(order => RunningOn(levels, order))
            .OrderBy(reading => !reading.Holds).ThenBy(Cost).First();
        var several = one.Holds ? null : orders
            .Where(order => !order.Snakes && order.Line < levels.Length && order.Line >= levels.Length / order.Line)
            .Select(SideBySide).FirstOrDefault(reading => reading.Holds);
        return one.Holds ? one : several ?? EndingShort(levels) ?? one;
    }

    private readonly record struct Departure(double Mean, double Worst, double Explained, double Range, double Variance)
    {
        public bool Holds => Mean < MostMisfit && Worst < MostReversal;
    }
}
