using DotGain.Colorimetry;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>Colour as a function of device values, as the solver needs it.</summary>
internal interface IColourResponse
{
    int Channels { get; }

    Lab Colour(ReadOnlySpan<double> device);

    /// <summary>The change of colour for each unit of each channel, at <paramref name="device"/>, which prints <paramref name="colour"/>.</summary>
    void Slopes(ReadOnlySpan<double> device, Lab colour, Span<Lab> slopes);
}

/// <summary>A printer model itself, printing with only some of its channels, with slopes by finite differences.</summary>
internal sealed class ModelResponse(PrinterModel model, int[] channels) : IColourResponse
{
    // Large enough for a model that computes in single precision.
    private const double Nudge = 2e-4;

    public int Channels => channels.Length;

    public Lab Colour(ReadOnlySpan<double> device) => model.PredictLab(channels.InAll(device, model.Device.Count));

    public void Slopes(ReadOnlySpan<double> device, Lab colour, Span<Lab> slopes)
    {
        Span<double> moved = stackalloc double[device.Length];
        for (var channel = 0; channel < device.Length; channel++)
        {
            var change = device[channel] > 0.5 ? -Nudge : Nudge;
            device.CopyTo(moved);
            moved[channel] += change;
            var near = Colour(moved);
            slopes[channel] = new((near.L - colour.L) / change, (near.A - colour.A) / change, (near.B - colour.B) / change);
        }
    }
}
