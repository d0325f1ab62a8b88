using System.Diagnostics;

namespace DotGain.Tests.Support;

/// <summary>What a finished command left behind.</summary>
internal sealed record Finished(int ExitCode, string Output, string Error)
{
    /// <summary>What dotgain had to say, if it ran inside the test's process.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public bool Equals(Finished? other) => (ExitCode, Output, Error) == (other?.ExitCode, other?.Output, other?.Error);

    public override int GetHashCode() => HashCode.Combine(ExitCode, Output, Error);
}

/// <summary>Runs other people's programs. A test whose program is not installed is skipped, visibly.</summary>
internal static class OutsideProgram
{
    public static string Find(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"{name} is not installed.");
        return path;
    }

    public static Finished Run(string name, string[] arguments, string folder, string input = "")
    {
        var start = new ProcessStartInfo(Find(name), arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }
}
