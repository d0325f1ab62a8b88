using DotGain.Reports;

namespace DotGain.Cli.Frame;

/// <summary>What a command has to show.</summary>
/// <param name="Document">The result, from which its text, JSON and report are made.</param>
internal sealed record Outcome(ResultDocument Document)
{
    /// <summary>The files that the command wrote. Null stands for one that was not asked for.</summary>
    public IReadOnlyList<string?> Written { get; init; } = [];

    /// <summary>A last line of the text, which may name flags: what to run next.</summary>
    public string? NextStep { get; init; }

    /// <summary>0, unless the result is a verdict.</summary>
    public int ExitCode { get; init; }

    /// <summary>Work that goes on once the result is shown, as a server's does.</summary>
    public Action? Afterwards { get; init; }
}
