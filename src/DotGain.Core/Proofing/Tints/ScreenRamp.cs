using System.Numerics;
using System.Runtime.InteropServices;
using DotGain.Numerics;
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
        var layer = new InkLayer(AnyInk);
        var halfCrossing = layer.Tint(new(0.5, 0)).Mean - layer.Tint(new(0.5, 1)).Mean;
        var steps = StepMeans(Proof(ProofInks.Of(AnyInk), paper, new() { InkSpread = spread, SoftEdges = [softEdge] }), (spreadRow, unspreadRow) =>
        {
            var (lit, unlit) = (Mean(spreadRow), Mean(unspreadRow));
            return new((float)((AnyInk.Paper - unlit) / (AnyInk.Paper - AnyInk.Solid)), (float)((unlit - lit) / (4 * halfCrossing)), 0);
        });
        return new(steps.Select(step => (step.Area, TintGeometry.FromCrossing(step.Mean.X, step.Mean.Y))));
    }

    /// <summary>For each area on the plate, X, Y and Z of one ink's tint as it is proofed, over those of a sharp tint of the same geometry.</summary>
    /// <remarks>A thin rim of a dense ink is nearly as dark as its solid, so under a soft edge no one geometry serves every ink and band.</remarks>
    public Func<double, Vector3> OverSharp(TintCurve printed, ProofInks ink, Mtf paper, ProofOptions options)
    {
        var proof = Proof(ink, paper, options);
        var sharp = new FlatTints(proof.Inks, options.Surface);
        var steps = StepMeans(proof, (row, _) => new((float)Mean(row, 0, 3), (float)Mean(row, 1, 3), (float)Mean(row, 2, 3)))
            .Where(step => step.Area is > 0 and < 1).OrderBy(step => step.Area).DistinctBy(step => step.Area).ToList();
        Vector3 Sharp(double area) => new(Array.ConvertAll(sharp.Exact([printed.At(area)]), value => (float)value));
        double[] areas = [0, .. steps.Select(step => step.Area), 1];
        Vector3[] ratios = [Vector3.One, .. steps.Select(step => step.Mean / Sharp(step.Area)), Vector3.One];
        return area =>
        {
            var (below, beyond) = LookUp.Locate(areas, area);
            return Vector3.Lerp(ratios[below], ratios[below + 1], (float)beyond);
        };
    }

    public void Read(int y, Span<ulong> row) => bits.AsSpan(y * Words, Words).CopyTo(row);

    public void Dispose()
    {
    }

    internal override IPlateReader OpenReader() => this;

    private static int StepRows(Screen screen, Frequency resolution) =>
        32 * (int)Math.Clamp(Math.Round(PeriodsInStep * resolution.PerMillimetre / screen.Ruling.PerMillimetre / 32), 3, 16);

    private static double Mean(ReadOnlySpan<float> row, int channel = 0, int channels = 1)
    {
        var sum = 0.0;
        for (var i = channel; i < row.Length; i += channels)
        {
            sum += row[i];
        }

        return sum * channels / row.Length;
    }

    private PlateProof Proof(ProofInks ink, Mtf paper, ProofOptions options) =>
        new([this], ink, paper, options with { Resolution = Frequency.FromPerMillimetre(HorizontalResolution.PerMillimetre / RowsInMean) });

    /// <summary>For each step between paper and solid, its area on the plate and the mean of what is read from the proof's rows.</summary>
    private IEnumerable<(double Area, Vector3 Mean)> StepMeans(PlateProof proof, Func<ReadOnlySpan<float>, ReadOnlySpan<float>, Vector3> read)
    {
        var sums = new Vector4[Steps + 1];
        var weights = new float[Steps + 1];
        var row = 0;
        proof.RenderBoth((spreadRow, unspreadRow) =>
        {
            var inked = BitRow.Count(bits.AsSpan(row * RowsInMean * Words), 0, RowsInMean * Width) / (double)(RowsInMean * Width);
            var values = new Vector4(read(spreadRow, unspreadRow), (float)inked);

            // Each row counts towards the two steps that it lies between.
            var position = (++row - 0.5f) * RowsInMean * Steps / Height;
            var (step, beyond) = ((int)position, position % 1);
            sums[step] += (1 - beyond) * values;
            weights[step] += 1 - beyond;
            sums[step + 1] += beyond * values;
            weights[step + 1] += beyond;
        });
        return sums.Zip(weights, (sum, weight) => ((double)sum.W / weight, sum.AsVector3() / weight)).Skip(1).SkipLast(1);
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
