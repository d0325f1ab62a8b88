using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>A scan as its file stores it. It is read a region at a time, so it may be larger than memory.</summary>
public sealed class ScanImage : IDisposable
{
    private readonly Func<ImageRegion, int, ImagePlane[]> read;
    private readonly IDisposable? owner;

    /// <param name="name">What to call it in messages.</param>
    /// <param name="width">Pixels in a row.</param>
    /// <param name="height">Rows.</param>
    /// <param name="read">See <see cref="Read"/>. Several threads may call it at once.</param>
    /// <param name="owner">What holds the pixels.</param>
    internal ScanImage(string name, int width, int height, Func<ImageRegion, int, ImagePlane[]> read, IDisposable? owner = null)
    {
        Name = name;
        (Width, Height) = (width, height);
        this.read = read;
        this.owner = owner;
    }

    /// <summary>What messages call the scan: the path it was read from.</summary>
    public string Name { get; }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>What the file says, or what is guessed, of how its values relate to light.</summary>
    internal ScannerResponse Response { get; init; } = ScannerResponse.Linear(ResponseSource.Stated);

    /// <summary>The width of a pixel by the file's tags, if they give one.</summary>
    internal Length? PixelSize { get; init; }

    /// <summary>A pixel's height over its width, by the file's tags.</summary>
    internal double PixelAspect { get; init; } = 1;

    internal bool IsJpeg { get; init; }

    /// <summary>Whether the values are whole numbers, which stop at 0 and at full scale.</summary>
    internal bool CanClip { get; init; }

    /// <summary>Whether the file declares nothing and has over 8 bits, as a scanner's raw data have.</summary>
    internal bool MayBeLinear { get; init; }

    internal ImmutableArray<Notice> Notices { get; init; } = [];

    internal ImageRegion Whole => new(0, 0, Width, Height);

    /// <summary>A picture whose values are already proportional to light.</summary>
    public static ScanImage Of(LinearImage image)
    {
        ImageChannel[] channels = image.IsColour ? [ImageChannel.Red, ImageChannel.Green, ImageChannel.Blue] : [ImageChannel.Luminance];
        ImagePlane[] Read(ImageRegion region, int bin) =>
            Array.ConvertAll(channels, channel => Planes.Read(image.Crop(region), channel, bin));
        return new(image.Name, image.Width, image.Height, Read)
        {
            PixelSize = image.PixelSize,
            PixelAspect = image.PixelAspect,
            IsJpeg = image.IsJpeg,
        };
    }

    /// <summary>Frees the pixels, and any temporary file that holds them.</summary>
    public void Dispose() => owner?.Dispose();

    /// <summary>
    /// One grey plane or three colour ones, of stored values from 0 to 1, averaged over squares of <paramref name="bin"/> pixels.
    /// </summary>
    internal ImagePlane[] Read(ImageRegion region, int bin = 1) => read(region, bin);

    /// <exception cref="DotGainException">The region is empty or reaches outside the scan.</exception>
    internal ImageRegion Checked(ImageRegion? region, string setting) => region switch
    {
        null => Whole,
        { X: >= 0, Y: >= 0, Width: > 0, Height: > 0 } part when part.Width <= Width - part.X && part.Height <= Height - part.Y => part,
        _ => throw DotGainException.Of(
            "region-outside",
            Invariant($"{Name}: the region {region} does not lie inside the scan, which is {Width} × {Height} pixels. ")
            + "Give its left, top, width and height.").About(setting),
    };
}
