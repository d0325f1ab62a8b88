using MathNet.Numerics.Statistics;

namespace DotGain.Benchmarks;

/// <summary>What each command saves by rehearsing a tiny job on an idle core. Rehearsing is worth its code only while it saves some command 0.1 s.</summary>
internal sealed class RehearsalBenchmark : IBenchmark
{
    private const int Rounds = 15;

    public string Name => "rehearsal";

    public void Run(Bench bench)
    {
        File.WriteAllLines(bench["chart.txt"], SyntheticChart.Lines(SyntheticChart.Usual));
        var plates = ProofPage.Plates(bench, 3, 3);
        (string Name, string[] Arguments)[] jobs =
        [
            ("tone", ["tone", "chart.txt"]),
            ("model fit", ["model", "fit", Bench.InRepository("examples/synthetic-50-patches.ti3")]),
            ("proof", ["proof", .. plates, "--solids", ProofPage.Solids(bench), "--paper-k", "0.3", "--linear", "--out", "proof.tif"]),
        ];
        foreach (var (name, arguments) in jobs)
        {
            // Taking turns shares the machine's slow spells between the two.
            var rounds = Enumerable.Range(0, Rounds).Select(_ => (
                With: bench.Program("env", [Bench.DotGainCommand, .. arguments], runs: 1).Seconds,
                Without: bench.Program("env", ["DOTGAIN_NO_REHEARSAL=1", Bench.DotGainCommand, .. arguments], runs: 1).Seconds)).ToList();
            var (with, without) = (rounds.Select(round => round.With).Median(), rounds.Select(round => round.Without).Median());
            Bench.Report($"{name}: {with:0.00} s; {without:0.00} s without, so it saves {without - with:0.00} s");
        }
    }
}
