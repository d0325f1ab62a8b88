using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using DotGain.Charts;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Formats.Tiffs;
using DotGain.Measurements;

namespace DotGain.Formats.Charts;

/// <summary>A chart's list, as it was read.</summary>
/// <param name="Chart">The patches.</param>
/// <param name="Layout">How its image was laid out: the default, if the list does not say.</param>
/// <param name="Notices">What was assumed in reading it, and what looked wrong.</param>
public sealed record ChartList(TestChart Chart, ChartLayout Layout, ImmutableArray<Notice> Notices);

/// <summary>Writes a chart's list of patches, for the software that lays it out or measures it, and reads it back for a scan.</summary>
public static partial class ChartFile
{
    private const string LayoutKey = "DOTGAIN_LAYOUT";

    /// <summary>Writes ArgyllCMS's .ti1, CSV for .csv, or CGATS.17 for .txt and .cgats.</summary>
    /// <returns>What the format could not keep, a sentence each.</returns>
    /// <exception cref="DotGainException">The name has another ending, or the file could not be written.</exception>
    public static ImmutableArray<string> Write(string path, TestChart chart) => Write(path, chart, null).Texts(NoticeLevel.Warning);

    /// <summary>Writes the same with the layout of the chart's image, which a scan of it needs.</summary>
    /// <returns>What the format could not keep.</returns>
    /// <exception cref="DotGainException">The name has another ending, the layout is impossible, or the file could not be written.</exception>
    public static ImmutableArray<Notice> Write(string path, TestChart chart, ChartLayout? layout)
    {
        var format = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".ti1" => MeasurementFormat.Argyll,
            ".txt" or ".cgats" => MeasurementFormat.Cgats,
            ".csv" => MeasurementFormat.Csv,
            _ => throw DotGainException.Of(
                "wrong-ending",
                $"Cannot write {path}: a chart's name must end in .ti1 (Argyll), .txt or .cgats (CGATS), or .csv; or in .tif for the image.")
                .About("out"),
        };
        var (text, notices) = ToText(format, chart, layout);
        OutputFile.WriteText(path, text);
        return notices;
    }

    /// <summary>Writes the same as UTF-8 to a stream, and leaves it open. Argyll's format is here its .ti1.</summary>
    /// <returns>What the format could not keep.</returns>
    /// <exception cref="DotGainException">The layout is impossible.</exception>
    public static ImmutableArray<Notice> Write(Stream stream, MeasurementFormat format, TestChart chart, ChartLayout? layout)
    {
        var (text, notices) = ToText(format, chart, layout);
        stream.Write(Encoding.UTF8.GetBytes(text));
        return notices;
    }

    /// <summary>Reads the device values of any file that <see cref="MeasurementFile"/> reads, with the layout if it has one.</summary>
    /// <exception cref="DotGainException">The file is unreadable, or has no device values.</exception>
    public static ChartList Read(string path) => Read(InputBytes.Read(path), path);

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <exception cref="DotGainException">The file is damaged, or has no device values.</exception>
    public static ChartList Read(Stream stream, string name) => Read(InputBytes.Read(stream, name), name);

    /// <summary>Whether a name is a TIFF's, and so for <see cref="ChartImage"/>.</summary>
    public static bool IsImage(string path) => TiffWriter.IsTiffName(path);

    private static (string Text, ImmutableArray<Notice> Notices) ToText(MeasurementFormat format, TestChart chart, ChartLayout? layout)
    {
        layout?.Check();
        var keyword = layout is null ? null : new Keyword(
            LayoutKey,
            Invariant($"patch={layout.PatchSize.Millimetres}/width={layout.Width.Millimetres}/height={layout.Height.Millimetres}"));
        if (format == MeasurementFormat.Argyll)
        {
            if (chart.Patches.Any(patch => patch.IsOverBlack))
            {
                throw DotGainException.Of("wrong-ending", "A .ti1 cannot say which patches are over black. Write the list as .txt or .csv.")
                    .About("out");
            }

            var argyll = new ArgyllChart(chart, keyword);
            return (argyll.ToString(), [.. argyll.Notices]);
        }

        var description = $"Chart for {string.Join(", ", chart.Device.Channels)}";
        return (MeasurementWriter.Text(format == MeasurementFormat.Csv ? ".csv" : ".txt",
            new(chart.Device, chart.Patches), description, keyword), []);
    }

    private static ChartList Read(ArraySegment<byte> bytes, string name)
    {
        if (FileKind.Of(bytes) is var kind && (kind == FileKind.Tiff || kind == FileKind.Png || kind == FileKind.Jpeg))
        {
            throw DotGainException.Of("wrong-kind-of-file",
                $"{name} is an image, not a list of patches. Give the .txt, .csv or .ti1 of the chart.")
                .About("chart");
        }

        var set = MeasurementFile.Read(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), name, new() { IgnoreReadings = true });
        if (set.Device.Count == 0)
        {
            throw DotGainException.Of("no-device-values", $"{name} does not say which inks its patches hold. Give the chart's list.")
                .About("chart");
        }

        var tables = FileKind.Of(bytes) == FileKind.IccProfile ? [] : TableFile.ReadAll(bytes, name, ColumnNames.IsKnown, new());
        var layout = LayoutOf(tables, name);
        var chart = ArgyllSheets.Placed(new(set.Device, set.Patches, null), tables);
        return new(layout is null || chart.Strips is not null ? chart : chart with { Patches = InOrder(set.Patches) }, layout ?? new(), set.Notices);
    }

    /// <summary>A spreadsheet may have sorted the rows.</summary>
    private static ImmutableArray<Patch> InOrder(ImmutableArray<Patch> patches) => [.. patches.OrderBy(patch => CellText.Number(patch.Name))];

    private static ChartLayout? LayoutOf(List<Table> tables, string name)
    {
        static IEnumerable<string?> Values(Table table) =>
            [table.Keyword(LayoutKey), .. table.Find(LayoutKey) is { } column ? table.Rows.Select(row => row[column].ToString()) : []];

        if (tables.SelectMany(Values).FirstOrDefault(value => !string.IsNullOrEmpty(value)) is not { } text)
        {
            return null;
        }

        var match = LayoutText().Match(text);
        Length Part(int group) => match.Success
            ? Length.FromMillimetres(double.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture))
            : throw DotGainException.Of("layout-damaged", $"{name}: its layout, {CellText.Quote(text)}, is damaged. Write the list again.");
        return new() { PatchSize = Part(1), Width = Part(2), Height = Part(3) };
    }

    [GeneratedRegex(@"^patch=([0-9]+(?:\.[0-9]+)?)/width=([0-9]+(?:\.[0-9]+)?)/height=([0-9]+(?:\.[0-9]+)?)$")]
    private static partial Regex LayoutText();
}
