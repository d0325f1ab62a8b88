using DotGain.Colorimetry;

namespace DotGain.Formats.Images;

/// <summary>Where a profile's table ends, in reflectance.</summary>
/// <param name="Sound">Up to here it is used as it stands.</param>
/// <param name="Top">The lightest that it gives.</param>
internal readonly record struct TableLimit(double Sound, double Top)
{
    /// <summary>Above this a reading is worth a warning. Up to it, the lamp's unevenness is the larger error.</summary>
    public double Doubtful => 1.03 * Top;
}

/// <summary>The way from a stored value to light.</summary>
/// <param name="Name">What to call it in a sentence.</param>
/// <param name="ToLight">From a channel's index and its value on 0 to 1, to light on 0 to 1.</param>
internal sealed record TransferCurve(string Name, Func<int, double, double> ToLight)
{
    public static TransferCurve Linear { get; } = new("linear", (_, value) => value);

    public static TransferCurve StandardRgb { get; } = new("sRGB", (_, value) => Srgb.Decode(value));

    /// <summary>Where the table that it comes from ends, if it is extrapolated beyond one.</summary>
    public TableLimit? Limit { get; init; }

    /// <summary>Whether half of full scale is about half the light, where any display's gamma makes it under a third.</summary>
    public bool IsLinear => ToLight(0, 0.5) > 0.4 * ToLight(0, 1);

    public static TransferCurve Gamma(double gamma) =>
        gamma == 1 ? Linear : new(Invariant($"gamma {gamma:0.##}"), (_, value) => Math.Pow(Math.Max(value, 0), gamma));
}
