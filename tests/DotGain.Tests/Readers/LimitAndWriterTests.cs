using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Tests.Readers;

public class LimitAndWriterTests
{
    [Fact]
    public void A_huge_file_is_refused_unread()
    {
        using var folder = new ScratchFolder();
        using (var file = File.Create(folder["huge.txt"]))
        {
            file.SetLength(100_000_001);
        }

        Assert.Contains("100,000,000 bytes", Assert.Throws<DotGainException>(() => MeasurementFile.Read(folder["huge.txt"])).Message);
    }

    [Fact]
    public void Each_limit_is_named()
    {
        static string Many(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
        Assert.Contains("200,000 rows", Sample.Refusal(Sample.Csv + Many("50,1\n", 200_000)));
        Assert.Contains("200,000 rows", Sample.Refusal(Sample.Cgats.Replace("END_DATA\n", Many("1 0 0 0 0 9 0 0\n", 200_000))));
        Assert.Contains("2,000 columns", Sample.Refusal(Sample.Csv + Many("1,", 2_001)));
        Assert.Contains("64 levels", Sample.Refusal("<?xml version='1.0'?>" + Many("<a>", 100)));
        Assert.Contains("200,000 rows", Sample.Refusal(Sample.WorkbookOfXml(("Data", Many("<row><c><v>1</v></c></row>", 201_000)))));
        Assert.Contains("used range", Sample.Refusal(Sample.WorkbookOfXml(("Data", "<row r='1000000'><c r='XFD1000000'><v>1</v></c></row>"))));
    }

    [Fact]
    public void A_workbook_that_unpacks_too_far_is_refused_unopened()
    {
        var workbook = Sample.Workbook(("Data", Sample.Csv));
        const int HighByteOfUnpackedSize = 27;
        workbook[workbook.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + HighByteOfUnpackedSize] = 0x40;
        Assert.Contains("bytes when unpacked", Sample.Refusal(workbook));
    }

    [Fact]
    public void Text_stays_text_in_csv()
    {
        var csv = new CsvWriter("=1+1", "<b>&\"");
        csv.Row("@SUM(A1)", -1.5);
        csv.Row("a,b", double.NaN);
        Assert.Equal("'=1+1,\"<b>&\"\"\"\n'@SUM(A1),-1.5\n\"a,b\",\n", csv.ToString());
    }

    [Theory]
    [InlineData("out.csv", "Red,Green,Blue")]
    [InlineData("out.txt", "Red,Green,Blue")]
    [InlineData("out.ti3", "Red,Green,Blue")]
    [InlineData("out.csv", "=1+1,PMS 185,Black")]
    [InlineData("out.txt", "=1+1,PMS 185,Black")]
    public void Written_patches_are_read_back(string name, string inks)
    {
        using var folder = new ScratchFolder();
        var device = new DeviceSpace([.. inks.Split(',')], IsRgb: inks.StartsWith('R'));
        var condition = new ViewingCondition(Illuminant.D65, Observer.TenDegree);
        Patch[] patches = [new("=A1", [0, 0, 0]) { Xyz = new(0.8, 0.85, 0.9) }, new("2", [1, 0.25, 0.5]) { Xyz = new(0.1, 0.2, 0.3) }];
        MeasurementWriter.Write(folder[name], new(device, [.. patches]) { Condition = condition }, "Synthetic \"patches\"");
        var set = MeasurementFile.Read(folder[name]);
        Assert.Equal((device, condition, "=A1"), (set.Device, set.Condition, set.Patches[0].Name));
        Assert.Equal([1, 0.25, 0.5], set.Patches[1].Device.AsEnumerable());
        Assert.Equal(0.3, set.Patches[1].Xyz!.Value.Z, 6);
    }
}
