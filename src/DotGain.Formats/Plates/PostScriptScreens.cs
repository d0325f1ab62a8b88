using System.Text;
using DotGain.Measurements;
using DotGain.Proofing.Tints;
using DotGain.Screens;

namespace DotGain.Formats.Plates;

/// <summary>The PostScript that makes Ghostscript screen a document our way, with no transfer curve, whatever the document itself asks for.</summary>
internal static class PostScriptScreens
{
    /// <param name="screens">For cyan, magenta, yellow and black. Spot inks take black's.</param>
    /// <exception cref="DotGainException">A screen has neither a spot function nor thresholds.</exception>
    public static string Prologue(IReadOnlyList<DeviceScreen> screens)
    {
        var text = new StringBuilder("%!PS\n/DotGain 9 dict def DotGain begin\n");
        if (DotOrder.Of(screens[0].Requested.Kind) is { } order)
        {
            // The highest values of a spot function take ink first.
            text.Append(Invariant($"/order [{string.Join('\n', order.Areas.Select(area => Invariant($"{1 - (2 * area):0.#####}")))}] def\n"));
            text.Append(Invariant($"/place {{ abs {DotOrder.Side} mul cvi {DotOrder.Side - 1} 2 copy gt {{ exch }} if pop }} def\n"));
            text.Append(Invariant($"/spot {{ //place exec {DotOrder.Side} mul exch //place exec add //order exch get }} def\n"));
        }

        text.Append("/screens << /HalftoneType 5\n");
        foreach (var (plate, screen) in screens.Index())
        {
            text.Append(Invariant($"/{Ink.Process[plate].Name} {Halftone(screen, plate)}\n"));
        }

        // A page device starts each page afresh, so the screens go in its Install procedure; then the document's own are turned away.
        return text.Append("""
            >> def screens /Default screens /Black get put
            << /Install { //screens sethalftone {} settransfer } bind >> setpagedevice
            end
            /sethalftone { pop } def /setscreen { pop pop pop } def /setcolorscreen { 12 { pop } repeat } def
            /settransfer { pop } def /setcolortransfer { pop pop pop pop } def

            """).ToString();
    }

    private static string Halftone(DeviceScreen device, int plate)
    {
        var screen = device.Requested;
        if (screen.Kind.HasRuling)
        {
            // PostScript turns from the device's x to its y, which runs down the page.
            return Invariant(
                $"<< /HalftoneType 1 /Frequency {screen.Ruling.PerInch:0.####} /Angle {180 - screen.Angle:0.####} /SpotFunction //spot /AccurateScreens true >>");
        }

        var array = screen.Kind.Thresholds ?? throw DotGainException.Of(
            "screen-not-for-documents", $"Ghostscript cannot screen by {screen.Kind}. Choose another FM screen, or an AM one.").About("screen", "fm");
        var dot = (int)Math.Round(device.Achieved.Unit.Millimetres * device.Resolution.PerMillimetre);
        var (left, top) = ((int)(plate * Scatter.Across % 1 * array.Width), (int)(plate * Scatter.Down % 1 * array.Height));
        var rows = Enumerable.Range(0, array.Height * dot).Select(y => Convert.ToHexString(
            [.. Enumerable.Range(0, array.Width * dot).Select(x => Threshold(array.Row(((y / dot) + top) % array.Height)[((x / dot) + left) % array.Width]))]));
        return Invariant($"<< /HalftoneType 3 /Width {array.Width * dot} /Height {array.Height * dot} /Thresholds\n")
            + Invariant($"currentfile {array.Width * array.Height * dot * dot} string {{ readhexstring pop }} exec\n{string.Join('\n', rows)}\n>>");
    }

    /// <summary>A pixel is inked where the grey, from 0 for a solid to 255, is below its threshold.</summary>
    private static byte Threshold(float area) => (byte)Math.Clamp(Math.Ceiling(255 * (1 - area)), 1, 255);
}
