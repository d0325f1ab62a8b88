using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>Where the nodes of a table from CIELAB lie. Each axis maps colour to a position from 0 to 1, on which the nodes are even.</summary>
/// <param name="Levels">Nodes along each axis; odd, so that the grey axis runs through nodes.</param>
/// <param name="BlackLightness">The darkest grey's L*. It gets a node, because the inks stop changing there, and few nodes are spent below it.</param>
internal sealed record LabGrid(int Levels, double BlackLightness)
{
    private const double ChromaRange = 128;

    // The spacing at the grey axis, relative to an even one. The gamut is narrow near black and white, and the eye is keenest near grey.
    private const double CentreSpacing = 0.3;

    public int Count => Levels * Levels * Levels;

    /// <summary>Which level of lightness is the darkest grey's.</summary>
    public int BlackLevel => BlackLightness < 1 ? 0 : (int)Math.Ceiling(BlackLightness * (Levels - 1) / 250);

    private double BlackPosition => BlackLevel / (Levels - 1.0);

    private double Knee => BlackLightness < 1 ? 0 : BlackLightness;

    public static double ChromaPosition(double value)
    {
        var size = Math.Min(Math.Abs(value) / ChromaRange, 1);
        var offset = (Math.Sqrt((CentreSpacing * CentreSpacing) + (4 * (1 - CentreSpacing) * size)) - CentreSpacing) / (2 * (1 - CentreSpacing));
        return (1 + Math.CopySign(offset, value)) / 2;
    }

    public double LightnessPosition(double lightness) => lightness < Knee
        ? BlackPosition * Math.Max(lightness, 0) / Math.Max(Knee, 1)
        : double.Lerp(BlackPosition, 1, Math.Min((lightness - Knee) / (100 - Knee), 1));

    public Lab Node(int index)
    {
        Span<double> position = stackalloc double[3];
        DeviceTable.Node(index, Levels, position);
        var lightness = position[0] < BlackPosition
            ? Knee * position[0] / BlackPosition
            : double.Lerp(Knee, 100, (position[0] - BlackPosition) / (1 - BlackPosition));
        return new(lightness, ChromaAt(position[1]), ChromaAt(position[2]));
    }

    /// <summary>The L*, a* or b* of each level of one axis.</summary>
    public double[] Places(int axis) => [.. Enumerable.Range(0, Levels).Select(level => axis == 0 ? Node(level * Levels * Levels).L : Node(level).B)];

    /// <summary>The first node of the cell that holds a colour, and how far along each axis of that cell it lies.</summary>
    public int Locate(Lab colour, Span<double> shares) =>
        DeviceTable.Locate([LightnessPosition(colour.L), ChromaPosition(colour.A), ChromaPosition(colour.B)], Levels, shares);

    /// <summary>The nodes that share a cell with one, itself among them.</summary>
    public IEnumerable<int> Neighbours(int index)
    {
        IEnumerable<int> Near(int level) => Enumerable.Range(level - 1, 3).Where(other => other >= 0 && other < Levels);
        return from l in Near(index / Levels / Levels) from a in Near(index / Levels % Levels) from b in Near(index % Levels) select (((l * Levels) + a) * Levels) + b;
    }

    private static double ChromaAt(double position)
    {
        var offset = (2 * position) - 1;
        return ChromaRange * offset * (CentreSpacing + ((1 - CentreSpacing) * Math.Abs(offset)));
    }
}
