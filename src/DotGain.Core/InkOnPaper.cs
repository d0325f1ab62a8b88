namespace DotGain;

/// <summary>The two ends of a ramp, which every one-ink model passes through.</summary>
public sealed record InkOnPaper
{
    /// <summary>Readings and brighteners let an ink seem to give back a little more light than it gets, but not this much.</summary>
    private const double MostLightGiven = 1.25;

    /// <summary>On a dark ground, so small an error in either solid would by itself seem to be that much light.</summary>
    private const double ReadingError = 0.01;

    /// <summary>Checks and holds the two reflectances, each a fraction.</summary>
    /// <exception cref="DotGainException">The solid is negative or not darker than the paper.</exception>
    public InkOnPaper(double paper, double solid)
        : this(paper, solid, 0)
    {
    }

    /// <summary>An ink that scatters light, such as a toner, a pastel or white. It may be lighter than its ground.</summary>
    /// <param name="paper">The bare ground's reflectance, as a fraction.</param>
    /// <param name="solid">The solid's on that ground.</param>
    /// <param name="solidOverBlack">The solid's over black; 0 for a transparent ink.</param>
    /// <exception cref="DotGainException">No ink has these reflectances.</exception>
    public InkOnPaper(double paper, double solid, double solidOverBlack)
    {
        if (solidOverBlack != 0)
        {
            CheckScattering(paper, solid, solidOverBlack);
        }
        else if (!double.IsFinite(paper) || !(solid >= 0) || !(solid < paper))
        {
            throw DotGainException.Of("solid-not-darker", Invariant(
                $"The solid (reflectance {solid:0.####}) must be darker than the paper ({paper:0.####}), and not below 0. ")
                + "Check that the two are not swapped. A white or opaque ink needs its solid over black too.").About("solid-over-black");
        }

        Paper = paper;
        Solid = solid;
        SolidOverBlack = solidOverBlack;
    }

    /// <summary>Rg, the reflectance of bare paper, as a fraction.</summary>
    public double Paper { get; }

    /// <summary>Rs, the reflectance of the solid, as a fraction.</summary>
    public double Solid { get; }

    /// <summary>R0, the reflectance of the solid over black, as a fraction. Zero for a transparent ink.</summary>
    public double SolidOverBlack { get; }

    /// <summary>T = √(Rs/Rg), the fraction of light that one crossing of a transparent ink lets through.</summary>
    public double Transmittance => Math.Sqrt(Solid / Paper);

    /// <summary>The Murray–Davies area, as a fraction, of a tint with this reflectance. Arney1995, eq. 1, inverted.</summary>
    public double ToneValue(double reflectance) => (Paper - reflectance) / (Paper - Solid);

    /// <summary>The size of the Yule–Nielsen effect in a 50% tint of this reflectance: 0 for Murray–Davies, 1 for n = 2. Arney1996b, eqs. 25 to 27.</summary>
    internal double YuleNielsenEffect(double midtoneReflectance) => (((Paper + Solid) / 2) - midtoneReflectance) / (Paper * Math.Pow(1 - Transmittance, 2) / 4);

    /// <summary>The same ink through other readings of its paper and solid.</summary>
    internal InkOnPaper Through(double paper, double solid) => new(paper, solid, Math.Min(SolidOverBlack, solid));

    /// <summary>Says that a result took this ink to scatter light.</summary>
    internal Notice Scattering(string name) => Notice.Assumption(
        "ink-scatters", Invariant($"{name} scatters light: its solid reflects {SolidOverBlack:0.###} over black. ")
            + "Its dots are taken to be flat; at 10 µm high they can print 4 points otherwise.")
        .About("solid-over-black");

    private static void CheckScattering(double paper, double solid, double overBlack)
    {
        // Kubelka's equation for a layer on a ground, solved for τ.
        var passed = Math.Sqrt(Math.Max(solid - overBlack - ReadingError, 0) * (1 - (overBlack * paper)) / paper);
        var problem = !(overBlack > 0 && overBlack <= solid && overBlack < 1) ? "Over black a solid reflects from 0 to as much as on its ground."
            : !(paper > 0 && double.IsFinite(paper)) || solid == paper ? "The ground must reflect some light, and differ from the solid."
            : !(overBlack + passed <= MostLightGiven) ? "An ink that lightens its ground so much must be lighter over black too."
            : null;
        if (problem is not null)
        {
            var readings = Invariant($"No ink reflects {solid:0.####} on a ground of {paper:0.####}, and {overBlack:0.####} over black.");
            throw DotGainException.Of("solid-over-black-range", $"{readings} {problem}").About("solid-over-black");
        }
    }
}
