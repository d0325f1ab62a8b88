using DotGain.Formats.Icc;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>
/// Reads measurements and charts: CGATS (with .ti1, .ti2 and .ti3), CxF3, CSV, Excel workbooks, and an ICC profile's own data.
/// </summary>
public static class MeasurementFile
{
    /// <summary>Reads a file, whose kind is told by its content. A file with only device values, or only colours, is read too.</summary>
    /// <exception cref="DotGainException">The file is unreadable, damaged or ambiguous.</exception>
    public static MeasurementSet Read(string path, MeasurementReadOptions? options = null) =>
        Read(InputBytes.Read(path), path, options ?? new(), InputBytes.Read);

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="options">Choices that the file leaves open.</param>
    /// <exception cref="DotGainException">The file is damaged or ambiguous.</exception>
    public static MeasurementSet Read(Stream stream, string name, MeasurementReadOptions? options = null) =>
        Read(InputBytes.Read(stream, name), name, options ?? new(), InputBytes.Read);

    /// <summary>Reads readings and the chart that holds their device values from two streams, and leaves them open.</summary>
    /// <param name="readings">The readings' bytes.</param>
    /// <param name="name">What to call them in messages.</param>
    /// <param name="chart">The chart's bytes, in place of <see cref="MeasurementReadOptions.DeviceValuesPath"/>.</param>
    /// <param name="chartName">What to call the chart in messages.</param>
    /// <param name="options">Choices that the readings leave open.</param>
    /// <exception cref="DotGainException">A file is damaged or ambiguous, or the two do not match.</exception>
    public static MeasurementSet ReadWithChart(
        Stream readings, string name, Stream chart, string chartName, MeasurementReadOptions? options = null) =>
        Read(InputBytes.Read(readings, name), name, (options ?? new()) with { DeviceValuesPath = chartName }, _ =>
            InputBytes.Read(chart, chartName));

    private static MeasurementSet Read(
        ArraySegment<byte> bytes, string source, MeasurementReadOptions options, Func<string, ArraySegment<byte>> open)
    {
        static bool IsScale(double? scale) => scale is null or (> 0 and <= 1e6);
        if (!IsScale(options.TintScale) || !IsScale(options.ReadingScale))
        {
            throw DotGainException.Of(
                "bad-scale", "A scale is the value of a solid, or of a perfect white. Give a number such as 1, 100 or 255.")
                .About(IsScale(options.TintScale) ? "reading-scale" : "tint-scale");
        }

        var notes = new Notes();
        var tables = Tables(bytes, source, options);
        tables.ForEach(options.IgnoreReadings ? _ => { } : NotAPrint.Check);
        var (layouts, mode) = Conditions.Select(Layouts(tables, source), options.Mode, notes);
        layouts = FirstSetup(layouts, notes);
        foreach (var layout in layouts)
        {
            notes.Add(layout.Table);
            layout.NoteOmissions(notes);
        }

        MeasurementSet set;
        if (options.DeviceValuesPath is { } path)
        {
            var charts = Tables(open(path), path, new() { TextEncoding = options.TextEncoding });
            var chart = Only(FirstSetup(Conditions.Select(Layouts(charts, path), null, new()).Layouts, new()));
            set = DeviceValueJoin.Read(Only(layouts), chart, options, notes);
            tables.AddRange(charts);
        }
        else
        {
            set = Assemble(layouts, options, notes);
        }

        set = GroundColumn.SetApart(set, notes);
        if (set.Patches.IsEmpty)
        {
            var first = notes.All.Texts(NoticeLevel.Warning).FirstOrDefault();
            throw DotGainException.Of(
                "no-complete-row", $"{source}: no row is complete. {first} Fill in the gaps, or remove their column.");
        }

        NotAPrint.Suspect(set, notes);
        var calibration = EmbeddedCalibration.Find(tables, set.Device, notes);
        var read = (layouts.Find(layout => layout.HasReadings) ?? layouts[0]).Table;
        Provenance.Doubt(read, notes);
        set = set with
        {
            Source = source,
            Mode = mode,
            Date = Provenance.Date(read),
            Instrument = Provenance.Instrument(read),
            Calibration = calibration,
            MissingReadings = notes.Gaps,
            Notices = notes.All,
        };
        return ProfileTarget.Recognises(bytes) ? ProfileReadings.Checked(new(bytes, source), set) : set;
    }

    private static List<Table> Tables(ArraySegment<byte> bytes, string source, TableReadOptions options) =>
        TableFile.ReadAll(
            ProfileTarget.Recognises(bytes) ? ProfileTarget.Text(bytes, source) : bytes, source, ColumnNames.IsKnown, options);

