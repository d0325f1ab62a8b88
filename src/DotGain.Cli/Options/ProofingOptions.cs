using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Proofing;

namespace DotGain.Cli.Options;

/// <summary>The options that say how plates print, and what of the print to show.</summary>
internal sealed class ProofingOptions
{
    private readonly Option<Length?> spread = Quantity.Length.Option("--spread", "Physical gain: how far ink spreads beyond every edge, such as 5um.");
    private readonly Option<Frequency?> resolution =
        Quantity.Resolution.Option("--out-dpi", "The proof's resolution. Default: 300, or the plates' own with --region.");

    private readonly Option<string[]> shifts = new("--shift")
    {
        HelpName = "INK=RIGHT,DOWN",
        Description = "Misregister a plate, named by its ink or number, such as Cyan=50um,-20um. May be repeated.",
    };

    private readonly Option<string> region = new("--region")
    {
        HelpName = "LEFT,TOP,WIDTH,HEIGHT",
        Description = "Show only this part of the page: four lengths from its top left, such as 20,30,5,5 (mm).",
    };

    public void AddTo(Command command)
    {
        command.Add(spread);
        command.Add(shifts);
        command.Add(region);
        command.Add(resolution);
    }

    public ProofOptions Read(Invocation call, ProofInks inks) => new()
    {
        Resolution = call.Value(resolution),
        InkSpread = call.Value(spread) ?? Length.Zero,
        Region = call.Value(region) is { } text ? Region(text) : null,
        Shifts = call.Value(shifts) is { Length: > 0 } given ? Shifts(given, inks) : [],
        KeepPictures = call.WantsReport,
    };

    private static Length?[] Lengths(string text) => Array.ConvertAll(text.Split(','), part => Quantity.Length.Parse(part.Trim()));

    private static PageRegion Region(string text) => Lengths(text) is [{ } left, { } top, { Millimetres: > 0 } width, { Millimetres: > 0 } height]
        ? new(left, top, width, height)
        : throw DotGainException.Of("region-syntax", $"--region takes a left, a top, and a width and height above 0, such as 20,30,5,5 (mm), not '{text}'.");

    private static ImmutableArray<PlateShift> Shifts(string[] texts, ProofInks inks)
    {
        var shifts = new PlateShift?[inks.Names.Length];
        foreach (var text in texts)
        {
            var split = text.LastIndexOfAny(['=', ':']);
            if (Lengths(text[(split + 1)..]) is not [{ } right, { } down] || (split < 0 && inks.Names.Length > 1))
            {
                throw DotGainException.Of("shift-syntax", $"--shift takes an ink and two lengths, to the right and down, such as {inks.Names[0]}=50um,-20um, not '{text}'.");
            }

            var plate = split < 0 ? 0 : PlateOf(text[..split].Trim(), inks);
            shifts[plate] = shifts[plate] is null ? new(right, down) : throw DotGainException.Of("shift-twice", $"--shift names {inks.Names[plate]} twice. Give each plate one shift.");
        }

        return [.. shifts.Select(shift => shift ?? new(Length.Zero, Length.Zero))];
    }

    private static int PlateOf(string word, ProofInks inks)
    {
        var named = inks.PlateOf(word);
        return named >= 0 ? named
            : Quantity.Count.Parse(word) is > 0 and var number && number <= inks.Names.Length ? number - 1
            : throw DotGainException.Of("no-such-plate", $"--shift names '{word}', which is no plate's ink or number. The inks are {string.Join(", ", inks.Names)}.");
    }
}
