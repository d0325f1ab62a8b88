using DotGain.Colorimetry;
using DotGain.Proofing;

namespace DotGain.Reports;

/// <summary>A proof beside the same plates with no spreading of light.</summary>
public static class ProofDocument
{
    /// <summary>The proof's plates and mean colour. Its page has pictures if it was made with <see cref="ProofOptions.KeepPictures"/>.</summary>
    /// <param name="result">The finished proof.</param>
    /// <param name="subject">What was proofed, such as the plates' names.</param>
    /// <param name="savedPlates">Where each plate was saved, if they were.</param>
    /// <param name="skipped">The inks and layers of the job that were left out.</param>
    public static ResultDocument ToDocument(
        this ProofResult result, string subject = "", IReadOnlyList<string>? savedPlates = null, IReadOnlyList<string>? skipped = null) => new(
        "Proof", subject, Conclusion(result) + Caveats(result, skipped ?? []), result.Notices, page => page
            .Facts(Facts(result.Proof))
            .Figures(() => result.Pictures is { } pictures ? Pictures(result.Proof, pictures) : [])
            .AboutFigures((result.Proof.Inks.Channels == 1 ? "" : $"Colours are for {result.Proof.Inks.Condition}. ")
                + "The pictures show a perfect white as the screen's white, and clip what sRGB cannot show.")
            .Heading("Plates")
            .Table(Plates(result))
            .Paragraph(Grain(result))
            .Only(Shown.OnPage, part => Moires(part, result.Moires))
            .Assuming("Light spreads equally far at every wavelength, and the page goes on beyond its edges as its mirror image."),
        () => ProofJson.Of(result, savedPlates ?? [], skipped ?? []));

    /// <summary>Each plate's ink and coverage, and its screen, ink spread and shift where there is any.</summary>
    internal static Table Plates(ProofResult result)
    {
        var screens = result.Proof.Press?.Screens;
        var spreads = screens is not null || result.Plates.Any(plate => plate.Spread.Millimetres != 0);
        var shifts = !result.Proof.Options.Shifts.IsEmpty;
        ImmutableArray<Cell> Shown(string plate, string ink, string screen, string coverage, string spread, string printed, string shift)
        {
            List<Cell> cells = [plate, ink];
            cells.AddRange(screens is null ? [coverage] : [screen, coverage]);
            cells.AddRange(spreads ? [spread, printed] : []);
            cells.AddRange(shifts ? [shift] : []);
            return [.. cells];
        }

        return new(
            [.. Shown("Plate", "Ink", "Screen", "Coverage %", "Spread µm", "After ink spread %", "Shift right, down µm")],
            result.Plates.Select((plate, i) => Shown(
                Path.GetFileName(plate.Name),
                plate.Ink,
                screens?[i] is { Kind.HasRuling: true } ruled ? Invariant($"{ruled}, {ruled.Angle:0}°") : $"{screens?[i]}",
                Invariant($"{100 * plate.Coverage:0.0}"),
                Invariant($"{plate.Spread.Micrometres:0.0}"),
                Invariant($"{100 * plate.PrintedCoverage:0.0}"),
                Invariant($"{plate.Shift.Right.Micrometres:0.#}, {plate.Shift.Down.Micrometres:0.#}"))));
    }

    /// <summary>The mean appearance, and what the spreading of light does to it or how far the physics were from the press.</summary>
    internal static string Conclusion(ProofResult result)
    {
        var (mean, sharp, subject) = (result.Mean, result.MeanWithoutSpreading, result.Proof.Options.Region is null ? "page" : "region");
        if (result.Proof.Press is { } press)
        {
            var average = $"On {Path.GetFileName(press.Source)} the {subject} averages L*a*b* {Text(mean.Lab)}. ";
            if (result.Proof.Options.Layering.Ground is not null)
            {
                return $"{average}Its inks and their gain are carried over to another ground.";
            }

            average += result.Proof.IsLayered ? "Flat tints are that press's where no opaque spot lies" : "Flat tints are that press's";
            average += result.DotOnDot.IsEmpty ? "" : ", but not where plates print dot on dot";
            return press.PhysicsAlone is { } error
                ? Invariant($"{average}; the physics alone were {error.Mean:0.0} ΔE00 from them on average, and {error.Max:0.0} at worst.")
                : $"{average}.";
        }

        return result.Proof.Inks.Channels == 1
            ? Invariant($"On this paper the {subject} reflects {100 * mean.Reflectance:0.0}% on average; ")
                + Invariant($"if light did not spread, it would reflect {100 * sharp.Reflectance:0.0}%.")
            : Invariant($"On this paper the {subject} averages L*a*b* {Text(mean.Lab)}; if light did not spread, it would be {Text(sharp.Lab)}, ")
                + Invariant($"which is {ColourDifference.DeltaE00(mean.Lab, sharp.Lab):0.0} ΔE00 away.");
    }

    private static string Caveats(ProofResult result, IReadOnlyList<string> skipped) =>
        (result.Moires.IsEmpty ? "" : " It will show moiré.") + (skipped.Count == 0 ? "" : $" Skipped: {string.Join(", ", skipped)}.");

