using DotGain.Microscopy.Judging;
using DotGain.Screens;
using MathNet.Numerics.Statistics;

namespace DotGain.Microscopy.Fitting;

/// <summary>The spread of ink that takes a series' nominal areas to the measured ones.</summary>
/// <param name="Images">The series, with each tint's own spread.</param>
/// <param name="Spread">Their median.</param>
/// <param name="Screen">The screen that it was solved on.</param>
internal sealed record InkSpread(ImmutableArray<DotMeasurement> Images, Length Spread, Screen Screen)
{
    /// <summary>The outline's length is taken from the area that a spread of this share of the pattern's unit adds.</summary>
    private const double Step = 0.01;

    /// <summary>The commonest come first, and a later one must fit the outlines better by this share of their length.</summary>
    private const double ClearlyBetter = 0.015;

    /// <summary>Above this area dots may touch, and blur rounds off the cusps between them, which shortens the outline that is seen.</summary>
    private const double FirstCusps = 0.45;

    /// <summary>So there, a shape with too long an outline is blamed only this much.</summary>
    private const double CuspWeight = 0.25;

    private static readonly ScreenKind[] DotShapes = [ScreenKind.Round, ScreenKind.Euclidean, ScreenKind.Cosine, ScreenKind.Elliptical, ScreenKind.Square];

    /// <summary>Null unless there is a sound tint with a nominal area and a scale.</summary>
    /// <param name="images">The series.</param>
    /// <param name="given">The plate's dots; null for the shape whose outlines, once spread, are as long as the printed ones.</param>
    public static InkSpread? Of(ImmutableArray<DotMeasurement> images, ScreenKind? given)
    {
        var sound = images.Where(image => image is { NominalArea: > 0 and < 1, PixelSize: not null, Detail: { IsResolved: true, IsFlat: true }, Screens.Length: <= 1 }
            && !NominalChecks.IsFar(image));
        var tints = sound.GroupBy(image => image.Screen?.IsLines).MaxBy(alike => alike.Count())?.ToArray();
        if (tints is null)
        {
            return null;
        }

        ScreenKind[] kinds = given is not null ? [given] : tints[0].Screen is null ? [ScreenKind.BlueNoise] : tints[0].Screen!.IsLines ? [ScreenKind.Line] : DotShapes;
        var best = kinds.Select(kind => tints.Select(tint => Solve(kind, tint)).OfType<Solution>().ToArray()).Where(solutions => solutions.Length > 0)
            .Aggregate((Solution[]?)null, (kept, next) => kept is null || Mismatch(next) < Mismatch(kept) - ClearlyBetter ? next : kept);
        if (best is null)
        {
            return null;
        }

        var spreads = best.Select(solution => solution.Spread.Millimetres);
        return new(
            [.. images.Select(image => image with { Spread = Array.Find(best, solution => ReferenceEquals(solution.Tint, image))?.Spread })],
            Length.FromMillimetres(spreads.Median()),
            best.MinBy(solution => Math.Abs(solution.Tint.NominalArea!.Value - 0.5))!.Screen);
    }

    private static double Mismatch(Solution[] solutions) => solutions.Average(solution =>
    {
        var excess = Math.Log(solution.PerimeterRatio);
        return excess > 0 && solution.Tint.Area > FirstCusps ? CuspWeight * excess : Math.Abs(excess);
    });

    private static Solution? Solve(ScreenKind kind, DotMeasurement tint)
    {
        if (kind.HasRuling && tint.Screen is null)
        {
            return null;
        }

        var pixel = tint.PixelSize!.Value.Millimetres;
        var nominal = tint.NominalArea!.Value;
        var screen = kind.HasRuling
            ? new Screen(kind, Frequency.FromPerMillimetre(1 / (Math.Sqrt(tint.Screen!.CellArea) * pixel)), tint.Screen.Angle)
            : new Screen(kind, Length.FromMicrometres(20));
        if (SpreadSolver.FromAreas(screen, (nominal, tint.Area!.Value)) is not { } spread)
        {
            return null;
        }

        var step = Step * screen.Unit.Millimetres;
        double AreaAt(double change) => screen.PrintedArea(nominal, Length.FromMillimetres(spread.Millimetres + change));
        var ratio = (AreaAt(step) - AreaAt(-step)) / (2 * step) / (tint.Detail!.PerimeterPerPixel / pixel);
        if (kind.HasRuling)
        {
            return new(tint, screen, spread, ratio);
        }

        // FM has no ruling to go by. The areas fix the spread as a share of a dot, and the outline's length fixes the dot.
        var dot = screen.Unit.Millimetres * ratio;
        return dot is > 0.001 and < 10 ? new(tint, new(kind, Length.FromMillimetres(dot)), Length.FromMillimetres(spread.Millimetres * ratio), 1) : null;
    }

    /// <summary>One tint on one screen, with the length of that screen's outlines over the measured one.</summary>
    private sealed record Solution(DotMeasurement Tint, Screen Screen, Length Spread, double PerimeterRatio);
}
