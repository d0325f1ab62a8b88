using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Printers;

namespace DotGain.Proofing;

/// <summary>Builds overprints from films in printing order, where some inks are opaque or the ground is not the solids' paper.</summary>
/// <remarks>Transparent inks that follow each other are one film, that of their own overprint, so trapping among them is kept.</remarks>
internal sealed class InkStack
{
    /// <summary>A paper of this luminance counts as the white of an opacity. Beside a darker one, white is an ordinary paper's.</summary>
    private const double DarkestWhite = 0.7;
    private const double OrdinaryWhite = 0.85;

    /// <summary>A film that gives back this much of the light that it gets is beyond what readings and brighteners explain.</summary>
    private const double MostLightGiven = 1.1;

    /// <summary>White ink on brown board keeps less of the board's colour than this. Designers draw it in pink or blue.</summary>
    private const double MostChromaOfWhite = 15;

    private readonly ProofInks inks;
    private readonly SolidSpectra solids;
    private readonly Layering layering;
    private readonly double[]? ground;
    private readonly int[] order;

    /// <summary>For each plate that is opaque, its layer on the solids' paper, by band and surface.</summary>
    private readonly Func<int, Surface, InkLayer>?[] opaque;

    /// <exception cref="DotGainException">An opacity, the order or the ground is impossible.</exception>
    public InkStack(ProofInks inks, Layering layering)
    {
        this.inks = inks;
        this.layering = layering;
        solids = inks.Solids;
        Check();
        ground = layering.Ground is { } colour ? solids.SpectrumOf(colour, inks.Condition) : null;
        opaque = [.. inks.Names.Select((_, plate) => Opaque(plate))];
        order = layering.Order.IsEmpty
            ? [.. Enumerable.Range(0, opaque.Length).OrderBy(plate => opaque[plate] is null ? 0 : IsWhite(plate) ? -1 : 1)]
            : [.. layering.Order];
    }

    public bool HasOpaqueInk => Array.Exists(opaque, ink => ink is not null);

    /// <summary>Whether any primary differs from what the solids alone give.</summary>
    public bool Matters => HasOpaqueInk || ground is not null;

    /// <summary>Whether a primary has the colour that it was given, and only its depth is worked out.</summary>
    public bool KeepsColour(int primary) => ground is null
        && (int.PopCount(primary) <= 1 || solids.IsMeasured(primary) || !order.Any(plate => Demichel.Has(primary, plate) && opaque[plate] is not null));

    /// <summary>The share of what lies under a plate's ink that it hides, if it is printed after all the press's transparent inks.</summary>
    public double Hiding(int plate) =>
        order.SkipWhile(other => other != plate).Any(later => opaque[later] is null && inks.PrinterChannels[later] >= 0) ? 0 : Opacity(plate);

    /// <summary>A plate's solid over black divided by its solid on the solids' paper, in luminance; 0 for a transparent ink.</summary>
    public double Opacity(int plate)
    {
        var weights = solids.Weights(solids.Channels / 2).ToArray();
        return opaque[plate] is not { } ink ? 0
            : weights.Select((weight, band) => weight * ink(band, default).OverBlack).Sum()
                / Math.Max(weights.Select((weight, band) => weight * new InkLayer(White(band), ink(band, default).Film, default).Solid).Sum(), 1e-9);
    }

    /// <summary>Every primary in one band.</summary>
    public InkLayer[] Layers(int band, Surface surface)
    {
        var films = Array.ConvertAll(opaque, ink => ink?.Invoke(band, surface).Film);
        var layers = new InkLayer[inks.Primaries];
        for (var u = 0; u < layers.Length; u++)
        {
            var (stack, clear) = (InkFilm.None, 0);
            foreach (var plate in order.Where(plate => Demichel.Has(u, plate)))
            {
                (stack, clear) = films[plate] is { } film ? (film.Over(Laid(clear, stack, band, surface)), 0) : (stack, clear | (1 << plate));
            }

            layers[u] = new(ground?[band] ?? solids.Paper(band), Laid(clear, stack, band, surface), surface);
            layers[u] = KeepsColour(u) ? new(layers[u].Paper, solids.Solid(u, band), surface, layers[u].OverBlack) : layers[u];
        }

        return layers;
    }

