namespace DotGain.Printers.Auto;

/// <summary>The numbers of a <see cref="Trend"/>. Each has a row or a value for the red, the green and the blue band.</summary>
/// <param name="Exponents">1/n of Yule and Nielsen.</param>
/// <param name="Surface">The reflectance that takes no part in the mixing.</param>
/// <param name="Solids">Each solid's reflectance less <paramref name="Surface"/>.</param>
/// <param name="Gains">The coefficients of <see cref="GainTerms"/>, ink after ink.</param>
internal sealed record TrendData(double[] Exponents, double[] Surface, double[][] Solids, double[][] Gains);

/// <summary>
/// The physical part of the automatic model: Yule–Nielsen Neugebauer in <see cref="SharpBands"/>, with gain that depends on the band and on the other
/// inks.
/// </summary>
internal sealed class Trend
{
    private readonly int inks;
    private readonly double[][] powers;

    public Trend(TrendData data, int inks)
    {
        Shape.Require(data.Exponents.Length == 3 && !data.Exponents.Contains(0) && data.Surface.Length == 3, "exponents");
        Shape.Require(Shape.Is(data.Solids, 3, 1 << inks) && data.Solids.All(band => band.All(solid => solid > 0)), "solids");
        Shape.Require(Shape.Is(data.Gains, 3, inks * GainTerms.Count(inks)), "gains");
        (Data, this.inks) = (data, inks);
        powers = [.. data.Solids.Select((solids, band) => Array.ConvertAll(solids, solid => Math.Pow(solid, data.Exponents[band])))];
    }

    public TrendData Data { get; }

    /// <summary>The colour in <see cref="EvenLab"/>.</summary>
    public Triple Colour(ReadOnlySpan<double> device) => ColourAt(Areas(device, stackalloc double[3 * PrinterModel.MaxChannels]));

    /// <summary>The same, from its <see cref="Areas"/>.</summary>
    public Triple ColourAt(ReadOnlySpan<double> areas) => ColourOfBands(Reflectances(Mixed(areas)));

    /// <summary>Every ink's effective area in the red band, then in the green, then in the blue.</summary>
    public Span<double> Areas(ReadOnlySpan<double> device, Span<double> buffer)
    {
        Span<double> termBuffer = stackalloc double[GainTerms.MaxCount];
        for (var ink = 0; ink < inks; ink++)
        {
            var terms = GainTerms.Of(device, ink, termBuffer);
            for (var band = 0; band < 3; band++)
            {
                buffer[(band * inks) + ink] = device[ink] + Dot(terms, Data.Gains[band].AsSpan(ink * terms.Length));
            }
        }

        return buffer[..(3 * inks)];
    }

    /// <summary>Each band's reflectance to the power 1/n.</summary>
    public Triple Mixed(ReadOnlySpan<double> areas) => new(Mixed(areas[..inks], 0), Mixed(areas.Slice(inks, inks), 1), Mixed(areas[(2 * inks)..], 2));

    public double Mixed(ReadOnlySpan<double> areas, int band) => Dot(Demichel.Shares(areas, stackalloc double[1 << inks]), powers[band]);

    /// <summary>A solid's reflectance to the power 1/n.</summary>
    public double Power(int band, int solid) => powers[band][solid];

    public Triple Reflectances(Triple mixed) => new(Reflectance(mixed.First, 0), Reflectance(mixed.Second, 1), Reflectance(mixed.Third, 2));

    public static Triple ColourOfBands(Triple reflectances) => EvenLab.Of(SharpBands.ToLab(reflectances));

    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second) =>
        System.Numerics.Tensors.TensorPrimitives.Dot(first, second[..first.Length]);

    private double Reflectance(double mixed, int band)
    {
        // An area beyond 0 to 1 can take the mixture to zero, which a negative exponent would turn into infinity.
        const double Brightest = 10;
        return Math.Min(Math.Pow(Math.Max(mixed, 1e-9), 1 / Data.Exponents[band]), Brightest) + Data.Surface[band];
    }
}
