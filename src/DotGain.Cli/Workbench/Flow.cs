namespace DotGain.Cli.Workbench;

/// <summary>One command of a flow.</summary>
/// <param name="Title">The name of its tab.</param>
/// <param name="Command">Its words, such as "model fit".</param>
/// <param name="Fields">Its options.</param>
internal sealed record Step(string Title, string Command, ImmutableArray<Field> Fields)
{
    /// <summary>An earlier step's output to read, in place of the user's files.</summary>
    public string? Reads { get; init; }

    /// <summary>A button that takes the outputs whose names start so as the next job's files.</summary>
    public (string Label, string Start)? Next { get; init; }

    /// <summary>Whether the command's other options get fields too. A step that does one narrow thing has only its own.</summary>
    public bool HasAllOptions { get; init; } = true;

    /// <summary>Options that belong to another use of the command.</summary>
    public ImmutableArray<string> Without { get; init; } = [];

    /// <summary>Whether it reads the job's files, unless it reads an earlier output.</summary>
    public bool ReadsFiles { get; init; } = true;

    /// <summary>The file name of its report, without the extension.</summary>
    public string Report => Command.Replace(' ', '-');

    /// <summary>The file name of its JSON.</summary>
    public string Numbers => $"{Report}-numbers.json";
}

/// <summary>What the workbench does with some files: a few commands, one after the other.</summary>
/// <param name="Name">Its name in requests.</param>
/// <param name="Title">What the page calls it.</param>
/// <param name="Takes">The kinds of file that it reads; none for a job that needs no file.</param>
/// <param name="Steps">Its commands.</param>
internal sealed record Flow(string Name, string Title, ImmutableArray<UploadKind> Takes, ImmutableArray<Step> Steps)
{
    /// <summary>Its commands, each with a field for every option.</summary>
    public ImmutableArray<Step> Steps { get; } = OptionFields.Complete(Steps);

    /// <summary>For a job that needs no file, what its card on the first page says.</summary>
    public string? About { get; init; }

    /// <summary>What the page calls one of its files.</summary>
    public string Role { get; init; } = "File";

    /// <summary>Whether it takes long enough to start only when asked, and to wait for others like it.</summary>
    public bool IsHeavy { get; init; }

    /// <summary>Whether it reads or writes the presses' history.</summary>
    public bool UsesStore { get; init; }

    /// <summary>Whether it can run with none of its files.</summary>
    public bool FilesAreOptional { get; init; }

    public bool TakesMany => OptionFields.CommandOf(Steps[0]).Arguments is [.., { ValueType.IsArray: true }];

    public IEnumerable<Field> Fields => Steps.SelectMany(step => step.Fields).DistinctBy(each => each.Option);
}
