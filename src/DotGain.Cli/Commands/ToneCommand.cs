using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Csv;
using DotGain.Formats.Optics;
using DotGain.Measurements;
using DotGain.Reports;
using DotGain.Tone;

namespace DotGain.Cli.Commands;

internal sealed class ToneCommand : DotGainCommand
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "A measured chart, ramp or ladder, a saved model or a printer profile, or several; - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> allModels =
        new("--all-models") { Description = "As --details, with every model of each ink and not just the best three." };
    private readonly Option<string[]> models =
        new("--models") { HelpName = "A,B", Description = "The models to draw, and to write with --out." };
    private readonly OutputOption output = new("--out", "FILE.csv", "Write the data, the fitted curves and their residuals.");
    private readonly BasisOptions basis = new();
    private readonly SurfaceOptions surface = new($"{SurfaceOptions.NoneWithRange}; a ladder fits it");
    private readonly OverBlackOption overBlack = new();
    private readonly ViewingOptions viewing = new();
    private readonly OpticsOptions optics = new();
    private readonly OutputOption opticsOut = new("--optics-out", "FILE.json", "Save a ladder's paper, surface and inks, for --optics.");
    private readonly PaperOptions paper = new();
    private readonly ScreenOptions screen = new();
    private readonly MeasurementOptions measurements = new();
    private readonly Option<Length?> edgeK =
        Quantity.Length.Option("--edge-k", "The k of a line screen's edges. Default: fitted where the data allow.");
    private readonly Option<double[]> products =
        Quantity.Number.ListOption("--kf", "Each ramp's k (mm) times its ruling (cycles/mm), in order, to fit the screen's constant A.");

    private readonly Option<SplitRoute?> split = Quantity
        .Choice(("areas", SplitRoute.MeasuredAreas), ("paper", SplitRoute.PaperAndScreen), ("spectra", SplitRoute.Spectra))
        .Option("--split", "How to tell physical from optical gain. Default: the first that the data allow.");

    public ToneCommand()
        : base("tone", "Explain the dot gain of a measured print.", "dotgain tone examples/FOGRA39L.ti3 --report tone.html")
    {
        Add(files);
        Add(allModels);
        Add(models);
        Add(output);
        basis.AddTo(this);
        viewing.AddTo(this);
        screen.AddTo(this, withAngle: false);
        paper.AddTo(this, withClasses: true);
        surface.AddTo(this);
        overBlack.AddTo(this);
        optics.AddTo(this, withSoftEdge: false);
        Add(opticsOut);
        Add(edgeK);
        Add(split);
        Add(products);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var presses = Array.ConvertAll(call.Value(files), path => measurements.ReadPress(call, path));
        var prints = overBlack.ApplyTo(call, Array.ConvertAll(presses, press => press.Patches));
        var hasSpectra = prints[0].Patches.Any(patch => patch.Spectrum is not null);
        var ramps = basis.Read(call, viewing.Read(call, otherwise: hasSpectra ? default : prints[0].Condition));
        var (named, paperClass) = paper.ReadOrClass(call);
        var options = new ToneOptions
        {
            Condition = ramps.Condition,
            Reading = ramps.Reading,
            Status = ramps.Status,
            Screen = screen.Read(call),
            Paper = named?.Mtf,
            PaperClass = paperClass,
            PaperExponent = paper.Exponent(call),
            Surface = surface.Read(call),
            SoakIsUnknown = !surface.HasSoak(call),
            Optics = optics.Read(call),
            EdgeK = call.Value(edgeK),
            Route = call.Value(split),
            KTimesRuling = [.. call.Value(products) ?? []],
        };
        if (call.Has(opticsOut) || Array.TrueForAll(prints, LadderAnalysis.IsLadder))
        {
            return Climb(call, prints, options);
        }

        var result = ToneAnalysis.Run(prints, options).Showing(ModelOptions.Split(call.Value(models)));
        if (call.Value(output) is { } fits)
        {
            ToneFitFile.Write(fits, result);
        }

        return new(result.ToDocument(call.Value(allModels)).With(presses.SelectMany(press => press.Notices)))
        {
            Written = [call.Value(output)],
            NextStep = WantsDetails(call) ? null : "--details has every step and the models.",
        };
    }

    /// <summary>Several files are sheets of one ladder.</summary>
    private Outcome Climb(Invocation call, MeasurementSet[] sheets, ToneOptions options)
    {
        if (call.Has(models) || call.Has(output))
        {
            throw DotGainException.Of("ladder-has-no-models", "A ladder gives one set of optics, and no tone models to draw or write.")
                .About("optics-out").About("figures");
        }

        var result = LadderAnalysis.Run(sheets, options, call.Cancellation);
        var path = call.Value(opticsOut);
        if (path is not null)
        {
            OpticsFile.Write(path, result.Optics);
        }

        return new(result.ToDocument())
        {
            Written = [path],
            NextStep = path is null
                ? "--optics-out FILE saves these optics, and --details has every patch."
                : "predict, tone, curve and proof take that file as --optics.",
        };
    }

    protected override bool WantsDetails(Invocation call) => base.WantsDetails(call) || call.Value(allModels);
}
