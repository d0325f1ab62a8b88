using DotGain.Optics;
using DotGain.Paper;
using MathNet.Numerics.RootFinding;

namespace DotGain.Screens;

/// <summary>A measured tint of an ink.</summary>
/// <param name="Ink">The ink, with its surface.</param>
/// <param name="PlateArea">The area on the plate, as a fraction.</param>
/// <param name="ToneValue">The area that it looks like.</param>
internal readonly record struct MeasuredTint(InkBands Ink, double PlateArea, double ToneValue);

/// <summary>Finds how far ink must have spread beyond the edges of a screen's dots.</summary>
/// <remarks>More spread always darkens, so the mean miss over any set of tints has one root.</remarks>
internal static class SpreadSolver
{
    // As a share of the screen's period: 2 nm at 150 lpi.
    private const double Accuracy = 1e-5;
    private const int MostSteps = 100;

    /// <summary>The spread with which some tints, of one ink or several, print as dark as measured on average; null if none does.</summary>
    public static Length? FromTones(Screen screen, Mtf paper, params IReadOnlyList<MeasuredTint> tints) => Solve(screen, spread =>
    {
        var printed = screen.Tints(tints.Select(tint => tint.PlateArea), spread).On(paper);
        return tints.Select((tint, i) => tint.Ink.ToneValue(printed[i]) - tint.ToneValue).Average();
    });

    /// <summary>The spread with which some tints cover the areas that were measured on average; null if none does.</summary>
    public static Length? FromAreas(Screen screen, params IReadOnlyList<(double PlateArea, double PrintedArea)> tints) =>
        Solve(screen, spread => tints.Average(tint => screen.PrintedArea(tint.PlateArea, spread) - tint.PrintedArea));

    /// <summary>The spread at which <paramref name="excess"/>, which must rise with it, is zero; null if it is not within a period.</summary>
    public static Length? Solve(Screen screen, Func<Length, double> excess)
    {
        var reach = screen.Ruling.Period.Millimetres;
        double At(double millimetres) => excess(Length.FromMillimetres(millimetres));
        return At(-reach) < 0 && At(reach) > 0 && Brent.TryFindRoot(At, -reach, reach, Accuracy * reach, MostSteps, out var found)
            ? Length.FromMillimetres(found)
            : null;
    }
}
