using System.Text;
using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Tests.Readers;

/// <summary>Damaged files end in a result or in our own error, never in another exception or a number that is not finite.</summary>
public class MutationTests
{
    [Theory]
    [InlineData("cgats")]
    [InlineData("csv")]
    [InlineData("cxf")]
    [InlineData("icc")]
    [InlineData("workbook")]
    public void A_damaged_file_gives_a_result_or_a_message(string format) => Mutations.Try(Seeds(format), (bytes, seed) =>
        IsSound(Sample.Read(format == "workbook" && seed == 0 ? Sample.Workbook(("Sheet", Encoding.UTF8.GetString(bytes))) : bytes)));

    [Fact]
    public void A_damaged_pressroom_sheet_gives_a_result_or_a_message()
    {
        (string Text, MeasurementReadOptions Options)[] sheets =
        [
            (",C1,C2,K,Mean,485\nDensity,1.4,1.4,1.7\n25%,41,40,42,41,40\n50%,70,69,72,71,68\n", new()),
            ("Ink,Tint,Density,Dot area,SCTV\nC,0,0.07,0,0\nC,50,0.55,70,55\nC,100,1.46,100,100\n", new()),
            ("Ink,Density,TVI 40,TVI 80\nCyan,1.4,14,11\nBlack,1.7,17,12\n", new() { Readings = ReadingKind.Gain }),
            ("Name,R,G,B\nPaper,240,240,236\nGold 50%,210,190,130\nGold,180,140,20\n", new() { Readings = ReadingKind.Srgb }),
            ("Step,x,y,Y\n1,0.34,0.35,85\n2,0.3,0.3,30\n3,0.2,0.2,9\n1,0.34,0.35,85\n2,0.4,0.3,30\n3,0.5,0.3,9\n", new() { EvenSteps = true }),
        ];
        Mutations.Try(Bytes([.. sheets.Select(sheet => sheet.Text)]), (bytes, seed) => IsSound(Sample.Read(bytes, sheets[seed].Options)));
    }

    private static void IsSound(MeasurementSet set) => Assert.All(set.Patches, patch => Assert.True(
        patch.Device.Length == set.Device.Count && patch.Device.All(amount => amount is >= 0 and <= 1)
        && double.IsFinite((patch.Reflectance ?? 0) + (patch.Xyz?.X ?? 0) + (patch.Spectrum?.Reflectances.Sum() ?? 0))));

    private static byte[][] Seeds(string format) => format switch
    {
        "cgats" => Bytes(
            Sample.Cgats,
            Sample.Cgats.Replace(' ', '\t') + Sample.Cgats,
            "CTI3\nBEGIN_DATA_FORMAT\nSampleID SPECTRAL_NM SPECTRAL_DEC SPECTRAL_NM SPECTRAL_DEC nm700\nEND_DATA_FORMAT\nBEGIN_DATA\n\"0\" 400 0,8 550 0,8 0,9\n\"100\" 400 0,1 550 0,2 0,3\nEND_DATA"),
        "csv" => Bytes(
            "Title\n\nTint;C;M\n%;D;D\n0;0,1;0,1\n50;0,5;0,6\n100;1,5;1,4\n",
            "Ink,Tint,Mode,L,a,b\nCyan,0,M1,95,0,0\n\"Cyan\",100,M1,55,-37,-50\nCyan,100,M0,55,-37,-50\n",
            "R,G,B,400,550,700\n255,255,255,90,90,90\n0,0,0,2,2,2\n",
            "Name,Area,R,Ri,Rp\nPaper,0,0.9,,0.9\nK50,0.55,0.4,0.2,0.7\nK100,1,0.1,0.1,\n",
            "Tint 0 50 100\nCyan 0 68 100\nBlack 0 70 100\n"),
        "cxf" => Bytes(CxfAndWorkbookTests.Chart, CxfAndWorkbookTests.SpotInk),
        "icc" => [Sample.Profile("targ", Sample.Cgats)],
        _ => [Encoding.UTF8.GetBytes(Sample.Csv), Sample.Workbook(("Data", Sample.Csv))],
    };

    private static byte[][] Bytes(params string[] texts) => Array.ConvertAll(texts, Encoding.UTF8.GetBytes);
}
