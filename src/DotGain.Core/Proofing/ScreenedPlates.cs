using System.Runtime.InteropServices;
using DotGain.Screens;

namespace DotGain.Proofing;

/// <summary>The plates of a picture that is screened as it is proofed.</summary>
public static class ScreenedPlates
{
    /// <summary>A plate for each of the picture's inks, named after it. The picture is screened only once, so they serve for one proof.</summary>
    public static ImmutableArray<Plate> Of(ScreenedImage image)
    {
        var bands = new RecentBands(image);
        return [.. image.Inks.Select((_, ink) => new ScreenedPlate(image, bands, ink))];
    }

    /// <summary>All inks are screened together, but their readers are not in step: they may be a band and two shifts apart.</summary>
    private sealed class RecentBands(ScreenedImage image)
    {
        private const int Kept = (((2 * PixelShift.Largest) + (2 * Bands.Pipeline.TallestBand)) / ScreenedImage.BandRows) + 2;

        private readonly byte[][]?[] bands = new byte[Kept][][];
        private readonly Lock gate = new();
        private int screened;

        public void Copy(int ink, int y, Span<byte> row)
        {
            var (band, line) = Math.DivRem(y, ScreenedImage.BandRows);
            lock (gate)
            {
                for (; screened <= band; screened++)
                {
                    image.NextBand(bands[screened % Kept] ??= [.. image.Inks.Select(_ => new byte[ScreenedImage.BandRows * image.RowBytes])]);
                }

                if (band < screened - Kept)
                {
                    throw new InvalidOperationException("The picture has been screened already. Open it again for another proof.");
                }

                bands[band % Kept]![ink].AsSpan(line * image.RowBytes, image.RowBytes).CopyTo(row);
            }
        }
    }

    private sealed class ScreenedPlate : Plate, IPlateReader
    {
        private readonly RecentBands bands;
        private readonly int ink;

        public ScreenedPlate(ScreenedImage image, RecentBands bands, int ink)
            : base(image.Inks[ink], image.Width, image.Height, image.Resolution, image.Resolution)
        {
            (this.bands, this.ink) = (bands, ink);
            Notices = image.Notices;
            Screen = image.Screens[ink].Achieved;
        }

        public void Read(int y, Span<ulong> row)
        {
            row[^1] = 0;
            bands.Copy(ink, y, MemoryMarshal.AsBytes(row));
            BitRow.ReverseBitsOfBytes(row);
        }

        public void Dispose()
        {
        }

        internal override IPlateReader OpenReader() => this;
    }
}
