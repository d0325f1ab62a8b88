using DotGain.Screens;

namespace DotGain.Proofing.Tints;

/// <summary>Finds the screens of a set of plates in their own flat tints.</summary>
internal sealed class ScreenSurvey
{
    /// <summary>A sample of about this many millimetres holds eight periods of 150 lpi, and fits in a patch of a control strip.</summary>
    private const double SampleSize = 1.35;

    /// <summary>A shape must get this share of pixels fewer wrong to displace one before it. Small dots of most shapes are alike.</summary>
    private const double Better = 0.002;

    /// <summary>Below this many pixels to a cell, a device is driven by FM.</summary>
    private const double FewestPixelsInCell = 4;
    private const double UsualRuling = 150;

    private static readonly ScreenKind[] Shapes =
        [ScreenKind.Round, ScreenKind.Euclidean, ScreenKind.Cosine, ScreenKind.Elliptical, ScreenKind.Square, ScreenKind.Line];

    /// <param name="plates">The plates.</param>
    /// <param name="otherwise">The screen to take if they hold no tint; by default round dots at 150 lpi.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ScreenSurvey(IReadOnlyList<Plate> plates, Screen? otherwise, CancellationToken cancellation)
    {
        var resolution = plates[0].HorizontalResolution;
        var side = 1 << (int)Math.Clamp(Math.Round(Math.Log2(SampleSize * resolution.PerMillimetre)), 6, 9);
        var found = plates.All(plate => plate.Screen is not null) ? [.. plates.Select(plate => plate.Screen)] : Search(plates, side, cancellation);
        foreach (var other in (int[])[4 * side, 64])
        {
            found = other != side && Array.TrueForAll(found, screen => screen is null) ? Search(plates, other, cancellation) : found;
        }

        IsFound = Array.Exists(found, screen => screen is not null);
        var usual = Array.Find(found, screen => screen is not null) ?? otherwise ?? (resolution.PerInch >= FewestPixelsInCell * UsualRuling
            ? new Screen(ScreenKind.Round, Frequency.FromPerInch(UsualRuling))
            : new Screen(ScreenKind.BlueNoise, resolution.Period));
        Screens = [.. found.Select(screen => screen ?? usual)];
    }

    /// <summary>Each plate's screen. A plate with no tint takes another's.</summary>
    public ImmutableArray<Screen> Screens { get; }

    /// <summary>Whether any plate showed its screen.</summary>
    public bool IsFound { get; }

    private static Screen?[] Search(IReadOnlyList<Plate> plates, int side, CancellationToken cancellation)
    {
        var lattices = new SampleLattice[plates.Count][];
        var screens = new Screen?[plates.Count];
        ParallelInks.For(plates.Count, ink =>
        {
            var samples = TintSample.Find(plates[ink], side, cancellation);
            lattices[ink] = [.. samples.Select(sample => SampleLattice.Of(sample, plates[ink])).OfType<SampleLattice>()];
            screens[ink] = lattices[ink].Length == 0 && samples.Count > 0 ? Scattered(samples[0], plates[ink]) : null;
        }, cancellation);
        var shape = ShapeOf([.. lattices.SelectMany(each => each)]);
        for (var ink = 0; ink < screens.Length; ink++)
        {
            if (lattices[ink].OrderBy(lattice => lattice.Ruling.PerMillimetre).ElementAtOrDefault(lattices[ink].Length / 2) is { } middle)
            {
                screens[ink] = new(shape, Frequency.FromPerInch(Math.Max(Math.Round(middle.Ruling.PerInch), 1)), Math.Round(middle.Angle, 1) % 90);
            }
        }

        return screens;
    }

    /// <summary>A RIP gives all inks one shape of dot.</summary>
    private static ScreenKind ShapeOf(SampleLattice[] lattices)
    {
        var (best, least) = (Shapes[0], double.PositiveInfinity);
        foreach (var shape in lattices.Length > 0 ? Shapes : [])
        {
            var misfit = lattices.Average(lattice => lattice.Misfit(shape));
            (best, least) = misfit < least - Better ? (shape, misfit) : (best, least);
        }

        return best;
    }

    /// <summary>FM, whose dot is the commonest run of the rarer colour; null if that is too long to be a dot.</summary>
    private static Screen? Scattered(TintSample sample, Plate plate)
    {
        const int LongestDot = 12;
        var rarer = sample.Area < 0.5 ? 1 : 0;
        var counts = new int[LongestDot + 2];
        var run = 0;
        foreach (var pixel in sample.Pixels)
        {
            counts[Math.Min(run, LongestDot + 1)] += pixel != rarer && run > 0 ? 1 : 0;
            run = pixel == rarer ? run + 1 : 0;
        }

        var dot = Array.IndexOf(counts, counts.Max());
        return dot is > 0 and <= LongestDot ? new(ScreenKind.BlueNoise, Length.FromMillimetres(dot / plate.HorizontalResolution.PerMillimetre)) : null;
    }
}
