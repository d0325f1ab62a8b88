using System.Text.RegularExpressions;
using DotGain.Paper;

namespace DotGain.Cli.Workbench;

/// <summary>What the page sends: a flow, the ids of uploaded files, and the value of each option.</summary>
internal sealed record FormRequest(string? Flow, string?[]? Files, Dictionary<string, string?>? Options);

/// <summary>A word of a command line. One that names a file is run as its real path, and shown as its bare name.</summary>
internal readonly record struct Word(string Shown, string Run)
{
    public static implicit operator Word(string text) => new(text, text);
}

/// <summary>Turns a request into command lines. Only this class builds them, and no text of a request ever becomes a path.</summary>
internal sealed partial class Form
{
    private const int MostFiles = 64;

    private readonly Workspace workspace;
    private readonly Dictionary<string, string?> values;

    public Form(FormRequest request, Workspace workspace)
    {
        this.workspace = workspace;
        Flow = Flows.All.FirstOrDefault(flow => flow.Name == request.Flow) ?? throw DotGainException.Of("no-such-task", "The workbench has no such task.");
        values = request.Options ?? [];
        Files = request.Files?.Length > MostFiles
            ? throw DotGainException.Of("too-many-files", Invariant($"Give at most {MostFiles} files at a time."))
            : [.. (request.Files ?? []).Select(id => workspace.FindUpload(id) ?? throw Workspace.Gone)];
        if (values.Keys.Except(Flow.Fields.Select(field => field.Option)).Any())
        {
            throw DotGainException.Of("no-such-field", "The request holds an option that this task does not have.");
        }
    }

    public Flow Flow { get; }

    public ImmutableArray<Upload> Files { get; }

    /// <summary>The line that a user would type in a folder that holds the files.</summary>
    public static string Show(IEnumerable<Word> words) =>
        "dotgain " + string.Join(' ', words.Select(word => PlainWord().IsMatch(word.Shown) ? word.Shown : $"'{word.Shown.Replace("'", "'\\''", StringComparison.Ordinal)}'"));

    /// <summary>Whether another field takes this one's place.</summary>
    public bool IsReplaced(Field field) => field.Unless.Any(other => !string.IsNullOrWhiteSpace(values.GetValueOrDefault(other)));

    /// <summary>The field's value; null if it is empty or another field takes its place.</summary>
    public string? ValueOf(Field field) =>
        IsReplaced(field) || (field.OnlyFor is { } kind && Files.All(file => file.Seen.Kind != kind)) ? null
        : !field.IsFixed && values.GetValueOrDefault(field.Option)?.Trim() is { Length: > 0 } value ? value
        : field.Kind == FieldKind.Output ? field.Choices[0].Value
        : null;

    /// <summary>A step's command line, with its outputs in <paramref name="folder"/>.</summary>
    public List<Word> Words(Step step, string folder, IEnumerable<Field> leftOut) =>
    [
        .. step.Command.Split(' ').Select(word => (Word)word),
        .. step.Reads is { } earlier ? [In(folder, earlier)] : Files.Select(file => file.Word),
        .. Options(step, folder, leftOut),
        "--report",
        In(folder, $"{step.Report}.html"),
    ];

    /// <summary>The words that a step's fields give.</summary>
    public IEnumerable<Word> Options(Step step, string folder, IEnumerable<Field> leftOut)
    {
        IEnumerable<Word> Of(Field field, string value) => field.Kind switch
        {
            FieldKind.Output => [field.Option, In(folder, Resolve(field, value).Shown)],
            FieldKind.Switch => [field.Option],
            FieldKind.Mode => [Resolve(field, value)],
            FieldKind.Text => value.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(part => new[] { field.Option, Resolve(field, part) }),
            _ => [field.Option, Resolve(field, value)],
        };

        return step.Fields.Except(leftOut).SelectMany(field => ValueOf(field) is { } value ? Of(field, value) : []);
    }

    /// <summary>The value of a field, checked against what its kind allows.</summary>
    public Word Resolve(Field field, string value)
    {
        DotGainException Refusal(string text) => DotGainException.Of("bad-value", text).About(field.Option.TrimStart('-'));
        return field.Kind switch
        {
            FieldKind.Number => Numbers().IsMatch(value) ? value : throw Refusal("Give a number."),
            FieldKind.Text => Text().IsMatch(value) ? value : throw Refusal("Start with a letter or a digit."),
            _ when field.Choices.Any(choice => choice.Value == value) => value,
            FieldKind.Paper when PaperPreset.All.Any(preset => preset.Name == value) => value,
            FieldKind.File or FieldKind.Paper => (workspace.FindUpload(value) ?? throw Workspace.Gone.About(field.Option.TrimStart('-'))).Word,
            _ => throw Refusal("There is no such choice."),
        };
    }

    private static Word In(string folder, string name) => new(name, Path.Combine(folder, name));

    [GeneratedRegex(@"^[-+]?[0-9.][-+0-9A-Za-z.,%µ° ]{0,200}\z")]
    private static partial Regex Numbers();

    [GeneratedRegex(@"^[-+\w.,%/=]+\z")]
    private static partial Regex PlainWord();

    /// <summary>A dash in front would make it an option.</summary>
    [GeneratedRegex(@"^[\p{L}\p{N}]\P{C}{0,200}\z")]
    private static partial Regex Text();
}
