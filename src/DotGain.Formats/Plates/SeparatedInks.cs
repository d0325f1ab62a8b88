using DotGain.Formats.Icc;
using DotGain.Formats.Tiffs;
using DotGain.Measurements;

namespace DotGain.Formats.Plates;

/// <summary>Which channels of a separated TIFF are inks, and what they are called.</summary>
/// <remarks>
/// Programs disagree beyond four. We and ArgyllCMS write no extra samples; libvips, and ArgyllCMS on request, call further inks
/// unassociated
/// alpha; Photoshop calls spots and saved selections unspecified, and true transparency associated.
/// </remarks>
internal static class SeparatedInks
{
    private const int UnassociatedAlpha = 2;
    private const int OtherInks = 2;

    /// <param name="samples">The channels in a pixel.</param>
    /// <param name="tags">The file's tags.</param>
    /// <param name="profile">Its ICC profile, if it has one.</param>
    /// <param name="press">The press that it is for, if that is known.</param>
    /// <param name="fifthCoversInk">
    /// Whether most of the picture's ink lies where its fifth channel is high, as it would under opacity.
    /// </param>
    public static ContoneChannels Of(int samples, TiffDirectory tags, byte[]? profile, DeviceSpace? press, Func<bool> fifthCoversInk)
    {
        var extras = tags.Numbers(TiffField.ExtraSamples);
        var plain = Math.Max(samples - extras.Length, 1);
        bool Fits(int inks) => inks >= plain && inks <= samples;
        var names = tags.Texts(TiffField.InkNames);
        if (Fits(names.Length) && names.Distinct(StringComparer.Ordinal).Count() == names.Length)
        {
            return Inks([.. names]);
        }

        var isProcess = tags.Number(TiffField.InkSet) is not OtherInks;
        var profiled = InksOf(profile) is { } device && Fits(device.Count) ? device : null;
        if (profiled is { Count: > 4 })
        {
            return Inks(profiled.Channels);
        }

        var mayBeInks = plain >= 4 && profiled is null && extras.Length > 0
            && (extras.All(kind => kind == UnassociatedAlpha) || !isProcess);
        var isInDoubt = mayBeInks && samples == 5 && isProcess;
        var count = mayBeInks && !(isInDoubt && fifthCoversInk()) ? samples : plain;
        ImmutableArray<string> numbered = [.. Enumerable.Range(1, count).Select(ink => Invariant($"Ink{ink}"))];
        if (count <= 4)
        {
            var few = Inks(count == 1 ? [Ink.Black.Name] : count == 4 && isProcess ? DeviceSpace.Cmyk.Channels : numbered);
            return isInDoubt ? few with { Doubt = FifthInDoubt("transparency, since the picture's ink lies where it is high") } : few;
        }

        // Separations put the process inks first, as ours do.
        var taken = press is { IsRgb: false } && press.Count == count ? Separation.MediaRelativeModel.StandardOrder(press).Channels
            : isProcess ? [.. DeviceSpace.Cmyk.Channels, .. numbered[4..]]
            : numbered;
        return Inks(taken) with
        {
            Doubt = isInDoubt
                ? FifthInDoubt($"an ink, {taken[4]}, since most of the picture would vanish otherwise")
                : Notice.Warning(
                    "inks-not-named", Invariant($"its {count} inks have no names, and are taken as {string.Join(", ", taken)}.")),
        };
    }

    private static ContoneChannels Inks(ImmutableArray<string> names) => new(names, names.Length, CountsInk: true);

    private static Notice FifthInDoubt(string choice) => Notice.Warning(
        "fifth-channel-in-doubt",
        $"its fifth channel may be an ink or transparency. It is taken as {choice}. Name the inks in the file to settle it.");

    /// <summary>The profile only helps to name the channels, so a damaged one is no reason to refuse them.</summary>
    private static DeviceSpace? InksOf(byte[]? profile)
    {
        try
        {
            return profile is null ? null : IccPrinterModel.DeviceOf(new(profile, ""));
        }
        catch (DotGainException)
        {
            return null;
        }
    }
}
