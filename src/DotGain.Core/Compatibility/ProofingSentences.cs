using System.ComponentModel;

namespace DotGain.Proofing;

public sealed partial class PlateProof
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}

public abstract partial class Plate
{
    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}

public sealed partial class ProofInks
{
    /// <summary>The assumptions among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);

    /// <summary>The warnings among <see cref="Notices"/>, a sentence each.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);
}
