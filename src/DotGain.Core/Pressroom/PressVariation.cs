using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;
using MathNet.Numerics.Statistics;

namespace DotGain.Pressroom;

/// <summary>How much a press differs from one run to the next when nothing was changed. No curve can take that away.</summary>
/// <param name="DeltaE00">The mean ΔE00 between the patches of two runs.</param>
/// <param name="GreyCast">The mean wΔCh between their three-colour greys; null if none were measured.</param>
/// <param name="Runs">How many runs that was found from.</param>
public sealed record PressVariation(double DeltaE00, double? GreyCast, int Runs)
{
    /// <summary>Between two prints of one HP Indigo through the same curves, as measured by Alessandro Beltrami.</summary>
    internal const double TypicalDeltaE00 = 0.9;

    /// <summary>
    /// The least and the most mean cast of three later prints of that press, at the plate values of curves for its greys.
    /// </summary>
    internal static readonly (double Low, double High) TypicalGreyCast = (0.5, 0.8);

    // One difference is too little to go by, and among two a change of curves cannot be told from the rest.
    private const int FewestDifferences = 3;

    // Strips round a grey's magenta and yellow to whole percents, and older ones are a point or two off.
    private const double NearGrey = 0.02;

    /// <summary>The median difference from each run to the next, so that a change of curves or of ink between two does not count.</summary>
    /// <param name="runs">The readings of each run of one press, in order of date.</param>
    /// <returns>Null unless four runs share patches with colours.</returns>
    public static PressVariation? Between(IEnumerable<MeasurementSet> runs)
    {
        var colours = runs.Where(run => run.HasColour).Select(run => new PressColours(Press.Of(run), run.Condition, default)).ToList();
        var differences = colours.Zip(colours.Skip(1), Difference).OfType<PressVariation>().ToList();
        var casts = differences.Select(pair => pair.GreyCast).OfType<double>().ToList();
        return differences.Count < FewestDifferences ? null : new(
            differences.Select(pair => pair.DeltaE00).Median(), casts.Count < FewestDifferences ? null : casts.Median(),
            differences.Count + 1);
    }

    private static PressVariation? Difference(PressColours first, PressColours second)
    {
        var inks = InkPairing.Of(first.Device, second.Device);
        List<(double[] Device, Lab First, Lab Second)> shared =
        [
            .. from colour in first.Known
               let theirs = first.Condition == second.Condition && inks.ToTheirs(colour.Device) is { } device
                   ? second.Measured(device)
                   : null
               where theirs is not null && colour.Device.Sum() > 0
               select (colour.Device, colour.Lab, theirs.Lab),
        ];
        var scales = GreyBalance.AppliesTo(first.Device) ? new GreyScales(first.Device) : null;
        var casts =
            from patch in scales is null ? [] : shared
            let tone = patch.Device[first.Device.IndexOf(Ink.Cyan)]
            where tone is > 0 and < 1 && scales!.Grey(tone).Zip(patch.Device).All(ink => Math.Abs(ink.First - ink.Second) <= NearGrey)
            select (double?)new GreyStep(tone, patch.First, patch.Second).ChromaError;
        return shared.Count == 0
            ? null
            : new(shared.Average(patch => ColourDifference.DeltaE00(patch.First, patch.Second)), casts.Average(), 2);
    }
}
