using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DotGain.Separation;

/// <summary>
/// Solves a table from colour to inks as one whole: the least sum of its misses of colour, its departures from the
/// preferred inks, its bends, and its overlaps of opposed inks.
/// </summary>
/// <remarks>
/// The method is projected gradient descent with Nesterov's momentum, each node stepping by the inverse of a bound on its own curvature.
/// A coarser table gives the start, which settles the broad shapes and leaves no islands where the gamut's surface has hollows.
/// </remarks>
internal sealed class SmoothTable
{
    public const int UsualLevels = 33;

    private const int CoarsestLevels = 9;

    // A coarser table has settled the broad shapes, and these steps carry a change across the few cells that are left.
    // Further inks can be traded for others at almost no change of colour, and such trades settle slowly.
    private static readonly (int Steps, float MostMomentum) UsualDescent = (100, 0.93f);
    private static readonly (int Steps, float MostMomentum) LongDescent = (200, 0.96f);

    // The cost of the product of two inks that share a screen angle. It is a price on each that grows with the other, so the lesser
    // goes to zero.
    private const float OpposedWeight = 300;

    // About how far one of 32 steps of a gradation goes, in L* and in a* or b*.
    private const float LightnessStep = 2.5f;
    private const float ChromaStep = 4;

    private readonly InkResponse response;
    private readonly InkBounds bounds;
    private readonly Vector256<int>[] opposites;
    private readonly NodeAim[] aims;
    private readonly Probe[] probes;
    private readonly Bend[] bends;
    private readonly Link[] links;
    private readonly int[] cornerOffsets;

    // For each node, the bound on its curvature: a part in inks, and a part in colour, which the response's steepness turns into inks.
    private readonly float[] inkCurvatures;
    private readonly float[] colourCurvatures;

    private readonly LocalColour[] printed;
    private readonly LocalColour[] printedAtProbes;
    private readonly Vector4[] misses;
    private readonly Vector4[] colourGradients;
    private readonly Vector256<float>[] inkGradients;

    private SmoothTable(LabGrid grid, InkResponse response, InkBounds bounds, IntentAims wanted, ProbeAim[] between)
    {
        var fineness = (grid.Levels - 1f) / (UsualLevels - 1);
        this.response = response;
        this.bounds = bounds;
        opposites = [.. wanted.Opposed.Select(Swapping)];
        aims = [.. Enumerable.Range(0, grid.Count).Select(node => wanted.At(grid.Node(node)))];
        cornerOffsets = [.. Enumerable.Range(0, 8)
            .Select(corner => ((((corner >> 2) * grid.Levels) + ((corner >> 1) & 1)) * grid.Levels) + (corner & 1))];
        probes = [.. between.Select(aim => Probe.Of(aim, grid, fineness * fineness * fineness))];
        (bends, links) = Couplings(grid, wanted.Smoothness * fineness * fineness);
        inkCurvatures = Array.ConvertAll(aims, aim => Largest(aim.InkWeights) + (opposites.Length > 0 ? OpposedWeight : 0));
        colourCurvatures = Array.ConvertAll(aims, aim => aim.Colour.LargestWeight);
        printed = new LocalColour[grid.Count];
        printedAtProbes = new LocalColour[probes.Length];
        misses = new Vector4[grid.Count];
        colourGradients = new Vector4[grid.Count];
        inkGradients = new Vector256<float>[grid.Count];
        AddCurvatures();
    }

