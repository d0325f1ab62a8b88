using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Model;

internal sealed class ModelFitCommand : DotGainCommand
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Measured patches of 1 to 8 inks, or of an RGB printer. Several files are sheets of one run.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly OutputOption output = new("--out", "MODEL.json", "Save the model.");
    private readonly Option<bool> compare = new("--compare") { Description = "Also rank every kind on these patches." };
    private readonly Option<bool> pairTerms = new("--pair-terms") { Description = "Give pollak-corrected a term for each measured overprint of two inks." };
    private readonly SurfaceOptions surface = new("1.5; only the kind clapper-yule has a surface");
    private readonly ViewingOptions viewing = new();
    private readonly MeasurementOptions measurements = new();
    private readonly Option<PrinterModelKind?> kind;

    public ModelFitCommand()
        : base("fit", "Fit a printer model to measured patches, and say how well it predicts others.", "dotgain model fit chart.ti3 --out model.json")
    {
        var kinds = Quantity.Choice([.. Enum.GetValues<PrinterModelKind>().Select(value => (value.Name(), value))]);
        kind = (kinds with { HelpName = "KIND" }).Option("--kind", $"The model: {kinds.Expected}. Default: auto, the most accurate.");
        Add(files);
        Add(output);
        Add(kind);
        Add(pairTerms);
        surface.AddTo(this);
        Add(compare);
        viewing.AddTo(this);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var run = PressRun.Of(call.Value(files).Select(name => measurements.ReadPress(call, name).Patches));
        var options = new PrinterFitOptions
        {
            Kind = call.Value(kind) ?? PrinterModelKind.Auto,
            PairTerms = call.Value(pairTerms),
            Surface = surface.Read(call),
            Compare = call.Value(compare),
            Condition = viewing.Read(call, PrinterFit.DefaultCondition(run.Pooled)),
        };
        var fit = call.WithProgress("Fitting", progress => PrinterFit.OfRun(run, options, progress, call.Cancellation));
        var path = call.Value(output);
        if (path is not null)
        {
            PrinterModelFile.Write(path, fit.Model);
        }

        return new(fit.ToDocument())
        {
            Written = [path is null ? null : $"{path}, with {(fit.Model.Wavelengths is null ? "" : "spectra and ")}colours for {fit.Model.Condition}"],
            NextStep = path is null ? "Add --out model.json to save it." : null,
        };
    }
}
