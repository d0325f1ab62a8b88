using DotGain.Measurements;

namespace DotGain.Separation;

/// <summary>How much of a colour's grey is printed with black ink, where other inks could print it too.</summary>
public enum BlackRule
{
    /// <summary>Black only where the colour cannot be reached without it.</summary>
    Min,

    /// <summary>A skeleton black, in the shadows.</summary>
    Light,

    /// <summary>Black from the quarter tones on.</summary>
    Medium,

    /// <summary>Black from the highlights on, which steadies greys on press.</summary>
    Heavy,

    /// <summary>As much black as the colour can take.</summary>
    Max,
}

/// <summary>What a separation must keep to, and which it prefers of the many that print one colour.</summary>
public sealed record InkRules
{
    /// <summary>The most that all inks may add up to, as a fraction (3 is 300%); null for no limit.</summary>
    public double? InkLimit { get; init; }

    /// <summary>How much black replaces the other inks. It applies to four or more inks, one of them black.</summary>
    public BlackRule Black { get; init; } = BlackRule.Medium;

    /// <summary>How dark a grey is where black begins, from 0 (paper) to 1 (the darkest grey) in L*; null for the rule's own start.</summary>
    public double? BlackStart { get; init; }

    /// <summary>The most black ink, as a fraction.</summary>
    public double BlackLimit { get; init; } = 1;

    internal const double LatestBlackStart = 0.6;

    internal static void CheckInkLimit(double? limit, DeviceSpace device)
    {
        if (limit is not null && device.IsRgb)
        {
            throw DotGainException.Of("ink-limit-for-rgb", "An ink limit has no meaning for a printer driven by RGB, whose driver chooses the inks. Leave it out.")
                .About("ink-limit");
        }

        if (limit is { } given && !(given >= 0.1 && given <= 8))
        {
            throw DotGainException.Of("ink-limit-range", Invariant(
                $"An ink limit of {100 * given:0.###}% cannot be used. Give the total of all inks, from 10 to 800%, such as 300%.")).About("ink-limit");
        }
    }

    internal void Check(DeviceSpace device)
    {
        CheckInkLimit(InkLimit, device);
        if (!Enum.IsDefined(Black))
        {
            throw DotGainException.Of("unknown-black-rule", "The black rule must be min, light, medium, heavy or max.").About("black");
        }

        if (!(BlackLimit >= 0 && BlackLimit <= 1))
        {
            throw DotGainException.Of("black-limit-range", Invariant(
                $"A black limit of {100 * BlackLimit:0.###}% cannot be used. Give 0 to 100%, such as 95%.")).About("black-limit");
        }

        if (BlackStart is { } start && !(start >= 0 && start <= LatestBlackStart))
        {
            throw DotGainException.Of("black-start-range", Invariant(
                $"Black cannot start at {100 * start:0.###}%. Give 0 to {100 * LatestBlackStart:0}%, such as 20%.")).About("black-start");
        }

        if (BlackStart is not null && Black is BlackRule.Min or BlackRule.Max)
        {
            throw DotGainException.Of(
                "black-start-fixed", "The black rules min and max leave no choice of where black starts. Leave the start out, or use light, medium or heavy.")
                .About("black-start").About("black");
        }
    }
}
