using System.Diagnostics;
using DotGain.Formats;

namespace DotGain.Tests.Proofing;

/// <summary>Nothing of a rip outlives the command.</summary>
public sealed class TemporaryFolderTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("USR1")]
    [InlineData("KILL")]
    public void A_signal_leaves_no_Ghostscript_and_no_folder_once_the_next_start_has_cleared_up(string signal)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        OutsideProgram.Find("gs");
        var document = Files.InRepository("tests/DotGain.Tests/Proofing/Samples/documents/never-ends.ps");
        string[] arguments = ["proof", document, "--paper-k", "0.3", "--paper-reflectance", "0.9", "--solid-reflectance", "0.04"];
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "dotgain"), arguments) { RedirectStandardError = true };
        start.Environment["TMPDIR"] = folder.Root;
        using var command = Process.Start(start)!;
        Assert.True(SpinWait.SpinUntil(IsAnyProgramInFolder, TimeSpan.FromMinutes(1)));
        Thread.Sleep(500);
        TemporaryFolder.ClearLeftovers(folder.Root);
        Assert.Single(Directory.GetDirectories(folder.Root, "dotgain-rip-*"));

        OutsideProgram.Run("sh", ["-c", $"kill -{signal} {command.Id}"], folder.Root);
        command.WaitForExit();
        if (signal == "KILL")
        {
            TemporaryFolder.ClearLeftovers(folder.Root);
        }

        Assert.Empty(Directory.GetDirectories(folder.Root, "dotgain-rip-*"));
        Assert.True(SpinWait.SpinUntil(() => !IsAnyProgramInFolder(), TimeSpan.FromSeconds(5)));
    }

    private bool IsAnyProgramInFolder()
    {
        Thread.Sleep(100);
        return OutsideProgram.Run("sh", ["-c", "readlink /proc/[0-9]*/cwd"], "/").Output.Contains($"{folder.Root}/dotgain-rip-", StringComparison.Ordinal);
    }
}
