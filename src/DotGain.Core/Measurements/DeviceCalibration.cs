namespace DotGain.Measurements;

/// <summary>
/// The curves that a chart was printed through, as its own file records them. Values are amounts of colorant, from 0 to 1.
/// </summary>
/// <param name="Inputs">The chart's device values, rising.</param>
/// <param name="Outputs">For each channel of the set, in its order, what the printer was sent for each input.</param>
public sealed record DeviceCalibration(ImmutableArray<double> Inputs, ImmutableArray<ImmutableArray<double>> Outputs);
