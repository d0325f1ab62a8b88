using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>What a ladder of rulings says of a paper and its inks.</summary>
public sealed record LadderResult
{
    internal LadderResult(PrintOptics optics, Screen screen, ImmutableArray<LadderInk> inks) =>
        (Optics, Screen, Inks) = (optics, screen, inks);

    /// <summary>The fitted physics, to save or to predict from.</summary>
    public PrintOptics Optics { get; }

    /// <summary>The screen that the budgets are for.</summary>
    public Screen Screen { get; }

    /// <summary>Each ink that has a ladder, in the file's order.</summary>
    public ImmutableArray<LadderInk> Inks { get; }

    /// <summary>The file's inks that have tints but are not among <see cref="Inks"/>. The notices say why.</summary>
    public ImmutableArray<string> LeftOut { get; internal init; }

    /// <summary>How many patches were read.</summary>
    public int Patches { get; internal init; }

    /// <summary>The paper's k, in mm.</summary>
    public Estimate PaperK { get; internal init; }

    /// <summary>The exponent m of its MTF.</summary>
    public Estimate PaperExponent { get; internal init; }

    /// <summary>The soak of the surface: 0 for a film on top of the paper.</summary>
    public Estimate Soak { get; internal init; }

    /// <summary>The advice, the assumptions and the warnings, with those of the file.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; }

    /// <summary>The result in a few sentences.</summary>
    public string Conclusion => LadderWords.Conclusion(this);
}
