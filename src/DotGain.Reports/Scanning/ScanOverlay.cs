using System.Numerics;
using DotGain.Scanning;

namespace DotGain.Reports;

/// <summary>Pictures of a scan, with an outline round what was read of each patch.</summary>
internal static class ScanOverlay
{
    private const int LongestSide = 1100;

    private static readonly Colour Sound = new(0x00, 0xE0, 0x40);
    private static readonly Colour Doubtful = new(0xFF, 0x20, 0x20);
    private static readonly Colour First = new(0xFF, 0x90, 0x00);

    public static IEnumerable<Figure> Pictures(ChartScan scan)
    {
        foreach (var page in scan.Pages)
        {
            var pose = page.Angle is { } angle
                ? Invariant($"The chart is turned by {Math.Round(angle, 1) + 0.0:0.0}°{(page.IsMirrored ? ", and mirrored" : "")}. ")
                : "";
            yield return Draw(Path.GetFileName(page.Name), page.Overview, page.Windows, scan.IsLinear) with
            {
                Caption = $"{pose}Each outline should lie inside one patch. The first is orange, and any that is clipped or uneven is red.",
            };
        }

        if (scan.GreyScale is { } scale)
        {
            yield return Draw("The grey scale", scale.Overview, [.. scale.Patches.Select(step => (step, false))], scan.IsLinear);
        }
    }

    private static Picture Draw(string title, Overview whole, ImmutableArray<(Window Window, bool IsDoubtful)> windows, bool isLinear)
    {
        var view = whole.Shrunk((int)Math.Round((double)Math.Max(whole.Width, whole.Height) / LongestSide));
        var outlines = new Dictionary<(int, int), Colour>();
        foreach (var (index, (window, isDoubtful)) in windows.Index())
        {
            var corners = Array.ConvertAll(window.Corners, view.FromScan);
            foreach (var (from, to) in corners.Zip([.. corners[1..], corners[0]]))
            {
                var steps = (int)(2 * Vector2.Distance(from, to)) + 1;
                foreach (var point in Enumerable.Range(0, steps).Select(step => Vector2.Lerp(from, to, (float)step / steps)))
                {
                    // Two pixels wide, since a page may show the picture smaller.
                    var colour = isDoubtful ? Doubtful : index == 0 ? First : Sound;
                    outlines[((int)point.X, (int)point.Y)] = colour;
                    outlines[((int)(point.X - 0.7f), (int)(point.Y - 0.7f))] = colour;
                }
            }
        }

        byte Shown(int channel, int x, int y)
        {
            var value = view.Planes[Math.Min(channel, view.Planes.Length - 1)][x, y];
            return isLinear ? Colorimetry.Srgb.ToByte(value) : (byte)Math.Clamp((255 * value) + 0.5f, 0, 255);
        }

        return new(title, view.Width, view.Height, (x, y) =>
            outlines.TryGetValue((x, y), out var colour) ? colour : new(Shown(0, x, y), Shown(1, x, y), Shown(2, x, y)));
    }
}
