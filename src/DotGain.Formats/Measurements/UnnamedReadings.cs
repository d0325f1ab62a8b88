using DotGain.Formats.Curves;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>
/// Tells what a column named only after its ink holds: from the user, from the table's title, or from how its numbers run.
/// </summary>
/// <param name="layout">The table.</param>
/// <param name="rows">Its tints.</param>
/// <param name="given">What the user, or the table's corner, says that such columns hold.</param>
/// <param name="notes">Where to say what was assumed.</param>
internal sealed class UnnamedReadings(Layout layout, RampRows rows, ReadingKind? given, Notes notes)
{
    // A column of some other quantity, such as a temperature, changes less than this share between paper and solid.
    private const double LeastChange = 0.2;

    /// <summary>A column as one that holds this kind of reading.</summary>
    public static Column As(Column column, ReadingKind kind) => column with
    {
        Role = kind switch
        {
            ReadingKind.Reflectance => Role.Reflectance,
            ReadingKind.Lightness => Role.L,
            ReadingKind.ToneValue or ReadingKind.Sctv => Role.ToneValue,
            ReadingKind.Gain => Role.Gain,
            ReadingKind.Srgb => Role.Srgb,
            _ => Role.Density,
        },
        IsSctv = kind == ReadingKind.Sctv,
    };

    /// <summary>The column as a reading of the ink that it names, or unchanged if it is no ramp.</summary>
    public Column Identify(Column column)
    {
        var heading = layout.Table.Columns[column.Index];
        var points = rows.Points(column);
        var isInk = column.Role is Role.Ink or Role.Signal;
        var mayLackEnds = given is ReadingKind.Gain or ReadingKind.ToneValue or ReadingKind.Sctv;
        if (heading.Length == 0 || points.Count < (mayLackEnds ? 1 : 2) || (!isInk && layout.IsCount(column)))
        {
            return column;
        }

        var ink = column.Label.Length > 0 ? column.Label : HeadingWords.InkIn(heading);
        var looksLike = Guess(points, ink) ?? (isInk && IsLikeNeighbours(points) ? ReadingKind.Density : null);
        if (!isInk && looksLike is null && (given is null || !(Changes(points) || given == ReadingKind.Gain)))
        {
            notes.Add(Advised(points, Notice.Assumption(
                "column-not-used",
                $"{layout.Heading(column)} is not a known quantity, and is not used. If it is an ink's ramp, say what it holds.")));
            return column;
        }

        var kind = given ?? looksLike ?? throw InDoubt(column, points);
        if (kind == ReadingKind.Gain ? RampShape.OverflowAsGains(points) : mayLackEnds && RampShape.AreGains(points))
        {
            throw layout.Table.Error("readings-in-doubt", Invariant(
                $"{layout.Heading(column)} runs from {points[0].Value} to {points[^1].Value}, which cannot be {Name(kind)}. Say what it holds."))
                .About("readings", Likely(points));
        }

        if (kind == ReadingKind.Reflectance && HeadingWords.MentionsPixels(heading))
        {
            notes.Add(ReadingColumns.PixelValuesAsReflectance);
        }

        if (given is null && kind == ReadingKind.ToneValue && CurveTableWriter.IsItsLayout(layout.Table))
        {
            notes.Add(Notice.Warning(
                "may-be-curves",
                "This table is laid out as DotGain's correction curves are, and curves are no readings of a print. If it does hold measured tone values, say so.")
                .About("readings", "tone-value"));
        }

        var reason = given is null ? ", judging by their values" : "";
        notes.Assume(
            "readings-assumed", $"Columns that name no quantity are read as {Name(kind)}{reason}.", given is null ? "readings" : null);
        return As(column, kind) with { Label = ink.Length > 0 ? ink : Ink.Unnamed.Name };
    }

    /// <summary>The column as one more ink's reading, if its numbers run as those of the inks beside it do; else unchanged.</summary>
    public Column IdentifyBeside(Column column, List<Column> readings) =>
        column.Label != Ink.Unnamed.Name && Guess(rows.Points(column), column.Label) is { } kind
        && readings.TrueForAll(other => other.Label.Length > 0 && other.Role == As(column, kind).Role)
            ? Identify(column)
            : column;

    /// <summary>The error for a table in which nothing was identified, if one of its columns could be a ramp.</summary>
    public DotGainException? Doubt(List<Column> columns) => (
        from column in columns
        where column.Role is Role.Unknown or Role.Step && !layout.IsCount(column)
        let points = rows.Points(column)
        where points.Count > 1 && Changes(points)
        select InDoubt(column, points)).FirstOrDefault();

    private static bool Changes(List<RampPoint> points) =>
        points.Max(point => point.Value) - points.Min(point => point.Value) >= LeastChange * points.Max(point => point.Value);

    private static string Name(ReadingKind kind) => kind switch
    {
        ReadingKind.Reflectance => "reflectance",
        ReadingKind.Lightness => "L*",
        ReadingKind.ToneValue => "tone value",
        ReadingKind.Gain => "dot gain",
        ReadingKind.Sctv => "SCTV",
        ReadingKind.Srgb => "sRGB values",
        _ => "density",
    };

    private static string? Likely(List<RampPoint> points) =>
        RampShape.AreGains(points) ? "gain" : RampShape.ArePixelValues(points) ? "srgb" : null;

    private static Notice Advised(List<RampPoint> points, Notice notice) => notice.About("readings", Likely(points));

    private DotGainException InDoubt(Column column, List<RampPoint> points)
    {
        var doubt = Likely(points) switch
        {
            "gain" => "That looks like dot gain, but nothing says so. If it is, say so.",
            "srgb" => "That looks like an eyedropper's values from a scan, which are not reflectances. If they are sRGB, say so.",
            _ => "That could be density, reflectance, L* or tone value. Put the quantity in its heading, as in \"Cyan density\", or say what it holds.",
        };
        return layout.Table.Error(
            "readings-in-doubt", Invariant($"{layout.Heading(column)} runs from {points[0].Value} to {points[^1].Value}. {doubt}"))
            .About("readings", Likely(points));
    }

    /// <summary>A yellow of exactly 1.00, or a weak ink, is a density like the inks beside it.</summary>
    private bool IsLikeNeighbours(List<RampPoint> points) => points[0].Value < points[^1].Value && points[^1].Value <= 5
        && layout.All(Role.Ink).Exists(other => Guess(rows.Points(other), other.Label) == ReadingKind.Density);

    private ReadingKind? Guess(List<RampPoint> points, string ink) => points switch
    {
        [] or [_] => null,
        _ when RampShape.AreToneValues(points) => ReadingKind.ToneValue,
        _ when RampShape.AreGains(points) => layout.Table.Remarks.Any(HeadingWords.MentionsGain) ? ReadingKind.Gain : null,
        [var paper, .., var solid] => RampShape.ByEnds(paper.Value, solid.Value, Ink.Named(ink).IsWhite),
    };
}
