using DotGain.Imaging;
using DotGain.Microscopy.Finding;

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

    public double? Paper(ImageChannel channel) => Papers.TryGetValue(channel, out var level) ? level : null;

    public double? Solid(ImageChannel channel) => Solids.TryGetValue(channel, out var level) ? Math.Max(level, 0) : null;

    /// <summary>Both ends, if they are known and the solid is clearly the darker.</summary>
    public InkOnPaper? Print(ImageChannel channel) => (Paper(channel), Solid(channel)) is ({ } paper, { } solid) && solid < 0.97 * paper ? new(paper, solid) : null;
}
