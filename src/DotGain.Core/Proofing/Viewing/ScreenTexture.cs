using System.Collections.Concurrent;
using DotGain.Colorimetry;
using DotGain.Numerics;
using DotGain.Printers;
using DotGain.Proofing.Tints;
using DotGain.Screens;

namespace DotGain.Proofing.Viewing;

/// <summary>What the eye sees of a proof's screens: their moirés, the strongest first, and their grain.</summary>
internal sealed record Texture(ImmutableArray<Moire> Moires, double? Graininess, ImmutableArray<double?> PlateGraininess)
{
    /// <summary>A remark on each rosette that drifts.</summary>
    public ImmutableArray<Notice> Drifts { get; init; } = [];
}

/// <summary>Finds a <see cref="Texture"/> in the halftones that a proof's plates held.</summary>
internal sealed class ScreenTexture
{
    /// <summary>The ΔE00 that is just seen.</summary>
    private const double JustSeen = 1;

    /// <summary>A lattice is measured to about a thousandth. A beat of more periods than these may be no more than that error.</summary>
    private const double MostMeasuredPeriods = 400;

    /// <summary>Three screens that beat more slowly are within 1.5° of the usual angles, which is as near as many RIPs come to them.</summary>
    private const double FewestDriftPeriods = 40;

    /// <summary>Waves of fewer cycles in a square are the picture's own shading.</summary>
    private const double FewestCycles = 2;

    private readonly PlateProof proof;
    private readonly TintMap map;
    private readonly Screen?[] screens;
    private readonly TintColours colours;
    private readonly (double Across, double Down) perMillimetre;
    private readonly ConcurrentBag<FourierPlane> planes = [];
    private double[]? visibility;

    private ScreenTexture(PlateProof proof, TintMap map)
    {
        (this.proof, this.map) = (proof, map);
        perMillimetre = (proof.Plates[0].HorizontalResolution.PerMillimetre, proof.Plates[0].VerticalResolution.PerMillimetre);
        screens = ParallelWork.Map(proof.Plates.Length, ink => proof.Plates[ink].Screen ?? Measured(ink), null, CancellationToken.None);
        colours = new(proof, screens);
    }

    public static Texture Of(PlateProof proof, TintMap map)
    {
        var texture = new ScreenTexture(proof, map);
        var found = Beat.Among(texture.screens, proof.Inks.Names).ToLookup(texture.IsDrift, texture.Find);
        var moires = found[false].OfType<Moire>().OrderByDescending(moire => moire.Strength);
        return new([.. moires], texture.Graininess(null), [.. proof.Plates.Select((_, ink) => texture.Graininess(ink))])
        {
            Drifts = [.. found[true].OfType<Moire>().Select(Drift)],
        };
    }

    private static Notice Drift(Moire beat) => Notice.Assumption(
        "rosette-drift",
        $"The screens of {string.Join(", ", beat.Inks)} are not exactly 30° apart at one ruling, so their rosette opens and closes "
            + Invariant($"every {beat.Period.Millimetres:0} mm, by up to {beat.Strength:0.0} ΔE00. That is not counted as a moiré."));

    private bool IsDrift(Beat beat) =>
        beat.Inks.Length > 2 && beat.Frequency * FewestDriftPeriods < screens[beat.Inks[0]]!.Ruling.PerMillimetre;

    /// <summary>The standard deviation of the L* that is seen in flat tints; null if there are none.</summary>
    /// <param name="ink">The plate whose dots count, among the others' mean colour; null for all together.</param>
    /// <remarks>It is the median of the samples, since a hairline that crosses one of them would outweigh all the rest.</remarks>
    private double? Graininess(int? ink)
    {
        Func<double>[] samples = [.. map.FlatTints(ink).Select(square => GrainVariance(square, ink))];
        var variances = ParallelWork.Map(samples.Length, i => samples[i](), null, CancellationToken.None);
        Array.Sort(variances);
        return variances.Length == 0 ? null : Math.Sqrt(variances[(variances.Length - 1) / 2]);
    }

