using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Microscopy.Finding;

/// <summary>The light over a picture that shows a flat tint and bare paper in different places. 1% between the two moves k by about 6%.</summary>
/// <remarks>
/// Each part is even in itself, so the changes within them are the light's. A lamp to one side and a lens's falling off
/// are a slope and a bowl in its logarithm, and those few terms carry safely across the gap between the parts.
/// </remarks>
internal sealed class LightField
{
    private const int SamplesAcross = 10;

    /// <summary>The light is taken as uneven if that leaves less than this share of the parts' own variation.</summary>
    private const double MostLeft = 0.6;

    /// <summary>A smaller range is not worth the risk of evening it out.</summary>
    private const double LeastRange = 0.005;

    private readonly double[] terms;
    private readonly double size;

    private LightField(double[] terms, double size, double range)
    {
        this.terms = terms;
        this.size = size;
        Range = range;
    }

    /// <summary>The brightest light over the dimmest, less 1.</summary>
    public double Range { get; }

    /// <summary>Null if the light is even, or the parts are too small or too mottled to tell.</summary>
    public static LightField? Fit(LinearImage whole, ImageChannel channel, double period, ImageRegion tint, ImageRegion paper)
    {
        double size = Math.Max(whole.Width, whole.Height);
        IEnumerable<(double X, double Y, double Level, bool IsPaper)> Samples(ImageRegion part, double smoothing, bool isPaper)
        {
            var bin = Math.Clamp((int)(smoothing / 6), 1, Math.Min(part.Width, part.Height));
            var plane = Planes.Read(whole.Crop(part), channel, bin).Blurred(smoothing / bin);
            var margin = 3 * smoothing;
            double Along(int step, int length) => margin + ((length - (2 * margin)) * (step + 0.5) / SamplesAcross);
            return Math.Min(part.Width, part.Height) <= 2 * margin ? [] :
                from i in Enumerable.Range(0, SamplesAcross * SamplesAcross)
                let x = (int)(Along(i % SamplesAcross, part.Width) / bin)
                let y = (int)(Along(i / SamplesAcross, part.Height) / bin)
                where plane.At(x, y) > 0
                select ((part.X + ((x + 0.5) * bin)) / size, (part.Y + ((y + 0.5) * bin)) / size, Math.Log(plane[x, y]), isPaper);
        }

        var ofTint = Samples(tint, 0.7 * period, isPaper: false).ToArray();
        var ofPaper = Samples(paper, Math.Min(0.7 * period, Math.Min(paper.Width, paper.Height) / 16.0), isPaper: true).ToArray();
        if (Math.Min(ofTint.Length, ofPaper.Length) < 2 * SamplesAcross)
        {
            return null;
        }

        var samples = ofTint.Concat(ofPaper).ToArray();
        var levels = Array.ConvertAll(samples, sample => sample.Level);
        double[][] parts = [[.. samples.Select(sample => sample.IsPaper ? 1.0 : 0)], [.. samples.Select(sample => sample.IsPaper ? 0.0 : 1)]];
        double[][] shapes = [[.. samples.Select(at => at.X)], [.. samples.Select(at => at.Y)], [.. samples.Select(at => (at.X * at.X) + (at.Y * at.Y))]];
        var (multiples, left) = NormalEquations.Fit([.. shapes, .. parts], levels);
        var lights = Array.ConvertAll(samples, at => Shape(multiples, at.X, at.Y));
        var range = Math.Exp(lights.Max() - lights.Min()) - 1;
        var isUneven = LeastSquares.SumOfSquares(left) < MostLeft * MostLeft * LeastSquares.SumOfSquares(NormalEquations.Fit(parts, levels).Residuals);
        return isUneven && range > LeastRange ? new([.. multiples[..3], lights[ofTint.Length..].Average()], size, range) : null;
    }

    /// <summary>The picture as it would be if the paper's light fell on all of it.</summary>
    public LinearImage RemoveFrom(LinearImage whole) => whole with
    {
        Source = whole.Source with
        {
            Read = (channel, x, y, values) =>
            {
                whole.Source.Read(channel, x, y, values);
                for (var i = 0; i < values.Length; i++)
                {
                    values[i] *= MathF.Exp((float)(terms[3] - Shape(terms, (x + i + 0.5) / size, (y + 0.5) / size)));
                }
            },
        },
    };

    private static double Shape(double[] terms, double x, double y) => (terms[0] * x) + (terms[1] * y) + (terms[2] * ((x * x) + (y * y)));
}
