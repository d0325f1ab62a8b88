namespace DotGain.Pressroom;

/// <summary>One thing that a print is judged on, and that has a limit of its own.</summary>
public sealed class CheckKind
{
    private static readonly List<CheckKind> Listed = [];

    private CheckKind(string name, string topic, double? usualLimit, string meaning)
    {
        Name = name;
        Topic = topic;
        UsualLimit = usualLimit;
        Meaning = meaning;
        Listed.Add(this);
    }

    /// <summary>
    /// An ink's darkest patch, by its reflectance as a share of the paper's. It is listed only when it fails, and cannot be switched off.
    /// </summary>
    public static CheckKind DeadInk { get; } = new("dead-ink", Topics.DeadInk, null, "");

    /// <summary>
    /// How many patches were not read, on a sheet where some read as zero. It too is listed only when it fails, and is always on.
    /// </summary>
    public static CheckKind UnreadPatches { get; } = new("unread-patches", Topics.Unread, null, "");

    /// <summary>The worst tint below 30%.</summary>
    public static CheckKind Highlights { get; } =
        new("tone-value-highlights", Topics.ToneValues, 0.03, "Points of tone value from the aim at any tint below 30%");

    /// <summary>The worst tint from 30 to 60%.</summary>
    public static CheckKind Midtones { get; } =
        new("tone-value-midtones", Topics.ToneValues, 0.04, "Points of tone value from the aim at any tint from 30 to 60%");

    /// <summary>The worst tint above 60%.</summary>
    public static CheckKind Shadows { get; } =
        new("tone-value-shadows", Topics.ToneValues, 0.03, "Points of tone value from the aim at any tint above 60%");

    /// <summary>The largest less the smallest midtone miss of cyan, magenta and yellow.</summary>
    public static CheckKind MidtoneSpread { get; } =
        new("midtone-spread", Topics.Spread, 0.05, "Points between the largest and the smallest midtone miss of C M Y");

    /// <summary>ΔE00 of the solid of any ink but black.</summary>
    public static CheckKind Solid { get; } = new("solid", Topics.Solids, 3.5, "dE00 of the solid of any ink but black");

    /// <summary>ΔE00 of solid black.</summary>
    public static CheckKind BlackSolid { get; } = new("solid-black", Topics.Solids, 5, "dE00 of solid black");

    /// <summary>ΔE*ab of any solid, as older specifications have it.</summary>
    public static CheckKind SolidDeltaE76 { get; } =
        new("solid-delta-e76", Topics.Solids, null, "dE*ab of any solid. Older specifications use 5");

    /// <summary>How far a solid's density is from the reference's.</summary>
    public static CheckKind SolidDensity { get; } =
        new("solid-density", Topics.Solids, null, "Density of any solid from the reference's where both have densities");

    /// <summary>ΔE00 of the red, green and blue overprints.</summary>
    public static CheckKind Overprint { get; } = new("overprint", Topics.Overprints, 4.2, "dE00 of the red and green and blue overprints");

    /// <summary>ΔE00 of the paper.</summary>
    public static CheckKind Paper { get; } = new("paper", Topics.Paper, 3, "dE00 of the paper");

    /// <summary>The paper's L* alone.</summary>
    public static CheckKind PaperL { get; } =
        new("paper-l", Topics.Paper, null, "L* of the paper from the aim. Older specifications use 3");

    /// <summary>The paper's a* alone.</summary>
    public static CheckKind PaperA { get; } =
        new("paper-a", Topics.Paper, null, "a* of the paper from the aim. Older specifications use 2");

    /// <summary>The paper's b* alone.</summary>
    public static CheckKind PaperB { get; } =
        new("paper-b", Topics.Paper, null, "b* of the paper from the aim. Older specifications use 2");

    /// <summary>The mean wΔCh of the three-colour greys.</summary>
    public static CheckKind GreyChromaMean { get; } =
        new("grey-chroma-mean", Topics.Greys, GreyError.UsualLimit.Mean, "Mean weighted dCh of the three-colour greys");

