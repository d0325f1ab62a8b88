namespace DotGain.Measurements;

/// <summary>The channels that drive a printer.</summary>
/// <remarks>
/// Throughout DotGain a device value is an amount of colorant from 0 (bare paper) to 1 (solid). For a printer driven by RGB,
/// where the largest signal is paper, it is therefore one minus the signal.
/// </remarks>
/// <param name="Channels">The inks' names in order, such as "Cyan"; for RGB, "Red", "Green" and "Blue".</param>
/// <param name="IsRgb">Whether the printer is driven by RGB signals rather than by amounts of ink.</param>
public sealed record DeviceSpace(ImmutableArray<string> Channels, bool IsRgb = false)
{
    /// <summary>Cyan, magenta, yellow and black.</summary>
    public static DeviceSpace Cmyk { get; } = new(["Cyan", "Magenta", "Yellow", "Black"]);

    /// <summary>A printer driven by red, green and blue signals.</summary>
    public static DeviceSpace Rgb { get; } = new(["Red", "Green", "Blue"], IsRgb: true);

    /// <summary>The number of channels.</summary>
    public int Count => Channels.Length;

    /// <summary>Each channel's ink.</summary>
    public ImmutableArray<Ink> Inks => [.. Channels.Select(name => Ink.Among(Channels, name))];

    /// <summary>The channel of an ink, however either spells it; −1 if there is none.</summary>
    public int IndexOf(Ink ink) => Inks.IndexOf(ink);

    /// <summary>What the printer is sent for an amount of colorant, from 0 to 1: the same for inks, and one minus it for RGB.</summary>
    public double Signal(double amount) => IsRgb ? 1 - amount : amount;

    /// <summary>Whether both have the same channels in the same order.</summary>
    public bool Equals(DeviceSpace? other) => other is not null && IsRgb == other.IsRgb && Channels.SequenceEqual(other.Channels);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(IsRgb, Count);
}
