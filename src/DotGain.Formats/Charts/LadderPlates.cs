using System.IO.Compression;
using DotGain.Charts;
using DotGain.Formats.Plates;
using DotGain.Formats.Tiffs;

namespace DotGain.Formats.Charts;

/// <summary>Writes a ladder as 1-bit TIFF plates, and as a PDF of the same bits. <see cref="ChartFile"/> writes its list.</summary>
public static class LadderPlates
{
    /// <summary>
    /// The plates' files: ladder-Cyan.tif and so on, or the path itself for one ink; and ladder-2-Cyan.tif for a second page.
    /// </summary>
    /// <exception cref="DotGainException">The name does not end in .tif.</exception>
    public static ImmutableArray<string> Paths(string path, LadderChart ladder) =>
        [.. ChartImage.Paths(path, ladder.Chart, ladder.Layout)
            .SelectMany(page => PlateSetWriter.PathsFor(page, ladder.Chart.Device.Channels))];

    /// <summary>Writes every plate and the PDF. None appears unless all could be drawn.</summary>
    /// <param name="platePath">The name from which <see cref="Paths"/> are made.</param>
    /// <param name="pdfPath">The PDF's file.</param>
    /// <param name="ladder">The ladder.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work, and leaves no file.</param>
    /// <exception cref="DotGainException">A name has the wrong ending, or a file could not be written.</exception>
    public static void Write(
        string platePath, string pdfPath, LadderChart ladder, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var inks = ladder.Chart.Device;
        var pdf = new MaskPdf(inks, ladder.Resolution);
        var pages = LadderPage.All(ladder);
        List<TiffWriter> files = [];
        try
        {
            foreach (var (index, (page, paths)) in pages.Zip(Paths(platePath, ladder).Chunk(inks.Count)).Index())
            {
                files.AddRange(paths.Zip(
                    inks.Channels, (path, ink) => new TiffWriter(path, new(page.Width, page.Height, ladder.Resolution) { Name = ink })));
                pdf.AddPage(page.Width, page.Height, Draw(page, files[^inks.Count..], y =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    progress?.Report((index + ((double)y / page.Height)) / pages.Length);
                }));
            }

            OutputFile.Write(pdfPath, stream => stream.Write(pdf.ToBytes()));
            files.ForEach(file => file.Commit());
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Draws a page into its plates' files, and returns the same bits compressed for the PDF.</summary>
    private static byte[][] Draw(LadderPage page, List<TiffWriter> plates, Action<int> reached)
    {
        const int RowsBetweenReports = 256;
        var masks = plates.ConvertAll(_ => new MemoryStream());
        var packers = masks.ConvertAll(mask => new ZLibStream(mask, CompressionLevel.Optimal));
        byte[][] rows = [.. plates.Select(_ => new byte[page.RowBytes])];
        try
        {
            for (var y = 0; y < page.Height; y++)
            {
                if (y % RowsBetweenReports == 0)
                {
                    reached(y);
                }

                page.Draw(y, rows);
                for (var ink = 0; ink < rows.Length; ink++)
                {
                    packers[ink].Write(rows[ink]);
                    plates[ink].WriteRows(rows[ink]);
                }
            }
        }
        finally
        {
            packers.ForEach(packer => packer.Dispose());
        }

        return [.. masks.Select(mask => mask.ToArray())];
    }
}
