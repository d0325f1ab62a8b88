using System.Xml;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Cxf;

/// <summary>
/// Reads CxF3, i1Profiler's .mxf and .pxf, and CxF/X-4 tint ramps, as one table for each way in which the patches were read.
/// </summary>
internal sealed class CxfReader(InputLimits limits)
{
    private readonly List<CxfObject> objects = [];
    private readonly Dictionary<string, CxfSpecification> specifications = [];
    private readonly List<XmlNode> spotInks = [];

    public static bool Recognises(ReadOnlySpan<char> text) =>
        text.TrimStart() is ['<', ..] start
            && (start.StartsWith("<?xml") || start.StartsWith("<!")
                || start[..Math.Min(start.Length, 100)].Contains("CxF", StringComparison.Ordinal));

    public List<Table> Read(TextReader text)
    {
        try
        {
            XmlNode.Read(text, limits, ["Object", "ColorSpecification", "SpotInkCharacterisation", "SpotInkCharacterization"], Keep);
        }
        catch (XmlException error)
        {
            var cause = CellText.OneLine(error.Message[..Math.Min(error.Message.Length, 200)]);
            throw Error(
                "damaged-xml",
                error.LineNumber,
                $"the XML is damaged or cut short, or uses entities, which are never resolved. Export it again. ({cause})");
        }

        if (objects.Exists(patch => patch.IsEmissive || Array.Exists(patch.Values, value => Specification(value).IsEmissive)))
        {
            throw NotAPrint.Monitor(limits.Source);
        }

        var patches = spotInks.Count > 0 ? Tints().ToList() : Patches();
        if (patches.Count == 0)
        {
            throw DotGainException.Of(
                "no-patches",
                $"{limits.Source}: it is XML, but holds no CxF3 objects with colours or device values. Export it as CxF3, CGATS or CSV.");
        }

        var setups = Setups(patches);
        return setups.ConvertAll(setup =>
        {
            var isAlternative = setups.Count(other => other.Key.Condition == setup.Key.Condition) > 1;
            return new CxfTable(limits, Specification).Of([.. setup], setup.Key, isAlternative);
        });
    }

    /// <summary>
    /// The patches under each way in which they were read. Spectra set the ways, and a colour joins those that it could belong to.
    /// </summary>
    private List<IGrouping<CxfSetup, CxfObject>> Setups(List<CxfObject> patches)
    {
        CxfSetup SetupOf(CxfObject patch, CxfValue value) =>
            Specification(value).Setup is var setup && setup.Condition is null
                ? setup with { Condition = Conditions.Named(patch.Type) }
                : setup;
        IEnumerable<(CxfSetup Setup, CxfObject Patch)> Parts(CxfObject patch)
        {
            var leading = patch.Values.Where(value => value.IsSpectrum).ToList() is [_, ..] spectra ? spectra : [.. patch.Values];
            var own = leading.Select(value => SetupOf(patch, value)).Distinct().DefaultIfEmpty(CxfSpecification.Unknown.Setup).ToList();
            bool Belongs(CxfSetup of, CxfSetup to) =>
                of == to || (!own.Contains(of) && (of.Condition ?? to.Condition) == (to.Condition ?? of.Condition));
            return own.Select(
                setup => (setup, patch with { Values = Array.FindAll(patch.Values, value => Belongs(SetupOf(patch, value), setup)) }));
        }

        var parts = patches.SelectMany(Parts).ToList();

        // Beside filtered readings, plain ones are M0.
        if (parts.Exists(part => part.Setup.Condition >= MeasurementMode.M2)
            && !parts.Exists(part => part.Setup.Condition < MeasurementMode.M2))
        {
            parts = parts.ConvertAll(
                part => part with { Setup = part.Setup with { Condition = part.Setup.Condition ?? MeasurementMode.M0 } });
        }

        return [.. parts.GroupBy(part => part.Setup, part => part.Patch)];
    }

