using DotGain.Colorimetry;
using DotGain.Formats.Json;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Tone;

namespace DotGain.Formats.Optics;

/// <summary>A ladder's optics saved as JSON: the paper, its surface, and the inks with their solids. Lengths are in mm.</summary>
public static class OpticsFile
{
    // In mm: far beyond what a ladder can find, and so a slip in a file that was edited.
    private const double LargestEdge = 0.1;

    private static readonly SavedFormat Format = new("dotgain-optics", 1, "set of optics", "dotgain tone");

    /// <summary>Reads saved optics.</summary>
    /// <exception cref="DotGainException">The file is missing, damaged, of another kind, or from a newer DotGain.</exception>
    public static PrintOptics Read(string path) => Format.Read(path, (Body body) => ToOptics(body, path));

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <exception cref="DotGainException">The file is damaged, of another kind, or from a newer DotGain.</exception>
    public static PrintOptics Read(Stream stream, string name) => Format.Read(stream, name, (Body body) => ToOptics(body, name));

    /// <summary>Writes the optics, whole or not at all.</summary>
    /// <exception cref="DotGainException">The file could not be written.</exception>
    public static void Write(string path, PrintOptics optics) => Format.Write(path, ToBody(optics));

    /// <summary>Writes the same to a stream, and leaves it open.</summary>
    public static void Write(Stream stream, PrintOptics optics) => Format.Write(stream, ToBody(optics));

    private static Body ToBody(PrintOptics optics)
    {
        static SavedReading Reading(double reflectance, Patch? patch) => new(
            reflectance,
            patch?.Xyz is { } colour ? [colour.X, colour.Y, colour.Z] : null,
            patch?.Spectrum?.Wavelengths.Nanometres.ToArray(),
            patch?.Spectrum?.Reflectances.ToArray());
        static Alternative Saved(InkPhysics other) => new(
            other.Paper.K.Millimetres, other.Paper.Exponent, other.Surface.InkIndex, other.Surface.Soak,
            other.Spread.Millimetres, other.SoftEdge.Millimetres);

        return new(
            new(optics.Paper.K.Millimetres, optics.Paper.Exponent),
            new(optics.Surface.InkIndex, optics.Surface.Soak, optics.SoakIsUnknown),
            [.. optics.Inks.Select(ink => new SavedInk(
                ink.Name, ink.Spread.Millimetres, ink.SoftEdge.Millimetres, ink.HeldOut,
                Reading(ink.Print.Paper, ink.PaperPatch), Reading(ink.Print.Solid, ink.SolidPatch), [.. ink.Alternatives.Select(Saved)],
                ink.Print.SolidOverBlack > 0 ? Reading(ink.Print.SolidOverBlack, new("", []) { Spectrum = ink.SpectrumOverBlack }) : null,
                ink.HeldOutOfFm))],
            optics.Condition.Illuminant,
            optics.Condition.Observer);
    }

    private static PrintOptics ToOptics(Body body, string source)
    {
        InkOptics[] inks = [.. body.Inks.Select(ink => ToInk(ink ?? throw Damaged("An ink is missing.")))];
        if (inks.Length == 0 || inks.DistinctBy(ink => Ink.Named(ink.Name)).Count() < inks.Length)
        {
            throw Damaged("It must hold at least one ink, and each only once.");
        }

        return new(new(Length.FromMillimetres(body.Paper.K), body.Paper.M), new(body.Surface.InkIndex, body.Surface.Soak), [.. inks])
        {
            Source = source,
            SoakIsUnknown = body.Surface.SoakIsUnknown,
            Condition = new(body.Illuminant, body.Observer),
        };
    }

    private static InkOptics ToInk(SavedInk ink) => new(
        ink.Name, Edge(ink.Spread, -LargestEdge), Edge(ink.Edge, 0),
        new(ink.Paper.Reflectance, ink.Solid.Reflectance, ink.SolidOverBlack?.Reflectance ?? 0))
    {
        SpectrumOverBlack = ink.SolidOverBlack is { } overBlack ? ToPatch(overBlack)?.Spectrum : null,
        PaperPatch = ToPatch(ink.Paper),
        SolidPatch = ToPatch(ink.Solid),
        HeldOut = ink.HeldOut is >= 0 and <= 1 ? ink.HeldOut : throw Damaged("A held-out error lies from 0 to 1."),
        HeldOutOfFm = ink.HeldOutOfFm is >= 0 and <= 1 ? ink.HeldOutOfFm : throw Damaged("A held-out error lies from 0 to 1."),
        Alternatives = [.. (ink.Alternatives ?? []).Select(other => other is null
            ? throw Damaged("An alternative is missing.")
            : new InkPhysics(
                new PowerLawMtf(Length.FromMillimetres(other.K), other.M), new Surface(other.InkIndex, other.Soak),
                Edge(other.Spread, -LargestEdge), Edge(other.Edge, 0)))],
    };

    private static Patch? ToPatch(SavedReading reading) => reading switch
    {
        { Wavelengths: { } grid, Spectrum: { } values } when grid.Length == values.Length => new("", []) { Spectrum = new(new(grid), [.. values]) },
        { Wavelengths: null, Spectrum: null, Xyz: [var x, var y, var z] } => new("", []) { Xyz = new(x, y, z) },
        { Wavelengths: null, Spectrum: null, Xyz: null } => null,
        _ => throw Damaged("A spectrum or a colour is incomplete."),
    };

    private static Length Edge(double millimetres, double least) => millimetres >= least && millimetres <= LargestEdge
        ? Length.FromMillimetres(millimetres)
        : throw Damaged(Invariant($"No ink has a spread or a soft edge of {millimetres} mm."));

    private static DotGainException Damaged(string problem) => DotGainException.Of("damaged-file", problem);

    internal sealed record Body(SavedPaper Paper, SavedSurface Surface, SavedInk?[] Inks, Illuminant Illuminant = default, Observer Observer = default);

    internal sealed record SavedPaper(double K, double M);

    internal sealed record SavedSurface(double InkIndex, double Soak, bool SoakIsUnknown = false);

    internal sealed record SavedInk(
        string Name, double Spread, double Edge, double HeldOut, SavedReading Paper, SavedReading Solid, Alternative?[]? Alternatives = null,
        SavedReading? SolidOverBlack = null, double HeldOutOfFm = 0);

    internal sealed record SavedReading(double Reflectance, double[]? Xyz = null, double[]? Wavelengths = null, double[]? Spectrum = null);

    internal sealed record Alternative(double K, double M, double InkIndex, double Soak, double Spread, double Edge);
}
