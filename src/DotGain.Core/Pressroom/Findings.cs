namespace DotGain.Pressroom;

/// <summary>Gathers what the checks of one sheet find.</summary>
internal sealed class Findings(string sheet, PressLimits limits)
{
    public PressLimits Limits => limits;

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
        if (limits[kind] is { } limit)
        {
            var check = new Check(kind, ink, deviation, limit) { Sheet = sheet, Tint = tint, IsModelled = isModelled };
            Checks.Add(check.IsWithin ? check : check with { Miss = explain() });
        }
        else if (kind.UsualLimit is not null)
        {
            var isWholeTopic = CheckKind.All.All(other => other.Topic != kind.Topic || limits[other] is null);
            Omit(kind.Topic, isWholeTopic ? null : kind.Name, "the limits say none");
        }
    }

    public void Omit(string topic, string? part, string reason) => Omissions.Add(new(topic, part, reason));

    public void OmitAll(string reason, params IEnumerable<string> topics) =>
        Omissions.AddRange(topics.Select(topic => new Omission(topic, null, reason)));
}
