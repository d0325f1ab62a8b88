namespace DotGain.Optics;

/// <summary>
/// How light of one band crosses ink and paper. It passes through the ink, spreads sideways in the paper, and passes through
/// the ink again: R = Rg·t·(PSF ∗ t). Arney1996b, eqs. 9 and 10. Every prediction, fit and proof takes that from here.
/// </summary>
/// <remarks>
/// Write u for the light that comes back up to the surface, relative to bare paper. Then R = R0 + Rg·u·t and u = 1 − PSF ∗ (what ink takes).
/// R0 is what an ink that scatters sends back at once. The papers leave out both that and the surface: see the theory page.
/// </remarks>
internal readonly struct InkLayer
{
    private readonly Surface surface;

    /// <summary>The ink that explains these readings.</summary>
    /// <param name="paper">Rg, the reflectance of bare paper.</param>
    /// <param name="solid">Rs, that of the solid. Noise can take a dark band below zero, which counts as zero.</param>
    /// <param name="surface">What the surface sends back into the paper; by default nothing.</param>
    /// <param name="overBlack">R0, the solid's reflectance over black. Noise can take it past Rs, which counts as Rs.</param>
    public InkLayer(double paper, double solid, Surface surface = default, double overBlack = 0)
        : this(paper, FilmOf(paper, Math.Max(solid, 0), Math.Clamp(overBlack, 0, Math.Max(solid, 0)), surface), surface)
    {
    }

    public InkLayer(InkOnPaper print, Surface surface = default)
        : this(print.Paper, print.Solid, surface, print.SolidOverBlack)
    {
    }

    /// <summary>A known film on any ground.</summary>
    public InkLayer(double paper, InkFilm film, Surface surface)
    {
        var (r, tau, underside) = film;
        var bounces = 1 / (1 - (r * surface.Returned));
        var absorbed = ((1 - r) * (1 - underside)) - (tau * tau);
        this.surface = surface;
        Film = film;
        Paper = paper;
        OverBlack = surface.Passage * r * bounces;
        Transmittance = tau * bounces;
        Drain = paper / surface.Passage * ((surface.Returned * (1 - (tau * Transmittance) + (surface.Soak * absorbed))) - underside);
    }

    /// <summary>The ink by itself.</summary>
    public InkFilm Film { get; }

    /// <summary>Rg.</summary>
    public double Paper { get; }

    /// <summary>R0, the light that the ink sends back before it reaches the paper. Zero in the papers' model.</summary>
    public double OverBlack { get; }

    /// <summary>t, the share of light that one crossing of the ink lets through.</summary>
    public double Transmittance { get; }

    /// <summary>
    /// b, the share of u that ink takes from what the surface would have sent back. Zero in the papers' model, and negative where
    /// the ink's underside sends back more.
    /// </summary>
    public double Drain { get; }

    /// <summary>Rs.</summary>
    public double Solid => Reflectance(LightBelow(1, 1), 1);

    /// <summary>The ink whose solid over black is a share of its solid over white.</summary>
    /// <param name="paper">Rg, of the ground that the solid was read on.</param>
    /// <param name="solid">Rs on that ground.</param>
    /// <param name="opacity">The share.</param>
    /// <param name="white">The reflectance of the white.</param>
    /// <param name="surface">What the surface sends back into the paper.</param>
    public static InkLayer OfOpacity(double paper, double solid, double opacity, double white, Surface surface)
    {
        // By bisection, to 1e-9. With too little R0, a light ink would have to give more light than it gets, and 1 + b falls below zero.
        var (least, most) = (0.0, solid);
        for (var step = 0; step < 30; step++)
        {
            var trial = (least + most) / 2;
            var onWhite = new InkLayer(white, new InkLayer(paper, solid, surface, trial).Film, surface);
            (least, most) = onWhite.Drain <= -1 || trial < opacity * onWhite.Solid ? (trial, most) : (least, trial);
        }

        return new(paper, solid, surface, most);
    }

    /// <summary>The same ink at a share of the solid's thickness.</summary>
    public InkLayer AtThickness(double share) => new(Paper, Film.AtThickness(share), surface);

    /// <summary>This layer with a share of the further ink that makes it the other.</summary>
    public InkLayer Towards(InkLayer thicker, double share) => new(Paper, Film.Towards(thicker.Film, share), surface);

    /// <summary>What full ink takes from the light in the paper, where the light below it is u. A picture blurs this by the PSF.</summary>
    public double Taken(double lightBelow) => 1 - Transmittance + (Drain * lightBelow);

    /// <summary>R at one place.</summary>
    /// <param name="lightBelow">u there.</param>
    /// <param name="cover">The ink that the light leaves through, from 0 to 1.</param>
    public double Reflectance(double lightBelow, double cover) =>
        (cover * OverBlack) + (Paper * lightBelow * (1 - (cover * (1 - Transmittance))));

    /// <summary>The mean u in a part of a flat tint.</summary>
    /// <param name="shade">The share of that part's light that came from under ink: Pi in the dots, and Pp between them.</param>
    /// <param name="inkProbability">Pi, which sets the light below the ink, and so its drain.</param>
    public double LightBelow(double shade, double inkProbability) => 1 - (shade * Taken(1) / (1 + (Drain * inkProbability)));

    /// <summary>A flat tint. Arney1997, eqs. 12 and 13; with soft edges, Arney1996b, eqs. 11 and 12.</summary>
    public TintReflectance Tint(TintGeometry tint) => tint.Soft?.Tint(this) ?? TintReflectance.FromParts(
        tint.Area,
        Reflectance(LightBelow(tint.InkProbability, tint.InkProbability), tint.DotCover),
        Reflectance(LightBelow(tint.PaperProbability, tint.InkProbability), tint.GapCover));

    /// <summary>Solves Rs = R0 + Rg·t²/(1 + b), in which b is linear in τ².</summary>
    private static InkFilm FilmOf(double paper, double solid, double overBlack, Surface surface)
    {
        var r = overBlack / (surface.Passage + (surface.Returned * overBlack));
        var bounces = 1 / (1 - (r * surface.Returned));
        var scale = paper / surface.Passage;
        var drainIfOpaque = scale * ((surface.Returned * (1 + (surface.Soak * (1 - r) * (1 - r)))) - r);
        var drainSlope = scale * surface.Returned * (bounces + surface.Soak);
        var fromPaper = solid - overBlack;
        return new(r, Math.Sqrt(Math.Max(fromPaper * (1 + drainIfOpaque), 0) / ((paper * bounces * bounces) + (fromPaper * drainSlope))));
    }
}
