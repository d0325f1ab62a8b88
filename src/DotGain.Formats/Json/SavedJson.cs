using System.Text.Json.Serialization;
using DotGain.Formats.Optics;
using DotGain.Formats.Papers;
using DotGain.Printers;

namespace DotGain.Formats.Json;

/// <summary>The bodies of the saved formats, whose readers and writers are generated, since a native program cannot use reflection.</summary>
/// <remarks>An enum in one of them also needs its line among the converters of <see cref="SavedFormat"/>, or it is written as a number.</remarks>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ModelData))]
[JsonSerializable(typeof(PaperFile.Body), TypeInfoPropertyName = "Paper")]
[JsonSerializable(typeof(OpticsFile.Body), TypeInfoPropertyName = "Optics")]
internal sealed partial class SavedJson : JsonSerializerContext;
