using DotGain.Imaging;

namespace DotGain.Microscopy.Finding;

/// <summary>One connected patch of ink, or of paper.</summary>
/// <param name="Area">In pixels.</param>
/// <param name="Perimeter">In pixels, without any part along the edge of the field.</param>
/// <param name="IsWhole">Whether it lies clear of the edge of the field.</param>
internal readonly record struct Blob(double Area, double Perimeter, bool IsWhole)
{
    private static readonly (int X, int Y)[] Around = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1)];

    /// <summary>The diameter of a disc of the same area.</summary>
    public double Diameter => 2 * Math.Sqrt(Area / Math.PI);

    /// <summary>4πA/P²: 1 for a disc, and less for anything else.</summary>
    public double Roundness => 4 * Math.PI * Area / (Perimeter * Perimeter);

    /// <summary>4A/P over some blobs: the diameter of discs, and twice the width of lines.</summary>
    public static double Width(List<Blob> blobs) => 4 * blobs.Sum(blob => blob.Area) / blobs.Sum(blob => blob.Perimeter);

    /// <summary>The patches of ink, or else of paper, in a plane of each pixel's share of ink.</summary>
    public static List<Blob> Find(ImagePlane coverage, bool ink)
    {
        List<Blob> blobs = [];
        var seen = new bool[coverage.Pixels.Length];
        Stack<int> waiting = [];
        for (var i = 0; i < seen.Length; i++)
        {
            if (!seen[i] && Belongs(coverage.Pixels[i], ink))
            {
                seen[i] = true;
                waiting.Push(i);
                blobs.Add(Flood(coverage, ink, seen, waiting));
            }
        }

        return blobs;
    }

    private static bool Belongs(float coverage, bool ink) => ink ? coverage >= 0.5f : coverage < 0.5f;

    /// <summary>The perimeter is Crofton's: from how often lines in four directions cross the border.</summary>
    private static Blob Flood(ImagePlane coverage, bool ink, bool[] seen, Stack<int> waiting)
    {
        var (area, crossings, isWhole) = (0, 0.0, true);
        for (; waiting.TryPop(out var index); area++)
        {
            var (y, x) = Math.DivRem(index, coverage.Width);
            foreach (var step in Around)
            {
                var (value, next, isDiagonal) = (coverage.At(x + step.X, y + step.Y), index + (step.Y * coverage.Width) + step.X, step.X * step.Y != 0);
                if (float.IsNaN(value))
                {
                    isWhole = false;
                }
                else if (!Belongs(value, ink))
                {
                    crossings += isDiagonal ? Math.Sqrt(0.5) : 1;
                }
                else if (!isDiagonal && !seen[next])
                {
                    seen[next] = true;
                    waiting.Push(next);
                }
            }
        }

        return new(area, crossings * Math.PI / 8, isWhole);
    }
}
