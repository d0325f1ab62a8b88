using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;

namespace DotGain.Tone;

/// <summary>The physics of one paper and its inks on one press, as a ladder measured it. It holds for any screen.</summary>
/// <param name="Paper">How the paper spreads light.</param>
/// <param name="Surface">What the top of the print reflects back in.</param>
/// <param name="Inks">Each ink, with its solid.</param>
public sealed record PrintOptics(PowerLawMtf Paper, Surface Surface, ImmutableArray<InkOptics> Inks)
{
    /// <summary>What to call it in messages: usually the file's name.</summary>
    public string Source { get; init; } = "the ladder";

    /// <summary>The illuminant and observer of the inks' colours.</summary>
    public ViewingCondition Condition { get; init; }

    /// <summary>
    /// Whether the ladder could not tell a soft edge from ink that soaks in, as when it was read through one filter. The two print
    /// alike, but the first is ink's gain and the second is light's.
    /// </summary>
    public bool SoakIsUnknown { get; init; }

    /// <summary>The paper, named after <see cref="Source"/>.</summary>
    public NamedPaper NamedPaper => new(Invariant($"{Path.GetFileName(Source)}, k = {Paper.K.Millimetres:0.###} mm"), Paper);

    /// <summary>The paper and the solids as patches, with their spectra or colours where those were measured.</summary>
    public MeasurementSet Solids
    {
        get
        {
            Patch Placed(Patch? patch, double reflectance, string name, int channel) =>
                (patch ?? new("", []) { Reflectance = reflectance }) with
                {
                    Name = name,
                    Device = [.. Inks.Select((_, other) => other == channel ? 1.0 : 0)],
                };

            var paper = Placed(Inks[0].PaperPatch, Inks[0].Print.Paper, "Paper", -1);
            var solids = Inks.Select((ink, channel) => Placed(ink.SolidPatch, ink.Print.Solid, ink.Name, channel));
            return Complete(new(new([.. Inks.Select(ink => ink.Name)]), [paper, .. solids]) { Source = Source, Condition = Condition });
        }
    }

    /// <summary>Measurements of these inks, with the ladder's solids over black where they have none of their own.</summary>
    public MeasurementSet Complete(MeasurementSet measurements)
    {
        var lent =
            from ink in measurements.Device.Inks
            let own = Find(ink.Name)
            where own is { Print.SolidOverBlack: > 0 } && measurements.OverBlackOf(ink) is null
            select new InkOverBlack(ink, [new("", []) { Reflectance = own.Print.SolidOverBlack, Spectrum = own.SpectrumOverBlack }], []);
        return measurements with { OverBlack = [.. measurements.OverBlack, .. lent] };
    }

    /// <summary>The ink of this name, however either spells it; null if the ladder did not hold it.</summary>
    public InkOptics? Find(string ink) =>
        InkPairing.Of([Ink.Named(ink)], Inks.Select(known => Ink.Named(known.Name)))[0] is >= 0 and var place ? Inks[place] : null;

    /// <summary>The ink of this name; with no name, the only ink.</summary>
    /// <exception cref="DotGainException">The ladder did not hold it, or held several and none was named.</exception>
    public InkOptics Of(string? ink)
    {
        var names = string.Join(", ", Inks.Select(known => known.Name));
        return ink is null
            ? Inks is [var only]
                ? only
                : throw DotGainException.Of("which-ink", $"{Source} has {names}. Name one of them as the ink.").About("ink")
            : Find(ink) ?? throw DotGainException.Of(
                "ink-not-in-optics", $"{Source} has the optics of {names}, but not of {ink}. Print and read a ladder of that ink too.")
                    .About("optics");
    }

    /// <summary>The likeliest physics of one of the <see cref="Inks"/>.</summary>
    public InkPhysics Physics(InkOptics ink) => new(Paper, Surface, ink.Spread, ink.SoftEdge);

    /// <summary>The range of a tone value or a gain: over what the ladder allows, and wider by its held-out error.</summary>
    internal GainRange Range(InkOptics ink, Func<InkPhysics, double> value) => Ranges(ink, ink.HeldOut, physics => [value(physics)])[0];

    /// <summary>The same for several at once.</summary>
    internal GainRange[] Ranges(InkOptics ink, double heldOut, Func<InkPhysics, double[]> values)
    {
        double[][] others = [.. ink.Alternatives.Select(values)];
        return [.. values(Physics(ink)).Select((likeliest, i) =>
        {
            var range = Around(likeliest, others.Select(other => other[i]));
            return new GainRange(range.Low - heldOut, range.High + heldOut);
        })];
    }

    /// <summary>Adds independent departures from a value in quadrature, on each side by itself.</summary>
    internal static GainRange Around(double likeliest, IEnumerable<double> others)
    {
        double[] departures = [.. others.Select(other => other - likeliest)];
        double Reach(int side) => Math.Sqrt(departures.Where(departure => side * departure > 0).Sum(departure => departure * departure));
        return new(likeliest - Reach(-1), likeliest + Reach(1));
    }
}
