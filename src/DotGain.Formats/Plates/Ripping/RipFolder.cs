namespace DotGain.Formats.Plates.Ripping;

/// <summary>The temporary folder of one rip, and whether its disk has filled up.</summary>
internal sealed class RipFolder : IDisposable
{
    /// <summary>Ghostscript writes about so many bytes between two looks at the disk, and removes some of them as it fails.</summary>
    private const long NearlyFull = 32 << 20;

    private long leastFree = long.MaxValue;

    public TemporaryFolder Files { get; } = new("rip");

    /// <summary>Ghostscript reports a full disk as it does any other failure, or not at all.</summary>
    public bool WasFull => NoteFreeSpace() < NearlyFull;

    public string this[string name] => Files[name];

    /// <summary>ENOSPC and EDQUOT on Linux and macOS, and the two errors of Windows.</summary>
    public static bool IsFull(IOException error) => error.HResult is 28 or 122 or 69 or unchecked((int)0x80070070) or unchecked((int)0x80070027);

    public static DotGainException Full(string source, Exception? cause = null) => DotGainException.Of(
        "disk-full",
        $"Cannot rip {source}: the disk is full that holds the temporary folder, {Path.GetTempPath()}. "
            + $"Make room, name another folder in {(OperatingSystem.IsWindows() ? "TEMP" : "TMPDIR")}, or lower the resolution.",
        cause).About("dpi");

    /// <summary>The fewest bytes that have been seen free.</summary>
    public long NoteFreeSpace()
    {
        try
        {
            return leastFree = Math.Min(leastFree, new DriveInfo(Files.FullName).AvailableFreeSpace);
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
        {
            // A network's share has no drive.
            return leastFree;
        }
    }

    public void Dispose() => Files.Dispose();
}
