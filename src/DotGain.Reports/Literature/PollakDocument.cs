using DotGain.Literature;
using DotGain.Measurements;

namespace DotGain.Reports;

/// <summary>Presents mixtures by Pollak's equation.</summary>
public static class PollakDocument
{
    private static readonly string[] Filters = ["Red", "Green", "Blue"];

    /// <summary>Each mixture through the three filters, with and without the correction.</summary>
    public static ResultDocument ToDocument(this PollakComparison result) => new(
        "Mixtures of inks",
        Model(result),
        Answer(result),
        result.Notices,
        page => page.Figures(1, () => [Plot(result)]).Table(Rows(result)),
        () => Values(result));

    private static string Model(PollakComparison result) => result.IsCorrected ? "pollak-corrected" : "pollak";

    private static double[] Bands(FilterReflectances through) => [through.Red, through.Green, through.Blue];

    private static string Answer(PollakComparison result)
    {
        var (cyan, magenta, yellow) = result.Print.Gains;
        var model = result.IsCorrected ? Invariant($"pollak-corrected (kC = {cyan}, kM = {magenta}, kY = {yellow})") : "pollak";
        var (name, _, (red, green, blue, _), _) = result.Mixtures[0];
        var which = result.Mixtures.Length == 1 ? "the mixture" : $"mixture {name}";
        return Invariant(
            $"By {model}, {which} reflects {red:0.0000} through red, {green:0.0000} through green and {blue:0.0000} through blue.");
    }

    private static Table Rows(PollakComparison result)
    {
        IEnumerable<T> WithPlain<T>(IEnumerable<T> asked, IEnumerable<T> plain) => result.IsCorrected ? asked.Concat(plain) : asked;
        return new(
            [
                "Mixture",
                .. result.Print.Solids.Select(solid => $"{solid.Ink.Name} %"),
                .. WithPlain(Filters, Filters.Select(filter => $"{filter}, uncorrected")),
            ],
            result.Mixtures.Select(mixture => (ImmutableArray<Cell>)
            [
                mixture.Name,
                .. mixture.Areas.Select(area => Invariant($"{100 * area:0.#}")),
                .. WithPlain(Bands(mixture.Reflectances), Bands(mixture.Uncorrected)).Select(band => Invariant($"{band:0.0000}")),
            ]));
    }

    private static Chart Plot(PollakComparison result)
    {
        Series Of(int filter, string label, Mark mark, Func<PollakMixture, FilterReflectances> through) => new(
            label, mark, Colour.OfInk(Filters[filter]),
            result.Mixtures.Select((mixture, i) => (i + 1.0, Bands(through(mixture))[filter])));
        return new(
            "Reflectance through each filter", new("Mixture, in the table's order") { IsCount = true }, new("Relative reflectance", 0),
        [
            .. Filters.Select((filter, i) => Of(i, filter, Mark.Points, mixture => mixture.Reflectances)),
            .. Filters.Where(_ => result.IsCorrected)
                .Select((filter, i) => Of(i, $"{filter}, uncorrected", Mark.Rings, mixture => mixture.Uncorrected)),
        ]);
    }

    private static JsonObject Values(PollakComparison result) => new()
    {
        ["model"] = Model(result),
        ["parameters"] = result.IsCorrected && result.Print.Gains is var (cyan, magenta, yellow)
            ? new JsonObject { ["kC"] = cyan, ["kM"] = magenta, ["kY"] = yellow }
            : new JsonObject(),
        ["channels"] = Json.Array(result.Print.Solids.Select(solid => solid.Ink.Name)),
        ["points"] = Json.Array(result.Mixtures, mixture => new JsonObject
        {
            ["name"] = mixture.Name,
            ["device"] = Json.Array(mixture.Areas),
            ["reflectances"] = Json.Array(Bands(mixture.Reflectances)),
            ["uncorrected"] = Json.Array(Bands(mixture.Uncorrected)),
        }),
    };
}
