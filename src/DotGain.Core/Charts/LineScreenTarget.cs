namespace DotGain.Charts;

/// <summary>One ruling of a <see cref="LineScreenTarget"/>, in whole device pixels so that every line is the same.</summary>
/// <param name="Ruling">The ruling achieved.</param>
/// <param name="PeriodPixels">Pixels from one line to the next.</param>
/// <param name="LinePixels">Pixels across one line.</param>
public sealed record LineField(Frequency Ruling, int PeriodPixels, int LinePixels)
{
    /// <summary>F, the share of the area that the lines cover.</summary>
    public double Area => (double)LinePixels / PeriodPixels;
}

/// <summary>Line screens in two directions, with a clear and a solid field, to image on film and lay on a paper. Arney1996a.</summary>
public sealed class LineScreenTarget
{
    private const int MostRulings = 12;
    private const int FinestPeriod = 8;

    // In mm.
    private const double Margin = 4;
    private const double Side = 20;
    private const double Gap = 4;
    private const double Top = 21;

    private static readonly double[] UsualLinesPerInch = [25, 40, 60, 75, 100, 150];

    private LineScreenTarget(Frequency resolution, ImmutableArray<LineField> fields) => (Resolution, Fields) = (resolution, fields);

    /// <summary>The device's resolution.</summary>
    public Frequency Resolution { get; }

    /// <summary>The rulings, from coarse to fine.</summary>
    public ImmutableArray<LineField> Fields { get; }

    /// <summary>Fits the rulings to a device.</summary>
    /// <param name="resolution">The device's, from 300 to 6000 dpi.</param>
    /// <param name="rulings">Up to twelve. With none, those of 25, 40, 60, 75, 100 and 150 lpi that the device can hold.</param>
    /// <param name="area">The share that the lines cover, from 0.25 to 0.9. The paper uses 0.75.</param>
    /// <exception cref="DotGainException">A value is out of range, or the device cannot hold a ruling.</exception>
    public static LineScreenTarget Of(Frequency resolution, IEnumerable<Frequency>? rulings = null, double area = 0.75)
    {
        if (Math.Round(resolution.PerInch, 6) is not (>= 300 and <= 6000))
        {
            throw DotGainException.Of(
                "resolution-out-of-range",
                Invariant($"The line screens cannot be drawn at {resolution.PerInch:G6} dpi. Give the imagesetter's, from 300 to 6000."))
                .About("dpi");
        }

        if (area is not (>= 0.25 and <= 0.9))
        {
            throw DotGainException.Of("area-out-of-range",
                Invariant($"The lines cannot cover {100 * area:G6}%. Give 25 to 90%; 75% is usual."))
                .About("area");
        }

        var wanted = rulings?.ToArray() is { Length: > 0 } given ? given
            : [.. UsualLinesPerInch.Select(Frequency.FromPerInch).Where(ruling => Period(resolution, ruling) >= FinestPeriod)];
        ImmutableArray<LineField> fields =
            [.. wanted.Select(ruling => Field(resolution, ruling, area)).Distinct().OrderByDescending(field => field.PeriodPixels)];
        return fields.Length is >= 2 and <= MostRulings
            ? new(resolution, fields)
            : throw DotGainException.Of(
                "ruling-count",
                Invariant($"A target needs 2 to {MostRulings} rulings that differ in whole pixels, and these make {fields.Length}. Give others."))
                .About("ruling");
    }

    /// <summary>
    /// The left and top of a field in mm. Row 0 has upright lines and row 1 level ones; the last column is the clear and the solid
    /// field.
    /// </summary>
    internal static (double Left, double Top) Corner(int column, int row) => (Margin + (column * (Side + Gap)), Top + (row * (Side + 9)));

    internal Sheet Draw()
    {
        var (right, bottom) = Corner(Math.Max(Fields.Length + 1, 6), 2);
        var sheet = new Sheet(right, bottom, Resolution);
        sheet.Text(Invariant($"DotGain line screens, {Resolution.PerInch:0.#} dpi"), Margin, Margin, 3.2, right - (2 * Margin));
        sheet.Text("Image on film, 1:1 with no curve. Lay it emulsion down on a stack of the paper.",
            Margin, Margin + 6.5, 2.2, right - (2 * Margin));
        for (var row = 0; row < 2; row++)
        {
            for (var column = 0; column <= Fields.Length; column++)
            {
                var (left, top) = Corner(column, row);
                var field = Fields.ElementAtOrDefault(column);
                var label = field is not null ? Invariant($"{field.Ruling} {100 * field.Area:0.#}%") : row == 0 ? "Clear" : "Solid";
                sheet.Text(label, left, top + Side + 1.5, 2, Side + (Gap / 2));
                DrawField(sheet, sheet.Pixels(left), sheet.Pixels(top), field, row);
            }
        }

        return sheet;
    }

    private static void DrawField(Sheet sheet, int left, int top, LineField? field, int row)
    {
        var side = sheet.Pixels(Side);
        if (field is null)
        {
            var frame = sheet.Pixels(0.2);
            sheet.Box(left, top, side, side, Sheet.Lettering);
            sheet.Box(left + frame, top + frame, side - (2 * frame), side - (2 * frame), row == 0 ? Sheet.Paper : Sheet.Lettering);
            return;
        }

        for (var start = 0; start + field.LinePixels <= side; start += field.PeriodPixels)
        {
            var (x, y, width, height) = row == 0 ? (start, 0, field.LinePixels, side) : (0, start, side, field.LinePixels);
            sheet.Box(left + x, top + y, width, height, Sheet.Lettering);
        }
    }

    private static double Period(Frequency resolution, Frequency ruling) => Math.Round(resolution.PerMillimetre / ruling.PerMillimetre);

    private static LineField Field(Frequency resolution, Frequency ruling, double area)
    {
        var period = Period(resolution, ruling);
        if (!(period >= FinestPeriod && ruling.PerInch >= 5 - 1e-9))
        {
            throw DotGainException.Of(
                "ruling-out-of-range",
                Invariant($"{ruling} cannot be drawn at {resolution.PerInch:0.#} dpi. A line and its gap need {FinestPeriod} pixels, ")
                + Invariant($"so give 5 to {resolution.PerInch / FinestPeriod:0} lpi.")).About("ruling");
        }

        return new(Frequency.FromPerMillimetre(resolution.PerMillimetre / period), (int)period, (int)Math.Round(period * area));
    }
}
