namespace DotGain.Screens;

/// <summary>How much the tints of each two inks of a job lie on each other. Solids do not count, since they have no screen.</summary>
/// <param name="inks">How many inks the job has.</param>
public sealed class InkOverlap(int inks)
{
    /// <summary>A tint that matters is taller than a thousandth of its picture.</summary>
    private const int MostRows = 1000;

    private readonly double[,] sums = new double[inks, inks];
    private long pixelCount;

    /// <summary>The overlap in a picture, which is read to its end.</summary>
    public static InkOverlap Of(ContoneImage image)
    {
        var overlap = new InkOverlap(image.Inks.Length);
        var row = new float[image.Width * image.Inks.Length];
        for (var y = 0; y < image.Height; y += 1 + (image.Height / MostRows))
        {
            image.ReadRow(y, row);
            overlap.Add(row);
        }

        return overlap;
    }

    /// <summary>Counts pixels in.</summary>
    /// <param name="pixels">Dot areas from 0 to 1, with the inks of each pixel together.</param>
    public void Add(ReadOnlySpan<float> pixels)
    {
        for (; pixels.Length >= inks; pixels = pixels[inks..], pixelCount++)
        {
            for (var first = 1; first < inks; first++)
            {
                for (var second = 0; second < first && pixels[first] is > 0 and < 1; second++)
                {
                    sums[first, second] += MostExcess(pixels[first], pixels[second]);
                }
            }
        }
    }

    /// <summary>The fraction of the job that would change its overprint if two inks, by their places, printed dot on dot.</summary>
    public double Between(int first, int second) => sums[Math.Max(first, second), Math.Min(first, second)] / Math.Max(pixelCount, 1);

    /// <summary>How much more area two tints share dot on dot than by chance.</summary>
    internal static double MostExcess(double first, double second) => Math.Min(first, second) - (first * second);
}
