using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;
using MathNet.Numerics.RootFinding;

namespace DotGain.Curves;

/// <summary>The areas of one ink that print alike on two screens.</summary>
/// <param name="ToNew">From the measured screen's area to the other's.</param>
/// <param name="ToOld">And back.</param>
/// <param name="Spread">The spread of ink on both.</param>
/// <param name="OwnSpread">The spread that would explain this ink alone.</param>
internal sealed record ScreenPairing(Func<double, double> ToNew, Func<double, double> ToOld, Length? Spread, Length? OwnSpread);

/// <summary>One ink's pairing of two screens, and what it would be if the paper or the surface were otherwise.</summary>
internal sealed record InkScreens(ScreenPairing Likeliest, ImmutableArray<ScreenPairing> PaperRange, ScreenPairing? OtherSurface)
{
    public static InkScreens Same { get; } = new(new(area => area, area => area, null, null), [], null);
}

/// <summary>
/// Pairs the areas that the physics says print alike on two screens. Only that pairing is taken from the model, so whatever else is
/// peculiar
/// to the measured press is kept.
/// </summary>
internal sealed class ScreenPairer(ScreenChange change, IReadOnlyList<MeasuredInk> inks, CancellationToken cancellation)
{
    // As shares of the screen's period. Dots that grew or shrank by more than the first would no longer be the screen that was named.
    private const double LargestSpread = 0.15;
    private const double NoticeableShrinkage = 0.01;

    // As a share of the period: the range allows for dots that shrank by this much, which is 1 µm at 150 lpi.
    private const double LikelyShrinkage = 0.006;

    // Of the surface's B, which is 1.47 for a film.
    private const double BounceAccuracy = 0.01;

    // A fine screen magnifies any error in an ink's spread. Inks within this share of a period of their mean, which is 2.5 µm at 150 lpi
    // or about the 4 points that a run may vary by, are given that mean.
    private const double ClearDifference = 0.015;

    // The tints within this distance of 50% have the most edge, and so tell the most about spread.
    private const double MidtoneReach = 0.2;

    // Ink that spreads by this share of a dot's width makes it half as wide again. Every error in the spread then shows many times over.
    private const double SpreadNearDot = 0.25;

    // The width of an AM screen's 10% dot, in periods.
    private const double HighlightDot = 0.36;

    private static readonly double[] FineAreas = Response.Grid(100);

    // Enough for the ends of a range.
    private static readonly double[] CoarseAreas = Response.Grid(24);

    private double Period => change.From.Ruling.Period.Millimetres;

    /// <exception cref="DotGainException">No spread of ink explains one of the ramps.</exception>
    public InkScreens[] Pair(List<Notice> notices)
    {
        SoftTints.Check(change.SoftEdge);
        notices.AddRange(inks.Where(ink => ink.Ramp.OverBlack is not null).Select(ink => ink.Ramp.Print.Scattering(ink.Ramp.Name)));
        if (change.Optics is { } optics)
        {
            return [.. inks.Select(ink => LadderPairing.Of(change, optics, ink, notices, cancellation))];
        }

        notices.AddRange(inks.Where(ink => ink.Ramp.MayScatter).Select(ink => Notice.Note(
            "may-scatter",
            $"{ink.Ramp.Name} has a pale solid. If it is a pastel or a toner, it scatters light, and the range does not cover that. "
            + "Read the solid over black, and give that.").About("solid-over-black")));
        InkBands[] bands = [.. inks.Select(ink => ink.Ramp.Bands(change.Surface))];
        var own = Spreads(bands, change.Paper.Mtf);
        if (Array.IndexOf(own, null) is >= 0 and var unexplained)
        {
            throw DotGainException.Of(
                "no-spread-fits",
                $"{inks[unexplained].Ramp.Name}: no spread of ink makes {change.From} on {change.Paper.Name} print the midtones as they were "
                + "measured. Check the screen and the paper, give the curve that the chart was printed through, or state the spread.")
                .About("previous").About("spread");
        }

        var mean = own.Average(spread => spread!.Value.Millimetres);
        var isPooled = own.All(spread => Math.Abs(spread!.Value.Millimetres - mean) <= ClearDifference * Period);
        ScreenPairing[]? Otherwise(InkBands[] others, Mtf paper) => Pairings(others, paper, Spreads(others, paper), isPooled, CoarseAreas);

        var likeliest = Pairings(bands, change.Paper.Mtf, own, isPooled, FineAreas)!;
        Mtf[] papers = [change.PaperRange.Least, change.PaperRange.Most];

        // A paper and a surface trade against the spread together, so the range is over both at once.
        var range = Array.ConvertAll(papers, paper => new[] { change.Surface, Deepest(bands, paper) }.Distinct()
            .Select(surface => Otherwise(Array.ConvertAll(bands, ink => ink.Under(surface)), paper)).OfType<ScreenPairing[]>().ToArray());
        var otherSurface = Otherwise(Array.ConvertAll(bands, ink => ink.Under(change.Surface.Other)), change.Paper.Mtf);
        notices.AddRange(Shrinkage(likeliest));
        notices.AddRange(SpreadTooLarge(likeliest));
        notices.AddRange(papers.Where((_, end) => range[end] is []).Select(paper => Notice.Note(
            "k-does-not-fit",
            Invariant(
                $"No spread of ink explains the print with a k of {paper.K.Millimetres:0.##} mm, so the range leaves that end out."))));
        return [.. inks.Select(
            (_, i) => new InkScreens(likeliest[i], [.. range.SelectMany(ends => ends).Select(end => end[i])], otherSurface?[i]))];
    }

