using System.Numerics.Tensors;

namespace DotGain.Imaging;

/// <summary>A grey or colour picture in values proportional to light, with its scale and what was assumed to get there.</summary>
public sealed partial record LinearImage
{
    /// <summary>The most pixels that an image may have.</summary>
    public const int PixelLimit = 120_000_000;

    /// <summary>Fewer clipped pixels than this are hot or dead ones, and move no mean.</summary>
    internal const double HarmlessClipping = 0.001;

    internal static readonly float[] LuminanceWeights = [0.2126f, 0.7152f, 0.0722f];

    /// <summary>An image of one grey plane, or of a red, a green and a blue one.</summary>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="planes">One plane or three, all of one size.</param>
    public LinearImage(string name, params ImagePlane[] planes)
        : this(name, Join(planes))
    {
    }

    internal LinearImage(string name, PixelSource source) => (Name, Source) = (name, source);

    /// <summary>What messages call the image: the path it was read from.</summary>
    public string Name { get; init; }

    /// <summary>Pixels in a row.</summary>
    public int Width => Source.Width;

    /// <summary>Rows.</summary>
    public int Height => Source.Height;

    /// <summary>Whether there are red, green and blue channels rather than one grey.</summary>
    public bool IsColour => Source.Channels == 3;

    /// <summary>The width of a pixel on the paper, or null if nothing gives it.</summary>
    public Length? PixelSize { get; init; }

    /// <summary>A pixel's height over its width. It is 1 after <see cref="Calibration.Apply"/>.</summary>
    public double PixelAspect { get; init; } = 1;

    /// <summary>What the white frame reads after calibration, as a fraction; null if there was none, and values are only proportional to light.</summary>
    public double? WhiteLevel { get; init; }

    /// <summary>What was assumed and what is doubted about the file and its calibration. <see cref="NoticesFor"/> adds clipping.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>Whether the file was compressed as JPEG, which blurs colour more than lightness.</summary>
    internal bool IsJpeg { get; init; }

    /// <summary>Whether the file held values for display, with a gamma. A camera that writes those may well have bent its tones too.</summary>
    internal bool IsRendered { get; init; }

    internal PixelSource Source { get; init; }

    /// <summary>−1 where the sensor or the file cut a pixel off at black, 1 where at white, else 0. Null if nothing can clip.</summary>
    internal PixelSource? Clipping { get; init; }

    /// <summary>Works out one channel as a new plane, which is the caller's to keep. Pixels with no value are 0.</summary>
    public ImagePlane Channel(ImageChannel channel = ImageChannel.Luminance) => Channel(channel, missing: 0);

    /// <summary>A part of the image.</summary>
    /// <exception cref="DotGainException">The region is empty or reaches outside the image.</exception>
    public LinearImage Crop(ImageRegion region)
    {
        if (region.X < 0 || region.Y < 0 || region.Width < 1 || region.Height < 1 || region.Width > Width - region.X || region.Height > Height - region.Y)
        {
            var problem = Invariant($"{Name}: the region {region} does not lie inside the image, which is {Width} × {Height} pixels.");
            throw DotGainException.Of("region-outside", $"{problem} Give X,Y,WIDTH,HEIGHT from the top left.");
        }

        return this with { Source = Source.Crop(region), Clipping = Clipping?.Crop(region) };
    }

    /// <summary><see cref="Notices"/>, and a warning for each end of the range at which over 0.1% of the channel's pixels are clipped.</summary>
    public ImmutableArray<Notice> NoticesFor(ImageChannel channel)
    {
        var (black, white) = ClippedFractions(channel);
        if (black + white > 1 - HarmlessClipping && Math.Min(black, white) > 0)
        {
            return Notices.Add(Notice.Warning("two-levels", $"{Name} holds only black and white, so it shows shapes but no levels of light."));
        }

        Notice[] Clipped(double share, string end, string remedy) => share <= HarmlessClipping ? [] :
        [
            Notice.Warning($"clipped-{end}", Invariant($"{Name}: {100 * share:0.#}% of the pixels are clipped at {end}, which biases the result. {remedy}")),
        ];

        return [.. Notices, .. Clipped(white, "white", "Use less exposure."), .. Clipped(black, "black", "Raise the camera's black level.")];
    }

    /// <summary>Says which channel of a colour image was measured; nothing for a grey one.</summary>
    internal Notice[] ChannelTaken(ImageChannel channel)
    {
        var light = channel == ImageChannel.Luminance ? "Luminance, which is mostly green," : $"The {channel.ToString().ToLowerInvariant()} channel";
        return IsColour ? [Notice.Assumption("channel", $"{light} was measured.").About("channel")] : [];
    }

    /// <summary>The same image, with more to say about it.</summary>
    internal LinearImage With(params IEnumerable<Notice> notices) => this with { Notices = Notices.AddRange(notices) };

    /// <summary>A part of the image that a setting names.</summary>
    internal LinearImage Crop(ImageRegion region, string setting)
    {
        try
        {
            return Crop(region);
        }
        catch (DotGainException error)
        {
            throw error.About(setting);
        }
    }

    /// <summary>One channel, with <paramref name="missing"/> for pixels that the white frame shows unlit, or that the file holds as NaN.</summary>
    internal ImagePlane Channel(ImageChannel channel, float missing)
    {
        var pixels = GC.AllocateUninitializedArray<float>(Width * Height);
        Parallel.For(0, Height, () => new float[Width], (y, _, spare) =>
        {
            var row = pixels.AsSpan(y * Width, Width);
            ReadRow(channel, y, row, spare);
            foreach (ref var value in row)
            {
                value = float.IsFinite(value) ? value : missing;
            }

            return spare;
        }, _ => { });
        return new(Width, Height, pixels);
    }

    /// <summary>One row of a channel, without building its plane. NaN is a pixel with no value; <paramref name="spare"/> is as long as the row.</summary>
    internal void ReadRow(ImageChannel channel, int y, Span<float> row, Span<float> spare)
    {
        if (!IsColour || channel != ImageChannel.Luminance)
        {
            Source.Read(IsColour ? channel - ImageChannel.Red : 0, 0, y, row);
            return;
        }

        row.Clear();
        for (var band = 0; band < 3; band++)
        {
            Source.Read(band, 0, y, spare);
            TensorPrimitives.MultiplyAdd(spare, LuminanceWeights[band], row, row);
        }
    }

    /// <summary>The fractions of pixels clipped at each end, among about <paramref name="sampled"/>; for luminance, those of the worst channel.</summary>
    internal (double Black, double White) ClippedFractions(ImageChannel channel, int sampled = 1_000_000)
    {
        int[] bands = !IsColour ? [0] : channel == ImageChannel.Luminance ? [0, 1, 2] : [channel - ImageChannel.Red];
        var (black, white) = (0.0, 0.0);
        foreach (var marks in bands.Select(band => Clipping?.Sample(band, sampled) ?? [0]))
        {
            black = Math.Max(black, (double)marks.AsSpan().Count(-1f) / marks.Length);
            white = Math.Max(white, (double)marks.AsSpan().Count(1f) / marks.Length);
        }

        return (black, white);
    }

    private static PixelSource Join(ImagePlane[] planes)
    {
        if (planes.Length is not (1 or 3) || planes.Any(plane => plane.Width != planes[0].Width || plane.Height != planes[0].Height))
        {
            throw new ArgumentException("An image needs one plane or three, all of one size.", nameof(planes));
        }

        return new(planes[0].Width, planes[0].Height, planes.Length, (channel, x, y, values) => planes[channel].Row(y).Slice(x, values.Length).CopyTo(values));
    }
}
