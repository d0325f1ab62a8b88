using DotGain.Imaging;

namespace DotGain.Paper.Measuring;

/// <summary>A paper's MTF from a point of light projected on it, whose radial profile is the point spread.</summary>
public static class SpotMethod
{
    private const double LeastReach = 8;

    /// <summary>Measures an image of one bright spot. A clipped core is left out.</summary>
    /// <param name="image">The picture, after <see cref="Calibration.Apply"/>.</param>
    /// <param name="instrument">The camera's blur, to divide out.</param>
    /// <param name="channel">Which light to use from a colour image.</param>
    /// <exception cref="DotGainException">The image shows no spot, or no room around it.</exception>
    public static SpreadMeasurement Measure(LinearImage image, Instrument? instrument = null, ImageChannel channel = ImageChannel.Luminance)
    {
        var plane = image.Channel(channel, missing: float.NaN);
        var centre = SpotFinder.Find(plane)
            ?? throw DotGainException.Of(
                "no-spot",
                $"{image.Name}: no spot was found. It needs one bright point on a dark ground; pick a region that leaves out anything else.")
                .About("region");
        var reach = Math.Min(Math.Min(centre.X, plane.Width - 1 - centre.X), Math.Min(centre.Y, plane.Height - 1 - centre.Y));
        var (core, picture) = (ClippedRadius(image, channel, centre), Thumbnail.Of(plane, 500));
        var blemishes = Blemishes.Note(Blemishes.Mask(plane, (x, y) => double.Hypot(x - centre.X, y - centre.Y)));
        var cells = SpotProfile.Gather(plane, centre, core);
        if (reach < core + LeastReach || cells.Count(cell => cell.Distance > 3) < 20)
        {
            throw DotGainException.Of(
                "spot-without-room",
                $"{image.Name}: the spot has no room around it, or is nearly all clipped. Put it in the middle of a larger field, with less exposure.");
        }

        var centred = Notice.Assumption("spot-centre", Invariant(
            $"The spot is centred on pixel {centre.X:0.0}, {centre.Y:0.0}, and light is taken to spread alike in every direction."));
        var clipped = Notice.Warning("core-clipped", Invariant(
            $"The spot's core is clipped, so the {core:0.#} pixels around its centre were left out. Use less exposure."));
        var subject = new SpreadMeasurement
        {
            Name = image.Name,
            IsSpot = true,
            HasScale = image.PixelSize is not null,
            Step = image.PixelSize?.Millimetres ?? 1,
            Picture = picture,
            Centre = centre,
            Channel = image.IsColour ? channel : null,
            Notices = [.. image.NoticesFor(channel), .. image.ChannelTaken(channel), centred, .. blemishes, .. core > 0 ? [clipped] : (Notice[])[]],
        };
        return SpreadAnalysis.Complete(subject, new SpotProfile(cells, reach), instrument);
    }

    /// <summary>Counts clipped pixels in a square that grows until it holds the core, so that hot pixels elsewhere add nothing.</summary>
    private static double ClippedRadius(LinearImage image, ImageChannel channel, (double X, double Y) centre)
    {
        for (var side = 8; ; side *= 2)
        {
            var square = image.Crop(Planes.Around(centre, side, image.Width, image.Height));
            var share = square.ClippedFractions(channel, sampled: LinearImage.PixelLimit).White;
            if (share < 0.3 || side > Math.Max(image.Width, image.Height))
            {
                var clipped = share * square.Width * square.Height;
                return clipped > 1.5 ? Math.Sqrt(clipped / Math.PI) + 1.5 : 0;
            }
        }
    }
}
