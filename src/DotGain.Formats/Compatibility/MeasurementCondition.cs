using System.ComponentModel;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Superseded by <see cref="MeasurementMode"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum MeasurementCondition
{
    /// <inheritdoc cref="MeasurementMode.M0"/>
    M0,

    /// <inheritdoc cref="MeasurementMode.M1"/>
    M1,

    /// <inheritdoc cref="MeasurementMode.M2"/>
    M2,

    /// <inheritdoc cref="MeasurementMode.M3"/>
    M3,
}

public sealed partial record MeasurementReadOptions
{
    /// <summary>Superseded by <see cref="Mode"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public MeasurementCondition? Condition
    {
        get => (MeasurementCondition?)Mode;
        init => Mode = (MeasurementMode?)value;
    }
}
