using System.IO.Compression;
using System.Text;
using DotGain.Formats.Icc;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Finds the measurements that an ICC profile was made from: in the standard's 'targ' tag, or in X-Rite's own.</summary>
internal static class ProfileTarget
{
    private const int TypeHeader = 8;

    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= 40 && bytes[36..40].SequenceEqual("acsp"u8) && bytes[..36].Contains((byte)0);

    /// <summary>Whether the profile has any of the tags that hold measurements.</summary>
    public static bool IsIn(IccReader profile) => profile.Has("targ") || profile.Has("CxF ") || profile.Has("CIED");

    /// <summary>The measurements' file, as CGATS or CxF.</summary>
    public static ArraySegment<byte> Text(ArraySegment<byte> bytes, string source)
    {
        var profile = new IccReader(bytes, source);
        if (profile.Class == "mntr")
        {
            throw NotAPrint.Monitor(source);
        }

        var target = profile.Tag("targ")?.From(TypeHeader).Bytes;
        if (target is { } text && !text.AsSpan().StartsWith("ICCHDAT"u8))
        {
            return text;
        }

        if (profile.Tag("CxF ") is { } cxf)
        {
            return Unpacked(cxf);
        }

        // ProfileMaker keeps the chart and its readings as two CGATS files.
        if (profile.Tag("CIED") is { } readings)
        {
            static ReadOnlySpan<byte> Of(IccReader? tag) => tag is { } found ? found.From(TypeHeader).Bytes.AsSpan().TrimEnd((byte)0) : [];
            return (byte[])[.. Of(profile.Tag("DevD")), (byte)'\n', .. Of(readings)];
        }

        throw DotGainException.Of("profile-without-measurements", target is { } name
            ? $"{source}: the profile only names its measurements, as the registered set "
                + $"{CellText.Quote(Encoding.ASCII.GetString(name.AsSpan("ICCHDAT".Length)).Trim('\0', ' '))}. Give that set's own file."
            : $"{source}: this ICC profile does not carry its measurements. Give the measurement file that it was made from.");
    }

    /// <summary>The tag's XML, which is plain text or a zlib stream. i1Profiler puts a word of flags before the stream.</summary>
    private static ArraySegment<byte> Unpacked(IccReader tag)
    {
        const int ZlibDeflate = 0x78;
        if (tag.Signature(0) is "text" or "utf8")
        {
            return tag.From(TypeHeader).Bytes;
        }

        var packed = tag.From(tag.UInt8(TypeHeader) == ZlibDeflate ? TypeHeader : TypeHeader + sizeof(uint)).Bytes;
        try
        {
            using var xml = new ZLibStream(new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);
            return InputBytes.Read(xml, tag.Source);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw tag.Damaged();
        }
    }
}
