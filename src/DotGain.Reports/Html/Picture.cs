using SkiaSharp;
using static System.Net.WebUtility;

namespace DotGain.Reports.Html;

/// <summary>A raster picture, held in the page as PNG. Keep it to about 1000 pixels a side.</summary>
internal sealed record Picture(string Title, int Width, int Height, Func<int, int, Colour> Pixel) : Figure(Title)
{
    /// <summary>Shows magnified pixels as squares rather than smoothing them.</summary>
    public bool Pixelated { get; init; }

    /// <summary>What its colours stand for, if they are numbers.</summary>
    public ColourBar? Scale { get; init; }

    public string ToHtml()
    {
        var pixels = new SKColor[Width * Height];
        for (var i = 0; i < pixels.Length; i++)
        {
            var (red, green, blue) = Pixel(i % Width, i / Width);
            pixels[i] = new(red, green, blue);
        }

        using var bitmap = new SKBitmap(Width, Height, isOpaque: true) { Pixels = pixels };
        using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        var style = Pixelated ? " style=\"image-rendering:pixelated\"" : "";
        var source = $"data:image/png;base64,{Convert.ToBase64String(png.AsSpan())}";
        return Framed($"<img alt=\"{HtmlEncode(Title)}\"{style} src=\"{source}\">{Scale?.ToHtml()}");
    }
}
