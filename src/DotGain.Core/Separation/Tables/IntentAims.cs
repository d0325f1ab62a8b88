using System.Numerics;
using System.Runtime.Intrinsics;
using DotGain.Colorimetry;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>What a rendering intent wants of its table. This is what they share: white, black, greys, the black rule and clean inks.</summary>
/// <remarks>
/// Each weight is the cost of a squared miss of 1 ΔE, or of a whole ink, at one node of a grid of <see cref="SmoothTable.UsualLevels"/>.
/// Only their ratios matter. They were set on nine presses, from newsprint to an RGB inkjet; those of further inks, on three of seven inks.
/// </remarks>
/// <param name="survey">The printer.</param>
/// <param name="toPrinter">From the table's input to the printer's colours.</param>
/// <param name="fromSource">From a picture's colours, whose black is 0, to the table's input.</param>
internal abstract class IntentAims(GamutSurvey survey, BlackScaling toPrinter, BlackScaling fromSource)
{
    // The chroma within which a colour is treated as a grey, and how much more a grey's miss costs: the eye is keenest there.
    private const double GreyWidth = 3;
    private const double GreyEmphasis = 5;

    // The L* above black over which lightness comes to outweigh chroma, so that shadows keep their order and their depth.
    private const double ShadowDepth = 20;
    private const double ShadowEmphasis = 8;
    private const double GreyShadowWeight = 5;

    // Greys darker than black become black. Colours beyond this chroma may be darker, as overprints on solid black are.
    // Without black point compensation a gradation passes through those, and would turn light again at its end.
    private const double BlackWidth = 8;
    private const double ManyInksBlackWidth = 40;

    // The black rule is a weak wish in colours, and a firm one in greys and where it asks for none: a trace of black prints as dirt.
    private const double BlackWeight = 5;
    private const double GreyBlackWeight = 300;
    private const double NoBlackWeight = 500;
    private const double TraceOfBlack = 0.02;

    // Under heavy black the other inks hardly show, and would wander if nothing held them to the grey axis's path.
    private const double SteadyingWeight = 100;

    // A further ink is held weakly to its preferred amount, and has a small price everywhere.
    // Within this chroma of grey, and on the far side of grey, the price is one that no gain can meet.
    private const double FurtherWeight = 10;
    private const double FurtherPrice = 0.1;
    private const double FurtherGreyPrice = 100;
    private const double FurtherGreyWidth = 5;

    // Shadows of up to about this chroma pass from a further ink's set to the darkest grey's within a few steps, and at little
    // change of colour.
    // So there the ink is dearer, and bends cost more.
    private const double ShadowWidth = 45;
    private const double FurtherShadowPrice = 10;
    private const double ShadowSmoothness = 30;

    // A further ink's solid lies among colours that need its neighbours too, so it is kept clean less firmly.
    private const float FurtherSolidShare = 0.1f;

    // Light inks follow their curve firmly, and leave it to the dark ones to meet the colour.
    private const double LightWeight = 100;

    private const int YellowSteps = 16;

    private const int GradationHues = 48;
    private const int GradationSteps = 40;

    /// <summary>The cost of a squared change in an ink's slope, from one step of a picture's gradation to the next.</summary>
    public abstract float Smoothness { get; }

    /// <summary>The inks that share a screen angle, and so should not print together.</summary>
    public ImmutableArray<FurtherInk> Opposed => survey.Roles.Further;

    /// <summary>The levels of lightness start from the input that prints black.</summary>
    public double BlackLightness => toPrinter.Inverse.Apply(new(survey.Black.L, 0, 0)).L;

    /// <summary>Little CMS applies no black point compensation to such a profile, so a picture's shadows reach below its black.</summary>
    protected bool HasManyInks => survey.Channels > survey.Roles.GreyInks.Length;

    protected GamutSurvey Survey => survey;

    protected BlackScaling FromSource => fromSource;

    /// <summary>The cost of a whole foreign ink in one of the printer's own solids.</summary>
    protected abstract float SolidPrice { get; }

