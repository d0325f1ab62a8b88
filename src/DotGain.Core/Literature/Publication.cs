namespace DotGain.Literature;

/// <summary>One of the five papers that DotGain's optics come from.</summary>
public sealed class Publication
{
    internal Publication(string key, string authors, string title, string place) =>
        (Key, Authors, Title, Reference) = (key, authors, title, $"Journal of Imaging Science and Technology {place}");

    /// <summary>The papers, oldest first.</summary>
    public static ImmutableArray<Publication> All { get; } =
        [Arney1995.Paper, Arney1996a.Paper, Arney1996b.Paper, Arney1997.Paper, Nonaka1999.Paper];

    /// <summary>The key that the code and the manual cite it by, such as "Arney1995".</summary>
    public string Key { get; }

    /// <summary>Its authors.</summary>
    public string Authors { get; }

    /// <summary>Its title.</summary>
    public string Title { get; }

    /// <summary>The journal, volume, pages and year.</summary>
    public string Reference { get; }

    internal ImmutableArray<Equation> Equations { get; init; } = [];

    internal Func<IEnumerable<PublishedNumber>> Numbers { get; init; } = () => [];

    internal Func<IEnumerable<PublishedTable>> Tables { get; init; } = () => [];

    /// <summary>The figures that hold no model's curve to recompute, and why.</summary>
    internal ImmutableArray<(string Numbers, string Reason)> FiguresLeftOut { get; init; } = [];

    /// <summary>The paper with this key, in any case.</summary>
    /// <exception cref="DotGainException">There is none.</exception>
    public static Publication Named(string key) =>
        All.FirstOrDefault(paper => paper.Key.Equals(key.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw DotGainException.Of(
            "no-such-publication",
            $"There is no paper named '{key}'. The papers are {string.Join(", ", All.Select(paper => paper.Key))}.");
}
