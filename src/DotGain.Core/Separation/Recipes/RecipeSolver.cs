using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>The amounts of one set of inks that come nearest to a colour.</summary>
/// <remarks>
/// A model costs a hundred times what its table does. So the table is searched, and then shifted until it agrees with the model.
/// </remarks>
internal sealed class RecipeSolver
{
    // Less of an ink than this is none: no plate holds it, and a table of 8 bits rounds it away.
    private const double Trace = 2e-4;

    private readonly int[] channels;
    private readonly IColourResponse model;
    private readonly DeviceTable table;
    private readonly double[] upper;
    private readonly double limit;
    private readonly double minimumDot;
    private readonly Lazy<StartingInks> starts;

    /// <param name="channels">The set.</param>
    /// <param name="model">The printer, with all its channels.</param>
    /// <param name="whole">Its table.</param>
    /// <param name="most">The most of each of its channels.</param>
    /// <param name="limit">The most of all together.</param>
    /// <param name="minimumDot">The least of any that is used.</param>
    public RecipeSolver(int[] channels, IColourResponse model, DeviceTable whole, double[] most, double limit, double minimumDot)
    {
        (this.channels, this.model, this.limit, this.minimumDot) = (channels, model, limit, minimumDot);
        table = whole.Only(channels);
        upper = Array.ConvertAll(channels, channel => most[channel]);
        starts = new(() => new(new(table, upper, limit)));
    }

    /// <summary>The best inks by the table alone, for all the printer's channels.</summary>
    public double[] Rough(Lab target)
    {
        var aim = ColourAim.NearDeltaE00(target);
        double[] inks = [.. starts.Value.Nearest(aim)];
        Improve(table, aim, inks, 0);
        return InAll(inks);
    }

    /// <summary>The same from a start, with its solids kept as they are.</summary>
    public double[] RoughFrom(Lab target, double[] start)
    {
        var inks = Own(start);
        Improve(table, ColourAim.NearDeltaE00(target), inks, Solids(inks));
        return InAll(inks);
    }

    /// <summary>The best inks by the model itself, near a start.</summary>
    public double[] Exact(Lab target, double[] start, bool keepsSolids)
    {
        const int MostRounds = 8;
        const double Settled = 0.003;
        var inks = Own(start);
        var (frozen, shifted) = (keepsSolids ? Solids(inks) : 0, new ShiftedTable(table));
        for (var round = 0; round < MostRounds && channels.Length > 0; round++)
        {
            var printed = model.Colour(InAll(inks));
            if (round > 0 && ColourDifference.DeltaE76(printed, shifted.Colour(inks)) < Settled)
            {
                break;
            }

            shifted.Meet(inks, printed);
            Improve(shifted, ColourAim.NearDeltaE00(target), inks, frozen, thenExactly: true);
        }

        return InAll(inks);
    }

    private static int Solids(double[] inks) => inks.Select((amount, ink) => amount == 1 ? 1 << ink : 0).Sum();

    private double[] Own(double[] device) => Array.ConvertAll(channels, channel => device[channel]);

    private double[] InAll(double[] inks) => channels.InAll(inks, model.Channels);

    /// <summary>An ink that falls under the minimum dot is held at that dot, or at none if the limits leave no room for it.</summary>
    private void Improve(IColourResponse response, ColourAim aim, double[] inks, int frozen, bool thenExactly = false)
    {
        var (solver, none) = (new InkSolver(response, upper, limit), new double[inks.Length]);
        while (true)
        {
            if (solver.Improve(aim, new(none, none, frozen), inks) > Trace && thenExactly)
            {
                solver.Improve(ColourAim.InDeltaE00(aim.Target), new(none, none, frozen), inks);
            }

            var small = Array.FindIndex(inks, amount => amount > 0 && amount < Math.Max(minimumDot, Trace));
            if (small < 0)
            {
                return;
            }

            var held = inks.Where((_, ink) => ((frozen >> ink) & 1) == 1).Sum();
            var fits = ((frozen >> small) & 1) == 0 && inks[small] >= Trace && minimumDot <= upper[small] && held + minimumDot <= limit;
            inks[small] = fits ? minimumDot : 0;
            frozen |= 1 << small;
        }
    }

    private sealed class ShiftedTable(DeviceTable table) : IColourResponse
    {
        private Lab shift;

        public int Channels => table.Channels;

        public void Meet(double[] inks, Lab printed)
        {
            var own = table.Colour(inks);
            shift = new(printed.L - own.L, printed.A - own.A, printed.B - own.B);
        }

        public Lab Colour(ReadOnlySpan<double> device)
        {
            var own = table.Colour(device);
            return new(own.L + shift.L, own.A + shift.A, own.B + shift.B);
        }

        public void Slopes(ReadOnlySpan<double> device, Lab colour, Span<Lab> slopes) => table.Slopes(device, colour, slopes);
    }
}
