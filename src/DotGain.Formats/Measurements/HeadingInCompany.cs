using DotGain.Formats.Cgats;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Settles a heading by its neighbours and its cells: Y is yellow beside C and M, but luminance beside X and Z.</summary>
/// <param name="table">The table.</param>
/// <param name="columns">What each of its headings says on its own.</param>
/// <param name="position">Which of them to settle.</param>
internal sealed class HeadingInCompany(Table table, List<Column> columns, int position)
{
    // Headings such as 485 and 286 are spot inks, not wavelengths, if there are fewer than this and they make no spectrum.
    private const int FewBands = 8;

    private readonly Column column = columns[position];

    private string Heading => table.Columns[column.Index];

    private string Before => position > 0 ? columns[position - 1].Key : "";

    private string After => position + 1 < columns.Count ? columns[position + 1].Key : "";

    public Column Meaning() => AsDeviceField() ?? AsSpare() ?? AsLetter() ?? AsTintOrName() ?? column;

    private Column? AsDeviceField()
    {
        static bool IsNumbered(Column field) => field is { IsDeviceField: true, Label: "" };
        if (IsNumbered(column))
        {
            return column with { Label = ChannelNames.Of(table, column.Place!.Value, columns.Count(IsNumbered)) };
        }

        return column.IsDeviceField && ArgyllInks.Named(table, Heading.Split('_')[^1]) is var (name, place)
            ? column with { Label = name, Place = place }
            : null;
    }

    /// <summary>A setting such as "Density status", or a second copy of a quantity, as the L of LCh is.</summary>
    private Column? AsSpare()
    {
        var isCopy = column.Role == Role.Tint || (column.Role == Role.L && After is "c" or "labc");
        var isSpare = (column.IsMeasured && IsSetting())
            || (isCopy && Twins().Any(HasSameNumbers))
            || (column.Key == "xyycapy" && Has(Role.Z))
            || (column.Key is "dc" or "db" && (Has("dl") || Has("da")));
        return isSpare ? As(Role.Unused) : null;
    }

    private Column? AsLetter() => column.Key switch
    {
        _ when column.Role == Role.Band && IsInkNumber() => As(Role.Unknown),
        "c" or "m" or "y" or "k" when IsLightInk() => As(Role.Ink, Ink.Among(table.Columns, Heading).Name),
        "o" when Heading == "O" => As(Role.Ink, Ink.Named(Heading).Name),
        "r" or "b" or "v" when IsAmountOfInk() => As(Role.Ink, Ink.Named(Heading).Name),
        "x" when IsChromaticity() => As(Role.ChromaticityX),
        "y" when IsChromaticity() => As(Role.ChromaticityY),
        "y" when IsLuminance() => As(Role.Y),
        "c" when Heading.Contains('*') || After is "h" or "hab" => As(Role.Chroma),
        "f" or "measuredarea" or "measureddotarea" when Has(Role.Reflectance) => column with { Role = Role.PrintedArea },

        // Nonaka1999 calls the dot area a, and Arney's Fp is one less it.
        "a" when columns.Count == 2 && Has(Role.Reflectance) => As(Role.PrintedArea) with { Key = "f" },
        "fp" when Has("f") => As(Role.Unused),
        "r" when HasRgb() => As(Role.Ink, DeviceSpace.Rgb.Channels[0]),
        "b" when HasRgb() && (IsAlone() || Before == "g") => As(Role.Ink, DeviceSpace.Rgb.Channels[2]),
        "a" or "b" when !Has(Role.L) => As(Role.Unknown),
        _ => null,
    };

