using System.CommandLine;
using System.CommandLine.Parsing;
using DotGain.Formats;

namespace DotGain.Cli.Frame;

/// <summary>One run of a command: its arguments, and the services that long work needs.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, bool wantsReport)
{
    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => terminal.Cancellation;

    /// <summary>For work that is needed only by the report.</summary>
    public bool WantsReport => wantsReport;

    public T? Value<T>(Option<T> option) => parsed.GetValue(option);

    public T Value<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public T WithProgress<T>(string label, Func<IProgress<double>?, T> work)
    {
        T result = default!;
        terminal.Progress(label, progress => result = work(progress));
        return result;
    }

    /// <summary>Refuses a path that cannot be written, or that is one of the inputs. The frame does this for every <see cref="OutputOption"/>.</summary>
    /// <param name="path">An output whose name the command derived itself.</param>
    /// <param name="moreInputs">Inputs that are not on the command line, such as the files of a folder.</param>
    public void CheckOutput(string path, params IEnumerable<string> moreInputs)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw DotGainException.Of("output-unnamed", "An output file's name is empty.");
        }

        new OutputFile(path).Dispose();
        var words = parsed.CommandResult.Children.Where(child => child is not OptionResult { Option: OutputOption }).SelectMany(child => child.Tokens);
        if (words.Select(word => word.Value).Concat(moreInputs).Any(input => File.Exists(input) && OutputFile.AreSame(input, path)))
        {
            throw DotGainException.Of(
                "output-is-input", $"{path} is an input, and writing there would destroy it. Choose another name for the output.");
        }
    }

    /// <summary>Checks every output option. A command calls it again once it knows <paramref name="moreInputs"/>, such as the files of a folder.</summary>
    public void CheckOutputOptions(params IEnumerable<string> moreInputs)
    {
        var options = parsed.CommandResult.Command.Options.OfType<OutputOption>().Where(option => Value(option) is not null).ToList();
        var outputs = options.ConvertAll(option => Value(option)!);
        for (var i = 0; i < outputs.Count; i++)
        {
            CheckOutput(outputs[i], moreInputs);
            if (outputs.Take(i).Any(earlier => OutputFile.AreSame(earlier, outputs[i])))
            {
                throw DotGainException.Of("outputs-share-name", $"Two outputs are both named {outputs[i]}. Give each its own name.");
            }
        }

        foreach (var option in options.Where(option => option.Endings.Count > 0))
        {
            FileEndings.Check(Value(option)!, option.Endings);
        }
    }
}
