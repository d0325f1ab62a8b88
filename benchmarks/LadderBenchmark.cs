using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Screens;

namespace DotGain.Benchmarks;

/// <summary>
/// The whole tone command on the usual ladder of four inks, read as spectra; beside the same command on a chart of ramps.
/// </summary>
internal sealed class LadderBenchmark : IBenchmark
{
    private const double Noise = 0.002;

    public string Name => "ladder";

    public void Run(Bench bench)
    {
        File.WriteAllLines(bench["chart.txt"], SyntheticChart.Lines(SyntheticChart.Usual));
        MeasurementWriter.Write(bench["readings.txt"], Printed(MeasurementFile.Read(bench["chart.txt"])), "Synthetic spectra of a ladder");
        var own = bench.DotGain(["tone", "readings.txt", "--optics-out", "optics.json"]);
        var ramps = bench.DotGain(["tone", "chart.txt"]);
        Bench.Report($"four inks, 172 spectra: {own}; {own.Seconds / ramps.Seconds:0.0} times the time for ramps ({ramps})");
        Bench.Report($"its plates and PDF at 2400 dpi: {bench.DotGain(["chart", "--ladder", "--out", "ladder.txt"], runs: 1)}");
    }

    /// <summary>The ladder as the optics print it, with a chart's paper and solids.</summary>
    private static MeasurementSet Printed(MeasurementSet chart)
    {
        var random = new Random(1);
        var paper = new NamedPaper("paper", new PowerLawMtf(Length.FromMillimetres(0.25), 1.5));
        Patch Read(Patch patch)
        {
            var ink = PrintedInk.From(chart, chart.Device.Channels[patch.Device.IndexOf(patch.Device.Max())]);
            var screen = patch.Screen switch
            {
                { DotSize: { } dot } => new(ScreenKind.BlueNoise, dot),
                { Ruling: { } ruling } => new(ScreenKind.Named(patch.Screen.Kind), ruling),
                _ => new Screen(ScreenKind.Line, Frequency.FromPerInch(150)),
            };
            var setup = new PrintSetup(screen, paper, ink)
            {
                Surface = Surface.Film,
                Spread = Length.FromMicrometres(3),
                SoftEdge = Length.FromMicrometres(3),
            };
            var spectrum = TonePrediction.Of(setup, [patch.Device.Max()]).Points[0].Spectrum!;
            var level = 1 + (Noise * ((2 * random.NextDouble()) - 1));
            return patch with { Spectrum = new Spectrum(spectrum.Wavelengths, [.. spectrum.Reflectances.Select(value => level * value)]) };
        }

        return new(chart.Device, [.. LadderChart.Of(chart.Device, Frequency.FromPerInch(2400)).Chart.Patches.Select(Read)]);
    }
}
