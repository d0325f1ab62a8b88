namespace DotGain.Measurements;

/// <summary>Tells the runs of several days from the sheets of one.</summary>
public static class MeasuringDays
{
    // A night shift's sheets are one run, though they have two dates, unless so long lies between two of them.
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(6);

    /// <summary>Parts sheets into one run for each day of measuring, oldest first. Work that goes on past midnight stays one run.</summary>
    /// <remarks>A sheet with no date goes with the one that was given before it. Within a run the sheets keep their order.</remarks>
    public static ImmutableArray<ImmutableArray<MeasurementSet>> Part(IReadOnlyList<MeasurementSet> sheets)
    {
        sheets = WithDatesReadAlike(sheets);
        if (sheets.Select(sheet => sheet.Date).FirstOrDefault(date => date is not null) is not { } known)
        {
            return [[.. sheets]];
        }

        static bool AreOneRun(MeasuringDate earlier, MeasuringDate later) => earlier.When.Date == later.When.Date
            || ((earlier.Precision, later.Precision) is (DatePrecision.Time, DatePrecision.Time)
                && later.When - earlier.When < LongestPause);
        var dates = sheets.Select(sheet => known = sheet.Date ?? known).ToList();
        List<List<int>> runs = [];
        foreach (var sheet in Enumerable.Range(0, sheets.Count).OrderBy(sheet => dates[sheet].When))
        {
            if (runs is not [.., [.., var last]] || !AreOneRun(dates[last], dates[sheet]))
            {
                runs.Add([]);
            }

            runs[^1].Add(sheet);
        }

        return [.. runs.Select(run => run.Order().Select(sheet => sheets[sheet]).ToImmutableArray())];
    }

    /// <summary>Beside a sheet of 13/03/2026, one of 12/03/2026 is of March too. Sheets that show both orders settle nothing.</summary>
    internal static ImmutableArray<MeasurementSet> WithDatesReadAlike(IReadOnlyList<MeasurementSet> sheets)
    {
        if (sheets.Select(sheet => sheet.Date?.HadDayFirst).OfType<bool>().Distinct().ToList() is not [var dayFirst])
        {
            return [.. sheets];
        }

        return
        [
            .. sheets.Select(sheet => sheet.Date is { OtherReading: { } other } date
                ? sheet with { Date = new(dayFirst ? other : date.When, date.Precision) }
                : sheet),
        ];
    }
}
