using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Formats.Cgats;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Charts;

/// <summary>
/// A chart as ArgyllCMS's .ti1: the patches, then the two small tables from which printtarg colours its spacers and strip codes.
/// </summary>
internal sealed class ArgyllChart(TestChart chart, Keyword? extra = null)
{
    private readonly ArgyllInks inks = new(chart.Device);

    public IEnumerable<Notice> Notices => inks.Notices;

    public override string ToString()
    {
        var patches = Table("SAMPLE_ID", 1, chart.Patches.Select(patch => patch.Device)).Keyword("APPROX_WHITE_POINT", "96.42 100.00 82.49")
            .Keyword("COLOR_REP", inks.ColorRep);
        inks.NameInks(patches);
        if (extra is not null)
        {
            patches.Keyword(extra.Key, extra.Value);
        }

        if (chart.InkLimit is { } limit)
        {
            patches.Keyword("TOTAL_INK_LIMIT", Invariant($"{100 * limit:0.0}"));
        }

        // White, cyan, magenta, blue, yellow, green, red and black, as nearly as these inks make them; then a mid grey.
        var corners = Enumerable.Range(0, 8).Select(mask => Nearest(mask & 1, (mask >> 1) & 1, mask >> 2)).ToArray();
        var extremes = Table("INDEX", 0, corners).Keyword("DENSITY_EXTREME_VALUES", "8");
        var combinations = Table("INDEX", 0, [.. corners, [.. corners[^1].Select(amount => amount / 2)]])
            .Keyword("DEVICE_COMBINATION_VALUES", "9");
        return $"{patches}{extremes}{combinations}";
    }

    private ImmutableArray<double> Nearest(double cyan, double magenta, double yellow)
    {
        var white = default(ViewingCondition).White;
        var wanted = TypicalInks.Colour(DeviceSpace.Rgb, [cyan, magenta, yellow]).ToLab(white);
        return ChartDesign.Overprints(chart.Device.Count, chart.InkLimit ?? chart.Device.Count)
            .MinBy(amounts =>
                ColourDifference.DeltaE76(wanted, TypicalInks.Colour(chart.Device, amounts).ToLab(white)))!.ToImmutableArray();
    }

    private CgatsWriter Table(string counter, int first, IEnumerable<ImmutableArray<double>> rows)
    {
        var table = new CgatsWriter("CTI1", [counter, .. inks.Fields, "XYZ_X", "XYZ_Y", "XYZ_Z"])
            .Keyword("DESCRIPTOR", $"Chart for {string.Join(", ", chart.Device.Channels)}. XYZ values are rough guesses, not measurements.")
            .Keyword("ORIGINATOR", "DotGain");
        foreach (var (index, amounts) in rows.Index())
        {
            var (x, y, z) = TypicalInks.Colour(chart.Device, amounts);
            double[] fractions = [.. inks.Columns.Select(column => chart.Device.Signal(amounts[column.Channel])), x, y, z];
            table.Row([first + index, .. fractions.Select(value => (object)Math.Round(100 * value, 4))]);
        }

        return table;
    }
}
