using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace DotGain.Formats;

/// <summary>A private folder among the system's temporary files, which does not outlive its use even if the process is killed.</summary>
/// <remarks>Its owner keeps a file in it locked. The system lifts the lock when the process dies, and so a later one can tell.</remarks>
public sealed class TemporaryFolder : IDisposable
{
    private const string Prefix = "dotgain-";
    private const string OwnerName = "dotgain-owner";

    /// <summary>The system gives a process's start by a clock that drifts a little, and never reuses its number so soon.</summary>
    private static readonly TimeSpan SameStart = TimeSpan.FromSeconds(2);

    private static readonly ConcurrentDictionary<TemporaryFolder, bool> Open = new();

    private readonly Lock gate = new();
    private readonly DirectoryInfo root;
    private readonly FileStream owner;
    private Process? helper;
    private bool isDisposed;

    /// <summary>Makes the folder.</summary>
    /// <param name="purpose">A word for its name, such as "rip".</param>
    /// <exception cref="IOException">It cannot be made.</exception>
    public TemporaryFolder(string purpose)
    {
        root = Directory.CreateTempSubdirectory($"{Prefix}{purpose}-");
        try
        {
            // What is written in the folder cannot reach the owner's file, which lies above it.
            FullName = root.CreateSubdirectory("files").FullName;
            owner = new(Path.Combine(root.FullName, OwnerName), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            owner.Write("\n"u8);
        }
        catch
        {
            owner?.Dispose();
            Remove(root);
            throw;
        }

        Open[this] = true;
    }

    /// <summary>Its path.</summary>
    public string FullName { get; }

    /// <summary>The path of a file in it.</summary>
    internal string this[string name] => Path.Combine(FullName, name);

    /// <summary>Removes all of this process's folders and stops the programs that work in them, for a process that must end at once.</summary>
    public static void DiscardAll()
    {
        foreach (var folder in Open.Keys)
        {
            folder.Dispose();
        }
    }

    /// <summary>Removes the folders of processes that were killed, and stops the programs that they had started there.</summary>
    public static void ClearLeftovers() => ClearLeftovers(Path.GetTempPath());

    /// <summary>Removes the folder and all that it holds.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Stop(helper);
            helper = null;
            owner.Dispose();
            Remove(root);
            Open.TryRemove(this, out _);
        }
    }

    internal static void ClearLeftovers(string parent)
    {
        Tolerating(() =>
        {
            foreach (var folder in new DirectoryInfo(parent).EnumerateDirectories($"{Prefix}*").Where(each => each.LinkTarget is null))
            {
                Tolerating(() => ClearIfAbandoned(folder));
            }
        });
    }

    /// <summary>Ends a program, if it still runs, and waits until its files are closed.</summary>
    internal static void Stop(Process? process) => Tolerating(() =>
    {
        if (process is { HasExited: false })
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeSpan.FromSeconds(1));
        }
    });

    /// <summary>Starts a program that is to end with the folder. Only one may run at a time.</summary>
    internal Process Start(ProcessStartInfo start)
    {
        lock (gate)
        {
            var process = helper = isDisposed ? throw new OperationCanceledException() : Process.Start(start)!;
            Tolerating(() => owner.Write(Encoding.ASCII.GetBytes(Invariant($"{process.Id} {process.StartTime.ToUniversalTime().Ticks}\n"))));
            return process;
        }
    }

    private static void ClearIfAbandoned(DirectoryInfo folder)
    {
        // An empty file may be about to be locked. And a folder that others can enter is not one of ours.
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        var file = new FileInfo(Path.Combine(folder.FullName, OwnerName));
        if (file is not { Exists: true, Length: > 0 } || (!OperatingSystem.IsWindows() && folder.UnixFileMode != Private))
        {
            return;
        }

        using (var reader = new StreamReader(file.Open(FileMode.Open, FileAccess.ReadWrite, FileShare.None)))
        {
            if (reader.ReadToEnd().Split(['\n', ' '], StringSplitOptions.RemoveEmptyEntries) is [.., var id, var ticks])
            {
                Tolerating(() => StopOrphan(int.Parse(id, CultureInfo.InvariantCulture), long.Parse(ticks, CultureInfo.InvariantCulture)));
            }
        }

        Remove(folder);
    }

    private static void StopOrphan(int id, long startTicks)
    {
        using var process = Process.GetProcessById(id);
        var isSame = Math.Abs(process.StartTime.ToUniversalTime().Ticks - startTicks) < SameStart.Ticks;
        if (isSame && process.ProcessName.StartsWith("gs", StringComparison.OrdinalIgnoreCase))
        {
            Stop(process);
        }
    }

    /// <summary>Another thread may still be adding a file.</summary>
    private static void Remove(DirectoryInfo folder)
    {
        for (var attempt = 0; attempt < 3 && Directory.Exists(folder.FullName); attempt++)
        {
            Tolerating(() => folder.Delete(recursive: true));
        }
    }

    /// <summary>Tidying must never fail the work. A file may be locked or another user's, and a process may have ended already.</summary>
    private static void Tolerating(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidOperationException or Win32Exception
            or ArgumentException or FormatException or OverflowException or AggregateException)
        {
            // Nothing more can be done about it.
        }
    }
}
