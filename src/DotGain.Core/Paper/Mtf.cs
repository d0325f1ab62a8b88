namespace DotGain.Paper;

/// <summary>A modulation transfer function: how much of a pattern's contrast survives the spread of light, the same in every direction.</summary>
/// <remarks>A shape gives only <see cref="K"/> and its value at a frequency; its spread functions follow from those. Arney1996a, eqs. 1 and 2.</remarks>
public abstract record Mtf
{
    /// <summary>The papers' k: one over the frequency at which the MTF is one half. Arney1996a, eq. 4.</summary>
    public abstract Length K { get; }

    /// <summary>The MTF at a frequency, from 1 at zero down towards 0.</summary>
    public abstract double At(Frequency frequency);

    /// <summary>The share of a point of light that leaves per mm² at this distance from it.</summary>
    /// <remarks>Many shapes have no finite value at the centre, so distances under a millionth of k are taken as that.</remarks>
    public double PointSpread(Length radius) => Density(radius, SpreadTransform.Point);

    /// <summary>The share of a line of light that leaves per mm at this distance from it. Distances under a millionth of k are taken as that.</summary>
    public double LineSpread(Length distance) => Density(distance, SpreadTransform.Line);

    /// <summary>The light that leaves near an edge, from 0 deep in the shade to 1. Distance is positive on the lit side.</summary>
    public double EdgeSpread(Length distance) =>
        distance.Millimetres == 0 ? 0.5 : 0.5 + (Math.Sign(distance.Millimetres) * SpreadTransform.HalfEdge(At, Math.Abs(distance.Millimetres)));

    /// <summary>The MTF at a frequency in cycles/mm.</summary>
    internal double At(double cyclesPerMillimetre) => At(Frequency.FromPerMillimetre(cyclesPerMillimetre));

    /// <summary>Passes a k that is a distance. Zero is no spreading.</summary>
    private protected static Length Checked(Length k) => double.IsFinite(k.Millimetres) && k.Millimetres >= 0
        ? k
        : throw DotGainException.Of("impossible-k", $"k is a distance and cannot be {k}. Printing papers lie between 0.09 and 0.8 mm.");

    private double Density(Length distance, Func<Func<double, double>, double, double> transform)
    {
        var away = Math.Abs(distance.Millimetres);
        return K.Millimetres > 0 ? transform(At, Math.Max(away, 1e-6 * K.Millimetres)) : away == 0 ? double.PositiveInfinity : 0;
    }
}
