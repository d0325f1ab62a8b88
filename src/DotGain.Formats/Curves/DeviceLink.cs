using System.Text;
using DotGain.Curves;
using DotGain.Formats.Icc;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>
/// Curves as an ICC device link: the input tables of a look-up whose grid changes nothing. Version 2, since Argyll reads no later one.
/// </summary>
internal static class DeviceLink
{
    private const int MostInks = 15;
    private const string Grey = "GRAY";
    private const string Rgb = "RGB ";

    // A private tag. The standard's table of colorants cuts names to 31 letters of ASCII.
    private const string NamesTag = "DGin";

    // A link in which one ink moves another by more than this is a colour conversion.
    private const double LargestCrossTalk = 0.005;

    public static byte[] ToBytes(CurveExport export)
    {
        var set = export.Tabulated();
        if (set.Curves.Length > MostInks)
        {
            throw DotGainException.Of(
                "too-many-inks", Invariant($"A device link holds at most {MostInks} inks. Write .ted or .csv instead."));
        }

        // C, M, Y and K come first and in that order, whatever the chart's order was.
        var isProcess = set.Curves.Length > 1 && set.Device.Channels.All(ink => Ink.Named(ink).IsProcess);
        var inks = isProcess ? Ink.Process : [.. CurveSet.ByPosition(set.Device).Where(ink => set.Device.IndexOf(ink) >= 0)];
        var curves = isProcess ? export.AsCmyk(set, "A device link") : [.. inks.Select(ink => set.Curves[set.Device.IndexOf(ink)])];
        var space = set.Device.IsRgb ? Rgb : isProcess ? "CMYK" : curves.Length == 1 ? Grey : Invariant($"{curves.Length:X}CLR");

        var count = curves.Length;
        var corners = Enumerable.Range(0, 1 << count)
            .SelectMany(corner => Enumerable.Range(1, count).Select(ink => (double)((corner >> (count - ink)) & 1)));
        var lookUp = new IccLookUp(
            [.. curves.Select(
                curve => space is Grey or Rgb ? CurveExport.InLight(curve) : [.. curve.Points.Select(point => point.Output)])],
            Levels: 2,
            corners,
            [.. curves.Select(_ => new double[] { 0, 1 })]);
        var names = Encoding.UTF8.GetBytes(string.Join('\n', inks.Select(ink => CellText.OneLine(ink.Name))));
        return new IccFile(2, "link", space, space, DateTime.UtcNow).Assemble(
        [
            new(IccTag.Description($"{export.Name}: {export.Description}"), "desc"),
            new(IccTag.Text(IccTag.NoCopyright), "cprt"),
            new(IccBytes.OfType("pseq").UInt32(0).ToArray(), "pseq"),
            new(lookUp.ToLut16(), "A2B0"),
            new(IccBytes.OfType("data").UInt32(1).Bytes(names).ToArray(), NamesTag),
        ]);
    }

    public static CurveSet Read(IccReader profile)
    {
        if (profile.Class != "link" || profile.DeviceSpace != profile.ConnectionSpace)
        {
            throw DotGainException.Of(
                "not-a-curve",
                $"{profile.Source} is an ICC profile, but no device link from a printer's inks to the same inks, so it holds no curves.");
        }

        var table = profile.Tag("A2B0") ?? throw profile.Damaged();
        var count = table.UInt8(8) is >= 1 and <= MostInks and var inputs ? inputs : throw profile.Damaged();
        var pipeline = new IccPipeline(table, count, count);
        double Signal(double amount) => profile.DeviceSpace is Grey or Rgb ? 1 - amount : amount;
        double[] Through(IEnumerable<double> amounts) => Array.ConvertAll(pipeline.Apply([.. amounts.Select(Signal)]), Signal);
        double Alone(int ink, double amount) => Through(Enumerable.Range(0, count).Select(channel => channel == ink ? amount : 0))[ink];

        var random = new Random(1);
        var mixtures = Enumerable.Range(0, 64).Select(_ => Enumerable.Range(0, count).Select(_ => random.Next(5) / 4.0).ToArray());
        if (mixtures.Any(mixture => Through(mixture).Where((output, ink) => Math.Abs(output - Alone(ink, mixture[ink])) > LargestCrossTalk).Any()))
        {
            throw DotGainException.Of(
                "link-mixes-inks", $"{profile.Source} moves colour from one ink to another, so it is no set of curves.");
        }

        var named = Device(profile, count);
        var device = named ?? new([.. Enumerable.Range(1, count).Select(ink => Invariant($"channel {ink}"))]);
        var curves = device.Channels.Select((name, ink) =>
            CurveText.Curve(
                ToneCurve.EvenInputs(CurveExport.Levels).Select(input => new CurvePoint(input, Alone(ink, input))), profile.Source, name));
        return new(device, [.. curves]) { IsUnnamed = named is null };
    }

    private static DeviceSpace? Device(IccReader profile, int count)
    {
        const int DataHeader = 12;
        var device = profile.DeviceSpace switch
        {
            Rgb => DeviceSpace.Rgb,
            "CMYK" => DeviceSpace.Cmyk,
            _ when profile.Tag(NamesTag) is { } names =>
                new([.. Encoding.UTF8.GetString(names.From(DataHeader).Bytes).Split('\n').Select(CellText.OneLine)]),
            _ => null,
        };
        return device is null || device.Count == count ? device : throw profile.Damaged();
    }
}
