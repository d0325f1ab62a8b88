using DotGain.Benchmarks.Validation;

namespace DotGain.Benchmarks;

/// <summary>The validation page's table of simulated ladders, by itself.</summary>
internal sealed class LadderAccuracyBenchmark : IBenchmark
{
    public string Name => "ladder-accuracy";

    public void Run(Bench bench) => Console.Write(ValidationPage.Markdown(PhotonLadders.Table()));
}
