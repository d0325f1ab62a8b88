using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Separation;

namespace DotGain.Reports;

/// <summary>How the tables of separations, profiles and charts word inks and colours.</summary>
internal static class InkText
{
    public static IEnumerable<Cell> Headers(DeviceSpace device) => device.Channels.Select(name => (Cell)$"{name} %");

    public static IEnumerable<Cell> Cells(DeviceSpace device, IEnumerable<double> inks) => inks.Select(amount => (Cell)Invariant($"{100 * device.Signal(amount):0.0}"));

    public static string Of(Lab colour) => Invariant($"{Tidy(colour.L),5:0.0} {Tidy(colour.A),6:0.0} {Tidy(colour.B),6:0.0}");

    public static string Of(InkRules rules, bool hasBlack)
    {
        var limit = rules.InkLimit is { } total ? Invariant($"an ink limit of {100 * total:0.#}%") : "no ink limit";
        var start = rules.BlackStart is { } from ? Invariant($" from {100 * from:0.#}%") : "";
        var most = rules.BlackLimit < 1 ? Invariant($" up to {100 * rules.BlackLimit:0.#}%") : "";
        return hasBlack ? $"{limit} and {rules.Black.ToString().ToLowerInvariant()} black{start}{most}" : limit;
    }

    /// <summary>Each rule that is set, with a comma after it.</summary>
    public static string Of(RecipeRules rules) =>
        (rules.MaxInks is { } most ? Invariant($"at most {most} ink{(most == 1 ? "" : "s")}, ") : "")
        + (rules.Inks.IsEmpty ? "" : $"only {string.Join(" + ", rules.Inks)}, ")
        + (rules.MinimumDot > 0 ? Invariant($"no dot under {100 * rules.MinimumDot:0.#}%, ") : "");

    /// <summary>Such as "CMYK" or "7-ink".</summary>
    public static string KindOf(DeviceSpace device) =>
        device.IsRgb ? "RGB" : device.Count == 1 ? "grey" : device == DeviceSpace.Cmyk ? "CMYK" : Invariant($"{device.Count}-ink");

    /// <summary>Adding zero turns −0 into 0.</summary>
    private static double Tidy(double value) => Math.Round(value, 1) + 0.0;
}
