using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Pressroom;

/// <summary>One grey as it printed, beside its aim.</summary>
/// <param name="Tone">The amount of cyan, or of black, as a fraction.</param>
/// <param name="Printed">Its colour.</param>
/// <param name="Aim">The colour that it should have. For black alone, only L* counts.</param>
public sealed record GreyStep(double Tone, Lab Printed, Lab Aim)
{
    /// <summary>Whether the colour comes from a printer model, because the chart has no such patch.</summary>
    public bool IsModelled { get; init; }

    /// <summary>Whether the aim sets only the cast, for want of the three-colour solid. Its L* is then the printed one.</summary>
    public bool IsCastOnly { get; init; }

    /// <summary>wΔL*: the error in lightness, weighted down in the shadows. It is positive for a grey that is too light.</summary>
    public double LightnessError => NeutralAim.Weight(Tone) * (Printed.L - Aim.L);

    /// <summary>wΔCh: the distance from the aim in a* and b*, weighted down in the shadows.</summary>
    public double ChromaError => NeutralAim.Weight(Tone) * double.Hypot(Printed.A - Aim.A, Printed.B - Aim.B);
}

/// <summary>The size of the errors along a scale of greys.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Max">The largest.</param>
public readonly record struct GreyError(double Mean, double Max)
{
    /// <summary>The usual limits of each of the three weighted errors.</summary>
    public static GreyError UsualLimit { get; } = new(1.5, 3.0);

    internal static GreyError Of(IEnumerable<double> errors)
    {
        double[] sizes = [.. errors.Select(Math.Abs)];
        return new(sizes.Average(), sizes.Max());
    }
}

/// <summary>How a press's greys stand against the <see cref="NeutralAim"/> for its own paper and solids.</summary>
/// <param name="Cmy">The three-colour greys, from light to dark.</param>
/// <param name="Black">The tints of black; none for a press without black.</param>
public sealed record GreyBalance(ImmutableArray<GreyStep> Cmy, ImmutableArray<GreyStep> Black)
{
    /// <summary>wΔL* of the three-colour greys.</summary>
    public GreyError CmyLightness => GreyError.Of(Cmy.Select(step => step.LightnessError));

    /// <summary>wΔCh of the three-colour greys.</summary>
    public GreyError Chroma => GreyError.Of(Cmy.Select(step => step.ChromaError));

    /// <summary>wΔL* of the tints of black; null for a press without black.</summary>
    public GreyError? BlackLightness => Black.IsEmpty ? null : GreyError.Of(Black.Select(step => step.LightnessError));

    /// <summary>Whether a printer has the cyan, magenta and yellow inks that a three-colour grey needs.</summary>
    public static bool AppliesTo(DeviceSpace device) => Ink.Process.All(ink => ink == Ink.Black || device.IndexOf(ink) >= 0);

    /// <summary>The greys that a model predicts, at <see cref="NeutralAim.Tones"/>.</summary>
    /// <exception cref="DotGainException">The printer lacks cyan, magenta or yellow.</exception>
    public static GreyBalance Of(PrinterModel model) => Of(model.Device, device => model.PredictLab(device));

    /// <summary>The greys of any printer, such as a model behind a set of curves.</summary>
    /// <param name="device">The printer's channels.</param>
    /// <param name="print">The colour for one fraction a channel.</param>
    /// <exception cref="DotGainException">The printer lacks cyan, magenta or yellow.</exception>
    public static GreyBalance Of(DeviceSpace device, Func<double[], Lab> print)
    {
        var scales = new GreyScales(device);
        var aim = scales.AimOf(print);
        return new(
            [.. NeutralAim.Tones.Select(tone => new GreyStep(tone, print(scales.Grey(tone)), aim.Grey(tone)) { IsModelled = true })],
            !scales.HasBlack ? [] :
            [
                .. NeutralAim.Tones.Select(tone =>
                    new GreyStep(tone, print(scales.Black(tone)), new(aim.BlackLightness(tone), 0, 0)) { IsModelled = true }),
            ]);
    }
}
