using System.Globalization;
using System.Text;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;

namespace DotGain.Tests.Readers;

public class TextAndNumberTests
{
    [Theory]
    [InlineData("Tint;Density\n0;0\n50;0,5\n100;1,5")]
    [InlineData("Tint\tDensity\r0\t0\r50\t0,5\r100\t1,5\r")]
    [InlineData("Tint,Density\r\n0,0\r50,0.5\n100,1.5\r\n\0\0\0")]
    [InlineData("Tint  Density\n  0  0\n 50 %  0.5\n100 %  1,5\n")]
    [InlineData("| Tint | Density |\n|---|---|\n| 0 | 0 |\n| 50 | 0.5 |\n| 100 | 1.5 |\n")]
    [InlineData("sep=;\nTint;Density\n0;0\n50;0.5\n100;1.5\n")]
    [InlineData("Press 2, night shift\nRuling,150\nInk,Black\n\nTint,Density\n\n0,0\n,\n50,0.5\n100,1.5\n\n,,\n")]
    [InlineData("# made by hand\nTint,Density\n%,D\n0,0\n# again\n50,0.5\n100,1.5\n")]
    [InlineData("Tint\tDensity\t\t\t\n\t\t\n0\t0\t\t\t\n50\t0.5\t\t\t\n100\t1.5\t\t\t\n")]
    [InlineData("\"Tint\",\"Density\",\"Note\"\n\"0\",\"0\",\"a, \"\"b\"\"\nc\"\n\"50\",\"0,5\",5\" patch\n\"100\",\"1,5\",\"\"\n")]
    [InlineData("Tint, Density\n0%, −0\n50 %, 5e-1\n100%, +1.5\n")]
    [InlineData("Ｔｉｎｔ,Density\n０,0\n５０,.5\n100,\u00A01.5\n")]
    [InlineData("Tint,Density\n0,0\n50,0.5\nTint,Density\n100,1.5\n")]
    [InlineData("Tint,0,50,100\nDensity,0,0.5,1.5\n")]
    [InlineData(",0%,50%,100%\nBlack,0,0.5,1.5\n")]
    [InlineData("Ink,Paper,50%,Solid\nBlack,0,0.5,1.5\n")]
    [InlineData("Ink,Tint,D\n\"Red 185, 2 hits\",0,0\n\"Red 185, 2 hits\",50,0.5\n\"Red 185, 2 hits\",100,1.5\n")]
    [InlineData("Dot % Density\n0 0\n50 0.5\n100 1.5\n")]
    [InlineData("Nominal area   Optical density\n0 0\n50 0.5\n100 1.5\n")]
    [InlineData("Tint Density\n0,0 0,0\n50,0 0,5\n100,0 1,5\n")]
    [InlineData("Paper: Gloss 135\nTint\tDensity\n0\t0\n50\t0.5\n100\t1.5\n")]
    [InlineData("Job 4711\nTint, Density\n0, 0\n50, 0.5\n100, 1.5\n")]
    [InlineData("Name\tDensity\nBlack 0\t0\nBlack 50\t0.5\nBlack 100\t1.5\n")]
    public void An_untidy_table_reads_as_the_clean_one(string text)
    {
        var set = Sample.Read(text);
        Sample.IsDensityRamp(set);
        Assert.Empty(set.Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void Names_survive_each_encoding(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var set = Sample.Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("Ink,Tint,D\nGrün,0,0\nGrün,50,0.5\nGrün,100,1.5\n"), 0]);
        Sample.IsDensityRamp(set);
        Assert.Equal("Grün", set.Device.Channels[0]);
    }

    [Fact]
    public void A_code_page_is_named_as_a_guess_and_can_be_chosen()
    {
        byte[] bytes = [.. "Ink,Tint,D\n"u8, 0x80, .. ",0,0\n"u8];
        Assert.Equal("€", Sample.Read(bytes).Device.Channels[0]);
        Assert.Contains("code-page-guessed", Sample.Read(bytes).Notices.Codes(NoticeLevel.Assumption));
        Assert.Equal("Ђ", Sample.Read(bytes, new() { TextEncoding = "windows-1251" }).Device.Channels[0]);
    }

    [Fact]
    public void The_locale_changes_nothing_in_or_out()
    {
        using var folder = new ScratchFolder();
        MeasurementWriter.Write(folder["plain.csv"], Sample.Read(Sample.Cgats), "");
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator, german.NumberFormat.NegativeSign) = (",", ".", "−");
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = german;
        try
        {
            MeasurementWriter.Write(folder["german.csv"], Sample.Read(Sample.Cgats), "");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        Assert.Equal(File.ReadAllText(folder["plain.csv"]), File.ReadAllText(folder["german.csv"]));
    }

