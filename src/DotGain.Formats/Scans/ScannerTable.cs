using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Measurements;
using DotGain.Scanning;

namespace DotGain.Formats.Scans;

/// <summary>
/// Reads what calibrates a scanner: its values beside known Lab, XYZ, spectra, densities or reflectances, in any kind of table.
/// </summary>
public static class ScannerTable
{
    private static readonly string[] Reds = Headings("R", DeviceSpace.Rgb.Channels[0]);
    private static readonly string[] Greens = Headings("G", DeviceSpace.Rgb.Channels[1]);
    private static readonly string[] Blues = Headings("B", DeviceSpace.Rgb.Channels[2]);
    private static readonly string[] Greys =
        [.. Headings("Grey", "Gray", "RGB", "Value", "Level"), "GRAY_W", "Scanner", "Scan", "Code", "Pixel"];

    /// <summary>Reads a table, and fits the scanner's response to it.</summary>
    /// <exception cref="DotGainException">The file is unreadable, lacks either kind of column, or fits no response.</exception>
    public static ScannerResponse Read(string path) => Read(InputBytes.Read(path), path);

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <exception cref="DotGainException">The file is damaged, lacks either kind of column, or fits no response.</exception>
    public static ScannerResponse Read(Stream stream, string name) => Read(InputBytes.Read(stream, name), name);

    /// <summary>Reads the reflectances of a grey scale's steps, in the order of the rows.</summary>
    /// <exception cref="DotGainException">The file is unreadable, or a step has no reading.</exception>
    public static ImmutableArray<double> ReadGreyScale(string path) => ReadGreyScale(InputBytes.Read(path), path);

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <exception cref="DotGainException">The file is damaged, or a step has no reading.</exception>
    public static ImmutableArray<double> ReadGreyScale(Stream stream, string name) => ReadGreyScale(InputBytes.Read(stream, name), name);

    private static string[] Headings(params string[] names) =>
        [.. from prefix in (string[])["RGB", "Scanner", "Scan", "Scanned", "Pixel",
            "Mean", ""] from name in names select $"{prefix} {name}".Trim()];

    private static ImmutableArray<double> ReadGreyScale(ArraySegment<byte> bytes, string name)
    {
        var table = Find(bytes, name, "grey-scale", _ => true);
        var known = Known(table, ScannerColumns(table) ?? [], new(), "grey-scale");
        return
        [
            .. table.Rows.Select(row => known(row)?.Reflectance
                ?? throw table.Error("reading-missing", row, "this step has no reading, and every step needs one. Fill it in.")),
        ];
    }

    private static ScannerResponse Read(ArraySegment<byte> bytes, string name)
    {
        var table = Find(bytes, name, "scanner", each => ScannerColumns(each) is not null);
        var columns = ScannerColumns(table)!;
        var notes = new Notes();
        notes.Add(table);
        var known = Known(table, columns, notes, "scanner");
        List<ScannerReading> readings = [];
        foreach (var row in table.Rows)
        {
            var values = Array.ConvertAll(columns, column => table.Number(row, column));
            if (Array.FindIndex(values, value => value is < 0 or > ushort.MaxValue) is >= 0 and var odd)
            {
                throw table.Error(
                    "scanner-value-impossible", row, columns[odd], "a scanner's value runs from 0 to 255, or to 65535. Correct it.");
            }

            if (values is not [{ } red, { } green, { } blue])
            {
                notes.Gap(table, row, columns[Array.IndexOf(values, null)]);
            }
            else if (known(row) is { } reading)
            {
                readings.Add(reading with { Red = red, Green = green, Blue = blue });
            }
        }

        var scale = FullScale(table, readings);
        notes.Assume("scanner-scale", Invariant($"The scanner's values are on the scale 0–{scale}."));
        var fitter = new ResponseFitter(
            ResponseSource.Table, Path.GetFileName(name), [.. notes.All.Select(notice => notice.For(Path.GetFileName(name)))]);
        return fitter.Fit(
            [.. readings.Select(each => each with { Red = each.Red / scale, Green = each.Green / scale, Blue = each.Blue / scale })]);
    }

