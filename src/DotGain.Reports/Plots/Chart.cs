namespace DotGain.Reports.Plots;

/// <summary>An axis. An end that is not given follows the data.</summary>
/// <param name="Label">The quantity and its unit, in our own words: users' text belongs in titles and legends.</param>
/// <param name="Min">The lower end.</param>
/// <param name="Max">The upper end.</param>
internal sealed record Axis(string Label, double? Min = null, double? Max = null)
{
    /// <summary>Whether only whole numbers mean anything on it.</summary>
    public bool IsCount { get; init; }

    /// <summary>Whether its values are dates, in days as <see cref="DateTime.ToOADate"/> and spreadsheets count them.</summary>
    public bool IsDate { get; init; }
}

/// <summary>An x–y plot.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, ImmutableArray<Series> Series) : Plot(Title)
{
    /// <summary>In the units in which a whole row of figures is 1000 wide. By default it follows the width.</summary>
    public int? Height { get; init; }

    /// <summary>Gives both axes the same scale, as a*b* needs.</summary>
    public bool EqualScales { get; init; }

    public override Drawing Draw(int width) => ChartRenderer.Draw(this, width);

    protected override string Axes() => $"{Y.Label} against {X.Label}";

    protected override IEnumerable<Series> Legend() => Series;

    /// <summary>A band's rows are its outline: along its lower edge, and back along its upper one.</summary>
    protected override CsvWriter Numbers()
    {
        var hasErrors = Series.Any(series => series.Errors is not null);
        var csv = new CsvWriter(["Series", X.Label, Y.Label, .. hasErrors ? ["Error"] : Array.Empty<string>()]);
        foreach (var (index, series) in Series.Index())
        {
            foreach (var (x, y, error) in series.Drawn())
            {
                object at = X.IsDate ? Invariant($"{DateTime.FromOADate(x):s}") : x;
                var name = series.Label ?? series.Name ?? Invariant($"Series {index + 1}");
                csv.Row([name, at, y, .. hasErrors ? [error] : Array.Empty<object>()]);
            }
        }

        return csv;
    }
}
