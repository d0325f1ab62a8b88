using DotGain.Formats.Images;
using DotGain.Formats.Papers;
using DotGain.Imaging;
using DotGain.Paper;

namespace DotGain.Tests.Paper;

public sealed class PaperCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Km_reproduces_the_papers_sheet_J_and_saves_it()
    {
        var json = DotGainCli.Json("paper", "km", "--thickness", "130um", "--stack", "88%", "--transmittance", "0.25", "--out", folder["j.json"], "--report",
            folder["j.html"]);

        Assert.Equal(21.9, json.Number("scattering"), 0.05);
        Assert.Equal(0.179, json.Number("absorption"), 0.0005);
        Assert.Equal(0.915, json.Number("k"), 0.0005);
        Assert.Equal("km-inaccurate", json.Codes()[0]);
        Assert.Equal(json.Number("k"), PaperFile.Read(folder["j.json"]).Mtf.K.Millimetres);
        Assert.Contains("0.915 mm", File.ReadAllText(folder["j.html"]));
    }

    [Theory]
    [InlineData("--thickness 0.13 --over-black 0.88 --transmittance 0.25", "sheet-makes-light")]
    [InlineData("--thickness 0.13 --over-black 0.8 --stack 0.9 --transmittance 0.25", "sheet-makes-light")]
    [InlineData("--thickness 0.13 --over-black 0.9 --stack 0.8", "sheet-brighter-than-stack")]
    [InlineData("--thickness 0.13 --over-black 0.8 --stack 0.8", "opaque-sheet")]
    [InlineData("--thickness 130 --over-black 0.7 --stack 0.8", "impossible-thickness")]
    [InlineData("--thickness 0.13 --over-black 70 --stack 80", "impossible-reading")]
    [InlineData("--thickness 0.13 --stack 0.8", "two-readings-needed")]
    [InlineData("--scattering 40 --absorption 0", "impossible-absorption")]
    [InlineData("--scattering -4 --absorption 1", "impossible-scattering")]
    [InlineData("--scattering 40 --absorption 1 --stack 0.8", "km-inputs")]
    public void Km_refuses_impossible_readings_with_the_reason(string options, string code) =>
        Assert.Equal(code, DotGainCli.Error(["paper", "km", .. options.Split(' ')]).Code);

    [Fact]
    public void Formation_reproduces_the_papers_example_through_uneven_light()
    {
        static double Lamp(double x) => 0.8 - (x / 1000);
        var sheet = Save("sheet.tif", Scenes.Picture(120, 120, 0, (x, y) => Lamp(x) * (0.25 + (0.056 * double.SinPi(x / 20) * double.CosPi(y / 30)))));
        string[] call = ["paper", "formation", sheet, "--white", Save("table.tif", Scenes.Picture(120, 120, 0, (x, _) => Lamp(x))), "--thickness", "0.13"];
        var json = DotGainCli.Json([.. call, "--stack", "0.88", "--report", folder["f.html"]]);

        Assert.Equal(0.25, json.Number("transmittance"), 1e-4);
        Assert.Equal(0.028, json.Number("transmittanceDeviation"), 1e-4);
        Assert.Equal(0.915, json.Number("k"), 0.001);
        Assert.Equal(0.791, json.Items("kRange")[0].GetDouble(), 0.001);
        Assert.Equal(1.048, json.Items("kRange")[1].GetDouble(), 0.001);
        Assert.InRange(json.Items("kMap").SelectMany(row => row.EnumerateArray()).Max(k => k.GetDouble()), 1.15, 1.2);
        Assert.Equal("sheet-makes-light", DotGainCli.Error([.. call, "--over-black", "0.88"]).Code);
        Assert.Equal("white-needed", DotGainCli.Error("paper", "formation", sheet).Code);
    }

    [Fact]
    public void Formation_leaves_out_the_bare_table_beside_the_sheet()
    {
        var sheet = Save("sheet.tif", Scenes.Picture(60, 60, 0.01, (x, _) => x > 20 ? 0.8 : 0.2));
        var json = DotGainCli.Json("paper", "formation", sheet, "--white", Save("table.tif", Scenes.Picture(60, 60, 0, (_, _) => 0.8)));
        Assert.Equal(0.25, json.Number("transmittance"), 0.001);
        Assert.Equal("not-all-sheet", json.Codes()[0]);
        Assert.StartsWith("15%", json.Items("warnings")[0].GetString());
    }

    [Fact]
    public void An_option_for_images_is_refused_with_a_table()
    {
        var error = DotGainCli.Error("paper", "edge", folder.Write("trace.csv", "x,y\n1,2"), "--encoding", "srgb");
        Assert.Equal(("setting-for-images", "encoding"), (error.Code, error.Settings[0].Name));
    }

    [Fact]
    public void An_edge_with_no_scale_is_answered_per_pixel_and_cannot_be_saved()
    {
        var path = Save("edge.png", Scenes.Edge(Scenes.EdgeSpread(40, 1.7), 5) with { PixelSize = null });
        var json = DotGainCli.Json("paper", "edge", path, "--report", folder["edge.html"]);

        Assert.Equal(System.Text.Json.JsonValueKind.Null, json.GetProperty("k").ValueKind);
        Assert.Equal(40, json.Number("kPixels"), 0.4);
        Assert.Equal(0.025, json.Number("mtf50CyclesPerPixel"), 0.0005);
        Assert.Equal("no-scale", json.Codes()[0]);
        Assert.Equal("scale-needed", DotGainCli.Error("paper", "edge", path, "--out", folder["p.json"]).Code);
        Assert.False(File.Exists(folder["p.json"]));

        DotGainCli.Json("paper", "edge", path, "--pixel-size", "10um", "--shape", "measured", "--out", folder["p.json"]);
        Assert.Equal(0.4, Assert.IsType<TableMtf>(PaperFile.Read(folder["p.json"]).Mtf).K.Millimetres, 0.008);
    }

    [Theory]
    [InlineData("position (um),value", 1000, 1, false)]
    [InlineData("x_mm;Reflectance", 1, -1, false)]
    [InlineData("Distance_(microns),Density", 1000, 1, true)]
    [InlineData("x (mm),Optical density", 1, -1, true)]
    [InlineData("", 1, 1, false)]
    public void A_traced_edge_is_read_in_its_own_units(string header, double perMillimetre, int direction, bool isDensity)
    {
        var separator = header.Contains(';') ? ";" : ",";
        var rows = Enumerable.Range(-150, 330).Select(i => i * 0.01).Select(x =>
        {
            var light = 0.45 + (0.4 * direction * Math.Sign(x) * (1 - Math.Exp(-Math.Tau * Math.Abs(x) / 0.4)));
            return Invariant($"{(x + 7) * perMillimetre:0.###}{separator}{(isDensity ? -Math.Log10(light) : light):0.#####}");
        });
        var json = DotGainCli.Json("paper", "edge", folder.Write("trace.csv", string.Join('\n', rows.Prepend(header))));

        Assert.Equal(0.4, json.Number("k"), 0.001);
        Assert.Equal(2, json.Number("m"), 0.005);
        Assert.Equal(header.Length == 0, json.Items("warnings").Length > 0);
    }

    [Theory]
    [InlineData("Ruling (lpi),F,Rp", 25.4, "0.75,", 1, "0,0,0.85")]
    [InlineData("frequency,area,R0,paperReflectance", 1, "75,85,", 100, "")]
    [InlineData("f (cycles/mm),F,Rp", 1, "0.75,", 1, "")]
    [InlineData("lpcm,Rp (%)", 10, "", 100, "")]
    public void A_table_of_lines_is_read_in_its_own_units(string header, double unit, string middle, double scale, string last)
    {
        double[] rulings = [1, 1.6, 2.5, 3.4, 5.2];
        var rows = rulings.Select(f => Invariant($"{f * unit:0.###},{middle}{scale * 0.85 * Scenes.BetweenLines(f, 0.75, 0.45):0.#####}"));
        var json = DotGainCli.Json("paper", "lines", folder.Write("lines.csv", string.Join('\n', [header, .. rows, last])));

        Assert.Equal(0.45, json.Number("k"), 0.002);
        Assert.Equal(1.7, json.Number("m"), 0.01);
        Assert.Equal(0.85, json.Number("bareReflectance"), 0.001);
    }

    [Theory]
    [InlineData("ruling,Rp\n25,0.7\n40,oops\n65,0.5", "not-a-number", "line 3")]
    [InlineData("ruling,Rp\n25,0.7\n-40,0.6\n65,0.5", "impossible-reading", "line 3")]
    [InlineData("ruling (furlongs),Rp\n25,0.7", "unknown-unit", "furlongs")]
    [InlineData("ruling,Rp,direction\n25,0.7,sideways", "not-a-direction", "line 2")]
    [InlineData("ruling,Rp\n25,0.7\n40,0.6", "bare-paper-needed", "")]
    [InlineData("nothing here", "not-this-table", "lines.csv")]
    public void A_bad_table_of_lines_is_refused_with_the_cause(string text, string code, string place)
    {
        var error = DotGainCli.Error("paper", "lines", folder.Write("lines.csv", text));
        Assert.Equal(code, error.Code);
        Assert.Contains(place, error.Text);
    }

    [Fact]
    public void Tables_are_read_from_streams_as_from_files()
    {
        var lines = LineTableFile.Read(new MemoryStream("ruling (lpi),Rp\n25.4,0.7\n0,0.85"u8.ToArray()), "typed");
        Assert.Equal((1, 0.7, 0.85), (Math.Round(lines.Readings[0].Ruling.PerMillimetre, 9), lines.Readings[0].PaperReflectance, lines.BareReflectance));
        Assert.Equal(["area-assumed"], lines.Readings[0].Notices.Codes());

        var trace = EdgeTraceFile.Read(new MemoryStream("x,density\n1,1\n2,0"u8.ToArray()), "typed");
        Assert.Equal([(1, 0.1), (2, 1)], trace.Samples);
        Assert.Equal(["unit-assumed"], trace.Notices.Codes());
    }

    [Fact]
    public void Images_of_lines_give_both_directions_from_a_folder_or_a_list_that_holds_the_white_frame()
    {
        string[] Set(double k) => Array.ConvertAll([2.2, 3.5, 5.2], ruling => Save(Invariant($"{k}-{ruling}.tif"), Scenes.Lines(ruling, 0.75, k)));
        var white = Save("white.tif", Scenes.Picture(256, 256, 0, (_, _) => 0.85));
        var across = Directory.CreateDirectory(folder["across"]).FullName;
        Array.ForEach(Set(0.5), path => File.Move(path, Path.Combine(across, Path.GetFileName(path))));
        var directions =
            DotGainCli.Json(["paper", "lines", .. Set(0.4), white, "--cross", across, "--white", white, "--report", folder["l.html"]]).GetProperty("directions");

        Assert.Equal(0.4, directions.Number("machineK"), 0.008);
        Assert.Equal(0.5, directions.Number("crossK"), 0.01);
        Assert.True(directions.GetProperty("differ").GetBoolean());
    }

    [Fact]
    public void The_fifteen_presets_are_listed_and_found_by_name()
    {
        var papers = DotGainCli.Json("paper", "list").Items("papers");

        Assert.Equal([0.64, 0.53, 0.99, 0.53, 1.28, 1.20, 0.76, 0.34, 0.25, 0.60, 0.44, 0.60, 0.44, 0.53, 1.86], papers.Select(paper => paper.Number("k")));
        Assert.All(papers, paper => Assert.Equal(paper.Number("k"), PaperPreset.Find(paper.Text("name")!)!.Mtf.K.Millimetres));
        Assert.Equal(new PowerLawMtf(Length.FromMillimetres(0.48), 1.16), PaperPreset.Find("H-free")!.Mtf);
        Assert.Null(PaperPreset.Find("P"));
    }

    private string Save(string name, LinearImage image)
    {
        ImageWriter.Write(folder[name], image);
        return folder[name];
    }
}
