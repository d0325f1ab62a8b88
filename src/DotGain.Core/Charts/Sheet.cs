using System.Numerics;

namespace DotGain.Charts;

/// <summary>A page of flat rectangles and lettering, drawn row by row at a resolution.</summary>
internal sealed class Sheet(double widthMillimetres, double heightMillimetres, Frequency resolution)
{
    private readonly List<(int Left, int Top, int Right, int Bottom, int Paint)> boxes = [];
    private readonly List<(Vector2 From, Vector2 To, float Radius)> strokes = [];
    private readonly List<(Vector2 Centre, float Inner, float Outer)> rings = [];

    /// <summary>The paint of bare paper.</summary>
    public const int Paper = 0;

    /// <summary>The paint of lettering. Those above it are the caller's to give a meaning.</summary>
    public const int Lettering = 1;

    public Frequency Resolution => resolution;

    public int Width => Pixels(widthMillimetres);

    public int Height => Pixels(heightMillimetres);

    public int Pixels(double millimetres) => (int)Math.Round(millimetres * resolution.PerMillimetre);

    /// <summary>A rectangle, in pixels from the top left.</summary>
    public void Box(int left, int top, int width, int height, int paint) => boxes.Add((left, top, left + width, top + height, paint));

    /// <summary>A rectangle, in mm from the top left.</summary>
    public void Box(PageBox box, int paint) => Box(Pixels(box.Left), Pixels(box.Top), Pixels(box.Width), Pixels(box.Height), paint);

    /// <summary>A ring in the paint of lettering, between two radii in mm.</summary>
    public void Ring(Vector2 centre, double inner, double outer)
    {
        var scale = (float)resolution.PerMillimetre;
        rings.Add((scale * centre, scale * (float)inner, scale * (float)outer));
    }

    /// <summary>A line of text, in mm from the top left. It shrinks to fit <paramref name="room"/>.</summary>
    public void Text(string text, double left, double top, double height, double room)
    {
        var scale = (float)(Math.Min(height / StrokeFont.Height, room / (text.Length * StrokeFont.Advance)) * resolution.PerMillimetre);
        Vector2 Place(Vector2 point) => new(Pixels(left) + (scale * (point.X + 0.5f)), Pixels(top) + (scale * (StrokeFont.Height - point.Y)));
        strokes.AddRange(StrokeFont.Strokes(text).Select(stroke => (Place(stroke.From), Place(stroke.To), Math.Max(0.52f * scale, 0.6f))));
    }

    /// <summary>The paint of each pixel in a row.</summary>
    public void Draw(int y, Span<int> row)
    {
        row.Clear();
        foreach (var (left, top, right, bottom, paint) in boxes)
        {
            if (y >= top && y < bottom)
            {
                row[left..right].Fill(paint);
            }
        }

        foreach (var (centre, inner, outer) in rings)
        {
            if (Math.Abs(y + 0.5f - centre.Y) <= outer)
            {
                DrawRing(centre, inner, outer, y, row);
            }
        }

        foreach (var (from, to, radius) in strokes)
        {
            if (y + 0.5f >= Math.Min(from.Y, to.Y) - radius && y + 0.5f <= Math.Max(from.Y, to.Y) + radius)
            {
                DrawStroke(from, to, radius, y, row);
            }
        }
    }

    private static void DrawRing(Vector2 centre, float inner, float outer, int y, Span<int> row)
    {
        for (var x = (int)(centre.X - outer); x <= centre.X + outer; x++)
        {
            var radius = Vector2.Distance(new(x + 0.5f, y + 0.5f), centre);
            if (radius >= inner && radius <= outer)
            {
                row[x] = Lettering;
            }
        }
    }

    private static void DrawStroke(Vector2 from, Vector2 to, float radius, int y, Span<int> row)
    {
        var along = to - from;
        var last = Math.Min(row.Length - 1, (int)(Math.Max(from.X, to.X) + radius));
        for (var x = Math.Max(0, (int)(Math.Min(from.X, to.X) - radius)); x <= last; x++)
        {
            var offset = new Vector2(x + 0.5f, y + 0.5f) - from;
            var share = Math.Clamp(Vector2.Dot(offset, along) / Math.Max(along.LengthSquared(), 1e-6f), 0, 1);
            if ((offset - (share * along)).LengthSquared() <= radius * radius)
            {
                row[x] = Lettering;
            }
        }
    }
}
