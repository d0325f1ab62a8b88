using System.ComponentModel;

namespace DotGain.Tone;

public sealed partial record ToneResult
{
    /// <summary>What the numbers assume, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);

    /// <summary>What looks wrong in the data, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}

public sealed partial class RampSet
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}
