using DotGain.Charts;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tiffs;

namespace DotGain.Formats.Charts;

/// <summary>Writes a chart's list of patches, for the software that lays it out or measures it.</summary>
public static class ChartFile
{
    /// <summary>Writes ArgyllCMS's .ti1, CSV for .csv, or CGATS.17 for .txt and .cgats.</summary>
    /// <returns>What the format could not keep, a sentence each.</returns>
    /// <exception cref="DotGainException">The name has another ending, or the file could not be written.</exception>
    public static ImmutableArray<string> Write(string path, TestChart chart)
    {
        switch (Path.GetExtension(path).ToLowerInvariant())
        {
            case ".ti1":
                var argyll = new ArgyllChart(chart);
                OutputFile.WriteText(path, argyll.ToString());
                return [.. argyll.Warnings];
            case ".txt" or ".cgats" or ".csv":
                MeasurementWriter.Write(path, new(chart.Device, chart.Patches), $"Chart for {string.Join(", ", chart.Device.Channels)}");
                return [];
            default:
                throw DotGainException.Of(
                    "wrong-ending",
                    $"Cannot write {path}: a chart's name must end in .ti1 (Argyll), .txt or .cgats (CGATS), or .csv; or in .tif for the image.")
                    .About("out");
        }
    }

    /// <summary>Whether a name is a TIFF's, and so for <see cref="ChartImage"/>.</summary>
    public static bool IsImage(string path) => TiffWriter.IsTiffName(path);
}
