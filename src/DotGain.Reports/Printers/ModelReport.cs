using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Reports;

/// <summary>The pages of a printer model: its fit, its check against other measurements, and its predictions.</summary>
public static class ModelReport
{
    private const int MostRows = 2000;
    private const string AssumptionsHeading = "What was assumed";

    /// <summary>What the table of overprints assumes.</summary>
    public static string OverprintNote =>
        "Pollak's product takes an overprint's density to be the sum of its inks'. Densities are above the paper's, in the red, green or blue band "
        + "where that sum is greatest, and are not status densities. "
        + "Trap is Preucil's, with black printed first and the other inks in their order.";

    /// <summary>The fit, in a sentence.</summary>
    public static string Conclusion(PrinterFit fit) =>
        $"The {fit.Model.Kind.Name()} model of {Describe(fit.Model)} " + (fit.Model.CrossValidated is { } errors
            ? $"predicts tints that it has not seen {InWords(errors)}."
            : "rests on solids alone, so its error at tints is unknown.")
        + (fit.Run is { } run
            ? Invariant($" Part of that is the run's own scatter: each of the {run.Sheets} sheets is {run.Scatter:0.00} from the run's average, ")
                + Invariant($"and the model about {run.ModelError:0.00}. ")
                + (run.ModelError > run.Scatter ? "More patches would help." : "The press varies more than the model errs.")
            : "");

    /// <summary>How the fit's error was found.</summary>
    public static string Method(PrinterFit fit) =>
        "Each tint was predicted by the model without it. Solids and misread patches are not scored."
        + (fit.LeaveOneOut?.Mean - fit.Model.CrossValidated?.Mean >= 0.005
            ? Invariant($" That gave a mean of {fit.LeaveOneOut!.Mean:0.00}. ")
                + "A patch left out leaves a wider gap than a new one falls into, and the cross-validated mean and 95th percentile allow for that."
            : "");

    /// <summary>The check, in a sentence.</summary>
    public static string Conclusion(ModelCheck check) => $"Under {check.Condition}, the model predicts these patches {InWords(check.DeltaE00)}.";

    /// <summary>The predictions, in a sentence.</summary>
    public static string Conclusion(FittedPrinterModel model, MeasurementSet predicted) => Conclusion((PrinterModel)model, predicted);

    /// <summary>The predictions of any model, in a sentence.</summary>
    public static string Conclusion(PrinterModel model, MeasurementSet predicted) =>
        $"Colours are for {predicted.Condition}, and are not relative to the paper."
        + (model is FittedPrinterModel { CrossValidated: { } errors }
            ? Invariant($" The model's cross-validated error is {errors.Mean:0.00} ΔE00 on average.")
            : "");

    /// <summary>The page of a fit.</summary>
    public static ReportPage Page(PrinterFit fit)
    {
        var model = fit.Model;
        var page = new ReportPage("Printer model", Path.GetFileName(fit.Measurements.Source), Conclusion(fit)).Warn(fit.Warnings);
        if (model.CrossValidated is { } errors)
        {
            AddErrors(page, model, errors, fit.LeftOut, Method(fit));
        }

        if (fit.Misread.Length > 0)
        {
            page.Heading("Patches that look misread").Table(ModelTables.Errors(fit.Misread, model.Device));
        }

        if (fit.Ranking.Length > 0)
        {
            page.Heading("The kinds of model, cross-validated").Table(ModelTables.Ranking(fit));
        }

        page.Heading("The printer").Figures(ModelCharts.Gamut(model, fit.LeftOut), ModelCharts.Gain(model, fit.LeftOut));
        if (model.InferredSolids.Length > 0)
        {
            page.Paragraph($"Inferred solids: {string.Join(", ", model.InferredSolids)}.");
        }

        if (fit.Overprints.Length > 0)
        {
            page.Heading("Overprints and Pollak's product").Paragraph($"{OverprintNote} Swatches are measured, then the product.")
                .Table(ModelTables.Overprints(fit.Overprints));
        }

        if (model.Parameters.Length > 0)
        {
            page.Heading("Parameters").Table(ModelTables.Parameters(model));
        }

        return page.Heading(AssumptionsHeading).Notes(fit.Notices.Texts(NoticeLevel.Assumption));
    }

    /// <summary>The page of a check.</summary>
    public static ReportPage Page(ModelCheck check)
    {
        var page = new ReportPage("Check of a printer model", Path.GetFileName(check.Measurements.Source), Conclusion(check)).Warn(check.Warnings);
        var model = check.Model.Under(check.Condition);
        var order = ModelPrediction.ChannelOrder(model.Device, check.Measurements);
        var patches = ImmutableArray.CreateRange(
            check.Patches, error => error with { Patch = error.Patch with { Device = [.. order.Select(channel => error.Patch.Device[channel])] } });
        var method = $"The {check.Model.Kind.Name()} model of {Describe(check.Model)}, against every measured patch of the file.";
        AddErrors(page, model, check.DeltaE00, patches, method);
        page.Heading("The printer").Figures(ModelCharts.Gamut(model, patches), ModelCharts.Gain(model, patches));
        return page.Heading(AssumptionsHeading).Notes(check.Notices.Texts(NoticeLevel.Assumption));
    }

    /// <summary>The page of predicted patches.</summary>
    public static ReportPage Page(FittedPrinterModel model, MeasurementSet predicted) => Page((PrinterModel)model, predicted);

    /// <summary>The page of patches that any model predicted.</summary>
    public static ReportPage Page(PrinterModel model, MeasurementSet predicted) =>
        new ReportPage("Predicted colours", Path.GetFileName(predicted.Source), Conclusion(model, predicted))
            .Warn(predicted.Warnings)
            .Table(ModelTables.Predictions(predicted, MostRows))
            .Notes(predicted.Patches.Length > MostRows
                ? predicted.Assumptions.Add(Invariant($"Only the first {MostRows} patches are shown."))
                : predicted.Assumptions);

    private static void AddErrors(ReportPage page, PrinterModel model, ErrorSummary errors, ImmutableArray<PatchError> patches, string method)
    {
        page.Facts(
                ("Mean ΔE00", Invariant($"{errors.Mean:0.00}")),
                ("95th percentile", Invariant($"{errors.P95:0.00}")),
                ("Maximum", Invariant($"{errors.Max:0.00}")),
                ("Patches scored", Invariant($"{errors.Count}")),
                ("Colours for", $"{model.Condition}"))
            .Paragraph(method)
            .Figures(1, ModelCharts.Swatches(patches), ModelCharts.Distribution(patches))
            .Heading("The worst patches")
            .Table(ModelTables.Errors(patches.OrderByDescending(patch => patch.DeltaE00).Take(10), model.Device));
    }

    private static string InWords(ErrorSummary errors) => Invariant($"with a mean error of {errors.Mean:0.00} ΔE00, and 95% of them within {errors.P95:0.00}");

    private static string Describe(PrinterModel model) =>
        model.Device.IsRgb ? "this RGB printer" : model.Device.Count == 1 ? "this ink" : Invariant($"these {model.Device.Count} inks");
}
