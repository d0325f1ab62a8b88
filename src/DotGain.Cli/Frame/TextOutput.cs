using DotGain.Reports;

namespace DotGain.Cli.Frame;

/// <summary>The plain-text form of a result: sentences and aligned tables.</summary>
internal sealed class TextOutput(TextWriter writer, Flags flags)
{
    private const int Width = 110;

    /// <summary>A sentence or more, wrapped between words; with no text, an empty line.</summary>
    public void Line(string text = "") => Wrap(text, "", "");

    /// <summary>A list of remarks, such as what a result assumes.</summary>
    public void Notes(IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            Wrap(note, "  - ", "    ");
        }
    }

    /// <summary>The notes and assumptions among some notices, each with its flags. The frame shows the warnings.</summary>
    public void Notes(IEnumerable<Notice> notices) => Notes(notices.Where(notice => notice.Level < NoticeLevel.Warning).Distinct().Select(flags.Text));

    /// <summary>A notice as a line of its own, with its flags.</summary>
    public void Line(Notice notice) => Line(flags.Text(notice));

    /// <summary>A table and an empty line, unless it has no rows. Columns of numbers are set right, and columns of words left.</summary>
    public void Table(Table table)
    {
        if (table.Rows.IsEmpty)
        {
            return;
        }

        string[][] rows = [.. table.Rows.Prepend(table.Headers).Select(row => row.Select(cell => Terminal.Plain(cell.Text)).ToArray())];
        var columns = table.Headers.Select((_, column) => (Width: rows.Max(row => row[column].Length), IsNumeric: table.IsNumeric(column))).ToArray();
        foreach (var row in rows)
        {
            var cells = row.Zip(columns, (cell, column) => column.IsNumeric ? cell.PadLeft(column.Width) : cell.PadRight(column.Width));
            writer.WriteLine(("  " + string.Join("  ", cells)).TrimEnd());
        }

        writer.WriteLine();
    }

    private void Wrap(string text, string firstIndent, string indent)
    {
        var rest = Terminal.Plain(text);
        var lead = firstIndent;
        while (lead.Length + rest.Length > Width && rest.LastIndexOf(' ', Width - lead.Length) is > 0 and var space)
        {
            writer.WriteLine(lead + rest[..space]);
            (rest, lead) = (rest[(space + 1)..], indent);
        }

        writer.WriteLine(lead + rest);
    }
}
