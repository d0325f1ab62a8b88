namespace DotGain.Formats.Tables;

/// <summary>How large a table file may be, and the count of what one file has used. The manual states the same figures.</summary>
internal sealed class InputLimits(string source)
{
    public const int FileBytes = 100_000_000;
    public const int UnpackedBytes = 100_000_000;
    public const int Rows = 200_000;
    public const int Columns = 2_000;
    public const int Cells = 10_000_000;
    public const int Headings = 50_000;
    public const int Inks = 64;
    public const int Tables = 1_000;
    public const int XmlDepth = 64;

    private int rows;
    private long cells;

    /// <summary>The file's name in messages.</summary>
    public string Source => source;

    /// <summary>Counts a row that is about to be kept.</summary>
    public void CountRow(int width)
    {
        CheckColumns(width);
        Check(++rows, Rows, "rows");
        Check(cells += width, Cells, "cells");
    }

    public void CheckColumns(int count) => Check(count, Columns, "columns");

    public void Check(long count, int limit, string things)
    {
        if (count > limit)
        {
            throw DotGainException.Of(
                "past-limit", Invariant(
                    $"{source}: it has more than {limit:N0} {things}, which is the limit. Export only the data that you need."));
        }
    }
}
