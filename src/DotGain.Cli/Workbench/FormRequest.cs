using System.Text.Json;
using System.Text.Json.Serialization;

namespace DotGain.Cli.Workbench;

/// <summary>What the page sends: a flow, the ids of uploaded files, and the value of each option.</summary>
internal sealed record FormRequest(string? Flow, string?[]? Files, Dictionary<string, string?>? Options);

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(FormRequest))]
internal sealed partial class FormRequestJson : JsonSerializerContext;
