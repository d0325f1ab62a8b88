using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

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

    /// <summary>What the top of the print reflects back in; by default nothing, as in the papers.</summary>
    public Surface Surface { get; init; }

    /// <summary>
    /// The papers between which the true one lies. By default, <see cref="Paper"/> with its k divided and multiplied by 1.3.
    /// </summary>
    public (Mtf Least, Mtf Most) PaperRange
    {
        get => field.Least is null ? (Scaled(1 / KFactor), Scaled(KFactor)) : field;
        init;
    }

    /// <summary>A move on a paper that is known only by its class. The curves are for the middle of its range of k.</summary>
    public static ScreenChange On(PaperClass paper, Screen from, Screen to)
    {
        var k = Length.FromMillimetres((paper.Least.K.Millimetres + paper.Most.K.Millimetres) / 2);
        var middle = new NamedPaper(Invariant($"{paper.Name}, k = {k.Millimetres:0.###} mm"), new PowerLawMtf(k));
        return new(from, to, middle) { PaperRange = (paper.Least, paper.Most) };
    }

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
