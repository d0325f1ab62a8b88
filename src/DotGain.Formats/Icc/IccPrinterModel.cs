using DotGain.Colorimetry;
using DotGain.Formats.Tables;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Formats.Icc;

/// <summary>A printer as its ICC profile's table from inks to colour has it, in absolute colorimetry. ICC2010, 6.3.2.</summary>
internal sealed class IccPrinterModel : PrinterModel
{
    private static readonly Xyz D50 = default(ViewingCondition).White;

    private readonly Func<double[], Lab> relativeColour;
    private readonly bool countsLight;
    private readonly Xyz paper;

    private IccPrinterModel(IccReader profile, DeviceSpace device)
        : base(device, default)
    {
        Bytes = profile.Bytes;
        countsLight = profile.DeviceSpace is "RGB " or "GRAY";
        paper = profile.Tag("wtpt")?.Xyz(8) ?? D50;
        if (paper is not { X: > 0, Y: > 0, Z: > 0 } || profile.ConnectionSpace is not ("Lab " or "XYZ "))
        {
            throw profile.Damaged();
        }

        var isLab = profile.ConnectionSpace == "Lab ";
        if ((profile.Tag("A2B1") ?? profile.Tag("A2B0")) is { } table)
        {
            var pipeline = new IccPipeline(table, device.Count);
            relativeColour = signals => pipeline.Colour(signals, isLab);
        }
        else
        {
            var curve = IccPipeline.ReadCurve(profile.Tag("kTRC")!.Value).Curve;
            relativeColour = signals => new(isLab ? 100 * curve(signals[0]) : (116 * Lab.Compress(curve(signals[0]))) - 16, 0, 0);
        }

        Notices = [.. Doubts(profile).Select(notice => notice.For(profile.Source))];
    }

    public ImmutableArray<Notice> Notices { get; }

    /// <summary>The profile that it was read from.</summary>
    public ArraySegment<byte> Bytes { get; }

    /// <summary>Whether the profile's full scale is paper, as in RGB and grey.</summary>
    public bool CountsLight => countsLight;

    public Xyz Paper => paper;

    /// <exception cref="DotGainException">The profile is damaged, or has no table for inks.</exception>
    public static IccPrinterModel Read(IccReader profile)
    {
        var device = DeviceOf(profile);
        return HasTable(profile) ? new(profile, device) : throw DotGainException.Of(
            "profile-has-no-table", $"{profile.Source} has neither measurements nor a table from inks to colour. Give the file that it was made from.");
    }

    public static bool HasTable(IccReader profile) => profile.Has("A2B1") || profile.Has("A2B0") || (profile.DeviceSpace == "GRAY" && profile.Has("kTRC"));

    public static void CheckIsPrinter(IccReader profile)
    {
        var kind = profile.Class switch
        {
            "mntr" => "the profile of a monitor or a working space",
            "scnr" => "the profile of a scanner or a camera",
            "link" => "a device link",
            "nmcl" => "a list of named colours",
            "abst" => "an abstract profile",
            "spac" when profile.DeviceSpace != "CMYK" => "the profile of a colour space",
            _ => null,
        };
        if (kind is not null)
        {
            throw DotGainException.Of("not-a-printer-profile", $"{profile.Source} is {kind}, not a printer's profile. Give the press's output profile.");
        }
    }

    protected override Lab LabAt(ReadOnlySpan<double> device) =>
        relativeColour(Array.ConvertAll(device.ToArray(), amount => countsLight ? 1 - amount : amount)).ToXyz(paper).ToLab(D50);

    public static DeviceSpace DeviceOf(IccReader profile) => profile.DeviceSpace switch
    {
        "CMYK" => DeviceSpace.Cmyk,
        "CMY " => new([.. DeviceSpace.Cmyk.Channels.Take(3)]),
        "RGB " => DeviceSpace.Rgb,
        "GRAY" => new([Ink.Black.Name]),
        [>= '1' and <= '8' and var digit, 'C', 'L', 'R'] => new(Colorants(profile, digit - '0')),
        ['M', 'C', 'H', >= '1' and <= '8' and var digit] => new(Colorants(profile, digit - '0')),
        var other => throw DotGainException.Of("profile-inks", Invariant(
            $"{profile.Source} is a profile for {CellText.Quote(other.Trim())}. A press has RGB, grey, or 1 to {MaxChannels} inks.")),
    };

    /// <summary>The names in colorantTableType, where each takes 32 bytes and its colour 6.</summary>
    private static ImmutableArray<string> Colorants(IccReader profile, int count)
    {
        string[] names = profile.Tag("clrt") is { } table && table.UInt32(8) == count
            ? [.. Enumerable.Range(0, count).Select(ink => Ink.Named(CellText.OneLine(table.Text(12 + (38 * ink), 32))).Name)]
            : [];
        return names.Where(name => name.Length > 0).Distinct().Count() == count
            ? [.. names]
            : [.. Enumerable.Range(1, count).Select(ink => Invariant($"{Ink.Unnamed} {ink}"))];
    }

    private IEnumerable<Notice> Doubts(IccReader profile)
    {
        // No paper is within this ΔE*ab of a perfect white.
        const double IdealWhite = 0.2;
        if (!profile.Has("A2B1") && profile.Has("A2B0"))
        {
            yield return Notice.Warning("profile-perceptual-only", "the profile has only a perceptual table, whose colours may not be those printed.");
        }

        if (ColourDifference.DeltaE76(paper.ToLab(D50), new(100, 0, 0)) < IdealWhite)
        {
            yield return Notice.Warning("profile-has-no-paper", "the profile does not give its paper's colour, so all its colours are relative to the paper.");
        }
    }
}
