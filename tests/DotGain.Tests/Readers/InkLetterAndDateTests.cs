using DotGain.Charts;
using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Tests.Readers;

public sealed class InkLetterAndDateTests
{
    [Theory]
    [InlineData("CMYKOG")]
    [InlineData("CMYKOGV")]
    [InlineData("CMYKcm")]
    [InlineData("CMYKcmyk")]
    [InlineData("CMYKR")]
    [InlineData("CMYKB")]
    [InlineData("CMYKRGB")]
    [InlineData("Kk")]
    public void A_letter_is_the_same_ink_in_a_file_as_in_a_chart(string letters)
    {
        int[] tints = [0, 25, 50, 100];
        string Amounts(char ink, int tint) => string.Join(',', letters.Select(other => other == ink ? tint : 0));
        string Rows(Func<char, int, string> row) => string.Join('\n', letters.SelectMany(ink => tints.Select(tint => row(ink, tint))));
        var headings = string.Join(',', letters.ToCharArray());
        string[] files =
        [
            $"{headings},Density\n" + Rows((ink, tint) => Invariant($"{Amounts(ink, tint)},{0.05 + (tint / 80.0)}")),
            $"{headings},L,a,b\n" + Rows((ink, tint) => Invariant($"{Amounts(ink, tint)},{95 - (tint / 2.0)},{tint / 9},-2")),
            "Ink,Tint,Density\n" + Rows((ink, tint) => Invariant($"{ink},{tint},{0.05 + (tint / 80.0)}")),
        ];

        Assert.All(files, text => Assert.Equal(InkLetters.Parse(letters).Channels.ToArray(), Sample.Read(text).Device.Channels));
    }

    [Theory]
    [InlineData("letters-og.csv", "Orange", "Green")]
    [InlineData("letters-light.csv", "Light cyan", "Light magenta")]
    public void Tone_names_the_inks_of_letters(string file, string fifth, string sixth) => Assert.Equal(
        ["Cyan", "Magenta", "Yellow", "Black", fifth, sixth],
        DotGainCli.Json("tone", Files.InRepository($"tests/DotGain.Tests/Readers/Samples/inks/{file}")).Items("inks").Select(ink => ink.Text("name")));

    [Fact]
    public void R_beside_inks_is_still_a_reflectance() =>
        Assert.Equal(0.1, Sample.Read("C,M,Y,K,R\n0,0,0,0,0.9\n50,0,0,0,0.4\n100,0,0,0,0.1").Patches[2].Reflectance);

    [Theory]
    [InlineData("2013-09-05T16:17:33-06:00", "2013-09-05T16:17:33")]
    [InlineData("2013-09-05T16:17:33.125Z", "2013-09-05T16:17:33")]
    [InlineData("September 2003", "2003-09")]
    [InlineData("2012-12-01", "2012-12-01")]
    [InlineData("20121201", "2012-12-01")]
    [InlineData("Fri Mar 17 13:07:06 2017", "2017-03-17T13:07:06")]
    [InlineData("August 21, 2018  15:47", "2018-08-21T15:47:00")]
    [InlineData("06/20/2022\t#Time:\t11:30:29", "2022-06-20T11:30:29")]
    [InlineData("20/06/2022 1:05 PM", "2022-06-20T13:05:00")]
    [InlineData("6/6/22 12:05 am", "2022-06-06T00:05:00")]
    [InlineData("3.8.2006", "2006-08-03")]
    [InlineData("3. März 2006", "2006-03-03")]
    [InlineData("21-Aug-2018", "2018-08-21")]
    [InlineData("Demo", null)]
    [InlineData("2021-02-30", null)]
    [InlineData("2021-02-03 25:00", null)]
    [InlineData("99999999999999999999/1/1", null)]
    public void A_date_is_read_in_any_usual_spelling(string text, string? iso)
    {
        Assert.Equal(iso, MeasuringDate.Parse(text)?.Iso);
        Assert.Null(MeasuringDate.Parse(text)?.Doubt);
    }

    [Fact]
    public void A_date_that_may_be_two_days_says_so()
    {
        var date = MeasuringDate.Parse("8/3/2006   Time: 20:57")!;

        Assert.Equal(new DateTime(2006, 8, 3, 20, 57, 0), date.When);
        Assert.Equal(new DateTime(2006, 3, 8, 20, 57, 0), date.OtherReading);
        Assert.Equal("date-ambiguous", date.Doubt!.Code);
    }

    [Theory]
    [InlineData("Date: 2026-03-04\nTint,Density\n0,0.1\n50,0.5\n100,1.4")]
    [InlineData("Date,2026-03-04\nTint,Density\n0,0.1\n50,0.5\n100,1.4")]
    [InlineData("Tint,Density,Date\n0,0.1,2026-03-04\n50,0.5,2026-03-04\n100,1.4,2026-03-04")]
    [InlineData("Tint,Density,Date\n0,0.1,46085\n50,0.5,46085\n100,1.4,46085")]
    public void A_typed_table_gives_its_date_above_it_or_in_a_column(string text) => Assert.Equal("2026-03-04", Sample.Read(text).Date?.Iso);

    [Theory]
    [InlineData("CRPC7.cxf", "2013-09-05T16:17:33", null)]
    [InlineData("FOGRA32L.txt", "2003-09", "GRETAGMACBETH")]
    [InlineData("ISO15339-CRPC1.txt", "2012-12-01", null)]
    [InlineData("cgats0.txt", "2018-08-21T15:47:00", "Spectropad")]
    [InlineData("chemical-proof.ti3", "2003-07-03T16:12:41", "GretagMacbeth SpectroScan")]
    [InlineData("cmyk-432.txt", "2022-06-20T11:30:29", "i1Pro 2")]
    [InlineData("grey-inkjet.txt", "2020-12-07T13:31:55", "i1iSis 2 XL")]
    [InlineData("grey-noisy.cgats", "2025-08-04T13:01:31", "i1Pro 2")]
    [InlineData("no-device.cxf", "2007-06-14T00:00:00", null)]
    [InlineData("rgb-glossy.ti3", null, "X-Rite ColorMunki")]
    [InlineData("spot-turquoise.txt", "2013-11-21T17:56:43", "i1Pro")]
    public void Real_files_know_their_date_and_instrument(string file, string? iso, string? instrument)
    {
        var set = MeasurementFile.Read(Files.ThirdParty($"measurements/{file}"));

        Assert.Equal(iso, set.Date?.Iso);
        Assert.StartsWith(instrument ?? "", set.Instrument ?? "", StringComparison.Ordinal);
    }
}
