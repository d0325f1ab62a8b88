using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;
using System.Xml.Linq;

namespace DotGain.Packaging;

/// <summary>The archive for one system: the program with its own .NET, the manual, the examples and the licences.</summary>
/// <remarks>It is a folder and not a single file, which leaves libvips replaceable, as its licence asks.</remarks>
/// <param name="checkout">The source.</param>
/// <param name="runtime">The system, as .NET names it.</param>
/// <param name="isNative">Whether to compile it ahead of time, which only that system itself can do.</param>
internal sealed class Download(string checkout, string runtime, bool isNative)
{
    private const UnixFileMode Readable = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Executable = Readable | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private static readonly string[] Documents = ["README.md", "LICENSE", "CITATION.cff", "THIRD-PARTY-NOTICES.md", "licences", "docs", "examples"];

    private string Project => Path.Combine(checkout, "src", "DotGain.Cli");

    /// <returns>The archive's path.</returns>
    public string Build()
    {
        var version = XDocument.Load(Path.Combine(checkout, "src", "Directory.Build.props")).Descendants("Version").Single().Value;
        var name = $"dotgain-{version}-{runtime}{(isNative ? "" : "-portable")}";
        var work = Path.Combine(checkout, "artifacts", "build");
        var folder = Path.Combine(work, name);
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        // Its own build folder keeps the other systems' packages out of the checkout's.
        Dotnet("publish", Project, "--runtime", runtime, "--self-contained", "--output", folder, "--artifacts-path", work, "--verbosity", "quiet",
            "-p:IsDownload=true", $"-p:IsNative={(isNative ? "true" : "false")}", "-p:RunAnalyzers=false", "-p:DebugType=none",
            "-p:CopyOutputSymbolsToPublishDirectory=false", "-p:PublishDocumentationFile=false", "-p:PublishReferencesDocumentationFiles=false");
        foreach (var document in Documents)
        {
            Copy(Path.Combine(checkout, document), Path.Combine(folder, document));
        }

        PackageLicences.Write(
            folder,
            Path.Combine(work, "bin", "DotGain.Cli", $"release_{runtime}", "dotgain.deps.json"),
            Path.Combine(work, "obj", "DotGain.Cli", "project.assets.json"));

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

    private static void Dotnet(params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Console.Write(process.ExitCode == 0 ? output : throw new InvalidOperationException($"dotnet {arguments[0]} failed:\n{output}"));
    }
}
