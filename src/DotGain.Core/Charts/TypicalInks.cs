using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;

namespace DotGain.Charts;

/// <summary>A rough guess at a patch's colour, for previews and for strip readers, which use it to tell the patches apart.</summary>
internal static class TypicalInks
{
    private static readonly Xyz White = default(ViewingCondition).White;

    public static Xyz Colour(DeviceSpace device, IReadOnlyList<double> amounts)
    {
        var (x, y, z) = (1.0, 1.0, 1.0);
        for (var ink = 0; ink < device.Count; ink++)
        {
            var solid = Solid(device.IsRgb ? Ink.Process[ink] : Ink.Named(device.Channels[ink])).ToXyz(new(1, 1, 1));
            double Passes(double share) => YuleNielsen.Mix([1 - amounts[ink], amounts[ink]], [1, share]);
            (x, y, z) = (x * Passes(solid.X), y * Passes(solid.Y), z * Passes(solid.Z));
        }

        return new(White.X * double.Lerp(0.008, 1, x), double.Lerp(0.008, 1, y), White.Z * double.Lerp(0.008, 1, z));
    }

    /// <summary>The channel that lettering shows best in.</summary>
    public static int Darkest(DeviceSpace device) =>
        Enumerable.Range(0, device.Count).MinBy(ink => Colour(device, [.. device.Channels.Select((_, other) => other == ink ? 1 : 0)]).Y);

    private static Lab Solid(Ink ink) => ink.Letters switch
    {
        "C" => new(58, -38, -48),
        "M" => new(50, 76, -3),
        "Y" => new(93, -5, 96),
        "K" => new(15, 0, 0),
        "O" => new(68, 55, 80),
        "R" => new(50, 70, 50),
        "G" => new(62, -75, 5),
        "B" => new(32, 15, -65),
        "V" => new(28, 48, -60),
        "c" => new(78, -25, -28),
        "m" => new(75, 38, -8),
        "y" => new(96, -5, 45),
        "k" => new(60, 0, 0),
        _ => new(50, 0, 0),
    };
}
