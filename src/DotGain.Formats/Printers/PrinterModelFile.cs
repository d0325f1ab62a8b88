using DotGain.Formats.Json;
using DotGain.Printers;

namespace DotGain.Formats.Printers;

/// <summary>A printer model as self-contained, versioned JSON.</summary>
public static class PrinterModelFile
{
    private static readonly SavedFormat Format = new("dotgain-printer-model", 2, "printer model", "dotgain model fit") { HasChecksum = true };

    /// <summary>Saves the model, whole or not at all.</summary>
    /// <exception cref="DotGainException">The file cannot be written.</exception>
    public static void Write(string path, FittedPrinterModel model) => FormatFor(model).Write(path, model.Data);

    /// <summary>Saves the model to a stream, and leaves it open.</summary>
    public static void Write(Stream stream, FittedPrinterModel model) => FormatFor(model).Write(stream, model.Data);

    /// <summary>Loads a model, which predicts as it did when it was saved.</summary>
    /// <exception cref="DotGainException">The file is missing, damaged, of another kind, or from a newer DotGain.</exception>
    public static FittedPrinterModel Read(string path) => Format.Read<ModelData, FittedPrinterModel>(path, data => new(data));

    /// <summary>Loads a model from a stream, and leaves it open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <exception cref="DotGainException">The file is damaged, of another kind, or from a newer DotGain.</exception>
    public static FittedPrinterModel Read(Stream stream, string name) => Format.Read<ModelData, FittedPrinterModel>(stream, name, data => new(data));

    /// <summary>A model with nothing that version 2 added stays readable by every release.</summary>
    private static SavedFormat FormatFor(FittedPrinterModel model) => model.Data.FitsVersion1 ? Format with { Version = 1 } : Format;
}
