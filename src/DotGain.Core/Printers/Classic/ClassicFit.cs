using System.Numerics.Tensors;
using DotGain.Colorimetry;
using DotGain.Numerics;
using DotGain.Optics;

namespace DotGain.Printers.Classic;

/// <summary>A classic model, fitted to the tints with its solids held.</summary>
/// <param name="Data">Its numbers.</param>
/// <param name="LeftOut">For each sample, its colour as predicted without it.</param>
internal sealed record ClassicFit(ClassicData Data, Lab[] LeftOut)
{
    /// <summary>Ample for a few dozen parameters.</summary>
    private const int MostSamples = 600;

    private const int MostSteps = 15;
    private const double Darkest = 1e-4;

    public static ClassicFit Of(
        PrinterModelKind kind, bool pairTerms, Surface surface, PrinterSolids solids, Sample[] samples, CancellationToken cancellation)
    {
        var (bare, wavelengths) = (Unfitted(solids, pairTerms), solids.Solids[0].Spectrum?.Wavelengths);
        bare = kind == PrinterModelKind.ClapperYule ? bare with { InkIndex = surface.InkIndex, Soak = surface.Soak } : bare;
        var settings = ClassicModel.Settings(kind, solids.Device);
        var tints = Subsets.Drawn([.. samples.Where(sample => sample.Solid is null)], MostSamples);
        double[] start = [.. settings.Select(setting => setting.Start)];
        var fit = settings.Length == 0
            ? null
            : LeastSquares.Fit(Residuals, start, [.. settings.Select(setting => setting.Lower)], [.. settings.Select(setting => setting.Upper)], MostSteps);
        var model = Build(fit?.Parameters ?? []);
        var leftOut = fit is null ? [] : LeaveEachOut(fit, tints);
        return new(
            bare with { Parameters = fit?.Parameters ?? [] },
            [.. samples.Select(sample => leftOut.TryGetValue(sample, out var colour) ? colour : model.Colour(sample.Device))]);

        ClassicModel Build(double[] values) => new(kind, bare with { Parameters = values }, solids.Device, wavelengths, solids.Condition);

        double[] Residuals(double[] values)
        {
            cancellation.ThrowIfCancellationRequested();
            var trial = Build(values);
            return
            [
                .. tints.SelectMany(sample => (EvenLab.Of(trial.Colour(sample.Device)) - sample.Target).ToArray()),
                .. settings.Select((setting, i) => (values[i] - setting.Start) / setting.Spread),
            ];
        }
    }

    /// <summary>The solids as the mixing rules take them, with no parameters yet.</summary>
    public static ClassicData Unfitted(PrinterSolids solids, bool pairTerms)
    {
        int[] pairs = [.. Enumerable.Range(0, solids.Solids.Length).Where(solid => pairTerms && int.PopCount(solid) == 2 && !solids.Solids[solid].IsInferred)];
        if (solids.Solids[0].Spectrum is not null)
        {
            return new(
                [.. solids.Solids.Select(solid => solid.Spectrum!.Reflectances.Select(value => Math.Max(value, Darkest)).ToArray())], [0, 0, 0], [], pairs);
        }

        var bands = solids.Solids.Select(solid => SharpBands.Of(solid.Colour.ToLab(solids.Condition.White))).ToList();
        var pedestal = SharpBands.Pedestal(bands);
        return new([.. bands.Select(solid => (solid + pedestal).ToArray())], pedestal.ToArray(), [], pairs);
    }

    /// <summary>Each residual as it would be without its sample, to first order: (I − H)⁻¹r, with H the sample's block of the hat matrix.</summary>
    private static Dictionary<Sample, Lab> LeaveEachOut(LeastSquaresFit fit, Sample[] tints)
    {
        var free = fit.Jacobian.Where((_, i) => !fit.IsOnBound(i)).ToArray();
        if (free.Length == 0)
        {
            return [];
        }

        var slopes = new MatrixView([.. free.SelectMany(column => column)], 0, free.Length, fit.Residuals.Length, fit.Residuals.Length, 1);
        var leverage = new Cholesky(slopes.Times(slopes.Transposed)).Whiten(slopes).Transposed.Copy();
        return tints.Index().ToDictionary(entry => entry.Item, entry =>
        {
            var first = 3 * entry.Index;
            Triple Column(int axis) =>
                Triple.Of(other => (other == axis ? 1 : 0) - TensorPrimitives.Dot<double>(leverage.Row(first + axis), leverage.Row(first + other)));
            return EvenLab.ToLab(entry.Item.Target + Triple.Of(fit.Residuals.AsSpan(first)).InTermsOf(Column(0), Column(1), Column(2)));
        });
    }
}
