using System.ComponentModel;

namespace DotGain.Prediction;

public sealed partial class TonePrediction
{
    /// <summary>What the numbers assume.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);

    /// <summary>What in the setup looks mistaken, and which tones are lost.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}
