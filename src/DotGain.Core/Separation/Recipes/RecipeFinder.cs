using System.Numerics;
using DotGain.Colorimetry;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>Tries every small set of a printer's inks for a colour, and ranks the recipes. Threads may share it.</summary>
/// <remarks>
/// Among recipes whose colour is as good, the best has the fewest inks, then no two tints on one screen angle, then no inks that cancel
/// each other's hue, then the fewest tints, and then the least error and drift.
/// </remarks>
internal sealed class RecipeFinder
{
    private const int MostRecipes = 4;
    private const int MostRefined = 10;

    // Three inks fix a colour. A fourth is for the darkest, and more are added only one at a time, where they help.
    private const int UsualInks = 3;
    private const int MostSearched = 4;

    // In ΔE00: how far a table's colour may be from the model's; what counts as no miss; and the least gain that is worth listing an
    // ink for.
    private const double TableError = 0.5;
    private const double Exact = 0.01;
    private const double WorthAnInk = 0.1;

    // An alternative that is this many ΔE00 worse than the best is another colour.
    private const double FarthestAlternative = 3;

    // A colour that is missed by less than this may yet be printable, in a hollow that the nearest recipe does not lead to.
    private const double NearMiss = 1;
    private const int MostEscapes = 5;

    // A tint from here up is tried as a solid too.
    private const double NearlySolid = 0.8;

    // A drift of the whole 3 points is rare, and an error is always there.
    private const double DriftWeight = 0.25;

    private readonly ModelResponse model;
    private readonly DeviceTable table;
    private readonly InkRoles roles;
    private readonly double tolerance;
    private readonly int mostInks;
    private readonly int allowed;
    private readonly double[] upper;

    /// <summary>For each set of inks, with a bit for each channel.</summary>
    private readonly Lazy<RecipeSolver>[] solvers;

    public RecipeFinder(PrinterModel printer, InkRoles roles, InkRules limits, RecipeRules rules)
    {
        int[] channels = [.. Enumerable.Range(0, printer.Device.Count)];
        model = new(printer, channels);
        table = new(printer, Math.Min(DeviceTable.UsualLevels(channels.Length), 11));
        (this.roles, tolerance) = (roles, rules.Tolerance);
        allowed = rules.Channels(printer.Device).Sum(channel => 1 << channel);
        mostInks = rules.MaxInks ?? channels.Length;
        upper = Array.ConvertAll(channels, channel => channel == roles.Black ? limits.BlackLimit : 1);
        var limit = limits.InkLimit ?? double.PositiveInfinity;
        solvers = [.. Enumerable.Range(0, 1 << channels.Length).Select(set => new Lazy<RecipeSolver>(
            () => new(Array.FindAll(channels, channel => Demichel.Has(set, channel)), model, table, upper, limit, rules.MinimumDot)))];
    }

    /// <summary>The best recipe and a few others, and the least ΔE00 that any reaches.</summary>
    /// <param name="target">The colour.</param>
    /// <param name="preferred">Inks that come first if their colour is as good.</param>
    public (Recipe[] Recipes, double Least) Find(Lab target, double[]? preferred)
    {
        var rough = Search(target, 0, UsualInks);
        var found = Refined(target, rough);
        if (found.Min(recipe => recipe.DeltaE00) > Exact)
        {
            found.AddRange(Refined(target, [.. Search(target, MostSearched, MostSearched).Where(recipe => !IsPadded(recipe, rough))]));
            Widen(target, found);
            Escape(target, found);
        }

        var least = found.Min(recipe => recipe.DeltaE00);
        List<Recipe> listed = [];
        if (preferred is not null && Judged(model, target, preferred) is var first && first.DeltaE00 <= least + Math.Max(tolerance, Exact))
        {
            listed.Add(first);
        }

        foreach (var recipe in Ranked(found, least + tolerance))
        {
            var isNew = !listed.Exists(other => SetOf(other) == SetOf(recipe)) && !IsPadded(recipe, listed);
            if (listed.Count < MostRecipes && isNew && (listed.Count == 0 || recipe.DeltaE00 < least + FarthestAlternative))
            {
                listed.Add(recipe);
            }
        }

        return ([.. listed], Math.Min(least, listed[0].DeltaE00));
    }

    /// <summary>Inks that were found in another way, with no tint under the minimum dot.</summary>
    public double[] WithMinimumDot(Lab target, double[] inks) => solvers[SetOf(inks)].Value.Exact(target, inks, keepsSolids: false);

    public Recipe Judged(Lab target, double[] inks) => Judged(model, target, inks);

    /// <summary>Two inks that share a screen angle, if both are tints.</summary>
    public FurtherInk? Clash(IReadOnlyList<double> inks) =>
        roles.Further.FirstOrDefault(ink => IsTint(inks[ink.Channel]) && IsTint(inks[ink.Opposite]));

    private static bool IsTint(double amount) => amount is > 0 and < 1;

    private static int SetOf(Recipe recipe) => SetOf(recipe.Device);

    private static int SetOf(IEnumerable<double> inks) => inks.Select((amount, ink) => amount > 0 ? 1 << ink : 0).Sum();

