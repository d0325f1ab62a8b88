using System.Text.Json;
using DotGain.Colorimetry;
using DotGain.Paper;
using DotGain.Proofing;

namespace DotGain.Tests.Proofing;

/// <summary>Opaque inks, their printing order and their ground.</summary>
public sealed class LayeringTests : IDisposable
{
    private static readonly string Fogra = Files.InRepository("examples/FOGRA39L.ti3");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("1")]
    [InlineData("1.5")]
    public void An_opacity_is_the_solid_over_black_divided_by_the_solid_over_white(string index)
    {
        string[] proof = ["proof", Solid("White"), "--paper-k", "0.25", "--paper-reflectance", "0.85", "--solid-reflectance", "0.88"];

        var onBlack = DotGainCli.Json([.. proof, "--ink-index", index, "--opacity", "White=0.8", "--paper-lab", "0,0,0"]);

        Assert.Equal(0.8 * 0.88, onBlack.Number("reflectance"), 0.001);
    }

    [Fact]
    public void A_solid_on_another_ground_is_Kubelkas_layer()
    {
        // S·h = 5 and K·h = 0 on a ground of 0.85, then on one of 0.3, whose L* is 61.654.
        var result = DotGainCli.Json(
            "proof", Solid("White"), "--paper-k", "0.25", "--paper-reflectance", "0.85", "--solid-reflectance", "0.914286",
            "--solid-over-black", "0.833333", "--paper-lab", "61.654,0,0");

        Assert.Equal(0.844444, result.Number("reflectance"), 2e-4);
    }

    [Fact]
    public void What_is_printed_last_shows()
    {
        string[] proof = ["proof", Solid("Cyan"), Solid("White"), "--solids", Fogra, "--paper-k", "0.25", "--spot", "White=95,0,-2", "--opacity", "White=1"];

        var (under, over) = (DotGainCli.Json([.. proof, "--paper-lab", "30,10,20"]), DotGainCli.Json([.. proof, "--order", "K,Cyan,White"]));

        // A white that hides everything is a paper of its colour, which here is FOGRA39's.
        Assert.InRange(ColourDifference.DeltaE00(new(55, -37, -50), Colour(under)), 0, 1.5);
        Assert.InRange(ColourDifference.DeltaE00(new(95, 0, -2), Colour(over)), 0, 0.2);
        Assert.Contains("opaque-overprints-unchecked", over.Codes());
    }

    [Fact]
    public void A_spots_file_gives_its_opacity()
    {
        var ramp = folder.Write("pink.csv", "Tint,L,a,b,Backing\n0,95,0,-2,\n50,85,14,0,\n100,80,25,2,\n100,70,18,-3,Black\n");

        var result = DotGainCli.Json("proof", Solid("Pink"), "--solids", Fogra, "--paper-k", "0.25", "--spot", $"Pink={ramp}", "--paper-lab", "0,0,0");

        Assert.InRange(ColourDifference.DeltaE00(new(70, 18, -3), Colour(result)), 0, 0.5);
    }

    [Fact]
    public void No_opacity_is_the_plain_proof()
    {
        var (solids, paper) = (PlainProof.SyntheticSolids(2), new PowerLawMtf(Length.FromMillimetres(0.25)));
        Plate[] plates = [.. new[] { 15, 75 }.Select(angle => Plate.FromPixels("", 128, 128, TestPlates.Dpi2400, TestPlates.Screen(16, angle, (_, _) => 0.4)))];
        Lab Mean(Layering layering) =>
            new PlateProof(plates, ProofInks.Of(solids, solids.Device.Channels), paper, new() { Layering = layering }).Render().Mean.Lab;

        Assert.Equal(Mean(new()), Mean(new() { Opacities = [0, 0], Order = [1, 0] }));
        Assert.InRange(ColourDifference.DeltaE00(Mean(new()), Mean(new() { Opacities = [1e-4, null] })), 0, 0.5);
    }

    [Theory]
    [InlineData("--opacity", "White=80", "opacity-range")]
    [InlineData("--opacity", "0.8", "which-ink")]
    [InlineData("--opacity", "Silver=0.8", "no-such-plate")]
    [InlineData("--order", "White", "ink-order")]
    [InlineData("--solid-over-black", "White=0.99", "solid-over-black-range")]
    [InlineData("--paper-lab", "120,0,0", "ground-colour")]
    public void What_cannot_be_printed_is_refused(string flag, string value, string code) => Assert.Equal(code, DotGainCli.Error(
        "proof", Solid("Cyan"), Solid("White"), "--solids", Fogra, "--paper-k", "0.25", "--spot", "White=95,0,-2", flag, value).Code);

    private static Lab Colour(JsonElement result) =>
        result.Items("lab") is [var l, var a, var b] ? new(l.GetDouble(), a.GetDouble(), b.GetDouble()) : default;

    private string Solid(string ink) => TestPlates.Write(folder[$"job({ink}).tif"], Plate.FromPixels(ink, 64, 64, TestPlates.Dpi2400, (_, _) => true));
}
