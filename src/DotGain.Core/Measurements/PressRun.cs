using DotGain.Colorimetry;

namespace DotGain.Measurements;

/// <summary>Several sheets of one run, pooled: how much they scatter, and which of them disagrees with the rest.</summary>
public sealed class PressRun
{
    private PressRun(ImmutableArray<MeasurementSet> sheets, CancellationToken cancellation)
    {
        var uses = sheets.CountBy(sheet => Path.GetFileName(sheet.Source)).ToDictionary();
        Sheets = sheets;
        Names = [.. sheets.Select(sheet => uses[Path.GetFileName(sheet.Source)] > 1 ? sheet.Source : Path.GetFileName(sheet.Source))];
        var comparison = sheets.Length > 1 ? new SheetComparison(sheets, Names, cancellation) : null;
        OddSheets = comparison?.Odd ?? [];
        Scatter = comparison?.Scatter;
        Notices = [.. OnceOrNamed([.. Names.Zip(sheets.Select(sheet => sheet.Notices))]), .. Mismatches(), .. comparison?.Notices ?? []];
        Pooled = sheets.Length == 1 ? sheets[0] : Pool([.. Enumerable.Range(0, sheets.Length).Except(OddSheets)]) with { Notices = Notices };
    }

    /// <summary>The sheets in the order given, each with the first one's order of inks, and all under one illuminant and observer.</summary>
    public ImmutableArray<MeasurementSet> Sheets { get; }

    /// <summary>The patches of every sheet but the odd ones, as repeats of one another, with all the <see cref="Notices"/>.</summary>
    public MeasurementSet Pooled { get; }

    /// <summary>The places in <see cref="Sheets"/> of those that disagree with the rest. It takes three sheets to tell.</summary>
    public ImmutableArray<int> OddSheets { get; }

    /// <summary>
    /// The mean ΔE00 by which a patch of one sheet misses the run's true average, odd sheets apart.
    /// Null for one sheet, for readings without colour, and for sheets that share no patches.
    /// </summary>
    public double? Scatter { get; }

    /// <summary>What was noticed in reading each sheet and in comparing them.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>What to call each sheet: its file's name, with the folder only if another sheet has the same name.</summary>
    internal ImmutableArray<string> Names { get; }

    /// <summary>Pools one or more sheets. They need the same inks and the same kind of reading, but not the same patches.</summary>
    /// <exception cref="DotGainException">There is no sheet, or the sheets cannot be of one run.</exception>
    public static PressRun Of(IEnumerable<MeasurementSet> sheets) => Of(sheets, CancellationToken.None);

    /// <inheritdoc cref="Of(IEnumerable{MeasurementSet})"/>
    public static PressRun Of(IEnumerable<MeasurementSet> sheets, CancellationToken cancellation)
    {
        ImmutableArray<MeasurementSet> given = MeasuringDays.WithDatesReadAlike([.. sheets]);
        if (given.Length <= 1)
        {
            return given.IsEmpty ? throw DotGainException.Of("no-sheets", "Give at least one measured sheet.") : new(given, cancellation);
        }

        CheckReadingsAlike(given);
        var condition = (given.FirstOrDefault(IsTiedToCondition) ?? given[0]).Condition;
        ImmutableArray<MeasurementSet> aligned = [.. given.Select(sheet => Under(InOrderOf(given[0], sheet), condition))];
        return new(aligned, cancellation);
    }

    /// <summary>A run has the latest date of its sheets, so that whatever is made from them comes after them all.</summary>
    internal static MeasuringDate? DateOf(IEnumerable<MeasurementSet> sheets) =>
        sheets.Select(sheet => sheet.Date).OfType<MeasuringDate>().MaxBy(date => date.When);

    /// <summary>What every sheet says is said once. The rest name their sheet.</summary>
    internal static IEnumerable<Notice> OnceOrNamed(IReadOnlyList<(string Name, ImmutableArray<Notice> Notices)> sheets)
    {
        var uses = sheets.SelectMany(sheet => sheet.Notices.Distinct()).CountBy(notice => notice).ToDictionary();
        return sheets.SelectMany(sheet => sheet.Notices, (sheet, notice) => uses[notice] == sheets.Count ? notice : notice.For(sheet.Name))
            .Distinct();
    }

