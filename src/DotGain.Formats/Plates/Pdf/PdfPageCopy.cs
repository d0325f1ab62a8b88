using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Tokens;

namespace DotGain.Formats.Plates.Pdf;

/// <summary>
/// One page of a PDF as a RIP is to see it: with no curves or screens of its own, and with every layer plainly on or off.
/// Ghostscript has no switch for these, and its versions differ over layers.
/// </summary>
internal sealed class PdfPageCopy
{
    // The first objects of the copy.
    private const int Pages = 2;
    private const int Page = 3;
    private const int Shown = 4;
    private const int Hidden = 5;

    private readonly PdfObjects pdf;
    private readonly PdfLayers layers;
    private readonly byte[]? intent;
    private readonly List<IToken> objects = [.. Enumerable.Repeat(NullToken.Instance, Hidden)];
    private readonly Dictionary<IToken, int> numbers = [];
    private readonly Queue<(IToken Token, Role Role, int Number)> waiting = [];
    private readonly Dictionary<IToken, bool> isIntent = [];

    /// <param name="pdf">The document.</param>
    /// <param name="page">The page, as <see cref="PdfObjects.Pages"/> gives it.</param>
    /// <param name="layers">Decides what prints.</param>
    /// <param name="intent">The profile of the output intent. With none, tagged CMYK and grey lose their tags, and so keep their numbers.</param>
    public PdfPageCopy(PdfObjects pdf, (IToken Node, DictionaryToken Entries) page, PdfLayers layers, byte[]? intent)
    {
        (this.pdf, this.layers, this.intent) = (pdf, layers, intent);
        numbers[page.Node] = Page;
        objects[Page - 1] = Entries(page.Entries, Role.Other).With("Parent", To(Pages));
        var form = pdf.Dictionary(pdf.At(pdf.Catalog, "AcroForm")) is { } fields ? Entries(fields.Without("XFA"), Role.Other) : null;
        while (waiting.TryDequeue(out var next))
        {
            objects[next.Number - 1] = Copy(next.Token, next.Role);
        }

        var groups = Of(("OCGs", new ArrayToken([To(Shown), To(Hidden)])), ("D", Of(("OFF", new ArrayToken([To(Hidden)])))));
        var catalog = Of(("Type", NameToken.Create("Catalog")), ("Pages", To(Pages)), ("OCProperties", groups));
        objects[0] = form is null ? catalog : catalog.With("AcroForm", form);
        objects[Pages - 1] = Of(("Type", NameToken.Create("Pages")), ("Kids", new ArrayToken([To(Page)])), ("Count", NumericToken.One));
        objects[Shown - 1] = Of(("Type", NameToken.Create("OCG")), ("Name", new StringToken("Shown")));
        objects[Hidden - 1] = Of(("Type", NameToken.Create("OCG")), ("Name", new StringToken("Hidden")));
    }

    /// <summary>What a dictionary is, which says what its keys mean: a font may well be called TR.</summary>
    private enum Role
    {
        Other,
        Names,
        NamedStates,
        State,
    }

    /// <summary>Whether the copy would print otherwise than the page itself.</summary>
    public bool Differs { get; private set; }

    public bool HadCurves { get; private set; }

    public bool HadScreens { get; private set; }

    /// <summary>Whether some CMYK is tagged with another profile than the output intent.</summary>
    public bool HasForeignCmyk { get; private set; }

    /// <summary>Whether some transparency is blended in another space than CMYK, which all that it holds must then pass through.</summary>
    public bool BlendsInOtherSpace { get; private set; }

    public void Save(string path)
    {
        using var file = File.Create(path);
        new PdfWriter(file).Write(objects);
    }

    private static IndirectReferenceToken To(int number) => new(new IndirectReference(number, 0));

    private static DictionaryToken Of(params (string Key, IToken Value)[] entries) =>
        new(entries.ToDictionary(entry => NameToken.Create(entry.Key), entry => entry.Value));

