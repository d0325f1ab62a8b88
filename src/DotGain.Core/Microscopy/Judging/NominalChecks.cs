namespace DotGain.Microscopy.Judging;

/// <summary>Holds nominal areas against the measured ones. Numbers in files' names may as well be a camera's counter.</summary>
internal static class NominalChecks
{
    /// <summary>No press gains this much in the midtones, so a number that far from the measured area is not the tint's.</summary>
    private const double LargestGain = 0.4;

    /// <summary>What is allowed at the ends of the ramp, where there is no gain.</summary>
    private const double AreaSlack = 0.02;

    /// <summary>The measurements, without the nominal areas from their names if a third of those are far off.</summary>
    /// <param name="results">Each with its nominal area, and that which the user gave for it.</param>
    /// <param name="notices">Gains what was decided.</param>
    public static ImmutableArray<DotMeasurement> WithoutFalseOnes(IReadOnlyList<(DotMeasurement Result, double? Given)> results, List<Notice> notices)
    {
        var named = results.Where(each => each.Result.NominalArea is not null && each.Given is null).Select(each => each.Result).ToArray();
        var namesAreFalse = 3 * named.Count(IsFar) >= Math.Max(named.Length, 1);
        ImmutableArray<DotMeasurement> kept = [.. results.Select(each => namesAreFalse ? each.Result with { NominalArea = each.Given } : each.Result)];
        if (namesAreFalse)
        {
            const string Text = "The numbers in the files' names do not fit the measured areas, so they are not taken as nominal values. Give those.";
            notices.Add(Notice.Assumption("names-not-nominal", Text).About("nominal"));
        }
        else if (named.Length > 0)
        {
            notices.Add(Notice.Assumption("nominal-from-names", "Nominal values are read from the files' names."));
        }

        foreach (var result in kept.Where(IsFar))
        {
            var text = Invariant($"its nominal value is {100 * result.NominalArea:0.#}%, but ink covers {100 * result.Area:0.#}%. ")
                + "Check the names, or the order of the nominal values.";
            notices.Add(Notice.Warning("nominal-far", text).About("nominal").For(result.Name));
        }

        return kept;
    }

    /// <summary>Gain falls away towards both ends of the ramp, as the dots' perimeter does.</summary>
    public static bool IsFar(DotMeasurement result) => result is { NominalArea: { } nominal, Area: { } area }
        && Math.Abs(area - nominal) > AreaSlack + (LargestGain * 2 * Math.Sqrt(nominal * (1 - nominal)));
}
