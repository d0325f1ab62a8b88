using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Formats.Icc;

/// <summary>
/// A profile's steps from device values to its connection space, or back, all on values from 0 to 1. ICC2010, 10.8 to 10.10.
/// </summary>
internal sealed class IccPipeline
{
    private const int Colours = 3;

    private readonly int outputs;

    // Whether L* = 100 is stored as 0xFF00, as lut16Type has it in profiles of any version.
    private readonly bool hasLegacyLab;

    // Each changes the values in place.
    private readonly List<Action<Span<double>>> steps = [];

    /// <param name="tag">A lut8Type, lut16Type, lutAToBType or lutBToAType.</param>
    /// <param name="inputs">The number of channels that it must have.</param>
    /// <param name="outputs">The number that it must give: three, unless it leads to inks.</param>
    public IccPipeline(IccReader tag, int inputs, int outputs = Colours)
    {
        this.outputs = outputs;
        var type = tag.Signature(0);
        if (type is not ("mft1" or "mft2" or "mAB " or "mBA ") || tag.UInt8(8) != inputs || tag.UInt8(9) != outputs)
        {
            throw tag.Damaged();
        }

        hasLegacyLab = type == "mft2";
        if (type is "mAB " or "mBA ")
        {
            ReadStages(tag, inputs, fromDevice: type == "mAB ");
        }
        else
        {
            ReadLut(tag, inputs, width: type == "mft1" ? 1 : 2);
        }
    }

    /// <summary>A curveType or parametricCurveType, and how many bytes it takes.</summary>
    public static (Func<double, double> Curve, long Length) ReadCurve(IccReader curve)
    {
        const int Header = 12;
        if (curve.Signature(0) == "curv")
        {
            var count = curve.UInt32(8);
            var gamma = count == 1 ? curve.UInt16(Header) / 256.0 : 1;
            return (count < 2 ? x => Math.Pow(x, gamma) : Tabulated(curve.Fractions(Header, count, 2)), Header + (2 * count));
        }

        int[] counts = [1, 3, 4, 5, 7];
        var form = curve.Signature(0) == "para" && curve.UInt16(8) < counts.Length ? curve.UInt16(8) : throw curve.Damaged();
        double Parameter(int index) => index < counts[form] ? curve.Fixed(Header + (4 * index)) : index == 1 ? 1 : 0;
        var (g, a, b, c, d, e, f) = (Parameter(0), Parameter(1), Parameter(2), Parameter(3), Parameter(4), Parameter(5), Parameter(6));
        double Power(double x) => Math.Pow(Math.Max((a * x) + b, 0), g);
        return (x => Math.Clamp(form < 3 ? Power(x) + c : x >= d ? Power(x) + e : (c * x) + f, 0, 1), Header + (4 * counts[form]));
    }

    public double[] Apply(double[] device)
    {
        var values = new double[Math.Max(device.Length, outputs)];
        Run(device, values);
        return values[..outputs];
    }

    /// <summary>The media-relative colour of some device values.</summary>
    /// <param name="device">One for each input.</param>
    /// <param name="isLab">Whether the profile's connection space is CIELAB, and not XYZ.</param>
    public Lab Colour(ReadOnlySpan<double> device, bool isLab)
    {
        const double LargestXyz = 65535 / 32768.0;
        Span<double> stored = stackalloc double[Math.Max(device.Length, Colours)];
        Run(device, stored);
        var scale = hasLegacyLab ? 65535.0 / 0xFF00 : 1;
        return isLab
            ? new(100 * scale * stored[0], (255 * scale * stored[1]) - 128, (255 * scale * stored[2]) - 128)
            : new Xyz(LargestXyz * stored[0], LargestXyz * stored[1], LargestXyz * stored[2]).ToLab(default(ViewingCondition).White);
    }

