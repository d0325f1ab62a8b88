using DotGain.Colorimetry;
using DotGain.Separation;

namespace DotGain.Formats.Icc;

/// <summary>Encodes a profile's tables as the tags of its version.</summary>
internal sealed class IccTables(OutputProfile profile)
{
    // With 4 × 257 intervals, a curve has an entry exactly on version 2's L* = 100, which is 0xFF00.
    private const int InputEntries = (4 * 257) + 1;

    // The output curves' first interval is flat, so that an engine's rounding cannot leave a scum dot on paper white.
    private const int OutputEntries = 1024;
    private const double Flat = 1.0 / (OutputEntries - 1);

    // The gamut table holds signed distances from −GamutRange to +GamutRange ΔE. Its output curve is 0 up to the allowance.
    private const double GamutRange = 64;
    private const double GamutAllowance = 1;

    private static readonly double[] Identity = [0, 1];

    // Also the identity, but with room for a calibration: ArgyllCMS's applycal rewrites the entries that it finds, and adds none.
    private static readonly double[] DeviceCurve = Sample(256, value => value);

    private bool IsVersion4 => profile.Options.Version == 4;

    /// <summary>RGB and grey count light, where the rest count ink.</summary>
    private bool CountsLight => profile.Device.IsRgb || profile.Device.Count == 1;

    /// <summary>The stored value of L* = 100 and of a* = 127. Version 2 puts them at 0xFF00, and version 4 at 0xFFFF.</summary>
    private double FullScale => IsVersion4 ? 1 : 0xFF00 / 65535.0;

    public byte[] ToColour(Func<Lab, Lab> render)
    {
        var colours = CountsLight ? profile.Forward.Colours.Reverse() : profile.Forward.Colours;
        var table = colours.Select(render).SelectMany(Stored);
        return Encode(new(Repeat(DeviceCurve, profile.Device.Count), profile.Forward.Levels, table, Repeat(Identity, 3)), fromDevice: true);
    }

    public byte[] ToDevice(LabTable inks)
    {
        double Signal(double amount) => CountsLight ? 1 - amount : amount;
        var table = inks.Nodes.SelectMany(node => node).Select(amount => Signal(amount > 0 ? double.Lerp(Flat, 1, amount) : 0));
        var curve = Sample(OutputEntries, stored => Signal(Math.Max(0, (Signal(stored) - Flat) / (1 - Flat))));
        return Encode(new(LabCurves(inks.Grid), inks.Grid.Levels, table, Repeat(curve, profile.Device.Count)), fromDevice: false);
    }

    /// <summary>0 for a colour in the gamut, and more the farther it lies outside.</summary>
    public byte[] Gamut()
    {
        var distances = profile.GamutDistances;
        var table = distances.Nodes.Select(node => (1 + (node[0] / GamutRange)) / 2);
        var curve = Sample((4 * (int)GamutRange) + 1, stored => Math.Max(0, (2 * stored) - 1 - (GamutAllowance / GamutRange)));
        return Encode(new(LabCurves(distances.Grid), distances.Grid.Levels, table, [curve]), fromDevice: false);
    }

    /// <summary>The curve that a grey profile must have. With a CIELAB connection space it gives L*/100.</summary>
    public byte[] GreyCurve() => IccTag.Curve([.. profile.Forward.Colours.Reverse().Select(colour => colour.L / 100)]);

    /// <summary>Each ink's name and solid.</summary>
    public byte[] Colorants() =>
        IccTag.Colorants([.. profile.Device.Channels.Select((name, ink) => (name, Stored(profile.Forward.Only([ink]).Colour([1]))))]);

    private double[] Stored(Lab colour) =>
        [colour.L / 100 * FullScale, (colour.A + 128) / 255 * FullScale, (colour.B + 128) / 255 * FullScale];

    private byte[] Encode(IccLookUp lookUp, bool fromDevice) => IsVersion4 ? lookUp.ToVersion4(fromDevice) : lookUp.ToLut16();

    private double[][] LabCurves(LabGrid grid)
    {
        var chroma = Sample(InputEntries, stored => LabGrid.ChromaPosition((255 * stored / FullScale) - 128));
        return [Sample(InputEntries, stored => grid.LightnessPosition(100 * stored / FullScale)), chroma, chroma];
    }

    private static double[] Sample(int entries, Func<double, double> curve) => [.. Enumerable.Range(0, entries).Select(entry => curve(entry / (entries - 1.0)))];

    private static double[][] Repeat(double[] curve, int count) => [.. Enumerable.Repeat(curve, count)];
}
