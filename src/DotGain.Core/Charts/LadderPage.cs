using System.Numerics.Tensors;

namespace DotGain.Charts;

/// <summary>One page of a ladder, as rows of bits for each ink's plate. The first pixel is a byte's highest bit, and 1 is ink.</summary>
internal sealed class LadderPage
{
    private readonly LadderChart ladder;
    private readonly Sheet sheet;
    private readonly int letteringInk;
    private readonly int[] paints;

    // A patch has only as many different rows as its tile.
    private readonly Dictionary<(int Patch, int Row), byte[]> patchRows = [];

    private LadderPage(LadderChart ladder, ChartPage page)
    {
        this.ladder = ladder;
        sheet = ChartDrawing.Of(page, ladder.Resolution);
        letteringInk = TypicalInks.Darkest(ladder.Chart.Device);
        paints = new int[sheet.Width];
    }

    public int Width => sheet.Width;

    public int Height => sheet.Height;

    public int RowBytes => (Width + 7) / 8;

    public static LadderPage[] All(LadderChart ladder) =>
        [.. ChartPage.All(ladder.Chart, ladder.Layout).Select(page => new LadderPage(ladder, page))];

    /// <summary>Draws one row of every plate.</summary>
    public void Draw(int y, byte[][] plates)
    {
        Array.ForEach(plates, plate => Array.Clear(plate));
        sheet.Draw(y, paints);
        for (int left = 0, right; left < Width; left = right)
        {
            var paint = paints[left];
            right = paints.AsSpan(left).IndexOfAnyExcept(paint) is >= 0 and var length ? left + length : Width;
            if (paint == Sheet.Lettering)
            {
                Add(plates[letteringInk], left, Bits(left, right, _ => true));
            }
            else if (paint != Sheet.Paper && paint - ChartDrawing.FirstPatch is var patch
                && ladder.Chart.Patches[patch].Device is var device
                && device.Max() > 0)
            {
                Add(plates[device.IndexOf(device.Max())], left, PatchRow(patch, y, left, right));
            }
        }
    }

    private static void Add(byte[] plate, int left, byte[] bits)
    {
        var place = plate.AsSpan(left >> 3, bits.Length);
        TensorPrimitives.BitwiseOr<byte>(place, bits, place);
    }

    private static byte[] Bits(int left, int right, Func<int, bool> isInk)
    {
        var bits = new byte[((right - 1) >> 3) - (left >> 3) + 1];
        for (var x = left; x < right; x++)
        {
            bits[(x >> 3) - (left >> 3)] |= (byte)(isInk(x) ? 0x80 >> (x & 7) : 0);
        }

        return bits;
    }

    private byte[] PatchRow(int patch, int y, int left, int right)
    {
        var tint = ladder.Patterns[patch];
        var row = y % (tint?.Period ?? 1);
        return patchRows.TryGetValue((patch, row), out var bits)
            ? bits
            : patchRows[(patch, row)] = Bits(left, right, x => tint?.IsInk((x - left) % tint.Period, row) ?? true);
    }
}
