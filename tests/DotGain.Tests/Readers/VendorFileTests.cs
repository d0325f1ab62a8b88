using System.IO.Compression;
using System.Text;
using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Tests.Readers;

/// <summary>What CxF3's schema, ArgyllCMS and X-Rite allow a file to say about its own numbers.</summary>
public class VendorFileTests
{
    private static readonly string Backings = File.ReadAllText(Sample.PathOf("backing.cxf"));

    [Theory]
    [InlineData("custom-spectrum.cxf")]
    [InlineData("xyY.cxf")]
    [InlineData("rgb1023.cxf")]
    public void Other_ways_of_writing_cxf_give_the_same_ramp(string file)
    {
        var set = MeasurementFile.Read(Sample.PathOf(file));
        Assert.Equal([0, 0.2, 1], set.Patches.Where((_, i) => i is 0 or 1 or 6).Select(patch => Math.Round(patch.Device.Max(), 2)));
        Assert.Equal([0.85, 0.596, 0.03], set.Patches.Where((_, i) => i is 0 or 1 or 6).Select(patch => Math.Round(set.ColourOf(patch, default)!.Value.Y, 3)));
    }

    [Fact]
    public void Rgb_is_on_the_scale_that_the_file_states()
    {
        var text = File.ReadAllText(Sample.PathOf("rgb1023.cxf")).Replace(">1023<", ">100<").Replace(">818<", ">80<");
        var rows = text.Split('\n').Where(line => !line.Contains("<cc:R>") || line.Contains("<cc:R>100<") || line.Contains("<cc:R>80<"));
        Assert.Equal([0, 0.2], Sample.Read(string.Join('\n', rows)).Patches.Select(patch => Math.Round(patch.Device[0], 9)));
    }

    [Theory]
    [InlineData("<cc:Backing>Black</cc:Backing>", "<cc:Backing>White</cc:Backing>", "several-setups", "table")]
    [InlineData("<cc:DeviceFilter>Filter_None</cc:DeviceFilter>", "<cc:DeviceFilter>Filter_UVD65</cc:DeviceFilter>", "several-setups", "table")]
    [InlineData("<cc:DeviceFilter>Filter_None</cc:DeviceFilter>", "<cc:DeviceFilter>Filter_UVExcluded</cc:DeviceFilter>", "several-conditions", "condition")]
    [InlineData("<cc:DevicePolarization>false</cc:DevicePolarization>", "<cc:DevicePolarization>true</cc:DevicePolarization>", "several-conditions", "condition")]
    public void Two_readings_of_a_patch_are_never_chosen_between_in_silence(string first, string second, string code, string setting)
    {
        var set = Sample.Read(Backings.Replace("<cc:Backing>Black</cc:Backing>", first).Replace("<cc:Backing>White</cc:Backing>", second));
        var warning = Assert.Single(set.Notices, notice => notice.Level == NoticeLevel.Warning);
        Assert.Equal((code, setting, 7), (warning.Code, warning.Settings[0].Name, set.Patches.Length));
    }

    [Theory]
    [InlineData("2")]
    [InlineData("white")]
    public void The_other_backing_can_be_chosen(string table)
    {
        var text = Backings.Replace("\"b\">0.85000", "\"b\">0.91000");
        Assert.Equal(0.85, Sample.Read(text).Patches[0].Spectrum!.Reflectances[0]);
        Assert.Equal(0.91, Sample.Read(text, new() { Table = table }).Patches[0].Spectrum!.Reflectances[0]);
    }

    [Theory]
    [InlineData("Illuminant,LED-B3\nTint,L,a,b\n0,95,0,0\n")]
    [InlineData("Tint,Illuminant,L,a,b\n0,Horizon,95,0,0\n")]
    [InlineData("Tint,Observer,L,a,b\n0,Judd-Vos,95,0,0\n")]
    [InlineData("Tint,L (TL84),a (TL84),b (TL84)\n0,95,0,0\n")]
    [InlineData("Tint,L (F11),a (F11),b (F11)\n0,95,0,0\n")]
    public void An_unknown_light_is_never_taken_for_D50(string text) => Assert.Equal("illuminant-in-doubt", Sample.Error(text).Code);

