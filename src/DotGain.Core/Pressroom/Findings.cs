namespace DotGain.Pressroom;

/// <summary>Gathers what the checks of one sheet, or of one of its ink zones, find.</summary>
internal sealed class Findings(string sheet, PressLimits limits, string? zone = null)
{
    public PressLimits Limits => limits;

    public bool IsOfZone => zone is not null;

    public ImmutableArray<InkTones> Inks { get; set; } = [];

    public ImmutableArray<GreyStep> Greys { get; set; } = [];

    public ImmutableArray<GreyStep> BlackTints { get; set; } = [];

    /// <summary>The inks that make no ramp, though their tints were read.</summary>
    public List<Tone.LeftOutInk> Unusable { get; } = [];

    public List<Check> Checks { get; } = [];

    public List<Omission> Omissions { get; } = [];

    public List<Notice> Notices { get; } = [];

    /// <summary>The inks whose solid, by the evidence of their tints, is misread.</summary>
    public HashSet<string> MisreadSolids { get; } = [];

    /// <summary>Whether some ink's tints say the same of the paper.</summary>
    public bool IsPaperMisread { get; set; }

    /// <summary>Holds a deviation against its limit, if it has one.</summary>
    /// <param name="kind">What is checked.</param>
    /// <param name="ink">The ink or overprint, if any.</param>
    /// <param name="deviation">The print less its aim.</param>
    /// <param name="explain">Called only for a miss.</param>
    /// <param name="tint">Where it was found.</param>
    /// <param name="isModelled">Whether it rests on a model.</param>
    public void Judge(CheckKind kind, string? ink, double deviation, Func<Miss> explain, double? tint = null, bool isModelled = false)
    {
        if (!double.IsFinite(deviation))
        {
            throw DotGainException.Of(
                "readings-give-no-number",
                $"{sheet}: the readings{(ink is null ? "" : $" of {ink}")} give no number for the {kind.Topic}, so there is no verdict. "
                + "See that the paper and the solids were read, and differ on the aim's scale.");
        }

        if (limits[kind] is { } limit)
        {
            var check = new Check(kind, ink, deviation, limit) { Sheet = sheet, Zone = zone, Tint = tint, IsModelled = isModelled };
            Checks.Add(check.IsWithin ? check : check with { Miss = explain() });
        }
        else if (kind.UsualLimit is not null && !limits.AreForPress)
        {
            var isWholeTopic = CheckKind.All.All(other => other.Topic != kind.Topic || limits[other] is null);
            Omit(kind.Topic, isWholeTopic ? null : kind.Name, "the limits say none");
        }
    }

    /// <summary>Fails an ink that does not print. What else misses for want of it only follows.</summary>
    public void Fail(Measurements.DeadInk ink)
    {
        var miss = new Miss(ink.TintsPrint ? Remedy.MeasureAgain : Remedy.Ink, ink.Fault) { WantsMoreInk = true };
        foreach (var (i, check) in Checks.ToList().Index())
        {
            var isSolid = check.Kind.Topic == Topics.Solids && check.Ink == ink.Name;
            var restsOnIt = check.Ink == ink.Name || check.Kind.Topic is Topics.Spread or Topics.Greys or Topics.AllPatches;
            if (!check.IsWithin && (ink.TintsPrint ? isSolid : restsOnIt))
            {
                Checks[i] = check with { Miss = miss with { Follows = true } };
            }
        }

        Checks.Add(new(CheckKind.DeadInk, ink.Name, ink.Likeness, ink.Limit) { Sheet = sheet, Zone = zone, Miss = miss });
    }

    public void Omit(string topic, string? part, string reason) => Omissions.Add(new(topic, part, reason));

    public void OmitAll(string reason, params IEnumerable<string> topics) =>
        Omissions.AddRange(topics.Select(topic => new Omission(topic, null, reason)));
}
