using System.Text.Json.Serialization;
using static System.Net.WebUtility;

namespace DotGain.Reports.Html;

/// <summary>A plot or a picture, with its title above and its caption below.</summary>
[JsonDerivedType(typeof(Chart), "chart")]
[JsonDerivedType(typeof(RangeChart), "ranges")]
internal abstract record Figure(string Title)
{
    /// <summary>How wide a whole row of figures is, in CSS pixels.</summary>
    public const int RowWidth = 1000;

    /// <summary>How to read the figure, in a sentence.</summary>
    public string? Caption { get; init; }

    protected string Framed(string content, string legend = "") =>
        $"<figure><b>{HtmlEncode(Title)}</b>{content}<figcaption>{legend}{(Caption is null ? "" : $"<p>{HtmlEncode(Caption)}</p>")}</figcaption></figure>\n";
}
