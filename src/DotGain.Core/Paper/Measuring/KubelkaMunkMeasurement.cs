using DotGain.Numerics;

namespace DotGain.Paper.Measuring;

/// <summary>A paper's MTF from its scattering and absorption. Arney1996a, the second method.</summary>
public sealed partial record KubelkaMunkMeasurement
{
    /// <summary>The error in each reading, as a fraction, that <see cref="KRange"/> allows for.</summary>
    public const double ReadingError = 0.005;

    private const string Caution = "For common printing papers (k from 0.2 to 0.7 mm) Kubelka–Munk is the least accurate method: "
        + "Arney and others (1996) found it wrong by up to a factor of two. It suits translucent papers and films. Prefer 'dotgain paper lines'.";

    /// <summary>A transmittance further than this from what the two reflectances give is more than the readings' own error explains.</summary>
    private const double MostDisagreement = 0.02;

    /// <summary>From S and K. The thickness does not change the MTF; it gives the readings that one sheet would have.</summary>
    /// <exception cref="DotGainException">The thickness is impossible.</exception>
    public KubelkaMunkMeasurement(KubelkaMunk coefficients, Length? thickness = null)
    {
        if (thickness is { } sheet)
        {
            KubelkaMunk.CheckReadings(sheet);
        }

        (Mtf, Thickness) = (new(coefficients), thickness);
        var k = Mtf.K;

        // k is fixed by the half-way point whatever m is (Arney1996a, Fig. 2), so only m is fitted, over the fall to about a tenth.
        double[] frequencies = [.. Enumerable.Range(1, 40).Select(i => 0.1 * i / k.Millimetres)];
        var fit = LeastSquares.Fit(m => Array.ConvertAll(frequencies, f => new PowerLawMtf(k, m[0]).At(f) - Mtf.At(f)), [PowerLawMtf.UsualExponent], [0.1], [5]);
        (PowerLaw, LargestMismatch) = (new(k, fit.Parameters[0]), fit.Residuals.Max(Math.Abs));
    }

    /// <summary>From readings of a sheet.</summary>
    /// <exception cref="DotGainException">There are under two readings, or they are impossible.</exception>
    public KubelkaMunkMeasurement(SheetReadings readings)
        : this(readings.Solve(), readings.Thickness)
    {
        double[] errors = [-ReadingError, ReadingError];
        var corners = (from first in errors
                       from second in errors
                       select new SheetReadings(
                           readings.Thickness,
                           readings.OverBlack + first,
                           readings.Stack + (readings.OverBlack is null ? first : second),
                           readings is { OverBlack: not null, Stack: not null } ? null : readings.Transmittance + second).KOrNaN()).ToArray();
        var (low, high) = (corners.Append(Mtf.K.Millimetres).Where(double.IsFinite).Min(), corners.All(double.IsFinite) ? corners.Max() : double.PositiveInfinity);
        KRange = (Length.FromMillimetres(low), Length.FromMillimetres(high));
        if (high > 1.5 * low)
        {
            Notices = Notices.Add(Notice.Warning("km-sensitive", Invariant(
                $"An error of {ReadingError} in the readings would change k by half or more: the sheet is too opaque, or absorbs too little, for these two.")));
        }

        var expected = Mtf.Coefficients.Transmittance(readings.Thickness);
        if (Math.Abs(expected - (readings.Transmittance ?? expected)) > MostDisagreement)
        {
            Notices = Notices.Add(Notice.Warning("km-readings-disagree", Invariant(
                $"The two reflectances, which were used, give a transmittance of {expected:0.###}, not {readings.Transmittance:0.###}. Check the readings.")));
        }
    }

    /// <summary>The MTF, with its k, S and K.</summary>
    public KubelkaMunkMtf Mtf { get; }

    /// <summary>The power law with the same k, and the m that matches best for k·f up to 4.</summary>
    public PowerLawMtf PowerLaw { get; }

    /// <summary>The most by which <see cref="PowerLaw"/> differs from <see cref="Mtf"/> there.</summary>
    public double LargestMismatch { get; }

    /// <summary>The sheet's thickness, if it was given.</summary>
    public Length? Thickness { get; }

    /// <summary>How far k moves if the readings are out by <see cref="ReadingError"/>. Its top is infinite if they would then be impossible.</summary>
    public (Length Low, Length High)? KRange { get; }

    /// <summary>Reasons to doubt the result. The first is the method itself.</summary>
    public ImmutableArray<Notice> Notices { get; } = [Notice.Warning("km-inaccurate", Caution)];

    /// <summary>The paper, with the Kubelka–Munk MTF.</summary>
    public NamedPaper ToPaper(string name) => new(name, Mtf, "Kubelka–Munk");
}
