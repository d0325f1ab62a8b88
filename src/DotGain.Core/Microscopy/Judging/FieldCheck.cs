using DotGain.Microscopy.Finding;
using DotGain.Numerics;

namespace DotGain.Microscopy.Judging;

/// <summary>Looks for what is left of an eyepiece's ring, or of anything else in the way, where no disc accounted for it.</summary>
internal static class FieldCheck
{
    /// <summary>With fewer squares that show dots, the ink's level is not known.</summary>
    private const int FewestDotted = 6;

    /// <summary>Below the first share of the ink's level, a place is no print. Below the second it may be, if it were a solid.</summary>
    private const double DarkerThanInk = 0.6, LikeInk = 1.4;

    /// <summary>Less of the frame than this moves F by under a point.</summary>
    private const double HarmlessShare = 0.01;

    /// <summary>Why no area can be given; null if the whole field may be print.</summary>
    public static Notice? Doubt(Specimen specimen)
    {
        var tiles = new Tiles(specimen.Outline.Smooth, Math.Min(specimen.Period, specimen.Across / 12));
        var widest = new SortedValues(tiles.All.Select(tile => tile.Range)).Quantile(0.95);
        var dotted = Array.FindAll(tiles.All, tile => tile.Range > widest / 2);
        var ink = new SortedValues(dotted.Select(tile => tile.Darkest)).Quantile(0.7);
        var unlit = tiles.All.Count(tile => tile.Lightest < DarkerThanInk * ink);
        var darkCorners = new[] { 0, tiles.Columns - 1, tiles.All.Length - tiles.Columns, tiles.All.Length - 1 }
            .Count(corner => tiles.All[corner].Lightest < LikeInk * ink);
        if (dotted.Length < FewestDotted || specimen.Period > specimen.Across / 4 || (unlit <= HarmlessShare * tiles.All.Length && darkCorners < 3))
        {
            return null;
        }

        const string Text = "no area is given, since the field of view is in doubt: wide parts are as dark as ink or darker, and are no ring around a disc. "
            + "Choose a part that shows only the tint.";
        return Notice.Warning("field-in-doubt", Text).About("region");
    }
}
