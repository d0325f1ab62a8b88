using System.Runtime.InteropServices;
using DotGain.Formats;

namespace DotGain.Cli.Frame;

/// <summary>Turns Ctrl-C, a request to end and a closed terminal into a cancellation, so that no temporary file or program is left.</summary>
/// <remarks>A kill cannot be caught, so what one left is cleared at the start.</remarks>
internal sealed class Signals : IDisposable
{
    // Windows ends a process 5 s after its window is closed, whatever it is doing.
    private static readonly TimeSpan TimeToUnwind = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource cancellation = new();
    private readonly TaskCompletionSource finished = new();
    private readonly PosixSignalRegistration[] registrations;

    public Signals()
    {
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, End),
            PosixSignalRegistration.Create(PosixSignal.SIGQUIT, End),
            .. Array.ConvertAll(OtherEndings, number => PosixSignalRegistration.Create((PosixSignal)number, EndWithItsCode)),
        ];
        TemporaryFolder.ClearLeftovers();
    }

    public CancellationToken Cancellation => cancellation.Token;

    /// <summary>
    /// The other signals that end a process and are not the runtime's own: ALRM, XCPU, XFSZ, VTALRM, PROF, USR2 and USR1; and on Linux
    /// IO, PWR, STKFLT, SYS and those of real time.
    /// </summary>
    private static int[] OtherEndings => OperatingSystem.IsLinux() ? [14, 24, 25, 26, 27, 12, 10, 29, 30, 16, 31, .. Enumerable.Range(36, 29)]
        : OperatingSystem.IsMacOS() ? [14, 24, 25, 26, 27, 31]
        : [];

    public void Dispose()
    {
        finished.TrySetResult();
        Array.ForEach(registrations, registration => registration.Dispose());
    }

    private static void Discard()
    {
        TemporaryFolder.DiscardAll();
        OutputFile.DiscardUnfinished();
    }

    /// <summary>The first signal lets the work unwind; a second one ends the process at once.</summary>
    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = !cancellation.IsCancellationRequested;
        if (!signal.Cancel)
        {
            Discard();
        }

        cancellation.Cancel();
    }

    /// <summary>Nobody is left to send a second signal, so the process ends even if the work does not unwind.</summary>
    private void End(PosixSignalContext signal)
    {
        cancellation.Cancel();
        finished.Task.Wait(TimeToUnwind);
        Discard();
    }

    /// <summary>The runtime may leave a process running after a signal that it has no name for.</summary>
    private void EndWithItsCode(PosixSignalContext signal)
    {
        const int EndedBySignal = 128;
        End(signal);
        Environment.Exit(EndedBySignal + (int)signal.Signal);
    }
}
