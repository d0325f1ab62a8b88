using MathNet.Numerics.Distributions;

namespace DotGain.Proofing.Optics;

/// <content>Ink that thins out at its edges: at a depth d inside a dot that has spread, its thickness is Φ(d/σ) of the solid's.</content>
internal sealed partial class InkSpread
{
    /// <summary>In σ. Beyond this there is 0.1% of the ink.</summary>
    public const double EdgeReach = 3;

    /// <summary>The edge is taken as a stack of this many sharp dots of equal thickness.</summary>
    private const int Slices = 64;

    /// <param name="spread">The spread in columns, negative for dots that shrink.</param>
    /// <param name="softEdge">σ in columns.</param>
    /// <param name="rowsInColumn">How many rows are as long as a column is wide.</param>
    /// <param name="mostBits">How many bits a pixel's grade may take.</param>
    /// <param name="thicknesses">Through how many thicknesses a polynomial is laid, to stand for the optics of any.</param>
    public InkSpread(double spread, double softEdge, double rowsInColumn, int mostBits, int thicknesses)
    {
        Thicknesses = [.. Enumerable.Range(0, thicknesses).Select(i => i / (thicknesses - 1.0))];
        double[] contours = [.. Enumerable.Range(0, Slices).Select(slice => spread - Normal.InvCDF(0, softEdge, (slice + 0.5) / Slices))];
        var reach = Math.Abs(spread) + (EdgeReach * softEdge);

        // Every kind of pixel: bare or inked on the plate, by where the nearest pixel of the other kind lies.
        Place At(bool isInked, int x, int y)
        {
            double Moved(double by) => by > 0 ? Cover(x, y, by, by * rowsInColumn) : 0;
            double Covered(double contour) => isInked ? 1 - Moved(-contour) : Moved(contour);
            var covers = Array.ConvertAll(contours, Covered);
            return new(covers.Average(), Covered(spread), covers, IsOnAxis: x == 0 || y == 0);
        }

        // A pixel at no distance from ink is ink, and so within every dilation; likewise for paper.
        Place Far(bool isInked) => At(isInked, int.MaxValue, 0);
        Place[][] Around(bool isInked) =>
        [
            .. Enumerable.Range(0, (int)Math.Ceiling(reach * rowsInColumn) + 1).Select(y =>
                Enumerable.Range(0, (int)Math.Ceiling(reach) + 1).Select(x => x + y == 0 ? Far(!isInked) : At(isInked, x, y)).ToArray()),
        ];

        var (bare, inked) = (Around(isInked: false), Around(isInked: true));
        var grades = Thinned([.. bare.Concat(inked).SelectMany(row => row).OrderBy(place => place.Ink).ThenBy(place => !place.IsOnAxis)], 1 << mostBits);
        Bits = int.Log2(grades.Count - 1) + 1;
        Coverage = new double[1 << Bits];
        Shares = [.. Coverage.Select(_ => new double[thicknesses])];
        HalfWidths = new int[grades.Count][];
        var mostOnBare = bare.SelectMany(row => row).Skip(1).Max(place => place.Ink);
        for (var grade = 0; grade < grades.Count; grade++)
        {
            var least = grade == 0 ? 0 : (grades[grade - 1].Ink + grades[grade].Ink) / 2;
            FirstEroded += least <= mostOnBare ? 1 : 0;
            HalfWidths[grade] = least <= mostOnBare
                ? Array.ConvertAll(bare, row => Array.FindLastIndex(row, place => place.Ink >= least))
                : Array.ConvertAll(inked, row => Array.FindLastIndex(row, place => place.Ink < least));
            Coverage[grade] = grades[grade].Outline;
            Shares[grade] = SharesOf(grades[grade].Covers);
        }
    }

    /// <summary>Drops the kinds of pixel that are most like another. Level and upright edges are the commonest, so theirs go last.</summary>
    private static List<Place> Thinned(List<Place> rising, int most)
    {
        const double AxisWeight = 3;
        List<Place> kept = [.. rising.DistinctBy(place => Math.Round(place.Ink, 9))];
        while (kept.Count > most)
        {
            double Loss(int i) => (kept[i].IsOnAxis ? AxisWeight : 1) * Math.Min(kept[i + 1].Ink - kept[i].Ink, kept[i].Ink - kept[i - 1].Ink);
            kept.RemoveAt(Enumerable.Range(1, kept.Count - 2).MinBy(Loss));
        }

        return kept;
    }

    /// <summary>The mean over a pixel of Lagrange's polynomial for each of the <see cref="Thicknesses"/>.</summary>
    private double[] SharesOf(double[] covers) => Array.ConvertAll(Thicknesses, own =>
    {
        double Lagrange(double at) => Thicknesses.Where(other => other != own).Aggregate(1.0, (product, other) => product * (at - other) / (own - other));
        return Lagrange(0) + covers.Select((cover, slice) => cover * (Lagrange((slice + 1.0) / Slices) - Lagrange((double)slice / Slices))).Sum();
    });

    /// <summary>One kind of pixel.</summary>
    /// <param name="Ink">Its mean thickness.</param>
    /// <param name="Outline">The share of it that lies within the dot's outline.</param>
    /// <param name="Covers">The share that each slice covers, from the lowest.</param>
    /// <param name="IsOnAxis">Whether the nearest edge is level or upright.</param>
    private sealed record Place(double Ink, double Outline, double[] Covers, bool IsOnAxis);
}
