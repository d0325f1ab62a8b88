using DotGain.Formats.Papers;
using DotGain.Paper;

namespace DotGain.Tests.Paper;

public sealed class PaperFileTests : IDisposable
{
    private const string Envelope = """{"format": "dotgain-paper", "version": 1, """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_paper_passes_through_a_stream_which_stays_open()
    {
        var paper = new NamedPaper("Coated", new PowerLawMtf(Length.FromMillimetres(0.25), 1.4), "line screens");
        using var stream = new MemoryStream();
        PaperFile.Write(stream, paper);
        stream.Position = 0;
        Assert.Equal(paper, PaperFile.Read(stream, "stream"));
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void Every_shape_comes_back_as_it_was_saved()
    {
        var k = Length.FromMillimetres(0.1 + 0.2);
        Mtf[] shapes = [new PowerLawMtf(k, 1.3), new GaussianMtf(k), new ExponentialMtf(k), new KubelkaMunkMtf(new(40, 0.3)),
            new TableMtf([new(Frequency.FromPerMillimetre(3), 0.4)])];

        Assert.All(shapes.Select(mtf => new NamedPaper("<b>&\" Büttenpapier", mtf, "a test")), paper =>
        {
            PaperFile.Write(folder["paper.json"], paper);
            Assert.Equal(paper, PaperFile.Read(folder["paper.json"]));
        });
    }

    [Fact]
    public void Files_of_version_1_stay_readable()
    {
        var measured = PaperFile.Read(Sample("measured"));

        Assert.Equal(new("synthetic uncoated", new PowerLawMtf(Length.FromMillimetres(0.45), 1.6), "projected edge"), PaperFile.Read(Sample("power-law")));
        Assert.Equal(("version-1-measured", 0.5, 0.875), (measured.Name, measured.Mtf.K.Millimetres, measured.Mtf.At(0.5)));
    }

    [Theory]
    [InlineData("", "not a saved paper")]
    [InlineData("[1, 2]", "not a saved paper")]
    [InlineData("""{"format": "dotgain-model", "version": 1}""", "dotgain-model")]
    [InlineData("""{"format": "dotgain-paper", "version": 2, "shape": 7}""", "newer")]
    [InlineData("""{"format": "dotgain-paper"}""", "version")]
    [InlineData(Envelope + "\n\"shape\": \"gau", "line 2")]
    [InlineData(Envelope + """ "shape": "gaussian"}""", "damaged")]
    [InlineData(Envelope + """ "shape": "gaussian", "k": 1e999}""", "k is")]
    [InlineData(Envelope + """ "shape": "gaussian", "k": -1}""", "distance")]
    [InlineData(Envelope + """ "shape": "square", "k": 1}""", "shape is")]
    [InlineData(Envelope + """ "shape": "power-law", "k": 1}""", "\"m\" is missing")]
    [InlineData(Envelope + """ "shape": "measured", "k": 1, "mtf": [{"frequency": 1, "value": 0.9}]}""", "one half")]
    public void A_damaged_foreign_or_newer_file_is_refused_by_name(string text, string cause)
    {
        var message = Assert.Throws<DotGainException>(() => PaperFile.Read(folder.Write("odd.json", text))).Message;

        Assert.Contains("odd.json", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Any_damage_to_a_paper_or_a_table_ends_in_a_result_or_a_message()
    {
        Damage.Check(File.ReadAllBytes(Sample("measured")), folder["paper.json"], path => PaperFile.Read(path));
        Damage.Check("ruling (lpi),F,Rp,direction\n0,0,0.85,\n25,0.75,0.6,MD\n65,0.75,0.4,CD\n"u8.ToArray(), folder["lines.csv"],
            path => LineTableFile.Read(path));
        Damage.Check("x (um),density\n0,1.2\n10,0.6\n20,0.1\n"u8.ToArray(), folder["edge.csv"], path => EdgeTraceFile.Read(path));
    }

    private static string Sample(string shape) => Files.InRepository($"tests/DotGain.Tests/Paper/Samples/version-1-{shape}.json");
}
