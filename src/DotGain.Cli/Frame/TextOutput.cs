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

        // Plain loops: LINQ over these structs cannot be compiled ahead of time, and took a twentieth of a short command.
        var lines = new string[table.Rows.Length + 1];
        var cells = new string[lines.Length];
        for (var column = 0; column < table.Headers.Length; column++)
        {
            var (width, isNumeric) = (0, table.IsNumeric(column));
            for (var row = 0; row < cells.Length; row++)
            {
                cells[row] = Terminal.Plain((row == 0 ? table.Headers : table.Rows[row - 1])[column].Text);
                width = Math.Max(width, cells[row].Length);
            }

            for (var row = 0; row < cells.Length; row++)
            {
                lines[row] += "  " + (isNumeric ? cells[row].PadLeft(width) : cells[row].PadRight(width));
            }
        }

        foreach (var line in lines)
        {
            writer.WriteLine(line.TrimEnd());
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
