using System.Buffers.Binary;
using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace DotGain.Formats.History;

/// <summary>The SQLite file of a <see cref="HistoryStore"/>: its schema, its transactions, and the refusal of any other file.</summary>
internal sealed class StoreFile(string path)
{
    public const int Version = 1;

    // "DotG", as SQLite's application_id.
    private const int ApplicationId = 0x446F7447;

    // Places in SQLite's header.
    private const int HeaderLength = 100;
    private const int VersionAt = 60;
    private const int ApplicationIdAt = 68;

    // Another process holds the file only while it writes one run, but many may be queueing on a slow disk.
    private const int PatienceSeconds = 60;

    // Looking over every page takes about a second for each 500 MB. A larger file is looked over only before it is written to.
    private const long LargestCheckedForReading = 200 << 20;

    private const string Schema = """
        CREATE TABLE setups (id INTEGER PRIMARY KEY, digest TEXT NOT NULL UNIQUE, aim TEXT NOT NULL, data BLOB NOT NULL) STRICT;
        CREATE TABLE presses (
            id INTEGER PRIMARY KEY, name TEXT NOT NULL, key TEXT NOT NULL UNIQUE, setup INTEGER REFERENCES setups,
            last_run INTEGER NOT NULL DEFAULT 0, last_curves INTEGER NOT NULL DEFAULT 0) STRICT;
        CREATE TABLE runs (
            id INTEGER PRIMARY KEY, press INTEGER NOT NULL REFERENCES presses ON DELETE CASCADE, number INTEGER NOT NULL,
            date TEXT NOT NULL, other_date TEXT, undated INTEGER NOT NULL, job TEXT, within INTEGER NOT NULL,
            setup INTEGER NOT NULL REFERENCES setups, sheets INTEGER NOT NULL, instrument TEXT, UNIQUE (press, number)) STRICT;
        CREATE TABLE sheets (
            run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, place INTEGER NOT NULL, digest TEXT NOT NULL, data BLOB NOT NULL,
            UNIQUE (run, place)) STRICT;
        CREATE INDEX sheets_by_digest ON sheets (digest);
        CREATE TABLE checks (run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE, data BLOB NOT NULL) STRICT;
        CREATE TABLE indicators (
            id INTEGER PRIMARY KEY, kind TEXT NOT NULL, ink TEXT NOT NULL, basis TEXT NOT NULL, UNIQUE (kind, ink, basis)) STRICT;
        CREATE TABLE levels (
            run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, place INTEGER NOT NULL,
            indicator INTEGER NOT NULL REFERENCES indicators,
            value REAL NOT NULL, aim REAL, PRIMARY KEY (run, place)) STRICT, WITHOUT ROWID;
        CREATE TABLE curves (
            press INTEGER NOT NULL REFERENCES presses ON DELETE CASCADE, number INTEGER NOT NULL, date TEXT NOT NULL,
            last_run INTEGER NOT NULL, aim TEXT NOT NULL, digest TEXT NOT NULL, data BLOB NOT NULL, UNIQUE (press, number)) STRICT;
        """;

    // On Unix, closing any handle of a file drops all of the process's locks on it, so no thread may read a header while another writes.
    private static readonly Lock Turn = new();

    private bool isChecked;

    /// <summary>Reads in one transaction. A store that does not exist reads as an empty one, and is not made.</summary>
    public T Read<T>(Func<Session, T> work) => Use(work, writes: false, creates: false);

    /// <summary>Changes a store whole or not at all.</summary>
    /// <param name="work">The change.</param>
    /// <param name="creates">Whether to make the store if there is none.</param>
    public T Write<T>(Func<Session, T> work, bool creates = false)
    {
        // A large first write may reach the disk before the header does, and a kill would then leave a file that is not known for ours.
        if (creates && (!File.Exists(path) || new FileInfo(path).Length == 0))
        {
            Use(_ => true, writes: true, creates);
        }

        return Use(work, writes: true, creates);
    }

