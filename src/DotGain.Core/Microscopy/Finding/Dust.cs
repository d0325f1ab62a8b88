using System.Runtime.CompilerServices;
using DotGain.Imaging;

namespace DotGain.Microscopy.Finding;

/// <summary>
/// Finds specks, fibres and glints on an AM tint, as places unlike the same place in the cells around, and paints them over from those cells.
/// What could be a dot of the ink is left alone, wherever it lies.
/// </summary>
internal static class Dust
{
    /// <summary>More than this share of the field is not dust: it is a picture, or another ink.</summary>
    private const double MostShare = 0.04;

    /// <summary>More flaws than this are the print's own raggedness.</summary>
    private const double MostFlawsPerCell = 0.15;

    /// <summary>With fewer cells, there is no telling what a usual one looks like.</summary>
    private const int FewestCells = 25;

    /// <summary>A pixel is unlike another if they differ by this share of the step from ink to paper.</summary>
    private const double OddStep = 0.35;

    private const int Neighbours = 12;

    /// <summary>A mark no larger than a cell, with a level within these factors of the dots', is a dot. One that stands alone is lighter.</summary>
    private static readonly (double Least, double Most) InkLevels = (0.7, 1.5);

    /// <summary>Mends the outline's images in place, and returns the share of their pixels that it changed.</summary>
    public static double Remove(Outline outline, Lattice screen)
    {
        var smooth = outline.Smooth;
        (int X, int Y)[] cells = [(1, 0), (0, 1), (1, 1), (1, -1), (2, 0), (0, 2)];
        (int X, int Y)[] steps = [.. cells.Concat(cells.Select(cell => (X: -cell.X, Y: -cell.Y))).Select(cell => screen.ToPixels(cell.X, cell.Y))
            .Select(step => ((int)Math.Round(step.X), (int)Math.Round(step.Y)))];
        var fieldPixels = smooth.KnownPixels();
        var cellCount = fieldPixels / screen.CellArea;
        if (cellCount < FewestCells)
        {
            return 0;
        }

        var odd = new bool[smooth.Pixels.Length];
        var margin = (float)(OddStep * outline.Step);
        Parallel.For(0, smooth.Height, y => MarkOddPixels(smooth, y, steps, margin, odd.AsSpan(y * smooth.Width, smooth.Width)));
        if (odd.AsSpan().Count(true) > MostShare * fieldPixels)
        {
            return 0;
        }

        var radius = Math.Max(1, (int)(screen.Pitch / 24));
        var flaws = Flaws(odd, smooth.Width, radius);
        if (flaws.Count > MostFlawsPerCell * cellCount)
        {
            return 0;
        }

        var levels = smooth.SortedSample();
        var (darkestInk, lightestInk) = (levels.Quantile(outline.DarkShare / 8), levels.Quantile(outline.DarkShare / 2));
        bool IsPrinted(List<int> flaw)
        {
            // What shows is the part that lies on paper, so it is compared with the ink where it is darkest.
            var level = flaw.Min(index => smooth.Pixels[index]);
            var isOnPaper = flaw.Count(index => Usual(smooth, index, steps) > smooth.Pixels[index]) > flaw.Count / 2;
            return isOnPaper && flaw.Count < screen.CellArea && level > InkLevels.Least * darkestInk && level < InkLevels.Most * lightestInk;
        }

        int[] specks = [.. flaws.Where(flaw => !IsPrinted(flaw)).SelectMany(flaw => flaw)
            .SelectMany(index => Square(index, (2 * radius) + 1, smooth.Width, smooth.Height)).Distinct()];
        foreach (var plane in new[] { outline.Image, smooth })
        {
            var mended = Array.ConvertAll(specks, index => Usual(plane, index, steps));
            for (var i = 0; i < specks.Length; i++)
            {
                plane.Pixels[specks[i]] = mended[i];
            }
        }

        return (double)specks.Length / fieldPixels;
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

    /// <summary>The cores of the odd places that are more than the ragged edge of a dot.</summary>
    private static List<List<int>> Flaws(bool[] odd, int width, int radius)
    {
        var height = odd.Length / width;
        HashSet<int> cores = [];
        for (var index = Array.IndexOf(odd, true); index >= 0; index = Array.IndexOf(odd, true, index + 1))
        {
            if (Square(index, radius, width, height).All(near => odd[near]))
            {
                cores.Add(index);
            }
        }

        List<List<int>> flaws = [];
        foreach (var seed in cores.Order().ToArray().Where(cores.Remove))
        {
            List<int> flaw = [seed];
            for (var i = 0; i < flaw.Count; i++)
            {
                flaw.AddRange([.. Square(flaw[i], 1, width, height).Where(cores.Remove)]);
            }

            flaws.Add(flaw);
        }

        return flaws;
    }

    private static IEnumerable<int> Square(int index, int reach, int width, int height)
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
