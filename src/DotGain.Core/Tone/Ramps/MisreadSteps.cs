using DotGain.Numerics;
using MathNet.Numerics.Distributions;

namespace DotGain.Tone;

/// <summary>Finds steps that stand off the smooth curve through the others.</summary>
/// <remarks>
/// The curve is a polynomial rather than a tone model, so that every model is then fitted to the same steps. Suspects are
/// removed one by one before any is judged, as in Rosner's test, so that two of them cannot hide each other.
/// </remarks>
internal static class MisreadSteps
{
    // In tone value. A smaller departure harms no fit, and smooth published data would otherwise be full of suspects.
    private const double LeastDeparture = 0.015;
    private const double FalseAlarmRate = 0.005;

    // With fewer, the residuals say little about the noise, and only the order of the steps can show a fault.
    private const int FewTints = 8;

    /// <summary>Each misread step's index, and how much darker it is than it should be. The first and last steps are paper and solid.</summary>
    public static IEnumerable<(int Index, double Departure)> Find(double[] areas, double[] tones)
    {
        var remaining = Enumerable.Range(1, areas.Length - 2).ToList();
        var tints = remaining.Count;
        var terms = Math.Clamp(tints / 3, tints < 5 ? 1 : 2, 6);
        List<int> suspects = [];
        var convicted = 0;
        while (suspects.Count < Math.Clamp(tints / 4, 1, 12) && remaining.Count - terms - 1 is > 0 and var freedom)
        {
            var (residuals, leverages) = FitGain([.. remaining.Select(i => areas[i])], [.. remaining.Select(i => tones[i] - areas[i])], terms);
            double Improvement(int i) => residuals[i] * residuals[i] / Math.Max(1 - leverages[i], 1e-9);
            var worst = Enumerable.Range(0, remaining.Count).MaxBy(Improvement);
            var variance = Math.Max(LeastSquares.SumOfSquares(residuals) - Improvement(worst), 1e-20) / freedom;
            var chance = 2 * StudentT.CDF(0, 1, freedom, -Math.Sqrt(Improvement(worst) / variance));
            suspects.Add(remaining[worst]);
            convicted = chance * tints < FalseAlarmRate || (tints < FewTints && IsOutOfOrder(tones, remaining[worst])) ? suspects.Count : convicted;
            remaining.RemoveAt(worst);
        }

        var trusted = Enumerable.Range(0, areas.Length).Except(suspects.Take(convicted)).ToList();
        return suspects.Take(convicted).Order()
            .Where(index => !EndsPlateau(tones, index))
            .Select(index => (Index: index, Departure: LocalDeparture(areas, tones, trusted, index)))
            .Where(step => Math.Abs(step.Departure) > LeastDeparture);
    }

    /// <summary>A reversal next to the solid may be real: too much ink.</summary>
    private static bool IsOutOfOrder(double[] tones, int index) =>
        tones[index - 1] - tones[index] > 2 * LeastDeparture || (index + 2 < tones.Length && tones[index] - tones[index + 1] > 2 * LeastDeparture);

    /// <summary>Highlights that drop out and shadows that fill in leave a real corner, with every step from there to the end alike.</summary>
    private static bool EndsPlateau(double[] tones, int index) =>
        (index >= 2 && tones[..(index + 1)].All(tone => Math.Abs(tone) < LeastDeparture))
        || (index <= tones.Length - 3 && tones[index..].All(tone => Math.Abs(1 - tone) < LeastDeparture));

    /// <summary>Least squares in a^k·(1 − a).</summary>
    private static (double[] Residuals, double[] Leverages) FitGain(double[] areas, double[] gains, int terms)
    {
        double[][] columns = [.. Enumerable.Range(1, terms).Select(power => Array.ConvertAll(areas, area => Math.Pow(area, power) * (1 - area)))];
        return (NormalEquations.Fit(columns, gains).Residuals, NormalEquations.Leverages(columns));
    }

    /// <summary>
    /// How far a step lies outside what its trusted neighbours allow: the chord between them, bent as the ramp bends on
    /// either side. A steep but smooth stretch, which no polynomial follows, stays inside.
    /// </summary>
    private static double LocalDeparture(double[] areas, double[] tones, List<int> trusted, int index)
    {
        var next = trusted.FindIndex(i => i > index);
        double Line(int from) => double.Lerp(tones[trusted[from]], tones[trusted[from + 1]], (areas[index] - areas[trusted[from]]) / (areas[trusted[from + 1]] - areas[trusted[from]]));

        var chord = Line(next - 1);
        var (low, high) = (Math.Min(tones[trusted[next - 1]], tones[trusted[next]]), Math.Max(tones[trusted[next - 1]], tones[trusted[next]]));
        var bend = new[] { next - 2, next }.Where(from => from >= 0 && from + 1 < trusted.Count).Select(from => Math.Clamp(Line(from), low, high) - chord).MinBy(Math.Abs);
        return tones[index] - Math.Clamp(tones[index], chord + Math.Min(bend, 0), chord + Math.Max(bend, 0));
    }
}
