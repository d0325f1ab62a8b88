using CsCheck;
using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Formats.Csv;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Tests.Optics;

/// <summary>What predict prints, tone and curve must explain. That proves only that the three share one physics.</summary>
public sealed class RoundTripTests : IDisposable
{
    private static readonly Wavelengths Bands = new(Enumerable.Range(38, 36).Select(tens => 10.0 * tens));

    private static readonly (string Name, double Darkest, double Width)[] Inks =
        [("Cyan", 640, 70), ("Magenta", 540, 45), ("Yellow", 430, 45), ("Black", 550, 900), ("Teal", 600, 60)];

    private static readonly Gen<Screen> Screens = Gen.OneOf(
        Gen.Select(AnyOf(ScreenKind.Round, ScreenKind.Line, ScreenKind.Named("euclidean")), Gen.Double[85, 175])
            .Select((kind, lpi) => new Screen(kind, Frequency.FromPerInch(lpi))),
        Gen.Double[25, 40].Select(micrometres => new Screen(ScreenKind.BlueNoise, Length.FromMicrometres(micrometres))));

    private readonly ScratchFolder folder = new();

    public enum Known
    {
        OneReflectance,
        Lab,
        Spectrum,
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Known.OneReflectance)]
    [InlineData(Known.Lab)]
    [InlineData(Known.Spectrum)]
    public void The_spread_comes_back_and_a_curve_carries_to_another_screen(Known known) => Gen.Select(Setups(known), Screens).Holds(
        drawn =>
        {
            var (setup, next) = drawn;
            var ramp = Printed(setup);

            var explained = ToneAnalysis.Run(ramp, new() { Screen = setup.Screen, Paper = setup.Paper.Mtf, Surface = setup.Surface }).Inks[0];
            Assert.Equal(setup.Spread.Micrometres, 1000 * explained.Model("scattering")["spread"].Value, 0.1);
            Assert.Equal(setup.Screen.PrintedArea(0.5, setup.Spread), explained.Split.Midtone!.PrintedArea!.Value, 0.001);

            var change = new ScreenChange(setup.Screen, next, setup.Paper) { Surface = setup.Surface };
            var corrected = PressCorrection.Of(ramp, CurveAim.Iso(IsoCurve.A), new() { ScreenChange = change }).Inks[0];
            Assert.Equal(setup.Spread.Micrometres, corrected.Spread!.Value.Micrometres, 0.1);

            double[] inputs = [0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9];
            var printed = TonePrediction.Of(setup with { Screen = next }, inputs.Select(corrected.Curve.At)).Points;
            Assert.All(inputs.Zip(printed), tint => Assert.Equal(corrected.Aim(tint.First), tint.Second.ToneValue, 0.005));
        },
        cases: 8);

    private static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static Gen<PrintSetup> Setups(Known known) => Gen.Select(
        Screens, Gen.Double[0.1, 0.7], Gen.Double[0, 4], AnyOf(Inks), Gen.Double[0.8, 1.6], AnyOf(Surface.None, Surface.Film))
        .Select((screen, k, spread, ink, density, surface) =>
            new PrintSetup(screen, new("", new PowerLawMtf(Length.FromMillimetres(k))), Ink(known, ink, density))
            {
                Spread = Length.FromMicrometres(spread),
                Surface = surface,
            });

    /// <summary>A synthetic ink with one bell of absorption.</summary>
    private static PrintedInk Ink(Known known, (string Name, double Darkest, double Width) ink, double density)
    {
        Spectrum Print(double amount) => new(
            Bands, [.. Bands.Nanometres.Select(nm => 0.88 * Math.Pow(10, -amount * density * Math.Exp(-Math.Pow((nm - ink.Darkest) / ink.Width, 2) / 2)))]);
        Patch Patch(double amount) => known switch
        {
            Known.Spectrum => new("", [amount]) { Spectrum = Print(amount) },
            Known.Lab => new("", [amount]) { Xyz = Print(amount).ToXyz(default) },
            _ => new("", [amount]) { Reflectance = 0.88 * Math.Pow(10, -amount * density) },
        };
        return PrintedInk.From(new(new([ink.Name]), [Patch(0), Patch(1)]));
    }

    /// <summary>The predicted ramp through its file, as an instrument that cannot see the dots would have read it.</summary>
    private MeasurementSet Printed(PrintSetup setup)
    {
        RampFile.Write(folder["ramp.csv"], TonePrediction.Of(setup, Enumerable.Range(0, 21).Select(step => step / 20.0)));
        var read = MeasurementFile.Read(folder["ramp.csv"]);
        return read with { Patches = [.. read.Patches.Select(patch => patch with { PrintedArea = null, InkReflectance = null, PaperReflectance = null })] };
    }
}
