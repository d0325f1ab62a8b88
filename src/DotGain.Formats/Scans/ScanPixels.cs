using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DotGain.Imaging;
using NetVips;

namespace DotGain.Formats.Scans;

/// <summary>A scan's decoded samples, at their own depth, in memory or in a temporary file that libvips removes.</summary>
internal sealed class ScanPixels : IDisposable
{
    // A4 at 600 dpi in 48-bit colour fits, and is then read without touching the disk.
    private const long MostInMemory = 256L << 20;

    private readonly Image image;
    private readonly Lock gate = new();
    private readonly float fullScale;

    public ScanPixels(Image source, long mostInMemory = MostInMemory)
    {
        fullScale = source.Format switch
        {
            Enums.BandFormat.Uchar => byte.MaxValue,
            Enums.BandFormat.Ushort => ushort.MaxValue,
            Enums.BandFormat.Char => sbyte.MaxValue,
            Enums.BandFormat.Short => short.MaxValue,
            Enums.BandFormat.Int => int.MaxValue,
            Enums.BandFormat.Uint => uint.MaxValue,
            _ => 1f,
        };
        var (format, size) = source.Format switch
        {
            Enums.BandFormat.Uchar => (source.Format, sizeof(byte)),
            Enums.BandFormat.Ushort => (source.Format, sizeof(ushort)),
            _ => (Enums.BandFormat.Float, sizeof(float)),
        };
        using var samples = source.Cast(format);
        image = (long)source.Width * source.Height * source.Bands * size <= mostInMemory ? samples.CopyMemory() : Spilled(samples);
    }

    public ImagePlane[] Read(ImageRegion region, int bin)
    {
        lock (gate)
        {
            if (bin == 1)
            {
                return Fetch(image, region);
            }

            using var part = image.Crop(region.X, region.Y, region.Width / bin * bin, region.Height / bin * bin);
            using var across = part.Shrinkv(bin);
            using var shrunk = across.Shrinkh(bin);
            using var small = shrunk.CopyMemory();
            return Fetch(small, new(0, 0, small.Width, small.Height));
        }
    }

    public void Dispose() => image.Dispose();

    private static Image Spilled(Image samples)
    {
        var file = Image.NewTempFile("%s.v");
        try
        {
            samples.Write(file);

            // Only an operation opens the finished file for reading.
            return file.Copy();
        }
        finally
        {
            file.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Band<T>(ReadOnlySpan<byte> bytes, int band, int bands, float fullScale)
        where T : unmanaged, INumber<T>
    {
        var samples = MemoryMarshal.Cast<byte, T>(bytes);
        var values = GC.AllocateUninitializedArray<float>(samples.Length / bands);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = float.CreateTruncating(samples[(i * bands) + band]) / fullScale;
        }

        return values;
    }

    private ImagePlane[] Fetch(Image source, ImageRegion region)
    {
        using var window = Region.New(source);
        var bytes = window.Fetch(region.X, region.Y, region.Width, region.Height);
        var (bands, format) = (source.Bands, source.Format);
        return
        [
            .. Enumerable.Range(0, bands).Select(band => new ImagePlane(region.Width, region.Height, format switch
            {
                Enums.BandFormat.Uchar => Band<byte>(bytes, band, bands, fullScale),
                Enums.BandFormat.Ushort => Band<ushort>(bytes, band, bands, fullScale),
                _ => Band<float>(bytes, band, bands, fullScale),
            })),
        ];
    }
}
