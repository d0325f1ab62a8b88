using static DotGain.Tone.ToneWords;

namespace DotGain.Tone;

/// <summary>Says in plain words what a ladder found.</summary>
internal static class LadderWords
{
    // In tone value. A good print's rungs are predicted to about half a point, so this much is the theory's miss or a poor print.
    private const double PoorHeldOut = 0.015;

    // In tone value: FM tints that miss by more than this make a curve for FM visibly wrong.
    private const double PoorFm = 0.03;

    // As a share of k: a fit this near the end of a paper's class has been stopped there.
    private const double AtBound = 1e-3;

    // In mm at each edge. It makes 50% lines at 150 lpi differ by 2 points with their direction.
    private const double NoticeableSlur = 0.0017;

    // Below this soak, the fit cannot tell ink that has soaked in from a film.
    private const double RealSoak = 0.75;

    // In tone value: a ladder that leaves the ink's part wider open than this has not settled it.
    private const double WideRange = 0.1;

    // Lines as coarse as the first show the paper's k, and those as fine as the second show the ink.
    private const double CoarseLpi = 50;
    private const double FineLpi = 140;

    public static string Conclusion(LadderResult result)
    {
        var gains = result.Inks is [var only]
            ? $"{only.Name} gains {Points(only.Budget.Total)} points at 50%: light {only.Budget.Light}, and ink {only.Budget.Ink}"
            : "ink gives " + List(result.Inks.Select((ink, i) =>
                $"{ink.Budget.Ink} of {ink.Name}'s {Points(ink.Budget.Total)}{(i == 0 ? " points of gain at 50%" : "")}"))
                    + ". The rest is light";
        var leftOut = result.LeftOut.IsEmpty ? "" : $"Leaving out {List(result.LeftOut)}: ";
        var k = result.PaperK;
        var range = k.Low < k.High ? Invariant($" ({k.Low:0.00} to {k.High:0.00})") : ", as given";
        var worst = result.Inks.Max(ink => ink.Optics.HeldOut);
        var test = worst > PoorHeldOut
            ? $"The theory fits this print poorly: it predicts each rung from the others only to {Points(worst)} points."
            : $"Each rung is predicted from the others to {Points(worst)} points.";
        return $"{leftOut}{(leftOut.Length > 0 ? "on" : "On")} {result.Screen}, {gains}. "
            + Invariant($"The paper's k is {k.Value:0.00} mm{range}. {test}");
    }

    public static IEnumerable<Notice> Notices(LadderResult result, ToneOptions options) =>
        [.. result.Inks.SelectMany(Warnings), .. Contradictions(result, options), .. Advice(result), .. Assumptions(result, options)];

    private static IEnumerable<Notice> Warnings(LadderInk ink)
    {
        string? Patches(RungState state) => ink.Tints.Where(tint => tint.State == state).ToList() is [_, ..] found
            ? List(found.Select(tint => Invariant($"{100 * tint.NominalArea:0}% of {tint.Screen}")).Distinct())
            : null;

        if (Patches(RungState.Lost) is { } lost)
        {
            yield return Notice.Warning("lines-lost", $"{ink.Name}: {lost} hardly printed. The plate or the press loses detail that fine, "
                + "which the fit leaves out and no prediction will show.");
        }

        if (Patches(RungState.FilledIn) is { } filled)
        {
            yield return Notice.Warning(
                "lines-filled-in", $"{ink.Name}: {filled} filled in, and read as the solid. The fit leaves that out.");
        }

        if (Patches(RungState.Misread) is { } misread)
        {
            yield return Notice.Warning(
                "rung-misread", $"{ink.Name}: {misread} read far from what the other patches say. The fit leaves that out: read it again.");
        }

        if (ink.Slur is { } slur && Math.Abs(slur.Value) > NoticeableSlur && slur.Low * slur.High > 0)
        {
            var (wider, other) = slur.Value > 0 ? ("across", "along") : ("along", "across");
            yield return Notice.Warning("slur", Invariant(
                $"{ink.Name} slurs or doubles: lines {wider} the sheet print {2000 * Math.Abs(slur.Value):0.0} µm ")
                + $"wider than lines {other} it. Look at the blanket, the packing and the grippers. The spread is the mean of the two.");
        }

        if (ink.Optics.HeldOut > PoorHeldOut)
        {
            yield return Notice.Warning(
                "ladder-fits-poorly", $"{ink.Name}: the rungs miss the theory by {Points(ink.Optics.HeldOut)} points. "
                + "The print may be uneven, or the plates were scaled, curved or screened again. "
                + "If not, this ink does what the model lacks.");
        }

        if (ink.Optics.HeldOutOfFm > PoorFm)
        {
            yield return Notice.Warning(
                "fm-unlike-lines", $"{ink.Name}: FM tints print up to {Points(ink.Optics.HeldOutOfFm)} points from what its lines say. "
                + "Ranges for FM are that much wider. For a curve, print a ramp in FM itself.");
        }

        var rulings = ink.Tints.Where(tint => tint.State == RungState.Fitted).Select(tint => tint.Screen.Ruling.PerInch).ToList();
        if (rulings.Min() > CoarseLpi || rulings.Max() < FineLpi)
        {
            yield return Notice.Warning("ladder-is-short", Invariant(
                $"{ink.Name}: its rulings run only from {rulings.Min():0} to {rulings.Max():0} lpi. ")
                + Invariant($"Telling ink from light takes some under {CoarseLpi} and some over {FineLpi}."));
        }
    }

