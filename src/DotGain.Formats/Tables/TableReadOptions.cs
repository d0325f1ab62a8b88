namespace DotGain.Formats.Tables;

/// <summary>Settles what a text file or a workbook leaves open. Most files need none of it.</summary>
public record TableReadOptions
{
    /// <summary>The name of the text's encoding, such as "windows-1250". A byte-order mark overrules it.</summary>
    public string? TextEncoding { get; init; }

    /// <summary>Which of several tables or sheets to read: its name, or its number from 1.</summary>
    public string? Table { get; init; }

    /// <summary>Names for the columns, in order, where the file has none or has names that DotGain does not know.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>Whether a row under the header is data even if it holds no number, and so is never a footer.</summary>
    internal bool RowsMayBeWords { get; init; }
}
