using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Decides which columns beside the tints are this print's readings, and what each holds.</summary>
internal sealed class RampReadings(Layout layout, List<Column> tints, RampRows rows, MeasurementReadOptions options, Notes notes)
{
    // An average is printed to one decimal if it is a percentage, and else to two.
    private const double RoundedPercent = 0.06;
    private const double RoundedFraction = 0.006;

    public List<Column> Columns()
    {
        // With no nominal area, the printed one serves as both.
        bool IsPrintedArea(Column column) =>
            column.Role == Role.PrintedArea || (column.Role == Role.Area && layout.All(Role.InkReflectance).Count > 0);
        var rest = layout.Columns.FindAll(column => IsPrintedArea(column) || !tints.Exists(tint => tint.Index == column.Index));
        var columns = Identified(WithSolidDensities(WithoutAsides(rest)));
        return OnOneScale(WithLastResorts(WithoutAverages(columns.FindAll(column => column.IsMeasured))));
    }

    private static bool IsToneLike(Column column) => column.Role is Role.Area or Role.ToneValue or Role.Gain;

    /// <summary>A file of aims has nothing else, and is read. Beside a print's readings, aims and averages are not.</summary>
    private List<Column> WithoutAsides(List<Column> columns)
    {
        bool MayBeRead(Column column) => (column.IsReading || IsToneLike(column) || column.Role is Role.Ink or Role.Unknown)
            && rows.Points(column).DistinctBy(point => point.Value).Count() > 1 && !layout.IsCount(column);
        bool SumsUp(Column summary, Column other) => other.Aside == Aside.None && (summary.Role == Role.Unknown
            || ((other.Role == summary.Role || other.Role == Role.Ink)
                && (Ink.UsualNamed(summary.Label) is null || summary.Label == other.Label)));
        bool IsAside(Column column) => column.Aside switch
        {
            Aside.Derived => true,
            Aside.Aim => columns.Exists(other => other.Aside < Aside.Aim && MayBeRead(other)),
            Aside.Summary => columns.Exists(other => SumsUp(column, other) && MayBeRead(other)),
            _ => false,
        };

        var asides = columns.FindAll(IsAside);
        NoteAsides(asides);
        return [.. columns.Except(asides)];
    }

    /// <summary>Under any heading, a column that copies the tints or is the mean of the others is no ink.</summary>
    private List<Column> WithoutAverages(List<Column> columns)
    {
        bool IsUnknown(Column column) =>
            layout.Columns.Exists(own => own is { Role: Role.Unknown, Repeat: "" } && own.Index == column.Index);
        var known = columns.FindAll(column => !IsUnknown(column));
        bool IsAverage(Column column)
        {
            // Where the inks all read alike, so may one more.
            var inks = known.FindAll(other => other.Role == column.Role);
            return inks.Exists(ink => !IsMeanOf(ink, inks)) && IsMeanOf(column, inks);
        }

        var asides = columns.FindAll(column => known.Count > 0 && IsUnknown(column) && (IsMeanOf(column, tints[..1]) || IsAverage(column)));
        NoteAsides(asides);
        return [.. columns.Except(asides)];
    }

    private bool IsMeanOf(Column column, List<Column> others) => rows.Steps.TrueForAll(step =>
    {
        var value = CellText.Number(step.Row[column.Index]);
        var mean = others.Average(other => CellText.Number(step.Row[other.Index]) ?? value);
        return value is null || Math.Abs(value.Value - mean!.Value) <= (value > 10 ? RoundedPercent : RoundedFraction);
    });

    private void NoteAsides(List<Column> asides)
    {
        if (asides.Count > 0)
        {
            notes.Assume(
                "columns-aside",
                $"These are taken as aims, averages or differences, and are not read: {CellText.List(asides.ConvertAll(layout.Heading))}.");
        }
    }

    private List<Column> WithSolidDensities(List<Column> columns) =>
        !columns.Exists(column => IsToneLike(column) || column.Role == Role.Ink) ? columns
        : columns.ConvertAll(column =>
            column.Role == Role.Density && RampShape.AreSolidDensities(rows.Points(column))
                ? column with { Role = Role.SolidDensity }
                : column);

    private List<Column> Identified(List<Column> columns)
    {
        var readings = columns.FindAll(column => column.IsReading);
        var hasLight = readings.Exists(column => column.Role is not (Role.ToneValue or Role.Srgb));
        var unnamed = new UnnamedReadings(layout, rows, options.Readings ?? Corner(), notes);
        var beside = layout with { Columns = columns };
        var identified = columns.ConvertAll(column => column.Role switch
        {
            Role.Area when hasLight => column with { Role = DotAreaColumn.RoleOf(beside, rows, column, notes) },
            Role.Srgb when hasLight => column with { Role = Role.Unused },
            Role.Area or Role.ToneValue or Role.Gain when !hasLight => ToneOrGain(column),
            Role.Reflectance when options.Readings == ReadingKind.Srgb => column with { Role = Role.Srgb },
            Role.Ink or Role.Signal or Role.Unknown or Role.Step when readings.Count == 0 => unnamed.Identify(column),
            Role.Ink or Role.Unknown => unnamed.IdentifyBeside(column, readings),
            _ => column,
        });
        return !identified.Exists(column => column.IsMeasured) && unnamed.Doubt(columns) is { } doubt ? throw doubt : identified;
    }

