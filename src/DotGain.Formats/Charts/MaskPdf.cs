using System.Text;
using DotGain.Charts;
using DotGain.Measurements;

namespace DotGain.Formats.Charts;

/// <summary>
/// A PDF whose pages are 1-bit plates, each painted as an image mask in its solid ink. A RIP has no tint there to screen.
/// </summary>
internal sealed class MaskPdf(DeviceSpace inks, Frequency resolution)
{
    private const int PageTree = 2;

    // The catalogue and the tree of pages come first, and are filled in last.
    private readonly List<(string Dictionary, byte[]? Data)> objects = [("", null), ("", null)];
    private readonly List<int> pages = [];

    /// <param name="width">The plates' width in pixels.</param>
    /// <param name="height">Their height.</param>
    /// <param name="plates">Each ink's rows of bits, in which 1 is ink, compressed by zlib.</param>
    public void AddPage(int width, int height, byte[][] plates)
    {
        string Points(int pixels) => Invariant($"{72 * pixels / resolution.PerInch:0.######}");
        string Each(Func<int, string> part) => string.Join(' ', Enumerable.Range(0, inks.Count).Select(part));

        var masks = Array.ConvertAll(plates, plate => Add(
            Invariant($"/Type/XObject/Subtype/Image/Width {width}/Height {height}")
            + "/ImageMask true/Decode[1 0]/BitsPerComponent 1/Filter/FlateDecode",
            plate));
        var painting = Each(ink => Invariant($"/Ink{ink} cs 1 scn /Plate{ink} Do"));
        var contents = Add("", Encoding.ASCII.GetBytes($"q {Points(width)} 0 0 {Points(height)} 0 0 cm {painting} Q"));
        var spaces = Each(ink => Invariant($"/Ink{ink}{Separation(ink)}"));
        var images = Each(ink => Invariant($"/Plate{ink} {masks[ink]} 0 R"));
        pages.Add(Add(
            Invariant($"/Type/Page/Parent {PageTree} 0 R/MediaBox[0 0 {Points(width)} {Points(height)}]/Contents {contents} 0 R")
            + $"/Resources<</ColorSpace<<{spaces}>>/XObject<<{images}>>>>",
            null));
    }

    public byte[] ToBytes()
    {
        objects[0] = (Invariant($"/Type/Catalog/Pages {PageTree} 0 R/ViewerPreferences<</PrintScaling/None>>"), null);
        objects[PageTree - 1] =
            (Invariant($"/Type/Pages/Count {pages.Count}/Kids[{string.Join(' ', pages.Select(page => Invariant($"{page} 0 R")))}]"), null);

        using var file = new MemoryStream();
        void Write(string text) => file.Write(Encoding.Latin1.GetBytes(text));
        Write("%PDF-1.6\n%\xE2\xE3\xCF\xD3\n");
        var table = new StringBuilder(Invariant($"xref\n0 {objects.Count + 1}\n0000000000 65535 f \n"));
        foreach (var (index, (dictionary, data)) in objects.Index())
        {
            table.Append(Invariant($"{file.Position:D10} 00000 n \n"));
            Write(Invariant($"{index + 1} 0 obj\n<<{dictionary}"));
            Write(data is null ? ">>\n" : Invariant($"/Length {data.Length}>>\nstream\n"));
            file.Write(data);
            Write(data is null ? "endobj\n" : "\nendstream\nendobj\n");
        }

        Write(Invariant($"{table}trailer\n<</Size {objects.Count + 1}/Root 1 0 R>>\nstartxref\n{file.Position}\n%%EOF\n"));
        return file.ToArray();
    }

    private int Add(string dictionary, byte[]? data)
    {
        objects.Add((dictionary, data));
        return objects.Count;
    }

    /// <summary>An ink by its name, with a colour for a screen to show it in.</summary>
    private string Separation(int channel)
    {
        var ink = Ink.Named(inks.Channels[channel]);
        ink = ink == Ink.Grey ? Ink.Black : ink;
        var name = string.Concat(
            Encoding.UTF8.GetBytes(ink.Name).Select(code => char.IsAsciiLetterOrDigit((char)code) ? $"{(char)code}" : $"#{code:X2}"));
        var white = default(Colorimetry.ViewingCondition).White;
        var (l, a, b) = TypicalInks.Colour(new([ink.Name]), [1]).ToLab(white);
        var process = string.Join(' ', Ink.Process.Select(other => other == ink ? '1' : '0'));
        var shown = ink.IsProcess
            ? $"/DeviceCMYK<</FunctionType 2/Domain[0 1]/N 1/C0[0 0 0 0]/C1[{process}]>>"
            : Invariant($"[/Lab<</WhitePoint[{white.X:0.####} 1 {white.Z:0.####}]/Range[-128 127 -128 127]>>]")
                + Invariant($"<</FunctionType 2/Domain[0 1]/N 1/C0[100 0 0]/C1[{l:0.#} {a:0.#} {b:0.#}]>>");
        return $"[/Separation/{name}{shown}]";
    }
}
