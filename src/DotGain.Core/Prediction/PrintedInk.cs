using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Tone;

namespace DotGain.Prediction;

/// <summary>The bare paper and the solid of one ink, as one reflectance each, as spectra or as colours.</summary>
public sealed class PrintedInk
{
    private const double SameAmount = 1e-5;

    private readonly ToneBasis? basis;
    private readonly Wavelengths? sampling;

    /// <summary>An ink known by one reflectance.</summary>
    public PrintedInk(InkOnPaper print) => Bands = new(print);

    /// <summary>An ink known by its spectrum.</summary>
    /// <param name="name">The ink's name. Cyan, Magenta, Yellow and Black get their usual basis for tone value.</param>
    /// <param name="paper">The bare paper.</param>
    /// <param name="solid">The solid on it.</param>
    /// <param name="condition">The illuminant and observer for colours.</param>
    /// <exception cref="DotGainException">The spectra have different wavelengths, or the solid is not darker than the paper.</exception>
    public PrintedInk(string name, Spectrum paper, Spectrum solid, ViewingCondition condition = default)
        : this(name, paper, solid, null, condition)
    {
    }

    /// <summary>An ink that scatters light, known by its spectrum. It may be lighter than its ground.</summary>
    /// <param name="name">The ink's name.</param>
    /// <param name="paper">The bare ground.</param>
    /// <param name="solid">The solid on it.</param>
    /// <param name="overBlack">The solid over black; null for a transparent ink.</param>
    /// <param name="condition">The illuminant and observer for colours.</param>
    /// <exception cref="DotGainException">The spectra have different wavelengths, or no ink has them.</exception>
    public PrintedInk(string name, Spectrum paper, Spectrum solid, SolidOverBlack? overBlack, ViewingCondition condition)
    {
        if (!paper.Wavelengths.Nanometres.SequenceEqual(solid.Wavelengths.Nanometres))
        {
            throw DotGainException.Of(
                "wavelengths-differ", $"The paper and the solid of {name} were measured at different wavelengths. Measure both with one instrument.");
        }

        Name = name;
        Condition = condition;
        sampling = paper.Wavelengths;
        basis = ToneBasis.For(name, ToneReading.Colour, ToneBasis.Read(paper, condition), ToneBasis.Read(solid, condition), condition);
        Bands = basis.Bands(paper, solid, overBlack);
        OverBlack = overBlack;
    }

    /// <summary>The paper's and the solid's reflectance; with spectra, in the <see cref="Band"/>.</summary>
    public InkOnPaper Print => Bands.Print;

    /// <summary>The name of an ink with a spectrum or a colour.</summary>
    public string? Name { get; }

    /// <summary>Where the spectra are sampled, if they were given.</summary>
    public Wavelengths? Wavelengths => HasAssumedSpectra ? null : sampling;

    /// <summary>The illuminant and observer for colours.</summary>
    public ViewingCondition Condition { get; }

    /// <summary>What tone values are computed from.</summary>
    public string Basis => basis?.Name ?? "reflectance (Murray–Davies)";

    /// <summary>The part of the spectrum that single reflectances stand for; null for an ink known by one reflectance.</summary>
    public string? Band => basis?.BandName;

    /// <summary>Whether only the colours were known. The spectra that stand in for them are then no result.</summary>
    internal bool HasAssumedSpectra { get; private init; }

    internal InkBands Bands { get; }

    /// <summary>The solid over black of an ink with a spectrum or a colour, if it scatters light.</summary>
    internal SolidOverBlack? OverBlack { get; }

    /// <summary>Why a reading over black was not used, if it was not.</summary>
    internal ImmutableArray<Notice> Doubts { get; private init; } = [];

    /// <summary>An ink known by one reflectance.</summary>
    public static implicit operator PrintedInk(InkOnPaper print) => new(print);

