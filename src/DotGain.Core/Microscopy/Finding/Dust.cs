using System.Runtime.CompilerServices;
using DotGain.Imaging;

namespace DotGain.Microscopy.Finding;

/// <summary>Finds specks, fibres and glints on an AM tint, as places unlike the same place in the cells around, and paints them over from those cells.</summary>
internal static class Dust
{
    /// <summary>More than this share of the field is not dust: it is a picture, or another ink.</summary>
    private const double MostShare = 0.04;

    private const int Neighbours = 12;

    /// <summary>Mends the outline's images in place, and returns the share of their pixels that it changed.</summary>
    public static double Remove(Outline outline, Lattice screen)
    {
        var smooth = outline.Smooth;
        (int X, int Y)[] cells = [(1, 0), (0, 1), (1, 1), (1, -1), (2, 0), (0, 2)];
        (int X, int Y)[] steps = [.. cells.Concat(cells.Select(cell => (X: -cell.X, Y: -cell.Y))).Select(cell => screen.ToPixels(cell.X, cell.Y))
            .Select(step => ((int)Math.Round(step.X), (int)Math.Round(step.Y)))];
        var odd = new bool[smooth.Pixels.Length];
        Parallel.For(0, smooth.Height, y => MarkOddPixels(smooth, y, steps, (float)(0.35 * outline.Step), odd.AsSpan(y * smooth.Width, smooth.Width)));
        if (odd.AsSpan().Count(true) > MostShare * odd.Length)
        {
            return 0;
        }

        var specks = Specks(odd, smooth.Width, Math.Max(1, (int)(screen.Pitch / 24)));
        foreach (var plane in new[] { outline.Image, smooth })
        {
            var mended = Array.ConvertAll(specks, index => Usual(plane, index, steps));
            for (var i = 0; i < specks.Length; i++)
            {
                plane.Pixels[specks[i]] = mended[i];
            }
        }

        return (double)specks.Length / odd.Length;
    }

    /// <summary>A pixel is odd if at most a quarter of its neighbours come within <paramref name="margin"/> of it or pass it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkOddPixels(ImagePlane plane, int y, (int X, int Y)[] steps, float margin, Span<bool> odd)
    {
        var row = plane.Row(y);
        var (one, other) = (steps[2], steps[3]);
        for (var x = 0; x < row.Length; x++)
        {
            // One look settles most pixels: two neighbours that are like this one.
            var isUsual = Math.Abs(row[x] - plane.At(x + one.X, y + one.Y)) < margin && Math.Abs(row[x] - plane.At(x + other.X, y + other.Y)) < margin;
            if (isUsual || float.IsNaN(row[x]))
            {
                continue;
            }

            var (seen, lighter, darker) = (0, 0, 0);
            foreach (var step in steps)
            {
                var change = plane.At(x + step.X, y + step.Y) - row[x];
                seen += float.IsNaN(change) ? 0 : 1;
                lighter += change > margin ? 1 : 0;
                darker += change < -margin ? 1 : 0;
            }

            odd[x] = seen >= 3 && 4 * Math.Max(lighter, darker) >= 3 * seen;
        }
    }

    /// <summary>The odd pixels that are more than the ragged edge of a dot, with their blurred surroundings.</summary>
    private static int[] Specks(bool[] odd, int width, int radius)
    {
        var height = odd.Length / width;
        IEnumerable<int> Square(int index, int reach)
        {
            var (row, column) = Math.DivRem(index, width);
            for (var y = Math.Max(row - reach, 0); y <= Math.Min(row + reach, height - 1); y++)
            {
                for (var x = Math.Max(column - reach, 0); x <= Math.Min(column + reach, width - 1); x++)
                {
                    yield return (y * width) + x;
                }
            }
        }

        HashSet<int> specks = [];
        for (var index = Array.IndexOf(odd, true); index >= 0; index = Array.IndexOf(odd, true, index + 1))
        {
            if (Square(index, radius).All(near => odd[near]))
            {
                specks.UnionWith(Square(index, (2 * radius) + 1));
            }
        }

        return [.. specks];
    }

    private static float Usual(ImagePlane plane, int index, (int X, int Y)[] steps)
    {
        Span<float> values = stackalloc float[Neighbours];
        var ((y, x), count) = (Math.DivRem(index, plane.Width), 0);
        foreach (var step in steps)
        {
            values[count] = plane.At(x + step.X, y + step.Y);
            count += float.IsNaN(values[count]) ? 0 : 1;
        }

        values[..count].Sort();
        return count == 0 || float.IsNaN(plane.Pixels[index]) ? plane.Pixels[index] : (values[(count - 1) / 2] + values[count / 2]) / 2;
    }
}
