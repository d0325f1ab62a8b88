using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Separation;

namespace DotGain.Reports;

/// <summary>Presents the inks found for some colours.</summary>
public static class InversionDocument
{
    private const int MostRows = 2000;

    /// <summary>For more colours than this, the other recipes would bury the best.</summary>
    private const int FewColours = 5;

    /// <summary>In ΔE00: no difference to most eyes, a usual tolerance for a brand's colour, and a loose one.</summary>
    private static readonly int[] Bounds = [1, 2, 3];

    /// <summary>Each colour's inks, and how near they print to it.</summary>
    /// <param name="inversion">The result.</param>
    /// <param name="subject">The model's name.</param>
    public static ResultDocument ToDocument(this Inversion inversion, string subject = "") => new(
        "Inks for colours", subject, Conclusion(inversion), inversion.Notices, page => page
            .Facts(inversion.Colours.Length > 1
                ? Bounds.Select(bound => (Invariant($"Within {bound} ΔE00"), Invariant($"{Within(inversion, bound)}")))
                : [])
            .Figures(() =>
            [
                Plot(inversion, "Hue and chroma", new("a*"), new("b*"), colour => (colour.A, colour.B)),
                Plot(inversion, "Lightness and chroma", new("C*", 0), new("L*"), colour => (colour.Chroma, colour.L)),
            ])
            .AboutFigures("Each pair of swatches is the colour asked for, then the colour printed, as far as this screen can show them.")
            .Table(Table(inversion, MostRows))
            .Paragraph(inversion.Colours.Length > MostRows ? Invariant($"Only the first {MostRows} colours are listed.") : "")
            .Only(inversion.Colours.Length <= FewColours ? Shown.Everywhere : Shown.AsDetail, part => part
                .Heading("Other recipes")
                .Table(Alternatives(inversion)))
            .Assuming($"Colours are for {inversion.Condition}. ΔE00 is to the model's prediction; the model's own error comes on top.")
            .Assuming(inversion.Device.IsRgb ? [] : [Invariant(
                $"Drift is the most ΔE00 that a colour moves when each ink's gain at 50% changes by {100 * Recipe.GainDrift:0} points.")]),
        () => ToJson(inversion));

    /// <summary>How many colours can be printed, in a sentence.</summary>
    internal static string Conclusion(Inversion inversion)
    {
        var (count, missed) = (inversion.Colours.Length, inversion.Colours.Where(colour => !colour.IsInGamut).ToArray());
        var rules = inversion.Device.IsRgb
            ? ""
            : $" with {InkText.Of(inversion.RecipeRules)}{InkText.Of(inversion.Rules, inversion.BlackInk is not null)}";
        var worst = missed.MaxBy(Nearest);
        var reach = (count, worst) switch
        {
            (1, null) => $"The model prints this colour{rules}.",
            (1, _) =>
                Invariant($"This colour is out of gamut{rules}: the nearest that the model prints is {Nearest(worst):0.00} ΔE00 away."),
            (_, null) => Invariant($"The model prints all {count} colours{rules}."),
            _ => Invariant($"Out of gamut{rules}: {missed.Length} of {count} colours. ")
                + Invariant($"The farthest is {worst.Name}, {Nearest(worst):0.00} ΔE00 from any printable colour."),
        };
        return count > 1
            ? Invariant($"Of {count} recipes, {Within(inversion, 1)} lie within 1 ΔE00, ")
                + Invariant($"{Within(inversion, 2)} within 2 and {Within(inversion, 3)} within 3. {reach}")
            : inversion.Colours is [{ DeltaE00: var miss } only] && miss > Nearest(only) + 0.05
            ? Invariant($"{reach} The simplest recipe that is as good is {miss:0.00} ΔE00 away.")
            : reach;
    }

