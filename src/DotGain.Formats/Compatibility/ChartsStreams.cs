using System.ComponentModel;
using DotGain.Charts;

namespace DotGain.Formats.Charts;

public static partial class ChartImage
{
    /// <summary>The same as the <c>Write</c> that takes a stream.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void WritePage(Stream stream, TestChart chart, ChartLayout layout, int page, CancellationToken cancellation = default) =>
        Write(stream, chart, layout, page, cancellation);
}

public static partial class LineScreenImage
{
    /// <summary>The same as the <c>Write</c> that takes a stream.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void WriteTo(Stream stream, LineScreenTarget target, CancellationToken cancellation = default) =>
        Write(stream, target, cancellation);
}
