using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>A move from the screen that was measured to another, with the same paper, ink and press.</summary>
/// <param name="From">The screen that the chart was printed with.</param>
/// <param name="To">The screen that the curves are for.</param>
/// <param name="Paper">How the paper spreads light.</param>
public sealed record ScreenChange(Screen From, Screen To, NamedPaper Paper)
{
    // A k that was looked up, or measured under other conditions than the print's, is taken to be good to this factor.
    private const double KFactor = 1.3;

    /// <summary>How far ink spreads beyond each edge. By default, whatever explains the measured midtones.</summary>
    public Length? Spread { get; init; }

    /// <summary>The standard deviation over which the ink thins out at an edge; zero for sharp dots.</summary>
    public Length SoftEdge { get; init; }

    /// <summary>
    /// What the top of the print reflects back in. If it is not given, the curves are for none, as in the papers, and their range
    /// covers a film and ink that has soaked in too.
    /// </summary>
    public Surface Surface { get => KnownSurface ?? default; init => KnownSurface = value; }

    /// <summary>Whether ink may have soaked in further than <see cref="Surface"/> says, as when only its index is known.</summary>
    public bool SoakIsUnknown { get; init; }

    /// <summary>The ladder that gives each ink its spread and its soft edge, and the curves their range; null if there is none.</summary>
    public PrintOptics? Optics { get; private init; }

    /// <summary>
    /// The papers between which the true one lies. By default, <see cref="Paper"/> with its k divided and multiplied by 1.3.
    /// </summary>
    public (Mtf Least, Mtf Most) PaperRange
    {
        get => field.Least is null ? (Scaled(1 / KFactor), Scaled(KFactor)) : field;
        init;
    }

    /// <summary>The surface that casts the deepest shadows of all that the print may have.</summary>
    internal Surface DeepestSurface => KnownSurface is not { } known ? Surface.Film.Soaked : SoakIsUnknown ? known.Soaked : known;

    private Surface? KnownSurface { get; init; }

    /// <summary>A move on the paper, and with the inks, that a ladder measured.</summary>
    public static ScreenChange On(PrintOptics optics, Screen from, Screen to)
    {
        PowerLawMtf[] papers = [optics.Paper, .. optics.Inks.SelectMany(ink => ink.Alternatives).Select(other => other.Paper)];
        return new(from, to, optics.NamedPaper)
        {
            Optics = optics,
            Surface = optics.Surface,
            PaperRange = (papers.MinBy(paper => paper.K.Millimetres)!, papers.MaxBy(paper => paper.K.Millimetres)!),
        };
    }

    /// <summary>A move on a paper that is known only by its class. The curves are for the middle of its range of k.</summary>
    public static ScreenChange On(PaperClass paper, Screen from, Screen to) => new(from, to, paper.Middle) { PaperRange = (paper.Least, paper.Most) };

    private Mtf Scaled(double factor) => Paper.Mtf is PowerLawMtf law
        ? new PowerLawMtf(Length.FromMillimetres(factor * law.K.Millimetres), law.Exponent)
        : new ScaledMtf(Paper.Mtf, factor);

    /// <summary>A paper in which light spreads in the same shape, but further.</summary>
    private sealed record ScaledMtf(Mtf Original, double Factor) : Mtf
    {
        public override Length K => Length.FromMillimetres(Factor * Original.K.Millimetres);

        public override double At(Frequency frequency) => Original.At(Factor * frequency.PerMillimetre);
    }
}
