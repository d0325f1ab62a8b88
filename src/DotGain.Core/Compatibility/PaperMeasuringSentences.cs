using System.ComponentModel;

namespace DotGain.Paper.Measuring;

public sealed partial record EdgeTrace
{
    /// <summary>What was taken for granted in reading the trace.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions
    {
        get => Notices.Texts(NoticeLevel.Assumption);
        init => Notices = Notices.WithTexts(NoticeLevel.Assumption, value);
    }

    /// <summary>Doubts about the file.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings
    {
        get => Notices.Texts(NoticeLevel.Warning);
        init => Notices = Notices.WithTexts(NoticeLevel.Warning, value);
    }
}

public sealed partial record FormationMeasurement
{
    /// <summary>What the result takes for granted.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);

    /// <summary>Reasons to doubt the result.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}

public sealed partial record KubelkaMunkMeasurement
{
    /// <summary>The sentences of <see cref="Notices"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}

public sealed partial record LineReading
{
    /// <summary>What was taken for granted.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions
    {
        get => Notices.Texts(NoticeLevel.Assumption);
        init => Notices = Notices.WithTexts(NoticeLevel.Assumption, value);
    }

    /// <summary>Reasons to doubt the reading.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings
    {
        get => Notices.Texts(NoticeLevel.Warning);
        init => Notices = Notices.WithTexts(NoticeLevel.Warning, value);
    }
}

public sealed partial record LineScreenMeasurement
{
    /// <summary>What the result takes for granted.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions
    {
        get => Notices.Texts(NoticeLevel.Assumption);
        init => Notices = Notices.WithTexts(NoticeLevel.Assumption, value);
    }

    /// <summary>Reasons to doubt the result.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings
    {
        get => Notices.Texts(NoticeLevel.Warning);
        init => Notices = Notices.WithTexts(NoticeLevel.Warning, value);
    }
}

public sealed partial record SpreadMeasurement
{
    /// <summary>What the result takes for granted.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);

    /// <summary>Reasons to doubt the result.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}
