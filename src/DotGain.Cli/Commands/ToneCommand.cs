using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Reports;
using DotGain.Tone;

namespace DotGain.Cli.Commands;

internal sealed class ToneCommand : DotGainCommand
{
    private const int ModelsForEachOfSeveralInks = 3;

    private readonly Argument<string[]> files = new("FILE") { Description = "A measured chart or ramp, or several; - for standard input.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> allModels = new("--all-models") { Description = "With several inks, list every model and not just the best three." };
    private readonly ViewingOptions viewing = new();
    private readonly PaperOptions paper = new();
    private readonly ScreenOptions screen = new();
    private readonly MeasurementOptions measurements = new();
    private readonly Option<Length?> edgeK = Quantity.Length.Option("--edge-k", "The k of a line screen's edges. Default: fitted where the data allow.");
    private readonly Option<double[]> products = Quantity.Number.ListOption("--kf", "Each ramp's k (mm) times its ruling (cycles/mm), in order, to fit the screen's constant A.");

    private readonly Option<ToneReading?> basis = Quantity.Choice(("colour", ToneReading.Colour), ("density", ToneReading.Density))
        .Option("--basis", "Which readings to use, if the file has both. Default: colour.");

    private readonly Option<SplitRoute?> split = Quantity.Choice([.. ToneJson.Routes])
        .Option("--split", "How to tell physical from optical gain. Default: the first that the data allow.");

    public ToneCommand()
        : base("tone", "Explain the dot gain of a measured print.", "dotgain tone examples/FOGRA39L.ti3 --report tone.html")
    {
        Add(files);
        Add(allModels);
        Add(basis);
        viewing.AddTo(this);
        screen.AddTo(this, withAngle: false);
        paper.AddTo(this);
        Add(edgeK);
        Add(split);
        Add(products);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var prints = Array.ConvertAll(call.Value(files), path => measurements.Read(call, path));
        var result = ToneAnalysis.Run(prints, new ToneOptions
        {
            Condition = viewing.Read(call, otherwise: prints[0].Patches.Any(patch => patch.Spectrum is not null) ? default : prints[0].Condition),
            Reading = call.Value(basis),
            Screen = screen.Read(call),
            Paper = paper.Read(call),
            PaperExponent = paper.Exponent(call),
            EdgeK = call.Value(edgeK),
            Route = call.Value(split),
            KTimesRuling = [.. call.Value(products) ?? []],
        });
        var most = result.Inks.Length == 1 || call.Value(allModels) ? int.MaxValue : ModelsForEachOfSeveralInks;
        return new() { Notices = result.Notices, Text = text => Print(text, result, most), Json = () => ToneJson.Of(result), Report = () => ToneReport.Page(result) };
    }

    private static void Print(TextOutput text, ToneResult result, int mostModels)
    {
        foreach (var ink in result.Inks)
        {
            text.Line($"{ink.Name}: {ink.Ramp.Basis}");
            text.Table(ToneTables.Steps(ink));
            text.Table(ToneTables.Models(ink, mostModels));
            text.Notes(ink.Split.Route is null ? ink.Notes : ink.Notes.Add(ink.Split.Explanation));
            text.Line();
        }

        text.Line("These numbers assume:");
        text.Notes(result.Notices);
        text.Line();
        if (result.Inks.Length > 1)
        {
            text.Table(ToneTables.Summary(result));
        }

        text.Line(result.Conclusion);
    }
}