    /// <summary>What was given is held, so the rest of the fit bends to make up for it.</summary>
    private static IEnumerable<Notice> Contradictions(LadderResult result, ToneOptions options)
    {
        const string Remedy = "The split into ink and light is then wrong too. Leave that out, and the ladder measures it.";
        bool IsAt(Length end) => Math.Abs((result.PaperK.Value / end.Millimetres) - 1) < AtBound;
        if (options.PaperClass is { } kind && (IsAt(kind.Least.K) || IsAt(kind.Most.K)))
        {
            yield return Notice.Warning("paper-unlike-ladder", "The fit has stopped at the end of the k that the paper's class allows, "
                + $"so the class may be wrong. {Remedy}").About("paper");
        }
        else if ((options.Paper is not null || options.Surface is not null) && result.Inks.All(ink => ink.Optics.HeldOut > PoorHeldOut))
        {
            yield return Notice.Warning(
                "paper-unlike-ladder", $"The poor fit may come from what was given of the paper or its surface. {Remedy}");
        }
    }

    private static IEnumerable<Notice> Advice(LadderResult result)
    {
        if (result.Optics.Surface.Soak > RealSoak)
        {
            yield return Notice.Note("ink-soaks-in", "The ink seems to soak into the paper, where it catches more light. "
                + "That blurs the edges too, so most of the soft edge is counted as light, and the ranges are wider.");
        }

        if (result.Optics.SoakIsUnknown)
        {
            yield return Notice.Note("ladder-of-one-band", "These readings cannot tell a soft edge, which is ink, from ink that soaks in, "
                + "which is light. The ranges cover both. A coloured ink, read through all three filters or as spectra, tells them apart.");
        }
        else if (result.Inks.Where(ink => ink.Budget.Ink.High - ink.Budget.Ink.Low > WideRange).ToList() is [_, ..] open)
        {
            yield return Notice.Note("ladder-leaves-doubt", $"The ranges of {List(open.Select(ink => ink.Name))} stay wide. "
                + "An even print, and readings of a second sheet, narrow them.");
        }
    }

    private static IEnumerable<Notice> Assumptions(LadderResult result, ToneOptions options)
    {
        yield return Notice.Assumption(
            "ladder-model",
            "Ink spreads equally far at every edge, and thins out there. Its part is the gain that would remain if light did not spread. "
            + "The method has been checked against simulated prints only.");
        if (options.Screen is null)
        {
            yield return Notice.Assumption("ladder-screen", $"The gain is for {result.Screen}, since no screen was given.")
                .About("screen").About("ruling");
        }

        if (options.Paper is not null || options.PaperClass is not null || options.PaperExponent is not null || options.Surface is not null)
        {
            yield return Notice.Assumption(
                "ladder-held", "What was given of the paper or its surface is held, so the ranges leave out its error.");
        }

        if (!result.Screen.Kind.HasRuling && result.Inks.Any(ink => ink.Tints.All(tint => tint.Screen.Kind.HasRuling)))
        {
            yield return Notice.Assumption(
                "ladder-without-fm", "The ladder has no FM tints, so FM dots are taken to print as its lines do.");
        }
    }
}