    private static string Grain(ProofResult result)
    {
        var screens = result.Plates.Zip(result.PlateGraininess).Where(each => each.Second is not null)
            .Select(each => Invariant($"{each.First.Ink} {each.Second:0.00}")).ToList();
        var together = screens.Count > 1 && result.Graininess is { } all ? Invariant($"; together {all:0.00}") : "";
        var distance = Invariant($"{result.Proof.Options.ViewingDistance.Millimetres / 10:0.#} cm");
        return screens.Count == 0 ? ""
            : $"Graininess of flat tints, as the standard deviation of L* seen from {distance}: {string.Join(", ", screens)}{together}.";
    }

    private static void Moires(Outline page, ImmutableArray<Moire> moires)
    {
        static string Corner(PageRegion place) => Invariant($"{place.Left.Millimetres:0}, {place.Top.Millimetres:0}");
        if (!moires.IsEmpty)
        {
            page.Heading("Moiré").Table(new(
                ["Inks", "Period mm", "Peak to trough ΔE00", "As seen ΔE00", "Area %", "Strongest at left, top mm"],
                moires.Select(moire => (ImmutableArray<Cell>)
                [
                    string.Join(", ", moire.Inks),
                    Invariant($"{moire.Period.Millimetres:0.00}"),
                    Invariant($"{moire.Strength:0.0}"),
                    Invariant($"{moire.SeenStrength:0.0}"),
                    Invariant($"{100 * moire.Share:0}"),
                    Corner(moire.Strongest),
                ])));
        }
    }

    private static string Text(Lab lab) => Invariant($"{lab.L:0.0}, {Math.Round(lab.A, 1) + 0:0.0}, {Math.Round(lab.B, 1) + 0:0.0}");

    private static IEnumerable<(string, string)> Facts(PlateProof proof)
    {
        var (region, plate) = (proof.Region, proof.Plates[0]);
        var corner = proof.Options.Region is null ? "" : Invariant($" at {region.Left.Millimetres:0.##}, {region.Top.Millimetres:0.##}");
        yield return (proof.Options.Region is null ? "Page" : "Region", Invariant($"{region.Width.Millimetres:0.#} × {region.Height.Millimetres:0.#} mm{corner}"));
        yield return ("Plates", PlateSet.Dpi(plate));
        yield return ("Proof", Invariant($"{proof.Resolution.PerInch:0.#} dpi"));
        yield return ("Paper's k", proof.Press is { IsPaperFitted: true } ? $"{proof.Paper.K}, fitted" : $"{proof.Paper.K}");
    }

    private static Figure[] Pictures(PlateProof proof, ProofPictures pictures)
    {
        var (display, white) = (new DisplayColours(proof.Inks.Condition), proof.Inks.Condition.White);
        var differences = new double[pictures.Width * pictures.Height];
        for (var i = 0; i < differences.Length; i++)
        {
            var (y, x) = Math.DivRem(i, pictures.Width);
            differences[i] = ColourDifference.DeltaE00(pictures.Unspread(x, y).ToLab(white), pictures.Spread(x, y).ToLab(white));
        }

        var scale = new ColourBar(differences.Max(), "ΔE00");
        var shownDpi = proof.Resolution.PerInch / pictures.Reduction;
        var isMagnified = pictures.Width < 500 && proof.Grid.Columns.Step <= 1;
        Picture Drawn(string title, string caption, Func<int, int, Colour> pixel) =>
            new(title, pictures.Width, pictures.Height, pixel) { Caption = caption, Pixelated = isMagnified };
        Colour Shown(Xyz colour) => display.Of(colour) is var (red, green, blue) ? new(red, green, blue) : default;
        return
        [
            Drawn(
                proof.Press is null ? "On this paper" : "On this press",
                proof.Grid.Columns.Step * pictures.Reduction <= 1
                    ? "Every pixel of the plates is shown."
                    : Proofing.Viewing.EyeFilter.Suits(proof)
                    ? Invariant($"Filtered as the eye does from {proof.Options.ViewingDistance.Millimetres / 10:0.#} cm, and shown at {shownDpi:0.#} dpi.")
                    : Invariant($"Averaged in linear light to {shownDpi:0.#} dpi. Near the screen's ruling, that can add a moiré of its own."),
                (x, y) => Shown(pictures.Spread(x, y))),
            Drawn("With no spreading of light", "The same dots on a paper that returns light where it entered.", (x, y) => Shown(pictures.Unspread(x, y))),
            Drawn("The difference", Invariant($"The mean is {differences.Average():0.0} ΔE00."), (x, y) => scale.Of(differences[(y * pictures.Width) + x]))
                with { Scale = scale },
            Histogram(differences, scale),
        ];
    }

    private static Chart Histogram(double[] differences, ColourBar scale)
    {
        const int Bins = 32;
        var top = scale.Top;
        var shares = new double[Bins];
        foreach (var difference in differences)
        {
            shares[Math.Min((int)(Bins * difference / top), Bins - 1)] += 100.0 / differences.Length;
        }

        var bars = shares.Select((share, bin) => ((bin + 0.5) * top / Bins, share));
        return new("How much of the picture changes", new("ΔE00", 0, top), new("Area %", 0), [new(null, Mark.Bars, scale.Of(top / 2), bars)]);
    }
}
