namespace DotGain.Formats.Tables;

/// <summary>Reads a whole file or stream, up to <see cref="InputLimits.FileBytes"/>.</summary>
internal static class InputBytes
{
    public static ArraySegment<byte> Read(string path)
    {
        if (Directory.Exists(path))
        {
            throw DotGainException.Of("not-a-file", $"Cannot read {path}: it is a folder. Give a file's name.");
        }

        try
        {
            // Spreadsheets hold their files open for writing.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return Read(stream, path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw DotGainException.Of("no-such-file", $"Cannot read {path}: there is no such file. Check the name and the folder.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DotGainException.Of("cannot-read", $"Cannot read {path}: {error.Message}", error);
        }
    }

    public static ArraySegment<byte> Read(Stream stream, string source)
    {
        var limits = new InputLimits(source);
        var expected = stream.CanSeek ? Math.Max(stream.Length - stream.Position, 0) : 0;
        limits.Check(expected, InputLimits.FileBytes, "bytes");
        var buffer = GC.AllocateUninitializedArray<byte>((int)Math.Max(expected + 1, 4096));
        var length = 0;
        while (stream.Read(buffer.AsSpan(length)) is > 0 and var count)
        {
            length += count;
            limits.Check(length, InputLimits.FileBytes, "bytes");
            if (length == buffer.Length)
            {
                Array.Resize(ref buffer, Math.Min(4 * length, InputLimits.FileBytes + 1));
            }
        }

        return new(buffer, 0, length);
    }
}
