using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>
/// The unknowns of a ladder, and the tone values that they give. The paper has ln k, m and the surface's B; each ink has a spread,
/// a soft edge and a slur, all in µm.
/// </summary>
internal sealed class LadderModel
{
    public const int LogK = 0;
    public const int Exponent = 1;
    public const int Bounce = 2;

    private const int OfPaper = 3;
    private const int OfInk = 3;

    // Each prior spans all that is printed. Only m's is narrow: papers differ little in it, and it trades against the spread.
    private static readonly Unknown AnyLogK = new(Usual: Math.Log(0.3), Deviation: 1.5, Least: Math.Log(0.005), Most: Math.Log(3));
    private static readonly Unknown AnyExponent = new(Usual: 1.55, Deviation: 0.12, Least: 1, Most: 2.5);
    private static readonly Unknown AnyBounce = new(Usual: Surface.Film.Bounce, Deviation: 5, Least: 0, Most: 20);
    private static readonly Unknown AnySpread = new(Usual: 3, Deviation: 20, Least: -40, Most: 60);
    private static readonly Unknown AnySoftEdge = new(Usual: 0, Deviation: 6, Least: 0, Most: 30);
    private static readonly Unknown AnySlur = new(Usual: 0, Deviation: 20, Least: -60, Most: 60);

    private readonly InkRungs[] inks;
    private readonly Surface? knownSurface;
    private readonly RungGeometry geometry = new();

    // A derivative moves one ink at a time, and leaves the others' tones as they were.
    private readonly Dictionary<(int Ink, InkPhysics Physics, double Slur), double[][]> tones = [];

    /// <summary>What the options say of the paper or the surface is held, and the rest is fitted.</summary>
    public LadderModel(InkRungs[] inks, ToneOptions options)
    {
        this.inks = inks;
        knownSurface = options.Surface;
        var k = (options.Paper, options.PaperClass) switch
        {
            ({ } paper, _) => Unknown.Held(Math.Log(paper.K.Millimetres)),
            (_, { } kind) => AnyLogK with { Least = Math.Log(kind.Least.K.Millimetres), Most = Math.Log(kind.Most.K.Millimetres) },
            _ => AnyLogK,
        };
        var m = options.Paper is not null || options.PaperExponent is not null ? Unknown.Held(options.Exponent) : AnyExponent;
        var bounce = options.Surface is { } surface ? Unknown.Held(surface.Bounce) : AnyBounce;
        Unknowns = [k, m, bounce, .. inks.SelectMany(ink => new[] { AnySpread, AnySoftEdge, ink.ShowsSlur ? AnySlur : Unknown.Held(0) })];
    }

    public ImmutableArray<Unknown> Unknowns { get; }

    public static int Spread(int ink) => OfPaper + (OfInk * ink);

    public static int SoftEdge(int ink) => Spread(ink) + 1;

    /// <summary>How much further lines across the sheet spread at each edge than lines along it. Dots take the mean of the two.</summary>
    public static int Slur(int ink) => Spread(ink) + 2;

    public InkPhysics Physics(double[] values, int ink) => new(
        new PowerLawMtf(Length.FromMillimetres(Math.Exp(values[LogK])), values[Exponent]),
        knownSurface ?? Surface.WithBounce(values[Bounce]),
        Length.FromMicrometres(values[Spread(ink)]),
        Length.FromMicrometres(values[SoftEdge(ink)]));

    /// <summary>The tone value of each of an ink's readings, in each of its bands.</summary>
    public double[][] Tones(double[] values, int ink)
    {
        var key = (Ink: ink, Physics: Physics(values, ink), Slur: values[Slur(ink)]);
        return tones.TryGetValue(key, out var known) ? known : tones[key] = Tones(ink, key.Physics, key.Slur);
    }

    /// <summary>The same from any physics.</summary>
    public double[][] Tones(int ink, InkPhysics physics, double slur)
    {
        var toneValues = inks[ink].Bands.Under(physics.Surface);
        var rings = new EdgeRings(physics.SoftEdge, physics.Paper);
        return [.. inks[ink].Readings.Select(reading =>
        {
            var side = reading.Direction switch { LineDirection.Across => 0.5, LineDirection.Along => -0.5, _ => 0 };
            var spreads = SoftTints.Spreads(Length.FromMicrometres(physics.Spread.Micrometres + (side * slur)), physics.SoftEdge);
            var contours = Array.ConvertAll(spreads, spread => geometry.Sharp(reading.Screen, reading.Area, spread, physics.Paper));
            return toneValues(SoftTints.Stack(contours, rings, SoftDots.SoakShare(physics.SoftEdge, physics.Surface)));
        })];
    }

    /// <summary>One unknown. Its prior acts only where the ladder says little.</summary>
    /// <param name="Usual">The prior's mean.</param>
    /// <param name="Deviation">Its standard deviation.</param>
    /// <param name="Least">The lower bound.</param>
    /// <param name="Most">The upper bound.</param>
    public readonly record struct Unknown(double Usual, double Deviation, double Least, double Most)
    {
        public bool IsHeld => Least == Most;

        public static Unknown Held(double value) => new(value, 1, value, value);
    }
}
