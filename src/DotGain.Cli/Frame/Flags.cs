using System.CommandLine;
using System.Text.Json.Nodes;

namespace DotGain.Cli.Frame;

/// <summary>Names the settings that a notice concerns by one command's flags. A setting that the command lacks is no advice, and is left out.</summary>
internal sealed class Flags(Command command)
{
    /// <summary>The notice's text, with the flags in brackets at the end of its last sentence.</summary>
    public string Text(Notice notice)
    {
        var flags = string.Join(", ", Offered(notice).Select(setting => $"--{setting.Name} {setting.Value}".TrimEnd()));
        return flags.Length == 0 ? notice.Text : $"{notice.Text.TrimEnd('.')} ({flags}).";
    }

    public JsonObject Json(Notice notice) => new()
    {
        ["code"] = notice.Code,
        ["level"] = notice.Level.ToString().ToLowerInvariant(),
        ["text"] = notice.Text,
        ["setting"] = Offered(notice).Select(setting => setting.Name).FirstOrDefault(),
    };

    private IEnumerable<Setting> Offered(Notice notice) =>
        notice.Settings.Where(setting => command.Options.Any(option => option.Name == $"--{setting.Name}"));
}
