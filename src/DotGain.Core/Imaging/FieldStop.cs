using System.Numerics;
using System.Runtime.CompilerServices;
using DotGain.Numerics;

namespace DotGain.Imaging;

/// <summary>Finds the circle at which an eyepiece's dark ring begins, whatever lies beyond the ring.</summary>
/// <remarks>
/// A morphological closing wipes out the dots and leaves what is both dark and wide. Circles are fitted to the borders of that by RANSAC,
/// which needs only part of one, and each is then held against what a field stop looks like.
/// </remarks>
internal sealed class FieldStop
{
    private const int CoarseSide = 128;
    private const int Trials = 2500, MostCounted = 120, CirclesPerLevel = 3, FewestPoints = 12, MostPoints = 1200;

    /// <summary>If nothing wide is darker than this share of the brightest level, there is no ring.</summary>
    private const double LightestRing = 0.4;

    /// <summary>The smallest disc, as a radius over the frame's short side.</summary>
    private const double SmallestDisc = 0.08;

    /// <summary>A disc with a smaller radius than these may be a hole in a dark tint: if it is bare, and if it holds ink.</summary>
    private const double LargestHole = 0.3, LargestCluster = 0.2;

    /// <summary>The share of the ring that must be dark. A reflection may light the rest.</summary>
    private const double DarkShare = 0.75;

    /// <summary>Just outside a ring there is less than this share of the light just inside it. A lens's shading falls off more slowly.</summary>
    private const double RingContrast = 0.5;

    /// <summary>One level is clearly darker than another below this share of it.</summary>
    private const double ClearlyDarker = 0.6;

    /// <summary>The share of the circle along which a border must be seen: if the ring is darker than any ink, and if it is not.</summary>
    private const double LeastSupport = 0.3, LeastSupportLikeInk = 0.55;

    /// <summary>A ring like ink with paper's light beyond may be a chance shape in the print, unless this much of its border is seen and of it is dark.</summary>
    private const double WholeBorder = 0.8, WholeRing = 0.93;

    /// <summary>In degrees. A bowed straight edge spans less than the first, and ink in the corners seldom the second.</summary>
    public const double LeastSpan = 70, LeastSpanLikeInk = 120;

    /// <summary>A border's normal points to the centre within 45°.</summary>
    private const float LeastCosine = 0.7f;

    /// <summary>In pixels of the coarse picture. The first keeps a thin ring, and the second wipes out large dots.</summary>
    private static readonly int[] ClosingRadii = [2, 6];

    /// <summary>Shares of the way from the darkest level to the brightest: below black ink, below coloured ink, and below paper.</summary>
    private static readonly double[] Thresholds = [0.02, 0.1, 0.3];

    private readonly ImagePlane fine;
    private readonly ImagePlane coarse;
    private readonly int shrink;

    private FieldStop(ImagePlane overview)
    {
        fine = new(overview.Width, overview.Height, Array.ConvertAll(overview.Pixels, value => float.IsNaN(value) ? 0 : value));
        shrink = Math.Max(1, (int)Math.Round((double)Math.Min(fine.Width, fine.Height) / CoarseSide));
        coarse = fine.Bin(shrink);
    }

    private int Shortest => Math.Min(coarse.Width, coarse.Height);

    /// <summary>The circle in the overviews' pixels, and how far the border may stray from it; null if there is none.</summary>
    public static (RoundField Disc, double Doubt)? Find(IReadOnlyList<ImagePlane> overviews)
    {
        const int SmallestSide = 32;
        if (Math.Min(overviews[0].Width, overviews[0].Height) < SmallestSide)
        {
            return null;
        }

        // The channel with the most light has the least ink in it.
        var search = new FieldStop(overviews.MaxBy(plane => plane.Scatter(2000).Sum(at => plane[at.X, at.Y]))!);
        var found = ClosingRadii.SelectMany(search.Candidates).ToList();

        // A lit barrel has a round border too, around the field's.
        var best = found.Where(outer => !found.Exists(outer.Surrounds)).MaxBy(each => (each.HoldsInk, each.Circle.Radius));
        return best is null ? null
            : (new RoundField(best.Circle.Centre.X, best.Circle.Centre.Y, best.Circle.Radius) { Span = best.Span }.Scaled(search.shrink),
                1 + (2 * best.Scatter * search.shrink));
    }

    private static ImagePlane Closed(ImagePlane plane, int radius) => Swept(Swept(Swept(Swept(plane, radius, 1), radius, 1), radius, -1), radius, -1);

