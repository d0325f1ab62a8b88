using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>Runs the user's own Ghostscript, which is AGPL and not shipped with us: in its safe mode, and with no shell.</summary>
internal sealed class Ghostscript
{
    /// <summary>A document can print without end. So much is kept of the start of its output, and as much of the end.</summary>
    private const int MostKept = 1 << 19;

    /// <summary>Limits are on processor time, so that a busy computer refuses nothing. A program that only waits gets so many times as long.</summary>
    private const int LongestWait = 20;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);

    private readonly string program;
    private readonly string source;
    private readonly RipFolder folder;
    private readonly CancellationToken cancellation;

    /// <param name="source">The document, for messages.</param>
    /// <param name="searchPath">The folders to look in, as the PATH lists them.</param>
    /// <param name="folder">Where it is to run.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <exception cref="DotGainException">It is in none of them.</exception>
    public Ghostscript(string source, string? searchPath, RipFolder folder, CancellationToken cancellation)
    {
        (this.source, this.folder, this.cancellation) = (source, folder, cancellation);
        string[] names = OperatingSystem.IsWindows() ? ["gswin64c.exe", "gswin32c.exe", "gs.exe"] : ["gs"];
        var folders = (searchPath ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(each => each.Trim('"'));
        program = folders.Where(Path.IsPathFullyQualified).SelectMany(_ => names, Path.Combine).FirstOrDefault(File.Exists)
            ?? throw DotGainException.Of(
                "no-ghostscript",
                $"To proof {source}, install Ghostscript and put it on the PATH: from ghostscript.com on Windows, "
                    + "by 'brew install ghostscript' on a Mac, or by 'apt install ghostscript' on Debian. "
                    + "Or give the 1-bit plates from your own RIP.");
    }

    /// <summary>Part of its output as text. A document's names are UTF-8, or in older ones Latin-1.</summary>
    public static string Decoded(string bytes) =>
        Encoding.Latin1.GetBytes(bytes) is var raw && System.Text.Unicode.Utf8.IsValid(raw) ? Encoding.UTF8.GetString(raw) : bytes;

    /// <summary>Runs it to its end.</summary>
    /// <param name="arguments">What follows the arguments of the safe mode.</param>
    /// <param name="limit">The most processor time that it may take.</param>
    /// <param name="readPixels">Reads a picture that is written to the standard output.</param>
    /// <exception cref="DotGainException">It cannot be started, fails, or takes too long.</exception>
    public GhostscriptLog Run(IEnumerable<string> arguments, TimeSpan limit, Action<Stream>? readPixels = null)
    {
        using var process = Start(arguments);
        var isLate = false;
        var clock = Stopwatch.StartNew();
        var words = Task.Factory.StartNew(
            () => Kept(process.StandardError), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var watch = new Thread(() =>
        {
            while (!process.WaitForExit(WatchInterval))
            {
                folder.NoteFreeSpace();
                isLate = ProcessorTime(process) > limit || clock.Elapsed / LongestWait > limit;
                if (isLate || cancellation.IsCancellationRequested)
                {
                    TemporaryFolder.Stop(process);
                    return;
                }
            }
        });
        watch.Start();
        try
        {
            readPixels?.Invoke(process.StandardOutput.BaseStream);
            process.StandardOutput.BaseStream.CopyTo(Stream.Null);
            process.WaitForExit();
        }
        finally
        {
            TemporaryFolder.Stop(process);
            watch.Join();
        }

        var log = new GhostscriptLog(words.GetAwaiter().GetResult());
        cancellation.ThrowIfCancellationRequested();
        log.CheckVersion(program);
        return isLate ? throw TooSlow(limit)
            : process.ExitCode == 0 ? log
            : throw (folder.WasFull || log.SaysDiskIsFull ? RipFolder.Full(source) : log.Failure(source));
    }

    private static TimeSpan ProcessorTime(Process process)
    {
        try
        {
            return process.TotalProcessorTime;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It has just ended.
            return TimeSpan.Zero;
        }
    }

    private static string Kept(StreamReader reader)
    {
        var (text, buffer) = (new StringBuilder(), new char[4096]);
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            if (text.Append(buffer, 0, count).Length > 3 * MostKept)
            {
                text.Remove(MostKept, MostKept);
            }
        }

        return text.ToString();
    }

    private Process Start(IEnumerable<string> arguments)
    {
        // It is not told to be quiet, since it would then keep its repairs to itself.
        var start = new ProcessStartInfo(program, ["-sstdout=%stderr", "-dSAFER", "-dBATCH", "-dNOPAUSE", "-dNOPROMPT", .. arguments])
        {
            WorkingDirectory = folder.Files.FullName,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.Latin1,
        };

        // That variable could switch the safe mode off. And the safe mode lets a document write to the temporary folder, so it gets its own.
        start.Environment.Remove("GS_OPTIONS");
        start.Environment["TMPDIR"] = start.Environment["TEMP"] = folder.Files.FullName;
        try
        {
            var process = folder.Files.Start(start);
            process.StandardInput.Close();
            return process;
        }
        catch (Win32Exception error)
        {
            throw DotGainException.Of("no-ghostscript", $"Ghostscript, at {program}, does not start: {error.Message}. Install it again.", error);
        }
    }

    private DotGainException TooSlow(TimeSpan limit) => DotGainException.Of(
        "rip-too-slow",
        Invariant($"Ghostscript had not finished {source} at the time limit of {limit.TotalSeconds:0.#} s, and was stopped. ")
            + "The document may never end. If it is only very complex, raise the limit.").About("time-limit");
}
