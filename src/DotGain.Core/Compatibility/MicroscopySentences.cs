using System.ComponentModel;

namespace DotGain.Microscopy;

public sealed partial record DotMeasurement
{
    /// <summary>Reasons to doubt the numbers, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings
    {
        get => Notices.Texts(NoticeLevel.Warning);
        init => Notices = Notices.WithTexts(NoticeLevel.Warning, value);
    }
}

public sealed partial record DotSeries
{
    /// <summary>What the numbers assume, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);

    /// <summary>All doubts and failures, each with its image's name.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}
