using System.ComponentModel;
using DotGain.Proofing;

namespace DotGain.Formats.Proofs;

public static partial class ProofFile
{
    /// <summary>The same as the <c>Write</c> that takes a stream.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static ProofResult WriteTo(
        Stream stream, PlateProof proof, ProofFormat format = ProofFormat.Png, IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        Write(stream, proof, format, progress, cancellation);
}
