using System.Collections.Concurrent;
using System.Numerics;
using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Screens;

/// <summary>A screen built of square pixels: FM, or a threshold array. The unit is one pixel.</summary>
internal sealed class TilePattern : Pattern
{
    private const int MostLevels = 64;
    private const int MostGrownLevels = 16;
    private const int DrawnSide = 512;

    private readonly Func<double, BitTile> tileAt;
    private readonly BitTile?[] tiles;
    private readonly int[] grownLevels;
    private readonly double[] grownAreas;
    private readonly ConcurrentDictionary<(int Level, int SpreadStep), RadialSpectrum> spectra = new();

    /// <param name="tileAt">The pattern at an area.</param>
    /// <param name="areas">The areas that it can make exactly, rising from 0 to 1; null if there are thousands.</param>
    public TilePattern(Func<double, BitTile> tileAt, double[]? areas = null)
        : base(ChooseLevels(areas))
    {
        this.tileAt = tileAt;
        tiles = new BitTile?[Levels.Length];
        var stride = Math.Max(1, (Levels.Length - 1) / MostGrownLevels);
        grownLevels = [.. Enumerable.Range(0, Levels.Length).Where(level => level % stride == 0 || level == Levels.Length - 1)];
        grownAreas = Array.ConvertAll(grownLevels, level => Levels[level]);
    }

    /// <summary>Samples across a pixel of a grown tile. Spread is stepped by one sample, so that straight edges fall between samples.</summary>
    private int Samples => Math.Max(Tile(1).Width, Tile(1).Height) switch
    {
        <= 16 => 16,
        <= 256 => 4,
        _ => 2,
    };

    /// <summary>A grown tile needs a fine raster, so its spectra are kept at fixed steps of spread, and interpolated.</summary>
    public override RadialSpectrum Spectrum(double nominalArea, double spread)
    {
        var position = Math.Min(Math.Abs(spread), Math.Max(Tile(1).Width, Tile(1).Height)) * Samples;
        var near = AtStep(nominalArea, Math.Sign(spread) * (int)position);
        return position % 1 == 0 ? near : RadialSpectrum.Between(near, AtStep(nominalArea, Math.Sign(spread) * ((int)position + 1)), position % 1);
    }

    public override (ImagePlane Coverage, double SamplesPerUnit) Draw(double nominalArea, double spread, double field)
    {
        var tile = tileAt(nominalArea);
        var side = FourierPlane.SideFor((int)Math.Clamp(2 * field, 16, DrawnSide));
        var repeats = tile.Width == tile.Height && BitOperations.IsPow2(tile.Width) && tile.Width <= side;
        var window = repeats ? tile : tile.Window(side);
        var samples = Math.Max(DrawnSide / window.Width, 2);
        return (window.Coverage(spread, samples), samples);
    }

    /// <summary>A tile holds whole pixels, so it can miss its level's area slightly; only its gain is taken.</summary>
    protected override double Grow(int level, double spread) => Levels[level] + Tile(level).GrownArea(spread) - Tile(level).Area;

    private static double[] ChooseLevels(double[]? areas)
    {
        var wanted = EvenInDotSize(MostLevels);
        return areas is null ? wanted
            : areas.Length <= MostLevels + 1 ? areas
            : [.. wanted.Select(area => LookUp.Locate(areas, area)).Select(place => areas[place.Below + (int)Math.Round(place.Beyond)]).Distinct()];
    }

    /// <summary>Interpolates among levels. Blank paper and the solid have no pattern, and borrow their neighbours'.</summary>
    private static RadialSpectrum Interpolate(double[] levels, double area, Func<int, RadialSpectrum> spectrumAt)
    {
        var (level, beyond) = LookUp.Locate(levels, area);
        var below = spectrumAt(Math.Max(level, 1));
        return beyond == 0 ? below : RadialSpectrum.Between(below, spectrumAt(Math.Min(level + 1, levels.Length - 2)), beyond);
    }

    private BitTile Tile(int level) => tiles[level] ??= tileAt(Levels[level]);

    private RadialSpectrum AtStep(double area, int spreadStep) =>
        spreadStep == 0 ? Interpolate(Levels, area, level => AtLevel(level, 0)) : Interpolate(grownAreas, area, i => AtLevel(grownLevels[i], spreadStep));

    private RadialSpectrum AtLevel(int level, int spreadStep) => spectra.GetOrAdd((level, spreadStep), _ =>
    {
        var samples = spreadStep == 0 ? 1 : Samples;
        return new TileSpectrum(Tile(level).Coverage((double)spreadStep / samples, samples)).Radial(samples);
    });
}
