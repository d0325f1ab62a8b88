using DotGain.Pressroom;

namespace DotGain.Reports;

/// <summary>Presents a press check.</summary>
public static class CheckDocument
{
    /// <summary>
    /// The verdict and every check, which print on one sheet for the customer, and on a second the advice for the pressroom.
    /// </summary>
    /// <param name="result">The check.</param>
    /// <param name="date">The day of checking.</param>
    /// <param name="job">The job's or the customer's name, to put at its head.</param>
    /// <param name="press">The press's name, to put there too.</param>
    public static ResultDocument ToDocument(this PressCheck result, DateOnly date, string? job = null, string? press = null)
    {
        string?[] head =
        [
            string.IsNullOrWhiteSpace(press) ? null : $"Press: {press}",
            string.IsNullOrWhiteSpace(job) ? null : $"Job: {job}",
            result.Sheets is [var only]
                ? only.Name
                : Invariant($"{result.Sheets.Length} sheets, {result.Sheets[0].Name} to {result.Sheets[^1].Name}"),
            result.Measured is { } measured ? $"measured {measured}" : "date of measuring not given",
            Invariant($"checked on {date:d MMMM yyyy}"),
        ];
        return new(
            $"Press check: {(result.IsWithin ? "within" : "outside")} these limits",
            string.Join(" · ", head.OfType<string>()),
            result.Conclusion,
            [.. result.Notices, .. result.Advice],
            page => SetOut(page, result),
            () => CheckJson.Of(result, date));
    }

    /// <summary>The limits alone.</summary>
    public static ResultDocument ToDocument(this PressLimits limits) =>
        ResultDocument.Of("Limits", "These are the limits of a press check.", new() { ["limits"] = CheckJson.Limits(limits) });

    /// <summary>
    /// Every check beside its limit. Of an ink's tints, the one that is nearest its limit or furthest beyond it stands for all.
    /// </summary>
    internal static Table Checks(PressCheck result) => Checks(result, result.Checks, withRemedies: !result.IsWithin);

    /// <summary>
    /// A row for each sheet of a run: each ink's value at 50%, and how its solid moved. It has no rows for a single sheet.
    /// </summary>
    internal static Table Drift(PressCheck result)
    {
        static Cell Number(double? value, string format) =>
            value?.ToString(format, System.Globalization.CultureInfo.InvariantCulture) ?? "–";
        static string Short(InkDrift ink) => Measurements.Ink.Named(ink.Name).Letters ?? ink.Name;
        var byDensity = result.Drift.Where(ink => ink.SolidDensities.Any(density => density is not null)).ToList();
        var byColour = result.Drift.Except(byDensity).Where(ink => ink.SolidShifts.Any(shift => shift is not null)).ToList();
        return new(
            [
                "Sheet",
                .. result.Drift.Select(ink => (Cell)$"{Short(ink)} 50%"),
                .. byDensity.Select(ink => (Cell)$"{Short(ink)} density"),
                .. byColour.Select(ink => (Cell)$"{Short(ink)} solid drift"),
                "Result",
            ],
            result.Sheets.Where(_ => result.Sheets.Length > 1).Select((sheet, i) => (ImmutableArray<Cell>)
            [
                sheet.Name,
                .. result.Drift.Select(ink => Number(100 * ink.Midtones[i], "0.0")),
                .. byDensity.Select(ink => Number(ink.SolidDensities[i], "0.00")),
                .. byColour.Select(ink => Number(ink.SolidShifts[i], "0.0")),
                sheet.IsWithin ? "within" : "OUTSIDE",
            ]));
    }

    /// <summary>What was not checked, a sentence for each reason.</summary>
    internal static ImmutableArray<string> NotChecked(PressCheck result) => [.. CheckWords.Omissions(result.Omissions)];

    private static Table Checks(PressCheck result, IEnumerable<Check> checks, bool withRemedies) => new(
        ["Check", "Found", "Limit", "Result", .. withRemedies ? new Cell[] { "Mend by" } : [], "Where"],
        checks.GroupBy(Label).SelectMany(Rows).Select(shown => (ImmutableArray<Cell>)
        [
            LabelOf(shown, result),
            string.Join(" / ", shown.Select(Found)),
            string.Join(" / ", shown.Select(check => Invariant($"{(IsSigned(check) ? "±" : "")}{Unit(check) * check.Limit:0.0##}"))),
            shown.All(check => check.IsWithin) ? "within" : "OUTSIDE",
            .. withRemedies ? new Cell[] { string.Join(", ", shown.Select(check => Mend(check.Miss)).OfType<string>().Distinct()) } : [],
            Where(shown, result),
        ]));

    /// <summary>An ink whose tints have two remedies, as when one is misread, has a row for each, since the advice quotes both.</summary>
    private static IEnumerable<Check[]> Rows(IEnumerable<Check> same) => same.First().Kind.Topic != Topics.ToneValues
        ? [[.. same.OrderByDescending(check => check.Kind.IsStatistic)]]
        : same.OrderByDescending(check => check.Severity).Where((check, rank) => rank == 0 || !check.IsWithin)
            .DistinctBy(check => check.Miss?.Remedy).Select(check => new[] { check });

