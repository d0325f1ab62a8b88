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

    // A polynomial of higher degree would follow a misread step.
    private const int MostTerms = 6;
    private const int MostSuspects = 12;

    // Where repeats prove the print uneven, a single reading must stand out this many times as far before it is doubted.
    private const double BeyondUnevenness = 3;

    // So many neighbours that rise in order are the ramp's own shape: slips of the hand do not line up.
    private const int StepsInStretch = 3;

    // One wrong end is a simpler story than several wrong tints, so it may leave this many times their variance.
    private const double EndAllowance = 4;

    /// <summary>The misread tints, each with how much darker it is than it should be; and how uneven repeats show the print to be.</summary>
    public static (List<(int Index, double Departure)> Misread, double Unevenness) Find(RampStep[] steps)
    {
        double[] areas = [.. steps.Select(step => step.NominalArea)];
        double[] tones = [.. steps.Select(step => step.ToneValue)];
        var suspects = Outliers(areas, tones);
        var outliers = suspects.FindAll(index => !IsInRisingStretch(tones, suspects, index));
        var trusted = Enumerable.Range(0, steps.Length).Except(outliers).ToList();
        var found = outliers.Order()
            .Where(index => !EndsPlateau(tones, index))
            .Select(index => (Index: index, Departure: LocalDeparture(areas, tones, trusted, index)))
            .Where(step => Math.Abs(step.Departure) > LeastDeparture)
            .ToList();

        // Repeats that agree are the print.
        bool IsConfirmed((int Index, double Departure) step) => steps[step.Index].Scatter < Math.Abs(step.Departure);
        var proven = found.Where(IsConfirmed).Select(step => Math.Abs(step.Departure)).DefaultIfEmpty(0).Max();
        var isMisread = found.ToLookup(step => Math.Abs(step.Departure) > BeyondUnevenness * proven);
        return ([.. isMisread[true]], isMisread[false].Select(step => Math.Abs(step.Departure)).DefaultIfEmpty(0).Max());
    }

    private static List<int> Outliers(double[] areas, double[] tones)
    {
        int[] tints = [.. Enumerable.Range(1, areas.Length - 2)];
        var terms = Math.Clamp(tints.Length / 3, tints.Length < 5 ? 1 : 2, MostTerms);

        // The gain is a sum of a^k·(1 − a), which is zero at the paper and at the solid.
        double[][] Columns(int[] of) =>
            [.. Enumerable.Range(1, terms).Select(power => Array.ConvertAll(of, i => Math.Pow(areas[i], power) * (1 - areas[i])))];
        double[] Residuals(double[][] columns, int[] of) => NormalEquations.Fit(columns, Array.ConvertAll(of, i => tones[i] - areas[i])).Residuals;
        double Variance(double[][] columns, int[] of) => LeastSquares.SumOfSquares(Residuals(columns, of)) / (of.Length - columns.Length);

        List<int> suspects = [];
        var convicted = 0;
        while (suspects.Count < Math.Clamp(tints.Length / 4, 1, MostSuspects) && tints.Length - suspects.Count - terms - 1 is > 0 and var freedom)
        {
            int[] remaining = [.. tints.Except(suspects)];
            var residuals = Residuals(Columns(remaining), remaining);
            var leverages = NormalEquations.Leverages(Columns(remaining));
            double Improvement(int i) => residuals[i] * residuals[i] / Math.Max(1 - leverages[i], 1e-9);
            var worst = Enumerable.Range(0, remaining.Length).MaxBy(Improvement);
            var variance = Math.Max(LeastSquares.SumOfSquares(residuals) - Improvement(worst), 1e-20) / freedom;
            var chance = 2 * StudentT.CDF(0, 1, freedom, -Math.Sqrt(Improvement(worst) / variance));
            suspects.Add(remaining[worst]);
            if (chance * tints.Length < FalseAlarmRate || (tints.Length < FewTints && IsOutOfOrder(tones, remaining[worst])))
            {
                convicted = suspects.Count;
            }
        }

        // A paper or solid that stands off pulls the curve away from the sound tints beside it.
        suspects = suspects[..convicted];
        int[] cleared = [.. tints.Except(suspects)];
        bool EndExplains(Func<double, double> pull) =>
            Variance([.. Columns(tints), Array.ConvertAll(tints, i => pull(areas[i]))], tints) < EndAllowance * Variance(Columns(cleared), cleared);
        return convicted > 0 && (EndExplains(area => 1 - area) || EndExplains(area => area)) ? [] : suspects;
    }

    /// <summary>A wedge that blocks up early climbs more steeply than any polynomial, and the whole climb is then suspected.</summary>
    private static bool IsInRisingStretch(double[] tones, List<int> suspects, int index)
    {
        var first = index - Enumerable.Range(1, index).TakeWhile(back => suspects.Contains(index - back)).Count();
        var count = Enumerable.Range(first, tones.Length - first).TakeWhile(suspects.Contains).Count();
        return count >= StepsInStretch && Enumerable.Range(first, count + 1).All(i => tones[i] > tones[i - 1] - LeastDeparture);
    }

    /// <summary>A reversal next to the solid may be real: too much ink.</summary>
    private static bool IsOutOfOrder(double[] tones, int index) =>
        tones[index - 1] - tones[index] > 2 * LeastDeparture
        || (index + 2 < tones.Length && tones[index] - tones[index + 1] > 2 * LeastDeparture);

    /// <summary>Highlights that drop out and shadows that fill in leave a real corner, with every step from there to the end alike.</summary>
    private static bool EndsPlateau(double[] tones, int index) =>
        (index >= 2 && tones[..(index + 1)].All(tone => Math.Abs(tone) < LeastDeparture))
        || (index <= tones.Length - 3 && tones[index..].All(tone => Math.Abs(1 - tone) < LeastDeparture));

    /// <summary>
    /// How far a step lies outside what its trusted neighbours allow: the chord between them, bent as the ramp bends on
    /// either side. A steep but smooth stretch, which no polynomial follows, stays inside.
    /// </summary>
    private static double LocalDeparture(double[] areas, double[] tones, List<int> trusted, int index)
    {
        var next = trusted.FindIndex(i => i > index);
        double Line(int from)
        {
            var (left, right) = (trusted[from], trusted[from + 1]);
            return double.Lerp(tones[left], tones[right], (areas[index] - areas[left]) / (areas[right] - areas[left]));
        }

        var chord = Line(next - 1);
        var low = Math.Min(tones[trusted[next - 1]], tones[trusted[next]]);
        var high = Math.Max(tones[trusted[next - 1]], tones[trusted[next]]);
        var bend = new[] { next - 2, next }.Where(from => from >= 0 && from + 1 < trusted.Count)
            .Select(from => Math.Clamp(Line(from), low, high) - chord)
            .MinBy(Math.Abs);
        return tones[index] - Math.Clamp(tones[index], chord + Math.Min(bend, 0), chord + Math.Max(bend, 0));
    }
}