    /// <summary>The highest value (or with a sign of −1 the lowest) within a radius along each row, transposed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ImagePlane Swept(ImagePlane plane, int radius, int sign)
    {
        var pixels = new float[plane.Pixels.Length];
        for (var y = 0; y < plane.Height; y++)
        {
            for (var x = 0; x < plane.Width; x++)
            {
                var most = float.NegativeInfinity;
                foreach (var value in plane.Row(y)[Math.Max(x - radius, 0)..Math.Min(x + radius + 1, plane.Width)])
                {
                    most = Math.Max(most, sign * value);
                }

                pixels[(x * plane.Height) + y] = sign * most;
            }
        }

        return new(plane.Height, plane.Width, pixels);
    }

    /// <summary>The places where a plane crosses a level, each with the direction of the light.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<BorderPoint> Border(ImagePlane plane, float level)
    {
        var lit = new ImagePlane(plane.Width, plane.Height, Array.ConvertAll(plane.Pixels, value => value > level ? 1f : 0)).Blurred(2);
        List<BorderPoint> points = [];
        for (var i = 0; i < plane.Pixels.Length; i++)
        {
            var (y, x) = Math.DivRem(i, plane.Width);
            foreach (var (right, down) in (ReadOnlySpan<(int, int)>)[(1, 0), (0, 1)])
            {
                if ((level - plane[x, y]) / (plane.At(x + right, y + down) - plane[x, y]) is >= 0 and < 1 and var share)
                {
                    var (dx, dy) = lit.Gradient(x, y);
                    points.Add(new(new(x + 0.5f + (right * share), y + 0.5f + (down * share)), Vector2.Normalize(new(dx, dy))));
                }
            }
        }

        var stride = (points.Count / MostPoints) + 1;
        return [.. points.Where((_, i) => i % stride == 0)];
    }

    /// <summary>The least-squares circle, by Kåsa's linear form.</summary>
    private static Circle Fitted(List<BorderPoint> points)
    {
        var origin = points[0].Place;
        double[] Column(Func<Vector2, double> term) => [.. points.Select(point => term(point.Place - origin))];
        var terms = NormalEquations.Fit([Column(p => 2 * p.X), Column(p => 2 * p.Y), Column(_ => 1)], Column(p => p.LengthSquared())).Multiples;
        var centre = new Vector2((float)terms[0], (float)terms[1]);
        return new(origin + centre, MathF.Sqrt((float)terms[2] + centre.LengthSquared()));
    }

    private IEnumerable<Candidate> Candidates(int closingRadius)
    {
        var closed = Closed(coarse, closingRadius);
        var levels = new SortedValues(closed.Pixels.Select(value => (double)value));
        var (floor, top) = (levels.Quantile(0.001), levels.Quantile(0.99));
        if (!(floor < LightestRing * top))
        {
            yield break;
        }

        foreach (var level in Thresholds.Select(share => double.Lerp(floor, top, share)))
        {
            var points = Border(closed, (float)level);
            for (var round = 0; round < CirclesPerLevel && BestCircle(points) is { } circle; round++)
            {
                if (Judge(circle, points.FindAll(circle.Holds), closed, level) is { } candidate)
                {
                    yield return candidate;
                }

                points.RemoveAll(circle.Holds);
            }
        }
    }

    /// <summary>The circle, light inside, on which the most points lie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Circle? BestCircle(List<BorderPoint> points)
    {
        var random = new Random(1);
        var largest = float.Hypot(coarse.Width, coarse.Height);
        bool IsPossible(Circle circle) => circle.Radius > SmallestDisc * Shortest && circle.Radius < largest;
        (Circle? Circle, int Count) best = (null, FewestPoints - 1);
        for (int trial = 0, counted = 0; trial < Trials && counted < MostCounted && points.Count >= FewestPoints; trial++)
        {
            var (a, b, c) = (points[random.Next(points.Count)], points[random.Next(points.Count)], points[random.Next(points.Count)]);
            var circle = Circle.Through(a.Place, b.Place, c.Place);
            if (IsPossible(circle) && circle.Holds(a) && circle.Holds(b) && circle.Holds(c))
            {
                counted++;
                best = points.Count(circle.Holds) is var count && count > best.Count ? (circle, count) : best;
            }
        }

        var refined = best.Circle;
        for (var pass = 0; pass < 3 && refined is not null; pass++)
        {
            var near = points.FindAll(refined.Holds);
            refined = near.Count >= FewestPoints && Fitted(near) is var fitted && IsPossible(fitted) ? fitted : null;
        }

        return refined;
    }

