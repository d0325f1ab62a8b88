using DotGain.Optics;
using DotGain.Reports;

namespace DotGain.Benchmarks.Validation;

/// <summary>The closed form for inks that scatter, beside a Monte Carlo of photons in round dots of 50% at 150 lpi.</summary>
internal static class ScatteringInkTable
{
    /// <summary>Synthetic. The height is in µm, and the crossing is that of the simulated paper under a clear layer of that height.</summary>
    private static readonly (double Index, int Height, string Ink, double Ground, double OverBlack, double Solid, double Crossing, double Tint)[] Runs =
    [
        (1, 1, "Toner", 0.861, 0.189, 0.231, 0.1482, 0.4772),
        (1, 1, "Pastel", 0.861, 0.548, 0.571, 0.1482, 0.6567),
        (1, 1, "White on brown", 0.466, 0.809, 0.832, 0.0989, 0.6298),
        (1, 10, "Toner", 0.861, 0.189, 0.231, 0.1834, 0.4601),
        (1, 10, "Pastel", 0.861, 0.548, 0.571, 0.1834, 0.6527),
        (1, 10, "White on brown", 0.466, 0.809, 0.832, 0.1506, 0.6318),
        (1.5, 1, "Toner", 0.772, 0.066, 0.101, 0.1541, 0.3363),
        (1.5, 1, "Pastel", 0.772, 0.292, 0.318, 0.1541, 0.4649),
        (1.5, 1, "White on brown", 0.388, 0.593, 0.664, 0.0998, 0.5172),
        (1.5, 10, "Toner", 0.772, 0.066, 0.101, 0.1845, 0.3027),
        (1.5, 10, "Pastel", 0.772, 0.292, 0.318, 0.1845, 0.4521),
        (1.5, 10, "White on brown", 0.388, 0.593, 0.664, 0.1434, 0.5134),
    ];

    public static Table Of() => new(
        ["Ink", "Index", "Dots 1 µm high", "10 µm high", "1 µm, taken as transparent"],
        Runs.GroupBy(run => (run.Ink, run.Index)).OrderBy(alike => alike.Key.Index).Select(alike =>
        {
            string Miss(int height, bool scatters)
            {
                var run = alike.Single(each => each.Height == height);
                if (!scatters && run.Solid > run.Ground)
                {
                    return "Refused";
                }

                var print = new InkOnPaper(run.Ground, run.Solid, scatters ? run.OverBlack : 0);
                var predicted = FlatTint.Reflectance(print, 0.5, run.Crossing, new(run.Index)).Mean;
                return Invariant($"{100 * (print.ToneValue(predicted) - print.ToneValue(run.Tint)):+0.0;−0.0;0.0}");
            }

            return (ImmutableArray<Cell>)[alike.Key.Ink, Invariant($"{alike.Key.Index}"), Miss(1, true), Miss(10, true), Miss(1, false)];
        }));
}
