using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Reports;
using DotGain.Separation;

namespace DotGain.Cli.Commands.Model;

internal sealed class ModelInvertCommand : DotGainCommand
{
    private static readonly Quantity<Lab> Colour = PressArgument.Colour;

    private readonly PressArgument modelPath = new();
    private readonly Argument<string?> file = new("FILE") { Description = "Colours as Lab, XYZ or spectra.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string[]> labs = new("--lab") { HelpName = Colour.HelpName, Description = "A colour, in place of FILE. May be repeated." };
    private readonly OutputOption output = new("--out", "FILE", "Save the inks and their predicted colours: .csv, .ti3, or CGATS.");
    private readonly InkRuleOptions rules = new("no limit");
    private readonly ViewingOptions viewing = new();
    private readonly MeasurementOptions measurements = new();

    public ModelInvertCommand()
        : base("invert", "Find the inks that print a colour, or the nearest that can be printed.", "dotgain model invert model.json --lab 50,20,-30 --ink-limit 300")
    {
        modelPath.AddTo(this);
        Add(file);
        Add(labs);
        Add(output);
        rules.AddTo(this);
        viewing.AddTo(this);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var (path, typed) = (call.Value(file), Array.ConvertAll(call.Value(labs) ?? [], Parse));
        if (path is null == (typed.Length == 0))
        {
            throw DotGainException.Of("usage", "Give the colours either in a FILE or with --lab, as in --lab 50,20,-30.");
        }

        var (press, model) = modelPath.Read(call, viewing);
        var (inkRules, condition) = (rules.Read(call), viewing.Read(call, model.Condition));
        var set = path is null ? null : measurements.ReadColours(call, path);
        var inversion = call.WithProgress("Finding inks", progress => set is null
            ? Inversion.Of(model, typed, inkRules, condition, progress, call.Cancellation)
            : Inversion.Of(model, set, inkRules, condition, progress, call.Cancellation));
        var outputPath = call.Value(output);
        if (outputPath is not null)
        {
            MeasurementWriter.Write(outputPath, inversion.ToPatches(), "Inks from a printer model, with the colours that it predicts for them. Not measurements.");
        }

        var document = inversion.ToDocument(Path.GetFileName(call.Value(modelPath))).With([.. press.Notices, .. set?.Notices ?? []]);
        return new(document) { Written = [outputPath] };
    }

    private static Lab Parse(string text) => Colour.Parse(text) ?? throw DotGainException.Of("usage", $"--lab takes {Colour.Expected}, not '{text}'.");
}
