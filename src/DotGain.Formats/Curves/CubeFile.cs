using System.Text.RegularExpressions;
using DotGain.Curves;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>A 1D .cube: rows of red, green and blue at even inputs, where 1 is white.</summary>
internal static partial class CubeFile
{
    private const int MostRows = 65_536;

    public static bool Recognises(string text) => SizeLine().IsMatch(text);

    public static string ToText(CurveExport export)
    {
        var set = export.Tabulated();
        if (!set.Device.IsRgb && set.Curves.Length > 1)
        {
            throw CurveExport.Unfit("A .cube file holds red, green and blue, or one grey curve, and not several inks.", set.Device);
        }

        var tables = Enumerable.Range(0, 3).Select(signal => CurveExport.InLight(set.Curves[signal % set.Curves.Length])).ToList();
        var rows = Enumerable.Range(0, CurveExport.Levels)
            .Select(i => Invariant($"{tables[0][i]:0.000000} {tables[1][i]:0.000000} {tables[2][i]:0.000000}\n"));
        var title = string.Concat(export.Description.Select(letter => letter is >= ' ' and <= '~' and not '"' ? letter : '_').Take(200));
        return Invariant(
            $"TITLE \"{title}\"\nLUT_1D_SIZE {CurveExport.Levels}\nDOMAIN_MIN 0.0 0.0 0.0\nDOMAIN_MAX 1.0 1.0 1.0\n{string.Concat(rows)}");
    }

    public static CurveSet Read(string text, string source)
    {
        var size = 0;
        List<double[]> rows = [];
        int? gap = null;
        foreach (var (number, line) in CurveText.Lines(text))
        {
            var place = Invariant($"{source}, line {number}");
            var word = line.Split(' ', '\t')[0].ToUpperInvariant();
            double[] Values() => CurveText.Numbers(line[word.Length..], place);
            switch (word)
            {
                case ['#', ..] or "TITLE":
                    break;
                case "LUT_3D_SIZE":
                    throw DotGainException.Of("not-a-curve", $"{source} is a 3D table, which mixes the colours. Export a 1D table.");
                case "LUT_1D_SIZE":
                    size = Values() is [>= 2 and <= MostRows and var count]
                        ? (int)count
                        : throw CurveText.Damaged(place, "the size is impossible");
                    break;
                case "DOMAIN_MIN" or "DOMAIN_MAX" or "LUT_1D_INPUT_RANGE":
                    if ((word, Values().Distinct().ToArray()) is not (("DOMAIN_MIN", [0]) or ("DOMAIN_MAX", [1]) or ("LUT_1D_INPUT_RANGE", [0, 1])))
                    {
                        throw DotGainException.Of("not-a-curve", $"{place}: the inputs do not run from 0 to 1, as a printer's do.");
                    }

                    break;
                case ['.', '.', '.', ..] or ['…', ..] when gap is null:
                    gap = rows.Count;
                    break;
                default:
                    rows.Add(CurveText.Numbers(line, place) is [_, _, _] row
                        ? row
                        : throw CurveText.Damaged(place, "a row must hold three numbers"));
                    break;
            }
        }

        return gap is null ? Curves(rows, size, rows.Count == size ? size : 0, source) : Curves(rows, size, gap.Value, source);
    }

    /// <summary>A listing may leave its middle out, under a row of dots. The rows after that count back from the end.</summary>
    private static CurveSet Curves(List<double[]> rows, int size, int rowsFromStart, string source)
    {
        var missing = size - rows.Count;
        if (missing < 0 || rowsFromStart == 0 || (missing > 0 && rowsFromStart == rows.Count))
        {
            throw CurveText.Damaged(source, Invariant($"it promises {size} rows, but has {rows.Count}"));
        }

        double Input(int row) => 1 - ((row < rowsFromStart ? row : row + missing) / (size - 1.0));
        var curves = DeviceSpace.Rgb.Channels.Select((name, signal) =>
            CurveText.Curve(rows.Select((row, i) => new CurvePoint(Input(i), 1 - row[signal])), source, name));
        return new(DeviceSpace.Rgb, [.. curves])
        {
            Notices = missing == 0 ? [] :
            [
                Notice.Warning(
                    "curve-abridged",
                    Invariant(
                        $"{Path.GetFileName(source)} leaves out {missing} of its {size} rows, so from {100 * Input(rowsFromStart):0} ")
                    + Invariant(
                        $"to {100 * Input(rowsFromStart - 1):0}% its curve is only a smooth guess. Get the whole file before you print.")),
            ],
        };
    }

    [GeneratedRegex(@"(?:\A|[\r\n])[ \t]*LUT_[13]D_SIZE\s", RegexOptions.IgnoreCase)]
    private static partial Regex SizeLine();
}