    [Theory]
    [InlineData("", "empty-file")]
    [InlineData("0,0\n50,0.5\n100,1.5\n", "no-column-names")]
    [InlineData("Tint,Density\n0,0\n50,0,5\n100,1,5\n", "row-width", "line 3")]
    [InlineData("Tint,Density\n0,0\n50,0.5x\n100,1.5\n", "not-a-number", "line 3, column \"Density\": \"0.5x\"")]
    [InlineData("Tint,Density\n0,0\n50,Infinity\n100,1.5\n", "not-a-number", "line 3")]
    [InlineData("Tint,Density\n0,0\n,0.5\n100,1.5\n", "number-missing", "line 3, column \"Tint\"")]
    [InlineData("Tint;Density\n0;0.05\n50;0.5\n100;1,500\n", "comma-in-doubt", "line 4")]
    [InlineData("Tint,Density\n0,0\n50,50\n100,150\n", "reading-out-of-range", "line 3")]
    [InlineData("Tint,L,a,b\n0,95,0,0\n50,70,0,0\n100,20", "cut-short")]
    [InlineData("Tint,Density\n0,0\n50,0.5\n100,1.", "cut-short")]
    [InlineData("Tint,Density\n0,0\n50\0,0.5\n100,1.5\n", "not-text", "line 3")]
    [InlineData("Nominal area Density\n0 0\n50 0.5\n100 1.0\n", "row-width")]
    [InlineData("Tint,D,Density\n0,0,0\n100,1,2\n", "same-quantity-twice")]
    public void A_faulty_table_is_refused_with_its_cause(string text, string code, string place = "sample")
    {
        var error = Sample.Error(text);
        Assert.Equal(code, error.Code);
        Assert.Contains(place, error.Text);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("NaN", "\"NaN\"")]
    [InlineData("#DIV/0!", "\"#DIV/0!\"")]
    public void A_gap_is_named_and_costs_only_its_own_reading(string cell, string named)
    {
        var set = Sample.Read($"Tint,Density\n0,0\n25,{cell}\n50,0.5\n100,1.5\n");
        Sample.IsDensityRamp(set);
        Assert.StartsWith($"Line 3, column \"Density\" is {named}", Assert.Single(set.Warnings));
    }

    [Theory]
    [InlineData("Tint,Density\n0,0\n50,0.5\n100,1.5\nTotal,2\n", "row-left-out", "Line 5")]
    [InlineData("Tint,Density\n0,0\n50,0.5\n100,1.5\nRead on Tuesday\n", "row-left-out", "Line 5")]
    [InlineData("Tint,Density\n0,0\n50,0.5\n100,1.5\n\nRead by,Kim\n", "row-left-out", "Line 6")]
    [InlineData("Tint,Density\n0,0\n50,0.5\n100,1.5\nDmax,1.5\n", "row-left-out", "Dmax")]
    [InlineData("Tint,Cyan,Black\n0,0,\n50,0.5,\n100,1.5,\n", "column-empty", "Black")]
    [InlineData("Tint,L,a\n0,100,0\n50,63.03,0\n100,20.7,0\n", "lab-incomplete", "b*")]
    public void What_is_left_out_is_named(string text, string code, string named)
    {
        var set = Sample.Read(text);
        Sample.IsDensityRamp(set);
        Assert.Equal([code], set.Notices.Codes());
        Assert.Contains(named, Assert.Single(set.Warnings));
    }

    [Fact]
    public void A_last_value_with_fewer_digits_and_no_line_end_draws_a_warning() =>
        Assert.Equal(["maybe-cut-short"], Sample.Read("Tint,D\n0,0.05\n20,0.21\n40,0.42\n60,0.68\n80,1.02\n100,1.5").Notices.Codes());

    [Fact]
    public void Large_numbers_under_a_header_are_not_wavelengths() =>
        Assert.Equal(3, Sample.Read("R,G,B\n400,500,600\n210.5,230,250\n1023,1023,1023\n", new() { TintScale = 1023 }).Patches.Length);

    [Fact]
    public void The_user_can_name_the_columns() => Sample.IsDensityRamp(Sample.Read("Stufe;Wert\n0;0\n50;0,5\n100;1,5\n", new() { Columns = ["Tint", "D"] }));

    [Fact]
    public void Digits_and_points_are_read_exactly_as_the_runtime_reads_them()
    {
        var random = new Random(1);
        for (var i = 0; i < 50_000; i++)
        {
            var text = random.GetString("0123456789.", random.Next(19));
            double? expected = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
            Assert.Equal(expected, CellText.Number(text));
        }
    }
}
