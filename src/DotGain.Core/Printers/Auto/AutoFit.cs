using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Printers.Auto;

/// <summary>The automatic model, fitted.</summary>
/// <param name="Data">Its numbers.</param>
/// <param name="Trusted">The samples that it was fitted to.</param>
/// <param name="LeftOut">For each trusted sample, its colour as predicted without it.</param>
/// <param name="Gap">See <see cref="GapFactor"/>.</param>
internal sealed record AutoFit(AutoData Data, Sample[] Trusted, Lab[] LeftOut, double Gap)
{
    /// <summary>Bounds the cost of a prediction. An IT8.7/4 chart still has a kernel on every patch.</summary>
    public const int MostCentres = 1600;

    private const int MostSearches = 3;
    private const int MostRetreats = 2;

    public static AutoFit Of(Sample[] samples, bool withSpectra, IProgress<double>? progress, CancellationToken cancellation)
    {
        var core = Subsets.Spread(samples, MostCentres);
        var share = core.Length < samples.Length ? 0.6 : 1;
        var (fit, others) = FitRobustly(core, done => progress?.Report(share * done), cancellation);
        var result = Exact(fit, others);

        // Readings with no noise at all can choose priors so tight that rounding swamps the equations. Milder ones fit them as well.
        for (var retreat = 0; retreat < MostRetreats && !result.LeftOut.All(colour => double.IsFinite(colour.L + colour.A + colour.B)); retreat++)
        {
            var milder = new Priors(Array.ConvertAll(fit.Priors.Departures, departure => departure / 2));
            fit = TrendFit.Of(core, [.. core.Except(result.Trusted)], milder, rounds: 0, cancellation);
            result = Exact(fit, new(fit.PosteriorFor(result.Trusted)));
        }

        if (core.Length < samples.Length)
        {
            result = result.Extended([.. samples.Except(core)], fit.Priors, cancellation);
        }

        progress?.Report(1);
        return withSpectra ? result with { Data = result.Data with { Spectra = SpectrumFit.Of(result.Trusted, fit.Trend, fit.Priors) } } : result;
    }

    /// <summary>
    /// Misread patches are first sought roughly, so that they cannot inflate the priors, and then afresh with the priors that the rest chose.
    /// </summary>
    private static (TrendFit Fit, LeaveOneOut Trusted) FitRobustly(Sample[] samples, Action<double> report, CancellationToken cancellation)
    {
        var inks = samples[0].Device.Length;
        var rough = TrendFit.Of(samples, GrossReadings.Among(samples), Priors.Wary(inks), rounds: 0, cancellation);
        var misread = Misreads.Find(new(rough.PosteriorFor(samples)), cancellation);
        report(0.15);
        var fit = TrendFit.Of(samples, misread, Priors.Typical(inks), rounds: 2, cancellation);
        for (var search = 1; search <= MostSearches; search++)
        {
            report(0.5 + (0.1 * search));
            var others = new LeaveOneOut(fit.PosteriorFor(samples));
            var found = Misreads.Find(others, cancellation);
            if (misread.Count == 0 && others.IsWhole)
            {
                // The usual case, in which the search has already done the costliest part of the fit.
                return (fit, others);
            }

            if (found.SetEquals(misread))
            {
                break;
            }

            misread = found;
            fit = TrendFit.Of(samples, misread, fit.Priors, rounds: 1, cancellation);
        }

        return (fit, new(fit.PosteriorFor([.. samples.Except(misread)])));
    }

    private static AutoFit Exact(TrendFit fit, LeaveOneOut others)
    {
        var posterior = others.Posterior;
        Sample[] trusted = [.. posterior.Line.Samples];
        var (trend, scales, heights) = (posterior.Line.Trend, fit.Priors.AxisScales, posterior.Line.Heights(fit.Priors));
        var weights = posterior.Covariance.Solve(Linearised.Residuals(trend, trusted)).ScaleRows(sample => heights[sample]);
        var correction = new CorrectionData(scales, fit.Priors.Growth, Kernel.Points(trusted, trend, scales), weights.ToRows());
        return new(new(trend.Data, correction), trusted, [.. trusted.Select((_, sample) => others.Prediction(sample))], GapFactor.Of(posterior, others));
    }

    /// <summary>Refits the correction, on the same centres, to more samples as well.</summary>
    private AutoFit Extended(Sample[] more, Priors priors, CancellationToken cancellation)
    {
        Sample[] all = [.. Trusted, .. more];
        var (weights, leftOut, surprises) = Refit(all, priors, cancellation);
        Sample[] kept = [.. Trusted, .. more.Except(Misreads.Among(all, leftOut, surprises))];
        if (kept.Length < all.Length)
        {
            (weights, leftOut, _) = Refit(kept, priors, cancellation);
        }

        // The trend has seen the first samples, so only their earlier predictions are free of them.
        return new(Data with { Correction = Data.Correction with { Weights = weights.ToRows() } }, kept, [.. LeftOut, .. leftOut.Skip(Trusted.Length)], Gap: 1);
    }

    private (MatrixView Weights, Lab[] LeftOut, double[] Surprises) Refit(Sample[] samples, Priors priors, CancellationToken cancellation)
    {
        var (trend, centres, amplitudes) = (new Trend(Data.Trend, samples[0].Device.Length), Data.Correction.Centres, priors.Amplitudes);
        var process = new SparseProcess(centres, Kernel.Points(samples, trend, Data.Correction.Scales), cancellation);
        var heights = Array.ConvertAll(samples, sample => Kernel.Height(sample.Device, priors.Growth));
        var (errors, weights) = (Linearised.Residuals(trend, samples).ScaleRows(sample => 1 / heights[sample]), new MatrixView(centres.Length, 3));
        var spreads = ColourCovariance.Aspects.ToDictionary(aspect => aspect, aspect => process.Fit(
            ColourCovariance.Columns(errors, aspect),
            sample => priors.NoiseVariance(aspect) / samples[sample].Readings.Count,
            ColourCovariance.Columns(weights, aspect)));
        var standardised = samples.Select((_, i) => Triple.Of(axis => errors[i, axis] / (amplitudes[axis] * spreads[ColourCovariance.AspectOf(axis)][i])));
        return (
            weights,
            [.. samples.Select((sample, i) => EvenLab.ToLab(sample.Target - (Triple.Of(errors.Row(i)) * heights[i])))],
            [.. standardised.Select(error => Math.Sqrt(error.Dot(error)))]);
    }
}
