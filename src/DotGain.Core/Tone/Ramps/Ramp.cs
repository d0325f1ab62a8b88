using DotGain.Measurements;
using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>One ink's tints from paper to solid. <see cref="RampSet.Find"/> makes them.</summary>
public sealed class Ramp
{
    // A process ink's solid reflects under a fifth of its paper's light in its own band. One that is paler than this often holds white.
    private const double PaleSolid = 0.25;

    // Nominal areas are rounded to nine places when patches are grouped.
    private const double SameArea = 1e-8;

    internal Ramp(RampInk ink, ToneBasis basis, ImmutableArray<RampStep> steps)
    {
        (Name, Ink, Channel) = ink;
        Definition = basis;
        Steps = steps;
    }

    /// <summary>The ink's name.</summary>
    public string Name { get; }

    /// <summary>The ink. For a printer driven by RGB it is red, green, blue or grey.</summary>
    public Ink Ink { get; }

    /// <summary>Its place among the measurements' channels; null for the grey of a printer driven by RGB.</summary>
    public int? Channel { get; }

    /// <summary>What the tone values are computed from, such as "colorimetric, Y (D50, 2°)".</summary>
    public string Basis => Definition.Name;

    /// <summary>What the steps' reflectance is, to which models are fitted.</summary>
    public string Band => Definition.BandName;

    /// <summary>The steps in rising order: paper first, solid last, and at least one tint between.</summary>
    public ImmutableArray<RampStep> Steps { get; }

    /// <summary>The reflectance of the paper and of the solid, and of the solid over black if that is known.</summary>
    /// <exception cref="DotGainException">The ink <see cref="IsLighterThanGround"/>, and its solid over black is not known.</exception>
    public InkOnPaper Print => field ??= LacksOverBlack
        ? throw DotGainException.Of("solid-not-darker", $"{Name} is lighter than its ground, so its optics need its solid over black too.")
            .About("solid-over-black")
        : new(Steps[0].Reflectance, Math.Max(Steps[^1].Reflectance, 0), Math.Min(SolidOverBlack ?? 0, Math.Max(Steps[^1].Reflectance, 0)));

    /// <summary>The reflectance of the solid over black, as a fraction; null for an ink that is taken to be transparent.</summary>
    public double? SolidOverBlack => OverBlack?.Reflectance;

    /// <summary>Whether it is a covering ink, such as white on a dark ground. Its tone values rise as usual, and so does its reflectance.</summary>
    public bool IsLighterThanGround => Steps[^1].Reflectance > Steps[0].Reflectance;

    /// <summary>Whether the file gave SCTV alone. Each <see cref="RampStep.ToneValue"/> is then that, and no Murray–Davies area.</summary>
    public bool IsSctvOnly => ReferenceEquals(Definition, ToneBasis.Sctv);

    /// <summary>Whether the area of the dots was measured at every tint.</summary>
    public bool HasPrintedAreas => Steps[1..^1].All(step => step.PrintedArea is not null);

    /// <summary>
    /// Whether the reflectances were measured. If the file gave tone values only, they are on an arbitrary scale and no model can be
    /// fitted.
    /// </summary>
    public bool HasReflectances => !ReferenceEquals(Definition, ToneBasis.ToneValues) && !IsSctvOnly;

    /// <summary>Whether optical models apply: reflectances were measured, and for a covering ink its solid over black too.</summary>
    public bool HasOptics => HasReflectances && !LacksOverBlack;

    /// <summary>Whether it must scatter light, and nothing says how much.</summary>
    internal bool LacksOverBlack => IsLighterThanGround && OverBlack is null;

    /// <summary>Whether it is taken as transparent, though its solid is as pale as a pastel's.</summary>
    internal bool MayScatter => HasOptics && OverBlack is null && Print.Solid > PaleSolid * Print.Paper;

    /// <summary>It is set once, as the ramp is built.</summary>
    internal OverBlackReading? OverBlack { get; set; }

    internal ToneBasis Definition { get; }

    /// <summary>The warning that the tone jumps from the paper, if it does. It is set once, as the ramp is built.</summary>
    internal Notice? PaperDoubt { get; set; }

    /// <summary>
    /// The readings that its steps do not rest on, each as a step of its own: stray repeats, and a paper or solid that was estimated.
    /// </summary>
    internal ImmutableArray<RampStep> SetAside { get; set; } = [];

    internal InkBands PlainBands => field ??= RampOptics.Find(this);

    /// <summary>The steps between paper and solid that can be trusted.</summary>
    internal IEnumerable<RampStep> Tints => Steps[1..^1].Where(step => !step.LooksMisread);

    /// <summary>The paper, those tints, and the solid.</summary>
    internal IEnumerable<RampStep> Trusted => [Steps[0], .. Tints, Steps[^1]];

    /// <summary>The area that models are fitted against: measured if every tint has one, and otherwise nominal.</summary>
    internal Func<RampStep, double> ModelArea => HasPrintedAreas ? step => step.PrintedArea ?? step.NominalArea : step => step.NominalArea;

    /// <summary>A file with one column of areas has it as both, which is no evidence that the dots kept their size.</summary>
    internal bool LacksNominalAreas => Tints.All(step => step.PrintedArea is { } printed && Math.Abs(printed - step.NominalArea) < SameArea);

    /// <summary>The gain at 50%, or at the nearest tint if there is none on one side of that.</summary>
    internal (double NominalArea, double Tvi) Midtone
    {
        get
        {
            var nearest = Tints.MinBy(step => Math.Abs(step.NominalArea - 0.5))!;
            return GainAt(0.5, step => step.Tvi) is { } tvi ? (0.5, tvi) : (nearest.NominalArea, nearest.Tvi);
        }
    }

    /// <summary>A gain at an area: measured, or interpolated between the tints on either side. Null if one side has none.</summary>
    internal double? GainAt(double area, Func<RampStep, double?> gain)
    {
        var below = Tints.LastOrDefault(step => step.NominalArea <= area);
        var above = Tints.FirstOrDefault(step => step.NominalArea >= area);
        if (below is null || above is null || gain(below) is not { } first || gain(above) is not { } second)
        {
            return null;
        }

        // A gain is close to a parabola, so its ratio to one interpolates far better than the gain itself.
        static double Parabola(double at) => at * (1 - at);
        var share = (area - below.NominalArea) / (above.NominalArea - below.NominalArea);
        return ReferenceEquals(below, above)
            ? first
            : Parabola(area) * double.Lerp(first / Parabola(below.NominalArea), second / Parabola(above.NominalArea), share);
    }
}
