using System.Text;
using DotGain.Numerics;
using NetVips;

using static System.Buffers.Binary.BinaryPrimitives;

namespace DotGain.Formats.Images;

/// <summary>The tone curves of the ICC profile embedded in an image. The channels stay the camera's own: no matrix is applied.</summary>
internal static class ProfileCurves
{
    private const string Name = "the curves of its ICC profile";

    /// <summary>Null if the profile is damaged, or is not for grey or RGB.</summary>
    public static TransferCurve? Read(byte[] profile)
    {
        try
        {
            var curves = Text(profile, 16) switch
            {
                "GRAY" => Array.ConvertAll(["kTRC", "kTRC", "kTRC"], tag => Curve(profile, tag)),
                "RGB " => Array.ConvertAll(["rTRC", "gTRC", "bTRC"], tag => Curve(profile, tag)),
                _ => null,
            };
            var curve = curves is null ? null
                : !curves.Contains(null) ? new(Name, (channel, value) => curves[channel]!(value))
                : Find(profile, "A2B0") is null ? null : AlongGreys(profile);
            return curve is not null && Enumerable.Range(0, 3).All(channel => Rises(curve, channel)) ? curve : null;
        }
        catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException or OverflowException or VipsException)
        {
            return null;
        }
    }

    private static bool Rises(TransferCurve curve, int channel) => curve.ToLight(channel, 1) - curve.ToLight(channel, 0) is > 0.1 and < 10;

    private static Func<double, double>? Curve(byte[] profile, string tag) => Find(profile, tag) is { } start
        ? Text(profile, start) switch { "curv" => Sampled(profile[(start + 8)..]), "para" => Parametric(profile[(start + 8)..]), _ => null }
        : null;

    private static int? Find(byte[] profile, string tag)
    {
        var count = ReadInt32BigEndian(profile.AsSpan(128));
        for (var entry = 132; entry < 132 + (12L * count); entry += 12)
        {
            if (Text(profile, entry) == tag)
            {
                return ReadInt32BigEndian(profile.AsSpan(entry + 4));
            }
        }

        return null;
    }

    private static Func<double, double> Sampled(byte[] data)
    {
        var count = ReadInt32BigEndian(data);
        var words = data.AsSpan(4, checked(2 * count)).ToArray();
        double[] table = [.. Enumerable.Range(0, count).Select(i => ReadUInt16BigEndian(words.AsSpan(2 * i)) / 65535.0)];
        return count switch
        {
            0 => value => value,
            1 => value => Math.Pow(Math.Max(value, 0), table[0] * 65535 / 256),
            _ => value => LookUp.AtShare(table, value),
        };
    }

    /// <summary>The five function types of parametricCurveType.</summary>
    private static Func<double, double> Parametric(byte[] data)
    {
        var type = ReadUInt16BigEndian(data);
        int[] counts = [1, 3, 4, 5, 7];
        double[] p = [0, 1, 0, 0, 0, 0, 0];
        for (var i = 0; i < counts[type]; i++)
        {
            p[i] = ReadInt32BigEndian(data.AsSpan(4 + (4 * i))) / 65536.0;
        }

        double Power(double value) => Math.Pow(Math.Max((p[1] * value) + p[2], 0), p[0]);
        return type < 3 ? value => Power(value) + p[3] : value => value >= p[4] ? Power(value) + p[5] : (p[3] * value) + p[6];
    }

    /// <summary>A scanner's profile is a table with no curves of its own, so take the luminance that it gives to equal values.</summary>
    private static TransferCurve AlongGreys(byte[] profile)
    {
        var bands = Text(profile, 16) == "GRAY" ? 1 : 3;
        using var ramp =
            Image.NewFromMemoryCopy<byte>([.. Enumerable.Range(0, 256 * bands).Select(i => (byte)(i / bands))], 256, 1, bands, Enums.BandFormat.Uchar);
        using var tagged = ramp.Mutate(image => image.Set(GValue.BlobType, "icc-profile-data", profile));
        using var xyz = tagged.IccImport(pcs: Enums.PCS.Xyz, embedded: true);
        double[] table = [.. xyz.WriteToMemory<float>().Where((_, i) => i % 3 == 1).Select(luminance => luminance / 100.0)];
        return new(Name, (_, value) => LookUp.AtShare(table, value));
    }

    private static string Text(byte[] profile, int start) => Encoding.ASCII.GetString(profile, start, 4);
}
