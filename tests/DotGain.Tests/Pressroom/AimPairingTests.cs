using DotGain.Curves;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Printers;
using DotGain.Tests.Printers;

namespace DotGain.Tests.Pressroom;

/// <summary>A check, curves by tone and a best fit take the same inks of a reference for a print's.</summary>
public class AimPairingTests
{
    /// <summary>How much larger the dots of the reference's first and second channel are. The print's own are as asked.</summary>
    private static readonly double[] Gains = [0.05, 0.12];

    /// <param name="ours">The print's inks.</param>
    /// <param name="theirs">The reference's.</param>
    /// <param name="partners">For each of ours, the reference's channel, or −1.</param>
    [Theory]
    [InlineData("Cyan", "Cyan", 0)]
    [InlineData("Cyan", "Ink", 0)]
    [InlineData("Ink", "Black", 0)]
    [InlineData("Grey", "Black", 0)]
    [InlineData("Cyan", "Black", -1)]
    [InlineData("Gold", "Teal", -1)]
    [InlineData("Schwarz", "K", 0)]
    [InlineData("Cyan,Magenta", "mag,Process cyan", 1, 0)]
    [InlineData("Magenta", "Cyan,Magenta", 1)]
    [InlineData("Cyan,Magenta", "Cyan", 0, -1)]
    [InlineData("Cyan,Magenta", "Ink", -1, -1)]
    [InlineData("Light cyan", "Cyan", -1)]
    [InlineData("Cyan,Light cyan", "lc,Cyan", 1, 0)]
    [InlineData("Cyan,Light cyan", "Cyan,Magenta", 0, -1)]
    public void Lone_renamed_missing_and_light_inks_pair_alike(string ours, string theirs, params int[] partners)
    {
        var (names, others) = (ours.Split(','), theirs.Split(','));

        // Two lone inks both print black, whose tone values are nearly the same on the basis of any name.
        int[] pigments = names.Length + others.Length == 2 ? [3] : [0, 1];
        var sheet = Chart(names, pigments, [0, 0]);
        int Pigment(int channel) => Array.IndexOf(partners, channel) is >= 0 and var ink ? pigments[ink] : pigments.Length == 1 ? 3 : 2;
        var aim = PressAim.Match(Press.Of(Chart(others, [Pigment(0), Pigment(1)], Gains)));
        var cancellation = TestContext.Current.CancellationToken;
        PressCorrection Curves(bool bestFit) =>
            PressCorrection.For(Press.Of(sheet), aim, new() { BestFit = bestFit, SkipsOverprints = true }, null, cancellation);

        // The gain that a command asks of an ink tells which of the reference's it took.
        static int Partner(double? gain) => gain switch { null or < 0.02 => -1, < 0.08 => 0, _ => 1 };
        int[] Asked(PressCorrection curves) => [.. curves.Inks.Select(ink => Partner(ink.Curve.At(0.5) - 0.5))];
        if (partners.All(partner => partner < 0))
        {
            Assert.All(
                new Action[] { () => PressCheck.Of([sheet], aim, cancellation: cancellation), () => Curves(bestFit: true) },
                command => Assert.All(names.Concat(others), name => Assert.Contains(name, Assert.Throws<DotGainException>(command).Message)));
        }
        else
        {
            var inks = PressCheck.Of([sheet], aim, cancellation: cancellation).Sheets[0].Inks;
            Assert.Equal(partners, inks.Select(ink => Partner(ink.Aim?.Invoke(0.5) - ink.Midtone)));
            var best = Curves(bestFit: true);
            Assert.Equal(partners, Asked(best));
            Assert.Equal(partners.Contains(-1), best.Notices.Codes().Contains("ink-not-corrected"));
        }

        if (partners.Contains(-1) && others.Length > 1)
        {
            Assert.Equal("aim-lacks-ink", Assert.Throws<DotGainException>(() => Curves(bestFit: false)).Notice.Code);
            return;
        }

        var byTone = Curves(bestFit: false);
        Assert.Equal(partners.Select(partner => Math.Max(partner, 0)), Asked(byTone));
        Assert.Equal(partners.Count(partner => partner < 0), byTone.Notices.Count(notice => notice.Code == "aim-of-other-ink"));
    }

    private static MeasurementSet Chart(string[] inks, int[] pigments, double[] gains)
    {
        double[] levels = [0, 0.1, 0.25, 0.5, 0.75, 0.9, 1];
        double[][] patches = inks.Length == 1
            ? [.. levels.Select(level => new[] { level })]
            : [.. levels.SelectMany(_ => levels, (first, second) => new[] { first, second })];
        var chart = SyntheticPress.Measure(patches, device =>
        {
            var printed = new double[4];
            foreach (var (channel, amount) in device.Index())
            {
                printed[pigments[channel]] = Math.Min(amount + (gains[channel] * double.SinPi(amount)), 1);
            }

            return SyntheticPress.Print(printed);
        });
        return chart.WithoutSpectra() with { Device = new([.. inks]) };
    }
}
