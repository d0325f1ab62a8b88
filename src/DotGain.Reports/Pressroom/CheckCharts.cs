using DotGain.Colorimetry;
using DotGain.Pressroom;

namespace DotGain.Reports;

/// <summary>The plots of a press check. Each shades its limits, and draws every sheet of the run.</summary>
internal static class CheckCharts
{
    public const int FewestAcross = 2;
    public const int MostAcross = 4;

    /// <summary>Low enough that two rows of plots and the table share one sheet.</summary>
    public const int Height = 200;

    // In points or ΔE, and in density. On a shorter axis an instrument's noise would look like drift.
    private const double LeastSpan = 2;
    private const double LeastDensitySpan = 0.1;

    private static readonly Axis Tint = new("Tint (%)", 0, 100);
    private static readonly Colour Band = Colour.Series(2);

    /// <summary>How to read them, said once for all.</summary>
    public static string Key(PressCheck result) => "Green bands are the limits."
        + (result.Sheets.Any(sheet => sheet.ModelError is not null) ? " Among the greys, rings are modelled." : "")
        + (result.Sheets.Any(sheet => sheet.Inks.Any(ink => !ink.SetAside.IsEmpty)) ? " Among the tints, rings look misread." : "")
        + (result.Zones.IsEmpty ? "" : " The gains are averaged across the sheet.");

    /// <summary>Each ink's gain, with the aim dashed.</summary>
    public static List<Chart> Tones(PressCheck result)
    {
        var inks = result.Sheets.SelectMany(sheet => sheet.Inks, (sheet, ink) => (sheet.Name, Ink: ink))
            .Where(sheet => sheet.Ink.Aim is not null).GroupBy(sheet => sheet.Ink.Name).ToList();
        var plots = inks.ConvertAll(sheets => Gains([.. sheets], result.Limits));

        // One scale for all, so that the inks can be compared by eye.
        var gains = plots.SelectMany(plot => plot).SelectMany(series => series.Points)
            .Select(point => point.Y).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var axis = new Axis(
            result.Scale == AimComparison.ToneValue ? "Gain (points)" : "Over tint (points)", gains.Min() - 1, gains.Max() + 2);
        return [.. inks.Zip(plots, (ink, series) => new Chart(ink.Key, Tint, axis, series) { Height = Height })];
    }

    public static List<Chart> GreysAndDrift(PressCheck result)
    {
        var greys = result.Sheets.SelectMany(sheet => sheet.Greys).ToList();
        var blacks = result.Sheets.SelectMany(sheet => sheet.BlackTints).ToList();
        Chart? Lightness(string title, List<GreyStep> steps, double? limit) =>
            Greys(title, "wΔL*", steps, step => step.LightnessError, -limit, limit);
        Chart?[] charts =
        [
            Greys("Greys' cast", "wΔCh", greys, step => step.ChromaError, 0, result.Limits[CheckKind.GreyChromaMax]),
            Lightness("Greys' lightness", greys.FindAll(step => !step.IsCastOnly), result.Limits[CheckKind.GreyLightnessMax]),

            // Beside the plots of tone values, black's lightness would say the same again.
            result.Aim.Kind == AimKind.Grey ? Lightness("Black's lightness", blacks, result.Limits[CheckKind.BlackLightnessMax]) : null,
            Midtones(result),
            Solids(result),
        ];
        return [.. charts.OfType<Chart>()];
    }

