using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Separation;

/// <summary>What a recipe for a flat colour must keep to, beyond the <see cref="InkRules"/>.</summary>
public sealed record RecipeRules
{
    /// <summary>Half a step of an 8-bit plate. Anything less is a fraction that was typed for a percentage.</summary>
    private const double LeastMinimumDot = 0.002;

    /// <summary>The most inks in a recipe; null for as many as the colour needs.</summary>
    public int? MaxInks { get; init; }

    /// <summary>The only inks that may be used, by name or letter; empty for all.</summary>
    public ImmutableArray<string> Inks { get; init; } = [];

    /// <summary>The smallest tint that the plate holds, as a fraction. An ink has none, or at least this.</summary>
    public double MinimumDot { get; init; }

    /// <summary>The ΔE00 that may be given up for fewer inks, or for solids. The default is about a good model's own error.</summary>
    public double Tolerance { get; init; } = 0.5;

    /// <summary>
    /// The light under which each match is judged again, where there are spectra. By default A, or D50 if the first is A.
    /// </summary>
    public Illuminant? SecondLight { get; init; }

    /// <summary>Whether cyan, magenta, yellow and black, by the black rule, come before fewer inks.</summary>
    internal bool PrefersGreyInks { get; init; }

    /// <summary>The channels that may be used.</summary>
    /// <exception cref="DotGainException">A rule is impossible for this printer.</exception>
    internal int[] Channels(DeviceSpace device)
    {
        if (device.IsRgb && (MaxInks is not null || !Inks.IsEmpty || MinimumDot != 0))
        {
            throw DotGainException.Of(
                "recipe-for-rgb", "The driver of a printer driven by RGB chooses its inks and dots, so a recipe cannot.")
                .About(MaxInks is not null ? "max-inks" : Inks.IsEmpty ? "minimum-dot" : "use");
        }

        if (MaxInks < 1)
        {
            throw DotGainException.Of("max-inks-range", "A recipe needs at least one ink.").About("max-inks");
        }

        if (MinimumDot is not (0 or (>= LeastMinimumDot and <= 0.5)))
        {
            throw DotGainException.Of(
                "minimum-dot-range",
                Invariant($"A minimum dot of {100 * MinimumDot:0.###}% cannot be used. Give 0, or {100 * LeastMinimumDot:0.#} to 50%."))
                .About("minimum-dot");
        }

        if (Tolerance is not (>= 0 and <= 10))
        {
            throw DotGainException.Of("tolerance-range", Invariant($"A tolerance of {Tolerance} cannot be used. Give 0 to 10 ΔE00."))
                .About("tolerance");
        }

        return Inks.IsEmpty ? [.. Enumerable.Range(0, device.Count)] : [.. Inks.Select(name => Channel(device, name)).Distinct().Order()];
    }

    /// <summary>Case tells light cyan's letter from cyan's, on a printer that has both.</summary>
    private static int Channel(DeviceSpace device, string name) =>
        Ink.Lettered(name) is { } lettered && device.IndexOf(lettered) is >= 0 and var byLetter ? byLetter
        : device.IndexOf(Ink.Named(name)) is >= 0 and var byName ? byName
        : throw DotGainException.Of(
            "no-such-ink", $"The press has no ink called '{name}'. Its inks are {string.Join(", ", device.Channels)}.")
            .About("use");
}
