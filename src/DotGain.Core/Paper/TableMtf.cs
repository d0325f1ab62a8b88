using DotGain.Numerics;

namespace DotGain.Paper;

/// <summary>One point of a measured MTF.</summary>
/// <param name="Frequency">Where it was measured.</param>
/// <param name="Value">The MTF there, as a fraction.</param>
/// <param name="Uncertainty">Half the width of its 95% interval; NaN if that is not known.</param>
public readonly record struct MtfPoint(Frequency Frequency, double Value, double Uncertainty = double.NaN);

/// <summary>A measured MTF: straight lines between its points, from 1 at zero, and past the last point the tail of a power law with m = 1.7.</summary>
public sealed record TableMtf : Mtf
{
    private readonly double[] frequencies;

    /// <summary>Checks and holds the points. The one at zero may be left out.</summary>
    /// <exception cref="DotGainException">The frequencies do not rise, a value is impossible, or the MTF never falls to one half.</exception>
    public TableMtf(IEnumerable<MtfPoint> points)
    {
        Points = [new(default, 1), .. points.SkipWhile(point => point.Frequency.PerMillimetre == 0 && Math.Abs(point.Value - 1) < 0.01)];
        frequencies = [.. Points.Select(point => point.Frequency.PerMillimetre)];
        if (frequencies.Zip(frequencies.Skip(1)).Any(pair => !(pair.Second > pair.First) || !double.IsFinite(pair.Second))
            || Points.Any(point => point.Value is not (>= 0 and <= 2)))
        {
            throw DotGainException.Of("bad-mtf-table", "An MTF table must start at 1, with rising frequencies and values that are fractions from 0.");
        }

        K = HalfFrequency(Points)?.Period
            ?? throw DotGainException.Of("mtf-never-half", "The MTF table never falls to one half, so it has no k. Extend it to higher frequencies.");
    }

    /// <summary>The points, from zero frequency up.</summary>
    public ImmutableArray<MtfPoint> Points { get; }

    /// <inheritdoc/>
    public override Length K { get; }

    /// <inheritdoc/>
    public override double At(Frequency frequency)
    {
        var f = Math.Abs(frequency.PerMillimetre);
        if (!(f < frequencies[^1]))
        {
            var last = Math.Min(Points[^1].Value, 0.999);
            return last == 0 ? 0 : last / (last + ((1 - last) * Math.Pow(f / frequencies[^1], PowerLawMtf.UsualExponent)));
        }

        var (below, beyond) = LookUp.Locate(frequencies, f);
        return double.Lerp(Points[below].Value, Points[below + 1].Value, beyond);
    }

    /// <inheritdoc/>
    public bool Equals(TableMtf? other) => other is not null && Points.SequenceEqual(other.Points);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(K, Points.Length);

    /// <summary>Where the points first fall to one half; null if they never do.</summary>
    internal static Frequency? HalfFrequency(ImmutableArray<MtfPoint> points) => points.Zip(points.Skip(1))
        .Where(pair => pair.First.Value > 0.5 && pair.Second.Value <= 0.5)
        .Select(pair => (Frequency?)Frequency.FromPerMillimetre(double.Lerp(
            pair.First.Frequency.PerMillimetre, pair.Second.Frequency.PerMillimetre, (pair.First.Value - 0.5) / (pair.First.Value - pair.Second.Value))))
        .FirstOrDefault();
}
