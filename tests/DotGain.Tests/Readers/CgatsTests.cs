using DotGain.Colorimetry;
using DotGain.Formats.Measurements;

namespace DotGain.Tests.Readers;

public class CgatsTests
{
    private static readonly Dictionary<string, Func<string, string>> Dialects = new()
    {
        ["tabs and padding"] = text => text.Replace(' ', '\t').Replace("\n", "\t\t\t\r\n"),
        ["decimal commas"] = text => text.Replace(".5", ",5"),
        ["lower case"] = text => text.ToLowerInvariant(),
        ["doubled quotes"] = text =>
            text.Replace("ORIGINATOR \"Lab\"", "\"ORIGINATOR \"\"Lab\"\"\"").Replace("A1 0 0 0 0 95.5 1 -2", "\"\"\"A 1\"\" 0 0 0 0 95.5 1 -2\""),
        ["tab inside quotes"] = text => text.Replace("\"Lab\"", "\"La\tb\"").Replace("A1", "\"A\t1\""),
        ["space in a bare name"] = text => text.Replace(' ', '\t').Replace("A1", "Patch 1"),
        ["empty name"] = text => text.Replace(' ', '\t').Replace("A1", ""),
        ["empty quoted name"] = text => text.Replace("A1", "\"\""),
        ["saved as CSV"] = text => text.Replace(' ', ',').Replace("\n", ",,\n"),
        ["saved with semicolons"] = text => text.Replace(' ', ';').Replace(".5", ",5"),
        ["wrapped rows"] = text => text.Replace(" LAB_L", "\nLAB_L").Replace(" 75.5", "\n75.5"),
        ["fields on one line"] = text => text.Replace("FORMAT\nSAMPLE", "FORMAT SAMPLE").Replace("LAB_B\n", "LAB_B "),
        ["comments"] = text => text.Replace("\n2 ", "\n# second\n2 ").Replace("-50", "-50 # solid"),
        ["a title"] = text => "Press check, Tuesday\n\n" + text,
        ["followed by a calibration"] = text =>
            text + "CAL\nBEGIN_DATA_FORMAT\nCMYK_I CMYK_C CMYK_M CMYK_Y CMYK_K\nEND_DATA_FORMAT\nBEGIN_DATA\n0 0 0 0 0\n1 1 1 1 1\nEND_DATA\n",
    };

    public static TheoryData<string> DialectNames => [.. Dialects.Keys];

    [Theory]
    [MemberData(nameof(DialectNames))]
    public void A_dialect_reads_as_the_clean_file(string dialect)
    {
        var set = Sample.Read(Dialects[dialect](Sample.Cgats));
        Sample.IsCyanRamp(set);
        Assert.Empty(set.Warnings);
    }

    [Fact]
    public void Curves_that_a_file_carries_are_mentioned() =>
        Assert.Contains("embedded-calibration", Sample.Read(Dialects["followed by a calibration"](Sample.Cgats)).Notices.Codes(NoticeLevel.Assumption));

    [Fact]
    public void Mixed_names_lose_no_rows() => Assert.Equal(["A1", "2", "B3"], Sample.Read(Sample.Cgats).Patches.Select(patch => patch.Name));

    [Theory]
    [InlineData("NUMBER_OF_SETS 3", "NUMBER_OF_SETS 2")]
    [InlineData("NUMBER_OF_SETS 3", "NUMBER_OF_SETS 999999999999")]
    [InlineData("NUMBER_OF_FIELDS 8", "NUMBER_OF_FIELDS -1")]
    public void A_wrong_count_draws_a_warning(string right, string wrong)
    {
        var set = Sample.Read(Sample.Cgats.Replace(right, wrong));
        Sample.IsCyanRamp(set);
        Assert.StartsWith(wrong.Split(' ')[0], Assert.Single(set.Warnings));
    }

    [Fact]
    public void A_file_cut_anywhere_is_an_error()
    {
        var start = Sample.Cgats.IndexOf("_FORMAT", StringComparison.Ordinal);
        Assert.All(Enumerable.Range(1, Sample.Cgats.Length - 2), length =>
            Assert.True(Sample.Error(Sample.Cgats[..length]).Code == "cut-short" || length <= start));
    }

    [Theory]
    [InlineData("2 50 0 0 0", "2 50 0 0", "line 10")]
    [InlineData("2 50 0 0 0", "2 50 0 0 0 0", "line 10")]
    public void A_row_of_the_wrong_length_is_named(string right, string wrong, string cause) =>
        Assert.Contains(cause, Sample.Refusal(Sample.Cgats.Replace(right, wrong)));

    [Fact]
    public void Two_tables_of_readings_need_a_choice()
    {
        var both = Sample.Cgats.Replace("95.5", "90") + Sample.Cgats;
        Assert.Equal("several-tables", Sample.Error(both).Code);
        Sample.IsCyanRamp(Sample.Read(both, new() { Table = "2" }));
    }

