namespace DotGain.Pressroom;

/// <summary>What would mend a miss.</summary>
public enum Remedy
{
    /// <summary>A patch looks misread.</summary>
    MeasureAgain,

    /// <summary>Another paper, or an aim adapted to this one.</summary>
    Paper,

    /// <summary>Another ink: no density gives this one the aim's colour.</summary>
    Ink,

    /// <summary>More or less ink. No curve changes a solid.</summary>
    InkDensity,

    /// <summary>How one ink takes on another: their sequence and tack.</summary>
    Trapping,

    /// <summary>A steadier press: the sheets differ, and a curve would move them all alike.</summary>
    SteadyPress,

    /// <summary>Curves in the RIP.</summary>
    Curves,

    /// <summary>The keys of some ink zones: the sheet is uneven across, and a curve would move every zone alike.</summary>
    InkKeys,
}

/// <summary>Why a check is outside its limit, and what to do.</summary>
/// <param name="Remedy">What would mend it.</param>
/// <param name="Text">What is wrong, as a clause, such as "Magenta is 9.9 points too dark at 40%".</param>
public sealed record Miss(Remedy Remedy, string Text)
{
    /// <summary>Whether it only follows from another miss, and goes when that is mended.</summary>
    internal bool Follows { get; init; }

    /// <summary>A sentence on why the remedy may not be enough.</summary>
    internal string? Caveat { get; init; }

    /// <summary>Whether more ink would lessen it, or less; null if that is not known.</summary>
    internal bool? WantsMoreInk { get; init; }
}

/// <summary>One measured quantity against its limit.</summary>
/// <param name="Kind">What was checked.</param>
/// <param name="Ink">The ink or overprint, if it is about one.</param>
/// <param name="Deviation">
/// The print less its aim, as a fraction for tone values. It has a sign where the quantity has one: a tone value or a density that is too
/// dark is positive.
/// </param>
/// <param name="Limit">The most that <see cref="Value"/> may be.</param>
public sealed record Check(CheckKind Kind, string? Ink, double Deviation, double Limit)
{
    /// <summary>A typed tone value that is exactly on its limit must not miss it by a rounding error.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The size of the deviation.</summary>
    public double Value => Math.Abs(Deviation);

    /// <summary>Whether it is within the limit.</summary>
    public bool IsWithin => Value <= Limit + Rounding;

    /// <summary>The sheet that it was measured on.</summary>
    public string Sheet { get; init; } = "";

    /// <summary>The ink zone in which it is worst, if the sheet has zones.</summary>
    public string? Zone { get; init; }

    /// <summary>The tint or grey at which it was found, as a fraction, if it belongs to one.</summary>
    public double? Tint { get; init; }

    /// <summary>Whether it rests on colours from a fitted model, in place of patches that were not measured.</summary>
    public bool IsModelled { get; init; }

    /// <summary>What is wrong and what would mend it; null if it is within the limit.</summary>
    public Miss? Miss { get; init; }

    /// <summary>The share of its limit that it takes. Where none is allowed, each one counts as a whole limit more.</summary>
    internal double Severity => Limit > 0 ? Value / Limit : 1 + Value;
}

/// <summary>Something that was not checked, and on which the verdict therefore says nothing.</summary>
/// <param name="Topic">What, as in <see cref="CheckKind.Topic"/>.</param>
/// <param name="Part">The ink or the part of it, if the rest was checked.</param>
/// <param name="Reason">Why not, as a clause.</param>
public sealed record Omission(string Topic, string? Part, string Reason)
{
    /// <summary>Such as "tone values (Yellow)".</summary>
    public string Name => Part is null ? Topic : $"{Topic} ({Part})";
}
