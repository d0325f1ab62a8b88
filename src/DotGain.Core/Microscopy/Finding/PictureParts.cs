using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Microscopy.Finding;

/// <summary>One picture that shows the tint beside bare paper, or a solid, or both. Whatever the camera did to its exposure, it did to all.</summary>
internal static class PictureParts
{
    /// <summary>Fewer pixels than this give no steady level.</summary>
    private const int FewestPixels = 16;

    /// <summary>In bare paper or a solid, 90% of the pixels lie within this share of the paper's level of each other.</summary>
    private const double MostUneven = 0.3;

    /// <summary>A solid reflects less than this share of what the paper does, in at least one channel.</summary>
    private const double LightestSolid = 0.9;

    /// <summary>The tint alone, relative to the paper if that is in the picture, and the levels that go with it.</summary>
    /// <param name="picture">As it was read.</param>
    /// <param name="settings">The regions and the calibration.</param>
    /// <param name="levels">What is known from other pictures.</param>
    /// <exception cref="DotGainException">A region is outside the field or does not show what it should, or no tint is found.</exception>
    public static (LinearImage Tint, PrintLevels Levels) Of(LinearImage picture, DotSettings settings, PrintLevels levels)
    {
        var calibration = settings.Calibration with { Region = null };
        var whole = (calibration.White is null ? calibration with { WhiteReflectance = null } : calibration).Apply(picture);
        var field = RoundField.Find(whole);
        whole = field is null ? whole : field.Mask(whole).With(field.Remark(NoticeLevel.Note));
        ImageRegion? Placed(ImageRegion? region, string setting)
        {
            if (region is not { } given)
            {
                return null;
            }

            // Oblong pixels have been resampled.
            picture.Crop(given, setting);
            var (across, down) = ((double)whole.Width / picture.Width, (double)whole.Height / picture.Height);
            return new((int)(given.X * across), (int)(given.Y * down), (int)(given.Width * across), (int)(given.Height * down));
        }

        var paperPart = Placed(settings.WhiteRegion, "white-region");
        var solidPart = Placed(settings.SolidRegion, "solid-region");
        var survey = new Survey(whole);
        var channel = whole.IsColour ? settings.Channel ?? survey.BestChannel(null) : ImageChannel.Luminance;
        var period = survey.View(channel).Period;
        var tintPart = Placed(settings.Calibration.Region, "region") ?? FindTint(whole, channel, period, [paperPart, solidPart]);
        if (settings.Calibration.Region is null)
        {
            whole = whole.With(Notice.Note("tint-found", $"The tint was found at {tintPart}.").About("region"));
        }

        if (whole.WhiteLevel is null && paperPart is { } bare && LightField.Fit(whole, channel, period, tintPart, bare) is { } light)
        {
            var change = Invariant($"The light varies by {100 * light.Range:0}% over the tint and the paper, and was evened out.");
            whole = light.RemoveFrom(whole).With(Notice.Note("light-evened", change));
        }

        var papers = paperPart is { } white ? LevelsOf(whole.Crop(white), channel, levels, "white-region", "bare paper") : levels.Papers;
        levels = levels with { Papers = papers };
        var solids = solidPart is { } solid ? LevelsOf(whole.Crop(solid), channel, levels, "solid-region", "solid ink") : levels.Solids;
        levels = levels with { Solids = solids };
        if (!papers.IsEmpty && !solids.IsEmpty && solids.All(level => !(level.Value < LightestSolid * levels.Paper(level.Key))))
        {
            var problem = $"{picture.Name}: the solid is no darker than the paper. Check that their regions are not swapped.";
            throw DotGainException.Of("not-a-solid", problem).About("solid-region").About("white-region");
        }

        var tint = whole.Crop(tintPart);
        if (paperPart is null)
        {
            return (tint, levels);
        }

        // Clipped paper spoils the level of everything else.
        tint = tint.With(whole.Crop(paperPart.Value).NoticesFor(channel).Except(whole.Notices).Select(notice => notice.About("white-region")));
        return calibration is { White: not null, WhiteIsStandard: true } ? (tint, levels) : levels.Relative(tint, calibration.WhiteReflectance);
    }

    private static ImmutableDictionary<ImageChannel, double> LevelsOf(LinearImage part, ImageChannel channel, PrintLevels known, string setting, string what)
    {
        var bin = Math.Max(1, Math.Min(part.Width, part.Height) / 256);
        var values = Planes.Read(part, channel, bin).SortedSample();
        if (values.Count < FewestPixels)
        {
            var problem = $"{part.Name}: the region of {what} is too small, or lies outside the field of view. Choose another.";
            throw DotGainException.Of("region-unlit", problem).About(setting);
        }

        var brightest = Math.Max(values.Quantile(0.95), setting == "solid-region" ? known.Paper(channel) ?? 1 : 0);
        if (!(values.Quantile(0.95) - values.Quantile(0.05) < MostUneven * brightest))
        {
            throw DotGainException.Of("region-uneven", $"{part.Name}: the region of {what} shows dots or an edge. Choose one that is even.").About(setting);
        }

        ImageChannel[] channels = part.IsColour ? Enum.GetValues<ImageChannel>() : [ImageChannel.Luminance];
        return channels.Where(each => each != ImageChannel.Luminance || channel == each)
            .ToImmutableDictionary(each => each, each => Planes.Read(part, each, bin).EvenLevel());
    }

    /// <summary>The largest rectangle of squares that show dots of one tone, less a margin where it meets anything else.</summary>
    private static ImageRegion FindTint(LinearImage whole, ImageChannel channel, double period, ImageRegion?[] others)
    {
        var bin = Math.Max(1, (int)(period / 12));
        var tiles = new Tiles(Planes.Read(whole, channel, bin), Math.Min(period, Math.Min(whole.Width, whole.Height) / 18.0) / bin);
        var side = tiles.Side * bin;
        bool IsTaken(Tiles.Tile tile) => others.OfType<ImageRegion>().Any(region =>
            region.X < (tile.Column + 1) * side && tile.Column * side < region.X + region.Width
            && region.Y < (tile.Row + 1) * side && tile.Row * side < region.Y + region.Height);

        var usualRange = new SortedValues(tiles.All.Select(tile => tile.Range)).Quantile(0.85);
        var dotted = tiles.All.Where(tile => tile.Range > usualRange / 2 && !IsTaken(tile)).ToHashSet();
        var best = default(ImageRegion);
        for (var top = 0; top < tiles.Rows; top++)
        {
            for (var left = 0; left < tiles.Columns; left++)
            {
                for (int row = top, width = tiles.Columns - left; row < tiles.Rows && width > 0; row++)
                {
                    width = tiles.All.Skip((row * tiles.Columns) + left).Take(width).TakeWhile(dotted.Contains).Count();
                    var height = row - top + 1;
                    best = Math.Min(width, height) > 2 && width * height > best.Width * best.Height ? new(left, top, width, height) : best;
                }
            }
        }

        if (best.Width == 0)
        {
            throw DotGainException.Of("no-tint-found", $"{whole.Name}: no tint was found beside the paper and the solid. Give its region.").About("region");
        }

        // The outermost squares may hold the tint's border, and have its neighbour's light.
        var (first, last) = (best.X + Math.Min(best.X, 1), best.X + best.Width - (best.X + best.Width < tiles.Columns ? 1 : 0));
        var (upper, lower) = (best.Y + Math.Min(best.Y, 1), best.Y + best.Height - (best.Y + best.Height < tiles.Rows ? 1 : 0));
        return new(first * side, upper * side, (last - first) * side, (lower - upper) * side);
    }
}
