using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>Which of a file's readings tone values come from.</summary>
public enum ToneReading
{
    /// <summary>Spectra, XYZ or Lab.</summary>
    Colour,

    /// <summary>Density or reflectance.</summary>
    Density,
}

/// <summary>Turns a reading into the number that tone values are linear in, and into a reflectance for the models.</summary>
/// <param name="Name">The basis, for people.</param>
/// <param name="Value">The number behind the tone value.</param>
/// <param name="BandName">What <paramref name="Reflectance"/> is, for people.</param>
/// <param name="Reflectance">The reflectance. It is <paramref name="Value"/>, except for cyan.</param>
internal sealed record ToneBasis(string Name, Func<Reading, double> Value, string BandName, Func<Reading, double> Reflectance)
{
    // x̄ has a second lobe in the blue, about this share of z̄. Without it, X is a red filter.
    private const double BlueLobe = 0.167;

    // An ink of another name is read as black and magenta are, unless another channel is clearly denser.
    private const double ClearlyDenser = 1.25;

    /// <summary>For a file of a densitometer's dot areas, which were read as reflectances over an arbitrary solid.</summary>
    public static ToneBasis ToneValues { get; } =
        Plain("tone values, as in the file", "an arbitrary scale", reading => reading.Patch.Reflectance!.Value);

    /// <summary>The same, where the file's values are SCTV.</summary>
    public static ToneBasis Sctv { get; } = ToneValues with { Name = "SCTV, as in the file" };

    /// <summary>The value of a spectrum on this basis; null unless the basis is colorimetric or a status density.</summary>
    public Func<Spectrum, double>? OfSpectrum { get; private init; }

    /// <summary>The illuminant and observer of a colorimetric basis.</summary>
    public ViewingCondition Condition { get; private init; }

    /// <summary>Whether the tone values are linear in <see cref="Reflectance"/>.</summary>
    public bool IsReflectance { get; private init; } = true;

    /// <summary>Whether it is the reflectance behind a density.</summary>
    public bool IsDensity { get; private init; }

    /// <summary>Whether a reading has what this basis needs.</summary>
    public Func<Reading, bool> CanRead { get; private init; } = reading => reading.Patch.Reflectance is not null;

    /// <summary>The basis for an ink, given one reading of its paper and of its solid.</summary>
    public static ToneBasis For(string ink, ToneReading kind, Reading paper, Reading solid, ViewingCondition condition) =>
        For(ink, new RampOptions { Reading = kind, Condition = condition }, paper, solid);

    /// <summary>The same, where a status may have been asked for.</summary>
    public static ToneBasis For(string ink, RampOptions options, Reading paper, Reading solid)
    {
        if (options.Reading == ToneReading.Density && solid.Patch.Reflectance is not null)
        {
            return Plain("density or reflectance, as in the file", "the file's reflectance", reading => reading.Patch.Reflectance!.Value) with
            {
                IsDensity = true,
            };
        }

        var (red, green, blue, neutral) = options.Status is { } status ? Filtered(status, options.Condition)
            : options.Reading == ToneReading.Density ? Densitometric(solid.Patch.Filters!.Value)
            : Colorimetric(options.Condition);
        double Density(ToneBasis basis) => -Math.Log10(Math.Max(basis.Reflectance(solid), 1e-5) / basis.Reflectance(paper));
        var densest = new[] { red, green, blue }.MaxBy(Density)!;
        var named = Ink.Named(ink);
        return named == Ink.Cyan ? red
            : named == Ink.Magenta ? green
            : named == Ink.Yellow ? blue
            : named == Ink.Black || named == Ink.Grey || Density(densest) <= ClearlyDenser * Math.Abs(Density(neutral)) ? neutral
            : densest;
    }

    /// <summary>An ink band by band, read on this basis, which must have <see cref="OfSpectrum"/>.</summary>
    public InkBands Bands(Spectrum paper, Spectrum solid, SolidOverBlack? overBlack = null) =>
        InkBands.Of(paper, solid, OfSpectrum!, spectrum => Reflectance(Read(spectrum, Condition)), overBlack);

    /// <summary>A spectrum as if it had been measured.</summary>
    public static Reading Read(Spectrum spectrum, ViewingCondition condition) =>
        new(new Patch("", []) { Spectrum = spectrum }, spectrum.ToXyz(condition));

    private static ToneBasis Plain(string name, string bandName, Func<Reading, double> value) => new(name, value, bandName, value);

    private static (ToneBasis Red, ToneBasis Green, ToneBasis Blue, ToneBasis Neutral) Colorimetric(ViewingCondition condition)
    {
        ToneBasis Basis(string name, Func<Xyz, double> value, string bandName, Func<Xyz, double> band) =>
            new(
                $"colorimetric, {name} ({condition})",
                reading => value(reading.Colour!.Value),
                bandName,
                reading => band(reading.Colour!.Value) / band(condition.White))
            {
                OfSpectrum = spectrum => value(spectrum.ToXyz(condition)),
                Condition = condition,
                IsReflectance = name == bandName,
                CanRead = reading => reading.Colour is not null,
            };

        // The trade's X − 0.55 Z falls below zero for a solid cyan, so it cannot serve as a reflectance.
        var red = Basis("X − 0.55 Z", colour => colour.X - (0.55 * colour.Z), "the red part of X", colour => colour.X - (BlueLobe * colour.Z));
        var green = Basis("Y", colour => colour.Y, "Y", colour => colour.Y);
        return (red, green, Basis("Z", colour => colour.Z, "Z", colour => colour.Z), green);
    }

    private static (ToneBasis Red, ToneBasis Green, ToneBasis Blue, ToneBasis Neutral) Filtered(DensityStatus status, ViewingCondition condition)
    {
        ToneBasis Basis(DensityFilter filter)
        {
            var name = $"Status {status}, {filter.ToString().ToLowerInvariant()} filter";
            return Plain($"density, {name}", $"the reflectance through {name}", reading => reading.Patch.Spectrum!.Reflectance(status, filter)) with
            {
                OfSpectrum = spectrum => spectrum.Reflectance(status, filter),
                Condition = condition,
                IsDensity = true,
                CanRead = reading => reading.Patch.Spectrum is not null,
            };
        }

        return (Basis(DensityFilter.Red), Basis(DensityFilter.Green), Basis(DensityFilter.Blue), Basis(DensityFilter.Visual));
    }

    private static (ToneBasis Red, ToneBasis Green, ToneBasis Blue, ToneBasis Neutral) Densitometric(FilterReflectances sample)
    {
        static ToneBasis Basis(string filter, Func<FilterReflectances, double> value) =>
            Plain($"density, {filter} filter", $"the {filter} filter's reflectance", reading => value(reading.Patch.Filters!.Value)) with
            {
                IsDensity = true,
                CanRead = reading => reading.Patch.Filters is not null,
            };

        var green = Basis("green", filters => filters.Green);
        var visual = sample.Visual is null ? green : Basis("visual", filters => filters.Visual ?? filters.Green);
        return (Basis("red", filters => filters.Red), green, Basis("blue", filters => filters.Blue), visual);
    }
}
