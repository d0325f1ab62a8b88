using DotGain.Colorimetry;
using DotGain.Formats.Images;
using DotGain.Imaging;
using DotGain.Reports;

namespace DotGain.Cli.Workbench;

/// <summary>A picture for the page's canvas: one byte of sRGB a pixel in each channel, as base64.</summary>
internal static class Preview
{
    private const int LongestSide = 1400;

    public static JsonObject Of(params ImagePlane[] channels) => Reduced(channels, 1, white: 1);

    /// <summary>Brightened to its own white, since a camera's counts may fill only part of their range.</summary>
    public static JsonObject OfFile(Upload upload)
    {
        var image = ImageReader.Read(upload.Path);
        ImagePlane[] channels = image.IsColour ? [image.Channel(ImageChannel.Red), image.Channel(ImageChannel.Green), image.Channel(ImageChannel.Blue)] : [image.Channel()];
        var sample = channels.SelectMany(channel => channel.Row(channel.Height / 3).ToArray().Concat(channel.Row(2 * channel.Height / 3).ToArray())).Order().ToArray();
        var preview = Reduced(channels, ((Math.Max(image.Width, image.Height) - 1) / LongestSide) + 1, Math.Max(1.1 * sample[sample.Length * 99 / 100], 1e-6));
        preview["pixelSize"] = image.PixelSize?.Millimetres;
        return preview;
    }

    private static JsonObject Reduced(ImagePlane[] channels, int factor, double white)
    {
        var (width, height) = (((channels[0].Width - 1) / factor) + 1, ((channels[0].Height - 1) / factor) + 1);
        string Encode(ImagePlane channel)
        {
            var (sums, counts) = (new float[width * height], new int[width * height]);
            for (var y = 0; y < channel.Height; y++)
            {
                var row = channel.Row(y);
                for (var x = 0; x < row.Length; x++)
                {
                    sums[(y / factor * width) + (x / factor)] += row[x];
                    counts[(y / factor * width) + (x / factor)]++;
                }
            }

            return Convert.ToBase64String([.. sums.Select((sum, i) => Srgb.ToByte(sum / counts[i] / white))]);
        }

        return new() { ["width"] = width, ["height"] = height, ["fullWidth"] = channels[0].Width, ["fullHeight"] = channels[0].Height, ["channels"] = Json.Array(channels.Select(Encode)) };
    }
}
