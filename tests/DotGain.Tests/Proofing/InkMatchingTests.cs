using DotGain.Proofing;

namespace DotGain.Tests.Proofing;

public sealed class InkMatchingTests
{
    private static readonly ImmutableArray<string> Inks = ["Cyan", "Magenta", "Yellow", "Black", "Light Cyan", "PANTONE 185 C", "Grün 50%"];

    [Theory]
    [InlineData("page(Black).tif|page(Cyan).tif", "3 0")]
    [InlineData("cyan/job_K.tif|cyan/job_Y.TIFF", "3 2")]
    [InlineData("job_Blk.tif|job_Cya.tif|job_Mag.tif|job_Yel.tif", "3 0 1 2")]
    [InlineData("job1M.tif|job1C.tif", "1 0")]
    [InlineData("job_C_front.tif|job_K_front.tif", "0 3")]
    [InlineData("black-friday-Black.tif|black-friday-Magenta.tif", "3 1")]
    [InlineData("jobLightCyan.tif|jobCyan.tif", "4 0")]
    [InlineData("a(PANTONE 185 C).tif|a(Gelb).tif", "5 2")]
    [InlineData("job_1_C.tif|job_2_M.tif", "0 1")]
    [InlineData("my job Cyan.tif|my job Black.tif", "0 3")]
    [InlineData("job(final)_K.tif|job(final)_BK (2).tif", "ink-twice")]
    [InlineData("job(Gr%C3%BCn 50%25).tif|job(Key).tif", "6 3")]
    [InlineData("job(Gr%FCn 50%25).tif", "6")]
    [InlineData("job_Gru\u0308n 50%.tif", "6")]
    [InlineData("black-friday-1.tif|black-friday-2.tif", null)]
    [InlineData("a.tif|b.tif|c.tif|d.tif", null)]
    [InlineData("a(Cyan).tif|a(Varnish).tif", "ink-unknown")]
    [InlineData("a(Cyan).tif|a(PANTONE 286 C).tif", "ink-unknown")]
    [InlineData("a(Cyan).tif|b(Cyan).tif|a(Black).tif", "ink-twice")]
    [InlineData("job_B.tif|job_C.tif|job_M.tif|job_Y.tif", "ink-unknown")]
    [InlineData("a(Cyan).tif|a(Cyan).tif", "ink-twice")]
    [InlineData("a(Yellow).tif|a(Golden Yellow).tif", "ink-unknown")]
    public void Finds_inks_in_the_names_that_RIPs_give_and_does_not_guess(string plates, string? expected) => Assert.Equal(expected, Outcome(plates));

    [Theory]
    [InlineData("Warm Red C")]
    [InlineData("185 C")]
    [InlineData("Cool Gray 7 C")]
    [InlineData("Golden Yellow")]
    [InlineData("PANTONE Yellow 012 C")]
    [InlineData("Black 6 C")]
    public void A_spot_ink_is_never_taken_for_a_process_ink_in_silence(string spot)
    {
        string[] names = [$"job({spot}).tif", $"job_{spot}.tif", $"job-{spot.Replace(' ', '_')}.tif", $"{spot}.tif"];
        foreach (var name in names)
        {
            Assert.Contains("ink-", Outcome($"{name}|{name.Replace(spot, "Magenta").Replace(spot.Replace(' ', '_'), "Magenta")}"));
        }

        Assert.All(names.Where(name => name.Contains(' ')), name => Assert.Contains("ink-", Outcome(name)));
    }

    /// <summary>The inks' numbers and any warnings' codes, or the error's code, or null if the names say nothing.</summary>
    private static string? Outcome(string plates)
    {
        var matching = new InkMatching(plates.Split('|'), Inks);
        try
        {
            return matching.FoundAny || matching.NamesOtherInk ? string.Join(' ', [.. matching.Order().Select(ink => $"{ink}"), .. matching.StandIns.Codes()]) : null;
        }
        catch (DotGainException error)
        {
            return error.Notice.Code;
        }
    }
}