    /// <summary>A row for each ink zone, with the check that is nearest its limit or furthest beyond it.</summary>
    private static Table Zones(PressCheck result) => new(
        ["Zone", "Result", "Worst check", "Found", "Keys"],
        result.Zones.Select(zone => (Zone: zone, Worst: zone.Checks.MaxBy(check => check.Severity))).Select(row => (ImmutableArray<Cell>)
        [
            row.Zone.Name,
            row.Zone.IsWithin switch { true => "within", false => "OUTSIDE", null => "not checked" },
            row.Worst is null ? "" : LabelOf([row.Worst], result),
            row.Worst is null ? "" : Found(row.Worst),
            string.Join(", ", row.Zone.Keys.Select(key => $"{(key.Opens ? "open" : "close")} {key.Ink}")),
        ]));

    private static void SetOut(Outline page, PressCheck result)
    {
        var drift = result.Drift.Any(ink => ink.SolidDensities.All(density => density is null) && ink.SolidShifts.Any(shift => shift >= 0))
            ? "A solid's drift is its ΔE00 from the first sheet, and not from the aim."
            : "";
        var omitted = result.Omissions.IsEmpty ? "" : $"Not checked: {string.Join(' ', NotChecked(result))}";
        page.Only(Shown.InText, _ => page
            .Notes(result.Advice).Table(Checks(result), int.MaxValue).Table(Zones(result), int.MaxValue).Table(Drift(result))
            .Paragraph(drift).Paragraph(omitted));
        page.Only(Shown.OnPage, _ => ForCustomer(page, result, omitted));
        if (!result.IsWithin)
        {
            page.Details().Only(Shown.OnPage, _ => page
                .NewSheet()
                .Heading("For the pressroom")
                .Notes(result.Advice)
                .Table(Checks(result, result.Checks.Where(check => !check.IsWithin), withRemedies: true))
                .Table(Zones(result))
                .Table(Drift(result))
                .Paragraph(drift));
        }
    }

    private static void ForCustomer(Outline page, PressCheck result, string omitted)
    {
        var (table, plots) = (Checks(result, result.Checks, withRemedies: false), 0.0);
        page.Drawing(_ =>
        {
            Plot?[] others =
            [
                .. CheckCharts.Across(result),
                .. CheckCharts.GreysAndDrift(result),
                CheckCharts.OtherMisses(result, check => LabelOf([check], result)),
            ];
            foreach (var row in new List<Plot>[] { [.. CheckCharts.Tones(result)], [.. others.OfType<Plot>()] }.Where(row => row.Count > 0))
            {
                var rows = Math.Ceiling((double)row.Count / CheckCharts.MostAcross);
                page.Figures(Math.Max((int)Math.Ceiling(row.Count / rows), CheckCharts.FewestAcross), () => row);
                plots += rows * (CheckCharts.Height + Heights.AroundPlot);
            }
        });
        string[] small = [CheckCharts.Key(result), Bases(result), LimitsLine(result)];
        page.Table(table).Paragraph(omitted).SmallPrint(string.Join(' ', small));

        var text = Heights.Text([result.Conclusion, .. result.Notices.Texts(NoticeLevel.Warning), omitted])
            + (Heights.SmallShare * Heights.Text([.. small, string.Join(' ', result.Notices.Texts(NoticeLevel.Assumption))]));
        page.OnOneSheet(Heights.Frame + text + plots + (Heights.Row * (table.Rows.Length + 1)));
    }

    private static string Bases(PressCheck result)
    {
        var bases = result.Sheets[0].Inks.Where(ink => ink.Aim is not null).GroupBy(ink => ink.Basis, ink => ink.Name)
            .Select(same => $"{string.Join(", ", same)}: {same.Key}").ToList();
        return bases.Count == 0 || result.Scale != AimComparison.ToneValue ? "" : $"Basis of the tone values. {string.Join(". ", bases)}.";
    }

    private static string LimitsLine(PressCheck result) =>
        result.Limits switch
        {
            { AreForPress: true } => "The limits are DotGain's own for a press.",
            { Source: { } file } => $"The limits are those of {file}.",
            _ => "The limits are DotGain's usual ones.",
        } + " The verdict holds for the patches measured.";

    private static string? Mend(Miss? miss) => miss?.Remedy switch
    {
        null => null,
        Remedy.MeasureAgain => "measuring again",
        Remedy.SteadyPress => "a steadier press",
        Remedy.InkDensity => "ink density",
        Remedy.InkKeys => "ink keys",
        { } other => other.ToString().ToLowerInvariant(),
    };

    private static double Unit(Check check) => check.Kind.IsToneValue || check.Kind == CheckKind.DeadInk ? 100 : 1;

    private static bool IsSigned(Check check) => check.Kind.Topic == Topics.ToneValues || check.Kind == CheckKind.SolidDensity
        || (check.Kind.Topic == Topics.Paper && check.Kind != CheckKind.Paper);

