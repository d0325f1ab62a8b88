using CsCheck;
using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Printers;
using DotGain.Reports;
using DotGain.Tests.Printers;
using DotGain.Tone;

namespace DotGain.Tests.Pressroom;

/// <summary>A verdict never passes for what it left out, and its advice agrees with its table.</summary>
public class VerdictTests
{
    private static readonly double[] Tints = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
    private static readonly PressAim CurveA = PressAim.Iso(IsoCurve.A);

    private static readonly double[][] Strip =
    [
        [0, 0, 0, 0], [1, 1, 1, 0], [0.25, 0.19, 0.19, 0], [0.5, 0.4, 0.4, 0],
        .. Enumerable.Range(0, 4).SelectMany(_ => new[] { 0.25, 0.5, 0.75, 1 }, (ink, tint) =>
            Enumerable.Range(0, 4).Select(channel => channel == ink ? tint : 0).ToArray()),
    ];

    [Fact]
    public void A_failing_run_never_passes_when_a_reading_is_made_worse() =>
        Gen.Select(Gen.Int[1, 6], Gen.Int[0, Tints.Length - 1], Gen.Bool, Gen.Bool, Gen.Int).Holds(draw =>
        {
            var (repeats, tint, isHigh, hasZones, seed) = draw;
            var random = new Random(seed);
            var noise = Enumerable.Range(0, repeats * Tints.Length).Select(_ => 0.02 * (random.NextDouble() - 0.5)).ToList();
            var (bad, hasFailed) = (random.Next(repeats), false);

            // One reading moves away from its aim, through every size at which it might be taken for misread.
            for (var error = 0.02; error < 0.8; error *= 1.3)
            {
                double Miss(int repeat, double at) => noise[(repeat * Tints.Length) + Array.IndexOf(Tints, at)]
                    + (repeat == bad && at == Tints[tint] ? (isHigh ? error : -error) : 0);
                var isWithin = Judge([Bar(repeats, hasZones, Miss), Bar(repeats, hasZones, (_, _) => 0)], CurveA).IsWithin;
                Assert.False(hasFailed && isWithin, Invariant($"It passes again at an error of {error:0.000}."));
                hasFailed |= !isWithin;
            }

            // A dark tint cannot read much darker than it should, and may stay lost in the mean of its repeats.
            Assert.True(hasFailed || (isHigh && Tints[tint] > 0.75));
        }, 40);

    [Theory]
    [InlineData(0, 0.25)]
    [InlineData(1, 0.7)]
    public void A_paper_or_solid_that_is_set_aside_is_judged_as_it_was_read(double end, double readsAs)
    {
        var bar = Bar(4, hasZones: false, (_, _) => 0);
        var patch = bar.Patches.First(patch => patch.Device[0] == end);
        var result = Judge([bar with { Patches = bar.Patches.Replace(patch, patch with { Reflectance = Reflectance(readsAs) }) }], CurveA);
        Assert.Equal(["mend-by-measuring"], result.Advice.Codes(NoticeLevel.Note));
    }

    [Fact]
    public void No_run_with_a_dead_ink_passes_whatever_the_aim_and_the_limits() =>
        Gen.Select(Gen.Int[0, 3], Gen.Double[0, 0.04], Gen.Int[0, 4], Gen.Int[0, 2], Gen.Bool).Holds(draw =>
        {
            var (ink, trace, aim, place, byDensity) = draw;
            MeasurementSet Sheet(double strength)
            {
                var set = SyntheticPress.Measure(Strip, device =>
                    SyntheticPress.Print([.. device.Select((amount, channel) => channel == ink ? strength * amount : amount)]));
                return byDensity && aim < 2 ? set with { Patches = [.. set.Patches.Select(ThroughFilters)] } : set;
            }

            // Every limit is so wide that nothing but the dead ink can fail.
            var limits = CheckKind.All.Aggregate(PressLimits.Usual, (wide, kind) => wide.With(kind, 1000));
            var target = new[] { CurveA, PressAim.NoGain, PressAim.LinearSctv, PressAim.Grey, PressAim.Match(Press.Of(Sheet(1))) }[aim];
            Assert.True(Judge([Sheet(1)], target, limits).IsWithin);

            var result = Judge(Enumerable.Range(0, 3).Select(sheet => Sheet(sheet == place ? trace : 1)), target, limits);
            Assert.False(result.IsWithin);
            Assert.Contains(result.Checks, check => check.Kind == CheckKind.DeadInk && check.Ink == DeviceSpace.Cmyk.Channels[ink]);
            Assert.DoesNotContain("NaN", result.ToDocument(default).ToText(), StringComparison.Ordinal);
        }, 30);

