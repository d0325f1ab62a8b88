using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace DotGain.Cli.Frame;

/// <summary>A kind of value that an option takes, read the same way in every locale.</summary>
/// <param name="HelpName">What the help calls it.</param>
/// <param name="Expected">What an error says that it should be.</param>
/// <param name="Parse">The value, or null if the text is none.</param>
internal sealed record Quantity<T>(string HelpName, string Expected, Func<string, T?> Parse)
    where T : struct
{
    /// <summary>An option that is null when it is not given.</summary>
    public Option<T?> Option(string name, string description) => new(name)
    {
        HelpName = HelpName,
        Description = description,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result => Read(result.Tokens[0].Value, result),
    };

    /// <summary>An option that may be repeated, or given a list with commas. Empty when it is not given.</summary>
    public Option<T[]> ListOption(string name, string description) => new(name)
    {
        HelpName = HelpName,
        Description = description,
        CustomParser = result => [.. result.Tokens.SelectMany(token => token.Value.Split(',')).Select(text => Read(text, result)).OfType<T>()],
    };

    /// <summary>Values of the form INK=VALUE, or VALUE alone. Several named ones may share one word, parted by commas.</summary>
    /// <exception cref="DotGainException">A value is not of this quantity.</exception>
    public (string? Ink, T Value)[] ByInk(string[]? words, string flag) =>
    [
        .. (words ?? []).SelectMany(word => word.Count('=') > 1 ? word.Split(',') : [word]).Select(text =>
        {
            var split = text.LastIndexOf('=');
            return (split < 0 ? null : text[..split].Trim(), Parse(text[(split + 1)..].Trim()) ?? throw DotGainException.Of(
                "bad-value", $"{flag} takes {Expected}, with any ink's name and = before it, not '{text}'."));
        }),
    ];

    private T? Read(string text, ArgumentResult result)
    {
        var value = Parse(text.Trim());
        if (value is null)
        {
            result.AddError($"'{text}' will not do. Give {Expected}.");
        }

        return value;
    }
}

/// <summary>The quantities that options take. All are finite; their ranges are mostly the library's to judge.</summary>
internal static class Quantity
{
    public static Quantity<double> Number { get; } = new("NUMBER", "a number such as 1.7", text => Scaled(text, ("", 1)));

    public static Quantity<int> Count { get; } =
        new("N", "a whole number", text => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null);

    /// <summary>An area or a reflectance.</summary>
    public static Quantity<double> Fraction { get; } = new("FRACTION", "a fraction such as 0.5, or a percentage such as 50%", text => Scaled(text, ("%", 0.01), ("", 1)));

    /// <summary>Typed in percent, returned as a fraction.</summary>
    public static Quantity<double> Percentage { get; } = new("PERCENT", "a percentage such as 300", text => Scaled(text, ("%", 0.01), ("", 0.01)));

    public static Quantity<double> Angle { get; } = new("DEGREES", "an angle in degrees such as 45", text => Scaled(text, ("deg", 1), ("°", 1), ("", 1)));

    public static Quantity<Length> Length { get; } = new("LENGTH", "a length such as 0.3 (mm), 5um or 0.1in", text =>
        Scaled(text, ("mm", 1), ("um", 0.001), ("µm", 0.001), ("μm", 0.001), ("cm", 10), ("in", 25.4), ("", 1)) is { } millimetres
            ? DotGain.Length.FromMillimetres(millimetres)
            : null);

    public static Quantity<Frequency> Ruling { get; } = new("RULING", "a ruling above 0 such as 150 (lpi), 60lpcm or 2.4cpmm", text =>
        Positive(Scaled(text, ("lpi", 1 / 25.4), ("lpcm", 0.1), ("lpmm", 1), ("cpmm", 1), ("", 1 / 25.4))));

    public static Quantity<Frequency> Resolution { get; } = new("DPI", "a resolution above 0 such as 2400 (dpi) or 100dpmm", text =>
        Positive(Scaled(text, ("dpi", 1 / 25.4), ("ppi", 1 / 25.4), ("dpcm", 0.1), ("dpmm", 1), ("", 1 / 25.4))));

    /// <summary>One of a few words, in any case.</summary>
    public static Quantity<T> Choice<T>(params (string Word, T Value)[] choices)
        where T : struct
    {
        // Plain loops: LINQ over tuples cannot be compiled ahead of time, and every command would wait for it.
        var words = new string[choices.Length];
        for (var i = 0; i < words.Length; i++)
        {
            words[i] = choices[i].Word;
        }

        return new(string.Join('|', words), "one of " + string.Join(", ", words), text =>
            Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var found ? choices[found].Value : null);
    }

    private static Frequency? Positive(double? perMillimetre) => perMillimetre > 0 ? Frequency.FromPerMillimetre(perMillimetre.Value) : null;

    private static double? Scaled(string text, params (string Unit, double Factor)[] units)
    {
        var (unit, factor) = units.First(candidate => text.EndsWith(candidate.Unit, StringComparison.OrdinalIgnoreCase));
        return double.TryParse(text[..^unit.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number * factor)
            ? number * factor
            : null;
    }
}
