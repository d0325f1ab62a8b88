using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Csv;
using DotGain.Measurements;
using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Reports;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Cli.Commands;

internal sealed partial class PredictCommand : DotGainCommand
{
    private readonly PaperOptions papers = new();
    private readonly InkOptions inks = new();
    private readonly ScreenOptions screens = new();
    private readonly SurfaceOptions surface = new();
    private readonly OpticsOptions optics = new();
    private readonly MeasurementOptions reading = new();
    private readonly ViewingOptions viewing = new();
    private readonly Option<string> solids =
        new("--solids") { HelpName = "FILE", Description = "Measurements of the paper and the solid, in place of two reflectances." };
    private readonly Option<string> inkName = new("--ink") { HelpName = "NAME", Description = "Which ink of --solids or --optics, if it has several." };
    private readonly OutputOption output = new("--out", "RAMP.csv", "Write the tints as a ramp that tone and curve read.");
    private readonly Option<Length?> spread = Quantity.Length.Option("--spread", "How far the ink spreads beyond each edge of a dot, such as 4um. Default: 0.");
    private readonly Option<Length?> edgeK = Quantity.Length.Option("--edge-k", "The k of the dots' edges, such as 0.05. Default: 0, which is sharp.");
    private readonly Option<double[]> areas = Quantity.Fraction.ListOption("--area", "A tint to predict; may be repeated. Default: the whole scale.");

    public PredictCommand()
        : base(
            "predict",
            "Predict a screen's dot gain on a paper, or evaluate a model. Lists give a comparison.",
            "dotgain predict --paper-k 0.25 --paper-reflectance 0.9 --solid-reflectance 0.04 --screen round,fm --ruling 150lpi --dot-size 20um --spread 3um")
    {
        models.AddTo(this);
        papers.AddTo(this);
        inks.AddTo(this);
        Add(solids);
        Add(inkName);
        screens.AddTo(this);
        Add(spread);
        Add(edgeK);
        surface.AddTo(this);
        optics.AddTo(this);
        Add(areas);
        Add(output);
        viewing.AddTo(this);
        reading.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        if (models.Names(call) is [_, ..] names)
        {
            return Evaluate(call, names);
        }

        var (setup, chosen, named, measured) = Read(call);
        var predictions = call.Terminal.Predict is { } predict ? [predict(setup)] : call.WithProgress("Predicting", progress =>
            TonePrediction.Compare(setup, chosen, named, call.Has(areas) ? call.Value(areas) : null, progress, call.Cancellation));
        var ramp = call.Value(output);
        if (ramp is not null)
        {
            RampFile.Write(ramp, predictions is [var one] ? one : throw DotGainException.Of(
                "one-ramp",
                "Only one ramp can be written. Name one screen and one paper.").About("out"));
        }

        return new(predictions.ToDocument().With(measured?.Notices ?? [])) { Written = [ramp] };
    }

    /// <summary>The ladder's own solid serves, unless another is given.</summary>
    private PrintSetup FromLadder(Invocation call, PrintOptics ladder, Screen screen, MeasurementSet? measured)
    {
        var setup = PrintSetup.Of(ladder, screen, call.Value(inkName), viewing.Read(call, ladder.Condition));
        var own = ladder.Of(call.Value(inkName));
        return setup with
        {
            Ink = measured is not null ? ReadInk(call, ladder.Complete(measured))
                : inks.Read(call) is { } given ? given
                : inks.OverBlack.IsGiven(call) ? ReadInk(call, (ladder with { Inks = [own] }).Solids)
                : setup.Ink,
        };
    }

    private (PrintSetup Setup, Screen[] Screens, ImmutableArray<NamedPaper> Papers, MeasurementSet? Solids) Read(Invocation call)
    {
        var ladder = optics.Read(call);
        var named = ladder is not null ? [ladder.NamedPaper] : papers.ReadAll(call) is [_, ..] all ? all : throw PaperOptions.Missing;
        var chosen = screens.ReadAll(call) is [_, ..] some ? some : throw ScreenOptions.Missing;
        var measured = call.Value(solids) is { } path ? reading.Read(call, path) : null;
        var setup = ladder is not null ? FromLadder(call, ladder, chosen[0], measured) : new PrintSetup(chosen[0], named[0], ReadInk(call, measured))
        {
            Spread = call.Value(spread) ?? default,
            EdgeK = call.Value(edgeK) ?? default,
            SoftEdge = optics.SoftEdge(call),
            Surface = surface.Read(call) ?? default,
        };
        return (setup, chosen, named, measured);
    }

    private PrintedInk ReadInk(Invocation call, MeasurementSet? measured) => (inks.Read(call), measured) switch
    {
        (null, not null) => PrintedInk.From(
            inks.OverBlack.ApplyTo(call, measured, call.Value(inkName)),
            call.Value(inkName),
            viewing.Read(call, measured.Patches.Any(patch => patch.Spectrum is not null) ? default : measured.Condition)),
        (not null, not null) => throw DotGainException.Of(
            "ink-given-twice",
            "The measurements and the reflectances both give the ink. Give only one.").About("solids"),
        _ when call.Has(inkName) => throw DotGainException.Of(
            "ink-without-file",
            "An ink's name picks it from a measurement file. Give that file.").About("solids"),
        ({ } print, null) => print,
        _ => throw DotGainException.Of(
            "no-ink",
            "Give the reflectances of the paper and the solid, such as 0.9 and 0.04, or a file of their measurements.").About("paper-reflectance").About("solid-reflectance").About("solids"),
    };
}
