using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>What was assumed, and what looked wrong, while one file was read. Each sentence is kept once.</summary>
internal sealed class Notes
{
    private const int MostGaps = 10;

    private readonly List<Notice> notices = [];
    private int gaps;

    public ImmutableArray<Notice> All => gaps <= MostGaps ? [.. notices.Distinct()]
        : [.. notices.Distinct(), Notice.Warning(
            "reading-missing", Invariant($"{gaps - MostGaps} more readings are missing, and are left out."))];

    /// <summary>How many readings were missing.</summary>
    public int Gaps => gaps;

    public void Assume(string code, string text, string? setting = null) => Add(Notice.Assumption(code, text), setting);

    public void Warn(string code, string text, string? setting = null) => Add(Notice.Warning(code, text), setting);

    public void Add(Notice notice, string? setting = null) => notices.Add(setting is null ? notice : notice.About(setting));

    /// <summary>Takes back what a more exact notice is about to say again.</summary>
    public void Withdraw(string code) => notices.RemoveAll(notice => notice.Code == code);

    public void Add(Table table) => notices.AddRange(table.Notices);

    /// <summary>Names a patch whose readings are all zero.</summary>
    public void Unread(Table table, Patch patch)
    {
        var what = patch.Device.Count(amount => amount > 0) > 1 ? "" : patch.Device.Max() switch
        {
            0 => ", the paper,",
            1 => ", a solid,",
            var tint => Invariant($", a {100 * tint:0.#}% tint,"),
        };

        // A check looks for this notice, so one is kept however many gaps came before it.
        if (++gaps <= MostGaps || !notices.Exists(notice => notice.Code == "patch-unread"))
        {
            Warn("patch-unread", Invariant(
                $"Patch {CellText.Quote(patch.Name)}{what} on line {patch.Line}{table.InSheet} is all zeros, so it was not read, and is left out."));
        }
    }

    /// <summary>Names a cell that should hold a reading and does not.</summary>
    public void Gap(Table table, Row row, int column)
    {
        if (++gaps <= MostGaps)
        {
            Warn("reading-missing", Invariant(
                $"Line {row.Line}{table.InSheet}, column {CellText.Quote(table.Columns[column])} is {Table.Lack(row, column)}, so that reading is left out."));
        }
    }
}
