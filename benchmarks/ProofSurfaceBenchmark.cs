namespace DotGain.Benchmarks;

/// <summary>What a surface, an opaque ink and a soft edge add to a proof's time and memory, on a page and on one four times as long.</summary>
internal sealed class ProofSurfaceBenchmark : IBenchmark
{
    public string Name => "proof-surface";

    public void Run(Bench bench)
    {
        (string Name, string[] Options)[] cases =
        [
            ("a film", ["--ink-index", "1.5"]),
            ("a soak of 3", ["--ink-index", "1.5", "--soak", "3"]),
            ("opaque yellow", ["--opacity", "Yellow=0.5"]),
            ("a film and soft edges", ["--ink-index", "1.5", "--soft-edge", "4um"]),
        ];
        foreach (var inches in new[] { 2, 8 })
        {
            var plates = ProofPage.Plates(bench, 3, inches);
            string[] proof = ["proof", .. plates, "--solids", ProofPage.Solids(bench), "--paper-k", "0.3", "--linear", "--out", "proof.tif"];
            var plain = bench.DotGain(proof, runs: 2);
            Bench.Report($"four inks, 3 × {inches} inches: {plain}");
            foreach (var (name, options) in cases)
            {
                var cost = bench.DotGain([.. proof, .. options], runs: 2);
                Bench.Report($"  with {name}: {cost}, {cost.Seconds / plain.Seconds:0.0} times as long");
            }
        }
    }
}
