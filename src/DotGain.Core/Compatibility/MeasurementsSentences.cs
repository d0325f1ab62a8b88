using System.ComponentModel;

namespace DotGain.Measurements;

public sealed partial record MeasurementSet
{
    /// <summary>What was assumed in reading the file, and what looked wrong in it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>What was assumed in reading the file, such as the scale of its tints, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions
    {
        get => Notices.Texts(NoticeLevel.Assumption);
        init => Notices = Notices.WithTexts(NoticeLevel.Assumption, value);
    }

    /// <summary>What looked wrong in the file but did not stop it from being read, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings
    {
        get => Notices.Texts(NoticeLevel.Warning);
        init => Notices = Notices.WithTexts(NoticeLevel.Warning, value);
    }
}
