using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Tone;

/// <summary>A patch, with its colour under the viewing condition in use.</summary>
internal readonly record struct Reading(Patch Patch, Xyz? Colour)
{
    /// <summary>One reading made from several, number by number, such as their mean. What any of them lacks is left out.</summary>
    public static Reading Combine(IReadOnlyList<Reading> readings, Func<IEnumerable<double>, double> combine)
    {
        double? Of(Func<Reading, double?> part) =>
            readings.All(reading => part(reading) is not null) ? combine(readings.Select(reading => part(reading)!.Value)) : null;

        var bands = readings[0].Patch.Spectrum?.Wavelengths;
        var shareBands =
            bands is not null && readings.All(reading => reading.Patch.Spectrum?.Wavelengths.Nanometres.SequenceEqual(bands.Nanometres) == true);
        double Band(int band) => combine(readings.Select(reading => reading.Patch.Spectrum!.Reflectances[band]));
        double? Filter(Func<FilterReflectances, double?> filter) => Of(reading => reading.Patch.Filters is { } all ? filter(all) : null);

        var patch = new Patch("", [])
        {
            Spectrum = shareBands ? new(bands!, [.. Enumerable.Range(0, bands!.Count).Select(Band)]) : null,
            Reflectance = Of(reading => reading.Patch.Reflectance),
            Filters = (Filter(all => all.Red), Filter(all => all.Green), Filter(all => all.Blue)) is ({ } red, { } green, { } blue)
                ? new(red, green, blue, Filter(all => all.Visual))
                : null,
        };
        var colour = (Of(reading => reading.Colour?.X), Of(reading => reading.Colour?.Y), Of(reading => reading.Colour?.Z));
        return new(patch, colour is ({ } x, { } y, { } z) ? new Xyz(x, y, z) : null);
    }
}
