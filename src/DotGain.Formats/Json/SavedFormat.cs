using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Formats.Json;

/// <summary>A kind of saved JSON file: one object that begins with <c>format</c> and <c>version</c>, followed by the members of a plain record.</summary>
/// <param name="Name">The value of <c>format</c>, such as "dotgain-paper".</param>
/// <param name="Version">The version written, and the newest one read.</param>
/// <param name="Noun">What the file holds, for messages: "paper".</param>
/// <param name="MadeBy">The command that writes one, for messages.</param>
internal sealed record SavedFormat(string Name, int Version, string Noun, string MadeBy)
{
    public const long SizeLimit = 64 << 20;

    /// <summary>Names are camelCase. A constructor parameter is required unless it has a default, and may be null only if its type says so.</summary>
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = SavedJson.Default,
        Converters =
        {
            Words<Illuminant>(), Words<Observer>(), Words<MeasurementMode>(), Words<PrinterModelKind>(), Words<Papers.PaperFile.Shape>(),
            new FiniteNumbers(),
        },
    };

    /// <summary>Whether the file carries a <see cref="JsonChecksum"/>: for numbers that nobody edits, where one wrong digit would pass unseen.</summary>
    public bool HasChecksum { get; init; }

    /// <summary>Writes the file whole or not at all.</summary>
    public void Write<TBody>(string path, TBody body) => OutputFile.WriteText(path, ToText(body));

    /// <summary>Writes UTF-8, and leaves the stream open.</summary>
    public void Write<TBody>(Stream stream, TBody body) => stream.Write(System.Text.Encoding.UTF8.GetBytes(ToText(body)));

    public string ToText<TBody>(TBody body)
    {
        var document = JsonSerializer.SerializeToNode(body, TypeOf<TBody>())!.AsObject();
        document.Insert(0, "format", Name);
        document.Insert(1, "version", Version);
        if (HasChecksum)
        {
            document.Insert(2, JsonChecksum.Member, JsonChecksum.Of(JsonElement.Parse(document.ToJsonString())));
        }

        return document.ToJsonString(Options) + "\n";
    }

    /// <summary>Reads the file and builds its result. A <see cref="DotGainException"/> from <paramref name="build"/> gains the file's name.</summary>
    /// <exception cref="DotGainException">The file is missing, damaged, of another kind, or from a newer DotGain.</exception>
    public TResult Read<TBody, TResult>(string path, Func<TBody, TResult> build) => Parse(path, ReadText(path), build);

    /// <summary>The same from a stream, which is read to its end and left open.</summary>
    public TResult Read<TBody, TResult>(Stream stream, string name, Func<TBody, TResult> build) => Parse(name, ReadText(stream, name), build);

    private static JsonStringEnumConverter<T> Words<T>()
        where T : struct, Enum => new(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false);

    private static JsonTypeInfo<T> TypeOf<T>() => (JsonTypeInfo<T>)Options.GetTypeInfo(typeof(T));

    private TResult Parse<TBody, TResult>(string path, string text, Func<TBody, TResult> build)
    {
        try
        {
            CheckEnvelope(path, text);
            var result = Build(path, JsonSerializer.Deserialize(text, TypeOf<TBody>())!, build);
            return !HasChecksum || MatchesChecksum(text)
                ? result
                : throw DotGainException.Of(
                    "damaged-file", $"{path}: this saved {Noun} is damaged: it has changed since it was saved. Make it again with `{MadeBy}`.");
        }
        catch (JsonException error)
        {
            var place = error.Path is { Length: > 2 } member
                ? $"{member[2..]} is incomplete or holds the wrong kind of value"
                : "it is cut short, or a part is missing or is not JSON";
            throw DotGainException.Of(
                "damaged-file",
                Invariant($"{path}, line {error.LineNumber + 1}: this saved {Noun} is damaged: {place}. Make it again with `{MadeBy}`."),
                error);
        }
    }

    private static bool MatchesChecksum(string text)
    {
        var document = JsonElement.Parse(text);
        return document.TryGetProperty(JsonChecksum.Member, out var saved) && saved.ToString() == JsonChecksum.Of(document);
    }

    private TResult Build<TBody, TResult>(string path, TBody body, Func<TBody, TResult> build)
    {
        try
        {
            return build(body);
        }
        catch (DotGainException error)
        {
            throw DotGainException.Of("damaged-file", $"{path}: this saved {Noun} is damaged. {error.Message} Make it again with `{MadeBy}`.", error);
        }
    }

    private string ReadText(string path)
    {
        if (!File.Exists(path))
        {
            throw DotGainException.Of("no-such-file", $"{path}: there is no such file. `{MadeBy}` makes a saved {Noun}.");
        }

        try
        {
            using var stream = File.OpenRead(path);
            return ReadText(stream, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DotGainException.Of("cannot-read", $"Cannot read {path}: {error.Message}", error);
        }
    }

    private string ReadText(Stream stream, string name)
    {
        if (stream.CanSeek && stream.Length - stream.Position > SizeLimit)
        {
            throw DotGainException.Of(
                "too-large", Invariant($"{name} is over {SizeLimit >> 20} MB, too large to be a saved {Noun}. `{MadeBy}` makes one."));
        }

        var bytes = Tables.InputBytes.Read(stream, name);
        if (FileKind.Of(bytes) is { } kind && kind != FileKind.Text && kind != FileKind.SavedModel && kind != FileKind.SavedPaper
            && kind != FileKind.SavedOptics)
        {
            throw FileKind.Refusal(kind, name, $"a saved {Noun}");
        }

        using var reader = new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        return reader.ReadToEnd();
    }

    private void CheckEnvelope(string path, string text)
    {
        var document = text.AsSpan().TrimStart().StartsWith('{') ? JsonNode.Parse(text, documentOptions: new() { AllowDuplicateProperties = false }) : null;
        var format = document?["format"] is JsonValue name && name.TryGetValue(out string? found) ? found : null;
        if (format != Name)
        {
            var actual = format is null ? "it has no \"format\"" : $"its format is \"{format[..Math.Min(format.Length, 40)]}\", not \"{Name}\"";
            throw DotGainException.Of("wrong-format", $"{path} is not a saved {Noun}: {actual}. `{MadeBy}` makes one.");
        }

        if (document!["version"] is not JsonValue number || !number.TryGetValue(out int version) || version < 1)
        {
            throw DotGainException.Of(
                "damaged-file",
                $"{path}: this saved {Noun} is damaged: its \"version\" is missing or is no whole number from 1. Make it again with `{MadeBy}`.");
        }

        if (version > Version)
        {
            throw DotGainException.Of(
                "newer-format",
                Invariant($"{path} was saved by a newer DotGain, in version {version} of the format; this one reads up to version {Version}. Update DotGain."));
        }
    }

    /// <summary>Refuses a number such as 1e999, which would otherwise load as infinity.</summary>
    private sealed class FiniteNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TryGetDouble(out var value) && double.IsFinite(value) ? value : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
    }
}
