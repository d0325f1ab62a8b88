using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Numerics;
using DotGain.Pressroom;
using DotGain.Printers;

namespace DotGain.Curves;

/// <summary>
/// The patches of a reference that a printer can print, in the printer's order of inks, and on its paper if that was asked for.
/// </summary>
internal sealed class ReferenceColours
{
    private readonly DeviceSpace device;

    private ReferenceColours(DeviceSpace device, ImmutableArray<(double[] Device, Lab Colour)> patches) =>
        (this.device, Patches) = (device, patches);

    public ImmutableArray<(double[] Device, Lab Colour)> Patches { get; }

    /// <summary>The printer's channels of which the reference has tints.</summary>
    public IEnumerable<int> Channels =>
        Enumerable.Range(0, device.Count).Where(channel => Patches.Any(patch => patch.Device[channel] is > 0 and < 1));

    /// <summary>Null if the reference has no colours for any tint of the printer's inks.</summary>
    /// <exception cref="DotGainException">Its colours are for another light than the model's.</exception>
    public static ReferenceColours? Of(PressAim aim, PrinterModel model)
    {
        var (set, device) = (aim.Reference!.Patches, model.Device);
        int[] theirs = set.Device.IsRgb != device.IsRgb ? []
            : set.Device.Count == 1 && device.Count == 1 ? [0]
            : [.. device.Channels.Select(name => set.Device.IndexOf(Ink.Named(name)))];
        ImmutableArray<(double[] Device, Lab Colour)> patches =
        [
            .. from patch in set.Patches
               where theirs.Length > 0 && patch.Device.Index().All(ink => ink.Item == 0 || theirs.Contains(ink.Index))
               let colour = set.ColourOf(patch, model.Condition)
               where colour is not null
               let amounts = Array.ConvertAll(theirs, channel => channel < 0 ? 0 : patch.Device[channel])
               select (amounts, colour.Value.ToLab(model.Condition.White)),
        ];
        var found = new ReferenceColours(device, patches);
        return !found.Channels.Any() ? null : aim.AdaptsToPaper ? found.OnPaperOf(model, aim.Name) : found;
    }

    public ErrorSummary Compare(Func<double[], Lab> print) => ErrorSummary.Of(ParallelWork.Map(
        Patches.Length, i => new PatchError(new("", [.. Patches[i].Device]), Patches[i].Colour, print(Patches[i].Device)), null, default));

    /// <summary>The paper, each solid, and the overprints of two or three solids without black: those that the reference has.</summary>
    public IEnumerable<SolidMiss> Solids(Func<double[], Lab> print)
    {
        const int MostInks = 3;
        var black = device.IndexOf(Ink.Black);
        string Name(double[] solid) =>
            solid.Sum() == 0 ? "Paper" : string.Join(" + ", device.Channels.Where((_, channel) => solid[channel] == 1));
        return Patches
            .Where(patch => patch.Device.All(amount => amount is 0 or 1))
            .Where(patch => patch.Device.Sum() <= (black >= 0 && patch.Device[black] == 1 ? 1 : MostInks))
            .OrderBy(patch => patch.Device.Sum())
            .ThenBy(patch => Array.IndexOf(patch.Device, 1))
            .GroupBy(patch => Name(patch.Device))
            .Select(repeats => new SolidMiss(repeats.Key, ColourDifference.DeltaE00(Mean(repeats), print(repeats.First().Device))));
    }

    private static Lab Mean(IEnumerable<(double[] Device, Lab Colour)> repeats) =>
        new(repeats.Average(patch => patch.Colour.L), repeats.Average(patch => patch.Colour.A), repeats.Average(patch => patch.Colour.B));

    private ReferenceColours OnPaperOf(PrinterModel model, string name)
    {
        if (Patches.Where(patch => patch.Device.Sum() == 0).ToList() is not [var paper, ..] papers)
        {
            throw DotGainException.Of(
                "reference-lacks-paper", $"{name} has no patch of bare paper, so its colours cannot be moved to yours.")
                .About("adapt-paper");
        }

        var adaptation =
            new PaperAdaptation(Mean(papers), Patches.Select(patch => patch.Colour), model.PredictLab(paper.Device), model.Condition);
        return new(device, [.. Patches.Select(patch => (patch.Device, adaptation.Apply(patch.Colour)))]);
    }
}
