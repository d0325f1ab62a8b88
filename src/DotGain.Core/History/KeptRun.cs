using DotGain.Measurements;

namespace DotGain.History;

/// <summary>One run in a press's history, without its readings.</summary>
/// <param name="Number">Its number among the press's runs, from 1 in the order of recording. No other run ever gets it.</param>
/// <param name="Date">When it was measured.</param>
/// <param name="IsWithin">Its verdict, when it was checked.</param>
/// <param name="Levels">Its indicators' values.</param>
public sealed record KeptRun(int Number, MeasuringDate Date, bool IsWithin, ImmutableArray<RunLevel> Levels)
{
    /// <summary>The job's name, if one was given.</summary>
    public string? Job { get; init; }

    /// <summary>The name of the aim that it was checked against.</summary>
    public string Aim { get; init; } = "";

    /// <summary>How many sheets it has.</summary>
    public int SheetCount { get; init; } = 1;

    /// <summary>What it was measured with, if its files said.</summary>
    public string? Instrument { get; init; }

    /// <summary>Whether its files gave no date, so that <see cref="Date"/> is when it was recorded.</summary>
    public bool IsUndated { get; init; }
}

/// <summary>One press in a list of presses.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Aim">The name of the aim that it remembers; null if only curves have been recorded.</param>
/// <param name="RunCount">How many runs it has.</param>
/// <param name="CurveCount">How many changes of curves it has.</param>
/// <param name="LastRun">Its latest run, without its levels; null if it has none.</param>
public sealed record PressSummary(string Name, string? Aim, int RunCount, int CurveCount, KeptRun? LastRun);

/// <summary>New curves in a press's history. Runs that are measured later are taken to have been printed through them.</summary>
/// <param name="Number">Its number among the press's changes of curves, from 1.</param>
/// <param name="Date">When the curves came into use: by default, when the readings that they were made from were measured.</param>
/// <param name="Aim">What they aim at.</param>
/// <param name="LastRun">The highest run number when they were recorded. It orders them among the runs of the same day.</param>
public sealed record CurveChange(int Number, MeasuringDate Date, string Aim, int LastRun)
{
    /// <summary>Whether the curves print a solid with less than all its ink. Otherwise they leave the solids as they were.</summary>
    public bool LimitsInk { get; init; }

    /// <summary>Whether the run was printed after the change.</summary>
    public bool Precedes(KeptRun run) => Precedes(run.Date, run.Number);

    internal bool Precedes(MeasuringDate measured, int run)
    {
        var order = (Date.Precision, measured.Precision) is (DatePrecision.Time, DatePrecision.Time)
            ? Date.When.CompareTo(measured.When)
            : Date.When.Date.CompareTo(measured.When.Date);
        return order < 0
            || (order == 0 && run > LastRun && (Date.Precision, measured.Precision) is not (DatePrecision.Time, DatePrecision.Time));
    }
}