    [Fact]
    public void Uneven_zones_get_their_keys_and_a_miss_that_all_share_gets_curves()
    {
        double[] gains = [0, -0.06, 0, 0, 0.07, 0.07];
        var uneven = Judge([Bar(6, hasZones: true, (zone, tint) => gains[zone] * double.SinPi(tint))], CurveA);
        Assert.Equal([true, false, true, true, false, false], uneven.Zones.Select(zone => zone.IsWithin));
        Assert.Equal([true, false, false], uneven.Zones.SelectMany(zone => zone.Keys).Select(key => key.Opens));

        var even = Judge([Bar(6, hasZones: true, (_, tint) => 0.07 * double.SinPi(tint))], CurveA);
        Assert.Equal(["mend-by-curves"], even.Advice.Codes(NoticeLevel.Note));
        Assert.Empty(even.Zones.SelectMany(zone => zone.Keys));
    }

    [Fact]
    public void A_zone_borrows_the_paper_and_solid_that_it_lacks_and_one_with_nothing_to_judge_is_not_called_within()
    {
        var bar = Bar(4, hasZones: true, (zone, tint) => zone == 2 ? 0.08 * double.SinPi(tint) : 0);
        bool IsKept(Patch patch) => patch.Zone switch { "1" => true, "4" => patch.Device[0] == 1, _ => patch.Device[0] == 0.5 };
        var result = Judge([bar with { Patches = [.. bar.Patches.Where(IsKept)] }], CurveA);
        Assert.Equal([true, true, false, null], result.Zones.Select(zone => zone.IsWithin));
        Assert.Equal(0.08, result.Zones[2].Checks.Single().Deviation, 1e-6);
        Assert.Contains(result.Omissions, omission => omission.Part == "zone 4");
    }

    [Fact]
    public void An_ink_has_one_remedy_and_the_advice_quotes_the_table() => Gen.Double[-0.09, 0.09].Array[2, 5].Holds(gains =>
    {
        var result = Judge(
            gains.Select((gain, sheet) => Bar(1, false, (_, tint) => gain * double.SinPi(tint)) with { Source = Invariant($"s{sheet}") }),
            CurveA);
        var misses = result.Checks.Where(check => !check.IsWithin).ToList();
        Assert.Equal(Math.Min(misses.Count, 1), misses.Select(check => check.Miss!.Remedy).Distinct().Count());
        Assert.Equal(Math.Min(misses.Count, 1), result.Advice.Length);
        if (misses.MaxBy(check => check.Severity) is { } worst)
        {
            Assert.Contains(Invariant($"{100 * worst.Value:0.0} points"), result.Advice[0].Text, StringComparison.Ordinal);
            Assert.True(worst.Miss!.Remedy == Remedy.SteadyPress || gains.Max() - gains.Min() <= 0.08);
        }
    }, 40);

