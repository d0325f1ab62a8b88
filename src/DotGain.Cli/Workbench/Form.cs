using System.Text.RegularExpressions;
using DotGain.Paper;

namespace DotGain.Cli.Workbench;

/// <summary>A word of a command line. One that names a file is run as its real path, and shown as its bare name.</summary>
internal readonly record struct Word(string Shown, string Run)
{
    public static implicit operator Word(string text) => new(text, text);
}

/// <summary>Turns a request into command lines. Only this class builds them, and no text of a request ever becomes a path.</summary>
internal sealed partial class Form
{
    private const int MostFiles = 256;
    private const int LongestText = 400;

    private readonly Workspace workspace;
    private readonly Dictionary<string, string?> values;
    private readonly Store? store;

    /// <param name="request">What the page sent.</param>
    /// <param name="workspace">Where its files are.</param>
    /// <param name="store">The presses' history, for a request that carried its secret. Without it, no flow that uses it exists.</param>
    public Form(FormRequest request, Workspace workspace, Store? store = null)
    {
        (this.workspace, this.store) = (workspace, store);
        Flow = Flows.All.FirstOrDefault(flow => flow.Name == request.Flow && flow.UsesStore == store is not null)
            ?? throw DotGainException.Of("no-such-task", "The workbench has no such task.");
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
    public bool IsReplaced(Field field) => field.Unless.Any(Has);

    /// <summary>The field's value; null if it is empty or another field takes its place.</summary>
    public string? ValueOf(Field field) =>
        IsReplaced(field) || (field.OnlyFor is { } kind && Files.All(file => file.Seen.Kind != kind)) ? null
        : field.Needs is { } other && !Has(other) ? null
        : !field.IsFixed && Has(field.Option) ? values[field.Option]!.Trim()
        : field.Kind == FieldKind.Output ? field.Choices[0].Value
        : field.Fallback is { } fallback && !fallback.Without.Any(Has) ? fallback.Value
        : null;

    /// <summary>A step's command line, with its outputs in <paramref name="folder"/>.</summary>
    public List<Word> Words(Step step, string folder, IEnumerable<Field> leftOut) =>
    [
        .. step.Command.Split(' ').Select(word => (Word)word),
        .. step.Fields.Where(field => field.IsArgument).Select(Argument),
        .. step.Reads is { } earlier ? [In(folder, earlier)] : step.ReadsFiles ? Files.Select(file => file.Word) : [],
        .. step.Fields.Where(field => !field.IsArgument && step.Fields.All(other => other.Names != field)).Except(leftOut)
            .SelectMany(field => Option(field, folder)),
        .. store?.Words ?? [],
        "--report",
        In(folder, $"{step.Report}.html"),
    ];

    private static DotGainException Refusal(Field field, string text) => DotGainException.Of("bad-value", text).About(field.Flag[2..]);

    private bool Has(string option) => !string.IsNullOrWhiteSpace(values.GetValueOrDefault(option));

    private Word Argument(Field field) =>
        Resolve(field, ValueOf(field) ?? throw Refusal(field, "This is needed.")) is var word && word.Run.StartsWith('-')
            ? throw Refusal(field, "This cannot start with a dash.")
            : word;

    private IEnumerable<Word> Option(Field field, string folder)
    {
        // Apart from its option, text with a dash in front could be taken for another.
        IEnumerable<Word> Given(Word value) => field.Kind == FieldKind.Text && value.Run.StartsWith('-') ? [$"{field.Flag}={value.Run}"] : [field.Flag, value];
        return ValueOf(field) is not { } value ? [] : field.Kind switch
        {
            FieldKind.Output => [field.Flag, In(folder, Resolve(field, value).Shown)],
            FieldKind.Switch => [field.Flag],
            FieldKind.Mode => [Resolve(field, value)],
            _ when field.Names is { } names => Named(Parts(field), names).SelectMany(Given),
            _ when field.IsList => Parts(field).SelectMany(Given),
            _ => Given(Resolve(field, value)),
        };
    }

    private Word[] Parts(Field field) =>
    [
        .. (ValueOf(field) ?? "").Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(part => Resolve(field, part)),
    ];

    /// <summary>Each file as NAME=FILE. One file may hold several inks, and then goes under each name.</summary>
    private IEnumerable<Word> Named(Word[] files, Field field)
    {
        string[] names = Parts(field) is [_, ..] typed
            ? [.. typed.Select(name => name.Run)]
            : [.. files.Select(file => Path.GetFileNameWithoutExtension(file.Shown))];
        return files.Length == 1 || files.Length == names.Length
            ? names.Zip(files.Length == 1 ? names.Select(_ => files[0]) : files, (name, file) =>
                new Word($"{name}={file.Shown}", $"{name}={file.Run}"))
            : throw Refusal(field, "Give a name for each file of spot ramps, parted by semicolons.");
    }

    /// <summary>The value of a field, checked against what its kind allows.</summary>
    private Word Resolve(Field field, string value) => field.Kind switch
    {
        FieldKind.Number => Numbers().IsMatch(value) ? value : throw Refusal(field, "Give a number."),
        FieldKind.Text when value.Length > LongestText => throw Refusal(field, Invariant($"Give at most {LongestText} characters.")),
        FieldKind.Text when field.Rule is { } rule && !rule.Holds(value) => throw Refusal(field, rule.Otherwise),
        FieldKind.Text => LineBreaks().Replace(value, " "),
        _ when field.Choices.Any(choice => choice.Value == value) => value,
        FieldKind.Paper when PaperPreset.All.Any(preset => preset.Name == value) => value,
        FieldKind.File or FieldKind.Paper => (workspace.FindUpload(value) ?? throw Workspace.Gone.About(field.Flag[2..])).Word,
        _ => throw Refusal(field, "There is no such choice."),
    };

    private static Word In(string folder, string name) => new(name, Path.Combine(folder, name));

    [GeneratedRegex(@"^[-+]?[0-9.][-+0-9A-Za-z.,%µ° ]{0,200}\z")]
    private static partial Regex Numbers();

    [GeneratedRegex(@"^[-+\w.,%/=]+\z")]
    private static partial Regex PlainWord();

    [GeneratedRegex(@"\p{Cc}+")]
    private static partial Regex LineBreaks();
}
