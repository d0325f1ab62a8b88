using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Paper.Measuring;

/// <summary>
/// One shape fitted to a profile itself, in pixels. Paper's tails reach past any field, so the dark and bright levels are fitted too,
/// where a Fourier transform would take them from the field's ends.
/// </summary>
internal sealed class ProfileFit
{
    public const double LeastExponent = 0.5;
    public const double MostExponent = 4;

    private const int LogK = 0, Form = 1, Centre = 2, BlurVariance = 3;

    private readonly SpreadProfile profile;
    private readonly Func<double, double> instrument;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly int[] free;
    private readonly double[] best;
    private readonly LeastSquaresFit fit;
    private readonly double[] levels;
    private ((double, double, double) Key, Func<double, double> Response)? latest;

    /// <param name="profile">What to fit.</param>
    /// <param name="shape">Any shape but <see cref="MtfShape.Measured"/>.</param>
    /// <param name="instrument">The MTF that the light passed through besides the paper's.</param>
    /// <param name="roughK">Where to start; null to search.</param>
    public ProfileFit(SpreadProfile profile, MtfShape shape, Func<double, double> instrument, double? roughK = null)
    {
        (this.profile, Shape, this.instrument) = (profile, shape, instrument);
        var form = FormRange(shape);
        var k = roughK ?? Enumerable.Range(0, 12).Select(i => 2 * profile.Reach / Math.Pow(2, i)).Where(trial => trial > 1)
            .MinBy(trial => LeastSquares.SumOfSquares(Solve([Math.Log(trial), form.Start, 0, 0.25]).Residuals));

        // A Gaussian paper and a Gaussian blur cannot be told apart.
        var blur = profile.Blur(k) is var range && shape == MtfShape.Gaussian ? (range.Least, Most: range.Least) : range;
        lower = [Math.Log(0.05), form.Least, -profile.CentreFreedom, blur.Least * blur.Least];
        upper = [Math.Log(50 * profile.Reach), form.Most, profile.CentreFreedom, blur.Most * blur.Most];
        free = [.. Enumerable.Range(0, lower.Length).Where(i => lower[i] < upper[i])];
        fit = LeastSquares.Fit(trial => Solve(Whole(trial)).Residuals, Free([Math.Log(k), form.Start, 0, 0.5]), Free(lower), Free(upper), iterations: 25);
        best = Whole(fit.Parameters);
        levels = Solve(best).Multiples;
        Response = ResponseAt(best);
    }

    public MtfShape Shape { get; }

    public double K => Math.Exp(best[LogK]);

    public double Exponent => best[Form];

    /// <summary>How far the true centre lies from the profile's zero.</summary>
    public double Offset => best[Centre];

    public double Blur => Math.Sqrt(best[BlurVariance]);

    public bool IsBlurAtLimit => best[BlurVariance] >= upper[BlurVariance] && free.Contains(BlurVariance);

    /// <summary>The height of the edge, or the total light of the spot.</summary>
    public double Height => levels[1];

    public double SumOfSquares => fit.SumOfSquares;

    /// <summary>The fitted profile for a unit of light, by distance from the true centre.</summary>
    public Func<double, double> Response { get; }

    /// <summary>The weighted misfit, as a fraction of the profile's height.</summary>
    public double Rms => Math.Sqrt(SumOfSquares / LeastSquares.SumOfSquares(profile.Weights)) / Math.Abs(Height * Peak);

    /// <summary>The highest value of <see cref="Response"/> in the field.</summary>
    public double Peak => profile.Cells.Max(cell => Response(cell.Distance - Offset));

    /// <summary>The largest fraction by which the fitted light on the lit side differs from that at the middle of the edge.</summary>
    public double Unevenness => profile.Cells.Max(cell => cell.Distance < 0 ? 0 : Math.Abs((Light(cell) / Height) - 1));

    /// <summary>A cell's value on the scale of <see cref="Response"/>.</summary>
    public double Normalised(ProfileCell cell) => (cell.Value - levels[0]) / Light(cell);

