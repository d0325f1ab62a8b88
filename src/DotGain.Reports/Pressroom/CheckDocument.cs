using DotGain.Pressroom;

namespace DotGain.Reports;

/// <summary>Presents a press check.</summary>
public static class CheckDocument
{
    /// <summary>The verdict, what would mend each miss, the tolerance bands and every check. Its page prints on one sheet.</summary>
    /// <param name="result">The check.</param>
    /// <param name="date">The day of checking.</param>
    /// <param name="job">The job's or the customer's name, to put at its head.</param>
    public static ResultDocument ToDocument(this PressCheck result, DateOnly date, string? job = null)
    {
        var sheets = result.Sheets is [var only]
            ? only.Name
            : Invariant($"{result.Sheets.Length} sheets, {result.Sheets[0].Name} to {result.Sheets[^1].Name}");
        var subject = Invariant($"{(string.IsNullOrWhiteSpace(job) ? "" : $"{job} · ")}{sheets} · checked on {date:d MMMM yyyy}");
        var title = $"Press check: {(result.IsWithin ? "within" : "outside")} these limits";
        return new(title, subject, result.Conclusion, [.. result.Notices, .. result.Advice], page => SetOut(page, result), () => CheckJson.Of(result, date));
    }

    /// <summary>The limits alone.</summary>
    public static ResultDocument ToDocument(this PressLimits limits) =>
        ResultDocument.Of("Limits", "These are the limits of a press check.", new() { ["limits"] = CheckJson.Limits(limits) });

    /// <summary>Every check beside its limit. Of an ink's tints, the one that is nearest its limit or furthest beyond it stands for all.</summary>
    internal static Table Checks(PressCheck result) => new(
        ["Check", "Found", "Limit", "Result", .. result.IsWithin ? [] : new Cell[] { "Mend by" }, "Where"],
        result.Checks.GroupBy(Label).Select(same =>
        {
            Check[] shown = same.First().Kind.Topic == Topics.ToneValues ? [same.MaxBy(check => check.Severity)!] : [.. same];
            return (ImmutableArray<Cell>)
            [
                LabelOf(shown, result),
                string.Join(" / ", shown.Select(Found)),
                string.Join(" / ", shown.Select(check => Invariant($"{(IsSigned(check) ? "±" : "")}{Unit(check) * check.Limit:0.0##}"))),
                shown.All(check => check.IsWithin) ? "within" : "OUTSIDE",
                .. result.IsWithin ? [] : new Cell[] { Mend(shown.MaxBy(check => check.Severity)!.Miss) },
                Where(shown, result),
            ];
        }));

    /// <summary>A row for each sheet of a run: each ink's value at 50%, and how its solid moved. It has no rows for a single sheet.</summary>
    internal static Table Drift(PressCheck result)
    {
        static Cell Number(double? value, string format) => value?.ToString(format, System.Globalization.CultureInfo.InvariantCulture) ?? "–";
        static string Short(InkDrift ink) => Measurements.Ink.Named(ink.Name).Letters ?? ink.Name;
        var byDensity = result.Drift.Where(ink => ink.SolidDensities.Any(density => density is not null)).ToList();
        var byColour = result.Drift.Except(byDensity).Where(ink => ink.SolidShifts.Any(shift => shift is not null)).ToList();
        return new(
            [
                "Sheet",
                .. result.Drift.Select(ink => (Cell)$"{Short(ink)} 50%"),
                .. byDensity.Select(ink => (Cell)$"{Short(ink)} density"),
                .. byColour.Select(ink => (Cell)$"{Short(ink)} solid ΔE00"),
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

    private static void SetOut(Outline page, PressCheck result)
    {
        var (table, plots) = (Checks(result), 0.0);
        page.Notes(result.Advice).Drawing(_ =>
        {
            foreach (var row in new[] { CheckCharts.Tones(result), CheckCharts.GreysAndDrift(result) }.Where(row => row.Count > 0))
            {
                var across = Math.Clamp(row.Count, CheckCharts.FewestAcross, CheckCharts.MostAcross);
                page.Figures(across, () => row);
                plots += Math.Ceiling((double)row.Count / across) * (row[0].Height!.Value + Heights.AroundPlot);
            }
        });
        var omitted = result.Omissions.IsEmpty ? "" : $"Not checked: {string.Join(' ', NotChecked(result))}";
        string[] small = [CheckCharts.Key(result), Bases(result), LimitsLine(result)];
        page.Table(table, int.MaxValue).Only(Shown.InText, _ => page.Table(Drift(result))).Paragraph(omitted);
        page.Only(Shown.OnPage, _ => page.SmallPrint(string.Join(' ', small)));

        var text = Heights.Text([result.Conclusion, .. result.Notices.Texts(NoticeLevel.Warning), .. result.Advice.Texts(NoticeLevel.Note), omitted])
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
        $"The limits are {(result.Limits.Source is { } file ? $"those of {file}" : "DotGain's usual ones")}. "
        + "The verdict holds for the patches measured.";

    private static string Mend(Miss? miss) => miss?.Remedy switch
    {
        null => "",
        Remedy.MeasureAgain => "measuring again",
        Remedy.SteadyPress => "a steadier press",
        Remedy.InkDensity => "ink density",
        { } other => other.ToString().ToLowerInvariant(),
    };

    private static double Unit(Check check) => check.Kind.IsToneValue ? 100 : 1;

    private static bool IsSigned(Check check) => check.Kind.Topic == Topics.ToneValues || check.Kind == CheckKind.SolidDensity
        || (check.Kind.Topic == Topics.Paper && check.Kind != CheckKind.Paper);

    /// <summary>A miss gets as many decimals as it takes not to look like its limit.</summary>
    private static string Found(Check check)
    {
        var least = check.Kind == CheckKind.SolidDensity ? 2 : 1;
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
        var density = result.Sheets.First(sheet => sheet.Name == worst.Sheet).Inks.FirstOrDefault(ink => ink.Name == worst.Ink)?.SolidDensity;
        var showsDensity = worst.Kind.Topic == Topics.Solids || !result.Checks.Any(check => check.Kind.Topic == Topics.Solids);
        string?[] parts =
        [
            row[^1].Tint is { } tint && row[^1].Sheet == worst.Sheet ? Invariant($"at {100 * tint:0.#}%") : null,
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

        public static double Text(IEnumerable<string> paragraphs) => paragraphs.Sum(text => Line * Math.Ceiling(text.Length / LettersOnALine));
    }
}
