using DotGain.Measurements;

namespace DotGain.Charts;

/// <summary>The trade's short names for sets of inks.</summary>
public static class InkLetters
{
    /// <summary>The inks that one letter stands for. W is not among them, as it would turn words such as "Brown" into letters.</summary>
    private static readonly Ink[] Known = [.. Ink.Known.Where(ink => ink.Letters is [_] && ink != Ink.White)];

    /// <summary>Reads "RGB"; "grey"; or letters and names, as in "CMYKOGV" and "CMYK,Silver".</summary>
    /// <remarks>A small letter beside its capital is a light ink, as in "CMYKcm".</remarks>
    /// <exception cref="DotGainException">A letter stands for no ink.</exception>
    public static DeviceSpace Parse(string text)
    {
        var words = text.Split([',', '+'], StringSplitOptions.TrimEntries);
        switch (string.Concat(words).Replace(" ", "").ToUpperInvariant())
        {
            case "RGB":
                return DeviceSpace.Rgb;
            case "GREY" or "GRAY":
                return new([Ink.Black.Name]);
        }

        if (words.FirstOrDefault(word => IsMeantAsLetters(word, isAlone: words.Length == 1) && !IsLetters(word)) is { } mistyped)
        {
            throw DotGainException.Of(
                "unknown-ink-letter",
                $"In '{mistyped}', the letter {mistyped.First(letter => !IsLetter(letter))} stands for no ink. "
                + $"The letters are {string.Join(' ', Known.Select(ink => ink.Letters))}; "
                + "name other inks in full, between commas, as in CMYK,Silver.").About("inks");
        }

        var letters = string.Concat(words.Where(IsLetters));
        string InkOf(char letter) =>
            (letters.Contains(char.ToUpperInvariant(letter)) ? NameOf(letter) : null) ?? NameOf(char.ToUpperInvariant(letter))!;
        return new([.. words.SelectMany(word => IsLetters(word) ? word.Where(IsLetter).Select(InkOf) : [Ink.Named(word).Name])]);
    }

    private static bool IsLetter(char letter) => NameOf(char.ToUpperInvariant(letter)) is not null;

    /// <summary>A small o is the one vowel among the letters, and makes a word such as Cork a name.</summary>
    private static bool IsLetters(string word) =>
        word.Length > 0 && word.All(letter => letter == ' ' || IsLetter(letter))
        && (word.Length == 1 || !word.Contains('o') || StartsAsProcess(word));

    private static bool IsMeantAsLetters(string word, bool isAlone) =>
        word.Length > 0 && Ink.UsualNamed(word) is null && (StartsAsProcess(word) || (isAlone && word.All(char.IsAsciiLetterUpper)));

    private static bool StartsAsProcess(string word) => word.StartsWith("CMY", StringComparison.OrdinalIgnoreCase);

    private static string? NameOf(char letter) => Array.Find(Known, ink => ink.Letters![0] == letter)?.Name;
}
