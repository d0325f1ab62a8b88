using DotGain.Numerics;

namespace DotGain.Imaging;

/// <summary>What a sample of a white frame says: where it is lit, and whether it is fit to divide by.</summary>
internal sealed class WhiteFrame
{
    /// <summary>A pixel is unlit where the frame has less than this share of its bright level, as outside an eyepiece's field.</summary>
    private const float UnlitShare = 0.05f;

    /// <summary>A mark has less than this share of the light of the pixels around it. Fibres and noise stay well above that.</summary>
    private const float MarkShare = 0.55f;

    /// <summary>Marks on less of the frame than this move a dot area by under 0.2 points.</summary>
    private const double HarmlessMarks = 0.002;

    /// <param name="white">The frame as it was read.</param>
    /// <param name="light">The frame less the dark one.</param>
    /// <exception cref="DotGainException">It holds no light.</exception>
    public WhiteFrame(LinearImage white, PixelSource light)
    {
        var samples = Enumerable.Range(0, light.Channels).Select(channel => light.Sample(channel, 50_000)).ToArray();
        Floors = Array.ConvertAll(samples, values => UnlitShare * BrightLevel(values, white.Name));
        var unlit = samples.Zip(Floors, (values, floor) => (double)values.Count(value => !(value >= floor)) / values.Length).Max();
        Field = RoundField.Find(new LinearImage(white.Name, light));
        if ((Field?.Mask(white) ?? white).ClippedFractions(ImageChannel.Luminance).White is > LinearImage.HarmlessClipping and var clipped)
        {
            Warn("white-clipped", clipped, "is clipped, which biases the result. Use less exposure.");
        }

        if (Field is not null)
        {
            Notices.Add(Notice.Assumption("round-white", "The white frame shows a disc in a dark ring, and only that disc is measured."));
        }
        else if (unlit > LinearImage.HarmlessClipping)
        {
            Warn("white-unlit", unlit, "is unlit, so those pixels carry no measurement.");
        }
        else if (MarkedShare(samples[samples.Length / 2]) is > HarmlessMarks and var marked)
        {
            Warn("white-marked", marked, "has dark marks, which pass into every picture unless they are on the lens. Take it on a clean, unprinted place.");
        }

        void Warn(string code, double share, string what) =>
            Notices.Add(Notice.Warning(code, Invariant($"{white.Name}: {100 * share:0.#}% of the white frame {what}")).About("white"));
    }

    /// <summary>For each channel, the level below which a pixel is unlit.</summary>
    public float[] Floors { get; }

    /// <summary>The eyepiece's disc, if the frame shows one.</summary>
    public RoundField? Field { get; }

    public List<Notice> Notices { get; } = [];

    private static float BrightLevel(float[] values, string name)
    {
        var sorted = new SortedValues(values.Select(value => (double)value));
        var bright = sorted.Quantile(0.95);
        return bright > 0 && sorted.Quantile(0.1) >= -0.5 * bright
            ? (float)bright
            : throw DotGainException
                .Of("white-black", $"{name}: the white frame is black, or no brighter than the dark frame. Check that the two are not swapped.")
                .About("white").About("dark");
    }

    private static double MarkedShare(float[] values)
    {
        var marks = from run in values.Chunk(64)
                    let around = run.Average()
                    select run.Count(value => value < MarkShare * around);
        return (double)marks.Sum() / values.Length;
    }
}
