using System.Runtime.InteropServices;

namespace DotGain.Formats;

/// <summary>What stands at the place where an output is to go.</summary>
internal static partial class OutputTarget
{
    // The type bits of a mode, and those of a regular file. They are the same on every Unix.
    private const int TypeMask = 0xF000;
    private const int RegularFile = 0x8000;

    // Linux gives up on a chain of links at this length too.
    private const int MostLinks = 40;

    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    /// <summary>These name what the process has open already, even if that is a regular file.</summary>
    private static readonly string[] OpenStreams = ["/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/"];

    /// <summary>Whether it is a pipe, a device or the like, which can be written to but must not be replaced.</summary>
    public static bool IsStream(string fullPath)
    {
        if (OperatingSystem.IsWindows())
        {
            return fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        return OpenStreams.Any(name => name.EndsWith('/') ? fullPath.StartsWith(name, StringComparison.Ordinal) : fullPath == name)
            || (Stat(fullPath, out var status) == 0 && (status.Mode & TypeMask) != RegularFile);
    }

    /// <summary>The full path, with the links in every part of it followed. The file at the end need not exist.</summary>
    /// <exception cref="IOException">The links go round in a circle.</exception>
    public static string RealPath(string path)
    {
        var links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            // A link's ".." is relative to where its folder really is.
            var folder = Follow(parent);
            var here = Path.Combine(folder, Path.GetFileName(full));
            return new FileInfo(here).LinkTarget is not { } target ? here
                : ++links <= MostLinks ? Follow(Path.GetFullPath(target, folder))
                : throw new IOException("its links go round in a circle.");
        }
    }

    /// <summary>Whether a file is there that its owner, or the system, has protected from being changed.</summary>
    public static bool IsReadOnly(string realPath)
    {
        if (!File.Exists(realPath))
        {
            return false;
        }

        // An administrator may open anything, but a file that nobody may write was protected on purpose.
        if (!OperatingSystem.IsWindows() && (File.GetUnixFileMode(realPath) & AnyWrite) == 0)
        {
            return true;
        }

        try
        {
            File.OpenHandle(realPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>.NET has no managed way to ask a file's type. Its own stat has one layout on every system, which libc's has not.</summary>
    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, out FileStatus status);

    /// <summary>Twice as long as the runtime's record, of which only the mode is read.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly struct FileStatus
    {
        [FieldOffset(4)]
        public readonly int Mode;
    }
}
