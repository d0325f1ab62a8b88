using System.Text.RegularExpressions;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Words in headings and titles that name neither a quantity nor an ink, in the trade's languages.</summary>
internal static partial class HeadingWords
{
    private static readonly string[] Summaries =
        "average avg ave mean median mittel mittelwert mw durchschnitt ø moyenne moy media média promedio gemiddelde".Split(' ');

    private static readonly string[] Aims =
        ("target targets aim aims ideal idéal ideale reference ref standard norm norma norme spec specification goal desired expected wanted "
            + "theoretical linear curve fogra gracol swop pso soll sollwert ziel zielwert referenz kurve cible objectif référence courbe "
            + "objetivo referencia obiettivo riferimento curva alvo doel").Split(' ');

    private static readonly string[] Derived =
        ("min max minimum maximum range spread sum total sd std stdev stddev stabw sigma dev deviation abweichung écart ecart desviación "
            + "diff difference differenz delta δ error err tolerance tol toleranz tolérance tolerancia limit lower upper lsl usl "
            + "correction corrected korrektur corrección compensation compensated adjustment adjusted contrast kontrast trap trapping")
                .Split(' ');

    /// <summary>Words that say only that the numbers were read from a print.</summary>
    private static readonly string[] Plain =
        ("measured actual printed result value values percent ist istwert gemessen messwert wert mesuré mesure valeur medido valor "
            + "misurato valore gemeten").Split(' ');

    public static Aside AsideOf(string heading, Role role)
    {
        var words = Words(heading);

        // A density is "ISO" by its status, and SCTV by its definition.
        var namesStandard = words.Contains("iso") && role is Role.Unknown or Role.Area or Role.Gain or Role.A or Role.B
            && !MentionsSctv(heading);
        return words.Exists(Derived.Contains) ? Aside.Derived
            : words.Exists(Aims.Contains) || namesStandard ? Aside.Aim
            : words.Exists(Summaries.Contains) ? Aside.Summary
            : Aside.None;
    }

    /// <summary>The ink that a heading names, without its unit and such words as "measured"; empty if nothing is left.</summary>
    public static string InkIn(string heading)
    {
        var words = Unit().Replace(heading, "").Split(' ', StringSplitOptions.RemoveEmptyEntries).ToList();
        words.RemoveAll(word => CellText.Key(word) is var key && (Plain.Contains(key) || Summaries.Contains(key)));
        var name = string.Join(' ', words);
        return name.Any(char.IsLetterOrDigit) ? CellText.InkOf(name).Name : "";
    }

    public static bool MentionsSctv(string text) => Sctv().IsMatch(text);

    public static string WithoutSctv(string heading) => Sctv().Replace(heading, " ");

    public static bool MentionsGain(string text) => Gain().IsMatch(text);

    /// <summary>Whether a heading is one that an image editor's values would have.</summary>
    public static bool MentionsPixels(string heading) =>
        Words(heading)
            .Exists(word => word is "grey" or "gray" or "grau" or "gris" or "pixel" or "scan" or "scanner" or "rgb" or "eyedropper");

    private static List<string> Words(string text) => [.. Word().Matches(text).Select(match => match.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\s*(?:[(\[]\s*(?:%|-|–|D|pct|points?|pts?)?\s*[)\]]|(?<![0-9])%)\s*$")]
    private static partial Regex Unit();

    [GeneratedRegex(
        @"(?<!\p{L})(?:S?CTV|(?:spot[\s_-]*)?colou?r[\s_-]*tone[\s_-]*values?|(?:ISO\s*)?20654)(?![\p{L}0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Sctv();

    [GeneratedRegex(@"(?<!\p{L})(?:TVI|TWZ|(?:dot)?gain|increase|tonwertzunahme|punktzuwachs|engraissement|ganancia)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex Gain();
}
