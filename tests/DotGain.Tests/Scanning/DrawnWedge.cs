using System.Numerics;
using DotGain.Charts;
using DotGain.Measurements;
using DotGain.Scanning;
using NetVips;

namespace DotGain.Tests.Scanning;

/// <summary>A synthetic scan of somebody's wedge, with whatever a seed puts on its sheet. Levels are stored values from 0 to 1.</summary>
internal sealed class DrawnWedge
{
    private const int Margin = 45;

    private static readonly PatchGrid[] Sizes =
        [new(1, 11), new(1, 21), new(1, 21), new(1, 24), new(1, 31), new(2, 11), new(3, 7), new(5, 10), new(9, 9), new(10, 10), new(7, 3)];

    private readonly Random random;
    private readonly List<(int X, int Y, int Width, int Height, double Level)> shapes = [];
    private readonly List<string> traits = [];
    private readonly double paper;
    private readonly double solid;
    private readonly int width;
    private readonly int height;
    private readonly Matrix3x2 toScan;

    public DrawnWedge(int seed)
    {
        random = new(seed);
        Grid = Sizes[random.Next(Sizes.Length)];
        (paper, solid) = (Between(0.8, 0.95), Between(0.08, 0.35));
        var gap = Has("gaps", 0.5) ? random.Next(3, 8) : 0;
        var patchWidth = random.Next(16, 25);
        var patchHeight = Grid.Rows == 1 ? random.Next(20, 50) : patchWidth;
        var isLabelled = Has("labels", 0.4);
        var (pitch, rowPitch) = (patchWidth + gap, patchHeight + gap + (isLabelled && gap > 0 ? 8 : 0));
        var (wide, high) = ((Grid.Columns * pitch) - gap, ((Grid.Rows - 1) * rowPitch) + patchHeight);
        var top = Margin + (Has("chart above", 0.35) ? Neighbour(wide, pitch, gap) : 0);

        var count = Grid.Rows * Grid.Columns;
        var blank = Has("blank", 0.5) ? Between(0.05, 0.3) : 0;
        var blocked = Has("blocked", 0.5) ? Between(0.1, 0.45) : 0;
        var (gamma, isReversed, isByColumns) = (Between(0.7, 1.4), Has("dark first", 0.4), Has("by columns", 0.25));
        var centres = new Vector2[count];
        for (var step = 0; step < count; step++)
        {
            var place = isReversed ? count - 1 - step : step;
            var (row, column) = isByColumns ? (place % Grid.Rows, place / Grid.Rows) : Math.DivRem(place, Grid.Columns);
            var (x, y) = (Margin + (column * pitch), top + (row * rowPitch));
            var tone = Math.Pow(Math.Clamp(((step / (count - 1.0)) - blank) / (1 - blank - blocked), 0, 1), gamma);
            shapes.Add((x, y, patchWidth, patchHeight, double.Lerp(paper, solid, tone)));
            centres[step] = new(x + (patchWidth / 2f), y + (patchHeight / 2f));
            if (isLabelled && (gap > 0 || row == Grid.Rows - 1))
            {
                Lettering(x + 3, y + patchHeight + 3, 2);
            }
        }

        var bottom = top + high + 12;
        if (Has("frame", 0.35))
        {
            var clear = random.Next(isLabelled ? 12 : 3, 20);
            Frame(Margin - clear, top - clear, wide + (2 * clear), high + (2 * clear));
            bottom += clear;
        }

        bottom += Has("bar below", 0.3) ? Bar(bottom, wide) : 0;
        if (Has("title", 0.4))
        {
            Lettering(Margin, 14, Math.Min(wide / 6, 30));
        }

        (width, height) = (wide + (2 * Margin) + random.Next(60), bottom + Margin + random.Next(60));
        var degrees = (90 * (Has("turned", 0.4) ? random.Next(1, 4) : 0)) + (Has("askew", 0.7) ? Between(-6, 6) : 0);
        var turn = Matrix3x2.CreateRotation((float)double.DegreesToRadians(degrees));
        Size =
            new(Math.Abs(width * turn.M11) + Math.Abs(height * turn.M21) + 8, Math.Abs(width * turn.M12) + Math.Abs(height * turn.M22) + 8);
        toScan = Matrix3x2.CreateTranslation(-width / 2f, -height / 2f) * turn * Matrix3x2.CreateTranslation(Size / 2);
        Centres = Array.ConvertAll(centres, centre => Vector2.Transform(centre, toScan));
        Tolerance = patchWidth / 4f;
        List = Has("list", 0.3) ? TestChart.Ramps(new([Ink.Black.Name]), count) : null;
    }

