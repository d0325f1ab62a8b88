using DotGain.Imaging;

namespace DotGain.Paper.Measuring;

/// <summary>The blur of the camera and its optics, to be divided out of a measurement.</summary>
public sealed class Instrument
{
    private readonly Mtf mtf;
    private readonly SpreadMeasurement? razor;

    /// <summary>An instrument with a known MTF. The measurement then needs a scale.</summary>
    public Instrument(Mtf mtf) => this.mtf = mtf;

    private Instrument(SpreadMeasurement razor) => (mtf, this.razor) = (razor.Table(), razor);

    internal string Description => razor is null
        ? $"An instrument with k = {mtf.K} is divided out."
        : Invariant($"The instrument is divided out: its razor edge gives k = {mtf.K.Millimetres / razor.Step:0.0#} pixels.");

    internal ImmutableArray<Notice> Warnings { get; private init; } = [];

    /// <summary>From a picture of a razor's edge, lit from behind, at the magnification of the measurement.</summary>
    /// <exception cref="DotGainException">The picture shows no edge.</exception>
    public static Instrument FromRazorEdge(LinearImage image, ImageChannel channel = ImageChannel.Luminance) =>
        new(EdgeMethod.Measure(image, channel: channel))
        {
            Warnings = [.. image.NoticesFor(channel).Where(notice => notice.Level == NoticeLevel.Warning)],
        };

    /// <summary>The MTF by cycles per sample, for samples <paramref name="step"/> apart: in mm if there is a scale, else in pixels.</summary>
    internal Func<double, double> PerSample(double step, bool hasScale)
    {
        if (razor is null && !hasScale)
        {
            throw DotGainException.Of(
                "scale-needed",
                "The instrument's k is a length, and the measurement has no scale. Give the size of a pixel, or an image of a razor edge.")
                .About("pixel-size").About("instrument");
        }

        var size = razor is null || (razor.HasScale && hasScale) ? step : razor.Step;
        return frequency => mtf.At(frequency / size);
    }
}
