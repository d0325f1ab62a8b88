using DotGain.Colorimetry;
using MathNet.Numerics.Statistics;

namespace DotGain.Printers.Auto;

/// <summary>Finds the samples that all the others contradict.</summary>
/// <remarks>A suspect is far beyond the median. It is misread if it also stands clear of the sound samples' tail, which on real presses is long.</remarks>
internal static class Misreads
{
    /// <summary>A smaller error, in ΔE00, is never called a misreading.</summary>
    private const double LeastError = 2;

    /// <summary>The same for inks that no other patch has together. Trapping alone moves an overprint by several ΔE00.</summary>
    private const double LeastErrorUnwitnessed = 8;

    /// <summary>Less of an ink than this shows little of how it overprints.</summary>
    private const double ClearAmount = 0.1;

    private const double TimesMedian = 4.5;
    private const double TimesTail = 2.6;
    private const double Tail = 0.95;
    private const double LargestShare = 0.2;
    private const int FewestSamples = 8;
    private const int FewestPeers = 20;

    /// <summary>Takes out the worst and looks again, since a misread patch makes its neighbours look wrong too.</summary>
    public static HashSet<Sample> Find(LeaveOneOut others, CancellationToken cancellation)
    {
        var samples = others.Posterior.Line.Samples;
        var kept = Enumerable.Range(0, samples.Count).ToList();
        List<(Sample Sample, double Surprise)> removed = [];
        while (samples.Count >= FewestSamples && removed.Count < LargestShare * samples.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            var median = kept.Select(others.Surprise).Median();
            var suspects = kept.Where(i => IsSuspect(samples[i], samples, others.Prediction(i), others.Surprise(i), median)).ToList();
            if (suspects.Count == 0)
            {
                break;
            }

            var worst = suspects.MaxBy(others.Surprise);
            removed.Add((samples[worst], others.Surprise(worst)));
            others.Remove(worst);
            kept.Remove(worst);
        }

        return Confirmed(removed, [.. kept.Select(i => (samples[i], others.Surprise(i)))]);
    }

    /// <summary>In one pass, for samples so many that each sways its neighbours little.</summary>
    public static HashSet<Sample> Among(Sample[] samples, Lab[] expected, double[] surprises)
    {
        var median = surprises.Median();
        var suspects = Enumerable.Range(0, samples.Length).ToLookup(i => IsSuspect(samples[i], samples, expected[i], surprises[i], median));
        return Confirmed(suspects[true].Select(i => (samples[i], surprises[i])), [.. suspects[false].Select(i => (samples[i], surprises[i]))]);
    }

    private static bool IsSuspect(Sample sample, IEnumerable<Sample> all, Lab expected, double surprise, double medianSurprise) =>
        surprise > TimesMedian * medianSurprise
        && ColourDifference.DeltaE00(sample.Colour, expected) > (HasWitness(sample, all) ? LeastError : LeastErrorUnwitnessed);

    /// <summary>Whether another reading shows how the sample's inks print together: a repeat of it, or a tint that has them all.</summary>
    private static bool HasWitness(Sample sample, IEnumerable<Sample> all) => all.Any(other => other != sample
        && (other.Solid is null || other.Solid == sample.Solid)
        && sample.Device.Zip(other.Device).All(amounts => amounts.First < ClearAmount || amounts.Second >= ClearAmount));

    /// <summary>
    /// The tail is that of all the sound samples, or of those with about as many inks if that is longer: heavy overprints are harder to predict.
    /// </summary>
    private static HashSet<Sample> Confirmed(IEnumerable<(Sample Sample, double Surprise)> suspects, (Sample Sample, double Surprise)[] sound)
    {
        static int Inks(Sample sample) => sample.Device.Count(amount => amount > 0);
        double TailFor(int inks) => Math.Max(
            sound.Select(entry => entry.Surprise).Quantile(Tail),
            sound.OrderBy(entry => Math.Abs(Inks(entry.Sample) - inks))
                .TakeWhile((entry, rank) => rank < FewestPeers || Inks(entry.Sample) == inks)
                .Select(entry => entry.Surprise)
                .Quantile(Tail));
        return [.. suspects.GroupBy(suspect => Inks(suspect.Sample)).SelectMany(alike =>
        {
            var least = TimesTail * TailFor(alike.Key);
            return alike.Where(suspect => suspect.Surprise > least).Select(suspect => suspect.Sample);
        })];
    }
}
