using System.Text.RegularExpressions;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>The headings of Arney's and Nonaka's papers, however their subscripts were typed: Fi, F_i, Fᵢ, $R_p(F_p)$.</summary>
internal static partial class PaperSymbols
{
    /// <summary>F, R, Ri or Rp for a heading that means one of them. Any other heading is returned as it is.</summary>
    public static string Usual(string heading)
    {
        var symbol = ArgumentOrUnit().Replace(heading.Replace('ᵢ', 'i').Replace('ₚ', 'p').Replace('ₘ', 'm'), "");
        var usual = CellText.Key(symbol) switch
        {
            "fi" or "dotareafraction" or "dotareafractionf" or "dotareafractionfi" or "fractionaldotarea" => "F",
            "rm" or "meanreflectance" or "overallreflectance" => "R",
            "ri" or "inkreflectanceri" => "Ri",
            "rp" or "paperreflectancerp" => "Rp",
            _ => null,
        };
        return usual is null ? heading : usual + (heading.Contains('%') ? " %" : "");
    }

    [GeneratedRegex(@"\(\s*(?:F[_{]*[ip]?\}?|%|-)\s*\)", RegexOptions.IgnoreCase)]
    private static partial Regex ArgumentOrUnit();
}