    public PatchGrid Grid { get; }

    public TestChart? List { get; }

    /// <summary>The middle of each step in the scan, from paper to solid.</summary>
    public Vector2[] Centres { get; }

    /// <summary>How far from its middle a patch may be read, in pixels.</summary>
    public float Tolerance { get; }

    private Vector2 Size { get; }

    public override string ToString() => $"{Grid}: {string.Join(", ", traits)}";

    /// <summary>The sheet under a white lid or a dark one, blurred, unevenly lit and noisy, as a PNG.</summary>
    public byte[] Scan()
    {
        var sheet = new float[width * height];
        Array.Fill(sheet, (float)paper);
        foreach (var shape in shapes)
        {
            for (var y = shape.Y; y < shape.Y + shape.Height; y++)
            {
                sheet.AsSpan((y * width) + shape.X, shape.Width).Fill((float)shape.Level);
            }
        }

        var (lid, noise, falloff) = (random.Next(3) == 0 ? 0.15 : 0.97, Between(0.002, 0.015), Between(0, 0.04));
        var (columns, rows) = ((int)Size.X, (int)Size.Y);
        var plane = new DotGain.Imaging.ImagePlane(width, height, sheet);
        Matrix3x2.Invert(toScan, out var toSheet);
        var pixels = new byte[columns * rows];
        for (var i = 0; i < pixels.Length; i++)
        {
            var seen = Overview.At(plane, Vector2.Transform(new((i % columns) + 0.5f, (i / columns) + 0.5f), toSheet));
            var level = (float.IsNaN(seen) ? lid : seen) * (1 - (falloff * (i % columns) / columns));
            pixels[i] = (byte)Math.Clamp((255 * (level + (3.5 * noise * (random.NextDouble() - 0.5)))) + 0.5, 0, 255);
        }

        using var image = Image.NewFromMemoryCopy<byte>(pixels, columns, rows, 1, Enums.BandFormat.Uchar);
        using var soft = image.Gaussblur(0.7);
        return soft.PngsaveBuffer(compression: 0);
    }

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    private bool Has(string trait, double chance)
    {
        var has = random.NextDouble() < chance;
        traits.AddRange(has ? [trait] : []);
        return has;
    }

    /// <summary>A chart of patches in no order, half of the time in step with the wedge. Returns the height that it takes.</summary>
    private int Neighbour(int wide, int wedgePitch, int gap)
    {
        var (pitch, rows) = (random.Next(2) == 0 ? wedgePitch : random.Next(14, 30), random.Next(2, 6));
        for (var cell = 0; cell < rows * (wide / pitch); cell++)
        {
            shapes.Add((Margin + (cell / rows * pitch), Margin + (cell % rows * pitch), pitch - gap, pitch - gap, Between(solid, paper)));
        }

        return (rows * pitch) + random.Next(22, 40);
    }

    /// <summary>A solid bar or a smooth ramp. Returns the height that it takes.</summary>
    private int Bar(int top, int wide)
    {
        var (high, isSmooth) = (random.Next(12, 35), random.Next(2) == 0);
        shapes.AddRange(Enumerable.Range(0, wide)
            .Select(x => (Margin + x, top, 1, high, isSmooth ? double.Lerp(paper, solid, (double)x / wide) : solid)));
        return high;
    }

    private void Frame(int x, int y, int wide, int high) => shapes.AddRange(
        [(x - 2, y - 2, wide + 4, 2, solid), (x - 2, y + high, wide + 4, 2, solid), (x - 2, y, 2, high, solid),
            (x + wide, y, 2, high, solid)]);

    /// <summary>Figures of seven segments, 4 by 7 pixels.</summary>
    private void Lettering(int x, int y, int figures)
    {
        (int X, int Y, int Width, int Height)[] segments =
            [(0, 0, 4, 1), (0, 3, 4, 1), (0, 6, 4, 1), (0, 0, 1, 4), (3, 0, 1, 4), (0, 3, 1, 4), (3, 3, 1, 4)];
        for (var figure = 0; figure < figures; figure++)
        {
            shapes.AddRange(segments.Where(_ => random.Next(4) > 0)
                .Select(part => (x + (6 * figure) + part.X, y + part.Y, part.Width, part.Height, solid)));
        }
    }
}
