using DotGain.Curves;
using DotGain.Formats.Plates.Pdf;
using DotGain.Measurements;
using DotGain.Proofing;
using DotGain.Screens;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>Makes a page's plates. Ghostscript only separates it, at the plates' resolution, since its own screening fails on transparency.</summary>
internal sealed class PageRip
{
    private readonly RipFolder folder;
    private readonly RipOptions options;
    private readonly SkippedNames skip;
    private readonly RipDocument document;
    private readonly RipColours colours;
    private readonly RipCurves? curves;
    private readonly ScreenSet set;
    private readonly Dictionary<string, DeviceScreen> screens;
    private readonly CancellationToken cancellation;
    private ImmutableArray<string> faulty = [];
    private ImmutableArray<string> skippedInks = [];

    public PageRip(RipFolder folder, string source, bool isPdf, RipOptions options, CancellationToken cancellation)
    {
        (this.folder, this.options, this.cancellation) = (folder, options, cancellation);
        set = SetOf(options);

        // A screen that the device cannot hold is refused before any ripping.
        _ = new DeviceScreen(set.Screen, options.Resolution);
        skip = new(options.Skip);
        document = new(folder, source, isPdf, options, skip, cancellation);
        colours = new(document, folder, options.Press, cancellation);
        ImmutableArray<string> inked = [.. colours.Glance.Inked.Where(ink => !skip.Holds(ink))];
        SkippedNames.CheckCount(inked);
        curves = options.Curves is { } given ? new(given, inked) : null;
        screens = Screens();

        var spots = colours.Glance.Inks.Length - Ink.Process.Length;
        if (spots == 0)
        {
            document.Stream(colours.Arguments, Screen);
        }

        if (spots > 0 || !faulty.IsEmpty)
        {
            using var page = document.Separate(colours.Arguments, spots);
            Screen(page);
        }

        SkippedNames.CheckCount(Inks);
        if (Plates.IsEmpty)
        {
            throw Skipped.IsEmpty ? DotGainException.Of("page-blank", $"The page of {source} is blank. Choose another.").About("page")
                : SkippedNames.NothingLeft();
        }
    }

    /// <summary>Those that have ink.</summary>
    public ImmutableArray<StoredPlate> Plates { get; private set; } = [];

    public ImmutableArray<SpotRecipe> Spots => AlternateColours.In(document.FirstLog.Text);

    /// <summary>The inks that were left out, and the layers that no such ink stands for.</summary>
    public ImmutableArray<string> Skipped
    {
        get
        {
            var layers = Absent(LayerAbsence.ProcessingStep).Concat(Absent(LayerAbsence.Skipped)).ToList();
            List<string> inks = [.. skippedInks, .. layers.Count == 0 ? [] : document.InkedAsGiven.Where(IsSpot).Except(Inks)];
            var unnamed = layers.Where(layer => !layer.Step.Append(layer.Name).Select(Ink.Named).Intersect(inks.Select(Ink.Named)).Any());
            return [.. inks.Union(unnamed.Select(layer => layer.Name))];
        }
    }

    public ImmutableArray<Notice> Notices =>
    [
        .. Inks.SelectMany(ink => screens[ink].Notices).Distinct(),
        .. Doubts(),
        .. Omissions(),
        .. skip.Notices(Inks, [.. skippedInks.Union(Absent(LayerAbsence.Skipped).Select(layer => layer.Name))]),
        Summary(),
        .. colours.Notices,
        .. curves?.Notices(Inks) ?? [],
    ];

    private ImmutableArray<string> Inks => [.. Plates.Select(plate => plate.InkName)];

    private static bool IsSpot(string ink) => !Ink.Named(ink).IsProcess;

