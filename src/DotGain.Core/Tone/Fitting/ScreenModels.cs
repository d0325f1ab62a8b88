using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>The models that need to know the screen.</summary>
internal static class ScreenModels
{
    // As a share of the period. Past it, the midtone has vanished or filled in.
    private const double LargestSpread = 0.3;

    public static IEnumerable<ModelDefinition> For(Ramp ramp, ToneOptions options)
    {
        if (options.Screen is not { } screen)
        {
            yield break;
        }

        var taken = ramp.Bands(options.TakenSurface);
        InkBands[] others = options.Surface is null ? [taken.Under(Surface.Film)] : [];
        if (screen.Kind == ScreenKind.Line)
        {
            // Against nominal areas, lines that merely grew would pass for a paper that spreads more, or for soft edges.
            InkBands[] grown = ramp.HasPrintedAreas ? [] : [taken, .. others];
            ModelDefinition Lines(InkBands ink) => LineScreen(ramp, ink, screen, options);
            yield return Lines(taken) with { Rivals = [.. others.Select(Lines), .. grown.Select(ink => WithSpread(Lines(ink), screen))] };
        }

        if (ramp.HasPrintedAreas)
        {
            ModelDefinition Dots(InkBands ink) =>
                new(ToneModels.Scattering, [PaperK(screen)], (print, p) => Scattering(print, ink, screen, options.PaperWith(p[0]), 0));
            yield return Dots(taken) with { Rivals = [.. others.Select(Dots)] };
        }
        else if (options.Paper is { } paper)
        {
            // The solver finds the spread. The fitter only weighs the steps by least squares from there, and adds the interval.
            var solved =
                SpreadSolver.FromTones(screen, paper, [.. ramp.Tints.Select(step => new MeasuredTint(taken, step.NominalArea, step.ToneValue))]);
            ModelDefinition Dots(InkBands ink) =>
                new(ToneModels.Scattering, [Spread(screen, solved ?? default)], (print, p) => Scattering(print, ink, screen, paper, p[0]));
            yield return Dots(taken) with
            {
                Given = [FittedParameter.Held("paperK", paper.K.Millimetres, "mm")],
                Rivals = [.. others.Select(Dots)],
                Allowance = SpreadSolver.FromAreas(screen, (0.5, 0.5 + KnownOptics.Allowance))?.Millimetres ?? 0,
                HasLinearIntervals = true,
            };
        }
    }

    public static ScatteringModel Scattering(InkOnPaper print, InkBands ink, Screen screen, Mtf paper, double spread) =>
        new(print, screen, paper, Length.FromMillimetres(spread)) { Surface = ink.Surface, Bands = ink };

    public static ParameterDefinition Spread(Screen screen, Length start)
    {
        var reach = LargestSpread * screen.Ruling.Period.Millimetres;
        return new("spread", -reach, reach, "the dots would have to vanish", "the dots would have to fill in")
        {
            Unit = "mm",
            Starts = [Math.Clamp(start.Millimetres, -reach, reach)],
        };
    }

    private static ModelDefinition WithSpread(ModelDefinition lines, Screen screen) => lines with
    {
        Parameters = [.. lines.Parameters, Spread(screen, default)],
        Create = (print, p) => new GrownLines((IMicrostructureModel)lines.Create(print, p[..^1]), screen, Length.FromMillimetres(p[^1])),
    };

    public static ParameterDefinition PaperK(Screen screen)
    {
        // Past k·f = 30 the light is spread evenly over the screen, and no tint changes any more.
        var period = screen.Ruling.Period.Millimetres;
        return new("paperK", 0, 30 * period, ModelCatalogue.NoGain, "the tints are as dark as any paper can make them, or darker")
        {
            Unit = "mm",
            Starts = [0.2 * period, period, 4 * period],
        };
    }

    public static ParameterDefinition EdgeK(Screen screen)
    {
        var period = screen.Ruling.Period.Millimetres;
        return new("edgeK", 0, 2 * period, "the lines need no softness at their edges", "the lines would have to be blurred away")
        {
            Unit = "mm",
            Starts = [0.01 * period, 0.1 * period, 0.5 * period],
        };
    }

    /// <summary>R alone cannot tell soft edges from spreading light, so edgeK is fitted only beside a known paper, or to Ri and Rp.</summary>
    private static ModelDefinition LineScreen(Ramp ramp, InkBands bands, Screen screen, ToneOptions options)
    {
        var knownEdge = options.EdgeK ?? (options.Paper is null && !new Observations(ramp, withParts: true).HasParts ? Length.Zero : null);
        ParameterDefinition?[] fitted = [options.Paper is null ? PaperK(screen) : null, knownEdge is null ? EdgeK(screen) : null];
        (string Key, Length? Value)[] given = [("paperK", options.Paper?.K), ("edgeK", knownEdge)];
        return new(
            ToneModels.LineScreen,
            [.. fitted.OfType<ParameterDefinition>()],
            (print, p) => new LineScreenModel(
                screen.Ruling, options.Paper ?? options.PaperWith(p[0]), knownEdge ?? Length.FromMillimetres(p[^1]), bands.Through(print)))
        {
            Given = [.. given.Where(length => length.Value is not null)
                .Select(length => FittedParameter.Held(length.Key, length.Value!.Value.Millimetres, "mm"))],
        };
    }

    private sealed record GrownLines(IMicrostructureModel Lines, Screen Screen, Length Spread) : IMicrostructureModel
    {
        public double Reflectance(double area) => Tint(area).Mean;

        public TintReflectance Tint(double area) => Lines.Tint(Screen.PrintedArea(area, Spread));
    }
}
