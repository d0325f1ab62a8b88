namespace DotGain.Reports;

/// <summary>A document as sentences and aligned tables, for a terminal.</summary>
internal sealed class TextForm(DocumentOptions options)
{
    private const int Width = 110;

    private readonly List<string> lines = [];

    public static string Of(ResultDocument document, DocumentOptions options)
    {
        var text = new TextForm(options);
        text.Wrap(document.Answer);
        foreach (var warning in document.Notices.Where(notice => options.HasWarnings && notice.Level >= NoticeLevel.Warning))
        {
            text.Wrap($"Warning: {options.Text(warning)}");
        }

        text.Gap();
        Outline.In(options.HasDetails ? Shown.InDetailedText : Shown.InShortText, document.Blocks(drawsFigures: false)).ForEach(text.Write);
        return string.Join(Environment.NewLine, text.lines).TrimEnd() + Environment.NewLine;
    }

    private void Write(Block block)
    {
        switch (block)
        {
            case HeadingBlock heading:
                Gap();
                Wrap($"{heading.Text}:");
                break;
            case ParagraphBlock paragraph:
                Wrap(paragraph.Text);
                break;
            case CommandBlock command:
                lines.Add($"  {PlainText.Of(command.Text)}");
                break;
            case FactsBlock { Facts: var facts }:
                Wrap(string.Join("; ", facts.Select(fact => $"{fact.Label}: {fact.Value.Trim()}")) + ".");
                break;
            case ListBlock list:
                WriteList(list);
                break;
            case TableBlock table:
                WriteTable(table);
                break;
        }
    }

    private void WriteList(ListBlock list)
    {
        if (list.Heading is not null)
        {
            Wrap($"{list.Heading}:");
        }

        foreach (var item in list.Items)
        {
            Wrap(options.Text(item), "  - ", "    ");
        }
    }

    /// <summary>Columns of numbers are set right, and columns of words left.</summary>
    private void WriteTable(TableBlock block)
    {
        var table = new Table(block.Headers, options.HasDetails ? block.Rows : block.Rows.Take(block.ShortRows));

        // Plain loops: LINQ over these structs cannot be compiled ahead of time, and took a twentieth of a short command.
        var rows = new string[table.Rows.Length + 1];
        var cells = new string[rows.Length];
        for (var column = 0; column < table.Headers.Length; column++)
        {
            var (width, isNumeric) = (0, table.IsNumeric(column));
            for (var row = 0; row < cells.Length; row++)
            {
                cells[row] = PlainText.Of((row == 0 ? table.Headers : table.Rows[row - 1])[column].Text);
                width = Math.Max(width, cells[row].Length);
            }

            for (var row = 0; row < cells.Length; row++)
            {
                rows[row] += "  " + (isNumeric ? cells[row].PadLeft(width) : cells[row].PadRight(width));
            }
        }

        lines.AddRange(rows.Select(row => row.TrimEnd()));
        if (table.Rows.Length < block.Rows.Length)
        {
            Wrap(Invariant($"These are the first {table.Rows.Length} of {block.Rows.Length} rows; the details have the rest."));
        }

        Gap();
    }

    private void Gap()
    {
        if (lines[^1].Length > 0)
        {
            lines.Add("");
        }
    }

    private void Wrap(string text, string firstIndent = "", string indent = "")
    {
        var rest = PlainText.Of(text);
        var lead = firstIndent;
        while (lead.Length + rest.Length > Width && rest.LastIndexOf(' ', Width - lead.Length) is > 0 and var space)
        {
            lines.Add(lead + rest[..space]);
            (rest, lead) = (rest[(space + 1)..], indent);
        }

        lines.Add(lead + rest);
    }
}
