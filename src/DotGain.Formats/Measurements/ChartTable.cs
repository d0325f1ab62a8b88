using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>The amounts of colorant in each row of a table.</summary>
internal sealed record DeviceRows(DeviceSpace Space, double[][] Values)
{
    /// <summary>Each row's screen, where a ladder's chart gives them.</summary>
    public PatchScreen?[]? Screens { get; init; }

    /// <summary>Whether each row is over black, where a chart says so.</summary>
    public bool[]? AreOverBlack { get; init; }

    public static DeviceRows None(Table table) => new(new([]), [.. table.Rows.Select(_ => Array.Empty<double>())]);
}

/// <summary>Reads a table with a row for each patch and a column for each channel, or with no device values at all.</summary>
internal static class ChartTable
{
    private static readonly string[] RgbOrder = [.. DeviceSpace.Rgb.Channels];
    private static readonly string[] CmykOrder = [.. DeviceSpace.Cmyk.Channels];

    public static MeasurementSet Read(Layout layout, DeviceRows device, MeasurementReadOptions options, Notes notes)
    {
        var repeats = options.IgnoreReadings || (device.Space.Count > 0 && IsUnread(layout)) ? [] : WithoutAsides(layout).Repeats();
        var readers = repeats.ConvertAll(repeat => new ReadingColumns(repeat, options, notes));
        var nameOf = PatchNames.For(layout);
        var zoneOf = layout.Zones();
        var patches = ImmutableArray.CreateBuilder<Patch>(layout.Table.Rows.Count);
        foreach (var (i, row) in layout.Table.Rows.Index())
        {
            var patch = new Patch(nameOf(row, i), ImmutableArray.Create(device.Values[i]))
            {
                Line = row.Line,
                IsOverBlack = device.AreOverBlack?[i] ?? layout.Ground?.IsOverBlack(row) ?? false,
                Zone = zoneOf(row),
                Screen = device.Screens is { } screens ? screens[i] : layout.Screens?.Read(row),
            };
            if (readers.Count == 0)
            {
                patches.Add(patch);
            }

            foreach (var reader in readers)
            {
                if (reader.Read(row, patch) is { } whole)
                {
                    patches.Add(whole);
                }
            }
        }

        var first = readers.FirstOrDefault();
        var set = new MeasurementSet(device.Space, patches.DrainToImmutable())
        {
            Condition = first?.Condition ?? default,
            HasOnlyToneValues = first?.ToneValueColumn is not null,
            ToneValuesAreSctv = first?.ToneValueColumn is { } tones && (tones.IsSctv || options.Readings == ReadingKind.Sctv),
        };
        return first is { HasDensities: true } ? PaperDensity.Settle(set, options, notes) : set;
    }

    /// <summary>Whether the columns are red, green and blue, and not three inks of those colours.</summary>
    public static bool AreRgb(List<Column> channels) => channels.Select(channel => channel.Label).Order().SequenceEqual(RgbOrder.Order())
        && !channels.Exists(channel => channel is { IsDeviceField: true, Role: Role.Ink });

    /// <summary>Each row's amounts of colorant. Process inks come in their usual order, however the columns stand.</summary>
    public static DeviceRows DeviceValues(Layout layout, MeasurementReadOptions options, Notes notes)
    {
        var table = layout.Table;
        var channels = Channels(layout);
        if (channels.Count == 0)
        {
            return DeviceRows.None(table);
        }

        new InputLimits(table.Source).Check(channels.Count, InputLimits.Inks, "inks");
        var isRgb = AreRgb(channels);
        var order = isRgb ? RgbOrder : CmykOrder;
        if (channels.TrueForAll(channel => channel.Place is not null))
        {
            channels = [.. channels.OrderBy(channel => channel.Place)];
        }
        else if (channels.TrueForAll(channel => order.Contains(channel.Label)))
        {
            channels = [.. channels.OrderBy(channel => Array.IndexOf(order, channel.Label))];
        }

        NoteUnused(layout, channels, notes);
        var isSignal = isRgb || channels[0].Role == Role.Signal;
        var cells = table.Rows.SelectMany(row =>
            channels.Select(channel => new DeviceCell(row, channel.Index, table.RequiredNumber(row, channel.Index)))).ToList();
        var scale = TintScale.Of(table, cells, isSignal, options);
        var largestIsPaper = options.LargestIsPaper ?? isSignal;
        notes.Assume("tint-scale", Invariant(
            $"Device values are {(isRgb ? "RGB " : "")}on the scale 0–{scale}, where {(largestIsPaper ? scale : 0)} is paper."));
        double Amount(DeviceCell cell) => Math.Clamp((largestIsPaper ? scale - cell.Value : cell.Value) / scale, 0, 1);
        return new(new([.. channels.Select(channel => channel.Label)], isRgb), [.. cells.Chunk(channels.Count)
            .Select(row => Array.ConvertAll(row, Amount))]);
    }

