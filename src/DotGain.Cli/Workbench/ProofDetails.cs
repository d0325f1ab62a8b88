using System.Text.Json.Nodes;
using DotGain.Cli.Frame;

namespace DotGain.Cli.Workbench;

/// <summary>Proofs the part of a page that the user has zoomed in on, as finely as it is shown.</summary>
/// <remarks>What the whole proof worked out is used again, so that a detail neither fits the press nor rips the document a second time.</remarks>
internal sealed class ProofDetails(Workspace workspace)
{
    private static readonly Step Proof = Flows.Plates.Steps[0];
    private static readonly Field Region = new("--region", "Region");
    private static readonly Field Resolution = Named("--out-dpi");
    private static readonly Field Press = Named("--press");

    private readonly Lock fitting = new();

    /// <summary>A PNG.</summary>
    /// <param name="job">The whole proof.</param>
    /// <param name="region">Left, top, width and height, in mm.</param>
    /// <param name="dpi">The picture's resolution.</param>
    /// <param name="cancellation">Set when the view has moved on.</param>
    public byte[] Of(Job job, string region, string dpi, CancellationToken cancellation) => workspace.InScratch(folder =>
    {
        if (job.Form.Flow != Flows.Plates || job.PathOf(Proof.Numbers) is not { } numbers)
        {
            throw DotGainException.Of("no-such-task", "Only a finished proof has details.");
        }

        var form = job.Form;
        var whole = JsonNode.Parse(File.ReadAllText(numbers))!;
        string[] kept = [.. job.Results[0].Downloads.Where(name => name.StartsWith(Flows.PlatesStart, StringComparison.Ordinal)).Select(name => job.PathOf(name)!)];
        var replaced = Proof.Fields.Where(field => field.OnlyFor is not null || (kept.Length > 0 && field.Option is ("--spot" or "--page" or "--dpi")));
        Word[] words =
        [
            Proof.Command,
            .. kept.Length > 0 ? kept.Select(path => (Word)path) : form.Files.Select(file => file.Word),
            .. form.Options(Proof, folder, leftOut: [Resolution, Press, .. replaced]),
            .. kept.Length > 0 ? Spots(whole) : [],
            .. workspace.FindUpload(form.ValueOf(Press)) is { } press ? new Word[] { Press.Option, Fitted(press) } : [],
            .. (bool?)whole["press"]?["kFitted"] == true ? new Word[] { "--paper-k", whole["k"]!.ToJsonString() } : [],
            Region.Option, form.Resolve(Region, region),
            Resolution.Option, form.Resolve(Resolution, dpi),
        ];
        return CommandRun.Of(words, Terminal.NoProgress, cancellation).Error is { } error
            ? throw DotGainException.Of(error.Code, workspace.WithoutPaths(error.Text))
            : File.ReadAllBytes(Path.Combine(folder, Flows.ProofName));
    });

    private static Field Named(string option) => Proof.Fields.Single(field => field.Option == option);

    /// <summary>A document knows its spot inks' colours, and its plates do not.</summary>
    private static IEnumerable<Word> Spots(JsonNode whole) =>
        from plate in whole["plates"]!.AsArray()
        where (bool?)plate["isSpot"] == true
        from word in new Word[] { "--spot", $"{(string?)plate["ink"]}={plate["solid"]!.ToJsonString().Trim('[', ']')}" }
        select word;

    /// <summary>A chart's saved model, which is kept beside it; or the file itself, if it is a model already or gives none.</summary>
    private string Fitted(Upload press)
    {
        var model = press.Path + ".model.json";
        lock (fitting)
        {
            if (press.Seen.Kind == UploadKind.Measurements && !File.Exists(model))
            {
                CommandRun.Of(["model", "fit", press.Word, "--out", model], Terminal.NoProgress, CancellationToken.None);
            }
        }

        return File.Exists(model) ? model : press.Path;
    }
}
