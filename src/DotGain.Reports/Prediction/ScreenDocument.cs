using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Reports;

/// <summary>The plates that a picture was screened into.</summary>
public static class ScreenDocument
{
    private const int SampleWidth = 480;
    private const int SampleHeight = 120;

    /// <summary>Each plate's screen and coverage. The page shows the screens pixel for pixel.</summary>
    /// <param name="image">The picture, once screened.</param>
    /// <param name="source">The picture's file.</param>
    /// <param name="files">The plates' files.</param>
    public static ResultDocument ToDocument(this ScreenedImage image, string source, IReadOnlyList<string> files) => new(
        "Plates", Path.GetFileName(source), Conclusion(image), image.Notices, page => page
            .Only(Shown.InText, _ => page.Table(Plates(image, files)))
            .Only(Shown.OnPage, _ => page.Table(Plates(image, [.. files.Select(file => Path.GetFileName(file))])))
            .Heading("The screens, pixel for pixel")
            .Figures(1, () => image.Screens.Select((screen, plate) => Vignette(image.Inks[plate], screen, plate)))
            .Assuming("The image's values are taken as dot areas, and no profile is applied. The print shows its full gain unless curves correct it."),
        () => ToJson(image, files));

    /// <summary>Each plate's screen as achieved, and how much of it is ink.</summary>
    /// <param name="image">The picture, once screened.</param>
    /// <param name="files">The plates' files.</param>
    internal static Table Plates(ScreenedImage image, IReadOnlyList<string> files) => new(
        ["Ink", "Screen", image.Screens[0].Achieved.Kind.HasRuling ? "Ruling lpi" : "Dot µm", "Angle °", "Coverage %", "File"],
        image.Screens.Select(screen => screen.Achieved).Select((screen, plate) => ImmutableArray.Create<Cell>(
            image.Inks[plate],
            screen.Kind.Name,
            Invariant($"{screen.DotSize?.Micrometres ?? screen.Ruling.PerInch:0.00}"),
            screen.Kind.HasRuling ? Invariant($"{screen.Angle:0.00}") : "–",
            Invariant($"{100 * image.Coverage[plate]:0.0}"),
            files[plate])));

    /// <summary>The plates' size, in a sentence.</summary>
    internal static string Conclusion(ScreenedImage image) =>
        $"The {(image.IsNegative ? "negative" : "plate")}{(image.Inks.Length == 1 ? " is" : "s are")} "
        + Invariant($"{image.Width} × {image.Height} pixels at {image.Resolution.PerInch:0.#} dpi, ")
        + Invariant($"which is {image.Width / image.Resolution.PerMillimetre:0.#} × {image.Height / image.Resolution.PerMillimetre:0.#} mm.");

    private static Picture Vignette(string ink, DeviceScreen screen, int plate)
    {
        var halftoner = screen.Start(SampleWidth, plate);
        float[] areas = [.. Enumerable.Range(0, SampleWidth).Select(x => x / (SampleWidth - 1f))];
        var rows = new byte[SampleHeight][];
        for (var y = 0; y < rows.Length; y++)
        {
            halftoner.NextRow(areas, rows[y] = new byte[halftoner.RowBytes]);
        }

        var colour = Colour.OfInk(ink);
        return new Picture(ink, SampleWidth, SampleHeight, (x, y) => (rows[y][x / 8] & (0x80 >> (x % 8))) != 0 ? colour : Colour.Grey(1))
        {
            Pixelated = true,
            Caption = Invariant($"{screen.Achieved}, from 0 to 100% over {SampleWidth / screen.Resolution.PerMillimetre:0.#} mm."),
        };
    }

    /// <summary>The leading ruling and angle are black's, or with no black the last plate's.</summary>
    private static Screen Leading(ScreenedImage image) =>
        image.Screens.Where((_, plate) => Ink.Named(image.Inks[plate]) == Ink.Black).FirstOrDefault(image.Screens[^1]).Achieved;

    private static JsonObject ToJson(ScreenedImage image, IReadOnlyList<string> paths) => new()
    {
        ["screen"] = Leading(image).Kind.Name,
        ["ruling"] = Leading(image).Ruling.PerMillimetre,
        ["angle"] = Leading(image).Angle,
        ["dotSize"] = Leading(image).DotSize?.Millimetres,
        ["resolution"] = image.Resolution.PerMillimetre,
        ["widthPixels"] = image.Width,
        ["heightPixels"] = image.Height,
        ["negative"] = image.IsNegative,
        ["plates"] = Json.Array(Enumerable.Range(0, paths.Count), plate => new JsonObject
        {
            ["ink"] = image.Inks[plate],
            ["file"] = paths[plate],
            ["ruling"] = image.Screens[plate].Achieved.Ruling.PerMillimetre,
            ["angle"] = image.Screens[plate].Achieved.Angle,
            ["coverage"] = image.Coverage[plate],
        }),
    };
}
