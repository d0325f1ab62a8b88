using DotGain.Measurements;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>The curves that bring a measured print to an aim.</summary>
public sealed class PressCorrection
{
    internal const double LeastInkLimit = 0.1;

    private readonly DeviceSpace device;

    private PressCorrection(MeasurementSet measurements, CurveAim aim, CurveOptions options)
    {
        (Source, Aim, Options, device) = (Path.GetFileName(measurements.Source), aim, options, measurements.Device);
        var reading = options.Reading ?? CommonReading(measurements, aim);
        var found = RampSet.Find(measurements, options.Condition, reading);

        // One curve for all three signals keeps the grey balance that an RGB driver was built with.
        var ramps = device.IsRgb && found.Ramps[0].Name == Ink.Grey.Name ? found.Ramps[..1] : found.Ramps;
        var limits = Limits(options.InkLimits, ramps);
        List<Notice> warnings = [.. measurements.Notices, .. found.Warnings.Select(text => Notice.Warning(Notice.Uncoded, text)), .. options.Previous?.Notices ?? []];
        var aimOf = aim.Prepare(options.Condition, reading, warnings);
        Inks = [.. ramps.Select((ramp, i) => new InkCorrection(ramp, aim.Scale, aimOf(ramp), PreviousOf(ChannelOf(ramp)), limits[i], options, warnings))];
        Notices = [.. CorrectionWords.Assumptions(this, device), .. warnings, .. Inks.SelectMany(ink => CorrectionWords.Warnings(ink, this))];
    }

    /// <summary>The name of the measurements' file.</summary>
    public string Source { get; }

    /// <summary>The aim.</summary>
    public CurveAim Aim { get; }

    /// <summary>The options that the curves were made with.</summary>
    public CurveOptions Options { get; }

    /// <summary>Each ink that has a ramp, in the file's order.</summary>
    public ImmutableArray<InkCorrection> Inks { get; }

    /// <summary>Whether the curves are for a screen that was not measured.</summary>
    public bool IsPrediction => Options.ScreenChange is not null;

    /// <summary>What the curves assume, and every doubt about them or the files read.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Plateaus, reversals, misread patches and other doubts, a sentence each.</summary>
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);

    /// <summary>What the curves assume.</summary>
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);

    /// <summary>The result in a sentence or two.</summary>
    public string Conclusion => CorrectionWords.Conclusion(this);

    /// <summary>Makes a curve for each ink that has a ramp.</summary>
    /// <exception cref="DotGainException">There is no ramp, the readings cannot give the aim's scale, or an option is impossible.</exception>
    public static PressCorrection Of(MeasurementSet measurements, CurveAim aim, CurveOptions? options = null)
    {
        options ??= new();
        if (options.Inputs.Any(input => input is not (>= 0 and <= 1)))
        {
            throw DotGainException.Of("bad-points", "A curve's points lie between 0 and 100%. Give a count such as 21, or a list such as 0,10,25,50,75,90,100.")
                .About("points");
        }

        if (measurements.HasOnlyToneValues && (aim.Scale != ToneScale.ToneValue || options.ScreenChange is not null))
        {
            throw DotGainException.Of("only-tone-values", $"{measurements.Source} holds only tone values, which do not say how dark the solid is. "
                + "Aims in SCTV or L*, and a change of screen, need densities or colours.").About("aim");
        }

        return new(measurements, aim, options);
    }

    /// <summary>A curve for every channel of the printer. One without a ramp keeps its previous curve, or is left unchanged.</summary>
    /// <param name="inputs">Where to give them, if the options name no inputs; by default as in <see cref="Inks"/>.</param>
    public CurveSet ToCurveSet(IEnumerable<double>? inputs = null)
    {
        var grid = inputs is not null && Options.Inputs.IsEmpty ? inputs.ToList() : [.. Inks[0].Curve.Points.Select(point => point.Input)];
        var curves = device.Channels.Select((_, channel) =>
            Inks.FirstOrDefault(ink => ChannelOf(ink.Ramp) == channel || (device.IsRgb && ink.Name == Ink.Grey.Name))?.Exact ?? PreviousOf(channel).At);
        return new(device, [.. curves.Select(curve => ToneCurve.Of(curve, grid))]);
    }

    private int ChannelOf(Ramp ramp) => device.IsRgb
        ? Math.Max(device.Channels.IndexOf(ramp.Name.Split(' ')[0]), 0)
        : device.Channels.IndexOf(ramp.Name);

    private ToneCurve PreviousOf(int channel) => Options.Previous?.For(device, channel) ?? ToneCurve.Identity;

    /// <summary>Densities, where a print and its aim share those but not colours.</summary>
    private static ToneReading? CommonReading(MeasurementSet measurements, CurveAim aim)
    {
        static bool HasColour(MeasurementSet set) => set.Patches.Any(patch => patch.Spectrum is not null || patch.Xyz is not null);
        static bool HasDensity(MeasurementSet set) => set.Patches.Any(patch => patch.Reflectance is not null || patch.Filters is not null);
        return aim.Press is { } press && HasDensity(press) && HasDensity(measurements) && !(HasColour(press) && HasColour(measurements))
            ? ToneReading.Density
            : null;
    }

    private static double[] Limits(ImmutableArray<double> given, ImmutableArray<Ramp> ramps)
    {
        if (given.Length > 1 && given.Length != ramps.Length)
        {
            throw DotGainException.Of(
                "bad-ink-limit",
                Invariant($"There are {given.Length} ink limits. Give one, or one for each of {string.Join(", ", ramps.Select(ramp => ramp.Name))}."))
                .About("ink-limit");
        }

        double[] limits = [.. ramps.Select((_, i) => given.IsEmpty ? 1 : given[Math.Min(i, given.Length - 1)])];
        foreach (var (ramp, limit) in ramps.Zip(limits))
        {
            if (limit is not (>= LeastInkLimit and <= 1))
            {
                throw DotGainException.Of("bad-ink-limit", Invariant($"An ink limit for a curve is one ink's, from 10 to 100%, and cannot be {100 * limit:0.##}%."))
                    .About("ink-limit");
            }

            if (!ramp.Steps.Any(step => step.NominalArea <= limit + 1e-9 && step.ToneValue > 0.1))
            {
                throw DotGainException.Of("bad-ink-limit", Invariant($"{ramp.Name}: no step up to {100 * limit:0.#}% is clearly darker than the paper. Raise the ink limit."))
                    .About("ink-limit");
            }
        }

        return limits;
    }
}
