using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DotGain.Formats.Tiffs;
using DotGain.Measurements;
using DotGain.Separation;

namespace DotGain.Formats.Plates;

/// <summary>Writes a separated picture as one uncompressed TIFF, with a named channel for each ink.</summary>
public static class SeparationFile
{
    private const int GlancePixels = 480;
    private static readonly Frequency UsualResolution = Frequency.FromPerInch(300);

    /// <summary>Refuses a name that is not a TIFF's, before any work is done.</summary>
    /// <exception cref="DotGainException">It does not end in .tif or .tiff.</exception>
    public static void CheckName(string path)
    {
        if (!TiffWriter.IsTiffName(path))
        {
            throw DotGainException.Of("output-type", $"Cannot write {path}: a separation is a TIFF file. End its name in .tif.")
                .About("out");
        }
    }

    /// <summary>Writes the file, whole or not at all. One ink is written as grey, and a printer driven by RGB gets its signals.</summary>
    /// <param name="path">The file.</param>
    /// <param name="picture">The picture, not yet read.</param>
    /// <param name="bits">8 or 16 a channel. By default 16 for a picture that has more than 8.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The picture is damaged, or the file cannot be written.</exception>
    public static SeparatedImage Write(
        string path, SeparatedPicture picture, int? bits = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        CheckName(path);
        return Write(page => new(path, page), picture, bits, progress, cancellation);
    }

    /// <summary>The same to a stream, which is left open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="picture">The picture, not yet read.</param>
    /// <param name="bits">8 or 16 a channel. By default 16 for a picture that has more than 8.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The picture is damaged.</exception>
    public static SeparatedImage Write(
        Stream stream, SeparatedPicture picture, int? bits = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        Write(page => new(stream, page), picture, bits, progress, cancellation);

    private static SeparatedImage Write(
        Func<TiffPage, TiffWriter> open, SeparatedPicture picture, int? bits, IProgress<double>? progress, CancellationToken cancellation)
    {
        var page = Describe(picture, bits ?? (picture.IsDeep ? 16 : 8));
        var coder = new InkCoder(picture.Separation, page);
        var (areas, sums) = (new float[page.Width * page.Channels], new float[page.Width * page.Channels]);
        var step = 1 + (Math.Max(page.Width, page.Height) / GlancePixels);
        List<double[][]> glance = [];
        using var file = open(page);
        for (var y = 0; y < page.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            picture.ReadRow(y, areas);
            file.WriteRows(coder.Encode(areas));
            TensorPrimitives.Add(sums, areas, sums);
            if ((y + 1) % step == 0 || y + 1 == page.Height)
            {
                progress?.Report((double)y / page.Height);
                glance.Add(Means(sums, page.Channels, step, rows: (y % step) + 1));
                Array.Clear(sums);
            }
        }

        file.Commit();
        var remark = Invariant($"{picture.Name} has no resolution, so the separation says {UsualResolution.PerInch:0} ppi.");
        var notices = picture.Resolution is null ? picture.Notices.Add(Notice.Assumption("no-resolution", remark)) : picture.Notices;
        return new(picture.Separation, page.Width, page.Height, coder.MostInk, coder.Coverage, notices) { Glance = [.. glance] };
    }

    /// <summary>The mean inks of each block of pixels, from the sums of its rows. Picking single pixels would break up type.</summary>
    private static double[][] Means(float[] sums, int inks, int step, int rows) =>
    [
        .. sums.Chunk(step * inks).Select(block =>
        {
            var (means, pixels) = (new double[inks], block.Length / inks * rows);
            for (var i = 0; i < block.Length; i++)
            {
                means[i % inks] += (double)block[i] / pixels;
            }

            return means;
        }),
    ];

    /// <summary>A profile of more than four inks takes some 10 MB, and few programs could use it, so it is not embedded.</summary>
    private static TiffPage Describe(SeparatedPicture picture, int bits)
    {
        var device = picture.Separation.Device;
        return new(picture.Width, picture.Height, picture.Resolution?.Across ?? UsualResolution)
        {
            VerticalResolution = picture.Resolution?.Down,
            Kind = device.IsRgb ? TiffColours.Rgb : device.Count == 1 ? TiffColours.MinIsBlack : TiffColours.Separated,
            Compression = TiffCompression.None,
            Channels = device.Count,
            Bits = bits is 8 or 16
                ? bits
                : throw DotGainException.Of("bits-range", "A separation has 8 or 16 bits a channel.").About("bits"),
            InkNames = device == DeviceSpace.Cmyk ? [] : device.Channels,
            IccProfile = device.Count <= 4 ? picture.Separation.Profile : null,
        };
    }

    /// <summary>Rounds rows of inks to whole numbers, never past a limit, and counts what it gives.</summary>
    private sealed class InkCoder(PictureSeparation separation, TiffPage page)
    {
        private readonly int full = (1 << page.Bits) - 1;
        private readonly byte[] bytes = new byte[page.RowBytes];
        private readonly long[] sums = new long[page.Channels];
        private int mostInk;

        public double MostInk => (double)mostInk / full;

        public ImmutableArray<double> Coverage => [.. sums.Select(sum => sum / ((double)full * page.Width * page.Height))];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public byte[] Encode(float[] areas)
        {
            var (inks, isDeep, countsLight) = (page.Channels, page.Bits == 16, page.Kind != TiffColours.Separated);
            var limit = (int)((full * (separation.Rules?.InkLimit ?? inks)) + 1e-6);
            var words = MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan());
            Span<int> codes = stackalloc int[inks];
            for (var first = 0; first < areas.Length; first += inks)
            {
                var (total, heaviest) = (0, 0);
                for (var ink = 0; ink < inks; ink++)
                {
                    total += codes[ink] = (int)((areas[first + ink] * full) + 0.5f);
                }

                for (var ink = 0; total > limit && ink < inks; ink++)
                {
                    heaviest = codes[ink] > codes[heaviest] ? ink : heaviest;
                }

                codes[heaviest] -= Math.Max(total - limit, 0);
                mostInk = Math.Max(mostInk, Math.Min(total, limit));
                for (var ink = 0; ink < inks; ink++)
                {
                    sums[ink] += codes[ink];
                    var code = countsLight ? full - codes[ink] : codes[ink];
                    if (isDeep)
                    {
                        words[first + ink] = (ushort)code;
                    }
                    else
                    {
                        bytes[first + ink] = (byte)code;
                    }
                }
            }

            return bytes;
        }
    }
}
