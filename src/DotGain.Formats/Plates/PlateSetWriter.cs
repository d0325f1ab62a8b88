using System.Runtime.ExceptionServices;
using DotGain.Formats.Tiffs;
using DotGain.Screens;

namespace DotGain.Formats.Plates;

/// <summary>Screens a picture into its plates' files.</summary>
public static partial class PlateSetWriter
{
    /// <summary>The files for a picture's inks: the path itself for one ink, and plate-Cyan.tif and so on for several.</summary>
    /// <exception cref="DotGainException">The name does not end in .tif.</exception>
    public static ImmutableArray<string> PathsFor(string path, IReadOnlyList<string> inks)
    {
        if (!TiffWriter.IsTiffName(path))
        {
            throw DotGainException.Of("output-type", $"Cannot write {path}: plates are TIFF files. End its name in .tif.").About("out");
        }

        return inks.Count == 1 ? [path] : [.. inks.Select(ink => $"{Path.ChangeExtension(path, null)}-{FitForFileName(ink)}{Path.GetExtension(path)}")];
    }

    /// <summary>Writes every plate. None appears unless all could be written.</summary>
    /// <param name="image">The picture, not yet screened.</param>
    /// <param name="paths">A file for each ink.</param>
    /// <param name="compression">How to pack the bits; by default Group 4 for AM screens, and LZW for the rest.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work, and leaves no file.</param>
    /// <exception cref="DotGainException">The picture is damaged, or a file cannot be written.</exception>
    public static void Write(
        ScreenedImage image, IReadOnlyList<string> paths, PlateCompression? compression = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(paths.Count, image.Inks.Length);
        Write(image, (ink, page) => new(paths[ink], page), compression, progress, cancellation);
    }

    /// <summary>Writes every plate to a stream of its own, which stays open. One that cannot seek gets its compressed plate at the end.</summary>
    /// <param name="image">The picture, not yet screened.</param>
    /// <param name="streams">A stream for each ink.</param>
    /// <param name="compression">How to pack the bits; by default Group 4 for AM screens, and LZW for the rest.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The picture is damaged.</exception>
    public static void Write(
        ScreenedImage image, IReadOnlyList<Stream> streams, PlateCompression? compression = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(streams.Count, image.Inks.Length);
        Write(image, (ink, page) => new(streams[ink], page), compression, progress, cancellation);
    }

    private static void Write(
        ScreenedImage image, Func<int, TiffPage, TiffWriter> open, PlateCompression? compression, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        List<TiffWriter> writers = [];
        try
        {
            foreach (var (ink, screen) in image.Screens.Index())
            {
                var scheme = Scheme(compression ?? (screen.Achieved.Kind.HasRuling ? PlateCompression.Group4 : PlateCompression.Lzw));
                writers.Add(open(ink, new(image.Width, image.Height, image.Resolution) { Name = image.Inks[ink], Compression = scheme }));
            }

            Stream(image, writers, progress, cancellation);
            writers.ForEach(writer => writer.Commit());
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.Flatten().InnerExceptions[0]);
        }
        finally
        {
            writers.ForEach(writer => writer.Dispose());
        }
    }

    /// <summary>An ink's name comes from the picture's tags, and may hold anything.</summary>
    private static string FitForFileName(string ink) => string.Concat(ink.Select(letter => char.IsControl(letter) || "/\\:*?\"<>|".Contains(letter) ? '_' : letter));

    private static TiffCompression Scheme(PlateCompression compression) => compression switch
    {
        PlateCompression.Group4 => TiffCompression.Group4,
        PlateCompression.Lzw => TiffCompression.Lzw,
        PlateCompression.PackBits => TiffCompression.PackBits,
        _ => TiffCompression.None,
    };

    /// <summary>One band is compressed while the next is screened.</summary>
    private static void Stream(ScreenedImage image, List<TiffWriter> writers, IProgress<double>? progress, CancellationToken cancellation)
    {
        byte[][] Bands() => [.. writers.Select(_ => new byte[ScreenedImage.BandRows * image.RowBytes])];
        var (ready, next) = (Bands(), Bands());
        for (int done = 0, rows = image.NextBand(ready); rows > 0; (ready, next) = (next, ready))
        {
            cancellation.ThrowIfCancellationRequested();
            var bytes = rows * image.RowBytes;
            done += rows;
            Parallel.Invoke([() => rows = image.NextBand(next), .. writers.Select((writer, ink) => (Action)(() => writer.WriteRows(ready[ink].AsSpan(0, bytes))))]);
            progress?.Report((double)done / image.Height);
        }
    }
}
