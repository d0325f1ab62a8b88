using DotGain.Optics;
using DotGain.Reports;

namespace DotGain.Benchmarks.Validation;

/// <summary>Predictions beside the Monte Carlo, under the right optics and the simpler ones.</summary>
internal static class PhotonTable
{
    public static Table Of()
    {
        var table = Bench.InRepository("benchmarks/Validation/photon-tints.csv");
        ImmutableArray<Cell> Row(string ink, string ending, string model, Surface? surface)
        {
            double[] misses = [.. PhotonTints.Papers.Where(paper => paper.Paper.EndsWith(ending, StringComparison.Ordinal))
                .SelectMany(paper => PhotonTints.Misses(table, paper.Paper, surface ?? paper.Surface))];
            return [ink, model, Invariant($"{misses.Min():+0.0;−0.0;0.0} to {misses.Max():+0.0;−0.0;0.0}"), Invariant($"{PhotonTints.Rms(misses):0.0}")];
        }

        return new(
            ["Simulated ink", "Predicted with", "Range", "rms"],
            [
                Row("No surface", "-1.0", "No surface", null),
                Row("A film of index 1.5", "-1.5", "No surface", Surface.None),
                Row("", "-1.5", "Index 1.5", null),
                Row("Soaked in by 5 or 20 µm", "-soaked", "No surface", Surface.None),
                Row("", "-soaked", "Index 1.5", Surface.Film),
                Row("", "-soaked", "Index 1.5, soak 1.9 or 3.33", null),
            ]);
    }
}
