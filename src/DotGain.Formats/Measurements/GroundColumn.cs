using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>The column, headed Backing or Background, that says which patches were printed over black.</summary>
internal sealed class GroundColumn
{
    /// <summary>What we write, as CxF/X-4 does.</summary>
    public const string Heading = "Background";
    public const string OnPaper = "Substrate";
    public const string OnBlack = "Black";

    // A tint over black is far darker than on paper. With black only behind the sheet, it keeps more than this share of its light.
    private const double BehindSheet = 0.7;

    // A ground darker than this looks much the same either way.
    private const double DarkGround = 0.25;

    private readonly HashSet<Row> overBlack = new(ReferenceEqualityComparer.Instance);

    private GroundColumn(Table table, int index)
    {
        Index = index;

        // Where both grounds are named, an empty cell is part of a merged one. Where only black is, it is the paper.
        var fillsDown = table.Rows.Exists(row => !row[index].IsEmpty && !NamesBlack(row[index]));
        var isBlack = false;
        foreach (var row in table.Rows)
        {
            isBlack = row[index].IsEmpty ? isBlack && fillsDown : NamesBlack(row[index]);
            if (isBlack)
            {
                overBlack.Add(row);
            }
        }
    }

    public int Index { get; }

    /// <summary>Null unless some of the table's rows are over black, and some are not.</summary>
    public static GroundColumn? Of(Table table) =>
        table.Find("backing", Heading, "ground", "sample backing") is { } index
        && new GroundColumn(table, index) is { overBlack.Count: > 0 } column && column.overBlack.Count < table.Rows.Count
            ? column
            : null;

    /// <summary>The heading to write for some patches; none unless one is over black.</summary>
    public static string[] Headings(MeasurementSet set, bool isCgats = false) =>
        set.Patches.Any(patch => patch.IsOverBlack) ? [isCgats ? Heading.ToUpperInvariant() : Heading] : [];

    /// <summary>A patch's cell under those headings.</summary>
    public static IEnumerable<object> Cells(Patch patch, string[] headings) => headings.Select(_ => patch.IsOverBlack ? OnBlack : OnPaper);

    /// <summary>Whether a ground's name, such as Process_Black, is of a black one.</summary>
    public static bool NamesBlack(ReadOnlySpan<char> name) => CellText.Key(name.ToString()) is var key
        && (key is "k" or "b" or "bb" or "noir" or "negro" or "nero" or "zwart"
            || key.Contains("black", StringComparison.Ordinal) || key.Contains("schwarz", StringComparison.Ordinal));

    /// <summary>Takes the readings over black out of a set's patches, and keeps what they say of each ink's opacity.</summary>
    public static MeasurementSet SetApart(MeasurementSet set, Notes notes)
    {
        Patch[] over = [.. set.Patches.Where(patch => patch.IsOverBlack && (patch.HasColour || patch.HasDensity))];
        if (over.Length == 0)
        {
            return set;
        }

        set = set with { Patches = [.. set.Patches.Where(patch => !patch.IsOverBlack)], RowsRead = set.RowsRead };
        var what = Invariant($"The {over.Length} reading(s) over black");
        if (Array.Exists(over, patch => IsOnlyBacked(patch, set)))
        {
            notes.Warn(
                "black-behind-sheet",
                $"{what} are left out: their light patches are not dark, so the black lay behind the sheet. Opacity needs ink printed on black.");
            return set;
        }

        // A chart's list holds its black bar as a solid of black ink.
        var bar = set.Device.IndexOf(Ink.Black) is >= 0 and var black && set.Device.Count > 1
            && Array.TrueForAll(over, patch => patch.Device[black] == 1) ? black : -1;
        double Amount(Patch patch) => patch.Device.Sum() - (bar < 0 ? 0 : 1);
        InkOverBlack[] inks =
        [
            .. set.Device.Inks.Select((ink, channel) => new InkOverBlack(
                    ink,
                    [.. over.Where(patch => channel != bar && patch.Device[channel] == 1 && Amount(patch) == 1)],
                    [.. over.Where(patch => Amount(patch) == 0 && (patch.RampChannel ?? channel) == channel)]))
                .Where(read => !read.Solids.IsEmpty),
        ];
        notes.Add(inks.Length == 0
            ? Notice.Warning("no-solid-over-black", $"{what} are left out, since none is of a solid (100%) of one ink.")
            : Notice.Assumption("read-over-black", $"{what} are of ink printed on black. Their solids say how the ink scatters light."));
        return set with { OverBlack = [.. inks] };
    }

    public bool IsOverBlack(Row row) => overBlack.Contains(row);

    private static bool IsOnlyBacked(Patch over, MeasurementSet set) => over.Device.Sum() <= 0.5
        && set.Patches.FirstOrDefault(patch => patch.Device.Sum() == 0) is { } paper && Lightness.Of(paper) > DarkGround
        && set.Patches.FirstOrDefault(patch => patch.Device.SequenceEqual(over.Device)) is { } onPaper
        && Lightness.Of(over) > BehindSheet * Lightness.Of(onPaper)
        && (over.Device.Sum() == 0 || Lightness.Of(onPaper) < Lightness.Of(paper));
}
