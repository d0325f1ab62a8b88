using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace DotGain.Formats.Plates;

/// <summary>Runs the user's own Ghostscript, which is AGPL and not shipped with us: in its safe mode, and with no shell.</summary>
internal sealed class Ghostscript
{
    /// <summary>A document can print without end. What is wanted of its output comes first.</summary>
    private const int MostKept = 1 << 20;

    private readonly string program;

    /// <param name="source">The document, for the message.</param>
    /// <param name="searchPath">The folders to look in, as the PATH lists them.</param>
    /// <exception cref="DotGainException">It is in none of them.</exception>
    public Ghostscript(string source, string? searchPath)
    {
        string[] names = OperatingSystem.IsWindows() ? ["gswin64c.exe", "gswin32c.exe", "gs.exe"] : ["gs"];
        var folders = (searchPath ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(folder => folder.Trim('"'));
        program = folders.Where(Path.IsPathFullyQualified).SelectMany(_ => names, Path.Combine).FirstOrDefault(File.Exists)
            ?? throw DotGainException.Of(
                "no-ghostscript",
                $"To proof {source}, install Ghostscript and put it on the PATH: from ghostscript.com on Windows, by 'brew install ghostscript' on a Mac, "
                    + "or by 'apt install ghostscript' on Debian. Or give the 1-bit plates from your own RIP.");
    }

    /// <summary>Part of its output as text. A document's names are UTF-8, or in older ones Latin-1.</summary>
    public static string Decoded(string bytes) =>
        Encoding.Latin1.GetBytes(bytes) is var raw && System.Text.Unicode.Utf8.IsValid(raw) ? Encoding.UTF8.GetString(raw) : bytes;

    /// <summary>Runs it in a folder, and returns all that it printed, a character for each byte.</summary>
    /// <exception cref="DotGainException">It cannot be started.</exception>
    public (bool Succeeded, string Output) Run(string folder, IEnumerable<string> arguments, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(program, ["-dSAFER", "-dBATCH", "-dNOPAUSE", "-dNOPROMPT", "-q", .. arguments])
        {
            WorkingDirectory = folder,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.Latin1,
            StandardErrorEncoding = Encoding.Latin1,
        };

        // That variable could switch the safe mode off. And the safe mode lets a document write to the temporary folder, so it gets one of its own.
        start.Environment.Remove("GS_OPTIONS");
        start.Environment["TMPDIR"] = start.Environment["TEMP"] = folder;
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            using (cancellation.Register(() => process.Kill(entireProcessTree: true)))
            {
                var errors = Task.Run(() => Kept(process.StandardError), CancellationToken.None);
                var output = Kept(process.StandardOutput) + "\n" + errors.GetAwaiter().GetResult();
                process.WaitForExit();
                cancellation.ThrowIfCancellationRequested();
                return (process.ExitCode == 0, output);
            }
        }
        catch (Win32Exception error)
        {
            throw DotGainException.Of("no-ghostscript", $"Ghostscript, at {program}, does not start: {error.Message}. Install it again.", error);
        }
    }

    private static string Kept(StreamReader reader)
    {
        var (text, buffer) = (new StringBuilder(), new char[4096]);
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            text.Append(buffer, 0, Math.Min(count, MostKept - text.Length));
        }

        return text.ToString();
    }
}
