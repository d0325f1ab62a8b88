using DotGain.Formats.Tables;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Tokens;

namespace DotGain.Formats.Plates.Pdf;

/// <summary>The printing condition that a PDF was made for.</summary>
/// <param name="Name">What the document calls it.</param>
/// <param name="Profile">Its ICC profile, if the document holds one.</param>
internal sealed record OutputIntent(string Name, byte[]? Profile);

/// <summary>What a page of a PDF holds that Ghostscript does not tell, or does not obey.</summary>
internal sealed record PdfPage(bool HasMore, ImmutableArray<PageBox> Boxes, OutputIntent? Intent, ImmutableArray<AbsentLayer> AbsentLayers)
{
    /// <summary>Whether a copy of the page alone was saved.</summary>
    public bool IsCopied { get; private init; }

    /// <summary>Whether that copy is changed, and so must be ripped in the page's place.</summary>
    public bool IsChanged { get; private init; }

    /// <inheritdoc cref="PdfPageCopy.HadCurves"/>
    public bool HadCurves { get; private init; }

    /// <inheritdoc cref="PdfPageCopy.HadScreens"/>
    public bool HadScreens { get; private init; }

    /// <inheritdoc cref="PdfPageCopy.HasForeignCmyk"/>
    public bool HasForeignCmyk { get; private init; }

    /// <inheritdoc cref="PdfPageCopy.BlendsInOtherSpace"/>
    public bool BlendsInOtherSpace { get; private init; }

    /// <summary>Null if the document cannot be parsed, or lacks the page. Ghostscript may still repair it.</summary>
    /// <param name="path">The document.</param>
    /// <param name="number">The page, from 1.</param>
    /// <param name="skip">Layers to leave out.</param>
    /// <param name="copyPath">Where to save a copy, if the page needs changing or is one of several.</param>
    public static PdfPage? Read(string path, int number, SkippedNames skip, string copyPath)
    {
        PdfPage page;
        PdfPageCopy copy;
        try
        {
            using var file = File.OpenRead(path);
            using var document = PdfDocument.Open(file, new() { UseLenientParsing = true });
            var pdf = new PdfObjects(document);
            if (number < 1 || pdf.Pages().Skip(number - 1).Take(2).ToList() is not [var wanted, .. var after])
            {
                return null;
            }

            var (layers, intent) = (new PdfLayers(pdf, skip), IntentOf(pdf, wanted.Entries));
            copy = new(pdf, wanted, layers, intent?.Profile);
            var boxes = Enum.GetValues<PageBox>().Where(box => pdf.Items(pdf.At(wanted.Entries, $"{box}Box")).Count == 4);
            page = new(after.Count > 0, [.. boxes], intent, [.. layers.Absent]);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The parser throws many types for a damaged file.
            return null;
        }

        var isCopied = copy.Differs || number > 1 || page.HasMore;
        if (isCopied)
        {
            copy.Save(copyPath);
        }

        return page with
        {
            IsCopied = isCopied,
            IsChanged = copy.Differs,
            HadCurves = copy.HadCurves,
            HadScreens = copy.HadScreens,
            HasForeignCmyk = copy.HasForeignCmyk,
            BlendsInOtherSpace = copy.BlendsInOtherSpace,
        };
    }

    /// <summary>A page's own comes before the document's. That of an archive, which is often sRGB, counts only if it is CMYK.</summary>
    private static OutputIntent? IntentOf(PdfObjects pdf, DictionaryToken page)
    {
        bool IsCmyk(IToken intent) => pdf.Number(pdf.At(intent, "DestOutputProfile", "N")) == 4;
        var all = pdf.Items(pdf.At(page, "OutputIntents")).Concat(pdf.Items(pdf.At(pdf.Catalog, "OutputIntents"))).ToList();
        if ((all.Find(each => pdf.Text(pdf.At(each, "S")) == "GTS_PDFX") ?? all.Find(IsCmyk)) is not { } chosen)
        {
            return null;
        }

        string[] names =
        [
            .. ((string[])["OutputConditionIdentifier", "Info", "OutputCondition"])
                .Select(key => CellText.OneLine(pdf.Text(pdf.At(chosen, key)) ?? "").Trim()).Where(name => name is not ("" or "Custom")),
        ];
        return new(names.FirstOrDefault("Custom"), IsCmyk(chosen) ? pdf.Decoded(pdf.At(chosen, "DestOutputProfile")) : null);
    }
}
