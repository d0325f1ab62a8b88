using DotGain.Imaging;

namespace DotGain.Cli.Workbench;

/// <summary>What a picture looks like at a glance, from the means and contrasts of a grid of blocks.</summary>
internal sealed class PictureTraits
{
    // The grid leaves out a margin of one block, which may hold an eyepiece's ring.
    private const int Blocks = 6;

    // Under 64 pixels a side, a picture has too few dots or too short an edge to measure.
    private const int SmallestBlock = 8;

    // Contrasts are standard deviations over means. Paper's grain and formation stay under these, and a 2% tint does not.
    private const double LeastDotContrast = 0.08;
    private const double LeastSceneContrast = 0.15;

    // No tint passes this: 95% of a black ink has about 1.6. A few bright marks on black do.
    private const double MostDotContrast = 2.5;

    // Blocks average a flat tint's dots away. In a photograph they differ by half as much as the detail within them, or more.
    private const double MostUnevenness = 0.35;

    // An edge leaves most blocks wholly lit or wholly dark, where a wedge or a scene has every grey.
    private const double LeastShareAtEnds = 0.7;
    private const double NearAnEnd = 0.2;

    // A spot's bright core is a small disc. Scattered specks lie many times further apart than their area needs.
    private const double LargestSpotShare = 0.1;
    private const double MostSpotScatter = 2;

    // A real micrograph of a few unevenly lit dots repeats by 0.28; the photographs that were tried stay under 0.14.
    private const double LeastRepetition = 0.2;
    private const int ThumbnailSide = 96;

    private readonly ImagePlane image;
    private readonly (double Mean, double Deviation)[] blocks;

    public PictureTraits(ImagePlane image)
    {
        this.image = image;
        var (width, height) = (image.Width / (Blocks + 2), image.Height / (Blocks + 2));
        blocks = Math.Min(width, height) < SmallestBlock
            ? []
            : [.. Enumerable.Range(0, Blocks * Blocks).Select(block => Box(((block % Blocks) + 1) * width, ((block / Blocks) + 1) * height, width, height))];
    }

    public bool IsTiny => blocks.Length == 0;

    /// <summary>Bare paper, a solid or a light table.</summary>
    public bool IsEven => FineContrast < LeastDotContrast && Contrast(blocks) < LeastSceneContrast;

    public bool IsEdge
    {
        get
        {
            var (low, high) = (blocks.Min(block => block.Mean), blocks.Max(block => block.Mean));
            var atEnds = blocks.Count(block => Math.Min(block.Mean - low, high - block.Mean) < NearAnEnd * (high - low));
            return Contrast(blocks) > LeastSceneContrast && IsMostlyCoarse && atEnds >= LeastShareAtEnds * blocks.Length;
        }
    }

    public bool IsSpot
    {
        get
        {
            var small = Thumbnail();
            var half = (small.Max() + small.Order().ElementAt(small.Length / 2)) / 2;
            var bright = Enumerable.Range(0, small.Length).Where(i => small[i] > half).Select(i => (X: i % ThumbnailSide, Y: i / ThumbnailSide)).ToList();
            if (bright.Count == 0 || bright.Count > LargestSpotShare * small.Length || small.Average() > half / 2)
            {
                return false;
            }

            var (x, y) = (bright.Average(point => point.X), bright.Average(point => point.Y));
            var scatter = bright.Average(point => Math.Pow(point.X - x, 2) + Math.Pow(point.Y - y, 2));
            return scatter <= MostSpotScatter * bright.Count / (2 * Math.PI);
        }
    }

    public bool IsTint
    {
        get
        {
            static bool IsInner(int index) => index is > 0 and < Blocks - 1;
            var centre = blocks.Where((_, block) => IsInner(block % Blocks) && IsInner(block / Blocks)).ToArray();
            return FineContrast is >= LeastDotContrast and < MostDotContrast
                && (Contrast(centre) < MostUnevenness * FineContrast || (!IsMostlyCoarse && Repetition() > LeastRepetition));
        }
    }

    /// <summary>Whether the blocks differ more than the pixels within them.</summary>
    private bool IsMostlyCoarse =>
        Contrast(blocks) * blocks.Average(block => block.Mean) > Math.Sqrt(blocks.Average(block => block.Deviation * block.Deviation));

    private double FineContrast => blocks.Select(block => block.Deviation / Math.Max(block.Mean, 1e-9)).Order().ElementAt(blocks.Length / 2);

    private static double Contrast((double Mean, double Deviation)[] some)
    {
        var mean = some.Average(block => block.Mean);
        return Math.Sqrt(some.Average(block => Math.Pow(block.Mean - mean, 2))) / Math.Max(mean, 1e-9);
    }

    private (double Mean, double Deviation) Box(int left, int top, int width, int height)
    {
        double sum = 0, squares = 0;
        for (var y = top; y < top + height; y++)
        {
            foreach (var value in image.Row(y).Slice(left, width))
            {
                sum += value;
                squares += value * value;
            }
        }

        var mean = sum / (width * height);
        return (mean, Math.Sqrt(Math.Max((squares / (width * height)) - (mean * mean), 0)));
    }

    private double[] Thumbnail()
    {
        var (width, height) = (Math.Max(image.Width / ThumbnailSide, 1), Math.Max(image.Height / ThumbnailSide, 1));
        return [.. Enumerable.Range(0, ThumbnailSide * ThumbnailSide).Select(i =>
            Box(i % ThumbnailSide * image.Width / ThumbnailSide, i / ThumbnailSide * image.Height / ThumbnailSide, width, height).Mean)];
    }

    /// <summary>How well the picture's detail matches itself at some shift, and its own negative at half that shift.</summary>
    private double Repetition()
    {
        const int Reach = ThumbnailSide / 6;
        var small = Thumbnail();
        IEnumerable<int> Around(int centre) => Enumerable.Range(centre - (Reach / 2), Reach + 1).Select(at => Math.Clamp(at, 0, ThumbnailSide - 1));
        double[] detail = [.. small.Select((value, i) =>
            value - Around(i / ThumbnailSide).Average(y => Around(i % ThumbnailSide).Average(x => small[(y * ThumbnailSide) + x])))];
        double Likeness(int right, int down)
        {
            var sum = 0.0;
            for (var y = 0; y < ThumbnailSide - Reach; y++)
            {
                for (var x = Reach; x < ThumbnailSide - Reach; x++)
                {
                    sum += detail[(y * ThumbnailSide) + x] * detail[((y + down) * ThumbnailSide) + x + right];
                }
            }

            return sum;
        }

        var shifts = from down in Enumerable.Range(0, Reach + 1) from right in Enumerable.Range(-Reach, (2 * Reach) + 1) select (Right: right, Down: down);
        var far = shifts.Where(shift => Math.Max(Math.Abs(shift.Right), shift.Down) > 1);
        return far.Max(shift => Math.Min(Likeness(shift.Right, shift.Down), -Likeness(shift.Right / 2, shift.Down / 2))) / Likeness(0, 0);
    }
}
