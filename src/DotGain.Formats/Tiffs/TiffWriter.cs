namespace DotGain.Formats.Tiffs;

/// <summary>Writes every TIFF of ours from the top down, holding only one strip. A file appears on <see cref="Commit"/>, whole, or not at all.</summary>
/// <remarks>The directory comes first and is written here, so that a plain image streams to a pipe, and a short proof need not load LibTiff.</remarks>
internal sealed class TiffWriter : IDisposable
{
    private readonly TiffPage page;
    private readonly long[] stripLengths;
    private readonly StripEncoder? encoder;
    private readonly string path = "";
    private readonly OutputFile? file;
    private Stream target;
    private byte[] strip = [];

    /// <summary>Compressed strips wait here if the target cannot go back to write their lengths.</summary>
    private MemoryStream? waiting;
    private long start;
    private int rowsDone;

    /// <summary>Writes to a stream, which stays open and is complete with the last row.</summary>
    public TiffWriter(Stream stream, TiffPage page)
    {
        this.page = page;
        target = stream;
        encoder = page.Compression == TiffCompression.None ? null : new(page);
        stripLengths = new long[page.Strips];
        for (var number = 0; number < stripLengths.Length; number++)
        {
            stripLengths[number] = (long)Math.Min(page.StripRows, page.Height - (number * page.StripRows)) * page.RowBytes;
        }
    }

    /// <exception cref="DotGainException">The file cannot be written.</exception>
    public TiffWriter(string path, TiffPage page)
        : this(Stream.Null, page)
    {
        this.path = path;
        file = new OutputFile(path);
        try
        {
            target = file.Create();
        }
        catch (Exception error) when (IsOfFile(error))
        {
            throw Failure(error);
        }
    }

    /// <summary>Whether a name ends as a TIFF's does.</summary>
    public static bool IsTiffName(string path) => Path.GetExtension(path).ToUpperInvariant() is ".TIF" or ".TIFF";

    /// <summary>Adds one or more whole rows.</summary>
    /// <exception cref="DotGainException">The file cannot be written.</exception>
    public void WriteRows(ReadOnlySpan<byte> rows)
    {
        var rowBytes = page.RowBytes;
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Length % rowBytes, 0);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rows.Length / rowBytes, page.Height - rowsDone);
        try
        {
            for (; !rows.IsEmpty; rows = rows[rowBytes..])
            {
                WriteRow(rows[..rowBytes]);
            }
        }
        catch (Exception error) when (IsOfFile(error))
        {
            throw Failure(error);
        }
    }

    /// <summary>Puts the file in its place, once every row is written.</summary>
    /// <exception cref="DotGainException">The file cannot be written.</exception>
    public void Commit()
    {
        if (rowsDone != page.Height)
        {
            throw new InvalidOperationException(Invariant($"Only {rowsDone} of the image's {page.Height} rows are written."));
        }

        try
        {
            file?.Commit();
        }
        catch (Exception error) when (IsOfFile(error))
        {
            throw Failure(error);
        }
    }

    /// <summary>Removes a file that was not committed.</summary>
    public void Dispose()
    {
        encoder?.Dispose();
        waiting?.Dispose();
        try
        {
            CloseOwnFile();
        }
        catch (IOException)
        {
            // The disk is full, and the unwritten rest belongs to a file that is being thrown away.
        }

        file?.Dispose();
    }

    private void WriteRow(ReadOnlySpan<byte> row)
    {
        if (rowsDone == 0)
        {
            Begin();
        }

        var (number, line) = Math.DivRem(rowsDone++, page.StripRows);
        if (encoder is null)
        {
            target.Write(row);
        }
        else
        {
            row.CopyTo(strip.AsSpan(line * row.Length));
            if (line == page.StripRows - 1 || rowsDone == page.Height)
            {
                stripLengths[number] = encoder.Write(strip, line + 1, waiting ?? target);
            }
        }

        if (rowsDone == page.Height)
        {
            Finish();
        }
    }

    private void Begin()
    {
        strip = encoder is null ? [] : new byte[page.RowBytes * page.StripRows];
        if (encoder is not null && !target.CanSeek)
        {
            waiting = new();
            return;
        }

        start = target.CanSeek ? target.Position : 0;
        target.Write(page.Header(stripLengths));
    }

    /// <summary>Closes the file with its last row, so that all the files of a set are known to be whole before any is committed.</summary>
    private void Finish()
    {
        if (waiting is not null)
        {
            target.Write(page.Header(stripLengths));
            waiting.WriteTo(target);
        }
        else if (encoder is not null)
        {
            var end = target.Position;
            target.Position = start;
            target.Write(page.Header(stripLengths));
            target.Position = end;
        }

        strip = [];
        target.Flush();
        CloseOwnFile();
    }

    private void CloseOwnFile()
    {
        if (file is not null)
        {
            target.Dispose();
        }
    }

    private bool IsOfFile(Exception error) => file is not null && error is IOException or UnauthorizedAccessException;

    private DotGainException Failure(Exception error)
    {
        Dispose();
        return file!.Failure(path, error);
    }
}
