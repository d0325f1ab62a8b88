using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>Explains a measured print's dot gain.</summary>
public static class ToneAnalysis
{
    /// <summary>Finds each ink's ramp, fits and ranks the tone models, and says how much of the gain is light.</summary>
    /// <exception cref="DotGainException">There is no ramp, or the options ask for what the data cannot give.</exception>
    public static ToneResult Run(MeasurementSet measurements, ToneOptions? options = null) => Run([measurements], options);

    /// <summary>The same for several prints, whose inks are listed one print after the other.</summary>
    /// <exception cref="DotGainException">A print has no ramp, or the options ask for what the data cannot give.</exception>
    public static ToneResult Run(IReadOnlyList<MeasurementSet> prints, ToneOptions? options = null)
    {
        var given = options ?? new();
        options = LadderBudget.Settled(given);
        Check(options);
        var optics = new KnownOptics(options);
        List<InkTone> inks = [];
        List<Notice> read = [];
        foreach (var print in prints)
        {
            var found = RampSet.Of(
                options.Optics?.Complete(print) ?? print, new() { Condition = options.Condition, Reading = options.Reading, Status = options.Status });
            var file = prints.Count > 1 ? Path.GetFileName(print.Source) : null;
            inks.AddRange(found.Ramps.Select(ramp => Explain(file is null ? ramp.Name : $"{file}: {ramp.Name}", ramp, options, optics)));
            read.AddRange([.. print.Notices, .. found.Notices.Select(notice => file is null ? notice : notice.For(file))]);
        }

        read.AddRange(LadderBudget.Notices(inks.Select(ink => ink.Ramp), given));
        var isRgb = prints.Any(print => print.Device.IsRgb);
        if (isRgb)
        {
            read.Add(Notice.Assumption(
                "rgb-driver", "The printer is driven by RGB, so its tints are no dot areas, and what its driver does with them counts as ink."));
        }

        if (options.Condition != default && inks.Exists(ink => ink.Ramp.Steps[0].Lab is not null))
        {
            read.Add(Notice.Warning(
                "not-d50",
                $"These colours are for {options.Condition}. "
                + "The ISO 12647-2 curves and SCTV are defined for D50 and 2°, so they compare only roughly."));
        }

        var result = new ToneResult(
            string.Join(", ", prints.Select(print => Path.GetFileName(print.Source))), prints.Sum(print => print.RowsRead), [.. inks])
        {
            ScreenConstant = options.KTimesRuling.IsEmpty ? null : ScreenConstantFit.Fit([.. inks], options.KTimesRuling),
            MainAssumptions =
            [
                .. ToneAssumptions.OfAnswer(inks, options, optics).Concat(read.Where(notice => notice.Level == NoticeLevel.Assumption)).Distinct(),
            ],
        };
        result = result with { Advice = [.. ToneAdvice.For(result, options, hasPlates: !isRgb)] };
        Notice[] notices =
        [
            .. result.Advice,
            .. result.MainAssumptions,
            .. read,
            .. inks.SelectMany(InkRemarks.Warnings),
            .. ToneAssumptions.OfDetails(inks, options, optics),
            .. inks.SelectMany(ink => ink.Notices.Select(notice => notice.For(ink.Name))),
        ];
        return result with { Notices = [.. notices.Distinct()] };
    }

    private static void Check(ToneOptions options)
    {
        if (options is { Paper: not null, PaperClass: not null })
        {
            throw DotGainException.Of("one-paper", "Give either the paper's MTF or its class.").About("paper");
        }

        if (options is { Paper: not null, Screen: null })
        {
            throw DotGainException.Of("paper-needs-screen", "A paper says nothing about tone without the screen. Give its shape and ruling too.")
                .About("screen").About("ruling");
        }

        if (options.EdgeK is not null && options.Screen?.Kind != ScreenKind.Line)
        {
            throw DotGainException.Of("edge-needs-lines", "The edges' k belongs to the line-screen model. Give a line screen and its ruling too.")
                .About("screen", "line").About("ruling");
        }

        if (options.Screen is { Kind.OnlyArea: not null })
        {
            throw DotGainException.Of(
                "tile-is-one-tint", "A 1-bit tile is one tint, and cannot describe a ramp. Give its threshold array, or a screen by name.")
                .About("screen");
        }
    }

    private static InkTone Explain(string name, Ramp ramp, ToneOptions options, KnownOptics optics)
    {
        var fitters = Definitions(ramp, options, optics).Select(model => new ModelFitter(ramp, model));
        var models = ModelRanking.Rank(fitters.Where(fitter => fitter.HasEnoughData).Select(fitter => fitter.Fit()));
        var scattering = models.FirstOrDefault(model => model.Name == ToneModels.Scattering);
        var split = GainSplitter.Split(ramp, options, scattering);
        var budget = LadderBudget.Of(ramp, options) ?? Budgeting.Of(ramp, optics, options.Route);
        return new(name, ramp, models, split, budget)
        {
            OtherPaperK = ramp.HasPrintedAreas && scattering is not null ? OtherPaperK(ramp, options) : null,
        };
    }

    /// <summary>The k that measured areas give under the other surface; null if no paper makes the tints as dark as they are.</summary>
    private static double? OtherPaperK(Ramp ramp, ToneOptions options)
    {
        var model =
            ScreenModels.For(ramp, options with { Surface = options.TakenSurface.Other }).Single(model => model.Name == ToneModels.Scattering);
        return new ModelFitter(ramp, model).Fit().Parameters[0] is { Bound: null } k ? k.Estimate.Value : null;
    }

    private static IEnumerable<ModelDefinition> Definitions(Ramp ramp, ToneOptions options, KnownOptics optics) =>
        !ramp.HasOptics ? []
        : ramp.HasPrintedAreas ? [.. ModelCatalogue.For(ramp.Print), .. ScreenModels.For(ramp, options)]
        : [.. ModelCatalogue.For(ramp.Print), .. ScreenModels.For(ramp, options), GrowthFit.For(ramp, optics)];
}