    /// <summary>Whether it is one of the others with more inks, for no better colour.</summary>
    private static bool IsPadded(Recipe recipe, List<Recipe> others)
    {
        var set = SetOf(recipe);
        return others.Exists(
            other => other.DeltaE00 < recipe.DeltaE00 + WorthAnInk && SetOf(other) is var part && part != set && (part & ~set) == 0);
    }

    private static Recipe Judged(IColourResponse printer, Lab target, double[] inks)
    {
        var printed = printer.Colour(inks);
        return new([.. inks], printed, ColourDifference.DeltaE00(target, printed)) { Drift = Recipe.DriftOf(printer, inks, printed) };
    }

    /// <summary>A grey of three primaries, or of orange and green, changes its hue with the light and with any one ink's density.</summary>
    private bool Cancels(ImmutableArray<double> inks)
    {
        bool Has(int channel) => inks[channel] > 0;
        bool IsOpposed(FurtherInk ink) =>
            Has(ink.Opposite) || roles.Further.Any(other => Has(other.Channel) && ink.ChromaTowards(other.Solid) < 0);
        return roles.Primaries.Count(Has) == 3 || roles.Further.Any(ink => Has(ink.Channel) && IsOpposed(ink));
    }

    private IEnumerable<Recipe> Ranked(List<Recipe> recipes, double asGood) => recipes
        .Where(recipe => recipe.DeltaE00 <= asGood)
        .OrderBy(recipe => recipe.InkCount)
        .ThenBy(recipe => Clash(recipe.Device) is not null)
        .ThenBy(recipe => Cancels(recipe.Device))
        .ThenBy(recipe => recipe.Device.Count(IsTint))
        .ThenBy(recipe => recipe.DeltaE00 + (DriftWeight * recipe.Drift))
        .Concat(recipes.Where(recipe => recipe.DeltaE00 > asGood).OrderBy(recipe => recipe.DeltaE00));

    /// <summary>By the table, each set of so many inks that needs all of them; and the same with its heaviest tints as solids.</summary>
    private List<Recipe> Search(Lab target, int fewest, int most)
    {
        List<Recipe> found = fewest == 0 ? [Judged(table, target, new double[upper.Length])] : [];
        for (var set = 1; set < solvers.Length; set++)
        {
            var size = BitOperations.PopCount((uint)set);
            if ((set & ~allowed) != 0 || size < fewest || size > Math.Min(most, mostInks))
            {
                continue;
            }

            var inks = solvers[set].Value.Rough(target);
            for (var round = 0; round <= size && SetOf(inks) == set; round++)
            {
                found.Add(Judged(table, target, inks));
                var heaviest = Enumerable.Range(0, inks.Length).MaxBy(ink => inks[ink] < 1 && upper[ink] == 1 ? inks[ink] : 0);
                if (inks[heaviest] is < NearlySolid or 1 || upper[heaviest] < 1)
                {
                    break;
                }

                inks[heaviest] = 1;
                inks = solvers[set].Value.RoughFrom(target, inks);
            }
        }

        return found.FindAll(recipe => !IsPadded(recipe, found));
    }

    /// <summary>The likeliest by the model itself. The nearest of them is tried with its solids free, too.</summary>
    private List<Recipe> Refined(Lab target, List<Recipe> rough)
    {
        if (rough.MinBy(recipe => recipe.DeltaE00) is not { } nearest)
        {
            return [];
        }

        Recipe Refine(Recipe recipe, bool keepsSolids) =>
            Judged(model, target, solvers[SetOf(recipe)].Value.Exact(target, [.. recipe.Device], keepsSolids));
        var likely = Ranked(rough, nearest.DeltaE00 + tolerance + TableError)
            .TakeWhile(recipe => recipe.DeltaE00 < nearest.DeltaE00 + tolerance + FarthestAlternative);
        return [Refine(nearest, keepsSolids: false), .. likely.Take(MostRefined).Select(recipe => Refine(recipe, keepsSolids: true))];
    }

    /// <summary>Adds one ink at a time to the nearest recipe, for as long as that brings it nearer.</summary>
    private void Widen(Lab target, List<Recipe> found)
    {
        var before = double.PositiveInfinity;
        while (found.MinBy(recipe => recipe.DeltaE00) is { DeltaE00: > Exact } nearest && nearest.DeltaE00 < before - Exact
            && nearest.InkCount < mostInks)
        {
            before = nearest.DeltaE00;
            var set = SetOf(nearest);
            foreach (var ink in Enumerable.Range(0, upper.Length).Where(ink => Demichel.Has(allowed & ~set, ink)))
            {
                found.Add(Judged(model, target, solvers[set | (1 << ink)].Value.Exact(target, [.. nearest.Device], keepsSolids: false)));
            }
        }
    }

    /// <summary>Frees all the inks at once, from each of the nearest recipes.</summary>
    private void Escape(Lab target, List<Recipe> found)
    {
        if (BitOperations.PopCount((uint)allowed) > mostInks)
        {
            return;
        }

        foreach (var start in found.DistinctBy(SetOf).OrderBy(recipe => recipe.DeltaE00).Take(MostEscapes).ToArray())
        {
            if (found.Min(recipe => recipe.DeltaE00) is > Exact and < NearMiss)
            {
                found.Add(Judged(model, target, solvers[allowed].Value.Exact(target, [.. start.Device], keepsSolids: false)));
            }
        }
    }
}
