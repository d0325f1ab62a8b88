using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using DotGain.Colorimetry;
using DotGain.Numerics;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>
/// A model's colours on an even grid of device values, with the last channel varying fastest, interpolated linearly along each.
/// </summary>
/// <remarks>A node is computed when it is first needed, since a separation visits only a few hundredths of a grid of seven inks.</remarks>
internal sealed class DeviceTable : IColourResponse
{
    private readonly PrinterModel model;
    private readonly Vector256<double>[] colours;
    private readonly bool[] isKnown;
    private readonly int[] cornerOffsets;

    public DeviceTable(PrinterModel model, int levels)
    {
        var channels = model.Device.Count;
        (this.model, Levels) = (model, levels);
        colours = new Vector256<double>[NodeCount(channels, levels)];
        isKnown = new bool[colours.Length];
        Strides = [.. Enumerable.Range(0, channels).Select(channel => NodeCount(channels - 1 - channel, levels))];
        cornerOffsets = CornerOffsets(Strides);
    }

    private DeviceTable(DeviceTable whole, int[] channels)
    {
        (model, Levels, colours, isKnown) = (whole.model, whole.Levels, whole.colours, whole.isKnown);
        Strides = Array.ConvertAll(channels, channel => whole.Strides[channel]);
        cornerOffsets = CornerOffsets(Strides);
    }

    public int Channels => Strides.Length;

    public int Levels { get; }

    /// <summary>How far apart the nodes along each channel are numbered.</summary>
    public int[] Strides { get; }

    /// <summary>Every node of the model's whole grid.</summary>
    public IEnumerable<Lab> Colours => Enumerable.Range(0, colours.Length).Select(ColourOfNode);

    /// <summary>As many levels as keep a profile under 20 MB.</summary>
    public static int UsualLevels(int channels) => channels switch { 1 => 255, <= 3 => 33, 4 => 17, 5 => 13, 6 => 9, 7 => 7, _ => 6 };

    public static int NodeCount(int channels, int levels) => (int)Math.Round(Math.Pow(levels, channels));

    /// <summary>The coordinates, from 0 to 1, of a grid's node.</summary>
    public static void Node(int index, int levels, Span<double> position)
    {
        for (var channel = position.Length - 1; channel >= 0; channel--)
        {
            (index, var level) = Math.DivRem(index, levels);
            position[channel] = level / (levels - 1.0);
        }
    }

    /// <summary>
    /// Finds the cell that holds <paramref name="position"/>. Returns its first node, and how far along each edge the position lies.
    /// </summary>
    public static int Locate(ReadOnlySpan<double> position, int levels, Span<double> shares)
    {
        var first = 0;
        for (var channel = 0; channel < position.Length; channel++)
        {
            first = (first * levels) + Cell(position[channel], levels, out shares[channel]);
        }

        return first;
    }

    /// <summary>The same table for only these channels, in this order, with none of the other inks.</summary>
    public DeviceTable Only(int[] channels) => new(this, channels);

    /// <summary>Computes all the nodes now, on all cores.</summary>
    public void Fill(IProgress<double>? progress, CancellationToken cancellation) => ParallelWork.Map(colours.Length / Levels, line =>
    {
        for (var level = 0; level < Levels; level++)
        {
            At((line * Levels) + level);
        }

        return true;
    }, progress, cancellation);

    public Lab ColourOfNode(int node) => ToLab(At(node));

    /// <summary>Corners with no weight are not visited, so absent inks cost nothing.</summary>
    [SkipLocalsInit]
    public Lab Colour(ReadOnlySpan<double> device)
    {
        Span<int> nodes = stackalloc int[cornerOffsets.Length];
        Span<double> weights = stackalloc double[cornerOffsets.Length];
        var (first, count) = (0, 1);
        (nodes[0], weights[0]) = (0, 1);
        for (var channel = 0; channel < device.Length; channel++)
        {
            first += Strides[channel] * Cell(device[channel], Levels, out var share);
            for (var i = 0; share != 0 && i < count; i++)
            {
                nodes[count + i] = nodes[i] + Strides[channel];
                weights[count + i] = weights[i] * share;
                weights[i] *= 1 - share;
            }

            count *= share != 0 ? 2 : 1;
        }

        var sum = Vector256<double>.Zero;
        for (var i = 0; i < count; i++)
        {
            sum += weights[i] * At(first + nodes[i]);
        }

        return ToLab(sum);
    }

    [SkipLocalsInit]
    public void Slopes(ReadOnlySpan<double> device, Lab colour, Span<Lab> slopes)
    {
        Span<Vector256<double>> corners = stackalloc Vector256<double>[cornerOffsets.Length];
        Span<Vector256<double>> rises = stackalloc Vector256<double>[cornerOffsets.Length / 2];
        Span<double> shares = stackalloc double[Channels];
        var first = 0;
        for (var channel = 0; channel < Channels; channel++)
        {
            first += Strides[channel] * Cell(device[channel], Levels, out shares[channel]);
        }

        for (var corner = 0; corner < corners.Length; corner++)
        {
            corners[corner] = At(first + cornerOffsets[corner]);
        }

        for (var channel = Channels - 1; channel >= 0; channel--)
        {
            for (var i = 0; i < 1 << channel; i++)
            {
                rises[i] = corners[(2 * i) + 1] - corners[2 * i];
                corners[i] = corners[2 * i] + (rises[i] * shares[channel]);
            }

            slopes[channel] = ToLab(Blend(rises, shares[..channel]) * (Levels - 1));
        }
    }

    private static int[] CornerOffsets(int[] strides) =>
        strides.Aggregate((int[])[0], (offsets, stride) => [.. offsets.SelectMany(offset => (int[])[offset, offset + stride])]);

    private static int Cell(double position, int levels, out double share)
    {
        var scaled = position * (levels - 1);
        var cell = Math.Min((int)scaled, levels - 2);
        share = scaled - cell;
        return cell;
    }

    private static Vector256<double> Blend(Span<Vector256<double>> corners, ReadOnlySpan<double> shares)
    {
        for (var channel = shares.Length - 1; channel >= 0; channel--)
        {
            for (var i = 0; i < 1 << channel; i++)
            {
                corners[i] = corners[2 * i] + ((corners[(2 * i) + 1] - corners[2 * i]) * shares[channel]);
            }
        }

        return corners[0];
    }

    private static Lab ToLab(Vector256<double> lanes) => new(lanes[0], lanes[1], lanes[2]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> At(int node) => Volatile.Read(ref isKnown[node]) ? colours[node] : Compute(node);

    /// <summary>Threads may race to compute a node, but write the same.</summary>
    private Vector256<double> Compute(int node)
    {
        Span<double> device = stackalloc double[model.Device.Count];
        Node(node, Levels, device);
        var colour = model.PredictLab(device);
        colours[node] = Vector256.Create(colour.L, colour.A, colour.B, 0);
        Volatile.Write(ref isKnown[node], true);
        return colours[node];
    }
}
