using System.ComponentModel;

namespace DotGain.Printers;

public sealed partial class FittedPrinterModel
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}

public sealed partial record ModelCheck
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings
    {
        get => Notices.Texts(NoticeLevel.Warning);
        init => Notices = Notices.WithTexts(NoticeLevel.Warning, value);
    }
}

public sealed partial record PrinterFit
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings
    {
        get => Notices.Texts(NoticeLevel.Warning);
        init => Notices = Notices.WithTexts(NoticeLevel.Warning, value);
    }
}
