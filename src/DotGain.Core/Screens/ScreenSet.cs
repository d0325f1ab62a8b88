using DotGain.Measurements;

namespace DotGain.Screens;

/// <summary>
/// One screen for all the inks of a job, and the angle that each takes. Only four angles keep clear of moiré, so a further ink shares one:
/// orange with cyan, green with magenta, violet with yellow, and any other with the inks that it overlaps least.
/// </summary>
/// <remarks>FM has no angle. Its pattern differs with each plate's place in the set.</remarks>
/// <param name="Screen">The screen, at black's usual angle. At 45°, cyan has 15°, magenta 75° and yellow 0°.</param>
public sealed record ScreenSet(Screen Screen)
{
    /// <summary>A square screen repeats after this many degrees.</summary>
    private const double QuarterTurn = 90;

    /// <summary>Screens nearer than this, in degrees, beat so coarsely that they count as sharing an angle.</summary>
    private const double SameAngle = 7.5;

    /// <summary>The angles that a spot may take, the best first: yellow's is the most visible, and only 15° from two others.</summary>
    private static readonly Ink[] Hosts = [Ink.Black, Ink.Magenta, Ink.Cyan, Ink.Yellow];

    /// <summary>Inks that are given an angle of their own, in degrees counter-clockwise.</summary>
    public ImmutableDictionary<Ink, double> Angles { get; init; } = ImmutableDictionary<Ink, double>.Empty;

    /// <summary>Whether the angle of any of these inks depends on where it prints.</summary>
    public bool NeedsOverlap(IReadOnlyList<string> inks) =>
        Screen.Kind.HasRuling && inks.Count > 1 && inks.Any(ink => SetAngle(Ink.Named(ink)) is null);

    /// <summary>A screen for each ink.</summary>
    /// <param name="inks">The job's inks, by name.</param>
    /// <param name="overlap">How they overlap, in the same order. Without it, spots take the angles that the fewest inks have.</param>
    /// <exception cref="DotGainException">An angle is given for an ink that the job lacks, or for a screen that cannot turn.</exception>
    public ImmutableArray<Screen> For(IReadOnlyList<string> inks, InkOverlap? overlap = null)
    {
        Ink[] named = [.. inks.Select(Ink.Named)];
        Check(named);
        if (!Screen.Kind.HasRuling)
        {
            return [.. named.Select(_ => Screen)];
        }

        var angles = Array.ConvertAll(named, SetAngle);
        double Crowding(int spot, double angle) => Enumerable.Range(0, angles.Length)
            .Where(other => angles[other] is { } taken && Math.Abs(Math.IEEERemainder(taken - angle, QuarterTurn)) < SameAngle)
            .Sum(other => overlap?.Between(spot, other) ?? 1);

        // The spot that overlaps most has the fewest good angles, and so chooses first.
        foreach (var spot in Enumerable.Range(0, named.Length).OrderByDescending(ink => named.Select((_, other) => overlap?.Between(ink, other)).Sum()))
        {
            angles[spot] ??= Hosts.Select(host => SetAngle(host)!.Value).MinBy(angle => Crowding(spot, angle));
        }

        return [.. angles.Select(angle => new Screen(Screen.Kind, Screen.Ruling, angle!.Value))];
    }

    /// <summary>The process ink across the hue circle from orange, green or violet, whose angle it shares; null for any other ink.</summary>
    internal static Ink? Opposite(Ink ink) => ink.Letters switch
    {
        "O" => Ink.Cyan,
        "G" => Ink.Magenta,
        "V" => Ink.Yellow,
        _ => null,
    };

    /// <summary>Where in an FM screen's array a plate starts, by its place in the set, so that no two inks print dot on dot.</summary>
    internal static (int Left, int Top) Shift(int plate, ThresholdArray array) =>
        ((int)(plate * Scatter.Across % 1 * array.Width), (int)(plate * Scatter.Down % 1 * array.Height));

    /// <summary>Null for an ink that has yet to choose.</summary>
    private double? SetAngle(Ink ink) => Angles.TryGetValue(ink, out var given) ? given
        : Opposite(ink) is { } opposite ? SetAngle(opposite)
        : ink == Ink.Cyan ? Screen.Angle - 30
        : ink == Ink.Magenta ? Screen.Angle + 30
        : ink == Ink.Yellow ? Screen.Angle - 45
        : ink == Ink.Black ? Screen.Angle
        : null;

    private void Check(Ink[] inks)
    {
        if (!Angles.IsEmpty && !Screen.Kind.HasRuling)
        {
            throw DotGainException.Of("angle-for-fm", $"{Screen} has no angle, and differs on every plate already. Leave the inks' angles out.")
                .About("angle");
        }

        if (Angles.Keys.Except(inks).OrderBy(ink => ink.Name, StringComparer.Ordinal).FirstOrDefault() is { } stray)
        {
            var problem = $"An angle is given for {stray}, but the inks are {string.Join(", ", inks.AsEnumerable())}.";
            throw DotGainException.Of("angle-for-no-ink", problem).About("angle");
        }
    }
}
