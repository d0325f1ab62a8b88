using DotGain.Curves;
using DotGain.Measurements;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>The user's curves, matched to a page's inks. An ink that has none, as spots seldom do, prints as it stands.</summary>
internal sealed class RipCurves
{
    private readonly CurveSet set;
    private readonly ImmutableArray<string> inked;

    /// <param name="set">The curves.</param>
    /// <param name="inked">The inks that are known to print.</param>
    /// <exception cref="DotGainException">The file holds no curves, or none for any of these inks.</exception>
    public RipCurves(CurveSet set, ImmutableArray<string> inked)
    {
        (this.set, this.inked) = (set, inked);
        if (set.Split is not null)
        {
            var problem = $"{set.Source} holds amounts of ink for a printer's own driver, and no curve to apply to a page.";
            throw DotGainException.Of("not-a-curve", problem).About("curve");
        }

        if (!inked.IsEmpty && inked.All(ink => For(ink) is null))
        {
            var problem = $"{set.Source} has no curve for {string.Join(" or ", inked)}, only for {string.Join(", ", set.Device.Channels)}.";
            throw DotGainException.Of("no-curve-for-ink", problem).About("curve");
        }
    }

    public ToneCurve? For(string ink)
    {
        var inks = inked.Contains(ink) ? inked : inked.Add(ink);
        try
        {
            return set.For(new DeviceSpace(inks), inks.IndexOf(ink), "curve");
        }
        catch (DotGainException)
        {
            return null;
        }
    }

    public IEnumerable<Notice> Notices(ImmutableArray<string> printed)
    {
        var name = Path.GetFileName(set.Source);
        var curves = printed.Select(ink => (Ink: ink, Curve: For(ink))).ToLookup(each => each.Curve is not null);
        var midtones = curves[true].Select(each => Invariant($"{100 * each.Curve!.At(0.5):0.0}% for {each.Ink}"));
        var lacking = string.Join(" or ", curves[false].Select(each => each.Ink));
        return
        [
            .. set.Notices,
            .. set.Borrowings(new(printed)),
            .. curves[true].Where(each => each.Curve!.At(0) > 0)
                .Select(each => Notice.Warning("curve-inks-paper", $"{name} does not start at 0%, so bare paper gets dots of {each.Ink}.")),
            .. lacking.Length == 0 ? [] : (Notice[])[Notice.Warning("ink-without-curve", $"{name} has no curve for {lacking}, so none is applied there.")],
            Notice.Assumption("curves-applied", $"The page went through {name}, which sends 50% to {string.Join(", ", midtones)}."),
        ];
    }
}
