namespace DotGain.Literature;

/// <summary>A command with its settings. Whoever shows it spells the settings.</summary>
internal sealed record Recipe(string Command, params ImmutableArray<Setting> Settings)
{
    public static Recipe OfModel(string models) => new("predict", new Setting("model", models));

    public Recipe With(string setting, string? value = null) => this with { Settings = Settings.Add(new(setting, value)) };
}

/// <summary>An equation or a method of a paper.</summary>
/// <param name="Numbers">Its numbers in the paper; empty if it has none.</param>
/// <param name="Subject">What it is.</param>
/// <param name="Formula">The formula, with any misprint corrected; may be empty.</param>
/// <param name="Recipe">The command that uses it.</param>
/// <param name="Code">The types or folders that hold it.</param>
internal sealed record Equation(string Numbers, string Subject, string Formula, Recipe Recipe, params string[] Code);

/// <summary>A number that a paper prints, beside the one that follows from the same inputs.</summary>
/// <param name="Source">Where it stands.</param>
/// <param name="Quantity">What it is, with its unit.</param>
/// <param name="Published">The paper's value.</param>
/// <param name="Ours">The recomputed one.</param>
/// <param name="Recipe">The command that gives it.</param>
internal sealed record PublishedNumber(string Source, string Quantity, double Published, double Ours, Recipe Recipe);

/// <summary>A table of a paper, with any recomputed columns beside its own.</summary>
/// <param name="Number">Its number in the paper.</param>
/// <param name="Subject">What it holds.</param>
/// <param name="Remark">What could be recomputed, and how well.</param>
/// <param name="Recipe">The command that gives such a row; null if there is nothing to compute.</param>
internal sealed record PublishedTable(string Number, string Subject, string Remark, Recipe? Recipe)
{
    /// <summary>The heading of the rows' names.</summary>
    public string Corner { get; init; } = "";

    public ImmutableArray<(string Heading, string Format)> Columns { get; init; } = [];

    /// <summary>A number for each column; NaN where there is none.</summary>
    public ImmutableArray<(string Name, double[] Values)> Rows { get; init; } = [];
}