    /// <summary>The paper and one ink's solid from a file's patches, with repeats averaged: by their spectra, else their colours, else their reflectances.</summary>
    /// <param name="measurements">A chart, a ramp, or just those two patches.</param>
    /// <param name="ink">The ink's name, a usual short form such as K, or its first letters; not needed if there is only one.</param>
    /// <param name="condition">The illuminant and observer for colours; by default D50 and 2° for spectra, and else the file's own.</param>
    /// <exception cref="DotGainException">The ink, its solid, the paper or their readings are missing.</exception>
    public static PrintedInk From(MeasurementSet measurements, string? ink = null, ViewingCondition? condition = null)
    {
        var channel = Channel(measurements, ink);
        var name = measurements.Device.Channels[channel];
        Patch[] Patches(string what, double amount) =>
            measurements.Patches.Where(patch => Math.Abs(patch.Device[channel] - amount) + patch.Device.Sum() - patch.Device[channel] < SameAmount)
                .ToArray() is [_, ..] found
                ? found
                : throw DotGainException.Of(
                    "no-paper-or-solid", $"{measurements.Source} has no patch of {what}. A prediction needs the bare paper (0%) and the solid (100%).").About("solids");

        var (paper, solid) = (Patches("bare paper", 0), Patches($"solid {name}", 1));
        Patch[] both = [.. paper, .. solid];
        List<Notice> doubts = [];
        OverBlackReading? ReadOverBlack(ToneReading kind, Reading bare, Reading inked, ViewingCondition seen) => OverBlackReading.Find(
            measurements, Ink.Named(name), ToneBasis.For(name, kind, bare, inked, seen), bare, inked, doubts);
        PrintedInk OfSpectra(Spectrum bare, Spectrum inked, ViewingCondition seen, bool areAssumed)
        {
            var overBlack = ReadOverBlack(ToneReading.Colour, ToneBasis.Read(bare, seen), ToneBasis.Read(inked, seen), seen);
            return new(name, bare, inked, overBlack?.InBands(seen), seen) { HasAssumedSpectra = areAssumed, Doubts = [.. doubts] };
        }

        PrintedInk OfReflectances(double bare, double inked)
        {
            static Reading Read(double reflectance) => new(new("", []) { Reflectance = reflectance }, null);
            var overBlack = ReadOverBlack(ToneReading.Density, Read(bare), Read(inked), default);
            return new(new InkOnPaper(bare, inked, overBlack?.Reflectance ?? 0)) { Doubts = [.. doubts] };
        }

        if (both.All(patch => patch.Spectrum is not null))
        {
            return OfSpectra(Mean(paper), Mean(solid), condition ?? default, areAssumed: false);
        }

        if (both.All(patch => patch.Xyz is not null))
        {
            var seen = condition ?? measurements.Condition;
            return OfSpectra(Assumed(measurements, paper, seen), Assumed(measurements, solid, seen), seen, areAssumed: true);
        }

        return both.All(patch => patch.Reflectance is not null) && !measurements.HasOnlyToneValues
            ? OfReflectances(paper.Average(patch => patch.Reflectance!.Value), solid.Average(patch => patch.Reflectance!.Value))
            : throw DotGainException.Of(
                    "solid-depth-unknown",
                    $"{measurements.Source} does not say how dark the solid is. Give spectra, Lab or densities, or the reflectances of the paper and the solid.")
                .About("paper-reflectance").About("solid-reflectance");
    }

    internal Spectrum? Spectrum(double[] bands) => Wavelengths is null ? null : new Spectrum(Wavelengths, [.. bands]);

    /// <summary>Null for an ink known by one reflectance.</summary>
    internal Xyz? Colour(double[] bands, ViewingCondition condition) => sampling?.ToXyz(bands, condition);

    private static Spectrum Assumed(MeasurementSet measurements, Patch[] patches, ViewingCondition condition)
    {
        var colours = Array.ConvertAll(patches, patch => measurements.ColourOf(patch, condition)!.Value);
        var mean = new Xyz(colours.Average(colour => colour.X), colours.Average(colour => colour.Y), colours.Average(colour => colour.Z));
        return new(SmoothSpectrum.Bands, [.. SmoothSpectrum.For(mean, condition)]);
    }

    private static Spectrum Mean(Patch[] patches) =>
        new(patches[0].Spectrum!.Wavelengths,
            [.. patches[0].Spectrum!.Reflectances.Select((_, band) => patches.Average(patch => patch.Spectrum!.Reflectances[band]))]);

    private static int Channel(MeasurementSet measurements, string? ink)
    {
        var names = measurements.Device.Channels;
        if (names.IsEmpty || measurements.Device.IsRgb)
        {
            throw DotGainException.Of(
                "no-ink-amounts", $"{measurements.Source} gives no amounts of ink, so it does not say which patch is one ink's solid. Add a column of tints.");
        }

        if (ink is not null && measurements.Device.IndexOf(Ink.Named(ink)) is >= 0 and var channel)
        {
            return channel;
        }

        return names.Where(name => name.StartsWith(ink ?? "", StringComparison.OrdinalIgnoreCase)).ToArray() is [var match]
            ? names.IndexOf(match)
            : throw DotGainException.Of(
                    "which-ink", $"{measurements.Source} has {string.Join(", ", names)}. Name one of them as the ink{(ink is null ? "" : $", not '{ink}'")}.")
                .About("ink");
    }
}
