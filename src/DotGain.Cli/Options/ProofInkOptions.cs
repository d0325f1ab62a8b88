using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Colorimetry;
using DotGain.Formats.Curves;
using DotGain.Measurements;
using DotGain.Paper;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Cli.Options;

/// <summary>The options that say what plates are printed with: a press, or a paper and solids.</summary>
internal sealed class ProofInkOptions
{
    private readonly Option<string> press = new("--press")
    {
        HelpName = "FILE",
        Description = "The press to match: its measured chart, a saved model or an ICC profile. Nothing else is needed.",
    };

    private readonly Option<string> chartScreen = new("--press-screen")
    {
        HelpName = "NAME,SIZE",
        Description = "The screen of the press's chart, such as round,175lpi or fm,20um. Default: the plates' own.",
    };

    private readonly Option<string> chartCurves =
        new("--press-curve") { HelpName = "FILE", Description = "The curves that the press's chart was printed through. Default: none." };

    private readonly Option<string[]> spots = new("--spot")
    {
        HelpName = "NAME=L,a,b|FILE",
        Description = "An ink that the press's data lack: its solid, such as \"PANTONE 185 C=49,76,44\", or its measured ramp. May be repeated.",
    };

    private readonly Option<string> inkNames =
        new("--inks") { HelpName = "NAMES", Description = "Each plate's ink, such as Black,Cyan. Default: by the files' names, else in order." };

    private readonly Option<string> solids =
        new("--solids") { HelpName = "FILE", Description = "In place of --press: take only the solids from this file, and the rest from physics." };

    private readonly PaperOptions paper = new();
    private readonly InkOptions ink = new();
    private readonly OpticsOptions optics = new();
    private readonly ViewingOptions viewing = new();
    private readonly MeasurementOptions measurements = new();

    private LayeringOptions Layering => field ??= new(ink.OverBlack);

    public void AddTo(Command command)
    {
        command.Add(press);
        command.Add(chartScreen);
        command.Add(chartCurves);
        command.Add(spots);
        command.Add(inkNames);
        command.Add(solids);
        paper.AddTo(command, withClasses: true);
        optics.AddTo(command);
        ink.AddTo(command);
        Layering.AddTo(command);
    }

    /// <summary>Those that few need, for the end of the help.</summary>
    public void AddRestTo(Command command)
    {
        viewing.AddTo(command);
        measurements.AddTo(command);
    }

    /// <summary>The file of the press to match; null if the colours come from elsewhere.</summary>
    public string? PressPath(Invocation call) => call.Value(press);

    /// <summary>Reads what can be read before there are plates, so that a slip costs no time in the RIP.</summary>
    public Press? ReadPress(Invocation call)
    {
        var print = ink.Read(call, Layering.HasOpacity(call));
        var ladder = optics.Read(call);
        var sources = (call.Has(press) ? 1 : 0) + (call.Has(solids) ? 1 : 0) + (print is null ? 0 : 1);
        if (sources > 1 || (sources == 0 && ladder is null) || (print is not null && (call.Has(inkNames) || call.Has(spots))))
        {
            const string Problem = "Give one source of colours: a press to match, the solids alone, or for one plate the reflectances of paper and solid.";
            throw DotGainException.Of("no-inks", Problem).About("press").About("solids").About("paper-reflectance");
        }

        if (!call.Has(press) && (call.Has(chartScreen) || call.Has(chartCurves)))
        {
            throw DotGainException.Of("no-press", "A chart's screen and curves are those of a press. Give the press too.").About("press");
        }

        if (!call.Has(press) && Paper(call, ladder) is null)
        {
            throw PaperOptions.Missing.About("press");
        }

        return (call.Value(press) ?? call.Value(solids)) is { } path ? measurements.ReadPress(call, path)
            : print is null && ladder!.Solids is { HasColour: true } own ? Press.Of(own)
            : null;
    }

    /// <summary>Plans the proof.</summary>
    /// <param name="call">The command line.</param>
    /// <param name="source">What <see cref="ReadPress"/> gave.</param>
    /// <param name="job">The plates.</param>
    /// <param name="options">The proof's options, for the inks that the plates turn out to have.</param>
    public PlateProof Plan(Invocation call, Press? source, ProofJob job, Func<ProofInks, ProofOptions> options)
    {
        var ladder = optics.Read(call);
        ProofOptions Completed(ProofInks inks)
        {
            var given = options(inks) with
            {
                Layering = Layering.Read(call, inks, source?.Measurements),
                SoftEdges = [.. inks.Names.Select(_ => optics.SoftEdge(call))],
                PaperClass = paper.ReadOrClass(call).Class,
            };
            return ladder is null ? given : given.With(ladder, inks);
        }

        if (source is not null && call.Has(press))
        {
            return OnPress(call, source, job, Completed);
        }

        var inks = source is not null ? OfSolids(call, source, job, ladder)
            : ink.Read(call, Layering.HasOpacity(call)) is { } print ? ProofInks.Of(print)
            : OfLadder(call, ladder!, job);
        return new(job.Plates, inks, Paper(call, ladder)!, Completed(inks));
    }

    private Mtf? Paper(Invocation call, PrintOptics? ladder) =>
        ladder?.Paper ?? (paper.ReadOrClass(call) is var (named, kind) ? (named ?? kind?.Middle)?.Mtf : null);

