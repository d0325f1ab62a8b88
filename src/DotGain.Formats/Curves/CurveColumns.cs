using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>What the headings of a table of curves mean.</summary>
internal static class CurveColumns
{
    /// <summary>The ink whose outputs stand under a heading, whatever its neighbours; null if it may head something else.</summary>
    public static string? InkOf(string heading)
    {
        var column = ColumnNames.Parse(heading);
        return CellText.Number(heading) is not null ? heading
            : IsReadings(column) || heading is ['#', ..] or ['/', '/', ..] or ['(' or '[', ..] || column.Key.Length == 0 ? null
            : column.Role == Role.Ink && column.Label != Ink.Unnamed.Name ? column.Label
            : column.Role == Role.Unknown || column.Key is "a" or "b" ? Named(heading)
            : heading == Ink.Unnamed.Name ? heading
            : null;
    }

    /// <summary>"Cyan output" is cyan's.</summary>
    public static string Named(string heading)
    {
        var words = heading.Split(' ', '_').Where(word => CellText.Key(word) is not ("" or "output" or "out" or "plate" or "curve"));
        return (Ink.UsualNamed(string.Concat(words)) ?? CellText.InkOf(heading)).Name;
    }

    /// <summary>Whether a heading says that the table holds pixel values, in which 0 is black.</summary>
    public static bool IsPixels(string heading) => CellText.Key(heading) is "pixel" or "pixels" or "pixelvalue" or "pixelin" or "pixelinput";

    public static bool IsReadings(Column column) => column.Key is "measured" or "measurement" or "reading";

    /// <summary>
    /// The headings of a CSV file that opens with its column of inputs, if they would otherwise be misread: an ink called 485 looks
    /// like data or a
    /// wavelength, and one called Ink like a column of names.
    /// </summary>
    public static List<string>? Spelled(string text, string source)
    {
        var opening = text.AsMemory(0, Math.Min(text.Length, 1 << 16));
        foreach (var separator in ",;\t")
        {
            if (new RowSplitter(separator, new InputLimits(source)).Rows(opening).Take(2).ToList() is not [{ Cells.Length: > 1 } header, var first]
                || first.Filled.Any(cell => CellText.Number(cell) is null))
            {
                continue;
            }

            var names = Array.ConvertAll(header.Cells, cell => cell.ToString());
            bool IsDoubtful(string name) => CellText.Number(name) is not null || name == Ink.Unnamed.Name;

            // A table on its side opens with Input too, and goes on with the inputs themselves; its second row then opens with a name.
            if (names[0] == CurveTableWriter.MeasuredHeading || IsPixels(names[0])
                || (ColumnNames.Parse(names[0]).Role == Role.Tint && names.Any(IsDoubtful)))
            {
                return [names[0], .. names.Skip(1).Select(name => IsDoubtful(name) ? $"{ColumnNames.InkPrefix} {name}" : name)];
            }
        }

        return null;
    }
}
