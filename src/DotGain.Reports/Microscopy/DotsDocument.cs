using DotGain.Imaging;
using DotGain.Microscopy;
using DotGain.Optics;

namespace DotGain.Reports;

/// <summary>Presents measured dots.</summary>
public static class DotsDocument
{
    /// <summary>The series' numbers and curves, then each image with its outline, histogram, spectrum and edge profile.</summary>
    public static ResultDocument ToDocument(this DotSeries series)
    {
        var name = DotsWording.NameIn(series);
        var subject = series.Images.Length == 1 ? name(series.Images[0]) : $"{name(series.Images[0])} to {name(series.Images[^1])}";
        return new("Printed dots", subject, DotsWording.Conclusion(series), series.Notices, page => SetOut(page, series), () => DotsJson.Of(series));
    }

    private static void SetOut(Outline page, DotSeries series)
    {
        var name = DotsWording.NameIn(series);
        page.Table(DotsWording.Images(series), int.MaxValue).Table(DotsWording.Overprints(series)).Table(DotsWording.Dots(series));

        DotMeasurement[] ramp = [.. series.Images.Where(image => image.Area is not null && image.Detail is not { IsFlat: false }).OrderBy(image => image.Area)];
        if (ramp.Count(image => image.Detail is not null) > 1)
        {
            var (levels, channel) = (series.Levels, ramp[0].Channel);
            var layer = levels.Print(channel) is { } print ? series.Settings.Physics(print.Paper).Layer(print.Solid / print.Paper) : (InkLayer?)null;
            page.Figures(() => [Reflectances(ramp, levels.Paper(channel), levels.Solid(channel)), Transmittances(ramp, layer?.Transmittance)]);
        }

        foreach (var image in series.Images)
        {
            page.Heading(name(image)).AboutFigures(DotsWording.Describe(image)).Figures(() => FiguresOf(image));
        }
    }

    private static IEnumerable<Figure> FiguresOf(DotMeasurement image)
    {
        yield return Outlined(image.Pictures!, image.Histogram);
        yield return Spectrum(image.Pictures!, image.PixelSize);
        yield return Histogram(image);
        if (image.Detail is { EdgeProfile.Length: > 1 } detail)
        {
            yield return Profile(detail, image.PixelSize);
        }
    }

    /// <summary>The tints, between the paper and the solid where those are known only as frames.</summary>
    private static Chart Reflectances(DotMeasurement[] ramp, double? paper, double? solid)
    {
        Series Of(string label, int colour, double? first, Func<DotMeasurement, double?> value, double? last)
        {
            (double? Area, double? Value)[] points = [(0, first), .. ramp.Select(image => (image.Area, value(image))), (1, last)];
            var known = points.Where(point => point.Value is not null).Select(point => (100 * point.Area!.Value, 100 * point.Value!.Value));
            return new(label, Mark.LineAndPoints, Colour.Series(colour), known);
        }

        return new("Reflectance against dot area", new("Dot area F, %", 0, 100), new("Reflectance, %", 0),
        [
            Of("Paper between the dots, Rp", 1, paper, image => image.PaperReflectance, null),
            Of("Mean, R", 2, paper, image => image.Reflectance, solid),
            Of("Dots, Ri", 0, null, image => image.InkReflectance, solid),
        ])
        {
            Caption = "If light did not spread and the dots were sharp, Rp and Ri would be level.",
        };
    }

    private static Chart Transmittances(DotMeasurement[] ramp, double? ofSolid)
    {
        Series dots = new("Dots", Mark.LineAndPoints, Colour.Series(0),
            ramp.Select(image => (100 * image.Area!.Value, (100 * image.Detail?.MeanTransmittance) ?? double.NaN)));
        Series[] solid = ofSolid is null ? [] : [Series.Curve("Solid", Mark.Dashed, Colour.Muted, 0, 100, _ => 100 * ofSolid.Value)];
        return new("Mean transmittance against dot area", new("Dot area F, %", 0, 100), new("Transmittance T, %", 0, 100), [dots, .. solid])
        {
            Caption = "Spreading light (w) is taken out. A rise towards small dots is thin or soft-edged ink (v).",
        };
    }

