using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tiffs;
using DotGain.Measurements;
using DotGain.Tests.Separation;

namespace DotGain.Tests.Proofing;

/// <summary>Spot inks given by their ramps, from a synthetic press.</summary>
public sealed class SpotRampTests : IDisposable
{
    private static readonly SimulatedPress Spots = new(InkLetters.Parse("OGV"), seed: 2);
    private static readonly double[] Tints = [0, 0.02, 0.1, 0.25, 0.5, 0.7, 0.85, 1];

    private readonly ScratchFolder folder = new();

    private static MeasurementSet Ramps => Spots.Measure(
        from ink in Enumerable.Range(0, 3)
        from tint in Tints
        select ImmutableArray.Create(ink == 0 ? tint : 0, ink == 1 ? tint : 0, ink == 2 ? tint : 0),
        noise: 0,
        seed: 1);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0, 0.02)]
    [InlineData(2, 0.85)]
    public void A_spots_tints_proof_as_they_were_measured_even_among_seven_plates(int spot, double tint)
    {
        const int Side = 64;
        MeasurementWriter.Write(folder["spots.cxf"], Ramps, "Synthetic");
        var page = new TiffPage(Side, Side, Frequency.FromPerInch(200))
        {
            Kind = TiffColours.Separated,
            Compression = TiffCompression.None,
            Channels = 7,
            Bits = 8,
            InkNames = InkLetters.Parse("CMYKOGV").Channels,
        };
        using (var file = new TiffWriter(folder["tint.tif"], page))
        {
            file.WriteRows([.. Enumerable.Range(0, Side * Side * 7).Select(i => (byte)(i % 7 == 4 + spot ? Math.Round(255 * tint) : 0))]);
            file.Commit();
        }

        var json = DotGainCli.Json(
        [
            "proof", folder["tint.tif"], "--press", SimulatedProfiles.Of("CMYK", 2), "--paper-k", "0.3", "--dpi", "1200",
            .. Spots.Device.Channels.SelectMany(name => new[] { "--spot", $"{name}={folder["spots.cxf"]}" }),
        ]);

        var wanted = Spots.PredictLab(
            [.. Enumerable.Range(0, 3).Select(ink => ink == spot ? json.Items("plates")[4 + spot].Number("coverage") : 0)]);
        var mean = json.Items("lab");
        Assert.InRange(ColourDifference.DeltaE00(wanted, new(mean[0].GetDouble(), mean[1].GetDouble(), mean[2].GetDouble())), 0, 0.5);
    }

    [Fact]
    public void Ramps_are_written_as_spot_inks_and_other_patches_as_plain_CxF_and_both_read_back()
    {
        var mixed = Spots.Measure(SimulatedPress.RandomInks(3, 10).Select(inks => inks.ToImmutableArray()), 0, 1);
        foreach (var (set, areSpots) in new[] { (Ramps, true), (mixed, false), (Printers.SyntheticPress.Chart(4, 20), false) })
        {
            MeasurementWriter.Write(folder["out.cxf"], set, "<Synthetic> & \u0001");

            var back = MeasurementFile.Read(folder["out.cxf"]);

            Lab Colour(MeasurementSet of, Patch patch) => of.ColourOf(patch, default)!.Value.ToLab(default(ViewingCondition).White);
            Assert.Equal(areSpots, File.ReadAllText(folder["out.cxf"]).Contains("<sic:SpotInkCharacterisation", StringComparison.Ordinal));
            Assert.Equal(set.Device, back.Device);
            Assert.All(set.Patches, patch => Assert.Contains(back.Patches, other =>
                other.Device.Zip(patch.Device).All(pair => Math.Abs(pair.First - pair.Second) < 1e-6)
                && ColourDifference.DeltaE00(Colour(set, patch), Colour(back, other)) < 0.01));
        }
    }

    [Fact]
    public void A_file_of_several_ramps_must_have_the_spots()
    {
        var refusal = Assert.Throws<DotGainException>(() => DotGain.Proofing.SpotInk.Measured("Gold", Ramps));

        Assert.Equal("spot-not-in-file", refusal.Notice.Code);
    }

    [Fact]
    public void A_spot_that_no_plate_uses_is_named()
    {
        var solids = DotGain.Printers.PrinterSolids.Of(new SimulatedPress(DeviceSpace.Cmyk));
        DotGain.Proofing.SpotInk[] spots = [new("Gold", new(70, 5, 40)), new("Pink", new(70, 40, 0))];

        var notices = DotGain.Proofing.ProofInks.Of(solids, ["Cyan", "Gold"], spots).Notices;

        Assert.Contains("Pink", Assert.Single(notices, notice => notice.Code == "spot-unused").Text, StringComparison.Ordinal);
    }
}
