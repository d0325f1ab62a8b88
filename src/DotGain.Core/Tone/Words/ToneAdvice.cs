using DotGain.Measurements;
using static DotGain.Tone.ToneWords;

namespace DotGain.Tone;

/// <summary>Says what to do about the gain, and what to measure next.</summary>
internal static class ToneAdvice
{
    // In tone value: a smaller part is within the error of the readings.
    private const double RealPart = 0.015;

    // The usual limit of the midtone spread. Past it, greys are visibly tinted.
    private const double VisibleSpread = 0.05;

    // In tone value: a ladder leaves the ink's part about this wide.
    private const double WideRange = 0.06;

    public static IEnumerable<Notice> For(ToneResult result, ToneOptions options, bool hasPlates)
    {
        var inks = result.Inks.Where(ink => ink.Budget is not null && !ink.Ramp.LacksNominalAreas).ToList();
        string? AtLeast(Func<GainBudget, double> part)
        {
            string Amount(InkTone ink, int place) =>
                Invariant($"{100 * part(ink.Budget!):0}") + (place == 0 ? " points" : "") + ToneWords.For(result, ink);
            var found = inks.FindAll(ink => part(ink.Budget!) >= RealPart);
            return found.Count > 0 ? List(found.Select(Amount)) : null;
        }

        if (AtLeast(budget => budget.Ink.Low) is { } grown)
        {
            var maySoak = inks.Exists(ink => ink.Budget!.RestsOn is not (BudgetEvidence.MeasuredAreas or BudgetEvidence.Ladder));
            var cause = maySoak ? " The dots grew, or the ink soaks in: a ladder of rulings tells which." : "";
            var remedy = !hasPlates ? ""
                : $" Some {(maySoak ? "growth " : "")}is normal. For less, look at the plate curve, the pressure and the ink's thickness.";
            yield return Notice.Note("gain-is-ink", $"Light cannot explain it all: ink gives at least {grown}.{(hasPlates ? cause : "")}{remedy}");
        }
        else if (inks.Exists(ink => ink.Budget!.Total >= RealPart && !ink.Ramp.IsLighterThanGround))
        {
            yield return Notice.Note("light-may-explain", "Light alone can explain this gain, so it is no proof that the dots grew.");
        }

        var pale = inks.FindAll(ink => ink is { Ramp: { MayScatter: true, HasPrintedAreas: false }, Budget.Ink.Low: >= RealPart });
        if (pale.Count > 0)
        {
            yield return Notice.Note(
                "may-scatter",
                $"The solid is pale{string.Concat(pale.Take(1).Select(ink => ToneWords.For(result, ink)))}. If it is a pastel or a toner, it scatters light, "
                + "and up to 20 of those points are light too. Read the solid over black, and give that.").About("solid-over-black");
        }

        if (AtLeast(budget => -budget.Ink.High) is { } shrunk)
        {
            var remedy = hasPlates ? " If no curve was in use, look at the plates." : "";
            yield return Notice.Note("dots-shrink", $"The dots are smaller than asked for, by at least {shrunk}.{remedy}");
        }

        if (inks.Count > 0 && inks.Min(ink => ink.Budget!.Light.Low) is >= RealPart and var light)
        {
            yield return Notice.Note(
                "gain-is-light", Invariant($"At least {100 * light:0} points are light, which no adjustment of the press will remove."));
        }

        double[] colours = [.. Ink.Process[..3].Select(colour => inks.Find(ink => Ink.Named(ink.Name) == colour)?.MidtoneTvi).OfType<double>()];
        if (colours.Length == 3 && colours.Max() - colours.Min() is > VisibleSpread and var spread)
        {
            yield return Notice.Note("inks-differ", $"Cyan, magenta and yellow differ by {Points(spread)} points at 50%, which can tint greys.");
        }

        foreach (var ink in result.Inks)
        {
            if (InkRemarks.PaperK(ink) is { } paper)
            {
                yield return paper.For(ink.Name);
            }
        }

        yield return Notice.Note(
            "make-curves",
            "'dotgain check' says whether the print is within limits. "
            + "'dotgain curve' brings it to an aim, whatever the gain's cause.");

        if (hasPlates && inks.Exists(ink => ink.Budget is { RestsOn: not BudgetEvidence.Ladder, Ink: var part } && part.High - part.Low > WideRange))
        {
            yield return Notice.Note("print-ladder", "A ladder would settle how much is ink: print one with 'dotgain chart', and read it here.");
        }

        if (inks.Count > 0 && Next(inks.Min(ink => ink.Budget!.RestsOn), options) is { } next)
        {
            yield return next;
        }

        if (inks.Exists(ink =>
            ink.Split is { Route: SplitRoute.Spectra, Midtone: not null } && ink.Budget!.RestsOn is not (BudgetEvidence.Spectra or BudgetEvidence.Ladder)))
        {
            yield return Notice.Note("spectra-narrow", "The spectra can give narrower ranges, if the dots are sharp and as dense as the solid.")
                .About("split", "spectra");
        }
    }

    private static Notice? Next(BudgetEvidence evidence, ToneOptions options)
    {
        static Notice Narrow(string how) => Notice.Note("narrow-budget", $"To narrow the ranges, {how}.");
        return evidence switch
        {
            BudgetEvidence.Nothing when options.Screen is not null => Narrow("say whether the paper is coated or uncoated").About("paper"),
            BudgetEvidence.Nothing when options.PaperClass is not null => Narrow("give the screen too").About("screen").About("ruling"),
            BudgetEvidence.Nothing =>
                Narrow("give the screen's ruling, and say whether the paper is coated or uncoated").About("ruling").About("paper"),
            BudgetEvidence.PaperClass => Narrow("measure the paper's k with 'dotgain paper', and give that").About("paper-k"),
            BudgetEvidence.MeasuredAreas or BudgetEvidence.Ladder => null,
            _ => Narrow("measure the dots' areas under a microscope with 'dotgain dots', which settles them"),
        };
    }
}
