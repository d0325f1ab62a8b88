using System.Text.Json;
using DotGain.Cli.Frame;

namespace DotGain.Tests.Support;

/// <summary>Runs the dotgain command inside the test's process. Paths must be absolute.</summary>
internal static class DotGainCli
{
    public static Finished Run(params string[] arguments) => RunWithInput([], arguments);

    public static Finished RunWithInput(byte[] input, params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        List<Notice> notices = [];
        var exitCode = App.Run(arguments, new Terminal(output, error) { OpenInput = () => new MemoryStream(input), Listener = notices.Add });

        // This finds codes that are put together as the program runs, which no search of the source can.
        Assert.Empty(notices.Select(notice => notice.Code).Except(ListedCodes.All));
        return new(exitCode, output.ToString(), error.ToString()) { Notices = notices };
    }

    /// <summary>Runs a command that must succeed, with --json.</summary>
    public static JsonElement Json(params string[] arguments)
    {
        var run = Run([.. arguments, "--json"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonElement.Parse(run.Output);
    }

    /// <summary>Runs a command that must be refused as bad input, and returns its message.</summary>
    public static string Refusal(params string[] arguments) => Refused(arguments).Error;

    /// <summary>Runs a command that must be refused as bad input, and returns its error.</summary>
    public static Notice Error(params string[] arguments) => Assert.Single(Refused(arguments).Notices);

    /// <summary>The codes of a JSON document's notices of one level.</summary>
    public static string[] Codes(this JsonElement document, string level = "warning") =>
        [.. document.Items("notices").Where(notice => notice.Text("level") == level).Select(notice => notice.Text("code")!)];

    /// <summary>The codes of some notices of one level.</summary>
    public static string[] Codes(this IEnumerable<Notice> notices, NoticeLevel level = NoticeLevel.Warning) =>
        [.. notices.Where(notice => notice.Level == level).Select(notice => notice.Code)];

    public static double Number(this JsonElement parent, string key) => parent.GetProperty(key).GetDouble();

    public static string? Text(this JsonElement parent, string key) => parent.GetProperty(key).GetString();

    public static JsonElement[] Items(this JsonElement parent, string key) => [.. parent.GetProperty(key).EnumerateArray()];

    private static Finished Refused(string[] arguments)
    {
        var run = Run(arguments);
        Assert.True(run.ExitCode == 2, $"Exit {run.ExitCode}: {run.Output}{run.Error}");
        Assert.Empty(run.Output);
        return run;
    }
}
