using System.Runtime.InteropServices;
using DotGain.Formats.Tiffs;
using DotGain.Proofing;
using DotGain.Screens;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>A plate in a temporary file: its rows as they lie in memory, less the blank ones. Packing them would take longer than the proof.</summary>
internal sealed class StoredPlate(string name, string path, int width, int height, Frequency resolution)
    : Plate(name, width, height, resolution, resolution)
{
    private const int BufferBytes = 1 << 17;

    /// <summary>Each row's place in the file, counting from 1; or 0 if it is blank.</summary>
    private readonly int[] places = new int[height];
    private int stored;

    /// <summary>As the document spells it.</summary>
    public required string InkName { get; init; }

    public bool HasInk => stored > 0;

    internal override bool SkipsCheaply => true;

    private string FilePath => path;

    /// <summary>Starts the file that <see cref="Add"/> fills.</summary>
    public Stream Create() => new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Delete, BufferBytes);

    public void Add(Stream file, int y, ReadOnlySpan<ulong> row)
    {
        if (row.ContainsAnyExcept(0UL))
        {
            file.Write(MemoryMarshal.AsBytes(row));
            places[y] = ++stored;
        }
    }

    /// <summary>Writes it as a RIP would, to a file that appears when the writer is committed.</summary>
    public TiffWriter Export(string target)
    {
        var compression = Screen is Screen { Kind.HasRuling: false } ? TiffCompression.Lzw : TiffCompression.Group4;
        var writer = new TiffWriter(target, new(Width, Height, HorizontalResolution) { Name = InkName, Compression = compression });
        try
        {
            using var reader = OpenReader();
            var row = new ulong[Words];
            for (var y = 0; y < Height; y++)
            {
                reader.Read(y, row);
                BitRow.ReverseBitsOfBytes(row);
                writer.WriteRows(MemoryMarshal.AsBytes(row.AsSpan())[..((Width + 7) / 8)]);
            }

            return writer;
        }
        catch
        {
            writer.Dispose();
            throw;
        }
    }

    internal override IPlateReader OpenReader() => new Reader(this);

    private sealed class Reader(StoredPlate plate) : IPlateReader
    {
        private readonly FileStream file = new(plate.FilePath, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, BufferBytes);

        public void Read(int y, Span<ulong> row)
        {
            if (plate.places[y] == 0)
            {
                row.Clear();
                return;
            }

            file.Position = (plate.places[y] - 1L) * plate.Words * sizeof(ulong);
            file.ReadExactly(MemoryMarshal.AsBytes(row[..plate.Words]));
        }

        public void Dispose() => file.Dispose();
    }
}
