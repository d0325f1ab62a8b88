using DotGain.Cli.Frame;

namespace DotGain.Cli.Workbench;

/// <summary>A command that has run in this process, through the very code that the console runs.</summary>
/// <param name="Json">What it printed.</param>
/// <param name="Notices">All that it had to say.</param>
internal sealed record CommandRun(string Json, ImmutableArray<Notice> Notices)
{
    /// <summary>Why there is no result; null if there is one, be it a verdict against the print.</summary>
    public Notice? Error => Notices.FirstOrDefault(notice => notice.Level == NoticeLevel.Error);

    /// <param name="words">The command line.</param>
    /// <param name="link">Sets what the caller wants of the terminal, beyond its output and notices.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static CommandRun Of(IEnumerable<Word> words, Func<Terminal, Terminal> link)
    {
        using var json = new StringWriter();
        List<Notice> notices = [];
        var terminal = link(new(json, TextWriter.Null) { Listener = notices.Add, ExpandsWildcards = false });
        App.Run([.. words.Select(word => word.Run), "--json"], terminal);
        terminal.Cancellation.ThrowIfCancellationRequested();
        return new(json.ToString(), [.. notices]);
    }
}
