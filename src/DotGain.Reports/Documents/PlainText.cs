namespace DotGain.Reports;

/// <summary>Keeps users' text harmless on a terminal.</summary>
public static class PlainText
{
    /// <summary>The text without control characters, which could otherwise move the cursor or recolour the screen.</summary>
    public static string Of(string text) =>
        string.Concat(text.Select(letter => !char.IsControl(letter) ? letter : char.IsWhiteSpace(letter) ? ' ' : '\uFFFD'));
}
