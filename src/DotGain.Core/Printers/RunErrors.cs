using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers;

/// <summary>The two parts of a model's cross-validated error on several sheets. Both are means of CIEDE2000, and they add as squares.</summary>
/// <param name="Sheets">How many sheets were pooled.</param>
/// <param name="Scatter">How far one sheet is from the run's true average. No model can predict this.</param>
/// <param name="ModelError">How far the model is from that average, at tints that it has not seen.</param>
public sealed record RunErrors(int Sheets, double Scatter, double ModelError)
{
    internal static RunErrors? Of(PressRun run, PrinterFit fit)
    {
        if (run.Scatter is not { } scatter || fit.Model.CrossValidated is not { } crossValidated)
        {
            return null;
        }

        var tints = fit.LeftOut.GroupBy(error => error.Predicted).Select(repeats => repeats.ToArray()).ToList();
        static Lab Average(PatchError[] repeats) =>
            new(repeats.Average(one => one.Measured.L), repeats.Average(one => one.Measured.A), repeats.Average(one => one.Measured.B));

        // The average of n sheets still holds 1/n of the scatter's variance.
        var fromAverage = tints.Average(repeats => ColourDifference.DeltaE00(Average(repeats), repeats[0].Predicted));
        var leftInAverage = scatter * scatter * tints.Average(repeats => 1.0 / repeats.Length);
        var gap = crossValidated.Mean / Math.Max(fit.LeaveOneOut!.Mean, double.Epsilon);
        return new(run.Sheets.Length - run.OddSheets.Length, scatter, gap * Math.Sqrt(Math.Max(0, (fromAverage * fromAverage) - leftInAverage)));
    }
}
