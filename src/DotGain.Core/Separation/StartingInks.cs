using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>A coarse grid over the allowed inks, with its colours, from which to start a search.</summary>
internal sealed class StartingInks
{
    private readonly (double[] Device, Lab Colour)[] starts;

    public StartingInks(InkSolver solver)
    {
        var count = solver.Response.Channels;
        var levels = count switch { <= 2 => 9, 3 => 6, _ => 4 };
        starts =
        [
            .. Enumerable.Range(0, DeviceTable.NodeCount(count, levels)).Select(node =>
            {
                var device = new double[count];
                DeviceTable.Node(node, levels, device);
                solver.MakeAllowed(device);
                return (device, solver.Response.Colour(device));
            }),
        ];
    }

    /// <summary>The start whose colour is nearest. It must not be changed.</summary>
    public double[] Nearest(in ColourAim aim)
    {
        var (nearest, least) = (0, double.PositiveInfinity);
        for (var i = 0; i < starts.Length; i++)
        {
            if (aim.Cost(starts[i].Colour) is var cost && cost < least)
            {
                (nearest, least) = (i, cost);
            }
        }

        return starts[nearest].Device;
    }

    public IEnumerable<double[]> NearestFirst(ColourAim aim) =>
        starts.OrderBy(start => aim.Cost(start.Colour)).Select(start => start.Device);
}
