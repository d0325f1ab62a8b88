namespace DotGain.Tone;

/// <summary>One ink's dot gain, and what explains it.</summary>
public sealed record InkTone
{
    internal InkTone(string name, Ramp ramp, ImmutableArray<FittedModel> models, GainSplit split)
    {
        (Name, Ramp, Models, Split) = (name, ramp, models, split);
        double Distance(IsoCurve curve) => Math.Sqrt(ramp.Tints.Average(step => Math.Pow(step.Tvi - curve.Tvi(step.NominalArea), 2)));
        NearestAim = IsoCurve.All.MinBy(Distance)!;
        AimDistance = Distance(NearestAim);
    }

    /// <summary>The ink's name, after its file's where several files were given.</summary>
    public string Name { get; }

    /// <summary>The measured steps.</summary>
    public Ramp Ramp { get; }

    /// <summary>The tone value increase at 50%, as a fraction: measured, or interpolated between the tints on either side. Null if one side has none.</summary>
    public double? MidtoneTvi
    {
        get
        {
            // TVI is close to a parabola, so its ratio to one interpolates far better than TVI itself.
            static double Height(RampStep step) => step.Tvi / (4 * step.NominalArea * (1 - step.NominalArea));
            var (below, above) = (Ramp.Tints.LastOrDefault(step => step.NominalArea <= 0.5), Ramp.Tints.FirstOrDefault(step => step.NominalArea >= 0.5));
            return below is null || above is null ? null
                : ReferenceEquals(below, above) ? below.Tvi
                : double.Lerp(Height(below), Height(above), (0.5 - below.NominalArea) / (above.NominalArea - below.NominalArea));
        }
    }

    /// <summary>The ISO 12647-2 curve nearest the tints.</summary>
    public IsoCurve NearestAim { get; }

    /// <summary>The root mean square distance of the tints' TVI from that curve, as a fraction.</summary>
    public double AimDistance { get; }

    /// <summary>The fitted models, best first. Empty if the file gave tone values only.</summary>
    public ImmutableArray<FittedModel> Models { get; }

    /// <summary>Whether the ramp has enough tints for the order of <see cref="Models"/> to mean anything.</summary>
    public bool IsRanked => Models is [{ Observations: >= ModelRanking.LeastTints }, ..];

    /// <summary>The size of the Yule–Nielsen effect by the best model: 0 for none, 1 for the most that light can do, more if the dots also grow. Arney1996b, eq. 27.</summary>
    public double? Effect => Models is [var best, ..] ? Ramp.Print.YuleNielsenEffect(best.Model.Reflectance(0.5)) : null;

    /// <summary>How far the measured F·Ri + Fp·Rp is from the measured R, as an rms reflectance; null unless all were measured. Arney1995, eq. 6 and Table I.</summary>
    public double? PartsMismatch => Ramp.Tints.Average(step =>
        step is { PrintedArea: { } area, InkReflectance: { } ink, PaperReflectance: { } paper }
            ? Math.Pow(TintReflectance.FromParts(area, ink, paper).Mean - step.Reflectance, 2)
            : (double?)null) is { } meanSquare ? Math.Sqrt(meanSquare) : null;

    /// <summary>The gain's physical and optical parts, or why they cannot be told apart.</summary>
    public GainSplit Split { get; }

    /// <summary>What to know before using this ink's numbers, in plain words.</summary>
    public ImmutableArray<string> Notes => Notices.Texts(NoticeLevel.Note);

    /// <summary>The same, with their codes.</summary>
    public ImmutableArray<Notice> Notices => [.. ToneWords.Notes(this)];

    /// <summary>The fitted model of this name.</summary>
    /// <exception cref="KeyNotFoundException">It was not fitted.</exception>
    public FittedModel Model(string name) => Models.FirstOrDefault(model => model.Name == name) ?? throw new KeyNotFoundException($"No model {name} was fitted.");
}

/// <summary>The dot gain of a measured print.</summary>
public sealed record ToneResult
{
    internal ToneResult(string source, int patches, ImmutableArray<InkTone> inks) => (Source, Patches, Inks) = (source, patches, inks);

    /// <summary>The name of the file or files.</summary>
    public string Source { get; }

    /// <summary>How many patches were read.</summary>
    public int Patches { get; }

    /// <summary>Each ink that has a ramp, in the file's order.</summary>
    public ImmutableArray<InkTone> Inks { get; }

    /// <summary>The screen's constant A, where <see cref="ToneOptions.KTimesRuling"/> was given.</summary>
    public ScreenConstantFit? ScreenConstant { get; internal init; }

    /// <summary>What the numbers assume and what looks wrong in the data, those of the files included.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; }

    /// <summary>What the numbers assume, a sentence each.</summary>
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);

    /// <summary>What looks wrong in the data, a sentence each.</summary>
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);

    /// <summary>The result in a sentence or two.</summary>
    public string Conclusion => ToneWords.Conclusion(this);
}
