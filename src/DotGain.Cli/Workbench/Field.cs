namespace DotGain.Cli.Workbench;

internal enum FieldKind
{
    /// <summary>A number or a few, with units. Never a path.</summary>
    Number,

    /// <summary>Words, for an option that never takes a path. In a list, semicolons part the values.</summary>
    Text,

    /// <summary>One of <see cref="Field.Choices"/>.</summary>
    Choice,

    /// <summary>One of <see cref="Field.Choices"/>, each of which is a flag of its own.</summary>
    Mode,

    /// <summary>A flag that is given or not.</summary>
    Switch,

    /// <summary>One of the uploaded files, or else one of <see cref="Field.Choices"/>.</summary>
    File,

    /// <summary>A preset's name, a saved paper among the uploads, or one of <see cref="Field.Choices"/>.</summary>
    Paper,

    /// <summary>A file to write, named by one of <see cref="Field.Choices"/>.</summary>
    Output,
}

/// <summary>The unit that a field shows. The page types it after a bare number, so that what is shown is what is taken.</summary>
/// <param name="Shown">Beside the field.</param>
/// <param name="Typed">As the option spells it; null for a field that takes a list.</param>
internal sealed record Unit(string Shown, string? Typed)
{
    public static Unit None { get; } = new("", "");

    public static Unit Millimetres { get; } = new("mm", "");

    public static Unit Micrometres { get; } = new("µm", "um");

    public static Unit Percent { get; } = new("%", "%");

    public static Unit LinesPerInch { get; } = new("lpi", "lpi");

    public static Unit DotsPerInch { get; } = new("dpi", "dpi");

    public static Unit List(string shown) => new(shown, null);
}

/// <summary>One option of a command, as a field of the page's form.</summary>
/// <param name="Option">Its name in requests: the option, and after an @ whatever tells it from another field of the same option.</param>
/// <param name="Label">What the page calls it.</param>
/// <param name="Kind">What the value may be.</param>
internal sealed record Field(string Option, string Label, FieldKind Kind = FieldKind.Number)
{
    /// <summary>In <see cref="OnlyWith"/>, stands for any uploaded file.</summary>
    public const string AnyFile = "file";

    /// <summary>The option that the value is passed to.</summary>
    public string Flag => Option.Split('@')[0];

    public Unit Unit { get; init; } = Unit.None;

    /// <summary>The option's own description, for a field that has no label of its own making.</summary>
    public string Help { get; init; } = "";

    /// <summary>The fold that holds the field, if it is rare.</summary>
    public string Group { get; init; } = "More";

    /// <summary>Whether it takes several values, parted by semicolons.</summary>
    public bool IsList { get; init; }

    /// <summary>Whether its value is a bare argument, which comes before the job's files.</summary>
    public bool IsArgument { get; init; }

    /// <summary>For files that are given as NAME=FILE, the field of their names. While it is empty, each goes under its own name.</summary>
    public Field? Names { get; init; }

    /// <summary>What each value must look like, where other text could name a path, and how to say so.</summary>
    public (Func<string, bool> Holds, string Otherwise)? Rule { get; init; }

    /// <summary>A value that serves while the field and all of these other options are empty. It is never kept as a setting.</summary>
    public (string Value, ImmutableArray<string> Without)? Fallback { get; init; }

    /// <summary>For an output that needs another option's value.</summary>
    public string? Needs { get; init; }

    /// <summary>A bare number outside this range was meant in another unit.</summary>
    public (double Least, double Most)? Plausible { get; init; }

    /// <summary>What the empty field means.</summary>
    public string Hint { get; init; } = "";

    /// <summary>The value that the page starts with.</summary>
    public string Initial { get; init; } = "";

    public ImmutableArray<(string Value, string Label)> Choices { get; init; } = [];

    /// <summary>The kinds of file that a <see cref="FieldKind.File"/> field offers.</summary>
    public ImmutableArray<UploadKind> Accepts { get; init; } = [];

    /// <summary>Other options, any of which takes this one's place when it is given.</summary>
    public ImmutableArray<string> Unless { get; init; } = [];

    /// <summary>The page shows the field, and sends its value, only while another option has one of these values.</summary>
    public (string Option, ImmutableArray<string> Values)? OnlyWith { get; init; }

    /// <summary>For an output that only this kind of file gives.</summary>
    public UploadKind? OnlyFor { get; init; }

    /// <summary>Folded away, since few files need it.</summary>
    public bool IsRare { get; init; }

    /// <summary>An output that the data may not support, in which case the rest of the result is still wanted.</summary>
    public bool IsOptional { get; init; }

    /// <summary>An output with one name, which the form does not show.</summary>
    public bool IsFixed => Kind == FieldKind.Output && Choices.Length == 1;

    public Field Rare => this with { IsRare = true };

    public static Field Choice(string option, string label, params ImmutableArray<(string Value, string Label)> choices) =>
        new(option, label, FieldKind.Choice) { Choices = choices };

    public static Field File(string option, string label, params ImmutableArray<UploadKind> accepts) =>
        new(option, label, FieldKind.File) { Accepts = accepts, Choices = [("", "None")] };

    public static Field Text(string option, string label, string hint = "") => new(option, label, FieldKind.Text) { Hint = hint };

    public static Field Switch(string option, string label) => new(option, label, FieldKind.Switch);

    public static Field Output(string option, string name) => new(option, name, FieldKind.Output) { Choices = [(name, name)] };

    /// <summary>The field that a notice concerns: that of its first setting which has one.</summary>
    public static Field? Concerned(Notice notice, IEnumerable<Field> fields) =>
        notice.Settings.SelectMany(setting => fields.Where(field => field.Flag == $"--{setting.Name}")).FirstOrDefault();

    public Field With(string option, params ImmutableArray<string> values) => this with { OnlyWith = (option, values) };
}
