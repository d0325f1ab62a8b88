using DotGain.Imaging;
using DotGain.Microscopy;

namespace DotGain.Reports;

/// <summary>The values of measured dots. Every image has every key, with null for what it does not show.</summary>
internal static class DotsJson
{
    public static JsonObject Of(DotSeries series) => new()
    {
        ["method"] = Json.Word(series.Method),
        ["images"] = Json.Array(series.Images, Image),
        ["failed"] = Json.Array(series.Failures, failure => new JsonObject { ["file"] = failure.Name, ["error"] = failure.Reason }),
        ["paperK"] = series.PaperMtf?.K.Millimetres,
        ["paperM"] = series.PaperMtf?.Exponent,
        ["paperKOtherwise"] = series.PaperKOtherwise?.Millimetres,
        ["spread"] = series.Spread?.Millimetres,
        ["spreadScreen"] = series.SpreadScreen?.Kind.Name,
        ["spreadDotSize"] = series.SpreadScreen?.DotSize?.Millimetres,
        ["inkIndex"] = series.Surface.InkIndex,
        ["soak"] = series.Surface.Soak,
    };

    private static JsonObject Image(DotMeasurement image)
    {
        var (detail, pixel) = (image.Detail, image.PixelSize?.Millimetres);
        return new()
        {
            ["file"] = image.Name,
            ["kind"] = Json.Word(image.Kind),
            ["channel"] = image.Channel == ImageChannel.Luminance ? "grey" : Json.Word(image.Channel),
            ["nominal"] = image.NominalArea,
            ["area"] = image.Area,
            ["reflectance"] = image.Reflectance,
            ["inkReflectance"] = image.InkReflectance,
            ["paperReflectance"] = image.PaperReflectance,
            ["pixelSize"] = pixel,
            ["pitchPixels"] = image.Screen?.PitchPixels,
            ["ruling"] = image.Screen?.Ruling?.PerMillimetre,
            ["angle"] = image.Screen?.Angle,
            ["paperK"] = image.PaperK?.Millimetres,
            ["paperKSensitivity"] = image.PaperKSensitivity,
            ["spread"] = image.Spread?.Millimetres,
            ["screens"] = Json.Array(image.Screens, Screen),
            ["threshold"] = detail?.Threshold,
            ["areaSensitivity"] = detail?.AreaSensitivity,
            ["areaByMethod"] = detail is null ? null
                : Json.Object(Enum.GetValues<DotMethod>(), Json.Word, method => detail.AreaByMethod.TryGetValue(method, out var area) ? area : null),
            ["resolved"] = detail?.IsResolved,
            ["flat"] = detail?.IsFlat,
            ["dots"] = detail?.Shape is { } shape ? Shape(shape, pixel) : null,
            ["edgeWidth"] = detail?.EdgeWidthPixels * pixel,
            ["edgeWidthPixels"] = detail?.EdgeWidthPixels,
            ["meanTransmittance"] = detail?.MeanTransmittance,
            ["edgeProfile"] = Json.Array(detail?.EdgeProfile ?? [], point => Point(point, pixel)),
            ["histogram"] = new JsonObject
            {
                ["binWidth"] = image.Histogram.BinWidth,
                ["shares"] = Json.Array(image.Histogram.Shares.Select(share => Math.Round(share, 7))),
            },
            ["notes"] = Json.Array(image.Notes),
            ["warnings"] = Json.Array(image.Warnings),
        };
    }

    private static JsonObject Screen(MeasuredScreen screen) => new()
    {
        ["ink"] = screen.Ink,
        ["lines"] = screen.IsLines,
        ["pitchPixels"] = screen.PitchPixels,
        ["ruling"] = screen.Ruling?.PerMillimetre,
        ["angle"] = screen.Angle,
    };

    private static JsonObject Shape(DotShape shape, double? pixel) => new()
    {
        ["holes"] = shape.AreHoles,
        ["count"] = shape.Count,
        ["diameter"] = shape.DiameterPixels * pixel,
        ["diameterPixels"] = shape.DiameterPixels,
        ["roundness"] = shape.Roundness,
    };

    private static JsonObject Point(EdgePoint point, double? pixel) => new()
    {
        ["distance"] = point.Pixels * pixel,
        ["distancePixels"] = point.Pixels,
        ["reflectance"] = point.Reflectance,
        ["transmittance"] = point.Transmittance,
    };
}
