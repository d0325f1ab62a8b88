using System.Runtime.InteropServices;
using DotGain.Formats;

namespace DotGain.Cli.Frame;

/// <summary>Turns Ctrl-C, a request to end and a closed terminal into a cancellation, so that no temporary file is left.</summary>
internal sealed class Signals : IDisposable
{
    // Windows ends a process 5 s after its window is closed, whatever it is doing.
    private static readonly TimeSpan TimeToUnwind = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource cancellation = new();
    private readonly TaskCompletionSource finished = new();
    private readonly PosixSignalRegistration[] registrations;

    public Signals() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, End),
        PosixSignalRegistration.Create(PosixSignal.SIGQUIT, End),
    ];

    public CancellationToken Cancellation => cancellation.Token;

    public void Dispose()
    {
        finished.TrySetResult();
        Array.ForEach(registrations, registration => registration.Dispose());
    }

    /// <summary>The first signal lets the work unwind; a second one ends the process at once.</summary>
    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = !cancellation.IsCancellationRequested;
        if (!signal.Cancel)
        {
            OutputFile.DiscardUnfinished();
        }

        cancellation.Cancel();
    }

    /// <summary>Nobody is left to send a second signal, so the process ends even if the work does not unwind.</summary>
    private void End(PosixSignalContext signal)
    {
        cancellation.Cancel();
        finished.Task.Wait(TimeToUnwind);
        OutputFile.DiscardUnfinished();
    }
}