    public IEnumerable<Notice> Notices()
    {
        foreach (var doubt in layering.Doubts)
        {
            yield return doubt;
        }

        int[] covering = [.. order.Where(plate => opaque[plate] is not null)];
        foreach (var plate in order.Except(covering).Where(plate => inks.Channels > 1 && IsWhite(plate)))
        {
            yield return Notice.Warning("white-not-opaque", $"{inks.Names[plate]} has no opacity, so it is drawn as a transparent ink and covers nothing.")
                .About("opacity", $"{inks.Names[plate]}=0.8");
        }

        foreach (var plate in covering)
        {
            if (IsWhite(plate) && inks.Spots[plate] is { Colour: var solid } && double.Hypot(solid.A, solid.B) > MostChromaOfWhite)
            {
                var text = $"{inks.Names[plate]} is drawn in a colour that is far from white, as a document shows it on screen. Give its real solid.";
                yield return Notice.Warning("white-is-coloured", text).About("spot", $"{inks.Names[plate]}=94,0,-2");
            }

            yield return Notice.Assumption("opaque-ink", Invariant($"{inks.Names[plate]} scatters light, with an opacity of {Opacity(plate):0.00}."))
                .About("opacity");
            if (Enumerable.Range(0, solids.Bands).Select(band => opaque[plate]!(band, default).Film).Average(film => film.Reflectance + film.Transmittance)
                > MostLightGiven)
            {
                yield return Notice.Warning("opacity-too-low", $"No ink as light as {inks.Names[plate]} on this ground covers so little. Check its opacity.")
                    .About("opacity");
            }
        }

        if (covering.Length > 0 && order.Length > 1)
        {
            var printed = $"The inks are printed in the order {string.Join(", ", order.Select(plate => inks.Names[plate]))}.";
            yield return Notice.Assumption("ink-order", printed).About("order");
            yield return Notice.Warning(
                "opaque-overprints-unchecked", "Overprints of opaque inks are added up as in Kubelka's theory. They have been checked against no real print.");
        }
        else if (!layering.Order.IsEmpty)
        {
            yield return Notice.Warning("order-not-used", "The printing order changes nothing here, since no opaque ink lies over or under another.")
                .About("opacity");
        }

        if (layering.Ground is { } colour)
        {
            yield return Notice.Assumption("other-ground", Invariant($"The same films of ink lie on a ground of L*a*b* {colour.L:0.#}, {colour.A:0.#}, {colour.B:0.#}. ")
                + "Nothing is known of how ink spreads on that ground, or soaks into it.").About("paper-lab");
        }
    }

    /// <summary>Transparent inks on top of a stack. Off their own paper, their gloss must not darken with the ground.</summary>
    private InkFilm Laid(int clear, InkFilm below, int band, Surface surface)
    {
        var gloss = ground is null && below == InkFilm.None ? 0 : SolidSpectra.Gloss * (1 - (solids.Solid(clear, band) / solids.Paper(band)));
        return clear == 0 ? below : new InkLayer(solids.Paper(band), solids.Solid(clear, band), surface, gloss).Film.Over(below);
    }

    private bool IsWhite(int plate) =>
        inks.Names[plate].Contains(Ink.White.Name, StringComparison.OrdinalIgnoreCase) || Ink.Named(inks.Names[plate]) == Ink.White;

    private double White(int band) => solids.PaperLuminance >= DarkestWhite ? solids.Paper(band) : OrdinaryWhite;

    private Func<int, Surface, InkLayer>? Opaque(int plate)
    {
        double Solid(int band) => solids.Solid(1 << plate, band);
        if (!layering.Opacities.IsEmpty && layering.Opacities[plate] is { } opacity)
        {
            return opacity == 0 ? null : (band, surface) => InkLayer.OfOpacity(solids.Paper(band), Solid(band), opacity, White(band), surface);
        }

        var read = layering.OverBlack.GetValueOrDefault(Ink.Named(inks.Names[plate])) ?? inks.Spots[plate]?.Ramp?.OverBlack;
        if (read?.Reflectance is > 0 and var stated && solids.Channels > 1)
        {
            _ = new InkOnPaper(solids.PaperLuminance, solids.Luminance(1 << plate), stated);
        }

        var overBlack = read?.Reflectance == 0 ? null : solids.OverBlack(plate, read);
        return overBlack is null ? null : (band, surface) => new(solids.Paper(band), Solid(band), surface, overBlack[band]);
    }

    private void Check()
    {
        var count = inks.Names.Length;
        if ((!layering.Opacities.IsEmpty && layering.Opacities.Length != count) || layering.Opacities.Any(opacity => opacity is not (null or (>= 0 and <= 1))))
        {
            const string Problem = "An opacity is an ink's solid over black divided by its solid over white: from 0 to 1, and one for a plate.";
            throw DotGainException.Of("opacity-range", Problem).About("opacity");
        }

        if (!layering.Order.IsEmpty && !layering.Order.Order().SequenceEqual(Enumerable.Range(0, count)))
        {
            throw DotGainException.Of("ink-order", $"The printing order must name each of {string.Join(", ", inks.Names)} once.").About("order");
        }

        if (layering.Ground is not (null or { L: >= 0 and <= 100, A: > -200 and < 200, B: > -200 and < 200 }))
        {
            throw DotGainException.Of("ground-colour", "No ground has that colour. L* lies from 0 to 100, and a* and b* within ±128 or so.")
                .About("paper-lab");
        }
    }
}
