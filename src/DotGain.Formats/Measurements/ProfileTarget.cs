using System.Buffers.Binary;
using System.Text;

namespace DotGain.Formats.Measurements;

/// <summary>Finds the measurements that an ICC profile was made from, in its characterisation target tag.</summary>
internal static class ProfileTarget
{
    private const int TagTable = 128;
    private const int TagEntry = 12;
    private const int TypeHeader = 8;

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes.Length >= 40 && bytes[36..40].SequenceEqual("acsp"u8) && bytes[..36].Contains((byte)0);

    /// <summary>The text of the 'targ' tag.</summary>
    public static ArraySegment<byte> Text(ArraySegment<byte> profile, string source)
    {
        long Number(long offset) => offset + 4 <= profile.Count ? BinaryPrimitives.ReadUInt32BigEndian(profile.AsSpan((int)offset)) : throw Damaged(source);
        for (long tag = 0, count = Number(TagTable); tag < count; tag++)
        {
            var entry = TagTable + 4 + (tag * TagEntry);
            var (offset, length) = (Number(entry + 4), Number(entry + 8));
            if (!profile.AsSpan((int)entry).StartsWith("targ"u8))
            {
                continue;
            }

            var text = length >= TypeHeader && offset + length <= profile.Count
                ? profile.Slice((int)offset + TypeHeader, (int)length - TypeHeader)
                : throw Damaged(source);
            return !text.AsSpan().StartsWith("ICCHDAT"u8) ? text
                : throw DotGainException.Of("profile-without-measurements", $"{source}: the profile only names its measurements, as the registered set "
                    + $"{Tables.CellText.Quote(Encoding.ASCII.GetString(text.AsSpan(7)).Trim('\0', ' '))}. Give that set's own file.");
        }

        throw DotGainException.Of(
            "profile-without-measurements",
            $"{source}: this ICC profile does not carry its measurements (it has no 'targ' tag). Give the measurement file that it was made from.");
    }

    private static DotGainException Damaged(string source) =>
        DotGainException.Of("damaged-profile", $"{source}: the ICC profile is damaged or cut short. Copy it again.");
}
