using Microsoft.Win32.SafeHandles;

namespace DotGain.Formats.Tiffs;

/// <summary>A file's bytes, which threads may read at any place.</summary>
internal interface IStoredBytes : IDisposable
{
    /// <returns>How many bytes were read, which is 0 only past the end.</returns>
    int Read(Span<byte> buffer, long offset);
}

internal sealed class FileBytes(string path) : IStoredBytes
{
    private readonly SafeFileHandle file = File.OpenHandle(path);

    public int Read(Span<byte> buffer, long offset) => RandomAccess.Read(file, buffer, offset);

    public void Dispose() => file.Dispose();
}

/// <summary>A stream that can seek. It stays its owner's.</summary>
internal sealed class StreamBytes(Stream stream) : IStoredBytes
{
    private readonly Lock gate = new();

    public int Read(Span<byte> buffer, long offset)
    {
        lock (gate)
        {
            stream.Position = offset;
            return stream.Read(buffer);
        }
    }

    public void Dispose()
    {
    }
}
