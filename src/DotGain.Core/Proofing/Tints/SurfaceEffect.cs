using DotGain.Colorimetry;
using DotGain.Optics;
using DotGain.Printers;
using DotGain.Proofing.Optics;

namespace DotGain.Proofing.Tints;

/// <summary>What a surface does to a proof that has no press.</summary>
internal static class SurfaceEffect
{
    /// <summary>The spreading of light is linear, and a surface is not. This takes flat tints the rest of the way to the closed form.</summary>
    public static TintCorrection Correction(PlateProof proof)
    {
        var screens = new ScreenSurvey(proof.Plates, null, CancellationToken.None).Screens;
        var resolution = proof.Plates[0].HorizontalResolution;
        var curves = new TintCurve[screens.Length];
        ParallelInks.For(curves.Length, plate =>
            curves[plate] = new ScreenRamp(screens[plate], resolution).Printed(proof.SpreadLengths[plate], proof.Paper), CancellationToken.None);
        var tints = new FlatTints(proof.Inks, proof.Options.Surface);
        return new([.. Enumerable.Range(0, curves.Length)], screens, resolution, areas =>
        {
            TintGeometry[] printed = [.. areas.Select((area, plate) => curves[plate].At(area))];
            return [.. tints.Exact(printed).Zip(tints.Rendered(printed), (exact, rendered) => exact / rendered)];
        });
    }

    /// <summary>Says which surface was taken, and estimates the mean under the other: what light's spreading takes, scaled as its crossings are.</summary>
    public static Notice Assumption(ProofResult result)
    {
        var (proof, surface) = (result.Proof, result.Proof.Options.Surface);
        var white = proof.Inks.Condition.White;
        var (mean, sharp) = (result.Mean.Lab.ToXyz(white), result.MeanWithoutSpreading.Lab.ToXyz(white));
        var other = new PairColours(proof.Inks, surface.Other);
        var primaries = Demichel.Shares([.. result.Plates.Select(plate => plate.PrintedCoverage)]);
        double Moved(int channel, double spread, double unspread)
        {
            var taken = Crossed(proof.Pairs, Math.Min(channel, other.Channels - 1), primaries);
            var scale = taken > 1e-9 ? Crossed(other, Math.Min(channel, other.Channels - 1), primaries) / taken : 1;
            return Math.Max(unspread - (scale * (unspread - spread)), 0);
        }

        var moved = new Xyz(Moved(0, mean.X, sharp.X), Moved(1, mean.Y, sharp.Y), Moved(2, mean.Z, sharp.Z));
        var way = surface.Reflects ? "lighter" : "darker";
        return surface.Assumption(other.Channels == 1
            ? Invariant($"the mean reflectance would be about {100 * moved.Y:0.0}%")
            : Invariant($"the mean colour would be about {ColourDifference.DeltaE00(result.Mean.Lab, moved.ToLab(white)):0.0} ΔE00 {way}"));
    }

    private static double Crossed(PairColours pairs, int channel, double[] areas)
    {
        var sum = 0.0;
        for (var u = 0; u < areas.Length; u++)
        {
            for (var v = 0; v < areas.Length; v++)
            {
                sum += areas[u] * areas[v] * (pairs.Pair(channel, u, u) - pairs.Pair(channel, u, v));
            }
        }

        return sum;
    }
}
