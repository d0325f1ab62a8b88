using DotGain.Imaging;
using MathNet.Numerics.Statistics;

namespace DotGain.Paper.Measuring;

/// <summary>Light along a line across an edge, as a microdensitometer traces it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Samples">Each position, and a value proportional to light. They may be in any order, and unevenly spaced.</param>
/// <param name="Unit">The length of one unit of position; null if positions are in pixels of unknown size.</param>
public sealed partial record EdgeTrace(string Name, ImmutableArray<(double Position, double Value)> Samples, Length? Unit)
{
    /// <summary>What was taken for granted, and the reasons for doubt.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = [];
}

/// <summary>A paper's MTF from a knife edge projected on it. Arney1996a, the first method.</summary>
public static class EdgeMethod
{
    private const int FewestSamples = 12;
    private const double LeastReach = 3;
    private const double NoticeableBorder = 0.02;

    /// <summary>Measures an image of one edge: straight, slanted or slightly bowed, in any orientation.</summary>
    /// <param name="image">The picture, after <see cref="Calibration.Apply"/>.</param>
    /// <param name="instrument">The camera's blur, to divide out.</param>
    /// <param name="channel">Which light to use from a colour image.</param>
    /// <exception cref="DotGainException">The image shows no edge.</exception>
    public static SpreadMeasurement Measure(LinearImage image, Instrument? instrument = null, ImageChannel channel = ImageChannel.Luminance)
    {
        // The edge itself is a border between light and dark, but too nearly straight to span much of a circle.
        var field = RoundField.Find(image) is { Span: > FieldStop.LeastSpan } disc ? disc : null;
        image = field is null ? image : field.Mask(image).With(field.Remark(NoticeLevel.Assumption));
        var plane = image.Channel(channel, missing: float.NaN);
        Notice[] border = Padding.Mask(plane, period: 0) > NoticeableBorder
            ? [Notice.Assumption("border", "A border of one even value was left out.")]
            : [];
        var path = EdgeFinder.Find(plane)
            ?? throw NoEdge(image.Name, "Pick a region with one straight edge between one lit and one dark side.").About("region");
        var picture = Thumbnail.Of(plane, 500);
        var blemishes = Blemishes.Note(Blemishes.Mask(plane, path.DistanceOfPixel));
        var profile = new EdgeProfile(EdgeProfile.Gather(plane, path), fitsShading: image.WhiteLevel is null, fitsBlur: instrument is null);
        if (profile.Reach < LeastReach || path.HalfLength < LeastReach)
        {
            throw NoEdge(image.Name, "The field must reach several pixels along it and to each side.");
        }

        var course = Invariant($"The edge runs at {path.Angle:0.0}° and bows by {path.Sag:0.0} pixels; ")
            + (profile.IsOversampled ? "its slant oversamples it four times." : "slant it by about 5° to oversample it.");
        var subject = new SpreadMeasurement
        {
            Name = image.Name,
            HasScale = image.PixelSize is not null,
            Step = image.PixelSize?.Millimetres ?? 1,
            Picture = picture,
            Path = path,
            Channel = image.IsColour ? channel : null,
            Notices = [.. image.NoticesFor(channel), .. image.ChannelTaken(channel), Notice.Assumption("edge-course", course), .. border, .. blemishes],
        };
        return SpreadAnalysis.Complete(subject, profile, instrument);
    }

    /// <summary>Measures a traced profile, rising or falling.</summary>
    /// <exception cref="DotGainException">The trace is too short, or shows no edge.</exception>
    public static SpreadMeasurement Measure(EdgeTrace trace, Instrument? instrument = null)
    {
        var samples = trace.Samples.OrderBy(sample => sample.Position).ToArray();
        var gaps = samples.Zip(samples.Skip(1), (first, second) => second.Position - first.Position).Where(gap => gap > 0).ToArray();
        if (gaps.Length + 1 < FewestSamples || samples.Any(sample => !(Math.Abs(sample.Position) < 1e12 && Math.Abs(sample.Value) < 1e12)))
        {
            throw DotGainException.Of("short-trace", Invariant(
                $"{trace.Name}: a traced edge needs ordinary numbers at {FewestSamples} or more different positions."));
        }

        var spacing = Math.Max(gaps.Median(), gaps.Sum() / 1e6);
        var (centre, direction) = Step(samples);
        var bins = new ProfileBins(gaps.Sum() / spacing);
        Array.ForEach(samples, sample => bins.Add(0, direction * (sample.Position - centre) / spacing, sample.Value));
        var cells = bins.ToCells();
        if (cells.Length < FewestSamples / 2 || new EdgeProfile(cells, fitsShading: false, fitsBlur: false) is not { Reach: >= LeastReach } profile)
        {
            throw NoEdge(trace.Name, "The trace must run from the dark side to the lit side, with room on both.");
        }

        var subject = new SpreadMeasurement
        {
            Name = trace.Name,
            HasScale = trace.Unit is not null,
            Step = spacing * (trace.Unit?.Millimetres ?? 1),
            Notices = trace.Notices,
        };
        return SpreadAnalysis.Complete(subject, profile, instrument);
    }

    /// <summary>Where the running sum of the values less their middle level turns, which noise hardly moves, and whether they rise there.</summary>
    private static (double Centre, int Direction) Step((double Position, double Value)[] samples)
    {
        var ends = Math.Max(2, samples.Length / 20);
        var (first, last) = (samples.Take(ends).Average(sample => sample.Value), samples.TakeLast(ends).Average(sample => sample.Value));
        var (direction, sum) = (last >= first ? 1 : -1, 0.0);
        var turn = Enumerable.Range(0, samples.Length - 1).MinBy(i => sum += direction * (samples[i].Value - ((first + last) / 2)));
        return ((samples[turn].Position + samples[turn + 1].Position) / 2, direction);
    }

    private static DotGainException NoEdge(string name, string advice) => DotGainException.Of("no-edge", $"{name}: no edge was found. {advice}");
}
