using System.ComponentModel;
using DotGain.Charts;
using DotGain.Curves;
using DotGain.Measurements;
using DotGain.Microscopy;
using DotGain.Paper.Measuring;
using DotGain.Prediction;
using DotGain.Pressroom;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Scanning;
using DotGain.Screens;
using DotGain.Separation;
using DotGain.Tone;

namespace DotGain.Reports;

// Each result's ToDocument supersedes all of these.
#pragma warning disable CS1591

[EditorBrowsable(EditorBrowsableState.Never)]
public static class PresetReport
{
    public const string Conclusion =
        "Name one as --paper arney-a for k at m = 1.7, or as --paper arney-a-free for k and m fitted together. Each k is good to about ±0.10 mm.";
    public static ReportPage Page() => PresetDocument.Of().ToPage();
    public static Table Papers() => PresetDocument.Papers();
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ChartReport
{
    public static string Conclusion(LineScreenTarget target) => ChartDocument.Conclusion(target);
    public static string Conclusion(TestChart chart) => ChartDocument.Conclusion(chart);
    public static ReportPage Page(LineScreenTarget target, string subject) => target.ToDocument(subject).ToPage();
    public static ReportPage Page(TestChart chart, string subject) => chart.ToDocument(subject).ToPage();
    public static Table Table(LineScreenTarget target) => ChartDocument.Table(target);
    public static Table Table(TestChart chart) => ChartDocument.Table(chart);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class CheckReport
{
    public static Table Checks(PressCheck result) => CheckDocument.Checks(result);
    public static Table Drift(PressCheck result) => CheckDocument.Drift(result);
    public static ImmutableArray<string> NotChecked(PressCheck result) => CheckDocument.NotChecked(result);
    public static ReportPage Page(PressCheck result, DateOnly date, string? job = null) => result.ToDocument(date, job).ToPage();
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class CurveReport
{
    public static Table Curves(PressCorrection correction) => CurveDocument.Curves(correction);
    public static ReportPage Page(PressCorrection correction) => correction.ToDocument().ToPage();
    public static Table Scores(PressCorrection correction) => CurveDocument.Scores(correction);
    public static Table Summary(PressCorrection correction) => CurveDocument.Summary(correction);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class DotsReport
{
    public static ReportPage Page(DotSeries series) => series.ToDocument().ToPage();
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class DotsText
{
    public static string Conclusion(DotSeries series) => DotsWording.Conclusion(series);
    public static Table? Dots(DotSeries series) => DotsWording.Dots(series);
    public static Table Images(DotSeries series) => DotsWording.Images(series);
    public static IEnumerable<string> Notes(DotSeries series) =>
        series.Notices.Where(notice => notice.Level < NoticeLevel.Warning).Select(notice => notice.Text);
    public static Table? Overprints(DotSeries series) => DotsWording.Overprints(series);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class FormationReport
{
    public static string Conclusion(FormationMeasurement result) => FormationDocument.Conclusion(result);
    public static ReportPage Page(FormationMeasurement result) => result.ToDocument().ToPage();
    public static Table Values(FormationMeasurement result) => FormationDocument.Values(result);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class InversionReport
{
    public static string Conclusion(Inversion inversion) => InversionDocument.Conclusion(inversion);
    public static ReportPage Page(Inversion inversion, string subject) => inversion.ToDocument(subject).ToPage();
    public static Table Table(Inversion inversion, int rows) => InversionDocument.Table(inversion, rows);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class KubelkaMunkReport
{
    public static string Conclusion(KubelkaMunkMeasurement result) => KubelkaMunkDocument.Conclusion(result);
    public static ReportPage Page(KubelkaMunkMeasurement result) => result.ToDocument().ToPage();
    public static Table Values(KubelkaMunkMeasurement result) => KubelkaMunkDocument.Values(result);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class LineScreenReport
{
    public static string Conclusion(LineScreenMeasurement result) => LineScreenDocument.Conclusion(result);
    public static Table Fits(LineScreenMeasurement result) => LineScreenDocument.Fits(result);
    public static ReportPage Page(LineScreenMeasurement result) => result.ToDocument().ToPage();
    public static Table Readings(LineScreenMeasurement result) => LineScreenDocument.Readings(result);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ModelReport
{
    public static string Conclusion(FittedPrinterModel model, MeasurementSet predicted) => ModelDocument.Conclusion(model, predicted);
    public static string Conclusion(ModelCheck check) => ModelDocument.Conclusion(check);
    public static string Conclusion(PrinterFit fit) => ModelDocument.Conclusion(fit);
    public static string Conclusion(PrinterModel model, MeasurementSet predicted) => ModelDocument.Conclusion(model, predicted);
    public static string Method(PrinterFit fit) => ModelDocument.Method(fit);
    public static string OverprintNote => ModelDocument.OverprintNote;
    public static ReportPage Page(FittedPrinterModel model, MeasurementSet predicted) => predicted.ToDocument(model).ToPage();
    public static ReportPage Page(ModelCheck check) => check.ToDocument().ToPage();
    public static ReportPage Page(PrinterFit fit) => fit.ToDocument().ToPage();
    public static ReportPage Page(PrinterModel model, MeasurementSet predicted) => predicted.ToDocument(model).ToPage();
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ModelTables
{
    public static Table Errors(IEnumerable<PatchError> patches, DeviceSpace device) => ModelRows.Errors(patches, device);
    public static Table Overprints(IEnumerable<Overprint> overprints) => ModelRows.Overprints(overprints);
    public static Table Parameters(FittedPrinterModel model) => ModelRows.Parameters(model);
    public static Table Predictions(MeasurementSet predicted, int count) => ModelRows.Predictions(predicted, count);
    public static Table Ranking(PrinterFit fit) => ModelRows.Ranking(fit);
    public static Table Summary(string label, ErrorSummary errors) => ModelRows.Summary(label, errors);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class PredictionReport
{
    public static ReportPage Page(params IReadOnlyList<TonePrediction> predictions) => predictions.ToDocument().ToPage();
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class PredictionSummary
{
    public static string Conclusion(IReadOnlyList<TonePrediction> predictions) => PredictionWording.Conclusion(predictions);
    public static ImmutableArray<(string Label, string Value)> Constants(TonePrediction prediction) =>
        PredictionWording.Constants(prediction);
    public static Table Gains(IReadOnlyList<TonePrediction> predictions) => PredictionWording.Gains(predictions);
    public static Table Midtones(IReadOnlyList<TonePrediction> predictions) => PredictionWording.Midtones(predictions);
    public static Table Tints(TonePrediction prediction) => PredictionWording.Tints(prediction);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ProfileReport
{
    public static string Conclusion(OutputProfile profile) => ProfileDocument.Conclusion(profile);
    public static Table GreyAxis(OutputProfile profile) => ProfileDocument.GreyAxis(profile);
    public static ReportPage Page(OutputProfile profile, string subject) => profile.ToDocument(subject).ToPage();
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ProofReport
{
    public static ImmutableArray<string> Assumptions(ProofResult result) => result.Notices.Texts(NoticeLevel.Assumption);
    public static string Conclusion(ProofResult result) => ProofDocument.Conclusion(result);
    public static ReportPage Page(ProofResult result, string subject, params IEnumerable<string> assumptions) =>
        result.ToDocument(subject).With(assumptions.Select(text => Notice.Assumption(Notice.Uncoded, text))).ToPage();
    public static Table Plates(ProofResult result) => ProofDocument.Plates(result);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ScanReport
{
    public static string Conclusion(ChartScan scan) => ScanDocument.Conclusion(scan);
    public static Table Inks(ChartScan scan) => ScanDocument.Inks(scan);
    public static ReportPage Page(ChartScan scan) => scan.ToDocument().ToPage();
    public static Table Patches(ChartScan scan) => ScanDocument.Patches(scan);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ScreenReport
{
    public static string Conclusion(ScreenedImage image) => ScreenDocument.Conclusion(image);
    public static ReportPage Page(ScreenedImage image, string source, IReadOnlyList<string> files) =>
        image.ToDocument(source, files).ToPage();
    public static Table Plates(ScreenedImage image, IReadOnlyList<string> files) => ScreenDocument.Plates(image, files);
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class SpreadReport
{
    public static string Conclusion(SpreadMeasurement result) => SpreadDocument.Conclusion(result);
    public static Table Fits(SpreadMeasurement result) => SpreadDocument.Fits(result);
    public static ReportPage Page(SpreadMeasurement result) => result.ToDocument().ToPage();
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ToneReport
{
    public static ReportPage Page(ToneResult result) => result.ToDocument().ToPage();
}

[EditorBrowsable(EditorBrowsableState.Never)]
public static class ToneTables
{
    public static Table Models(InkTone ink, int most = int.MaxValue) => ToneRows.Models(ink, most);
    public static Table Steps(InkTone ink) => ToneRows.Steps(ink);
    public static Table Summary(ToneResult result) => ToneRows.Summary(result);
    public static string SummaryCaption(ToneResult result) => ToneRows.SummaryCaption(result);
}
