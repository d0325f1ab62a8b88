using System.ComponentModel;

namespace DotGain.Curves;

public sealed partial class PressCorrection
{
    /// <summary>Plateaus, reversals, misread patches and other doubts, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);

    /// <summary>What the curves assume.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);
}
