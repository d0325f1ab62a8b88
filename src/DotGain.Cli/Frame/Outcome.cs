using System.Text.Json.Nodes;
using DotGain.Reports;

namespace DotGain.Cli.Frame;

/// <summary>One result in its three forms. Only those that the user asked for are made.</summary>
internal sealed record Outcome
{
    /// <summary>All go into the JSON. The warnings among them are shown on standard error and in the report too.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>0, unless the result is a verdict.</summary>
    public int ExitCode { get; init; }

    /// <summary>A short table and one plain sentence of conclusion.</summary>
    public required Action<TextOutput> Text { get; init; }

    /// <summary>The document for --json, without its "notices", "warnings" and "assumptions".</summary>
    public required Func<JsonObject> Json { get; init; }

    public Func<ReportPage>? Report { get; init; }

    /// <summary>Work that goes on once the result is shown, as a server's does.</summary>
    public Action? Afterwards { get; init; }
}
