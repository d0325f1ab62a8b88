using DotGain.Colorimetry;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Gathers one-ink ramps, from the rows, columns or tables of a file, into patches of one device.</summary>
internal sealed class RampTable(MeasurementReadOptions options, Notes notes)
{
    private readonly List<string> inks = [];
    private readonly List<(int? Ink, double Amount, Patch Patch)> entries = [];
    private readonly HashSet<Row> rows = new(ReferenceEqualityComparer.Instance);
    private readonly List<ReadingColumns> readers = [];

    /// <summary>Adds the ramps in some columns, under the name <paramref name="otherwise"/> if neither rows nor headings name the ink.</summary>
    public void Add(Layout layout, RampColumns columns, Ink otherwise)
    {
        var table = layout.Table;
        var reader = options.IgnoreReadings ? null : new ReadingColumns(columns.Readings, options, notes);
        var steps = Steps(layout, columns, otherwise);
        if (steps.Count == 0)
        {
            return;
        }

        var scale = TintScale.Of(table, steps.ConvertAll(step => new DeviceCell(step.Row, columns.Tint.Index, step.Tint)), isSignal: false, options);
        WarnOfMixedPrints(layout, steps);
        var nameOf = PatchNames.For(layout);
        List<(string? Ink, double Amount, Patch Patch)> found = [];
        foreach (var (i, (row, ink, tint)) in steps.Index())
        {
            var patch = new Patch(nameOf(row, i), [tint / scale]) { Line = row.Line };
            if ((reader is null ? patch : reader.Read(row, patch)) is { } whole)
            {
                found.Add((ink, Math.Clamp(tint / scale, 0, 1), whole));
                rows.Add(row);
            }
        }

        var largestIsPaper = options.LargestIsPaper ?? ((scale == 255 || columns.Tint.Role == Role.Step || columns.Tint.Label == Ink.Grey.Name) && EndsLighter(found));
        var from = columns.Tint.Role is Role.Name or Role.Id ? "are the patches' names," : "are";
        notes.Assume("tint-scale", Invariant($"Tints {from} on the scale 0–{scale}, where {(largestIsPaper ? scale : 0)} is paper."));
        entries.AddRange(
            found.Select(entry => (entry.Ink is null ? null : (int?)Channel(table, entry.Ink), largestIsPaper ? 1 - entry.Amount : entry.Amount, entry.Patch)));
        if (reader?.Sole == Role.ToneValue)
        {
            AddEnds(table, found.Select(entry => entry.Ink).OfType<string>().Distinct());
        }

        readers.AddRange(reader is null ? [] : [reader]);
    }

    public MeasurementSet ToSet(Table table)
    {
        if (readers.Select(reader => reader.Condition).OfType<ViewingCondition>().Distinct().ToList() is [var first, var second, ..])
        {
            throw table.Error("illuminant-in-doubt", $"some of its colours are for {first} and others for {second}. Read one table at a time.").About("table");
        }

        // One reflectance is read through its ink's filter. A colour of paper is shared, unless each ramp brings its own.
        var eachHasPaper = entries.Where(entry => entry is { Amount: 0, Ink: not null }).DistinctBy(entry => entry.Ink).Count() == inks.Count;
        var patches = entries.Select(entry => entry.Patch with
        {
            Device = [.. inks.Select((_, ink) => ink == entry.Ink ? entry.Amount : 0)],
            RampChannel = inks.Count > 1 && (eachHasPaper || entry.Patch.Reflectance is not null) ? entry.Ink : null,
        });
        var set = new MeasurementSet(new([.. inks]), [.. patches])
        {
            Condition = readers.Select(reader => reader.Condition).FirstOrDefault(condition => condition is not null) ?? default,
            HasOnlyToneValues = readers.Exists(reader => reader.Sole == Role.ToneValue),
            ToneValuesAreSctv = readers.Exists(reader => reader.IsSctv),
            RowsRead = rows.Count,
        };
        return readers.Count > 0 && readers.TrueForAll(reader => reader.HasDensities) ? PaperDensity.Settle(set, options, notes) : set;
    }

    /// <summary>Paper and solid have tone values of 0 and 100% by definition, so a table of tone values may leave them out.</summary>
    private void AddEnds(Table table, IEnumerable<string> names)
    {
        foreach (var ink in names.Select(name => Channel(table, name)))
        {
            var missing = new[] { (Name: "Paper", Amount: 0.0), (Name: "Solid", Amount: 1.0) }.Where(end =>
                !entries.Exists(entry => entry.Ink == ink && entry.Amount == end.Amount));
            entries.AddRange([.. missing.Select(end => (ink, end.Amount, new Patch(end.Name, []) { Reflectance = ToneValues.Reflectance(end.Amount) }))]);
        }
    }

    private static bool EndsLighter(List<(string? Ink, double Amount, Patch Patch)> found) =>
        found.Count > 1 && Lightness.Of(found.MaxBy(entry => entry.Amount).Patch) > Lightness.Of(found.MinBy(entry => entry.Amount).Patch);

