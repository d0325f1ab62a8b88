using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers;

/// <summary>The paper, one ink at full strength, or an overprint of several.</summary>
/// <param name="Name">For example "Cyan + Magenta".</param>
/// <param name="Colour">Its colour.</param>
/// <param name="Spectrum">Its spectrum, if all the solids have one.</param>
/// <param name="IsInferred">Whether it was worked out from other patches rather than measured.</param>
public sealed record Solid(string Name, Xyz Colour, Spectrum? Spectrum, bool IsInferred);

/// <summary>Every solid that a printer's inks can make: the Neugebauer primaries.</summary>
/// <param name="Device">The inks.</param>
/// <param name="Condition">The illuminant and observer of the colours.</param>
/// <param name="Solids">2^inks solids. Bit i of the index is set where channel i is present, so the first is the paper.</param>
public sealed record PrinterSolids(DeviceSpace Device, ViewingCondition Condition, ImmutableArray<Solid> Solids)
{
    /// <summary>The solids as a model predicts them.</summary>
    public static PrinterSolids Of(PrinterModel model) => new(model.Device, model.Condition, [.. Enumerable.Range(0, 1 << model.Device.Count).Select(solid =>
    {
        var device = Demichel.DeviceOf(solid, model.Device.Count);
        return new Solid(Name(model.Device, solid), model.PredictXyz(device), model.PredictSpectrum(device), model.IsInferred(solid));
    })]);

    /// <summary>The solids as measured, with repeats averaged. If any is missing, a model is fitted to all the patches to infer it.</summary>
    /// <exception cref="DotGainException">The patches have no colours under <paramref name="condition"/>, or too few to infer what is missing.</exception>
    public static PrinterSolids Of(MeasurementSet measurements, ViewingCondition condition = default, CancellationToken cancellation = default)
    {
        if (AllMeasured(measurements, condition) is { } measured)
        {
            return measured;
        }

        var readings = new ColourReadings(measurements, condition);
        return readings.FromDensities
            ? throw DotGainException.Of("densities-only", $"{measurements.Source} has densities alone, which do not fix the solids' colours. Measure spectra, XYZ or Lab.")
            : new PrinterFitter(readings, null, cancellation).Solids;
    }

    /// <summary>The measured solids among the samples, and the model's for the rest.</summary>
    internal static PrinterSolids Of(ColourReadings readings, Sample[] samples, PrinterModel model)
    {
        var measured = BySolid(model.Device, samples.SelectMany(sample => sample.Readings));
        var predicted = Of(model);
        var solids = predicted.Solids.Select((inferred, solid) => measured[solid].Count > 0 ? Mean(readings, solid, measured[solid]) : inferred);
        return predicted with { Solids = [.. solids] };
    }

    internal static string Name(DeviceSpace device, int solid) =>
        solid == 0 ? "Paper"
        : device.IsRgb ? $"RGB {string.Join('/', device.Channels.Select((_, channel) => Demichel.Has(solid, channel) ? "0" : "100"))}%"
        : string.Join(" + ", device.Channels.Where((_, ink) => Demichel.Has(solid, ink)));

    /// <summary>The usual case, which needs no fit and no look at the tints. Null if a solid is missing or its repeats disagree.</summary>
    private static PrinterSolids? AllMeasured(MeasurementSet measurements, ViewingCondition condition)
    {
        var patches = measurements.Patches.RemoveAll(patch => !patch.HasColour || Demichel.SolidAt(patch.Device.AsSpan()) is null);
        if (patches.IsEmpty)
        {
            return null;
        }

        var readings = new ColourReadings(measurements with { Patches = patches }, condition);
        var groups = BySolid(measurements.Device, readings.All);
        return Array.TrueForAll(groups, group => group.Count > 0 && group.TrueForAll(reading => ColourReadings.Agree(reading, group[0])))
            ? new(measurements.Device, condition, [.. groups.Select((group, solid) => Mean(readings, solid, group))])
            : null;
    }

    private static List<Reading>[] BySolid(DeviceSpace device, IEnumerable<Reading> readings)
    {
        var groups = Array.ConvertAll(new object[1 << device.Count], _ => new List<Reading>());
        foreach (var reading in readings)
        {
            if (Demichel.SolidAt(reading.Patch.Device.AsSpan()) is { } solid)
            {
                groups[solid].Add(reading);
            }
        }

        return groups;
    }

    private static Solid Mean(ColourReadings readings, int solid, List<Reading> repeats)
    {
        var sample = new Sample(repeats);
        var spectrum = readings.Wavelengths is { } bands ? new Spectrum(bands, [.. sample.MeanSpectrum()]) : null;
        var colour = spectrum?.ToXyz(readings.Condition) ?? sample.Colour.ToXyz(readings.Condition.White);
        return new(Name(readings.Set.Device, solid), colour, spectrum, IsInferred: false);
    }
}