    /// <summary>A miss gets as many decimals as it takes not to look like its limit.</summary>
    private static string Found(Check check)
    {
        var least = check.Kind == CheckKind.SolidDensity ? 2 : check.Kind == CheckKind.UnreadPatches ? 0 : 1;
        var (size, limit) = (Unit(check) * check.Value, Math.Round(Unit(check) * check.Limit, 9));
        var decimals = Enumerable.Range(least, 3).FirstOrDefault(count => Math.Round(size, count) <= limit == check.IsWithin, least + 3);
        var rounded = Math.Round(size, decimals);
        var sign = !IsSigned(check) || rounded == 0 ? "" : check.Deviation > 0 ? "+" : "−";
        return sign + rounded.ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
    }

    /// <summary>Checks with the same label share a row.</summary>
    private static (string Subject, string Unit) Label(Check check) => check.Kind switch
    {
        { Topic: Topics.ToneValues } => (check.Ink!, "points"),
        { Topic: Topics.DeadInk } => ($"{check.Ink} at its darkest", "% of the paper's light"),
        { Topic: Topics.Unread } => ("Unread patches", "count"),
        { Topic: Topics.Spread } => ("Midtone spread", "points"),
        var kind when kind == CheckKind.SolidDensity => ($"{check.Ink} solid", "density"),
        { Topic: Topics.Solids } => ($"{check.Ink} solid", check.Kind == CheckKind.SolidDeltaE76 ? "ΔE*ab" : "ΔE00"),
        { Topic: Topics.Overprints } => ("Overprints", "ΔE00"),
        { Topic: Topics.Paper } => ("Paper", check.Kind == CheckKind.Paper ? "ΔE00" : "off in"),
        { Topic: Topics.AllPatches } => ("All patches", "ΔE00"),
        { Topic: Topics.BlackScale } => ("Black's lightness", "wΔL*"),
        _ => check.Kind == CheckKind.GreyChromaMean || check.Kind == CheckKind.GreyChromaMax
            ? ("Greys' cast", "wΔCh")
            : ("Greys' lightness", "wΔL*"),
    };

    private static string LabelOf(Check[] row, PressCheck result)
    {
        var (subject, unit) = Label(row[0]);
        string Parts(Func<Check, string> part) => string.Join(" / ", row.Select(part));
        static string LastWord(Check check) => check.Kind.Name[(check.Kind.Name.LastIndexOf('-') + 1)..];
        return row[0].Kind.Topic switch
        {
            Topics.ToneValues => $"{subject} {result.Scale}, {unit}",
            Topics.Overprints => $"{subject}, {unit}: {Parts(check => check.Ink!.ToLowerInvariant())}",
            Topics.Paper when row[0].Kind != CheckKind.Paper =>
                $"{subject}, {Parts(check => check.Kind == CheckKind.PaperL ? "ΔL*" : $"Δ{LastWord(check)}*")}",
            Topics.Greys or Topics.BlackScale or Topics.AllPatches =>
                $"{subject}, {unit}: {Parts(check => LastWord(check) is "p95" ? "95%" : LastWord(check))}",
            _ => $"{subject}, {unit}",
        };
    }

    private static string Where(Check[] row, PressCheck result)
    {
        var worst = row.MaxBy(check => check.Severity)!;
        var sheet = result.Sheets.First(sheet => sheet.Name == worst.Sheet);
        var density = worst.Zone is null
            ? sheet.Inks.FirstOrDefault(ink => ink.Name == worst.Ink)?.SolidDensity
            : sheet.Zones.Where(zone => zone.Name == worst.Zone).SelectMany(zone => zone.SolidDensities)
                .Where(solid => solid.Ink == worst.Ink).Max(solid => (double?)solid.Density);
        var showsDensity = worst.Kind.Topic == Topics.Solids || !result.Checks.Any(check => check.Kind.Topic == Topics.Solids);
        string?[] parts =
        [
            row[^1].Tint is { } tint && row[^1].Sheet == worst.Sheet ? Invariant($"at {100 * tint:0.#}%") : null,
            worst.Zone is null ? null : $"zone {worst.Zone}",
            result.Sheets.Length > 1 ? worst.Sheet : null,
            density is not null && showsDensity ? Invariant($"solid density {density:0.00}") : null,
            row.Any(check => check.IsModelled) ? "partly modelled" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>What the parts of the page take in the style sheet, in CSS pixels, rounded up.</summary>
    private static class Heights
    {
        /// <summary>The title, the footer and the margins of the panels.</summary>
        public const double Frame = 200;
        public const double AroundPlot = 50;
        public const double Row = 28;
        public const double SmallShare = 0.55;

        private const double Line = 24;
        private const double LettersOnALine = 115;

        public static double Text(IEnumerable<string> paragraphs) =>
            paragraphs.Sum(text => Line * Math.Ceiling(text.Length / LettersOnALine));
    }
}