    [Theory]
    [InlineData("OBSERVER_ANGLE \"10\"", Illuminant.D50, Observer.TenDegree)]
    [InlineData("ILLUMINATION_NAME \"D65\"", Illuminant.D65, Observer.TwoDegree)]
    [InlineData("\"ILLUMINANT \"\"A\"\"\"", Illuminant.A, Observer.TwoDegree)]
    [InlineData("WEIGHTING_FUNCTION \"ILLUMINANT,\tD65\"\nWEIGHTING_FUNCTION \"OBSERVER, 10 degree\"", Illuminant.D65, Observer.TenDegree)]
    [InlineData("MEASUREMENT_SOURCE \"Illumination=D65 ObserverAngle=10° WhiteBase=Abs\"", Illuminant.D65, Observer.TenDegree)]
    [InlineData("INSTRUMENTATION \"D65, 10 degree, geometry 45/0\"", Illuminant.D65, Observer.TenDegree)]
    [InlineData("# Lab for D65/10", Illuminant.D65, Observer.TenDegree)]
    [InlineData("MEASUREMENT_SOURCE \"A\"\nMEASUREMENT_GEOMETRY \"d/10°\"", Illuminant.D50, Observer.TwoDegree)]
    public void Lab_keeps_the_illuminant_and_observer_that_it_was_made_for(string keywords, Illuminant illuminant, Observer observer) =>
        Assert.Equal(new(illuminant, observer), Sample.Read(Sample.Cgats.Replace("ORIGINATOR \"Lab\"", keywords)).Condition);

    [Theory]
    [InlineData("ILLUMINANT \"F11\"", "F11")]
    [InlineData("ILLUMINATION_NAME \"Viewing booth\"", "Viewing booth")]
    [InlineData("ILLUMINANT D50\nILLUMINATION_NAME D65", "D65")]
    public void Lab_of_doubtful_meaning_is_refused(string keywords, string named)
    {
        var error = Sample.Error(Sample.Cgats.Replace("ORIGINATOR \"Lab\"", keywords));
        Assert.Equal(("illuminant-in-doubt", "lab-for"), (error.Code, error.Settings[0].Name));
        Assert.Contains(named, error.Text);
    }

    [Fact]
    public void The_colours_in_an_Argyll_chart_are_not_measurements() =>
        Assert.All(Sample.Read(Sample.Cgats.Replace("CGATS.17", "CTI1")).Patches, patch => Assert.Null(patch.Xyz));

    [Theory]
    [InlineData("2CLR_1 2CLR_2", "", "Ink 1,Ink 2")]
    [InlineData("PC2_1 PC2_2", "PROCESSCOLOR_ID \"2 1 Warm Red\"\nPROCESSCOLOR_ID \"2 2 black\"", "Warm Red,Black")]
    [InlineData("2CLR_2 2CLR_1", "LGOMCCHANNEL01 \"InkName = 'Gold'\"", "Gold,Ink 2")]
    [InlineData("CMYKcm_C CMYKcm_c", "", "Cyan,Light cyan")]
    public void Inks_are_named_from_the_header(string fields, string keywords, string names) => Assert.Equal(
        names.Split(','),
        Sample.Read($"CGATS.17\n{keywords}\nBEGIN_DATA_FORMAT\n{fields}\nEND_DATA_FORMAT\nBEGIN_DATA\n0 100\nEND_DATA").Device.Channels);

    [Fact]
    public void A_profile_gives_up_its_measurements()
    {
        Sample.IsCyanRamp(Sample.Read(Sample.Profile("targ", Sample.Cgats)));
        Assert.Contains("FOGRA39", Sample.Refusal(Sample.Profile("targ", "ICCHDAT FOGRA39")));
        Assert.Equal("profile-without-measurements", Sample.Error(Sample.Profile("cprt", "none")).Code);
        Assert.Equal("damaged-profile", Sample.Error(Sample.Profile("targ", Sample.Cgats)[..^20]).Code);
    }

    [Fact]
    public void Device_values_from_a_second_file_are_matched_by_name()
    {
        using var folder = new ScratchFolder();
        var options = new MeasurementReadOptions { DeviceValuesPath = folder.Write("chart.csv", "Name,C,M,Y,K\nB3,100,0,0,0\nA1,0,0,0,0\nA2,50,0,0,0\n") };
        Sample.IsCyanRamp(Sample.Read("Name,L,a,b\nA1,95.5,1,-2\nA2,75.5,-17,-25\nB3,55.5,-37,-50\n", options));
        Assert.Equal("patches-unmatched", Sample.Error("L,a,b\n95.5,1,-2\n75.5,-17,-25\n", options).Code);
        Sample.IsDensityRamp(Sample.Read("ID,D\n1,0\n2,0.5\n3,1.5\n", new() { DeviceValuesPath = folder.Write("tints.csv", "Tint\n0\n50\n100\n") }));
    }
}