    private T Use<T>(Func<Session, T> work, bool writes, bool creates)
    {
        lock (Turn)
        {
            try
            {
                var length = CheckHeader();
                using var connection = Open(length > 0 || creates ? Path.GetFullPath(path) : null);
                using var transaction = connection.BeginTransaction(deferred: !writes);
                var session = new Session(connection);
                if (session.Number("SELECT count(*) FROM sqlite_schema") == 0)
                {
                    session.Run(Invariant($"{Schema} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version};"));
                }
                else if (!isChecked && (writes || length <= LargestCheckedForReading))
                {
                    isChecked = session.Rows("PRAGMA quick_check(1)", row => row.GetString(0)) is ["ok"] ? true : throw Damaged(null);
                }

                var result = work(session);
                if (writes)
                {
                    transaction.Commit();
                }

                return result;
            }
            catch (SqliteException error)
            {
                throw Explained(error);
            }
            catch (Exception error) when (
                error is JsonException or InvalidDataException or InvalidCastException or FormatException or OverflowException)
            {
                throw Damaged(error);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw Unusable(error);
            }
        }
    }

    private static SqliteConnection Open(string? file)
    {
        if (Path.GetDirectoryName(file) is { } folder)
        {
            Directory.CreateDirectory(folder);
        }

        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = file ?? ":memory:",
            Pooling = false,
            ForeignKeys = true,
            DefaultTimeout = PatienceSeconds,
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }

    /// <summary>SQLite may change a database merely by opening it, so a file is known for ours by its bytes first.</summary>
    /// <returns>The file's length; 0 if there is none.</returns>
    private long CheckHeader()
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw DotGainException.Of("store-not-ours", $"'{path}' is not the name of a file. Name one to keep the history in.")
                .About("store");
        }

        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return 0;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        Span<byte> header = stackalloc byte[HeaderLength];
        var isWhole = file.ReadAtLeast(header, HeaderLength, throwOnEndOfStream: false) == HeaderLength;
        if (!isWhole || !header.StartsWith("SQLite format 3\0"u8)
            || BinaryPrimitives.ReadInt32BigEndian(header[ApplicationIdAt..]) != ApplicationId)
        {
            throw DotGainException.Of("store-not-ours", $"{path} is not a DotGain history, and is left as it is. Name another file.")
                .About("store");
        }

        return BinaryPrimitives.ReadInt32BigEndian(header[VersionAt..]) switch
        {
            < 1 => throw Damaged(null),
            > Version and var newer => throw DotGainException.Of("newer-format", Invariant(
                $"{path} was saved by a newer DotGain, in version {newer} of the format; ")
                + Invariant($"this one reads up to version {Version}. Update DotGain.")),
            _ => file.Length,
        };
    }

    private DotGainException Explained(SqliteException error) => error.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED =>
            DotGainException.Of(
                "store-busy", $"{path} has been held by another program for a minute. Nothing was changed. Try again.", error),
        SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_CANTOPEN
            or SQLitePCL.raw.SQLITE_PERM or SQLitePCL.raw.SQLITE_TOOBIG => Unusable(error),
        _ => Damaged(error),
    };

    private DotGainException Unusable(Exception error) => DotGainException.Of(
        "store-unusable", $"Cannot use {path}, and nothing in it was changed. Is the disk full, or the file read-only? {error.Message}",
        error)
        .About("store");

    private DotGainException Damaged(Exception? error) => DotGainException.Of(
        "store-damaged", $"{path}: this history is damaged, and is left as it is. Restore it from a backup, or name another file.", error)
        .About("store");
}

/// <summary>One transaction. A statement's values stand in it as ?1, ?2 and so on.</summary>
internal sealed class Session(SqliteConnection connection)
{
    public void Run(string sql, params object?[] values) => Each(sql, _ => { }, values);

    /// <summary>The first column of the first row; null if there is no row, or no value.</summary>
    public long? Number(string sql, params object?[] values) =>
        Rows(sql, row => row.IsDBNull(0) ? (long?)null : row.GetInt64(0), values).FirstOrDefault();

    public List<T> Rows<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        List<T> rows = [];
        Each(sql, row => rows.Add(read(row)), values);
        return rows;
    }

    public void Each(string sql, Action<SqliteDataReader> read, params object?[] values)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
        {
            command.Parameters.AddWithValue(Invariant($"?{index + 1}"), value ?? DBNull.Value);
        }

        using var reader = command.ExecuteReader();
        do
        {
            while (reader.Read())
            {
                read(reader);
            }
        }
        while (reader.NextResult());
    }
}