    private int Channel(Table table, string ink)
    {
        if (inks.FindIndex(known => known == ink || Ink.Named(known) == Ink.Named(ink)) is >= 0 and var index)
        {
            return index;
        }

        inks.Add(ink);
        new InputLimits(table.Source).Check(inks.Count, InputLimits.Inks, "inks");
        return inks.Count - 1;
    }

    /// <summary>Each row's ink and tint. The ink is null for paper that all inks share.</summary>
    private List<(Row Row, string? Ink, double Tint)> Steps(Layout layout, RampColumns columns, Ink otherwise)
    {
        var (table, tintColumn) = (layout.Table, columns.Tint.Index);
        var inkColumn = layout.All(Role.InkName).FirstOrDefault() ?? NamesOfInks(layout, columns.Tint);
        List<(Row, string?, double)> steps = [];
        var above = "";
        var rows = WithoutFooter(table, tintColumn);
        foreach (var row in rows.Where(row => !row[tintColumn].IsEmpty || columns.Readings.Columns.Exists(column => !row[column.Index].IsEmpty)))
        {
            // A spreadsheet's merged cell names the ink in its first row only.
            var named = above = inkColumn is null || row[inkColumn.Index].IsEmpty ? above : row[inkColumn.Index].ToString();
            var cell = row[tintColumn].ToString();
            var (prefix, tint) = columns.Tint.Role is Role.Name or Role.Id ? PatchNames.Tint(cell)!.Value
                : PatchNames.IsPaper(named) && cell.Length == 0 ? ("", 0)
                : ("", TintOf(layout, columns.Tint, row));
            var parts = new[] { named.Length > 0 ? named : prefix, columns.InkName }
                .Where(part => part.Length > 0 && part != Ink.Unnamed.Name)
                .Select(part => CellText.InkOf(part).Name)
                .Distinct();
            var ink = string.Join(' ', parts);
            var isShared = tint == 0 && (PatchNames.IsPaper(named) || (ink.Length == 0 && (inkColumn is not null || columns.Tint.Role is Role.Name or Role.Id)));
            steps.Add((row, isShared ? null : ink.Length > 0 ? ink : otherwise.Name, tint));
        }

        return steps;
    }

    /// <summary>A cell of a column of tints, where paper and solid may be words.</summary>
    private static double TintOf(Layout layout, Column tints, Row row)
    {
        var cell = row[tints.Index].ToString();
        if (PatchNames.IsSolid(cell))
        {
            return layout.Numbers(tints).DefaultIfEmpty(100).Max() switch { <= 1 => 1, <= 100 => 100, _ => 255 };
        }

        return CellText.Number(cell) is null && PatchNames.Tint(cell) is ("", var tint) ? tint : layout.Table.RequiredNumber(row, tints.Index);
    }

    /// <summary>The rows down to the last tint. Under it, people note such things as "Dmax, 1.5".</summary>
    private List<Row> WithoutFooter(Table table, int tints)
    {
        bool IsNote(Row row) => row[tints] is [var first, ..] && char.IsLetter(first) && PatchNames.Tint(row[tints].ToString()) is null;
        var end = table.Rows.FindLastIndex(row => !IsNote(row)) + 1;
        if (end > 0 && end < table.Rows.Count)
        {
            notes.Warn("row-left-out", Invariant($"{CellText.Quote(table.Rows[end][tints])} on line {table.Rows[end].Line} is no tint, so the table ends above it."));
        }

        return end > 0 ? table.Rows[..end] : table.Rows;
    }

    /// <summary>A column such as "Paper" or "LPI" that parts one ink's rows into whole ramps may be telling different prints apart.</summary>
    private void WarnOfMixedPrints(Layout layout, List<(Row Row, string? Ink, double Tint)> steps)
    {
        var ofOneInk = steps.FindAll(step => step.Ink == steps[^1].Ink);
        foreach (var column in layout.All(Role.Unknown).Concat(layout.All(Role.Name)))
        {
            var prints = ofOneInk.ToLookup(step => step.Row[column.Index].ToString(), step => step.Tint);
            if (prints.Count > 1 && prints.All(tints => tints.Distinct().Count() > 2 && tints.ToHashSet().SetEquals(prints.First())))
            {
                var names = CellText.List([.. prints.Select(print => CellText.Quote(print.Key))]);
                notes.Warn("ramps-averaged", $"The ramps that {layout.Heading(column)} calls {names} are averaged as repeats. To keep them apart, head that column Ink.");
            }
        }
    }

    /// <summary>A column under another heading whose cells all name usual inks.</summary>
    private static Column? NamesOfInks(Layout layout, Column tint) => layout.Columns.Find(column =>
        column.Role is Role.Name or Role.Unknown && column.Index != tint.Index
        && layout.Table.Rows.TrueForAll(row =>
            row[column.Index].ToString() is var name && (name.Length == 0 || Ink.UsualNamed(name) is not null || PatchNames.IsPaper(name))));
}
