using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Formats.Icc;
using DotGain.Printers;
using DotGain.Separation;

namespace DotGain.Cli.Options;

/// <summary>The options that say how an RGB picture becomes a press's inks.</summary>
internal sealed class SeparationOptions
{
    private readonly Option<RenderingIntent?> intent = Quantity
        .Choice(
            ("perceptual", RenderingIntent.Perceptual),
            ("relative", RenderingIntent.Relative),
            ("relative-bpc", RenderingIntent.RelativeWithBlackPoint),
            ("absolute", RenderingIntent.Absolute))
        .Option("--intent", "How an RGB picture's colours are fitted to the press. Default: perceptual.");

    private readonly InkRuleOptions rules = new("a profile's own, or 300 for four inks or more");
    private readonly Option<SourceGamut?> sourceGamut = SourceGamutOption();

    public static Option<SourceGamut?> SourceGamutOption() => new Quantity<SourceGamut>("srgb|adobe-rgb", "srgb or adobe-rgb", ParseGamut)
        .Option("--source-gamut", "The pictures' colours, which the perceptual intent makes room for. Default: srgb.");

    public void AddTo(Command command)
    {
        command.Add(intent);
        rules.AddTo(command);
        command.Add(sourceGamut);
    }

    public bool IsGiven(Invocation call) => call.Has(intent) || ShapesTable(call);

    /// <summary>A profile's own table, unless the user asks for another; otherwise one that is solved now.</summary>
    /// <param name="call">The command line.</param>
    /// <param name="path">The press's file.</param>
    /// <param name="press">Reads that file as a press.</param>
    public PictureSeparation Read(Invocation call, string path, Func<Press> press)
    {
        var chosen = call.Value(intent) ?? RenderingIntent.Perceptual;

        // A pipe can be read only once, and has no length.
        var isFile = File.Exists(path) && new FileInfo(path).Length > 0;
        if (!ShapesTable(call) && isFile && IccSeparation.Read(path, chosen) is { } own)
        {
            return own;
        }

        var options = new ProfileOptions { Rules = rules.Read(call), SourceGamut = call.Value(sourceGamut) ?? SourceGamut.Srgb };
        var source = press();
        var model = call.WithProgress("Fitting the press", progress => source.Model(progress, call.Cancellation));
        return call.WithProgress(
            "Building the table", progress => PictureSeparation.Of(model, chosen, options, progress, call.Cancellation));
    }

    /// <summary>As people write it too: "sRGB", "AdobeRGB", "Adobe RGB (1998)".</summary>
    private static SourceGamut? ParseGamut(string text) => string.Concat(text.Where(char.IsLetter)).ToUpperInvariant() switch
    {
        "SRGB" => SourceGamut.Srgb,
        "ADOBERGB" or "ADOBE" => SourceGamut.AdobeRgb,
        _ => null,
    };

    private bool ShapesTable(Invocation call) => rules.IsGiven(call) || call.Has(sourceGamut);
}
