using DotGain.Numerics;

namespace DotGain.Imaging;

/// <summary>The bright disc that a camera sees through an eyepiece. Its centre may lie anywhere, and the frame may cut it.</summary>
/// <param name="X">Its centre, in pixels from the image's left edge.</param>
/// <param name="Y">The same from the top.</param>
/// <param name="Radius">In pixels.</param>
internal sealed record RoundField(double X, double Y, double Radius)
{
    /// <summary>An overview with this many pixels on its short side places the rim well enough.</summary>
    private const int OverviewSide = 400;

    /// <summary>The rim is sought outside this share of the radius.</summary>
    private const double WidestRim = 0.7;

    /// <summary>The rim is followed in steps of this share of the radius.</summary>
    private const double RingWidth = 0.005;

    /// <summary>A lens's own shading changes the light by less than this factor over a tenth of the radius.</summary>
    private const double RimContrast = 1.11;

    /// <summary>The paper's level on a ring is this quantile of it, which holds for all but the darkest tints.</summary>
    private const double PaperQuantile = 0.95;

    /// <summary>The angle, in degrees, over which its border was seen.</summary>
    public double Span { get; init; }

    /// <summary>The disc, less its dim or coloured rim; null if the picture fills the frame.</summary>
    public static RoundField? Find(LinearImage image)
    {
        var bin = Math.Max(1, Math.Min(image.Width, image.Height) / OverviewSide);
        ImageChannel[] channels = image.IsColour ? [ImageChannel.Red, ImageChannel.Green, ImageChannel.Blue] : [ImageChannel.Luminance];
        return Find(Array.ConvertAll(channels, channel => Planes.Read(image, channel, bin, middleRowOnly: true)), bin);
    }

    /// <summary>The same, from each channel of the image with <paramref name="bin"/> of its pixels a side in one.</summary>
    public static RoundField? Find(IReadOnlyList<ImagePlane> overviews, int bin) =>
        FieldStop.Find(overviews) is var (disc, doubt) ? disc.WithoutRim(overviews, doubt).Scaled(bin) : null;

    /// <summary>The smallest rectangle that holds all of the disc that lies in a plane.</summary>
    public ImageRegion Bounds(int width, int height)
    {
        var (left, right) = Chord(Math.Clamp(Y, 0, height), X, Y, width);
        var (top, bottom) = Chord(Math.Clamp(X, 0, width), Y, X, height);
        return right > left && bottom > top ? new(left, top, right - left, bottom - top) : new(0, 0, width, height);
    }

    public RoundField Scaled(double factor) => this with { X = X * factor, Y = Y * factor, Radius = Radius * factor };

    /// <summary>Makes every pixel outside the disc NaN.</summary>
    /// <param name="plane">A part of the image.</param>
    /// <param name="bin">How many of the image's pixels make the side of one of the plane's.</param>
    /// <param name="left">The image's column at which the plane starts.</param>
    /// <param name="top">Its row.</param>
    public void Mask(ImagePlane plane, int bin, int left = 0, int top = 0)
    {
        var disc = (this with { X = X - left, Y = Y - top }).Scaled(1.0 / bin);
        for (var y = 0; y < plane.Height; y++)
        {
            disc.MaskRow(0, y, plane.Pixels.AsSpan(y * plane.Width, plane.Width), float.NaN);
        }
    }

    /// <summary>The image with no value outside the disc.</summary>
    public LinearImage Mask(LinearImage image)
    {
        PixelSource Masked(PixelSource source, float outside) => source with
        {
            Read = (channel, x, y, values) =>
            {
                source.Read(channel, x, y, values);
                MaskRow(x, y, values, outside);
            },
        };

        return image with { Source = Masked(image.Source, float.NaN), Clipping = image.Clipping is null ? null : Masked(image.Clipping, 0) };
    }

    /// <summary>Says that only the disc was measured.</summary>
    public Notice Remark(NoticeLevel level) =>
        new("round-field", level, Invariant($"A dark ring surrounds the field; only a disc {2 * Radius:0} pixels across was measured."));

    private void MaskRow(int left, int y, Span<float> values, float outside)
    {
        var (from, to) = Chord(y + 0.5, X - left, Y, values.Length);
        values[..from].Fill(outside);
        values[to..].Fill(outside);
    }

    /// <summary>Where a line of pixels, at <paramref name="place"/> across them, enters and leaves the disc.</summary>
    private (int From, int To) Chord(double place, double centreAlong, double centreAcross, int length)
    {
        var half = Math.Sqrt(Math.Max(0, (Radius * Radius) - ((place - centreAcross) * (place - centreAcross))));
        return (Math.Clamp((int)Math.Round(centreAlong - half), 0, length), Math.Clamp((int)Math.Round(centreAlong + half), 0, length));
    }

    /// <summary>
    /// The ring is out of focus and split into colours, so the light fades, or turns orange or blue, for some way inside it.
    /// The disc ends where the paper's level first leaves its course in any channel.
    /// </summary>
    /// <param name="overviews">The channels.</param>
    /// <param name="doubt">How far the true border may lie from the circle, in pixels.</param>
    private RoundField WithoutRim(IReadOnlyList<ImagePlane> overviews, double doubt)
    {
        const int Directions = 720, Rings = 90, Behind = 10, Compared = 16;
        double Share(int ring) => 1 - (RingWidth * (Rings - 1 - ring));
        (int X, int Y) Place((double Sin, double Cos) way, double share) =>
            ((int)Math.Floor(X + (share * Radius * way.Cos)), (int)Math.Floor(Y + (share * Radius * way.Sin)));

        var ways = Enumerable.Range(0, Directions).Select(i => double.SinCosPi(2.0 * i / Directions))
            .Where(way => Place(way, 1) is var (x, y) && (uint)x < overviews[0].Width && (uint)y < overviews[0].Height).ToArray();
        var reach = 1.0;
        foreach (var plane in overviews)
        {
            double[] levels = [.. Enumerable.Range(0, Rings).Select(ring =>
                new SortedValues(ways.Select(way => Place(way, Share(ring))).Select(at => (double)plane.At(at.X, at.Y))).Quantile(PaperQuantile))];
            bool IsOff(int ring) => ring >= Rings
                || levels[ring] / new SortedValues(levels[(ring - Behind - Compared)..(ring - Behind)]).Median is not (> 1 / RimContrast and < RimContrast);

            // A narrow dip is a ring that happened to miss the gaps in a dark tint.
            var first = Enumerable.Range(Behind + Compared, Rings).First(ring => IsOff(ring) && IsOff(ring + 1) && IsOff(ring + 3));
            reach = Math.Min(reach, Share(first - 1));
        }

        return this with { Radius = (Radius * Math.Max(reach, WidestRim)) - doubt };
    }
}
