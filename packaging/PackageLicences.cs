using System.Text.Json;
using System.Xml.Linq;

namespace DotGain.Packaging;

/// <summary>Gathers the terms of every package in a published program, .NET itself among them.</summary>
internal static class PackageLicences
{
    private const string RuntimePrefix = "runtimepack.";

    private static readonly string[] NoticeWords = ["LICENSE", "LICENCE", "NOTICE", "COPYING"];

    /// <param name="folder">The published program.</param>
    /// <param name="dependenciesFile">The build's list of what it is made of. A native program is published without it.</param>
    /// <param name="assetsFile">What the restore wrote, which says where NuGet keeps packages.</param>
    public static void Write(string folder, string dependenciesFile, string assetsFile)
    {
        var licences = Path.Combine(folder, "licences");
        using var dependencies = JsonDocument.Parse(File.ReadAllText(dependenciesFile));
        using var assets = JsonDocument.Parse(File.ReadAllText(assetsFile));
        string[] roots = [.. assets.RootElement.GetProperty("packageFolders").EnumerateObject().Select(root => root.Name)];
        List<string> lines = ["The packages in this program. Each one's own notices, if it has any, are in the folder of its name.", ""];
        foreach (var library in dependencies.RootElement.GetProperty("libraries").EnumerateObject())
        {
            if (library.Value.GetProperty("type").GetString() == "project")
            {
                continue;
            }

            var nameAndVersion = library.Name.Replace(RuntimePrefix, "", StringComparison.Ordinal);
            var package = roots.Select(root => Path.Combine(root, nameAndVersion.ToLowerInvariant())).First(Directory.Exists);
            lines.Add($"{nameAndVersion}: {Terms(package)}");
            foreach (var notice in Directory.EnumerateFiles(package, "*", SearchOption.AllDirectories).Where(path => IsNotice(Path.GetRelativePath(package, path))))
            {
                var own = Directory.CreateDirectory(Path.Combine(licences, nameAndVersion.Split('/')[0]));
                File.Copy(notice, Path.Combine(own.FullName, Path.GetFileName(notice)), overwrite: true);
            }
        }

        lines.AddRange("", "The MIT licence's terms are those of the file LICENSE, with the package's copyright in place of ours.");
        File.WriteAllLines(Path.Combine(licences, "packages.txt"), lines);
    }

    private static bool IsNotice(string path) => NoticeWords.Any(word => path.Split(Path.DirectorySeparatorChar)[0].Contains(word, StringComparison.OrdinalIgnoreCase));

    private static string Terms(string package)
    {
        var fields = XDocument.Load(Directory.GetFiles(package, "*.nuspec").Single()).Descendants().ToList();
        string? Field(string name) => fields.Find(field => field.Name.LocalName == name)?.Value.Trim();
        return $"{Field("license") ?? Field("licenseUrl")}; {Field("copyright") ?? $"by {Field("authors")}"}";
    }
}
