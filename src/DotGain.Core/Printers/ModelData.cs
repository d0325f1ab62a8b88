using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers.Auto;
using DotGain.Printers.Classic;

namespace DotGain.Printers;

/// <summary>Everything that a <see cref="FittedPrinterModel"/> is.</summary>
/// <remarks>These names, and those of its parts and enums, are the saved file's, and must never change. The tests' saved samples hold them.</remarks>
/// <param name="Kind">The kind of model.</param>
/// <param name="Channels">The channels' names.</param>
/// <param name="IsRgb">Whether they are RGB signals.</param>
/// <param name="Illuminant">The colours' illuminant.</param>
/// <param name="Observer">The colours' observer.</param>
/// <param name="FromDensities">Whether the colours only stand in for densities.</param>
/// <param name="HighestInkSum">The greatest sum of the device values of a measured patch.</param>
/// <param name="InferredSolids">The numbers of the solids that were not measured.</param>
/// <param name="CrossValidated">The error at patches left out of the fit; null if there were no tints to leave out.</param>
/// <param name="Nanometres">The bands of the spectra, if there are any.</param>
/// <param name="Auto">The numbers of the automatic kind.</param>
/// <param name="Classic">The numbers of any other kind.</param>
/// <param name="Measured">The patches that it was fitted to. Since version 2.</param>
/// <param name="MeasurementCondition">M0 to M3, if the measurements said. Since version 2.</param>
internal sealed record ModelData(
    PrinterModelKind Kind,
    string[] Channels,
    bool IsRgb,
    Illuminant Illuminant,
    Observer Observer,
    bool FromDensities,
    double HighestInkSum,
    int[] InferredSolids,
    ErrorSummary? CrossValidated = null,
    double[]? Nanometres = null,
    AutoData? Auto = null,
    ClassicData? Classic = null,
    MeasuredData? Measured = null,
    MeasurementMode? MeasurementCondition = null)
{
    internal bool FitsVersion1 => Measured is null && MeasurementCondition is null && Kind != PrinterModelKind.ClapperYule;
}
