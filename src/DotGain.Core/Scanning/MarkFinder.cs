using System.Numerics;
using System.Runtime.CompilerServices;
using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>One of a chart's marks, in the pixels of the plane in which it was found.</summary>
/// <param name="Centre">Its middle.</param>
/// <param name="Radius">Its outer radius.</param>
/// <param name="Ink">The level of its disc, which on a negative is the lighter.</param>
/// <param name="Paper">The level between its disc and its ring.</param>
internal sealed record FoundMark(Vector2 Centre, float Radius, float Ink, float Paper)
{
    /// <summary>Whether it was not seen, and is only where three others put it.</summary>
    public bool IsInferred { get; init; }
}

/// <summary>
/// Finds discs inside rings. A line through one runs 1:1:3:1:1 at any turn, skew or scale, so rows propose them and rays confirm
/// them.
/// </summary>
internal static class MarkFinder
{
    private const int Rays = 16;

    // A scratch or a speck may spoil a quarter of the rays.
    private const int FewestRays = 12;

    // In pixels. Below this, the ring is too thin to see.
    private const float SmallestRadius = 4;

    // A scan may be stretched one way by up to this.
    private const float MostStretch = 2.6f;

    private const float RayStep = 0.5f;

    /// <param name="plane">The picture.</param>
    /// <param name="leastContrast">The smallest step between ink and paper, as a share of the picture's bright level.</param>
    public static List<FoundMark> Find(ImagePlane plane, double leastContrast)
    {
        var swing = (float)(leastContrast * plane.SortedSample().Quantile(0.99));
        List<FoundMark> marks = [];
        List<float> edges = [];
        for (var y = 0; y < plane.Height && swing > 0; y += 2)
        {
            FindEdges(plane.Row(y), swing, edges);
            for (var i = 0; i + 5 < edges.Count; i++)
            {
                if (RunsAsMark(edges, i)
                    && Confirm(plane, new((edges[i + 2] + edges[i + 3]) / 2, y + 0.5f), (edges[i + 5] - edges[i]) / 2, marks) is { } mark)
                {
                    marks.Add(mark);
                }
            }
        }

        return marks;
    }

    /// <summary>Where a row passes halfway between one extreme and the next, which needs no threshold and so suits any light.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindEdges(ReadOnlySpan<float> row, float swing, List<float> edges)
    {
        edges.Clear();
        var (previous, extreme) = (0, 0);
        var direction = 1;
        for (var x = 1; x <= row.Length; x++)
        {
            var change = x < row.Length ? direction * (row[x] - row[extreme]) : -2 * swing;
            if (change > 0)
            {
                extreme = x;
            }
            else if (change < -swing)
            {
                if (direction * (row[extreme] - row[previous]) > swing)
                {
                    var middle = (row[previous] + row[extreme]) / 2;
                    var after = extreme;
                    while (direction * (row[after - 1] - middle) > 0)
                    {
                        after--;
                    }

                    edges.Add(after + 0.5f - ((row[after] - middle) / (row[after] - row[after - 1])));
                }

                (previous, extreme) = (extreme, x);
                direction = -direction;
            }
        }
    }

    /// <summary>It measures from each edge to the next of its own kind, which ink that spreads does not change.</summary>
    private static bool RunsAsMark(List<float> edges, int first)
    {
        const float Tolerance = 0.25f;
        var width = edges[first + 5] - edges[first];
        bool Spans(int edge, int sevenths) =>
            Math.Abs((7 * (edges[first + edge + 2] - edges[first + edge]) / (sevenths * width)) - 1) < Tolerance;
        return width >= 2 * SmallestRadius && Spans(0, 2) && Spans(1, 4) && Spans(2, 4) && Spans(3, 2);
    }

    private static FoundMark? Confirm(ImagePlane plane, Vector2 centre, float radius, List<FoundMark> known)
    {
        const int Rounds = 3;
        if (known.Exists(mark => Vector2.Distance(mark.Centre, centre) < mark.Radius))
        {
            return null;
        }

        var toGap = new Vector2(radius * 4 / 7, 0);
        var paper = (Overview.At(plane, centre - toGap) + Overview.At(plane, centre + toGap)) / 2;
        var mark = new FoundMark(centre, radius, Overview.At(plane, centre), paper);
        for (var round = 0; round < Rounds; round++)
        {
            var rings = new Vector2?[Rays];
            for (int ray = 0, lost = 0; ray < Rays; ray++)
            {
                rings[ray] = RingAlong(plane, mark, new(float.CosPi(2f * ray / Rays), float.SinPi(2f * ray / Rays)));

                // The first guess is off centre, which distorts the runs.
                if (rings[ray] is null && ++lost > (round < Rounds - 1 ? (Rays / 2) - 1 : Rays - FewestRays))
                {
                    return null;
                }
            }

            var chords = rings.Zip(rings[(Rays / 2)..], (one, opposite) => one + opposite).OfType<Vector2>().ToArray();
            mark = mark with { Centre = mark.Centre + (chords.Aggregate(Vector2.Add) / chords.Length) };
        }

        return mark;
    }

    /// <summary>
    /// The way from the centre to the middle of the ring; null unless the ray crosses a disc, a gap and a ring in proportion.
    /// </summary>
    private static Vector2? RingAlong(ImagePlane plane, FoundMark mark, Vector2 direction)
    {
        const float Tolerance = 0.09f;
        Span<float> crossings = stackalloc float[3];
        var count = 0;
        var middle = (mark.Ink + mark.Paper) / 2;
        var before = Overview.At(plane, mark.Centre) - middle;
        for (var distance = RayStep; distance < MostStretch * mark.Radius && count < 3 && !float.IsNaN(before); distance += RayStep)
        {
            var here = Overview.At(plane, mark.Centre + (distance * direction)) - middle;
            if (!float.IsNaN(here) && here > 0 != before > 0)
            {
                crossings[count++] = distance - (RayStep * here / (here - before));
            }

            before = here;
        }

        var gap = (crossings[0] + crossings[1]) / 2;
        var ring = (crossings[1] + crossings[2]) / 2;
        var isInProportion = Math.Abs((gap / ring) - (4f / 6)) < Tolerance && Math.Abs((crossings[0] / crossings[2]) - (3f / 7)) < Tolerance;
        return count == 3 && isInProportion ? ring * direction : null;
    }
}