    [Theory]
    [InlineData("MEASUREMENT_SOURCE \"MeasurementCondition=M1 Filter=no\"", MeasurementMode.M1)]
    [InlineData("MEASUREMENT_SOURCE \"Illumination=D50 ObserverAngle=2 Filter=UVcut\"", MeasurementMode.M2)]
    [InlineData("INSTRUMENT_FILTER \"POLARIZED\"", MeasurementMode.M3)]
    [InlineData("# Measurement mode: M0", MeasurementMode.M0)]
    [InlineData("ORIGINATOR \"Lab\"", null)]
    public void A_set_knows_its_condition(string keyword, MeasurementMode? mode) =>
        Assert.Equal(mode, Sample.Read(Sample.Cgats.Replace("ORIGINATOR \"Lab\"", keyword)).Mode);

    [Theory]
    [InlineData("DEVICE_CLASS \"DISPLAY\"")]
    [InlineData("DEVICE_CLASS \"INPUT\"")]
    [InlineData("MEASUREMENT_SOURCE \"MeasurementOptics=Emission\"")]
    public void Only_a_print_is_read(string keyword) => Assert.Equal("not-a-print", Sample.Error(Sample.Cgats.Replace("ORIGINATOR \"Lab\"", keyword)).Code);

    [Fact]
    public void A_monitor_that_does_not_say_so_draws_a_warning() => Assert.Contains(
        "may-be-a-monitor",
        Sample.Read(File.ReadAllText(Sample.PathOf("display.ti3")).Replace("DEVICE_CLASS \"DISPLAY\"\n", "")).Notices.Codes());

    [Fact]
    public void An_embedded_calibration_is_kept_as_amounts_of_ink()
    {
        const string Grey = "CTI3\nBEGIN_DATA_FORMAT\nGRAY_W XYZ_Y\nEND_DATA_FORMAT\nBEGIN_DATA\n100 85\n0 2\nEND_DATA\n"
            + "CAL\nBEGIN_DATA_FORMAT\nW_I W_W\nEND_DATA_FORMAT\nBEGIN_DATA\n0 0\n0.5 0.75\n1 1\nEND_DATA\n";
        var curves = Sample.Read(Grey).Calibration!;
        Assert.Equal([0, 0.5, 1, 0, 0.25, 1], curves.Inputs.Concat(curves.Outputs.Single()));
    }

    [Theory]
    [InlineData("ZXML\0\0\0\0\0\0\0\u0001")]
    [InlineData("zut8\0\0\0\0")]
    public void A_profile_may_hold_packed_cxf(string header)
    {
        using var tag = new MemoryStream();
        tag.Write(Encoding.ASCII.GetBytes(header));
        using (var packer = new ZLibStream(tag, CompressionLevel.Optimal, leaveOpen: true))
        {
            packer.Write(Encoding.UTF8.GetBytes(CxfAndWorkbookTests.Chart));
        }

        Sample.IsCyanRamp(Sample.Read(Sample.Profile("CxF ", tag.ToArray())));
    }

    [Fact]
    public void A_chart_that_is_still_to_be_read_has_no_readings()
    {
        Assert.Equal(3, MeasurementFile.Read(Sample.PathOf("unmeasured-chart.rwxf"), new() { IgnoreReadings = true }).Patches.Length);
        Assert.Equal([null, null], Sample.Read("C,M,L,a,b\n0,0,0,0,0\n100,0,0,0,0\n").Patches.Select(patch => patch.Xyz));
    }

    [Fact]
    public void Readings_and_their_chart_come_as_streams()
    {
        using var readings = File.OpenRead(Sample.PathOf("renamed-readings.txt"));
        using var chart = File.OpenRead(Sample.PathOf("renamed-chart.txt"));
        var set = MeasurementFile.ReadWithChart(readings, "readings", chart, "chart");
        Assert.Equal(("Black 21.2", "pairings-differ"), (Sample.Gains(set), set.Notices.Codes().Single()));
    }

    [Theory]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR", "PNG", "dotgain dots")]
    [InlineData("BM6\0\0\0\0\0\0\06\0\0\0", "BMP", "TIFF or PNG")]
    [InlineData("%PDF-1.4\n1 0 obj\n", "PDF", "dotgain proof")]
    [InlineData("{ \"format\": \"dotgain-paper\", \"version\": 1 }", "saved paper", "dotgain predict")]
    public void A_file_of_another_kind_is_named_and_not_called_damaged(string start, string kind, string advice)
    {
        var error = Sample.Error(Encoding.Latin1.GetBytes(start));
        Assert.Equal("wrong-kind-of-file", error.Code);
        Assert.All([kind, advice], words => Assert.Contains(words, error.Text));
    }
}
