using DotGain.Curves;
using DotGain.Formats.Cgats;
using DotGain.Formats.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>Writes curves as an ArgyllCMS calibration (.cal).</summary>
internal static class ArgyllCalibration
{
    /// <summary>Argyll's inks, in the order in which it spells a combination of them.</summary>
    private const string Letters = "CMYKORGBVWcmyk";

    public static string ToText(CurveSet set, string description)
    {
        var inputs = set.Curves[0].Points.Select(point => point.Input).ToList();
        if (inputs.Where((input, i) => Math.Abs(input - (i / (inputs.Count - 1.0))) > 1e-6).Any())
        {
            throw DotGainException.Of("uneven-points", "Argyll takes a .cal file's points to be evenly spaced. Ask for a count of points, or for none.")
                .About("points");
        }

        var channels = Channels(set);
        var space = string.Concat(channels.Select(channel => channel.Letter));
        var cgats = new CgatsWriter("CAL", [$"{space}_I", .. channels.Select(channel => $"{space}_{channel.Letter}")])
            .Keyword("DESCRIPTOR", description)
            .Keyword("ORIGINATOR", "DotGain")
            .Keyword("DEVICE_CLASS", "OUTPUT")
            .Keyword("COLOR_REP", set.Device.IsRgb ? "iRGB" : space);
        foreach (var input in inputs)
        {
            cgats.Row([input, .. channels.Select(channel => (object)set.Device.Signal(channel.Curve.At(set.Device.Signal(input))))]);
        }

        return cgats.ToString();
    }

    /// <summary>
    /// A lone ink of any colour is Argyll's K. Inks beside others need all of CMYK, and one that is absent gets a curve that changes nothing.
    /// </summary>
    private static List<(char Letter, ToneCurve Curve)> Channels(CurveSet set)
    {
        if (set.Device.IsRgb || set.Curves.Length == 1)
        {
            return [.. (set.Device.IsRgb ? "RGB" : "K").Zip(set.Curves)];
        }

        var curves = set.Device.Channels.Zip(set.Curves).ToDictionary(channel => LetterOf(channel.First), channel => channel.Second);
        var letters = set.Device.Channels is ["Cyan", "Magenta", "Yellow"]
            ? "CMY"
            : Letters.Where(letter => "CMYK".Contains(letter) || curves.ContainsKey(letter));
        return [.. letters.Select(letter => (letter, curves.GetValueOrDefault(letter, ToneCurve.Identity)))];
    }

    private static char LetterOf(string ink) =>
        Letters.FirstOrDefault(letter => InkNames.OfArgyllLetter($"{letter}").Equals(ink, StringComparison.OrdinalIgnoreCase)) is not '\0' and var found
            ? found
            : throw DotGainException.Of("ink-not-in-format", $"A .cal file can name only Argyll's own inks, and {ink} is none of them. Write .csv or .txt instead.");
}
