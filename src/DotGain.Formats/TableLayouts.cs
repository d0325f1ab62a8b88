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

    /// <summary>Whether a file is headed as correction curves are, with a first column called Input.</summary>
    /// <param name="path">Any file.</param>
    public static bool IsHeadedAsCurves(string path) => Tables(path, _ => true).Exists(table =>
        table.Columns is [var first, ..] && Table.IsNamed(first, CurveTableWriter.WantedHeading));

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
