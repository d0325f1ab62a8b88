using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>The models that need to know the screen.</summary>
internal static class ScreenModels
{
    public const string Scattering = "scattering";

    // As a share of the period. Past it, the midtone has vanished or filled in.
    private const double LargestSpread = 0.3;

    public static IEnumerable<ModelDefinition> For(Ramp ramp, ToneOptions options)
    {
        if (options.Screen is not { } screen)
        {
            yield break;
        }

        var bands = ramp.Bands(options.Surface);
        if (screen.Kind == ScreenKind.Line)
        {
            yield return LineScreen(ramp, bands, screen, options);
        }

        ScatteringModel Model(InkOnPaper print, Mtf paper, double spread) =>
            new(print, screen, paper, Length.FromMillimetres(spread)) { Surface = options.Surface, Bands = bands };

        if (ramp.HasPrintedAreas)
        {
            yield return new(Scattering, [PaperK(screen)], (print, p) => Model(print, options.PaperWith(p[0]), 0));
        }
        else if (options.Paper is { } paper && ramp.Tints.Any())
        {
            // The solver finds the spread. The fitter only weighs the steps by least squares from there, and adds the interval.
            var reach = LargestSpread * screen.Ruling.Period.Millimetres;
            var solved = SpreadSolver.FromTones(screen, paper, [.. ramp.Tints.Select(step => new MeasuredTint(bands, step.NominalArea, step.ToneValue))]);
            var spread = new ParameterDefinition("spread", -reach, reach, "the dots would have to vanish", "the dots would have to fill in")
            {
                Unit = "mm",
                Starts = [Math.Clamp(solved?.Millimetres ?? 0, -reach, reach)],
            };
            yield return new(Scattering, [spread], (print, p) => Model(print, paper, p[0])) { Given = [("paperK", paper.K)] };
        }
    }

    private static ParameterDefinition PaperK(Screen screen)
    {
        // Past k·f = 30 the light is spread evenly over the screen, and no tint changes any more.
        var period = screen.Ruling.Period.Millimetres;
        return new("paperK", 0, 30 * period, ModelCatalogue.NoGain, "the tints are as dark as any paper can make them, or darker")
        {
            Unit = "mm",
            Starts = [0.2 * period, period, 4 * period],
        };
    }

    /// <summary>R alone cannot tell soft edges from spreading light, so edgeK is fitted only beside a known paper, or to Ri and Rp.</summary>
    private static ModelDefinition LineScreen(Ramp ramp, InkBands bands, Screen screen, ToneOptions options)
    {
        var period = screen.Ruling.Period.Millimetres;
        var edge = new ParameterDefinition("edgeK", 0, 2 * period, "the lines need no softness at their edges", "the lines would have to be blurred away")
        {
            Unit = "mm",
            Starts = [0.01 * period, 0.1 * period, 0.5 * period],
        };
        var knownEdge = options.EdgeK ?? (options.Paper is null && !new Observations(ramp, withParts: true).HasParts ? Length.Zero : null);
        ParameterDefinition?[] fitted = [options.Paper is null ? PaperK(screen) : null, knownEdge is null ? edge : null];
        (string Key, Length? Value)[] given = [("paperK", options.Paper?.K), ("edgeK", knownEdge)];
        return new(
            "line-screen",
            [.. fitted.OfType<ParameterDefinition>()],
            (print, p) => new LineScreenModel(
                screen.Ruling, options.Paper ?? options.PaperWith(p[0]), knownEdge ?? Length.FromMillimetres(p[^1]), bands.Through(print)))
        {
            Given = [.. given.Where(length => length.Value is not null).Select(length => (length.Key, length.Value!.Value))],
        };
    }
}
