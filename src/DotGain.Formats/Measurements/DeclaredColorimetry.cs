using System.Text.RegularExpressions;
using DotGain.Colorimetry;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Finds the illuminant and observer that a file's Lab and XYZ are for.</summary>
internal static partial class DeclaredColorimetry
{
    /// <summary>The condition that the file declares, null if it is silent; or why what it declares cannot be used.</summary>
    public static (ViewingCondition? Condition, string? Problem) Of(Layout layout)
    {
        var (illuminants, observers) = Mentions(Statements(layout));
        if (illuminants.Count == 0 && Unrecognised(layout, "illuminant", IlluminantName()) is { } other)
        {
            illuminants.Add(other);
        }

        if (Unrecognised(layout, "observer", ObserverAngle()) is { } observer)
        {
            return (null, $"its Lab or XYZ are for the observer {observer}, and DotGain knows 2° and 10°. Export spectra, or name the right observer.");
        }

        var (looseIlluminants, looseObservers) = Mentions(Remarks(layout.Table));
        illuminants = illuminants.Count > 0 ? illuminants : looseIlluminants;
        observers = observers.Count > 0 ? observers : looseObservers;
        if (illuminants.Count > 1 || observers.Count > 1)
        {
            var named = illuminants.Count > 1 ? illuminants : observers.ConvertAll(degrees => degrees + "°");
            return (null, $"it names both {named[0]} and {named[1]} for its Lab or XYZ. Say which holds.");
        }

        var illuminant = Illuminant.D50;
        if (illuminants is [var name] && !Enum.TryParse(name, out illuminant))
        {
            return (null, $"its Lab or XYZ are for illuminant {name}, and DotGain works under D50, D65 or A. Export spectra, or name the right illuminant.");
        }

        return (illuminants.Count + observers.Count == 0
            ? null
            : new(illuminant, observers is ["10"] ? Observer.TenDegree : Observer.TwoDegree), null);
    }

    /// <summary>The condition whose white turns this XYZ into this Lab, if D50 and 2° plainly does not.</summary>
    public static ViewingCondition? Implied(Xyz xyz, Lab lab)
    {
        double Miss(ViewingCondition condition) => ColourDifference.DeltaE76(xyz.ToLab(condition.White), lab);
        var best = Enum.GetValues<Illuminant>().SelectMany(illuminant =>
            Enum.GetValues<Observer>().Select(observer => new ViewingCondition(illuminant, observer))).MinBy(Miss);
        return Miss(default) > 0.5 && Miss(best) < 0.15 ? best : null;
    }

    /// <summary>An illuminant or observer that the file names in so many words, and that is not one of the usual ones; in quotes.</summary>
    private static string? Unrecognised(Layout layout, string what, Regex usual)
    {
        var settings = layout.Table.Keywords
            .Select(keyword => Setting().Match($"{keyword.Key} {keyword.Value}".Trim()))
            .Where(match => match.Success && match.Groups["what"].Value.StartsWith(what[..6], StringComparison.OrdinalIgnoreCase))
            .Select(match => match.Groups["value"].Value);
        var cells = layout.All(Role.Colorimetry).Where(column => column.Key == what)
            .SelectMany(column => layout.Table.Rows.Select(row => row[column.Index].ToString()).Distinct());
        var other = settings.Concat(cells)
            .FirstOrDefault(value => !CellText.IsMissing(value) && CellText.Key(value) is not ("unknown" or "")
            && Conditions.Named(value) is null && !usual.IsMatch($"{what} {InDegrees(value)}"));
        return other is null ? null : CellText.Quote(other);
    }

    /// <summary>The observers also go by the years in which the CIE adopted them.</summary>
    private static string InDegrees(string observer) =>
        Year().Match(observer) is { Success: true } year ? (year.Value == "1964" ? "10" : "2") : observer;

    /// <summary>Text whose purpose is to declare the colorimetry.</summary>
    private static IEnumerable<string> Statements(Layout layout)
    {
        var keywords = layout.Table.Keywords.Select(keyword => keyword.Key switch
        {
            "ILLUMINANT" or "ILLUMINATION_NAME" or "ILLUMINANT_NAME" => $"illuminant {keyword.Value}",
            "OBSERVER" or "OBSERVER_ANGLE" => $"observer {InDegrees(keyword.Value)}",
            "WEIGHTING_FUNCTION" => keyword.Value,

            // On its own, this keyword names the instrument's lamp.
            "MEASUREMENT_SOURCE" when keyword.Value.Contains("Observer", StringComparison.OrdinalIgnoreCase) => keyword.Value,
            _ => "",
        });
        var headings = layout.Columns.Where(column => column.Role is >= Role.L and <= Role.ChromaticityY)
            .Select(column => layout.Table.Columns[column.Index]);
        var cells = layout.All(Role.Colorimetry)
            .SelectMany(column => layout.Table.Rows.Select(row => $"{column.Key} {InDegrees(row[column.Index].ToString())}").Distinct());
        return keywords.Concat(headings).Concat(cells);
    }

    private static IEnumerable<string> Remarks(Table table) => table.Keywords
        .Where(keyword => keyword.Key is "" or "INSTRUMENTATION" or "DESCRIPTOR" or "FILE_DESCRIPTOR" or "PRINT_CONDITIONS"
            || keyword.Key.StartsWith("BARBIERI", StringComparison.Ordinal))
        .Select(keyword => keyword.Value)
        .Append(table.Title);

    private static (List<string> Illuminants, List<string> Observers) Mentions(IEnumerable<string> texts)
    {
        var all = texts.Where(text => text.Length > 0).Select(text => text[..Math.Min(text.Length, 2000)]).ToList();
        List<string> Found(Regex pattern) =>
            [.. all.SelectMany(text => pattern.Matches(text)).Select(match => match.Groups["it"].Value.ToUpperInvariant()).Distinct()];
        return (Found(IlluminantName()), Found(ObserverAngle()));
    }

    [GeneratedRegex(
        @"^(?:#\s*|WEIGHTING_FUNCTION\s)?(?<what>illuminant|illumination(?=_name)|observer)(?:[_ ](?:name|angle))?[\s:=,]+(?<value>.{1,100})",
        RegexOptions.IgnoreCase)]
    private static partial Regex Setting();

    [GeneratedRegex("1931|1964")]
    private static partial Regex Year();

    [GeneratedRegex(
        @"(?<![a-z0-9])(?:(?<it>D(?:50|55|60|65|75|93)|TL8[34]|UL3[05]|CWF)(?![a-z0-9])|(?<=\()(?<it>F[0-9]{1,2})\)"
            + @"|illumina(?:nt|tion)[\W_]{1,4}(?:CIE\s)?(?<it>[ABCE]|F[0-9]{1,2}|custom)(?![a-z0-9])"
            + @"|(?<it>[AC]|F[0-9]{1,2})/(?:2|10)(?![0-9]))",
        RegexOptions.IgnoreCase)]
    private static partial Regex IlluminantName();

    [GeneratedRegex(
        @"(?:observer(?:[\W_]?angle)?[\W_]{1,4}(?:CIE\s)?|(?:D[567][05]\s?[/,_ ]|\b[AC]/)\s?)(?<it>2|10)(?![0-9])"
            + @"|(?<![0-9.,/:])(?<it>2|10)[\s_-]?(?:[°º](?!\s?C\b)|deg)",
        RegexOptions.IgnoreCase)]
    private static partial Regex ObserverAngle();
}
