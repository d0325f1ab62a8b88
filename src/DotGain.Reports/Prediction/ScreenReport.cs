using DotGain.Screens;

namespace DotGain.Reports;

/// <summary>The plates that a picture was screened into.</summary>
public static class ScreenReport
{
    private const int SampleWidth = 480;
    private const int SampleHeight = 120;

    /// <summary>Each plate's screen as achieved, and how much of it is ink.</summary>
    /// <param name="image">The picture, once screened.</param>
    /// <param name="files">The plates' files.</param>
    public static Table Plates(ScreenedImage image, IReadOnlyList<string> files) => new(
        ["Ink", "Screen", image.Screens[0].Achieved.Kind.HasRuling ? "Ruling lpi" : "Dot µm", "Angle °", "Coverage %", "File"],
        image.Screens.Select(screen => screen.Achieved).Select((screen, plate) => ImmutableArray.Create<Cell>(
            image.Inks[plate],
            screen.Kind.Name,
            Invariant($"{screen.DotSize?.Micrometres ?? screen.Ruling.PerInch:0.00}"),
            screen.Kind.HasRuling ? Invariant($"{screen.Angle:0.00}") : "–",
            Invariant($"{100 * image.Coverage[plate]:0.0}"),
            files[plate])));

    /// <summary>The plates' size, in a sentence.</summary>
    public static string Conclusion(ScreenedImage image) =>
        $"The {(image.IsNegative ? "negative" : "plate")}{(image.Inks.Length == 1 ? " is" : "s are")} "
        + Invariant($"{image.Width} × {image.Height} pixels at {image.Resolution.PerInch:0.#} dpi, ")
        + Invariant($"which is {image.Width / image.Resolution.PerMillimetre:0.#} × {image.Height / image.Resolution.PerMillimetre:0.#} mm.");

    /// <summary>The page, with each plate's screen shown pixel for pixel.</summary>
    /// <param name="image">The picture, once screened.</param>
    /// <param name="source">The picture's file.</param>
    /// <param name="files">The plates' files.</param>
    public static ReportPage Page(ScreenedImage image, string source, IReadOnlyList<string> files) =>
        new ReportPage("Plates", Path.GetFileName(source), Conclusion(image))
            .Table(Plates(image, [.. files.Select(file => Path.GetFileName(file))]))
            .Heading("The screens, pixel for pixel")
            .Figures(1, image.Screens.Select((screen, plate) => Vignette(image.Inks[plate], screen, plate)))
            .Notes([
                "The image's values are taken as dot areas, and no profile is applied. The print shows its full gain unless curves correct it.",
                .. image.Notices.Texts(NoticeLevel.Assumption),
            ]);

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
}
