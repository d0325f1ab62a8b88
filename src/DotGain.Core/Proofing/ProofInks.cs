using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Prediction;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Proofing;

/// <summary>The inks of a proof, in the order of its plates, with the paper and all their overprints.</summary>
public sealed partial class ProofInks
{
    /// <summary>More names than this would bury the warning that holds them.</summary>
    private const int MostNamed = 6;

    private ProofInks(ImmutableArray<string> names, SolidSpectra solids, ViewingCondition condition)
    {
        Names = names;
        Solids = solids;
        Condition = condition;
    }

    /// <summary>Each plate's ink.</summary>
    public ImmutableArray<string> Names { get; }

    /// <summary>The values of a proof's pixel: 1 for a reflectance, or 3 for X, Y and Z with Y = 1 for a perfect white.</summary>
    public int Channels => Solids.Channels;

    /// <summary>The illuminant and observer of the colours.</summary>
    public ViewingCondition Condition { get; }

    /// <summary>What had to be taken for granted, and what may be wrong.</summary>
    public ImmutableArray<Notice> Notices { get; private init; } = [];

    /// <summary>The paper and every overprint. Bit i of a primary's number is set where plate i has ink.</summary>
    internal int Primaries => 1 << Names.Length;

    internal SolidSpectra Solids { get; }

    /// <summary>For each plate, its channel of the printer whose solids were given; −1 for a spot ink.</summary>
    internal int[] PrinterChannels { get; private init; } = [0];

    /// <summary>For each plate its spot ink, or null.</summary>
    internal SpotInk?[] Spots { get; private init; } = [null];

    /// <summary>One ink, known by its reflectance.</summary>
    public static ProofInks Of(InkOnPaper print) => new([Ink.Unnamed.Name], SolidSpectra.Of(print), default);

    /// <summary>One ink from a file of densities or reflectances: the one that <paramref name="plateName"/> calls for, or else the only one.</summary>
    /// <exception cref="DotGainException">The name does not settle which of several inks it is, or the file has tone values alone.</exception>
    public static ProofInks Of(RampSet ramps, string plateName)
    {
        var (place, notices) = OneOf([.. ramps.Ramps.Select(each => each.Name)], plateName);
        var ramp = ramps.Ramps[place];
        if (!ramp.HasReflectances)
        {
            const string Problem = "Tone values do not say how dark the solid is. Give densities or colours, or the reflectances of paper and solid.";
            throw DotGainException.Of("no-reflectances", Problem).About("paper-reflectance").About("solid-reflectance");
        }

        return new([ramp.Name], SolidSpectra.Of(ramp.Print), default) { Notices = notices };
    }

    /// <summary>One ink of a ladder, in greys: the one that <paramref name="plateName"/> calls for, or else the only one.</summary>
    /// <exception cref="DotGainException">The name does not settle which of several inks it is.</exception>
    public static ProofInks Of(PrintOptics optics, string plateName)
    {
        var (place, notices) = OneOf([.. optics.Inks.Select(each => each.Name)], plateName);
        return new([optics.Inks[place].Name], SolidSpectra.Of(optics.Inks[place].Print), default) { Notices = notices };
    }

    /// <summary>The inks of these names, one for each plate.</summary>
    /// <exception cref="DotGainException">A name is none of the printer's inks or is given twice, or the printer is driven by RGB.</exception>
    public static ProofInks Of(PrinterSolids solids, IReadOnlyList<string> inks) => Of(solids, inks, []);

    /// <summary>The inks of these names, one for each plate, from among the printer's and the spot inks.</summary>
    /// <exception cref="DotGainException">A name is no ink's or is given twice, or the printer is driven by RGB.</exception>
    public static ProofInks Of(PrinterSolids solids, IReadOnlyList<string> inks, IReadOnlyList<SpotInk> spots) =>
        Of(solids, spots, InkMatching.Exactly(inks, InksOf(solids, spots, inks.Count)), []);

    /// <summary>The inks that the plates' names call for, such as job(Cyan).tif or job_C.tif; failing that, those in their tags, or the printer's inks in order.</summary>
    /// <exception cref="DotGainException">The names do not settle each plate's ink, or the printer is driven by RGB.</exception>
    public static ProofInks OfPlates(PrinterSolids solids, IReadOnlyList<Plate> plates) => OfPlates(solids, plates, []);

