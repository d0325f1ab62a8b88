using System.IO.Compression;
using DotGain.Proofing;

namespace DotGain.Cli.Workbench;

/// <summary>What became of one step.</summary>
/// <param name="Step">The step.</param>
/// <param name="Command">The line that would do the same.</param>
internal sealed record StepResult(Step Step, string Command)
{
    /// <summary>The names of the files that it wrote.</summary>
    public ImmutableArray<string> Downloads { get; init; } = [];

    /// <summary>Why an optional output is missing.</summary>
    public string? Remark { get; init; }

    public Notice? Error { get; init; }

    /// <summary>The option that the error is about; null if it is about the files.</summary>
    public string? Cause { get; init; }

    /// <summary>The warnings that concern a field, each with that field's option.</summary>
    public ImmutableArray<(string Option, string Text)> Advice { get; init; } = [];
}

/// <summary>Runs a flow's commands in the background, through the very code that the console runs.</summary>
internal sealed class Job : IProgress<double>, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();
    private readonly string folder;
    private readonly Workspace workspace;
    private IDisposable? plates;

    public Job(string id, string folder, Form form, Workspace workspace)
    {
        Id = id;
        Form = form;
        this.folder = folder;
        this.workspace = workspace;
        Finished = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public string Id { get; }

    public Form Form { get; }

    public Task Finished { get; }

    public bool IsCancelled { get; private set; }

    public string Activity { get; private set; } = "";

    /// <summary>From 0 to 1, or NaN while the work gives no estimate.</summary>
    public double Progress { get; private set; } = double.NaN;

    public ImmutableArray<StepResult> Results { get; private set; } = [];

    /// <summary>The proof that it made, whose plates stay open for closer views; null for other jobs.</summary>
    public PlateProof? Proof { get; private set; }

    /// <summary>The path of a file that a finished step wrote; null for any other name.</summary>
    public string? PathOf(string download) =>
        Results.SelectMany(result => result.Downloads).FirstOrDefault(name => name == download) is { } known ? Path.Combine(folder, known) : null;

    public void Cancel()
    {
        IsCancelled = !Finished.IsCompleted;
        cancellation.Cancel();
    }

    public void Dispose()
    {
        plates?.Dispose();
        cancellation.Dispose();
    }

    void IProgress<double>.Report(double value) => Progress = value;

    private void Run()
    {
        if (!Form.Flow.IsHeavy)
        {
            RunSteps();
            return;
        }

        Activity = "Waiting for another job";
        workspace.InTurn(RunSteps, cancellation.Token);
    }

    private void RunSteps()
    {
        foreach (var step in Form.Flow.Steps)
        {
            (Activity, Progress) = (step.Title, double.NaN);
            var result = Attempt(step);
            if (cancellation.IsCancellationRequested)
            {
                return;
            }

            Results = Results.Add(result);
            if (result.Error is not null)
            {
                return;
            }
        }
    }

    private StepResult Attempt(Step step)
    {
        try
        {
            return Execute(step, leftOut: []);
        }
        catch (DotGainException error)
        {
            return Failed(step, "", error.Notice);
        }
        catch (Exception error)
        {
            // A fault of ours must reach the page too, or it would wait for ever.
            return Failed(step, "", new("internal-fault", NoticeLevel.Error, $"DotGain itself failed: {error.Message}"));
        }
    }

    private StepResult Execute(Step step, List<Field> leftOut)
    {
        var words = Form.Words(step, folder, leftOut);
        var before = Directory.GetFiles(folder);
        var run = CommandRun.Of(words, terminal => terminal with
        {
            Cancellation = cancellation.Token,
            Progress = ShowProgress,
            Presenting = document => document.WithoutFolders(workspace.Folders),
            KeepProof = (proof, open) => (Proof, plates) = (proof, open),
        });
        if (run.Error is { } error)
        {
            return Field.Concerned(error, step.Fields.Where(field => field.IsOptional).Except(leftOut)) is { } optional
                ? Execute(step, [.. leftOut, optional]) with { Remark = ForThePage(error) }
                : Failed(step, Form.Show(words), error);
        }

        File.WriteAllText(Path.Combine(folder, step.Numbers), run.Json);
        foreach (var inner in Directory.GetDirectories(folder))
        {
            ZipFile.CreateFromDirectory(inner, $"{inner}.zip");
            Directory.Delete(inner, recursive: true);
        }

        return new(step, Form.Show(words))
        {
            Downloads = [.. Directory.GetFiles(folder).Except(before).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)],
            Advice =
            [
                .. from notice in run.Notices
                   let field = Field.Concerned(notice, Shown(step))
                   where notice.Level == NoticeLevel.Warning && field is not null
                   select (field.Option, ForThePage(notice)),
            ],
        };
    }

    private string ForThePage(Notice notice) => OptionFields.InWords(workspace.WithoutPaths(notice.Text), Form.Flow.Fields);

    private IEnumerable<Field> Shown(Step step) => step.Fields.Where(field => !field.IsFixed && !Form.IsReplaced(field));

    private StepResult Failed(Step step, string command, Notice error) =>
        new(step, command) { Error = error with { Text = ForThePage(error) }, Cause = Field.Concerned(error, Shown(step))?.Option };

    private void ShowProgress(string label, Action<IProgress<double>?> work)
    {
        (Activity, Progress) = (label, 0);
        work(this);
        Progress = double.NaN;
    }
}
