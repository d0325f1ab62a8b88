using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Prediction;

/// <summary>What tone models are evaluated with. Wherever it lists several values, each gives a curve of its own.</summary>
public sealed record ModelSetup
{
    /// <summary>The print that is taken without <see cref="Ink"/>: Rg = 1 and T = 0.2.</summary>
    public static InkOnPaper UsualPrint { get; } = new(1, 0.04);

    /// <summary>The paper and the solid.</summary>
    public PrintedInk? Ink { get; init; }

    /// <summary>Values of parameters by <see cref="ModelParameter.Key"/>, with lengths in mm. A key may come several times.</summary>
    public ImmutableArray<(string Key, double Value)> Values { get; init; } = [];

    /// <summary>The screens, which the line-screen and scattering models need.</summary>
    public ImmutableArray<Screen> Screens { get; init; } = [];

    /// <summary>Papers for those two, in place of values of paperK. With a screen, they give the growth model its optics too.</summary>
    public ImmutableArray<NamedPaper> Papers { get; init; } = [];

    /// <summary>The exponent m that goes with values of paperK; by default 1.7.</summary>
    public double? PaperExponent { get; init; }

    /// <summary>What the top of the print reflects back in. The empirical models have no place for it.</summary>
    public Surface Surface { get; init; }

    /// <summary>The dot areas to tabulate, as fractions; by default every 5%.</summary>
    public ImmutableArray<double> Areas { get; init; } = [];

    internal PrintedInk TakenInk => Ink ?? UsualPrint;
}
