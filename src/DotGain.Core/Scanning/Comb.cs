namespace DotGain.Scanning;

/// <summary>Evenly spaced cells along one axis of an <see cref="EdgeMap"/>, in its pixels. They run on without end both ways.</summary>
/// <param name="Origin">The middle of cell 0, the first that was seen.</param>
/// <param name="Pitch">From one to the next.</param>
/// <param name="Size">How much of each is patch, and not gap or label.</param>
/// <param name="Span">How many cells there are from the first that was seen to the last.</param>
/// <param name="Seen">How many of those were seen.</param>
internal readonly record struct Comb(double Origin, double Pitch, double Size, int Span, int Seen)
{
    // In pixels: a smaller patch is all edge, and a place is known no better than the second.
    private const double LeastSize = 7;
    private const double Precision = 1.5;

    // Gaps and labels take up less than the rest of the pitch.
    private const double LeastFill = 0.35;

    // So many cells in a row may hide their edges among those that show them.
    private const int MostHidden = 3;

    // Of a profile's edges, so many of the clearest are tried as a grid's outline.
    private const int OutlineEdges = 7;

    // Lettering makes weak edges inside patches, and faint steps weak ones between them, so a profile is read at several levels.
    private static readonly float[] Levels = [0.08f, 0.25f, 0.55f];

    /// <summary>Whether it is only an outline divided evenly, with no edge seen inside.</summary>
    public bool IsOutline { get; init; }

    public double Start => Centre(0) - (Size / 2);

    public double End => Centre(Span - 1) + (Size / 2);

    /// <summary>The combs through plain stretches of a profile of edges that are alike in size and evenly spaced.</summary>
    public static IEnumerable<Comb> Repeating(float[] profile) => Stretches(profile).SelectMany(Chains);

    /// <summary>The combs of which only one cell shows, with each of some gaps between cells.</summary>
    public static IEnumerable<Comb> Lone(float[] profile, double[] gaps) =>
        from stretch in Stretches(profile).SelectMany(found => found).OrderByDescending(stretch => stretch.Clarity)
        from gap in gaps
        select new Comb(stretch.Middle, stretch.Size + gap, stretch.Size, 1, 1);

    /// <summary>The combs that divide the way between two clear edges evenly, as for steps too fine to show edges of their own.</summary>
    public static IEnumerable<Comb> Outlines(float[] profile, int count)
    {
        var edges = Peaks(profile).OrderByDescending(edge => edge.Height).Take(OutlineEdges).ToArray();
        return
            from first in edges
            from last in edges
            let pitch = (last.Place - first.Place) / count
            where pitch >= LeastSize
            orderby Math.Min(first.Height, last.Height) descending
            select new Comb(first.Place + (pitch / 2), pitch, pitch, count, 0) { IsOutline = true };
    }

    /// <summary>The first so many that differ.</summary>
    public static List<Comb> Distinct(IEnumerable<Comb> combs, int most)
    {
        List<Comb> kept = [];
        foreach (var comb in combs.TakeWhile(_ => kept.Count < most))
        {
            if (!kept.Exists(other => other.Holds(comb)))
            {
                kept.Add(comb);
            }
        }

        return kept;
    }

    public double Centre(double cell) => Origin + (cell * Pitch);

    private static List<(double Place, float Height)> Peaks(float[] profile)
    {
        const int Reach = 2;
        List<(double, float)> peaks = [];
        for (var i = Reach; i < profile.Length - Reach; i++)
        {
            var height = profile[i];
            if (height >= Levels[0] && height > Math.Max(profile[i - 1], profile[i - 2])
                && height >= Math.Max(profile[i + 1], profile[i + 2]))
            {
                var (moment, mass) = (0.0, 0.0);
                for (var step = -Reach; step <= Reach; step++)
                {
                    var weight = Math.Max(profile[i + step] - (height / 2), 0);
                    moment += step * weight;
                    mass += weight;
                }

                peaks.Add((i + 0.5 + (moment / mass), height));
            }
        }

        return peaks;
    }

    /// <summary>For each level, the stretches between neighbouring edges that reach it.</summary>
    private static IEnumerable<Stretch[]> Stretches(float[] profile)
    {
        var peaks = Peaks(profile);
        return Levels.Select(level => peaks.FindAll(peak => peak.Height >= level)).DistinctBy(edges => edges.Count).Select(edges =>
            edges.Zip(edges.Skip(1), (a, b) => new Stretch((a.Place + b.Place) / 2, b.Place - a.Place, Math.Min(a.Height, b.Height)))
                .Where(stretch => stretch.Size >= LeastSize).ToArray());
    }

    private static IEnumerable<Comb> Chains(Stretch[] stretches)
    {
        var chained = new bool[stretches.Length];
        for (var first = 0; first < stretches.Length; first++)
        {
            if (chained[first])
            {
                continue;
            }

            List<(int Cell, int Stretch)> chain = [(0, first)];
            var (size, pitch) = (stretches[first].Size, 0.0);
            for (var next = first + 1; next < stretches.Length; next++)
            {
                var way = stretches[next].Middle - stretches[chain[^1].Stretch].Middle;
                var cells = chain.Count == 1 ? 1 : (int)Math.Round(way / pitch);
                if (chain.Count == 1 ? LeastFill * way > size : cells > MostHidden + 1)
                {
                    break;
                }

                if (Math.Abs(stretches[next].Size - size) <= Precision + (0.08 * size)
                    && (chain.Count == 1 || (cells > 0 && Math.Abs(way - (cells * pitch)) <= Precision + (0.05 * pitch))))
                {
                    chain.Add((chain[^1].Cell + cells, next));
                    size += (stretches[next].Size - size) / chain.Count;
                    pitch = (stretches[next].Middle - stretches[first].Middle) / chain[^1].Cell;
                }
            }

            if (chain.Count > 1)
            {
                // A mere pair may be chance, so its second may start a better chain.
                chain.ForEach(link => chained[link.Stretch] = chain.Count > 2);
                var (origin, slope) = MathNet.Numerics.Fit.Line(
                    [.. chain.Select(link => (double)link.Cell)], [.. chain.Select(link => stretches[link.Stretch].Middle)]);
                yield return new(origin, slope, Math.Min(size, slope), chain[^1].Cell + 1, chain.Count);
            }
        }
    }

    /// <summary>Whether another's cells are some of these, about where these were seen.</summary>
    private bool Holds(Comb other)
    {
        var first = Math.Round((other.Origin - Origin) / Pitch);
        return Math.Abs(other.Size - Size) < Precision && first >= -1 && first + other.Span <= Span + 1
            && (Span > 1 || (first == 0 && Math.Abs(other.Pitch - Pitch) < Precision))
            && Math.Abs(Centre(first) - other.Origin) < Precision
            && Math.Abs(Centre(first + other.Span - 1) - other.Centre(other.Span - 1)) < Precision;
    }

    private readonly record struct Stretch(double Middle, double Size, float Clarity);
}
