namespace DotGain.Measurements;

/// <summary>What was read of one ink over black.</summary>
/// <param name="Ink">The ink.</param>
/// <param name="Solids">Its solid there, with any repeats.</param>
/// <param name="Blacks">The black by itself, which is never quite black; none if it was not read.</param>
internal sealed record InkOverBlack(Ink Ink, ImmutableArray<Patch> Solids, ImmutableArray<Patch> Blacks)
{
    /// <summary>Whether the user gave it as a number. One that no ink can have is then an error, and not a stray reading.</summary>
    public bool IsStated { get; init; }
}

/// <summary>Gives measurements the one more reading that an ink which scatters light needs.</summary>
public static class SolidsOverBlack
{
    /// <summary>The same measurements with one ink's solid over black, in place of any that their file gave.</summary>
    /// <param name="measurements">The ink's paper and solid, and any other patches.</param>
    /// <param name="reflectance">The solid over black, as a fraction, read as the solid's own reflectance is. 0 is a transparent ink.</param>
    /// <param name="ink">The ink's name; not needed if only one ink is printed.</param>
    /// <exception cref="DotGainException">The reflectance is impossible, or the name settles no ink.</exception>
    public static MeasurementSet WithSolidOverBlack(this MeasurementSet measurements, double reflectance, string? ink = null)
    {
        CheckRange(reflectance);
        var device = measurements.Device;
        Ink[] printed = [.. device.Inks.Where((_, channel) => measurements.Patches.Any(patch => patch.Device[channel] > 0))];
        var channel = ink is null ? printed is [var only] ? device.IndexOf(only) : -1 : device.IndexOf(Ink.Named(ink));
        if (channel < 0 || device.IsRgb)
        {
            var problem = device.IsRgb || device.Count == 0 ? $"{measurements.Source} gives no amounts of ink, so none has a solid over black."
                : $"{measurements.Source} has {string.Join(", ", device.Channels)}. "
                    + $"Name the one whose solid over black is given{(ink is null ? "" : $", not '{ink}'")}.";
            throw DotGainException.Of("which-ink", problem)
                .About("solid-over-black", device.IsRgb || device.Count == 0 ? null : Invariant($"{device.Channels[^1]}={reflectance}"));
        }

        var stated = new InkOverBlack(device.Inks[channel], [new("", []) { Reflectance = reflectance }], []) { IsStated = true };
        return measurements with { OverBlack = [.. measurements.OverBlack.Where(other => other.Ink != stated.Ink), stated] };
    }

    /// <summary>What was read of an ink over black; null if nothing was.</summary>
    internal static InkOverBlack? OverBlackOf(this MeasurementSet measurements, Ink ink) =>
        measurements.OverBlack.FirstOrDefault(read => read.Ink == ink);

    internal static double CheckRange(double reflectance) => reflectance is >= 0 and < 1
        ? reflectance
        : throw DotGainException.Of(
            "solid-over-black-range", Invariant($"The solid over black cannot reflect {reflectance}. Give a fraction such as 0.3, or 30%."))
            .About("solid-over-black");
}
