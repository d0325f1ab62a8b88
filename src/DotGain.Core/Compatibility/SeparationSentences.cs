using System.ComponentModel;

namespace DotGain.Separation;

public sealed partial class OutputProfile
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}

public sealed partial record Inversion
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings
    {
        get => Notices.Texts(NoticeLevel.Warning);
        init => Notices = Notices.WithTexts(NoticeLevel.Warning, value);
    }
}
