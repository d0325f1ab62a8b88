using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Tables;
using DotGain.Imaging;

namespace DotGain.Cli.Commands.Paper;

/// <summary>The options with which the commands that measure a paper read a colour image or a table.</summary>
internal sealed class PaperInput
{
    private readonly Option<ImageChannel?> channel = Quantity
        .Choice(("luminance", ImageChannel.Luminance), ("red", ImageChannel.Red), ("green", ImageChannel.Green), ("blue", ImageChannel.Blue))
        .Option("--channel", "Which light to use from a colour image. Default: luminance.");

    private readonly Option<string> table = new("--table") { HelpName = "NAME|N", Description = "Which table or sheet to read, if there are several." };
    private readonly Option<string> columns = new("--columns") { HelpName = "NAMES", Description = "Names for a table's columns, with commas between them." };
    private readonly Option<string> textEncoding = new("--text-encoding") { HelpName = "NAME", Description = "A table's code page, such as windows-1250." };

    public void AddTo(Command command, bool readsTables)
    {
        foreach (var option in readsTables ? [channel, table, columns, textEncoding] : (Option[])[channel])
        {
            command.Add(option);
        }
    }

    public ImageChannel Channel(Invocation call) => call.Value(channel) ?? ImageChannel.Luminance;

    /// <summary>How to read a table. Options that only an image can use are refused, so that none is ignored in silence.</summary>
    public TableReadOptions ForTable(Invocation call, string path, CalibrationOptions camera) =>
        File.Exists(path) && (call.Has(channel) ? channel : camera.ImageOnlyOption(call)) is { } option
            ? throw DotGainException.Of("setting-for-images", $"{path} is not a TIFF, PNG or JPEG image. Leave out what is for images only.")
                .About(option.Name.TrimStart('-'))
            : new()
            {
                Table = call.Value(table),
                Columns = call.Value(columns)?.Split(',', StringSplitOptions.TrimEntries),
                TextEncoding = call.Value(textEncoding),
            };
}
