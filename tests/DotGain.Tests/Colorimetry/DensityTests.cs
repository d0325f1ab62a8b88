using CsCheck;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;

namespace DotGain.Tests.Colorimetry;

/// <summary>The expected densities were computed apart from this code, from the same filter tables.</summary>
public class DensityTests
{
    private const double Tolerance = 0.003;

    private static readonly (DensityStatus Status, DensityFilter Filter)[] Columns =
    [
        (DensityStatus.T, DensityFilter.Red), (DensityStatus.T, DensityFilter.Green), (DensityStatus.T, DensityFilter.Blue),
        (DensityStatus.E, DensityFilter.Blue), (DensityStatus.A, DensityFilter.Red), (DensityStatus.A, DensityFilter.Green),
        (DensityStatus.A, DensityFilter.Blue), (DensityStatus.T, DensityFilter.Visual),
    ];

    [Theory]
    [InlineData(10.0)]
    [InlineData(10.0 / 3)]
    [InlineData(50.0)]
    public void A_sloping_spectrum_has_its_known_densities_at_any_spacing_of_bands(double spacing)
    {
        var bands = new Wavelengths(Enumerable.Range(0, (int)Math.Round(350 / spacing) + 1).Select(band => 380 + (spacing * band)));
        var line = new Spectrum(bands, [.. bands.Nanometres.Select(nanometres => double.Lerp(0.05, 0.90, (nanometres - 380) / 350))]);
        AssertDensities([0.214, 0.374, 0.612, 0.695, 0.184, 0.368, 0.684, 0.287], line);
    }

    [Fact]
    public void The_paper_and_solids_of_Fogra51_have_their_known_densities()
    {
        var patches = MeasurementFile.Read(Files.ThirdParty("measurements/FOGRA51_Spectral.txt")).Patches;
        Spectrum Mean(params double[] device)
        {
            var repeats = patches.Where(patch => patch.Device.SequenceEqual(device)).Select(patch => patch.Spectrum!).ToList();
            var bands = repeats[0].Wavelengths;
            return new(bands, [.. Enumerable.Range(0, bands.Count).Select(band => repeats.Average(repeat => repeat.Reflectances[band]))]);
        }

        AssertDensities([0.060, 0.055, 0.024, 0.025, 0.053, 0.057, 0.002, 0.059], Mean(0, 0, 0, 0));
        AssertDensities([1.400, 0.413, 0.165, 0.194, 1.409, 0.442, 0.162, 0.732], Mean(1, 0, 0, 0));
        AssertDensities([0.262, 1.432, 0.747, 0.671, 0.128, 1.518, 0.632, 0.652], Mean(0, 1, 0, 0));
        AssertDensities([0.076, 0.150, 1.024, 1.262, 0.066, 0.118, 1.304, 0.111], Mean(0, 0, 1, 0));
        AssertDensities([1.680, 1.675, 1.670, 1.671, 1.671, 1.675, 1.670, 1.678], Mean(0, 0, 0, 1));
    }

    [Fact]
    public void A_flat_grey_has_the_same_density_through_every_filter() => Gen.Double[0.001, 1].Holds(reflectance =>
        AssertDensities([.. Columns.Select(_ => -Math.Log10(reflectance))], new(new([400, 550, 700]), [reflectance, reflectance, reflectance])), 10);

    [Fact]
    public void A_reading_below_zero_still_has_a_density() =>
        Assert.Equal(5, new Spectrum(new([400, 550, 700]), [-0.001, 0, -0.001]).Density(DensityStatus.E, DensityFilter.Visual), 1e-9);

    private static void AssertDensities(double[] expected, Spectrum spectrum)
    {
        Assert.All(Columns.Zip(expected), pair => Assert.Equal(pair.Second, spectrum.Density(pair.First.Status, pair.First.Filter), Tolerance));
        Assert.Equal(expected[0], spectrum.Density(DensityStatus.E, DensityFilter.Red), Tolerance);
        Assert.Equal(expected[1], spectrum.Density(DensityStatus.E, DensityFilter.Green), Tolerance);
    }
}
