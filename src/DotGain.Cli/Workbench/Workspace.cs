using System.Security.Cryptography;

namespace DotGain.Cli.Workbench;

/// <summary>The workbench's temporary folder, with the uploads and jobs in it. The oldest make room, and all go when the server stops.</summary>
internal sealed class Workspace : IDisposable
{
    private const long MostBytes = 2L << 30;
    private const int MostUploads = 500;
    private const int MostJobs = 20;

    private readonly Formats.TemporaryFolder temporary = new("workbench");
    private readonly Lock gate = new();
    private readonly SemaphoreSlim heavyWork = new(1);
    private readonly List<Upload> uploads = [];
    private readonly List<Job> jobs = [];

    public static DotGainException Gone => DotGainException.Of("file-gone", "That file is no longer here. Add it again.");

    public string Root => temporary.FullName;

    /// <summary>The folders of its files, each with its closing separator.</summary>
    public string[] Folders => Array.ConvertAll(Directory.GetDirectories(Root), folder => folder + Path.DirectorySeparatorChar);

    public Upload? FindUpload(string? id)
    {
        lock (gate)
        {
            return uploads.Find(upload => upload.Id == id);
        }
    }

    public Job? FindJob(string id)
    {
        lock (gate)
        {
            return jobs.Find(job => job.Id == id);
        }
    }

    public async Task<Upload> AddAsync(string name, Stream content, CancellationToken cancellation)
    {
        var (id, folder) = NewFolder();
        try
        {
            var path = Path.Combine(folder, SafeName(name));
            await using (var file = File.Create(path))
            {
                await content.CopyToAsync(file, cancellation);
            }

            return Keep(new Upload(id, path, Recognition.Of(path)));
        }
        catch
        {
            Remove(id);
            throw;
        }
    }

    public Job Start(Form form)
    {
        var (id, folder) = NewFolder();
        var job = new Job(id, folder, form, this);
        lock (gate)
        {
            jobs.Add(job);
            if (jobs.Count > MostJobs)
            {
                Retire(jobs[0]);
                jobs.RemoveAt(0);
            }
        }

        return job;
    }

    /// <summary>Lends a folder for work whose result is not kept.</summary>
    public T InScratch<T>(Func<string, T> work)
    {
        var (id, folder) = NewFolder();
        try
        {
            return work(folder);
        }
        finally
        {
            Remove(id);
        }
    }

    /// <summary>Messages and reports name files as the user knows them, not by their place here.</summary>
    public string WithoutPaths(string text) => Folders.Aggregate(text, (rest, folder) => rest.Replace(folder, "", StringComparison.Ordinal));

    /// <summary>Heavy work uses every core, so it runs one at a time. Work that is cancelled while it waits never starts.</summary>
    public void InTurn(Action work, CancellationToken cancellation)
    {
        try
        {
            heavyWork.Wait(cancellation);
        }
        catch (OperationCanceledException)
        {
            return;
        }

        try
        {
            work();
        }
        finally
        {
            heavyWork.Release();
        }
    }

    public void Dispose()
    {
        Task[] stopping;
        lock (gate)
        {
            stopping = [.. jobs.Select(Retire)];
        }

        Task.WaitAll(stopping, TimeSpan.FromSeconds(10));
        temporary.Dispose();
    }

    /// <summary>The name is kept because inks and tints are read from it, but nothing in it can leave its folder.</summary>
    private static string SafeName(string name)
    {
        var last = name[(name.LastIndexOfAny(['/', '\\']) + 1)..];
        var plain = string.Concat(last.TakeLast(80).Select(letter => char.IsControl(letter) || letter == ':' || Path.GetInvalidFileNameChars().Contains(letter) ? '_' : letter));
        return plain.Trim('.', ' ', '-') is { Length: > 0 } trimmed ? trimmed : "file";
    }

    private Upload Keep(Upload upload)
    {
        lock (gate)
        {
            uploads.Add(upload);
            while (uploads.Count > MostUploads || uploads.Sum(kept => kept.Bytes) > MostBytes)
            {
                Remove(uploads[0].Id);
                uploads.RemoveAt(0);
            }
        }

        return upload;
    }

    private Task Retire(Job job)
    {
        job.Cancel();
        return job.Finished.ContinueWith(
            _ =>
            {
                job.Dispose();
                Remove(job.Id);
            },
            TaskScheduler.Default);
    }

    private (string Id, string Folder) NewFolder()
    {
        var id = RandomNumberGenerator.GetHexString(32, lowercase: true);
        return (id, Directory.CreateDirectory(Path.Combine(Root, id)).FullName);
    }

    private void Remove(string id) => Directory.Delete(Path.Combine(Root, id), recursive: true);
}
