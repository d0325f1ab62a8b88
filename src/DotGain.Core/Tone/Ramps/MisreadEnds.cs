using DotGain.Numerics;

namespace DotGain.Tone;

/// <summary>A paper or solid that cannot be right.</summary>
/// <param name="Index">Its level.</param>
/// <param name="Neighbour">The level of the tint next to it.</param>
/// <param name="Estimate">What the tints say that it should have read.</param>
internal readonly record struct MisreadEnd(int Index, int Neighbour, Reading Estimate);

/// <summary>Finds a paper that is darker than a sound run of tints, or a solid that is lighter.</summary>
/// <remarks>
/// Every tone value depends on the two, so they are judged before any tint. An end that lies too far the other way is left alone, since
/// highlights and solids really do jump.
/// </remarks>
internal static class MisreadEnds
{
    // In tone value, as for a tint: less harms nothing.
    private const double LeastReversal = 0.015;

    // The tints that speak for an end: at least four where there are so many, and all within this area of it.
    private const double Reach = 0.3;
    private const int UsualWitnesses = 4;
    private const int LeastWitnesses = 3;

    // The end is blamed only if the ramp is this much smoother without it than without its neighbour, and than the reversal.
    private const double ClearlySmoother = 2;

    public static List<MisreadEnd> Find(List<Level> levels, ToneBasis basis)
    {
        int[] rising = [.. Enumerable.Range(0, levels.Count)];
        MisreadEnd?[] ends = [Judge(levels, basis, rising), Judge(levels, basis, [.. rising.Reverse()])];
        return [.. ends.OfType<MisreadEnd>()];
    }

    /// <summary>Judges the first of the levels that <paramref name="inwards"/> lists.</summary>
    private static MisreadEnd? Judge(List<Level> levels, ToneBasis basis, int[] inwards)
    {
        var end = inwards[0];
        double Distance(int level) => Math.Abs(levels[level].Area - levels[end].Area);
        double Mean(int level) => levels[level].Readings.Average(basis.Reflectance);
        double Depth(int level) => (Mean(level) - Mean(end)) / (Mean(inwards[^1]) - Mean(end));

        int[] tints = [.. inwards[1..^1].TakeWhile((level, place) => place < UsualWitnesses || Distance(level) <= Reach)];
        if (tints.Length < LeastWitnesses || levels[end].Readings.Length > 1 || Depth(tints[0]) > -LeastReversal)
        {
            return null;
        }

        // Too much ink can make a solid a little lighter than the last tint, but does not undo two steps at once.
        var mayBeReal = end > 0 && Depth(tints[1]) > LeastReversal / 2;
        var terms = tints.Length < UsualWitnesses ? 2 : 3;
        double[][] Powers(int[] of) =>
            [.. Enumerable.Range(0, terms).Select(power => Array.ConvertAll(of, level => Math.Pow(Distance(level), power)))];
        double Roughness(int[] of) =>
            Math.Sqrt(LeastSquares.SumOfSquares(NormalEquations.Fit(Powers(of), [.. of.Select(Mean).Select(Root)]).Residuals));

        var reversal = Math.Abs(Root(Mean(tints[0])) - Root(Mean(end)));
        var runOn = Depth(tints[0]) < Depth(tints[1]) && Depth(tints[1]) < Depth(tints[2]);
        if (mayBeReal || !runOn || ClearlySmoother * Roughness(tints) > Math.Min(Roughness([end, .. tints[1..]]), reversal))
        {
            return null;
        }

        double AtEnd(IEnumerable<double> values) =>
            Math.Pow(Math.Max(NormalEquations.Fit(Powers(tints), [.. values.Select(Root)]).Multiples[0], 0), 2);
        var estimate = Reading.Combine([.. tints.Select(level => Reading.Combine(levels[level].Readings, values => values.Average()))], AtEnd);
        return basis.CanRead(estimate) ? new(end, tints[0], estimate) : null;
    }

    /// <summary>A ramp is nearly straight in the root of reflectance, as Yule and Nielsen found.</summary>
    private static double Root(double reflectance) => Math.Sqrt(Math.Max(reflectance, 0));
}
