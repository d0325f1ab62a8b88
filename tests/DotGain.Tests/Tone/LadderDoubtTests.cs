using System.Text.Json;

namespace DotGain.Tests.Tone;

/// <summary>Synthetic ladders that contradict their FM tints, or what was given of their paper.</summary>
public sealed class LadderDoubtTests : IDisposable
{
    private static readonly string Coated = Files.InRepository("benchmarks/Validation/ladders/coated-1.5-spread-4-edge-4.csv");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void FM_that_prints_unlike_the_lines_widens_the_range_for_FM_alone()
    {
        // The lines say 92% and 76% for these two. Their densities are those of 85% and 69%.
        string[] fm = ["Cyan,fm,,50,0.793,0.437,0.219,20", "Cyan,fm,,25,0.537,0.325,0.178,20"];
        var lines = File.ReadLines(Coated).Skip(1).Select((line, i) => line + (i == 0 ? ",Dot size (um)" : ","));
        JsonElement[] Range(params string[] screen) =>
            DotGainCli.Json(["predict", "--optics", folder["optics.json"], "--area", "0.5", .. screen])
                .Items("points")[0].Items("toneValueRange");

        var result = DotGainCli.Json(
            "tone", folder.Write("ladder.csv", string.Join('\n', lines.Concat(fm))), "--optics-out", folder["optics.json"]);
        var (ofFm, ofRound) = (Range("--screen", "fm", "--dot-size", "20um"), Range("--ruling", "150"));

        Assert.Contains("fm-unlike-lines", result.Codes());
        Assert.InRange(0.85, ofFm[0].GetDouble(), ofFm[1].GetDouble());
        Assert.InRange(ofRound[1].GetDouble() - ofRound[0].GetDouble(), 0, 0.06);
    }

    [Theory]
    [InlineData("--paper", "uncoated", true)]
    [InlineData("--paper-k", "0.6", true)]
    [InlineData("--paper", "coated", false)]
    public void A_paper_that_the_ladder_contradicts_is_named(string option, string paper, bool warns) =>
        Assert.Equal(warns, DotGainCli.Json("tone", Coated, option, paper).Codes().Contains("paper-unlike-ladder"));
}
