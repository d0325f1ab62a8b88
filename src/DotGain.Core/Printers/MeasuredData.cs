using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers;

/// <summary>The patches that a model was fitted to, which it hands on to its profiles. The names are the saved file's.</summary>
/// <param name="Names">Each patch's name.</param>
/// <param name="Device">Its amounts of colorant.</param>
/// <param name="Lab">Its colour, under the model's illuminant and observer.</param>
/// <param name="Spectra">Its spectrum, on the model's bands, if the model has any.</param>
/// <param name="Curves">The calibration that the chart was printed through: the inputs, then each channel's outputs.</param>
internal sealed record MeasuredData(string[] Names, double[][] Device, double[][] Lab, double[][]? Spectra = null, double[][]? Curves = null)
{
    // Finer than any instrument, and a third as long as a double's digits.
    private const int Decimals = 6;

    public static MeasuredData? Of(ColourReadings readings)
    {
        double[][] Rounded(Func<Reading, IEnumerable<double>> values) =>
            [.. readings.All.Select(reading => values(reading).Select(value => Math.Round(value, Decimals)).ToArray())];

        return readings.FromDensities ? null : new(
            [.. readings.All.Select(reading => reading.Patch.Name)],
            Rounded(reading => reading.Patch.Device),
            Rounded(reading => [reading.Colour.L, reading.Colour.A, reading.Colour.B]),
            readings.Wavelengths is null ? null : Rounded(reading => reading.Patch.Spectrum!.Reflectances),
            readings.Set.Calibration is { } curves ? [.. curves.Outputs.Prepend(curves.Inputs).Select(curve => curve.ToArray())] : null);
    }

    public bool Fits(int channels, Wavelengths? bands) =>
        Names.Length > 0 && Names.All(name => name is not null)
        && Shape.Is(Device, Names.Length, channels) && Shape.Is(Lab, Names.Length, 3)
        && (Spectra is null || (bands is not null && Shape.Is(Spectra, Names.Length, bands.Count)))
        && (Curves is null || (Curves is [{ Length: > 1 } inputs, ..] && Shape.Is(Curves, channels + 1, inputs.Length)));

    public MeasurementSet ToSet(PrinterModel model)
    {
        var patches = Names.Select((name, i) => new Patch(name, [.. Device[i]])
        {
            Xyz = new Lab(Lab[i][0], Lab[i][1], Lab[i][2]).ToXyz(model.Condition.White),
            Spectrum = Spectra is null ? null : new(model.Wavelengths!, [.. Spectra[i]]),
        });
        return new(model.Device, [.. patches])
        {
            Condition = model.Condition,
            Mode = model.Mode,
            Calibration = Curves is null ? null : new([.. Curves[0]], [.. Curves.Skip(1).Select(curve => curve.ToImmutableArray())]),
        };
    }
}
