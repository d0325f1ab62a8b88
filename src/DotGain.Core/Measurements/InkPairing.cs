namespace DotGain.Measurements;

/// <summary>Which ink of one set is which ink of another: a sheet's and its aim's, a chart's and a model's, a press's and its curves'.</summary>
/// <remarks>
/// Inks pair when they are the same <see cref="Ink"/>, however each is spelt, so light cyan is not cyan. RGB signals never pair with inks.
/// Two lone inks also pair if either has no name, or if one is grey and the other black.
/// </remarks>
internal sealed class InkPairing
{
    private readonly ImmutableArray<Ink> ours;
    private readonly ImmutableArray<Ink> theirs;
    private readonly int[] partners;

    private InkPairing(ImmutableArray<Ink> ours, ImmutableArray<Ink> theirs, bool canPair)
    {
        this.ours = ours;
        this.theirs = theirs;
        partners = canPair && (ours, theirs) is ([var one], [var other]) && MayBeOneInk(one, other)
            ? [0]
            : [.. ours.Select((ink, channel) => canPair && ours.IndexOf(ink) == channel ? theirs.IndexOf(ink) : -1)];
    }

    /// <summary>Our inks that have no partner.</summary>
    public ImmutableArray<Ink> Missing => [.. ours.Where((_, channel) => !Has(channel))];

    /// <summary>Their inks that have no partner.</summary>
    public ImmutableArray<Ink> Unused => [.. theirs.Where((_, channel) => !partners.Contains(channel))];

    /// <summary>For each of our channels theirs, or −1.</summary>
    public IReadOnlyList<int> Partners => partners;

    public bool IsEmpty => Missing.Length == ours.Length;

    /// <summary>Whether every ink of both sets has its partner.</summary>
    public bool IsComplete => Missing.IsEmpty && Unused.IsEmpty;

    /// <summary>Their channel for one of ours; −1 if there is none.</summary>
    public int this[int channel] => partners[channel];

    public static InkPairing Of(DeviceSpace ours, DeviceSpace theirs) => new(ours.Inks, theirs.Inks, ours.IsRgb == theirs.IsRgb);

    public static InkPairing Of(IEnumerable<Ink> ours, IEnumerable<Ink> theirs) => new([.. ours], [.. theirs], canPair: true);

    public bool Has(int channel) => partners[channel] >= 0;

    /// <summary>One of our patches in their order of inks; null if it holds an ink that they lack.</summary>
    public double[]? ToTheirs(IReadOnlyList<double> amounts) => Moved(amounts, theirs.Length, channel => partners[channel]);

    /// <summary>One of their patches in our order of inks; null if it holds an ink that we lack.</summary>
    public double[]? ToOurs(IReadOnlyList<double> amounts) => Moved(amounts, ours.Length, channel => Array.IndexOf(partners, channel));

    private static bool MayBeOneInk(Ink one, Ink other) =>
        one == Ink.Unnamed || other == Ink.Unnamed || (IsNeutral(one) && IsNeutral(other));

    private static bool IsNeutral(Ink ink) => ink == Ink.Grey || ink == Ink.Black;

    private static double[]? Moved(IReadOnlyList<double> amounts, int count, Func<int, int> placeOf)
    {
        var moved = new double[count];
        for (var channel = 0; channel < amounts.Count; channel++)
        {
            if (placeOf(channel) is >= 0 and var place)
            {
                moved[place] = amounts[channel];
            }
            else if (amounts[channel] > 0)
            {
                return null;
            }
        }

        return moved;
    }
}
