using DotGain.Cli.Frame;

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

    public string? Error { get; init; }

    /// <summary>The option that the error is about; null if it is about the files.</summary>
    public string? Cause { get; init; }
}

/// <summary>Runs a flow's commands in the background, through the very code that the console runs.</summary>
internal sealed class Job : IProgress<double>, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();
    private readonly string folder;
    private readonly Form form;
    private readonly Workspace workspace;

    public Job(string id, string folder, Form form, Workspace workspace)
    {
        (Id, this.folder, this.form, this.workspace) = (id, folder, form, workspace);
        Finished = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public string Id { get; }

    public Task Finished { get; }

    public bool IsCancelled { get; private set; }

    public string Activity { get; private set; } = "";

    /// <summary>From 0 to 1, or NaN while the work gives no estimate.</summary>
    public double Progress { get; private set; } = double.NaN;

    public ImmutableArray<StepResult> Results { get; private set; } = [];

    /// <summary>The path of a file that a finished step wrote; null for any other name.</summary>
    public string? PathOf(string download) =>
        Results.SelectMany(result => result.Downloads).FirstOrDefault(name => name == download) is { } known ? Path.Combine(folder, known) : null;

    public void Cancel()
    {
        IsCancelled = !Finished.IsCompleted;
        cancellation.Cancel();
    }

    public void Dispose() => cancellation.Dispose();

    void IProgress<double>.Report(double value) => Progress = value;

    private void Run()
    {
        foreach (var step in form.Flow.Steps)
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
            var result = Execute(step, leftOut: []);
            var optional = step.Fields.Where(field => field.IsOptional && result.Error?.Contains(field.Option, StringComparison.Ordinal) == true).ToList();
            return optional.Count == 0 ? result : Execute(step, optional) with { Remark = result.Error };
        }
        catch (FormException error)
        {
            return new(step, "") { Error = error.Message, Cause = error.Option };
        }
        catch (Exception error)
        {
            // A fault of ours must reach the page too, or it would wait for ever.
            return new(step, "") { Error = $"DotGain itself failed: {workspace.WithoutPaths(error.Message)}" };
        }
    }

    private StepResult Execute(Step step, List<Field> leftOut)
    {
        var words = form.Words(step, folder, leftOut);
        var before = Directory.GetFiles(folder);
        using var json = new StringWriter();
        using var messages = new StringWriter();
        var terminal = new Terminal(json, messages) { Cancellation = cancellation.Token, Progress = ShowProgress };
        if (App.Run([.. words.Select(word => word.Run), "--json"], terminal) != 0)
        {
            var message = workspace.WithoutPaths(messages.ToString().Split('\n')[0].Trim()).Replace("error: ", "", StringComparison.Ordinal).Split(" See 'dotgain ")[0];
            var cause = Form.Cause(step.Fields, message);

            // Beside its field, a message need not start with the option's name.
            var opensWithOption = cause is { Kind: not FieldKind.Output } && message.StartsWith($"{cause.Option} takes ", StringComparison.Ordinal);
            return new(step, Form.Show(words)) { Error = opensWithOption ? $"This{message[cause!.Option.Length..]}" : message, Cause = cause?.Option };
        }

        var report = words[^1].Run;
        File.WriteAllText(report, workspace.WithoutPaths(File.ReadAllText(report)));
        File.WriteAllText(Path.Combine(folder, $"{step.Report}-numbers.json"), workspace.WithoutPaths(json.ToString()));
        return new(step, Form.Show(words)) { Downloads = [.. Directory.GetFiles(folder).Except(before).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)] };
    }

    private void ShowProgress(string label, Action<IProgress<double>?> work)
    {
        (Activity, Progress) = (label, 0);
        work(this);
        Progress = double.NaN;
    }
}
