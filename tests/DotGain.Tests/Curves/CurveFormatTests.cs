using System.Globalization;
using CsCheck;
using DotGain.Curves;
using DotGain.Formats.Curves;
using DotGain.Measurements;

namespace DotGain.Tests.Curves;

/// <summary>Whatever is written is read back, by us and by the programs that it is for.</summary>
public sealed class CurveFormatTests : IDisposable
{
    private static readonly string[] Names =
    [
        "Cyan", "Black", "Yellow", "Magenta", "Violet", "Light cyan", "Red", "White", "485", "7", "0,5", "PANTONE 185 C", "Grün", "Rosé 50%", "青",
        "A & B <c>", "=1+1", "a;b", "#1", "Density", "L", "Output", "Plate", "Measured", "Ink", "Ink 2",
        "Name", "Cyan plate", "TVI", "All", "X_I", "b", "R",
    ];

    private static readonly Lazy<PressCorrection> FourInks = new(() => Correction(DeviceSpace.Cmyk));
    private static readonly Lazy<PressCorrection> OneInk = new(() => Correction(new(["Black"])));

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_format_gives_back_the_curve_of_every_ink_whatever_its_name()
    {
        var formats = Enum.GetValues<CurveFormat>().Except([CurveFormat.Quad]).ToList();
        HashSet<(CurveFormat, bool)> held = [];
        void ComesBack(string[] inks)
        {
            var correction = Correction(new([.. inks]));
            var written = correction.ToCurveSet();
            foreach (var (format, isMeasured) in formats.Select(format => (format, false)).Concat(formats[..3].Select(format => (format, true))))
            {
                using var file = new MemoryStream();
                var mayRefuse = inks.Length > 1
                    && format is CurveFormat.Curve3 or CurveFormat.Harmony or CurveFormat.PostScript or CurveFormat.Cube;
                try
                {
                    CurveFile.Write(file, correction, new() { Format = format, IsMeasuredForm = isMeasured });
                }
                catch (DotGainException error) when (mayRefuse && error.Notice.Code == "ink-not-in-format")
                {
                    continue;
                }

                var read = CurveFile.Read(new MemoryStream(file.ToArray()), $"{format} of {string.Join('|', inks)}");
                var tolerance = format == CurveFormat.Photoshop ? 1.0 / 255 : 5e-4;
                Assert.All(written.Curves.Index(), curve => Assert.True(
                    Press.Steps.All(input =>
                        Math.Abs(curve.Item.At(input) - read.For(written.Device, curve.Index).At(input)) < tolerance), read.Source));
                held.Add((format, isMeasured));
            }
        }

        Assert.All(Names.Chunk(4).Concat([["Ink"], ["485"], ["Black", "Cyan"], ["Red", "Green", "Blue"]]), ComesBack);
        Gen.Shuffle(Names, 1, 3).Holds(ComesBack, cases: 12);
        Assert.Equal(formats.Count + 3, held.Count);
    }

    [Fact]
    public void The_measured_form_gives_what_each_plate_value_prints_as()
    {
        CurveFile.Write(folder["x.csv"], PressCorrection.Of(Press.Offset.Read(), CurveAim.NoGain), new() { IsMeasuredForm = true });
        Assert.All(File.ReadLines(folder["x.csv"]).Skip(1).Select(line => Numbers(line.Replace(',', ' '))), row =>
            Assert.Equal(100 * Press.Offset.ToneValue(row[0] / 100), row[1], 0.1));
    }

    [Fact]
    public void Harmony_has_black_first_and_ten_million_for_the_solid()
    {
        CurveFile.Write(folder["x.hmy"], FourInks.Value);
        var lines = File.ReadAllLines(folder["x.hmy"]);
        Assert.Equal([";Creo Harmony Database File", ";1.07"], lines[..2]);
        Assert.Equal(
            ["Black", "Cyan", "Magenta", "Yellow"], lines.Where(line => line.Contains(" Color = ")).Select(line => line.Split(" = ")[1]));
        var black = Numbers(lines.Single(line => line.StartsWith("Curve1 = ", StringComparison.Ordinal))[9..]);
        Assert.Equal([5e6, Math.Round(1e7 * FourInks.Value.Inks[3].Curve.At(0.5))], black[100..102]);
    }

