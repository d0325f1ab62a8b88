using System.Numerics;

namespace DotGain.Scanning;

/// <summary>The perspective map from the unit square to four points. Heckbert, Fundamentals of Texture Mapping, section 2.2.3.</summary>
internal sealed class Homography
{
    private readonly Vector2 origin;
    private readonly Vector2 across;
    private readonly Vector2 down;
    private readonly Vector2 perspective;

    /// <param name="corners">Where (0, 0), (1, 0), (1, 1) and (0, 1) go.</param>
    public Homography(Vector2[] corners)
    {
        var first = corners[1] - corners[2];
        var second = corners[3] - corners[2];
        var twist = corners[0] - corners[1] + corners[2] - corners[3];
        perspective = new Vector2(Cross(twist, second), Cross(first, twist)) / Cross(first, second);
        origin = corners[0];
        across = corners[1] - origin + (perspective.X * corners[1]);
        down = corners[3] - origin + (perspective.Y * corners[3]);
    }

    /// <summary>Positive if the second lies clockwise of the first, as an image is viewed.</summary>
    public static float Cross(Vector2 first, Vector2 second) => (first.X * second.Y) - (first.Y * second.X);

    public Vector2 Map(Vector2 point) => (origin + (point.X * across) + (point.Y * down)) / (1 + Vector2.Dot(perspective, point));
}