    /// <summary>The largest wΔCh of the three-colour greys.</summary>
    public static CheckKind GreyChromaMax { get; } =
        new("grey-chroma-max", Topics.Greys, GreyError.UsualLimit.Max, "Largest weighted dCh of the three-colour greys");

    /// <summary>The mean wΔL* of the three-colour greys.</summary>
    public static CheckKind GreyLightnessMean { get; } =
        new("grey-lightness-mean", Topics.Greys, GreyError.UsualLimit.Mean, "Mean weighted dL* of the three-colour greys");

    /// <summary>The largest wΔL* of the three-colour greys.</summary>
    public static CheckKind GreyLightnessMax { get; } =
        new("grey-lightness-max", Topics.Greys, GreyError.UsualLimit.Max, "Largest weighted dL* of the three-colour greys");

    /// <summary>The mean wΔL* of the tints of black.</summary>
    public static CheckKind BlackLightnessMean { get; } =
        new("black-lightness-mean", Topics.BlackScale, GreyError.UsualLimit.Mean, "Mean weighted dL* of the tints of black");

    /// <summary>The largest wΔL* of the tints of black.</summary>
    public static CheckKind BlackLightnessMax { get; } =
        new("black-lightness-max", Topics.BlackScale, GreyError.UsualLimit.Max, "Largest weighted dL* of the tints of black");

    /// <summary>The mean ΔE00 over all patches.</summary>
    public static CheckKind DeltaE00Mean { get; } =
        new("delta-e00-mean", Topics.AllPatches, 1.5,
            "Mean dE00 over all patches. These three are usual for proofs and strict for a press");

    /// <summary>The 95th percentile of ΔE00 over all patches.</summary>
    public static CheckKind DeltaE00P95 { get; } = new("delta-e00-p95", Topics.AllPatches, 3, "95th percentile of dE00 over all patches");

    /// <summary>The largest ΔE00 over all patches.</summary>
    public static CheckKind DeltaE00Max { get; } = new("delta-e00-max", Topics.AllPatches, 4, "Largest dE00 over all patches");

    /// <summary>Every kind whose limit can be set, in the order of a report.</summary>
    public static ImmutableArray<CheckKind> All { get; } = [.. Listed.Where(kind => kind != DeadInk && kind != UnreadPatches)];

    /// <summary>Its stable name in JSON and in a file of limits, such as "midtone-spread".</summary>
    public string Name { get; }

    /// <summary>What it is a check of, for people, such as "tone values".</summary>
    public string Topic { get; }

    /// <summary>Whether its values and limits are tone values, as fractions, which people read as points.</summary>
    public bool IsToneValue => Topic is Topics.ToneValues or Topics.Spread;

    /// <summary>The limit unless the user sets another; null for a check that is made only on request.</summary>
    internal double? UsualLimit { get; }

    /// <summary>What the limit applies to, in plain ASCII for the file of limits.</summary>
    internal string Meaning { get; }

    /// <summary>Whether it sums up many patches, which one ink zone does not have.</summary>
    internal bool IsStatistic =>
        this == GreyChromaMean || this == GreyLightnessMean || this == BlackLightnessMean || this == DeltaE00Mean || this == DeltaE00P95;

    /// <summary>Where its topic comes in a report.</summary>
    internal int TopicPlace => Listed.FindIndex(kind => kind.Topic == Topic);

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>The kind that judges the tone value of a tint.</summary>
    internal static CheckKind ForTint(double tint) => Math.Round(100 * tint) switch
    {
        < 30 => Highlights,
        <= 60 => Midtones,
        _ => Shadows,
    };
}

/// <summary>The subjects under which checks are grouped, and under which those that could not be made are listed.</summary>
internal static class Topics
{
    public const string DeadInk = "an ink that does not print";
    public const string Unread = "patches that read as zero";
    public const string Zones = "ink zones";
    public const string Readings = "missing readings";
    public const string ToneValues = "tone values";
    public const string Spread = "midtone spread";
    public const string Solids = "solids";
    public const string Overprints = "overprints";
    public const string Paper = "paper";
    public const string Greys = "grey balance";
    public const string BlackScale = "black's lightness";
    public const string AllPatches = "ΔE00 over all patches";
}
