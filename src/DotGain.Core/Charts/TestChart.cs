using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Separation;

namespace DotGain.Charts;

/// <summary>Patches to print and measure.</summary>
/// <param name="Device">The inks.</param>
/// <param name="Patches">The patches, numbered from 1, with device values only.</param>
/// <param name="InkLimit">The limit on the sum of a patch's inks, as a fraction; null for none.</param>
public sealed record TestChart(DeviceSpace Device, ImmutableArray<Patch> Patches, double? InkLimit)
{
    private const int MostPatches = 20_000;
    private const int MostPatchesOfTwoInks = 2000;
    private const int MostSteps = 256;
    private const int LongestInkName = 40;

    /// <summary>The largest sum of inks in a patch, as a fraction.</summary>
    public double MostInk => Patches.Max(patch => patch.Device.Sum());

    /// <summary>Where another program has put the patches, if their list says.</summary>
    internal StripLayout? Strips { get; init; }

    /// <summary>Paper, then even tints of each ink up to its solid. For RGB, a grey ramp follows the three channels.</summary>
    /// <param name="device">The inks.</param>
    /// <param name="steps">Steps in each ramp, counting paper and solid: 21 gives one every 5%.</param>
    /// <param name="inkLimit">Below 1, where the ramps end.</param>
    /// <exception cref="DotGainException">The inks, the steps or the limit are impossible.</exception>
    public static TestChart Ramps(DeviceSpace device, int steps = 21, double? inkLimit = null)
    {
        Check(device, inkLimit);
        if (steps is < 3 or > MostSteps)
        {
            throw DotGainException.Of("steps-out-of-range", Invariant($"A ramp cannot have {steps} steps. Give 3 to {MostSteps}."))
                .About("steps");
        }

        var inks = Enumerable.Range(0, device.Count).ToArray();
        var tints =
            from ramp in Enumerable.Range(0, device.Count + (device.IsRgb ? 1 : 0))
            from step in Enumerable.Range(1, steps - 1)
            let tint = Math.Round(Math.Min(1, inkLimit ?? 1) * step / (steps - 1), 6)
            select Array.ConvertAll(inks, ink => ink == ramp || ramp == device.Count ? tint : 0);
        return Numbered(device, tints.Prepend(new double[device.Count]), inkLimit);
    }

    /// <summary>The patches from which a printer model learns the most. The same request always gives the same chart.</summary>
    /// <param name="device">The inks.</param>
    /// <param name="patches">How many. Paper, and a solid and a tint of each ink, are always among them.</param>
    /// <param name="inkLimit">The most that a patch's inks may add up to, as a fraction (3 is 300%); null for no limit.</param>
    /// <param name="progress">Told the share of the work that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The inks, the number or the limit are impossible.</exception>
    public static TestChart ForModel(
        DeviceSpace device, int patches, double? inkLimit = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        Check(device, inkLimit);
        var fewest = FewestPatches(device);
        var most = device.Count switch { 1 => MostSteps, 2 => MostPatchesOfTwoInks, _ => MostPatches };
        if (patches < fewest || patches > most)
        {
            throw DotGainException.Of(
                "patches-out-of-range",
                Invariant($"A chart for {string.Join(", ", device.Channels)} cannot have {patches} patches. Give {fewest} to {most}."))
                .About("patches");
        }

        return device.Count == 1
            ? Ramps(device, patches, inkLimit)
            : Numbered(device, ChartDesign.Choose(device, patches, inkLimit ?? device.Count, progress, cancellation), inkLimit);
    }

    /// <summary>
    /// About a hundred patches for near-neutral curves after CGATS TR015: ramps, overprints, and the greys with their neighbours.
    /// </summary>
    /// <param name="device">Cyan, magenta and yellow, and any other inks.</param>
    /// <param name="inkLimit">The most that a patch's inks may add up to, as a fraction; null for no limit. The greys need 3.</param>
    /// <exception cref="DotGainException">An ink is missing, or the limit is impossible.</exception>
    public static TestChart ForGreyBalance(DeviceSpace device, double? inkLimit = null)
    {
        Check(device, inkLimit);
        return Numbered(device, GreyChart.Patches(device, inkLimit), inkLimit);
    }

    /// <summary>
    /// The same ramps, and each again on a solid of black, which tells how its ink scatters light. Black joins the inks if it is not one.
    /// </summary>
    /// <param name="device">The inks.</param>
    /// <param name="steps">Steps in each ramp, counting paper and solid.</param>
    /// <exception cref="DotGainException">The inks or the steps are impossible.</exception>
    public static TestChart RampsOverBlack(DeviceSpace device, int steps = 21)
    {
        if (device.IsRgb || device.Inks.All(ink => ink == Ink.Black))
        {
            throw DotGainException.Of("over-black-needs-ink", "Name an ink to print over black, such as White.").About("inks");
        }

        device = device.IndexOf(Ink.Black) >= 0 ? device : new([.. device.Channels, Ink.Black.Name]);
        var (ramps, black) = (Ramps(device, steps), device.IndexOf(Ink.Black));
        var again = ramps.Patches.Where(patch => patch.Device[black] == 0).Select((patch, i) =>
            new Patch(Invariant($"{ramps.Patches.Length + i + 1}"), patch.Device.SetItem(black, 1)) { IsOverBlack = true });
        return ramps with { Patches = [.. ramps.Patches, .. again] };
    }

    private static int FewestPatches(DeviceSpace device) => 1 + (2 * device.Count) + (device.Count > 1 ? device.Count : 0);

    private static TestChart Numbered(DeviceSpace device, IEnumerable<double[]> values, double? inkLimit) =>
        new(device, [.. values.Select((inks, i) => new Patch(Invariant($"{i + 1}"), [.. inks]))], inkLimit);

    private static void Check(DeviceSpace device, double? inkLimit)
    {
        if (device.Count is < 1 or > PrinterModel.MaxChannels)
        {
            throw DotGainException.Of(
                "ink-count",
                Invariant($"A chart is for 1 to {PrinterModel.MaxChannels} inks, not {device.Count}. Name them as in CMYK or Black,Silver."))
                .About("inks");
        }

        static bool IsUnfit(char letter) => char.IsControl(letter) || letter == '"';
        if (device.Channels.Any(name => string.IsNullOrWhiteSpace(name) || name.Length > LongestInkName || name.Any(IsUnfit)))
        {
            throw DotGainException.Of(
                "bad-ink-name",
                Invariant($"Each ink needs a name of 1 to {LongestInkName} characters, without quotation marks or control characters."))
                .About("inks");
        }

        if (device.Channels.GroupBy(Ink.Named).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw DotGainException.Of("ink-named-twice", $"The ink {repeated.Key} is named twice. Give each ink its own name.").About("inks");
        }

        InkRules.CheckInkLimit(inkLimit, device);
    }
}
