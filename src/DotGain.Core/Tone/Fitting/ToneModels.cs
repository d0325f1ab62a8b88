namespace DotGain.Tone;

/// <summary>The names of the one-ink models, as <see cref="FittedModel.Name"/> gives them and <see cref="InkTone.Model"/> takes them.</summary>
public static class ToneModels
{
    /// <summary>A <see cref="MurrayDaviesModel"/>. It has no parameter.</summary>
    public const string MurrayDavies = "murray-davies";

    /// <summary>A <see cref="YuleNielsenModel"/>, with n.</summary>
    public const string YuleNielsen = "yule-nielsen";

    /// <summary>An <see cref="ExpandedModel"/> with w alone.</summary>
    public const string ExpandedW = "expanded-w";

    /// <summary>An <see cref="ExpandedModel"/> with w and v.</summary>
    public const string ExpandedWV = "expanded-wv";

    /// <summary>A <see cref="ProbabilityModel"/> of <see cref="ProbabilityForm.Combined"/>, with w.</summary>
    public const string Probability = "probability";

    /// <summary>A <see cref="ProbabilityModel"/> of <see cref="ProbabilityForm.Paper"/>, with w.</summary>
    public const string ProbabilityPaper = "probability-paper";

    /// <summary>A <see cref="ProbabilityModel"/> of <see cref="ProbabilityForm.Ink"/>, with w.</summary>
    public const string ProbabilityInk = "probability-ink";

    /// <summary>A <see cref="QuadraticModel"/>, with k.</summary>
    public const string Quadratic = "quadratic";

    /// <summary><see cref="ProbabilityInk"/> in Rogers' own parameter, s = 1 − w.</summary>
    public const string Rogers = "rogers";

    /// <summary>A <see cref="GrowthModel"/>, with growth, skew and rim. It is fitted where no dot areas were measured.</summary>
    public const string Growth = "growth";

    /// <summary>A <see cref="LineScreenModel"/>, with paperK and edgeK. It needs a line screen.</summary>
    public const string LineScreen = "line-screen";

    /// <summary>A <see cref="ScatteringModel"/>, with paperK and spread. It needs the screen, and the paper or measured areas.</summary>
    public const string Scattering = "scattering";

    /// <summary>The papers' empirical models, which need nothing but the paper, the solid and their own parameters.</summary>
    public static ImmutableArray<string> Empirical { get; } = [.. ModelCatalogue.For(new(1, 0)).Select(model => model.Name)];

    /// <summary>Every name.</summary>
    public static ImmutableArray<string> All { get; } = [.. Empirical, Growth, LineScreen, Scattering];

    /// <summary>The name as results spell it, from one typed in any case.</summary>
    /// <exception cref="DotGainException">There is no such model.</exception>
    public static string Named(string name) =>
        All.FirstOrDefault(known => known.Equals(name.Trim().Replace('–', '-'), StringComparison.OrdinalIgnoreCase))
        ?? throw DotGainException.Of("no-such-model", $"There is no model named '{name}'. The models are {ToneWords.List(All)}.");
}
