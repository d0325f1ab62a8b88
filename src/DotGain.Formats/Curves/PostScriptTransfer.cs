using System.Text.RegularExpressions;
using DotGain.Curves;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>Curves as PostScript transfer functions, to run before a job. They work on light, not on ink.</summary>
/// <remarks>They are set in the page device's Install procedure, which is run again whenever the job sets up a page.</remarks>
internal static partial class PostScriptTransfer
{
    private const string Creator = "%%Creator: DotGain";
    private const int ValuesPerLine = 12;

    /// <summary>
    /// On a PDF's page with transparency, Ghostscript gives the functions ink in place of light. Mirroring them does not undo that in every
    /// version and device, so such a page gets no curve, and says so. Other RIPs lack the key, and skip this.
    /// </summary>
    private const string ForTransparency = """
        % Ghostscript would run these backwards on a page with transparency.
        currentpagedevice /PageUsesTransparency known {
          << /BeginPage { pop
            currentpagedevice dup /PageUsesTransparency get exch /Colors get 3 gt and
            { { } settransfer (DotGain: this page has transparency, so Ghostscript cannot apply the curves to it.\n) print flush } if
          } bind >> setpagedevice
        } if
        """;

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes.StartsWith("%!"u8);

    public static string ToText(CurveExport export)
    {
        var set = export.Tabulated();
        var (names, curves) = set switch
        {
            { Curves: [var lone] } => ([Ink.Unnamed.Name], [lone]),
            { Device.IsRgb: true } => (DeviceSpace.Rgb.Channels.Add(Ink.Grey.Name), set.Curves.Add(set.Curves[1])),
            _ => (DeviceSpace.Cmyk.Channels, export.AsCmyk(set, "A PostScript transfer")),
        };
        var title = string.Concat(export.Description.Select(letter => letter is >= ' ' and <= '~' ? letter : '?').Take(200));
        export.Notices.AddRange(set.Device.IsRgb ? [] : [Limits(isLone: curves.Length == 1)]);
        return $$"""
            %!PS
            {{Creator}}
            %%Title: {{title}}
            << /Install {
            {{string.Join('\n', names.Zip(curves, Procedure))}}
            {{(curves.Length == 1 ? "settransfer" : "setcolortransfer")}}
            } bind >> setpagedevice
            {{ForTransparency}}

            """.ReplaceLineEndings("\n");
    }

    /// <summary>PostScript is a program, so only the tables of our own files can be taken out of it.</summary>
    public static CurveSet Read(string text, string source)
    {
        if (!text.Contains(Creator, StringComparison.Ordinal))
        {
            throw DotGainException.Of(
                "not-a-curve",
                $"{source} is PostScript that DotGain did not write, and it runs no programs. Type the curves as a table of inputs and outputs.");
        }

        var tables = Tables().Matches(text)
            .Select(match => (Name: match.Groups[1].Value, Light: CurveText.Numbers(match.Groups[2].Value, source))).ToList();
        if (tables.Count is not (1 or 4) || tables.Exists(table => table.Light.Length != CurveExport.Levels)
            || !text.Contains("setpagedevice", StringComparison.Ordinal))
        {
            throw CurveText.Damaged(source, "the transfer functions are damaged or cut short");
        }

        var device = tables[0].Name == DeviceSpace.Rgb.Channels[0] && tables.Count > 1
            ? DeviceSpace.Rgb
            : new([.. tables.Select(table => table.Name)]);
        return new(device, [.. tables.Take(device.Count).Select(table => CurveText.FromLight(table.Light, source, table.Name))]);
    }

    private static Notice Limits(bool isLone) => Notice.Warning(
        "postscript-limits",
        $"A PostScript transfer cannot name a spot ink, so a job's spots get {(isLone ? "this curve too" : "black's curve")}. "
            + "Ghostscript would run it backwards on a PDF's pages with transparency, so there the file applies no curve, and prints a message. "
            + "Flatten such pages first, or use a format that your RIP applies itself.").About("out");

    /// <summary>Looks the value up in a table, and joins its two neighbours by a straight line.</summary>
    private static string Procedure(string name, ToneCurve curve)
    {
        const int Top = CurveExport.Levels - 1;
        var rows = CurveExport.InLight(curve).Select(light => CurveText.Number(light, 5)).Chunk(ValuesPerLine)
            .Select(row => string.Join(' ', row));
        return $$"""
            { dup 0 lt { pop 0 } if dup 1 gt { pop 1 } if {{Top}} mul dup cvi dup {{Top}} ge { 1 sub } if exch 1 index sub exch
              { % {{name}}
                {{string.Join("\n    ", rows)}}
              } exch 2 getinterval aload pop 1 index sub 3 -1 roll mul add }
            """;
    }

    [GeneratedRegex(@"\{ % (\w+)\s([^{}]*)\}")]
    private static partial Regex Tables();
}
