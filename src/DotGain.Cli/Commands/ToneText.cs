using DotGain.Cli.Frame;
using DotGain.Reports;
using DotGain.Tone;

namespace DotGain.Cli.Commands;

/// <summary>The text of <see cref="ToneCommand"/>.</summary>
internal static class ToneText
{
    // About eight lines, which keeps the answer for four inks on one screen of 40.
    private const int AssumedLetters = 700;

    /// <summary>The gain, its budget and what to do.</summary>
    public static void Answer(TextOutput text, ToneResult result, bool detailsFollow)
    {
        text.Line(result.Conclusion);
        text.Line();
        text.Line(ToneTables.SummaryCaption(result));
        text.Table(ToneTables.Summary(result));
        text.Line("What to do:");
        text.Notes(result.Advice);

        var letters = 0;
        var shown = result.MainAssumptions.TakeWhile(notice => (letters += notice.Text.Length) <= AssumedLetters || detailsFollow).ToList();
        if (shown.Count > 0)
        {
            text.Line("This assumes:");
            text.Notes(shown);
        }

        if (!detailsFollow)
        {
            var unshown = result.MainAssumptions.Length - shown.Count;
            text.Line(unshown > 0
                ? Invariant($"--details has every step, the models, and {unshown} more of these.")
                : "--details has every step and the models.");
        }
    }

    /// <summary>Each ink's steps and models, and what those assume.</summary>
    public static void Details(TextOutput text, ToneResult result, int mostModels)
    {
        foreach (var ink in result.Inks)
        {
            text.Line();
            text.Line($"{ink.Name}: {ink.Ramp.Basis}");
            text.Table(ToneTables.Steps(ink));
            text.Table(ToneTables.Models(ink, mostModels));
            text.Notes(ink.Split.Route is null ? ink.Notes : ink.Notes.Add(ink.Split.Explanation));
        }

        var further = result.Notices.Except(result.MainAssumptions).Where(notice => notice.Level == NoticeLevel.Assumption).ToList();
        if (further.Count > 0)
        {
            text.Line();
            text.Line("The models assume:");
            text.Notes(further);
        }
    }
}