    private ScreenPairing[]? Pairings(InkBands[] bands, Mtf paper, Length?[] own, bool isPooled, double[] areas)
    {
        if (own.Contains(null))
        {
            return null;
        }

        var mean = Length.FromMillimetres(own.Average(spread => spread!.Value.Millimetres));
        Length[] spreads = [.. own.Select(spread => isPooled && change.Spread is null ? mean : spread!.Value)];
        TintGeometry[] Tints(Screen screen, Length spread) =>
            new SoftTints(screen, [.. areas], spread, change.SoftEdge, null, cancellation).On(paper, bands[0].Surface);
        var geometry = spreads.Distinct()
            .ToDictionary(spread => spread, spread => (Old: Tints(change.From, spread), New: Tints(change.To, spread)));
        return [.. bands.Select((ink, i) =>
        {
            var old = new Response(areas, Array.ConvertAll(geometry[spreads[i]].Old, ink.ToneValue));
            var next = new Response(areas, Array.ConvertAll(geometry[spreads[i]].New, ink.ToneValue));
            return new ScreenPairing(area => next.InputFor(old.At(area)), area => old.InputFor(next.At(area)), spreads[i], own[i]);
        })];
    }

    /// <summary>The deepest surface that the print allows on a paper: with a deeper one, its dots would have had to shrink.</summary>
    private Surface Deepest(InkBands[] bands, Mtf paper)
    {
        var (least, most) = (change.Surface, change.DeepestSurface);
        var smallest = Length.FromMillimetres(-LikelyShrinkage * Period);
        double Darker(double bounce) => inks.Zip(bands, (ink, its) => Excess(ink, its.Under(Surface.WithBounce(bounce)), paper, smallest)).Average();
        return least == most || change.Spread is not null || Darker(most.Bounce) <= 0 ? most
            : Darker(least.Bounce) >= 0 ? least
            : Surface.WithBounce(Brent.FindRoot(Darker, least.Bounce, most.Bounce, BounceAccuracy));
    }

    private Length?[] Spreads(InkBands[] bands, Mtf paper) =>
        [.. inks.Zip(bands, (ink, its) => change.Spread ?? FitSpread(ink, its, paper))];

    private Length? FitSpread(MeasuredInk ink, InkBands bands, Mtf paper) =>
        SpreadSolver.Solve(change.From, trial => Excess(ink, bands, paper, trial)) is { } spread && Math.Abs(spread.Millimetres) <= LargestSpread * Period
            ? spread
            : null;

    /// <summary>How much darker the midtones would print with this spread than they were measured.</summary>
    private double Excess(MeasuredInk ink, InkBands bands, Mtf paper, Length spread)
    {
        cancellation.ThrowIfCancellationRequested();
        var reach = Math.Max(ink.Ramp.Tints.Min(step => Math.Abs(step.NominalArea - 0.5)), MidtoneReach);
        RampStep[] midtones = [.. ink.Ramp.Tints.Where(step => Math.Abs(step.NominalArea - 0.5) <= reach + 1e-9)];
        var measured = midtones.Average(step => step.ToneValue);

        // A previous curve with an ink limit makes the chart's solid a tint too.
        double[] plate = [.. midtones.Select(step => ink.Previous.At(step.NominalArea)), ink.Previous.At(1)];
        var printed = new SoftTints(change.From, [.. plate], spread, change.SoftEdge).On(paper, bands.Surface);
        return Array.ConvertAll(printed, bands.ToneValue) is [.. var tints, > 0 and var solid] ? (tints.Average() / solid) - measured : -1;
    }

    private IEnumerable<Notice> SpreadTooLarge(ScreenPairing[] pairings)
    {
        var dot = change.To.DotSize ?? Length.FromMillimetres(HighlightDot * change.To.Ruling.Period.Millimetres);
        var spread = pairings.Max(pairing => pairing.Spread!.Value.Micrometres);
        if (change.Spread is null && spread > SpreadNearDot * dot.Micrometres)
        {
            yield return Notice.Warning("spread-nears-dot", Invariant(
                $"The ramp is explained by ink that spreads {spread:0.0} µm at each edge, which nears the {dot.Micrometres:0} µm of the new ")
                + "screen's small dots. If that gain is really light, or ink that soaks in, these curves are far too light. A ladder tells which.")
                .About("optics");
        }
    }

    private IEnumerable<Notice> Shrinkage(ScreenPairing[] pairings) =>
        from ink in inks.Zip(pairings, (ink, pairing) => (ink.Ramp.Name, Spread: pairing.Spread!.Value))
        where change.Spread is null && ink.Spread.Millimetres < -NoticeableShrinkage * Period
        select Notice.Warning(
            "dots-shrink",
            $"{ink.Name} gains less than light in this paper would give alone, "
            + Invariant(
                $"so its dots are taken to shrink by {-ink.Spread.Micrometres:0.0} µm. If the chart went through a curve, give that too."))
            .About("previous");
}