    /// <summary>The same, from among the printer's inks and the spot inks.</summary>
    /// <exception cref="DotGainException">The names do not settle each plate's ink, or the printer is driven by RGB.</exception>
    public static ProofInks OfPlates(PrinterSolids solids, IReadOnlyList<Plate> plates, IReadOnlyList<SpotInk> spots)
    {
        var inks = InksOf(solids, spots, plates.Count);
        var matching = new InkMatching([.. plates.Select(plate => plate.Name)], inks);
        if ((!matching.FoundAny || matching.NamesOtherInk) && ByTag(plates, inks) is { } tagged)
        {
            return Of(solids, spots, tagged, []);
        }

        // Inks that are merely numbered cannot be told from a plate's name, whatever it is.
        var canBeNamed = inks.Any(ink => Ink.Named(ink).Letters is not null);
        return matching.FoundAny || (matching.NamesOtherInk && canBeNamed) || plates.Count > inks.Length
            ? Of(solids, spots, matching.Order(), [.. matching.StandIns])
            : Of(solids, spots, [.. Enumerable.Range(0, plates.Count)], InOrder(inks, plates.Count));
    }

    /// <summary>The number of the plate whose ink has this name or initial, from 0; or −1 if there is none.</summary>
    public int PlateOf(string ink) => InkMatching.IndexOf(ink, Names);

    /// <summary>The same inks, laid on each other and on their ground as told.</summary>
    internal ProofInks Layered(Layering layering)
    {
        var stack = new InkStack(this, layering);
        return new(Names, Solids with { Stack = stack.Matters ? stack : null }, Condition)
        {
            Notices = [.. Notices, .. stack.Notices()],
            PrinterChannels = PrinterChannels,
            Spots = Spots,
        };
    }

    /// <summary>One plate's ink by itself on its ground, as a prediction takes it; null if it has no tone to speak of, like a varnish.</summary>
    internal PrintedInk? Printed(int plate)
    {
        InkLayer[] layers = [.. Enumerable.Range(0, Solids.Bands).Select(band => Solids.Layers(band, default)[1 << plate])];
        Spectrum Of(Func<InkLayer, double> value) => new(Solids.Wavelengths!, [.. layers.Select(value)]);
        try
        {
            return layers is [var only]
                ? new InkOnPaper(only.Paper, only.Solid, only.OverBlack)
                : new PrintedInk(Names[plate], Of(ink => ink.Paper), Of(ink => ink.Solid), new(Of(ink => ink.OverBlack)), Condition);
        }
        catch (DotGainException error) when (error.Notice.Code is "solid-not-darker" or "solid-over-black-range")
        {
            return null;
        }
    }

    /// <summary>The colour of a proof's pixel; a reflectance is taken as a neutral grey.</summary>
    internal Xyz ColourOf(ReadOnlySpan<float> pixel) =>
        Channels == 1 ? new(Condition.White.X * pixel[0], pixel[0], Condition.White.Z * pixel[0]) : new(pixel[0], pixel[1], pixel[2]);

    internal static void CheckDevice(DeviceSpace device)
    {
        if (device.IsRgb)
        {
            throw DotGainException.Of(
                "rgb-printer", "These solids are of a printer driven by RGB, whose inks are not known. Give measurements of the plates' own inks.");
        }
    }

    private static (int Place, ImmutableArray<Notice> Notices) OneOf(ImmutableArray<string> inks, string plateName)
    {
        var matching = inks.Length == 1 ? null : new InkMatching([plateName], inks);
        var place = matching?.Order()[0] ?? 0;
        var grey = Notice.Assumption(
            "proof-in-greys", $"The solids have no colours, so the proof is in greys of {inks[place]}'s reflectance as it was read.");
        return (place, [.. matching?.StandIns ?? [], grey]);
    }

    private static ImmutableArray<string> InksOf(PrinterSolids solids, IReadOnlyList<SpotInk> spots, int plates)
    {
        PlateSet.CheckCount(plates);
        CheckDevice(solids.Device);
        var inks = solids.Device.Channels;
        foreach (var spot in spots)
        {
            if (inks.Any(ink => Ink.Named(ink) == Ink.Named(spot.Name)))
            {
                throw DotGainException.Of("spot-known", $"{spot.Name} has a colour already. Give one only to an ink that the solids lack, and only once.")
                    .About("spot");
            }

            if (spot.Colour is not { L: >= 0 and <= 100, A: > -200 and < 200, B: > -200 and < 200 })
            {
                throw DotGainException.Of("spot-colour", $"No ink has the colour given for {spot.Name}. L* lies from 0 to 100, and a* and b* within ±128 or so.")
                    .About("spot");
            }

            inks = inks.Add(spot.Name);
        }

        return inks;
    }

