using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Screens;

namespace DotGain.Separation;

/// <summary>An ink, such as orange, that widens the gamut around its own hue.</summary>
/// <param name="Channel">Its channel.</param>
/// <param name="Opposite">The primary across the hue circle, whose screen angle it shares and whose place it takes.</param>
/// <param name="Solid">Its colour.</param>
internal sealed record FurtherInk(int Channel, int Opposite, Lab Solid)
{
    /// <summary>How much of a colour's chroma lies in this ink's direction.</summary>
    public double ChromaTowards(Lab colour) => ((colour.A * Solid.A) + (colour.B * Solid.B)) / Math.Max(Solid.Chroma, 1);
}

/// <summary>A diluted ink, such as light cyan, that hides the dots of the highlights.</summary>
/// <param name="Channel">Its channel.</param>
/// <param name="Dark">The channel of the ink that it is diluted from.</param>
/// <param name="Strength">The tint of that ink which is most like this one's solid.</param>
internal sealed record LightInk(int Channel, int Dark, double Strength);

/// <summary>What each ink is for. Three inks fix a colour; the rest are set by preference.</summary>
/// <param name="Primaries">Up to three channels: cyan, magenta and yellow in that order, or the inks most like them.</param>
/// <param name="Black">The black ink's channel; null with fewer than four inks, or none that is black.</param>
internal sealed record InkRoles(ImmutableArray<int> Primaries, int? Black)
{
    // An ink within this ΔE00 of a tint of another, and no stronger than this tint, is a dilution of it.
    private const double LikeATint = 6;
    private const double StrongestDilution = 0.7;

    // Real process inks lie within this ΔE*ab of the usual solids, on any paper; orange, green and violet do not.
    private const double LikeProcess = 45;

    private static readonly Lab[] UsualSolids = [new(56, -35, -50), new(48, 72, -4), new(89, -4, 90)];

    public ImmutableArray<FurtherInk> Further { get; private init; } = [];

    /// <summary>The weakest first.</summary>
    public ImmutableArray<LightInk> Light { get; private init; } = [];

    /// <summary>Whether the primaries really are cyan, magenta and yellow.</summary>
    public bool AreProcess { get; private init; }

    /// <summary>The inks that print greys: the primaries, and then black.</summary>
    public int[] GreyInks => Black is { } black ? [.. Primaries, black] : [.. Primaries];

    public static InkRoles Of(PrinterModel model)
    {
        var (inks, channels) = (model.Device.Inks, Enumerable.Range(0, model.Device.Count).ToList());
        if (channels.Count < 3 || model.Device.IsRgb)
        {
            return new([.. channels], null) { AreProcess = model.Device.IsRgb };
        }

        Lab[] solids = [.. channels.Select(channel => Tint(model, channel, 1))];
        var black = channels.Count == 3 ? null : inks.IndexOf(Ink.Black) is >= 0 and var named ? named : DarkestNeutral(solids);
        var left = channels.FindAll(channel => channel != black);
        int[] primaries = [.. Ink.Process.Take(3).Select(ink => inks.IndexOf(ink))];
        left.RemoveAll(primaries.Contains);
        for (var i = 0; i < primaries.Length; i++)
        {
            primaries[i] = primaries[i] >= 0
                ? primaries[i]
                : left.MinBy(channel => ColourDifference.DeltaE76(solids[channel], UsualSolids[i]));
            left.Remove(primaries[i]);
        }

        var roles = new InkRoles([.. primaries], black);
        LightInk[] light = [.. left.Select(channel => AsDilution(model, channel, roles.GreyInks)).OfType<LightInk>()];
        FurtherInk AsFurther(int channel)
        {
            var ink =
                new FurtherInk(channel, ScreenSet.Opposite(inks[channel]) is { } opposite ? inks.IndexOf(opposite) : -1, solids[channel]);
            double Likeness(int primary) => ink.ChromaTowards(solids[primary]) / Math.Max(solids[primary].Chroma, 1);
            return primaries.Contains(ink.Opposite) ? ink : ink with { Opposite = primaries.MinBy(Likeness) };
        }

        return roles with
        {
            Light = [.. light.OrderBy(ink => ink.Strength)],
            Further = [.. left.Except(light.Select(ink => ink.Channel)).Select(AsFurther)],
            AreProcess = primaries.Index().All(each =>
                inks[each.Item] == Ink.Process[each.Index]
                    || ColourDifference.DeltaE76(solids[each.Item], UsualSolids[each.Index]) < LikeProcess),
        };
    }

    /// <summary><see cref="GreyInks"/>, with one ink in another's place.</summary>
    public int[] With(int channel, int inPlaceOf) => Array.ConvertAll(GreyInks, ink => ink == inPlaceOf ? channel : ink);

    private static Lab Tint(PrinterModel model, int ink, double amount) =>
        model.PredictLab([.. Enumerable.Range(0, model.Device.Count).Select(channel => channel == ink ? amount : 0)]);

    /// <summary>Files often only number their inks, so black is also known by its colour.</summary>
    private static int? DarkestNeutral(Lab[] solids) => solids.Index()
        .Where(ink => ink.Item is { L: < 45, Chroma: < 12 }).OrderBy(ink => ink.Item.L).Select(ink => (int?)ink.Index).FirstOrDefault();

    /// <summary>By its name, whose letters end in its dark ink's in lower case, or else by its colour.</summary>
    private static LightInk? AsDilution(PrinterModel model, int channel, int[] darkInks)
    {
        const int Tints = 50;
        var (inks, solid) = (model.Device.Inks, Tint(model, channel, 1));
        var named = inks[channel].Letters is [.., var last] && char.IsLower(last)
            ? Array.FindAll(darkInks, dark => inks[dark].Letters == char.ToUpperInvariant(last).ToString())
            : [];
        var (nearest, miss) = (named.Length > 0 ? named : darkInks)
            .SelectMany(dark => Enumerable.Range(1, Tints).Select(step => new LightInk(channel, dark, (double)step / Tints)))
            .Select(ink => (Ink: ink, Miss: ColourDifference.DeltaE00(solid, Tint(model, ink.Dark, ink.Strength))))
            .MinBy(each => each.Miss);
        return named.Length > 0 || (inks[channel].Letters is null && miss < LikeATint && nearest.Strength <= StrongestDilution)
            ? nearest
            : null;
    }
}
