using System.Runtime.InteropServices;
using DotGain.Numerics;
using DotGain.Optics;

namespace DotGain.Proofing.Tints;

/// <summary>The printed geometry of one ink's flat tints, by their area on the plate.</summary>
internal sealed class TintCurve
{
    private readonly List<double> areas = [0];
    private readonly List<TintGeometry> tints = [new(0, 1)];

    /// <param name="samples">Tints between paper and solid, rising.</param>
    public TintCurve(IEnumerable<(double PlateArea, TintGeometry Printed)> samples)
    {
        foreach (var (area, printed) in samples.Append((1, new(1, 1))))
        {
            if (area > areas[^1])
            {
                areas.Add(area);
                tints.Add(new(Math.Clamp(printed.Area, 0, 1), Math.Clamp(printed.Mixing, 0, 1)));
            }
        }
    }

    public TintGeometry At(double plateArea)
    {
        var (below, beyond) = LookUp.Locate(CollectionsMarshal.AsSpan(areas), plateArea);
        return TintGeometry.Between(tints[below], tints[below + 1], beyond);
    }

    /// <summary>The area on the plate whose tint looks as dark as one of another screen.</summary>
    public double AreaLike(TintGeometry other)
    {
        // An ink of ordinary strength: which one matters little.
        var ink = new InkLayer(1, 0.05);
        var wanted = ink.Tint(other).Mean;
        var above = Math.Max(tints.FindIndex(tint => ink.Tint(tint).Mean <= wanted), 1);
        var (lighter, darker) = (ink.Tint(tints[above - 1]).Mean, ink.Tint(tints[above]).Mean);
        return other.Area >= 1 ? 1 : double.Lerp(areas[above - 1], areas[above], lighter > darker ? Math.Clamp((lighter - wanted) / (lighter - darker), 0, 1) : 0);
    }
}
