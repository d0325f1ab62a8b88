using DotGain.Colorimetry;
using DotGain.Separation;

namespace DotGain.Reports;

/// <summary>Presents the inks found for some colours.</summary>
public static class InversionDocument
{
    private const int MostRows = 2000;

    /// <summary>Each colour's inks, and how near they print to it.</summary>
    /// <param name="inversion">The result.</param>
    /// <param name="subject">The model's name.</param>
    public static ResultDocument ToDocument(this Inversion inversion, string subject) => new(
        "Inks for colours", subject, Conclusion(inversion), inversion.Notices, page => page
            .Figures(() =>
            [
                Plot(inversion, "Hue and chroma", new("a*"), new("b*"), colour => (colour.A, colour.B)),
                Plot(inversion, "Lightness and chroma", new("C*", 0), new("L*"), colour => (colour.Chroma, colour.L)),
            ])
            .AboutFigures("Each pair of swatches is the colour asked for, then the colour printed, as far as this screen can show them.")
            .Table(Table(inversion, MostRows))
            .Paragraph(inversion.Colours.Length > MostRows ? Invariant($"Only the first {MostRows} colours are listed.") : "")
            .Assuming($"Colours are for {inversion.Condition}. ΔE00 is to the model's prediction; the model's own error comes on top."),
        () => ToJson(inversion));

    /// <summary>How many colours can be printed, in a sentence.</summary>
    internal static string Conclusion(Inversion inversion)
    {
        var (count, missed) = (inversion.Colours.Length, inversion.Colours.Where(colour => !colour.IsInGamut).ToArray());
        var rules = inversion.Device.IsRgb ? "" : $" with {InkText.Of(inversion.Rules, inversion.BlackInk is not null)}";
        var worst = missed.MaxBy(colour => colour.DeltaE00);
        return (count, worst) switch
        {
            (1, null) => $"The model prints this colour{rules}.",
            (1, _) => Invariant($"This colour is out of gamut{rules}: the nearest that the model prints is {worst.DeltaE00:0.00} ΔE00 away."),
            (_, null) => Invariant($"The model prints all {count} colours{rules}."),
            _ => Invariant($"Out of gamut{rules}: {missed.Length} of {count} colours. Each has its nearest printable colour; ")
                + Invariant($"the farthest is {worst.Name}, {worst.DeltaE00:0.00} ΔE00 away."),
        };
    }

    /// <summary>The first <paramref name="rows"/> colours, with their inks.</summary>
    internal static Table Table(Inversion inversion, int rows)
    {
        var device = inversion.Device;
        var hasTotal = !device.IsRgb && device.Count > 1;
        Cell[] Total(string text) => hasTotal ? [text] : [];
        return new(
            ["Colour", "Asked L*a*b*", .. InkText.Headers(device), .. Total("Total %"), "Prints L*a*b*", "ΔE00", "Gamut"],
            inversion.Colours.Take(rows).Select<SeparatedColour, ImmutableArray<Cell>>(colour =>
            [
                new(colour.Name) { Swatches = [ModelRows.Swatch(colour.Target), ModelRows.Swatch(colour.Printed)] },
                InkText.Of(colour.Target), .. InkText.Cells(device, colour.Device), .. Total(Invariant($"{100 * colour.TotalInk:0}")),
                InkText.Of(colour.Printed), Invariant($"{colour.DeltaE00:0.00}"), colour.IsInGamut ? "in" : "out",
            ]));
    }

    private static Chart Plot(Inversion inversion, string title, Axis x, Axis y, Func<Lab, (double, double)> place)
    {
        var missed = inversion.Colours.Where(colour => !colour.IsInGamut).OrderByDescending(colour => colour.DeltaE00).Take(200).ToArray();
        return new(title, x, y,
        [
            .. missed.Select(colour => new Series(null, Mark.Line, Colour.Muted, [place(colour.Target), place(colour.Printed)])),
            new("Printed", Mark.Points, Colour.Series(0), inversion.Colours.Take(MostRows).Concat(missed).Distinct().Select(colour => place(colour.Printed))),
            .. missed.Take(1).Select(_ => new Series("Asked for, out of gamut", Mark.Rings, Colour.Series(1), missed.Select(colour => place(colour.Target)))),
        ])
        { EqualScales = true };
    }

    private static JsonObject ToJson(Inversion inversion) => new()
    {
        ["channels"] = Json.Array(inversion.Device.Channels),
        ["condition"] = inversion.Condition.ToString(),
        ["inkLimit"] = inversion.Rules.InkLimit,
        ["patches"] = Json.Array(inversion.Colours, colour => new JsonObject
        {
            ["name"] = colour.Name,
            ["device"] = ModelJson.Device(inversion.Device, colour.Device),
            ["lab"] = Json.Lab(colour.Printed),
            ["target"] = Json.Lab(colour.Target),
            ["deltaE00"] = colour.DeltaE00,
            ["inGamut"] = colour.IsInGamut,
        }),
    };
}
