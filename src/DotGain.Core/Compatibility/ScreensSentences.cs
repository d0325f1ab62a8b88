using System.ComponentModel;

namespace DotGain.Screens;

public sealed partial class DeviceScreen
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}

public sealed partial class ScreenedImage
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}
