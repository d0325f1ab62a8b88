using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Reports;

/// <summary>The values of a printer model's fit, check and predictions.</summary>
internal static class ModelJson
{
    /// <summary>Fractions: areas for inks, and signals for RGB, where 1 is paper.</summary>
    public static JsonArray Device(DeviceSpace space, IEnumerable<double> amounts) =>
        Json.Array(amounts.Select(amount => space.IsRgb ? Math.Round(1 - amount, 12) : amount));

    public static JsonObject? Errors(ErrorSummary? errors) =>
        errors is null ? null : new() { ["mean"] = errors.Mean, ["p95"] = errors.P95, ["max"] = errors.Max, ["count"] = errors.Count };

    public static JsonArray Patches(DeviceSpace space, IEnumerable<PatchError> patches) => Json.Array(patches, patch => new JsonObject
    {
        ["name"] = patch.Patch.Name,
        ["line"] = patch.Patch.Line,
        ["device"] = Device(space, patch.Patch.Device),
        ["measured"] = Json.Lab(patch.Measured),
        ["predicted"] = Json.Lab(patch.Predicted),
        ["deltaE00"] = patch.DeltaE00,
    });

    public static JsonObject Of(PrinterFit fit) => new()
    {
        ["kind"] = fit.Model.Kind.Name(),
        ["channels"] = Json.Array(fit.Model.Device.Channels),
        ["condition"] = fit.Model.Condition.ToString(),
        ["measurementCondition"] = fit.Model.Mode?.ToString(),
        ["spectral"] = fit.Model.Wavelengths is not null,
        ["patches"] = fit.Measurements.Patches.Length,
        ["crossValidated"] = Errors(fit.Model.CrossValidated),
        ["leaveOneOut"] = Errors(fit.LeaveOneOut),
        ["run"] = fit.Run is { } run ? new JsonObject { ["sheets"] = run.Sheets, ["scatter"] = run.Scatter, ["modelError"] = run.ModelError } : null,
        ["inferredSolids"] = Json.Array(fit.Model.InferredSolids),
        ["misread"] = Patches(fit.Model.Device, fit.Misread),
        ["parameters"] = Json.Array(fit.Model.Parameters, parameter => new JsonObject { ["name"] = parameter.Name, ["value"] = parameter.Value }),
        ["overprints"] = Json.Array(fit.Overprints, overprint => new JsonObject
        {
            ["name"] = overprint.Name,
            ["measured"] = Json.Lab(overprint.Measured),
            ["product"] = Json.Lab(overprint.Product),
            ["deltaE00"] = overprint.DeltaE00,
            ["summedDensity"] = overprint.SummedDensity,
            ["density"] = overprint.Density,
            ["trap"] = overprint.Trap,
        }),
        ["ranking"] = Json.Array(fit.Ranking, score => new JsonObject
        {
            ["kind"] = score.Kind.Name(),
            ["pairTerms"] = score.PairTerms,
            ["crossValidated"] = Errors(score.CrossValidated),
        }),
    };

    public static JsonObject Of(ModelCheck check) => new()
    {
        ["condition"] = check.Condition.ToString(),
        ["deltaE00"] = Errors(check.DeltaE00),
        ["worst"] = Patches(check.Measurements.Device, check.Worst()),
        ["patches"] = Patches(check.Measurements.Device, check.Patches),
    };

    public static JsonObject Of(PrinterModel model, MeasurementSet predicted) => new()
    {
        ["channels"] = Json.Array(predicted.Device.Channels),
        ["condition"] = predicted.Condition.ToString(),
        ["wavelengths"] = model.Wavelengths is { } bands ? Json.Array(bands.Nanometres) : null,
        ["patches"] = Json.Array(predicted.Patches, patch =>
        {
            var colour = patch.Xyz!.Value;
            return new JsonObject
            {
                ["name"] = patch.Name,
                ["device"] = Device(predicted.Device, patch.Device),
                ["lab"] = Json.Lab(colour.ToLab(predicted.Condition.White)),
                ["xyz"] = new JsonArray(colour.X, colour.Y, colour.Z),
                ["spectrum"] = patch.Spectrum is { } spectrum ? Json.Array(spectrum.Reflectances) : null,
                ["density"] = patch.Filters is { } filters
                    ? new JsonArray(-Math.Log10(filters.Red), -Math.Log10(filters.Green), -Math.Log10(filters.Blue))
                    : null,
            };
        }),
    };
}
