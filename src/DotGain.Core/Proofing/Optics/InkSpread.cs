namespace DotGain.Proofing.Optics;

/// <summary>Physical gain on a plate's grid: how much of a pixel the ink of a pixel nearby covers, in a few grades.</summary>
/// <remarks>
/// A pixel at distance d from the nearest ink is covered by s + 1 − d, for a spread of s pixels, which is exact for level and upright edges.
/// A spread below one pixel covers that fraction of what one pixel would. A negative spread lets the paper grow in the same way.
/// </remarks>
internal sealed partial class InkSpread
{
    /// <summary>The widest spread, in pixels.</summary>
    public const int Widest = 64;

    /// <summary>The corners of a staircase stand proud of the edge that it draws. With this many pixels off them, a round dot grows as a circle does.</summary>
    private const double Corner = 0.3;

    /// <param name="across">The spread in columns, negative for dots that shrink.</param>
    /// <param name="down">The same length in rows.</param>
    /// <param name="mostBits">How many bits a pixel's grade may take.</param>
    public InkSpread(double across, double down, int mostBits)
    {
        Shrinks = across < 0;
        (across, down) = (Math.Abs(across), Math.Abs(down));
        var covers = new double[(int)Math.Ceiling(down) + 1][];
        for (var y = 0; y < covers.Length; y++)
        {
            covers[y] = new double[(int)Math.Ceiling(across) + 1];
            for (var x = 0; x < covers[y].Length; x++)
            {
                covers[y][x] = Cover(x, y, across, down);
            }
        }

        var grades = across == 0 ? [0, 1] : Grades(covers, 1 << mostBits);
        Bits = int.Log2(grades.Length - 1) + 1;
        Coverage = new double[1 << Bits];
        HalfWidths = new int[grades.Length][];
        for (var grade = 0; grade < grades.Length; grade++)
        {
            var least = grade == 0 ? 0 : (grades[grade - 1] + grades[grade]) / 2;
            Coverage[grade] = Shrinks ? 1 - grades[grade] : grades[grade];
            HalfWidths[grade] = new int[covers.Length];
            for (var y = 0; y < covers.Length; y++)
            {
                HalfWidths[grade][y] = Array.FindLastIndex(covers[y], cover => cover >= least);
            }
        }

        FirstEroded = grades.Length;
        Shares = Array.ConvertAll(Coverage, cover => new[] { 1 - cover, cover });
    }

    /// <summary>The thicknesses of ink that a pixel is taken to be made of, as shares of the solid's.</summary>
    public double[] Thicknesses { get; } = [0, 1];

    /// <summary>By grade, the pixel's share of each of the <see cref="Thicknesses"/>.</summary>
    public double[][] Shares { get; }

    /// <summary>From this grade up, a pixel has at least the grade where no paper lies within its <see cref="HalfWidths"/>.</summary>
    public int FirstEroded { get; }

    /// <summary>Whether it is the paper that grows.</summary>
    public bool Shrinks { get; }

    /// <summary>The bits that a pixel's grade takes: 1 with no spread.</summary>
    public int Bits { get; }

    /// <summary>The fraction of a pixel that ink covers, by grade.</summary>
    public double[] Coverage { get; }

    /// <summary>By grade and by rows away: up to how many columns away a pixel gives at least that grade, or −1.</summary>
    public int[][] HalfWidths { get; }

    /// <summary>How many rows above and below matter.</summary>
    public int Rows => HalfWidths[0].Length - 1;

    private static double Cover(int x, int y, double across, double down)
    {
        if (x == 0 && y == 0)
        {
            return 1;
        }

        var spread = double.Hypot(x * across, y * down) / double.Hypot(x, y);
        var distance = double.Hypot(x, y) + (x > 0 && y > 0 ? Corner : 0);
        return Math.Min(spread, 1) * Math.Clamp(Math.Max(spread, 1) + 1 - distance, 0, 1);
    }

    /// <summary>The covers that occur, rising. If there are too many, those nearest to another go; those along the axes always stay.</summary>
    private static double[] Grades(double[][] covers, int most)
    {
        double[] kept = [0, 1, covers[0][^1], covers[^1][0]];
        var grades = covers.SelectMany(row => row).Concat(kept).Distinct().Order().ToList();
        while (grades.Count > most)
        {
            grades.RemoveAt(Enumerable.Range(0, grades.Count).Where(i => !kept.Contains(grades[i])).MinBy(i => grades[i + 1] - grades[i - 1]));
        }

        return [.. grades];
    }
}
