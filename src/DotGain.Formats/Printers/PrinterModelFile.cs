using DotGain.Formats.Json;
using DotGain.Printers;

namespace DotGain.Formats.Printers;

/// <summary>A printer model as self-contained, versioned JSON.</summary>
public static partial class PrinterModelFile
{
    private static readonly SavedFormat Format = new("dotgain-printer-model", 2, "printer model", "dotgain model fit") { HasChecksum = true };

    /// <summary>Saves the model, whole or not at all.</summary>
    /// <exception cref="DotGainException">The model was not fitted to measurements, or the file cannot be written.</exception>
    public static void Write(string path, PrinterModel model) => FormatFor(model).Write(path, DataOf(model));

    /// <summary>Saves the model to a stream, and leaves it open.</summary>
    /// <exception cref="DotGainException">The model was not fitted to measurements.</exception>
    public static void Write(Stream stream, PrinterModel model) => FormatFor(model).Write(stream, DataOf(model));

    /// <summary>Loads a model, which predicts as it did when it was saved.</summary>
    /// <exception cref="DotGainException">The file is missing, damaged, of another kind, or from a newer DotGain.</exception>
    public static FittedPrinterModel Read(string path) => Format.Read<ModelData, FittedPrinterModel>(path, data => new(data));

    /// <summary>Loads a model from a stream, and leaves it open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <exception cref="DotGainException">The file is damaged, of another kind, or from a newer DotGain.</exception>
    public static FittedPrinterModel Read(Stream stream, string name) => Format.Read<ModelData, FittedPrinterModel>(stream, name, data => new(data));

    /// <summary>A model with nothing that version 2 added stays readable by every release.</summary>
    private static SavedFormat FormatFor(PrinterModel model) => DataOf(model).FitsVersion1 ? Format with { Version = 1 } : Format;

    private static ModelData DataOf(PrinterModel model) => (model as FittedPrinterModel)?.Data ?? throw DotGainException.Of(
        "model-not-fitted",
        "Only a model that was fitted to measurements can be saved. This one is a profile's table, or a press through curves or on "
        + "another paper. Fit a model to its patches, and save that.");
}