    /// <summary>A plate's lattice, unrounded, since a beat is a small difference between two; null for FM, or for no tint.</summary>
    private Screen? Measured(int ink)
    {
        var lattices = map.Midtones(ink).Select(square => SampleLattice.Of(square.Sample(ink, map.Side), proof.Plates[ink]))
            .OfType<SampleLattice>().OrderBy(lattice => lattice.Ruling.PerMillimetre).ToList();
        var kind = proof.Press?.Screens[ink].Kind is { HasRuling: true } shape && shape != ScreenKind.Line ? shape : ScreenKind.Round;
        return lattices.ElementAtOrDefault(lattices.Count / 2) is { } middle ? new(kind, middle.Ruling, middle.Angle) : null;
    }

    private Moire? Find(Beat beat)
    {
        var shown = proof.Region;
        var longest = beat.Inks.All(ink => proof.Plates[ink].Screen is not null)
            ? double.PositiveInfinity
            : MostMeasuredPeriods / screens[beat.Inks[0]]!.Ruling.PerMillimetre;
        var period = 1 / beat.Frequency;
        if (period > Math.Min(longest, Math.Max(shown.Width.Millimetres, shown.Height.Millimetres)))
        {
            return null;
        }

        var places = map.Squares.Where(square => beat.Inks.All(square.IsTint)).Select(square => (Square: square, Swing: Swing(beat, square)))
            .Where(place => place.Swing.Seen >= JustSeen).ToList();
        if (places.Count == 0)
        {
            return null;
        }

        var (worst, region) = (places.MaxBy(place => place.Swing.Strength), Around([.. places.Select(place => place.Square)]));
        var share = Math.Min((double)places.Count * map.Side * map.Side / proof.Grid.Columns.Length / proof.Grid.Rows.Length, 1);
        ImmutableArray<string> inks = [.. beat.Inks.Order().Select(ink => proof.Inks.Names[ink])];
        return new(inks, Length.FromMillimetres(period), worst.Swing.Strength, worst.Swing.Seen, region, Around([worst.Square]), share);
    }

    /// <summary>The ΔE00 between the colours where the dots overlap least and most: on the paper, and as seen.</summary>
    private (double Strength, double Seen) Swing(Beat beat, TintSquare square)
    {
        var areas = colours.Printed(square);
        var (least, most) = beat.Covariance(screens, areas);
        var (chance, kept) = (Demichel.Shares(areas), beat.Inks.Average(colours.Kept));

        // Demichel's product, in which each of the beat's inks gives +1 where it prints and −1 where it does not.
        var change = Demichel.Shares([.. areas.Select((area, ink) => beat.Inks.Contains(ink) ? 0.5 : area)]);
        for (var solid = 0; solid < change.Length; solid++)
        {
            foreach (var ink in beat.Inks)
            {
                change[solid] *= Demichel.Has(solid, ink) ? 2 : -2;
            }
        }

        Xyz At(double covariance) => colours.Colour([.. chance.Select((share, solid) => Math.Max(share + (covariance * change[solid]), 0))], kept);
        var (trough, peak, white) = (At(least), At(most), proof.Inks.Condition.White);
        var wave = new Xyz(peak.X - trough.X, peak.Y - trough.Y, peak.Z - trough.Z);
        double Across(Xyz swing)
        {
            Lab End(double side) => new Xyz(
                (peak.X + trough.X + (side * swing.X)) / 2,
                (peak.Y + trough.Y + (side * swing.Y)) / 2,
                (peak.Z + trough.Z + (side * swing.Z)) / 2).ToLab(white);
            return ColourDifference.DeltaE00(End(-1), End(1));
        }

        return (Across(wave), Across(proof.Eye.Seen(wave, beat.Frequency)));
    }

    private PageRegion Around(TintSquare[] squares)
    {
        var (columns, rows) = (proof.Grid.Columns, proof.Grid.Rows);
        var (left, right) = (Math.Max(squares.Min(each => each.Left), columns.Start), Math.Min(squares.Max(each => each.Left) + map.Side, columns.End));
        var (top, bottom) = (Math.Max(squares.Min(each => each.Top), rows.Start), Math.Min(squares.Max(each => each.Top) + map.Side, rows.End));
        return new(
            Length.FromMillimetres(left / perMillimetre.Across),
            Length.FromMillimetres(top / perMillimetre.Down),
            Length.FromMillimetres((right - left) / perMillimetre.Across),
            Length.FromMillimetres((bottom - top) / perMillimetre.Down));
    }