    private static Picture Outlined(DotPictures pictures, ReflectanceHistogram histogram)
    {
        // Small images are enlarged, so that the outline stays a thin line.
        var (image, coverage) = (pictures.Image, pictures.Coverage);
        var scale = coverage is null ? 500.0 / Math.Max(image.Width, image.Height) : Math.Max(1, 1000 / Math.Max(image.Width, image.Height));
        var bold = scale > 2 ? 1 : 0;
        var white = histogram.BinWidth * histogram.Shares.Length;
        bool IsInk(int x, int y) => Between(coverage!, ((x + 0.5) / scale) - 0.5, ((y + 0.5) / scale) - 0.5) >= 0.5;
        Colour Pixel(int x, int y) => image[(int)(x / scale), (int)(y / scale)] is var value && float.IsNaN(value) ? new(0x9D, 0xB4, 0xCC)
            : coverage is not null && (IsInk(x - bold, y) != IsInk(x + 1, y) || IsInk(x, y - bold) != IsInk(x, y + 1)) ? new(0xFF, 0x55, 0x00)
            : Colour.Grey(Math.Round(100 * value / (coverage is null ? Math.Max(white, 1) : white)) / 100);
        var part = pictures.IsWhole ? "The measured channel" : "The middle of the measured channel";
        return new(coverage is null ? "Image" : "Outline", Math.Max(1, (int)(image.Width * scale)), Math.Max(1, (int)(image.Height * scale)), Pixel)
        {
            Caption = $"{part}{(coverage is null ? "" : ", with the outline in orange")}.{(image.Pixels.Any(float.IsNaN) ? " Blue is outside the field." : "")}",
        };
    }

    private static double Between(ImagePlane plane, double x, double y)
    {
        (x, y) = (Math.Clamp(x, 0, plane.Width - 1.001), Math.Clamp(y, 0, plane.Height - 1.001));
        double Along(int row) => double.Lerp(plane[(int)x, row], plane[(int)x + 1, row], x % 1);
        return double.Lerp(Along((int)y), Along((int)y + 1), y % 1);
    }

    private static Picture Spectrum(DotPictures pictures, Length? pixel)
    {
        var (spectrum, reach) = (pictures.Spectrum, pictures.SpectrumReach);
        var edge = pixel is { } size ? Invariant($"{reach / size.Millimetres:0.#} cycles/mm") : Invariant($"{reach:0.###} cycles/pixel");
        return new("Spectrum", spectrum.Width, spectrum.Height, (x, y) => Colour.Grey(Math.Pow(spectrum[x, y], 2.2)))
        {
            Caption = $"Power over six decades, out to {edge} at each side. An AM screen gives points, and FM a ring.",
        };
    }

    private static Chart Histogram(DotMeasurement image)
    {
        var (width, shares) = (image.Histogram.BinWidth, image.Histogram.Smoothed(1.5));
        var top = shares.Max();
        Series Upright(string label, Mark mark, Colour colour, double? at) => new(label, mark, colour, [(100 * at!.Value, 0), (100 * at.Value, 1)]);
        Series[] marks = image.Detail is null ? [] :
        [
            Upright("Threshold", Mark.Dashed, Colour.Text, image.Detail.Threshold),
            Upright("Ri", Mark.Dotted, Colour.Series(0), image.InkReflectance),
            Upright("Rp", Mark.Dotted, Colour.Series(1), image.PaperReflectance),
        ];
        Series curve = new(null, Mark.Line, Colour.Muted, shares.Select((share, bin) => (100 * (bin + 0.5) * width, Math.Sqrt(share / top))));
        var areas = image.Detail?.AreaByMethod.Select(area => Invariant($"{100 * area.Value:0.0}% by {area.Key.ToString().ToLowerInvariant()}"));
        return new("Histogram", new("Reflectance, %", 0), new("√(share of the highest bin)", 0, 1.05), [curve, .. marks])
        {
            Caption = areas is null ? null : $"F is {string.Join(", ", areas)}.",
        };
    }

    private static Chart Profile(TintDetail detail, Length? pixel)
    {
        Series Of(string label, int colour, Func<EdgePoint, double> value) =>
            new(label, Mark.Line, Colour.Series(colour), detail.EdgeProfile.Select(point => (point.Pixels * (pixel?.Micrometres ?? 1), 100 * value(point))));
        return new("Across the dots' edge", new($"Distance out from the outline, {(pixel is null ? "pixels" : "µm")}"), new("%", 0),
            [Of("Ink transmittance", 0, point => point.Transmittance), Of("Reflectance", 2, point => point.Reflectance)])
        {
            Caption = "Reflectance slopes on both sides because light spreads. "
                + "Transmittance has that taken out, and keeps the ink's softness and the camera's blur.",
        };
    }
}
