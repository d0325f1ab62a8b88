namespace DotGain.Formats;

/// <summary>Keeps an output's name from promising a kind of file that it is not.</summary>
public static class FileEndings
{
    /// <summary>Endings that other programs open by, in groups that mean the same. Any other, such as .txt, promises nothing.</summary>
    private static readonly string[][] Known = Array.ConvertAll(
        (".csv|.tsv|.cgats .it8|.ti1|.ti2|.ti3|.cal|.cxf|.mxf|.pxf|.xml|.json|.html .htm|.icc .icm|.tif .tiff|.png|.jpg .jpeg|.gif|.bmp"
            + "|.webp|.svg|.pdf|.ps|.eps|.psd|.acv|.ase|.aco|.cube|.quad|.ted|.hmy|.xls|.xlsx|.ods|.doc|.docx|.zip|.gz").Split('|'),
        group => group.Split(' '));

    /// <summary>Refuses a name that ends as another kind of file does.</summary>
    /// <param name="path">The file to be written.</param>
    /// <param name="own">The endings of what can be written there, each with its dot.</param>
    /// <exception cref="DotGainException">The ending is a well-known one, and none of those.</exception>
    public static void Check(string path, params IReadOnlyList<string> own)
    {
        var ending = Path.GetExtension(path).ToLowerInvariant();
        if (Array.Find(Known, group => group.Contains(ending)) is { } meant && !meant.Intersect(own).Any())
        {
            throw DotGainException.Of(
                "output-type", $"Cannot write {path}: it would not be a {ending} file. End its name in {string.Join(" or ", own)}.");
        }
    }
}
