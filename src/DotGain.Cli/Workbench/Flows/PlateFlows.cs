using System.Text.RegularExpressions;
using static DotGain.Cli.Workbench.Field;
using static DotGain.Cli.Workbench.Fields;

namespace DotGain.Cli.Workbench;

/// <summary>Making plates, and proofing them.</summary>
internal static partial class PlateFlows
{
    public const string ProofName = "proof.png";
    private const string PlatesStart = "plate";

    private static Field SpotNames { get; } = Text("--spot@names", "The spot ramps' inks", "From the files' names").Rare with
    {
        IsList = true,
        Rule = (text => !text.StartsWith('-') && !text.AsSpan().ContainsAny("=/\\"), "Give only the inks' names, such as Orange; Green."),
    };

    public static Flow Plates { get; } = new("plates", "Proof", [UploadKind.Plate, UploadKind.Document, UploadKind.Image],
    [
        new("Proof", "proof",
        [
            Press,
            SavedOptics,
            PaperOrClass,
            PaperK with { Hint = "From the press's chart, or else 0.25", Fallback = ("0.25", ["--press"]) },
            File("--solids", "Or only the inks' solids", UploadKind.Measurements, UploadKind.Model) with { Unless = ["--press"] },
            PaperReflectance with { Initial = "90", Unless = ["--solids", "--press", "--optics"] },
            new("--solid-reflectance", "Reflectance of the solid")
            {
                Unit = Unit.Percent, Initial = "4", Unless = ["--solids", "--press", "--optics", "--solid-density"],
            },
            Spread with { Hint = "0, or from the press's chart" },
            .. Screening("That of the plates"),
            new("--out-dpi", "Resolution of the proof")
            {
                Unit = Unit.DotsPerInch, Hint = "300, or the plates' own for a part", Fallback = ("300dpi", ["--region"]),
            },
            File("--curve", "Curves to apply before screening", UploadKind.Curves).Rare,
            Text("--spot", "Spot inks", "Name=L,a,b; Name=L,a,b").Rare with
            {
                IsList = true,
                Rule = (text => NamedColour().IsMatch(text), "Give an ink's name and its L*, a* and b*, such as Orange=65,58,88."),
            },
            File("--spot@ramps", "Spot ramps", UploadKind.Measurements).Rare with { IsList = true, Names = SpotNames },
            SpotNames,
            new("--region", "Only a part: left, top, width, height") { Unit = Unit.List("mm"), Hint = "The whole page", IsRare = true },
            Text("--shift", "Plates out of register: right, down", "Such as Magenta=64um,0").Rare with { IsList = true },
            Text("--skip", "Inks and layers to leave out", "Such as Cut; Varnish").Rare with { IsList = true },
            Text("--inks", "The plates' inks, in order", "From the files' names").Rare,
            Text("--press-screen", "The screen of the press's chart", "Such as round,175lpi or fm,20um").Rare,
            File("--press-curve", "Curves that the press's chart went through", UploadKind.Curves).Rare,
            new("--dpi", "Resolution of the plates") { Unit = Unit.DotsPerInch, Hint = "Their own, or 2400", IsRare = true },
            new("--width", "Printed width of a picture") { Unit = Unit.Millimetres, Hint = "From the file", IsRare = true },
            new("--page", "Page of a PDF") { Hint = "1", IsRare = true },
            Switch("--negative", "The plates are negatives").Rare,
            .. Surface,
            Opaque(Text("--opacity", "Opacity of each opaque ink", "Such as White=80%; Pink=30%")) with { IsList = true },
            SolidOverBlack,
            Opaque(Text("--order", "All inks in printing order", "White first, other opaque inks last")),
            Opaque(new("--paper-lab", "The ground's L*, a*, b*") { Unit = Unit.List(""), Hint = "The press's own paper" }),
            .. ColourFlows.InkRules.Prepend(Intent).Select(each => each.Rare with { Group = "Separating an RGB picture" }),
            .. Reading.Concat(Viewing).Select(each => each with { Group = "Reading the press's chart" }),
            Output("--out", ProofName),
            Output("--plates-out", $"{PlatesStart}.tif") with { OnlyFor = UploadKind.Document },
        ])
        {
            Without = ["--linear"],
        },
    ])
    {
        Role = "To proof",
        IsHeavy = true,
    };

    public static Flow Picture { get; } = new("screen", "Halftone a picture", [UploadKind.Image],
    [
        new("Plates", "screen",
        [
            .. Screening(none: null),
            new("--dpi", "Resolution of the plates") { Unit = Unit.DotsPerInch, Hint = "2400" },
            new("--width", "Printed width") { Unit = Unit.Millimetres, Hint = "From the file" },
            File("--curve", "Curves to apply", UploadKind.Curves),
            Switch("--negative", "Make negatives"),
            Output("--out", $"{PlatesStart}.tif"),
        ])
        {
            Next = ("Proof these plates", PlatesStart),
        },
    ])
    {
        Role = "Picture",
        IsHeavy = true,
    };

    public static ImmutableArray<Flow> All { get; } = [Picture, Plates];

    [GeneratedRegex(@"^[^=]+=[-+0-9. ]+(,[-+0-9. ]+){2}\z")]
    private static partial Regex NamedColour();
}
