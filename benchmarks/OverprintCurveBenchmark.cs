using DotGain.Curves;
using DotGain.Formats.Printers;
using DotGain.Pressroom;

namespace DotGain.Benchmarks;

/// <summary>The time for grey and best-fit curves from 1,617 patches, beside that of fitting the model alone.</summary>
internal sealed class OverprintCurveBenchmark : IBenchmark
{
    public string Name => "curve-overprints";

    public void Run(Bench bench)
    {
        var chart = Bench.InRepository("examples/FOGRA39L.ti3");
        var fit = bench.DotGain(["model", "fit", chart, "--out", "model.json"]);
        Bench.Report($"model fit of 1617 patches: {fit}");
        foreach (var aim in new[] { ["iso-a"], ["grey"], new[] { Path.Combine(BestFitBenchmark.Folder, "TR006.ti3"), "--method", "best-fit" } })
        {
            var cost = bench.DotGain(["curve", chart, "--aim", .. aim]);
            Bench.Report($"curve to {Path.GetFileName(aim[0])}: {cost}; ratio {cost.Seconds / fit.Seconds:0.00}");
        }
    }
}

/// <summary>The mean ΔE00 with no curves, with matched tone and with a best fit, between every two of Debian's data sets.</summary>
internal sealed class BestFitBenchmark : IBenchmark
{
    public const string Folder = "/usr/share/color/icc";

    public string Name => "curve-best-fit";

    public void Run(Bench bench)
    {
        var presses = Directory.GetFiles(Folder, "*.ti3").Order(StringComparer.Ordinal).Select(path => PressFile.Read(path)).ToList();
        List<(double None, double Tone, double Best)> means = [];
        foreach (var (press, reference) in presses.SelectMany(_ => presses, (press, reference) => (press, reference)))
        {
            var aim = PressAim.Match(reference);
            var tone = PressCorrection.For(press, aim).After!;
            var best = PressCorrection.For(press, aim, new() { BestFit = true });
            var mean = (None: best.Before!.DeltaE00!.Mean, Tone: tone.DeltaE00!.Mean, Best: best.After!.DeltaE00!.Mean);
            var codes = string.Join(' ', best.Notices.Select(notice => notice.Code).Where(code => code.StartsWith("greys-", StringComparison.Ordinal)));
            Bench.Report($"{best.Source} to {aim.Name}: none {mean.None:0.000}, tone {mean.Tone:0.000}, best fit {mean.Best:0.000} {codes}");
            means.Add(mean);
        }

        Bench.Report($"of {means.Count} pairs, best fit is worse than none on {means.Count(mean => mean.Best > mean.None)}");
        Bench.Report($"matched tone is worse than none by over 0.05 on {means.Count(mean => mean.Tone > mean.None + 0.05)}");
    }
}
