using DotGain.Colorimetry;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Reads everything that was measured of a patch from one set of columns.</summary>
internal sealed class ReadingColumns
{
    private const double BrightestReflectance = 1.5;
    private const double GreatestGain = 0.5;

    // What is left of a zero after converting from CIELAB.
    private const double Nothing = 1e-12;

    private readonly Table table;
    private readonly Notes notes;
    private readonly SpectrumColumns? spectra;
    private readonly ColourColumns? colours;
    private readonly Column? sole;
    private readonly Func<Row, double?>? readSole;
    private readonly int[]? filters;
    private readonly Func<Row, int, double?> readFilter;
    private readonly Func<Row, double?> printedArea;
    private readonly Func<Row, double?> inkReflectance;
    private readonly Func<Row, double?> paperReflectance;

    public ReadingColumns(Layout layout, MeasurementReadOptions options, Notes notes)
    {
        table = layout.Table;
        this.notes = notes;
        spectra = SpectrumColumns.Find(layout, options, notes);
        colours = ColourColumns.Find(layout, spectra is not null, options, notes);
        filters = Filters(layout);
        readFilter = FromDensity;
        Func<Row, double?> Part(Role role, string what, double? scale, double ceiling) =>
            layout.Single(role) is { } column ? Fraction(column, what, scale, ceiling) : _ => null;

        printedArea = Part(Role.PrintedArea, "Measured dot area", null, 1.05);
        inkReflectance = Part(Role.InkReflectance, "Ri", options.ReadingScale, BrightestReflectance);
        paperReflectance = Part(Role.PaperReflectance, "Rp", options.ReadingScale, BrightestReflectance);

        var hasOthers = spectra is not null || colours is not null || filters is not null;
        sole = layout.Single(Role.Reflectance) ?? (hasOthers && layout.All(Role.Density).Count > 1 ? null : layout.Single(Role.Density))
            ?? (hasOthers ? null : layout.Single(Role.L) ?? layout.Single(Role.Y) ?? layout.Single(Role.ToneValue));
        HasDensities = sole?.Role == Role.Density || filters is not null;
        if (sole is null && !hasOthers)
        {
            filters = SrgbChannels(layout);
            sole = filters is null ? layout.Single(Role.Srgb) : null;
            readFilter = filters is null ? readFilter : FromSrgb(filters, options);
        }

        readSole = sole is null ? null : Reader(sole, options);
    }

    public static Notice PixelValuesAsReflectance => Notice.Warning(
        "pixel-values-as-reflectance",
        "A scan's values are seldom proportional to light. Taken as reflectances, they hide most of the dot gain, and a curve "
        + "from them can go the wrong way. Unless the scan is linear, read them as sRGB.").About("readings", "srgb");

    public ViewingCondition? Condition => colours?.Condition;

    /// <summary>The column of tone values or gains, if there is no other reading.</summary>
    public Column? ToneValueColumn => sole?.Role == Role.ToneValue ? sole : null;

    public bool IsSctv => ToneValueColumn is { IsSctv: true };

    public bool HasDensities { get; }

    /// <summary>The columns of a scan's red, green and blue, if it has all three.</summary>
    public static int[]? SrgbChannels(Layout layout) =>
        DeviceSpace.Rgb.Channels.Select(name => layout.All(Role.Srgb).Find(column => column.Label == name)?.Index).OfType<int>()
            .ToArray() is [_, _, _] rgb
            ? rgb
            : null;

    /// <summary>The red, green, blue and (if there is one) visual density columns, which instruments also call C, M, Y and K.</summary>
    public static int[]? Filters(Layout layout)
    {
        var densities = layout.All(Role.Density);
        string[] names = [.. DeviceSpace.Rgb.Channels, Column.Visual];
        int? Filter(int i) =>
            (densities.Find(column => column.Label == names[i]) ?? densities.Find(column => column.Label == Ink.Process[i].Name))?.Index;
        return (Filter(0), Filter(1), Filter(2), Filter(3)) switch
        {
            ({ } red, { } green, { } blue, { } visual) => [red, green, blue, visual],
            ({ } red, { } green, { } blue, null) => [red, green, blue],
            _ => null,
        };
    }