    private IToken Copy(IToken token, Role role)
    {
        var target = pdf.Resolved(token);
        var type = role == Role.Other ? pdf.Text(pdf.At(target, "Type")) : null;
        if (type is "OCG" or "OCMD")
        {
            Differs = true;
            return To(layers.Prints(token) ? Shown : Hidden);
        }

        if (token is IndirectReferenceToken && !numbers.ContainsKey(token) && target is not null && type is not ("Page" or "Pages" or "Catalog"))
        {
            objects.Add(NullToken.Instance);
            waiting.Enqueue((target, role, numbers[token] = objects.Count));
        }

        return token switch
        {
            IndirectReferenceToken => numbers.TryGetValue(token, out var number) ? To(number) : NullToken.Instance,
            StreamToken stream => new StreamToken(Entries(stream.StreamDictionary.Without("Length"), role), stream.Data),
            DictionaryToken dictionary => Entries(dictionary, role),
            ArrayToken array => Untagged(array) ?? (IToken)new ArrayToken([.. array.Data.Select(item => Copy(item, Role.Other))]),
            _ => token,
        };
    }

    private DictionaryToken Entries(DictionaryToken dictionary, Role role)
    {
        if (role == Role.Other && pdf.Text(pdf.At(dictionary, "S")) == "Transparency" && pdf.At(dictionary, "CS") is { } space)
        {
            BlendsInOtherSpace |= pdf.Text(space) == "DeviceRGB" || pdf.Items(space) is [_, var detail] && pdf.Number(pdf.At(detail, "N")) == 3;
        }

        Dictionary<NameToken, IToken> entries = [];
        foreach (var (key, value) in dictionary.Data.Where(entry => !IsDropped(entry.Key, entry.Value, role)))
        {
            entries[NameToken.Create(key)] = Copy(value, (role, key) switch
            {
                (Role.NamedStates, _) => Role.State,
                (Role.Other, "ExtGState") => dictionary.Data.ContainsKey("PatternType") ? Role.State : Role.NamedStates,
                (Role.Other, "Font" or "XObject" or "ColorSpace" or "Pattern" or "Shading" or "Properties" or "CharProcs" or "Colorants") => Role.Names,
                _ => Role.Other,
            });
        }

        return new(entries);
    }

    private bool IsDropped(string key, IToken value, Role role)
    {
        if (role == Role.State && key is "TR" or "TR2" or "HT")
        {
            var isOwn = pdf.Items(value).Any(item => pdf.Text(item) is not ("Identity" or "Default"));
            HadCurves |= isOwn && (key != "HT" || HasTransfer(value));
            HadScreens |= isOwn && key == "HT";
            Differs |= isOwn;
            return true;
        }

        // The first two would stand for themselves. The rest do not print, and may be large.
        return role == Role.Names
            ? key is "DefaultCMYK" or "DefaultGray" && pdf.Resolved(value) is ArrayToken space && Untagged(space) is not null
            : role == Role.Other && key is "PieceInfo" or "Metadata" or "Thumb" or "B" or "AA" or "Dest" or "AF" or "OutputIntents" or "DPart";
    }

    private bool HasTransfer(IToken halftone) => (pdf.Dictionary(halftone)?.Data.Values ?? []).Append(halftone)
        .Any(each => pdf.At(each, "TransferFunction") is { } curve && pdf.Text(curve) != "Identity");

    /// <summary>The device's space that stands in for a tagged one; null for any other array.</summary>
    private NameToken? Untagged(ArrayToken array)
    {
        var family = array.Data is [NameToken name, _] ? name.Data : null;
        var channels = family == "CalGray" ? 1 : family == "ICCBased" ? pdf.Number(pdf.At(array[1], "N")) : null;
        if (intent is null && channels is 1 or 4)
        {
            Differs = true;
            return NameToken.Create(channels == 1 ? "DeviceGray" : "DeviceCMYK");
        }

        if (channels == 4 && !isIntent.ContainsKey(array[1]))
        {
            HasForeignCmyk |= !(isIntent[array[1]] = pdf.Decoded(array[1]).AsSpan().SequenceEqual(intent));
        }

        return null;
    }
}
