using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;
using MathNet.Numerics.Distributions;

namespace DotGain.Tests.Tone;

/// <summary>The prints here are lines on a paper with m = 2, for which X has a closed form, so nothing of the product makes the data.</summary>
public class GainSplitTests
{
    private const double PaperK = 0.25;
    private const double Ruling = 4;
    private const double Growth = 2 * 0.006 * Ruling;
    private static readonly Screen Lines = new(ScreenKind.Line, Frequency.FromPerMillimetre(Ruling));
    private static readonly Wavelengths Bands = new(Enumerable.Range(38, 36).Select(i => 10.0 * i));

    private static double Printed(double nominal) => nominal is 0 or 1 ? nominal : nominal + Growth;

    private static double Reflectance(double nominal, double t)
    {
        var (area, reach) = (Printed(nominal), PaperK * Ruling / (2 * Math.PI));
        var crossing = reach * (1 - Math.Exp(-area / reach)) * (1 - Math.Exp((area - 1) / reach)) / (1 - Math.Exp(-1 / reach));
        return 0.88 * (1 - area + (area * t * t) - ((1 - t) * (1 - t) * crossing));
    }

    private static MeasurementSet Ramp(Func<Patch, double, Func<double, double>, Patch> measure)
    {
        var random = new Random(11);
        return SyntheticRamp.OfPatches((patch, area) => measure(patch, area, t => Reflectance(area, t) + Normal.Sample(random, 0, 0.0005)), steps: 11);
    }

    private static MeasurementSet Spectral(double lightest) => Ramp((patch, _, read) =>
        patch with { Spectrum = new(Bands, [.. Bands.Nanometres.Select(nanometres => read(0.2 + ((lightest - 0.2) / (1 + Math.Exp((nanometres - 540) / 15)))))]) });

    private static void AssertRecovered(SplitRoute route, GainSplit split)
    {
        Assert.Equal(route, split.Route);
        Assert.Equal(9, split.Steps.Length);
        Assert.All(split.Steps, step => Assert.Equal(Growth, step.PhysicalGain!.Value, 0.01));
    }

    [Fact]
    public void Measured_areas_split_the_gain_and_give_the_papers_k()
    {
        var ramp = Ramp((patch, area, read) => patch with { Reflectance = read(0.2), PrintedArea = Printed(area) });
        var split = ToneAnalysis.Run(ramp, new() { Screen = Lines, PaperExponent = 2 }).Inks[0].Split;
        AssertRecovered(SplitRoute.MeasuredAreas, split);
        Assert.Equal(PaperK, split.PaperK!.Value.Value, 0.005);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_known_paper_and_screen_split_the_gain(bool spectral)
    {
        var ramp = spectral ? Spectral(0.95) with { Device = new(["Cyan"]) } : Ramp((patch, _, read) => patch with { Reflectance = read(0.2) });
        var ink = ToneAnalysis.Run(ramp, new() { Screen = Lines, Paper = new PowerLawMtf(Length.FromMillimetres(PaperK), 2) }).Inks[0];
        AssertRecovered(SplitRoute.PaperAndScreen, ink.Split);
        Assert.Equal(0.006, ink.Model("scattering")["spread"].Value, 0.01 / (2 * Ruling));
    }

    [Fact]
    public void Spectra_split_the_gain() => AssertRecovered(SplitRoute.Spectra, ToneAnalysis.Run(Spectral(0.95)).Inks[0].Split);

    [Fact]
    public void The_spectra_of_a_grey_ink_are_declined()
    {
        var split = ToneAnalysis.Run(Spectral(0.3)).Inks[0].Split;
        Assert.Empty(split.Steps);
        Assert.Equal(SplitRoute.Spectra, split.Route);
    }

    [Fact]
    public void Reflectance_alone_is_not_split()
    {
        var ramp = Ramp((patch, _, read) => patch with { Reflectance = read(0.2) });
        Assert.Null(ToneAnalysis.Run(ramp).Inks[0].Split.Route);
        Assert.All(Enum.GetValues<SplitRoute>(), route => Assert.Throws<DotGainException>(() => ToneAnalysis.Run(ramp, new() { Route = route })));
    }
}
