using DotGain.Imaging;

namespace DotGain.Paper.Measuring;

/// <summary>What edges and spots share: from a profile to the fits, the measured MTF, and the reasons to doubt them.</summary>
internal static class SpreadAnalysis
{
    private const double LeastReachInK = 1.5;
    private const double MostLightOutside = 0.02;
    private const double MostLopsidedness = 0.01;

    /// <param name="subject">The name, the scale and the remarks so far.</param>
    /// <param name="profile">The profile, in pixels.</param>
    /// <param name="instrument">What to divide out.</param>
    public static SpreadMeasurement Complete(SpreadMeasurement subject, SpreadProfile profile, Instrument? instrument)
    {
        var camera = instrument?.PerSample(subject.Step, subject.HasScale) ?? (_ => 1);
        var powerLaw = new ProfileFit(profile, MtfShape.PowerLaw, camera);
        Check(subject, profile, powerLaw, instrument);
        MtfShape[] others = [MtfShape.KubelkaMunk, MtfShape.Gaussian, MtfShape.Exponential];
        ProfileFit[] fits =
            [.. others.AsParallel().AsOrdered().Select(shape => new ProfileFit(profile, shape, camera, powerLaw.K)).AsEnumerable().Prepend(powerLaw)];
        fits = [.. fits.OrderBy(fit => fit.SumOfSquares)];

        var beam = GaussianBlur.Transfer(subject.IsSpot ? fits[0].Blur * fits[0].Blur : 0);
        var highest = powerLaw.K < 4 && profile is EdgeProfile { IsOversampled: true } ? 1 : 0.5;
        var points = new ProfileTransform(profile, fits[0]).Points(highest, frequency => camera(frequency) * beam(frequency));
        var result = subject with
        {
            Fits = [.. fits.Select(fit => fit.ToResult(subject.Step))],
            Measured = [.. points.Select(point => new MtfPoint(Frequency.FromPerMillimetre(point.Frequency / subject.Step), point.Value, point.Uncertainty))],
            Reach = Length.FromMillimetres(profile.Reach * subject.Step),
            Notices = [.. subject.Notices, .. Assumptions(subject, profile, powerLaw, instrument)],
        };
        return result with
        {
            Notices =
            [
                .. result.Notices,
                .. instrument?.Warnings ?? [],
                .. PlausiblePaper.ScaleDoubts(result.PowerLaw.K.Value, result.HasScale),
                .. SetUpDoubts(result, profile, powerLaw, instrument),
                .. FitDoubts(result),
                .. PlausiblePaper.ExponentDoubts(powerLaw.Exponent, "Check the focus, the encoding and stray light."),
            ],
        };
    }

    private static void Check(SpreadMeasurement subject, SpreadProfile profile, ProfileFit fit, Instrument? instrument)
    {
        var target = subject.IsSpot ? "spot" : "edge";
        if (!(fit.Height > 0) || !(fit.Rms < 0.15) || fit.K > 10 * profile.Reach)
        {
            throw DotGainException.Of(
                subject.IsSpot ? "no-spot" : "no-edge",
                $"{subject.Name}: no {target} was found: the light changes too gradually or too unevenly to be one. "
                + $"It needs one {target}, with room around it.");
        }

        if (instrument is not null && instrument.PerSample(subject.Step, subject.HasScale)(1 / fit.K) < 0.1)
        {
            throw DotGainException.Of(
                "instrument-too-soft",
                $"{subject.Name}: the instrument alone blurs about as much as this {target} shows, or more, "
                + "so nothing is left for the paper. Check what was given for the instrument.").About("instrument");
        }
    }

