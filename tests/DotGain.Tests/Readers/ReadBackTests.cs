using CsCheck;
using DotGain.Charts;
using DotGain.Formats.Charts;
using DotGain.Formats.Csv;
using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Tests.Readers;

/// <summary>Whatever DotGain writes, it reads back, and ArgyllCMS reads what is meant for it.</summary>
public class ReadBackTests
{
    private static readonly string[] Names =
    [
        "Cyan", "Magenta", "Yellow", "Black", "Red", "Green", "Blue", "White", "Violet", "Light cyan", "Medium magenta", "Light light black",
        "485", "286", "032", "1.5", "50%", "100", "0", "Grün", "Żółć", "Or métallisé", "藍", "Чёрный", "=1+1", "-5", "@home", "#1 Red", "5\" Gold",
        "Red, warm", "a;b", "PMS 185 C", "Cool Gray 1", "Cool Gray 2", "M1", "L", "Density", "Tint", "Visual", "Ink", "Ink 2", "NaN", "SCTV",
        "Standard Red", "Solid", "Red (old)", "O'Neill", "D65 Blue", "Paper", "Target",
    ];

    private static readonly Gen<string> Name = Gen.OneOf(
        Gen.Int[0, Names.Length - 1].Select(i => Names[i]),
        Gen.Int[1, 9999].Select(number => Invariant($"{number}")),
        Gen.String[Gen.Char["abéüñß日 0123456789%.,()+-"], 2, 9]);

    private static readonly Gen<DeviceSpace> Inks = Name.Select(Ink.Named).Where(ink => ink.Name.Any(char.IsLetterOrDigit)).Array[1, 6]
        .Select(inks => new DeviceSpace([.. inks.Distinct().Select(ink => ink.Name)]));

    [Theory]
    [InlineData(MeasurementFormat.Csv)]
    [InlineData(MeasurementFormat.Cgats)]
    [InlineData(MeasurementFormat.Argyll)]
    [InlineData(MeasurementFormat.Cxf)]
    public void Measurements_come_back(MeasurementFormat format) => Inks.Holds(device =>
    {
        var set = Ramps(device, (patch, light) => patch with { Xyz = new(0.9 * light, light, 0.8 * light) }) with { Mode = MeasurementMode.M2 };
        var read = Through(stream => MeasurementWriter.Write(stream, format, set, "Synthetic"));
        Assert.Equal(MeasurementMode.M2, read.Mode);
        AreAlike(set, read, patch => patch.Xyz!.Value.Y);
    });

    [Fact]
    public void Ramps_come_back() => Inks.Holds(
        device =>
        {
            var set = Ramps(device, (patch, light) => patch with { Reflectance = light });
            AreAlike(set, Through(stream => RampFile.Write(stream, set)), patch => patch.Reflectance!.Value);
        },
        cases: 300);

    [Theory]
    [InlineData("chart.csv")]
    [InlineData("chart.txt")]
    [InlineData("chart.ti1")]
    public void Charts_come_back(string name)
    {
        using var folder = new ScratchFolder();
        Inks.Where(device => !device.Channels.Any(ink => ink.Contains('"'))).Holds(
            device =>
            {
                var chart = TestChart.Ramps(device, 3);
                ChartFile.Write(folder[name], chart);
                AreAlike(new(device, chart.Patches), MeasurementFile.Read(folder[name], new() { IgnoreReadings = true }), _ => 0);
            },
            cases: 50);
    }

    [Theory]
    [InlineData("Tint,D\n0,0.05\n50,0.5\n100,1.5\n")]
    [InlineData("Tint,D_RED,D_GREEN,D_BLUE,D_VIS\n0,0,0,0,0\n50,0.5,0.3,0.1,0.3\n100,1.5,0.5,0.2,0.6\n")]
    [InlineData("Tint,Tone value\n50,68\n")]
    [InlineData("Tint,SCTV\n50,55\n")]
    public void A_densitometers_readings_come_back(string text)
    {
        var set = Sample.Read(text);
        Assert.All(Enum.GetValues<MeasurementFormat>().Except([MeasurementFormat.Cxf]), format =>
        {
            var read = Through(stream => MeasurementWriter.Write(stream, format, set, ""));
            Assert.Equal((set.HasOnlyToneValues, set.ToneValuesAreSctv), (read.HasOnlyToneValues, read.ToneValuesAreSctv));
            AreAlike(set, read, patch => patch.Reflectance ?? patch.Filters!.Value.Red);
        });

        // We write only colours as CxF, so it must refuse these and not drop them.
        Assert.Equal("cxf-needs-colours", RefusalAsCxf(set));
    }

    [Fact]
    public void A_patch_over_black_is_not_written_as_CxF_as_if_it_were_on_paper() => Assert.Equal(
        "cxf-loses-columns",
        RefusalAsCxf(Ramps(new(["Gold"]), (patch, light) => patch with { Xyz = new(light, light, light), IsOverBlack = light < 0.2 })));