    /// <summary>The patch with its readings; null, with a note that names the cell, if one is missing.</summary>
    public Patch? Read(Row row, Patch patch)
    {
        int? gap = null;
        var spectrum = spectra?.Read(row, ref gap);
        int? colourGap = null;
        var colour = colours?.Read(row, ref colourGap);
        gap ??= spectra is null ? colourGap : null;
        var reflectance = readSole?.Invoke(row) is not { } value ? (double?)null
            : sole!.Role == Role.ToneValue ? ToneValues.Reflectance(sole.IsGain ? patch.Device[0] + value : value)
            : value;
        gap ??= reflectance is null ? sole?.Index : null;
        var through = filters is null ? null : Array.ConvertAll(filters, column => readFilter(row, column));
        gap ??= through is not null && Array.IndexOf(through, null) is >= 0 and var filter ? filters![filter] : null;
        if (gap is not null)
        {
            notes.Gap(table, row, gap.Value);
            return null;
        }

        // No print is perfectly black: instruments write zeros for what they have not read. A colour to look up may be.
        colour = IsZero(colour) && (spectrum is not null || patch.Device.Length > 0) ? null : colour;
        var isZero = spectrum?.Reflectances.All(band => band == 0)
            ?? (colours is not null ? colour is null : sole?.Role is Role.L or Role.Y && reflectance < Nothing);
        if (isZero && patch.Device.Length > 0)
        {
            notes.Unread(table, patch);
            return null;
        }

        return patch with
        {
            Spectrum = spectrum,
            Xyz = colour,
            Reflectance = reflectance,
            Filters = through is null ? null : new(through[0]!.Value, through[1]!.Value, through[2]!.Value, through.ElementAtOrDefault(3)),
            PrintedArea = printedArea(row) is { } area ? Math.Clamp(area, 0, 1) : null,
            InkReflectance = inkReflectance(row),
            PaperReflectance = paperReflectance(row),
        };
    }

    private static bool IsZero(Xyz? colour) => colour is { } xyz && Math.Abs(xyz.X) + Math.Abs(xyz.Y) + Math.Abs(xyz.Z) < Nothing;

    /// <summary>Reads a column as a reflectance; tone values and gains, as fractions.</summary>
    private Func<Row, double?> Reader(Column column, MeasurementReadOptions options)
    {
        switch (column.Role)
        {
            case Role.Density:
                return row => FromDensity(row, column.Index);
            case Role.L:
                notes.Assume("lightness-alone", "L* is read without a* and b*, as the luminance factor Y.");
                return row => ColourColumns.Lightness(table, row, column.Index) is { } lightness
                    ? new Lab(lightness, 0, 0).ToXyz(new(1, 1, 1)).Y
                    : null;
            case Role.ToneValue when column.IsGain:
                var scale = options.ReadingScale ?? (IsInPoints(column.Index) ? 100 : 1);
                notes.Assume(
                    "gain-scale",
                    $"Tone values are the tints plus the file's dot gain, which is taken to be in {(scale == 1 ? "fractions" : "points")}.");
                return row => table.Number(row, column.Index) / scale;
            case Role.ToneValue:
                return Fraction(column, "Measured tone value", null, 1.2);
            case Role.Srgb:
                var decode = FromSrgb([column.Index], options);
                return row => decode(row, column.Index);
            default:
                if (options.ReadingScale is 255 or 65535)
                {
                    notes.Add(PixelValuesAsReflectance);
                }

                return Fraction(column, column.Role == Role.Y ? "Y" : "Reflectance", options.ReadingScale, BrightestReflectance);
        }
    }

    private bool IsInPoints(int gains) =>
        table.Columns[gains].Contains('%')
        || table.Rows.Exists(row => CellText.IsPercent(row[gains]) || CellText.Number(row[gains]) is > GreatestGain or < -GreatestGain);

    private Func<Row, double?> Fraction(Column column, string what, double? given, double ceiling)
    {
        var scale = new ReadingScale(table, [column.Index], given, ceiling);
        notes.Assume("reading-scale", Invariant($"{what} is on the scale 0–{scale.Scale}."));
        return row => scale.Read(row, column.Index);
    }

    private Func<Row, int, double?> FromSrgb(int[] columns, MeasurementReadOptions options)
    {
        var largest = table.Rows.Max(row => columns.Max(column => CellText.Number(row[column]))) ?? 0;
        var isPercent = table.Rows.Exists(row => CellText.IsPercent(row[columns[0]]));
        var top = options.ReadingScale ?? (isPercent ? 100 : largest switch
        {
            <= 1 => 1,
            > 100 and <= 255 => 255,
            > 32768 => 65535,
            _ => throw table.Error(
                "reading-scale-in-doubt", Invariant($"its largest sRGB value is {largest}, so the value of white is in doubt. Give it."))
                .About("reading-scale"),
        });
        notes.Assume("srgb-readings", Invariant(
            $"The values are taken as sRGB, on the scale 0–{top}. A scanner's own tone curve and flare can move tone values by several points."));
        var scale = new ReadingScale(table, columns, top, ceiling: 1);
        return (row, column) => scale.Read(row, column) is { } value ? Srgb.Decode(value) : null;
    }

    private double? FromDensity(Row row, int column) => table.Number(row, column) switch
    {
        null => null,
        >= -0.3 and <= 6 and var density when !CellText.IsPercent(row[column]) => Math.Pow(10, -density),
        _ => throw table.Error(
            "reading-out-of-range",
            row,
            column,
            $"{CellText.Quote(row[column])} cannot be a density, which runs from about 0 to 3. Correct it, or check the column's name."),
    };
}
