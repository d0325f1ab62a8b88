using DotGain.Printers;

namespace DotGain.Curves;

/// <summary>Puts curves in front of a press.</summary>
public static class PressThroughCurves
{
    // Enough that the inverse of a calibration is within a tenth of a point between them.
    private const int InversePoints = 1001;

    /// <summary>The press as it will print through these curves. Its device values are those before the curves.</summary>
    /// <remarks>The curves take the place of any that the press's own file says it was printed through, as they do in a RIP.</remarks>
    /// <exception cref="DotGainException">One of its inks has no curve, or its measurements support no model.</exception>
    public static Press Through(this Press press, CurveSet curves, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var own = curves.For(press.Device, "curve");
        var name = Path.GetFileName(curves.Source);
        var recorded = PreviousCurves.Of(press, null, []);
        var sent = recorded is null ? own : [.. own.Zip(recorded.Curves, (curve, old) =>
            ToneCurve.Of(input => old.InputFor(curve.At(input)), ToneCurve.EvenInputs(InversePoints)))];
        var before = recorded is null ? "The press's chart is taken to have been printed with none" : $"They replace {recorded.Source}";
        var fitted = press.Fitted(progress, cancellation);
        return Press.Of(
            DerivedModel.Through(fitted.Model(progress, cancellation), (channel, amount) => sent[channel].At(amount)),
            press.Source,
            [
                .. fitted.Notices,
                .. curves.Notices,
                .. curves.Borrowings(press.Device),
                Notice.Assumption("through-curves", $"Ink values and limits are those before the curves of {name}. {before}.").About("curve"),
            ]);
    }
}
