using DotGain.Colorimetry;
using DotGain.Separation;

namespace DotGain.Reports;

/// <summary>Presents a picture that was separated into a press's inks.</summary>
public static class SeparationDocument
{
    /// <summary>How much of each ink the picture takes, with its proof and its plates.</summary>
    /// <param name="image">The result.</param>
    /// <param name="subject">The picture's name.</param>
    public static ResultDocument ToDocument(this SeparatedImage image, string subject = "") => new(
        "Separation", subject, Conclusion(image), image.Notices, page => page
            .Table(new(
                ["", .. InkText.Headers(image.Separation.Device)], [["Mean", .. InkText.Cells(image.Separation.Device, image.Coverage)]]))
            .Drawing(_ => Pictures(page, image)),
        () => ToJson(image));

    private static string Conclusion(SeparatedImage image)
    {
        var (separation, device) = (image.Separation, image.Separation.Device);
        var limits = separation.Rules is { InkLimit: not null } rules ? $", with {InkText.Of(rules, separation.HasBlack)}" : "";
        var most = device.IsRgb ? "" : Invariant($" The most ink in any pixel is {100 * image.MostInk:0}%.");
        return Invariant(
            $"A {InkText.KindOf(device)} separation of {image.Width} × {image.Height} pixels, {separation.IntentName}{limits}.{most}");
    }

    private static void Pictures(Outline page, SeparatedImage image)
    {
        if (image.Glance is not [{ Length: var width }, ..] rows)
        {
            return;
        }

        var (device, white) = (image.Separation.Device, default(ViewingCondition).White);
        page.Figures(
            () => [new Picture("As printed", width, rows.Length, (x, y) => Colour.Of(image.Separation.Printed(rows[y][x]).ToXyz(white)))])
            .AboutFigures("The paper is shown as white, and colours beyond sRGB are clipped.")
            .Heading(device.IsRgb ? "Signals" : "Plates")
            .Figures(Math.Min(device.Count, 4), () =>
                device.Channels.Select((name, ink) => ProfileSweeps.Plate(name, width, rows.Length, (x, y) => rows[y][x][ink])));
    }

    private static JsonObject ToJson(SeparatedImage image) => new()
    {
        ["channels"] = Json.Array(image.Separation.Device.Channels),
        ["mostInk"] = image.Separation.Device.IsRgb ? null : image.MostInk,
        ["inkLimit"] = image.Separation.Rules?.InkLimit,
        ["intent"] = image.Separation.Intent == RenderingIntent.RelativeWithBlackPoint
            ? "relative-bpc"
            : Json.Word(image.Separation.Intent),
        ["coverage"] = Json.Array(image.Coverage),
        ["widthPixels"] = image.Width,
        ["heightPixels"] = image.Height,
    };
}
