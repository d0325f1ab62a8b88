using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace DotGain.Tone;

/// <summary>One account of how light spreads in a print.</summary>
/// <param name="Surface">What the top of the print reflects back in.</param>
/// <param name="Paper">The paper's MTF; null where it or the screen is unknown.</param>
/// <param name="Mixing">X/(F(1−F)) as a function of F, to take without a paper: 0 for no spreading, and 1 for full spreading.</param>
internal sealed record OpticsCase(Surface Surface, Mtf? Paper, Func<double, double> Mixing)
{
    public static OpticsCase FullSpreading(Surface surface) => new(surface, null, _ => 1);
}

/// <summary>The accounts of light that fit what the user knows. The budget and the models' intervals both come from these.</summary>
internal sealed class KnownOptics
{
    /// <summary>In tone value: about how far the equations miss a photon simulation, even with the paper and the surface known.</summary>
    public const double Allowance = 0.01;

    // Mixing changes slowly with area, so straight lines between this many areas are within 0.005 of it.
    private const int Intervals = 24;

    private readonly Screen? screen;

    public KnownOptics(ToneOptions options)
    {
        screen = options.Screen;
        var kind = screen is null ? null : options.PaperClass;
        var middle = kind is null ? null : new PowerLawMtf(Length.FromMillimetres(Math.Sqrt(kind.Least.K.Millimetres * kind.Most.K.Millimetres)));
        Least = new(options.Surface ?? Surface.None, options.Paper ?? kind?.Least, _ => 0);
        Most = new(options.Surface ?? Surface.Film, options.Paper ?? kind?.Most, _ => 1);
        Deepest = options.Surface is null || options.SoakIsUnknown ? Most.Surface.Soaked : Most.Surface;
        Taken = new(Least.Surface, options.Paper ?? middle, GrowthModel.UsualMixing);
        Evidence = options.Paper is not null ? BudgetEvidence.MeasuredPaper : kind is not null ? BudgetEvidence.PaperClass : BudgetEvidence.Nothing;
    }

    /// <summary>The account in which light does least.</summary>
    public OpticsCase Least { get; }

    /// <summary>The one in which it does most.</summary>
    public OpticsCase Most { get; }

    /// <summary>The surface of <see cref="Most"/>, with ink soaked in as far as it may be.</summary>
    public Surface Deepest { get; }

    /// <summary>The one that models are fitted under.</summary>
    public OpticsCase Taken { get; }

    public BudgetEvidence Evidence { get; }

    private ScreenTints Scale =>
        field ??= screen!.Tints(Enumerable.Range(0, Intervals + 1).Select(i => (1 - double.CosPi((double)i / Intervals)) / 2));

    /// <summary>X/(F(1−F)) as a function of F.</summary>
    public Func<double, double> Mixing(OpticsCase optics) => optics.Paper is null
        ? optics.Mixing
        : Interpolate.Linear(Scale.PrintedAreas, Scale.Mixings(optics.Paper)).Interpolate;

    /// <summary>The part of a tint's tone value that is light, by one account; null if no spread of the screen's dots gives that tone.</summary>
    public double? Light(OpticsCase optics, InkBands ink, double nominalArea, double toneValue)
    {
        ink = ink.Under(optics.Surface);
        if (toneValue is not (> 0 and < 1))
        {
            return ink.Print.SolidOverBlack > 0 ? LightBeyondEnds(Mixing(optics), ink, nominalArea, toneValue) : 0;
        }

        if (optics.Paper is null)
        {
            double Excess(double area) => ink.ToneValue(new(area, optics.Mixing(area))) - toneValue;
            return Brent.TryFindRoot(Excess, 0, 1, 1e-8, 100, out var found) ? toneValue - found : null;
        }

        return SpreadSolver.FromTones(screen!, optics.Paper, new MeasuredTint(ink, nominalArea, toneValue)) is { } spread
            ? toneValue - screen!.PrintedArea(nominalArea, spread)
            : null;
    }

    /// <summary>
    /// A pale ink's shadow can make a tint darker than both paper and solid. Two sizes of dot then give one tone, and the one nearer
    /// the plate's is taken.
    /// </summary>
    private static double? LightBeyondEnds(Func<double, double> mixing, InkBands ink, double nominalArea, double toneValue)
    {
        double Excess(double area) => ink.ToneValue(new(area, mixing(area))) - toneValue;
        var roots =
            from step in Enumerable.Range(0, Intervals)
            let low = (double)step / Intervals
            let high = (step + 1.0) / Intervals
            where Excess(low) * Excess(high) <= 0
            select (double?)Brent.FindRoot(Excess, low, high);
        return toneValue - roots.MinBy(area => Math.Abs(area!.Value - nominalArea));
    }
}
