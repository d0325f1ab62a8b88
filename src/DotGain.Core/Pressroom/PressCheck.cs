using DotGain.Measurements;

namespace DotGain.Pressroom;

/// <summary>Whether a run is within its limits: each sheet against an aim, the drift between them, and what would mend each miss.</summary>
public sealed class PressCheck
{
    private PressCheck(
        AimComparison comparison, PressLimits limits, ImmutableArray<SheetCheck> sheets, Func<PressCheck, IEnumerable<Notice>> notices)
    {
        Aim = comparison.Aim;
        Scale = comparison.Scale;
        Limits = limits;
        Sheets = sheets;
        var settle = Remedies.AcrossSheets([.. sheets.SelectMany(sheet => sheet.Checks)]);
        Checks = Remedies.WithSpreadFollowing([.. Remedies.Worst(sheets.SelectMany(sheet => sheet.Checks)).Select(settle)]);
        var zones = sheets.SelectMany(sheet => sheet.Zones).ToLookup(zone => zone.Name);
        Zones =
        [
            .. InkZones.Across(zones.Select(zone => zone.Key))
                .Select(name =>
                    zones[name].Last() with { Checks = [.. Remedies.Worst(zones[name].SelectMany(zone => zone.Checks)).Select(settle)] }),
        ];
        Omissions =
        [
            .. sheets.SelectMany(sheet => sheet.Omissions, (sheet, omission) => (sheet.Name, Omission: omission))
                .GroupBy(found => found.Omission, found => found.Name)
                .Select(same => same.Count() == sheets.Length
                    ? same.Key
                    : same.Key with { Reason = $"in {CheckWords.Few([.. same])}, {same.Key.Reason}" }),
        ];
        Drift = InkDrift.Among(sheets);
        Advice = [.. CheckWords.Advice(this)];
        Notices = [.. notices(this).Distinct()];
    }

    /// <summary>What the run was held against.</summary>
    public PressAim Aim { get; }

    /// <summary>The limits that it was held to.</summary>
    public PressLimits Limits { get; }

    /// <summary>Whether every check of every sheet is within its limit. It says nothing of the <see cref="Omissions"/>.</summary>
    public bool IsWithin => Sheets.All(sheet => sheet.IsWithin);

    /// <summary>The verdict, in a sentence or two.</summary>
    public string Conclusion => CheckWords.Verdict(this);

    /// <summary>Each check, from the sheet on which it is worst.</summary>
    public ImmutableArray<Check> Checks { get; }

    /// <summary>What was not checked, and why.</summary>
    public ImmutableArray<Omission> Omissions { get; }

    /// <summary>The sheets, in the order given.</summary>
    public ImmutableArray<SheetCheck> Sheets { get; }

    /// <summary>The ink zones across the sheets; none unless their patches name several.</summary>
    public ImmutableArray<ZoneCheck> Zones { get; }

    /// <summary>When the sheets were measured: the latest date that their files give; null if none gives one.</summary>
    public MeasuringDate? Measured { get; private init; }

    /// <summary>How each ink moved from sheet to sheet; none for a single sheet.</summary>
    public ImmutableArray<InkDrift> Drift { get; }

    /// <summary>What would mend the misses, a note for each <see cref="Remedy"/>, in the order in which to see to them.</summary>
    public ImmutableArray<Notice> Advice { get; }

    /// <summary>What the verdict assumes, and what looked wrong in the files.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>The scale that tints are judged on, such as "tone value" or "SCTV".</summary>
    public string Scale { get; }

    /// <summary>Checks the sheets of a run.</summary>
    /// <remarks>Where a chart lacks greys, or a reference lacks patches, a model is fitted, which takes a few seconds.</remarks>
    /// <param name="sheets">One or more, in the order in which they were printed.</param>
    /// <param name="aim">How they should have printed.</param>
    /// <param name="options">The limits, and what tone values are computed from.</param>
    /// <param name="progress">Told the fraction of the sheets that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The sheets are not of one run, or one of them holds nothing that this aim can judge.</exception>
    public static PressCheck Of(
        IEnumerable<MeasurementSet> sheets,
        PressAim aim,
        CheckOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var run = PressRun.Of(sheets, cancellation);
        options ??= new();
        var tied = run.Sheets.Append(aim.Reference?.Patches).OfType<MeasurementSet>().FirstOrDefault(PressRun.IsTiedToCondition);
        options = options with { Basis = options.Basis with { Condition = tied?.Condition ?? options.Basis.Condition } };

        var comparison = new AimComparison(aim, run.Sheets[0], options.Basis, cancellation);
        List<SheetCheck> checks = [];
        foreach (var (sheet, name) in run.Sheets.Zip(run.Names))
        {
            cancellation.ThrowIfCancellationRequested();
            checks.Add(new(name, sheet, comparison, options, cancellation));
            progress?.Report((double)checks.Count / run.Sheets.Length);
        }

        IEnumerable<Notice> Notices(PressCheck result) =>
        [
            .. run.Notices,
            .. comparison.ReferenceNotices(checks[0].Name, run.Pooled.Mode),
            .. comparison.BasisNotices,
            .. CheckRemarks.OfDates(run.Sheets),
            .. PressRun.OnceOrNamed([.. checks.Select(sheet => (sheet.Name, sheet.Notices))]),
            .. CheckRemarks.For(result, options.Basis.Condition, comparison.Reference?.ModelError),
        ];
        var names = run.Sheets.Zip(checks, (sheet, check) => (sheet.Source, check.Name)).Append((aim.Reference?.Source ?? "", aim.Name))
            .ToList();
        return new(comparison, options.Limits, [.. checks], result => Notices(result).Select(notice => WithoutFolders(notice, names)))
        {
            Measured = PressRun.DateOf(run.Sheets),
        };
    }

    /// <summary>The notices go on a page for the customer, who has no business with the printer's folders.</summary>
    private static Notice WithoutFolders(Notice notice, List<(string Source, string Name)> files) =>
        !notice.Text.AsSpan().ContainsAny('/', '\\') ? notice : notice with
        {
            Text = files.Where(file => file.Source.Length > file.Name.Length)
                .Aggregate(notice.Text, (text, file) => text.Replace(file.Source, file.Name, StringComparison.Ordinal)),
        };
}
