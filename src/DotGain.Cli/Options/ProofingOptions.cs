using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Proofing;

namespace DotGain.Cli.Options;

/// <summary>The options that say how plates print, and what of the print to show.</summary>
internal sealed class ProofingOptions
{
    private readonly Option<string[]> spreads = new("--spread")
    {
        HelpName = "[INK=]LENGTH",
        Description = "How far ink spreads beyond every edge: 5um for all inks, or Cyan=4um for one. May be repeated. Default: 0, or fitted to --press.",
    };

    private readonly SurfaceOptions surface = new();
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

    private readonly Option<Length?> distance =
        Quantity.Length.Option("--distance", "From how far the print is seen, for its picture, moiré and graininess. Default: 40cm.");

    public void AddTo(Command command)
    {
        command.Add(spreads);
        surface.AddTo(command);
        command.Add(shifts);
        command.Add(region);
        command.Add(resolution);
        command.Add(distance);
    }

    public ProofOptions Read(Invocation call, ProofInks inks) => new()
    {
        Resolution = call.Value(resolution),
        InkSpreads = call.Value(spreads) is { Length: > 0 } lengths ? Spreads(lengths, inks) : [],
        Surface = surface.Read(call) ?? default,
        Region = call.Value(region) is { } text ? Region(text) : null,
        Shifts = call.Value(shifts) is { Length: > 0 } given ? Shifts(given, inks) : [],
        ViewingDistance = call.Value(distance) ?? new ProofOptions().ViewingDistance,
        KeepPictures = call.WantsReport,
    };

    private static Length?[] Lengths(string text) => Array.ConvertAll(text.Split(','), part => Quantity.Length.Parse(part.Trim()));

    /// <summary>Null unless the text is a left, a top, a width and a height.</summary>
    public static PageRegion? RegionOf(string text) =>
        Lengths(text) is [{ } left, { } top, { Millimetres: > 0 } width, { Millimetres: > 0 } height] ? new(left, top, width, height) : null;

    private static PageRegion Region(string text) => RegionOf(text) ?? throw DotGainException.Of(
        "region-syntax", $"A region is a left, a top, and a width and height above 0, such as 20,30,5,5 (mm), not '{text}'.").About("region");

    /// <summary>A length alone is for every plate that has none of its own. Several may share one option, parted by commas.</summary>
    private static ImmutableArray<Length?> Spreads(string[] texts, ProofInks inks)
    {
        var own = new Length?[inks.Names.Length + 1];
        foreach (var text in texts.SelectMany(text => text.Count('=') > 1 ? text.Split(',') : [text]))
        {
            var split = text.LastIndexOf('=');
            var length = Quantity.Length.Parse(text[(split + 1)..].Trim())
                ?? throw DotGainException.Of("spread-syntax", $"--spread takes a length such as 5um, or an ink and a length such as {inks.Names[0]}=4um, not '{text}'.");
            var plate = split < 0 ? inks.Names.Length : PlateOf("--spread", text[..split].Trim(), inks);
            own[plate] = own[plate] is null ? length : throw DotGainException.Of("spread-twice", $"--spread {text} is a second spread for the same ink. Give each one.");
        }

        return [.. own[..^1].Select(length => length ?? own[^1])];
    }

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

            var plate = split < 0 ? 0 : PlateOf("--shift", text[..split].Trim(), inks);
            shifts[plate] = shifts[plate] is null ? new(right, down) : throw DotGainException.Of("shift-twice", $"--shift names {inks.Names[plate]} twice. Give each plate one shift.");
        }

        return [.. shifts.Select(shift => shift ?? new(Length.Zero, Length.Zero))];
    }

    public static int PlateOf(string flag, string word, ProofInks inks)
    {
        var named = inks.PlateOf(word);
        return named >= 0 ? named
            : Quantity.Count.Parse(word) is > 0 and var number && number <= inks.Names.Length ? number - 1
            : throw DotGainException.Of("no-such-plate", $"{flag} names '{word}', which is no plate's ink or number. The inks are {string.Join(", ", inks.Names)}.");
    }
}
