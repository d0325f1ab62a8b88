using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Formats.History;
using DotGain.Measurements;

namespace DotGain.Cli.Options;

/// <summary>--store and --date, for the commands that use a press's history.</summary>
/// <param name="dateHelp">What the date is the date of.</param>
internal sealed class StoreOptions(string dateHelp)
{
    private readonly Option<string> date = new("--date") { HelpName = "DATE", Description = dateHelp };

    private readonly Option<string> store = new("--store")
    {
        HelpName = "FILE",
        Description = "The file that holds the histories. Default: DOTGAIN_STORE, or else one in your data folder.",
    };

    public void AddTo(Command command)
    {
        command.Add(date);
        command.Add(store);
    }

    /// <summary>The store, which no output may overwrite.</summary>
    public HistoryStore Open(Invocation call)
    {
        var opened = new HistoryStore(call.Value(store));
        call.CheckOutputOptions(opened.Path);
        return opened;
    }

    /// <summary>The store if a press is named. A store without one would be taken for a record that was never made.</summary>
    public HistoryStore? OpenFor(Invocation call, string? press) => press is not null ? Open(call)
        : call.Has(store)
            ? throw DotGainException.Of("store-without-press", "Name the press whose history is to keep this.").About("record")
        : null;

    public MeasuringDate? Date(Invocation call) => call.Value(date) is not { } text ? null
        : MeasuringDate.Parse(text)
        ?? throw DotGainException.Of("bad-value", $"'{text}' is no date. Give one such as 2026-03-04 or 2026-03-04T14:30.").About("date");
}
