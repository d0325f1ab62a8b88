using DotGain.Colorimetry;
using DotGain.Optics;
using DotGain.Printers.Auto;
using DotGain.Printers.Classic;
using MathNet.Numerics.LinearAlgebra;

namespace DotGain.Printers;

/// <summary>
/// Fits any kind to one file. The automatic kind always comes first, since it finds the misread patches and infers the missing solids for all.
/// </summary>
internal sealed class PrinterFitter
{
    private readonly ColourReadings readings;
    private readonly CancellationToken cancellation;
    private readonly AutoFit auto;
    private readonly ModelData common;

    public PrinterFitter(ColourReadings readings, IProgress<double>? progress, CancellationToken cancellation)
    {
        (this.readings, this.cancellation) = (readings, cancellation);
        var (device, samples) = (readings.Set.Device, readings.Samples());
        CheckEnough(samples);
        auto = AutoFit.Of(samples, readings.Wavelengths is not null, progress, cancellation);
        common = new(
            PrinterModelKind.Auto,
            [.. device.Channels],
            device.IsRgb,
            readings.Condition.Illuminant,
            readings.Condition.Observer,
            readings.FromDensities,
            Trusted.Max(sample => sample.Device.Sum()),
            [.. Enumerable.Range(0, 1 << device.Count).Except(Trusted.Select(sample => sample.Solid).OfType<int>())],
            Nanometres: readings.Wavelengths?.Nanometres.ToArray(),
            Measured: MeasuredData.Of(readings),
            MeasurementCondition: readings.Set.Mode);
        var model = new FittedPrinterModel(common with { Auto = auto.Data });
        CheckFinite(auto.LeftOut.Concat(samples.Select(sample => model.PredictLab(sample.Device))));
        Solids = PrinterSolids.Of(readings, Trusted, model);
        Misread =
        [
            .. samples.Except(Trusted).SelectMany(sample => sample.Readings)
                .Select(reading => new PatchError(reading.Patch, reading.Colour, model.PredictLab(reading.Patch.Device.AsSpan())))
                .OrderByDescending(patch => patch.DeltaE00),
        ];
    }

    public Sample[] Trusted => auto.Trusted;

    public PrinterSolids Solids { get; }

    public ImmutableArray<PatchError> Misread { get; }

    public (FittedPrinterModel Model, ImmutableArray<PatchError> LeftOut) Fit(PrinterModelKind kind, bool pairTerms, Surface surface)
    {
        var classic = kind == PrinterModelKind.Auto ? null : ClassicFit.Of(kind, pairTerms, surface, Solids, Trusted, cancellation);
        CheckFinite(classic?.LeftOut ?? []);
        var leftOut = Tints(classic?.LeftOut ?? auto.LeftOut);
        var data = common with
        {
            Kind = kind,
            CrossValidated = leftOut.IsEmpty ? null : ErrorSummary.Of(leftOut, classic is null ? auto.Gap : 1),
            Auto = classic is null ? auto.Data : null,
            Classic = classic?.Data,
        };
        return (new(data), leftOut);
    }

    public ImmutableArray<KindScore> Ranking(Surface surface)
    {
        if (Trusted.All(sample => sample.Solid is not null))
        {
            throw DotGainException.Of("no-tints", $"{readings.Set.Source} has solids only, so there are no tints on which to compare the kinds. Measure some tints.");
        }

        var kinds = Enum.GetValues<PrinterModelKind>().Select(kind => (Kind: kind, PairTerms: false));
        var hasPairs = Trusted.Any(sample => sample.Solid is { } solid && int.PopCount(solid) == 2);
        return
        [
            .. (hasPairs ? kinds.Append((Kind: PrinterModelKind.PollakCorrected, PairTerms: true)) : kinds)
                .Select(entry => new KindScore(entry.Kind, entry.PairTerms, Fit(entry.Kind, entry.PairTerms, surface).Model.CrossValidated!))
                .OrderBy(score => score.CrossValidated.Mean),
        ];
    }

    /// <summary>Says which surface Clapper and Yule's equation took, and how it does with the other.</summary>
    public Notice SurfaceAssumption(Surface surface)
    {
        double? Error(Surface taken) => Fit(PrinterModelKind.ClapperYule, pairTerms: false, taken).Model.CrossValidated?.Mean;
        return surface.Assumption(Error(surface.Other) is { } other
            ? Invariant($"the mean error of clapper-yule would be {other:0.00} in place of {Error(surface):0.00}, with other gains")
            : "the tints of clapper-yule would differ");
    }

    /// <summary>Solids are not scored: most kinds are given them, and to leave one out would test extrapolation that the model never has to do.</summary>
    private ImmutableArray<PatchError> Tints(Lab[] predictions) =>
    [
        .. Trusted.Zip(predictions).Where(pair => pair.First.Solid is null)
            .SelectMany(pair => pair.First.Readings, (pair, reading) => (reading.Index, Error: new PatchError(reading.Patch, reading.Colour, pair.Second)))
            .OrderBy(entry => entry.Index)
            .Select(entry => entry.Error),
    ];

    private void CheckFinite(IEnumerable<Lab> predictions)
    {
        if (!predictions.All(colour => double.IsFinite(ColourDifference.DeltaE00(colour, default))))
        {
            throw DotGainException.Of("no-model-fits", $"{readings.Set.Source}: its patches contradict one another so much that no model fits them. "
                + "Check that the readings belong to these device values, and remove any that failed.");
        }
    }

    private void CheckEnough(Sample[] samples)
    {
        const double LeastRange = 0.05;
        var (source, device) = (readings.Set.Source, readings.Set.Device);
        foreach (var (ink, name) in device.Channels.Index())
        {
            if (samples.Max(sample => sample.Device[ink]) - samples.Min(sample => sample.Device[ink]) < LeastRange)
            {
                throw DotGainException.Of(
                    "ink-never-varies",
                    $"{source}: {name} is the same in every measured patch, or nearly, so nothing shows what it does. "
                    + "Measure patches with and without it, or remove its column.");
            }
        }

        var seen = Matrix<double>.Build.DenseOfRowArrays(samples.Select(sample => sample.Device.Append(1).ToArray()));
        if (seen.TransposeThisAndMultiply(seen).Svd(computeVectors: false).S.Minimum() < LeastRange * LeastRange / 4)
        {
            throw DotGainException.Of(
                "inks-not-apart",
                $"{source}: its {samples.Length} different patches cannot tell the paper and the {device.Count} channels apart, as in a single ramp of grey. "
                + "Measure a chart in which each channel varies by itself ('dotgain chart' makes one); for one ramp, use 'dotgain tone'.");
        }
    }
}
