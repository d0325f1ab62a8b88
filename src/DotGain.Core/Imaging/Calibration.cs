using System.Buffers;

namespace DotGain.Imaging;

/// <summary>What turns a camera's picture into reflectance: R = Rwhite·(image − dark)/(white − dark), pixel by pixel. Every part is optional.</summary>
public sealed record Calibration
{
    /// <summary>The print sizes that cameras and editors write when nobody has measured a scale.</summary>
    private static readonly double[] UsualDefaultDpi = [150, 180, 240, 300, 350];

    /// <summary>A picture of bare paper, or of a white standard, with the same light and exposure.</summary>
    public LinearImage? White { get; init; }

    /// <summary>A picture with no light.</summary>
    public LinearImage? Dark { get; init; }

    /// <summary>The reflectance of what <see cref="White"/> shows, as a fraction. Without it, results are relative to the white frame.</summary>
    public double? WhiteReflectance { get; init; }

    /// <summary>Whether <see cref="White"/> shows a separate standard rather than the bare paper.</summary>
    public bool WhiteIsStandard { get; init; }

    /// <summary>The width of a pixel on the paper, in place of what the file says.</summary>
    public Length? PixelSize { get; init; }

    /// <summary>The part of each image to use.</summary>
    public ImageRegion? Region { get; init; }

    /// <summary>The calibrated region of an image, with square pixels.</summary>
    /// <exception cref="DotGainException">A frame does not match the image, the white frame is not brighter than the dark one, or a value is impossible.</exception>
    public LinearImage Apply(LinearImage image)
    {
        CheckValues();
        var (white, dark) = (Matching(White, image, "white"), Matching(Dark, image, "dark"));
        image = Region is { } region ? image.Crop(region, "region") : image;
        if (PixelSize is { } size)
        {
            image = image with { PixelSize = size };
        }

        if (white is not null)
        {
            image = Divide(image, white, dark);
        }
        else
        {
            image = dark is null ? image : image with { Source = Subtract(image.Source, dark.Source) };
            image = WhiteReflectance is null ? image : image.With(
                Notice.Warning("white-reflectance-unused", "The white's reflectance has no effect without a picture of that white.").About("white"));
        }

        return WithSquarePixels(WithScaleStated(image));
    }

    private static LinearImage WithSquarePixels(LinearImage image)
    {
        var aspect = image.PixelAspect;
        if (Math.Abs(aspect - 1) < 0.001)
        {
            return image with { PixelAspect = 1 };
        }

        if (!((double)image.Width * image.Height * Math.Max(aspect, 1 / aspect) <= LinearImage.PixelLimit))
        {
            throw DotGainException.Of("pixels-too-oblong", Invariant(
                $"{image.Name}: its pixels are {aspect:G3} times as tall as wide, too far from square to resample. Correct its resolution tags."));
        }

        return image with
        {
            Source = image.Source.WithSquarePixels(aspect),
            PixelAspect = 1,
            PixelSize = image.PixelSize is { } size ? Length.FromMillimetres(size.Millimetres * Math.Min(aspect, 1)) : null,
            Notices = image.Notices.Add(Notice.Warning("pixels-not-square", Invariant(
                $"{image.Name}: its pixels are not square ({aspect:G3} times as tall as wide), so it was resampled to square ones."))),
        };
    }

    private static PixelSource Subtract(PixelSource image, PixelSource dark) => Combine(image, dark, (_, values, offsets) =>
        System.Numerics.Tensors.TensorPrimitives.Subtract(values, offsets, values));

    private static PixelSource Combine(PixelSource image, PixelSource frame, Action<int, Span<float>, Span<float>> combine) => image with
    {
        Read = (channel, x, y, values) =>
        {
            var rented = ArrayPool<float>.Shared.Rent(values.Length);
            image.Read(channel, x, y, values);
            frame.Read(channel, x, y, rented.AsSpan(0, values.Length));
            combine(channel, values, rented.AsSpan(0, values.Length));
            ArrayPool<float>.Shared.Return(rented);
        },
    };