    [Fact]
    public void An_ISO_18620_curve_fits_a_buffer_of_1024_characters()
    {
        CurveFile.Write(folder["x.ted"], FourInks.Value);
        var curves =
            System.Xml.Linq.XDocument.Load(folder["x.ted"]).Root!.Elements("{http://www.npes.org/schema/ISO18620/}TransferCurve").ToList();
        Assert.Equal(DeviceSpace.Cmyk.Channels, curves.Select(curve => curve.Attribute("Separation")!.Value));
        Assert.All(curves, curve => Assert.InRange(curve.Attribute("Curve")!.Value.Length, 100, 1023));
    }

    [Theory]
    [InlineData("<TransferCurveSet><TransferCurve Separation='K' Curve='0 0 1 1'/><TransferCurve Separation='All' Curve='0 0 .5 .4 1 1'/></TransferCurveSet>")]
    [InlineData(";Creo Harmony Database File\n[ E a ]\nCurve2 DropOff = 0\nCurve2 Color = Cyan\nCurve2 = 0 0 5000000 4000000 10000000 10000000 \n")]
    [InlineData("BEGIN_DATA_FORMAT\nSampleID\tSAMPLE_NAME\tCMYK_C\nEND_DATA_FORMAT\nBEGIN_DATA\nA0\t\"0.00\"\t0\nA1\t\"50.00\"\t40\nA2\t\"100.00\"\t100\nEND_DATA\n")]
    [InlineData("# Values in this file are 'Measured'\rBEGIN_DATA_FORMAT\rSAMPLE_NAME CMYK_C\rEND_DATA_FORMAT\rBEGIN_DATA\r0 0\r40 50\r100 100\rEND_DATA\r")]
    [InlineData("LUT_1D_SIZE 3\n0 0 0\n0.6 0.6 0.6\n1 1 1\n")]
    [InlineData("Input,Cyan,485\n0,0,0\n50,40,30\n100,100,100\n")]
    public void Other_programs_files_are_read(string text) =>
        Assert.Equal(0.4, CurveFile.Read(folder.Write("x", text)).For(DeviceSpace.Cmyk, 0).At(0.5), 1e-9);

    [Theory]
    [InlineData("LUT_1D_SIZE 4\n0 0 0\n0.6 0.6 0.6\n1 1 1\n", "damaged-curves")]
    [InlineData("LUT_3D_SIZE 2\n", "not-a-curve")]
    [InlineData("%!PS\n{ 0.5 exp } settransfer\n", "not-a-curve")]
    [InlineData("<TransferCurveSet><TransferCurve Separation='K' Curve='0 0 1 1'/>", "damaged-curves")]
    [InlineData(";Creo Harmony Database File\n[ E a ]\n[ E b ]\n", "several-curve-sets")]
    [InlineData("## QuadToneRIP K,C\n0\n1\n", "damaged-curves")]
    [InlineData("%PDF-1.4\n", "wrong-kind-of-file")]
    public void A_file_that_holds_no_whole_curves_is_refused(string text, string code) =>
        Assert.Equal(code, Assert.Throws<DotGainException>(() => CurveFile.Read(folder.Write("x", text))).Notice.Code);

    [Fact]
    public void A_lone_ink_takes_the_master_of_a_Photoshop_file()
    {
        int[] words = [4, 5, 3, 0, 0, 150, 128, 255, 255, .. Enumerable.Repeat(new[] { 2, 0, 0, 255, 255 }, 4).SelectMany(curve => curve)];
        var read = CurveFile.Read(new MemoryStream([.. words.SelectMany(word => new byte[] { 0, (byte)word })]), "x");
        Assert.Equal(105 / 255.0, read.For(new(["Ink"]), 0).At(127 / 255.0), 1e-6);
    }

