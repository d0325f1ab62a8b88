using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>What each ink is for. Three inks fix a colour; the rest are set by preference.</summary>
/// <param name="Black">The black ink's channel; null with fewer than four inks, or none that is black.</param>
/// <param name="Extra">The channels, such as orange, that are used only for colours that cyan, magenta, yellow and black cannot reach.</param>
internal sealed record InkRoles(int? Black, ImmutableArray<int> Extra)
{
    public static InkRoles Of(PrinterModel model)
    {
        var names = model.Device.Channels;
        if (names.Length <= 3)
        {
            return new(null, []);
        }

        var black = model.Device.IndexOf(Ink.Black) is >= 0 and var named ? named : DarkestNeutral(model);
        var others = Enumerable.Range(0, names.Length).Where(channel => channel != black).ToArray();
        ImmutableArray<int> extra = [.. others.Where(channel => !Ink.Named(names[channel]).IsProcess)];
        return new(black, others.Length - extra.Length == 3 ? extra : []);
    }

    /// <summary>Files often only number their inks, so black is also known by its colour.</summary>
    private static int? DarkestNeutral(PrinterModel model) => Enumerable.Range(0, model.Device.Count)
        .Select(ink => (Ink: ink, Solid: model.PredictLab([.. Enumerable.Range(0, model.Device.Count).Select(channel => channel == ink ? 1.0 : 0)])))
        .Where(ink => ink.Solid is { L: < 45, Chroma: < 12 })
        .OrderBy(ink => ink.Solid.L)
        .Select(ink => (int?)ink.Ink)
        .FirstOrDefault();
}
