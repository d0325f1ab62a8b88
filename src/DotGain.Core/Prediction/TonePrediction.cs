using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;
using MathNet.Numerics.RootFinding;

namespace DotGain.Prediction;

/// <summary>How a screen will print on a paper, from their physics alone: the a priori model of Arney1996b, for any screen.</summary>
public sealed partial class TonePrediction
{
    private readonly Geometry tints;
    private readonly Geometry unspreadMidtone;

    /// <param name="setup">What is printed.</param>
    /// <param name="tints">The tints that were asked for, and then the midtone.</param>
    /// <param name="unspreadMidtone">The midtone as it is on the plate.</param>
    private TonePrediction(PrintSetup setup, Geometry tints, Geometry unspreadMidtone)
    {
        Setup = setup;
        this.tints = tints;
        this.unspreadMidtone = unspreadMidtone;
        var ink = setup.Bands;
        var printed = tints.On(setup);
        Points = [.. printed.SkipLast(1).Select((tint, i) => Predict(ink, tints.Tints.NominalAreas[i], tint))];
        Midtone = Predict(ink, tints.Tints.NominalAreas[^1], printed[^1]);
        MidtoneToneUnderOtherSurface = ink.Under(setup.Surface.Other).ToneValue(printed[^1]);

        var onPlate = setup.Spread == Length.Zero ? printed[^1] : unspreadMidtone.On(setup)[0];
        W = ScreenConstant.Exponent(onPlate.Area, onPlate.Mixing);
        V = ScreenConstant.Exponent(onPlate.Area, onPlate.EdgeMixing);
        N = MatchingN(ink.Print, onPlate.Area, ink.Tint(onPlate).Mean);

        // Without a surface eq. 27 is the same for every ink, so it is measured against the same bands with none.
        var plain = setup.Ink.Bands;
        var murrayDavies = plain.Tint(new(onPlate.Area, Mixing: 0)).Mean;
        var fullShadow = murrayDavies - plain.Tint(new(onPlate.Area, Mixing: 1)).Mean;

        // On a black ground there is no shadow to measure it by.
        Effect = fullShadow > 0 ? (murrayDavies - ink.Tint(onPlate).Mean) / fullShadow : 0;
    }

    /// <summary>What is printed.</summary>
    public PrintSetup Setup { get; }

    /// <summary>The tints, in the order in which they were asked for.</summary>
    public ImmutableArray<PredictedTint> Points { get; }

    /// <summary>The 50% tint, or the one tint of a 1-bit tile.</summary>
    public PredictedTint Midtone { get; }

    /// <summary>The expanded Murray–Davies w of the midtone, before the ink spreads. Arney1996b, eq. 22.</summary>
    public double W { get; }

    /// <summary>The matching v, which is 0 for sharp dots. Arney1996b, eq. 23.</summary>
    public double V { get; }

    /// <summary>The Yule–Nielsen n that gives the midtone's reflectance, before the ink spreads.</summary>
    public double N { get; }

    /// <summary>The size of the Yule–Nielsen effect, from 0 (Murray–Davies) to 1 (n = 2), or beyond under a surface. Arney1996b, eq. 27.</summary>
    public double Effect { get; }

    /// <summary>The midtone's tone value, as a fraction, if the surface were <see cref="Surface.Other"/>.</summary>
    public double MidtoneToneUnderOtherSurface { get; }

    /// <summary>What in the setup looks mistaken, which tones are lost, and what the numbers assume.</summary>
    public ImmutableArray<Notice> Notices => [.. PredictionRemarks.Warnings(this), .. PredictionRemarks.Assumptions(this)];

    private ToneDoubt? Doubt => field ??= Setup.Ladder is var (optics, ink)
        ? new(optics, ink, ink.HeldOutFor(Setup.Screen), Setup.Screen.Kind.OnlyArea,
            (physics, areas) => physics.ToneValues(Setup.Ink.Bands, Setup.Screen, areas))
        : null;

    /// <summary>Predicts some tints; by default the whole scale in steps of 1%.</summary>
    /// <param name="setup">What is printed.</param>
    /// <param name="nominalAreas">The areas on the plate, as fractions.</param>
    /// <param name="progress">Told the fraction done. A large threshold array takes some seconds.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">An area, the spread or the edges' k is impossible.</exception>
    public static TonePrediction Of(
        PrintSetup setup, IEnumerable<double>? nominalAreas = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        setup.Check();
        var kind = setup.Screen.Kind;
        nominalAreas ??= kind.OnlyArea is { } only ? [only] : Enumerable.Range(0, 101).Select(percent => percent / 100.0);
        var tints = Geometry.Of(setup, [.. nominalAreas.Select(kind.Exact), kind.MidtoneArea], setup.Spread, progress, cancellation);
        return new(setup, tints, Geometry.Of(setup, [kind.MidtoneArea], Length.Zero, null, cancellation));
    }

