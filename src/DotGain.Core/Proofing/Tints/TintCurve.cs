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
        var below = 0;
        while (below < areas.Count - 2 && areas[below + 1] < plateArea)
        {
            below++;
        }

        var beyond = Math.Clamp((plateArea - areas[below]) / (areas[below + 1] - areas[below]), 0, 1);
        return new(double.Lerp(tints[below].Area, tints[below + 1].Area, beyond), double.Lerp(tints[below].Mixing, tints[below + 1].Mixing, beyond));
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
