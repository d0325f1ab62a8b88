using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Literature;

/// <summary>One mixture of inks, with reflectances relative to the paper's.</summary>
/// <param name="Name">Its number, or its name in Nonaka1999's Table II.</param>
/// <param name="Areas">The inks' dot areas, as fractions.</param>
/// <param name="Reflectances">By the model that was asked for.</param>
/// <param name="Uncorrected">By Pollak's own product.</param>
public sealed record PollakMixture(
    string Name, ImmutableArray<double> Areas, FilterReflectances Reflectances, FilterReflectances Uncorrected);

/// <summary>Mixtures by Pollak's equation, with or without Nonaka's correction, as in Figs. 10 to 12 of Nonaka1999.</summary>
public sealed class PollakComparison
{
    private static readonly string[] Keys = ["kC", "kM", "kY"];

    private PollakComparison(
        PollakPrint print, bool isCorrected, ImmutableArray<PollakMixture> mixtures, ImmutableArray<Notice> notices) =>
        (Print, IsCorrected, Mixtures, Notices) = (print, isCorrected, mixtures, notices);

    /// <summary>The solids, and the k that were used.</summary>
    public PollakPrint Print { get; }

    /// <summary>Whether Nonaka's correction was asked for.</summary>
    public bool IsCorrected { get; }

    /// <summary>The mixtures.</summary>
    public ImmutableArray<PollakMixture> Mixtures { get; }

    /// <summary>What was taken for granted.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Evaluates the mixtures.</summary>
    /// <param name="solids">As for <see cref="PollakPrint"/>.</param>
    /// <param name="isCorrected">False for Pollak's own product.</param>
    /// <param name="values">kC, kM and kY; or k for those that are not named. By default they are Table I's.</param>
    /// <param name="areas">Each mixture's dot areas, in the order of the solids. With none, Table II's are taken.</param>
    /// <exception cref="DotGainException">A solid, a value or an area will not do.</exception>
    public static PollakComparison Of(
        IEnumerable<(Ink Ink, FilterReflectances Solid)> solids,
        bool isCorrected,
        IReadOnlyList<(string Key, double Value)> values,
        IReadOnlyList<IReadOnlyList<double>> areas)
    {
        var given = values.ToLookup(value => value.Key, value => value.Value, StringComparer.OrdinalIgnoreCase);
        if (given.Any(key => !isCorrected || key.Count() > 1 || !Keys.Append("k").Contains(key.Key, StringComparer.OrdinalIgnoreCase)))
        {
            var remedy =
                isCorrected ? "The corrected Pollak takes one value each of kC, kM and kY, or k for all." : "Pollak has no parameter.";
            throw DotGainException.Of("no-such-parameter", remedy).About("set");
        }

        List<Notice> notices =
            [Notice.Assumption(
                "pollak-additive", "Reflectances are relative to the paper's, and each overprint is the product of its inks.")];
        double Gain(int ink)
        {
            if (given[Keys[ink]].Concat(given["k"]).ToList() is [var value, ..])
            {
                return value;
            }

            var published = Nonaka1999.Inks[ink].Gain;
            notices.Add(Notice.Assumption("usual-parameter", Invariant($"{Keys[ink]} = {published} is taken from Nonaka1999, Table I."))
                .About("set"));
            return published;
        }

        var plain = new PollakPrint(solids, default);
        var print = isCorrected ? new(plain.Solids, (Gain(0), Gain(1), Gain(2))) : plain;
        if (areas.Count == 0)
        {
            notices.Add(Notice.Assumption("pollak-patches", "The mixtures have the areas of Nonaka1999, Table II.").About("device"));
        }

        var named = areas.Count > 0
            ? areas.Select((mixture, i) => (Name: Invariant($"{i + 1}"), Areas: mixture.ToImmutableArray()))
            : Nonaka1999.Patches.Select(patch =>
                (patch.Name, Areas: plain.Solids.Select(solid => patch.Areas[Ink.Process.IndexOf(solid.Ink)]).ToImmutableArray()));
        var mixtures =
            named.Select(patch => new PollakMixture(patch.Name, patch.Areas, print.Mix(patch.Areas), plain.Mix(patch.Areas))).ToList();
        if (mixtures.Find(mixture => mixture.Reflectances is { Red: 0 } or { Green: 0 } or { Blue: 0 }) is { } dark)
        {
            notices.Add(Notice.Warning(
                "pollak-below-zero",
                $"In mixture {dark.Name} the correction is more than the light that is left, so the reflectance is given as 0."));
        }

        return new(print, isCorrected, [.. mixtures], [.. notices]);
    }
}
