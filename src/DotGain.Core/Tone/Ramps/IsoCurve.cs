namespace DotGain.Tone;

/// <summary>An aim for tone value increase, after ISO 12647-2:2013.</summary>
public sealed class IsoCurve
{
    private readonly double[] coefficients;

    private IsoCurve(string name, params double[] coefficients) => (Name, this.coefficients) = (name, coefficients);

    /// <summary>Curve A, with 16 points at 50%.</summary>
    public static IsoCurve A { get; } = new("A", -0.3650, 0.6730, -1.0108, 0.7029);

    /// <summary>Curve B, with 19 points at 50%.</summary>
    public static IsoCurve B { get; } = new("B", -0.5877, 1.3575, -1.7678, 0.9980);

    /// <summary>Curve C, with 22 points at 50%.</summary>
    public static IsoCurve C { get; } = new("C", -0.7854, 1.9934, -2.4956, 1.2876);

    /// <summary>Curve D, with 25 points at 50%.</summary>
    public static IsoCurve D { get; } = new("D", -0.4441, 1.4386, -2.3805, 1.3860);

    /// <summary>Curve E, with 28 points at 50%.</summary>
    public static IsoCurve E { get; } = new("E", -0.0438, 0.7664, -2.1929, 1.4703);

    /// <summary>Curves A to E.</summary>
    public static ImmutableArray<IsoCurve> All { get; } = [A, B, C, D, E];

    /// <summary>The curve's letter.</summary>
    public string Name { get; }

    /// <summary>The aim's tone value increase at a nominal area, both as fractions.</summary>
    /// <remarks>The rounded coefficients miss zero at the solid by up to 0.0001, which the last term takes out.</remarks>
    public double Tvi(double nominalArea) =>
        coefficients.Aggregate(0.0, (sum, coefficient) => (sum + coefficient) * nominalArea) - (nominalArea * coefficients.Sum());
}