    /// <summary>The device values for a media-relative colour, from a table whose connection space is CIELAB.</summary>
    public double[] DeviceFor(Lab colour)
    {
        double Stored(double share) => Math.Clamp(share * (hasLegacyLab ? 0xFF00 / 65535.0 : 1), 0, 1);
        return Apply([Stored(colour.L / 100), Stored((colour.A + 128) / 255), Stored((colour.B + 128) / 255)]);
    }

    private static Func<double, double> Tabulated(double[] entries) => x => LookUp.AtShare(entries, x);

    private void Run(ReadOnlySpan<double> device, Span<double> values)
    {
        device.CopyTo(values);
        foreach (var step in steps)
        {
            step(values);
        }
    }

    private void ReadLut(IccReader tag, int inputs, int width)
    {
        // The matrix that comes first applies only to XYZ input.
        var (inputEntries, outputEntries, at) = width == 1 ? (256, 256, 48L) : (tag.UInt16(48), tag.UInt16(50), 52L);
        void Curves(int count, int entries)
        {
            var all = entries >= 2 ? tag.Fractions(at, count * entries, width) : throw tag.Damaged();
            AddCurves([.. all.Chunk(entries).Select(Tabulated)]);
            at += all.Length * width;
        }

        Curves(inputs, inputEntries);
        at += AddTable(tag.From(at), [.. Enumerable.Repeat((int)tag.UInt8(10), inputs)], width);
        Curves(outputs, outputEntries);
    }

    /// <summary>
    /// From the device, the stages are A curves, table, M curves, matrix and B curves. Towards it they run the other way.
    /// </summary>
    private void ReadStages(IccReader tag, int inputs, bool fromDevice)
    {
        const int TableHeader = 20;
        var (b, matrix, m, table, a) = (tag.UInt32(12), tag.UInt32(16), tag.UInt32(20), tag.UInt32(24), tag.UInt32(28));
        void Curves(long at, int count)
        {
            var curves = new Func<double, double>[at == 0 ? 0 : count];
            for (var i = 0; i < curves.Length; i++)
            {
                (curves[i], var length) = ReadCurve(tag.From(at));
                at += (length + 3) & ~3;
            }

            if (curves.Length > 0)
            {
                AddCurves(curves);
            }
        }

        var (deviceSide, colourSide) = fromDevice ? (inputs, outputs) : (outputs, inputs);
        Curves(a, deviceSide);
        if (table != 0)
        {
            AddTable(tag.From(table + TableHeader), [.. Enumerable.Range(0, inputs).Select(i => (int)tag.UInt8(table + i))], tag.UInt8(table + 16));
        }
        else if (inputs != outputs)
        {
            throw tag.Damaged();
        }

        Curves(m, colourSide);
        if (matrix != 0)
        {
            double[] e = colourSide == Colours
                ? [.. Enumerable.Range(0, 12).Select(i => tag.Fixed(matrix + (4 * i)))]
                : throw tag.Damaged();
            double Row(int i, ReadOnlySpan<double> x) =>
                Math.Clamp((e[3 * i] * x[0]) + (e[(3 * i) + 1] * x[1]) + (e[(3 * i) + 2] * x[2]) + e[9 + i], 0, 1);
            steps.Add(x => (x[0], x[1], x[2]) = (Row(0, x), Row(1, x), Row(2, x)));
        }

        Curves(b, colourSide);
        if (!fromDevice)
        {
            steps.Reverse();
        }
    }

    private void AddCurves(Func<double, double>[] curves) => steps.Add(values =>
    {
        for (var i = 0; i < curves.Length; i++)
        {
            values[i] = curves[i](values[i]);
        }
    });

    /// <summary>Returns how many bytes the table takes.</summary>
    private long AddTable(IccReader data, int[] levels, int width)
    {
        var count = levels.Aggregate((double)outputs, (product, level) => product * level);
        var table = levels.Min() >= 2 && width is 1 or 2 && count <= data.Bytes.Count
            ? new IccColourTable(levels, data.Fractions(0, (long)count, width), outputs)
            : throw data.Damaged();
        steps.Add(table.Apply);
        return (long)count * width;
    }
}