    /// <summary>A ladder of densities gives one plate its greys.</summary>
    private ProofInks OfLadder(Invocation call, PrintOptics ladder, ProofJob job) => job.Plates is [var only]
        ? ProofInks.Of(ladder, call.Value(inkNames) ?? only.Ink?.Name ?? only.Name)
        : throw DotGainException.Of("no-inks", $"{ladder.Source} holds densities, which give no colours. For several plates, give the solids too.")
            .About("solids").About("press");

    private SpotInk Spot(Invocation call, string text, ViewingCondition condition)
    {
        // A file's name may hold an equals sign too.
        var first = text.IndexOf('=', StringComparison.Ordinal);
        if (first > 0 && text[(first + 1)..] is var path && File.Exists(path))
        {
            call.CheckOutputOptions(path);
            return SpotInk.Measured(text[..first].Trim(), measurements.ReadOther(call, path), condition);
        }

        var split = text.LastIndexOf('=');
        return split > 0 && Array.ConvertAll(text[(split + 1)..].Split(','), part => Quantity.Number.Parse(part.Trim())) is [{ } l, { } a, { } b]
            ? new(text[..split].Trim(), new(l, a, b))
            : throw DotGainException.Of("spot-syntax", $"--spot takes an ink's name and its L*a*b*, such as \"PANTONE 185 C=49,76,44\", "
                + $"or its name and a file that exists, not '{text}'.");
    }

    private static Screen ChartScreen(string text)
    {
        var parts = text.Split(',', StringSplitOptions.TrimEntries);
        var kind = parts.Length == 2 ? ScreenKind.Named(parts[0]) : null;
        return kind is { HasRuling: false } && Quantity.Length.Parse(parts[1]) is { } dot ? new(kind, dot)
            : parts.Length <= 2 && Quantity.Ruling.Parse(parts[^1]) is { } ruling ? new(kind ?? ScreenKind.Round, ruling)
            : throw DotGainException.Of("press-screen-syntax", $"--press-screen takes a screen and its size, such as round,175lpi or fm,20um, not '{text}'.");
    }

    private PlateProof OnPress(Invocation call, Press source, ProofJob job, Func<ProofInks, ProofOptions> options)
    {
        var known = new PressOptions
        {
            Paper = paper.ReadOrClass(call).Paper?.Mtf,
            Inks = Names(call, job),
            ChartScreen = call.Value(chartScreen) is { } text ? ChartScreen(text) : job.NamedScreen,
            ChartCurves = call.Value(chartCurves) is { } path ? CurveFile.Read(path) : null,
        };
        var model = call.WithProgress("Fitting the press", progress => source.Model(progress, call.Cancellation));
        model = model.Under(viewing.Read(call, model.Condition));
        known = known with { Condition = model.Condition, Spots = Spots(call, job, model.Device, model.Condition, recipe => recipe.On(model)) };
        return PlateProof.OnPress(job.Plates, source, known, options(Matched(PrinterSolids.Of(model), job, known.Inks, known.Spots)), null, call.Cancellation);
    }

    private ProofInks OfSolids(Invocation call, Press source, ProofJob job, PrintOptics? ladder)
    {
        PrinterSolids printer;
        if (source.HasModel)
        {
            printer = PrinterSolids.Of(source.Model().Under(viewing.Read(call, source.Model().Condition)));
        }
        else if (job.Plates.Length == 1 && !source.Patches.HasColour)
        {
            var ramps = ink.OverBlack.ApplyTo(call, ladder?.Complete(source.Patches) ?? source.Patches);
            return ProofInks.Of(RampSet.Find(ramps), call.Value(inkNames) ?? job.Plates[0].Name);
        }
        else
        {
            printer = PrinterSolids.Of(source.Patches, viewing.Read(call, source.Patches.DefaultCondition), call.Cancellation);
        }

        return Matched(printer, job, Names(call, job), Spots(call, job, printer.Device, printer.Condition, recipe => recipe.On(printer)));
    }

    private static ProofInks Matched(PrinterSolids printer, ProofJob job, ImmutableArray<string> names, ImmutableArray<SpotInk> spotInks) =>
        names.IsEmpty ? ProofInks.OfPlates(printer, job.Plates, spotInks) : ProofInks.Of(printer, names, spotInks);

    private ImmutableArray<string> Names(Invocation call, ProofJob job)
    {
        var names = call.Value(inkNames)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        return names.Length == 0 || names.Length == job.Plates.Length
            ? [.. names]
            : throw DotGainException.Of("ink-count", Invariant($"There are {names.Length} ink(s) for {job.Plates.Length} plate(s). Name one for each, in their order."))
                .About("inks");
    }

    /// <summary>The user's spot inks, and then a document's own for those that neither the user nor the press has.</summary>
    private ImmutableArray<SpotInk> Spots(Invocation call, ProofJob job, DeviceSpace device, ViewingCondition condition, Func<SpotRecipe, SpotInk?> print)
    {
        List<SpotInk> inks = [.. (call.Value(spots) ?? []).Select(text => Spot(call, text, condition))];
        foreach (var recipe in job.Recipes)
        {
            var named = Ink.Named(recipe.Name);
            if (device.IndexOf(named) < 0 && !inks.Exists(given => Ink.Named(given.Name) == named) && print(recipe) is { } alternate)
            {
                inks.Add(alternate);
            }
        }

        return [.. inks];
    }
}
