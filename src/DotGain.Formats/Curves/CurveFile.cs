using System.Text;
using DotGain.Curves;
using DotGain.Formats.Tables;
using DotGain.Formats.Workbooks;

namespace DotGain.Formats.Curves;

/// <summary>Writes and reads correction curves, in any <see cref="CurveFormat"/>. Whatever is written can be read back.</summary>
public static class CurveFile
{
    private const string Endings = ".csv, .txt (CGATS), .ted, .hmy, .ps, .icc, .cal, .acv, .cube or .quad";

    /// <summary>The format that a name's ending stands for.</summary>
    /// <exception cref="DotGainException">It stands for none.</exception>
    public static CurveFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => CurveFormat.Csv,
        ".txt" or ".cgats" => CurveFormat.Cgats,
        ".cal" => CurveFormat.Argyll,
        ".acv" => CurveFormat.Photoshop,
        ".ted" or ".xml" => CurveFormat.Iso18620,
        ".hmy" => CurveFormat.Harmony,
        ".ps" => CurveFormat.PostScript,
        ".icc" or ".icm" => CurveFormat.DeviceLink,
        ".cube" => CurveFormat.Cube,
        ".quad" => CurveFormat.Quad,
        _ => throw DotGainException.Of(
            "unknown-format",
            $"Cannot write {path}: its ending names no format of curves. End it in {Endings}, or name the format.").About("format"),
    };

    /// <summary>Writes the curves in the format that the name's ending asks for.</summary>
    /// <returns>Warnings, where the format cannot hold the curves exactly.</returns>
    /// <exception cref="DotGainException">
    /// The ending is unknown, the format cannot hold these curves, or the file could not be written.
    /// </exception>
    public static ImmutableArray<string> Write(string path, PressCorrection correction) =>
        Write(path, correction, new()).Texts(NoticeLevel.Warning);

    /// <summary>Writes the curves, whole or not at all.</summary>
    /// <returns>Where the format cannot hold the curves exactly, and what to know in loading it.</returns>
    /// <exception cref="DotGainException">
    /// The ending is unknown, the format cannot hold these curves, or the file could not be written.
    /// </exception>
    public static ImmutableArray<Notice> Write(string path, PressCorrection correction, CurveFileOptions options)
    {
        var export = new CurveExport(correction, Path.GetFileNameWithoutExtension(path), options.IsMeasuredForm);
        var bytes = ToBytes(export, options.Format ?? FormatOf(path));
        OutputFile.Write(path, stream => stream.Write(bytes));
        return [.. export.Notices];
    }

    /// <summary>Writes the curves to a stream, and leaves it open.</summary>
    /// <returns>Where the format cannot hold the curves exactly, and what to know in loading it.</returns>
    /// <exception cref="DotGainException">The format cannot hold these curves. Nothing is then written.</exception>
    public static ImmutableArray<Notice> Write(Stream stream, PressCorrection correction, CurveFileOptions options)
    {
        var export = new CurveExport(correction, Path.GetFileNameWithoutExtension(correction.Source), options.IsMeasuredForm);
        stream.Write(ToBytes(export, options.Format ?? CurveFormat.Csv));
        return [.. export.Notices];
    }

    /// <summary>Reads curves in any of the formats, or from a workbook. The kind is told by content.</summary>
    /// <exception cref="DotGainException">The file is unreadable, or its curves do not rise.</exception>
    public static CurveSet Read(string path) => Read(InputBytes.Read(path), path);

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <exception cref="DotGainException">It holds no curves, or they do not rise.</exception>
    public static CurveSet Read(Stream stream, string name) => Read(InputBytes.Read(stream, name), name);

    internal static CurveSet Read(ArraySegment<byte> bytes, string source) => ReadAnyKind(bytes, source) with { Source = source };

    private static CurveSet ReadAnyKind(ArraySegment<byte> bytes, string source)
    {
        if (PhotoshopCurves.Recognises(bytes))
        {
            return PhotoshopCurves.Read(bytes, source);
        }

        if (FileKind.Of(bytes) == FileKind.IccProfile)
        {
            return DeviceLink.Read(new(bytes, source));
        }

        if (WorkbookReader.Recognises(bytes))
        {
            return CurveTableReader.Read(bytes, source);
        }

        if (FileKind.Of(bytes) is { } kind && kind != FileKind.Text && !PostScriptTransfer.Recognises(bytes))
        {
            throw FileKind.Refusal(kind, source, "a file of curves");
        }

        var text = new TextDecoder(bytes, source, null).ReadAll();
        return text switch
        {
            _ when PostScriptTransfer.Recognises(bytes) => PostScriptTransfer.Read(text, source),
            _ when Iso18620Curves.Recognises(text) => Iso18620Curves.Read(text, source),
            _ when HarmonyCurves.Recognises(text) => HarmonyCurves.Read(text, source),
            _ when QuadReader.Recognises(text, source) => QuadReader.Read(text, source),
            _ when CubeFile.Recognises(text) => CubeFile.Read(text, source),
            _ => CurveTableReader.Read(bytes, source),
        };
    }

    private static byte[] ToBytes(CurveExport export, CurveFormat format)
    {
        if (export.IsMeasuredForm && format is not (CurveFormat.Csv or CurveFormat.Cgats or CurveFormat.Curve3))
        {
            throw DotGainException.Of(
                "measured-form-needs-table",
                "Programs apply this format as it stands, so the measured form would double the error. Write it as .csv or .txt.")
                    .About("measured");
        }

        if (format != CurveFormat.Quad && export.Correction.Options.Previous is { Split: not null } quad)
        {
            export.Notices.Add(Notice.Warning(
                "quad-not-included",
                $"This file does not include {Path.GetFileName(quad.Source)}: apply it to the picture, and print through both."));
        }

        return format switch
        {
            CurveFormat.Photoshop => PhotoshopCurves.ToBytes(export),
            CurveFormat.DeviceLink => DeviceLink.ToBytes(export),
            _ => Encoding.UTF8.GetBytes(ToText(export, format)),
        };
    }

    private static string ToText(CurveExport export, CurveFormat format) => format switch
    {
        CurveFormat.Csv => CurveTableWriter.ToCsv(export),
        CurveFormat.Cgats => CurveTableWriter.ToCgats(export),
        CurveFormat.Curve3 => CurveTableWriter.ToCurve3(export),
        CurveFormat.Argyll or CurveFormat.ArgyllK or CurveFormat.ArgyllW => ArgyllCalibration.ToText(export, format),
        CurveFormat.Iso18620 => Iso18620Curves.ToText(export),
        CurveFormat.Harmony => HarmonyCurves.ToText(export),
        CurveFormat.PostScript => PostScriptTransfer.ToText(export),
        CurveFormat.Cube => CubeFile.ToText(export),
        CurveFormat.Quad => QuadFile.ToText(export),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };
}