    /// <summary>The MTF of paper, instrument and blur together.</summary>
    public Func<double, double> System() => SystemAt(best);

    /// <summary>The fit in mm, for pixels of this size.</summary>
    public ShapeFit ToResult(double pixel)
    {
        var (logK, peak) = (FitIntervals.Of(fit, 0, profile.Cells), Peak);
        return new(
            Shape,
            MtfOf(Shape, K * pixel, best[Form]),
            new(K * pixel, Math.Exp(logK.Low) * pixel, Math.Exp(logK.High) * pixel),
            Shape == MtfShape.PowerLaw ? FitIntervals.Of(fit, 1, profile.Cells) : null,
            Rms)
        {
            Profile = [.. profile.Bins().Select(bin => (
                (bin.Distance - Offset) * pixel,
                bin.Members.Sum(i => profile.Cells[i].Count * Normalised(profile.Cells[i])) / bin.Count / peak,
                Response(bin.Distance - Offset) / peak))],
        };
    }

    /// <summary>The shape's second parameter: m, or for Kubelka–Munk the logarithm of K/S.</summary>
    private static (double Least, double Start, double Most) FormRange(MtfShape shape) => shape switch
    {
        MtfShape.PowerLaw => (LeastExponent, PowerLawMtf.UsualExponent, MostExponent),
        MtfShape.KubelkaMunk => (-12, -5, 1),
        _ => (0, 0, 0),
    };

    private static Mtf MtfOf(MtfShape shape, double k, double form)
    {
        if (shape != MtfShape.KubelkaMunk)
        {
            var length = Length.FromMillimetres(k);
            return shape == MtfShape.PowerLaw ? new PowerLawMtf(length, form) : shape == MtfShape.Gaussian ? new GaussianMtf(length) : new ExponentialMtf(length);
        }

        // At a given K/S, k is inversely proportional to S.
        var scattering = Math.Clamp(new KubelkaMunkMtf(new(1, Math.Exp(form))).K.Millimetres / k, 1e-6, 1e6);
        return new KubelkaMunkMtf(new(scattering, scattering * Math.Exp(form)));
    }

    private double Light(ProfileCell cell) => Height + levels.Skip(2).Zip(cell.Place, (level, place) => level * place).Sum();

    private double[] Free(double[] all) => Array.ConvertAll(free, i => all[i]);

    private double[] Whole(double[] trial) => [.. lower.Select((pinned, i) => Array.IndexOf(free, i) is >= 0 and var at ? trial[at] : pinned)];

    private Func<double, double> SystemAt(double[] all)
    {
        var (paper, blur) = (MtfOf(Shape, Math.Exp(all[LogK]), all[Form]), GaussianBlur.Transfer(all[BlurVariance]));
        return frequency => blur(frequency) is > 1e-12 and var passed ? passed * paper.At(frequency) * instrument(frequency) : 0;
    }

    private Func<double, double> ResponseAt(double[] all)
    {
        var key = (all[LogK], all[Form], all[BlurVariance]);
        var known = latest is { } last && last.Key == key ? last.Response : profile.Response(SystemAt(all));
        latest = (key, known);
        return known;
    }

    /// <summary>Value = dark + response·(height + shading), weighted.</summary>
    private (double[] Multiples, double[] Residuals) Solve(double[] all)
    {
        var (response, cells, weights) = (ResponseAt(all), profile.Cells, profile.Weights);
        double[][] columns = [weights, .. Enumerable.Range(0, 1 + profile.ShadingTerms).Select(_ => new double[cells.Length])];
        for (var i = 0; i < cells.Length; i++)
        {
            columns[1][i] = response(cells[i].Distance - all[Centre]) * weights[i];
            for (var term = 2; term < columns.Length; term++)
            {
                columns[term][i] = columns[1][i] * cells[i].Place[term - 2];
            }
        }

        return NormalEquations.Fit(columns, [.. cells.Select((cell, i) => cell.Value * weights[i])]);
    }
}
