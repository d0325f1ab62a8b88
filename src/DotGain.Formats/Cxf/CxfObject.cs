using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Cxf;

/// <summary>One reading inside a CxF object.</summary>
/// <param name="Kind">The element's name, such as ColorCIELab.</param>
/// <param name="Name">The name by which CxF/X-4 refers to it.</param>
/// <param name="Specification">The Id of its ColorSpecification.</param>
/// <param name="Values">Three coordinates; or a density's filter and its value; or a spectrum's first wavelength, its reflectances,
/// and its own wavelengths if it lists them.</param>
internal sealed record CxfValue(string Kind, string Name, string Specification, string[] Values)
{
    public const string Spectrum = "ReflectanceSpectrum";

    public bool IsSpectrum => Kind == Spectrum;
}

/// <summary>A CxF object: a target with device values, a measurement, or both in one.</summary>
internal sealed record CxfObject(int Line, string Id, string Type, string Name)
{
    /// <summary>Each channel's column name and value.</summary>
    public required (string Column, string Value)[] Device { get; init; }

    public required CxfValue[] Values { get; init; }

    /// <summary>Its page, row and column on the chart, and its sample's number: what links a measurement to its target.</summary>
    public (string Place, string Sample) Links { get; init; }

    /// <summary>The value of white, if its RGB says.</summary>
    public double? RgbRange { get; init; }

    /// <summary>When it was made, as written; may be empty.</summary>
    public string Created { get; init; } = "";

    public bool IsEmissive { get; init; }

    /// <summary>i1Profiler writes one such measurement in a chart that has not been read.</summary>
    public bool IsPlaceholder => Type.Contains("NotYetDefined", StringComparison.OrdinalIgnoreCase);

    public static CxfObject From(XmlNode node)
    {
        var tags = node.Children.Where(child => child.Name == "TagCollection").SelectMany(collection => collection.Children).ToList();
        string Tag(string name) => tags.Find(tag => tag["Name"] == name)?["Value"] ?? "";
        return new(node.Line, node["Id"], node["ObjectType"], node["Name"])
        {
            Device = node.Find("DeviceColorValues")?.Children.Select(Channels).FirstOrDefault(channels => channels.Length > 0) ?? [],
            Values = [.. (node.Find("ColorValues")?.Children ?? []).Select(Value).OfType<CxfValue>()],
            RgbRange = CellText.Number(node.Find("DeviceColorValues")?.Find("ColorRGB")?.TextOf("MaxRange")) is > 0 and var range
                ? range
                : null,
            IsEmissive =
                node.Find("ColorValues")?.Children.Exists(value => value.Name.Contains("Emissive", StringComparison.Ordinal)) ?? false,
            Created = node.TextOf("CreationDate"),
            Links = ($"{Tag("Page")}/{Tag("Row")}/{Tag("Column")}", Tag("SampleID")),
        };
    }

    private static (string Column, string Value)[] Channels(XmlNode colour) => colour.Name switch
    {
        "ColorRGB" => [("RGB_R", colour.TextOf("R")), ("RGB_G", colour.TextOf("G")), ("RGB_B", colour.TextOf("B"))],
        "ColorCMYK" or "ColorCMYKPlusN" or "ColorCustom" or "ColorPantoneHexachrome" =>
        [
            .. colour.Children.Select(ink => ink.Name == "SpotColor"
                ? ($"{ColumnNames.InkPrefix} {ink.TextOf("Name")}", ink.TextOf("Percentage"))
                : ($"{ColumnNames.InkPrefix} {ink.Name}", ink.Text)),
        ],
        _ => [],
    };

    private static CxfValue? Value(XmlNode node)
    {
        string[]? values = node.Name switch
        {
            "ColorCIELab" => [node.TextOf("L"), node.TextOf("A"), node.TextOf("B")],
            "ColorCIELCh" => [node.TextOf("L"), node.TextOf("C"), node.TextOf("H")],
            "ColorCIEXYZ" => [node.TextOf("X"), node.TextOf("Y"), node.TextOf("Z")],
            "ColorCIExyY" => [node.TextOf("x"), node.TextOf("y"), node.TextOf("Y")],
            CxfValue.Spectrum or "TransmittanceSpectrum" => [node["StartWL"], node.Text],
            "CustomSpectrum" =>
                ["", string.Join(' ', node.Children.Select(point => point.Text)), string.Join(
                    ' ', node.Children.Select(point => point["WL"]))],
            "ColorDensity" => [node.TextOf("Filter"), node.TextOf("Density")],
            _ => null,
        };
        var kind = node.Name.EndsWith("Spectrum", StringComparison.Ordinal) ? CxfValue.Spectrum : node.Name;
        return values is null ? null : new(kind, node["Name"], node["ColorSpecification"], values);
    }
}
