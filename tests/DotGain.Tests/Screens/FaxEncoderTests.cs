using BitMiracle.LibTiff.Classic;
using DotGain.Formats.Images;
using DotGain.Formats.Tiffs;

namespace DotGain.Tests.Screens;

public class FaxEncoderTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(2624)]
    [InlineData(8003)]
    public void Group_4_strips_equal_LibTiffs_byte_for_byte(int width)
    {
        const int Rows = 400;
        var (random, rowBytes, encoder) = (new Random(width), (width + 7) / 8, new FaxEncoder(width));
        for (var strip = 0; strip < 2; strip++)
        {
            // Runs from single pixels to whole rows, which go on into the spare bits.
            // Every third row has the runs of the one above, moved a little.
            var (bits, seed) = (new byte[Rows * rowBytes], 0);
            for (var row = 0; row < Rows; row++)
            {
                seed = row % 3 == 2 ? seed : random.Next();
                var runs = new Random(seed);
                var (longest, isInk) = (1 << runs.Next(15), runs.Next(2) == 0);
                for (var x = -random.Next(5); x < 8 * rowBytes; isInk = !isInk)
                {
                    for (var end = Math.Min(x + 1 + runs.Next(longest), 8 * rowBytes); x < end; x++)
                    {
                        bits[(row * rowBytes) + (x / 8)] |= (byte)(isInk && x >= 0 ? 0x80 >> (x % 8) : 0);
                    }
                }
            }

            using var ours = new MemoryStream();
            var length = encoder.Write(bits, ours);

            Assert.Equal(ours.Length, length);
            Assert.Equal(ByLibTiff(bits, width, Rows), ours.ToArray());
        }
    }

    private static byte[] ByLibTiff(byte[] bits, int width, int rows)
    {
        using var file = new MemoryStream();
        using var tiff = TiffFile.Create(file);
        tiff.SetField(TiffTag.IMAGEWIDTH, width);
        tiff.SetField(TiffTag.IMAGELENGTH, rows);
        tiff.SetField(TiffTag.ROWSPERSTRIP, rows);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 1);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.CCITTFAX4);
        var start = (int)file.Length;
        tiff.WriteEncodedStrip(0, bits, bits.Length);
        return file.ToArray()[start..];
    }
}
