using System.Globalization;
using DotGain.Curves;
using DotGain.Formats.Curves;
using DotGain.Formats.Measurements;
using DotGain.Tests.Readers;

namespace DotGain.Tests.Curves;

public sealed class CurveFileTests : IDisposable
{
    private static readonly CurveOptions RampsOnly = new() { SkipsOverprints = true };

    private static readonly Dictionary<string, Lazy<PressCorrection>> Corrections = new()
    {
        ["cmyk"] = new(
            () => PressCorrection.Of(MeasurementFile.Read(Files.InRepository("examples/FOGRA39L.ti3")), CurveAim.NoGain, RampsOnly)),
        ["grey"] = new(() => PressCorrection.Of(Press.Offset.Read(), CurveAim.NoGain)),
        ["rgb"] = new(() => PressCorrection.Of(Sample.Read("R,G,B,D\n255,255,255,0\n128,128,128,0.5\n0,0,0,1.5\n"), CurveAim.NoGain)),
        ["two"] = new(() => PressCorrection.Of(Sample.Read("Tint,Black,Orange\n0,0,0\n50,0.5,0.6\n100,1.5,1.4\n"), CurveAim.NoGain)),
    };

    private readonly ScratchFolder folder = new();

    public static TheoryData<string, string> DevicesAndFormats =>
    [
        .. from device in Corrections.Keys from format in new[] { "csv", "txt", "cal", "acv", "icc" } select (device, format),
        ("rgb", "cube"), ("rgb", "ps"), ("cmyk", "ted"), ("cmyk", "hmy"), ("cmyk", "ps"),
    ];

    [Theory]
    [MemberData(nameof(DevicesAndFormats))]
    public void Curves_come_back_from_each_format(string device, string format)
    {
        var written = Corrections[device].Value.ToCurveSet();
        var warnings = CurveFile.Write(folder[$"x.{format}"], Corrections[device].Value);
        Assert.Equal((device, format) is ("cmyk", "ps") ? 1 : 0, warnings.Length);
        Assert.All(warnings, warning => Assert.Contains("cannot name a spot ink", warning, StringComparison.Ordinal));
        var read = CurveFile.Read(folder[$"x.{format}"]);
        var tolerance = format == "acv" ? 1.0 / 255 : 1e-4;
        Assert.All(written.Curves.Index(), curve =>
            Assert.All(
                Press.Steps, input => Assert.Equal(curve.Item.At(input), read.For(written.Device, curve.Index).At(input), tolerance)));
    }

    [Fact]
    public void Photoshop_curves_have_the_documented_layout()
    {
        CurveFile.Write(folder["x.acv"], Corrections["cmyk"].Value);
        var words = File.ReadAllBytes(folder["x.acv"]).Chunk(2).Select(word => (256 * word[0]) + word[1]).ToArray();
        Assert.Equal([4, 5, 2, 0, 0, 255, 255], words[..7]);
        Assert.InRange(words[7], 3, 16);

        // Less gain is less ink, which in Photoshop's terms is a larger output.
        var cyan = words[8..(8 + (2 * words[7]))].Chunk(2).ToList();
        Assert.All(cyan[1..^1], pair =>
            Assert.Equal(255 * (1 - Corrections["cmyk"].Value.Inks[0].Curve.At(1 - (pair[1] / 255.0))), pair[0], 0.51));
        Assert.All(cyan[1..^1], pair => Assert.True(pair[0] > pair[1]));
    }

    [Fact]
    public void Applycal_lightens_a_grey_profile_as_the_curve_does()
    {
        static double Lightness(double area) => (116 * Math.Cbrt(Press.Offset.Reflectance(area))) - 16;
        var ramp = folder.Write(
            "ramp.csv", "Black,L,a,b\n" + string.Concat(Press.Steps.Select(area => Invariant($"{100 * area:0},{Lightness(area)},0,0\n"))));
        DotGainCli.Json("model", "fit", ramp, "--out", folder["model.json"]);
        DotGainCli.Json("model", "icc", folder["model.json"], "--out", folder["grey.icc"]);
        DotGainCli.Json("curve", ramp, "--aim", "linear", "--out", folder["x.cal"]);

        var run = OutsideProgram.Run("applycal", ["x.cal", "grey.icc", "calibrated.icc"], folder.Root);

        Assert.True(run.ExitCode == 0, run.Output + run.Error);
        var midtone = Invariant($"{Lightness(0.5)} 0 0\n");
        var signal = OutsideProgram.Run("icclu", ["-v0", "-fb", "-ia", "-pl", "calibrated.icc"], folder.Root, midtone).Output;
        Assert.Equal(0.5, Press.Offset.ToneValue(1 - double.Parse(signal, CultureInfo.InvariantCulture)), 0.01);
    }