    private static ScreenSet SetOf(RipOptions options)
    {
        if (options.ScreenSet is not null || options.Screens.IsEmpty)
        {
            return options.ScreenSet ?? new(new Screen(ScreenKind.Round, Frequency.FromPerInch(150)));
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(options.Screens.Length, Ink.Process.Length);
        var angles = Ink.Process.Zip(options.Screens, (ink, screen) => KeyValuePair.Create(ink, screen.Angle));
        return new(options.Screens[^1]) { Angles = angles.Where(_ => options.Screens[^1].Kind.HasRuling).ToImmutableDictionary() };
    }

    private IEnumerable<AbsentLayer> Absent(LayerAbsence reason) => (document.Pdf?.AbsentLayers ?? []).Where(layer => layer.Reason == reason);

    /// <summary>Inks that share a screen share its thresholds, which take a while to work out.</summary>
    private Dictionary<string, DeviceScreen> Screens()
    {
        ImmutableArray<string> inks = [.. colours.Glance.Inks.Where(ink => !IsSpot(ink) || !skip.Holds(ink))];
        var chosen = set.For(inks, set.NeedsOverlap(inks) ? colours.Glance.Overlap(inks) : null);
        chosen = options.ScreenSet is null ? [.. options.Screens, .. chosen.Skip(options.Screens.Length)] : chosen;
        var devices = chosen.Distinct().ToDictionary(screen => screen, screen => new DeviceScreen(screen, options.Resolution));
        return inks.Zip(chosen).ToDictionary(each => each.First, each => devices[each.Second]);
    }

    private void Screen(Separations page)
    {
        var check = new Glance.Check(colours.Glance, page, options.Resolution);
        var (rows, bits) = (page.NewRows(), new ulong[(page.Width + 63) / 64]);
        var isUsed = new bool[rows.Length];
        List<(int Ink, StoredPlate Plate, LevelHalftoner Halftoner, Stream File)> plates = [];
        try
        {
            foreach (var (place, ink) in page.Inks.Index().Where(each => !skip.Holds(each.Item)))
            {
                // A program may choose its inks by the resolution.
                screens.TryAdd(ink, screens[Ink.Black.Name]);
                var plate = NewPlate(page, place, screens[ink]);
                plates.Add((place, plate, new(screens[ink], page.Width, place, (curves?.For(ink) ?? ToneCurve.Identity).At), plate.Create()));
            }

            for (var y = 0; y < page.Height; y++)
            {
                cancellation.ThrowIfCancellationRequested();
                page.ReadRow(rows);
                check.Add(y, rows);
                for (var ink = 0; ink < rows.Length; ink++)
                {
                    isUsed[ink] = isUsed[ink] || rows[ink].AsSpan(0, page.Width).ContainsAnyExcept((byte)0);
                }

                foreach (var (ink, plate, halftoner, file) in plates)
                {
                    halftoner.NextRow(rows[ink], bits);
                    plate.Add(file, y, bits);
                }
            }
        }
        finally
        {
            plates.ForEach(each => each.File.Dispose());
        }

        Plates = [.. plates.Where(each => isUsed[each.Ink] && each.Plate.HasInk).Select(each => each.Plate)];
        skippedInks = [.. page.Inks.Where((ink, place) => isUsed[place] && skip.Holds(ink))];
        faulty = [.. check.Faulty];
    }

    private StoredPlate NewPlate(Separations page, int place, DeviceScreen screen)
    {
        // A slash would make a folder of what comes before it.
        var label = page.Inks[place].Replace("/", "%2F", StringComparison.Ordinal).Replace("\\", "%5C", StringComparison.Ordinal);
        var name = $"{Path.GetFileNameWithoutExtension(document.Source).TrimEnd()}({label})";
        return new(name, folder[Invariant($"plate-{place}")], page.Width, page.Height, options.Resolution)
        {
            InkName = page.Inks[place],
            Ink = Ink.Named(page.Inks[place]),
            Screen = screen.Requested.Kind.HasRuling ? screen.Requested : screen.Achieved,
        };
    }

    private IEnumerable<Notice> Doubts()
    {
        var source = document.Source;
        if (document.HasMore && options.Page is null)
        {
            yield return Notice.Warning("several-pages", $"{source} has more than one page. Only the first is shown, unless you choose another.")
                .About("page");
        }

        if (document.Complaints.Any())
        {
            var words = GhostscriptLog.Quoted(document.Complaints);
            yield return Notice.Warning("rip-complained", $"Ghostscript met faults in {source}, and repaired or ignored them: {words}. "
                + "Part of the page may be missing or changed.");
        }

        if (!faulty.IsEmpty)
        {
            yield return Notice.Warning("rip-inconsistent", $"Ghostscript gives other tints of {string.Join(", ", faulty)} at the plates' "
                + "resolution than at a low one. Unless the page has very fine patterns, do not trust them: try another version, or your RIP's plates.");
        }

        if (document is { IsPdf: true, Pdf: null })
        {
            yield return Notice.Warning("pdf-not-inspected", $"{source} is too damaged to be looked into. If it has curves, layers, "
                + "processing steps, tagged CMYK or an output intent, they are left to Ghostscript and may be wrong. Export it again.");
        }

        if (document.Box != options.Box)
        {
            var remark = $"{source} has no {options.Box.ToString().ToLowerInvariant()} box, so its {document.Box.ToString().ToLowerInvariant()} box is shown.";
            yield return Notice.Warning("no-such-box", remark).About("box");
        }
    }

    private IEnumerable<Notice> Omissions()
    {
        if (document.HasCurves)
        {
            yield return Notice.Warning("document-has-curves", $"{document.Source} has transfer curves of its own, which are not applied. "
                + "A RIP that obeys them will print it otherwise.").About("curve");
        }

        if (document.Pdf is { HadScreens: true })
        {
            yield return Notice.Assumption("document-has-screens", $"{document.Source} has screens of its own, which are not used.").About("ruling");
        }

        if (Absent(LayerAbsence.Hidden).Select(layer => layer.Name).Distinct().ToList() is [_, ..] hidden)
        {
            yield return Notice.Assumption("layers-hidden", $"Left out, as layers that are hidden or not for print: {string.Join(", ", hidden)}.");
        }

        if (Absent(LayerAbsence.ProcessingStep).Select(layer => $"{layer.Name} ({string.Join(", ", layer.Step)})").ToList() is [_, ..] steps)
        {
            yield return Notice.Assumption("processing-steps", $"Skipped, as processing steps of ISO 19593: {string.Join("; ", steps)}.");
        }
    }

    private Notice Summary()
    {
        var angles = string.Join(", ", Inks.Select(ink => Invariant($"{ink} {screens[ink].Requested.Angle:0.#}°")));
        var cmyk = document.Pdf switch
        {
            { BlendsInOtherSpace: true } => " Some transparency is blended in RGB, and CMYK within it may be separated again.",
            { HasForeignCmyk: true } => " Untagged CMYK is printed as it stands.",
            null when document.IsPdf => "",
            _ => " CMYK is printed as it stands.",
        };
        var remark = Invariant($"Ghostscript {document.FirstLog.Version} separated the page at {options.Resolution.PerInch:0.#} dpi, ")
            + $"and it was screened with {set.Screen}{(set.Screen.Kind.HasRuling ? $" ({angles})" : "")}{(curves is null ? " and no curve" : "")}.";
        return Notice.Assumption("ripped", remark + cmyk).About("ruling").About("dpi");
    }
}
