using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>The inks for one colour.</summary>
/// <param name="Name">The colour's name in its file, or its number.</param>
/// <param name="Target">The colour asked for.</param>
/// <param name="Device">The amount of each channel, 0 (paper) to 1 (solid). See <see cref="DeviceSpace"/>.</param>
/// <param name="Printed">The colour that the model predicts for those inks: the target, or the printable colour nearest to it.</param>
public sealed record SeparatedColour(string Name, Lab Target, ImmutableArray<double> Device, Lab Printed)
{
    /// <summary>The CIEDE2000 within which a colour counts as reached.</summary>
    private const double Tolerance = 0.05;

    /// <summary>CIEDE2000 from the target to the predicted colour. The model's own error comes on top of it.</summary>
    public double DeltaE00 => ColourDifference.DeltaE00(Target, Printed);

    /// <summary>
    /// Whether the printer reaches the target under the rules, to within 0.05 ΔE00, if not by this recipe then by a less simple one.
    /// </summary>
    public bool IsInGamut => Math.Min(DeltaE00, Least) <= Tolerance;

    /// <inheritdoc cref="Recipe.Drift"/>
    public double? Drift { get; init; }

    /// <inheritdoc cref="Recipe.SecondLightDeltaE00"/>
    public double? SecondLightDeltaE00 { get; init; }

    /// <summary>Up to three recipes with other inks, the best first.</summary>
    public ImmutableArray<Recipe> Alternatives { get; init; } = [];

    /// <summary>The least ΔE00 of any recipe that the rules allow.</summary>
    internal double Least { get; init; } = double.PositiveInfinity;

    /// <summary>This colour's own recipe, and then the alternatives.</summary>
    internal ImmutableArray<Recipe> Recipes =>
        [new(Device, Printed, DeltaE00) { Drift = Drift, SecondLightDeltaE00 = SecondLightDeltaE00 }, .. Alternatives];

    /// <summary>The sum of all inks, as a fraction.</summary>
    public double TotalInk => Device.Sum();
}

/// <summary>A printer model run backwards: the inks for each of some colours.</summary>
/// <param name="Device">The printer's channels.</param>
/// <param name="Condition">The illuminant and observer of the colours.</param>
/// <param name="Rules">The ink limit and black rule that were kept.</param>
/// <param name="BlackInk">The channel that the black rule applied to; null when it applied to none.</param>
/// <param name="Colours">The colours, in the order given.</param>
public sealed partial record Inversion(
    DeviceSpace Device, ViewingCondition Condition, InkRules Rules, int? BlackInk, ImmutableArray<SeparatedColour> Colours)
{
    /// <summary>Further inks print only what the others cannot, and a simpler recipe must still reach the colour.</summary>
    private static readonly RecipeRules Strict = new() { Tolerance = 0.02, PrefersGreyInks = true };

    /// <summary>What the recipes kept to.</summary>
    public RecipeRules RecipeRules { get; init; } = Strict;

    /// <summary>The light under which the matches were judged again; null unless the model and some colour have spectra.</summary>
    public ViewingCondition? SecondLight { get; init; }

    /// <summary>What the user should know about the result.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>The inks with the colours that they are predicted to print, to save as a chart.</summary>
    public MeasurementSet ToPatches() =>
        new(Device, [.. Colours.Select(colour => new Patch(colour.Name, colour.Device) { Xyz = colour.Printed.ToXyz(Condition.White) })]) { Condition = Condition };

    /// <summary>Finds the inks for colours given as CIELAB relative to a perfect white, under <paramref name="condition"/> or else the model's own.</summary>
    /// <exception cref="DotGainException">A rule is impossible, or a colour is not a colour.</exception>
    public static Inversion Of(
        PrinterModel model, IEnumerable<Lab> colours, InkRules? rules = null, ViewingCondition? condition = null,
        IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Recipes(model, colours, Strict, rules, condition, progress, cancellation);

    /// <summary>Finds the inks for the measured colours of a file, whose own device values are ignored.</summary>
    /// <exception cref="DotGainException">
    /// A rule is impossible, or a patch has no colour under <paramref name="condition"/>, by default the model's.
    /// </exception>
    public static Inversion Of(
        PrinterModel model, MeasurementSet colours, InkRules? rules = null, ViewingCondition? condition = null,
        IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Recipes(model, colours, Strict, rules, condition, progress, cancellation);

    /// <summary>The same for colours given as CIELAB, with a choice of how many inks, and which.</summary>
    /// <exception cref="DotGainException">A rule is impossible, or a colour is not a colour.</exception>
    public static Inversion Recipes(
        PrinterModel model, IEnumerable<Lab> colours, RecipeRules recipes, InkRules? rules = null, ViewingCondition? condition = null,
        IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        WantedColour Target(Lab colour, int i) => new(Invariant($"{i + 1}"), Checked(colour, Invariant($"Colour {i + 1}")));
        return new RecipeBook(model, rules ?? new(), recipes, condition).For([.. colours.Select(Target)], progress, cancellation);
    }

    /// <summary>The same for a library of named colours.</summary>
    /// <exception cref="DotGainException">
    /// A rule is impossible, or a patch has no colour under <paramref name="condition"/>, by default the model's.
    /// </exception>
    public static Inversion Recipes(
        PrinterModel model, MeasurementSet colours, RecipeRules recipes, InkRules? rules = null, ViewingCondition? condition = null,
        IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var seen = condition ?? model.Condition;
        WantedColour Target(Patch patch)
        {
            var place = Invariant($"{colours.Source}, line {patch.Line}: patch {patch.Name}");
            var colour = colours.ColourOf(patch, seen)
                ?? throw DotGainException.Of("no-colours", $"{place} has no colour to match. Give a file with Lab, XYZ or spectra.");
            return new(patch.Name, Checked(colour.ToLab(seen.White), place), patch.Spectrum);
        }

        var inversion = new RecipeBook(model, rules ?? new(), recipes, condition)
            .For([.. colours.Patches.Select(Target)], progress, cancellation);
        return MeasurementModes.Mismatch(colours.Source, colours.Mode, "the model", model.Mode) is { } mismatch
            ? inversion with { Notices = inversion.Notices.Add(mismatch) }
            : inversion;
    }

    private static Lab Checked(Lab colour, string place) => colour is { L: >= -1e-9 and <= 150, Chroma: <= 300 }
        ? colour
        : throw DotGainException.Of("impossible-colour", Invariant(
            $"{place}, Lab {colour.L:G5}, {colour.A:G5}, {colour.B:G5}, is not a real colour. L* runs from 0 to about 100, and a* and b* to about ±128."));
}