    private Column? AsTintOrName() => column.Key switch
    {
        "key" when Count(Role.Ink) == 1 || Has("k") || Has("black") => As(Role.Id),
        "reading" or "measurement" when CountsRows() => As(Role.Id),
        "patch" or "sample" when Count(Role.Name) > 1 => As(Role.Id),
        "file" or "screen" when HasPlainerTint() || (!Varies() && table.Rows.Count > 1) => As(Role.Unknown),

        // After the tints, "Soll" is their aim and "%" what they measured.
        "soll" when Twins().Any() => As(Role.Unknown) with { Aside = Aside.Aim },
        "" or "percent" or "tonwert" or "rasterwert" or "flächendeckung" when column.Role == Role.Tint && Twins().Any() =>
            As(Role.Area) with { Key = "tonevalue" },
        "target" when position == 0 && !Has(Role.Tint) && HoldsTints() => As(Role.Tint),
        _ when column.Role == Role.InkName && !Has(Role.Tint) && HoldsTints() => As(Role.Tint),
        _ => null,
    };

    private Column As(Role role, string label = "") => column with { Role = role, Label = label };

    private bool Has(string key) => columns.Exists(other => other.Key == key);

    private bool Has(Role role) => Count(role) > 0;

    private int Count(Role role) => columns.Count(other => other.Role == role);

    private bool HasRgb() => Has("r") && Has("g") && Has("b");

    private bool HasPlainerTint() => columns.Exists(other => other.Role == Role.Tint && other.Key is not ("file" or "screen"));

    /// <summary>The columns to its left whose headings say the same.</summary>
    private IEnumerable<Column> Twins() =>
        columns.Take(position).Where(other => (other.Role, other.Label, other.Condition) == (column.Role, column.Label, column.Condition));

    /// <summary>Not the y of x, y and Y, and not a chroma between L and h.</summary>
    private bool IsLightInk() => Heading == column.Key && table.Columns.Contains(Heading.ToUpperInvariant())
        && !(Heading == "y" && Has(Role.X)) && After is not ("h" or "hab");

    /// <summary>Whether a letter is 0 on another ink's solid, as no reflectance or visual density is, and stands next to an ink.</summary>
    private bool IsAmountOfInk() =>
        Heading.Length == 1 && !Has(Role.Tint) && Before != "a" && (Ink.OfLetter(Before) ?? Ink.OfLetter(After)) is not null
        && table.Rows.TrueForAll(row => !(Number(row) < 0))
        && columns.Exists(other => other.Role == Role.Ink && other.Index != column.Index
            && table.Rows.MaxBy(row => CellText.Number(row[other.Index])) is { } solid && Number(solid) == 0)
        && Varies();

    private bool IsAlone() => columns.Count(other => other.Key == column.Key && other.Condition == column.Condition) == 1;

    private bool IsChromaticity() => Heading == column.Key && table.Columns.Contains("x") && table.Columns.Contains("Y") && !Has("m");

    private bool IsLuminance() => Has(Role.X) ? IsAlone() || Before == "x" || After == "z" : Count(Role.Ink) == 1;

    private bool IsInkNumber() => Heading.All(char.IsAsciiDigit) && columns.FindAll(other => other.Role == Role.Band) is var bands
        && (bands.Count < 3 || (bands.Count < FewBands && !SpectrumColumns.SpanColours(bands)));

    private double? Number(Row row) => CellText.Number(row[column.Index]);

    private bool HasSameNumbers(Column other) => table.Rows.TrueForAll(row => Number(row) == CellText.Number(row[other.Index]));

    private bool Varies() => table.Rows.Select(Number).OfType<double>().Distinct().Skip(1).Any();

    private bool CountsRows() => table.Rows.Count > 2 && table.Rows.Index().All(row => Number(row.Item) == row.Index + 1);

    /// <summary>Whether every cell holds the same word.</summary>
    private bool IsSetting() => table.Rows is [var first, _, ..] && first[column.Index] is [>= 'A', ..]
        && table.Rows.TrueForAll(row => row[column.Index].SequenceEqual(first[column.Index]));

    /// <summary>Whether its cells are tints, and cannot be the numbers of inks.</summary>
    private bool HoldsTints() =>
        table.Rows.Select(row => row[column.Index].ToString())
            .All(cell => PatchNames.Tint(cell) is { Ink: "" } || PatchNames.IsSolidDensity(cell))
        && table.Rows.Exists(row => Number(row) > InputLimits.Inks || CellText.IsPercent(row[column.Index]));
}
