using System.ComponentModel;
using DotGain.Proofing;
using DotGain.Screens;

namespace DotGain.Formats.Plates;

public static partial class PlateSetWriter
{
    /// <summary>The same as the <c>Write</c> that takes a stream.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void WriteTo(
        ScreenedImage image, IReadOnlyList<Stream> streams, PlateCompression? compression = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        Write(image, streams, compression, progress, cancellation);
}

public sealed partial class RippedPage
{
    /// <summary>The same as the <c>Read</c> that takes a stream.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RippedPage ReadFrom(Stream stream, string name, RipOptions? options = null, CancellationToken cancellation = default) =>
        Read(stream, name, options, cancellation);
}

public static partial class PlateFile
{
    /// <summary>The same as the <c>Open</c> that takes a stream.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Plate OpenFrom(Stream stream, string name, Frequency? resolution = null, bool negative = false) =>
        Open(stream, name, resolution, negative);
}
