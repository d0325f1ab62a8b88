using DotGain.Formats.History;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Reports;
using DotGain.Tone;
using MathNet.Numerics.Distributions;

namespace DotGain.Benchmarks;

/// <summary>A press with 5,000 runs of a synthetic control strip, beside sqlite3 printing the same values.</summary>
internal sealed class HistoryBenchmark : IBenchmark
{
    private const int Runs = 5000;

    public string Name => "history";

    public void Run(Bench bench)
    {
        var example = Bench.InRepository("examples/synthetic-run/sheet-1.txt");
        var (strip, store, random) = (MeasurementFile.Read(example), new HistoryStore(bench["history.db"]), new Random(1));
        Patch Noisy(Patch patch) => patch with { Xyz = patch.Xyz!.Value with { Y = patch.Xyz.Value.Y * Normal.Sample(random, 1, 0.003) } };
        string? saved = null;
        for (var day = 0; day < Runs; day++)
        {
            var date = new MeasuringDate(new DateTime(2012, 1, 1).AddDays(day), DatePrecision.Day);
            var sheet = strip with { Patches = [.. strip.Patches.Select(Noisy)], Date = date };
            var check = PressCheck.Of([sheet], PressAim.Iso(IsoCurve.A));
            store.Record("Press", new([sheet], check) { SavedCheck = saved ??= check.ToDocument(default).Save() });
        }

        string[] history = ["history", "Press", "--store", store.Path];
        var peer = bench.Program("sqlite3", [store.Path, "SELECT * FROM runs JOIN levels ON run = id"]);
        Bench.Report($"{Runs} runs in {new FileInfo(store.Path).Length >> 20} MB; sqlite3 prints their values in {peer}");
        Bench.Report($"history: {bench.DotGain(history)}; as JSON: {bench.DotGain([.. history, "--json"])}");
        Bench.Report($"with a report: {bench.DotGain([.. history, "--report", "history.html"])}");
        Bench.Report($"recording one more: {bench.DotGain(["check", example, "--record", "Press", "--store", store.Path])}");
    }
}
