namespace DotGain.Formats.Tables;

/// <summary>Named columns over rows of text, whatever kind of file they came from.</summary>
/// <param name="source">The file's name in messages.</param>
/// <param name="columns">The columns' names as written; some may be empty.</param>
internal sealed class Table(string source, IReadOnlyList<string> columns)
{
    private readonly bool?[] hasDecimalPoints = new bool?[columns.Count];

    public string Source => source;

    public IReadOnlyList<string> Columns => columns;

    public List<Row> Rows { get; init; } = [];

    /// <summary>The sheet's name, or the heading above the table; may be empty.</summary>
    public string Title { get; init; } = "";

    /// <summary>The kind that the file claims to be, such as "CGATS.17", "CTI3" or "CxF"; empty for CSV and sheets.</summary>
    public string Identifier { get; init; } = "";

    /// <summary>The lines above the table, in order.</summary>
    public IReadOnlyList<Keyword> Keywords { get; init; } = [];

    /// <summary>The sheet that it is on, in a workbook of several; else empty.</summary>
    public string Sheet { get; set; } = "";

    /// <summary>Words that follow a line's number in a message, where there are several sheets.</summary>
    public string InSheet => Sheet.Length == 0 ? "" : $" of sheet {CellText.Quote(Sheet)}";

    /// <summary>Whether other tables of the file hold the same patches, read in another way.</summary>
    public bool IsAlternative { get; init; }

    /// <summary>What people wrote about it: its title, and the lines above it.</summary>
    public IEnumerable<string> Remarks => Keywords.Select(keyword => keyword.Value).Append(Title);

    /// <summary>Its place among the tables of its file, from 1.</summary>
    public int Position { get; set; }

    /// <summary>What was assumed in finding the table, and what looked wrong.</summary>
    public List<Notice> Notices { get; init; } = [];

    /// <summary>The last value of a CGATS keyword.</summary>
    public string? Keyword(string key) => Keywords.LastOrDefault(keyword => keyword.Key == key)?.Value;

    /// <summary>The first column with one of these names, whatever its case, punctuation and bracketed unit.</summary>
    public int? Find(params string[] names) =>
        names.Select(name => Enumerable.Range(0, columns.Count).FirstOrDefault(column => IsNamed(columns[column], name), -1))
            .Select(column => column < 0 ? (int?)null : column)
            .FirstOrDefault(column => column is not null);

    /// <summary>Whether a column's heading is <paramref name="name"/>, whatever its case, punctuation and bracketed unit.</summary>
    public static bool IsNamed(string heading, string name) =>
        CellText.Key(heading) == CellText.Key(name) || CellText.Key(heading.Split('(', '[')[0]) == CellText.Key(name);

    /// <summary>A cell's number as written, so 50 for "50%"; null if the cell is empty or NaN.</summary>
    /// <exception cref="DotGainException">The cell holds something else.</exception>
    public double? Number(Row row, int column)
    {
        var text = row[column];
        if (CellText.Number(text) is not { } value)
        {
            return CellText.IsMissing(text) ? null
                : throw Error("not-a-number", row, column, $"{CellText.Quote(text)} is not a number. Correct it, or remove the row.");
        }

        if (CellText.MayHaveThousands(text) && HasDecimalPoints(column))
        {
            throw Error(
                "comma-in-doubt",
                row,
                column,
                $"the comma in {CellText.Quote(text)} may mark decimals or thousands, as other rows have points. Write them all one way.");
        }

        return value;
    }

    /// <summary>A cell's number as written.</summary>
    /// <exception cref="DotGainException">The cell holds no number.</exception>
    public double RequiredNumber(Row row, int column) =>
        Number(row, column)
        ?? throw Error(
            "number-missing", row, column, $"the cell is {Lack(row, column)}, and a number is needed. Fill it in, or remove the row.");

    /// <summary>What a cell without a value holds, for a message.</summary>
    public static string Lack(Row row, int column) => row[column].IsEmpty ? "empty" : CellText.Quote(row[column]);

    public DotGainException Error(string code, string message) => DotGainException.Of(code, $"{source}: {message}");

    public DotGainException Error(string code, Row row, string message) =>
        DotGainException.Of(code, Invariant($"{source}, line {row.Line}{InSheet}: {message}"));

    public DotGainException Error(string code, Row row, int column, string message) =>
        DotGainException.Of(code, Invariant($"{source}, line {row.Line}{InSheet}, column {CellText.Quote(columns[column])}: {message}"));

    /// <summary>The same table with only some of its rows.</summary>
    public Table With(IEnumerable<Row> rows) => With(columns, rows);

    /// <summary>The same table with other columns and rows.</summary>
    public Table With(IReadOnlyList<string> headings, IEnumerable<Row> rows) => new(source, headings)
    {
        Rows = [.. rows],
        Title = Title,
        Sheet = Sheet,
        IsAlternative = IsAlternative,
        Identifier = Identifier,
        Keywords = Keywords,
        Position = Position,
        Notices = Notices,
    };

    private bool HasDecimalPoints(int column) => hasDecimalPoints[column] ??= Rows.Exists(row => row[column].Contains('.'));
}