    [Fact]
    public void The_drift_in_words_is_the_first_and_last_row_of_the_table()
    {
        var result = Judge(new[] { 0, 0.001, 0.03, 0.025 }.Select(gain => Bar(1, false, (_, tint) => gain * double.SinPi(tint))), CurveA);
        Assert.Contains("from 66.0 to 68.5", result.Notices.Single(notice => notice.Code == "drift").Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Greys_without_their_solid_give_no_NaN()
    {
        var greys = Judge([SyntheticPress.Measure([.. Strip.Where(device => device.Sum() < 3)])], PressAim.Grey).Sheets[0].Greys;
        Assert.Equal(2, greys.Length);
        Assert.All(greys, grey => Assert.True(grey.IsCastOnly && double.IsFinite(grey.LightnessError + grey.ChromaError)));
    }

    [Fact]
    public void A_long_run_still_finds_its_odd_sheet_and_its_twins()
    {
        var gains = Enumerable.Range(0, 120).Select(sheet => sheet switch { 77 => 0.15, 101 => 0.0003, _ => 0.0001 * sheet });
        var run = PressRun.Of(gains.Select(gain => Bar(1, false, (_, tint) => Math.Round(gain, 6) * double.SinPi(tint))), Cancellation);
        Assert.Equal([77], run.OddSheets);
        Assert.Equal(["odd-sheet", "same-sheet-twice"], run.Notices.Codes());
    }

    [Fact]
    public void Curves_expect_the_variation_of_the_press_or_else_a_typical_one()
    {
        var (strip, white) = (SyntheticPress.Measure(Strip).WithoutSpectra(), default(ViewingCondition).White);
        Patch Shifted(Patch patch, double cast)
        {
            var colour = patch.Xyz!.Value.ToLab(white);
            return patch with { Xyz = (colour with { B = colour.B + cast }).ToXyz(white) };
        }

        MeasurementSet Run(double cast) => strip with { Patches = [.. strip.Patches.Select(patch => Shifted(patch, cast))] };

        // The leap between the third run and the fourth is a change of curves, and does not count.
        var own = PressVariation.Between([Run(0), Run(0.3), Run(0), Run(5), Run(5.3)])!;
        Assert.Equal(0.3, own.GreyCast!.Value, 1e-6);
        Assert.Null(PressVariation.Between([Run(0), Run(0.3)]));

        var press = Press.Of(
            SyntheticPress.Measure([.. Strip, .. SyntheticPress.Solids(4), .. SyntheticPress.Tints(4, 12, seed: 1)]).WithoutSpectra());
        var typical = PressCorrection.For(press, PressAim.Grey, null, null, Cancellation);
        Assert.InRange(typical.Expected!.GreyCast!.Value.Low, 0.5, 0.55);
        Assert.Contains("0.5 to 0.8", typical.Conclusion, StringComparison.Ordinal);
        var known = PressCorrection.For(press, PressAim.Grey, new() { Variation = own }, null, Cancellation);
        Assert.InRange(known.Expected!.GreyCast!.Value.High, 0.3, 0.38);
    }

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private static PressCheck Judge(IEnumerable<MeasurementSet> sheets, PressAim aim, PressLimits? limits = null) =>
        PressCheck.Of(sheets, aim, new() { Limits = limits ?? PressLimits.Usual }, cancellation: Cancellation);

    private static double Reflectance(double tone) => Math.Max(0.9 - (0.88 * tone), 0.001);

    /// <summary>Black's ramp several times over, on curve A but for a miss at each repeat and tint.</summary>
    private static MeasurementSet Bar(int repeats, bool hasZones, Func<int, double, double> miss) => new(new(["Black"]),
    [
        .. from repeat in Enumerable.Range(0, repeats)
           from tint in Tints.Prepend(0).Append(1)
           select new Patch("", [tint])
           {
               Reflectance = Reflectance(tint is 0 or 1 ? tint : tint + IsoCurve.A.Tvi(tint) + miss(repeat, tint)),
               Zone = hasZones ? Invariant($"{repeat + 1}") : null,
           },
    ]);

    private static Patch ThroughFilters(Patch patch)
    {
        double Through(DensityFilter filter) => Math.Pow(10, -patch.Spectrum!.Density(DensityStatus.T, filter));
        return patch with
        {
            Spectrum = null,
            Filters = new(Through(DensityFilter.Red), Through(DensityFilter.Green), Through(DensityFilter.Blue), null),
        };
    }
}
