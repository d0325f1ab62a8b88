using DotGain.Measurements;

namespace DotGain.Charts;

/// <summary>
/// The same tints of each ink at many rulings, screened in whole pixels of one device. Its readings tell ink from light.
/// Arney1996b, Fig. 8.
/// </summary>
public sealed class LadderChart
{
    // With fewer pixels a period holds no three tints, and a cell no round dot.
    private const int ShortestPeriod = 4;
    private const int SmallestCell = 12;

    // In mm: eight periods of the coarsest lines, with room for an aperture of 4 to 8 mm.
    private const double SmallestPatch = 10;

    // Coarser than this, the finest lines show too little of the ink.
    private const double FineEnoughLpi = 140;

    private static readonly double[] Tints = [0.25, 0.5, 0.7];

    // Coarse and fine take turns, so that a sheet that darkens towards one side does not pass for a trend with ruling.
    private static readonly double[] RulingsAlong = [20, 300, 65, 150, 30, 200, 90, 45, 120];
    private static readonly double[] RulingsAcross = [300, 65, 200, 120];

    private LadderChart(TestChart chart, ChartLayout layout, Frequency resolution, ImmutableArray<PixelTint?> patterns)
    {
        Chart = chart;
        Layout = layout;
        Resolution = resolution;
        Patterns = patterns;
    }

    /// <summary>Patches of 12 mm, with which four inks fit A4 and US Letter.</summary>
    public static ChartLayout UsualLayout { get; } = new() { PatchSize = Length.FromMillimetres(12) };

    /// <summary>The patches, each with its true area and its <see cref="Patch.Screen"/>.</summary>
    public TestChart Chart { get; }

    /// <summary>Where they lie.</summary>
    public ChartLayout Layout { get; }

    /// <summary>The device's pixels per length.</summary>
    public Frequency Resolution { get; }

    /// <summary>The rulings of the lines, from the coarsest.</summary>
    public ImmutableArray<Frequency> Rulings =>
    [
        .. Chart.Patches.Where(patch => patch.Screen?.Direction is not null).Select(patch => patch.Screen!.Ruling!.Value)
            .Distinct().OrderBy(ruling => ruling.PerMillimetre),
    ];

    /// <summary>How to print it, and whether the device is fine enough.</summary>
    public ImmutableArray<Notice> Notices =>
    [
        Notice.Note("ladder-as-it-is", Invariant(
            $"Image it at {Resolution.PerInch:0.#} dpi and at 100%, with no curve and no smoothing. ")
            + "The top of the page leads through the press."),
        .. Rulings[^1].PerInch >= FineEnoughLpi ? Array.Empty<Notice>() :
            [Notice.Warning("ladder-is-short",
                $"The finest lines that this resolution allows have {Rulings[^1]}, so the ranges will be wide.").About("dpi")],
    ];

    /// <summary>The pixels of each patch; null for paper and solids.</summary>
    internal ImmutableArray<PixelTint?> Patterns { get; }

    /// <summary>Designs the ladder.</summary>
    /// <param name="inks">The inks.</param>
    /// <param name="resolution">The platesetter's or the printer's own, from 300 to 5080 dpi.</param>
    /// <param name="layout">The sizes of patch and page; by default <see cref="UsualLayout"/>.</param>
    /// <exception cref="DotGainException">The inks, the resolution or the layout are impossible.</exception>
    public static LadderChart Of(DeviceSpace inks, Frequency resolution, ChartLayout? layout = null)
    {
        layout ??= UsualLayout;
        Check(inks, resolution, layout);
        PixelTint[] rungs = [.. Rungs(resolution)];
        List<(double[] Device, PixelTint? Pattern)> patches = [];
        for (var ink = 0; ink < inks.Count; ink++)
        {
            double[] Amount(double area) => [.. inks.Channels.Select((_, other) => other == ink ? area : 0)];

            // Every tone value rests on the paper and the solid, so each is printed twice.
            patches.AddRange([(Amount(0), null), (Amount(1), null), .. rungs.Select(rung => (Amount(rung.Area), (PixelTint?)rung))]);
            patches.AddRange([(Amount(1), null), (Amount(0), null)]);
        }

        var numbered = patches.Select((patch, i) => new Patch(Invariant($"{i + 1}"), [.. patch.Device]) { Screen = patch.Pattern?.Screen });
        return new(new(inks, [.. numbered], null), layout, resolution, [.. patches.Select(patch => patch.Pattern)]);
    }

    private static IEnumerable<PixelTint> Rungs(Frequency resolution)
    {
        int Pixels(double lpi) => (int)Math.Round(resolution.PerInch / lpi);
        int[] Periods(double[] rulings) => [.. rulings.Select(lpi => Math.Max(Pixels(lpi), ShortestPeriod)).Distinct()];
        PixelTint Round(double lpi, double area) => PixelTint.Round(resolution, Math.Max(Pixels(lpi), SmallestCell), area);
        PixelTint Fm(double micrometres, double area) =>
            PixelTint.Fm(resolution, Math.Max((int)Math.Round(micrometres / resolution.Period.Micrometres), 1), area);

        return
        [
            .. from period in Periods(RulingsAlong)
               from area in Tints
               select PixelTint.Lines(resolution, period, area, LineDirection.Along),
            .. from period in Periods(RulingsAcross) select PixelTint.Lines(resolution, period, 0.5, LineDirection.Across),
            .. Tints.Select(area => Round(150, area)),
            Round(85, 0.5),
            Fm(20, 0.25), Fm(20, 0.5), Fm(40, 0.25), Fm(40, 0.5),
        ];
    }

    private static void Check(DeviceSpace inks, Frequency resolution, ChartLayout layout)
    {
        // A ladder takes whatever inks ramps do.
        _ = TestChart.Ramps(inks);
        layout.Check();
        if (inks.IsRgb)
        {
            throw DotGainException.Of(
                "ladder-needs-inks", "A ladder is plates of ink, and an RGB driver would screen them again. Name the inks.")
                .About("inks");
        }

        if (Math.Round(resolution.PerInch, 6) is not (>= 300 and <= 5080))
        {
            throw DotGainException.Of("resolution-out-of-range", Invariant(
                $"A ladder cannot be drawn at {resolution.PerInch:G6} dpi. Give the device's own resolution, from 300 to 5080."))
                    .About("dpi");
        }

        if (layout.PatchSize.Millimetres < SmallestPatch)
        {
            throw DotGainException.Of("patch-size-out-of-range", Invariant(
                $"A patch of {layout.PatchSize} holds too few of a ladder's coarsest lines. Give at least {SmallestPatch} mm."))
                    .About("patch-size");
        }
    }
}