    private static int[]? ByTag(IReadOnlyList<Plate> plates, ImmutableArray<string> inks)
    {
        var pairing = InkPairing.Of(plates.Select(plate => plate.Ink).OfType<Ink>(), inks.Select(Ink.Named));
        return plates.All(plate => plate.Ink is not null) && pairing.Missing.IsEmpty ? [.. pairing.Partners] : null;
    }

    /// <summary>A plate for every ink is usually given in the inks' order; which ink a plate of a smaller set has is a mere guess.</summary>
    private static List<Notice> InOrder(ImmutableArray<string> inks, int plates)
    {
        var remark = $"No plate's name says its ink, so they are taken in order as {string.Join(", ", inks.Take(plates))}. To choose, name them.";
        var level = plates < inks.Length ? NoticeLevel.Warning : NoticeLevel.Assumption;
        return inks.Length == 1 ? [] : [new Notice("inks-in-order", level, remark).About("inks")];
    }

    private static ProofInks Of(PrinterSolids solids, IReadOnlyList<SpotInk> spots, int[] order, List<Notice> notices)
    {
        var own = solids.Device.Count;
        var spotOf = Array.ConvertAll(order, ink => ink < own ? null : spots[ink - own]);
        SpotInk[] used = [.. spotOf.OfType<SpotInk>()];
        var printed = new Solid[1 << order.Length];
        for (var u = 0; u < printed.Length; u++)
        {
            var solid = 0;
            for (var plate = 0; plate < order.Length; plate++)
            {
                solid |= order[plate] < own && Demichel.Has(u, plate) ? 1 << order[plate] : 0;
            }

            printed[u] = solids.Solids[solid];
        }

        return new([.. order.Select(ink => ink < own ? solids.Device.Channels[ink] : spots[ink - own].Name)], SolidSpectra.Of(printed, spotOf, solids.Condition), solids.Condition)
        {
            Notices = [.. notices, .. Remarks(printed, used), .. Unused(spots.Except(used))],
            PrinterChannels = Array.ConvertAll(order, ink => ink < own ? ink : -1),
            Spots = spotOf,
        };
    }

    private static IEnumerable<Notice> Unused(IEnumerable<SpotInk> spots) => spots.Where(spot => !spot.IsFromDocument).Select(spot =>
        Notice.Warning("spot-unused", $"No plate is of {spot.Name}, so the colour given for it is not used.").About("spot"));

    private static IEnumerable<Notice> Remarks(Solid[] printed, SpotInk[] spots)
    {
        if (Array.Exists(printed, solid => solid.IsInferred))
        {
            string[] names = [.. printed.Where(solid => solid.IsInferred).Select(solid => solid.Name).Distinct()];
            var list = string.Join("; ", names.Take(MostNamed)) + (names.Length > MostNamed ? "; and others" : "");
            yield return Notice.Warning(
                "solids-inferred",
                Invariant($"{names.Length} of the solids had no reading, and had to be inferred: {list}."));
        }

        if (Array.Exists(printed, solid => solid.Spectrum is null))
        {
            yield return Notice.Assumption(
                "smooth-spectra", "The solids have no spectra, so smooth ones of the same colours are assumed where light crosses from one ink to another.");
        }

        foreach (var spot in spots)
        {
            var (name, colour) = spot;
            if (spot.Ramp is { } ramp)
            {
                foreach (var notice in ramp.Notices)
                {
                    yield return notice;
                }

                var source = (ramp.Ink == Ink.Unnamed ? "" : $"of {ramp.Ink} ") + $"in {Path.GetFileName(ramp.Readings.Source)}";
                yield return Notice.Assumption("spot-measured", $"{name} has the solid {source}. Its overprints are worked out from that.")
                    .About("spot");
                continue;
            }

            var lab = Invariant($"L*a*b* {colour.L:0.#}, {colour.A:0.#}, {colour.B:0.#}");
            var origin = spot.IsFromDocument ? ", which is the document's stand-in for it and may be far from the real ink" : "";
            yield return Notice.Assumption("spot-ink", $"{name} is an ink of {lab}{origin}. Unless it has an opacity, it is transparent.")
                .About("spot");
        }
    }
}
