using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Formats.Printers;
using DotGain.Reports;
using DotGain.Separation;

namespace DotGain.Cli.Commands.Model;

internal sealed class ModelInvertCommand : DotGainCommand
{
    private static readonly Quantity<Lab> Colour = PressArgument.Colour;

    private readonly PressArgument modelPath = new();
    private readonly Argument<string?> file =
        new("FILE") { Description = "Named colours as Lab, XYZ or spectra: CSV, CGATS or CxF.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string[]> labs = new("--lab") { HelpName = Colour.HelpName, Description = "A colour, in place of FILE. May be repeated." };
    private readonly OutputOption output = new("--out", "FILE", "Save the inks and their predicted colours: .csv, .ti3, .cxf, or CGATS.")
    {
        Endings = MeasurementWriter.Endings,
    };

    private readonly Option<int?> maxInks =
        Quantity.Count.Option("--max-inks", "The most inks in a recipe. Default: as many as the colour needs.");
    private readonly Option<string[]> inks =
        new("--use") { HelpName = "A,B,…", Description = "The only inks to use, by name or letter. Default: all." };
    private readonly Option<double?> minimumDot =
        Quantity.Percentage.Option("--minimum-dot", "The smallest tint in a recipe, in percent. Default: 0.");

    private readonly Option<double?> tolerance =
        Quantity.Number.Option("--tolerance", "The ΔE00 to give up for fewer inks, or for solids. Default: 0.5.");

    private readonly Option<Illuminant?> secondLight =
        ViewingOptions.Light.Option("--second-light", "With spectra, the light under which each match is judged again. Default: A.");

    private readonly InkRuleOptions rules = new("no limit");
    private readonly ViewingOptions viewing = new();
    private readonly MeasurementOptions measurements = new();

    public ModelInvertCommand()
        : base("invert", "Find recipes: the inks that print each colour, or the nearest that can be printed.",
            "dotgain model invert model.json --lab 50,20,-30 --ink-limit 300")
    {
        modelPath.AddTo(this);
        Add(file);
        Add(labs);
        Add(output);
        Add(maxInks);
        Add(inks);
        Add(minimumDot);
        Add(tolerance);
        Add(secondLight);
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
        var recipes = new RecipeRules
        {
            MaxInks = call.Value(maxInks),
            Inks = [.. (call.Value(inks) ?? []).SelectMany(names => names.Split(',', StringSplitOptions.TrimEntries))],
            MinimumDot = call.Value(minimumDot) ?? 0,
            Tolerance = call.Value(tolerance) ?? new RecipeRules().Tolerance,
            SecondLight = call.Value(secondLight),
        };
        var inversion = call.WithProgress("Finding inks", progress => set is null
            ? Inversion.Recipes(model, typed, recipes, inkRules, condition, progress, call.Cancellation)
            : Inversion.Recipes(model, set, recipes, inkRules, condition, progress, call.Cancellation));
        var outputPath = call.Value(output);
        if (outputPath is not null)
        {
            RecipeFile.Write(outputPath, inversion);
        }

        var document = inversion.ToDocument(Path.GetFileName(call.Value(modelPath))).With([.. press.Notices, .. set?.Notices ?? []]);
        return new(document) { Written = [outputPath] };
    }

    private static Lab Parse(string text) => Colour.Parse(text) ?? throw DotGainException.Of("usage", $"--lab takes {Colour.Expected}, not '{text}'.");
}
