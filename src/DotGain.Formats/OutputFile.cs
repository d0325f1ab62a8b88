using System.Collections.Concurrent;

namespace DotGain.Formats;

/// <summary>A file that appears whole or not at all: it is written under a temporary name beside its place, and moved there on <see cref="Commit"/>.</summary>
/// <remarks>
/// A link is followed, so that its target gets the new content. An older file keeps its permissions, and a read-only one is refused.
/// A pipe or a device is never replaced: it is sent the finished content.
/// </remarks>
public sealed class OutputFile : IDisposable
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = new();

    private readonly string target;
    private readonly bool isStream;

    /// <summary>Prepares to write <paramref name="path"/>. Nothing there changes until <see cref="Commit"/>.</summary>
    /// <exception cref="DotGainException">The path is a folder or a read-only file, or its folder does not exist.</exception>
    public OutputFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw DotGainException.Of("output-is-folder", $"Cannot write {path}: it is a folder. Give a file name.");
        }

        var name = $".dotgain-{Guid.NewGuid():N}{Path.GetExtension(path)}";
        isStream = OutputTarget.IsStream(Path.GetFullPath(path));
        target = isStream ? Path.GetFullPath(path) : Replaceable(path);
        TemporaryPath = Path.Combine(isStream ? Path.GetTempPath() : Path.GetDirectoryName(target)!, name);
        Unfinished[TemporaryPath] = true;
    }

    /// <summary>Where to write. It has the same extension as the final name.</summary>
    public string TemporaryPath { get; }

    /// <summary>Writes a whole file through a stream.</summary>
    /// <exception cref="DotGainException">The file could not be written; any older one is untouched.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        using var file = new OutputFile(path);
        try
        {
            using (var stream = file.Create())
            {
                write(stream);
            }

            file.Commit();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw file.Failure(path, error);
        }
    }

    /// <summary>Writes a whole text file, as UTF-8 with no byte-order mark.</summary>
    /// <exception cref="DotGainException">The file could not be written; any older one is untouched.</exception>
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <summary>Whether two paths lead to one place, once links are followed.</summary>
    public static bool AreSame(string first, string second) => string.Equals(
        OutputTarget.RealPath(first), OutputTarget.RealPath(second), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>Removes the temporary files of all outputs that are still being written, for a process that must end at once.</summary>
    public static void DiscardUnfinished()
    {
        foreach (var path in Unfinished.Keys)
        {
            try
            {
                File.Delete(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The others can still be removed.
            }
        }
    }

    /// <summary>Puts the finished file in its place, replacing any older one.</summary>
    public void Commit()
    {
        if (isStream)
        {
            using var finished = File.OpenRead(TemporaryPath);
            using var stream = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            finished.CopyTo(stream);
        }
        else if (!File.Exists(target))
        {
            File.Move(TemporaryPath, target, overwrite: true);
        }
        else if (OperatingSystem.IsWindows())
        {
            // Unlike a move, this keeps the older file's access list.
            File.Replace(TemporaryPath, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
        }
        else
        {
            File.SetUnixFileMode(TemporaryPath, File.GetUnixFileMode(target));
            File.Move(TemporaryPath, target, overwrite: true);
        }
    }

    /// <summary>Removes the temporary file if it was not committed.</summary>
    public void Dispose()
    {
        if (File.Exists(TemporaryPath))
        {
            File.Delete(TemporaryPath);
        }

        Unfinished.TryRemove(TemporaryPath, out _);
    }

    /// <summary>Opens the temporary file. It is private while it stands in for something that may be.</summary>
    internal FileStream Create()
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.ReadWrite, Share = FileShare.Delete };
        if (!OperatingSystem.IsWindows() && (isStream || File.Exists(target)))
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new(TemporaryPath, options);
    }

    /// <summary>A failure to write, under the name that the user gave and not the temporary one.</summary>
    internal DotGainException Failure(string name, Exception error) =>
        DotGainException.Of("cannot-write", $"Cannot write {name}: {error.Message.Replace(TemporaryPath, name, StringComparison.Ordinal)}", error);

    /// <summary>The regular file that a path leads to, which may be written.</summary>
    private static string Replaceable(string path)
    {
        try
        {
            var real = OutputTarget.RealPath(path);
            var folder = Path.GetDirectoryName(real);
            return !Directory.Exists(folder)
                ? throw DotGainException.Of("output-folder-missing", $"Cannot write {path}: the folder {folder} does not exist. Create it first.")
                : OutputTarget.IsReadOnly(real)
                ? throw DotGainException.Of("output-read-only", $"Cannot write {path}: it is read-only. Choose another name, or make it writable.")
                : real;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DotGainException.Of("cannot-write", $"Cannot write {path}: {error.Message}", error);
        }
    }
}
