using System.Buffers.Binary;
using System.Numerics;
using DotGain.Curves;
using DotGain.Formats.Tables;
using DotGain.Measurements;
using MathNet.Numerics.Interpolation;

namespace DotGain.Formats.Curves;

/// <summary>
/// Photoshop's .acv: big-endian words, a master curve and then one for each channel, as (output, input) pairs where 255 is paper.
/// </summary>
/// <remarks>Photoshop joins the points by a natural cubic spline, so they are chosen to make that spline follow the curve.</remarks>
internal static class PhotoshopCurves
{
    private const int Top = 255;
    private const int MostPoints = 16;
    private const int ClosestPoints = 4;
    private const double NoticeableMiss = 0.01;

    private static readonly SortedDictionary<int, int> Unchanged = new() { [0] = 0, [Top] = Top };

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [0, 1 or 4, ..];

    public static byte[] ToBytes(CurveExport export)
    {
        var set = export.Correction.ToCurveSet(ToneCurve.EvenInputs(Top + 1));
        var mayChoosePoints = export.Correction.Options.Inputs.IsEmpty;
        if (!mayChoosePoints && set.Curves[0].Points.Length > MostPoints)
        {
            throw DotGainException.Of(
                "too-many-points", Invariant($"A Photoshop curve holds at most {MostPoints} points. Ask for fewer, or for none."))
                .About("points");
        }

        List<SortedDictionary<int, int>> curves = [];
        foreach (var (name, curve) in InPhotoshopOrder(set))
        {
            double Wanted(int level) => Top * (1 - curve.At(1 - ((double)level / Top)));
            var points = mayChoosePoints
                ? Choose(Wanted)
                : Through(curve.Points.Select(point => (int)Math.Round(Top * (1 - point.Input))), Wanted);
            if (Miss(points, Wanted).Worst / Top is > NoticeableMiss and var miss)
            {
                export.Notices.Add(Notice.Warning(
                    "spline-misses",
                    Invariant($"{name}: Photoshop's spline through {points.Count} points is up to {100 * miss:0.0} points off the curve. ")
                    + "The other formats hold it exactly."));
            }

            curves.Add(points);
        }

        // A greyscale image, or any single channel, takes the master curve.
        curves.InsertRange(0, curves.Count > 1 ? [Unchanged] : []);
        var pairs = curves.SelectMany(points => points.SelectMany(point => new[] { point.Value, point.Key }).Prepend(points.Count));
        int[] words = [4, curves.Count, .. pairs];
        return [.. words.SelectMany(word => new[] { (byte)(word >> 8), (byte)word })];
    }

    public static CurveSet Read(ArraySegment<byte> bytes, string source)
    {
        var position = 2;
        int Next(int least, int most) =>
            (position += 2) <= bytes.Count && BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(position - 2)) is var word && word >= least
                && word <= most
                ? word
                : throw DotGainException.Of("damaged-curves", $"{source}: the Photoshop curves are damaged or cut short. Save them again.");

        // Version 1 has a bit for each curve that is there, and may go on with a second copy of them. Other programs put a count there.
        var isVersion1 = bytes[1] == 1;
        var count = Next(1, isVersion1 ? ushort.MaxValue : InputLimits.Inks);
        var marked = BitOperations.PopCount((uint)count);
        List<Func<double, double>> curves = [];
        bool AreAllMarkedRead() => isVersion1 && curves.Count == marked && bytes.AsSpan(position) is not [0, >= 2, ..];
        while (curves.Count < count && !AreAllMarkedRead())
        {
            SortedDictionary<int, int> points = [];
            for (var left = Next(2, 19); left > 0; left--)
            {
                var output = Next(0, Top);
                points.Add(Next(points.Keys.LastOrDefault(-1) + 1, Top), output);
            }

            curves.Add(Spline(points));
        }

        if (curves.Count < count)
        {
            var stored = new Queue<Func<double, double>>(curves);
            var places = Math.Max(BitOperations.Log2((uint)count) + 1, Ink.Process.Length + 1);
            curves = [.. Enumerable.Range(0, places).Select(bit => ((count >> bit) & 1) == 1 ? stored.Dequeue() : Spline(Unchanged))];
        }

