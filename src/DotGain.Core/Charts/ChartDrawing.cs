using DotGain.Measurements;

namespace DotGain.Charts;

/// <summary>Draws a page of a chart: its heading, its patches with their labels, and the marks by which a scan finds them.</summary>
internal static class ChartDrawing
{
    /// <summary>The paint of a chart's first patch on a <see cref="Sheet"/>; the others follow it.</summary>
    public const int FirstPatch = Sheet.Lettering + 1;

    // A patch with less ink than this gets a hairline round it.
    private const double HardToSee = 0.16;

    // In mm.
    private const double Hairline = 0.1;
    private const double NarrowestWithTint = 9;

    public static Sheet Of(ChartPage page, Frequency? resolution = null)
    {
        var sheet = new Sheet(page.Width, page.Height, resolution ?? page.Layout.Resolution);
        DrawHeading(sheet, page);
        for (var place = 0; place < page.Count; place++)
        {
            DrawPatch(sheet, page, place);
        }

        if (page.Layout.IsForMicroscope)
        {
            DrawRuler(sheet, page);
        }
        else
        {
            DrawMarks(sheet, page);
        }

        return sheet;
    }

    private static void DrawHeading(Sheet sheet, ChartPage page)
    {
        const double BesideMark = (2 * ChartPage.Margin) + (2 * ChartPage.MarkRadius);
        var inks = page.Chart.Device.IsRgb ? "RGB" : string.Join(", ", page.Chart.Device.Channels);
        var limit = page.Chart.InkLimit is { } total ? Invariant($", ink limit {100 * total:0.#}%") : "";
        var contents = Invariant($"Page {page.Index + 1} of {page.Pages}, patches {page.First + 1}-{page.First + page.Count}{limit}");
        sheet.Text($"DotGain chart: {inks}", BesideMark, 2.9, 3.2, page.Width - (2 * BesideMark));
        sheet.Text($"{contents}. Print at 100% with colour management off.", ChartPage.Margin, 8.5, 2.2, page.Width - (2 * ChartPage.Margin));
    }

    private static void DrawPatch(Sheet sheet, ChartPage page, int place)
    {
        var index = page.First + place;
        var patch = page.Chart.Patches[index];
        var box = page.Patch(place);
        var (x, y) = (sheet.Pixels(box.Left), sheet.Pixels(box.Top));
        var side = sheet.Pixels(page.Side);
        if (patch.Device.Sum() < HardToSee)
        {
            var frame = sheet.Pixels(Hairline);
            sheet.Box(x - frame, y - frame, side + (2 * frame), side + (2 * frame), Sheet.Lettering);
        }

        sheet.Box(x, y, side, side, FirstPatch + index);
        sheet.Text(Label(page, patch), box.Left, box.Top + page.Side + 0.9, 1.8, page.Side);
        if (page.Layout.IsForMicroscope && SolidOf(page.Chart, patch) is { } solid)
        {
            var half = side / 2;
            sheet.Box(x + half, y, side - half, half, Sheet.Paper);
            sheet.Box(x + half, y + half, side - half, side - half, FirstPatch + solid);
        }
    }

    private static void DrawMarks(Sheet sheet, ChartPage page)
    {
        foreach (var centre in page.Marks)
        {
            sheet.Ring(centre, 0, ChartPage.MarkRadius * 3 / 7);
            sheet.Ring(centre, ChartPage.MarkRadius * 5 / 7, ChartPage.MarkRadius);
        }

        foreach (var (bit, _) in PageCode.Of(page).Index().Where(bar => bar.Item))
        {
            sheet.Box(page.Bar(bit), Sheet.Lettering);
        }
    }

    /// <summary>Ticks a millimetre apart, to photograph for the size of a pixel.</summary>
    private static void DrawRuler(Sheet sheet, ChartPage page)
    {
        const int Millimetres = 10;
        var top = page.Height - 4;
        for (var tick = 0; tick <= Millimetres; tick++)
        {
            sheet.Box(new(ChartPage.Margin + tick, top, 2 * Hairline, 2), Sheet.Lettering);
        }

        sheet.Text("1 mm ticks", ChartPage.Margin + Millimetres + 2, top, 1.8, page.Width / 2);
    }

    /// <summary>The index of the darkest patch of a tint's inks; null for paper, and for that patch itself.</summary>
    private static int? SolidOf(TestChart chart, Patch tint)
    {
        var (index, solid) = chart.Patches.Index()
            .Where(other => other.Item.Device.Select(Math.Sign).SequenceEqual(tint.Device.Select(Math.Sign)))
            .MaxBy(other => other.Item.Device.Sum());
        return solid.Device.Sum() > tint.Device.Sum() ? index : null;
    }

    /// <summary>The patch's number; and for a tint of one ink, where there is room, the ink and its percentage.</summary>
    private static string Label(ChartPage page, Patch patch)
    {
        var device = page.Chart.Device;
        var inks = patch.Device.Index().Where(ink => ink.Item > 0).ToArray();
        if (device.IsRgb || page.Side < NarrowestWithTint || inks is not [var (channel, amount)])
        {
            return patch.Name;
        }

        // The lettering has capitals only, so a light ink goes by its number.
        var ink = Ink.Named(device.Channels[channel]).Letters is [var letter] && char.IsUpper(letter) ? $"{letter}"
            : device.Count == 1 ? ""
            : Invariant($"{channel + 1}:");
        return Invariant($"{patch.Name} {ink}{100 * amount:0.#}");
    }
}
