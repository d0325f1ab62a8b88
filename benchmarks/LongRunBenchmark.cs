using System.Diagnostics;
using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Benchmarks;

/// <summary>How the time of check and curve grows with the sheets of a run, and how soon each stops on Ctrl-C.</summary>
internal sealed class LongRunBenchmark : IBenchmark
{
    private const int MostSheets = 1000;

    private static readonly double[] WhenToStop = [0.3, 0.5, 0.7];

    public string Name => "long-run";

    public void Run(Bench bench)
    {
        var strip = MeasurementFile.Read(Bench.InRepository("examples/synthetic-run/sheet-1.txt"));
        var random = new Random(1);
        string Row(Patch patch)
        {
            var colour = strip.ColourOf(patch, strip.Condition)!.Value.ToLab(strip.Condition.White);
            double[] lab = [colour.L, colour.A, colour.B];
            return string.Join(',', patch.Device.Select(amount => 100 * amount)
                .Concat(lab.Select(value => value + (0.1 * (random.NextDouble() - 0.5)))).Select(value => Invariant($"{value:0.00}")));
        }

        string[] sheets = [.. Enumerable.Range(0, MostSheets).Select(sheet => Invariant($"{sheet:0000}.csv"))];
        Array.ForEach(sheets, sheet => File.WriteAllLines(bench[sheet], ["C,M,Y,K,L*,a*,b*", .. strip.Patches.Select(Row)]));
        foreach (var command in new[] { "check", "curve" })
        {
            string[] Arguments(int count) => [command, .. sheets[..count], "--aim", "iso-a"];
            var (hundred, thousand) = (bench.DotGain(Arguments(100)), bench.DotGain(Arguments(MostSheets)));
            var slowest = WhenToStop.Max(share => SecondsToStop(bench, Arguments(MostSheets), share * thousand.Seconds));
            Bench.Report(
                $"{command}: 100 sheets {hundred}; 1,000 sheets {thousand}, {thousand.Seconds / hundred.Seconds:0.0} times as long");
            Bench.Report($"{command}: stops within {slowest:0.00} s of Ctrl-C");
        }
    }

    private static double SecondsToStop(Bench bench, string[] arguments, double after)
    {
        using var process = Process.Start(new ProcessStartInfo(Bench.DotGainCommand, arguments)
        {
            WorkingDirectory = bench.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        if (process.WaitForExit(TimeSpan.FromSeconds(after)))
        {
            return 0;
        }

        var start = Stopwatch.GetTimestamp();
        using var signal = Process.Start("sh", ["-c", Invariant($"kill -INT {process.Id}")]);
        process.WaitForExit();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
