using System.Numerics.Tensors;
using DotGain.Measurements;
using DotGain.Numerics;
using DotGain.Pressroom;

namespace DotGain.Charts;

/// <summary>Chooses the patches that leave the least variance, on average over all printable inks, under <see cref="PrinterPrior"/> (an I-optimal design).</summary>
internal static class ChartDesign
{
    private const int Candidates = 1500;

    // The greys together count as much as this share of the candidates, since a cast in a grey is the first error that people see.
    private const double GreyShare = 0.5;
    private const int GreySteps = 20;

    // Past this many, the solids and the gains are known, and what is left to learn is even across the inks: filling the largest gap is as good.
    private const int MostOptimised = 300;
    private const int ExchangeBudget = 200;

    public static IEnumerable<double[]> Choose(DeviceSpace device, int count, double limit, IProgress<double>? progress, CancellationToken cancellation)
    {
        var solid = Math.Min(1, limit);
        double[] Alone(int ink, double amount) => Rounded([.. device.Channels.Select((_, channel) => channel == ink ? amount : 0)], limit, 100);
        var inks = Enumerable.Range(0, device.Count);
        double[][] required = [Alone(0, 0), .. inks.Select(ink => Alone(ink, solid)), .. inks.Select(ink => Alone(ink, solid / 2))];
        var ramps = inks.SelectMany(ink => Enumerable.Range(1, 9).Select(step => Alone(ink, solid * step / 10)));
        var greys = Distinct([.. required, .. Greys(device, limit)])[required.Length..];
        var candidates = Distinct([.. required, .. greys, .. ramps, .. Overprints(device.Count, limit), .. Spread(device.Count, limit, 100).Take(Candidates)]);

        var chosen = Optimise(
            new(device), candidates, required.Length, greys.Length, Math.Min(count, MostOptimised), progress.Stage(0, 0.8), cancellation);
        FillGaps(chosen, count, limit, progress.Stage(0.8, 1), cancellation);
        return chosen.Order(Comparer<double[]>.Create(InReadingOrder));
    }

    private static List<double[]> Optimise(
        PrinterPrior prior, double[][] candidates, int required, int greys, int count, IProgress<double>? progress, CancellationToken cancellation)
    {
        var covariance = ParallelWork.Map(
            candidates.Length, i => Array.ConvertAll(candidates, other => prior.Covariance(candidates[i], other)), null, cancellation);
        var left = new Uncertainty(covariance, required..(required + greys), Math.Max(1, GreyShare * candidates.Length / Math.Max(greys, 1)));
        var chosen = Enumerable.Range(0, required).ToList();
        chosen.ForEach(left.Measure);

        // After the first pass, each patch in turn is taken out and the best put in, since early choices did not know the later ones.
        var free = Math.Min(count, candidates.Length) - required;
        var rounds = free + Math.Min(3 * free, ExchangeBudget);
        for (var round = 0; round < rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report((double)round / rounds);
            if (round >= free)
            {
                left.Forget(chosen[required]);
                chosen.RemoveAt(required);
            }

            chosen.Add(left.MostInformative(candidate => !chosen.Contains(candidate)));
            left.Measure(chosen[^1]);
        }

        return chosen.ConvertAll(index => candidates[index]);
    }

    private static void FillGaps(List<double[]> chosen, int count, double limit, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (chosen.Count == count)
        {
            return;
        }

        // A low limit leaves few whole percentages to choose from.
        var spread = Spread(chosen[0].Length, limit, limit < 1 ? 10_000 : 100).Take(6 * count).ToArray();
        float[][] columns = [.. chosen[0].Select((_, ink) => Array.ConvertAll(spread, point => (float)point[ink]))];
        var (gaps, distances, apart) = (new float[spread.Length], new float[spread.Length], new float[spread.Length]);
        Array.Fill(gaps, float.MaxValue);
        for (var next = 0; chosen.Count < count; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report((double)next / count);
            Array.Clear(distances);
            for (var ink = 0; ink < columns.Length; ink++)
            {
                TensorPrimitives.Subtract(columns[ink], (float)chosen[next][ink], apart);
                TensorPrimitives.MultiplyAdd(apart, apart, distances, distances);
            }

            TensorPrimitives.Min(gaps, distances, gaps);
            if (next == chosen.Count - 1)
            {
                chosen.Add(spread[TensorPrimitives.IndexOfMax(gaps)]);
            }
        }
    }

    /// <summary>Equal signals for RGB. For process inks, three-colour greys, alone and with the black that a separation would add.</summary>
    private static IEnumerable<double[]> Greys(DeviceSpace device, double limit)
    {
        var hasProcessInks = Ink.Process.Take(3).All(ink => device.IndexOf(ink) >= 0);
        double Amount(Ink ink, double tone, double black) =>
            device.IsRgb || ink == Ink.Cyan ? tone
            : ink == Ink.Magenta || ink == Ink.Yellow ? NeutralAim.Partner(tone)
            : ink == Ink.Black ? black : 0;

        return
            from step in Enumerable.Range(1, device.IsRgb || hasProcessInks ? GreySteps : 0)
            let depth = (double)step / GreySteps
            from mix in new[] { (Tone: depth, Black: 0), (Tone: 0.75 * depth, Black: depth * depth) }
            select Rounded([.. device.Channels.Select(name => Amount(Ink.Named(name), mix.Tone, mix.Black))], limit, 100);
    }

    /// <summary>Paper and every overprint of solids, thinned evenly where it would pass the limit.</summary>
    public static IEnumerable<double[]> Overprints(int inks, double limit) => Enumerable.Range(0, 1 << inks)
        .Select(mask => Rounded([.. Enumerable.Range(0, inks).Select(ink => (double)((mask >> ink) & 1))], limit, 100));

    /// <summary>Points spread over the inks, many of them with some inks absent or solid, as the colours of real work are.</summary>
    private static IEnumerable<double[]> Spread(int inks, double limit, int stepsPerSolid)
    {
        // An ink is absent from a quarter of the points, or so many that a point has three inks on average; it is solid in a fifth of the rest.
        var absent = Math.Max(0.25, 1 - (3.0 / inks));
        return EvenSequence.Points(inks).Select(point =>
            Rounded(Array.ConvertAll(point, value => Math.Min(1, limit) * Math.Clamp((value - absent) / ((1 - absent) * 0.82), 0, 1)), limit, stepsPerSolid));
    }

    /// <summary>Scales inks to the limit, and rounds them so that they can be typed and stay under it.</summary>
    private static double[] Rounded(double[] inks, double limit, int stepsPerSolid)
    {
        var scale = Math.Min(1, limit / Math.Max(inks.Sum(), 1e-9));
        return Array.ConvertAll(inks, value => Math.Floor((value * scale * stepsPerSolid) + 1e-6) / stepsPerSolid);
    }

    private static double[][] Distinct(double[][] points) => [.. points.DistinctBy(point => point.Aggregate(0L, (key, value) => (key * 101) + (long)Math.Round(100 * value)))];

    /// <summary>Paper, each ink's tints, then overprints of more and more inks.</summary>
    private static int InReadingOrder(double[] first, double[] second)
    {
        static (int, int, double) Key(double[] inks) => (inks.Count(value => value > 0), inks.Select((value, ink) => value > 0 ? 1 << ink : 0).Sum(), inks.Sum());
        return Key(first).CompareTo(Key(second));
    }
}
