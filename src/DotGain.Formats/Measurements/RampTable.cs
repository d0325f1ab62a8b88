using DotGain.Colorimetry;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Gathers one-ink ramps, from the rows, columns or tables of a file, into patches of one device.</summary>
internal sealed class RampTable(MeasurementReadOptions options, Notes notes)
{
    // An instrument sets its solid to 100%. Far under that, the column holds something else.
    private const double LeastSolidTone = 0.8;

    private readonly List<Ink> inks = [];
    private readonly List<Entry> entries = [];
    private readonly HashSet<Row> rows = new(ReferenceEqualityComparer.Instance);
    private readonly List<ReadingColumns> readers = [];
    private readonly SolidDensities solids = new();

    /// <summary>
    /// Adds the ramps in some columns, under the name <paramref name="otherwise"/> if neither rows nor headings name the ink.
    /// </summary>
    public void Add(Layout layout, RampColumns columns, Ink otherwise)
    {
        var (table, tints) = (layout.Table, columns.Tint.Index);
        var reader = options.IgnoreReadings ? null : new ReadingColumns(columns.Readings, options, notes);
        var steps = columns.Rows.Steps.FindAll(step => !step.Row[tints].IsEmpty || step.Tint is not null
            || columns.Readings.Columns.Exists(column => !step.Row[column.Index].IsEmpty));
        if (steps.Count == 0)
        {
            return;
        }

        var cells = steps.ConvertAll(step => new DeviceCell(step.Row, tints, step.Tint ?? table.RequiredNumber(step.Row, tints)));
        var scale = TintScale.Of(table, cells, isSignal: false, options);
        var names = steps.Select(step => step.InkName).OfType<string>().Append("").Distinct().ToList();
        Ink Named(string name) => InkOf(name.Length == 1 ? Ink.Among(names, name).Name : name, columns) ?? otherwise;
        var known = names.ToDictionary(name => name, Named);
        int? ChannelOf(RampRow step) =>
            step.InkName is null && columns.InkName.Length == 0 ? null : Channel(table, known[step.InkName ?? ""]);
        WarnOfMixedPrints(layout, steps);
        var densities = solids.Find(columns, reader?.ToneValueColumn, Named, notes);
        var nameOf = PatchNames.For(layout);
        var zoneOf = layout.Zones();
        List<Entry> found = [];
        foreach (var (i, step) in steps.Index().Where(step => !densities.Contains(step.Item.Row)))
        {
            var amount = Math.Clamp(cells[i].Value / scale, 0, 1);
            var patch = new Patch(nameOf(step.Row, i), [options.LargestIsPaper == true ? 1 - amount : amount])
            {
                Line = step.Row.Line,
                IsOverBlack = layout.Ground?.IsOverBlack(step.Row) ?? false,
                Screen = layout.Screens?.Read(step.Row),
                Zone = zoneOf(step.Row),
            };
            if ((reader is null ? patch : reader.Read(step.Row, patch)) is { } whole)
            {
                found.Add(new(ChannelOf(step), amount, whole));
                rows.Add(step.Row);
            }
        }

        var largestIsPaper = options.LargestIsPaper ?? IsReversed(found.FindAll(entry => !entry.Patch.IsOverBlack), columns.Tint, scale);
        var from = columns.Tint.Role is Role.Name or Role.Id ? "are the patches' names," : "are";
        notes.Assume("tint-scale", Invariant($"Tints {from} on the scale 0–{scale}, where {(largestIsPaper ? scale : 0)} is paper."));
        found = largestIsPaper ? found.ConvertAll(entry => entry with { Amount = 1 - entry.Amount }) : found;
        if (reader is { HasDensities: true })
        {
            RemoveUnread(table, found);
        }

        entries.AddRange(found);
        if (reader?.ToneValueColumn is { } toneValues)
        {
            CompleteToneValues(layout, toneValues, found);
        }

        readers.AddRange(reader is null ? [] : [reader]);
    }

    public MeasurementSet ToSet(Table table)
    {
        if (readers.Select(reader => reader.Condition).OfType<ViewingCondition>().Distinct().ToList() is [var first, var second, ..])
        {
            throw table.Error(
                "illuminant-in-doubt", $"some of its colours are for {first} and others for {second}. Read one table at a time.")
                .About("table");
        }

        if (readers.DistinctBy(reader => reader.IsSctv).Count() > 1)
        {
            throw table.Error("tone-scales-mixed", "some of its ramps are SCTV values, and others are not. Read one table at a time.")
                .About("table");
        }

        // One reflectance is read through its ink's filter. A colour of paper is shared, unless each ramp brings its own.
        var eachHasPaper = entries.Where(entry => entry is { Amount: 0, Channel: not null }).DistinctBy(entry => entry.Channel)
            .Count() == inks.Count;
        var ordered = inks.TrueForAll(ink => ink.IsProcess) ? [.. Ink.Process.Intersect(inks)] : inks;
        var places = inks.ConvertAll(ordered.IndexOf);
        int? PlaceOf(Entry entry) => entry.Channel is { } channel ? places[channel] : null;
        var patches = entries.Select(entry => entry.Patch with
        {
            Device = [.. ordered.Select((_, place) => place == PlaceOf(entry) ? entry.Amount : 0)],
            RampChannel = inks.Count > 1 && (eachHasPaper || entry.Patch.Reflectance is not null) ? PlaceOf(entry) : null,
        });
        var set = new MeasurementSet(new([.. ordered.Select(ink => ink.Name)]), [.. patches])
        {
            Condition = readers.Select(reader => reader.Condition).FirstOrDefault(condition => condition is not null) ?? default,
            HasOnlyToneValues = readers.Exists(reader => reader.ToneValueColumn is not null),
            ToneValuesAreSctv = readers.Exists(reader => reader.IsSctv),
            RowsRead = rows.Count,
        };
        set = set.Patches.Any(patch => patch.IsOverBlack) ? set : UnnamedRamps.Part(set, table, notes);
        return readers.Count == 0 ? set
            : readers.TrueForAll(reader => reader.HasDensities) ? PaperDensity.Settle(set, options, notes)
            : readers.TrueForAll(reader => reader.ToneValueColumn is not null) ? solids.Apply(set, notes)
            : set;
    }