    public static LabTable Solve(
        int levels, InkResponse response, InkBounds bounds, IntentAims wanted, IProgress<double>? progress, CancellationToken cancellation)
    {
        ProbeAim[] between = [.. wanted.Probes()];
        LabTable On(LabGrid grid)
        {
            var coarse = grid.Levels > CoarsestLevels ? On(grid with { Levels = (grid.Levels / 2) | 1 }) : null;

            // Probes that only refine the colour would be most of a coarse table's work, and add nothing to the start that it gives.
            var probes = grid.Levels == levels
                ? between
                : Array.FindAll(between, probe => probe.Prices != default || probe.Colour.LargestWeight == 0);
            var table = new SmoothTable(grid, response, bounds, wanted, probes);
            var start = table.aims.Select((aim, node) => coarse is null || aim.IsFixed ? aim.Inks : InkBounds.ToVector(coarse.At(grid.Node(node))));
            return new(grid, Array.ConvertAll(table.Descend([.. start], grid.Levels == levels ? progress : null, cancellation), bounds.ToInks));
        }

        return On(new(levels, wanted.BlackLightness));
    }

    private static float Largest(Vector4 values) => Math.Max(Math.Max(values.X, values.Y), Math.Max(values.Z, values.W));

    private static float Largest(Vector256<float> values) => Largest(Vector128.Max(values.GetLower(), values.GetUpper()).AsVector4());

    /// <summary>The shuffle that swaps an ink with its opposite, and clears the other lanes.</summary>
    private static Vector256<int> Swapping(FurtherInk ink) =>
        Vector256.Create(-1).WithElement(ink.Channel, ink.Opposite).WithElement(ink.Opposite, ink.Channel);

    private (Bend[] Bends, Link[] Links) Couplings(LabGrid grid, float smoothness)
    {
        List<Bend> allBends = [];
        List<Link> allLinks = [];
        for (var axis = 0; axis < 3; axis++)
        {
            var stride = DeviceTable.NodeCount(2 - axis, grid.Levels);
            var places = grid.Places(axis);
            for (var node = 0; node < grid.Count; node++)
            {
                var level = node / stride % grid.Levels;
                if (level == 0)
                {
                    continue;
                }

                var before = (float)(places[level] - places[level - 1]);
                if (Vector4.Min(aims[node].Stiffness, aims[node - stride].Stiffness) is var stiffness && stiffness != Vector4.Zero)
                {
                    allLinks.Add(new(node - stride, node, stiffness / (before * before)));
                }

                // The inks stop rising at black. To round that corner off would plug the shadows.
                if (level < grid.Levels - 1 && !(axis == 0 && level == grid.BlackLevel))
                {
                    var weight = MathF.Sqrt(smoothness * aims[node].Smoothness) * (axis == 0 ? LightnessStep : ChromaStep);
                    allBends.Add(new(node, stride, weight / before, weight / (float)(places[level + 1] - places[level])));
                }
            }
        }

        return ([.. allBends], [.. allLinks]);
    }

