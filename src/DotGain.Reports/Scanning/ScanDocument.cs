using DotGain.Imaging;
using DotGain.Scanning;

namespace DotGain.Reports;

/// <summary>Presents a scanned chart.</summary>
public static class ScanDocument
{
    private const int ListedPatches = 30;

    /// <summary>The gain, any dots, each scan with its patches outlined, and every patch.</summary>
    public static ResultDocument ToDocument(this ChartScan scan) => new(
        "Scan", string.Join(", ", scan.Pages.Select(page => Path.GetFileName(page.Name)).Distinct()), Conclusion(scan), scan.Notices, page =>
        {
            page.Table(Inks(scan))
                .Figures(() => scan.Inks.IsEmpty || scan.IsLadder
                    ? []
                    : [GainChart(scan), .. scan.Inks.Where(ink => ink.Dots is not null).Select(DotChart)])
                .Heading("Where the patches were read")
                .Figures(1, () => ScanOverlay.Pictures(scan));
            (scan.Patches.Length > ListedPatches ? page.Details() : page).Heading("Patches").Table(Patches(scan));
        },
        () => ScanJson.Of(scan));

    /// <summary>What was found and the gain, in a sentence or two.</summary>
    internal static string Conclusion(ChartScan scan)
    {
        static string Gain(ScannedInk ink) => ink.GainRange is var (low, high)
            ? $"{ink.Name} {Percent(low)} to {Percent(high)}"
            : $"{ink.Name} {Percent(ink.Gain)}";

        var found = Invariant($"Found {scan.Patches.Length} patches.");
        var rough = scan.Response == ResponseSource.Guess ? " The scanner's gamma is unknown, which is why there is a range." : "";
        var paper = scan.PaperMtf is { } mtf ? Invariant($" The dots give the paper a k of {mtf.K.Millimetres:0.00} mm.") : "";
        var spread = scan.Spread is { } length ? Invariant($" The ink has spread by {length.Micrometres:0.0} µm.") : "";
        return scan.Inks.IsEmpty ? found
            : scan.IsLadder ? $"{found} They are a ladder: save the readings, and 'dotgain tone' will tell ink from light."
            : $"{found} Dot gain at 50%, in points: {string.Join(", ", scan.Inks.Select(Gain))}.{rough}{paper}{spread}";
    }

    /// <summary>A row for each ink.</summary>
    internal static Table Inks(ChartScan scan) => Of(
        scan.Inks,
        ("Ink", ink => ink.Name),
        ("Channel", ink => Word(ink.Channel)),
        ("Paper %", ink => Percent(ink.Steps[0].Reflectance)),
        ("Solid %", ink => Percent(ink.Steps[^1].Reflectance)),
        ("Gain at 50%", ink => scan.IsLadder ? "" : Percent(ink.Gain)),
        ("Range", ink => scan.IsLadder ? "" : Range(ink.GainRange)),
        ("k, mm", ink => Invariant($"{ink.Dots?.PaperMtf?.K.Millimetres:0.000}")),
        ("Spread, µm", ink => Invariant($"{ink.Dots?.Spread?.Micrometres:0.0}")),
        ("Screen", ink => $"{ink.Dots?.SpreadScreen}"));

    /// <summary>A row for each patch.</summary>
    internal static Table Patches(ChartScan scan) => Of(
        scan.Patches,
        [
            ("Patch", patch => patch.Name),
            .. InkText.Headers(scan.Device).Select<Cell, (string, Func<ScannedPatch, string>)>((header, ink) =>
                (header.Text, patch => InkText.Cells(scan.Device, patch.Device).ElementAt(ink).Text)),
            ("Channel", patch => scan.Inks.Length > 1 ? Word(patch.Channel) : ""),
            ("R %", patch => Percent(patch.Reflectance)),
            ("Tone %", patch => Percent(patch.ToneValue)),
            ("Range", patch => Range(patch.ToneRange)),
            ("F %", patch => Percent(patch.Dots?.Area)),
            ("Ri %", patch => Percent(patch.Dots?.InkReflectance)),
            ("Rp %", patch => Percent(patch.Dots?.PaperReflectance)),
        ]);

    private static Chart GainChart(ChartScan scan)
    {
        IEnumerable<Series> Of(ScannedInk ink, int index)
        {
            var colour = scan.Inks.Length > 1 && Colour.OfInk(ink.Name) == Colour.Text && ink.Channel != ImageChannel.Luminance
                ? Colour.Series(index)
                : Colour.OfInk(ink.Name);
            double Gain(ScannedPatch step, double? tone) => 100 * ((tone ?? double.NaN) - step.Tint);
            yield return Series.Band(
                null, colour, ink.Steps.Select(step => (100 * step.Tint, Gain(step, step.ToneRange?.Low), Gain(step, step.ToneRange?.High))));
            yield return new(ink.Name, Mark.LineAndPoints, colour, ink.Steps.Select(step => (100 * step.Tint, Gain(step, step.ToneValue))));
        }

        return new("Dot gain", new("Nominal tint, %", 0, 100), new("Tone value increase, points"),
            [.. scan.Inks.SelectMany(Of).Where(series => series.Points.Any())])
        {
            Caption = scan.Response == ResponseSource.Guess ? "The bands are what scanners with gammas from 1.6 to 2.4 would mean." : null,
        };
    }

    private static Chart DotChart(ScannedInk ink)
    {
        var dots = ink.Steps.Select(step => step.Dots).Where(step => step?.Area is not null).ToArray();
        Series Of(string label, int colour, Func<Microscopy.DotMeasurement, double?> value) =>
            new(label, Mark.LineAndPoints, Colour.Series(colour),
                dots.Select(step => (100 * step!.Area!.Value, 100 * value(step) ?? double.NaN)));

        return new(
            $"{ink.Name}: dots and the paper between them",
            new("Printed area F, %", 0, 100),
            new("Reflectance, %", 0),
            [Of("Paper, Rp", 0, step => step.PaperReflectance), Of("Mean, R", 1, step => step.Reflectance),
                Of("Dots, Ri", 2, step => step.InkReflectance)]);
    }

    /// <summary>A table without the columns that are empty in every row.</summary>
    private static Table Of<T>(ImmutableArray<T> rows, params IEnumerable<(string Header, Func<T, string> Text)> columns)
    {
        var used = columns.Where(column => rows.Any(row => column.Text(row).Length > 0)).ToArray();
        return new([.. used.Select(column => new Cell(column.Header))],
            rows.Select(row => used.Select(column => new Cell(column.Text(row))).ToImmutableArray()));
    }

    private static string Word(ImageChannel channel) => channel.ToString().ToLowerInvariant();

    // Adding zero turns −0 into 0.
    private static string Percent(double? fraction) => fraction is { } value ? Invariant($"{Math.Round(100 * value, 1) + 0.0:0.0}") : "";

    private static string Range((double Low, double High)? range) => range is var (low, high) ? $"{Percent(low)} to {Percent(high)}" : "";
}
