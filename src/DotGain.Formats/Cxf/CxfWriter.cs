using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Formats.Cxf;

/// <summary>Writes patches as CxF3 (ISO 17972-1). Ramps of single inks are spot inks too, in the form of CxF/X-4 (ISO 17972-4).</summary>
internal sealed class CxfWriter(MeasurementSet set)
{
    private const string Specification = "specification";

    private static readonly XNamespace Core = "http://colorexchangeformat.com/CxF3-core";
    private static readonly XNamespace Spot = "http://colorexchangeformat.com/CxF3-SpotInkCharacterisation";

    private readonly string created = DateTime.UtcNow.ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);
    private readonly ImmutableArray<double> bands =
        set.Patches.FirstOrDefault(patch => patch.Spectrum is not null)?.Spectrum!.Wavelengths.Nanometres ?? [];

    /// <summary>
    /// A reader of CxF/X-4 sees only the tints that it lists, so every patch must be the paper or a tint of an ink that has a solid.
    /// </summary>
    private bool IsOfSpotInks => !set.Device.IsRgb
        && set.Patches.Any(patch => !patch.Device.Any(amount => amount > 0))
        && set.Patches.All(patch => patch.Device.Count(amount => amount > 0) <= 1)
        && UsedInks.Any()
        && UsedInks.All(ink => set.Patches.Any(patch => patch.Device[ink] == 1));

    private IEnumerable<int> UsedInks =>
        Enumerable.Range(0, set.Device.Count).Where(ink => set.Patches.Any(patch => patch.Device[ink] > 0));

    /// <summary>The step between the bands, if CxF's plain spectrum can hold them: it counts in whole nanometres.</summary>
    private int? Increment => bands is [var first, var second, ..] && double.IsInteger(first) && double.IsInteger(second)
        && bands.Index().All(band => band.Item == first + (band.Index * (second - first)))
        ? (int)(second - first)
        : null;

    /// <exception cref="DotGainException">The patches have no colours, or differ in a way that would be lost.</exception>
    public string ToText(string description)
    {
        if (!set.HasColour && set.HasDensity)
        {
            throw DotGainException.Of(
                "cxf-needs-colours", "CxF is written from spectra or Lab, and these readings have neither. Write them as CSV.");
        }

        if (set.Patches.Any(patch => patch.IsOverBlack || patch.Screen is not null))
        {
            throw DotGainException.Of(
                "cxf-loses-columns", "Our CxF would not say which patches were printed over black, or with which screen. Write them as CSV.");
        }

        var root = new XElement(
            Core + "CxF",
            new XAttribute(XNamespace.Xmlns + "cc", Core),
            IsOfSpotInks ? new XAttribute(XNamespace.Xmlns + "sic", Spot) : null,
            Node("FileInformation", Node("Creator", "DotGain"), Node("CreationDate", created), Node("Description", Legal(description))),
            Node("Resources", Node("ObjectCollection", set.Patches.Select(Object)), Node("ColorSpecificationCollection", Specified())),
            IsOfSpotInks ? Node("CustomResources", UsedInks.Select(SpotInk)) : null);
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}\n";
    }

    private static XElement Node(string name, params object?[] content) => new(Core + name, content);

    private static string Id(int patch) => Invariant($"p{patch + 1}");

    private static string Number(double value) => Invariant($"{Math.Round(value, 6) + 0.0:0.######}");

    /// <summary>XML has no way to hold most control characters.</summary>
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " "));

    private static XElement Specifying(string name, params object?[] content) =>
        Node(name, new XAttribute("ColorSpecification", Specification), content);

    private XElement Object(Patch patch, int index) => Node(
        "Object",
        new XAttribute("ObjectType", patch.HasColour ? "Standard" : "Target"),
        new XAttribute("Name", Legal(patch.Name)),
        new XAttribute("Id", Id(index)),
        Node("CreationDate", set.Date is { IsAmbiguous: false } date ? date.When.ToString("s", CultureInfo.InvariantCulture) : created),
        set.ColourOf(patch, set.Condition)?.ToLab(set.Condition.White) is { } colour
            ? Node(
                "ColorValues",
                patch.Spectrum is { } spectrum ? Spectrum(spectrum, Id(index)) : null,
                Specifying("ColorCIELab", Node("L", Number(colour.L)), Node("A", Number(colour.A)), Node("B", Number(colour.B))))
            : null,
        set.Device.Count > 0 ? Node("DeviceColorValues", Device(patch.Device)) : null);

    private XElement Spectrum(Spectrum spectrum, string name) => Increment is null
        ? Specifying("CustomSpectrum", new XAttribute("Name", name), bands.Zip(spectrum.Reflectances, (band, value) =>
            Node("SpectralPoint", new XAttribute("WL", Number(band)), Number(value))))
        : Specifying(
            "ReflectanceSpectrum", new XAttribute("Name", name), new XAttribute("StartWL", Number(bands[0])),
            string.Join(' ', spectrum.Reflectances.Select(Number)));

    private XElement Device(ImmutableArray<double> amounts)
    {
        const int RgbRange = ushort.MaxValue;
        var names = set.Device.Channels;
        if (set.Device.IsRgb)
        {
            var signals = names.Select((name, channel) => Node(name[..1], Number(Math.Round(RgbRange * (1 - amounts[channel])))));
            return Specifying("ColorRGB", Node("MaxRange", RgbRange), signals);
        }

        var process = names.Take(4).SequenceEqual(DeviceSpace.Cmyk.Channels) ? 4 : 0;
        return Specifying(
            process == 0 ? "ColorCustom" : names.Length == process ? "ColorCMYK" : "ColorCMYKPlusN",
            names.Select((name, ink) => ink < process
                ? Node(name, Number(100 * amounts[ink]))
                : Node("SpotColor", Node("Name", Legal(name)), Node("Percentage", Number(100 * amounts[ink])))));
    }

    private XElement Specified()
    {
        var illumination = set.Mode switch
        {
            MeasurementMode.M0 => "M0_Incandescent",
            MeasurementMode.M1 => "M1_Daylight",
            MeasurementMode.M2 => "M2_UVExcluded",
            MeasurementMode.M3 => "M3_Polarized",
            _ => null,
        };
        return Node(
            "ColorSpecification",
            new XAttribute("Id", Specification),
            Node(
                "TristimulusSpec",
                Node("Illuminant", $"{set.Condition.Illuminant}"),
                Node("Observer", set.Condition.Observer == Observer.TwoDegree ? "2_Degree" : "10_Degree"),
                Node("Method", "unknown")),
            Node(
                "MeasurementSpec",
                Node("MeasurementType", bands.IsEmpty ? "Colorimetric_Reflectance" : "Spectrum_Reflectance"),
                Node("GeometryChoice", Node("UnknownGeometry", "Unknown")),
                Increment is { } step
                    ? Node("WavelengthRange", new XAttribute("StartWL", Number(bands[0])), new XAttribute("Increment", step))
                    : null,
                illumination is null ? null : Node("Device", Node("DeviceIllumination", illumination))));
    }

    /// <summary>The paper serves every ink, unless it was read with another ink's ramp and this one has a reading of its own.</summary>
    private bool IsTintOf(Patch patch, int ink) => patch.Device[ink] > 0 || (patch.Device.Sum() == 0
        && ((patch.RampChannel ?? ink) == ink || !set.Patches.Any(other => other.RampChannel == ink && other.Device.Sum() == 0)));

    private XElement SpotInk(int ink) => new(
        Spot + "SpotInkCharacterisation",
        new XAttribute("SpotInkName", Legal(set.Device.Channels[ink])),
        new XElement(
            Spot + "MeasurementSet",
            new XAttribute("Background", "Substrate"),
            set.Patches.Index().Where(each => IsTintOf(each.Item, ink)).OrderBy(each => each.Item.Device[ink])
                .Select(each => new XElement(
                    Spot + "Measurement",
                    new XAttribute("TintLevel", Number(100 * each.Item.Device[ink])),
                    new XAttribute("ObjectRef", Id(each.Index)),
                    each.Item.Spectrum is null ? null : new XAttribute("ReflectanceSpectrumNameRef", Id(each.Index))))));
}