    /// <summary>Of tables that read the same patches in different ways, as on two backings, the first.</summary>
    private static List<Layout> FirstSetup(List<Layout> layouts, Notes notes)
    {
        if (layouts.Count < 2 || !layouts.TrueForAll(layout => layout.Table.IsAlternative))
        {
            return layouts;
        }

        var ways = TableFile.Describe(layouts.ConvertAll(layout => layout.Table));
        notes.Warn(
            "several-setups",
            $"The patches were read in several ways: {ways}. Only the first is used. Choose another by its number.",
            "table");
        return layouts[..1];
    }

    /// <summary>The file's tables that hold patches. Argyll follows its own with tables of other things.</summary>
    private static List<Layout> Layouts(List<Table> tables, string source)
    {
        var layouts = tables.Where((table, i) => i == 0 || (table.Identifier != "CAL" && table.Columns[0] != "INDEX"))
            .Select(table => TintsInHeadings.Unfold(RepeatedColumns.Mark(Layout.Of(table))))
            .ToList();
        if (layouts.FindAll(layout => layout.HasReadings || layout.HasDeviceValues || layout.All(Role.Gain).Count > 0
            || TintColumns.IsCorner(layout)) is [_, ..] useful)
        {
            return useful;
        }

        var found = tables.Count == 0 ? "no row of column names with numbers under it was found"
            : $"none of its columns ({CellText.List([.. tables[0].Columns.Select(name => CellText.Quote(name))])}) is a known device value or reading";
        throw DotGainException.Of(
            "no-column-names",
            $"{source}: {found}. Put names such as Tint and Density, or C, M, Y, K, L, a, b, above the numbers, or name the columns.")
                .About("columns");
    }

    private static MeasurementSet Assemble(List<Layout> layouts, MeasurementReadOptions options, Notes notes)
    {
        if (layouts is [var one, var other] && one.HasReadings != other.HasReadings
            && (one.HasReadings ? one : other) is { HasDeviceValues: false } readings)
        {
            return DeviceValueJoin.Read(readings, one.HasReadings ? other : one, options, notes);
        }

        if (layouts.Count > 1 && layouts.FindAll(layout => layout.HasReadings && layout.HasDeviceValues) is [var complete]
            && layouts.TrueForAll(layout =>
                layout == complete || !layout.HasDeviceValues || ChartTable.Channels(layout).Exists(column => column.IsDeviceField)))
        {
            notes.Warn(
                "table-chosen",
                Invariant($"Of the file's tables, only number {complete.Table.Position} has both device values and readings, and is read."),
                "table");
            layouts = [complete];
        }

        if (options.IgnoreDeviceValues && layouts is [var colours] && colours.All(Role.Tint).Count == 0)
        {
            return ChartTable.Read(colours, DeviceRows.None(colours.Table), options, notes);
        }

        layouts = layouts.ConvertAll(layout => TintColumns.WithMeasuredRgb(layout, options));
        layouts = options.EvenSteps ? layouts.ConvertAll(layout => EvenSteps.WithTints(layout, notes)) : layouts;
        var ramps = layouts.ConvertAll(layout => RampColumns.Find(layout, options, notes));
        return ramps.TrueForAll(found => found.Count > 0) && (layouts.Count == 1 || AreDifferentInks(layouts))
            ? ReadRamps(layouts, ramps, options, notes)
            : ChartTable.Read(Only(layouts), ChartTable.DeviceValues(layouts[0], options, notes), options, notes);
    }

    private static MeasurementSet ReadRamps(
        List<Layout> layouts, List<List<RampColumns>> ramps, MeasurementReadOptions options, Notes notes)
    {
        var table = new RampTable(options, notes);
        foreach (var (layout, found) in layouts.Zip(ramps))
        {
            found.ForEach(columns => table.Add(layout, columns, Ink.UsualNamed(layout.Table.Title) ?? Ink.Unnamed));
        }

        return table.ToSet(layouts[0].Table);
    }

    /// <summary>Whether each table is headed by another ink, as sheets named Cyan and Magenta are.</summary>
    private static bool AreDifferentInks(List<Layout> layouts) =>
        layouts.Select(layout => Ink.UsualNamed(layout.Table.Title)).OfType<Ink>().Distinct().Count() == layouts.Count;

    private static Layout Only(List<Layout> layouts) =>
        layouts.Count == 1 ? layouts[0] : throw TableFile.Ambiguous(layouts.ConvertAll(layout => layout.Table));
}