    [Fact]
    public void A_quad_is_corrected_along_its_own_inks()
    {
        static double Light(double grey) => 400 * grey * (1 - (grey / 255));
        var amounts = Enumerable.Range(0, 256).Select(grey => 200.0 * grey).Concat(Enumerable.Range(0, 256).Select(grey => Light(grey)));
        var old = folder.Write(
            "old.quad", $"## QuadToneRIP K,LK\n# My paper\n{string.Concat(amounts.Select(amount => Invariant($"{amount:0}\n")))}");

        DotGainCli.Json(
            "curve", folder.Write("ramp.csv", Press.Offset.Csv()), "--aim", "linear", "--previous", old, "--out", folder["new.quad"]);

        var lines = File.ReadAllLines(folder["new.quad"]);
        Assert.Equal(["## QuadToneRIP K,LK", "# My paper"], lines[..2]);
        var corrected = Numbers(string.Join(' ', lines.Where(line => line[0] != '#')));
        Assert.All(Enumerable.Range(0, 256), grey =>
        {
            Assert.Equal(grey / 255.0, Press.Offset.ToneValue(corrected[grey] / 200 / 255), 0.001);
            Assert.Equal(Light(corrected[grey] / 200), corrected[256 + grey], 3.0);
        });
        Assert.NotNull(CurveFile.Read(folder["new.quad"]).Split);
    }