    private static Table Find(ArraySegment<byte> bytes, string name, string setting, Predicate<Table> suits)
    {
        bool IsHeading(string heading) => ColumnNames.IsKnown(heading) || Greys.Concat(Greens).Any(known => Table.IsNamed(heading, known));
        return TableFile.ReadAll(bytes, name, IsHeading, new()).Find(suits) ?? throw DotGainException.Of(
            "no-column-names",
            $"{name}: its columns were not recognised. Head the scanner's values R, G and B, or Grey, and the known ones Density, or L, a and b.")
            .About(setting);
    }

    /// <summary>Red and blue are those nearest to green, since R and B may also be a reflectance and b*.</summary>
    private static int[]? ScannerColumns(Table table)
    {
        int? Nearest(string[] names, double place) => Enumerable.Range(0, table.Columns.Count)
            .Where(column => names.Any(name => Table.IsNamed(table.Columns[column], name)))
            .OrderBy(column => Math.Abs(column - place))
            .Cast<int?>()
            .FirstOrDefault();
        if (table.Find(Greens) is not { } green)
        {
            return table.Find(Greys) is { } grey ? [grey, grey, grey] : null;
        }

        return (Nearest(Reds, green - 1), Nearest(Blues, green + 1)) is ({ } red, { } blue) ? [red, green, blue] : [green, green, green];
    }

    /// <summary>
    /// Argyll's are percentages. No scanner's white is under 40% of its scale, so a table that ends below 100 is in percent too.
    /// </summary>
    private static double FullScale(Table table, List<ScannerReading> readings) =>
        readings.Select(reading => Math.Max(reading.Red, Math.Max(reading.Green, reading.Blue))).DefaultIfEmpty().Max() switch
        {
            <= 1 => 1,
            <= 100 => 100,
            <= byte.MaxValue => table.Identifier == "CTI3" ? 100 : byte.MaxValue,
            <= 4095 and var largest => throw table.Error(
                "scanner-value-impossible",
                Invariant($"its scanner's values end at {largest}, which suits neither 0–255 nor 0–65535. Correct or rescale them.")),
            _ => ushort.MaxValue,
        };

    /// <summary>What an instrument read in a row, with the scanner's values left at 0; null if a cell is empty.</summary>
    private static Func<Row, ScannerReading?> Known(Table table, int[] scannerColumns, Notes notes, string setting)
    {
        var layout = Layout.Of(new(table.Source,
            [.. table.Columns.Select((heading, column) => scannerColumns.Contains(column) ? "" : heading)])
        {
            Rows = table.Rows,
            Identifier = table.Identifier,
            Keywords = table.Keywords,
        });
        var columns = new ReadingColumns(layout, new(), notes);
        DotGainException NoReadings() =>
            table.Error("no-readings", "it has no column of known values. Add one headed Density or Reflectance, or L, a and b.")
                .About(setting);
        return row =>
        {
            if (columns.Read(row, new("", [0])) is not { } patch)
            {
                return null;
            }

            // Colours for another light are scaled to D50's white, which is exact for greys.
            var (white, d50) = ((columns.Condition ?? default).White, default(ViewingCondition).White);
            var colour = patch.Spectrum?.ToXyz(default)
                ?? (patch.Xyz is var (x, y, z) ? new Xyz(x * d50.X / white.X, y, z * d50.Z / white.Z) : null);
            var reflectance = colour?.Y ?? patch.Filters?.Visual ?? patch.Filters?.Green
                ?? (columns.ToneValueColumn is not null ? null : patch.Reflectance);
            return new(0, 0, 0, reflectance ?? throw NoReadings()) { Colour = colour, Filters = patch.Filters };
        };
    }
}
