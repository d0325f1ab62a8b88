using UglyToad.PdfPig;
using UglyToad.PdfPig.Tokens;

namespace DotGain.Formats.Plates.Pdf;

/// <summary>The objects of a PDF, with references followed. What is missing, or of another type than is asked for, is null or empty.</summary>
internal sealed class PdfObjects(PdfDocument document)
{
    /// <summary>No tree of a real document is so deep; one that refers to itself is.</summary>
    public const int Deepest = 64;

    public DictionaryToken Catalog => document.Structure.Catalog.CatalogDictionary;

    public IToken? Resolved(IToken? token)
    {
        for (var depth = 0; token is IndirectReferenceToken reference; depth++)
        {
            token = depth < Deepest ? document.Structure.TokenScanner.Get(reference.Data)?.Data : null;
        }

        return token;
    }

    public DictionaryToken? Dictionary(IToken? token) => Resolved(token) switch
    {
        DictionaryToken dictionary => dictionary,
        StreamToken stream => stream.StreamDictionary,
        _ => null,
    };

    /// <summary>The value at the end of a path of keys, which may be a reference.</summary>
    public IToken? At(IToken? token, params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            token = Dictionary(token)?.Data.GetValueOrDefault(key);
        }

        return token;
    }

    /// <summary>An array's items, or one thing that stands in place of an array.</summary>
    public IReadOnlyList<IToken> Items(IToken? token) => Resolved(token) switch
    {
        ArrayToken array => array.Data,
        null or NullToken => [],
        _ => [token!],
    };

    /// <summary>A name or a string.</summary>
    public string? Text(IToken? token) => Resolved(token) switch
    {
        NameToken name => name.Data,
        StringToken text => text.Data,
        HexToken text => text.Data,
        _ => null,
    };

    public double? Number(IToken? token) => (Resolved(token) as NumericToken)?.Data;

    public byte[]? Decoded(IToken? token) =>
        (Resolved(token) as StreamToken)?.Decode(document.Structure.FilterProvider, document.Structure.TokenScanner).ToArray();

    /// <summary>Each page in order, with what it inherits. ISO 32000-1, 7.7.3.4.</summary>
    public IEnumerable<(IToken Node, DictionaryToken Entries)> Pages() => Leaves(At(Catalog, "Pages"), DictionaryToken.Empty, []);

    private IEnumerable<(IToken, DictionaryToken)> Leaves(IToken? node, DictionaryToken above, HashSet<long> seen)
    {
        if (Dictionary(node) is not { } entries || (node is IndirectReferenceToken reference && !seen.Add(reference.Data.ObjectNumber)))
        {
            return [];
        }

        foreach (var key in (string[])["Resources", "MediaBox", "CropBox", "Rotate"])
        {
            entries = At(entries, key) is null && At(above, key) is { } inherited ? entries.With(key, inherited) : entries;
        }

        return At(entries, "Kids") is { } kids ? Items(kids).SelectMany(kid => Leaves(kid, entries, seen)) : [(node!, entries)];
    }
}
