using DotGain.Colorimetry;
using DotGain.Numerics;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>A colour to match.</summary>
internal sealed record WantedColour(string Name, Lab Colour, Spectrum? Spectrum = null);

/// <summary>
/// Makes an <see cref="Inversion"/>: decides whether the black rule or the fewest inks come first, and says what the user must know.
/// </summary>
internal sealed class RecipeBook
{
    private readonly PrinterModel model;
    private readonly PrinterModel seen;
    private readonly InkRules limits;
    private readonly RecipeRules rules;
    private readonly InkRoles roles;
    private readonly RecipeFinder finder;

    /// <summary>Null where the black rule has no say.</summary>
    private readonly Separator? separator;

    public RecipeBook(PrinterModel model, InkRules limits, RecipeRules rules, ViewingCondition? condition)
    {
        limits.Check(model.Device);
        (this.model, this.limits, this.rules) = (model, limits, rules);
        roles = InkRoles.Of(model);
        seen = model.Under(condition ?? model.Condition);
        finder = new(seen, roles, limits, rules);
        var hasGreyInks = rules.MaxInks is null && !roles.GreyInks.Except(rules.Channels(model.Device)).Any();
        separator = hasGreyInks && (HasOnlyGreyInks || HasOwnBlackRule || rules.PrefersGreyInks)
            ? new(new ModelResponse(seen, roles.GreyInks), limits)
            : null;
    }

    private bool HasOnlyGreyInks => roles.GreyInks.Length == model.Device.Count;

    private bool HasOwnBlackRule => limits.Black != BlackRule.Medium || limits.BlackStart is not null;

    public Inversion For(WantedColour[] wanted, IProgress<double>? progress, CancellationToken cancellation)
    {
        var light = rules.SecondLight ?? (seen.Condition.Illuminant == Illuminant.A ? Illuminant.D50 : Illuminant.A);
        ViewingCondition? second = model.Wavelengths is not null && Array.Exists(wanted, colour => colour.Spectrum is not null)
            ? seen.Condition with { Illuminant = light }
            : null;
        var colours = ParallelWork.Map(wanted.Length, i => For(wanted[i], second), progress, cancellation);
        var mostInk = colours.Select(colour => colour.TotalInk).Append(0).Max();
        return new(model.Device, seen.Condition, limits, separator is null ? null : roles.Black, [.. colours])
        {
            RecipeRules = rules,
            SecondLight = second,
            Notices = [.. SeparationWarnings.For(model, limits, roles, mostInk), .. Remarks(colours, second)],
        };
    }

    private SeparatedColour For(WantedColour wanted, ViewingCondition? second)
    {
        var target = wanted.Colour;
        var ruled = separator is null ? null : roles.GreyInks.InAll(separator.Match(target), model.Device.Count);
        if (ruled is not null && Array.Exists(ruled, amount => amount > 0 && amount < rules.MinimumDot))
        {
            ruled = finder.WithMinimumDot(target, ruled);
        }

        var (recipes, least) = model.Device.IsRgb
            ? ([finder.Judged(target, ruled!) with { Drift = null }], double.PositiveInfinity)
            : finder.Find(target, ruled);
        if (second is { } light && wanted.Spectrum is { } spectrum)
        {
            Lab Under(Spectrum reflectances) => reflectances.ToXyz(light).ToLab(light.White);
            recipes = Array.ConvertAll(recipes, recipe => recipe with
            {
                SecondLightDeltaE00 = ColourDifference.DeltaE00(Under(spectrum), Under(model.PredictSpectrum(recipe.Device.AsSpan())!)),
            });
        }

        return new(wanted.Name, target, recipes[0].Device, recipes[0].Printed)
        {
            Drift = recipes[0].Drift,
            SecondLightDeltaE00 = recipes[0].SecondLightDeltaE00,
            Alternatives = [.. recipes[1..]],
            Least = least,
        };
    }

    private IEnumerable<Notice> Remarks(SeparatedColour[] colours, ViewingCondition? second)
    {
        if (separator is null && !model.Device.IsRgb)
        {
            var text =
                Invariant($"A recipe with fewer inks, or with solids, is preferred where it costs at most {rules.Tolerance:0.##} ΔE00.");
            yield return Notice.Assumption("fewest-inks", text).About("tolerance");
            if (roles.Black is not null && HasOwnBlackRule)
            {
                yield return Notice.Warning("black-unused", "The black rule was not used: these recipes choose their own few inks.")
                    .About("black");
            }
        }

        if (second is null && rules.SecondLight is not null)
        {
            var lacking = model.Wavelengths is null ? "the press's model has" : "the colours have";
            yield return Notice.Warning("second-light-unused", $"There is no error under a second light, since {lacking} no spectra.")
                .About("second-light");
        }

        var clashing = Array.FindAll(colours, colour => finder.Clash(colour.Device) is not null);
        if (clashing is [var first, ..] && finder.Clash(first.Device) is { } ink)
        {
            var names = model.Device.Channels;
            var text = (clashing.Length == 1 ? "One recipe has" : Invariant($"{clashing.Length} recipes have"))
                + " tints of two inks that usually share a screen angle, "
                + $"such as {names[ink.Opposite]} and {names[ink.Channel]} in {first.Name}. "
                + "Give one of them another angle, or take another recipe.";
            yield return Notice.Warning("recipe-shares-angle", text);
        }
    }
}
