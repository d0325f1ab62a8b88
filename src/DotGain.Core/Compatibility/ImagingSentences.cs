using System.ComponentModel;

namespace DotGain.Imaging;

public sealed partial record LinearImage
{
    /// <summary>Sentences that say where the encoding, the scale and the levels came from.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions
    {
        get => Notices.Texts(NoticeLevel.Assumption);
        init => Notices = Notices.WithTexts(NoticeLevel.Assumption, value);
    }

    /// <summary>Doubts about the file and its calibration. <see cref="WarningsFor"/> adds those about a channel's pixels.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings
    {
        get => Notices.Texts(NoticeLevel.Warning);
        init => Notices = Notices.WithTexts(NoticeLevel.Warning, value);
    }

    /// <summary><see cref="Warnings"/>, and one more for each end of the range at which over 0.1% of the channel's pixels are clipped.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> WarningsFor(ImageChannel channel) => NoticesFor(channel).Texts(NoticeLevel.Warning);
}
