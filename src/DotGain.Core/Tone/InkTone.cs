namespace DotGain.Tone;

/// <summary>One ink's dot gain, and what explains it.</summary>
public sealed record InkTone
{
    internal InkTone(string name, Ramp ramp, ImmutableArray<FittedModel> models, GainSplit split, GainBudget? budget)
    {
        Name = name;
        Ramp = ramp;
        Models = models;
        Split = split;
        Budget = budget;
        double Distance(IsoCurve curve) => Math.Sqrt(ramp.Tints.Average(step => Math.Pow(step.Tvi - curve.Tvi(step.NominalArea), 2)));
        NearestAim = IsoCurve.All.MinBy(Distance)!;
        AimDistance = HasAim ? Distance(NearestAim) : double.NaN;
    }

    /// <summary>The ink's name, after its file's where several files were given.</summary>
    public string Name { get; }

    /// <summary>The measured steps.</summary>
    public Ramp Ramp { get; }

    /// <summary>
    /// The tone value increase at 50%, as a fraction: measured, or interpolated between the tints on either side. Null if one side
    /// has none.
    /// </summary>
    public double? MidtoneTvi => TviAt(0.5);

    /// <summary>How much of the midtone's gain is light and how much is ink. Null for a covering ink, and where the file gave SCTV alone.</summary>
    public GainBudget? Budget { get; }

    /// <summary>Whether the ISO curves apply, as they do not to a covering ink or to SCTV.</summary>
    public bool HasAim => !Ramp.IsLighterThanGround && !Ramp.IsSctvOnly;

    /// <summary>The ISO 12647-2 curve nearest the tints.</summary>
    public IsoCurve NearestAim { get; }

    /// <summary>The root mean square distance of the tints' TVI from that curve, as a fraction. NaN unless <see cref="HasAim"/>.</summary>
    public double AimDistance { get; }

    /// <summary>The fitted models, best first. Empty unless the ramp <see cref="Ramp.HasOptics"/>.</summary>
    public ImmutableArray<FittedModel> Models { get; }

    /// <summary>Whether the ramp has enough tints for the order of <see cref="Models"/> to mean anything.</summary>
    public bool IsRanked => Models is [{ Observations: >= ModelRanking.LeastTints }, ..];

    /// <summary>
    /// The size of the Yule–Nielsen effect by the best model: 0 for none, 1 for the most that light can do, more if the dots also
    /// grow. Arney1996b, eq. 27.
    /// </summary>
    public double? Effect => Models is [var best, ..] ? Ramp.Print.YuleNielsenEffect(best.Model.Reflectance(0.5)) : null;

    /// <summary>
    /// How far the measured F·Ri + Fp·Rp is from the measured R, as an rms reflectance; null unless all were measured. Arney1995,
    /// eq. 6 and Table I.
    /// </summary>
    public double? PartsMismatch => Ramp.Tints.Average(step =>
        step is { PrintedArea: { } area, InkReflectance: { } ink, PaperReflectance: { } paper }
            ? Math.Pow(TintReflectance.FromParts(area, ink, paper).Mean - step.Reflectance, 2)
            : (double?)null) is { } meanSquare ? Math.Sqrt(meanSquare) : null;

    /// <summary>Each tint's physical and optical gain under one surface, or why they cannot be told apart.</summary>
    public GainSplit Split { get; }

    /// <summary>What to know before using this ink's numbers, in plain words.</summary>
    public ImmutableArray<string> Notes => Notices.Texts(NoticeLevel.Note);

    /// <summary>The same, with their codes.</summary>
    public ImmutableArray<Notice> Notices => [.. InkRemarks.Notes(this)];

    /// <summary>The k, in mm, that the measured areas would give under the other surface.</summary>
    internal double? OtherPaperK { get; init; }

    /// <summary>The tone value increase at a nominal area, both as fractions. Null if there is no tint on one side of it, or only SCTV.</summary>
    public double? TviAt(double nominalArea) => Ramp.IsSctvOnly ? null : Ramp.GainAt(nominalArea, step => step.Tvi);

    /// <summary>The fitted model of this name, which is one of <see cref="ToneModels"/>.</summary>
    /// <exception cref="KeyNotFoundException">It was not fitted.</exception>
    public FittedModel Model(string name) =>
        Models.FirstOrDefault(model => model.Name == name) ?? throw new KeyNotFoundException($"No model {name} was fitted.");
}