    private void Keep(XmlNode node)
    {
        if (node.Name == "Object")
        {
            objects.Add(CxfObject.From(node));
        }
        else if (node.Name == "ColorSpecification")
        {
            specifications[node["Id"]] = CxfSpecification.From(node);
        }
        else
        {
            spotInks.Add(node);
        }

        limits.Check(objects.Count + specifications.Count, InputLimits.Rows, "objects");
        limits.Check(spotInks.Count, InputLimits.Inks, "inks");
    }

    private CxfSpecification Specification(CxfValue value) =>
        specifications.GetValueOrDefault(value.Specification) ?? CxfSpecification.Unknown;

    /// <summary>The tints that CxF/X-4 lists: those on the bare substrate, and then those over black.</summary>
    private IEnumerable<CxfObject> Tints()
    {
        var byId = objects.ToLookup(patch => patch.Id);
        var tints =
            from ink in spotInks
            from set in ink.Children
            where set.Name == "MeasurementSet"
            let isOverBlack = GroundColumn.NamesBlack(set["Background"])
            from tint in set.Children
            orderby isOverBlack
            select (Ink: ink["SpotInkName"], Node: tint, IsOverBlack: isOverBlack);
        foreach (var (ink, tint, isOverBlack) in tints)
        {
            var patch = byId[tint["ObjectRef"]].FirstOrDefault()
                ?? throw Error("damaged-cxf", tint.Line, $"there is no object {CellText.Quote(tint["ObjectRef"])}. Export the file again.");
            var wanted = tint["ReflectanceSpectrumNameRef"];
            var named = Array.FindAll(patch.Values, value => wanted.Length > 0 && value.Name == wanted);
            var values = named.Length > 0 ? named : patch.Values;
            var ground = isOverBlack ? GroundColumn.OnBlack : GroundColumn.OnPaper;
            var name = RampRows.IsAside(ink) ? $"{ColumnNames.InkPrefix} {ink}" : ink;
            yield return patch with { Device = [("Ink", name), ("Tint", tint["TintLevel"]), (GroundColumn.Heading, ground)], Values = values };
        }
    }

    /// <summary>The measurements, each with its target's device values where the two are separate objects.</summary>
    private List<CxfObject> Patches()
    {
        var targets = objects.FindAll(patch => patch.Device.Length > 0);
        var measured = objects.FindAll(patch => patch.Values.Length > 0 && patch.Device.Length == 0 && !patch.IsPlaceholder);
        if (targets.Count == 0 || measured.Count == 0
            || targets.TrueForAll(patch => patch.Values.Length > 0 && measured.Count < targets.Count))
        {
            return targets.Count > 0 ? targets : measured;
        }

        return [.. measured.GroupBy(patch => (patch.Type, Specification(patch.Values[0]).Setup))
            .SelectMany(run => Pair([.. run], targets))];
    }

    private IEnumerable<CxfObject> Pair(List<CxfObject> measured, List<CxfObject> targets)
    {
        foreach (var link in new Func<CxfObject, string>[] { patch => patch.Links.Place, patch => patch.Links.Sample, patch => patch.Name })
        {
            var linked = targets.ToLookup(link);
            if (linked.Count == targets.Count && measured.TrueForAll(patch => linked.Contains(link(patch))))
            {
                return measured.Select(patch => Joined(patch, linked[link(patch)].First()));
            }
        }

        return measured.Count == targets.Count ? measured.Zip(targets, Joined)
            : throw Error("patches-unmatched", measured[0].Line, Invariant(
                $"there are {measured.Count} measurements for {targets.Count} targets, and nothing links them. Measure the whole chart."));
    }

    private static CxfObject Joined(CxfObject measurement, CxfObject target) =>
        measurement with { Device = target.Device, RgbRange = target.RgbRange, Name = target.Name };

    private DotGainException Error(string code, int line, string message) =>
        DotGainException.Of(code, Invariant($"{limits.Source}, line {line}: {message}"));
}
