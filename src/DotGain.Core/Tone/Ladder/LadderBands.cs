using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Numerics;
using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>
/// The bands in which one ink of a ladder was read: its basis for tone value, then the other filters, X, Y and Z, or the spectrum.
/// </summary>
/// <remarks>
/// A dot that grew covers the same area in every band. A soft edge and a surface act more where the ink is dense, so the bands tell them
/// apart.
/// </remarks>
internal sealed class LadderBands
{
    // Where the solid takes less than this share of the light, an instrument's last digit is whole points of tone value.
    private const double LeastContrast = 0.15;

    // Wavelengths at which the ink is equally dense say the same, so a spectrum is pooled into this many bands, from dense to pale.
    private const int PooledBands = 4;

    // A band in which the solid has more than this share of its highest density says little that the densest band does not.
    private const double ClearlyPaler = 0.6;

    // As a share of the paper. Cyan's X − 0.55 Z can fall below it, and below zero.
    private const double DarkestSeen = 0.01;

    private readonly InkBands[] parts;
    private readonly Band[] bands;

    public LadderBands(Ramp ramp, Reading paper, Reading solid, Reading[] tints)
    {
        Reading[] all = [paper, solid, .. tints];
        var basis = ramp.Definition;
        List<(Func<Reading, double> Read, double[] Weights)> found = [];
        if (basis.OfSpectrum is { } ofSpectrum)
        {
            var grid = ramp.Steps[0].Spectrum?.Wavelengths ?? SmoothSpectrum.Bands;
            double[] Each(Func<int, double> weight) => [.. Enumerable.Range(0, grid.Count).Select(weight)];
            double[] Weights(Func<Spectrum, double> of) => Each(band => of(new(grid, [.. Each(other => other == band ? 1 : 0)])));
            parts = [ramp.Bands()];
            found.Add((basis.Value, Weights(ofSpectrum)));
            if (all.All(reading => reading.Patch.Spectrum?.Wavelengths.Nanometres.SequenceEqual(grid.Nanometres) == true))
            {
                found.AddRange(Pools(ramp, paper.Patch.Spectrum!, solid.Patch.Spectrum!).Select(pool => (
                    (Func<Reading, double>)(reading => pool.Average(band => reading.Patch.Spectrum!.Reflectances[band])),
                    Each(band => pool.Contains(band) ? 1.0 / pool.Length : 0))));
            }
            else if (all.All(reading => reading.Colour is not null))
            {
                Func<Xyz, double>[] axes = [colour => colour.X, colour => colour.Y, colour => colour.Z];
                found.AddRange(axes.Select(axis => (
                    (Func<Reading, double>)(reading => axis(reading.Colour!.Value) / axis(basis.Condition.White)),
                    Weights(spectrum => axis(spectrum.ToXyz(basis.Condition))))));
            }
        }
        else
        {
            Func<FilterReflectances, double>[] filters = all.All(reading => reading.Patch.Filters is not null)
                ? [read => read.Red, read => read.Green, read => read.Blue]
                : [];
            Func<Reading, double>[] reads =
            [
                basis.Value,
                .. filters.Select(filter => (Func<Reading, double>)(reading => filter(reading.Patch.Filters!.Value)))
                    .Where(read => Contrast(read) > LeastContrast && read(solid) != basis.Value(solid)),
            ];
            double OverBlack(Func<Reading, double> read) => ramp.OverBlack switch
            {
                null => 0,
                { Reading.Patch.Filters: not null } known => Math.Min(read(known.Reading), read(solid)),
                var known => read(solid) * Math.Min(known.Reflectance / basis.Value(solid), 1),
            };
            parts = [.. reads.Select(read => new InkBands(new InkOnPaper(read(paper), Math.Max(read(solid), 0), OverBlack(read))))];
            found.AddRange(reads.Select((read, i) => (read, reads.Select((_, other) => other == i ? 1.0 : 0).ToArray())));
        }

        double Contrast(Func<Reading, double> read) => ContrastOf(ramp, read(paper), read(solid));
        var (bare, inked) = (Spectrum(parts, new(0, Mixing: 0)), Spectrum(parts, new(1, Mixing: 0)));
        bands = [.. found.Where((band, i) => i == 0 || Contrast(band.Read) > LeastContrast).Select(band => new Band(
            band.Read, band.Read(paper), band.Read(solid), band.Weights, LeastSquares.Dot(band.Weights, bare),
                LeastSquares.Dot(band.Weights, inked)))];

        double[] contrasts = [.. bands.Skip(1).Select(band => Contrast(band.Read))];
        var scale = Math.Sqrt(Math.Max(LeastSquares.SumOfSquares(contrasts), 1));
        SideWeights = Array.ConvertAll(contrasts, contrast => contrast / scale);
        var darkest = bands.Min(band => Math.Max(band.Solid / band.Paper, DarkestSeen));
        HasPaleBand = contrasts.Any(contrast => 1 - contrast > Math.Pow(darkest, ClearlyPaler));
    }

    /// <summary>
    /// Whether the ink was read both where it is dense and where it is pale. Black never is, nor any ink through one filter.
    /// </summary>
    public bool HasPaleBand { get; }

    /// <summary>How much each band after the basis counts: by its contrast, and all together for no more than one reading.</summary>
    public double[] SideWeights { get; }

    /// <summary>A reading's tone value in each band.</summary>
    public double[] Measured(Reading reading) =>
        Array.ConvertAll(bands, band => (band.Paper - band.Read(reading)) / (band.Paper - band.Solid));

    /// <summary>The same as the optics give it for any tint, under one surface.</summary>
    public Func<TintGeometry, double[]> Under(Surface surface)
    {
        var under = Array.ConvertAll(parts, part => part.Under(surface));
        return tint =>
        {
            var spectrum = Spectrum(under, tint);
            return Array.ConvertAll(bands, band => (band.Bare - LeastSquares.Dot(band.Weights, spectrum)) / (band.Bare - band.Inked));
        };
    }

    private static double[] Spectrum(InkBands[] parts, TintGeometry tint) =>
        parts is [var only] ? only.Spectrum(tint) : Array.ConvertAll(parts, part => part.Spectrum(tint)[0]);

    private static double ContrastOf(Ramp ramp, double paper, double solid) =>
        1 - (ramp.IsLighterThanGround ? paper / solid : solid / paper);

    private static IEnumerable<int[]> Pools(Ramp ramp, Spectrum paper, Spectrum solid)
    {
        double Contrast(int band) => ContrastOf(ramp, paper.Reflectances[band], solid.Reflectances[band]);
        int[] usable = [.. SpectralSplit.Bands(ramp).Where(band => Contrast(band) > LeastContrast).OrderByDescending(Contrast)];
        return usable.Chunk((usable.Length / PooledBands) + 1);
    }

    /// <summary>How a band is read, with its paper and solid; and how it is summed from the optics' own bands, with theirs.</summary>
    private sealed record Band(Func<Reading, double> Read, double Paper, double Solid, double[] Weights, double Bare, double Inked);
}
