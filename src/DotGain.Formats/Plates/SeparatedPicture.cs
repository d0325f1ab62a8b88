using System.Runtime.CompilerServices;
using DotGain.Formats.Icc;
using DotGain.Numerics;
using DotGain.Screens;
using DotGain.Separation;

namespace DotGain.Formats.Plates;

/// <summary>An RGB or grey picture as a press's inks, read in strips. Its colours are those of its own profile, or else of sRGB.</summary>
public sealed class SeparatedPicture : ContoneImage, IDisposable
{
    // The link from stored values to inks is finer than the table from CIELAB that it samples, and so adds little error of its own.
    private const int LinkLevels = 49;

    // Half of full scale is L* 53 in sRGB and 76 in linear light, whose shadows an even link would step over.
    private const double LinearMidGrey = 68;

    private readonly ContoneFile file;
    private readonly IccColourTable link;
    private readonly bool isLinear;
    private readonly float[][] strip = new float[ContoneFile.StripRows][];
    private int top = -ContoneFile.StripRows;

    private SeparatedPicture(ContoneFile file, PictureSeparation separation)
    {
        (this.file, Separation) = (file, separation);
        var (profile, remark) = ProfileOf(file);
        Notices = [.. file.Notices, remark, .. separation.Notices];
        isLinear = profile.RelativeLab([0.5, 0.5, 0.5]).L > LinearMidGrey;
        var nodes = ParallelWork.Map(DeviceTable.NodeCount(3, LinkLevels), node =>
        {
            Span<double> place = stackalloc double[3];
            DeviceTable.Node(node, LinkLevels, place);
            var colour = profile.RelativeLab(isLinear ? [place[0] * place[0], place[1] * place[1], place[2] * place[2]] : place);
            return Array.ConvertAll(separation.InksFor(colour), Cleaned);
        }, null, default);
        link = new([LinkLevels, LinkLevels, LinkLevels], [.. nodes.SelectMany(inks => inks)], Inks.Length);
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
    public static SeparatedPicture Open(string path, Func<PictureSeparation> separation)
    {
        var file = ContoneFile.OpenAsColours(path);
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

    /// <inheritdoc/>
    /// <exception cref="DotGainException">The file is damaged, or its values are not fractions.</exception>
    public override void ReadRow(int y, Span<float> areas)
    {
        if (y < top || y >= top + strip.Length)
        {
            top = y;
            var rows = Math.Min(strip.Length, Height - y);
            for (var row = 0; row < rows; row++)
            {
                strip[row] ??= new float[Width * Math.Max(Inks.Length, ContoneFile.ColourChannels)];
                file.ReadRow(y + row, strip[row].AsSpan(^(Width * ContoneFile.ColourChannels)));
            }

            Parallel.For(0, rows, row => Separate(strip[row]));
        }

        strip[y - top].AsSpan(0, Width * Inks.Length).CopyTo(areas);
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => file.Dispose();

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

    /// <summary>The colours lie at the row's end, and the inks fill it from the start without overtaking them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Separate(float[] row)
    {
        var (inks, width) = (Inks.Length, Width);
        Span<double> signals = stackalloc double[Math.Max(inks, 3)];
        for (int x = 0, from = row.Length - (width * ContoneFile.ColourChannels); x < width; x++, from += ContoneFile.ColourChannels)
        {
            for (var channel = 0; channel < 3; channel++)
            {
                signals[channel] = isLinear ? Math.Sqrt(row[from + channel]) : row[from + channel];
            }

            var opacity = row[from + 3];
            link.Apply(signals);
            for (var ink = 0; ink < inks; ink++)
            {
                row[(x * inks) + ink] = (float)signals[ink] * opacity;
            }
        }
    }
}
