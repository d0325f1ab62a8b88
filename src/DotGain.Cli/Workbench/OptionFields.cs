using System.CommandLine;
using System.Text.RegularExpressions;
using DotGain.Cli.Frame;
using DotGain.Screens;

namespace DotGain.Cli.Workbench;

/// <summary>Makes fields from a command's own options, so that a form lacks no setting that a message could advise.</summary>
internal static partial class OptionFields
{
    /// <summary>The page has these in other ways. The store is reached only through routes of its own.</summary>
    private static readonly string[] NoFields = ["--json", "--details", "--figures", "--store", "--record", "--export"];

    private static readonly Command Root = App.Commands();

    public static Command CommandOf(Step step) =>
        step.Command.Split(' ').Aggregate(Root, (parent, word) => parent.Subcommands.Single(known => known.Name == word));

    /// <summary>The steps, each with a field for every option that it has not labelled or left out.</summary>
    public static ImmutableArray<Step> Complete(ImmutableArray<Step> steps)
    {
        var taken = steps.SelectMany(step => step.Fields).Select(field => field.Option).ToHashSet();
        Step Completed(Step step)
        {
            var labelled = step.Fields.SelectMany(FlagsOf).Concat(step.Without).Concat(NoFields).ToHashSet();
            var rest =
                from option in CommandOf(step).Options
                where step.HasAllOptions && option is not OutputOption && !labelled.Overlaps([option.Name, .. option.Aliases])
                let name = taken.Add(option.Name) ? option.Name : $"{option.Name}@{step.Report}"
                select Of(option, name) with { IsRare = true, Group = steps.Length > 1 ? $"Other settings: {step.Title}" : "Other settings" };
            return step with { Fields = [.. step.Fields, .. rest] };
        }

        return [.. steps.Select(Completed)];
    }

    public static IEnumerable<string> FlagsOf(Field field) => field.IsArgument ? []
        : field.Kind == FieldKind.Mode ? field.Choices.Select(choice => choice.Value).Where(flag => flag.Length > 0)
        : [field.Flag];

    /// <summary>A message of the command line, with each flag called as the form calls it.</summary>
    public static string InWords(string text, IEnumerable<Field> fields)
    {
        string Label(string flag) => fields.SelectMany(field => field.Kind == FieldKind.Mode ? field.Choices : [(Value: field.Flag, field.Label)])
            .FirstOrDefault(known => known.Value == flag).Label ?? LabelOf(flag);
        return AnyFlag().Replace(SeeHelp().Replace(text, ""), flag => $"“{Label(flag.Value)}”");
    }

    private static Field Of(Option option, string name)
    {
        var shape = option.HelpName ?? "";
        var field = new Field(name, LabelOf(option.Name), FieldKind.Text) { Help = option.Description ?? "", IsList = option.ValueType.IsArray };
        return option switch
        {
            { ValueType: var type } when type == typeof(bool) => field with { Kind = FieldKind.Switch },
            { Name: "--paper" } => field with { Kind = FieldKind.Paper, IsList = false, Accepts = [UploadKind.Paper] },
            { Name: "--screen" } => field with
            {
                Kind = FieldKind.Choice,
                IsList = false,
                Choices = [("", "As usual"), .. ScreenKind.All.Select(kind => (kind.Name, kind.Name))],
            },
            _ when NamesAFile().IsMatch(shape) =>
                field with { Kind = FieldKind.File, Choices = [("", "None")], Accepts = [.. Enum.GetValues<UploadKind>()] },
            _ when option.ValueType != typeof(string) && !field.IsList && FewWords().IsMatch(shape) =>
                field with { Kind = FieldKind.Choice, Choices = [("", "As usual"), .. shape.Split('|').Select(word => (word, word))] },

            // An option of words might take a path too, and none has been checked for that.
            _ => field with { Rule = (text => !text.AsSpan().ContainsAny('/', '\\'), "This cannot hold a slash.") },
        };
    }

    private static string LabelOf(string flag) => char.ToUpperInvariant(flag[2]) + flag[3..].Replace('-', ' ');

    [GeneratedRegex(@"\b(FILE|IMAGES?|TABLE|FOLDER)\b")]
    private static partial Regex NamesAFile();

    [GeneratedRegex(@"^[\w-]+(\|[\w-]+)+$")]
    private static partial Regex FewWords();

    [GeneratedRegex(@"(?<![\w-])--[a-z]+(-[a-z]+)*")]
    private static partial Regex AnyFlag();

    [GeneratedRegex(@" ?See 'dotgain [a-z ]+--help'\.")]
    private static partial Regex SeeHelp();
}