    /// <summary>Every screen on every paper, with the ink, spread and edges of one setup. A screen's papers come together.</summary>
    /// <exception cref="DotGainException">An area, the spread or the edges' k is impossible.</exception>
    public static ImmutableArray<TonePrediction> Compare(
        PrintSetup setup, IReadOnlyList<Screen> screens, IReadOnlyList<NamedPaper> papers, IReadOnlyList<double>? nominalAreas = null,
        IProgress<double>? progress = null, CancellationToken cancellation = default) =>
    [
        .. screens
            .Select((screen, i) => Of(setup with { Screen = screen }, nominalAreas, progress.Stage((double)i / screens.Count, (i + 1.0) / screens.Count), cancellation))
            .SelectMany(first => papers.Select(first.On)),
    ];

    /// <summary>The least and the most tone value that a ladder's fit allows for one of the tints; null unless the setup is from a ladder.</summary>
    public GainRange? ToneRange(PredictedTint tint) => Doubt?.Around(tint.NominalArea, tint.ToneValue);

    /// <summary>The same tints on another paper. The geometry is kept, so each costs a dot product.</summary>
    public TonePrediction On(NamedPaper paper) => new(Setup with { Paper = paper }, tints, unspreadMidtone);

    /// <summary>What one more micrometre of spread would add to the midtone's TVI, as a fraction: how touchy the screen is on press.</summary>
    public double TviPerMicrometre() =>
        Setup.Bands.ToneValue(Geometry.Of(Setup, [Midtone.NominalArea], Length.FromMicrometres(Setup.Spread.Micrometres + 1)).On(Setup)[0])
        - Midtone.ToneValue;

    /// <summary>A tint under the microscope: its dots, and the light between them.</summary>
    /// <param name="nominalArea">The area on the plate, as a fraction.</param>
    /// <param name="field">The side of the square of paper shown; by default four cells, or 32 FM dots.</param>
    /// <param name="pixels">The side of the picture.</param>
    public TintPicture Magnify(double nominalArea, Length? field = null, int pixels = 384) =>
        new(Setup, nominalArea, field ?? TintPicture.UsualField(Setup.Screen), pixels);

    /// <summary>One band gives 1 to 2. The mean over a spectrum, or a tint under a surface, can be darker than that, and at worst no n is enough.</summary>
    private static double MatchingN(InkOnPaper print, double area, double reflectance)
    {
        const double LeastInverse = 1e-3;
        double Excess(double inverse) => new YuleNielsenModel(print, 1 / inverse).Reflectance(area) - reflectance;
        return Excess(1) <= 1e-15 ? 1 : Excess(LeastInverse) > 0 ? double.PositiveInfinity : 1 / Brent.FindRoot(Excess, LeastInverse, 1, 1e-12);
    }

    private PredictedTint Predict(InkBands bands, double nominal, TintGeometry tint)
    {
        var ink = Setup.Ink;
        var mean = bands.Spectrum(tint);
        return new(nominal, tint.Area, bands.Tint(tint), tint.PaperProbability, tint.InkProbability, bands.ToneValue(tint))
        {
            Spectrum = ink.Spectrum(mean),
            Swatch = ink.Colour(mean, default),
            Lab = ink.Colour(mean, ink.Condition)?.ToLab(ink.Condition.White),
        };
    }

    /// <summary>All of some tints that does not depend on the paper.</summary>
    private sealed record Geometry(SoftTints Dots, double[] EdgeMixings)
    {
        public ScreenTints Tints => Dots.Outline;

        public static Geometry Of(PrintSetup setup, double[] nominalAreas, Length spread, IProgress<double>? progress = null, CancellationToken cancellation = default)
        {
            var dots = new SoftTints(setup.Screen, [.. nominalAreas], spread, setup.SoftEdge, progress, cancellation);
            return new(dots, setup.EdgeBlurs is [var blur] ? dots.Outline.Mixings(blur) : new double[nominalAreas.Length]);
        }

        public TintGeometry[] On(PrintSetup setup) => setup.EdgeBlurs is []
            ? Dots.On(setup.Paper.Mtf, setup.Surface)
            : [.. Tints.Mixings(setup.AllBlurs).Select((mixing, i) => new TintGeometry(Tints.PrintedAreas[i], mixing, EdgeMixings[i]))];
    }
}