    [Theory]
    [InlineData(MeasurementFormat.Cgats)]
    [InlineData(MeasurementFormat.Argyll)]
    public void A_calibration_stays_with_its_inks(MeasurementFormat format)
    {
        var set = Ramps(new(["Gold", "Black"]), (patch, light) => patch with { Xyz = new(light, light, light) });
        set = set with { Calibration = new([0, 0.5, 1], [[0, 0.3, 1], [0, 0.4, 1]]) };
        var read = Through(stream => MeasurementWriter.Write(stream, format, set, ""));
        Assert.Equal([("Gold", 0.3), ("Black", 0.4)], read.Device.Channels.Zip(read.Calibration!.Outputs.Select(curve => curve[1])));
    }

    [Theory]
    [InlineData("CK")]
    [InlineData("CMYKOGV")]
    [InlineData("Gold,Silver,Grün")]
    [InlineData("CMYKcmk,Light light black")]
    public void Argyll_reads_our_charts_and_measurements(string inks)
    {
        using var folder = new ScratchFolder();
        var chart = TestChart.Ramps(InkLetters.Parse(inks), 5);
        ChartFile.Write(folder["chart.ti1"], chart);
        Assert.Equal(0, OutsideProgram.Run("printtarg", ["-ii1", "-pA4", "chart"], folder.Root).ExitCode);
        Assert.Equal(chart.Device.Count, MeasurementFile.Read(folder["chart.ti2"]).Device.Count);

        var patches = chart.Patches.Select(patch => patch with { Xyz = TypicalInks.Colour(chart.Device, patch.Device) });
        MeasurementWriter.Write(folder["read.ti3"], new(chart.Device, [.. patches]), "Synthetic");
        var run = OutsideProgram.Run("printcal", ["-i", "-d", "read"], folder.Root);
        Assert.True(run.ExitCode == 0, run.Output + run.Error);
    }

    [Fact]
    public void Argylls_light_inks_have_their_names() => Assert.Equal(
        ["Cyan", "Magenta", "Yellow", "Black", "Light cyan", "Light magenta", "Light black", "Light light black"],
        MeasurementFile.Read(Sample.PathOf("argyll-8ink.ti3")).Device.Channels.AsEnumerable());

    [Theory]
    [InlineData("Grün", "Gru\u0308n")]
    [InlineData("Żółć", "Z\u0307o\u0301łc\u0301")]
    [InlineData("Đỏ đậm", "Đo\u0309 đa\u0323\u0302m")]
    [InlineData("Чёрный", "Че\u0308рныи\u0306")]
    [InlineData("ゴールド", "コ\u3099ールト\u3099")]
    [InlineData("검정", "\u1100\u1165\u11B7\u110C\u1165\u11BC")]
    public void Two_spellings_of_an_accent_are_one_ink(string composed, string apart)
    {
        Assert.Equal(composed, Accents.Composed(apart));
        Assert.Equal([composed], Sample.Read($"Ink,Tint,D\n{apart},0,0\n{composed.ToUpperInvariant()},100,1.5\n").Device.Channels.AsEnumerable());
    }

    private static string RefusalAsCxf(MeasurementSet set)
    {
        using var stream = new MemoryStream();
        var refusal = Assert.Throws<DotGainException>(() => MeasurementWriter.Write(stream, MeasurementFormat.Cxf, set, ""));
        Assert.Equal(0, stream.Length);
        return refusal.Notice.Code;
    }

    private static MeasurementSet Through(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Sample.Read(stream.ToArray());
    }

    private static MeasurementSet Ramps(DeviceSpace device, Func<Patch, double, Patch> withReading) => new(device,
    [
        .. from channel in Enumerable.Range(0, device.Count)
           from amount in new[] { 0, 0.5, 1 }
           let patch = new Patch(Invariant($"{(3 * channel) + (2 * amount) + 1}"), [.. device.Channels.Select((_, ink) => ink == channel ? amount : 0)])
           select withReading(patch with { RampChannel = channel }, 0.9 - (amount * (0.8 - (0.01 * channel)))),
    ]);

    /// <summary>The same inks, which process order may have sorted, and the same patches.</summary>
    private static void AreAlike(MeasurementSet written, MeasurementSet read, Func<Patch, double> reading)
    {
        Assert.Equal(written.Device.Channels.Select(name => name.Replace('"', '\'')).Order(), read.Device.Channels.Select(name => name.Replace('"', '\'')).Order());
        Assert.False(read.Device.IsRgb);
        var channels = written.Device.Channels.Select(name => read.Device.IndexOf(Ink.Named(name))).ToList();
        Assert.Equal(written.Patches.SelectMany(patch => patch.Device), read.Patches.SelectMany(patch => channels.Select(channel => patch.Device[channel])));
        Assert.Equal(written.Patches.Select(patch => Math.Round(reading(patch), 4)), read.Patches.Select(patch => Math.Round(reading(patch), 4)));
    }
}
