using DotGain.Colorimetry;
using DotGain.Measurements;
using MathNet.Numerics.Statistics;

namespace DotGain.Tone;

/// <summary>All the readings of one nominal area.</summary>
internal sealed record Level(double Area, ImmutableArray<Reading> Readings);

/// <summary>Averages one ink's readings, in rising order of area, into a <see cref="Ramp"/>.</summary>
internal sealed class RampBuilder(string name, List<Level> levels, RampOptions options, bool hasOnlyToneValues)
{
    public const string NotPrinted = "ink-not-printed";

    // Below this contrast, an instrument's last digit is whole points of tone value.
    private const double LightestSolid = 0.98;
    private const double NoticeableScatter = 0.01;
    private const double NoticeableReversal = 0.015;

    private ToneBasis Basis => field ??= hasOnlyToneValues ? ToneBasis.ToneValues : ToneBasis.For(name, options.Reading!.Value, levels[0].Readings[0], levels[^1].Readings[0], options.Condition);

    /// <summary>Why these readings make no ramp; null if they do.</summary>
    public Notice? Obstacle()
    {
        if (levels.Count == 0 || levels[0].Area > 0)
        {
            return Notice.Warning("no-paper", "there is no paper patch (0%). If the tints are step numbers, say that the steps are even.")
                .About("even-steps");
        }

        if (levels[^1].Area < 1)
        {
            return levels.Count == 1
                ? Notice.Warning(NotPrinted, "no patch holds this ink alone.")
                : Notice.Warning("no-solid", Invariant($"there is no solid patch (100%); the darkest is {100 * levels[^1].Area:0.##}%."));
        }

        if (levels.Count == 2)
        {
            return Notice.Warning("no-tint", "there is no tint between the paper and the solid.");
        }

        double Median(Level level, Func<Reading, double> of) => level.Readings.Select(of).Median();
        var (paper, solid) = (Median(levels[0], Basis.Reflectance), Median(levels[^1], Basis.Reflectance));
        return paper > 0 && solid < LightestSolid * paper && Median(levels[^1], Basis.Value) < Median(levels[0], Basis.Value)
            ? null
            : Notice.Warning(
                "solid-not-darker",
                Invariant($"the solid (reflectance {solid:0.###}) is not clearly darker than the paper ({paper:0.###}). ")
                + "If the largest tint is the paper, say so.").About("paper-at", "max");
    }

    public Ramp Build(List<Notice> warnings)
    {
        var (kept, strays) = StrayRepeats.Remove(levels, Basis.Value);
        warnings.AddRange(strays.Select(stray => Notice.Warning(
            "stray-repeat",
            Invariant($"{name} {100 * stray.Area:0.##}%: {Describe(stray.Reading.Patch)} looks misread. ")
            + "It disagrees with its repeats, and is left out of their average.")));

        var (paper, solid) = (kept[0].Readings.Average(Basis.Value), kept[^1].Readings.Average(Basis.Value));
        var steps = kept.Select(level => Average(level, reading => (paper - Basis.Value(reading)) / (paper - solid))).ToArray();
        if (steps.All(step => step.Lab is not null))
        {
            var (paperColour, solidColour) = (steps[0].Lab!.Value, steps[^1].Lab!.Value);
            steps = [.. steps.Select(step => step with { Sctv = SctvDistance(step.Lab!.Value, paperColour) / SctvDistance(solidColour, paperColour) })];
        }

        foreach (var (index, departure) in MisreadSteps.Find([.. steps.Select(step => step.NominalArea)], [.. steps.Select(step => step.ToneValue)]))
        {
            steps[index] = steps[index] with { LooksMisread = true };
            var patches = string.Join(", ", kept[index].Readings.Take(3).Select(reading => Describe(reading.Patch)));
            warnings.Add(Notice.Warning("misread-step", Invariant($"{name} {100 * steps[index].NominalArea:0.##}% ({patches}) looks misread: it is {100 * Math.Abs(departure):0.0} points ")
                + $"{(departure > 0 ? "darker" : "lighter")} than the curve through the other steps. It is left out of the fits; measure it again."));
        }

        warnings.AddRange(Doubts(steps));
        return new(name, Basis, [.. steps]);
    }