    /// <summary>Each ink's worst tint and its solid, zone by zone.</summary>
    public static List<Chart> Across(PressCheck result)
    {
        var areNumbered = result.Zones.All(zone => InkZones.Number(zone.Name) is not null);
        double[] places = [.. result.Zones.Select((zone, i) => areNumbered ? InkZones.Number(zone.Name)!.Value : i + 1.0)];
        var inks = result.Sheets.SelectMany(sheet => sheet.Inks).DistinctBy(ink => ink.Name).ToList();
        Chart? Zoned(string title, string unit, Func<ZoneCheck, string, double?> value, double leastSpan, double? low, double? high)
        {
            var lines = inks.ConvertAll(ink => new Series(
                Measurements.Ink.Named(ink.Name).Letters ?? ink.Name,
                Mark.LineAndPoints,
                Colour.OfInk(ink.Name, ink.Solid),
                places.Zip(result.Zones, (place, zone) => (place, value(zone, ink.Name) ?? double.NaN))))
                    .FindAll(line => line.Drawn().Length > 0);
            return lines.Count == 0 ? null : Plot(
                title,
                new("Ink zone", places[0] - 0.5, places[^1] + 0.5) { IsCount = true },
                unit,
                [Level(places[0] - 1, places[^1] + 1, low, high), .. lines],
                leastSpan);
        }

        // Tints have different limits, so only a share of its own limit puts each on one band.
        static double? Share(ZoneCheck zone, string ink, string topic) =>
            zone.Checks.Where(check => check.Ink == ink && check.Kind.Topic == topic).MaxBy(check => check.Severity) is { } worst
                ? 100 * worst.Deviation / worst.Limit
                : null;
        static double? Density(ZoneCheck zone, string ink) =>
            zone.SolidDensities.Where(solid => solid.Ink == ink).Max(solid => (double?)solid.Density);
        Chart?[] charts =
        [
            Zoned("Tints across the sheet", "Worst miss (% of limit)",
                (zone, ink) => Share(zone, ink, Topics.ToneValues), LeastSpan, -100, 100),
            Zoned("Solids across the sheet", "Miss (% of limit)",
                (zone, ink) => Math.Abs(Share(zone, ink, Topics.Solids) ?? double.NaN), LeastSpan, 0, 100)
                ?? Zoned("Solids across the sheet", "Density", Density, LeastDensitySpan, null, null),
        ];
        return [.. charts.OfType<Chart>()];
    }

    /// <summary>
    /// The worst misses that no other plot shows, such as a mean or a solid, so that a run never looks within when it is not.
    /// </summary>
    public static RangeChart? OtherMisses(PressCheck result, Func<Check, string> label)
    {
        const int MostRows = 3;
        static bool IsPlotted(Check check) => check.Kind.Topic == Topics.ToneValues
            || (check.Zone is null && (check.Kind == CheckKind.GreyChromaMax || check.Kind == CheckKind.GreyLightnessMax));
        ImmutableArray<RangeRow> rows =
        [
            .. result.Checks.Where(check => !check.IsWithin && !IsPlotted(check)).OrderByDescending(check => check.Severity).Take(MostRows)
                .Select(check => new RangeRow(label(check), check.Severity, [new("Within", Band, 0, 1)])),
        ];
        return rows.IsEmpty ? null : new("Worst other misses", "Times its limit", "Found", rows);
    }

    private static ImmutableArray<Series> Gains((string Name, InkTones Ink)[] sheets, PressLimits limits)
    {
        double Gain(double tint) => 100 * (sheets[0].Ink.Aim!(tint) - tint);
        double Limit(double tint) => 100 * (limits[CheckKind.ForTint(tint)] ?? 0);
        var tints = Enumerable.Range(0, 201).Select(step => step / 200.0);
        var colour = Colour.OfInk(sheets[0].Ink.Name, sheets[0].Ink.Solid);
        return
        [
            Limits(tints.Select(tint => (100 * tint, Gain(tint) - Limit(tint), Gain(tint) + Limit(tint)))),
            Series.Curve(null, Mark.Dashed, Colour.Muted, 0, 100, percent => Gain(percent / 100)) with { Name = "Aim" },
            .. sheets.Select(sheet => new Series(null, Mark.Points, colour,
                sheet.Ink.Tints.Select(tint => (100 * tint.Tint, 100 * (tint.Printed - tint.Tint)))) { Name = sheet.Name }),
            new(null, Mark.Rings, colour,
                sheets.SelectMany(sheet => sheet.Ink.SetAside).Select(tint => (100 * tint.Tint, 100 * (tint.Printed - tint.Tint))))
            {
                Name = "Looks misread",
            },
        ];
    }

