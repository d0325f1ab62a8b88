using DotGain.Measurements;

namespace DotGain.Tone;

/// <summary>Says in plain words what a tone analysis found.</summary>
internal static class ToneWords
{
    /// <summary>Further than this, in tone value, "nearest" would suggest a likeness that is not there.</summary>
    public const double NearAim = 0.03;

    public static string Conclusion(ToneResult result)
    {
        // A covering ink is judged by its SCTV, where colour gives one.
        var isSctv = result.Inks.ToLookup(ink => !ink.HasAim && ink.Ramp.Steps[0].Sctv is not null);
        var constant = result.ScreenConstant?.A is { } a
            ? Invariant($"The screen's constant A is {a.Value:0.000} ({a.Low:0.000} to {a.High:0.000}).")
            : null;
        string?[] sentences =
        [
            RankingWords.ModelsLead(result) ? RankingWords.Ranking(result) : null,
            isSctv[false].Any() ? $"The tone value increase {AtMidtones(result, isSctv[false], Tvi, " points")}{Likeness(result)}." : null,
            isSctv[true].Any() ? $"The spot colour tone value (SCTV) {AtMidtones(result, isSctv[true], Sctv, "%")}." : null,
            Budget(result),
            constant,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>The second part of the format keeps the sign off a zero.</summary>
    public static string Points(double fraction) => Invariant($"{100 * fraction:0.0;-0.0}");

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length > 1 ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : all.Single();
    }

    /// <summary>" for Cyan"; nothing for a lone ink that has no name.</summary>
    public static string For(ToneResult result, InkTone ink) =>
        result.Inks.Length == 1 && Ink.Named(ink.Name) == Ink.Unnamed ? "" : $" for {ink.Name}";

    private static double Tvi(Ramp ramp) => ramp.Midtone.Tvi;

    private static double Sctv(Ramp ramp)
    {
        var area = ramp.Midtone.NominalArea;
        return area + ramp.GainAt(area, step => step.Sctv - step.NominalArea)!.Value;
    }

    private static string AtMidtones(ToneResult result, IEnumerable<InkTone> inks, Func<Ramp, double> value, string unit)
    {
        string Value(InkTone ink, int place) => Points(value(ink.Ramp)) + (place == 0 ? unit : "") + For(result, ink);
        var byTint = inks.GroupBy(ink => ink.Ramp.Midtone.NominalArea);
        return string.Join(", and ", byTint.Select(alike => Invariant($"at {100 * alike.Key:0.#}% is {List(alike.Select(Value))}")));
    }

    private static string Likeness(ToneResult result)
    {
        static string Names(IEnumerable<InkTone> inks) => string.Join(", ", inks.Select(ink => ink.Name));
        var aims = result.Inks.Where(ink => ink.HasAim && !ink.Ramp.LacksNominalAreas)
            .GroupBy(ink => ink.AimDistance <= NearAim ? $"curve {ink.NearestAim.Name}" : null)
            .OrderBy(inks => inks.Key is null)
            .ToList();
        return aims switch
        {
            [] => "",
            [{ Key: null }] => ", and no ISO 12647-2 curve comes near this print",
            [var all] => $": nearest ISO 12647-2 {all.Key}",
            _ => $": nearest ISO 12647-2 {List(aims.Select(inks => $"{inks.Key ?? "no curve"} ({Names(inks)})"))}",
        };
    }

    private static string? Budget(ToneResult result)
    {
        GainBudget[] budgets = [.. result.Inks.Select(ink => ink.Budget).OfType<GainBudget>()];
        if (budgets.Length == 0)
        {
            return null;
        }

        GainRange Widest(Func<GainBudget, GainRange> part) =>
            new(budgets.Min(budget => part(budget).Low), budgets.Max(budget => part(budget).High));
        var light = Widest(budget => budget.Light);
        var rest = Widest(budget => budget.Ink);
        return result.Inks.All(ink => ink.Ramp.LacksNominalAreas) ? "All of that is light, since the tints are measured dot areas."
            : result.Inks.All(ink => ink.Ramp.IsLighterThanGround)
                ? $"Light, which darkens a tint and so lowers its tone value here, gives {light} points, and ink {rest}."
            : rest.Low >= 0 ? $"Light accounts for {light} points of that, and ink for {rest}."
            : $"Light alone would give {light} points. The rest, {rest}, is ink: below 0, the dots are smaller than asked for.";
    }
}
