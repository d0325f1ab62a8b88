using DotGain.Colorimetry;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Icc;

/// <summary>
/// The colours that a grey or RGB profile gives to a picture's stored values, by its table or else by its curves and matrix.
/// Values run from 0 to 1, and colours are for D50. ICC2010, 6.3.2 and annex F.
/// </summary>
internal sealed class IccPictureProfile
{
    // A white point this near to Y = 1 is that of a light, as displays' profiles have, and not that of a medium.
    private const double UnitLuminance = 0.001;

    private static readonly Xyz D50 = default(ViewingCondition).White;

    private readonly bool isLab;
    private readonly IccPipeline? table;
    private readonly Func<double, double>[] curves = [];
    private readonly Columns primaries;
    private readonly Columns toAbsolute;

    private IccPictureProfile(IccReader profile)
    {
        Channels = profile.DeviceSpace switch
        {
            "GRAY" => 1,
            "RGB " => 3,
            var other => throw Unusable(profile, $"it is for {CellText.Quote(other.Trim())}, not for grey or RGB"),
        };
        isLab = profile.ConnectionSpace == "Lab ";
        IccReader Needed(string tag) => profile.Tag(tag) ?? throw Unusable(profile, "it has neither a table nor curves and a matrix");
        if ((profile.Tag("A2B1") ?? profile.Tag("A2B0")) is { } tag)
        {
            table = isLab || profile.ConnectionSpace == "XYZ " ? new(tag, Channels) : throw profile.Damaged();
        }
        else
        {
            string[] names = Channels == 1 ? ["kTRC"] : ["rTRC", "gTRC", "bTRC"];
            curves = Array.ConvertAll(names, name => IccPipeline.ReadCurve(Needed(name)).Curve);
            primaries = Channels == 1 ? default : new(Needed("rXYZ").Xyz(8), Needed("gXYZ").Xyz(8), Needed("bXYZ").Xyz(8));
        }

        var white = profile.Class is "mntr" or "spac" ? D50 : profile.Tag("wtpt")?.Xyz(8) ?? D50;
        MediaWhite =
            white is not { X: > 0, Y: > 0, Z: > 0 } ? throw profile.Damaged() : Math.Abs(white.Y - 1) < UnitLuminance ? D50 : white;
        toAbsolute = Adaptation(profile, MediaWhite);

        // Any device's white is far lighter than its black, and is of the order of a perfect white.
        if (Absolute([1, 1, 1]).Y - Absolute([0, 0, 0]).Y is not (> 0.1 and < 10))
        {
            throw Unusable(profile, "its greys do not run from black to white");
        }
    }

    /// <summary>The profile of a picture that has none.</summary>
    public static IccPictureProfile Srgb { get; } = Read(SrgbProfile.Bytes(), "sRGB");

    /// <summary>1 for grey, or 3 for RGB.</summary>
    public int Channels { get; }

    /// <summary>What the profile's white is in absolute terms: for a scanner, the white of the target that it was made from.</summary>
    public Xyz MediaWhite { get; }

    /// <summary>Whether it works by a table, and so has no curves of its own for the channels.</summary>
    public bool HasTable => table is not null;

    /// <exception cref="DotGainException">The profile is damaged, or is not one of grey or RGB values.</exception>
    public static IccPictureProfile Read(byte[] bytes, string source) => new(new(bytes, source));

    /// <summary>The media-relative colour, in which the medium's white is D50. A grey profile reads only the first value.</summary>
    public Xyz Relative(ReadOnlySpan<double> stored) =>
        table is not null ? RelativeLab(stored).ToXyz(D50)
        : Channels == 3 ? primaries.Times(new(Curve(0, stored[0]), Curve(1, stored[1]), Curve(2, stored[2])))
        : GreyOf(Curve(0, stored[0]));

    /// <inheritdoc cref="Relative"/>
    public Lab RelativeLab(ReadOnlySpan<double> stored) => table?.Colour(stored[..Channels], isLab) ?? Relative(stored).ToLab(D50);

    /// <summary>The colour as an instrument would read it.</summary>
    public Xyz Absolute(ReadOnlySpan<double> stored) => toAbsolute.Times(Relative(stored));

    /// <summary>For each channel of a profile with no table, the reflectance of the grey that gives a stored value.</summary>
    public Func<double, double>[] ChannelCurves()
    {
        if (Channels == 1)
        {
            return [value => Absolute([value]).Y];
        }

        // The medium's white need not be at full scale, nor alike in the three channels.
        var (red, green, blue) = primaries.Solve(D50);
        double[] whites = MediaWhite != D50 && red > 0 && green > 0 && blue > 0 ? [red, green, blue] : [1, 1, 1];
        return [.. whites.Select((white, channel) => (Func<double, double>)(value => MediaWhite.Y * Curve(channel, value) / white))];
    }

    private static DotGainException Unusable(IccReader profile, string reason) =>
        DotGainException.Of("profile-unusable", $"{profile.Source}: the ICC profile cannot be used, since {reason}.");

    /// <summary>The standard scales X, Y and Z to the medium's white. ArgyllCMS scales in a cone space, which its own tag gives.</summary>
    private static Columns Adaptation(IccReader profile, Xyz white)
    {
        const int Header = 8;
        var cones = new Columns(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));
        if (profile.Tag("arts") is { } tag)
        {
            Xyz Column(int index) =>
                new(tag.Fixed(Header + (4 * index)), tag.Fixed(Header + 12 + (4 * index)), tag.Fixed(Header + 24 + (4 * index)));
            cones = new(Column(0), Column(1), Column(2));
        }

        var (from, to) = (cones.Times(D50), cones.Times(white));
        Xyz Adapted(Xyz cone) => cones.Solve(new(cone.X * to.X / from.X, cone.Y * to.Y / from.Y, cone.Z * to.Z / from.Z));
        return new(Adapted(cones.First), Adapted(cones.Second), Adapted(cones.Third));
    }

    private double Curve(int channel, double value) => curves[channel](Math.Clamp(value, 0, 1));

    /// <summary>A grey profile's curve gives Y, or L*/100 if its connection space is CIELAB.</summary>
    private Xyz GreyOf(double level) => isLab ? new Lab(100 * level, 0, 0).ToXyz(D50) : new(level * D50.X, level, level * D50.Z);

    /// <summary>A 3 × 3 matrix.</summary>
    private readonly record struct Columns(Xyz First, Xyz Second, Xyz Third)
    {
        private double Determinant => (First.X * ((Second.Y * Third.Z) - (Second.Z * Third.Y)))
            - (Second.X * ((First.Y * Third.Z) - (First.Z * Third.Y))) + (Third.X * ((First.Y * Second.Z) - (First.Z * Second.Y)));

        public Xyz Times(Xyz v) => new(
            (First.X * v.X) + (Second.X * v.Y) + (Third.X * v.Z),
            (First.Y * v.X) + (Second.Y * v.Y) + (Third.Y * v.Z),
            (First.Z * v.X) + (Second.Z * v.Y) + (Third.Z * v.Z));

        /// <summary>By Cramer's rule.</summary>
        public Xyz Solve(Xyz product) => new(
            (this with { First = product }).Determinant / Determinant,
            (this with { Second = product }).Determinant / Determinant,
            (this with { Third = product }).Determinant / Determinant);
    }
}
