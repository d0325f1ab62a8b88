namespace DotGain.Paper;

/// <summary>MTF = 1/(1 + (k·f)^m). Arney1996a, eq. 4.</summary>
public sealed record PowerLawMtf : Mtf
{
    /// <summary>The exponent that fits most papers. Arney1996a, Fig. 2.</summary>
    public const double UsualExponent = 1.7;

    /// <summary>Checks and holds k and m. A k of zero is no spreading.</summary>
    /// <exception cref="DotGainException">k is negative, or m is not positive.</exception>
    public PowerLawMtf(Length k, double exponent = UsualExponent)
    {
        if (!double.IsFinite(exponent) || exponent <= 0)
        {
            throw DotGainException.Of("impossible-m", Invariant($"The MTF's exponent m must be above 0, not {exponent}. Papers lie between 1 and 2."));
        }

        K = Checked(k);
        Exponent = exponent;
    }

    /// <inheritdoc/>
    public override Length K { get; }

    /// <summary>m, which sets how fast the MTF falls.</summary>
    public double Exponent { get; }

    /// <inheritdoc/>
    public override double At(Frequency frequency) => 1 / (1 + Math.Pow(K.Millimetres * Math.Abs(frequency.PerMillimetre), Exponent));
}