    private static string Describe(Patch patch) => patch.Line > 0 ? Invariant($"patch {patch.Name}, line {patch.Line}") : $"patch {patch.Name}";

    /// <summary>The distance in V = (L + 116a/500, L, L − 116b/200), after ISO 20654.</summary>
    private static double SctvDistance(Lab first, Lab second)
    {
        var lightness = first.L - second.L;
        var x = lightness + (116 * (first.A - second.A) / 500);
        var z = lightness - (116 * (first.B - second.B) / 200);
        return Math.Sqrt((x * x) + (lightness * lightness) + (z * z));
    }

    private static Spectrum? MeanSpectrum(ImmutableArray<Reading> readings) =>
        readings[0].Patch.Spectrum?.Wavelengths is { } bands && readings.All(reading => reading.Patch.Spectrum?.Wavelengths.Nanometres.SequenceEqual(bands.Nanometres) == true)
            ? new(bands, [.. Enumerable.Range(0, bands.Count).Select(band => readings.Average(reading => reading.Patch.Spectrum!.Reflectances[band]))])
            : null;

    private RampStep Average(Level level, Func<Reading, double> toneValue)
    {
        var readings = level.Readings;
        double Mean(Func<Xyz, double> part) => readings.Average(reading => part(reading.Colour!.Value));
        var tone = level.Area is 0 or 1 ? level.Area : readings.Average(toneValue);
        return new(level.Area, readings.Average(Basis.Reflectance), tone)
        {
            Lab = readings.All(reading => reading.Colour is not null)
                ? new Xyz(Mean(colour => colour.X), Mean(colour => colour.Y), Mean(colour => colour.Z)).ToLab(options.Condition.White)
                : null,
            Spectrum = MeanSpectrum(readings),
            PrintedArea = readings.Average(reading => reading.Patch.PrintedArea),
            InkReflectance = readings.Average(reading => reading.Patch.InkReflectance),
            PaperReflectance = readings.Average(reading => reading.Patch.PaperReflectance),
            Readings = readings.Length,
            Scatter = readings.Length > 1 ? readings.Select(toneValue).StandardDeviation() : null,
        };
    }

    private IEnumerable<Notice> Doubts(RampStep[] steps)
    {
        var repeated = steps.Where(step => step.Scatter is not null).ToList();
        var scatter = repeated.Count == 0 ? 0 : Math.Sqrt(repeated.Sum(step => (step.Readings - 1) * step.Scatter!.Value * step.Scatter.Value) / repeated.Sum(step => step.Readings - 1));
        if (scatter > NoticeableScatter)
        {
            yield return Notice.Warning("repeats-scatter", Invariant($"{name}: repeated patches scatter by {100 * scatter:0.0} points of tone value (standard deviation). The print is uneven, or the readings are noisy."));
        }

        var trusted = steps.Where(step => !step.LooksMisread).ToList();
        var (before, after) = trusted.Zip(trusted.Skip(1)).MaxBy(pair => pair.First.ToneValue - pair.Second.ToneValue);
        if (before.ToneValue - after.ToneValue > Math.Max(NoticeableReversal, 2 * scatter))
        {
            var atEnd = before.NominalArea == 0 || after.NominalArea == 1 ? " Every tone value depends on the paper and the solid." : "";
            yield return Notice.Warning("ramp-reverses", Invariant($"{name}: {100 * after.NominalArea:0.##}% reads {100 * (before.ToneValue - after.ToneValue):0.0} points lighter than {100 * before.NominalArea:0.##}%. ")
                + $"One of the two is misread, or more ink no longer darkens the print.{atEnd}");
        }
    }
}
