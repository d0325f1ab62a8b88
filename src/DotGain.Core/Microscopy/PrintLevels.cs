using System.Numerics.Tensors;
using DotGain.Imaging;
using DotGain.Microscopy.Finding;
using DotGain.Numerics;

namespace DotGain.Microscopy;

/// <summary>The reflectance of the bare paper and of the solid in each channel, as far as they are known.</summary>
internal sealed record PrintLevels(ImmutableDictionary<ImageChannel, double> Papers, ImmutableDictionary<ImageChannel, double> Solids)
{
    /// <summary>The channel in which the solid is darkest; green, which has the least noise, if it is nearly as dark.</summary>
    public ImageChannel? InkChannel
    {
        get
        {
            double Depth(ImageChannel channel) => 1 - (Solids[channel] / (Paper(channel) ?? 1));
            var best = Solids.Keys.Order().Cast<ImageChannel?>().MaxBy(channel => Depth(channel!.Value));
            return Solids.ContainsKey(ImageChannel.Green) && Depth(ImageChannel.Green) > 0.95 * Depth(best!.Value) ? ImageChannel.Green : best;
        }
    }

    /// <summary>What the white frame says, if it shows the bare paper.</summary>
    public static PrintLevels From(Calibration calibration) => calibration is { White: not null, WhiteIsStandard: false }
        ? new(Enum.GetValues<ImageChannel>().ToImmutableDictionary(channel => channel, _ => calibration.WhiteReflectance ?? 1), [])
        : new([], []);

    /// <summary>The levels of an even patch, in the channels that may be needed.</summary>
    public static ImmutableDictionary<ImageChannel, double> Of(Survey patch, ImageChannel? channel) =>
        patch.Channels.Union(channel is ImageChannel.Luminance ? [channel.Value] : []).ToImmutableDictionary(each => each, patch.Level);

    /// <summary>Each channel's median over some pictures' levels.</summary>
    public static PrintLevels Median(IReadOnlyList<PrintLevels> all)
    {
        ImmutableDictionary<ImageChannel, double> Of(Func<PrintLevels, ImmutableDictionary<ImageChannel, double>> end) => all.SelectMany(end)
            .GroupBy(level => level.Key, level => level.Value).ToImmutableDictionary(levels => levels.Key, levels => new SortedValues(levels).Median);
        return new(Of(levels => levels.Papers), Of(levels => levels.Solids));
    }

    /// <summary>An image and these levels, scaled so that the paper reads its reflectance in every channel; or 1, if that is not known.</summary>
    public (LinearImage Image, PrintLevels Levels) Relative(LinearImage image, double? reflectance)
    {
        var white = reflectance ?? 1;
        double Gain(ImageChannel channel) => white / (Paper(channel) ?? Papers.Values.Average());
        var scaled = image.Source with
        {
            Read = (band, x, y, values) =>
            {
                image.Source.Read(band, x, y, values);
                TensorPrimitives.Multiply(values, (float)Gain(image.IsColour ? ImageChannel.Red + band : ImageChannel.Luminance), values);
            },
        };
        var taken = reflectance is null
            ? "Values are relative to the bare paper."
            : Invariant($"The bare paper is taken to have a reflectance of {reflectance:0.###}.");
        return (
            (image with { Source = scaled, WhiteLevel = white }).With(Notice.Assumption("white-from-paper", taken)),
            new(Papers.ToImmutableDictionary(level => level.Key, _ => white), Solids.ToImmutableDictionary(level => level.Key, level => level.Value * Gain(level.Key))));
    }

    public double? Paper(ImageChannel channel) => Papers.TryGetValue(channel, out var level) ? level : null;

    public double? Solid(ImageChannel channel) => Solids.TryGetValue(channel, out var level) ? Math.Max(level, 0) : null;

    /// <summary>Both ends, if they are known and the solid is clearly the darker.</summary>
    public InkOnPaper? Print(ImageChannel channel) => (Paper(channel), Solid(channel)) is ({ } paper, { } solid) && solid < 0.97 * paper ? new(paper, solid) : null;
}
