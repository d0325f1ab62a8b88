using System.Text;
using DotGain.Formats.Tables;
using DotGain.Pressroom;

namespace DotGain.Formats.Pressroom;

/// <summary>A table of a press check's limits, for people to edit: a column of checks and a column of limits, with tone values in points.</summary>
public static class LimitsFile
{
    private const string CheckColumn = "check";
    private const string LimitColumn = "limit";
    private const string NoLimit = "none";

    /// <summary>In points. No press or instrument holds less, so a smaller limit was meant as a fraction.</summary>
    private const double LeastPoints = 0.2;

    /// <summary>Reads a CSV file or a workbook. A check that it does not list keeps its usual limit.</summary>
    /// <exception cref="DotGainException">The file is no such table, or a row names no known check or holds no usable limit.</exception>
    public static PressLimits Read(string path) => Read(InputBytes.Read(path), path);

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <exception cref="DotGainException">The file is no such table, or a row names no known check or holds no usable limit.</exception>
    public static PressLimits Read(Stream stream, string name) => Read(InputBytes.Read(stream, name), name);

    /// <summary>Writes every check with its limit and its meaning as CSV, whole or not at all.</summary>
    /// <exception cref="DotGainException">The file could not be written.</exception>
    public static void Write(string path, PressLimits limits)
    {
        FileEndings.Check(path, ".csv");
        OutputFile.Write(path, stream => Write(stream, limits));
    }

    /// <summary>Writes the same to a stream, and leaves it open.</summary>
    public static void Write(Stream stream, PressLimits limits)
    {
        var csv = new CsvWriter(CheckColumn, LimitColumn, "meaning");
        foreach (var kind in CheckKind.All)
        {
            csv.Row(kind.Name, limits[kind] is { } limit ? limit * Unit(kind) : NoLimit, kind.Meaning);
        }

        stream.Write(Encoding.UTF8.GetBytes(csv.ToString()));
    }

    private static double Unit(CheckKind kind) => kind.IsToneValue ? 100 : 1;

    private static PressLimits Read(ArraySegment<byte> bytes, string source)
    {
        try
        {
            var table = TableFile.Read(bytes, source, [CheckColumn, LimitColumn], new() { RowsMayBeWords = true });
            return Parse(table) with { Source = Path.GetFileName(source) };
        }
        catch (DotGainException error)
        {
            throw error.About("limits");
        }
    }

    private static PressLimits Parse(Table table)
    {
        if ((table.Find(CheckColumn), table.Find(LimitColumn)) is not ({ } checks, { } values))
        {
            throw table.Error(
                "not-limits",
                $"a file of limits has the columns \"{CheckColumn}\" and \"{LimitColumn}\". Write the usual ones, and edit them.")
                .About("write-limits");
        }

        var limits = PressLimits.Usual;
        HashSet<CheckKind> seen = [];
        foreach (var row in table.Rows)
        {
            var name = row[checks].ToString();
            var kind = CheckKind.All.FirstOrDefault(known => CellText.Key(known.Name) == CellText.Key(name))
                ?? throw table.Error("unknown-check", row, $"there is no check {CellText.Quote(name)}. Write the usual limits to see their names.")
                    .About("write-limits");
            limits = seen.Add(kind)
                ? limits.With(kind, Limit(table, row, values, kind))
                : throw table.Error("check-listed-twice", row, $"{kind.Name} has a limit already. Remove one of its rows.");
        }

        return limits;
    }

    private static double? Limit(Table table, Row row, int column, CheckKind kind)
    {
        var text = row[column].TrimStart('±').Trim();
        return CellText.Number(text) switch
        {
            null when CellText.Key(text.ToString()) is NoLimit or "off" => null,
            null or not (> 0 and < double.PositiveInfinity) => throw table.Error(
                "bad-limit", row, column, $"the cell is {Table.Lack(row, column)}. Give a number above 0, or {NoLimit} to leave the check out."),
            < LeastPoints when kind.IsToneValue => throw table.Error(
                "limit-not-in-points", row, column, $"{CellText.Quote(text)} is too small. Limits of tone value are in points: write 4, not 0.04."),
            { } limit => limit / Unit(kind),
        };
    }
}
