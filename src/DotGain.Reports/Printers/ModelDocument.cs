using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Reports;

/// <summary>Presents a printer model: its fit, its check against other measurements, and its predictions.</summary>
public static class ModelDocument
{
    private const int MostRows = 2000;
    private const int OverprintsInText = 11;

    /// <summary>How well the model predicts patches that it has not seen, and what it says of the printer.</summary>
    public static ResultDocument ToDocument(this PrinterFit fit) => new(
        "Printer model", Path.GetFileName(fit.Measurements.Source), Conclusion(fit), fit.Notices, page => SetOut(page, fit), () => ModelJson.Of(fit));

    /// <summary>How far the measurements are from the model, and the worst of them.</summary>
    public static ResultDocument ToDocument(this ModelCheck check) => new(
        "Check of a printer model", Path.GetFileName(check.Measurements.Source), Conclusion(check), check.Notices,
        page => SetOut(page, check), () => ModelJson.Of(check));

    /// <summary>The colours that a model predicted.</summary>
    public static ResultDocument ToDocument(this MeasurementSet predicted, PrinterModel model) => new(
        "Predicted colours", Path.GetFileName(predicted.Source), Conclusion(model, predicted), predicted.Notices,
        page => page.Table(ModelRows.Predictions(predicted, MostRows))
            .Paragraph(predicted.Patches.Length > MostRows ? Invariant($"Only the first {MostRows} patches are shown.") : ""),
        () => ModelJson.Of(model, predicted));

    /// <summary>What the table of overprints assumes.</summary>
    internal static string OverprintNote =>
        "Pollak's product takes an overprint's density to be the sum of its inks'. Densities are above the paper's, in the red, green or blue band "
        + "where that sum is greatest, and are not status densities. "
        + "Trap is Preucil's, with black printed first and the other inks in their order.";

    /// <summary>The fit, in a sentence.</summary>
    internal static string Conclusion(PrinterFit fit) =>
        $"The {fit.Model.Kind.Name()} model of {Describe(fit.Model)} " + (fit.Model.CrossValidated is { } errors
            ? $"predicts tints that it has not seen {InWords(errors)}."
            : "rests on solids alone, so its error at tints is unknown.")
        + (fit.Run is { } run
            ? Invariant($" Part of that is the run's own scatter: each of the {run.Sheets} sheets is {run.Scatter:0.00} from the run's average, ")
                + Invariant($"and the model about {run.ModelError:0.00}. ")
                + (run.ModelError > run.Scatter ? "More patches would help." : "The press varies more than the model errs.")
            : "");

    /// <summary>How the fit's error was found.</summary>
    internal static string Method(PrinterFit fit) =>
        "Each tint was predicted by the model without it. Solids and misread patches are not scored."
        + (fit.LeaveOneOut?.Mean - fit.Model.CrossValidated?.Mean >= 0.005
            ? Invariant($" That gave a mean of {fit.LeaveOneOut!.Mean:0.00}. ")
                + "A patch left out leaves a wider gap than a new one falls into, and the cross-validated mean and 95th percentile allow for that."
            : "");

    /// <summary>The check, in a sentence.</summary>
    internal static string Conclusion(ModelCheck check) => $"Under {check.Condition}, the model predicts these patches {InWords(check.DeltaE00)}.";

    /// <summary>The predictions of any model, in a sentence.</summary>
    internal static string Conclusion(PrinterModel model, MeasurementSet predicted) =>
        $"Colours are for {predicted.Condition}, and are not relative to the paper."
        + (model is FittedPrinterModel { CrossValidated: { } errors }
            ? Invariant($" The model's cross-validated error is {errors.Mean:0.00} ΔE00 on average.")
            : "");

    private static void SetOut(Outline page, PrinterFit fit)
    {
        var model = fit.Model;
        if (model.CrossValidated is { } errors)
        {
            AddErrors(page, model, "Cross-validated", errors, fit.LeftOut, Method(fit));
            page.Only(Shown.AsDetail, _ => AddWorst(page, model, fit.LeftOut));
        }

        page.Heading("Left out as misread").Table(ModelRows.Errors(fit.Misread, model.Device));
        page.Heading("The kinds of model, cross-validated").Table(ModelRows.Ranking(fit));
        page.Heading("Parameters").Table(ModelRows.Parameters(model));
        page.Heading("The printer").Figures(() => [ModelCharts.Gamut(model, fit.LeftOut), ModelCharts.Gain(model, fit.LeftOut)]);
        if (model.InferredSolids.Length > 0)
        {
            page.Only(Shown.AsDetail, _ => page.Paragraph($"Inferred solids: {string.Join(", ", model.InferredSolids)}."));
        }

        if (model.Kind is not (PrinterModelKind.Pollak or PrinterModelKind.PollakCorrected) && fit.Ranking.IsEmpty)
        {
            page.Details();
        }

        if (fit.Overprints.Length > 0)
        {
            // Where the text cannot list them all, it has those that depart most.
            var overprints = fit.Overprints.OrderByDescending(overprint => fit.Overprints.Length > OverprintsInText ? overprint.DeltaE00 : 0);
            page.Heading("Overprints and Pollak's product").Paragraph(OverprintNote).AboutFigures("Swatches are measured, then the product.")
                .Table(ModelRows.Overprints(overprints), OverprintsInText);
        }
    }

    private static void SetOut(Outline page, ModelCheck check)
    {
        var model = check.Model.Under(check.Condition);
        var order = ModelPrediction.ChannelOrder(model.Device, check.Measurements);
        var patches = ImmutableArray.CreateRange(
            check.Patches, error => error with { Patch = error.Patch with { Device = [.. order.Select(channel => error.Patch.Device[channel])] } });
        var method = $"The {check.Model.Kind.Name()} model of {Describe(check.Model)}, against every measured patch of the file.";
        AddErrors(page, model, "Measured against predicted", check.DeltaE00, patches, method);
        AddWorst(page, model, patches);
        page.Heading("The printer").Figures(() => [ModelCharts.Gamut(model, patches), ModelCharts.Gain(model, patches)]);
    }

    private static void AddErrors(
        Outline page, PrinterModel model, string label, ErrorSummary errors, ImmutableArray<PatchError> patches, string method) => page
        .Table(ModelRows.Summary(label, errors))
        .Paragraph($"{method} Colours are for {model.Condition}.")
        .Figures(1, () => [ModelCharts.Swatches(patches), ModelCharts.Distribution(patches)]);

    private static void AddWorst(Outline page, PrinterModel model, ImmutableArray<PatchError> patches) =>
        page.Heading("The worst patches").Table(ModelRows.Errors(patches.OrderByDescending(patch => patch.DeltaE00).Take(10), model.Device));

    private static string InWords(ErrorSummary errors) => Invariant($"with a mean error of {errors.Mean:0.00} ΔE00, and 95% of them within {errors.P95:0.00}");

    private static string Describe(PrinterModel model) =>
        model.Device.IsRgb ? "this RGB printer" : model.Device.Count == 1 ? "this ink" : Invariant($"these {model.Device.Count} inks");
}
