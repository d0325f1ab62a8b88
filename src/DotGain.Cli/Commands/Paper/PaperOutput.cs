using System.CommandLine;
using System.Text.Json.Nodes;
using DotGain.Cli.Frame;
using DotGain.Formats.Papers;
using DotGain.Paper;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Paper;

/// <summary>What the commands that measure a paper share: --out, and the form of their answer.</summary>
internal sealed class PaperOutput
{
    private readonly OutputOption file = new("--out", "paper.json", "Save the paper, for --paper in other commands.");
    private readonly Option<string> name = new("--name") { HelpName = "TEXT", Description = "What to call the saved paper. Default: its file's name." };

    /// <summary>
    /// Adds a k under <paramref name="key"/> with its interval. With no scale those are null, and the value goes under the key with "Pixels" after it.
    /// </summary>
    public static JsonObject WithK(JsonObject json, string key, Estimate? k, bool hasScale)
    {
        json[key] = hasScale ? k?.Value : null;
        json[key + "Interval"] = hasScale && k is { } known ? Json.Interval(known) : null;
        if (!hasScale)
        {
            json[key + "Pixels"] = k?.Value;
        }

        return json;
    }

    public static JsonObject WithExponent(JsonObject json, Estimate? m)
    {
        json["m"] = m?.Value;
        json["mInterval"] = m is { } known ? Json.Interval(known) : null;
        return json;
    }

    /// <summary>An MTF up to k·f = 4.</summary>
    public static JsonArray Curve(Mtf mtf) => Json.Array(
        Enumerable.Range(0, 41).Select(i => Frequency.FromPerMillimetre(i / (10 * mtf.K.Millimetres))),
        frequency => new JsonObject { ["frequency"] = frequency.PerMillimetre, ["value"] = mtf.At(frequency) });

    public void AddTo(Command command)
    {
        command.Add(file);
        command.Add(name);
    }

    /// <summary>Saves the paper if the user asked for that, and returns the text form of the answer.</summary>
    public Action<TextOutput> Save(Invocation call, Func<string, NamedPaper> paper, string conclusion, IEnumerable<Notice> notices, params Table[] tables)
    {
        var path = call.Value(file);
        if (path is not null)
        {
            PaperFile.Write(path, paper(call.Value(name) ?? Path.GetFileNameWithoutExtension(path)));
        }

        return text =>
        {
            Array.ForEach(tables, text.Table);
            text.Line(conclusion);
            text.Notes(notices);
            if (path is not null)
            {
                text.Line($"Wrote {path}.");
            }
        };
    }
}
