namespace DotGain.Pressroom;

/// <summary>How far a print may be from its aim, check by check.</summary>
public sealed record PressLimits
{
    private ImmutableDictionary<CheckKind, double?> changed = ImmutableDictionary<CheckKind, double?>.Empty;

    private PressLimits()
    {
    }

    /// <summary>
    /// Limits in common use in pressrooms. They are no standard's text, and a print within them is not thereby certified.
    /// </summary>
    public static PressLimits Usual { get; } = new();

    /// <summary>
    /// The usual limits, but with room for a press over all patches: a mean ΔE00 of 3, a 95th percentile of 5, and no largest.
    /// Those three figures are DotGain's own, and come from no standard.
    /// </summary>
    public static PressLimits ForPress { get; } =
        Usual.With(CheckKind.DeltaE00Mean, 3).With(CheckKind.DeltaE00P95, 5).With(CheckKind.DeltaE00Max, null) with { Source = "press" };

    /// <summary>Whether they are <see cref="ForPress"/>, or a stored copy of them.</summary>
    internal bool AreForPress => Source == ForPress.Source && CheckKind.All.All(kind => this[kind] == ForPress[kind]);

    /// <summary>Where they came from, such as a file's name; null for <see cref="Usual"/>.</summary>
    public string? Source { get; init; }

    /// <summary>A check's limit, as a fraction if it <see cref="CheckKind.IsToneValue"/>; null if the check is not to be made.</summary>
    public double? this[CheckKind kind] => changed.GetValueOrDefault(kind, kind.UsualLimit);

    /// <summary>The same with one limit changed, or with one check switched off by null.</summary>
    /// <exception cref="DotGainException">The limit is not a number above 0.</exception>
    public PressLimits With(CheckKind kind, double? limit) => limit is null or (> 0 and < double.PositiveInfinity)
        ? this with { changed = changed.SetItem(kind, limit) }
        : throw DotGainException.Of("bad-limit", $"The limit of {kind.Name} must be a number above 0.").About("limits");
}
