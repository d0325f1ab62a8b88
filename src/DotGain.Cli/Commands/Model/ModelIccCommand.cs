using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Icc;
using DotGain.Reports;
using DotGain.Separation;

namespace DotGain.Cli.Commands.Model;

internal sealed class ModelIccCommand : DotGainCommand
{
    private readonly PressArgument modelPath = new();
    private readonly OutputOption output = new("--out", "FILE.icc", "The profile to write.") { Required = true };
    private readonly InkRuleOptions rules = new("300 for four inks or more");
    private readonly Option<int?> version = Quantity.Choice(("2", 2), ("4", 4))
        .Option("--icc-version", "The profile's version. Default: 2, which all software reads.");
    private readonly Option<int?> grid = Quantity.Count
        .Option("--grid", "Nodes along each axis of the tables from colour to inks: odd, 9 to 65. Default: 33.");
    private readonly Option<string> description = new("--description") { HelpName = "TEXT", Description = "The name that programs show. Default: the file's." };
    private readonly Option<string> copyright = new("--copyright") { HelpName = "TEXT", Description = "The profile's copyright notice." };
    private readonly ViewingOptions viewing = new();
    private readonly Option<SourceGamut?> sourceGamut = SeparationOptions.SourceGamutOption();

    public ModelIccCommand()
        : base("icc", "Make an ICC output profile for one to eight inks, or for RGB.",
            "dotgain model icc model.json --ink-limit 300 --out press.icc")
    {
        modelPath.AddTo(this);
        Add(output);
        rules.AddTo(this);
        Add(sourceGamut);
        viewing.AddTo(this);
        Add(version);
        Add(grid);
        Add(description);
        Add(copyright);
    }

    protected override Outcome Run(Invocation call)
    {
        var (press, model) = modelPath.Read(call, viewing);
        var (path, usual) = (call.Value(output)!, new ProfileOptions());
        var options = new ProfileOptions
        {
            Rules = rules.Read(call),
            Version = call.Value(version) ?? usual.Version,
            Grid = call.Value(grid) ?? usual.Grid,
            SourceGamut = call.Value(sourceGamut) ?? usual.SourceGamut,
            Viewing = viewing.Read(call),
        };
        var profile = call.WithProgress("Building tables", progress => OutputProfile.Of(model, options, progress, call.Cancellation));
        IccWriter.Write(path, profile, call.Value(description), call.Value(copyright));
        return new(profile.ToDocument(Path.GetFileName(path)).With(press.Notices)) { Written = [path] };
    }
}
