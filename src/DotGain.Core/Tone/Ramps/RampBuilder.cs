using DotGain.Colorimetry;
using DotGain.Measurements;
using MathNet.Numerics.Statistics;

namespace DotGain.Tone;

/// <summary>All the readings of one nominal area.</summary>
internal sealed record Level(double Area, ImmutableArray<Reading> Readings)
{
    /// <summary>Where its patches are in the file, for a message.</summary>
    public string Places => string.Join(", ", Readings.Take(3).Select(reading => Place(reading.Patch)));

    public static string Place(Patch patch) => patch.Line > 0 ? Invariant($"patch {patch.Name}, line {patch.Line}") : $"patch {patch.Name}";
}

/// <summary>Whose ramp it is: see the members of <see cref="Ramp"/> with these names.</summary>
internal sealed record RampInk(string Name, Ink Ink, int? Channel);

/// <summary>Averages one ink's readings, in rising order of area, into a <see cref="Ramp"/>.</summary>
internal sealed class RampBuilder(RampInk ink, List<Level> levels, RampOptions options, MeasurementSet source)
{
    public const string NotPrinted = "ink-not-printed";

    // Below this contrast, an instrument's last digit is whole points of tone value.
    private const double LeastContrast = 0.02;

    // Printing papers reflect more than this, and white inks on a dark ground seldom do.
    private const double LikePaper = 0.75;

    // A dark ink's ramp, read from the wrong end, loses what it gained. A white ink's dots seldom lose this much.
    private const double MirroredGain = -0.08;

    private readonly string name = ink.Name;

    private ToneBasis Basis => field ??=
        source is { HasOnlyToneValues: true, ToneValuesAreSctv: true } ? ToneBasis.Sctv
        : source.HasOnlyToneValues ? ToneBasis.ToneValues
        : ToneBasis.For(name, options, levels[0].Readings[0], levels[^1].Readings[0]);

    private bool IsNamedWhite => ink.Ink == Ink.White;

    /// <summary>Whether there is a paper, a tint and a solid, whatever they read.</summary>
    public bool IsComplete => levels is [{ Area: 0 }, _, .., { Area: >= 1 }];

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

