namespace DotGain.Optics;

/// <summary>Ink by itself in one band, with no paper below and no surface above: a layer of Kubelka and Munk's theory.</summary>
/// <param name="Reflectance">r, for light from above. Zero for the papers' ink, which does not scatter.</param>
/// <param name="Transmittance">τ, which is the same both ways.</param>
/// <param name="Underside">r for light from below, which differs where unlike inks lie on each other.</param>
internal readonly record struct InkFilm(double Reflectance, double Transmittance, double Underside)
{
    /// <summary>A film that lets nothing through could be of any thickness. This stands for it, and is far below any reading.</summary>
    private const double LeastTransmittance = 1e-6;

    /// <summary>A film that absorbs nothing has a = 1, where the hyperbolic functions below give 0/0.</summary>
    private const double LeastA = 1 + 1e-9;

    public InkFilm(double reflectance, double transmittance)
        : this(reflectance, transmittance, reflectance)
    {
    }

    /// <summary>No ink.</summary>
    public static InkFilm None { get; } = new(0, 1);

    /// <summary>This film on top of another, with all the bounces between the two.</summary>
    public InkFilm Over(InkFilm lower)
    {
        var bounces = 1 / (1 - (Underside * lower.Reflectance));
        return new(
            Reflectance + (Transmittance * Transmittance * lower.Reflectance * bounces),
            Transmittance * lower.Transmittance * bounces,
            lower.Underside + (lower.Transmittance * lower.Transmittance * Underside * bounces));
    }

    /// <summary>The same ink at a share of this thickness: by Beer's law, or by Kubelka's hyperbolic solution if it scatters.</summary>
    public InkFilm AtThickness(double share)
    {
        if (Reflectance == 0 || share == 1)
        {
            return this with { Transmittance = Math.Pow(Transmittance, share) };
        }

        var a = Math.Max((1 + (Reflectance * Reflectance) - (Transmittance * Transmittance)) / (2 * Reflectance), LeastA);
        var c = Math.Sqrt((a * a) - 1);
        var depth = share * Math.Asinh(Reflectance * c / Math.Max(Transmittance, LeastTransmittance));
        var n = (a * Math.Sinh(depth)) + (c * Math.Cosh(depth));
        return new(Math.Sinh(depth) / n, c / n);
    }

    /// <summary>This film with a share of the further ink that makes it the other. It is exact from no ink, and among transparent inks.</summary>
    public InkFilm Towards(InkFilm thicker, double share)
    {
        double Geometric(double from, double to) => Math.Pow(from, 1 - share) * Math.Pow(to, share);
        if (thicker.Reflectance <= Reflectance)
        {
            // The further ink absorbs, by Beer's law.
            return new(
                Geometric(Reflectance, thicker.Reflectance), Geometric(Transmittance, thicker.Transmittance), Geometric(Underside, thicker.Underside));
        }

        // An ink that scatters does most of that in its first thin layer.
        var thin = thicker.AtThickness(share);
        var reached = thin.Reflectance / thicker.Reflectance;
        return new(
            double.Lerp(Reflectance, thicker.Reflectance, reached),
            Math.Pow(Transmittance, 1 - share) * thin.Transmittance,
            double.Lerp(Underside, thicker.Underside, reached));
    }
}