    /// <summary>The columns of device values. Where CGATS fields give both inks and RGB, the RGB is only for the screen.</summary>
    public static List<Column> Channels(Layout layout)
    {
        var named = layout.Columns.FindAll(column => column.Role is Role.Ink or Role.Signal
            && (column.IsDeviceField || (column.Label != Column.Visual && column.Label != Ink.Unnamed.Name)));
        var fields = named.FindAll(column => column.IsDeviceField);
        var channels = fields.Count > 0 ? fields : named;

        // Red, green and blue inks are 0 on the paper, where the screen's R, G and B are not.
        var hasPaperAtZero = layout.Table.Rows.Exists(row => channels.TrueForAll(column => CellText.Number(row[column.Index]) == 0));
        bool IsForScreen(Column column) => RgbOrder.Contains(column.Label)
            && (column.Role == Role.Signal || (column.Key.Length == 1 && !(hasPaperAtZero && layout.Numbers(column).Sum() > 0)));
        if (channels.Count > 3 && channels.Where(IsForScreen).DistinctBy(column => column.Label).Count() == 3)
        {
            channels.RemoveAll(IsForScreen);
        }

        if (fields.Count == 0 || layout.Table.Identifier.Length == 0)
        {
            channels = [.. channels.Concat(SpotInks(layout, channels)).OrderBy(column => column.Index)];
        }

        return channels.GroupBy(column => column.Label).FirstOrDefault(same => same.Count() > 1)?.ToList() is [var first, var second, ..]
            ? throw layout.Twice(first, second)
            : channels;
    }

    /// <summary>An ink of an unusual name that never reaches its solid cannot be told from any other column of numbers.</summary>
    private static void NoteUnused(Layout layout, List<Column> channels, Notes notes)
    {
        var solid = channels.SelectMany(layout.Numbers).DefaultIfEmpty().Max();
        bool MayBeInk(List<double> values) =>
            values.Count == layout.Table.Rows.Count && values.Count(value => value == 0) > 1 && values.Min() == 0
                && values.Max() > solid / 4
                && values.Max() <= solid;
        var unused = layout.All(Role.Unknown)
            .Where(column => !channels.Exists(channel => channel.Index == column.Index) && MayBeInk(layout.Numbers(column)));
        foreach (var column in unused)
        {
            notes.Warn(
                "column-not-used",
                $"The column {layout.Heading(column)} is not used. If it is an ink, start its heading with \"{ColumnNames.InkPrefix}\".");
        }
    }

    /// <summary>A chart that is still to be read may hold zeros in place of its readings.</summary>
    private static bool IsUnread(Layout layout) => layout.HasReadings && layout.Table.Rows.Count > 1
        && layout.Table.Rows.TrueForAll(
            row => layout.Columns.TrueForAll(column => !column.IsReading || CellText.Number(row[column.Index]) == 0));

    /// <summary>
    /// Beside plain readings, a heading such as "Strip A" or "Proof L*" is not this chart's a* or L*. Tone values come last.
    /// </summary>
    private static Layout WithoutAsides(Layout layout)
    {
        if (layout.Columns.Exists(column => column is { IsReading: true, Label: "", Aside: < Aside.Aim }))
        {
            return layout with
            {
                Columns = layout.Columns.FindAll(column =>
                    !column.IsMeasured || (column.Aside < Aside.Aim && (column.Label.Length == 0 || column.Role == Role.Density))),
            };
        }

        static Column AsReading(Column column) =>
            column.Key is "tonevalue" or "tv" or "dotarea" ? column with { Role = Role.ToneValue } : column;
        return layout.HasReadings ? layout : layout with { Columns = layout.Columns.ConvertAll(AsReading) };
    }

    /// <summary>Columns of other names that run from no ink to a solid. To pass one over would take its patches for paper.</summary>
    private static IEnumerable<Column> SpotInks(Layout layout, List<Column> channels)
    {
        var solid = channels.SelectMany(layout.Numbers).DefaultIfEmpty(100).Max();
        return layout.Columns
            .Where(column =>
                (column.Role == Role.Unknown || (column.Role == Role.Ink && !channels.Contains(column) && column.Key.Length > 1))
                && layout.Table.Columns[column.Index].Length > 0)
            .Where(column => layout.Numbers(column) is var values && values.Count == layout.Table.Rows.Count && values.Min() == 0
                && values.Max() == solid
                && !values.SequenceEqual(values.Select((_, i) => (double)i)))
            .Select(column => column with { Role = Role.Ink, Label = CellText.InkOf(layout.Table.Columns[column.Index]).Name });
    }
}