    private Candidate? Judge(Circle circle, List<BorderPoint> border, ImagePlane closed, double level)
    {
        var sectors = Math.Clamp((int)(Math.Tau * circle.Radius / 4), 16, 180);
        int SectorOf(Vector2 way) => (int)(sectors * (Math.Atan2(way.Y, way.X) + Math.PI) / Math.Tau) % sectors;
        Vector2 Place(int sector, float outwards) => double.SinCosPi((2 * (sector + 0.5) / sectors) - 1) is var (sin, cos)
            ? circle.Centre + ((circle.Radius + outwards) * new Vector2((float)cos, (float)sin))
            : default;
        double Nearest(Vector2 at) => closed[Math.Clamp((int)at.X, 0, closed.Width - 1), Math.Clamp((int)at.Y, 0, closed.Height - 1)];
        double Outside(int sector) => Nearest(Place(sector, 3));
        double Inside(int sector) => Nearest(Place(sector, -Math.Max(4, 0.08f * circle.Radius)));

        int[] visible = [.. Enumerable.Range(0, sectors).Where(i => Place(i, 2) is var at && !float.IsNaN(closed.At((int)MathF.Floor(at.X), (int)MathF.Floor(at.Y))))];
        int[] seen = [.. border.Select(point => SectorOf(point.Place - circle.Centre)).Intersect(visible).Order()];
        var dark = (double)visible.Count(i => Outside(i) < level) / visible.Length;
        if (seen.Length < 3 || dark < DarkShare || !(new SortedValues(seen.Select(i => Outside(i) / Inside(i))).Median < RingContrast))
        {
            return null;
        }

        var support = (double)seen.Length / visible.Length;
        var span = 360.0 * (sectors - seen.Zip([.. seen[1..], seen[0] + sectors], (from, to) => to - from).Max()) / sectors;
        var within = new SortedValues(
            fine.Scatter(20_000).Where(at => circle.Distance(at.X / (float)shrink, at.Y / (float)shrink) < 0.75).Select(at => (double)fine[at.X, at.Y]));
        var (ink, paper) = (within.Quantile(0.03), within.Quantile(0.97));
        var holdsInk = ink < ClearlyDarker * paper;
        var isDarkerThanInk = new SortedValues(seen.Select(Outside)).Median < ClearlyDarker * ink;
        var isRing = isDarkerThanInk
            ? support > LeastSupport && (holdsInk || span > LeastSpan)
            : support > LeastSupportLikeInk && span > LeastSpanLikeInk && ((support > WholeBorder && dark > WholeRing) || !HasPaperBeyond(circle, paper));
        var mayBeHole = !(holdsInk && isDarkerThanInk) && circle.Radius < (holdsInk ? LargestCluster : LargestHole) * Shortest;
        var scatter = Math.Sqrt(border.Average(point => Math.Pow(Vector2.Distance(point.Place, circle.Centre) - circle.Radius, 2)));
        return isRing && !(mayBeHole && HasPaperBeyond(circle, paper)) ? new(circle, span, scatter, holdsInk) : null;
    }

    /// <summary>A hole in a dark tint has others around it, with a quarter of its area or more.</summary>
    private bool HasPaperBeyond(Circle circle, double paper) => coarse.Pixels.Index()
        .Count(pixel => pixel.Item > ClearlyDarker * paper && circle.Distance(pixel.Index % coarse.Width, pixel.Index / coarse.Width) > 1.15)
        > Math.PI * circle.Radius * circle.Radius / 4;

    private readonly record struct BorderPoint(Vector2 Place, Vector2 ToLight);

    private sealed record Circle(Vector2 Centre, float Radius)
    {
        /// <summary>A pixel of noise, and 1% for a camera that is held at a slant.</summary>
        private float Tolerance => 0.8f + (0.01f * Radius);

        public static Circle Through(Vector2 a, Vector2 b, Vector2 c)
        {
            var (u, v) = (b - a, c - a);
            var offset = new Vector2((v.Y * u.LengthSquared()) - (u.Y * v.LengthSquared()), (u.X * v.LengthSquared()) - (v.X * u.LengthSquared()))
                / (2 * ((u.X * v.Y) - (u.Y * v.X)));
            return new(a + offset, offset.Length());
        }

        /// <summary>From the centre, in radii.</summary>
        public float Distance(float x, float y) => Vector2.Distance(new(x, y), Centre) / Radius;

        public bool Holds(BorderPoint point)
        {
            var inwards = Centre - point.Place;
            var distance = inwards.Length();
            return Math.Abs(distance - Radius) < Tolerance && Vector2.Dot(inwards, point.ToLight) > LeastCosine * distance;
        }
    }

    /// <summary>A circle that looks like a field stop, with the angle over which it was seen and the rms distance of its border from it.</summary>
    private sealed record Candidate(Circle Circle, double Span, double Scatter, bool HoldsInk)
    {
        /// <summary>A much smaller disc within is a part of the print.</summary>
        public bool Surrounds(Candidate other) => other.Circle.Radius / Circle.Radius is > 0.25f and < 0.98f && other.Span > Span / 2
            && Vector2.Distance(other.Circle.Centre, Circle.Centre) + other.Circle.Radius < Circle.Radius + 2;
    }
}
