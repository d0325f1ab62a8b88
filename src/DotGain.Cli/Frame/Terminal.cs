using DotGain.Prediction;
using DotGain.Proofing;
using DotGain.Reports;

namespace DotGain.Cli.Frame;

/// <summary>Runs <paramref name="work"/> and shows how far it has come, from 0 to 1.</summary>
internal delegate void ProgressDisplay(string label, Action<IProgress<double>?> work);

/// <summary>A command's whole link to its user, so that the console, the tests and the workbench run the same code.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    public Func<Stream> OpenInput { get; init; } = () => Stream.Null;

    public ProgressDisplay Progress { get; init; } = NoProgress;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told every notice of a run, the error too, so that no caller has to read them back from the text.</summary>
    public Action<Notice> Listener { get; init; } = _ => { };

    /// <summary>Has the last word on the result, before any of its forms is made.</summary>
    public Func<ResultDocument, ResultDocument> Presenting { get; init; } = document => document;

    /// <summary>Is handed a finished proof with its open plates, and closes them when it has no more use for them.</summary>
    public Action<PlateProof, IDisposable> KeepProof { get; init; } = (_, plates) => plates.Dispose();

    /// <summary>Predicts one print in the command's place, for a caller that can reuse its last prediction.</summary>
    public Func<PrintSetup, TonePrediction>? Predict { get; init; }

    /// <summary>Whether * and ? in a word stand for files. They do on a console, since Windows shells leave them to the program.</summary>
    public bool ExpandsWildcards { get; init; } = true;

    public static void NoProgress(string label, Action<IProgress<double>?> work) => work(null);

    public void Warn(string message) => Error.WriteLine($"warning: {PlainText.Of(message)}");

    public void Fail(string message) => SayLast($"error: {PlainText.Of(message)}");

    /// <summary>A run may be ending because its terminal has gone, and must still end in order.</summary>
    public void SayLast(string line)
    {
        try
        {
            Error.WriteLine(line);
        }
        catch (IOException)
        {
            // Nobody is there to read it.
        }
    }
}