    /// <summary>The first <paramref name="rows"/> colours, with their inks.</summary>
    internal static Table Table(Inversion inversion, int rows)
    {
        var device = inversion.Device;
        var hasTotal = !device.IsRgb && device.Count > 1;
        Cell[] Total(string text) => hasTotal ? [text] : [];
        return new(
            ["Colour", "Asked L*a*b*", .. InkHeaders(device), .. Total("Total %"), "Prints L*a*b*", "ΔE00", "Gamut",
            .. RiskHeaders(inversion)],
            inversion.Colours.Take(rows).Select<SeparatedColour, ImmutableArray<Cell>>(colour =>
            [
                new(colour.Name) { Swatches = [ModelRows.Swatch(colour.Target), ModelRows.Swatch(colour.Printed)] },
                InkText.Of(colour.Target), .. InkCells(device, colour.Device), .. Total(Invariant($"{100 * colour.TotalInk:0}")),
                InkText.Of(colour.Printed), Invariant($"{colour.DeltaE00:0.00}"), colour.IsInGamut ? "in" : "out",
                .. Risks(inversion, colour.Recipes[0]),
            ]));
    }

    /// <summary>Beyond four inks most columns would be zeros, so a recipe names only the inks that it has.</summary>
    private static IEnumerable<Cell> InkHeaders(DeviceSpace device) => device.Count <= 4 ? InkText.Headers(device) : ["Inks %"];

    private static IEnumerable<Cell> InkCells(DeviceSpace device, ImmutableArray<double> inks)
    {
        var used = device.Inks.Zip(inks).Where(each => each.Second > 0)
            .Select(each => Invariant($"{each.First.Letters ?? each.First.Name} {100 * each.Second:0.#}"));
        return device.Count <= 4 ? InkText.Cells(device, inks) : [string.Join(" + ", used.DefaultIfEmpty("none"))];
    }

    private static double Nearest(SeparatedColour colour) => Math.Min(colour.DeltaE00, colour.Least);

    private static int Within(Inversion inversion, int bound) => inversion.Colours.Count(colour => colour.DeltaE00 <= bound);

    private static IEnumerable<Cell> RiskHeaders(Inversion inversion) =>
        new[] { inversion.Device.IsRgb ? null : "Drift", inversion.SecondLight is { } light ? $"ΔE00 under {light.Illuminant}" : null }
            .OfType<string>().Select(text => (Cell)text);

    private static IEnumerable<Cell> Risks(Inversion inversion, Recipe recipe)
    {
        Cell[] Column(bool isShown, double? value) => isShown ? [Invariant($"{value:0.0}")] : [];
        return [.. Column(!inversion.Device.IsRgb, recipe.Drift), .. Column(inversion.SecondLight is not null, recipe.SecondLightDeltaE00)];
    }

    private static Table Alternatives(Inversion inversion) => new(
        ["Colour", .. InkHeaders(inversion.Device), "ΔE00", .. RiskHeaders(inversion)],
        inversion.Colours.Take(MostRows).SelectMany(colour => colour.Alternatives.Select<Recipe, ImmutableArray<Cell>>(recipe =>
        [
            new(colour.Name) { Swatches = [ModelRows.Swatch(colour.Target), ModelRows.Swatch(recipe.Printed)] },
            .. InkCells(inversion.Device, recipe.Device), Invariant($"{recipe.DeltaE00:0.00}"), .. Risks(inversion, recipe),
        ])));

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
        ["maxInks"] = inversion.RecipeRules.MaxInks,
        ["minimumDot"] = inversion.RecipeRules.MinimumDot,
        ["secondLight"] = inversion.SecondLight?.ToString(),
        ["within"] = Json.Array(Bounds, bound => new JsonObject { ["deltaE00"] = bound, ["count"] = Within(inversion, bound) }),
        ["patches"] = Json.Array(inversion.Colours, colour => new JsonObject
        {
            ["name"] = colour.Name,
            ["device"] = ModelJson.Device(inversion.Device, colour.Device),
            ["lab"] = Json.Lab(colour.Printed),
            ["target"] = Json.Lab(colour.Target),
            ["deltaE00"] = colour.DeltaE00,
            ["inGamut"] = colour.IsInGamut,
            ["drift"] = colour.Drift,
            ["secondLightDeltaE00"] = colour.SecondLightDeltaE00,
            ["alternatives"] = Json.Array(colour.Alternatives, recipe => new JsonObject
            {
                ["device"] = ModelJson.Device(inversion.Device, recipe.Device),
                ["lab"] = Json.Lab(recipe.Printed),
                ["deltaE00"] = recipe.DeltaE00,
                ["drift"] = recipe.Drift,
                ["secondLightDeltaE00"] = recipe.SecondLightDeltaE00,
            }),
        }),
    };
}
