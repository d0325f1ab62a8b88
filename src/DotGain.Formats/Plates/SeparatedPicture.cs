using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using DotGain.Colorimetry;
using DotGain.Formats.Icc;
using DotGain.Screens;
using DotGain.Separation;

namespace DotGain.Formats.Plates;

/// <summary>An RGB or grey picture as a press's inks, read in strips. Its colours are those of its own profile, or else of sRGB.</summary>
public sealed class SeparatedPicture : ContoneImage, IDisposable
{
    // Half of full scale is L* 53 in sRGB and 76 in linear light, whose shadows an even link would step over.
    private const double LinearMidGrey = 68;

    private readonly ContoneFile file;
    private readonly InkLink link;
    private readonly bool isLinear;
    private readonly float[] colours;

    private SeparatedPicture(ContoneFile file, PictureSeparation separation)
    {
        (this.file, Separation) = (file, separation);
        colours = new float[file.Width * ContoneFile.ColourChannels];
        var (profile, remark) = ProfileOf(file);
        Notices = [.. file.Notices, remark, .. separation.Notices];
        isLinear = profile.RelativeLab([0.5, 0.5, 0.5]).L > LinearMidGrey;
        Lab Colour(double[] place) => profile.RelativeLab(isLinear ? Array.ConvertAll(place, root => root * root) : place);
        link = new(place => Array.ConvertAll(separation.InksFor(Colour(place)), Cleaned));
    }

    /// <summary>How it is separated.</summary>
    public PictureSeparation Separation { get; }

    /// <inheritdoc/>
    public override string Name => file.Name;

    /// <inheritdoc/>
    public override int Width => file.Width;

    /// <inheritdoc/>
    public override int Height => file.Height;

    /// <inheritdoc/>
    public override ImmutableArray<string> Inks => Separation.Device.Channels;

    /// <inheritdoc/>
    public override (Frequency Across, Frequency Down)? Resolution => file.Resolution;

    /// <inheritdoc/>
    public override ImmutableArray<Notice> Notices { get; }

    /// <inheritdoc/>
    public override ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);

    /// <summary>Whether the file has more than 8 bits a channel.</summary>
    internal bool IsDeep => file.IsDeep;

    /// <summary>Reads the header of a TIFF, PNG or JPEG. What is transparent becomes bare paper.</summary>
    /// <param name="path">The picture.</param>
    /// <param name="separation">Asked for once the picture is known to be sound, since it takes seconds to make.</param>
    /// <exception cref="DotGainException">The file is missing, is no image, is damaged, or holds inks already.</exception>
    public static SeparatedPicture Open(string path, Func<PictureSeparation> separation) => Of(ContoneFile.OpenAsColours(path), separation);

    /// <summary>The same from a stream, which is read to its end and left open.</summary>
    /// <param name="stream">The picture's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="separation">Asked for once the picture is known to be sound.</param>
    /// <exception cref="DotGainException">It is no image, is damaged, or holds inks already.</exception>
    public static SeparatedPicture Open(Stream stream, string name, Func<PictureSeparation> separation) =>
        Of(ContoneFile.OpenAsColours(stream, name), separation);

    /// <inheritdoc/>
    /// <exception cref="DotGainException">The file is damaged, or its values are not fractions.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadRow(int y, Span<float> areas)
    {
        file.ReadRow(y, colours);
        var (count, width) = (Inks.Length, Width);
        Span<float> lanes = stackalloc float[Vector256<float>.Count];
        for (var x = 0; x < width; x++)
        {
            var pixel = Vector128.Create(colours, x * ContoneFile.ColourChannels);
            (link.At(isLinear ? Vector128.Sqrt(pixel) : pixel) * pixel[3]).CopyTo(lanes);
            lanes[..count].CopyTo(areas[(x * count)..]);
        }
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => file.Dispose();

    private static SeparatedPicture Of(ContoneFile file, Func<PictureSeparation> separation)
    {
        try
        {
            return new(file, separation());
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>A profile's rounding leaves traces in white and pinholes in solids, which a screen of 16,384 tones would print.</summary>
    private static double Cleaned(double amount) => amount < 5e-4 ? 0 : amount > 1 - 5e-4 ? 1 : amount;

    private static (IccPictureProfile Profile, Notice Remark) ProfileOf(ContoneFile file)
    {
        if (file.Profile is not { } bytes)
        {
            return (IccPictureProfile.Srgb,
                Notice.Assumption("picture-as-srgb", $"{file.Name} has no ICC profile, so it is taken as sRGB."));
        }

        string cause;
        try
        {
            var profile = IccPictureProfile.Read(bytes, file.Name);
            if (profile.Channels == 3 || !file.IsRgb)
            {
                return (profile,
                    Notice.Assumption("picture-profile", $"The colours of {file.Name} are those of its embedded ICC profile."));
            }

            cause = $"{file.Name} is RGB, but its ICC profile is for grey.";
        }
        catch (DotGainException error)
        {
            cause = error.Notice.Text;
        }

        return (IccPictureProfile.Srgb, Notice.Warning("profile-unreadable", $"{cause} The picture is taken as sRGB."));
    }
}
