using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Cxf;

/// <summary>Lays CxF objects out under CGATS's column names, so that they are read by the same rules as every other file.</summary>
internal sealed class CxfTable(InputLimits limits, Func<CxfValue, CxfSpecification> specificationOf)
{
    private static readonly (string Kind, string[] Columns)[] Colours =
    [
        ("ColorCIELab", ["LAB_L", "LAB_A", "LAB_B"]),
        ("ColorCIEXYZ", ["XYZ_X", "XYZ_Y", "XYZ_Z"]),
        ("ColorCIELCh", ["LAB_L", "LAB_C", "LAB_H"]),
        ("ColorCIExyY", ["XYY_X", "XYY_Y", "XYY_CAPY"]),
    ];

    private readonly RowSplitter blanks = new(RowSplitter.Blanks, limits);
    private readonly List<string> columns = ["SAMPLE_NAME"];
    private readonly List<Func<CxfObject, IEnumerable<ReadOnlyMemory<char>>>> parts = [patch => [patch.Name.AsMemory()]];

    public Table Of(List<CxfObject> patches, CxfSetup setup, bool isAlternative)
    {
        AddDevice(patches);
        AddColour(patches);
        AddDensities(patches);
        AddSpectrum(patches);
        var table = new Table(limits.Source, columns)
        {
            Identifier = "CxF",
            Title = isAlternative ? $"{setup.Condition} {setup.Details}".Trim() : $"{setup.Condition}",
            Keywords =
            [
                new(Provenance.DateKeyword, patches[0].Created),
                .. patches[0].Values.Take(1).Select(value => new Keyword(Provenance.InstrumentKeyword, specificationOf(value).Instrument)),
                .. RgbRange(patches) is { } range ? [new(TintScale.Keyword, Invariant($"{range}"))] : Array.Empty<Keyword>(),
            ],
            IsAlternative = isAlternative,
        };
        if (setup.Details.Length > 0)
        {
            table.Notices.Add(
                Notice.Assumption("measurement-setup", $"The readings that are used were taken with: {CellText.OneLine(setup.Details)}."));
        }

        if (patches.Find(patch => patch.Values.Count(value => value.IsSpectrum) > 1) is { } several)
        {
            table.Notices.Add(Notice.Warning("several-spectra", Invariant(
                $"The patch on line {several.Line} has several spectra, and nothing says how they differ. Only each patch's first is used.")));
        }

        foreach (var patch in patches)
        {
            limits.CountRow(columns.Count);
            table.Rows.Add(new(patch.Line, [.. parts.SelectMany(part => part(patch))]));
        }

        return table;
    }

    private static double? RgbRange(List<CxfObject> patches) => patches.Find(patch => patch.RgbRange is not null)?.RgbRange;

    private void Add(string column, Func<CxfObject, string?> cell)
    {
        columns.Add(column);
        limits.CheckColumns(columns.Count);
        parts.Add(patch => [cell(patch).AsMemory()]);
    }

    /// <summary>An ink that an object does not list is absent from it. RGB is brought to the first scale that is stated.</summary>
    private void AddDevice(List<CxfObject> patches)
    {
        var range = RgbRange(patches);
        foreach (var (count, name) in patches.SelectMany(patch => patch.Device).Select(channel => channel.Column).Distinct().Index())
        {
            limits.Check(count + 1, InputLimits.Inks, "inks");
            var isRgb = name.StartsWith("RGB", StringComparison.Ordinal);
            Add(name, patch => Array.Find(patch.Device, channel => channel.Column == name).Value switch
            {
                null => isRgb ? "" : "0",
                var text when isRgb && range is not null && patch.RgbRange != range && CellText.Number(text) is { } signal =>
                    Invariant($"{signal * range / (patch.RgbRange ?? byte.MaxValue):R}"),
                var text => text,
            });
        }
    }

