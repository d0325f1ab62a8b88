using System.Text.Json;
using System.Text.Json.Serialization;

namespace DotGain.Reports;

/// <summary>The format "dotgain-result": a document with its outline as data, so that it can be shown again in any form.</summary>
internal sealed record SavedDocument(
    string Format, int Version, string Title, string Subject, string Answer, ImmutableArray<Notice> Notices, JsonObject Values,
    ImmutableArray<Block> Outline)
{
    private const string Name = "dotgain-result";
    private const int Newest = 1;

    public static string Write(ResultDocument document)
    {
        var blocks = document.Blocks(drawsFigures: true).Select(block =>
            block is FiguresBlock row ? row with { Figures = row.Figures.RemoveAll(figure => figure is Picture) } : block);
        var values = JsonNode.Parse(Json.Write(document.Values()))!.AsObject();
        var saved = new SavedDocument(Name, Newest, document.Title, document.Subject, document.Answer, document.Notices, values, [.. blocks]);
        return JsonSerializer.Serialize(saved, SavedDocumentJson.Default.SavedDocument);
    }

    public static ResultDocument Read(string text)
    {
        try
        {
            var root = JsonNode.Parse(text) as JsonObject;
            if ((string?)root?["format"] == Name && (int?)root!["version"] > Newest)
            {
                throw DotGainException.Of("result-newer", "A newer DotGain saved this result. Upgrade to read it.");
            }

            return root.Deserialize(SavedDocumentJson.Default.SavedDocument) is { Format: Name } saved
                ? new(saved.Title, saved.Subject, saved.Answer, saved.Notices, outline => outline.Restore(saved.Outline),
                    () => saved.Values.DeepClone().AsObject())
                : throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or NotSupportedException or FormatException)
        {
            throw DotGainException.Of("result-damaged", "This is not a result that DotGain saved, or it is damaged.");
        }
    }

    /// <summary>A notice's settings have no public setter, so it travels as this.</summary>
    internal sealed record SavedNotice(string Code, NoticeLevel Level, string Text, ImmutableArray<Setting> Settings);

    internal sealed class NoticeConverter : JsonConverter<Notice>
    {
        public override Notice Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var (code, level, text, settings) = JsonSerializer.Deserialize(ref reader, SavedDocumentJson.Default.SavedNotice)!;
            return settings.Aggregate(new Notice(code, level, text), (notice, setting) => notice.About(setting.Name, setting.Value));
        }

        public override void Write(Utf8JsonWriter writer, Notice value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, new(value.Code, value.Level, value.Text, value.Settings), SavedDocumentJson.Default.SavedNotice);
    }

    /// <summary>A plot's point as [x, y].</summary>
    internal sealed class PointConverter : JsonConverter<(double X, double Y)>
    {
        public override (double X, double Y) Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize(ref reader, SavedDocumentJson.Default.DoubleArray) is [var x, var y] ? (x, y) : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, (double X, double Y) value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, [value.X, value.Y], SavedDocumentJson.Default.DoubleArray);
    }
}

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    Converters = [typeof(SavedDocument.NoticeConverter), typeof(SavedDocument.PointConverter)])]
[JsonSerializable(typeof(SavedDocument))]
[JsonSerializable(typeof(SavedDocument.SavedNotice))]
[JsonSerializable(typeof(double[]))]
internal sealed partial class SavedDocumentJson : JsonSerializerContext;
