using DotGain.Numerics;

namespace DotGain.Imaging;

/// <summary>The bright disc that a camera sees through an eyepiece, in pixels of the whole image.</summary>
internal sealed record RoundField(double X, double Y, double Radius)
{
    private const int CoarseSide = 96;

    /// <summary>A lit pixel left outside the disc costs as much as this many dark ones taken in.</summary>
    private const int LitPenalty = 30;

    /// <summary>The disc, less its dim rim; null if the picture fills the frame.</summary>
    /// <param name="overview">The whole image, with <paramref name="bin"/> of its pixels a side in each of these.</param>
    /// <param name="bin">See <paramref name="overview"/>.</param>
    public static RoundField? Find(ImagePlane overview, int bin)
    {
        var plane = new ImagePlane(overview.Width, overview.Height, Array.ConvertAll(overview.Pixels, value => float.IsNaN(value) ? 0 : value));
        var shrink = Math.Max(1, Math.Min(plane.Width, plane.Height) / CoarseSide);
        var coarse = plane.Bin(shrink);
        var levels = coarse.SortedSample();
        var lit = double.Lerp(levels.Quantile(0.01), levels.Quantile(0.98), 0.25);
        var disc = Enclose(coarse, lit);

        // A disc far off centre is only a picture that is dark on one side.
        var isCentral = Math.Abs((disc.X / coarse.Width) - 0.5) < 0.25 && Math.Abs((disc.Y / coarse.Height) - 0.5) < 0.25;
        return isCentral && disc.IsSurroundedByRing(coarse, lit, disc.Scaled(shrink).Inside(plane)) ? disc.WithoutRim(coarse).Scaled(shrink * bin) : null;
    }

    /// <summary>
    /// Makes every pixel outside the disc NaN, in a plane that starts at a corner of the image's pixels
    /// and has <paramref name="bin"/> of them a side.
    /// </summary>
    public void Mask(ImagePlane plane, int bin, int left = 0, int top = 0)
    {
        var disc = (this with { X = X - left, Y = Y - top }).Scaled(1.0 / bin);
        for (var y = 0; y < plane.Height; y++)
        {
            var (from, to) = disc.Chord(y, plane.Width);
            plane.Pixels.AsSpan(y * plane.Width, from).Fill(float.NaN);
            plane.Pixels.AsSpan((y * plane.Width) + to, plane.Width - to).Fill(float.NaN);
        }
    }

    /// <summary>The circle that leaves the most dark outside it, and next to nothing lit.</summary>
    private static RoundField Enclose(ImagePlane coarse, double lit)
    {
        var gains = new int[coarse.Height, coarse.Width + 1];
        for (var i = 0; i < coarse.Pixels.Length; i++)
        {
            var (y, x) = Math.DivRem(i, coarse.Width);
            gains[y, x + 1] = gains[y, x] + (coarse.Pixels[i] > lit ? LitPenalty : -1);
        }

        int Gain(RoundField disc)
        {
            var sum = 0;
            for (var y = 0; y < coarse.Height; y++)
            {
                var (from, to) = disc.Chord(y, coarse.Width);
                sum += gains[y, to] - gains[y, from];
            }

            return sum;
        }

        var best = new RoundField(coarse.Width / 2.0, coarse.Height / 2.0, double.Hypot(coarse.Width, coarse.Height) / 3);
        for (var step = best.Radius / 6; step > 0.2; step /= 2)
        {
            var (start, size) = (best, step);
            var moves = Enumerable.Range(-4, 9).Select(i => i * size).ToArray();
            var trials = from right in moves
                         from down in moves
                         from wider in moves
                         select new RoundField(start.X + right, start.Y + down, Math.Max(start.Radius + wider, 1));
            best = trials.MaxBy(Gain)!;
        }

        return best;
    }

    private RoundField Scaled(double factor) => new(X * factor, Y * factor, Radius * factor);

    private (int From, int To) Chord(int y, int width)
    {
        var half = Math.Sqrt(Math.Max(0, (Radius * Radius) - ((y + 0.5 - Y) * (y + 0.5 - Y))));
        return (Math.Clamp((int)Math.Round(X - half), 0, width), Math.Clamp((int)Math.Round(X + half), 0, width));
    }

    /// <summary>Each pixel with its distance from the centre, in radii, and its direction, in turns.</summary>
    private IEnumerable<(double Value, double Distance, double Turn)> Polar(ImagePlane plane) =>
        from place in plane.Scatter(10_000)
        let x = place.X + 0.5 - X
        let y = place.Y + 0.5 - Y
        select ((double)plane[place.X, place.Y], Math.Sqrt((x * x) + (y * y)) / Radius, 0.5 + (Math.Atan2(y, x) / Math.Tau));

    private SortedValues Inside(ImagePlane plane) => new(Polar(plane).Where(pixel => pixel.Distance < 0.85).Select(pixel => pixel.Value));

    /// <summary>Ink in the corners is no ring: a ring is much darker than any ink, or else as dark and wide, with light along the whole of its inner side.</summary>
    private bool IsSurroundedByRing(ImagePlane coarse, double lit, SortedValues inside)
    {
        var pixels = Polar(coarse).ToArray();
        var outside = new SortedValues(pixels.Where(pixel => pixel.Distance > 1).Select(pixel => pixel.Value));
        var share = (double)outside.Count / pixels.Length;
        var sectors = pixels.Where(pixel => pixel.Distance is > 0.85 and < 1).GroupBy(pixel => (int)(24 * pixel.Turn)).Where(sector => sector.Count() > 8);
        var isRound = sectors.All(sector => sector.Any(pixel => pixel.Value > lit)) && outside.Quantile(0.9) < 0.3 * inside.Quantile(0.98);
        return share is > 0.01 and < 0.95 && outside.Median <= (share > 0.12 && isRound ? 1 : 0.6) * inside.Quantile(0.05);
    }

    /// <summary>The ring is out of focus, so the light fades for some way inside it.</summary>
    private RoundField WithoutRim(ImagePlane coarse)
    {
        var pixels = Polar(coarse).ToArray();
        double Light(double from, double to) =>
            pixels.Where(pixel => pixel.Distance >= from && pixel.Distance < to).Select(pixel => pixel.Value).DefaultIfEmpty().Average();
        var reach = 0.98;
        while (reach > 0.75 && Light(reach - 0.04, reach) < 0.88 * Light(reach - 0.14, reach - 0.04))
        {
            reach -= 0.02;
        }

        return this with { Radius = Radius * (reach - 0.04) };
    }
}
