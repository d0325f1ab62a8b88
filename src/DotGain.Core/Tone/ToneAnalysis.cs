using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>Explains a measured print's dot gain.</summary>
public static class ToneAnalysis
{
    /// <summary>Finds each ink's ramp, fits and ranks the tone models, and splits the gain where the data allow.</summary>
    /// <exception cref="DotGainException">There is no ramp, or the options ask for what the data cannot give.</exception>
    public static ToneResult Run(MeasurementSet measurements, ToneOptions? options = null) => Run([measurements], options);

    /// <summary>The same for several prints, whose inks are listed one print after the other.</summary>
    /// <exception cref="DotGainException">A print has no ramp, or the options ask for what the data cannot give.</exception>
    public static ToneResult Run(IReadOnlyList<MeasurementSet> prints, ToneOptions? options = null)
    {
        options ??= new();
        Check(options);
        List<InkTone> inks = [];
        List<Notice> notices = [];
        foreach (var print in prints)
        {
            var found = RampSet.Find(print, options.Condition, options.Reading);
            var prefix = prints.Count > 1 ? $"{Path.GetFileName(print.Source)}: " : "";
            inks.AddRange(found.Ramps.Select(ramp => Explain(prefix + ramp.Name, ramp, options)));
            notices.AddRange([.. print.Notices, .. found.Notices.Select(notice => prints.Count > 1 ? notice.For(Path.GetFileName(print.Source)) : notice)]);
        }

        if (options.Condition != default && inks.Exists(ink => ink.Ramp.Definition.OfSpectrum is not null))
        {
            notices.Add(Notice.Warning("not-d50", $"These tone values are for {options.Condition}. The ISO 12647-2 curves and SCTV are defined for D50 and 2°, so they compare only roughly."));
        }

        return new(string.Join(", ", prints.Select(print => Path.GetFileName(print.Source))), prints.Sum(print => print.RowsRead), [.. inks])
        {
            ScreenConstant = options.KTimesRuling.IsEmpty ? null : ScreenConstantFit.Fit([.. inks], options.KTimesRuling),
            Notices = [.. notices.Concat(inks.SelectMany(ToneWords.Warnings)).Concat(ToneWords.Assumptions(inks, options)).Distinct()],
        };
    }

    private static void Check(ToneOptions options)
    {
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

    private static InkTone Explain(string name, Ramp ramp, ToneOptions options)
    {
        var fitters = ModelCatalogue.For(ramp.Print).Concat(ScreenModels.For(ramp, options)).Select(model => new ModelFitter(ramp, model));
        var models = ModelRanking.Rank(fitters.Where(fitter => ramp.HasReflectances && fitter.HasEnoughData).Select(fitter => fitter.Fit()));
        return new(name, ramp, models, GainSplitter.Split(ramp, options, models.FirstOrDefault(model => model.Name == ToneModels.Scattering)));
    }
}
