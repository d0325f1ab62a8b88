using DotGain.Colorimetry;

namespace DotGain.Pressroom;

/// <summary>One tint as it printed, beside its aim. All are fractions.</summary>
/// <param name="Tint">The area that was asked for.</param>
/// <param name="Printed">Its tone value, or its SCTV or share of the range of L* if the aim is set on that scale.</param>
/// <param name="Aim">What the aim asks on the same scale; null if it sets no tone values for this ink.</param>
public sealed record TintTone(double Tint, double Printed, double? Aim)
{
    /// <summary>Whether it stands off the curve through its neighbours. It is judged all the same.</summary>
    public bool LooksMisread { get; init; }
}

/// <summary>How one ink printed on one sheet.</summary>
/// <param name="Name">The ink.</param>
/// <param name="Basis">What its tone values are computed from.</param>
/// <param name="Tints">Its tints in rising order, without the paper and the solid.</param>
public sealed record InkTones(string Name, string Basis, ImmutableArray<TintTone> Tints)
{
    /// <summary>The value at 50%, as a fraction; null if no tint from 30 to 70% was measured.</summary>
    public double? Midtone { get; init; }

    /// <summary>The solid's colour, where one was measured.</summary>
    public Lab? Solid { get; init; }

    /// <summary>The solid's density, where the tone values come from densities.</summary>
    public double? SolidDensity { get; init; }

    /// <summary>The aim at any tint; null if there is none.</summary>
    internal Func<double, double>? Aim { get; init; }

    /// <summary>What readings that were set aside say of the tints. They are judged too.</summary>
    internal ImmutableArray<TintTone> SetAside { get; init; } = [];
}