    private static IEnumerable<Notice> Assumptions(SpreadMeasurement subject, SpreadProfile profile, ProfileFit fit, Instrument? instrument)
    {
        if (instrument is not null)
        {
            yield return Notice.Assumption("instrument-divided-out", instrument.Description);
        }

        if (subject.IsSpot)
        {
            yield return Notice.Assumption("beam-divided-out", Invariant(
                $"The beam itself is taken as Gaussian, and divided out: its fitted standard deviation is {fit.Blur:0.0} pixels."));
        }
        else if (instrument is null)
        {
            var blur = fit.Blur > 0
                ? Invariant($"The fits allow for a camera blur of {fit.Blur:0.0#} pixels (standard deviation); any more counts as the paper's")
                : "Any blur in the instrument counts as the paper's";
            yield return Notice.Assumption("camera-blur", $"{blur}, unless the instrument is measured too.").About("instrument");
        }

        if (profile.ShadingTerms > 0)
        {
            yield return Notice.Assumption("shading-fitted", Invariant(
                $"With no white frame, the light is fitted as a quadratic over the field; it varies by {100 * fit.Unevenness:0.0}%."));
        }
    }

    private static IEnumerable<Notice> SetUpDoubts(SpreadMeasurement result, SpreadProfile profile, ProfileFit fit, Instrument? instrument)
    {
        var outside = result.PowerLaw.Mtf.EdgeSpread(Length.FromMillimetres(-result.Reach.Millimetres));
        if (profile.Reach < LeastReachInK * fit.K || outside > MostLightOutside)
        {
            yield return Notice.Warning("narrow-field", Invariant(
                $"The field is too narrow: it reaches {profile.Reach / fit.K:0.0#} k to one side, and {100 * outside:0.#}% of the light falls beyond that. ")
                + "k and m then lean on the shape assumed for the tails. Use less magnification, for 3 k or more on every side.");
        }

        if (fit.K < EdgeProfile.ResolvedK && instrument is null)
        {
            yield return Notice.Warning(
                "k-unresolved",
                Invariant($"k is only {fit.K:0.#} pixels, so the instrument's own blur may be much of it. ")
                + "Use more magnification, or measure the instrument too.").About("instrument");
        }
        else if (fit.IsBlurAtLimit)
        {
            yield return result.IsSpot
                ? Notice.Warning("wide-beam", "The beam is too wide beside the paper's spread, so k may be too large. Focus it to under a fifth of k.")
                : Notice.Warning(
                    "soft-camera",
                    "The edge is rounder at its centre than the power law and a sharp camera explain. "
                    + "If the camera is soft, k is too large: measure the instrument too.").About("instrument");
        }
    }

    /// <summary>Every shape fits an edge that is odd about its middle, so what is left over alike on both sides is not the paper's doing.</summary>
    private static double Lopsidedness(ShapeFit fit)
    {
        const int Zones = 4;
        var left = fit.Profile.ToLookup(point => (int)Math.Floor(2 * Zones * point.Distance / fit.K.Value), point => point.Measured - point.Fitted);
        var even = Enumerable.Range(0, Zones).Where(zone => left.Contains(zone) && left.Contains(-1 - zone))
            .Select(zone => (left[zone].Average() + left[-1 - zone].Average()) / 2).DefaultIfEmpty().ToArray();
        return even.Max() - even.Min();
    }

    private static IEnumerable<Notice> FitDoubts(SpreadMeasurement result)
    {
        var k = result.PowerLaw.K;
        if (!result.IsSpot && Lopsidedness(result.PowerLaw) is > MostLopsidedness and var lopsidedness)
        {
            yield return Notice.Warning(
                "lopsided-edge",
                Invariant($"The edge's two sides differ in shape by {100 * lopsidedness:0.#}% of its height, though light spreads alike both ways. ")
                + "The values are probably not proportional to light, and then k is far off. Check clipping, the encoding and the region.")
                .About("encoding").About("region");
        }

        if (!(k.High - k.Low < 0.2 * k.Value))
        {
            yield return Notice.Warning(
                "k-uncertain", "The profile is noisy or uneven, and fixes k to no better than 10%. Average more frames, or use a larger field.");
        }

        if (result.Mtf50?.Period.Millimetres / k.Value is { } ratio && Math.Abs(ratio - 1) > 0.1)
        {
            yield return Notice.Warning(
                "power-law-misfit",
                Invariant($"The power law fits poorly: the measured MTF falls to one half at {100 / ratio:0}% of 1/k. ")
                + "Save this paper with its measured MTF.").About("shape", "measured");
        }
    }
}