        return levels.Count == 2 ? Notice.Warning("no-tint", "there is no tint between the paper and the solid.") : LackOfContrast();
    }

    public Ramp Build(List<Notice> notices)
    {
        var (kept, strays) = options.KeepsRepeats ? ([.. levels], []) : StrayRepeats.Remove(levels, Basis.Value);
        notices.AddRange(strays.Select(stray => RampDoubts.Stray(name, stray.Area, stray.Reading.Patch)));

        var setAside = strays.ConvertAll(stray => new Level(stray.Area, [stray.Reading]));
        var ends = source.HasOnlyToneValues ? [] : MisreadEnds.Find(kept, Basis);
        foreach (var end in ends)
        {
            notices.Add(RampDoubts.MisreadEnd(name, kept[end.Index], kept[end.Neighbour].Area));
            setAside.Add(kept[end.Index]);
            kept[end.Index] = kept[end.Index] with { Readings = [end.Estimate] };
        }

        var steps = Steps(kept, kept);
        var (misread, unevenness) = MisreadSteps.Find(steps);
        notices.AddRange(misread.Select(step => RampDoubts.MisreadTint(name, kept[step.Index], step.Departure)));
        foreach (var index in misread.Select(step => step.Index).Concat(ends.Select(end => end.Index)))
        {
            steps[index] = steps[index] with { LooksMisread = true };
        }

        var ramp = new Ramp(ink, Basis, [.. steps]);
        ramp.SetAside = setAside.Count == 0 ? [] : [.. Steps(kept, [kept[0], .. setAside, kept[^1]])[1..^1]];
        if (source.OverBlackOf(ink.Ink) is not null)
        {
            static Reading Mean(Level level) => Reading.Combine(level.Readings, Enumerable.Average);
            ramp.OverBlack = OverBlackReading.Find(source, ink.Ink, Basis, Mean(kept[0]), Mean(kept[^1]), notices);
        }

        ramp.PaperDoubt = RampDoubts.StandsOff(ramp, kept[0]);
        notices.AddRange(RampDoubts.Of(ramp, unevenness).Append(ramp.PaperDoubt).Append(RampDoubts.StandsOff(ramp, kept[^1])).OfType<Notice>());
        if (ramp.LacksOverBlack)
        {
            notices.Add(RampDoubts.LightInk(name, mayBeMirrored: !IsNamedWhite && LooksMirrored()));
        }

        return ramp;
    }

    /// <summary>The distance in V = (L + 116a/500, L, L − 116b/200), after ISO 20654.</summary>
    private static double SctvDistance(Lab first, Lab second)
    {
        var lightness = first.L - second.L;
        var x = lightness + (116 * (first.A - second.A) / 500);
        var z = lightness - (116 * (first.B - second.B) / 200);
        return Math.Sqrt((x * x) + (lightness * lightness) + (z * z));
    }

    private static double Median(Level level, Func<Reading, double> of) => level.Readings.Select(of).Median();

    private Notice? LackOfContrast()
    {
        var paper = Median(levels[0], Basis.Reflectance);
        var solid = Median(levels[^1], Basis.Reflectance);
        var fall = Median(levels[0], Basis.Value) - Median(levels[^1], Basis.Value);
        var isClear = paper > 0 && Math.Abs(paper - solid) > LeastContrast * Math.Max(paper, solid) && fall * (paper - solid) > 0;
        if (isClear && (solid < paper || MayBeOpaque(solid)))
        {
            return null;
        }

        var problem = Invariant($"the solid (reflectance {solid:0.###}) is not clearly darker than the paper ({paper:0.###}).");
        return isClear
            ? Notice.Warning("solid-not-darker", $"{problem} If it is a white ink, name it White. If the largest tint is bare paper, say so.")
                .About("paper-at", "max")
            : Notice.Warning("solid-not-darker", $"{problem} Check both patches.");
    }

    /// <summary>Whether a solid that is lighter than its ground can be a covering ink, rather than paper at the wrong end of the scale.</summary>
    private bool MayBeOpaque(double solid)
    {
        var isTransparent = source.Device.IsRgb || ink.Ink.IsProcess || ink.Ink == Ink.Grey;
        return IsNamedWhite || source.OverBlackOf(ink.Ink) is not null || !(isTransparent || (solid > LikePaper && LooksMirrored()));
    }

    private bool LooksMirrored()
    {
        var middle = levels[1..^1].MinBy(level => Math.Abs(level.Area - 0.5))!;
        var paper = Median(levels[0], Basis.Value);
        var tone = (paper - Median(middle, Basis.Value)) / (paper - Median(levels[^1], Basis.Value));
        return tone - middle.Area < MirroredGain;
    }

    /// <summary>Levels that run from paper to solid, on the scale of those that were kept.</summary>
    private RampStep[] Steps(List<Level> kept, List<Level> wanted)
    {
        var paper = kept[0].Readings.Average(Basis.Value);
        var solid = kept[^1].Readings.Average(Basis.Value);
        RampStep[] steps = [.. wanted.Select(level => Average(level, reading => (paper - Basis.Value(reading)) / (paper - solid)))];
        steps[0] = steps[0] with { ToneValue = 0 };
        steps[^1] = steps[^1] with { ToneValue = 1 };
        if (ReferenceEquals(Basis, ToneBasis.Sctv))
        {
            return Array.ConvertAll(steps, step => step with { Sctv = step.ToneValue });
        }

        return steps is [{ Lab: { } bare }, .., { Lab: { } inked }] && steps.All(step => step.Lab is not null)
            ? Array.ConvertAll(steps, step => step with { Sctv = SctvDistance(step.Lab!.Value, bare) / SctvDistance(inked, bare) })
            : steps;
    }

    private RampStep Average(Level level, Func<Reading, double> toneValue)
    {
        var readings = level.Readings;
        var mean = Reading.Combine(readings, values => values.Average());
        var reflectance = readings.Average(Basis.Reflectance);
        return new(level.Area, reflectance, readings.Average(toneValue))
        {
            Lab = mean.Colour?.ToLab(options.Condition.White),
            Spectrum = mean.Patch.Spectrum,
            Density = Basis.IsDensity && reflectance > 0 ? -Math.Log10(reflectance) : null,
            PrintedArea = readings.Average(reading => reading.Patch.PrintedArea),
            InkReflectance = readings.Average(reading => reading.Patch.InkReflectance),
            PaperReflectance = readings.Average(reading => reading.Patch.PaperReflectance),
            Readings = readings.Length,
            Scatter = readings.Length > 1 ? readings.Select(toneValue).StandardDeviation() : null,
        };
    }
}
