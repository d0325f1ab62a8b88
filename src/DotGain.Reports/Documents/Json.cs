using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using DotGain.Colorimetry;

namespace DotGain.Reports;

/// <summary>Builds and writes a document's values. Nodes start faster than the reflecting serialiser.</summary>
internal static class Json
{
    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    public static JsonArray Array(IEnumerable<double> values) => Array(values, value => value);

    public static JsonArray Array(IEnumerable<string> texts) => Array(texts, text => text);

    public static JsonObject Object<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> convert) =>
        new(items.Select(item => KeyValuePair.Create(key(item), convert(item))));

    /// <summary>The 95% interval as [low, high].</summary>
    public static JsonArray Interval(Estimate estimate) => new(estimate.Low, estimate.High);

    public static JsonArray Lab(Lab colour) => new(colour.L, colour.A, colour.B);

    public static JsonArray? Range((double Low, double High)? range) => range is var (low, high) ? new(low, high) : null;

    /// <summary>An enum's value as "best-fit".</summary>
    public static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>Adds what every document ends with.</summary>
    public static JsonObject WithNotices(JsonObject values, ImmutableArray<Notice> notices, DocumentOptions options)
    {
        JsonArray Sentences(NoticeLevel level) => Array(notices.Where(notice => notice.Level == level).Select(options.Text));
        values["assumptions"] ??= Sentences(NoticeLevel.Assumption);
        values["warnings"] = Sentences(NoticeLevel.Warning);
        values["notices"] = Notices(notices, options);
        return values;
    }

    /// <summary>A setting that the user cannot reach is no advice, and is left out.</summary>
    public static JsonArray Notices(IEnumerable<Notice> notices, DocumentOptions options) => Array(notices, notice => new JsonObject
    {
        ["code"] = notice.Code,
        ["level"] = Word(notice.Level),
        ["text"] = notice.Text,
        ["setting"] = notice.Settings.FirstOrDefault(setting => options.SettingName is null || options.SettingName(setting) is not null).Name,
    });

    /// <summary>A number that is not finite becomes null, since JSON has no other way to say it.</summary>
    public static string Write(JsonNode document, bool indented = true)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, new() { Indented = indented, Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }))
        {
            Write(writer, document);
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static void Write(Utf8JsonWriter writer, JsonNode? node)
    {
        switch (node)
        {
            case JsonObject members:
                writer.WriteStartObject();
                foreach (var (key, member) in members)
                {
                    writer.WritePropertyName(key);
                    Write(writer, member);
                }

                writer.WriteEndObject();
                break;
            case JsonArray items:
                writer.WriteStartArray();
                foreach (var item in items)
                {
                    Write(writer, item);
                }

                writer.WriteEndArray();
                break;
            case null:
            case JsonValue value when value.TryGetValue(out double number) && !double.IsFinite(number):
                writer.WriteNullValue();
                break;
            default:
                node.WriteTo(writer);
                break;
        }
    }
}
