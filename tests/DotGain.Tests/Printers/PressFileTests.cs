using DotGain.Colorimetry;
using DotGain.Formats.Icc;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Separation;
using DotGain.Tests.Separation;

namespace DotGain.Tests.Printers;

public sealed class PressFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("CMYK", 2)]
    [InlineData("KCMY", 4)]
    [InlineData("RGB", 2)]
    [InlineData("K", 4)]
    public void A_profile_without_measurements_gives_Little_CMSs_absolute_colours(string inks, int version) =>
        AssertAgreesWithLittleCms(SimulatedProfiles.Of(inks, version));

    [Theory]
    [InlineData("mft1", "Lab ")]
    [InlineData("mft2", "XYZ ")]
    [InlineData("mAB ", "XYZ ")]
    [InlineData("mAB ", "Lab ")]
    public void Tables_that_other_programs_write_give_Little_CMSs_colours(string type, string connection)
    {
        File.WriteAllBytes(folder["other.icc"], OtherProfile(type, connection));
        AssertAgreesWithLittleCms(folder["other.icc"]);
    }

    [Fact]
    public void A_damaged_profile_is_refused_or_read_and_never_crashes()
    {
        var (sound, random) = (OtherProfile("mAB ", "Lab "), new Random(3));
        Assert.Equal("damaged-profile", Assert.Throws<DotGainException>(() => Read(sound[..^40])).Notice.Code);
        for (var trial = 0; trial < 1500; trial++)
        {
            byte[] bytes = [.. sound];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var error = Record.Exception(() => Assert.True(double.IsFinite(Read(bytes).Model(null, Cancellation).PredictLab([0.3, 0, 1, 0.5]).L)));
            Assert.True(error is null or DotGainException, error?.ToString());
        }
    }

    [Fact]
    public void A_monitors_profile_is_named_as_one() =>
        Assert.Equal("not-a-printer-profile", Assert.Throws<DotGainException>(() => Read(SrgbProfile.Bytes())).Notice.Code);

    [Fact]
    public void Measurements_pass_through_a_saved_model_into_its_profile_with_their_inks_in_the_profiles_order()
    {
        var printer = new SimulatedPress(new(["Black", "Cyan", "Magenta", "Yellow"]));
        var measured = printer.Measure(SimulatedPress.RandomInks(4, 30).Select(inks => inks.ToImmutableArray()), 0.05, 1);
        using MemoryStream saved = new(), profile = new();
        PrinterModelFile.Write(saved, Fitting.Of(measured with { Mode = MeasurementMode.M2 }).Model);
        var model = Read(saved.ToArray()).Model(null, Cancellation);
        IccWriter.Write(profile, OutputProfile.Of(model, new() { Grid = 9 }, null, Cancellation), "Synthetic");

        var carried = Read(profile.ToArray()).Measurements!;

        Assert.Equal((DeviceSpace.Cmyk, 30, MeasurementMode.M2), (carried.Device, carried.Patches.Length, carried.Mode));
        Assert.All(measured.Patches.Zip(carried.Patches), pair =>
        {
            Assert.Equal([.. pair.First.Device[1..], pair.First.Device[0]], pair.Second.Device, (first, second) => Math.Abs(first - second) < 1e-6);
            Assert.Equal(pair.First.Xyz!.Value.Z, pair.Second.Xyz!.Value.Z, 1e-6);
        });
    }

    [Fact]
    public void A_model_alone_gives_its_solids_and_ramps()
    {
        var press = PressFile.Read(SavedModelTests.Sample("auto-spectra"));
        var half = press.Ramps(null, Cancellation).Patches.Single(patch => patch.Device is [0.5, 0]);

        Assert.Null(press.Measurements);
        Assert.Equal(SyntheticPress.Colour([0.5, 0]).L, half.Xyz!.Value.ToLab(press.Patches.Condition.White).L, 0.3);
        Assert.Equal(4, press.Patches.Patches.Count(patch => patch.Device.All(amount => amount is 0 or 1)));
    }

    private static Press Read(byte[] bytes) => PressFile.Read(new MemoryStream(bytes), "press");

    private static void AssertAgreesWithLittleCms(string path)
    {
        var press = PressFile.Read(path);
        var amounts = SimulatedPress.RandomInks(press.Device.Count, 100);
        var signals = amounts.Select(inks => Array.ConvertAll(inks, amount => inks.Length == 4 ? 100 * amount : 255 * (1 - amount)));

        Assert.Equal(["profile-table"], press.Notices.Select(notice => notice.Code));
        Assert.All(amounts.Zip(new ColourEngine(path).ToColour(signals, ColourEngine.Absolute)), pair =>
            Assert.InRange(ColourDifference.DeltaE76(press.Model(null, Cancellation).PredictLab(pair.First), pair.Second), 0, 0.03));
    }

    /// <summary>A CMYK profile of random numbers, with the curves, matrix and uneven grid that our own never have.</summary>
    private static byte[] OtherProfile(string type, string connection)
    {
        var random = new Random(5);
        byte[] Nodes(int count) => [.. Enumerable.Range(0, count).Select(_ => (byte)random.Next(40, 110))];
        byte[] Bent(int curves) => [.. Enumerable.Range(0, 256 * curves).Select(i => (byte)(255 * Math.Pow(i % 256 / 255.0, 0.8)))];
        byte[] Parametric(int form, params double[] values) =>
            values.Aggregate(IccBytes.OfType("para").UInt16(form).Zeros(2), (curve, value) => curve.Fixed(value)).ToArray();

        var table = IccBytes.OfType(type).Bytes(4, 3, (byte)(type == "mAB " ? 0 : 3), 0);
        if (type == "mAB ")
        {
            var gamma = IccBytes.OfType("curv").UInt32(1).UInt16(300).Align().ToArray();
            byte[] b = [.. IccTag.Curve([]), .. gamma, .. IccTag.Curve([0, 0.4, 1]), 0, 0];
            var matrix = ((double[])[0.8, 0.1, 0, 0, 0.9, 0.05, 0.1, 0, 0.7, 0.02, 0.01, 0.03]).Aggregate(new IccBytes(), (all, value) => all.Fixed(value));
            byte[] m = [.. Parametric(0, 1.1), .. Parametric(1, 1.2, 0.9, 0.1), .. Parametric(2, 1.3, 0.9, -0.05, 0.04)];
            byte[] grid = [2, 3, 4, 2, .. new byte[12], 1, 0, 0, 0, .. Nodes(2 * 3 * 4 * 2 * 3)];
            byte[] a = [.. Parametric(3, 2.4, 0.948, 0.052, 0.0774, 0.04), .. Parametric(4, 2, 0.9, 0, 0.2, 0.2, 0.02, 0.012), .. gamma, .. gamma];
            byte[][] parts = [b, matrix.ToArray(), m, grid, a];
            Array.ForEach([0, 1, 2, 3, 4], part => table.UInt32(32 + parts.Take(part).Sum(earlier => earlier.Length)));
            Array.ForEach(parts, part => table.Bytes(part));
        }
        else
        {
            table.Xyz(new(1, 0, 0)).Xyz(new(0, 1, 0)).Xyz(new(0, 0, 1));
            byte[] values = [.. Bent(4), .. Nodes(81 * 3), .. Bent(3)];
            table.Bytes(type == "mft1" ? values : [1, 0, 1, 0, .. values.SelectMany(value => new[] { value, value })]);
        }

        return new IccFile(type == "mAB " ? 4 : 2, "prtr", "CMYK", connection, new DateTime(2026, 1, 1))
            .Assemble([new(IccTag.Colour(new(0.84, 0.87, 0.75)), "wtpt"), new(table.ToArray(), "A2B0", "A2B1")]);
    }
}
