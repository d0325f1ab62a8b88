using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Formats.Papers;
using DotGain.Paper;

namespace DotGain.Cli.Options;

/// <summary>The options that name a paper: --paper-k with --paper-m, or --paper.</summary>
internal sealed class PaperOptions
{
    private const double LargestK = 1000;
    private const double LargestM = 10;

    // These repeat, but take no list with commas: 0,25 must not become two papers.
    private readonly Option<string[]> named =
        new("--paper") { HelpName = "FILE|NAME", Description = "A paper saved by 'dotgain paper', or a preset from 'dotgain paper list'." };
    private readonly Option<string[]> k =
        new("--paper-k") { HelpName = "LENGTH", Description = "The paper's k: one over the frequency at which its MTF is one half." };
    private readonly Option<double?> m = Quantity.Number.Option("--paper-m", "The exponent of the paper's MTF. Default: 1.7.");

    /// <summary>The error for a user who named no paper where one is needed.</summary>
    public static DotGainException Missing =>
        DotGainException.Of("no-paper", "Give the paper's k, or name a saved paper or a preset from 'dotgain paper list'.")
            .About("paper-k", "0.25").About("paper");

    /// <param name="command">The command.</param>
    /// <param name="withClasses">True for a command that calls <see cref="ReadOrClass"/>.</param>
    public void AddTo(Command command, bool withClasses = false)
    {
        if (withClasses)
        {
            named.Description = $"{string.Join(" or ", PaperClass.All.Select(kind => kind.Name))}; a paper saved by 'dotgain paper'; "
                + "or a preset from 'dotgain paper list'.";
        }

        named.Arity = k.Arity = ArgumentArity.OneOrMore;
        command.Add(named);
        command.Add(k);
        command.Add(m);
    }

    /// <summary>The exponent that the user gave, for a command that fits k itself.</summary>
    public double? Exponent(Invocation call) => call.Value(m) is null or (> 0 and <= LargestM)
        ? call.Value(m)
        : throw DotGainException.Of(
            "paper-m-range", Invariant($"The exponent must be above 0 and at most {LargestM}, not {call.Value(m)}. Papers lie between 1 and 2."))
            .About("paper-m");

    /// <summary>The paper's MTF, or null if the user named none.</summary>
    public Mtf? Read(Invocation call) => ReadOne(call)?.Mtf;

    /// <summary>The one paper, or else the class of paper, for a command that can answer with a range. Both are null if the user named none.</summary>
    public (NamedPaper? Paper, PaperClass? Class) ReadOrClass(Invocation call) =>
        call.Value(named) is [var word] && !call.Has(k) && !call.Has(m) && !File.Exists(word) && PaperClass.Find(word) is { } kind
            ? (null, kind)
            : (ReadOne(call), null);

    /// <summary>The one paper with its name, or null if the user named none.</summary>
    public NamedPaper? ReadOne(Invocation call) => ReadAll(call) switch
    {
        [] => null,
        [var paper] => paper,
        _ => throw DotGainException.Of("one-paper", "This command takes one paper. Give either its name or its k, once.")
            .About("paper").About("paper-k"),
    };

    /// <summary>Every --paper and then every --paper-k, for a command that compares papers.</summary>
    public ImmutableArray<NamedPaper> ReadAll(Invocation call)
    {
        if (call.Has(m) && call.Has(named) && !call.Has(k))
        {
            throw DotGainException.Of("paper-m-needs-k", "A named paper has its own shape, so leave the exponent out.").About("paper-m");
        }

        return [.. (call.Value(named) ?? []).Select(Find), .. (call.Value(k) ?? []).Select(text => FromK(text, Exponent(call)))];
    }

    private static NamedPaper Find(string name) => File.Exists(name)
        ? PaperFile.Read(name)
        : PaperPreset.Find(name) ?? throw (PaperClass.Find(name) is { } kind
            ? DotGainException.Of("paper-is-a-class", $"Here the paper needs one k, and {kind} is a range. Give a k from that range instead.")
                .About("paper-k")
            : DotGainException.Of("no-such-paper", $"There is no file or preset named {name}. 'dotgain paper list' shows the presets.")
                .About("paper"));

    private static NamedPaper FromK(string text, double? exponent)
    {
        if (Quantity.Length.Parse(text.Trim()) is not { Millimetres: >= 0 and <= LargestK } length)
        {
            throw DotGainException.Of(
                "paper-k-range",
                Invariant($"The paper's k is a length from 0 to {LargestK} mm, such as 0.25 or 250um, not '{text}'. ")
                + "Printing papers lie between 0.09 and 0.8 mm.").About("paper-k");
        }

        var name = exponent is null ? $"k = {length}" : Invariant($"k = {length}, m = {exponent}");
        return new(name, new PowerLawMtf(length, exponent ?? PowerLawMtf.UsualExponent));
    }
}
