using System.Text;
using DotGain.Tone;

namespace DotGain.Formats.Csv;

/// <summary>Writes a tone analysis as one CSV table to plot elsewhere: the data, each model's curve, and its residuals.</summary>
/// <remarks>
/// Each ink has a row for each measured step, and one for every 1% of area between them. All numbers are fractions, and a residual is
/// the measurement less the model.
/// </remarks>
public static class ToneFitFile
{
    private const int CurveSteps = 100;

    private static readonly (string Name, Func<RampStep, double?> Measured, Func<TintReflectance, double> Modelled)[] Quantities =
    [
        ("R", step => step.Reflectance, tint => tint.Mean),
        ("Ri", step => step.InkReflectance, tint => tint.Ink),
        ("Rp", step => step.PaperReflectance, tint => tint.Paper),
    ];

    /// <summary>Writes the models that <see cref="ShownModels.Showing"/> chose, or else all.</summary>
    /// <exception cref="DotGainException">The name does not end in .csv, or the file could not be written.</exception>
    public static void Write(string path, ToneResult result) => OutputFile.WriteText(
        Path.GetExtension(path).Equals(".csv", StringComparison.OrdinalIgnoreCase)
            ? path
            : throw DotGainException.Of("unknown-ending", $"Fits are written as CSV, so they cannot be {path}. End its name in .csv."),
        ToText(result));

    /// <summary>Writes the same as UTF-8 to a stream, and leaves it open.</summary>
    public static void Write(Stream stream, ToneResult result) => stream.Write(Encoding.UTF8.GetBytes(ToText(result)));

    private static string ToText(ToneResult result)
    {
        var columns = result.Inks.SelectMany(result.Chosen).GroupBy(model => model.Name)
            .SelectMany(
                fits => Quantities.Take(fits.Any(fit => fit.IsJoint) ? Quantities.Length : 1).Select(part => (Model: fits.Key, part)))
            .ToList();
        var csv = new CsvWriter(
        [
            "Ink", "Row", "F", "Nominal", "Tone value", .. Quantities.Select(quantity => quantity.Name),
            .. columns.SelectMany(column => new[] { $"{column.Model} {column.part.Name}", $"{column.Model} {column.part.Name} residual" }),
        ]);
        foreach (var ink in result.Inks)
        {
            foreach (var (area, step) in Rows(ink))
            {
                var tints = result.Chosen(ink).ToDictionary(model => model.Name, model => TintOf(model.Model, area));
                double? Measured(Func<RampStep, double?> value) => step is not null && ink.Ramp.HasReflectances ? value(step) : null;
                csv.Row(
                [
                    ink.Name, step is null ? "curve" : step.LooksMisread ? "misread" : "measured", area, step?.NominalArea,
                    step?.ToneValue,
                    .. Quantities.Select(quantity => Measured(quantity.Measured)),
                    .. from column in columns
                       let fitted = tints.TryGetValue(column.Model, out var tint) ? column.part.Modelled(tint) : double.NaN
                       from cell in new[] { fitted, Measured(column.part.Measured) - fitted }
                       select cell is { } value ? Math.Round(value, 8) : (object?)null,
                ]);
            }
        }

        return csv.ToString();
    }

    private static TintReflectance TintOf(IToneModel model, double area) =>
        (model as IMicrostructureModel)?.Tint(area) ?? new(model.Reflectance(area), double.NaN, double.NaN);

    private static IEnumerable<(double Area, RampStep? Step)> Rows(InkTone ink)
    {
        var measured = ink.Ramp.Steps.Select(step => (Area: ink.Ramp.ModelArea(step), Step: (RampStep?)step)).ToList();
        var between = Enumerable.Range(0, ink.Models.IsEmpty ? 0 : CurveSteps + 1).Select(i => (double)i / CurveSteps)
            .Except(measured.Select(row => Math.Round(row.Area, 6)));
        return measured.Concat(between.Select(area => (Area: area, Step: (RampStep?)null))).OrderBy(row => row.Area);
    }
}
