using DotGain.Measurements;

namespace DotGain.Charts;

/// <summary>The trade's short names for sets of inks.</summary>
public static class InkLetters
{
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
                + $"The letters are {string.Join(' ', Ink.Known.Select(ink => ink.Letters).Where(each => each is [var one] && IsLetter(one)))}; "
                + "name other inks in full, between commas, as in CMYK,Silver.").About("inks");
        }

        var names = words.SelectMany(word => IsLetters(word) ? word.Where(IsLetter).Select(char.ToString) : [word]).ToList();
        return new([.. names.Select(name => Ink.Among(names, name).Name)]);
    }

    private static bool IsLetter(char letter) => Ink.OfLetter(letter.ToString()) is not null;

    /// <summary>A small o is the one vowel among the letters, and makes a word such as Cork a name.</summary>
    private static bool IsLetters(string word) =>
        word.Length > 0 && word.All(letter => letter == ' ' || IsLetter(letter))
        && (word.Length == 1 || !word.Contains('o') || StartsAsProcess(word));

    private static bool IsMeantAsLetters(string word, bool isAlone) =>
        word.Length > 0 && Ink.UsualNamed(word) is null && (StartsAsProcess(word) || (isAlone && word.All(char.IsAsciiLetterUpper)));

    private static bool StartsAsProcess(string word) => word.StartsWith("CMY", StringComparison.OrdinalIgnoreCase);
}
