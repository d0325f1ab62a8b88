namespace DotGain.Cli.Workbench;

internal enum UploadKind
{
    Measurements,
    Image,
    Plate,
    Paper,
    Model,
    Profile,

    /// <summary>A PDF or PostScript job.</summary>
    Document,
    Curves,

    /// <summary>A list of patches with no readings.</summary>
    Chart,
    Limits,
    LineTable,
    ScannerTable,

    /// <summary>What a ladder found.</summary>
    Optics,
}

/// <summary>A file that the page handed over, kept in the workspace.</summary>
/// <param name="Id">Its random name in requests.</param>
/// <param name="Path">Where it is kept.</param>
/// <param name="Seen">What it is, by its content.</param>
internal sealed record Upload(string Id, string Path, Recognition Seen)
{
    public string Name => System.IO.Path.GetFileName(Path);

    public long Bytes { get; } = new FileInfo(Path).Length;

    public Word Word => new(Name, Path);
}