    /// <summary>What a quantity's name over the tints says of the columns beside them.</summary>
    private ReadingKind? Corner() => ColumnNames.Parse(layout.Table.Columns[tints[0].Index]) switch
    {
        { Role: Role.Gain } => ReadingKind.Gain,
        { Role: Role.ToneValue, IsSctv: var isSctv } => isSctv ? ReadingKind.Sctv : ReadingKind.ToneValue,
        { Role: Role.Density } => ReadingKind.Density,
        _ => null,
    };

    /// <summary>People head tone values "Dot gain", and gains "Dot area". The numbers show it.</summary>
    private Column ToneOrGain(Column column)
    {
        var points = rows.Points(column);
        if (column.Role == Role.Gain && RampShape.AreToneValues(points) && RampShape.OverflowAsGains(points))
        {
            notes.Warn(
                "gain-is-tone-value",
                $"{layout.Heading(column)} rises too far to be a gain, so it is read as the tone value itself.");
            return column with { Role = Role.ToneValue };
        }

        if (column.Role == Role.Gain || !RampShape.AreGains(points))
        {
            return column.Role == Role.Area ? column with { Role = Role.ToneValue } : column;
        }

        return options.Readings == ReadingKind.Gain ? column with { Role = Role.Gain } : throw layout.Table.Error(
            "readings-in-doubt",
            $"{layout.Heading(column)} falls towards the solid, as dot gain does and no tone value. If it is the gain, say so.")
                .About("readings", "gain");
    }

    /// <summary>
    /// With no other reading, a printed area is the tone value. So is the tint plus its gain, for an ink that has nothing else.
    /// </summary>
    private List<Column> WithLastResorts(List<Column> measured)
    {
        if (measured.FindAll(column => column.Role is not (Role.Gain or Role.SolidDensity)) is [{ Role: Role.PrintedArea } area]
            && area.Index != tints[0].Index)
        {
            measured = measured.ConvertAll(column => column == area ? area with { Role = Role.ToneValue } : column);
        }

        bool IsSpare(Column gain) => measured.Exists(other => other.IsReading && (other.Role != Role.ToneValue || other.Label == gain.Label
            || other.Label.Length == 0 || gain.Label.Length == 0 || other.Label == Ink.Unnamed.Name));
        return [.. measured.Where(column => column.Role != Role.Gain || !IsSpare(column))
            .Select(column => column.Role == Role.Gain ? column with { Role = Role.ToneValue, IsGain = true } : column)];
    }

    /// <summary>Tone values are all Murray–Davies or all SCTV: the two differ by 15 points and more.</summary>
    private List<Column> OnOneScale(List<Column> measured)
    {
        var tones = measured.FindAll(column => column.Role == Role.ToneValue);
        if (tones.Count == 0 || measured.Exists(column => column.IsReading && column.Role != Role.ToneValue))
        {
            return measured;
        }

        if (!tones.Exists(column => column.IsSctv))
        {
            var isSctv = options.Readings == ReadingKind.Sctv || (options.Readings != ReadingKind.ToneValue && SaysSctv());
            return measured.ConvertAll(column => column with { IsSctv = isSctv });
        }

        var wantsSctv = options.Readings == ReadingKind.Sctv || tones.TrueForAll(column => column.IsSctv);
        var others = tones.FindAll(column => column.IsSctv != wantsSctv);
        if (others.Count > 0)
        {
            var text = $"The file has both Murray–Davies and SCTV values. These are not read: {CellText.List(others.ConvertAll(layout.Heading))}.";
            notes.Add(Notice.Warning("tone-scales-mixed", text).About("readings", wantsSctv ? "tone-value" : "sctv"));
        }

        return [.. measured.Except(others)];
    }

    /// <summary>Whether the title, the corner or a column such as "Formula" names SCTV.</summary>
    private bool SaysSctv()
    {
        var remarks = layout.Table.Remarks.Append(layout.Table.Columns[tints[0].Index]).ToList();
        var formulas = layout.Columns.FindAll(column => column.Role is Role.Unknown or Role.Unused or Role.Condition);
        var marked = rows.Steps.FindAll(step => formulas.Exists(column => HeadingWords.MentionsSctv(step.Row[column.Index].ToString())));
        if (marked.Count > 0
            && !marked.Select(step => step.InkName).ToHashSet().IsSupersetOf(rows.Steps.Select(step => step.InkName).OfType<string>()))
        {
            throw layout.Table.Error(
                "tone-scales-mixed", marked[0].Row, "this ink's values are SCTV, and others' are not. Put them in separate files.");
        }

        return marked.Count > 0
            || (remarks.Exists(HeadingWords.MentionsSctv)
                && !remarks.Exists(line => line.Contains("Murray", StringComparison.OrdinalIgnoreCase)));
    }
}
