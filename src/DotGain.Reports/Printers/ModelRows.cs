using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Reports;

/// <summary>The tables of a printer model, for the terminal and for pages.</summary>
internal static class ModelRows
{
    /// <summary>The mean, 95th percentile and maximum of some errors.</summary>
    public static Table Summary(string label, ErrorSummary errors) =>
        new(["ΔE00", "Patches", "Mean", "95%", "Max"], [[label, Invariant($"{errors.Count}"), .. Cells(errors)]]);

    /// <summary>The kinds of model, best first.</summary>
    public static Table Ranking(PrinterFit fit) => new(
        ["Kind", "Mean ΔE00", "95%", "Max"],
        fit.Ranking.Select(score => (ImmutableArray<Cell>)[score.Kind.Name() + (score.PairTerms ? " with pair terms" : ""), .. Cells(score.CrossValidated)]));

    /// <summary>A classic kind's fitted numbers.</summary>
    public static Table Parameters(FittedPrinterModel model) =>
        new(["Parameter", "Value"], model.Parameters.Select(parameter => (ImmutableArray<Cell>)[parameter.Name, Fixed(parameter.Value, "0.000")]));

    /// <summary>Overprints beside Pollak's product of their inks.</summary>
    public static Table Overprints(IEnumerable<Overprint> overprints) => new(
        ["Overprint", "ΔE00 from product", "Sum of densities", "Density", "Trap %"],
        overprints.Select(overprint => (ImmutableArray<Cell>)
        [
            new(overprint.Name) { Swatches = [Swatch(overprint.Measured), Swatch(overprint.Product)] },
            Fixed(overprint.DeltaE00, "0.0"),
            Fixed(overprint.SummedDensity),
            Fixed(overprint.Density),
            overprint.Trap is { } trap ? Fixed(100 * trap, "0") : "–",
        ]));

    /// <summary>Patches as measured and as predicted.</summary>
    public static Table Errors(IEnumerable<PatchError> patches, DeviceSpace device) => new(
        ["Patch", DeviceHeader(device), "Measured Lab", "Predicted Lab", "ΔE00"],
        patches.Select(patch => (ImmutableArray<Cell>)
        [
            patch.Patch.Name,
            DeviceValues(device, patch.Patch),
            Text(patch.Measured),
            Text(patch.Predicted),
            Fixed(patch.DeltaE00) with { Swatches = [Swatch(patch.Measured), Swatch(patch.Predicted)] },
        ]));

    /// <summary>Predicted patches, up to <paramref name="count"/> of them.</summary>
    public static Table Predictions(MeasurementSet predicted, int count)
    {
        ImmutableArray<Cell> Row(Patch patch)
        {
            var colour = patch.Xyz!.Value.ToLab(predicted.Condition.White);
            double[] filters = patch.Filters is var (red, green, blue, _) ? [red, green, blue] : [];
            return
            [
                patch.Name,
                DeviceValues(predicted.Device, patch),
                Fixed(colour.L) with { Swatches = [Swatch(colour)] },
                Fixed(colour.A),
                Fixed(colour.B),
                .. filters.Select(reflectance => Fixed(-Math.Log10(reflectance), "0.000")),
            ];
        }

        Cell[] densities = predicted.Patches is [{ Filters: not null }, ..] ? ["D red", "D green", "D blue"] : [];
        return new(["Patch", DeviceHeader(predicted.Device), "L*", "a*", "b*", .. densities], predicted.Patches.Take(count).Select(Row));
    }

    /// <summary>Lab is relative to its own white, so it is shown as the same Lab under D50.</summary>
    internal static Colour Swatch(Lab colour) => Colour.Of(colour.ToXyz(default(ViewingCondition).White));

    private static Cell[] Cells(ErrorSummary errors) => [Fixed(errors.Mean), Fixed(errors.P95), Fixed(errors.Max)];

    private static Cell Fixed(double value, string format = "0.00") =>
        value.ToString($"{format};-{format};{format}", System.Globalization.CultureInfo.InvariantCulture);

    private static Cell Text(Lab colour) => $"{Fixed(colour.L, "0.0").Text},{Fixed(colour.A, "0.0").Text,6},{Fixed(colour.B, "0.0").Text,6}";

    private static string DeviceHeader(DeviceSpace device) =>
        string.Join('/', device.Channels.Select(name => (device.IsRgb ? null : Ink.Named(name).Letters) ?? System.Globalization.StringInfo.GetNextTextElement(name))) + " %";

    private static string DeviceValues(DeviceSpace device, Patch patch) =>
        string.Join('/', patch.Device.Select(amount => Invariant($"{100 * device.Signal(amount):0.#}")));
}
