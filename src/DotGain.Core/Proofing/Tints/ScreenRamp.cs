using System.Numerics;
using System.Runtime.InteropServices;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Proofing.Tints;

/// <summary>A screen's gradient from paper to solid, drawn on the plates' grid. Proofing it shows what a proof makes of each flat tint.</summary>
/// <remarks>Dots of pixels spread and scatter a little otherwise than the smooth dots of <see cref="Screens.Screen"/>, by up to half a point.</remarks>
internal sealed class ScreenRamp : Plate, IPlateReader
{
    private const int Steps = 24;

    /// <summary>A step is this many periods tall, and the gradient twice as many wide, so that parts of dots at their edges do not count.</summary>
    private const int PeriodsInStep = 8;
    private const int RowsInMean = 8;

    /// <summary>Any ink shows the geometry.</summary>
    private static readonly InkOnPaper AnyInk = new(1, 0.25);

    private readonly ulong[] bits;

    /// <exception cref="DotGainException">The resolution cannot hold the screen.</exception>
    public ScreenRamp(Screen screen, Frequency resolution)
        : base("ramp", 2 * StepRows(screen, resolution), Steps * StepRows(screen, resolution), resolution, resolution)
    {
        Screen = screen;
        bits = new ulong[Words * Height];
        var device = new DeviceScreen(screen, resolution);
        if (DotOrder.Of(screen.Kind) is { } order)
        {
            DrawDots(order, screen);
            return;
        }

        var halftoner = device.Start(Width);
        var areas = new float[Width];
        for (var y = 0; y < Height; y++)
        {
            Array.Fill(areas, AreaAt(y));
            halftoner.NextRow(areas, MemoryMarshal.AsBytes(bits.AsSpan(y * Words, Words)));
        }

        BitRow.ReverseBitsOfBytes(bits);
    }

    internal override bool SkipsCheaply => true;

    /// <summary>The printed area and the mixing of every tint, for one ink's spread on one paper. A soft edge counts as the area that is as dark.</summary>
    public TintCurve Printed(Length spread, Mtf paper, Length softEdge = default)
    {
        var resolution = Frequency.FromPerMillimetre(HorizontalResolution.PerMillimetre / RowsInMean);
        var proof = new PlateProof([this], ProofInks.Of(AnyInk), paper, new() { InkSpread = spread, SoftEdges = [softEdge], Resolution = resolution });
        var layer = new InkLayer(AnyInk);
        var halfCrossing = layer.Tint(new(0.5, 0)).Mean - layer.Tint(new(0.5, 1)).Mean;
        var sums = new Vector4[Steps + 1];
        var row = 0;
        proof.RenderBoth((spreadRow, unspreadRow) =>
        {
            var (lit, unlit) = (Mean(spreadRow), Mean(unspreadRow));
            var inked = BitRow.Count(bits.AsSpan(row * RowsInMean * Words), 0, RowsInMean * Width) / (double)(RowsInMean * Width);
            var values = new Vector4((float)inked, (float)((AnyInk.Paper - unlit) / (AnyInk.Paper - AnyInk.Solid)), (float)((unlit - lit) / (4 * halfCrossing)), 1);

            // Each row counts towards the two steps that it lies between.
            var position = (++row - 0.5f) * RowsInMean * Steps / Height;
            sums[(int)position] += (1 - (position % 1)) * values;
            sums[(int)position + 1] += position % 1 * values;
        });
        return new(sums[1..^1].Select(sum => ((double)sum.X / sum.W, TintGeometry.FromCrossing(sum.Y / sum.W, sum.Z / sum.W))));
    }

    public void Read(int y, Span<ulong> row) => bits.AsSpan(y * Words, Words).CopyTo(row);

    public void Dispose()
    {
    }

    internal override IPlateReader OpenReader() => this;

    private static int StepRows(Screen screen, Frequency resolution) =>
        32 * (int)Math.Clamp(Math.Round(PeriodsInStep * resolution.PerMillimetre / screen.Ruling.PerMillimetre / 32), 3, 16);

    private static double Mean(ReadOnlySpan<float> row)
    {
        var sum = 0.0;
        foreach (var value in row)
        {
            sum += value;
        }

        return sum / row.Length;
    }

    /// <summary>The steps crowd towards both ends, where a dot's edge grows as the root of its area.</summary>
    private float AreaAt(int y) => (1 - float.CosPi((y + 0.5f) / Height)) / 2;

    /// <summary>Straight from the spot function, since a supercell's thresholds take far longer to rank than the gradient to proof.</summary>
    private void DrawDots(DotOrder order, Screen screen)
    {
        // Off the pixels' centres, so that a screen at 0° does not grow by eight pixels at a time.
        const double Phase = 0.013;
        var (sine, cosine) = double.SinCosPi(screen.Angle / 180);
        var frequency = screen.Ruling.PerMillimetre / HorizontalResolution.PerMillimetre;
        for (var y = 0; y < Height; y++)
        {
            var area = AreaAt(y);
            var (along, across) = (Phase - (y * frequency * sine), (2 * Phase) + (y * frequency * cosine));
            for (var x = 0; x < Width; x++, along += frequency * cosine, across += frequency * sine)
            {
                bits[(y * Words) + (x >> 6)] |= (order.At(along, across) < area ? 1UL : 0) << x;
            }
        }
    }
}
