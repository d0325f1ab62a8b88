using DotGain.Paper;
using DotGain.Reports;
using DotGain.Screens;

namespace DotGain.Cli.Workbench;

/// <summary>The JSON that the page receives.</summary>
internal static class Replies
{
    /// <param name="usesStore">Whether to list the flows of the presses' history, in place of the others.</param>
    public static JsonObject Setup(bool usesStore) => new()
    {
        ["flows"] = Json.Array(Flows.All.Where(flow => flow.UsesStore == usesStore), flow => new JsonObject
        {
            ["name"] = flow.Name,
            ["title"] = flow.Title,
            ["takes"] = flow.Takes is [var kind, ..] ? Name(kind) : null,
            ["accepts"] = Json.Array(flow.Takes.Select(Name)),
            ["about"] = flow.About,
            ["role"] = flow.Role,
            ["takesMany"] = flow.TakesMany,
            ["needsFiles"] = !flow.Takes.IsEmpty && !flow.FilesAreOptional,
            ["heavy"] = flow.IsHeavy,
            ["fields"] = Json.Array(flow.Fields.Where(field => !field.IsFixed), field => Of(field, flow)),
        }),
        ["examples"] = Json.Array(Example.All, example => new JsonObject { ["flow"] = example.Flow, ["title"] = example.Title, ["about"] = example.About }),
        ["papers"] = Json.Array(PaperPreset.All, preset => Json.Array([preset.Name, $"{preset.Letter}: {preset.Kind}, k = {preset.Mtf.K}"])),
        ["ruledScreens"] = Json.Array(ScreenKind.All.Where(kind => kind.HasRuling).Select(kind => kind.Name)),
        ["uploadLimit"] = WorkbenchServer.UploadLimit,
    };

    public static JsonObject Of(Upload upload) => new()
    {
        ["id"] = upload.Id,
        ["name"] = upload.Name,
        ["kind"] = Name(upload.Seen.Kind),
        ["flow"] = upload.Seen.Flow?.Name,
        ["remark"] = upload.Seen.Remark?.Text,
        ["bytes"] = upload.Bytes,
        ["patches"] = upload.Seen.Size?.Patches,
        ["inks"] = upload.Seen.Size?.Inks,
        ["couldCalibrate"] = upload.Seen.CouldCalibrate,
    };

    public static JsonObject Of(Job job) => new()
    {
        ["id"] = job.Id,
        ["state"] = job.IsCancelled ? "cancelled" : job.Finished.IsCompleted ? "finished" : "running",
        ["activity"] = job.Activity,
        ["progress"] = job.Progress,
        ["steps"] = Json.Array(job.Results, result => new JsonObject
        {
            ["title"] = result.Step.Title,
            ["command"] = result.Command,
            ["report"] = result.Error is null ? $"{result.Step.Report}.html" : null,
            ["downloads"] = Json.Array(result.Downloads),
            ["remark"] = result.Remark,
            ["error"] = result.Error?.Text,
            ["code"] = result.Error?.Code,
            ["cause"] = result.Cause,
            ["advice"] = Json.Array(result.Advice, advice => Json.Array([advice.Option, advice.Text])),
            ["next"] = result.Step.Next is { } next ? new JsonObject { ["label"] = next.Label, ["start"] = next.Start } : null,
        }),
    };

    private static string Name<T>(T value)
        where T : Enum => value.ToString().ToLowerInvariant();

    private static JsonObject Of(Field field, Flow flow) => new()
    {
        ["option"] = field.Option,
        ["label"] = field.Label,
        ["kind"] = Name(field.Kind),
        ["unit"] = field.Unit.Shown,
        ["typedUnit"] = field.Unit.Typed,
        ["plausible"] = field.Plausible is { } range ? Json.Array([range.Least, range.Most]) : null,
        ["hint"] = field.Hint,
        ["initial"] = field.Initial,
        ["choices"] = Json.Array(field.Choices, choice => Json.Array([choice.Value, choice.Label])),
        ["accepts"] = Json.Array(field.Accepts.Select(Name)),
        ["unless"] = field.Unless.FirstOrDefault(),
        ["replacedBy"] = Json.Array(field.Unless),
        ["onlyWith"] = field.OnlyWith is { } other ? new JsonObject { ["option"] = other.Option, ["values"] = Json.Array(other.Values) } : null,
        ["rare"] = field.IsRare,
        ["group"] = field.Group,
        ["help"] = OptionFields.InWords(field.Help, flow.Fields),
        ["list"] = field.IsList,
    };
}
