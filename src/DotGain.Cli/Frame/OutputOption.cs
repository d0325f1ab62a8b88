using System.CommandLine;

namespace DotGain.Cli.Frame;

/// <summary>An option that names a file to write. The frame checks it before the work starts.</summary>
internal sealed class OutputOption : Option<string>
{
    public OutputOption(string name, string helpName, string description)
        : base(name)
    {
        HelpName = helpName;
        Description = description;
        Endings = Path.GetExtension(helpName) is (".html" or ".json" or ".icc") and var ending ? [ending] : [];
    }

    /// <summary>
    /// The endings that it may have, if its writer takes any name. A page, a saved result and a profile have their help's.
    /// </summary>
    public IReadOnlyList<string> Endings { get; init; }
}