    [Theory]
    [InlineData("cmyk", "0.5 0.5 0.5 0.5")]
    [InlineData("rgb", "0.5 0.5 0.5")]
    [InlineData("two", "0.5 0.5")]
    public void Argyll_reads_the_same_midtone_from_a_cal_file(string device, string midtone)
    {
        CurveFile.Write(folder["x.cal"], Corrections[device].Value);
        var run = OutsideProgram.Run("xicclu", ["-v0", "x.cal"], folder.Root, midtone + "\n");
        var set = Corrections[device].Value.ToCurveSet();
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(
            set.Device.Signal(set.Curves[^1].At(0.5)), double.Parse(run.Output.Trim().Split(' ')[^1], CultureInfo.InvariantCulture), 0.001);
    }

    [Theory]
    [InlineData("Input;Output\n100;100\n50;40,0\n0;0\n")]
    [InlineData("In,Out\n0,0\n0.5,0.4\n1,1\n")]
    [InlineData("My curve\n\nInput %,K\n0,0\n50%,40%\n100%,100%\n")]
    [InlineData("Input,Output\n50,40\n100,100\n")]
    [InlineData(",Input,Output,Change\n0,0,0,0\n1,50,40,-10\n2,100,100,0\n")]
    [InlineData("Nominal,Measured,Corrected\n0,0,0\n50,70,40\n100,100,100\n")]
    public void A_typed_curve_is_read(string text) => Assert.Equal(0.4, CurveFile.Read(folder.Write("x.csv", text)).Curves[0].At(0.5), 9);

    [Theory]
    [InlineData("Input,Black output,Cyan output\n0,0,0\n50,30,40\n100,100,100\n")]
    [InlineData("Ink,Input,Output\nK,50,30\nK,100,100\nC,50,40\nC,100,100\n")]
    public void Typed_curves_are_found_by_their_inks(string text) =>
        Assert.Equal(0.4, CurveFile.Read(folder.Write("x.csv", text)).For(DotGain.Measurements.DeviceSpace.Cmyk, 0).At(0.5), 9);

    [Theory]
    [InlineData("Tint,Cyan\n0,0.06\n50,0.5\n100,1.5\n", "not-a-curve")]
    [InlineData("Input,Output\n0,0\n50,0.4\n100,1\n", "not-a-curve")]
    [InlineData("Input,Output\n0,0\n50,60\n70,50\n100,100\n", "curve-falls")]
    [InlineData("Input,Output\n0,0\n50,40\n", "not-a-curve")]
    [InlineData("Input,Output\n0,0\n50,140\n100,100\n", "not-a-curve")]
    [InlineData("Tint,Density\n0,0\n50,0.5\n100,1.5\n", "not-a-curve")]
    public void What_is_no_curve_is_refused(string text, string code) =>
        Assert.Equal(code, Assert.Throws<DotGainException>(() => CurveFile.Read(folder.Write("x.csv", text))).Notice.Code);

    [Theory]
    [InlineData("acv")]
    [InlineData("cal")]
    [InlineData("csv")]
    [InlineData("ted")]
    [InlineData("hmy")]
    public void A_damaged_file_gives_curves_or_a_message(string format)
    {
        CurveFile.Write(
            folder[$"x.{format}"], PressCorrection.Of(Press.Offset.Read(), CurveAim.NoGain, new() { Inputs = ToneCurve.EvenInputs(5) }));
        Mutations.Try([File.ReadAllBytes(folder[$"x.{format}"])], (bytes, _) =>
            Assert.All(CurveFile.Read(bytes, "x").Curves, curve => Assert.InRange(curve.At(0.3), 0, 1)));
    }

    public void Dispose() => folder.Dispose();
}
