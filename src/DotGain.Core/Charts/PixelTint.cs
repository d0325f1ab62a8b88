using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Charts;

/// <summary>A tint of a ladder: a square tile of a device's pixels, which repeats.</summary>
/// <param name="Screen">Its screen, with the ruling or the dot that whole pixels make.</param>
/// <param name="Period">The tile's side, in pixels.</param>
/// <param name="IsInk">Whether a pixel of the tile takes ink, by its column and row.</param>
internal sealed record PixelTint(PatchScreen Screen, int Period, Func<int, int, bool> IsInk)
{
    private static readonly Lazy<ThresholdArray> FmArray = new(() => BlueNoise.Generate(ScreenKind.SampleSide));

    /// <summary>The share of its pixels that take ink.</summary>
    public double Area { get; } =
        Math.Round(Enumerable.Range(0, Period * Period).Average(pixel => IsInk(pixel % Period, pixel / Period) ? 1.0 : 0), 6);

    public static PixelTint Lines(Frequency resolution, int period, double area, LineDirection direction)
    {
        var width = (int)Math.Round(area * period, MidpointRounding.AwayFromZero);
        var screen = new PatchScreen(ScreenKind.Line.Name) { Ruling = Ruling(resolution, period), Direction = direction };
        return new(screen, period, (x, y) => (direction == LineDirection.Along ? x : y) < width);
    }

    public static PixelTint Round(Frequency resolution, int cell, double area)
    {
        double FromCentre(int pixel) => Math.Abs(pixel + 0.5 - (cell / 2.0));
        var array = new ThresholdArray(
            cell, [.. Enumerable.Range(0, cell * cell)
                .Select(pixel => SpotFunctions.Round(FromCentre(pixel % cell), FromCentre(pixel / cell)))]);
        return new(new(ScreenKind.Round.Name) { Ruling = Ruling(resolution, cell) }, cell, (x, y) => area > array.Row(y)[x]);
    }

    /// <summary>The very array whose geometry the fit takes for FM.</summary>
    public static PixelTint Fm(Frequency resolution, int dot, double area)
    {
        var screen = new PatchScreen(ScreenKind.BlueNoise.Name) { DotSize = Length.FromMillimetres(dot * resolution.Period.Millimetres) };
        return new(screen, dot * FmArray.Value.Width, (x, y) => area > FmArray.Value.Row(y / dot)[x / dot]);
    }

    private static Frequency Ruling(Frequency resolution, int period) => Frequency.FromPerMillimetre(resolution.PerMillimetre / period);
}
