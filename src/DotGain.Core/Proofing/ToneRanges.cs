using DotGain.Measurements;
using DotGain.Paper;
using DotGain.Proofing.Tints;
using DotGain.Tone;

namespace DotGain.Proofing;

/// <summary>How far a proof's midtones may be from a print's, where its physics are known only within a range.</summary>
internal static class ToneRanges
{
    private const double Midtone = 0.5;

    /// <summary>A ladder's ink for a plate. Where either has no name, the ladder's only ink is meant.</summary>
    public static InkOptics? OfPlate(this PrintOptics optics, string ink) => optics.Find(ink)
        ?? (optics.Inks is [var only] && (Ink.Named(ink) == Ink.Unnamed || Ink.Named(only.Name) == Ink.Unnamed) ? only : null);

    /// <summary>Each plate's range, over what a ladder's fit or a class of paper allows.</summary>
    public static GainRange?[] Of(PlateProof proof)
    {
        var ranges = new GainRange?[proof.Plates.Length];
        var options = proof.Options;
        if (options is { Optics: null, PaperClass: null })
        {
            return ranges;
        }

        var screens = new ScreenSurvey(proof.Plates, null, CancellationToken.None).Screens;
        ParallelInks.For(ranges.Length, plate =>
        {
            if (proof.Inks.Printed(plate) is not { } ink)
            {
                return;
            }

            double Tone(InkPhysics physics) => physics.ToneValues(ink.Bands, screens[plate], [Midtone])[0];
            double On(PowerLawMtf paper) => Tone(new(paper, options.Surface, proof.SpreadLengths[plate], proof.SoftEdges[plate]));
            ranges[plate] = options.Optics is { } optics
                ? optics.OfPlate(proof.Inks.Names[plate]) is { } own ? optics.Range(own, Tone) : null
                : Between([On(options.PaperClass!.Least), On(options.PaperClass.Most)]);
        }, CancellationToken.None);
        return ranges;
    }

    public static GainRange Between(double[] tones) => new(tones.Min(), tones.Max());

    /// <summary>Says where the physics came from, and how wide that leaves the midtones.</summary>
    public static IEnumerable<Notice> Notices(PlateProof proof)
    {
        if (proof.Options.Optics is { } optics)
        {
            yield return Notice.Assumption(
                "optics-from-ladder", $"The paper, its surface and the inks' edges are as they were for the ladder of {optics.Source}.").About("optics");
            foreach (var name in proof.Inks.Names.Where(name => optics.OfPlate(name) is null))
            {
                yield return Notice.Warning("ink-not-in-optics", $"{optics.Source} does not hold {name}, so it spreads as the ladder's inks do on average.")
                    .About("optics");
            }
        }
        else if (proof.Options.PaperClass is { } kind)
        {
            yield return Notice.Assumption("paper-class", $"The proof is for a k of {proof.Paper.K}, in the middle of {kind}.").About("paper-k");
        }

        string[] ranges = [.. proof.MidtoneRanges.Zip(proof.Inks.Names, (range, ink) => range is null ? null : $"{range}% for {ink}").OfType<string>()];
        if (ranges.Length > 0)
        {
            yield return Notice.Assumption("midtone-range", $"The proof shows the likeliest print. A 50% tint may look like {ToneWords.List(ranges)}.");
        }
    }
}
