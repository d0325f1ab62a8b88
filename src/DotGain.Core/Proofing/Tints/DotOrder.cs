using System.Collections.Concurrent;
using DotGain.Screens;

namespace DotGain.Proofing.Tints;

/// <summary>An AM screen's spot function as a table: for each place in a quarter of its cell, the area at which it takes ink.</summary>
internal sealed class DotOrder
{
    /// <summary>Samples along half a cell: finer than the pixels of any screen above 20 lpi at 2400 dpi.</summary>
    public const int Side = 64;

    private static readonly ConcurrentDictionary<ScreenKind, DotOrder> Made = [];

    private DotOrder(SpotFunction spot)
    {
        var order = new double[Side * Side];
        for (var i = 0; i < order.Length; i++)
        {
            var (x, y) = (((i % Side) + 0.5) / (2 * Side), ((i / Side) + 0.5) / (2 * Side));

            // As in a RIP, places of equal value take ink one after another.
            order[i] = spot(x, y) + (1e-7 * SpotFunctions.Round(x, y)) + (1e-11 * x);
        }

        var array = new ThresholdArray(Side, order);
        for (var y = 0; y < Side; y++)
        {
            array.Row(y).CopyTo(Areas.AsSpan(y * Side));
        }
    }

    /// <summary>Row by row, from the dot's centre.</summary>
    public float[] Areas { get; } = new float[Side * Side];

    /// <summary>Null for a screen that has no spot function.</summary>
    public static DotOrder? Of(ScreenKind kind) => kind.HasRuling ? Made.GetOrAdd(kind, each => new(((SpotPattern)each.Pattern).Spot)) : null;

    /// <summary>The area at which a place takes ink, by its distances in cells from any dot's centre: along the screen's angle, and across it.</summary>
    public float At(double along, double across) => Areas[(Index(across) * Side) + Index(along)];

    private static int Index(double cells) => Math.Min((int)(2 * Side * Math.Abs(cells - Math.Round(cells))), Side - 1);
}
