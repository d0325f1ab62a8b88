using System.IO.Compression;
using System.Security;
using System.Text;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Tone;

namespace DotGain.Tests.Readers;

/// <summary>Small synthetic files, and the reading of them from memory.</summary>
internal static class Sample
{
    public const string Csv = "Tint,Density\n0,0\n50,0.5\n100,1.5\n";

    public const string Cgats = """
        CGATS.17
        ORIGINATOR "Lab"
        NUMBER_OF_FIELDS 8
        BEGIN_DATA_FORMAT
        SAMPLE_NAME CMYK_C CMYK_M CMYK_Y CMYK_K LAB_L LAB_A LAB_B
        END_DATA_FORMAT
        NUMBER_OF_SETS 3
        BEGIN_DATA
        A1 0 0 0 0 95.5 1 -2
        2 50 0 0 0 75.5 -17 -25
        B3 100 0 0 0 55.5 -37 -50
        END_DATA

        """;

    /// <summary>A synthetic file in the Samples folder.</summary>
    public static string PathOf(string name) => Files.InRepository($"tests/DotGain.Tests/Readers/Samples/{name}");

    /// <summary>Each ramp's ink and its TVI at 50%, in points, as in "Cyan 20.0, Black 21.2".</summary>
    public static string Gains(MeasurementSet set) => string.Join(", ", RampSet.Find(set).Ramps.Select(ramp =>
        Invariant($"{ramp.Name} {100 * ramp.Steps.Single(step => Math.Abs(step.NominalArea - 0.5) < 0.005).Tvi:0.0}")));

    public static MeasurementSet Read(string text, MeasurementReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static MeasurementSet Read(byte[] bytes, MeasurementReadOptions? options = null) => MeasurementFile.Read(new MemoryStream(bytes), "sample", options);

    public static string Refusal(string text, MeasurementReadOptions? options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, MeasurementReadOptions? options = null) => Assert.Throws<DotGainException>(() => Read(bytes, options)).Message;

    public static Notice Error(string text, MeasurementReadOptions? options = null) => Error(Encoding.UTF8.GetBytes(text), options);

    public static Notice Error(byte[] bytes, MeasurementReadOptions? options = null) => Assert.Throws<DotGainException>(() => Read(bytes, options)).Notice;

    /// <summary>Asserts that a set is the ramp of <see cref="Csv"/>: densities 0, 0.5 and 1.5 at 0, 50 and 100%.</summary>
    public static void IsDensityRamp(MeasurementSet set)
    {
        var patches = set.Patches.OrderBy(patch => patch.Device.Single()).ToList();
        Assert.Equal([0, 0.5, 1], patches.Select(patch => Math.Round(patch.Device[0], 2)));
        Assert.Equal([1, 0.316, 0.032], patches.Select(patch => Math.Round(patch.Reflectance!.Value, 3)));
    }

    /// <summary>Asserts that a set holds the three cyan patches of <see cref="Cgats"/>.</summary>
    public static void IsCyanRamp(MeasurementSet set)
    {
        Assert.Equal(DeviceSpace.Cmyk, set.Device);
        Assert.Equal([0, 0, 0, 0, 0.5, 0, 0, 0, 1, 0, 0, 0], set.Patches.SelectMany(patch => patch.Device));
        Assert.Equal([95.5, 1, -2, 75.5, -17, -25, 55.5, -37, -50], set.Patches.SelectMany(patch => LabOf(set, patch)));
    }

    public static double[] LabOf(MeasurementSet set, Patch patch) =>
        patch.Xyz!.Value.ToLab(set.Condition.White) is var lab ? [Math.Round(lab.L, 6), Math.Round(lab.A, 6), Math.Round(lab.B, 6)] : [];

    /// <summary>An .xlsx whose sheets are given as CSV. A cell that starts with a digit is stored as a number.</summary>
    public static byte[] Workbook(params (string Name, string Csv)[] sheets) => WorkbookOfXml([.. sheets.Select(sheet => (sheet.Name, RowsXml(sheet.Csv)))]);

    public static byte[] WorkbookOfXml(params (string Name, string Rows)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                var entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }

            var list = sheets.Select((sheet, i) => Invariant($"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>"));
            var links = sheets.Select((_, i) => Invariant($"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/s{i}.xml'/>"));
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{string.Concat(list)}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(links)}</Relationships>");
            foreach (var (i, sheet) in sheets.Index())
            {
                Add(Invariant($"xl/worksheets/s{i}.xml"), $"<worksheet xmlns='{Main}'><sheetData>{sheet.Rows}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }

    /// <summary>The bare frame of an ICC profile with one text tag.</summary>
    public static byte[] Profile(string tag, string text) => Profile(tag, Encoding.ASCII.GetBytes($"text\0\0\0\0{text}\0"));

    public static byte[] Profile(string tag, byte[] data)
    {
        return [.. new byte[36], .. "acsp"u8, .. new byte[88], 0, 0, 0, 1, .. Encoding.ASCII.GetBytes(
            tag), 0, 0, 0, 144, 0, 0, (byte)(data.Length >> 8), (byte)data.Length, .. data];
    }

    private static string RowsXml(string csv) => string.Concat(csv.Split('\n').Select(line => "<row>" + string.Concat(line.Split(',').Select(cell =>
        cell is [>= '0' and <= '9', ..] && !cell.Contains(' ')
            ? $"<c><v>{cell}</v></c>"
            : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(cell)}</t></is></c>")) + "</row>"));
}
