using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

internal static class InkNames
{
    public const string Unnamed = "Ink";

    public static string? Usual(string name) => Ink.UsualNamed(name)?.Name;

    public static string Of(string name) => CellText.InkOf(name).Name;

    public static string OfArgyllLetter(string letter) => Ink.Lettered(letter)!.Name;
}
