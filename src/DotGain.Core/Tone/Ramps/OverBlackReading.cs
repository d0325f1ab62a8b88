using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>An ink's solid as it would read over a perfect black, on every scale that its solid on paper was read on.</summary>
/// <param name="Reading">R0 in each band, filter and channel.</param>
/// <param name="Reflectance">R0 on the ramp's basis.</param>
internal sealed record OverBlackReading(Reading Reading, double Reflectance)
{
    // Any ink's top sends back about this much, and two readings of one patch differ by no more.
    private const double Gloss = 0.015;

    /// <summary>The ink's, if it was read over black and scatters light.</summary>
    /// <param name="source">The measurements.</param>
    /// <param name="ink">The ink.</param>
    /// <param name="basis">What its reflectances are.</param>
    /// <param name="paper">Its bare ground.</param>
    /// <param name="solid">Its solid on that ground.</param>
    /// <param name="notices">Gets the reason why a reading is not used.</param>
    /// <exception cref="DotGainException">The user stated one that no ink can have.</exception>
    public static OverBlackReading? Find(MeasurementSet source, Ink ink, ToneBasis basis, Reading paper, Reading solid, List<Notice> notices)
    {
        if (source.OverBlackOf(ink) is not { } read)
        {
            return null;
        }

        try
        {
            var found = Of(read, source, basis, paper, solid);
            var (ground, onGround) = (basis.Reflectance(paper), Math.Max(basis.Reflectance(solid), 0));
            var overBlack = Math.Max(basis.Reflectance(found), 0);
            if (read.IsStated ? overBlack == 0 : Math.Max(overBlack, found.Patch.Spectrum?.Reflectances.Max() ?? 0) < Gloss)
            {
                return null;
            }

            // On a dark ground, or under a thick ink, the two solids differ by noise alone.
            var print = new InkOnPaper(ground, onGround, overBlack <= onGround + Gloss ? Math.Min(overBlack, onGround) : overBlack);
            return new(found, print.SolidOverBlack);
        }
        catch (DotGainException error) when (!read.IsStated)
        {
            notices.Add(Notice.Warning("over-black-not-used", $"{ink}: its reading over black is not used. {error.Message}")
                .About("solid-over-black"));
            return null;
        }
    }

    /// <summary>R0 band by band, for a basis that is computed from spectra.</summary>
    public SolidOverBlack InBands(ViewingCondition condition) =>
        Reading.Patch.Spectrum is { } spectrum ? new(spectrum)
        : Reading.Colour is { } colour ? new(new Spectrum(SmoothSpectrum.Bands, [.. SmoothSpectrum.For(colour, condition)]))
        : new(Reflectance);

    private static Reading Of(InkOverBlack read, MeasurementSet source, ToneBasis basis, Reading paper, Reading solid)
    {
        if (source.HasOnlyToneValues)
        {
            throw DotGainException.Of("over-black-needs-readings", "Tone values do not say how light the solid is. Give densities or colours.")
                .About("solid-over-black");
        }

        Reading Mean(ImmutableArray<Patch> patches) => Reading.Combine(
            [.. patches.Select(patch => new Reading(patch, solid.Colour is null ? null : source.ColourOf(patch, basis.Condition)))],
            Enumerable.Average);
        var over = Mean(read.Solids);
        if (!read.Blacks.IsEmpty && Reading.Combine([paper, solid, over, Mean(read.Blacks)], WithoutBlack) is var pure && basis.CanRead(pure))
        {
            return pure;
        }

        // One number stands for the same share of the solid on every scale.
        var (alone, onGround) = (over.Patch.Reflectance, basis.Reflectance(solid));
        return basis.CanRead(over) ? over
            : alone is not null && onGround > 0 ? Reading.Combine([solid], values => values.Single() * alone.Value / onGround)
            : throw DotGainException.Of("over-black-other-kind", "It is not of the same kind as the solid's.").About("solid-over-black");
    }

    /// <summary>Kubelka's R = r + τ²·g/(1 − r·g) on two grounds, solved for r.</summary>
    private static double WithoutBlack(IEnumerable<double> readings) => readings.ToArray() switch
    {
        // Where the ground is about as dark as the black, the two say the same.
        [var ground, var solid, var over, var black] when ground > 2 * black =>
            Math.Max(((ground * over) - (black * solid)) / (ground - black - (ground * black * (solid - over))), 0),
        var all => all[2],
    };
}
