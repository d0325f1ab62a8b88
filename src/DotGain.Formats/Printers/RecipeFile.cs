using System.Text;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Separation;

namespace DotGain.Formats.Printers;

/// <summary>Saves each colour's best recipe with the colour that it prints. CSV and CGATS also say how far that is from the one asked for.</summary>
public static class RecipeFile
{
    private const string Description = "Inks from a printer model, with the colours that it predicts for them. Not measurements.";

    /// <summary>Writes the kind of file that the name's ending asks for, one of <see cref="MeasurementWriter.Endings"/>.</summary>
    /// <exception cref="DotGainException">The name ends as another kind of file does, or the file could not be written.</exception>
    public static void Write(string path, Inversion recipes)
    {
        FileEndings.Check(path, MeasurementWriter.Endings);
        OutputFile.WriteText(path, Text(MeasurementWriter.FormatOf(path), recipes));
    }

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    /// <exception cref="DotGainException">The format cannot hold so many inks.</exception>
    public static void Write(Stream stream, MeasurementFormat format, Inversion recipes) =>
        stream.Write(Encoding.UTF8.GetBytes(Text(format, recipes)));

    private static string Text(MeasurementFormat format, Inversion recipes)
    {
        var set = recipes.ToPatches();
        var misses = set.Patches.Zip(recipes.Colours, (patch, colour) => (patch, colour.DeltaE00))
            .ToDictionary<Patch, double>(ReferenceEqualityComparer.Instance);
        return MeasurementWriter.Text(format, set, Description, null, new MeasurementWriter.Field("LAB_DE_2000", patch => misses[patch]));
    }
}
