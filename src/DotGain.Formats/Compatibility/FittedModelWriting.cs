using System.ComponentModel;
using DotGain.Printers;

namespace DotGain.Formats.Printers;

public static partial class PrinterModelFile
{
    /// <inheritdoc cref="Write(string, PrinterModel)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void Write(string path, FittedPrinterModel model) => Write(path, (PrinterModel)model);

    /// <inheritdoc cref="Write(Stream, PrinterModel)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void Write(Stream stream, FittedPrinterModel model) => Write(stream, (PrinterModel)model);
}
