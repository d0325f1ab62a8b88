using System.Text.RegularExpressions;

namespace DotGain.Formats.Images;

/// <summary>Lists the images of a series.</summary>
public static partial class ImageSeries
{
    private static readonly string[] Extensions = [".tif", ".tiff", ".png", ".jpg", ".jpeg"];

    /// <summary>Files as they are given, and in place of each folder its images, in the order of their names with 5 before 10.</summary>
    /// <param name="paths">Files and folders.</param>
    /// <param name="frames">Calibration frames, which are no part of a folder's series.</param>
    /// <exception cref="DotGainException">A folder holds no image.</exception>
    public static ImmutableArray<string> List(IEnumerable<string> paths, params IEnumerable<string> frames)
    {
        var skipped = frames.Where(File.Exists).Select(Path.GetFullPath).ToHashSet();
        return [.. paths.SelectMany(path => Directory.Exists(path) ? InFolder(path, skipped) : [path])];
    }

    /// <summary>A damaged file with an image's name is listed too, so that it is reported and not passed over.</summary>
    private static string[] InFolder(string folder, HashSet<string> skipped)
    {
        string[] files = [.. Directory.EnumerateFiles(folder)
            .Where(file => !Path.GetFileName(file).StartsWith('.') && !skipped.Contains(Path.GetFullPath(file)))
            .Where(file => Extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))
            .OrderBy(file => WithPaddedNumbers(Path.GetFileNameWithoutExtension(file)), StringComparer.OrdinalIgnoreCase)
            .ThenBy(file => file, StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw DotGainException.Of("no-images", $"The folder {folder} holds no TIFF, PNG or JPEG image to measure.");
    }

    private static string WithPaddedNumbers(string name) => WholeNumber().Replace(name, number => number.Value.PadLeft(12, '0'));

    [GeneratedRegex(@"(?<![0-9]|[0-9]\.)[0-9]+")]
    private static partial Regex WholeNumber();
}