    /// <summary>The ink that a row and a heading name between them; null if neither does.</summary>
    private static Ink? InkOf(string ofRow, RampColumns columns)
    {
        var parts = new[] { ofRow, columns.InkName }.Where(part => part.Length > 0).Select(CellText.InkOf)
            .Where(ink => ink != Ink.Unnamed).Distinct().ToList();
        return parts.Count > 1 ? Ink.Named(string.Join(' ', parts)) : parts.FirstOrDefault();
    }

    /// <summary>
    /// Levels, steps and 8-bit values may run either way, and the lighter end is then the paper, unless the ink is white.
    /// </summary>
    private bool IsReversed(List<Entry> found, Column tint, double scale)
    {
        var mayRunEitherWay = scale == 255 || tint.Role == Role.Step || tint.Label == Ink.Grey.Name || options.EvenSteps;
        var isReversed = mayRunEitherWay && found.Count > 1 && !found.Exists(entry => entry.Channel is { } channel && inks[channel].IsWhite)
            && Lightness.Of(found.MaxBy(entry => entry.Amount)!.Patch) > Lightness.Of(found.MinBy(entry => entry.Amount)!.Patch);
        if (isReversed && tint.Label != Ink.Grey.Name)
        {
            notes.Add(Notice.Warning(
                "paper-at-far-end",
                "The ramp gets lighter as it goes, so its far end is taken as the paper. If it is a light ink on a dark ground, say that it starts at the paper.")
                .About("paper-at", "zero"));
        }

        return isReversed;
    }

    /// <summary>A density of exactly 0, after lighter tints of its ink that print, is an empty cell that a spreadsheet filled in.</summary>
    private void RemoveUnread(Table table, List<Entry> found)
    {
        const double Printed = 0.8;
        var paper = found.Where(entry => entry.Amount == 0).Select(entry => Lightness.Of(entry.Patch)).DefaultIfEmpty(1).Max();
        var printed = found.Where(entry => Lightness.Of(entry.Patch) < Printed * paper)
            .ToLookup(entry => (entry.Channel, entry.Patch.Zone), entry => entry.Amount);
        bool IsUnread(Entry entry) =>
            Lightness.Of(entry.Patch) == 1 && printed[(entry.Channel, entry.Patch.Zone)].Any(amount => amount < entry.Amount);
        found.FindAll(IsUnread).ForEach(entry => notes.Unread(table, entry.Patch with { Device = [entry.Amount] }));
        found.RemoveAll(IsUnread);
    }

    /// <summary>Paper and solid have tone values of 0 and 100% by definition, so a table of tone values may leave them out.</summary>
    private void CompleteToneValues(Layout layout, Column column, List<Entry> found)
    {
        var solidTones = found.Where(entry => entry.Amount == 1).Select(entry => ToneValues.Of(entry.Patch.Reflectance!.Value));
        if (solidTones.DefaultIfEmpty(1).Max() < LeastSolidTone)
        {
            throw layout.Table.Error(
                "readings-in-doubt",
                $"{layout.Heading(column)} does not reach 100% at the solid, so it holds no tone values. Name the quantity in its heading.")
                .About("columns");
        }

        foreach (var channel in found.Select(entry => entry.Channel).OfType<int>().Distinct())
        {
            var missing = new[] { (Name: "Paper", Amount: 0.0), (Name: "Solid", Amount: 1.0) }.Where(end =>
                !entries.Exists(entry => entry.Channel == channel && entry.Amount == end.Amount));
            entries.AddRange([.. missing.Select(
                end => new Entry(channel, end.Amount, new(end.Name, []) { Reflectance = ToneValues.Reflectance(end.Amount) }))]);
        }
    }

    private int Channel(Table table, Ink ink)
    {
        if (inks.IndexOf(ink) is >= 0 and var index)
        {
            return index;
        }

        inks.Add(ink);
        new InputLimits(table.Source).Check(inks.Count, InputLimits.Inks, "inks");
        return inks.Count - 1;
    }

    /// <summary>
    /// A column such as "Paper" or "LPI" that parts one ink's rows into whole ramps may be telling different prints apart.
    /// </summary>
    private void WarnOfMixedPrints(Layout layout, List<RampRow> steps)
    {
        var ofOneInk = steps.FindAll(step => step.InkName == steps[^1].InkName);
        foreach (var column in layout.All(Role.Unknown).Concat(layout.All(Role.Name)))
        {
            var prints = ofOneInk.ToLookup(step => step.Row[column.Index].ToString(), step => step.Tint);
            if (prints.Count > 1 && prints.All(tints => tints.Distinct().Count() > 2 && tints.ToHashSet().SetEquals(prints.First())))
            {
                var names = CellText.List([.. prints.Select(print => CellText.Quote(print.Key))]);
                notes.Withdraw("ladder-is-short");
                notes.Warn(
                    "ramps-averaged",
                    $"The ramps that {layout.Heading(column)} calls {names} are averaged as repeats. To keep them apart, head that column Ink.");
            }
        }
    }

    /// <summary>A patch of one channel's ramp; of every ramp, if the channel is null.</summary>
    private sealed record Entry(int? Channel, double Amount, Patch Patch);
}
