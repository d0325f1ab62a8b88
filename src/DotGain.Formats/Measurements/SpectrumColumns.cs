using System.Runtime.InteropServices;
using DotGain.Colorimetry;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>The columns of a table that hold a spectrum.</summary>
internal sealed class SpectrumColumns
{
    private const double BrightestFluorescence = 5;

    private readonly Table table;
    private readonly int[] columns;
    private readonly List<Column> paired;
    private readonly Wavelengths wavelengths;
    private readonly ReadingScale scale;

    private SpectrumColumns(Layout layout, List<Column> bands, MeasurementReadOptions options, Notes notes)
    {
        table = layout.Table;
        columns = Array.ConvertAll([.. bands], band => band.Index);
        paired = bands.FindAll(band => band.Role == Role.BandValue);
        wavelengths = new(Unrounded(bands));
        scale = new(table, columns, options.ReadingScale, BrightestFluorescence);
        notes.Assume("spectral-bands", Invariant(
            $"Spectra run from {bands[0].Nanometres} to {bands[^1].Nanometres} nm in {bands.Count} bands, on the scale 0–{scale.Scale}."));
    }

    public static SpectrumColumns? Find(Layout layout, MeasurementReadOptions options, Notes notes)
    {
        var pairs = layout.All(Role.BandValue).Select(value =>
            layout.Columns.Exists(column => column.Role == Role.BandWavelength && column.Index == value.Index - 1)
            ? value with { Nanometres = layout.Table.RequiredNumber(layout.Table.Rows[0], value.Index - 1) }
            : throw layout.Table.Error(
                "bands-in-doubt",
                $"{layout.Heading(value)} does not follow a SPECTRAL_NM column, so its wavelength is unknown. Export the file again."));
        var bands = layout.All(Role.Band).Concat(pairs).ToList();
        bands.Sort((one, other) => one.Nanometres.CompareTo(other.Nanometres));
        if (bands.Skip(1).Where((band, i) => band.Nanometres == bands[i].Nanometres).FirstOrDefault() is { } repeat)
        {
            throw layout.Twice(bands[bands.IndexOf(repeat) - 1], repeat);
        }

        if (bands.Count == 0)
        {
            return null;
        }

        var (shortest, longest) = (bands[0].Nanometres, bands[^1].Nanometres);
        if (bands.Count < 3 || !SpanColours(bands))
        {
            throw layout.Table.Error(
                "spectra-too-narrow",
                Invariant($"its spectra have {bands.Count} bands from {shortest} to {longest} nm, which is too little to give a colour. ")
                + "Export at least 450 to 650 nm, or name a single band \"Reflectance\".");
        }

        if (shortest > 420 || longest < 680)
        {
            notes.Warn("spectra-narrow", Invariant(
                $"The spectra cover only {shortest} to {longest} nm. They are taken as level beyond that, so colours are approximate."));
        }

        return new(layout, bands, options, notes);
    }

    /// <summary>Colours hold the spectrum's end values beyond its range, which is fair only where the eye hardly sees.</summary>
    public static bool SpanColours(List<Column> bands) =>
        bands.Min(band => band.Nanometres) is >= 100 and <= 450 && bands.Max(band => band.Nanometres) is >= 650 and <= 3000;

    /// <summary>The row's spectrum; null, and the column of the gap, if a band is missing.</summary>
    public Spectrum? Read(Row row, ref int? gap)
    {
        foreach (var band in paired)
        {
            if (table.Number(row, band.Index - 1) is { } own && own != band.Nanometres)
            {
                throw table.Error("bands-in-doubt", row, Invariant(
                    $"a wavelength is {own} nm, where the first row has {band.Nanometres}. All rows must have the same bands."));
            }
        }

        var values = new double[columns.Length];
        for (var band = 0; band < values.Length; band++)
        {
            if (scale.Read(row, columns[band]) is not { } value)
            {
                gap ??= columns[band];
                return null;
            }

            values[band] = value;
        }

        return new(wavelengths, ImmutableCollectionsMarshal.AsImmutableArray(values));
    }

    /// <summary>Bands 3⅓ nm apart are named 380, 383, 387: an even grid that rounds to the names is the true one.</summary>
    private static double[] Unrounded(List<Column> bands)
    {
        double Even(int position) => double.Lerp(bands[0].Nanometres, bands[^1].Nanometres, position / (bands.Count - 1.0));
        var isEven = !bands.Where((band, i) => Math.Abs(band.Nanometres - Even(i)) > 0.501).Any();
        return Array.ConvertAll([.. bands], band => isEven ? Math.Round(Even(bands.IndexOf(band)), 9) : band.Nanometres);
    }
}