    /// <summary>The same for cyan and black in a picture's pure yellow, where they show more than a change of hue does.</summary>
    protected abstract float YellowPrice { get; }

    /// <summary>
    /// The cost of a squared reversal of L*. Where black comes in fast, the colours between two nodes can be lighter than both.
    /// </summary>
    protected abstract float OrderWeight { get; }

    /// <summary>What is wanted of colours between the nodes.</summary>
    public virtual IEnumerable<ProbeAim> Probes() => Solids().Concat(Yellows()).Concat(Gradations());

    public NodeAim At(Lab input)
    {
        const double Rounding = 1e-3;
        var (target, black) = (toPrinter.Apply(input), survey.Black);
        if (input.Chroma < Rounding && (input.L > 100 - Rounding || target.L < black.L + Rounding))
        {
            return input.L > 100 - Rounding ? NodeAim.Fixed(target, default) : NodeAim.Fixed(black, InkBounds.ToVector(survey.BlackInks));
        }

        var grey = Bell(target.Chroma, GreyWidth);
        var shadow = Math.Clamp(1 - ((target.L - black.L) / ShadowDepth), 0, 1);
        var distance = Math.Max(0, survey.Distances.At(target)[0]);
        var heldAtBlack = Bell(target.Chroma, HasManyInks ? ManyInksBlackWidth : BlackWidth);
        target = target with { L = double.Lerp(target.L, Math.Max(target.L, black.L), heldAtBlack) };
        var pull = PullAt(input, target, distance, shadow);

        var match = pull.Match * (1 + (GreyEmphasis * grey));
        var colour = new WeightedColour(
            HueTrue.Of(pull.Target),
            match + (pull.Clip * (1 + (ShadowEmphasis * shadow))) + (GreyShadowWeight * grey * shadow),
            (match * ChromaWeight(target)) + (pull.Clip * pull.ClippedChroma),
            (match * HueWeight(target)) + (pull.Clip * pull.ClippedHue));
        var (inks, weights, prices) = (survey.Preferred.At(target), new double[survey.Channels], new double[survey.Channels]);
        if (survey.Roles.Black is { } blackInk)
        {
            var noBlack = Math.Exp(-inks[blackInk] / TraceOfBlack);
            Array.Fill(weights, SteadyingWeight * grey * shadow);
            weights[blackInk] = BlackWeight + (GreyBlackWeight * grey) + (NoBlackWeight * noBlack);

            // Aiming a little below none presses black against its bound, where aiming at none would leave a trace.
            inks[blackInk] -= TraceOfBlack * noBlack;
        }

        var hidden = shadow * shadow * Bell(target.Chroma, ShadowWidth);
        foreach (var ink in survey.Roles.Further)
        {
            weights[ink.Channel] = FurtherWeight;
            var useless = Bell(Math.Max(ink.ChromaTowards(target), 0), FurtherGreyWidth);
            prices[ink.Channel] = FurtherPrice + (FurtherShadowPrice * hidden) + (FurtherGreyPrice * useless);
        }

        foreach (var ink in survey.Roles.Light)
        {
            weights[ink.Channel] = LightWeight;
        }

        return new(colour, InkBounds.ToVector(inks), InkBounds.ToVector(weights), pull.Stiffness)
        {
            Prices = InkBounds.ToVector(prices),
            Smoothness = HasManyInks ? (float)(1 + (ShadowSmoothness * hidden)) : 1,
        };
    }

    /// <summary>Its tails are cut, since subnormal weights would slow every step of the descent.</summary>
    protected static double Bell(double value, double width) =>
        Math.Abs(value) < 5 * width ? Math.Exp(-value * value / (width * width)) : 0;

    /// <summary>1 inside the gamut, fading within the 1 ΔE to which its surface is known between nodes.</summary>
    protected static double Inside(double distance) => Bell(distance, 1);

    /// <summary>A colour whose miss costs about its CIEDE2000 squared, times the weight.</summary>
    protected static WeightedColour Matched(Lab colour, double weight) =>
        new(HueTrue.Of(colour), weight, weight * ChromaWeight(colour), weight * HueWeight(colour));

