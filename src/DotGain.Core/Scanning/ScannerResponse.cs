using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Scanning;

/// <summary>How it is known what a scanner's values mean.</summary>
public enum ResponseSource
{
    /// <summary>It is not known, and the results are only rough.</summary>
    Guess,

    /// <summary>The user said how the values are encoded.</summary>
    Stated,

    /// <summary>The ICC profile in the scan.</summary>
    Profile,

    /// <summary>A table of the scanner's values beside an instrument's.</summary>
    Table,

    /// <summary>A known grey scale in the same scan.</summary>
    GreyScale,
}

/// <summary>What a scanner stored for a patch, from 0 to 1, beside what an instrument read.</summary>
/// <param name="Red">The red value. A grey scanner has its one value in all three.</param>
/// <param name="Green">The green value.</param>
/// <param name="Blue">The blue value.</param>
/// <param name="Reflectance">The patch's luminance factor, or 10^−density.</param>
public sealed record ScannerReading(double Red, double Green, double Blue, double Reflectance)
{
    /// <summary>The patch's colour under D50, if it is known.</summary>
    public Xyz? Colour { get; init; }

    /// <summary>Its reflectance through a densitometer's filters, if that is known.</summary>
    public FilterReflectances? Filters { get; init; }

    internal double this[int channel] => channel switch { 0 => Red, 1 => Green, _ => Blue };
}

/// <summary>The way from a scanner's stored values to reflectance.</summary>
public sealed class ScannerResponse
{
    internal ScannerResponse(ResponseSource source, string name, Func<int, double, double> toLight)
    {
        Source = source;
        Name = name;
        ToLight = toLight;
    }

    /// <summary>Where it comes from.</summary>
    public ResponseSource Source { get; }

    /// <summary>What was assumed in making it, and any doubts about its fit.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; } = [];

    /// <summary>What a sentence calls it, after "taken as".</summary>
    internal string Name { get; }

    /// <summary>From a channel's index and its stored value, to the reflectance of the grey that gives that value.</summary>
    internal Func<int, double, double> ToLight { get; }

    /// <summary>From patches' red, green and blue light to their colours under D50; null if only greys are known.</summary>
    internal Func<double[][], Xyz[]?>? ToColours { get; init; }

    /// <summary>Whether stored values are nearer to light than to lightness, so that they look dark on a screen.</summary>
    internal bool IsLinear => ToLight(1, 0.5) > 0.43 * ToLight(1, 1);

    /// <summary>The reflectances between which it was fitted.</summary>
    internal (double Darkest, double Lightest)? Span { get; init; }

    /// <summary>The reflectance above which a profile's table has ended, and it is extrapolated; null if there is none.</summary>
    internal double? Ceiling { get; init; }

    /// <summary>
    /// Fits a response to a grey scale, which gives a curve for each channel, or to a colour chart, which also gives colours.
    /// </summary>
    /// <param name="readings">Three steps at least; ten or more are better.</param>
    /// <param name="name">What to call them in messages.</param>
    /// <exception cref="DotGainException">There are too few, or the scanner's values do not rise with the reflectance.</exception>
    public static ScannerResponse Fit(IEnumerable<ScannerReading> readings, string name) =>
        new ResponseFitter(ResponseSource.Table, name, []).Fit([.. readings]);

    internal static ScannerResponse Linear(ResponseSource source) => new(source, "linear", (_, value) => value);

    internal static ScannerResponse Gamma(double gamma) =>
        new(ResponseSource.Guess, Invariant($"gamma {gamma}"), (_, value) => Math.Pow(Math.Max(value, 0), gamma));
}
