using DotGain.Colorimetry;

namespace DotGain.Formats.Images;

/// <summary>The way from a stored value to light.</summary>
/// <param name="Name">What to call it in a sentence.</param>
/// <param name="ToLight">From a channel's index and its value on 0 to 1, to light on 0 to 1.</param>
internal sealed record TransferCurve(string Name, Func<int, double, double> ToLight)
{
    public static TransferCurve Linear { get; } = new("linear", (_, value) => value);

    public static TransferCurve StandardRgb { get; } = new("sRGB", (_, value) => Srgb.Decode(value));

    /// <summary>Whether half of full scale is about half the light, where any display's gamma makes it under a third.</summary>
    public bool IsLinear => ToLight(0, 0.5) > 0.4 * ToLight(0, 1);

    public static TransferCurve Gamma(double gamma) =>
        gamma == 1 ? Linear : new(Invariant($"gamma {gamma:0.##}"), (_, value) => Math.Pow(Math.Max(value, 0), gamma));
}
