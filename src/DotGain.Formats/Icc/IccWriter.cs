using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Separation;

namespace DotGain.Formats.Icc;

/// <summary>Writes an ICC output profile, version 2.4 or 4.3 (ICC2001, ICC2010).</summary>
public static class IccWriter
{
    private const int IdOffset = 84;

    /// <summary>Writes the profile, whole or not at all.</summary>
    /// <param name="path">The file, usually ending in .icc or .icm.</param>
    /// <param name="profile">The tables.</param>
    /// <param name="description">The name that programs show in their menus; by default the file's name.</param>
    /// <param name="copyright">The copyright notice.</param>
    /// <exception cref="DotGainException">The file could not be written.</exception>
    public static void Write(string path, OutputProfile profile, string? description = null, string? copyright = null) => OutputFile.Write(
        path, stream => Write(stream, profile, string.IsNullOrWhiteSpace(description) ? Path.GetFileNameWithoutExtension(path) : description, copyright));

    /// <summary>Writes the profile to a stream, and leaves it open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="profile">The tables.</param>
    /// <param name="description">The name that programs show in their menus.</param>
    /// <param name="copyright">The copyright notice.</param>
    [SuppressMessage("Security", "CA5351", Justification = "The specification defines the profile's ID as its MD5; it guards nothing.")]
    public static void Write(Stream stream, OutputProfile profile, string description, string? copyright = null)
    {
        var bytes = new IccFile(profile.Options.Version, "prtr", SpaceOf(profile.Device), "Lab ", DateTime.UtcNow)
            .Assemble([.. Tags(profile, description, string.IsNullOrWhiteSpace(copyright) ? IccTag.NoCopyright : copyright)]);
        if (profile.Options.Version == 4)
        {
            // The sum is taken with the flags, the intent and the ID at zero, as they are here.
            MD5.HashData(bytes).CopyTo(bytes, IdOffset);
        }

        stream.Write(bytes);
    }

    private static string SpaceOf(DeviceSpace device) => device switch
    {
        { IsRgb: true } => "RGB ",
        { Count: 1 } => "GRAY",
        _ when device.Inks.SequenceEqual(Ink.Process.Take(3)) => "CMY ",
        _ => device == DeviceSpace.Cmyk ? "CMYK" : Invariant($"{device.Count}CLR"),
    };

    private static IEnumerable<IccTag> Tags(OutputProfile profile, string description, string copyright)
    {
        var tables = new IccTables(profile);
        var isVersion4 = profile.Options.Version == 4;
        yield return new(isVersion4 ? IccTag.Localised(description) : IccTag.Description(description), "desc");
        yield return new(isVersion4 ? IccTag.Localised(copyright) : IccTag.Text(copyright), "cprt");
        yield return new(IccTag.Colour(profile.PaperXyz), "wtpt");
        if (!isVersion4)
        {
            yield return new(IccTag.Colour(profile.Black.ToXyz(default(ViewingCondition).White)), "bkpt");
        }

        if (profile.Options.Viewing != default)
        {
            yield return new(IccTag.Adaptation(profile.Options.Viewing), "chad");
        }

        if (profile.Device.Count == 1)
        {
            yield return new(tables.GreyCurve(), "kTRC");
        }

        if (SpaceOf(profile.Device).EndsWith("CLR", StringComparison.Ordinal))
        {
            yield return new(tables.Colorants(), "clrt");
        }

        // A table of eight inks takes 10 MB, so there is room for only one.
        if (profile.Device.Count == PrinterModel.MaxChannels)
        {
            yield return new(tables.ToColour(colour => colour), "A2B0", "A2B1", "A2B2");
        }
        else
        {
            yield return new(tables.ToColour(profile.PerceptualBlack.Inverse.Apply), "A2B0", "A2B2");
            yield return new(tables.ToColour(colour => colour), "A2B1");
        }

        yield return new(tables.ToDevice(profile.Perceptual), "B2A0", "B2A2");
        yield return new(tables.ToDevice(profile.Colorimetric), "B2A1");
        yield return new(tables.Gamut(), "gamt");
        if (profile.Measurements is { } measurements)
        {
            yield return new(IccTag.Lines(MeasurementWriter.ToCgats(measurements, description)), "targ");
        }
    }
}