    /// <summary>Gershgorin's bound: each term adds the sizes of its row of the Hessian.</summary>
    private void AddCurvatures()
    {
        foreach (var (node, stride, before, after) in bends)
        {
            var size = 2 * (before + after);
            inkCurvatures[node - stride] += size * before;
            inkCurvatures[node] += size * (before + after);
            inkCurvatures[node + stride] += size * after;
        }

        foreach (var (from, to, stiffness) in links)
        {
            colourCurvatures[from] += 2 * Largest(stiffness);
            colourCurvatures[to] += 2 * Largest(stiffness);
        }

        foreach (var probe in probes)
        {
            var weight = probe.Weight * (probe.Aim.Colour.LargestWeight + probe.Aim.Order);
            for (var corner = 0; corner < cornerOffsets.Length; corner++)
            {
                colourCurvatures[probe.First + cornerOffsets[corner]] += probe.Shares[corner] * weight;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<float>[] Descend(Vector256<float>[] inks, IProgress<double>? progress, CancellationToken cancellation)
    {
        Vector256<float>[] ahead = [.. inks];
        var (steps, mostMomentum) = opposites.Length == 0 ? UsualDescent : LongDescent;
        for (var step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report((double)step / steps);
            FindGradients(ahead);
            var momentum = Math.Min(step / (step + 3f), mostMomentum);
            for (var node = 0; node < inks.Length; node++)
            {
                if (!aims[node].IsFixed)
                {
                    var gradient = inkGradients[node] + printed[node].InInks(colourGradients[node]);
                    var curvature = inkCurvatures[node] + (colourCurvatures[node] * printed[node].Steepness);
                    var next = bounds.Nearest(ahead[node] - (gradient / curvature));
                    ahead[node] = next + (momentum * (next - inks[node]));
                    inks[node] = next;
                }
            }
        }

        return inks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindGradients(Vector256<float>[] inks)
    {
        for (var node = 0; node < inks.Length; node++)
        {
            ref readonly var aim = ref aims[node];
            misses[node] = response.Follow(ref printed[node], inks[node]) - aim.Colour.Colour;
            colourGradients[node] = aim.Colour.Gradient(misses[node]);
            var gradient = (aim.InkWeights * (inks[node] - aim.Inks)) + aim.Prices;
            foreach (var swap in opposites)
            {
                gradient += OpposedWeight * Vector256.Shuffle(Vector256.MaxNative(inks[node], Vector256<float>.Zero), swap);
            }

            inkGradients[node] = gradient;
        }

        foreach (ref readonly var link in links.AsSpan())
        {
            var strain = link.Stiffness * (misses[link.To] - misses[link.From]);
            colourGradients[link.To] += strain;
            colourGradients[link.From] -= strain;
        }

        foreach (var (node, stride, before, after) in bends)
        {
            var bend = (after * (inks[node + stride] - inks[node])) - (before * (inks[node] - inks[node - stride]));
            inkGradients[node - stride] += before * bend;
            inkGradients[node] -= (before + after) * bend;
            inkGradients[node + stride] += after * bend;
        }

        AddProbeGradients(inks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProbeGradients(Vector256<float>[] inks)
    {
        var lightnessBefore = 0f;
        for (var i = 0; i < probes.Length; i++)
        {
            var (probe, between) = (probes[i], Vector256<float>.Zero);
            for (var corner = 0; corner < cornerOffsets.Length; corner++)
            {
                between += probe.Shares[corner] * inks[probe.First + cornerOffsets[corner]];
            }

            var (colour, aim) = (response.Follow(ref printedAtProbes[i], between), probe.Aim.Colour);
            var reversal = new Vector4(probe.Aim.Order * Math.Max(0, colour.X - lightnessBefore), 0, 0, 0);
            Spread(probe, printedAtProbes[i].InInks(aim.Gradient(colour - aim.Colour) + reversal) + probe.Aim.Prices);
            if (reversal.X > 0)
            {
                Spread(probes[i - 1], printedAtProbes[i - 1].InInks(-reversal));
            }

            lightnessBefore = colour.X;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread(Probe probe, Vector256<float> gradient)
    {
        for (var corner = 0; corner < cornerOffsets.Length; corner++)
        {
            inkGradients[probe.First + cornerOffsets[corner]] += probe.Weight * probe.Shares[corner] * gradient;
        }
    }

    /// <summary>The change of slope at a node, along one axis: After times the rise beyond it, less Before times the rise up to it.</summary>
    private readonly record struct Bend(int Node, int Stride, float Before, float After);

    /// <summary>Two neighbours that should miss their colours alike.</summary>
    private readonly record struct Link(int From, int To, Vector4 Stiffness);

    /// <summary>An aim between nodes, with the first node of its cell and the share of each corner.</summary>
    private sealed record Probe(ProbeAim Aim, float Weight, int First, float[] Shares)
    {
        public static Probe Of(ProbeAim aim, LabGrid grid, float weight)
        {
            var along = new double[3];
            var first = grid.Locate(aim.Input, along);
            var shares = new float[8];
            for (var corner = 0; corner < shares.Length; corner++)
            {
                double Share(int axis) => ((corner >> (2 - axis)) & 1) == 1 ? along[axis] : 1 - along[axis];
                shares[corner] = (float)(Share(0) * Share(1) * Share(2));
            }

            return new(aim, weight, first, shares);
        }
    }
}