    /// <summary>An object may give its colour under several illuminants; D50 and 2° comes first.</summary>
    private void AddColour(List<CxfObject> patches)
    {
        if (Array.Find(Colours, colour => patches.Exists(patch => Has(patch, colour.Kind))) is not ({ } kind, var names))
        {
            return;
        }

        CxfValue? Best(CxfObject patch) => patch.Values.Where(value => value.Kind == kind)
            .MinBy(value => specificationOf(value) is { Illuminant: "D50", Observer: ['2', ..] } ? 0 : 1);
        foreach (var (i, name) in names.Index())
        {
            Add(name, patch => Best(patch)?.Values[i]);
        }

        Add("Illuminant", patch => Best(patch) is { } value ? specificationOf(value).Illuminant : null);
        Add("Observer", patch => Best(patch) is { } value ? specificationOf(value).Observer : null);
    }

    /// <summary>Densities are kept where every object has them through the same filters.</summary>
    private void AddDensities(List<CxfObject> patches)
    {
        static string? Through(CxfObject patch, string filter) =>
            Array.Find(patch.Values, value => value.Kind == "ColorDensity" && value.Values[0] == filter)?.Values[1];
        var filters = patches[0].Values.Where(value => value.Kind == "ColorDensity").Select(value => value.Values[0]).Distinct()
            .Take(InputLimits.Inks);
        foreach (var filter in filters.Where(filter => patches.TrueForAll(patch => Through(patch, filter) is not null)))
        {
            Add($"D_{filter}", patch => Through(patch, filter));
        }
    }

    /// <summary>Spectra are left out where only some objects have one and all have a colour.</summary>
    private void AddSpectrum(List<CxfObject> patches)
    {
        const string Kind = CxfValue.Spectrum;
        if (patches.Find(patch => Has(patch, Kind)) is not { } first
            || (!patches.TrueForAll(patch => Has(patch, Kind))
                && patches.TrueForAll(patch => Array.Exists(Colours, colour => Has(patch, colour.Kind)))))
        {
            return;
        }

        var bands = Bands(first).Nanometres;
        limits.CheckColumns(columns.Count + bands.Length);
        columns.AddRange(bands.Select(band => Invariant($"SPECTRAL_{band:0.###}")));
        parts.Add(patch => !Has(patch, Kind) ? []
            : Bands(patch) is var own && own.Nanometres.SequenceEqual(bands) ? own.Cells
            : throw Error(patch, Invariant(
                $"this spectrum has {own.Cells.Length} bands, which are not the {bands.Length} of the first spectrum. Export them alike.")));
    }

    private (double[] Nanometres, ReadOnlyMemory<char>[] Cells) Bands(CxfObject patch)
    {
        var spectrum = Array.Find(patch.Values, value => value.IsSpectrum)!;
        var specification = specificationOf(spectrum);
        var cells = blanks.Cells(spectrum.Values[1].ReplaceLineEndings(" ").AsMemory());
        var start = CellText.Number(spectrum.Values[0]) ?? specification.FirstWavelength;

        // Without a stated step, the two usual ranges leave no doubt of it.
        var step = specification.Increment ?? ((start, cells.Length) is (380, 36) or (400, 31) ? 10 : null);
        double[] bands = spectrum.Values is [_, _, var listed]
            ? [.. listed.Split(' ').Select(band => CellText.Number(band) ?? 0)]
            : [.. cells.Select((_, band) => step is > 0 and <= 200 ? start + (band * step) ?? 0 : 0)];
        return bands.Length == cells.Length && Array.TrueForAll(bands, band => band is >= 200 and <= 2500) ? (bands, cells)
            : throw Error(patch, "the spectrum's wavelengths are not given (StartWL and Increment in its ColorSpecification). Export the file again.");
    }

    private static bool Has(CxfObject patch, string kind) => Array.Exists(patch.Values, value => value.Kind == kind);

    private DotGainException Error(CxfObject patch, string message) =>
        DotGainException.Of("bands-in-doubt", Invariant($"{limits.Source}, line {patch.Line}: {message}"));
}
