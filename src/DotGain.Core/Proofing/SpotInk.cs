using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Printers;

namespace DotGain.Proofing;

/// <summary>An ink that the press's data lack. It is taken to be transparent, with a smooth spectrum unless one was measured.</summary>
/// <param name="Name">Its name, as in its plate's.</param>
/// <param name="Colour">Its solid on the press's paper, relative to a perfect white, under the illuminant and observer of the other solids.</param>
public sealed record SpotInk(string Name, Lab Colour)
{
    /// <summary>Its measured tints, if it has any.</summary>
    internal SpotRamp? Ramp { get; private init; }

    /// <summary>Whether a document named it, as it may a cut line or an ink of another page, and the user did not.</summary>
    internal bool IsFromDocument { get; init; }

    /// <summary>An ink from its measured ramp. On a press, its own tints are then shown as they were measured.</summary>
    /// <param name="name">Its name, as in its plate's. It chooses the ramp, if there are several.</param>
    /// <param name="readings">The paper, the solid and at least one tint, with Lab or spectra.</param>
    /// <param name="condition">The illuminant and observer of the other solids.</param>
    /// <exception cref="DotGainException">The readings have no colours under that light, or no such ramp.</exception>
    public static SpotInk Measured(string name, MeasurementSet readings, ViewingCondition condition = default)
    {
        var ramp = SpotRamp.Of(name, readings, condition);
        return new(name, ramp.Solid) { Ramp = ramp };
    }
}

/// <summary>A spot ink as a document gives it: by its colour, or by the process tint that stands in for it.</summary>
/// <param name="Name">Its name, as in its plate's.</param>
/// <param name="Cmyk">The fractions of cyan, magenta, yellow and black; none if it has a <see cref="Colour"/>.</param>
public sealed record SpotRecipe(string Name, ImmutableArray<double> Cmyk)
{
    /// <summary>Its solid under D50, if the document gives it as Lab or RGB.</summary>
    public Lab? Colour { get; init; }

    /// <summary>The ink whose solid looks as the tint does on a printer; null if the printer lacks an ink that the tint needs.</summary>
    public SpotInk? On(PrinterModel printer) =>
        Colour is { } colour ? OnPaper(colour, printer.PredictXyz(new double[printer.Device.Count]), printer.Condition)
        : Amounts(printer.Device) is { } device ? InkOf(printer.PredictLab(device))
        : null;

    /// <summary>The same from solids alone, by Yule and Nielsen's equation with n = 2.</summary>
    public SpotInk? On(PrinterSolids solids)
    {
        if (Colour is { } colour)
        {
            return OnPaper(colour, solids.Solids[0].Colour, solids.Condition);
        }

        if (Amounts(solids.Device) is not { } device)
        {
            return null;
        }

        double Mixed(Func<Xyz, double> channel) =>
            YuleNielsen.Mix(Demichel.Shares(device), [.. solids.Solids.Select(solid => channel(solid.Colour))]);
        return InkOf(new Xyz(Mixed(xyz => xyz.X), Mixed(xyz => xyz.Y), Mixed(xyz => xyz.Z)).ToLab(solids.Condition.White));
    }

    /// <summary>A transparent ink is no lighter than its paper, though a document may call a varnish white.</summary>
    private SpotInk OnPaper(Lab colour, Xyz paper, ViewingCondition condition)
    {
        var solid = colour.ToXyz(condition.White);
        return InkOf(new Xyz(Math.Min(solid.X, paper.X), Math.Min(solid.Y, paper.Y), Math.Min(solid.Z, paper.Z)).ToLab(condition.White));
    }

    private SpotInk InkOf(Lab solid) => new(Name, solid) { IsFromDocument = true };

    private double[]? Amounts(DeviceSpace device) => Ink.Process.Zip(Cmyk).Any(ink => ink.Second > 0 && device.IndexOf(ink.First) < 0)
        ? null
        : [.. device.Channels.Select(name => Ink.Process.IndexOf(Ink.Named(name)) is >= 0 and var ink ? Cmyk[ink] : 0)];
}
