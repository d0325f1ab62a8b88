using System.Diagnostics;
using System.Runtime.Versioning;
using DotGain.Cli.Frame;
using DotGain.Formats;

namespace DotGain.Tests.Frame;

public sealed class OutputFileTests : IDisposable
{
    private const string Ramp = "Tint,Density\n0,0.05\n25,0.22\n50,0.45\n75,0.82\n100,1.5\n";
    private const string NotOnWindows = "Links, modes and signals are those of Unix.";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_output_never_replaces_an_input_by_any_name()
    {
        var input = folder.Write("ramp.csv", Ramp);
        List<string> names = [input, Path.Combine(folder.Root, ".", "ramp.csv")];
        if (!OperatingSystem.IsWindows())
        {
            names.Add(Path.Combine(Directory.CreateSymbolicLink(folder["link"], folder.Root).FullName, "ramp.csv"));
            names.Add(File.CreateSymbolicLink(folder["other.html"], "ramp.csv").FullName);
        }

        Assert.All(names, name => Assert.Equal("output-is-input", DotGainCli.Error("tone", input, "--report", name).Code));
        Assert.Equal(Ramp, File.ReadAllText(input));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_older_file_and_nothing_else()
    {
        var path = folder.Write("curve.csv", "older");
        var error = Assert.Throws<DotGainException>(() => OutputFile.Write(path, stream =>
        {
            stream.WriteByte(1);
            throw new IOException("No space left on device");
        }));

        Assert.Equal("cannot-write", error.Notice.Code);
        Assert.Equal("older", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_link_stays_and_its_target_gets_the_new_content(bool targetExists)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), NotOnWindows);
        Directory.CreateDirectory(folder["rip/hot"]);
        Directory.CreateSymbolicLink(folder["hot"], "rip/hot");
        File.CreateSymbolicLink(folder["rip/hot/link.csv"], "../curves.csv");
        if (targetExists)
        {
            folder.Write("rip/curves.csv", "older");
        }

        OutputFile.WriteText(folder["hot/link.csv"], "newer");

        Assert.Equal("../curves.csv", new FileInfo(folder["rip/hot/link.csv"]).LinkTarget);
        Assert.Equal("newer", File.ReadAllText(folder["rip/curves.csv"]));
    }

    [Fact]
    public void Links_in_a_circle_are_refused()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), NotOnWindows);
        File.CreateSymbolicLink(folder["a.csv"], "b.csv");
        File.CreateSymbolicLink(folder["b.csv"], "a.csv");

        Assert.Equal("cannot-write", Assert.Throws<DotGainException>(() => OutputFile.WriteText(folder["a.csv"], "")).Notice.Code);
    }

    [Fact]
    public void A_read_only_file_is_refused_before_any_work()
    {
        var older = new FileInfo(folder.Write("page.html", "older")) { IsReadOnly = true };

        Assert.Equal("output-read-only", DotGainCli.Error("tone", folder["absent.csv"], "--report", older.FullName).Code);
        Assert.Equal("older", File.ReadAllText(older.FullName));
        older.IsReadOnly = false;
    }

    [Theory]
    [InlineData(0b110_000_000)]
    [InlineData(0b110_110_110)]
    [UnsupportedOSPlatform("windows")]
    public void An_older_file_keeps_its_mode(int mode)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), NotOnWindows);
        var path = folder.Write("curve.csv", "older");
        File.SetUnixFileMode(path, (UnixFileMode)mode);

        OutputFile.WriteText(path, "newer");

        Assert.Equal(("newer", (UnixFileMode)mode), (File.ReadAllText(path), File.GetUnixFileMode(path)));
    }

    [Fact]
    public async Task A_pipe_stays_a_pipe_and_its_reader_gets_the_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), NotOnWindows);
        OutsideProgram.Run("mkfifo", ["pipe.csv"], folder.Root);
        var reader = Task.Run(() => OutsideProgram.Run("cat", ["pipe.csv"], folder.Root).Output);

        DotGainCli.Json("curve", folder.Write("ramp.csv", Ramp), "--aim", "linear", "--out", folder["pipe.csv"]);
        DotGainCli.Json("curve", folder["ramp.csv"], "--aim", "linear", "--out", folder["plain.csv"]);

        Assert.Equal(0, OutsideProgram.Run("test", ["-p", "pipe.csv"], folder.Root).ExitCode);
        Assert.Equal(File.ReadAllText(folder["plain.csv"]), await reader);
    }

    [Fact]
    public async Task Closing_the_terminal_leaves_no_temporary_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), NotOnWindows);

        // A pipe that nobody reads holds the command at its last step, with its temporary file written.
        OutsideProgram.Run("mkfifo", ["pipe.csv"], folder.Root);
        var temporary = Directory.CreateDirectory(folder["temporary"]);
        string[] command = [typeof(App).Assembly.Location, "curve", folder.Write("ramp.csv", Ramp), "--aim", "linear", "--out", folder["pipe.csv"]];
        using var process = Process.Start(new ProcessStartInfo(OutsideProgram.Find("dotnet"), command) { Environment = { ["TMPDIR"] = temporary.FullName } })!;
        while (temporary.GetFiles(".dotgain-*").Length == 0)
        {
            Assert.False(process.HasExited);
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }

        // Under nohup that signal is ignored by every child, so another that ends a program stands in for it.
        var isIgnored = OutsideProgram.Run("sh", ["-c", "kill -HUP $$; echo alive"], folder.Root).Output.Length > 0;
        OutsideProgram.Run("sh", ["-c", Invariant($"kill -{(isIgnored ? "USR1" : "HUP")} {process.Id}")], folder.Root);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Empty(temporary.GetFiles(".dotgain-*"));
    }
}