    private static Chart Plot(string title, Axis x, string y, ImmutableArray<Series> series, double leastSpan)
    {
        const double Margin = 0.15;
        var values = series.SelectMany(each => each.Points).Select(point => point.Y).Where(double.IsFinite).ToList();
        var (low, high) = (values.Min(), Math.Max(values.Max(), values.Min() + leastSpan));
        return new(title, x, new(y, low - (Margin * (high - low)), high + (Margin * (high - low))), series) { Height = Height };
    }

    private static Chart? Greys(string title, string unit, List<GreyStep> steps, Func<GreyStep, double> error, double? low, double? high)
    {
        Series Marks(Mark mark, bool modelled) =>
            new(null, mark, Colour.Text, steps.Where(step => step.IsModelled == modelled).Select(step => (100 * step.Tone, error(step))))
            {
                Name = modelled ? "Modelled" : "Measured",
            };
        return steps.Count > 0
            ? Plot(title, Tint, unit, [Level(0, 100, low, high), Marks(Mark.Rings, modelled: true), Marks(Mark.Points, modelled: false)],
                LeastSpan)
            : null;
    }

    private static Series Level(double from, double to, double? low, double? high) =>
        Limits([(from, low ?? double.NaN, high ?? double.NaN), (to, low ?? double.NaN, high ?? double.NaN)]);

    private static Series Limits(IEnumerable<(double X, double Low, double High)> limits) =>
        Series.Band(null, Band, limits) with { Name = "Limits" };

    /// <summary>From the aim if it sets tone values, and otherwise from the first sheet.</summary>
    private static Chart? Midtones(PressCheck result)
    {
        const double Midtone = 0.5;
        double? Aim(InkDrift ink) =>
            result.Sheets.SelectMany(sheet => sheet.Inks).First(tones => tones.Name == ink.Name).Aim?.Invoke(Midtone);
        var hasAim = result.Drift.Any(ink => Aim(ink) is not null);
        IEnumerable<double?> Misses(InkDrift ink)
        {
            var origin = hasAim ? Aim(ink) : ink.Midtones.FirstOrDefault(value => value is not null);
            return ink.Midtones.Select(value => 100 * (value - origin));
        }

        const string Title = "Drift at 50%";
        return hasAim
            ? BySheet(result, Title, "From aim (points)", Misses, LeastSpan, 100 * result.Limits[CheckKind.Midtones])
            : BySheet(result, Title, "From first (points)", Misses, LeastSpan);
    }

    private static Chart? Solids(PressCheck result) => result.Drift.Any(ink => ink.SolidDensities.Any(density => density is not null))
        ? BySheet(result, "Drift of solids", "Density", ink => ink.SolidDensities, LeastDensitySpan)
        : BySheet(result, "Drift of solids", "From first (ΔE00)", ink => ink.SolidShifts, LeastSpan);

    private static Chart? BySheet(
        PressCheck result, string title, string unit, Func<InkDrift, IEnumerable<double?>> values, double leastSpan, double? limit = null)
    {
        var count = result.Sheets.Length;
        Lab? Solid(InkDrift ink) => result.Sheets.SelectMany(sheet => sheet.Inks).First(tones => tones.Name == ink.Name).Solid;
        Series Line(InkDrift ink) => new(
            Measurements.Ink.Named(ink.Name).Letters ?? ink.Name,
            Mark.LineAndPoints,
            Colour.OfInk(ink.Name, Solid(ink)),
            values(ink).Select((value, sheet) => (sheet + 1.0, value ?? double.NaN)));
        var sheets = new Axis("Sheet", 0.8, count + 0.2) { IsCount = true };
        return result.Drift.Any(ink => values(ink).Any(value => value is not null))
            ? Plot(title, sheets, unit, [Level(0, count + 1, -limit, limit), .. result.Drift.Select(Line)], leastSpan)
            : null;
    }
}