        // Each channel's own curve acts before the master.
        var master = curves[0];
        var channels = curves.Count == 1
            ? [master]
            : curves[1..].ConvertAll(curve => (Func<double, double>)(level => master(curve(level))));
        var isMasterOnly = curves.Skip(1).All(curve => Enumerable.Range(0, Top + 1).All(level => Math.Abs(curve(level) - level) < 0.5));
        var names = channels.Select((_, i) => Invariant($"channel {i + 1}")).ToImmutableArray();
        return new(new DeviceSpace(names), [.. channels.Select((curve, i) => CurveText.Curve(Tabulated(curve), source, names[i]))])
        {
            IsUnnamed = true,

            // An ink that has no channel of its own, as a grey picture's has none, goes through the master alone.
            Default = isMasterOnly ? CurveText.Curve(Tabulated(master), source, "master") : null,
        };
    }

    private static IEnumerable<(string Name, ToneCurve Curve)> InPhotoshopOrder(CurveSet set) =>
        CurveSet.ByPosition(set.Device).Select(ink =>
            (ink.Name, set.Device.IndexOf(ink) is >= 0 and var channel ? set.Curves[channel] : ToneCurve.Identity));

    /// <summary>A spline can dip by a fraction of a level where the curve is level, which 8 bits would not show.</summary>
    private static IEnumerable<CurvePoint> Tabulated(Func<double, double> curve)
    {
        var highest = 0.0;
        foreach (var input in ToneCurve.EvenInputs(Top + 1))
        {
            var output = 1 - (curve(Top * (1 - input)) / Top);
            yield return new(input, highest = output > highest - NoticeableMiss ? Math.Max(output, highest) : output);
        }
    }

    /// <summary>
    /// Adds, one at a time, the point that brings the spline closest, until it is within rounding or has all that it may.
    /// </summary>
    private static SortedDictionary<int, int> Choose(Func<int, double> curve)
    {
        var table = Enumerable.Range(0, Top + 1).Select(curve).ToArray();
        double Wanted(int level) => table[level];
        var points = Through([0, Top], Wanted);
        while (points.Count < MostPoints && Miss(points, Wanted) is { Worst: > 0.25 } miss)
        {
            var best = Enumerable.Range(0, Top).Where(level => points.Keys.All(taken => Math.Abs(taken - level) >= ClosestPoints))
                .Select(level => Through(points.Keys.Append(level), Wanted))
                .MinBy(trial => Miss(trial, Wanted).Squares)!;
            if (Miss(best, Wanted).Squares >= miss.Squares)
            {
                break;
            }

            points = best;
        }

        return points;
    }

    private static SortedDictionary<int, int> Through(IEnumerable<int> levels, Func<int, double> wanted) =>
        new(levels.Distinct().ToDictionary(level => level, level => (int)Math.Round(wanted(level))));

    private static (double Worst, double Squares) Miss(SortedDictionary<int, int> points, Func<int, double> wanted)
    {
        var spline = Spline(points);
        var (worst, squares, before) = (0.0, 0.0, 0.0);
        for (var level = 0; level <= Top; level++)
        {
            var value = spline(level);
            var miss = Math.Abs(value - wanted(level));

            // A fall would print as a reversal, which is far worse than a miss.
            (worst, squares, before) = (Math.Max(worst, miss), squares + (miss * miss) + (1000 * Math.Max(before - value, 0)), value);
        }

        return (worst, squares);
    }

    private static Func<double, double> Spline(SortedDictionary<int, int> points)
    {
        double[] levels = [.. points.Keys.Select(level => (double)level)];
        var spline = CubicSpline.InterpolateNaturalSorted(levels, [.. points.Values.Select(level => (double)level)]);
        return level => Math.Clamp(spline.Interpolate(Math.Clamp(level, levels[0], levels[^1])), 0, Top);
    }
}