    private LinearImage Divide(LinearImage image, LinearImage white, LinearImage? dark)
    {
        var (signal, light) = dark is null ? (image.Source, white.Source) : (Subtract(image.Source, dark.Source), Subtract(white.Source, dark.Source));
        var frame = new WhiteFrame(white, light);
        var level = (float)(WhiteReflectance ?? 1);
        var subject = WhiteIsStandard ? "a white standard" : "the bare paper";
        var taken = WhiteReflectance is null
            ? $"Values are relative to the white frame, taken as {subject}."
            : Invariant($"The white frame is taken as {subject}, of reflectance {WhiteReflectance:0.###}.");
        var divided = image with
        {
            Source = Combine(signal, light, (channel, values, whites) =>
            {
                var floor = frame.Floors[channel];
                for (var i = 0; i < values.Length; i++)
                {
                    values[i] = whites[i] >= floor ? level * values[i] / whites[i] : float.NaN;
                }
            }),

            // An unlit pixel is not measured, so it does not matter that it is cut off at black.
            Clipping = image.Clipping is null ? null : Combine(image.Clipping, light, (channel, marks, whites) =>
            {
                for (var i = 0; i < marks.Length; i++)
                {
                    marks[i] = whites[i] >= frame.Floors[channel] ? marks[i] : 0;
                }
            }),
            WhiteLevel = WhiteReflectance ?? 1,
            Notices = [.. image.Notices, .. frame.Notices, Notice.Assumption("white-frame", taken)],
        };

        // A ring that flare has lit is as bright as paper once it is divided by itself.
        return frame.Field?.Mask(divided) ?? divided;
    }

    private LinearImage WithScaleStated(LinearImage image)
    {
        if (image.PixelSize is not { } size)
        {
            return image;
        }

        var source = PixelSize is null ? "by the file's tags" : "as given";
        var dpi = Math.Round(Length.MillimetresPerInch / size.Millimetres, 1);
        image = image.With(Notice.Assumption("scale", $"A pixel is {size} wide, {source}."));
        if (PixelSize is not null || !UsualDefaultDpi.Contains(dpi))
        {
            return image;
        }

        var doubt = Invariant($"{image.Name}: its scale comes from a tag of {dpi} dpi, which many programs write by default.");
        return image.With(Notice.Warning("scale-default", $"{doubt} Unless it is a scan, give the size of a pixel.").About("pixel-size"));
    }

    private LinearImage? Matching(LinearImage? frame, LinearImage image, string kind)
    {
        static string Describe(LinearImage it) => Invariant($"{it.Width} × {it.Height} {(it.IsColour ? "colour" : "grey")} pixels");

        if (frame is not null && Describe(frame) != Describe(image))
        {
            var problem = $"{image.Name} has {Describe(image)}, but the {kind} frame {frame.Name} has {Describe(frame)}.";
            throw DotGainException.Of("frame-mismatch", $"{problem} Take both with the same camera settings, and do not crop either.").About(kind);
        }

        return Region is { } region && frame is not null ? (frame with { Name = image.Name }).Crop(region, "region") with { Name = frame.Name } : frame;
    }

    private void CheckValues()
    {
        if (WhiteReflectance is { } reflectance && reflectance is not (> 0 and <= 1.5))
        {
            var problem = Invariant($"The white's reflectance cannot be {reflectance}. Give a fraction such as 0.87, or 87%.");
            throw DotGainException.Of("white-reflectance-range", problem).About("white-reflectance");
        }

        if (PixelSize is { } size && size.Millimetres is not (>= 1e-6 and <= 1000))
        {
            var problem = Invariant($"A pixel cannot be {size.Millimetres} mm wide. Give its size on the paper, such as 5um.");
            throw DotGainException.Of("pixel-size-range", problem).About("pixel-size");
        }
    }
}
