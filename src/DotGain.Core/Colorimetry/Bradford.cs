namespace DotGain.Colorimetry;

/// <summary>Chromatic adaptation by the linear Bradford transform, as ICC profiles have it. ICC2010, annex E.</summary>
internal static class Bradford
{
    /// <summary>The colour under D50 that looks as this one does under its own light.</summary>
    public static Xyz ToD50(Xyz colour, ViewingCondition condition)
    {
        if (condition == default)
        {
            return colour;
        }

        var (cones, from, to) = (Cones(colour), Cones(condition.White), Cones(default(ViewingCondition).White));
        var (l, m, s) = (cones.X * to.X / from.X, cones.Y * to.Y / from.Y, cones.Z * to.Z / from.Z);
        return new(
            (0.9869929 * l) - (0.1470543 * m) + (0.1599627 * s),
            (0.4323053 * l) + (0.5183603 * m) + (0.0492912 * s),
            (-0.0085287 * l) + (0.0400428 * m) + (0.9684867 * s));
    }

    private static Xyz Cones(Xyz colour) => new(
        (0.8951 * colour.X) + (0.2664 * colour.Y) - (0.1614 * colour.Z),
        (-0.7502 * colour.X) + (1.7135 * colour.Y) + (0.0367 * colour.Z),
        (0.0389 * colour.X) - (0.0685 * colour.Y) + (1.0296 * colour.Z));
}
