namespace DotGain.Reports.Plots;

internal enum Mark
{
    Line,
    Dashed,
    Dotted,
    Points,
    Rings,
    LineAndPoints,
    Bars,

    /// <summary>A shaded area, whose points are its outline. See <see cref="Series.Band"/>.</summary>
    Band,
}

/// <summary>One set of points in a <see cref="Chart"/>. Points that are not finite are left out.</summary>
/// <param name="Label">Its entry in the legend; null for none.</param>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Colour">Its colour.</param>
/// <param name="Points">The points, in the order in which a line joins them.</param>
internal sealed record Series(string? Label, Mark Mark, Colour Colour, IEnumerable<(double X, double Y)> Points)
{
    /// <summary>What the plot's table of numbers calls a series that has no entry in the legend.</summary>
    public string? Name { get; init; }

    /// <summary>Half the length of each point's error bar.</summary>
    public IEnumerable<double>? Errors { get; init; }

    /// <summary>The points that are finite, each with its error bar or else NaN.</summary>
    public (double X, double Y, double Error)[] Drawn() =>
    [
        .. Points.Zip(Errors ?? Enumerable.Repeat(double.NaN, int.MaxValue), (point, error) => (point.X, point.Y, error))
            .Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)),
    ];

    /// <summary>The area between two limits, such as a tolerance. List it before the lines that lie on it.</summary>
    public static Series Band(string? label, Colour colour, IEnumerable<(double X, double Low, double High)> limits)
    {
        var known = limits.Where(at => double.IsFinite(at.Low) && double.IsFinite(at.High)).ToList();
        return new(label, Mark.Band, colour, [.. known.Select(at => (at.X, at.Low)), .. Enumerable.Reverse(known).Select(at => (at.X, at.High))]);
    }

    /// <summary>A function, sampled finely enough to look smooth.</summary>
    public static Series Curve(string? label, Mark mark, Colour colour, double from, double to, Func<double, double> function) =>
        new(label, mark, colour, Enumerable.Range(0, 101).Select(i => double.Lerp(from, to, i / 100.0)).Select(x => (x, function(x))));
}