    [Fact]
    public void The_files_of_Curve3_QuadToneRIP_and_a_cube_are_read()
    {
        static CurveSet Read(string name) => CurveFile.Read(Files.ThirdParty($"curves/{name}"));
        Assert.Equal(0.2114, Read("curve3-curves.txt").For(DeviceSpace.Cmyk, 0).At(0.25), 1e-9);
        Assert.Equal(["K", "C", "M", "Y", "LC", "LM"], Read("humped_shadow_dip.quad").Split!.Inks);

        // This one lists ten of its 256 rows.
        var cube = Read("ImageAdjustment.cube");
        Assert.Equal(1 - 0.039111, cube.Curves[0].At(254 / 255.0), 1e-9);
        Assert.Equal(["curve-abridged"], cube.Notices.Codes());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ghostscript_applies_the_transfer(bool isGrey)
    {
        var correction = (isGrey ? OneInk : FourInks).Value;
        CurveFile.Write(folder["x.ps"], correction);
        var fill = isGrey ? "1 exch sub setgray" : "dup dup dup setcmykcolor";
        folder.Write("job.ps", $"%!PS\n<< /PageSize [11 1] >> setpagedevice 0 1 10 {{ dup 10 div {fill} 0 1 1 rectfill }} for showpage\n");

        var run = OutsideProgram.Run("gs", ["-q", "-r72", "-sDEVICE=pamcmyk32", "-o", "out", "x.ps", "job.ps"], folder.Root);

        Assert.True(run.ExitCode == 0, run.Output + run.Error);
        var pixels = File.ReadAllBytes(folder["out"])[^44..].Chunk(4).Select(cmyk => cmyk[^correction.Inks.Length..]);
        Assert.All(pixels.Index(), pixel => Assert.All(correction.Inks.Zip(pixel.Item), ink =>
            Assert.Equal(ink.First.Curve.At(pixel.Index / 10.0), ink.Second / 255.0, 0.003)));
    }

    [Fact]
    public void Ghostscript_does_not_run_the_PostScript_backwards_on_transparency()
    {
        var notices = CurveFile.Write(folder["x.ps"], FourInks.Value, new());
        var page = Files.InRepository("tests/DotGain.Tests/Proofing/Samples/documents/opaque-beside-transparency.pdf");

        var run = OutsideProgram.Run("gs", ["-q", "-r18", "-sDEVICE=pamcmyk32", "-o", "out", "x.ps", page], folder.Root);

        Assert.Contains("cannot apply the curves", run.Output);
        Assert.All(File.ReadAllBytes(folder["out"])[^4..], ink => Assert.Equal(0.5, ink / 255.0, 0.003));
        Assert.Contains("postscript-limits", notices.Codes());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Little_CMS_applies_the_device_link(bool isGrey)
    {
        var correction = (isGrey ? OneInk : FourInks).Value;
        CurveFile.Write(folder["x.icc"], correction);
        double Signal(double amount) => isGrey ? 255 * (1 - amount) : 100 * amount;
        double Amount(double step, int ink) => (step + (0.3 * ink)) % 1.0001;
        var input = Press.Steps.Select(
            step => string.Join(' ', correction.Inks.Select((_, ink) => Invariant($"{Signal(Amount(step, ink)):0.####}"))));

        var run = OutsideProgram.Run("transicc", ["-n", "-c0", "-lx.icc"], folder.Root, string.Join('\n', input) + "\n");

        Assert.True(run.ExitCode == 0, run.Error);
        var wanted = Press.Steps.SelectMany(step => correction.Inks.Select((ink, i) => Signal(ink.Curve.At(Amount(step, i)))));
        Assert.Equal(wanted, Numbers(run.Output), (first, second) => Math.Abs(first - second) < 0.003 * (isGrey ? 255 : 100));
    }

    [Theory]
    [InlineData("Cyan,Black")]
    [InlineData("Cyan,Magenta,Yellow,Black,Orange,Green,Violet")]
    [InlineData("Cyan,Magenta,Yellow,Black,Light cyan,Light magenta,Light black,Light light black")]
    [InlineData("Black")]
    public void Printtarg_takes_the_calibration_beside_our_own_chart(string inks)
    {
        DotGainCli.Json("chart", "--inks", inks, "--ramps", "--steps", "3", "--out", folder["chart.ti1"]);
        CurveFile.Write(folder["x.cal"], Correction(new([.. inks.Split(',')])), new() { Format = CurveFormat.ArgyllK });

        var run = OutsideProgram.Run("printtarg", ["-ii1", "-K", "x.cal", "chart"], folder.Root);

        Assert.True(run.ExitCode == 0, run.Output + run.Error);
    }

    [Theory]
    [InlineData("ramp.csv", "", "W", "cal-counts-light")]
    [InlineData("ramp.ti3", "", "K", "cal-counts-ink")]
    [InlineData("ramp.csv", "--format cal-k", "K", "cal-counts-ink")]
    [InlineData("ramp.ti3", "--format cal-w", "W", "cal-counts-light")]
    public void A_lone_ink_counts_light_unless_its_chart_was_Argylls(string ramp, string options, string space, string code)
    {
        string[] words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var run = DotGainCli.Run(["curve", folder.Write(ramp, Press.Offset.Csv()), "--aim", "linear", "--out", folder["x.cal"], .. words]);

        Assert.Contains(run.Notices, notice => notice.Code == code);
        Assert.Contains($"COLOR_REP \"{space}\"", File.ReadAllText(folder["x.cal"]));
        var signal = Numbers(OutsideProgram.Run("xicclu", ["-v0", "x.cal"], folder.Root, "0.5\n").Output)[^1];
        Assert.Equal(0.5, Press.Offset.ToneValue(space == "W" ? 1 - signal : signal), 0.002);
    }

    /// <summary>Curves that differ from ink to ink, from ramps of three steps.</summary>
    private static PressCorrection Correction(DeviceSpace device)
    {
        Patch At(int ink, double amount, double density) =>
            new("", [.. device.Channels.Select((_, channel) => channel == ink ? amount : 0)]) { Reflectance = Math.Pow(10, -density) };
        var patches = device.Channels.SelectMany((_, ink) => new[] { At(ink, 0, 0), At(ink, 0.5, 0.36 + (0.03 * ink)), At(ink, 1, 1.5) });
        return PressCorrection.Of(new MeasurementSet(device, [.. patches]), CurveAim.NoGain);
    }

    private static double[] Numbers(string text) =>
        [.. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
}
