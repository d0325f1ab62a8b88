using System.Collections.Concurrent;
using DotGain.Imaging;

namespace DotGain.Microscopy.Finding;

/// <summary>A first look at an image, at a cost that hardly depends on its size: where the field is, and what each channel shows.</summary>
internal sealed class Survey
{
    public const int SmallestSide = 32;
    private const int Side = 1024;

    private static readonly ImageChannel[] Colours = [ImageChannel.Red, ImageChannel.Green, ImageChannel.Blue];

    private readonly LinearImage image;
    private readonly int bin;
    private readonly Dictionary<ImageChannel, ImagePlane> overviews;
    private readonly ConcurrentDictionary<ImageChannel, ChannelView> views = [];

    /// <exception cref="DotGainException">The image is too small, or holds no light.</exception>
    public Survey(LinearImage image)
    {
        if (Math.Min(image.Width, image.Height) < SmallestSide)
        {
            throw DotGainException.Of("image-too-small", Invariant(
                $"{image.Name}: {image.Width} × {image.Height} pixels is too small to show dots. Give at least {SmallestSide} a side."));
        }

        this.image = image;
        bin = ((Math.Min(image.Width, image.Height) - 1) / Side) + 1;
        overviews = (image.IsColour ? Colours : [ImageChannel.Luminance])
            .ToDictionary(channel => channel, channel => Planes.Read(image, channel, bin, middleRowOnly: true));
        Field = RoundField.Find([.. overviews.Values], bin);
        Bounds = Field?.Bounds(image.Width, image.Height) ?? new(0, 0, image.Width, image.Height);
        foreach (var overview in overviews.Values)
        {
            Field?.Mask(overview, bin);
        }

        if (overviews.Values.Any(plane => plane.Scatter(1000).Count() < 20))
        {
            throw DotGainException.Of("image-unlit", $"{image.Name}: next to none of the image is lit. Check the white frame and the region.")
                .About("white").About("region");
        }
    }

    /// <summary>The eyepiece's disc, if there is one.</summary>
    public RoundField? Field { get; }

    /// <summary>The rectangle around the field.</summary>
    public ImageRegion Bounds { get; }

    /// <summary>Red, green and blue; or luminance for a grey image.</summary>
    public IEnumerable<ImageChannel> Channels => overviews.Keys;

    /// <summary>The channel with the most contrast, unless <paramref name="preferred"/>, or else green with its low noise, is nearly as good.</summary>
    public ImageChannel BestChannel(ImageChannel? preferred)
    {
        Parallel.ForEach(Channels, channel => View(channel));
        var best = Channels.MaxBy(channel => View(channel).Contrast);
        var (usual, enough) = preferred is null or ImageChannel.Luminance ? (ImageChannel.Green, 0.85) : (preferred.Value, 0.7);
        return image.IsColour && View(usual).Contrast > enough * View(best).Contrast ? usual : best;
    }

    /// <summary>The mean of an even patch, without its specks.</summary>
    public double Level(ImageChannel channel) => Overview(channel).EvenLevel();

    /// <summary>The image's notices. A ring or a border is often cut off at black, which does not count.</summary>
    public ImmutableArray<Notice> NoticesFor(ImageChannel channel, bool isPadded = false)
    {
        var field = Field?.Mask(image) ?? image;
        return (isPadded ? field.Crop(Middle(Math.Min(Bounds.Width, Bounds.Height) / 2, 1)) : field).NoticesFor(channel);
    }

    /// <summary>Whether the middle of the field shows a strong AM screen.</summary>
    public bool ShowsScreen(ImageChannel channel) => Detail(channel).Screen is { Modulation: > 0.1 };

    /// <summary>What a channel's spectrum says.</summary>
    public ChannelView View(ImageChannel channel) => views.GetOrAdd(channel, Look);

    /// <summary>A rough picture of the whole field, about a thousand pixels a side.</summary>
    public ImagePlane Overview(ImageChannel channel) => overviews.GetValueOrDefault(channel) ?? Shrunken(channel);

    /// <summary>The middle of the field, up to a size, in a plane that has <paramref name="shrink"/> of the image's pixels a side in one.</summary>
    public ImageRegion Middle(int side, int shrink)
    {
        var (width, height) = (Math.Max(1, Bounds.Width / shrink), Math.Max(1, Bounds.Height / shrink));
        var middle = Planes.Around((width / 2.0, height / 2.0), Math.Max(side, 1), width, height);
        return middle with { X = middle.X + (Bounds.X / shrink), Y = middle.Y + (Bounds.Y / shrink) };
    }

    /// <summary>A fine screen shows only in a part at full size, and a coarse one only in the shrunken whole, so a large image may need both.</summary>
    private ChannelView Look(ImageChannel channel)
    {
        var detail = bin > 1 ? Detail(channel) : null;
        if (detail?.Screen is { Modulation: > 0.1, Pitch: < Side / 8 })
        {
            return detail;
        }

        var plane = bin > 1 ? Shrunken(channel) : Overview(channel);
        var whole = new ChannelView(plane.Crop(Middle(Side, bin)), bin);
        return detail is not null && detail.IsBetterThan(whole) ? detail : whole;
    }

    private ImagePlane Shrunken(ImageChannel channel)
    {
        var plane = Planes.Read(image, channel, bin);
        Field?.Mask(plane, bin);
        return plane;
    }

    private ChannelView Detail(ImageChannel channel)
    {
        var region = Middle(Side, 1);
        var plane = Planes.Read(image.Crop(region), channel, 1);
        Field?.Mask(plane, 1, region.X, region.Y);
        return new(plane, 1);
    }
}