    private IEnumerable<Notice> Mismatches()
    {
        var sheets = Sheets;
        string NameOf(MeasurementSet sheet) => Names[sheets.IndexOf(sheet)];
        if (sheets.Where(sheet => sheet.Mode is not null).DistinctBy(sheet => sheet.Mode).ToList() is [var first, var second, ..])
        {
            yield return MeasurementModes.Mismatch(NameOf(first), first.Mode, NameOf(second), second.Mode)!;
        }

        static IEnumerable<double> Curves(MeasurementSet sheet) => sheet.Calibration?.Outputs.SelectMany(outputs => outputs) ?? [];
        if (sheets.FirstOrDefault(sheet => !Curves(sheet).SequenceEqual(Curves(sheets[0]))) is { } other)
        {
            yield return Notice.Warning(
                "calibrations-differ",
                $"{Names[0]} and {NameOf(other)} record different curves, so they were not printed alike. "
                + "Pool only the sheets of one run.");
        }
    }

    private MeasurementSet Pool(int[] kept) => Sheets[kept[0]] with
    {
        Source = kept.Length == 2
            ? $"{Sheets[kept[0]].Source} and {Names[kept[1]]}"
            : Invariant($"{Sheets[kept[0]].Source} and {kept.Length - 1} more sheets"),
        Mode = kept.Select(sheet => Sheets[sheet].Mode).FirstOrDefault(mode => mode is not null),
        Date = DateOf(Sheets),
        RowsRead = kept.Sum(sheet => Sheets[sheet].RowsRead),
        OverBlack = [.. kept.SelectMany(sheet => Sheets[sheet].OverBlack).GroupBy(read => read.Ink).Select(ink =>
            ink.First() with { Solids = [.. ink.SelectMany(read => read.Solids)], Blacks = [.. ink.SelectMany(read => read.Blacks)] })],
        Patches = [.. kept.SelectMany(sheet => Labelled(Sheets[sheet].Patches, Names[sheet]))],
    };

    private static IEnumerable<Patch> Labelled(ImmutableArray<Patch> patches, string sheet) =>
        patches.Select(patch => patch with { Name = $"{patch.Name} of {sheet}" });

    private static void CheckReadingsAlike(ImmutableArray<MeasurementSet> sheets)
    {
        static string Kind(MeasurementSet sheet) =>
            sheet.Patches.Any(patch => patch.Spectrum is not null || patch.Xyz is not null) ? "colours"
            : sheet.ToneValuesAreSctv ? "SCTV"
            : sheet.HasOnlyToneValues ? "tone values"
            : sheet.Patches.Any(patch => patch.Filters is not null) ? "densities through each filter"
            : sheet.Patches.Any(patch => patch.Reflectance is not null || patch.PrintedArea is not null) ? "single densities or reflectances"
            : "no readings";

        if (sheets.FirstOrDefault(sheet => Kind(sheet) != Kind(sheets[0])) is { } other)
        {
            throw DotGainException.Of(
                "sheets-read-differently",
                $"{sheets[0].Source} holds {Kind(sheets[0])}, but {other.Source} holds {Kind(other)}, so they cannot be pooled. "
                + "Export every sheet alike, or take them one at a time.");
        }
    }

    private static MeasurementSet InOrderOf(MeasurementSet first, MeasurementSet sheet)
    {
        if (sheet.Device == first.Device)
        {
            return sheet;
        }

        int[] from = [.. first.Device.Channels.Select(name => sheet.Device.IndexOf(Ink.Named(name)))];
        if (sheet.Device.IsRgb != first.Device.IsRgb || !from.Order().SequenceEqual(Enumerable.Range(0, sheet.Device.Count)))
        {
            static string Inks(MeasurementSet set) => set.Device.Count == 0 ? "no device values" : string.Join(", ", set.Device.Channels);
            throw DotGainException.Of(
                "sheets-differ-in-inks",
                $"{first.Source} has {Inks(first)}, but {sheet.Source} has {Inks(sheet)}, so they are not sheets of one run. "
                + "Name the inks alike, or take the files one at a time.");
        }

        Patch Reordered(Patch patch) => patch with
        {
            Device = [.. from.Select(channel => patch.Device[channel])],
            RampChannel = patch.RampChannel is { } channel ? Array.IndexOf(from, channel) : null,
        };
        return sheet with
        {
            Device = first.Device,
            Patches = [.. sheet.Patches.Select(Reordered)],
            Calibration = sheet.Calibration is { } curves ? curves with { Outputs = [.. from.Select(channel => curves.Outputs[channel])] } : null,
        };
    }

    internal static bool IsTiedToCondition(MeasurementSet sheet) => sheet.Patches.Any(patch => patch is { Spectrum: null, Xyz: not null });

    private static MeasurementSet Under(MeasurementSet sheet, ViewingCondition condition) => sheet.Condition == condition ? sheet : sheet with
    {
        Condition = condition,
        Patches = [.. sheet.Patches.Select(patch => patch with { Xyz = sheet.ColourOf(patch, condition) })],
    };
}
