using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;

namespace DotGain.Packaging;

/// <summary>The archive for one system: the program with its own .NET, the manual, the examples and the licences.</summary>
/// <remarks>It is a folder and not a single file, which leaves libvips replaceable, as its licence asks.</remarks>
internal sealed class Download(string checkout, string runtime)
{
    private const UnixFileMode Readable = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Executable = Readable | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private static readonly string[] Documents = ["README.md", "LICENSE", "THIRD-PARTY-NOTICES.md", "licences", "docs", "examples"];

    private string Project => Path.Combine(checkout, "src", "DotGain.Cli");

    /// <returns>The archive's path.</returns>
    public string Build()
    {
        var name = $"dotgain-{Property("Version")}-{runtime}";
        var work = Path.Combine(checkout, "artifacts", "build");
        var folder = Path.Combine(work, name);
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        // Its own build folder keeps the other systems' packages out of the checkout's.
        Dotnet("publish", Project, "--runtime", runtime, "--self-contained", "--output", folder, "--artifacts-path", work, "--verbosity", "quiet",
            "-p:IsDownload=true", "-p:RunAnalyzers=false", "-p:DebugType=none", "-p:PublishDocumentationFile=false", "-p:PublishReferencesDocumentationFiles=false");
        foreach (var document in Documents)
        {
            Copy(Path.Combine(checkout, document), Path.Combine(folder, document));
        }

        PackageLicences.Write(folder, Property("NuGetPackageRoot"));

        var downloads = Directory.CreateDirectory(Path.Combine(checkout, "artifacts", "downloads")).FullName;
        var isWindows = runtime.StartsWith("win", StringComparison.Ordinal);
        var archive = Path.Combine(downloads, name + (isWindows ? ".zip" : ".tar.gz"));
        using var file = File.Create(archive);
        if (isWindows)
        {
            ZipFile.CreateFromDirectory(folder, file, CompressionLevel.Optimal, includeBaseDirectory: true);
        }
        else
        {
            Tar(folder, file);
        }

        return archive;
    }

    private static void Copy(string from, string to)
    {
        if (!Directory.Exists(from))
        {
            File.Copy(from, to);
            return;
        }

        Directory.CreateDirectory(to);
        foreach (var entry in Directory.EnumerateFileSystemEntries(from))
        {
            Copy(entry, Path.Combine(to, Path.GetFileName(entry)));
        }
    }

    /// <summary>The modes are set here, since a build on Windows has none to keep.</summary>
    private static void Tar(string folder, Stream file)
    {
        using var packed = new GZipStream(file, CompressionLevel.Optimal);
        using var archive = new TarWriter(packed);
        foreach (var path in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            using var content = File.OpenRead(path);
            archive.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, Path.GetRelativePath(Path.GetDirectoryName(folder)!, path).Replace('\\', '/'))
            {
                DataStream = content,
                Mode = Path.GetFileName(path) is "dotgain" or "createdump" ? Executable : Readable,
            });
        }
    }

    private static string Dotnet(params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Trim() : throw new InvalidOperationException($"dotnet {arguments[0]} failed:\n{output}");
    }

    private string Property(string name) => Dotnet("msbuild", Project, "-restore", "-verbosity:quiet", $"-getProperty:{name}");
}
