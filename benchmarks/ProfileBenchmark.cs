namespace DotGain.Benchmarks;

/// <summary>From FOGRA39L to a CMYK profile at 300%, beside ArgyllCMS's colprof at its medium quality.</summary>
internal sealed class ProfileBenchmark : IBenchmark
{
    public string Name => "profile";

    public void Run(Bench bench)
    {
        File.Copy(Bench.InRepository("examples/FOGRA39L.ti3"), bench["press.ti3"]);
        var fit = bench.DotGain(["model", "fit", "press.ti3", "--out", "model.json"], runs: 1);
        var profile = bench.DotGain(["model", "icc", "model.json", "--ink-limit", "300", "--out", "ours.icc"], runs: 1);
        var peer = bench.Program("colprof", ["-qm", "-l300", "press"], runs: 1);
        Bench.Report($"model fit: {fit}; model icc: {profile}; colprof -qm: {peer}");
        Bench.Report($"time over colprof's: {(fit.Seconds + profile.Seconds) / peer.Seconds:0.00} (aim: at most 0.15)");
    }
}
