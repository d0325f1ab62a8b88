using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Separation;

namespace DotGain.Tests.Separation;

public class ProfileTests
{
    private static readonly Lab[] Greys = [.. Enumerable.Range(0, 101).Select(step => new Lab(100 - step, 0, 0))];

    // The version 4 press has its inks in another order, which the profile must put right.
    public static TheoryData<string, int> Kinds => new() { { "CMYK", 2 }, { "KCMY", 4 }, { "RGB", 2 }, { "RGB", 4 }, { "K", 2 }, { "K", 4 } };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Little_CMS_gets_the_printers_colours_and_back(string inks, int version)
    {
        var (printer, engine) = (new SimulatedPress(InkLetters.Parse(inks)), new ColourEngine(SimulatedProfiles.Of(inks, version)));
        var amounts = SimulatedPress.RandomInks(inks.Length, 400, 2.8).Select(values => Array.ConvertAll(values, value => 0.95 * value)).ToArray();
        var signals = amounts.Select(values => inks.Length == 4 ? [.. "CMYK".Select(ink => 100 * values[inks.IndexOf(ink)])] : Array.ConvertAll(values, value => 255 * (1 - value)));

        var colours = engine.ToColour(signals, ColourEngine.Absolute);
        var returned = engine.ToColour(engine.ToDevice(colours, ColourEngine.Absolute), ColourEngine.Absolute);

        Assert.InRange(amounts.Zip(colours, (values, colour) => ColourDifference.DeltaE00(printer.PredictLab(values), colour)).Max(), 0, 0.15);
        Assert.InRange(colours.Zip(returned, ColourDifference.DeltaE00).Average(), 0, 0.3);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Paper_white_takes_no_ink(string inks, int version)
    {
        var (printer, engine) = (new SimulatedPress(InkLetters.Parse(inks)), new ColourEngine(SimulatedProfiles.Of(inks, version)));

        double[][] results =
        [
            .. engine.ToDevice([Greys[0]], ColourEngine.Perceptual), .. engine.ToDevice([Greys[0]], ColourEngine.Relative),
            .. engine.ToDevice([printer.PredictLab(new double[inks.Length])], ColourEngine.Absolute), .. engine.FromSrgb([[255, 255, 255]], ColourEngine.Perceptual),
        ];

        Assert.All(results.SelectMany(values => values), value => Assert.Equal(inks.Length == 4 ? 0 : 255, value));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_perceptual_intent_keeps_shadows_apart_and_reaches_the_darkest_grey(string inks, int version)
    {
        var engine = new ColourEngine(SimulatedProfiles.Of(inks, version));
        var darkest = engine.ToColour(engine.ToDevice([Greys[^1]], ColourEngine.Relative), ColourEngine.Relative)[0];

        var printed = engine.ToColour(engine.ToDevice(Greys.Where(grey => grey.L % 5 == 0), ColourEngine.Perceptual), ColourEngine.Relative);

        Assert.All(printed.Zip(printed.Skip(1)), pair => Assert.InRange(pair.First.L - pair.Second.L, 1, 6));
        Assert.Equal(darkest.L, printed[^1].L, 0.5);

        // An RGB printer's black has whatever cast its driver gives it, and the shadows bend towards that.
        Assert.All(printed.Where(grey => inks != "RGB" || grey.L > darkest.L + 15), grey => Assert.InRange(grey.Chroma, 0, 2));
        Assert.All(printed, grey => Assert.InRange(grey.Chroma, 0, Math.Max(2, darkest.Chroma + 0.1)));
    }

    [Theory]
    [InlineData(70, -66, 66)]
    [InlineData(40, 40, -90)]
    [InlineData(50, 78, -66)]
    public void The_perceptual_intent_keeps_a_gradation_that_the_colorimetric_one_clips(double lightness, double a, double b)
    {
        var engine = new ColourEngine(SimulatedProfiles.Of("CMYK", 2));
        // Two colours of one lightness and hue, inside sRGB and outside the press.
        Lab[] outOfGamut = [new(lightness, 0.7 * a, 0.7 * b), new(lightness, a, b)];
        double ChromaGained(int intent)
        {
            var printed = engine.ToColour(engine.ToDevice(outOfGamut, intent), ColourEngine.Relative);
            return printed[1].Chroma - printed[0].Chroma;
        }

        Assert.InRange(ChromaGained(ColourEngine.Perceptual), Math.Max(0, ChromaGained(ColourEngine.Relative)), 30);
    }

    [Theory]
    [InlineData("CMYK", 2, ColourEngine.Relative)]
    [InlineData("CMYK", 2, ColourEngine.Perceptual)]
    [InlineData("KCMY", 4, ColourEngine.Relative)]
    public void No_colour_passes_the_limits_and_inks_rise_smoothly_along_the_grey_axis(string inks, int version, int intent)
    {
        var engine = new ColourEngine(SimulatedProfiles.Of(inks, version));
        var anywhere = SimulatedPress.RandomInks(3, 3000).Select(point => new Lab(100 * point[0] * point[0], 250 * Math.Pow(point[1] - 0.5, 3) * 4, 250 * Math.Pow(point[2] - 0.5, 3) * 4));

        Assert.All(engine.ToDevice(anywhere, intent), values => Assert.True(values.Sum() <= 280.02 && values[3] <= 95.01));
        var axis = engine.ToDevice(Greys, intent);
        Assert.All(axis.Zip(axis.Skip(1)).SelectMany(pair => pair.Second.Zip(pair.First, (darker, lighter) => darker - lighter)), rise => Assert.InRange(rise, -0.3, 5));
        Assert.Equal(280, axis[^1].Sum(), 1.0);
    }

    [Theory]
    [InlineData("CMYK")]
    [InlineData("RGB")]
    [InlineData("K")]
    public void Argyll_reads_every_tag_and_agrees_with_Little_CMS(string inks)
    {
        var engine = new ColourEngine(SimulatedProfiles.Of(inks, 2));

        var dump = OutsideProgram.Run("iccdump", ["-v2", SimulatedProfiles.Of(inks, 2)], Path.GetTempPath());

        Assert.Equal((0, ""), (dump.ExitCode, dump.Error));
        Assert.Matches(@"(?s)Version += 2\.4\.0.*Device Class = Output.*\?preuve 1.*\(c\) nobody", dump.Output);
        Assert.All(
            engine.Argyll(Greys, "-fb", "-ir").Zip(engine.ToDevice(Greys, ColourEngine.Relative)),
            pair => Assert.All(pair.First.Zip(pair.Second), value => Assert.Equal(value.First, value.Second / (inks.Length == 4 ? 100 : 255), 0.003)));
    }

    [Fact]
    public void The_gamut_tag_is_zero_for_printable_colours_and_only_near_them()
    {
        var engine = new ColourEngine(SimulatedProfiles.Of("CMYK", 2));
        var printable = engine.ToColour(SimulatedPress.RandomInks(4, 1000, 2.8).Select(values => Array.ConvertAll(values, value => 95 * value)), ColourEngine.Relative);
        var pastTheSolids = engine.ToColour([[100, 0, 0, 0], [0, 100, 0, 0], [0, 0, 100, 0], [0, 100, 100, 0]], ColourEngine.Relative)
            .Select(solid => new Lab(solid.L, 1.08 * solid.A, 1.08 * solid.B));

        Assert.InRange(engine.Argyll(printable, "-fg").Count(result => result[0] > 0), 0, 10);
        Assert.All(engine.Argyll([.. pastTheSolids, new(5, 0, 0), new(95, 60, -60)], "-fg"), result => Assert.True(result[0] > 0));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    [SuppressMessage("Security", "CA5351", Justification = "The specification defines the profile's ID as its MD5.")]
    public void The_layout_is_the_specifications(string inks, int version)
    {
        var bytes = File.ReadAllBytes(SimulatedProfiles.Of(inks, version));
        int Number(int at) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at));
        string Text(int at) => Encoding.ASCII.GetString(bytes, at, 4);
        var tags = Enumerable.Range(0, Number(128)).ToDictionary(i => Text(132 + (12 * i)), i => (Start: Number(136 + (12 * i)), Size: Number(140 + (12 * i))));

        Assert.Equal((bytes.Length, version, "prtr", "Lab ", "acsp"), (Number(0), bytes[8], Text(12), Text(20), Text(36)));
        Assert.Equal((0xF6D6, 0x10000, 0xD32D), (Number(68), Number(72), Number(76)));
        Assert.Equal(
            version == 2 ? "desc text XYZ  mft2 mft2 mft2 mft2 mft2 mft2 mft2" : "mluc mluc XYZ  mAB  mAB  mAB  mBA  mBA  mBA  mBA ",
            string.Join(' ', "desc cprt wtpt A2B0 A2B1 A2B2 B2A0 B2A1 B2A2 gamt".Split(' ').Select(tag => Text(tags[tag].Start))));
        Assert.Equal(inks == "K", tags.ContainsKey("kTRC"));

        // Data follow the table with no gap but the padding to four bytes.
        Assert.Equal(bytes.Length, tags.Values.Distinct().Order().Aggregate(132 + (12 * tags.Count), (next, tag) => tag.Start == next ? (next + tag.Size + 3) & ~3 : -1));
        var id = bytes[84..100];
        Array.Clear(bytes, 84, 16);
        Assert.Equal(version == 4 ? MD5.HashData(bytes) : new byte[16], id);
    }

    [Fact]
    public void Colours_that_are_not_for_D50_are_refused() =>
        Assert.Equal("profile-needs-d50", Refusal(new(DeviceSpace.Cmyk, 1, new(Illuminant.D65, Observer.TenDegree))));

    private static string Refusal(SimulatedPress printer) =>
        Assert.Throws<DotGainException>(() => OutputProfile.Of(printer, cancellation: TestContext.Current.CancellationToken)).Notice.Code;
}
