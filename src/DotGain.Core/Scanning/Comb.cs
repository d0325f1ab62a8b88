using System.Numerics;
using System.Runtime.CompilerServices;
using DotGain.Numerics;

namespace DotGain.Scanning;

/// <summary>Evenly spaced cells along one axis of an <see cref="EdgeMap"/>, in its pixels.</summary>
/// <param name="Start">Where the first begins.</param>
/// <param name="Pitch">From one to the next.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Size">How much of each is patch, and not gap, edge or label.</param>
internal readonly record struct Comb(double Start, double Pitch, int Count, double Size)
{
    /// <summary>An edge, with any gap and label, lies within this share of the pitch from where two cells meet.</summary>
    private const double EdgeZone = 0.25;

    // In pixels.
    private const double EdgeWidth = 5;
    private const double FinestPitch = 12;

    public double End => Start + (Count * Pitch);

    /// <summary>How far from where two cells meet their patches' edges can lie.</summary>
    public double EdgeReach => (Pitch - Size + EdgeWidth) / 2;

    /// <summary>The patch with half of the blur at its edges, which the smoothing made.</summary>
    public double PatchSize => Math.Min(Size + (EdgeWidth / 2), Pitch);

    /// <summary>The combs that best fit a profile of edges, with an edge between all neighbours and none inside a cell.</summary>
    public static List<Comb> Find(float[] profile, int count, int most)
    {
        // Neighbouring trials differ by up to this share of a cell at any place.
        const double Fineness = 0.12;

        // A comb that scores under this share of the best is not worth keeping.
        const double Promising = 0.5;
        var maxima = RangeMaxima(profile);
        List<(Comb Comb, double Score)> trials = [];
        var highest = 0.0;
        for (var pitch = FinestPitch; pitch * (count - EdgeZone) <= profile.Length; pitch *= 1 + (Fineness / count))
        {
            for (var start = -EdgeZone * pitch / 2; start + (pitch * (count - (EdgeZone / 2))) <= profile.Length; start += Fineness * pitch)
            {
                var comb = new Comb(start, pitch, count, pitch * (1 - EdgeZone));
                if (comb.Score(maxima) is var score && score > Promising * highest)
                {
                    highest = Math.Max(highest, score);
                    trials.Add((comb, score));
                }
            }
        }

        List<Comb> best = [];
        foreach (var (comb, _) in trials.OrderByDescending(trial => trial.Score).TakeWhile(_ => best.Count < most))
        {
            best.AddRange(best.Exists(comb.IsNear) ? [] : [comb]);
        }

        return best;
    }

    public double Centre(double cell) => Start + ((cell + 0.5) * Pitch);

    public Comb Shifted(int cells) => this with { Start = Start + (cells * Pitch) };

    public bool IsNear(Comb other) => Math.Max(Math.Abs(Start - other.Start), Math.Abs(End - other.End)) < Pitch / 2;

    /// <summary>
    /// The comb through the middles of the cells' plain parts, by Theil and Sen's line, which cells with a hidden edge do not move.
    /// </summary>
    public Comb Refined(float[] profile)
    {
        var comb = this;
        var cells = (
            from cell in Enumerable.Range(0, Count)
            let low = comb.FirstEdge(profile, cell, -1)
            let high = comb.FirstEdge(profile, cell, 1)
            where high > low
            select (Index: cell, Middle: (low + high) / 2, Size: high - low)).ToArray();
        if (2 * cells.Length < Count)
        {
            return this;
        }

        static double Median(IEnumerable<double> values) => new SortedValues(values).Median;
        var size = Median(cells.Select(cell => cell.Size));
        var pitch = Count == 1 ? size + EdgeWidth
            : cells.Length == 1 ? Pitch
            : Median(from a in cells from b in cells where b.Index > a.Index select (b.Middle - a.Middle) / (b.Index - a.Index));
        return new(Median(cells.Select(cell => cell.Middle - ((cell.Index + 0.5) * pitch))), pitch, Count, Math.Min(size, pitch));
    }

    /// <summary>A sparse table: row n holds the largest of the 2ⁿ values from each place.</summary>
    private static float[][] RangeMaxima(float[] profile)
    {
        List<float[]> rows = [profile];
        for (var span = 1; 2 * span <= profile.Length; span *= 2)
        {
            rows.Add([.. rows[^1].Zip(rows[^1].Skip(span), Math.Max)]);
        }

        return [.. rows];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Largest(float[][] maxima, double middle, double reach)
    {
        var first = Math.Clamp((int)(middle - reach), 0, maxima[0].Length - 1);
        var last = Math.Clamp((int)(middle + reach), first, maxima[0].Length - 1);
        var row = BitOperations.Log2((uint)(last - first + 1));
        return Math.Max(maxima[row][first], maxima[row][last + 1 - (1 << row)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(float[][] maxima)
    {
        var sum = 0.0;
        for (var cell = 0; cell < Count; cell++)
        {
            var edges = Largest(maxima, Centre(cell - 0.5), EdgeZone * Pitch) + Largest(maxima, Centre(cell + 0.5), EdgeZone * Pitch);
            sum += (edges / 2) - Largest(maxima, Centre(cell), (0.5 - EdgeZone) * Pitch);
        }

        return sum / Count;
    }

    /// <summary>Where a cell's plain part ends on one side; NaN if no edge shows there.</summary>
    private double FirstEdge(float[] profile, int cell, int side)
    {
        const double FaintestEdge = 0.06;
        const double Onset = 0.4;
        var centre = Centre(cell);
        float At(int distance) => profile[Math.Clamp((int)centre + (side * distance), 0, profile.Length - 1)];

        // Lettering in the middle of a patch is passed over.
        var near = (int)(0.2 * Pitch);
        var outwards = Enumerable.Range(near, (int)(0.55 * Pitch) + 1).ToArray();
        var floor = Enumerable.Range(0, near + 1).Min(At);
        var rise = outwards.Max(At) - floor;
        return rise < FaintestEdge
            ? double.NaN
            : (int)centre + 0.5 + (side * outwards.First(distance => At(distance) - floor >= Onset * rise));
    }
}
