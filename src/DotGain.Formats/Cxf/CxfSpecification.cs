using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Cxf;

/// <summary>The way in which a patch was read. Readings that differ in it are never mixed.</summary>
/// <param name="Condition">M0 to M3, where the file says or its filters imply.</param>
/// <param name="Details">The backing, filter and polariser, in words; may be empty.</param>
internal sealed record CxfSetup(MeasurementMode? Condition, string Details);

/// <summary>How a CxF value was measured and computed. Wavelengths are in nm; what the file leaves out is null or empty.</summary>
internal sealed record CxfSpecification(CxfSetup Setup, string Illuminant, string Observer, double? FirstWavelength, double? Increment)
{
    public static CxfSpecification Unknown { get; } = new(new(null, ""), "", "", null, null);

    /// <summary>Whether it is of light that a display gave off.</summary>
    public bool IsEmissive { get; private init; }

    /// <summary>The instrument's maker and model; may be empty.</summary>
    public string Instrument { get; private init; } = "";

    public static CxfSpecification From(XmlNode node)
    {
        string NameOf(string element) =>
            node.Find($"Custom{element}") is { } custom ? $"custom {custom["Name"]}".Trim() : node.TextOf(element);
        var range = node.Find("WavelengthRange");
        return new(SetupOf(node), NameOf("Illuminant"), NameOf("Observer"), CellText.Number(range?["StartWL"]), CellText.Number(
            range?["Increment"]))
        {
            Instrument = $"{node.TextOf("Manufacturer")} {node.TextOf("Model")}",
            IsEmissive = node.TextOf("MeasurementType").Contains("Emissive", StringComparison.OrdinalIgnoreCase),
        };
    }

    private static CxfSetup SetupOf(XmlNode node)
    {
        var (backing, filter) = (node.TextOf("Backing"), node.TextOf("DeviceFilter"));
        var isPolarised = node.TextOf("DevicePolarization") is "true" or "1";
        var condition = Conditions.Named(node.TextOf("DeviceIllumination")) ?? Conditions.Named(node["Id"])
            ?? (isPolarised ? MeasurementMode.M3 : Conditions.OfFilter(filter));
        string?[] details =
        [
            backing.Length > 0 ? $"{backing} backing" : null,
            filter is "" or "Filter_None" ? null : filter.Replace('_', ' '),
            isPolarised ? "polarised" : null,
            node.TextOf("SphereGeometry").Replace('_', ' ') is [_, ..] sphere ? sphere : null,
        ];
        return new(condition, string.Join(", ", details.OfType<string>()));
    }
}