    /// <summary>How a node is drawn to its colour.</summary>
    /// <param name="input">The node.</param>
    /// <param name="target">The printer's colour that it stands for.</param>
    /// <param name="distance">How far that lies outside the gamut, in ΔE.</param>
    /// <param name="shadow">From 0 above the shadows to 1 at black.</param>
    protected abstract Pull PullAt(Lab input, Lab target, double distance, double shadow);

    // CIEDE2000's weights, less the compression of chroma that HueTrue has already.
    private static double ChromaWeight(Lab colour) => 1.5 / Math.Pow(1 + (0.03 * colour.Chroma), 2);

    private static double HueWeight(Lab colour) => 1.5 / Math.Pow(1 + (0.012 * colour.Chroma), 2);

    /// <summary>
    /// Cyan, magenta, yellow, red, green and blue. Further inks take the place of the last three, which then lie inside the gamut.
    /// </summary>
    private IEnumerable<ProbeAim> Solids()
    {
        int[] primaries = [.. survey.Roles.Primaries];
        var solids = Opposed.IsEmpty
            ? Enumerable.Range(1, Math.Min(6, (1 << primaries.Length) - 1)).Select(solid => Demichel.DeviceOf(solid, primaries.Length))
                .Select(amounts => primaries.InAll(amounts, survey.Channels))
            : primaries.Concat(Opposed.Select(ink => ink.Channel)).Select(ink => Demichel.DeviceOf(1 << ink, survey.Channels));
        return
            from inks in solids
            let colour = survey.Forward.Colour(inks)
            let foreign = Vector256<float>.One - InkBounds.ToVector(inks)
            let price = SolidPrice * (Opposed.Any(ink => inks[ink.Channel] > 0) ? FurtherSolidShare : 1)
            select new ProbeAim(toPrinter.Inverse.Apply(colour), Matched(colour, 1), price * foreign);
    }

    private IEnumerable<ProbeAim> Yellows()
    {
        var roles = survey.Roles;
        int[] dark = [roles.Primaries[0], .. roles.GreyInks.Skip(3)];
        var dirt = InkBounds.Lanes([
            .. dark,
            .. roles.Light.Where(ink => dark.Contains(ink.Dark)).Select(ink => ink.Channel),
            .. Opposed.Where(ink => ink.Opposite != dark[0]).Select(ink => ink.Channel)]);
        return
            from step in Enumerable.Range(1, roles.AreProcess ? YellowSteps : 0)
            let strength = (float)step / YellowSteps
            let input = fromSource.Apply(SourceGamut.Srgb.Mix(1, 1, Srgb.Decode(1 - strength)))
            where survey.Distances.At(toPrinter.Apply(input))[0] > 0
            select new ProbeAim(input, default, YellowPrice * MathF.Sqrt(strength) * dirt);
    }

    /// <summary>From each of a picture's pure hues to black, with no step lighter than the last.</summary>
    private IEnumerable<ProbeAim> Gradations() =>
        from hue in Enumerable.Range(0, GradationHues)
        from step in Enumerable.Range(0, GradationSteps + 1)
        let colour = SourceGamut.Srgb.Sweep((double)hue / GradationHues, 0.5 + (0.5 * step / GradationSteps))
        select new ProbeAim(fromSource.Apply(colour), default, default, step == 0 ? 0 : OrderWeight);

    /// <summary>How a node is drawn to its colour.</summary>
    /// <param name="Target">The colour.</param>
    /// <param name="Match">The weight of a miss as CIEDE2000 has it, for a colour that should be met.</param>
    /// <param name="Clip">The weight of a miss of lightness, for a colour that has to give way.</param>
    /// <param name="ClippedChroma">The weight of its chroma, relative to that.</param>
    /// <param name="ClippedHue">The weight of its hue, likewise.</param>
    /// <param name="Stiffness">See <see cref="NodeAim.Stiffness"/>.</param>
    protected readonly record struct Pull(Lab Target, double Match, double Clip, double ClippedChroma, double ClippedHue, Vector4 Stiffness);
}