    /// <summary>The tint's colours are worked out now. The costly rest can then run on any thread.</summary>
    private Func<double> GrainVariance(TintSquare square, int? only)
    {
        var areas = colours.Printed(square);
        int[] inks = only is { } lone ? [lone] : [.. Enumerable.Range(0, areas.Length)];
        var (shares, kept) = (Demichel.Shares(areas), inks.Where(square.IsTint).Average(colours.Kept));
        var slopes = colours.LuminanceSlopes(shares, kept);
        double Given(int ink, double amount) =>
            Demichel.Shares([.. areas.Select((area, each) => each == ink ? amount : area)]).Zip(slopes, (share, slope) => share * slope).Sum();
        var values = only is null ? slopes : [Given(inks[0], 0), Given(inks[0], 1)];

        const double Step = 1e-4;
        var luminance = colours.Colour(shares, kept).Y;
        return () => SeenVariance(square, inks, values) * Math.Pow(116 * (Lab.Compress(luminance + Step) - Lab.Compress(luminance)) / Step, 2);
    }

    /// <summary>Of a picture that has one of these values at each pixel, by the inks that print there.</summary>
    private double SeenVariance(TintSquare square, int[] inks, double[] values)
    {
        var side = map.Side;
        var plane = planes.TryTake(out var spare) ? spare : new(side, side);
        var (window, mean) = (Enumerable.Range(0, side).Select(i => 1 - double.CosPi(2 * (i + 0.5) / side)).ToArray(), 0.0);
        for (var y = 0; y < side; y++)
        {
            var row = plane.Row(y);
            for (var x = 0; x < side; x++)
            {
                var solid = 0;
                for (var i = 0; i < inks.Length; i++)
                {
                    solid |= square.IsInked(inks[i], (y * side) + x) ? 1 << i : 0;
                }

                mean += row[x] = values[solid] * window[x] * window[y];
            }
        }

        for (var y = 0; y < side; y++)
        {
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(window, -mean / (side * side) * window[y], plane.Row(y), plane.Row(y));
        }

        plane.Forward();
        visibility ??= Visibility(plane);
        var sum = 0.0;
        for (int y = 0, bin = 0; y < side; y++)
        {
            foreach (var wave in plane.SpectrumRow(y))
            {
                sum += visibility[bin++] * ((wave.Real * wave.Real) + (wave.Imaginary * wave.Imaginary));
            }
        }

        planes.Add(plane);

        // Parseval's theorem. Hann's window has a mean square of 3/2 each way.
        return sum / Math.Pow(1.5 * side * side, 2);
    }

    /// <summary>The share of each bin's power that is seen. Light crosses the ink twice, and the paper blurs the first crossing.</summary>
    private double[] Visibility(FourierPlane spectrum)
    {
        // Beyond so many cycles in the eye's blur, under a billionth is seen.
        var highest = 0.8 / proof.Eye.Blur.Millimetres;
        var shares = new double[spectrum.Height * spectrum.SpectrumWidth];
        for (var bin = 0; bin < shares.Length; bin++)
        {
            var (y, x) = Math.DivRem(bin, spectrum.SpectrumWidth);
            var frequency = double.Hypot(spectrum.FrequencyX(x) * perMillimetre.Across, spectrum.FrequencyY(y) * perMillimetre.Down);
            if (frequency < highest && double.Hypot(spectrum.FrequencyX(x), spectrum.FrequencyY(y)) * map.Side >= FewestCycles)
            {
                var gain = proof.Eye.Lightness(frequency) * (1 + proof.Paper.At(Frequency.FromPerMillimetre(frequency))) / 2;
                shares[bin] = (x == 0 ? 1 : 2) * gain * gain;
            }
        }

        return shares;
    }
}
