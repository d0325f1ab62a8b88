using DotGain.Colorimetry;
using DotGain.Paper;
using DotGain.Proofing;
using DotGain.Proofing.Rows;

namespace DotGain.Tests.Proofing;

/// <summary>The tuned path against the plain one, over several tiles and bands and up to the page's edges.</summary>
public sealed class ProofAccuracyTests
{
    private static readonly InkOnPaper Print = new(0.9, 0.036);
    private static readonly double[] Angles = [15, 75, 0, 45, 30, 60, 7, 52];

    [Theory]
    [InlineData(0.1, 1.7)]
    [InlineData(0.3, 1.7)]
    [InlineData(2, 1.7)]
    [InlineData(0.2, 1.0)]
    [InlineData(0.15, 4.0)]
    [InlineData(0, null)]
    public void One_ink_matches_the_plain_path_averaged_and_pixel_for_pixel(double k, double? m)
    {
        Mtf paper = m is null ? new KubelkaMunkMtf(new(scattering: 40, absorption: 0.5)) : new PowerLawMtf(Length.FromMillimetres(k), m.Value);
        Plate[] plates = [Patches(0, 512, 512)];
        var plain = PlainProof.Render(plates, paper, PlainProof.Pairs(Print));
        foreach (var block in new[] { 8, 1 })
        {
            var own = Pixels(new(plates, ProofInks.Of(Print), paper, new() { Resolution = Frequency.FromPerInch(2400 / block) }));
            AssertWithin(0.0003, 0.002, PlainProof.Averaged(plain, 512, block, block).Zip(own, (a, b) => (double)Math.Abs(a - b)));
        }
    }

    [Theory]
    [InlineData(1001, 283, 0.3)]
    [InlineData(300, 333, 2)]
    [InlineData(13, 1299, 0.3)]
    [InlineData(449, 5, 0.3)]
    [InlineData(1, 1, 0.3)]
    public void Pages_of_awkward_sizes_match_the_plain_path(int width, int height, double k)
    {
        var paper = new PowerLawMtf(Length.FromMillimetres(k));
        Plate[] plates = [Patches(0, width, height)];
        var own = Pixels(new(plates, ProofInks.Of(Print), paper, new() { Resolution = TestPlates.Dpi2400 }));
        AssertWithin(0.001, 0.005, PlainProof.Render(plates, paper, PlainProof.Pairs(Print))[0].Zip(own, (a, b) => (double)Math.Abs(a - b)));
    }

    [Theory]
    [InlineData(4, 0.1, 512, 288)]
    [InlineData(3, 0.3, 1024, 64)]
    [InlineData(4, 1.0, 512, 256)]
    [InlineData(8, 0.3, 96, 64)]
    public void Several_inks_match_the_plain_path_with_either_set_of_kernels(int inks, double k, int width, int height)
    {
        var (paper, solids) = (new PowerLawMtf(Length.FromMillimetres(k)), PlainProof.SyntheticSolids(inks));
        Plate[] plates = [.. Enumerable.Range(0, inks).Select(ink => Patches(ink, width, height))];
        var plain = PlainProof.Averaged(PlainProof.Render(plates, paper, PlainProof.Pairs(solids)), width, 8, 8);
        var proof = new PlateProof(plates, ProofInks.OfPlates(solids, plates), paper);
        AssertWithin(0.05, 0.3, Differences(plain, Pixels(proof, RowKernels.Best)));
        AssertWithin(0.05, 0.3, Differences(plain, Pixels(proof, RowKernels.Portable)));
    }

    [Fact]
    public void Solids_without_spectra_come_near_those_with_them()
    {
        var (paper, spectral) = (new PowerLawMtf(Length.FromMillimetres(0.3)), PlainProof.SyntheticSolids(4));
        var colours = spectral with { Solids = [.. spectral.Solids.Select(solid => solid with { Spectrum = null })] };
        Plate[] plates = [.. Enumerable.Range(0, 4).Select(ink => Patches(ink, 512, 288))];
        AssertWithin(0.5, 2.5,
            Differences(Pixels(new(plates, ProofInks.OfPlates(spectral, plates), paper)), Pixels(new(plates, ProofInks.OfPlates(colours, plates), paper))));
    }

    [Fact]
    public void Oblong_pixels_match_the_plain_path()
    {
        using var folder = new Support.ScratchFolder();
        var storage = new Storage { MoreTags = tiff => tiff.SetField(BitMiracle.LibTiff.Classic.TiffTag.YRESOLUTION, 1200.0) };
        Plate[] plates = [DotGain.Formats.Plates.PlateFile.Open(TestPlates.Write(folder["oblong.tif"], Patches(0, 512, 256), storage))];
        var paper = new PowerLawMtf(Length.FromMillimetres(0.3));
        var plain = PlainProof.Averaged(PlainProof.Render(plates, paper, PlainProof.Pairs(Print)), 512, 8, 4);
        AssertWithin(0.0003, 0.002, plain.Zip(Pixels(new(plates, ProofInks.Of(Print), paper)), (a, b) => (double)Math.Abs(a - b)));
    }

    internal static float[] Pixels(PlateProof proof, RowKernels? kernels = null, int threads = 2)
    {
        List<float> pixels = [];
        proof.Render(kernels ?? RowKernels.Best, threads, row => pixels.AddRange(row), null, CancellationToken.None);
        Assert.Equal(proof.Width * proof.Height * proof.Inks.Channels, pixels.Count);
        return [.. pixels];
    }

    /// <summary>Patches of five tones, paper and solid among them, in another order for each ink.</summary>
    internal static Plate Patches(int ink, int width, int height) =>
        Plate.FromPixels("", width, height, TestPlates.Dpi2400,
            TestPlates.Screen(16, Angles[ink], (x, y) => (((x / 90 * (ink + 1)) + (y / 70 * (ink + 2)) + ink + 2) % 5) / 4.0));

    internal static IEnumerable<double> Differences(float[] first, float[] second)
    {
        static Lab Colour(float[] xyz) => new Xyz(xyz[0], xyz[1], xyz[2]).ToLab(default(ViewingCondition).White);
        return first.Chunk(3).Zip(second.Chunk(3), (a, b) => ColourDifference.DeltaE00(Colour(a), Colour(b)));
    }

    internal static void AssertWithin(double mean, double max, IEnumerable<double> errors)
    {
        double[] all = [.. errors];
        Assert.True(all.Average() <= mean && all.Max() <= max, $"mean {all.Average()}, max {all.Max()} at {Array.IndexOf(all, all.Max())}");
    }
}
