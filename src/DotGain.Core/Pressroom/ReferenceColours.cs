using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Pressroom;

/// <summary>The colours that a reference asks of one sheet, by the sheet's own channels.</summary>
internal sealed class ReferenceColours
{
    private readonly int[] channels;
    private readonly PaperAdaptation? adaptation;
    private readonly bool adapts;

    public ReferenceColours(PressColours reference, PressColours sheet, bool adaptToPaper)
    {
        Press = reference;
        channels = Pair(sheet.Device, reference.Device);
        adaptation = (reference.Paper, sheet.Paper) is ({ } theirs, { } ours)
            ? new(theirs.Lab, reference.Known.Select(colour => colour.Lab), ours.Lab, sheet.Condition)
            : null;
        adapts = adaptToPaper;
        if (adaptToPaper && adaptation is null)
        {
            throw DotGainException.Of(
                "no-paper-colour", "To adapt the aim, both files need the colour of their bare paper. Measure it, or leave the aim as it is.")
                .About("adapt-paper");
        }
    }

    public PressColours Press { get; }

    /// <summary>Whether the aims are those of the sheet's paper.</summary>
    public bool IsAdapted => adapts;

    /// <summary>For each of a sheet's channels, the reference's with the same ink, or −1. Two lone inks pair up if either has no name.</summary>
    public static int[] Pair(DeviceSpace sheet, DeviceSpace reference) =>
        sheet.IsRgb != reference.IsRgb ? [.. sheet.Channels.Select(_ => -1)]
        : (sheet.Count, reference.Count) is (1, 1) && (sheet.IndexOf(Ink.Unnamed) == 0 || reference.IndexOf(Ink.Unnamed) == 0) ? [0]
        : [.. sheet.Channels.Select(name => reference.IndexOf(Ink.Named(name)))];

    public bool HasChannel(int channel) => channels[channel] >= 0;

    /// <summary>The aim for a sheet's device values; null if the reference lacks one of the inks, or both the patch and a model.</summary>
    public PressColour? At(double[] device) => adapts ? OnSheetsPaper(device) : Find(device);

    /// <summary>The same, moved to the sheet's paper wherever both papers are known.</summary>
    public PressColour? OnSheetsPaper(double[] device) =>
        Find(device) is { } colour ? colour with { Lab = adaptation?.Apply(colour.Lab) ?? colour.Lab } : null;

    private PressColour? Find(double[] device)
    {
        var theirs = new double[Press.Device.Count];
        foreach (var channel in Enumerable.Range(0, device.Length).Where(channel => device[channel] > 0))
        {
            if (!HasChannel(channel))
            {
                return null;
            }

            theirs[channels[channel]] = device[channel];
        }

        return Press.At(theirs);
    }
}
