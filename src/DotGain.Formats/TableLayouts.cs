using DotGain.Formats.Curves;
using DotGain.Formats.Papers;
using DotGain.Formats.Tables;

namespace DotGain.Formats;

/// <summary>Tells tables by their headings, where a lenient reader would take another kind for its own.</summary>
public static class TableLayouts
{
    /// <summary>Whether a file heads a column as the rulings of line screens.</summary>
    /// <param name="path">Any file.</param>
    public static bool IsLineTable(string path) => Tables(path, LineTableFile.IsRuling).Exists(table => table.Columns.Any(LineTableFile.IsRuling));

    /// <summary>Whether a file is laid out as the CSV of correction curves that DotGain writes.</summary>
    /// <param name="path">Any file.</param>
    public static bool IsOwnCurves(string path) => Tables(path, _ => true).Exists(CurveTableWriter.IsItsLayout);

    private static List<Table> Tables(string path, Func<string, bool> isKnown)
    {
        try
        {
            return TableFile.ReadAll(InputBytes.Read(path), path, isKnown, new());
        }
        catch (DotGainException)
        {
            return [];
        }
    }
}
